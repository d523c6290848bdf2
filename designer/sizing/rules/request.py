"""A request's own limits, as rules. Each code is the name of the parameter that sets the limit."""

from collections.abc import Iterator

from designer.sizing.requirements import Requirements
from designer.sizing.rules.rule import Figure, Rule, Stage, fault, outside
from designer.sizing.vehicle import Vehicle

# A deeper limit leaves so coarse a throttle that other motors are the better answer. Assumed.
LOWEST_THROTTLE_LIMIT = 0.55


def request_rules(needs: Requirements) -> tuple[Rule, ...]:
    caps: tuple[tuple[str, str, str, Figure, float | None, Stage], ...] = (
        (
            "thrust_ratio",
            "the thrust reserve",
            "",
            lambda v: v.flight.thrust_ratio,
            needs.thrust_ratio,
            Stage.BATTERY,
        ),
        ("max_mass_kg", "the take-off mass", "kg", lambda v: v.mass_kg, needs.max_mass_kg, Stage.BATTERY),
        ("max_frame_mm", "the frame size", "m", lambda v: v.wheelbase_m, needs.max_frame_m, Stage.FRAME),
        (
            "max_price_usd",
            "the budget",
            "US$",
            lambda v: v.price.price_usd,
            needs.max_price_usd,
            Stage.BATTERY,
        ),
        (
            "allow_throttle_limit",
            "the throttle limit that it would need",
            "",
            _limit_load(needs),
            1.0,
            Stage.BATTERY,
        ),
    )
    return (*_filters(needs), *(_cap(*cap) for cap in caps if cap[4] is not None))


def _filters(needs: Requirements) -> Iterator[Rule]:
    cells, sizes_in = needs.cells, needs.prop_in
    if cells:
        yield _cap("cells", "the cell count", "", lambda v: fault(v.cells != cells), 1.0, Stage.DRIVE)
    if sizes_in:
        yield _cap(
            "prop_in",
            "the propeller size",
            "",
            lambda v: outside(v.propeller.diameter_in, *sizes_in),
            1.0,
            Stage.DRIVE,
        )


def _limit_load(needs: Requirements) -> Figure:
    def load(v: Vehicle) -> object:
        allowed = v.kind.can_limit & needs.allow_throttle_limit
        return fault((v.throttle < LOWEST_THROTTLE_LIMIT) | ((v.throttle < 1) & ~allowed))

    return load


def _cap(code: str, subject: str, unit: str, demand: Figure, most: float | None, stage: Stage) -> Rule:
    return Rule(
        code=code,
        subject=subject,
        unit=unit,
        demand=demand,
        limit=lambda v: most,
        stage=stage,
        slack=1.0,
        message=lambda v: f"It is over {subject} that was asked for.",
    )
