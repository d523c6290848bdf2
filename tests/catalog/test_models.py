import math

import pytest
from django.core.exceptions import ValidationError
from django.db import IntegrityError
from django.db.models import ProtectedError

from catalog.models import (
    BatteryPack,
    BenchPoint,
    BenchTest,
    CatalogState,
    Cell,
    Combination,
    Compatibility,
    Esc,
    Frame,
    Motor,
    NormalisingSet,
    Propeller,
)

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("model", "values"),
    [
        (Motor, {"kv": 0}),
        (Motor, {"mass_g": -1}),
        (Motor, {"mass_g": math.inf}),
        (Motor, {"min_cells": 6, "max_cells": 4}),
        (Propeller, {"diameter_in": 0}),
        (Esc, {"channels": 0}),
        (BatteryPack, {"chemistry": "NiCd"}),
        (BatteryPack, {"cells": 0}),
        (Cell, {"nominal_voltage_v": 12}),
        (Frame, {"rotors": 2}),
        (BenchTest, {"air_density": 1225}),
        (BenchPoint, {"throttle_pct": 101}),
        (BenchPoint, {"thrust_g": -5}),
        (Compatibility, {"esc": None, "propeller": None}),
        (NormalisingSet, {"takeoff_mass_kg": 0}),
        (NormalisingSet, {"min_payload_kg": 9, "max_payload_kg": 1}),
    ],
)
def test_the_database_refuses_impossible_figures(model, values):
    with pytest.raises(IntegrityError):
        model.objects.filter(pk=model.objects.first().pk).update(**values)


@pytest.mark.parametrize("model", [Motor, Propeller, Esc, BatteryPack, Cell, Frame])
def test_the_database_refuses_a_part_twice(model):
    part = model.objects.first()
    part.pk, part.slug = None, "another"
    with pytest.raises(IntegrityError):
        part.save()


def test_a_motor_has_one_best_combination():
    with pytest.raises(IntegrityError):
        Combination.objects.update(is_best=True)


def test_a_tested_motor_cannot_be_deleted():
    with pytest.raises(ProtectedError):
        BenchTest.objects.first().motor.delete()


@pytest.mark.parametrize("mass_g", [0, math.nan, math.inf])
def test_a_range_is_reported_at_its_field(mass_g):
    motor = Motor.objects.first()
    motor.mass_g = mass_g
    with pytest.raises(ValidationError) as caught:
        motor.full_clean()
    assert caught.value.message_dict == {"mass_g": ["Must be between 0.01 and 200,000."]}


def test_cells_must_suit_the_voltage():
    test = BenchTest.objects.filter(voltage_v=22.2).first()
    test.cells = 3
    with pytest.raises(ValidationError, match=r"7\.4 V a cell"):
        test.full_clean()


def test_names_that_slugify_alike_get_different_slugs():
    known = Propeller.objects.get(slug="t-motor-p15x5")
    made = [
        Propeller.objects.create(
            manufacturer=known.manufacturer, source=known.source, model=model, diameter_in=15
        )
        for model in ("P15x5!", "P15x5?")
    ]
    assert [part.slug for part in made] == ["t-motor-p15x5-2", "t-motor-p15x5-3"]


def test_an_edit_makes_the_combinations_stale():
    assert not CatalogState.current().stale
    BenchPoint.objects.first().delete()
    assert CatalogState.current().stale
