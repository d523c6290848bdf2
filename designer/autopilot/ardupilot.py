"""Starting parameters for ArduPilot Copter 4. Its voltages are for the whole pack."""

from collections.abc import Iterator
from itertools import chain

from designer.autopilot.hover import can_hover, estimate_hover, hover_warnings
from designer.autopilot.output_limit import unreachable_limit_warnings, written_limit
from designer.autopilot.parameters import (
    CANNOT_HOVER,
    Finding,
    LeftOut,
    Parameter,
    ParameterSet,
    check_version,
    collect,
    hover_findings,
)
from designer.autopilot.thrust_curve import NoCurve, demand_for, fit_thrust_curve
from designer.autopilot.vehicle import SEA_LEVEL_AIR_DENSITY, Vehicle

FRAME_CLASS = {"quad": 1, "hexa": 2, "octo": 3, "x8": 4, "y6": 5, "tri": 7}

DEFAULT_SPIN_MIN = 0.15
DEFAULT_SPIN_MAX = 0.95
LOWEST_DOCUMENTED_SPIN_MAX = 0.9  # the firmware itself takes any value
DEFAULT_EXPO = 0.65
HOVER_RANGE = (0.125, 0.68)  # the firmware clamps it to 0.125 to 0.6875
DENSITY_RATIO_RANGE = (0.5, 1.25)  # within which the firmware corrects for the air
CAUTIOUS_HOVER = 0.25  # the tuning guide's value for a first flight
LOWEST_COMPENSATION_V = 6.0
HIGHEST_VOLT_MAX_V = 53.0

# The empty voltages and the steps above them are those of Mission Planner's initial parameter set-up.
FULL_CELL_V = {"LiPo": 4.2, "LiHV": 4.35, "Li-ion": 4.2}
EMPTY_CELL_V = {"LiPo": 3.3, "LiHV": 3.3, "Li-ion": 2.8}
CRITICAL_STEP_V = 0.2
LOW_STEP_V = 0.3
ARMING_STEP_V = 0.1
LOW_CAPACITY_SHARE = 0.2  # from the battery failsafe guide

LOADING = (
    "For Copter 4. First set up the battery monitor (BATT_MONITOR) and reboot: the other BATT_ parameters "
    "are hidden until then. Load the file in Mission Planner's Full Parameter List and write it, or use "
    "MAVProxy's 'param load'. Then reboot."
)


def ardupilot_parameters(vehicle: Vehicle, version: str | None = None) -> ParameterSet:
    """The parameters for every release of Copter 4, so there is no version to choose."""
    check_version("ArduPilot", version, ())
    return collect(
        chain(_frame(vehicle), _motors(vehicle), _compensation(vehicle), _battery(vehicle)), LOADING
    )


def _frame(vehicle: Vehicle) -> Iterator[Finding]:
    yield Parameter("FRAME_CLASS", FRAME_CLASS[vehicle.layout], f"The layout: {vehicle.layout}.")
    yield LeftOut(
        "FRAME_TYPE",
        "It depends on how you order and spin the motors. Set it, and check it with the motor test.",
    )


def _motors(vehicle: Vehicle) -> Iterator[Finding]:
    spin_max = min(written_limit(vehicle), DEFAULT_SPIN_MAX)
    if vehicle.throttle_limit is not None:
        yield from unreachable_limit_warnings(vehicle)
        yield Parameter(
            "MOT_SPIN_MAX",
            spin_max,
            "Highest output of each motor. It keeps the current within the ratings on a fresh pack.",
        )
    if spin_max < LOWEST_DOCUMENTED_SPIN_MAX:
        yield (
            f"MOT_SPIN_MAX is {spin_max}, below its documented {LOWEST_DOCUMENTED_SPIN_MAX}. The firmware "
            "obeys it, but a ground station may query or refuse it. Read it back before you fly: nothing "
            "else holds the throttle limit."
        )
    yield from _thrust(vehicle, spin_max)
    yield LeftOut(
        "MOT_SPIN_ARM, MOT_SPIN_MIN",
        "They depend on where your ESCs start the motors. Find them with the motor test.",
    )


def _thrust(vehicle: Vehicle, spin_max: float) -> Iterator[Finding]:
    try:
        curve = fit_thrust_curve(
            vehicle.bench_throttle_pct, vehicle.bench_thrust_n, DEFAULT_SPIN_MIN, spin_max
        )
    except NoCurve as reason:
        yield LeftOut(
            "MOT_THST_EXPO",
            f"{reason} The default is {DEFAULT_EXPO}. ArduPilot's guide suggests 0.55 for 5 inch propellers, "
            "0.65 for 10 inch and 0.75 for 20 inch, but 0 to 0.2 for ESCs that straighten the curve "
            "themselves.",
        )
        yield from _hover(vehicle, spin_max, None)
    else:
        yield Parameter("MOT_THST_EXPO", curve.expo, curve.note)
        yield from _hover(vehicle, spin_max, curve.expo)


def _hover(vehicle: Vehicle, spin_max: float, fitted_expo: float | None) -> Iterator[Finding]:
    hover = estimate_hover(vehicle)
    if not can_hover(vehicle, hover, spin_max):
        yield LeftOut("MOT_THST_HOVER", CANNOT_HOVER)
        yield CANNOT_HOVER
        return
    yield from hover_warnings(hover, DEFAULT_SPIN_MIN, "MOT_SPIN_MIN and MOT_SPIN_ARM")

    # ArduPilot scales its thrust demand up as the pack empties and as the air thins, so its hover value is
    # the one for a fresh pack at sea level.
    output = hover.fresh if _can_compensate(vehicle) else hover.half_empty
    thinnest, densest = DENSITY_RATIO_RANGE
    to_sea_level = min(max(vehicle.air_density / SEA_LEVEL_AIR_DENSITY, thinnest), densest)
    expo = DEFAULT_EXPO if fitted_expo is None else fitted_expo
    demand = demand_for(output, expo, DEFAULT_SPIN_MIN, spin_max) * to_sea_level
    basis = "Estimated for this thrust curve at the design's take-off mass; lower it to fly lighter."
    if fitted_expo is None:
        demand = min(demand, CAUTIOUS_HOVER)
        basis = f"With no thrust curve it is kept at {CAUTIOUS_HOVER} or less, as ArduPilot's guide advises."
    note = f"Share of thrust needed to hover, not a stick position. {basis} ArduPilot learns it in flight."
    yield from hover_findings("MOT_THST_HOVER", demand, HOVER_RANGE, note)


def _pack_v(vehicle: Vehicle, cell_v: float) -> float:
    return round(float(vehicle.cells * cell_v), 2)


def _can_compensate(vehicle: Vehicle) -> bool:
    # MOT_BAT_VOLT_MIN's own ceiling, 42 V, is never reached by a pack that passes this.
    return LOWEST_COMPENSATION_V <= _pack_v(vehicle, FULL_CELL_V[vehicle.chemistry]) <= HIGHEST_VOLT_MAX_V


def _compensation(vehicle: Vehicle) -> Iterator[Finding]:
    full_v = _pack_v(vehicle, FULL_CELL_V[vehicle.chemistry])
    empty_v = _pack_v(vehicle, EMPTY_CELL_V[vehicle.chemistry])
    if not _can_compensate(vehicle):
        yield LeftOut(
            "MOT_BAT_VOLT_MAX, MOT_BAT_VOLT_MIN",
            f"A full pack's {full_v:g} V is outside the documented {LOWEST_COMPENSATION_V:g} to "
            f"{HIGHEST_VOLT_MAX_V:g} V, so thrust is not corrected as the pack empties.",
        )
        return
    yield Parameter(
        "MOT_BAT_VOLT_MAX",
        full_v,
        "Volts of the full pack at rest. Thrust is corrected as it falls from here.",
    )
    note = "Volts of the pack at rest below which thrust is corrected no further."
    if empty_v < LOWEST_COMPENSATION_V:
        note += f" Limited to the lowest documented value; the pack is empty at {empty_v:g} V."
    yield Parameter("MOT_BAT_VOLT_MIN", max(empty_v, LOWEST_COMPENSATION_V), note)


def _capacity(capacity_mah: float | None) -> Iterator[Finding]:
    if capacity_mah is None:
        yield LeftOut("BATT_CAPACITY, BATT_LOW_MAH", "The pack's capacity is not known.")
        yield (
            "Until you set BATT_CAPACITY, ArduPilot shows the charge left of a default pack, which may be "
            "far larger than yours. Only the voltage will warn of a low battery."
        )
        return
    yield Parameter("BATT_CAPACITY", round(float(capacity_mah)), "The battery's capacity in mAh.")
    yield Parameter(
        "BATT_LOW_MAH",
        round(float(capacity_mah) * LOW_CAPACITY_SHARE),
        f"The battery counts as low with this many mAh ({LOW_CAPACITY_SHARE:.0%}) left. "
        "It needs a calibrated current sensor, and a full pack at power-up.",
    )


def _battery(vehicle: Vehicle) -> Iterator[Finding]:
    empty_v = EMPTY_CELL_V[vehicle.chemistry]
    low_v = _pack_v(vehicle, empty_v + LOW_STEP_V)
    yield from _capacity(vehicle.capacity_mah)
    yield Parameter(
        "BATT_ARM_VOLT",
        round(low_v + ARMING_STEP_V * (int(vehicle.cells) - 1), 2),
        "Volts of the pack below which the vehicle refuses to arm.",
    )
    yield Parameter(
        "BATT_LOW_VOLT", low_v, "Volts of the pack under load at which the battery counts as low."
    )
    yield Parameter(
        "BATT_CRT_VOLT",
        _pack_v(vehicle, empty_v + CRITICAL_STEP_V),
        "Volts of the pack under load at which the battery counts as critical.",
    )
    yield LeftOut(
        "BATT_FS_LOW_ACT, BATT_FS_CRT_ACT",
        "The right action depends on where you fly and on having GPS. Until you set them, a low battery "
        "only sounds an alarm. ArduPilot's guide suggests 2 (return) and 1 (land).",
    )
