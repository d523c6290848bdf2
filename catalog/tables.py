"""The catalog as flat tables: the layout of the starter files and of the workbook."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

from django.db import models

from catalog import models as catalog
from catalog.models.notation import ListField

Field: TypeAlias = "models.Field[Any, Any]"
# By column. A reference to another record is that record's slug. A test also has `points`, a list of these.
Values: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Table:
    """Columns are the model's fields. `key` names those that tell one record from another."""

    name: str
    model: Any
    key: tuple[str, ...] = ("slug",)

    @cached_property
    def fields(self) -> dict[str, Field]:
        last = ("price_usd", "price_year", "source", "more_sources", "retired", "note", "import_digest")
        fields = [field for field in self.model._meta.concrete_fields if not field.primary_key]
        fields.sort(key=lambda field: last.index(field.name) if field.name in last else -1)
        return {field.name: field for field in fields}

    @cached_property
    def references(self) -> dict[str, "Table"]:
        """The columns that hold other records' slugs, each with the table of those records."""
        tables = {table.model: table for table in TABLES}
        targets = {
            name: field.listed_model if isinstance(field, ListField) else field.related_model
            for name, field in self.fields.items()
        }
        return {name: tables[model] for name, model in targets.items() if model}

    def key_of(self, values: Values) -> str:
        return " + ".join(values[name] for name in self.key if values.get(name))

    def stored(self) -> dict[int, Values]:
        """Every record, by primary key."""
        paths = [f"{name}__slug" if field.is_relation else name for name, field in self.fields.items()]
        rows = self.model.objects.order_by("pk").values_list("pk", *paths)
        return {pk: dict(zip(self.fields, map(_plain, row), strict=True)) for pk, *row in rows}


def _plain(value: Any) -> Any:
    """Text as a spreadsheet gives it back."""
    return plain_text(value) if isinstance(value, str) else value


def plain_text(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\N{NO-BREAK SPACE}", " ").strip()


def digest(value: object) -> str:
    # The letter keeps a spreadsheet from taking it for a number.
    return "h" + hashlib.sha256(repr(value).encode()).hexdigest()[:15]


TESTS = Table("tests", catalog.BenchTest)
POINTS = Table("points", catalog.BenchPoint, ("test",))
STARTER = Table("starter", catalog.StarterRecord, ("key",))

# A table refers only to those before it.
TABLES = (
    Table("manufacturers", catalog.Manufacturer),
    Table("sources", catalog.Source),
    Table("vehicle_classes", catalog.VehicleClass),
    Table("motors", catalog.Motor),
    Table("propellers", catalog.Propeller),
    Table("escs", catalog.Esc),
    Table("packs", catalog.BatteryPack),
    Table("cells", catalog.Cell),
    Table("frames", catalog.Frame),
    Table("equipment", catalog.Equipment),
    Table("payloads", catalog.Payload),
    Table("wiring", catalog.Wiring),
    Table("compatibility", catalog.Compatibility, ("motor", "esc", "propeller")),
    TESTS,
    POINTS,
    Table("normalising_sets", catalog.NormalisingSet),
)
