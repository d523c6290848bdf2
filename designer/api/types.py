"""Short ways to write a JSON Schema."""

from typing import Any

Schema = dict[str, Any]


def of(kind: str, description: str = "", **more: Any) -> Schema:
    """A trailing question mark allows null."""
    types = [kind[:-1], "null"] if kind.endswith("?") else kind
    return {"type": types, **({"description": description} if description else {}), **more}


def record(description: str = "", kind: str = "object", /, **properties: Schema) -> Schema:
    """An object with exactly these keys."""
    return of(kind, description, properties=properties, required=list(properties), additionalProperties=False)


def listing(items: Schema, description: str = "", kind: str = "array") -> Schema:
    return of(kind, description, items=items)


NUMBER, TEXT, WHOLE, FLAG = of("number"), of("string"), of("integer"), of("boolean")
MAYBE_NUMBER, MAYBE_TEXT = of("number?"), of("string?")
