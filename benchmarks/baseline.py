"""The published method as a plain loop, written from its equations and sharing no code with the search.

It is the benchmark's yardstick and the tests' oracle. The hover time is the figure that may deviate,
and the ranking has equal weights.
"""

import math
from dataclasses import dataclass
from statistics import median

from catalog.propulsion.columns import row
from catalog.propulsion.records import EscSpec
from designer.sizing.snapshot import NONE, Combos, Snapshot

GRAVITY = 9.8


@dataclass(frozen=True)
class Combination:
    motor: str
    voltage_v: float
    diameter_m: float
    kv: float
    mass_kg: float  # motor and propeller
    thrust_n: float
    rpm: float
    current_a: float
    limit_a: float
    air_density: float
    fit: tuple[float, float, float]
    esc: EscSpec
    arm_esc: EscSpec | None


@dataclass(frozen=True)
class Request:
    payload_kg: float
    hover_min: float
    thrust_ratio: float
    air_density: float
    arms: int = 4
    rotors: int = 4
    tolerance: float = 0.1


@dataclass(frozen=True)
class Vehicle:
    motor: str
    mass_kg: float
    hover_min: float
    pack_current_a: float
    figures: tuple[float, ...]


def plain_rows(snapshot: Snapshot, combos: Combos) -> list[Combination]:
    return [
        Combination(
            motor=snapshot.motors[combo.motor].slug,
            voltage_v=combo.rotor.voltage_v,
            diameter_m=combo.rotor.diameter_m,
            kv=combo.rotor.kv,
            mass_kg=combo.mass_kg,
            thrust_n=combo.rotor.thrust_n,
            rpm=combo.rotor.rpm,
            current_a=combo.rotor.current_a,
            limit_a=combo.limit_a,
            air_density=combo.rotor.air_density,
            fit=(combo.rotor.kt2, combo.rotor.kt1, combo.rotor.kt0),
            esc=snapshot.escs[combo.esc].spec,
            arm_esc=None if combo.arm_esc == NONE else snapshot.escs[combo.arm_esc].spec,
        )
        for combo in (row(combos, index) for index in range(len(combos)))
    ]


def search(combinations: list[Combination], request: Request) -> list[tuple[float, Vehicle]]:
    """Each motor's best vehicle with its score, best first."""
    vehicles = [vehicle for combination in combinations if (vehicle := size(combination, request))]
    if not vehicles:
        return []
    lightest = sorted(vehicles, key=lambda vehicle: vehicle.mass_kg)[:10]
    typical = [
        1.0 if term == 2 else median(vehicle.figures[term] for vehicle in lightest) for term in range(7)
    ]
    scored = [(sum(x / usual for x, usual in zip(v.figures, typical, strict=True)), v) for v in vehicles]
    best: dict[str, tuple[float, Vehicle]] = {}
    for score, vehicle in sorted(scored, key=lambda pair: pair[0]):
        best.setdefault(vehicle.motor, (score, vehicle))
    return list(best.values())


def size(c: Combination, request: Request) -> Vehicle | None:
    density, rotors = request.air_density, request.rotors
    kn = (c.kv * c.voltage_v - c.rpm) / (c.air_density * c.rpm**2 * c.kv)
    full_rpm = (-1 + math.sqrt(1 + 4 * c.kv**2 * kn * c.voltage_v * density)) / (2 * c.kv * kn * density)
    full_n = c.thrust_n * density * full_rpm**2 / (c.air_density * c.rpm**2)
    full_a = c.current_a * full_n / c.thrust_n

    hover_n = request.thrust_ratio * full_n
    bench_rpm = c.rpm * math.sqrt(hover_n / c.thrust_n)
    hover_rpm = bench_rpm * math.sqrt(c.air_density / density)
    kt2, kt1, kt0 = c.fit
    hover_a = (
        (kt2 * hover_n**2 + kt1 * hover_n + kt0)
        * (kn * density * hover_rpm**2 + hover_rpm / c.kv)
        / (kn * c.air_density * bench_rpm**2 + bench_rpm / c.kv)
    )

    lift_n = hover_n * (0.8 if rotors > request.arms else 1.0)
    mass_kg = rotors * lift_n / GRAVITY
    frame_m = 1.1 * c.diameter_m / math.sin(math.pi / request.arms)
    esc = c.esc if frame_m <= 0.45 and mass_kg <= 3.5 else c.arm_esc
    if esc is None or hover_a <= 0 or full_a > min(c.limit_a, esc.max_current_a) * 1.0001:
        return None
    propulsion_kg = rotors * c.mass_kg + math.ceil(rotors / esc.channels) * esc.mass_g / 1000
    battery_kg = (1 - 0.19) * mass_kg - request.payload_kg - propulsion_kg
    pack_a = rotors * hover_a + 0.5
    hover_min = 0.9 * 60 * 240 * battery_kg / (c.voltage_v * pack_a)
    miss = abs(hover_min - request.hover_min) / request.hover_min
    if battery_kg <= 0 or miss > request.tolerance:
        return None

    capacity_mah = 1000 * pack_a * hover_min / (0.9 * 60)
    power_w_per_n = c.voltage_v * hover_a / lift_n
    figures = (frame_m, mass_kg, miss, power_w_per_n, c.voltage_v, capacity_mah, full_a / c.limit_a)
    return Vehicle(c.motor, mass_kg, hover_min, 1.5 * (rotors * full_a + 0.5), figures)
