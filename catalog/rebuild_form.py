"""The rebuild's options as flat fields, for the admin and the workbook."""

from dataclasses import replace
from typing import Any

from django import forms

from catalog.models import CatalogState
from catalog.rebuild import Options

GREATEST_WEIGHT = 1000
_WEIGHTS = ("thrust_weight", "efficiency_weight", "mass_weight")


def stored_options() -> Options:
    return Options(**CatalogState.current().options)


def flat_options(options: Options) -> dict[str, Any]:
    weights = dict(zip(_WEIGHTS, options.weights, strict=True))
    return {**weights, "one_maker": options.one_maker, "estimates": options.estimates}


class OptionsForm(forms.Form):
    thrust_weight = forms.FloatField(min_value=0, max_value=GREATEST_WEIGHT)
    efficiency_weight = forms.FloatField(min_value=0, max_value=GREATEST_WEIGHT)
    mass_weight = forms.FloatField(
        min_value=0,
        max_value=GREATEST_WEIGHT,
        help_text="The three weights pick each motor's best combination.",
    )
    one_maker = forms.BooleanField(required=False, help_text="Motor, ESC and propeller from the same maker.")
    estimates = forms.BooleanField(required=False, help_text="Also search untested pairings. Takes longer.")

    def clean(self) -> None:
        if all(self.cleaned_data.get(name) == 0 for name in _WEIGHTS):
            self.add_error(_WEIGHTS[0], "At least one weight must be above 0.")

    @property
    def options(self) -> Options:
        values = dict(self.cleaned_data)
        return replace(stored_options(), weights=tuple(values.pop(name) for name in _WEIGHTS), **values)
