"""Commands whose flags are a form's fields."""

import json
from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.management.base import BaseCommand, CommandError, CommandParser

from designer.api.schema import describe
from designer.forms.fields import Switch


class FormCommand(BaseCommand):
    form_class: type[forms.Form]

    def add_arguments(self, parser: CommandParser) -> None:
        for name, field in sorted(self.form_class.base_fields.items(), key=lambda item: not item[1].required):
            bare: dict[str, Any] = {"nargs": "?", "const": "true"} if isinstance(field, Switch) else {}
            parser.add_argument(_flag(name), help=describe(field).replace("%", "%%"), metavar="X", **bare)
        parser.add_argument("--json", action="store_true", help="Print what the API gives.")

    def parameters(self, flags: Mapping[str, Any]) -> dict[str, str]:
        return {name: str(flags[name]) for name in self.form_class.base_fields if flags[name] is not None}

    def require_valid(self, form: forms.Form, as_json: bool) -> None:
        if form.is_valid():
            return
        errors = {name: [str(message) for message in messages] for name, messages in form.errors.items()}
        if as_json:
            self.stdout.write(json.dumps({"errors": errors}))
        raise CommandError("\n".join(f"{_flag(name)}: {' '.join(texts)}" for name, texts in errors.items()))

    def write_build(self, build: Mapping[str, Any]) -> None:
        """A design or an evaluation, for a person."""
        battery = build["battery"]
        names = [build[part]["name"] for part in ("motor", "propeller", "esc", "frame") if build[part]]
        pack = (
            battery["product"]
            or f"{battery['cells']}S {battery['capacity_mah'] or 0:.0f} mAh, not a catalog pack"
        )
        self.stdout.write(f"{' | '.join([*names, pack])} ({build['evidence']})")
        figures = [
            f"{build['takeoff_mass_kg']:.3g} kg",
            f"{build['frame_diameter_mm']:.0f} mm",
            f"thrust {build['thrust_to_weight']:.2f} times its weight",
        ]
        if build["hover_min"]:
            spread = (
                " ({:.0f} to {:.0f})".format(*build["hover_min_range"]) if build["hover_min_range"] else ""
            )
            figures.append(f"hovers {build['hover_min']:.1f} min{spread}")
        if build["hover_power_w"]:
            figures.append(f"{build['hover_power_w']:.0f} W")
        self.stdout.write(f"    {', '.join(figures)}")
        for warning in build["warnings"]:
            self.stdout.write(f"    {warning['level']}: {warning['message']}")


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"
