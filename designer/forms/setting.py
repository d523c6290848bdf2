"""What both forms ask: the layout, the air, and the method with its constants."""

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any
from urllib.parse import urlencode

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Fieldset, Layout
from django import forms
from django.utils.datastructures import MultiValueDict

from catalog.models import Part
from catalog.propulsion.air import DENSITY_RANGE, TROPOPAUSE_M, air_density
from designer import units
from designer.forms.fields import Choice, Quantity, Switch
from designer.sizing.requirements import LAYOUTS, PRACTICAL, PUBLISHED, Constants, Setting

# With `typed_in=imperial`, a number without a unit is imperial. So a link means the same to every reader.
TYPED_IN = "typed_in"
AIR = ("altitude_m", "temperature_c", "air_density")
CONSTANTS = tuple(field.name for field in fields(Constants))


def _by_method(name: str) -> str:
    return f"{getattr(PRACTICAL, name):g} by default; {getattr(PUBLISHED, name):g} in the published method."


class SettingForm(forms.Form):
    layout = Choice(
        "Layout", {key: layout.label for key, layout in LAYOUTS.items()}, widget=forms.RadioSelect
    )
    payload_power_w = Quantity(
        "Payload's power",
        0,
        20_000,
        "W",
        units.POWER,
        default=0,
        help_text="What it draws from the flight battery.",
    )
    altitude_m = Quantity("Altitude", -500, TROPOPAUSE_M, "m", units.LENGTH, imperial="ft", default=0)
    temperature_c = Quantity(
        "Temperature",
        -60,
        60,
        "°C",
        units.TEMPERATURE,
        imperial="°F",
        help_text="Empty: usual for the altitude.",
    )
    air_density = Quantity(
        "Air density", *DENSITY_RANGE, "kg/m³", help_text="Overrides altitude and temperature."
    )
    method = Choice(
        "Method",
        {"practical": "Practical", "published": "Published paper"},
        help_text="The paper's method assumes an ideal battery and no flight losses.",
    )
    usable_fraction = Quantity(
        "Share of the battery used",
        0.1,
        1,
        "",
        units.SHARE,
        help_text=f"The rest is reserve. {_by_method('usable_fraction')}",
    )
    energy_density_wh_kg = Quantity(
        "Battery energy density",
        20,
        1000,
        "Wh/kg",
        help_text=f"Gives a custom pack. The paper assumes {PUBLISHED.energy_density_wh_kg:g}.",
    )
    frame_mass_kg = Quantity(
        "Your own frame's mass", 0.001, 200, "kg", units.MASS, imperial="lb", help_text="Without electronics."
    )
    airframe_share = Quantity(
        "Airframe share",
        0,
        0.6,
        "",
        units.SHARE,
        default=PRACTICAL.airframe_share,
        help_text="Of the take-off mass, at least.",
    )
    clearance = Quantity(
        "Propeller clearance",
        1,
        2,
        default=PRACTICAL.clearance,
        help_text="Motor spacing over propeller diameter.",
    )
    pack_margin = Quantity(
        "Battery current margin",
        1,
        5,
        help_text=f"Rating over full-throttle current. {_by_method('pack_margin')}",
    )
    flight_loss = Quantity(
        "Flight loss",
        1,
        3,
        default=PRACTICAL.flight_loss,
        help_text="Power in flight over power on the bench. Practical method.",
    )
    overhead_w = Quantity(
        "Overhead at 1 kg",
        0,
        200,
        "W",
        units.POWER,
        default=PRACTICAL.overhead_w,
        help_text="Electronics and small losses; it grows with the root of the mass. Practical method.",
    )
    other_current_a = Quantity(
        "Other current",
        0,
        100,
        "A",
        default=PUBLISHED.other_current_a,
        help_text="Electronics. Published method.",
    )
    frontal_area_m2 = Quantity(
        "Frontal area",
        0.0001,
        10,
        "m²",
        units.AREA,
        imperial="in²",
        help_text="For speed and range. Empty: from the frame's size.",
    )

    def __init__(self, data: Mapping[str, Any] | None = None) -> None:
        super().__init__(data, label_suffix="")
        self._read_bare_numbers_as(units.SYSTEMS.get(str(self.data.get(TYPED_IN)), units.METRIC))

    def _read_bare_numbers_as(self, system: units.Units) -> None:
        self.typed_in = system
        for field in self.fields.values():
            if isinstance(field, Quantity):
                field.bare_unit = field.imperial if system is units.IMPERIAL else field.unit

    @property
    def setting(self) -> Setting:
        given = self.cleaned_data
        published = given["method"] == "published"
        constants = {name: given[name] for name in CONSTANTS if given[name] is not None}
        return Setting(
            layout=LAYOUTS[given["layout"]],
            air_density=given["air_density"]
            or air_density(given["altitude_m"] or 0.0, given["temperature_c"]),
            payload_power_w=given["payload_power_w"] or 0.0,
            published=published,
            constants=replace(PUBLISHED if published else PRACTICAL, **constants),
        )

    @property
    def parameters(self) -> dict[str, str]:
        """A valid form as the shortest metric parameters that mean the same."""
        defaults = {name: f.default for name, f in self.fields.items() if isinstance(f, Choice | Switch)}
        names = sorted(self.fields, key=lambda name: not self.fields[name].required)
        given = ((name, self.cleaned_data[name]) for name in names)
        return {name: parameter_text(v) for name, v in given if v not in (None, "", [], defaults.get(name))}

    @property
    def ignored(self) -> list[str]:
        """Given names that are no parameter, such as misspelt ones."""
        return sorted(set(self.data) - {*self.fields, TYPED_IN})

    def show_in(self, system: units.Units) -> None:
        """Prepare to be drawn: valid figures are rewritten in the reader's units, and parts by name."""
        self.is_valid()
        cleaned = self.cleaned_data if self.is_bound else {}
        same_system = system is self.typed_in
        self._read_bare_numbers_as(system)
        lists = (
            self.data.lists()
            if isinstance(self.data, MultiValueDict)
            else ((k, [v]) for k, v in self.data.items())
        )
        data = MultiValueDict({name: list(values) for name, values in lists})
        for name, value in cleaned.items():
            field = self.fields[name]
            if isinstance(value, Part):
                data[name] = str(value)
            elif (
                isinstance(field, Quantity)
                and value is not None
                and field.imperial != field.unit
                and not same_system
            ):
                data[name] = units.figure(field.in_bare_unit(value), 5)
        self.data = data
        for name, field in self.fields.items():
            field.widget.attrs["aria-describedby"] = f"error_{name} help_{name}"

    def arrangement(self) -> Layout:
        raise NotImplementedError

    @property
    def helper(self) -> FormHelper:
        helper = FormHelper()
        helper.form_tag, helper.disable_csrf, helper.include_media = False, True, False
        helper.form_show_errors = False
        helper.field_template = "designer/forms/field.html"
        helper.layout = self.arrangement()
        return helper

    def fold(self, title: str, *names: str) -> Fieldset:
        """A group of fields that is shut unless one of them has been filled in."""
        group = Fieldset(title, *names, template="designer/forms/fold.html")
        group.open = any(
            self.data.get(name) not in (None, "", getattr(self.fields[name], "default", None))
            for name in names
        )
        return group


def parameter_text(value: Any) -> str:
    if isinstance(value, Part):
        return value.slug
    if isinstance(value, list | tuple):
        return ",".join(map(parameter_text, value))
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def query(parameters: Mapping[str, Any]) -> str:
    """Empty values are left out."""
    return urlencode(
        {name: parameter_text(v) for name, v in parameters.items() if v not in (None, "")}, safe=","
    )
