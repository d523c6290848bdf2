"""The JSON that the API and the commands give. `openapi.py` describes it."""

import math
from dataclasses import asdict
from typing import Any

from catalog.estimates import stored_calibration
from designer.assembly import assemble
from designer.forms import BuildForm, DesignForm
from designer.sizing.build import Build
from designer.sizing.guidance.advice import advise
from designer.sizing.parts import Part
from designer.sizing.report.notices import Notice, warnings_for
from designer.sizing.report.provenance import provenance
from designer.sizing.search import Design, search
from designer.sizing.snapshot import Snapshot
from designer.web import links
from designer.web.ordering import in_order

Json = dict[str, Any]


def designs_document(form: DesignForm, snapshot: Snapshot) -> Json:
    needs, request = form.requirements, form.request_parameters
    found = search(snapshot, needs)
    counsel = None if len(found) else advise(snapshot, needs)
    designs = in_order(found.designs(*form.window), form.cleaned_data["sort"])
    return _plain(
        {
            "air_density": needs.setting.air_density,
            "ignored_parameters": form.ignored,
            "method": form.cleaned_data["method"],
            "count": len(found),
            "obstacle": counsel.obstacle if counsel else None,
            "advice": [asdict(advice) for advice in counsel.advice] if counsel else [],
            "designs": [_design(design, request) for design in designs],
        }
    )


def evaluation_document(form: BuildForm) -> Json:
    build = assemble(form.description, stored_calibration()).build
    return _plain(
        {
            "air_density": build.setting.air_density,
            "ignored_parameters": form.ignored,
            **_build(build, warnings_for(build)),
        }
    )


def _design(design: Design, request: dict[str, str]) -> Json:
    build, bill = design.build, design.bill
    return {
        "rank": design.rank,
        "score": design.score,
        **_build(build, design.warnings),
        "price": {"known_usd": round(bill.price_usd, 2), "unpriced": bill.unpriced},
        "parts": [
            {
                "role": line.role,
                "name": line.name,
                "quantity": line.quantity,
                "mass_kg": line.mass_kg,
                "mass_estimated": not line.mass_stated,
                "price_usd": line.price_usd,
            }
            for line in bill.lines
        ],
        "url": links.design_url(build, request),
        "evaluate_url": links.evaluate_url(build, request),
    }


def _build(build: Build, warnings: list[Notice]) -> Json:
    drive, battery, flight, forward = build.drive, build.battery, build.flight, build.forward
    hovering = {
        "hover_power_w": flight.hover_power_w,
        "hover_current_a": flight.hover_pack_current_a,
        "hover_rpm": build.hover_rpm,
        "hover_throttle": build.hover_throttle,
        "efficiency_g_per_w": build.efficiency_g_per_w,
    }
    propeller = drive.propeller.spec
    return {
        "evidence": build.evidence,
        "warnings": [asdict(notice) for notice in warnings],
        "motor": {**_part(drive.motor), "kv": drive.motor.spec.kv, "max_current_a": drive.limit_a},
        "esc": drive.esc
        and {
            **_part(drive.esc),
            "max_current_a": drive.esc.spec.max_current_a,
            "channels": drive.esc.spec.channels,
        },
        "propeller": {
            **_part(drive.propeller),
            "diameter_in": propeller.diameter_in,
            "pitch_in": propeller.pitch_in,
        },
        "battery": {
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
        },
        "frame": build.frame and _part(build.frame),
        "frame_diameter_mm": build.diameter_m * 1000,
        "layout": build.setting.layout.key,
        "takeoff_mass_kg": build.mass_kg,
        "mass_kg": build.masses and asdict(build.masses),
        "payload_kg": build.masses and build.masses.payload,
        "can_hover": build.can_hover,
        "hover_min": build.hover_min,
        "hover_min_range": build.hover_min_range,
        **(hovering if build.can_hover else dict.fromkeys(hovering)),
        "thrust_ratio": flight.thrust_ratio,
        "thrust_to_weight": build.thrust_to_weight,
        "reserve_thrust_to_weight": build.reserve_thrust_to_weight,
        "full_throttle": {"thrust_n": flight.full_thrust_n, "current_a": flight.full_current_a},
        "throttle_limit": build.throttle_limit,
        "climb_m_s2": build.climb_m_s2,
        "spare_payload_kg": build.spare_payload_kg,
        "ceiling_m": build.ceiling_m,
        "survives_motor_out": build.survives_motor_out,
        "margins": {
            name: {"current_a": margin.load_a, "limit_a": margin.limit_a, "margin": margin.spare}
            for name, margin in build.margins.items()
        },
        "tilt_limit_deg": forward and forward.tilt_limit_deg,
        "max_speed_m_s": forward and forward.top_speed_m_s,
        "best_range_speed_m_s": forward and forward.best_range_speed_m_s,
        "range_km": build.range_km,
        "basis": [asdict(basis) for basis in provenance(build)],
    }


def _part(part: Part) -> Json:
    return {
        "manufacturer": part.manufacturer or None,
        "model": part.model or None,
        "name": part.name,
        "slug": part.slug or None,
    }


def _plain(value: Any) -> Any:
    """Without the noise in a float's last digits, and with null for what JSON cannot hold."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return float(f"{value:.12g}") if math.isfinite(value) else None
    return value
