"""Where the catalog is incomplete, doubtful or thin."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from catalog.importing.parts import squashed
from catalog.importing.points import physics_of, stored_fingerprints
from catalog.models import (
    BatteryPack,
    BenchTest,
    Cell,
    Combination,
    Equipment,
    Esc,
    Evidence,
    Frame,
    Manufacturer,
    Motor,
    Propeller,
    Refusal,
)
from catalog.propulsion.fit import adjusted_r2, fit_rotor, unfit_reason
from catalog.propulsion.units import gram_force

POOR_FIT = 0.99
FEWEST_MOTORS = 5
_BAND_EDGES_G = (0, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000)
# Parts of one maker that agree in all of these are probably one part, whatever they are called.
_FIGURES: dict[Any, tuple[str, ...]] = {
    Motor: ("kv", "mass_g", "max_current_a"),
    Propeller: ("diameter_in", "pitch_in", "blades", "mass_g"),
    Esc: ("max_current_a", "max_cells", "channels", "mass_g"),
    BatteryPack: ("chemistry", "cells", "capacity_mah", "c_rating", "mass_g"),
    Cell: ("capacity_mah", "max_continuous_a", "mass_g"),
    Frame: ("rotors", "wheelbase_mm", "mass_g"),
    Equipment: ("kind", "mass_g"),
}


@dataclass(frozen=True)
class Finding:
    records: tuple[Any, ...]
    detail: str


@dataclass(frozen=True)
class Section:
    title: str
    advice: str
    findings: list[Finding]


@dataclass(frozen=True)
class Band:
    """Full-throttle thrust of one rotor."""

    low_g: int
    high_g: int
    combinations: int
    motors: int

    @property
    def thin(self) -> bool:
        return self.motors < FEWEST_MOTORS


def sections() -> list[Section]:
    tests = list(BenchTest.objects.with_points())
    refusals = Refusal.objects.select_related("test__motor__manufacturer", "test__propeller")
    return [
        Section("Missing masses", "Weigh the part, or find its datasheet.", list(_missing_masses())),
        Section("Missing sizes", "Designs are checked for fit by these.", list(_missing_sizes())),
        Section("Poor fits", f"Adjusted R² under {POOR_FIT}. Look for a mistyped point.", _poor_fits(tests)),
        Section(
            "Against physics",
            "Check the figures against their source.",
            [Finding((test,), notice.message) for test in tests for notice in physics_of(test)],
        ),
        Section(
            "Refused combinations",
            "From the last rebuild. A test over a limit may still serve at fewer cells.",
            [Finding((r.test,), f"{r.get_reason_display()}: {r.detail}") for r in refusals],
        ),
        Section("Likely duplicates", "If they are the same, retire or delete one.", list(_duplicates(tests))),
    ]


def _on_offer(model: Any) -> Any:
    return model.objects.filter(retired=False).select_related("manufacturer")


def _missing_masses() -> Iterator[Finding]:
    effects = {
        Motor: "motor: in no design",
        Propeller: "propeller: its mass is estimated",
        Frame: "frame: no mass",
    }
    for model, effect in effects.items():
        yield from (Finding((part,), effect) for part in _on_offer(model).filter(mass_g=None))


def _missing_sizes() -> Iterator[Finding]:
    yield from (Finding((motor,), "motor: no stator size") for motor in _on_offer(Motor).filter(stator=""))
    needed = {"vehicle_class_id": "class", "wheelbase_mm": "wheelbase", "max_prop_in": "largest propeller"}
    for frame in _on_offer(Frame):
        if missing := [label for name, label in needed.items() if getattr(frame, name) is None]:
            yield Finding((frame,), f"frame: no {', no '.join(missing)}")


def _poor_fits(tests: list[BenchTest]) -> list[Finding]:
    runs = ((test, test.run) for test in tests)
    fits = ((adjusted_r2(run, fit_rotor(run)), test) for test, run in runs if unfit_reason(run) is None)
    poor = sorted(
        ((r2, test) for r2, test in fits if r2 is not None and r2 < POOR_FIT), key=lambda fit: fit[0]
    )
    return [Finding((test,), f"adjusted R² {r2:.4f}") for r2, test in poor]


def _alike(records: Iterable[Any], key: Callable[[Any], Hashable]) -> list[tuple[Any, ...]]:
    groups = defaultdict(list)
    for record in records:
        groups[key(record)].append(record)
    return [tuple(group) for group in groups.values() if len(group) > 1]


def _duplicates(tests: list[BenchTest]) -> Iterator[Finding]:
    makers = _alike(Manufacturer.objects.all(), lambda maker: squashed(maker.name))
    yield from (Finding(group, "the same name") for group in makers)
    for model, figures in _FIGURES.items():
        yield from _duplicate_parts(list(_on_offer(model)), figures)
    marks = stored_fingerprints()
    same_points = _alike(tests, lambda test: marks.get(test.slug, test.slug))
    yield from (Finding(group, "the same points") for group in same_points)
    same_setup = _alike(tests, lambda test: (test.motor_id, test.propeller_id, round(test.voltage_v, 1)))
    for group in same_setup:
        if group not in same_points:
            thrusts = (f"{gram_force(test.run.thrust_n.max(initial=0)):.0f} g" for test in group)
            yield Finding(group, f"the same parts and voltage, with {' and '.join(thrusts)} of thrust")


def _duplicate_parts(parts: list[Any], figures: tuple[str, ...]) -> Iterator[Finding]:
    by_name = _alike(parts, lambda part: squashed(str(part)))
    yield from (Finding(group, "the same name") for group in by_name)
    weighed = (part for part in parts if part.mass_g is not None)
    by_figures = _alike(
        weighed, lambda part: (part.manufacturer_id, *(getattr(part, name) for name in figures))
    )
    yield from (Finding(group, "the same maker and figures") for group in by_figures if group not in by_name)


def thrust_cover() -> list[Band]:
    """Of the measured combinations that are safe on real packs."""
    safe = Combination.objects.filter(evidence=Evidence.MEASURED, for_practical=True)
    rotors = [(gram_force(thrust_n), motor) for thrust_n, motor in safe.values_list("thrust_n", "motor_id")]
    bands = []
    for low_g, high_g in pairwise(_BAND_EDGES_G):
        motors = [motor for thrust_g, motor in rotors if low_g <= thrust_g < high_g]
        bands.append(Band(low_g, high_g, len(motors), len(set(motors))))
    return bands
