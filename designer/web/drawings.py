"""A vehicle from above. `templates/designer/partials/top_view.html` draws it."""

import math
from dataclasses import dataclass

from designer.sizing.build import Build
from designer.sizing.requirements import Layout

_EXTENT = 100.0  # from the centre to the farthest blade tip, in the drawing's units


@dataclass(frozen=True)
class TopView:
    motors: list[tuple[float, float]]
    circle: float
    rotor: float
    coaxial: bool
    clearance_m: float
    span_m: float


def top_view(build: Build) -> TopView:
    return drawing_of(build.setting.layout, build.diameter_m, build.drive.rotor.diameter_m)


def drawing_of(layout: Layout, frame_m: float, propeller_m: float) -> TopView:
    """To scale, nose up, with the arms evenly spaced."""
    scale = _EXTENT / (frame_m + propeller_m)
    angles = [math.pi * (2 * arm + 1) / layout.arms for arm in range(layout.arms)]
    circle = frame_m * scale
    return TopView(
        motors=[(round(circle * math.sin(a), 1), round(-circle * math.cos(a), 1)) for a in angles],
        circle=round(circle, 1),
        rotor=round(propeller_m * scale, 1),
        coaxial=layout.coaxial,
        clearance_m=frame_m * math.sin(math.pi / layout.arms) - propeller_m,
        span_m=frame_m + propeller_m,
    )


def icon_of(layout: Layout) -> TopView:
    return drawing_of(layout, 1.0, min(0.8 * math.sin(math.pi / layout.arms), 0.6))
