"""Starting parameters for PX4. Its voltages are for one cell."""

from collections.abc import Iterator
from itertools import chain

from designer.autopilot.hover import Hover, can_hover, estimate_hover, hover_warnings
from designer.autopilot.parameters import (
    CANNOT_HOVER,
    Finding,
    LeftOut,
    Parameter,
    ParameterSet,
    check_version,
    collect,
    hover_findings,
    overcurrent_warning,
    round_down,
)
from designer.autopilot.thrust_curve import NoCurve, demand_for, fit_thrust_curve, output_for
from designer.autopilot.vehicle import Vehicle

DEFAULT_DSHOT_MIN = 0.055
HOVER_RANGE = (0.1, 0.8)
SUGGESTED_EXPO = 0.3  # the tuning guide's start. At the default, 0, the same demand gives less output
DEFAULT_THR_MIN = 0.12
LOWEST_THR_MIN = 0.05
DEFAULT_MANTHR_MIN = 0.08
MAX_CELLS = 16
MAX_CAPACITY_MAH = 100_000

# From PX4's battery guide and defaults. They have no LiHV: it is LiPo with 0.15 V more when full.
CHARGED_CELL_V = {"LiPo": 4.05, "LiHV": 4.2, "Li-ion": 4.05}
EMPTY_CELL_V = {"LiPo": 3.6, "LiHV": 3.6, "Li-ion": 3.0}
CAPACITY_SHARE = 0.9

LOADING = (
    "First choose the airframe, because that resets parameters. In QGroundControl's Parameters view choose "
    "Tools, then Load from file. Then reboot."
)


def px4_parameters(vehicle: Vehicle, version: str | None = None) -> ParameterSet:
    """The parameters for every release with BAT1_ names, so there is no version to choose."""
    check_version("PX4", version, ())
    return collect(chain(_limit(vehicle), _thrust(vehicle), _battery(vehicle), _airframe(vehicle)), LOADING)


def _limit(vehicle: Vehicle) -> Iterator[Finding]:
    if round_down(vehicle.highest_output) < 1:
        yield LeftOut("MPC_THR_MAX", "It limits total thrust, not each motor, so it cannot protect a motor.")
        yield overcurrent_warning(
            vehicle.highest_output,
            "This file does NOT prevent that: the limit belongs in each motor's output range, or in the ESC. "
            "Its values are for unlimited motors, so raise MPC_THR_HOVER once you have set the limit.",
        )


def _thrust(vehicle: Vehicle) -> Iterator[Finding]:
    try:
        curve = fit_thrust_curve(vehicle.bench_throttle_pct, vehicle.bench_thrust_n, DEFAULT_DSHOT_MIN, 1.0)
    except NoCurve as reason:
        yield LeftOut(
            "THR_MDL_FAC", f"{reason} PX4's guide suggests starting at {SUGGESTED_EXPO} and tuning in flight."
        )
        yield from _hover(vehicle, None)
    else:
        yield Parameter("THR_MDL_FAC", curve.expo, f"{curve.note} Set it before you tune the rates.")
        yield from _hover(vehicle, curve.expo)


def _hover(vehicle: Vehicle, fitted_expo: float | None) -> Iterator[Finding]:
    hover = estimate_hover(vehicle)
    if not can_hover(vehicle, hover, 1.0):
        yield LeftOut("MPC_THR_HOVER", CANNOT_HOVER)
        yield CANNOT_HOVER
        return
    yield from hover_warnings(hover, DEFAULT_DSHOT_MIN, "DSHOT_MIN")
    if fitted_expo is None:
        yield (
            "With no thrust curve, MPC_THR_HOVER is a cautious estimate for a THR_MDL_FAC from 0 to "
            f"{SUGGESTED_EXPO}. Make the first flight in Stabilized mode, raise the throttle gently, and "
            "correct the value from the log."
        )
    expo = SUGGESTED_EXPO if fitted_expo is None else fitted_expo
    # By default PX4 does not correct for voltage, so the middle of the flight is the best single value.
    demand = demand_for(hover.half_empty, expo, DEFAULT_DSHOT_MIN, 1.0)
    yield from hover_findings(
        "MPC_THR_HOVER",
        demand,
        HOVER_RANGE,
        "Share of thrust needed to hover on a half-empty pack, not a stick position. Estimated for this "
        "THR_MDL_FAC at the design's take-off mass; lower it to fly lighter.",
    )
    yield from _least_thrust(hover, demand, expo)


def _least_thrust(hover: Hover, hover_demand: float, expo: float) -> Iterator[Finding]:
    """PX4 never asks for less than these, so a vehicle that hovers near them has no way down."""
    wanted = round_down(min(hover_demand / 2, demand_for(hover.safe_floor, expo, DEFAULT_DSHOT_MIN, 1.0)))
    if wanted >= DEFAULT_THR_MIN:
        return
    least = max(wanted, LOWEST_THR_MIN)
    yield Parameter(
        "MPC_THR_MIN",
        least,
        f"Least thrust in modes that control height. The default, {DEFAULT_THR_MIN}, is too near a hover.",
    )
    if wanted < DEFAULT_MANTHR_MIN:
        yield Parameter(
            "MPC_MANTHR_MIN",
            wanted,
            f"Thrust at lowest stick in Stabilized mode. The default, {DEFAULT_MANTHR_MIN}, is too near a "
            "hover.",
        )
    if least > hover_demand / 2 or not hover.descends_at(output_for(least, expo, DEFAULT_DSHOT_MIN, 1.0)):
        yield (
            f"Do not use Altitude, Position, Mission, Return or Land, nor a failsafe that does: MPC_THR_MIN "
            f"goes no lower than {LOWEST_THR_MIN} and the vehicle hovers at about {hover_demand:.2f}, so it "
            "may not descend in them. Add mass, or fit smaller propellers."
        )
    yield (
        "The least thrust is lowered so that this light vehicle can come down. It has less control of its "
        "attitude there, unless you turn on MC_AIRMODE. Try a descent with height to spare."
    )


def _battery(vehicle: Vehicle) -> Iterator[Finding]:
    if vehicle.cells <= MAX_CELLS:
        yield Parameter("BAT1_N_CELLS", int(vehicle.cells), "Cells in series.")
    else:
        yield LeftOut(
            "BAT1_N_CELLS", f"PX4 lists up to {MAX_CELLS} cells, and this pack has {vehicle.cells}."
        )
        yield "Without BAT1_N_CELLS, PX4 cannot tell the charge from the voltage. Do not trust its warnings."
    yield Parameter(
        "BAT1_V_CHARGED",
        CHARGED_CELL_V[vehicle.chemistry],
        "Volts of one cell that count as full: a little under the charger's, on purpose.",
    )
    yield Parameter(
        "BAT1_V_EMPTY",
        EMPTY_CELL_V[vehicle.chemistry],
        "Volts of one cell that count as empty, after PX4 has allowed for the sag under load. "
        "Voltage falls fast near the end, so land at the first warning.",
    )
    yield _capacity(vehicle.capacity_mah)
    yield LeftOut(
        "COM_LOW_BAT_ACT",
        "The right action depends on where you fly and on having GPS. By default a low battery only gives "
        "a warning.",
    )


def _capacity(labelled_mah: float | None) -> Finding:
    by_voltage = "PX4 will judge the charge by voltage alone."
    if labelled_mah is None:
        return LeftOut("BAT1_CAPACITY", f"The pack's capacity is not known. {by_voltage}")
    capacity_mah = float(round(labelled_mah * CAPACITY_SHARE))
    if capacity_mah > MAX_CAPACITY_MAH:
        return LeftOut(
            "BAT1_CAPACITY",
            f"{capacity_mah:,.0f} mAh is above the documented {MAX_CAPACITY_MAH:,}. {by_voltage}",
        )
    return Parameter(
        "BAT1_CAPACITY",
        capacity_mah,
        f"In mAh: {CAPACITY_SHARE:.0%} of the labelled capacity, as PX4's guide advises. "
        "It needs a calibrated current sensor.",
    )


def _airframe(vehicle: Vehicle) -> Iterator[Finding]:
    yield LeftOut(
        "SYS_AUTOSTART",
        f"The airframe ({vehicle.layout}), its geometry and its outputs depend on your wiring. "
        "Set them in QGroundControl.",
    )
