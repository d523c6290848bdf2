"""A request for designs."""

from collections.abc import Callable, Mapping
from typing import Any

from crispy_forms.layout import Layout
from django import forms

from catalog.models.base import MOST_CELLS
from designer import units
from designer.figures import SORTS
from designer.forms import parts
from designer.forms.fields import (
    Choice,
    ClassChoice,
    Makers,
    Quantity,
    SizeRange,
    Switch,
    SwitchedOn,
    Weights,
)
from designer.forms.layout import Fixed, Group, Input, Send
from designer.forms.parts import PartText
from designer.forms.setting import AIR, CONSTANTS, FLIGHT, SettingForm
from designer.sizing.requirements import DEFAULT_TOLERANCE, PRIORITIES, USAGES, Owned, Priority, Requirements
from designer.sizing.selection.published import MATCHES
from designer.sizing.snapshot import Snapshot

DEFAULT_LIMIT = 8
MOST_PAYLOAD_KG = 500
_SHORTEST_MIN = 0.1
_USUAL_MIN = 10
# These say which part of the results to show, not what to search for.
PRESENTATION = ("sort", "limit", "page")
_USAGE_NAMES = {"balanced": "Everyday", "heavy": "Heavy lift", "sport": "Sport", "racing": "Racing"}
OWNED = ("own_motor", "own_propeller", "own_esc", "own_pack", "own_frame")
_ELSEWHERE = ("frame_mass_kg", "usable_fraction")


class DesignForm(SettingForm):
    WHOLE_VEHICLE = (*SettingForm.WHOLE_VEHICLE, "max_price_usd", "allow_throttle_limit", *OWNED)
    FIRST = ("payload_kg", "hover_min")
    NO_CHIP = (*FIRST, "sort", "page")
    NEEDED = ("payload_kg", "hover_min,distance_km")

    payload_kg = Quantity(
        "Payload",
        0,
        MOST_PAYLOAD_KG,
        "kg",
        units.MASS,
        imperial="lb",
        required=True,
        help_text="Camera or cargo. Try 500 g or 1.1 lb.",
    )
    hover_min = Quantity(
        "Flight time",
        0,
        600,
        "min",
        units.TIME,
        help_text="Landing with a reserve. With a distance: the time on station.",
    )
    usage = ClassChoice(
        "Thrust",
        {key: f"{_USAGE_NAMES[key]} ({1 / ratio:.2g}×)" for key, ratio in USAGES.items()},
        widget=forms.RadioSelect,
        help_text="How many times its own weight it can lift at full throttle.",
    )
    priority = Choice("Rank by", {key: priority.label for key, priority in PRIORITIES.items()})
    battery = ClassChoice(
        "Battery",
        {"lipo": "LiPo", "liion": "Li-ion"},
        "Usual for the class",
        help_text="Li-ion lasts longer; LiPo is stronger.",
    )
    thrust_to_weight = Quantity(
        "Thrust to weight",
        1.001,
        100,
        "",
        units.RATIO,
        help_text="Such as 2.2. Overrides the choice of thrust.",
    )
    max_mass_kg = Quantity(
        "Heaviest take-off",
        0.001,
        5000,
        "kg",
        units.MASS,
        imperial="lb",
        help_text="Many laws change at 250 g.",
    )
    max_frame_mm = Quantity(
        "Largest frame", 10, 20_000, "mm", units.LENGTH, imperial="in", help_text="Across the motor circle."
    )
    max_price_usd = Quantity(
        "Budget",
        1,
        1_000_000,
        "$",
        units.MONEY,
        help_text="For the whole list, without radio, goggles and charger.",
    )
    prop_in = SizeRange(
        label="Propeller size",
        required=False,
        max_length=40,
        help_text="In inches: 7, or a range such as 7-10.",
    )
    allow_throttle_limit = SwitchedOn(
        label="Allow a throttle limit",
        required=False,
        help_text="Set in the firmware, it keeps strong motors within every part's rating.",
    )
    own_motor = PartText("My motors", "motor", "2216 880kv", "Every design uses them, at no cost.")
    own_propeller = PartText("My propellers", "propeller", "10x4.5")
    own_esc = PartText("My ESCs", "esc", "30A 2-4S")
    own_pack = PartText("My battery", "pack", "4S 5000mAh 30C")
    own_frame = PartText("My frame", "frame", "450 mm")
    cells = Quantity("Cell count", 1, MOST_CELLS, "S", whole=True)
    manufacturer = Makers(label="Motor makers", required=False, help_text="Tick none to allow all.")
    include_estimated = Switch(
        label="Include estimated pairings",
        required=False,
        help_text="Motors and propellers that nobody has tested together.",
    )
    thrust_ratio = Quantity(
        "Thrust ratio",
        0.01,
        0.999,
        "",
        units.SHARE,
        help_text="Hover thrust over full thrust. Overrides the choice of thrust.",
    )
    match = Choice("Figure that may deviate", MATCHES, help_text="Published method.")
    tolerance = Quantity(
        "By at most", 0, 1, "", units.SHARE, default=DEFAULT_TOLERANCE, help_text="Published method."
    )
    weights = Weights(
        label="Your own seven weights",
        required=False,
        max_length=200,
        help_text="Of size, mass, miss, power, voltage, capacity and motor load: 1,1,1,1,1,1,1.",
    )
    sort = Choice(
        "Sort",
        {sign + key: key for key in SORTS for sign in ("", "-")},
        widget=forms.HiddenInput,
        help_text="Reorders the designs shown. A leading minus puts the greatest first.",
    )
    limit = Quantity("Designs on a page", 1, 100, whole=True, default=DEFAULT_LIMIT)
    page = Quantity("Page", 1, 10_000, whole=True, default=1)

    def __init__(self, data: Mapping[str, Any] | None, snapshot: Snapshot) -> None:
        super().__init__(data, snapshot)
        makers = self.fields["manufacturer"]
        assert isinstance(makers, Makers)
        makers.offer(snapshot.makers)

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        if given.get("thrust_ratio") and given.get("thrust_to_weight"):
            self.add_error("thrust_ratio", "Give the thrust ratio or thrust to weight, not both.")
        if "hover_min" not in self.errors and "distance_km" not in self.errors and not given["distance_km"]:
            if given["hover_min"] is None:
                self.add_error("hover_min", "Give a flight time, or a distance.")
            elif given["hover_min"] < _SHORTEST_MIN:
                self.add_error("hover_min", f"Enter at least {_SHORTEST_MIN:g} min, or give a distance.")
        self._check_size()
        self._owned = Owned(**{name.removeprefix("own_"): self._owned_part(name) for name in OWNED})

    def _check_size(self) -> None:
        sizes, ranges = self.cleaned_data.get("prop_in"), [kind.prop_in for kind in self.snapshot.classes]
        if (
            sizes
            and ranges
            and not any(low <= sizes.as_sold[1] and sizes.as_sold[0] <= high for low, high in ranges)
        ):
            least, greatest = min(low for low, _ in ranges), max(high for _, high in ranges)
            self.add_error(
                "prop_in", f"No class flies that size. They run from {least:g} to {greatest:g} inches."
            )

    def _owned_part(self, name: str) -> Any:
        readers: dict[str, Callable[[parts.Typed], Any]] = {
            "own_motor": lambda typed: parts.owned_motor(typed, self.snapshot),
            "own_propeller": lambda typed: parts.owned_propeller(typed, self.snapshot),
            "own_esc": parts.owned_esc,
            "own_pack": parts.owned_pack,
            "own_frame": lambda typed: parts.owned_frame(typed, self.rotor_layout.arms),
        }
        try:
            return (typed := self.cleaned_data.get(name)) and readers[name](typed)
        except ValueError as error:
            self.add_error(name, str(error))
            return None

    @property
    def implied(self) -> dict[str, Any]:
        kind = self.kind
        return {
            **super().implied,
            "usage": "" if kind else "balanced",
            "battery": kind.battery if kind else "lipo",
        }

    @property
    def requirements(self) -> Requirements:
        given, kind, pack = self.cleaned_data, self.kind, self._owned.pack
        usual_ratio = 1 / kind.thrust_to_weight if kind else USAGES["balanced"]
        ratio = given["thrust_ratio"] or USAGES.get(given["usage"], usual_ratio)
        frame_mm, battery = given["max_frame_mm"], given["battery"] or self.implied["battery"]
        return Requirements(
            payload_kg=given["payload_kg"],
            hover_min=given["hover_min"] or 0.0,
            thrust_ratio=1 / given["thrust_to_weight"] if given["thrust_to_weight"] else ratio,
            setting=self.setting,
            liion=pack.part.chemistry == "Li-ion" if pack else battery == "liion",
            priority=Priority("Your weights", given["weights"])
            if given["weights"]
            else PRIORITIES[given["priority"]],
            match=given["match"],
            tolerance=DEFAULT_TOLERANCE if given["tolerance"] is None else given["tolerance"],
            max_mass_kg=given["max_mass_kg"],
            max_frame_m=frame_mm / 1000 if frame_mm else None,
            cells=given["cells"],
            manufacturers=frozenset(given["manufacturer"]),
            include_estimated=given["include_estimated"],
            vehicle_class=kind.slug if kind else None,
            prop_in=given["prop_in"] and given["prop_in"].as_sold,
            allow_throttle_limit=given["allow_throttle_limit"],
            max_price_usd=given["max_price_usd"],
            owned=self._owned,
        )

    @property
    def request_parameters(self) -> dict[str, str]:
        return {name: value for name, value in self.parameters.items() if name not in PRESENTATION}

    @property
    def window(self) -> tuple[int, int]:
        """How many designs to show, and how many better ones to skip."""
        limit = self.cleaned_data["limit"] or DEFAULT_LIMIT
        return limit, limit * ((self.cleaned_data["page"] or 1) - 1)

    def without(self, name: str) -> dict[str, str]:
        """Without its distance a request needs a time, so one that has none gets the usual."""
        left = super().without(name)
        if name == "distance_km" and (self.cleaned_data["hover_min"] or 0) < _SHORTEST_MIN:
            left["hover_min"] = f"{self.kind.typical_hover_min if self.kind else _USUAL_MIN:g}"
        return left

    def arrangement(self) -> Layout:
        self.fields["max_price_usd"].widget.attrs["placeholder"] = "Optional"
        return Layout(
            Input("vehicle_class", "designer/forms/classes.html"),
            Group(
                "questions",
                *("payload_kg", Fixed("designer/forms/payloads.html"), "hover_min", "distance_km"),
                *("max_price_usd", Send("Find builds")),
            ),
            Group(
                "folds",
                self.fold("Parts that I own", *OWNED, "frame_mass_kg"),
                self.fold(
                    "The flight",
                    *(name for name in FLIGHT if name != "distance_km"),
                    *(*AIR[:2], "pack_temperature_c", "payload_power_w", "usable_fraction"),
                ),
                self.fold(
                    "More options",
                    *(
                        "layout",
                        "usage",
                        "prop_in",
                        "battery",
                        "cells",
                        "video",
                        "max_mass_kg",
                        "max_frame_mm",
                    ),
                    *(
                        "thrust_to_weight",
                        "allow_throttle_limit",
                        "priority",
                        "include_estimated",
                        "manufacturer",
                    ),
                ),
                self.fold(
                    "Method and constants",
                    *("method", "match", "tolerance", "thrust_ratio", "air_density"),
                    *(name for name in CONSTANTS if name not in _ELSEWHERE),
                    *("weights", "limit"),
                ),
            ),
        )
