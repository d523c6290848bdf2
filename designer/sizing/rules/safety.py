"""What keeps the motors, the ESCs and the battery from burning. See "Safety" in docs/practical-method.md."""

import math

import numpy as np

from catalog.propulsion.escs import ESC_MARGIN
from catalog.propulsion.units import Floats
from designer.sizing.physics import heat, throttle
from designer.sizing.rules.rule import CAUTION, DANGER, Gauge, Rule, Stage, outside
from designer.sizing.vehicle import Vehicle

_FRESH = "full throttle, fresh pack"
# Assumed: bursts of this many times a rating do harm within the seconds that full throttle lasts.
_MOTOR_BURST, _PACK_BURST = 1.25, 2.0


def motor_current_a(v: Vehicle) -> Floats:
    """The most that one motor draws. On a weak pack the nominal voltage, with no sag, is the worse case."""
    return np.maximum(v.flight.nominal_current_a, v.flight.fresh_current_a)


def _fresh_throttle(v: Vehicle, current_a: Floats) -> Floats:
    return throttle.for_fresh_current(v.rotor, v.packs, v.hover, v.setting, current_a)


def _nominal_throttle(v: Vehicle, current_a: Floats) -> Floats:
    return throttle.for_nominal_current(v.rotor, v.packs, v.setting, current_a)


def _motor_fails_in_ordinary_flying(v: Vehicle) -> bool:
    """A guessed limit errs low, and an FPV craft that its maker tested holds full throttle for seconds."""
    in_bursts_a = _MOTOR_BURST * v.limit_a if v.kind.fpv and v.tested else v.limit_a
    return bool(v.flight.nominal_current_a > np.fmax(in_bursts_a, v.motor.median_limit_a))


def _motor_overload(v: Vehicle) -> str:
    verb, kind = ("will", "a") if v.motor.limit_stated else ("may", "an estimated")
    figures = f"each draws up to {motor_current_a(v):.1f} A against {kind} limit of {v.limit_a:.3g} A"
    if _motor_fails_in_ordinary_flying(v):
        return (
            f"Full throttle {verb} burn the motors: {figures}. "
            "Use fewer cells, smaller propellers, a lower Kv or a throttle limit."
        )
    if not v.flight.nominal_current_a <= v.motor.median_limit_a:
        return f"Only sustained full throttle {verb} burn the motors: {figures}. Keep it to short bursts."
    return (
        f"Full throttle may overload the motors: {figures}. Half of the motors of this size are rated for "
        f"{v.motor.median_limit_a:.3g} A or more, so look up the rating of yours."
    )


def _motor_fresh_pack(v: Vehicle) -> str:
    most = math.floor(100 * _fresh_throttle(v, v.limit_a))
    return (
        f"On a fresh pack, full throttle draws {v.flight.fresh_current_a:.1f} A, over the motor's "
        f"{v.limit_a:.3g} A. Limit the throttle to {most}%."
    )


def _esc_figures(v: Vehicle) -> str:
    return f"full throttle draws {v.flight.fresh_current_a:.1f} A against its {v.esc.max_current_a:g} A"


def _esc_survives_bursts(v: Vehicle) -> bool:
    return bool(v.kind.fpv and v.flight.fresh_current_a <= v.esc.burst_current_a)


def _pack_rating_a(v: Vehicle) -> Floats:
    return np.where(v.pack_rated, v.packs.rating_a, np.nan)


def _pack_survives_bursts(v: Vehicle) -> bool:
    rating_a = v.packs.rating_a
    in_bursts = v.flight.fresh_pack_current_a <= _PACK_BURST * rating_a
    return bool(v.kind.fpv and in_bursts and 2 * v.working_pack_a <= rating_a)


def _pack_overload(v: Vehicle) -> str:
    start = "Sustained full throttle" if _pack_survives_bursts(v) else "Full throttle"
    return (
        f"{start} overloads the battery: it draws {v.flight.fresh_pack_current_a:.0f} A, and the pack can "
        f"give about {v.packs.rating_a:.0f} A."
    )


def needed_pack_rating(v: Vehicle) -> str:
    needed_a = v.flight.fresh_pack_current_a * v.setting.constants.pack_margin
    return f"{needed_a:.0f} A ({math.ceil(needed_a / v.packs.capacity_ah)} C)"


def _if_it_hovers(v: Vehicle, figure: Floats) -> Floats:
    return np.where(v.flight.thrust_ratio < 1, figure, np.nan)


RULES = (
    Rule(
        code="motor_overload",
        subject="the motors' current limit",
        unit="A",
        demand=lambda v: v.flight.nominal_current_a,
        limit=lambda v: v.limit_a,
        level=lambda v: DANGER if _motor_fails_in_ordinary_flying(v) else CAUTION,
        message=_motor_overload,
        gauge=Gauge("motor", "Motor", "full throttle, nominal voltage"),
        throttle_for=_nominal_throttle,
        in_paper=True,
    ),
    Rule(
        code="motor_fresh_pack",
        subject="the motors' current limit",
        unit="A",
        demand=lambda v: v.flight.fresh_current_a,
        limit=lambda v: v.limit_a,
        message=_motor_fresh_pack,
        unless=("motor_overload",),
        gauge=Gauge("motor", "Motor", _FRESH),
        throttle_for=_fresh_throttle,
    ),
    Rule(
        code="motor_power",
        subject="the motors' power limit",
        unit="W",
        demand=lambda v: v.flight.nominal_current_a * v.packs.nominal_v * v.throttle,
        limit=lambda v: v.motor.max_power_w,
        message=lambda v: (
            f"Full throttle takes {v.flight.nominal_current_a * v.packs.nominal_v * v.throttle:.0f} W, over "
            f"the motor's {v.motor.max_power_w:g} W. Keep it brief."
        ),
        unless=("motor_overload", "motor_fresh_pack"),
        enforced=False,
        in_paper=True,
    ),
    Rule(
        code="motor_hover_load",
        subject="the current that the motors can carry for a whole flight",
        unit="A",
        demand=lambda v: v.flight.hover_motor_current_a,
        limit=lambda v: v.sustained_a,
        level=DANGER,
        message=lambda v: (
            f"The motors may overheat in a hover: their windings carry "
            f"{v.flight.hover_motor_current_a:.1f} A, and about {v.sustained_a:.1f} A is safe for long."
        ),
        unless=("cannot_hover",),
        gauge=Gauge("motor_hover", "Motor", "hover"),
        in_paper=True,
    ),
    Rule(
        code="motor_hot",
        subject="the motors' heat",
        demand=lambda v: _if_it_hovers(v, v.motor_rise_k),
        limit=lambda v: heat.BANDS_C["hot"] - v.setting.air_temperature_c,
        message=lambda v: (
            "The motors are likely to run too hot on this flight. Land after a minute and feel them: "
            "if you cannot keep a finger on one, carry less or fly more gently."
        ),
        unless=("motor_hover_load", "cannot_hover"),
    ),
    Rule(
        code="motor_voltage",
        subject="the motors' cell count",
        unit="S",
        stage=Stage.DRIVE,
        demand=lambda v: v.cells,
        limit=lambda v: v.motor.max_cells,
        level=DANGER,
        message=lambda v: f"The motor is rated for {v.motor.max_cells:.0f}S, not {v.cells}S.",
        in_paper=True,
    ),
    Rule(
        code="esc_overload",
        subject="the ESC's current rating",
        unit="A",
        demand=lambda v: v.flight.fresh_current_a,
        limit=lambda v: v.esc.max_current_a,
        level=lambda v: CAUTION if _esc_survives_bursts(v) else DANGER,
        message=lambda v: (
            f"The ESC can burn{' if full throttle is held' * _esc_survives_bursts(v)}: {_esc_figures(v)}."
        ),
        gauge=Gauge("esc", "ESC", _FRESH),
        in_paper=True,
    ),
    Rule(
        code="esc_margin",
        subject="the ESC's current rating",
        unit="A",
        demand=lambda v: v.flight.fresh_current_a,
        limit=lambda v: v.esc.max_current_a / ESC_MARGIN,
        message=lambda v: f"The ESC has little margin: {_esc_figures(v)}.",
        unless=("esc_overload",),
        throttle_for=_fresh_throttle,
        in_paper=True,
    ),
    Rule(
        code="esc_voltage",
        subject="the ESC's cell count",
        stage=Stage.ESC,
        demand=lambda v: outside(v.cells, v.esc.min_cells, v.esc.max_cells),
        level=DANGER,
        message=lambda v: (
            f"The ESC takes {np.fmax(v.esc.min_cells, 1):.0f}S to {v.esc.max_cells:.0f}S, not {v.cells}S."
        ),
        in_paper=True,
    ),
    Rule(
        code="pack_overload",
        subject="the battery's current rating",
        unit="A",
        demand=lambda v: v.flight.fresh_pack_current_a,
        limit=_pack_rating_a,
        level=lambda v: CAUTION if _pack_survives_bursts(v) else DANGER,
        message=_pack_overload,
        gauge=Gauge("battery", "Battery", _FRESH),
    ),
    Rule(
        code="pack_margin",
        subject="the battery's current rating",
        unit="A",
        demand=lambda v: v.flight.fresh_pack_current_a,
        limit=lambda v: _pack_rating_a(v) / v.setting.constants.pack_margin,
        message=lambda v: f"The battery has little margin: it should be rated for {needed_pack_rating(v)}.",
        unless=("pack_overload",),
        throttle_for=lambda v, pack_a: throttle.for_pack_current(
            v.rotor, v.packs, v.hover, v.setting, pack_a
        ),
    ),
)
