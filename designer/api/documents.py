"""The JSON that the API and the commands give. `schema.py` describes it."""

import math
from dataclasses import asdict
from typing import Any

from designer.assembly import assemble
from designer.figures import IN_JSON, in_order
from designer.fixes import fixes_for
from designer.forms import BuildForm, DesignForm
from designer.forms.parts import Typed
from designer.forms.setting import SettingForm
from designer.sizing.build import Build
from designer.sizing.guidance.advice import advise
from designer.sizing.report.curves import throttle_table
from designer.sizing.search import Design, search
from designer.sizing.snapshot import Snapshot
from designer.web import links

Json = dict[str, Any]


def designs_document(form: DesignForm, snapshot: Snapshot) -> Json:
    needs, request = form.requirements, form.request_parameters
    found = search(snapshot, needs)
    diagnosis = None if len(found) else advise(snapshot, needs)
    designs = in_order(found.designs(*form.window), form.cleaned_data["sort"])
    return _plain(
        {
            **_answer(form, needs.setting.air_density),
            "method": form.cleaned_data["method"],
            "count": len(found),
            "obstacle": diagnosis.obstacle if diagnosis else None,
            "removed_by": diagnosis.removed if diagnosis else {},
            "advice": [asdict(advice) for advice in diagnosis.advice] if diagnosis else [],
            "designs": [_design(design, request) for design in designs],
        }
    )


def evaluation_document(form: BuildForm) -> Json:
    build = assemble(form.description, form.snapshot.calibration).build
    return _plain(
        {
            **_answer(form, build.setting.air_density),
            "understood": form.understood,
            **_build(build),
            "throttle_table": [asdict(step) for step in throttle_table(build)],
            "fixes": [asdict(fix) for fix in fixes_for(form, build)],
        }
    )


def _answer(form: SettingForm, air_density: float) -> Json:
    typed = {name: value for name, value in form.cleaned_data.items() if isinstance(value, Typed)}
    readings = {
        name: {
            "summary": value.summary,
            "slug": value.part and value.part.slug,
            "doubts": value.found.doubts,
            "near": [{"slug": part.slug, "name": str(part)} for part in value.found.near],
        }
        for name, value in typed.items()
    }
    return {"air_density": air_density, "ignored_parameters": form.ignored, "readings": readings}


def _design(design: Design, request: dict[str, str]) -> Json:
    return {
        "rank": design.rank,
        "score": design.score,
        **_build(design.build),
        "url": links.design_url(design.build, request),
        "evaluate_url": links.evaluate_url(design.build, request),
    }


def _build(build: Build) -> Json:
    return {figure.key: figure.get(build) for figure in IN_JSON}


def _plain(value: Any) -> Any:
    """Without the noise in a float's last digits, and with null for what JSON cannot hold."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return float(f"{value:.12g}") if math.isfinite(value) else None
    return value
