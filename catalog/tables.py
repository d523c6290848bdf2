"""The catalog as flat tables: the layout of the starter files and of the workbook."""

from dataclasses import dataclass
from typing import Any

from django.db import models

from catalog import models as catalog


@dataclass(frozen=True)
class Table:
    """Columns are the model's fields. A reference to another record is that record's slug."""

    name: str
    model: type[models.Model]

    @property
    def fields(self) -> list["models.Field[Any, Any]"]:
        last = ("price_usd", "source", "retired", "note")
        fields = [field for field in self.model._meta.concrete_fields if not field.primary_key]
        return sorted(fields, key=lambda field: last.index(field.name) if field.name in last else -1)


# A table refers only to those before it.
TABLES = (
    Table("manufacturers", catalog.Manufacturer),
    Table("sources", catalog.Source),
    Table("motors", catalog.Motor),
    Table("propellers", catalog.Propeller),
    Table("escs", catalog.Esc),
    Table("packs", catalog.BatteryPack),
    Table("cells", catalog.Cell),
    Table("frames", catalog.Frame),
    Table("compatibility", catalog.Compatibility),
    Table("tests", catalog.BenchTest),
    Table("points", catalog.BenchPoint),
    Table("normalising_sets", catalog.NormalisingSet),
)
