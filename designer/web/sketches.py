"""A kind of craft, seen from the front and above. Not to scale: it shows what tells the classes apart.

Everything in it follows from the class's record, so a class that a maintainer adds has its own.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from django.utils.safestring import SafeString

from designer.sizing.build import Build
from designer.sizing.classes import VehicleClass
from designer.sizing.requirements import LAYOUTS, Layout

_DEPTH = 0.42  # how much a length towards the viewer is foreshortened
_SMALLEST_IN, _LARGEST_IN = 1.4, 24.0
_LEAST_SPAN, _MOST_SPAN = 30, 57  # from the centre to a blade tip, in the drawing's units
_BARE_DUCT_SPAN = 33  # larger ducts are drawn with foam around them
_BANKING_THRUST_TO_WEIGHT = 5
_LIGHT_LOAD_KG, _CINEMA_LOAD_KG, _CARGO_KG = 0.02, 0.8, 3.0


@dataclass(frozen=True)
class Sketch:
    layout: Layout = LAYOUTS["quad"]
    span: int = 48
    blades: int = 2
    ducted: bool = False
    legs: bool = False
    banked: bool = False
    gps: bool = False
    round_cells: bool = False
    load: str = ""  # a key of _LOADS

    @property
    def svg(self) -> SafeString:
        return _svg(self)


def sketch_of_class(kind: VehicleClass, layout: str = "", payload_kg: float | None = None) -> Sketch:
    return Sketch(
        layout=LAYOUTS[layout or kind.layouts[0]],
        span=_span(math.sqrt(kind.prop_in[0] * kind.prop_in[1])),
        blades=3 if kind.fpv and kind.battery != "liion" else 2,
        ducted=kind.ducted,
        legs=not kind.fpv,
        banked=kind.thrust_to_weight >= _BANKING_THRUST_TO_WEIGHT,
        gps="gps" in kind.equipment,
        round_cells=kind.battery == "liion",
        load=_load(kind.typical_payload_kg if payload_kg is None else payload_kg, kind.fpv),
    )


def sketch_of_build(build: Build) -> Sketch:
    kind, propeller = build.vehicle_class, build.drive.propeller.spec
    return replace(
        sketch_of_class(kind, payload_kg=build.masses.payload if build.masses else 0.0) if kind else Sketch(),
        layout=build.setting.layout,
        span=_span(propeller.diameter_in),
        blades=propeller.blades or 2,
        round_cells=build.battery.chemistry == "Li-ion",
    )


def _span(propeller_in: float) -> int:
    share = math.log(propeller_in / _SMALLEST_IN) / math.log(_LARGEST_IN / _SMALLEST_IN)
    return round(_LEAST_SPAN + (_MOST_SPAN - _LEAST_SPAN) * min(max(share, 0), 1))


def _load(payload_kg: float, fpv: bool) -> str:
    if payload_kg < _LIGHT_LOAD_KG:
        return ""
    if fpv:
        return "cinema" if payload_kg >= _CINEMA_LOAD_KG else "action"
    return "cargo" if payload_kg >= _CARGO_KG else "gimbal"


_LOADS = {
    "action": '<rect class="load" x="-8" y="-17" width="16" height="12" rx="2"/>'
    '<circle class="lens" cx="3" cy="-11.5" r="3"/>',
    "cinema": '<path class="load" d="M-12-26h24v22h-24z"/><path class="strut" d="M-6-26v-5h12v5"/>'
    '<circle class="lens" cy="-14" r="8"/><circle class="load" cy="-14" r="3"/>',
    "gimbal": '<path class="strut" d="M0 0v13"/><circle class="load" cy="19" r="7"/>'
    '<circle class="lens" cy="20" r="3"/>',
    "cargo": '<path class="strut" d="M-3 0l-6 14M3 0l6 14"/><path class="load" d="M-13 14h26v20h-26z"/>'
    '<path class="tape" d="M0 14v20M-13 21h26"/>',
}
_LEGS = '<path class="strut" d="M-6 2L-21 34M6 2L21 34M-19 29l-5 10M19 29l5 10"/>'
_GPS = '<path class="mast" d="M-5 0V-27"/><ellipse class="body" cx="-5" cy="-28" rx="5" ry="2.2"/>'
_LONG_ANTENNA = '<path class="mast" d="M3 0L13-35"/><circle class="body" cx="13" cy="-35" r="2.6"/>'
_SHORT_ANTENNA = '<path class="mast" d="M1 0L5-17"/>'
_CELLS = "".join(f'<circle class="cell" cx="{x}" cy="{y}" r="3.2"/>' for y in (8, 14) for x in (-6.4, 0, 6.4))
_CANOPY = '<path class="load" d="M-6 2a6 10 0 0 1 12 0z"/><circle class="lens" cy="-2" r="2.2"/>'
_PACK = '<rect class="load" x="-5" y="-11" width="10" height="7" rx="1.5"/>'
_BODY = '<rect class="body" x="-7" y="-5" width="14" height="10" rx="3"/>'
_STREAKS = '<path class="mast" d="M-46 29h22M-34 35h30M14-31h26"/>'


@lru_cache(maxsize=512)
def _svg(sketch: Sketch) -> SafeString:
    """Made of numbers and the constants above, so nothing in it needs escaping."""
    shapes = "".join(_shapes(sketch))
    if sketch.banked:
        shapes = f'<g transform="rotate(-20)">{shapes}{_STREAKS}</g>'
    return SafeString(f'<svg class="sketch" viewBox="-60 -42 120 84" aria-hidden="true">{shapes}</svg>')


def _shapes(sketch: Sketch) -> Iterator[str]:
    """From the back to the front."""
    arms = sketch.layout.arms
    angles = [math.pi * (2 * arm + 1) / arms for arm in range(arms)]
    rotor = min(math.sin(math.pi / arms), 0.72) * (0.96 if sketch.ducted else 0.8)
    scale = sketch.span / (max(map(math.sin, angles)) + rotor)
    motors = sorted((scale * _DEPTH * math.cos(a), scale * math.sin(a)) for a in angles)
    yield _LEGS * sketch.legs + _CELLS * (sketch.round_cells and not sketch.legs)
    yield _LOADS[sketch.load] if sketch.load and sketch.legs else ""
    yield f'<path class="strut" d="{"".join(f"M0 0L{x:.1f} {y:.1f}" for y, x in motors)}"/>'
    yield from (_rotor(sketch, x, y, rotor * scale) for y, x in motors)
    yield _GPS * (sketch.gps and sketch.load != "cinema") + _LONG_ANTENNA * (
        sketch.gps and sketch.round_cells
    )
    if sketch.load or sketch.legs:
        yield _BODY + ("" if sketch.legs else _LOADS[sketch.load])
    else:
        yield _CANOPY if sketch.ducted else _SHORT_ANTENNA + _PACK + _BODY


def _rotor(sketch: Sketch, x: float, y: float, radius: float) -> str:
    across, deep = f"{radius:.1f}", f"{radius * _DEPTH:.1f}"
    turns = [x + y + 2 * math.pi * blade / sketch.blades for blade in range(sketch.blades)]
    blades = "".join(
        f"M0-4l{0.85 * radius * math.cos(a):.1f} {0.85 * radius * _DEPTH * math.sin(a):.1f}" for a in turns
    )
    shapes = f'<ellipse class="disc" cy="5" rx="{across}" ry="{deep}"/>' * sketch.layout.coaxial
    shapes += f'<path class="motor" d="M0-3v{7 if sketch.layout.coaxial else 3}"/>'
    shapes += f'<ellipse class="disc" cy="-4" rx="{across}" ry="{deep}"/><path class="blade" d="{blades}"/>'
    if sketch.ducted:
        wall = f"M-{across}-4A{across} {deep} 0 0 0 {across}-4v5A{across} {deep} 0 0 1-{across} 1z"
        shapes += f'<ellipse class="rim" cy="-4" rx="{across}" ry="{deep}"/><path class="duct" d="{wall}"/>'
    padded = ' class="padded"' * (sketch.ducted and sketch.span > _BARE_DUCT_SPAN)
    return f'<g{padded} transform="translate({x:.1f} {y:.1f})">{shapes}</g>'
