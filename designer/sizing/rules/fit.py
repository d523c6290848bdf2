"""Whether the parts go together, and belong to their class. See "Fit" in docs/practical-method.md."""

import numpy as np

from catalog.propulsion.escs import LARGEST_ALL_IN_ONE_PROPELLER_IN, LARGEST_BOARD_PROPELLER_IN
from catalog.propulsion.units import NOMINAL_CELL_V, Floats
from designer.sizing.facts import ESC_KINDS, LAYOUT_BITS
from designer.sizing.methods import PRACTICAL
from designer.sizing.physics import airframe
from designer.sizing.rules.rule import CAUTION, DANGER, NOTE, Rule, Stage, fault, outside
from designer.sizing.vehicle import Vehicle

# Sellers round: a 5.1 inch propeller goes on a 5 inch frame. A duct leaves less room for that.
_OPEN_ROUNDING, _DUCT_ROUNDING, _MOST_ROUNDING_IN = 1.04, 1.025, 0.2
# The least share of the frame's largest propeller.
_OPEN_FILL, _DUCT_FILL = 0.82, 0.92
# These span the known builds: stator volume over propeller diameter squared, in mm³/in², and the take-off
# mass on each mm³ of stator, in grams.
_STATOR_FOR_PROPELLER = (20.0, 215.0)
_MOST_G_PER_STATOR_MM3 = 0.16
# Unloaded tip speed in m/s. Known FPV builds from 4.5 inch spin faster than the first, and all but one of
# the others, up to 13 inch, slower than the second.
_SLOWEST_FPV_TIP, _FASTEST_UTILITY_TIP = 195.0, 230.0
_STYLE_FROM_IN, _STYLE_TO_IN = 4.5, 13.0
_LEAST_BATTERY_SHARE = 0.27  # of the take-off mass; four in five known builds that are flown hard have more
_LARGEST_SMALL_BOARD_IN = 6.2
_WHOOP_BOARD_CELLS, _WHOOP_BOARD_KG = 2, 0.35
_MOTOR_OVER_SINGLE_ESC = 8.0  # in mass; assumed. A lighter ESC has no heat sink for hours of hovering


def _largest_propeller_in(v: Vehicle) -> Floats:
    frame = v.frame
    rounded_in = frame.max_prop_in * np.where(frame.ducted == 1, _DUCT_ROUNDING, _OPEN_ROUNDING)
    return np.minimum(rounded_in, frame.max_prop_in + _MOST_ROUNDING_IN)


def _crowding(v: Vehicle, clearance: float) -> Floats:
    return airframe.frame_diameter_m(v.rotor.diameter_m, v.setting.layout.arms, clearance) / v.wheelbase_m


def _too_large(v: Vehicle) -> Floats:
    """Larger than the frame's maker says, or so large that neighbours touch."""
    stated = np.where(v.frame.max_prop_stated, v.propeller.diameter_in / _largest_propeller_in(v), 0.0)
    return np.maximum(stated, _crowding(v, 1.0))


def _tight(v: Vehicle) -> Floats:
    """Larger than a frame of this size usually takes, or closer than the clearance that was asked for."""
    clearance = v.setting.constants.clearance
    asked = _crowding(v, clearance) if clearance > PRACTICAL.clearance else 0.0
    return np.fmax(v.propeller.diameter_in / _largest_propeller_in(v), asked)


def _differs(frame_has: Floats, wanted: Floats) -> Floats:
    """False where the frame's side is unknown."""
    return np.abs(frame_has - wanted) > 0


def free_tip_speed_m_s(v: Vehicle) -> Floats:
    return v.rotor.kv * v.cells * v.rotor.diameter_m * (NOMINAL_CELL_V * np.pi / 60)


def _wrong_style(v: Vehicle) -> Floats:
    tip_m_s, size_in = free_tip_speed_m_s(v), v.propeller.diameter_in
    # A motor that is rated for minutes of full throttle is a plain one, not an FPV motor.
    fpv_load = np.maximum(_SLOWEST_FPV_TIP / tip_m_s, fault(np.logical_not(v.motor.peak_rated)))
    load = np.where(v.kind.fpv, fpv_load, tip_m_s / _FASTEST_UTILITY_TIP)
    return np.where((size_in >= _STYLE_FROM_IN) & (size_in <= _STYLE_TO_IN), load, 0.0)


def heaviest_on_motors_kg(v: Vehicle) -> Floats:
    return v.motor.stator_mm3 * (v.setting.layout.rotors * _MOST_G_PER_STATOR_MM3 / 1000)


def least_battery_share(v: Vehicle) -> Floats:
    return np.where(v.kind.flown_hard, _LEAST_BATTERY_SHARE, 0.0)


def _board_too_small(v: Vehicle) -> Floats:
    esc = v.esc
    largest_in = np.where(esc.small_board, _LARGEST_SMALL_BOARD_IN, LARGEST_BOARD_PROPELLER_IN)
    largest_in = np.where(esc.kind == ESC_KINDS["aio"], LARGEST_ALL_IN_ONE_PROPELLER_IN, largest_in)
    on_board = np.maximum(v.propeller.diameter_in / largest_in, v.wheelbase_m / airframe.BOARD_DIAMETER_M)
    alone = np.where(esc.kind > 0, v.motor.mass_kg / (_MOTOR_OVER_SINGLE_ESC * esc.mass_kg), 0.0)
    return np.where(esc.channels > 1, on_board, alone)


def _wrong_kind_of_frame(v: Vehicle) -> Floats:
    """A class that uses only boards has no long arms."""
    long_arms = (v.kind.esc_kinds & ESC_KINDS["single"] == 0) & (v.wheelbase_m > airframe.BOARD_DIAMETER_M)
    return fault(_differs(v.frame.ducted, v.kind.ducted) | _differs(v.frame.fpv, v.kind.fpv) | long_arms)


def _wrong_kind_of_esc(v: Vehicle) -> Floats:
    esc = v.esc
    whoop_board = (esc.kind == ESC_KINDS["aio"]) & (esc.max_cells <= _WHOOP_BOARD_CELLS)
    unusual = (esc.kind > 0) & (esc.kind & v.kind.esc_kinds == 0)
    return fault(unusual | (whoop_board & (v.kind.max_takeoff_kg > _WHOOP_BOARD_KG)))


def _bolts_known(v: Vehicle) -> bool:
    return bool(v.motor.bolts_known and v.frame.bolts_known)


_CLASS = (
    Rule(
        code="class_propeller",
        subject="the class's propeller sizes",
        stage=Stage.DRIVE,
        demand=lambda v: outside(v.propeller.diameter_in, v.kind.min_prop_in, v.kind.max_prop_in),
        message=lambda v: (
            f"Its class flies propellers of {v.kind.min_prop_in:g} to {v.kind.max_prop_in:g} inches."
        ),
        of_class=True,
    ),
    Rule(
        code="class_cells",
        subject="the class's cell counts",
        stage=Stage.DRIVE,
        demand=lambda v: outside(v.cells, v.kind.min_cells, v.kind.max_cells),
        message=lambda v: f"Its class flies on {v.kind.min_cells:g}S to {v.kind.max_cells:g}S.",
        of_class=True,
    ),
    Rule(
        code="class_motor",
        subject="the kind of motor that the class uses",
        stage=Stage.DRIVE,
        demand=lambda v: np.fmax(
            outside(v.motor.stator_mm3, v.kind.min_stator_mm3, v.kind.max_stator_mm3), _wrong_style(v)
        ),
        message=lambda v: "Builds of its class use motors of another size or Kv.",
        of_class=True,
    ),
    Rule(
        code="class_layout",
        subject="the class's layouts",
        stage=Stage.LAYOUT,
        demand=lambda v: fault(v.kind.layouts & LAYOUT_BITS[v.setting.layout.key] == 0),
        message=lambda v: f"Its class is not usually built as a {v.setting.layout.label}.",
        of_class=True,
    ),
    Rule(
        code="class_frame",
        subject="the kind of frame that the class uses",
        stage=Stage.FRAME,
        demand=_wrong_kind_of_frame,
        message=lambda v: "The frame is made for another class of vehicle.",
        of_class=True,
    ),
    Rule(
        code="class_esc",
        subject="the kind of ESC that the class uses",
        stage=Stage.ESC,
        demand=_wrong_kind_of_esc,
        message=lambda v: "Builds of its class use another kind of ESC.",
        of_class=True,
    ),
    Rule(
        code="class_mass",
        subject="the class's take-off masses",
        demand=lambda v: outside(v.mass_kg, v.kind.min_takeoff_kg, v.kind.max_takeoff_kg),
        message=lambda v: (
            f"Builds of its class weigh {v.kind.min_takeoff_kg:g} to {v.kind.max_takeoff_kg:g} kg."
        ),
        slack=1.0,
        of_class=True,
    ),
    Rule(
        code="class_battery",
        subject="the size of battery that the class flies",
        demand=lambda v: least_battery_share(v) * v.mass_kg,
        limit=lambda v: v.packs.mass_kg,
        level=NOTE,
        message=lambda v: (
            "The battery is small for a craft that is flown hard: it will sag, and soon be empty."
        ),
        of_class=True,
    ),
    Rule(
        code="class_thrust",
        subject="the thrust that the class needs",
        demand=lambda v: v.flight.thrust_ratio * v.kind.least_thrust_to_weight,
        message=lambda v: (
            f"Its class needs at least {v.kind.least_thrust_to_weight:g} times the weight in thrust."
        ),
        unless=("cannot_hover", "sinks_before_reserve", "low_thrust"),
        of_class=True,
    ),
)
_MOTOR = (
    Rule(
        code="motor_size",
        subject="the motors' size against the propeller's",
        stage=Stage.DRIVE,
        demand=lambda v: outside(v.motor.stator_mm3 / v.propeller.diameter_in**2, *_STATOR_FOR_PROPELLER),
        message=lambda v: (
            f"The motor is {'small' if v.motor.stator_mm3 < 50 * v.propeller.diameter_in**2 else 'large'} "
            f"for a {v.propeller.diameter_in:g} inch propeller, beyond any build that we know of."
        ),
    ),
    Rule(
        code="motor_small",
        subject="the mass that motors of this size are flown with",
        unit="kg",
        demand=lambda v: v.mass_kg,
        limit=heaviest_on_motors_kg,
        message=lambda v: "It is heavier than any build that we know of on motors of this size.",
        unless=("cannot_hover", "motor_hover_load"),
    ),
)
_FRAME = (
    Rule(
        code="frame_too_small",
        subject="the frame's largest propeller",
        stage=Stage.FRAME,
        demand=_too_large,
        level=DANGER,
        message=lambda v: f"{v.propeller.diameter_in:g} inch propellers do not fit this frame.",
        in_paper=True,
    ),
    Rule(
        code="frame_tight",
        subject="the room between the propellers",
        stage=Stage.FRAME,
        demand=_tight,
        message=lambda v: f"{v.propeller.diameter_in:g} inch propellers are a tight fit. Measure the frame.",
        unless=("frame_too_small",),
    ),
    Rule(
        code="frame_too_large",
        subject="the propeller size that the frame is made for",
        stage=Stage.FRAME,
        demand=lambda v: v.frame.max_prop_in * np.where(v.frame.ducted == 1, _DUCT_FILL, _OPEN_FILL),
        limit=lambda v: v.propeller.diameter_in,
        level=NOTE,
        message=lambda v: (
            f"The frame is made for larger propellers, of about {v.frame.max_prop_in:.2g} inches."
        ),
    ),
    Rule(
        code="frame_layout",
        subject="the frame's number of arms",
        stage=Stage.FRAME,
        demand=lambda v: fault(_differs(v.frame.arms, v.setting.layout.arms)),
        level=DANGER,
        message=lambda v: f"The frame has {v.frame.arms:g} arms; this layout needs {v.setting.layout.arms}.",
        in_paper=True,
    ),
    Rule(
        code="frame_coaxial",
        subject="the frame's number of motor mounts",
        stage=Stage.FRAME,
        demand=lambda v: fault(_differs(v.frame.coaxial, v.setting.layout.coaxial)),
        message=lambda v: (
            f"The frame is made for {'two motors' if v.frame.coaxial else 'one motor'} on each arm."
        ),
        unless=("frame_layout",),
    ),
    Rule(
        code="motor_mount",
        subject="the bolt pattern",
        stage=Stage.FRAME,
        demand=lambda v: fault(v.motor.bolts & v.frame.bolts == 0),
        level=lambda v: DANGER if _bolts_known(v) else CAUTION,
        message=lambda v: (
            "The motors' bolt pattern is not one that the frame takes."
            if _bolts_known(v)
            else "Motors of this size do not usually bolt on to a frame of this size. Check the patterns."
        ),
    ),
    Rule(
        code="frame_load",
        subject="the load that the frame bears",
        unit="kg",
        demand=lambda v: v.mass_kg,
        limit=lambda v: v.frame.load_kg,
        message=lambda v: "This is heavy for so light a frame. Check that it bears the load.",
        in_paper=True,
    ),
)
_ESC = (
    Rule(
        code="esc_size",
        subject="the ESC's size",
        stage=Stage.ESC,
        demand=_board_too_small,
        message=lambda v: (
            "This board is made for smaller vehicles: shorter arms and smaller propellers."
            if v.esc.channels > 1
            else "This ESC is very light for such a motor, and may run hot in a long hover."
        ),
    ),
    Rule(
        code="esc_boards",
        subject="the ESC's number of channels",
        stage=Stage.ESC,
        demand=lambda v: fault(v.esc.has_controller & (v.esc_count > 1)),
        message=lambda v: (
            "This board includes the flight controller, and drives too few motors for this layout."
        ),
    ),
    Rule(
        code="esc_mount",
        subject="the frame's stack size",
        stage=Stage.ESC,
        demand=lambda v: fault(v.esc.stacks & v.frame.stacks == 0),
        message=lambda v: "The ESC's mounting holes do not match the frame's.",
    ),
)
RULES = (*_MOTOR, *_FRAME, *_ESC, *_CLASS)
