"""What both forms ask: the class and layout, the flight, the air, and the method with its constants."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Layout
from django import forms
from django.utils.datastructures import MultiValueDict

from catalog.models import Part
from catalog.propulsion.air import DENSITY_RANGE, TROPOPAUSE_M, air_density, standard_temperature_c
from designer import units
from designer.forms.fields import Choice, ClassChoice, LayoutChoice, Quantity, Switch, VehicleClassChoice
from designer.forms.layout import FIELD_TEMPLATE, Fold, with_inputs
from designer.forms.parts import PartText, Typed
from designer.loading import current_snapshot
from designer.sizing.classes import VehicleClass
from designer.sizing.methods import METHODS, OVERRIDABLE, PRACTICAL, PUBLISHED
from designer.sizing.requirements import FLYING, LAYOUTS, VIDEO, Mission, Setting
from designer.sizing.requirements import Layout as RotorLayout
from designer.sizing.snapshot import Snapshot

# With `typed_in=imperial`, a number without a unit is imperial. So a link means the same to every reader.
TYPED_IN = "typed_in"
AIR = ("altitude_m", "temperature_c", "air_density")
FLIGHT = ("distance_km", "trip", "speed_m_s", "wind_m_s", "climb_m", "drop_kg", "flying")
CONSTANTS = OVERRIDABLE
_NEAR_SHOWN = 3


def _by_method(name: str) -> str:
    return f"{getattr(PRACTICAL, name):g} by default; {getattr(PUBLISHED, name):g} in the published method."


@dataclass(frozen=True)
class Reading:
    """A typed part, and for each near catalog part its name and the query that uses it instead."""

    typed: Typed
    near: list[tuple[str, str]]


class SettingForm(forms.Form):
    # The published method has no use for these, and says so if one is given.
    WHOLE_VEHICLE: tuple[str, ...] = ("vehicle_class", "video", "pack_temperature_c", *FLIGHT)
    FIRST: tuple[str, ...] = ()  # the parameters that lead a link
    NO_CHIP: tuple[str, ...] = ()  # the question itself, as against the settings that can be taken away
    # An empty form is not sent while it is being typed in until one field of each of these is filled in.
    NEEDED: tuple[str, ...] = ("takeoff_mass_kg,payload_kg", "propeller,prop_diameter_in", "cells,pack")

    vehicle_class = VehicleClassChoice(
        label="Kind of craft", required=False, help_text="It sets the usual layout, thrust and equipment."
    )
    layout = LayoutChoice(
        "Layout", {key: layout.label for key, layout in LAYOUTS.items()}, widget=forms.RadioSelect
    )
    video = ClassChoice(
        "Video", {key: key.capitalize() for key in VIDEO}, "Usual for the class", help_text="The FPV system."
    )
    distance_km = Quantity(
        "Distance", 0, 1000, "km", units.DISTANCE, imperial="mi", help_text="All that is flown, out and back."
    )
    trip = Choice("Trip", {"return": "Out and back", "one_way": "One way"})
    speed_m_s = Quantity(
        "Airspeed",
        0.5,
        100,
        "m/s",
        units.SPEED,
        imperial="mph",
        help_text="Empty: the speed that goes furthest.",
    )
    wind_m_s = Quantity(
        "Wind", 0, 60, "m/s", units.SPEED, imperial="mph", default=0, help_text="Against it on the way out."
    )
    climb_m = Quantity(
        "Climb", 0, 10_000, "m", units.LENGTH, imperial="ft", default=0, help_text="Height gained."
    )
    drop_kg = Quantity(
        "Load to drop",
        0,
        1000,
        "kg",
        units.MASS,
        imperial="lb",
        help_text="The part of the payload left at the far end.",
    )
    flying = Choice(
        "Way of flying", {key: key.capitalize() for key in FLYING}, help_text="How the time is spent."
    )
    pack_temperature_c = Quantity(
        "Pack temperature",
        -60,
        60,
        "°C",
        units.TEMPERATURE,
        imperial="°F",
        help_text="At take-off. Empty: the air's.",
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
        help_text="Power in flight over power on the bench. Empty: by propeller size. Practical method.",
    )
    overhead_w = Quantity(
        "Overhead at 1 kg",
        0,
        200,
        "W",
        units.POWER,
        help_text="Replaces the class's electronics, and grows with the root of the mass. Practical method.",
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
        help_text="Times its drag coefficient, for speed and range. Empty: from the mass.",
    )

    def __init__(self, data: Mapping[str, Any] | None = None, snapshot: Snapshot | None = None) -> None:
        super().__init__(data, label_suffix="")
        self._unused: list[str] = []
        self.snapshot = snapshot or current_snapshot()
        classes = self.fields["vehicle_class"]
        assert isinstance(classes, VehicleClassChoice)
        for field in self.fields.values():
            if isinstance(field, PartText):
                field.snapshot = self.snapshot
        classes.offer({kind.slug: kind.name for kind in self.snapshot.classes})
        self._read_bare_numbers_as(units.SYSTEMS.get(str(self.data.get(TYPED_IN)), units.METRIC))

    def _read_bare_numbers_as(self, system: units.Units) -> None:
        self.typed_in = system
        for field in self.fields.values():
            if isinstance(field, Quantity):
                field.bare_unit = field.imperial if system is units.IMPERIAL else field.unit

    def clean(self) -> None:
        """Sets aside what the chosen method has no use for."""
        given = self.cleaned_data
        if not METHODS[given.get("method") or "practical"].whole_vehicle:
            for name in self.WHOLE_VEHICLE:
                empty = self.fields[name].clean("")
                if given.get(name, empty) != empty:
                    given[name] = empty
                    self._unused.append(name)
        payload_kg = given.get("payload_kg")
        if payload_kg is not None and (given.get("drop_kg") or 0) > payload_kg:
            self.add_error("drop_kg", "It cannot drop more than its payload.")

    @property
    def kind(self) -> VehicleClass | None:
        """The class that the request names."""
        return self.snapshot.class_by_slug.get(self.cleaned_data.get("vehicle_class") or "")

    def _layout_of(self, typed: Typed | None) -> str | None:
        """The layout that a named frame is made for."""
        if typed is None:
            return None
        arms = typed.part.rotors if typed.part else typed.figures.arms
        coaxial = bool(typed.part and typed.part.coaxial)
        return next((key for key, one in LAYOUTS.items() if (one.arms, one.coaxial) == (arms, coaxial)), None)

    @property
    def implied_layout(self) -> str:
        """The layout of a request that names none: the frame's, or the class's usual one."""
        given = self.cleaned_data
        by_frame = self._layout_of(given.get("own_frame") or given.get("frame"))
        return by_frame or (self.kind.layouts[0] if self.kind else "quad")

    @property
    def rotor_layout(self) -> RotorLayout:
        return LAYOUTS[self.cleaned_data.get("layout") or self.implied_layout]

    @property
    def setting(self) -> Setting:
        given = self.cleaned_data
        method, altitude_m = METHODS[given["method"]], given["altitude_m"] or 0.0
        constants = {name: given[name] for name in CONSTANTS if given[name] is not None}
        if "overhead_w" in constants:
            constants["electronics_by_class"] = False
        if "flight_loss" in constants:
            constants |= {"loss_falls_with_size": False, "tiny_rotor_exponent": 0.0}
        air_c = (
            standard_temperature_c(altitude_m) if given["temperature_c"] is None else given["temperature_c"]
        )
        return Setting(
            layout=self.rotor_layout,
            air_density=given["air_density"] or air_density(altitude_m, given["temperature_c"]),
            payload_power_w=given["payload_power_w"] or 0.0,
            published=method.key == "published",
            constants=replace(method.constants, **constants),
            mission=Mission(
                one_way=given["trip"] == "one_way",
                speed_m_s=given["speed_m_s"],
                flying=given["flying"],
                **{name: given[name] or 0.0 for name in ("distance_km", "wind_m_s", "climb_m", "drop_kg")},
            ),
            air_temperature_c=air_c,
            pack_temperature_c=air_c if given["pack_temperature_c"] is None else given["pack_temperature_c"],
            video=given["video"] or None,
        )

    @property
    def implied(self) -> dict[str, Any]:
        """For each choice, the value that it need not be given to have."""
        defaults = {name: f.default for name, f in self.fields.items() if isinstance(f, Choice | Switch)}
        return {**defaults, "layout": self.implied_layout, "video": ""}

    @property
    def parameters(self) -> dict[str, str]:
        """A valid form as the shortest metric parameters that mean the same."""
        names = sorted(self.fields, key=lambda name: name not in self.FIRST)
        given, implied = ((name, self.cleaned_data[name]) for name in names), self.implied
        return {
            name: parameter_text(v) for name, v in given if v not in (None, "", [], (), implied.get(name))
        }

    @property
    def ignored(self) -> list[str]:
        """Given names that are no parameter, such as misspelt ones, or that the method has no use for."""
        return sorted(set(self.data) - {*self.fields, TYPED_IN} | set(self._unused))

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
            if isinstance(value, Typed):
                data[name] = str(value.part) if value.part and value.text == value.part.slug else value.text
            elif (
                isinstance(field, Quantity)
                and value is not None
                and field.imperial != field.unit
                and not same_system
            ):
                data[name] = units.figure(field.in_bare_unit(value), 5)
        self.data = data

    @cached_property
    def in_force(self) -> Mapping[str, str]:
        """`parameters`, worked out once for the many links of a page."""
        return self.parameters

    def without(self, name: str) -> dict[str, str]:
        """A valid form's parameters, with one setting taken away."""
        return {other: value for other, value in self.in_force.items() if other not in (name, "page")}

    def typed(self, name: str) -> Typed | None:
        value = self.cleaned_data.get(name) if self.is_bound else None
        return value if isinstance(value, Typed) else None

    def reading(self, name: str) -> Reading | None:
        """What to show beside a part that was typed in words."""
        if (typed := self.typed(name)) is None:
            return None
        if self.errors:
            kept = {other: self.data[other] for other in self.fields if other in self.data}
            kept[TYPED_IN] = "" if self.typed_in is units.METRIC else self.typed_in.name
        else:
            kept = self.without(name)
        near = typed.found.near[:_NEAR_SHOWN]
        return Reading(typed, [(str(part), query({**kept, name: part.slug})) for part in near])

    @property
    def problems(self) -> list[tuple[str, str]]:
        """Each error, after the label of its field."""
        wrong = ((field.label, self.errors.get(name, ())) for name, field in self.fields.items())
        return [(str(label), str(error)) for label, errors in wrong for error in errors]

    def arrangement(self) -> Layout:
        raise NotImplementedError

    @property
    def helper(self) -> FormHelper:
        helper = FormHelper()
        helper.form_tag, helper.disable_csrf, helper.include_media = False, True, False
        helper.form_show_errors = False
        helper.field_template = FIELD_TEMPLATE
        helper.layout = with_inputs(self.arrangement())
        return helper

    def fold(self, title: str, *names: str) -> Fold:
        return Fold(title, *names)


def parameter_text(value: Any) -> str:
    if isinstance(value, Part):
        return value.slug
    if isinstance(value, Typed):
        return value.parameter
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
