"""The API's description. Its parameters are read off the forms."""

from typing import Any

from django import forms

from designer.api.types import MAYBE_NUMBER, MAYBE_TEXT, NUMBER, TEXT, WHOLE, Schema, listing, of, record
from designer.figures import IN_JSON
from designer.fixes import PURPOSES
from designer.forms import BuildForm, DesignForm
from designer.forms.fields import Choice, ClassChoice, Quantity, Switch


def openapi_document() -> Schema:
    return {
        "openapi": "3.1.0",
        "info": {"title": "Multicopter Designer", "version": "1"},
        "paths": {
            "/api/v1/designs": _route(
                "designs", "Ranked builds for a payload and a hover time.", DesignForm, "Designs"
            ),
            "/api/v1/evaluate": _route("evaluate", "The figures of your own build.", BuildForm, "Evaluation"),
        },
        "components": {"schemas": _SCHEMAS},
    }


def describe(field: forms.Field) -> str:
    unit = f", in {field.unit}" if isinstance(field, Quantity) and field.unit else ""
    label = str(field.label).removeprefix("Or ").removeprefix("and ")
    return f"{label[0].upper()}{label[1:]}{unit}. {field.help_text}".strip()


def _route(name: str, summary: str, form: type[forms.Form], result: str) -> Schema:
    def response(description: str, schema: str) -> Schema:
        reference = {"$ref": f"#/components/schemas/{schema}"}
        return {"description": description, "content": {"application/json": {"schema": reference}}}

    fields = sorted(form.base_fields.items(), key=lambda item: (not item[1].required, item[0]))
    return {
        "get": {
            "operationId": name,
            "summary": summary,
            "parameters": [
                {
                    "name": key,
                    "in": "query",
                    "required": f.required,
                    "description": describe(f),
                    "schema": _type(f),
                }
                for key, f in fields
            ],
            "responses": {
                "200": response("The result.", result),
                "400": response("A parameter is missing or wrong.", "Errors"),
                "429": {"description": "Over the rate limit. Retry-After says when to try again."},
                "503": {"description": "The database is away."},
            },
        }
    }


def _type(field: forms.Field) -> Schema:
    if isinstance(field, Quantity):
        default: Schema = {} if field.default is None else {"default": field.default}
        return {
            "type": "integer" if field.whole else "number",
            "minimum": field.low,
            "maximum": field.high,
            **default,
        }
    if isinstance(field, Choice):
        default = {} if isinstance(field, ClassChoice) else {"default": field.default}
        return {"type": "string", "enum": list(field.options), **default}
    return {"type": "boolean", "default": field.default} if isinstance(field, Switch) else {"type": "string"}


_BUILD: dict[str, Any] = {figure.key: figure.schema for figure in IN_JSON}
_CHANGE = {"message": TEXT, "parameters": of("object", "An empty value clears one.")}
_READING = record(
    summary=TEXT, slug=MAYBE_TEXT, doubts=listing(TEXT), near=listing(record(slug=TEXT, name=TEXT))
)
_ANSWER: Schema = {
    "air_density": of("number", "kg/m³."),
    "ignored_parameters": listing(
        TEXT, "Given names that are no parameter, or that the method has no use for."
    ),
    "readings": of(
        "object",
        "For each part given as text: what it was taken for, any doubts, and similar catalog parts.",
        additionalProperties=_READING,
    ),
}
_SCHEMAS = {
    "Designs": record(
        **_ANSWER,
        method=of("string", "As asked."),
        count=of("integer", "How many designs meet the request, each motor counted once."),
        obstacle=of("string?", "What stops a request that nothing meets."),
        removed_by=of(
            "object", "For such a request: how many candidates each rule removed.", additionalProperties=WHOLE
        ),
        advice=listing(
            record(**_CHANGE), "For such a request: changes to its parameters that make it succeed."
        ),
        designs=listing({"$ref": "#/components/schemas/Design"}, "One page of them."),
    ),
    "Design": record(
        rank=of("integer", "By score, whatever the sort."),
        score=of("number", "Lower is better."),
        **_BUILD,
        url=of("string", "The design's own page."),
        evaluate_url=of("string", "The same build in the build check."),
    ),
    "Evaluation": record(
        **_ANSWER,
        understood=record(
            "What the parameters were read as; null where they do not say. The capacity is the total.",
            rotors=WHOLE,
            **dict.fromkeys(("takeoff_mass_kg", "kv", "prop_diameter_in", "prop_pitch_in"), MAYBE_NUMBER),
            **dict.fromkeys(("capacity_mah", "esc_current_a"), MAYBE_NUMBER),
            stator=MAYBE_TEXT,
            blades=of("integer?"),
            cells=of("integer?"),
            battery=MAYBE_TEXT,
        ),
        **_BUILD,
        throttle_table=listing(
            record(throttle=NUMBER, thrust_n=NUMBER, current_a=NUMBER, rpm=NUMBER),
            "One rotor, with all of them at each throttle on a half-empty pack, up to the throttle limit.",
        ),
        fixes=listing(
            record(
                **_CHANGE,
                purpose=of(
                    "string",
                    "To mend a fault, to fly longer, or a motor for a build that has none.",
                    enum=list(PURPOSES),
                ),
                cost_usd=NUMBER,
                hover_min=MAYBE_NUMBER,
                thrust_to_weight=NUMBER,
                takeoff_mass_kg=NUMBER,
            ),
            "Changes to the parameters, each with its effect. None leaves a danger.",
        ),
    ),
    "Errors": record(errors=of("object", "Messages by parameter.", additionalProperties=listing(TEXT))),
}
