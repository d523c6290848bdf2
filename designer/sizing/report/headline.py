"""A build's name, as a builder would say it."""

from designer.sizing.build import Build

_TINY_IN = 1.9  # smaller craft go by their wheelbase
# Where a class's name is not what goes before "quad", and where it needs no "quad" at all.
_ADJECTIVES = {"long_range": "long-range", "heavy_lift": "heavy-lift"}
_NOUNS = ("whoop", "cinewhoop", "cinelifter")


def headline(build: Build) -> str:
    """Such as "7 inch long-range quad on 6S Li-ion"."""
    kind, layout = build.vehicle_class, build.setting.layout
    shape = layout.label if layout.coaxial else layout.label.lower()
    craft = shape
    if kind and kind.slug in _NOUNS:
        craft = kind.name.lower() if layout.key == "quad" else f"{shape} {kind.name.lower()}"
    elif kind:
        craft = f"{_ADJECTIVES.get(kind.slug, kind.name.lower())} {shape}"
    chemistry = " Li-ion" if build.battery.chemistry == "Li-ion" else ""
    return f"{_size(build)} {craft} on {build.cells}S{chemistry}"


def _size(build: Build) -> str:
    """To the half inch, as sellers round: a 5.1 inch propeller makes a 5 inch quad."""
    inches = build.drive.propeller.spec.diameter_in
    if (
        build.frame
        and build.frame.wheelbase_mm
        and (inches < _TINY_IN or (build.vehicle_class and build.vehicle_class.slug == "whoop"))
    ):
        return f"{5 * round(build.frame.wheelbase_mm / 5)} mm"
    return f"{round(inches, 1) if inches < _TINY_IN else round(2 * inches) / 2:g} inch"
