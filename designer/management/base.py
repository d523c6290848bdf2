"""Commands whose flags are a form's fields."""

import json
from collections.abc import Iterator, Mapping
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
        capacity = f" {battery['capacity_mah']:.0f} mAh" if battery["capacity_mah"] else ""
        pack = battery["product"] or f"{battery['cells']}S{capacity}, not a catalog pack"
        self.stdout.write(f"{build['name']}{_total(build)}")
        if build["throttle_limit_set"]:
            self.stdout.write(f"    Throttle limit: {build['throttle_limit']:.0%}, set in the firmware")
        self.stdout.write(f"    {' | '.join([*names, pack])} ({build['evidence']})")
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
        for line in _flight(build["flight"]):
            self.stdout.write(f"    {line}")
        for warning in build["warnings"]:
            if warning["code"] != "throttle_limited":
                self.stdout.write(f"    {warning['level']}: {warning['message']}")


def _total(build: Mapping[str, Any]) -> str:
    """Nothing for a build whose battery is unknown, because its price would be a guess of a guess."""
    if not build["battery"]["capacity_mah"]:
        return ""
    price = build["price"]
    return f", ${price['total_usd']:,.0f} in all (${price['estimated_usd']:,.0f} of it estimated)"


def _flight(flight: Mapping[str, Any] | None) -> Iterator[str]:
    if not flight or not flight["legs"]:
        return
    verdict = "makes it" if flight["feasible"] else "does not make it"
    yield f"Flight (estimated): it {verdict}, ending with {flight['charge_left']:.0%} of its charge"
    for leg in flight["legs"]:
        yield (
            f"  {leg['name']}: {leg['minutes']:.1f} min at {leg['power_w']:.0f} W, "
            f"{leg['energy_wh']:.1f} Wh, {leg['charge_left']:.0%} left"
        )


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"
