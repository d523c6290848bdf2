"""The one table of a build's figures. The JSON, its description, the comparison and the sorts all read it."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any

from designer.api.types import (
    FLAG,
    MAYBE_NUMBER,
    MAYBE_TEXT,
    NUMBER,
    TEXT,
    WHOLE,
    Schema,
    listing,
    of,
    record,
)
from designer.sizing.build import Build
from designer.sizing.parts import Part
from designer.sizing.physics.battery import CHEMISTRIES
from designer.sizing.physics.heat import BANDS_C
from designer.sizing.report.bill import LEFT_OUT, Line, bill_of, frame_specification
from designer.sizing.report.headline import headline
from designer.sizing.report.notices import warnings_for
from designer.sizing.report.provenance import provenance
from designer.sizing.requirements import LAYOUTS
from designer.sizing.rules.rule import LEVELS
from designer.sizing.search import Design
from designer.sizing.snapshot import EVIDENCE


@dataclass(frozen=True)
class Figure:
    """Without a `schema` it is not a key of the JSON. With a `label` it is a row of the comparison.

    `unit` is a scale of `Units`, such as "mass", or a unit to print after the number.
    """

    key: str
    get: Callable[[Build], Any]
    schema: Schema | None = None
    label: str = ""
    unit: str = ""
    sortable: bool = False


def _part(part: Part, **more: Any) -> dict[str, Any]:
    names = {"manufacturer": part.manufacturer or None, "model": part.model or None}
    return {**names, "name": part.name, "slug": part.slug or None, **more}


def _hovering(get: Callable[[Build], Any]) -> Callable[[Build], Any]:
    return lambda build: get(build) if build.can_hover else None


def _battery(build: Build) -> dict[str, Any]:
    battery = build.battery
    return {
        "cells": build.cells,
        "voltage_v": battery.packs.nominal_v,
        "capacity_mah": battery.capacity_mah if battery.capacity_known else None,
        "max_current_a": build.needed_pack_current_a,
        "product": battery.name if battery.part else None,
        "slug": battery.part and battery.part.slug,
        "kind": battery.kind,
        "chemistry": battery.chemistry,
        "series": battery.packs.series,
        "parallel": battery.packs.parallel,
    }


def _flight(build: Build) -> dict[str, Any] | None:
    report = build.mission
    if report is None:
        return None
    return {
        "feasible": report.feasible,
        "energy_wh": report.energy_wh,
        "charge_left": report.charge_left,
        "speed_m_s": report.speed_m_s,
        "legs": [asdict(leg) for leg in report.legs],
    }


def _cruise_power_w(build: Build) -> float | None:
    """At the airspeed of the mission or, where it has none, at the best-range speed."""
    report = build.mission
    if report and (report.cruise_power_w or build.setting.mission.speed_m_s):
        return report.cruise_power_w
    speed_m_s = build.setting.mission.speed_m_s or (build.forward and build.forward.best_range_speed_m_s)
    return build.level_power_w(speed_m_s) if speed_m_s and build.can_hover else None


def _price(build: Build) -> dict[str, Any]:
    bill = bill_of(build)
    return {
        "total_usd": round(bill.total_usd, 2),
        "estimated_usd": round(bill.estimated_usd, 2),
        "known_usd": round(bill.price_usd, 2),
        "unpriced": bill.unpriced,
    }


def _line(line: Line) -> dict[str, Any]:
    return {
        "role": line.role,
        "name": line.name,
        "slug": (line.part and line.part.slug) or None,
        "quantity": line.quantity,
        "mass_kg": line.mass_kg,
        "mass_estimated": not line.mass_stated,
        "power_w": line.power_w,
        "price_usd": line.price_usd,
        "estimated_price_usd": line.estimated_price_usd,
        "owned": line.owned,
        "specification": line.specification,
    }


_PART = {"manufacturer": MAYBE_TEXT, "model": MAYBE_TEXT, "name": TEXT, "slug": MAYBE_TEXT}
_ROUGH = "Rougher than the hover figures."
FIGURES = (
    Figure("name", headline, of("string", "The build as a builder would say it.")),
    Figure(
        "vehicle_class",
        lambda b: b.vehicle_class and b.vehicle_class.slug,
        of("string?", "For a checked build that names none, the nearest. Null in the published method."),
    ),
    Figure(
        "evidence",
        lambda b: b.evidence,
        of("string", "Tested at this cell count, at another, or not at all.", enum=list(EVIDENCE)),
    ),
    Figure(
        "warnings",
        lambda b: [asdict(notice) for notice in warnings_for(b)],
        listing(
            record(code=TEXT, level=of("string", enum=list(LEVELS)), message=TEXT),
            "The gravest first. Codes are stable.",
        ),
    ),
    Figure(
        "motor",
        lambda b: _part(
            b.drive.motor,
            kv=b.drive.motor.spec.kv,
            max_current_a=b.drive.limit_a,
            stator=b.drive.motor.spec.stator or None,
        ),
        record(
            "With the current limit that we hold it to.",
            **_PART,
            kv=NUMBER,
            max_current_a=NUMBER,
            stator=MAYBE_TEXT,
        ),
    ),
    Figure(
        "esc",
        lambda b: (
            (esc := b.drive.esc)
            and _part(esc, max_current_a=esc.spec.max_current_a, channels=esc.spec.channels)
        ),
        record("Current is per channel.", "object?", **_PART, max_current_a=NUMBER, channels=WHOLE),
    ),
    Figure(
        "propeller",
        lambda b: _part(
            p := b.drive.propeller,
            diameter_in=p.spec.diameter_in,
            pitch_in=p.spec.pitch_in,
            blades=p.spec.blades,
        ),
        record("One propeller.", **_PART, diameter_in=NUMBER, pitch_in=MAYBE_NUMBER, blades=of("integer?")),
    ),
    Figure(
        "battery",
        _battery,
        record(
            "The whole battery. max_current_a is the rating that it needs. A custom pack has no product.",
            cells=WHOLE,
            voltage_v=NUMBER,
            capacity_mah=MAYBE_NUMBER,
            max_current_a=NUMBER,
            product=MAYBE_TEXT,
            slug=MAYBE_TEXT,
            kind=of("string", enum=["pack", "set", "cells", "custom"]),
            chemistry=of("string", enum=list(CHEMISTRIES)),
            series=WHOLE,
            parallel=WHOLE,
        ),
    ),
    Figure(
        "frame",
        lambda b: (
            (f := b.frame)
            and _part(f, wheelbase_mm=f.wheelbase_mm, max_prop_in=f.max_prop_in, ducted=f.ducted)
        ),
        record(
            "Null where there is only a specification.",
            "object?",
            **_PART,
            wheelbase_mm=MAYBE_NUMBER,
            max_prop_in=MAYBE_NUMBER,
            ducted=FLAG,
        ),
    ),
    Figure(
        "frame_specification", frame_specification, of("string", "What any frame for this build must meet.")
    ),
    Figure(
        "frame_diameter_mm",
        lambda b: b.diameter_m * 1000,
        of("number", "Of the motor circle."),
        "Frame size",
        "millimetres",
        True,
    ),
    Figure(
        "layout",
        lambda b: b.setting.layout.key,
        of("string", "As asked, or the class's usual one.", enum=list(LAYOUTS)),
    ),
    Figure(
        "takeoff_mass_kg",
        lambda b: b.mass_kg,
        of("number", "With battery and payload."),
        "Take-off mass",
        "mass",
        True,
    ),
    Figure(
        "mass_kg",
        lambda b: b.masses and asdict(b.masses),
        record(
            "Sums to the take-off mass.",
            "object?",
            payload=NUMBER,
            airframe=NUMBER,
            propulsion=NUMBER,
            battery=NUMBER,
        ),
    ),
    Figure(
        "payload_kg",
        lambda b: b.masses and b.masses.payload,
        of("number?", "Null where only the take-off mass is known."),
        sortable=True,
    ),
    Figure(
        "can_hover",
        lambda b: b.can_hover,
        of("boolean", "On a half-empty pack. If false, the hover figures are null."),
    ),
    Figure(
        "hover_min",
        lambda b: b.hover_min,
        of("number?", "In still air, down to the reserve."),
        "Hover time",
        "min",
        True,
    ),
    Figure(
        "hover_min_range",
        lambda b: b.hover_min_range,
        listing(NUMBER, "Low and high, from measured errors. Null in the published method.", "array?"),
    ),
    Figure(
        "flight_min",
        lambda b: b.mission.flight_min if b.mission else b.hover_min,
        of("number?", "To the reserve, when flying as asked."),
        "Flight time, as asked",
        "min",
        True,
    ),
    Figure(
        "hover_power_w",
        _hovering(lambda b: b.flight.hover_power_w),
        of("number?", "The whole vehicle's, at the pack."),
        "Hover power",
        "W",
        True,
    ),
    Figure(
        "hover_current_a", _hovering(lambda b: b.flight.hover_pack_current_a), of("number?", "From the pack.")
    ),
    Figure("hover_rpm", _hovering(lambda b: b.hover_rpm), of("number?", "Of each propeller.")),
    Figure(
        "hover_throttle",
        _hovering(lambda b: b.hover_throttle),
        of("number?", "The share of the pack's voltage that the ESC passes on."),
    ),
    Figure(
        "efficiency_g_per_w",
        _hovering(lambda b: b.efficiency_g_per_w),
        of("number?", "Take-off mass over hover power."),
        "Efficiency",
        "efficiency",
        True,
    ),
    Figure(
        "thrust_ratio",
        lambda b: b.flight.thrust_ratio,
        of("number", "Hover thrust over full thrust, on a half-empty pack under load."),
        sortable=True,
    ),
    Figure(
        "thrust_to_weight",
        lambda b: b.thrust_to_weight,
        of("number", "The inverse of thrust_ratio."),
        "Thrust to weight",
        "×",
        True,
    ),
    Figure(
        "reserve_thrust_to_weight",
        lambda b: b.reserve_thrust_to_weight,
        of("number", "The same, when the pack reaches its reserve."),
        "Thrust to weight at the reserve",
        "×",
    ),
    Figure(
        "full_throttle",
        lambda b: {"thrust_n": b.flight.full_thrust_n, "current_a": b.flight.full_current_a},
        record(
            "One rotor, in the state of thrust_ratio. The current is that into its ESC.",
            thrust_n=NUMBER,
            current_a=NUMBER,
        ),
    ),
    Figure(
        "throttle_limit",
        lambda b: b.throttle_limit,
        of(
            "number?",
            "The limit on each motor's output. For a checked build that has none, the one that it needs.",
        ),
        "Throttle limit",
        "%",
    ),
    Figure(
        "throttle_limit_set",
        lambda b: b.throttle < 1,
        of(
            "boolean",
            "Whether thrust, speed and margins are those at throttle_limit, as they are in every design.",
        ),
    ),
    Figure("climb_m_s2", lambda b: b.climb_m_s2, of("number", "Acceleration from a hover at full throttle.")),
    Figure(
        "spare_payload_kg",
        lambda b: b.spare_payload_kg,
        of("number", "Further load that leaves enough thrust and cool motors. It shortens the hover."),
        "Spare payload",
        "mass",
    ),
    Figure(
        "ceiling_m",
        lambda b: b.ceiling_m,
        of("number?", "Where thrust falls to the least safe; at most 11,000."),
    ),
    Figure(
        "survives_motor_out",
        lambda b: b.survives_motor_out,
        of("boolean", "Whether it has the thrust to stay up with one motor dead."),
    ),
    Figure(
        "margins",
        lambda b: {
            name: {"current_a": m.load_a, "limit_a": m.limit_a, "margin": m.spare}
            for name, m in b.margins.items()
        },
        of(
            "object",
            "For motor, motor_hover, esc and battery, where known. margin is the unused share of the limit.",
            additionalProperties=record(current_a=NUMBER, limit_a=NUMBER, margin=NUMBER),
        ),
    ),
    Figure(
        "motor_heat",
        lambda b: b.motor_heat,
        of("string?", "On the hardest leg that lasts. A rule of thumb.", enum=[*BANDS_C, None]),
        "Motor heat",
    ),
    Figure(
        "tilt_limit_deg",
        lambda b: b.forward and b.forward.tilt_limit_deg,
        of("number?", "In level flight at 85 % throttle."),
    ),
    Figure(
        "max_speed_m_s",
        lambda b: b.forward and b.forward.top_speed_m_s,
        of("number?", _ROUGH),
        "Top speed (rough)",
        "speed",
        True,
    ),
    Figure(
        "best_range_speed_m_s", lambda b: b.forward and b.forward.best_range_speed_m_s, of("number?", _ROUGH)
    ),
    Figure(
        "range_km",
        lambda b: b.range_km,
        of("number?", f"One way, in still air, down to the reserve. {_ROUGH}"),
        "Range, one way (rough)",
        "distance",
        True,
    ),
    Figure(
        "radius_km",
        lambda b: b.radius_km,
        of("number?", "How far it can go and return in the given wind, down to the reserve."),
    ),
    Figure(
        "cruise_power_w",
        _cruise_power_w,
        of("number?", "At the pack, in level flight at speed_m_s or else the best-range speed."),
    ),
    Figure(
        "flight",
        _flight,
        record(
            "The flight that was asked for. One that cannot be flown at all has no legs.",
            "object?",
            feasible=FLAG,
            energy_wh=MAYBE_NUMBER,
            charge_left=MAYBE_NUMBER,
            speed_m_s=MAYBE_NUMBER,
            legs=listing(
                record(name=TEXT, minutes=NUMBER, power_w=NUMBER, energy_wh=NUMBER, charge_left=NUMBER)
            ),
        ),
    ),
    Figure(
        "basis",
        lambda b: [asdict(basis) for basis in provenance(b)],
        listing(
            record(figure=TEXT, kind=TEXT, detail=TEXT),
            "Which figures are measured, converted, stated, estimated or assumed.",
        ),
    ),
    Figure(
        "price",
        _price,
        record(
            f"The total, its estimated and its listed part, and the roles with no listed price. {LEFT_OUT}",
            total_usd=NUMBER,
            estimated_usd=NUMBER,
            known_usd=NUMBER,
            unpriced=listing(TEXT),
        ),
    ),
    Figure(
        "parts",
        lambda b: [_line(line) for line in bill_of(b).lines],
        listing(
            record(
                role=TEXT,
                name=TEXT,
                slug=MAYBE_TEXT,
                quantity=WHOLE,
                mass_kg=NUMBER,
                mass_estimated=FLAG,
                power_w=MAYBE_NUMBER,
                price_usd=MAYBE_NUMBER,
                estimated_price_usd=MAYBE_NUMBER,
                owned=FLAG,
                specification=TEXT,
            ),
            "Mass, power and price are for one piece. specification is what a substitute must meet.",
        ),
    ),
    # These are inside the objects above, or only serve to sort.
    Figure("price_usd", lambda b: bill_of(b).total_usd, None, "Total price", "$", True),
    Figure("motor", lambda b: b.drive.motor.name.casefold(), sortable=True),
    Figure("propeller", lambda b: b.drive.propeller.spec.diameter_in, sortable=True),
    Figure("esc", lambda b: b.drive.esc and b.drive.esc.name.casefold(), sortable=True),
    Figure("voltage_v", lambda b: b.battery.packs.nominal_v, sortable=True),
    Figure("capacity_mah", lambda b: b.battery.capacity_mah, sortable=True),
    Figure("max_current_a", lambda b: b.needed_pack_current_a, sortable=True),
)
IN_JSON = tuple(figure for figure in FIGURES if figure.schema)
COMPARED = tuple(figure for figure in FIGURES if figure.label)


def _sort_key(figure: Figure) -> Callable[[Design], Any]:
    return lambda design: figure.get(design.build) or 0


SORTS: dict[str, Callable[[Design], Any]] = {
    "score": lambda design: design.score,
    **{figure.key: _sort_key(figure) for figure in FIGURES if figure.sortable},
}


def in_order(designs: list[Design], sort: str) -> list[Design]:
    return sorted(designs, key=SORTS[sort.removeprefix("-")], reverse=sort.startswith("-"))
