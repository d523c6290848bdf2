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
    Equipment,
    Esc,
    Frame,
    Motor,
    NormalisingSet,
    Payload,
    Propeller,
    Source,
    VehicleClass,
    Wiring,
)
from catalog.models.notation import stator_volume_mm3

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
        (Frame, {"max_takeoff_kg": 0}),
        (Motor, {"shaft_mm": 0}),
        (Motor, {"price_year": 26}),
        (Esc, {"is_stack": True, "has_flight_controller": False}),
        (Equipment, {"kind": "winch"}),
        (Equipment, {"power_w": -1}),
        (Equipment, {"kind": "gps", "digital": True}),
        (Equipment, {"kind": "camera", "includes_camera": True}),
        (Payload, {"mass_g": 0}),
        (Wiring, {"kind": "fuse"}),
        (Wiring, {"continuous_a": 9, "burst_a": 8}),
        (VehicleClass, {"min_prop_in": 6, "max_prop_in": 5}),
        (VehicleClass, {"min_cells": 6, "max_cells": 4}),
        (VehicleClass, {"min_takeoff_kg": 2, "max_takeoff_kg": 1}),
        (VehicleClass, {"thrust_to_weight": 2, "least_thrust_to_weight": 3}),
        (VehicleClass, {"firmware": "other"}),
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


@pytest.mark.parametrize("model", [Motor, Propeller, Esc, BatteryPack, Cell, Frame, Equipment])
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


@pytest.mark.parametrize(
    ("model", "column", "text", "message"),
    [
        (Motor, "stator", "702", "not a stator size"),
        (Motor, "stator", "22x07", "not a stator size"),
        (Motor, "stator", "2200", "not a stator size"),
        (Motor, "bolt_pattern", "16x16, 19x19", "Put semicolons between"),
        (Motor, "more_sources", "kde;nobody", "No source has the slug “nobody”"),
        (Esc, "stack_mm", "20x20", "not a size in mm"),
        (Frame, "motor_bolt_pattern", "M3", "not a bolt pattern"),
        (Equipment, "classes", "whoop;blimp", "No vehicle class has the slug “blimp”"),
        (Wiring, "more_sources", "nobody", "No source has the slug"),
        (VehicleClass, "layouts", "quad;bicopter", "“bicopter” is not one of quad, tri"),
        (VehicleClass, "layouts", ";", "cannot be blank"),
        (VehicleClass, "esc_kinds", "stack", "not one of aio"),
        (VehicleClass, "equipment", "camera", "not one of flight_controller"),
    ],
)
def test_a_text_in_the_wrong_notation_is_reported_at_its_field(model, column, text, message):
    record = model.objects.first()
    setattr(record, column, text)
    with pytest.raises(ValidationError, match=message) as caught:
        record.full_clean()
    assert caught.value.message_dict.keys() == {column}


def test_a_list_is_stored_in_one_spelling():
    motor = Motor.objects.first()
    motor.bolt_pattern = " 16×16; 19X19;;16x16;"
    motor.full_clean()
    assert motor.bolt_pattern == "16x16;19x19"


@pytest.mark.parametrize(("stator", "volume"), [("0702", 77), ("2306.5", 2701), ("10218", 147_083), ("", 0)])
def test_a_stator_size_is_its_diameter_and_height(stator, volume):
    assert round(stator_volume_mm3(stator)) == volume


def test_a_class_compares_its_stators_by_volume():
    record = VehicleClass.objects.first()
    record.min_stator, record.max_stator = "2306", "2208"
    record.full_clean()
    record.min_stator, record.max_stator = "2208", "2306"
    with pytest.raises(ValidationError, match="more volume"):
        record.full_clean()


@pytest.mark.parametrize(("model", "column"), [(Source, "more_sources"), (VehicleClass, "classes")])
def test_a_source_or_class_that_a_list_names_cannot_be_deleted(model, column):
    for slug in ("club", "club-2"):
        record = model.objects.first()
        record.pk, record.slug, record.name = None, slug, slug
        record.save()
    Equipment.objects.update(**{column: "club-2"})
    model.objects.get(slug="club").delete()
    with pytest.raises(ProtectedError):
        model.objects.get(slug="club-2").delete()
