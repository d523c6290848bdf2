"""A request for designs."""

from collections.abc import Mapping
from typing import Any

from crispy_forms.layout import HTML, Div, Layout
from django import forms

from catalog.models.base import MOST_CELLS
from designer import units
from designer.forms.fields import Choice, Makers, Quantity, Switch, Weights
from designer.forms.setting import AIR, CONSTANTS, SettingForm
from designer.sizing.requirements import DEFAULT_TOLERANCE, PRIORITIES, USAGES, Priority, Requirements
from designer.sizing.selection.published import MATCHES
from designer.sizing.snapshot import Snapshot
from designer.web.ordering import SORTS

DEFAULT_LIMIT = 8
MOST_PAYLOAD_KG = 500
# These say which part of the results to show, not what to search for.
PRESENTATION = ("sort", "limit", "page")
_USAGE_NAMES = {"balanced": "Everyday", "heavy": "Heavy lift", "sport": "Sport", "racing": "Racing"}
_ELSEWHERE = ("frame_mass_kg", "usable_fraction")


class DesignForm(SettingForm):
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
        "Hover time", 0.1, 600, "min", units.TIME, required=True, help_text="Landing with a reserve."
    )
    usage = Choice(
        "Flying style",
        {key: f"{_USAGE_NAMES[key]} ({1 / ratio:.2g}×)" for key, ratio in USAGES.items()},
        widget=forms.RadioSelect,
        help_text="How many times its own weight it can lift at full throttle.",
    )
    priority = Choice("Rank by", {key: priority.label for key, priority in PRIORITIES.items()})
    battery = Choice(
        "Battery", {"lipo": "LiPo", "liion": "Li-ion"}, help_text="Li-ion lasts longer; LiPo is stronger."
    )
    thrust_to_weight = Quantity(
        "Thrust to weight", 1.001, 100, "", units.RATIO, help_text="Such as 2.2. Overrides the flying style."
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
        help_text="Hover thrust over full thrust. Overrides the flying style.",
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
        super().__init__(data)
        makers = self.fields["manufacturer"]
        assert isinstance(makers, Makers)
        makers.offer(snapshot.makers)

    def clean(self) -> None:
        if self.cleaned_data.get("thrust_ratio") and self.cleaned_data.get("thrust_to_weight"):
            self.add_error("thrust_ratio", "Give the thrust ratio or thrust to weight, not both.")

    @property
    def requirements(self) -> Requirements:
        given = self.cleaned_data
        thrust_to_weight, frame_mm = given["thrust_to_weight"], given["max_frame_mm"]
        ratio = 1 / thrust_to_weight if thrust_to_weight else given["thrust_ratio"] or USAGES[given["usage"]]
        return Requirements(
            payload_kg=given["payload_kg"],
            hover_min=given["hover_min"],
            thrust_ratio=ratio,
            setting=self.setting,
            liion=given["battery"] == "liion",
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
        )

    @property
    def request_parameters(self) -> dict[str, str]:
        return {name: value for name, value in self.parameters.items() if name not in PRESENTATION}

    @property
    def window(self) -> tuple[int, int]:
        """How many designs to show, and how many better ones to skip."""
        limit = self.cleaned_data["limit"] or DEFAULT_LIMIT
        return limit, limit * ((self.cleaned_data["page"] or 1) - 1)

    def arrangement(self) -> Layout:
        return Layout(
            Div("payload_kg", "hover_min", css_class="pair"),
            "usage",
            "layout",
            HTML('<button class="button primary wide">Find builds</button>'),
            self.fold(
                "More options",
                *("priority", "battery", "max_mass_kg", "max_frame_mm", "cells", "thrust_to_weight"),
                *("payload_power_w", *_ELSEWHERE, *AIR[:2], "include_estimated", "manufacturer"),
            ),
            self.fold(
                "Advanced",
                *("method", "match", "tolerance", "thrust_ratio", "air_density"),
                *(name for name in CONSTANTS if name not in _ELSEWHERE),
                *("weights", "limit"),
            ),
        )
