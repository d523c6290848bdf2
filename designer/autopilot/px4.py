"""Starting parameters for PX4. Its voltages are for one cell."""

from collections.abc import Iterator
from itertools import chain

from designer.autopilot.parameters import (
    CANNOT_HOVER,
    Finding,
    LeftOut,
    Parameter,
    ParameterSet,
    collect,
    hover_findings,
    overcurrent_warning,
)
from designer.autopilot.thrust_curve import NoCurve, fit_thrust_curve
from designer.autopilot.vehicle import Vehicle

DEFAULT_DSHOT_MIN = 0.055
HOVER_RANGE = (0.1, 0.8)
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


def px4_parameters(vehicle: Vehicle) -> ParameterSet:
    return collect(chain(_thrust(vehicle), _battery(vehicle), _outputs(vehicle)), LOADING)


def _thrust(vehicle: Vehicle) -> Iterator[Finding]:
    curve = None
    try:
        curve = fit_thrust_curve(vehicle.bench_throttle_pct, vehicle.bench_thrust_n, DEFAULT_DSHOT_MIN, 1.0)
    except NoCurve as reason:
        yield LeftOut("THR_MDL_FAC", f"{reason} PX4's guide suggests starting at 0.3 and tuning in flight.")
    else:
        yield Parameter("THR_MDL_FAC", curve.expo, f"{curve.note} Set it before you tune the rates.")

    if vehicle.thrust_ratio >= 1:
        yield LeftOut("MPC_THR_HOVER", CANNOT_HOVER)
        yield CANNOT_HOVER
    elif curve is None:
        yield LeftOut(
            "MPC_THR_HOVER",
            f"Its value depends on the thrust curve. Hovering takes about {vehicle.thrust_ratio:.0%} of full "
            "thrust, and PX4's default of 0.5 may be far off: make the first flight in Stabilized mode, "
            "raise the throttle gently, and read the hover thrust from the log.",
        )
    else:
        # By default PX4 does not correct for voltage, so the middle of the flight is the best single value.
        yield from hover_findings(
            "MPC_THR_HOVER",
            curve.hover_demand(vehicle.thrust_ratio),
            HOVER_RANGE,
            "Share of thrust needed to hover on a half-empty pack, not a stick position. Estimated for this "
            "THR_MDL_FAC at the design's take-off mass; lower it to fly lighter.",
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
    capacity_mah = float(round(vehicle.capacity_mah * CAPACITY_SHARE))
    if capacity_mah <= MAX_CAPACITY_MAH:
        yield Parameter(
            "BAT1_CAPACITY",
            capacity_mah,
            f"In mAh: {CAPACITY_SHARE:.0%} of the labelled capacity, as PX4's guide advises. "
            "It needs a calibrated current sensor.",
        )
    else:
        yield LeftOut(
            "BAT1_CAPACITY",
            f"{capacity_mah:,.0f} mAh is above the documented {MAX_CAPACITY_MAH:,}. "
            "PX4 will judge the charge by voltage alone.",
        )
    yield LeftOut(
        "COM_LOW_BAT_ACT",
        "The right action depends on where you fly and on having GPS. By default a low battery only gives "
        "a warning.",
    )


def _outputs(vehicle: Vehicle) -> Iterator[Finding]:
    yield LeftOut(
        "SYS_AUTOSTART",
        f"The airframe ({vehicle.layout}), its geometry and its outputs depend on your wiring. "
        "Set them in QGroundControl.",
    )
    if vehicle.throttle_limit is not None and vehicle.throttle_limit < 1:
        yield LeftOut("MPC_THR_MAX", "It limits total thrust, not each motor, so it cannot protect a motor.")
        yield overcurrent_warning(
            vehicle.throttle_limit,
            "This file does NOT prevent that: the limit belongs in each motor's output range, or in the ESC.",
        )
