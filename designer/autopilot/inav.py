"""Starting settings for INAV. Its voltages are for one cell, and its throttles in microseconds."""

import math
from collections.abc import Iterator
from itertools import chain

from designer.autopilot.cell_alarms import CELL_VOLTAGES, CELLS_NOTE, EMPTY_NOTE, WARNING_NOTE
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
    overcurrent_warning,
    round_down,
)
from designer.autopilot.vehicle import Vehicle

# The throttle that gives full output: max_throttle's default in 7, and fixed since.
TOP_US = {"7": 1850, "8": 2000, "9": 2000}
VERSIONS = tuple(TOP_US)
ZERO_US = 1000
DEFAULT_IDLE = 0.15
MAX_CELLS = 12
MAX_CELL_VOLTAGE = 500

PRESETS = {
    "quad": "quad X",
    "hexa": "hexa X",
    "octo": "flat octo X",
    "x8": "X8",
    "y6": "Y6",
    "tri": "tricopter",
}

LOADING = (
    "First apply the configurator's defaults for your kind of vehicle and its mixer preset. Then paste the "
    "whole file into the CLI tab. It changes the battery profile that is active, then saves and reboots. "
    "Read the replies: no line may be refused."
)


def inav_parameters(vehicle: Vehicle, version: str | None = None) -> ParameterSet:
    """The settings for one of VERSIONS or, with no version, values that are safe in all of them."""
    check_version("INAV", version, VERSIONS)
    findings = chain(
        _limit(vehicle), _height(vehicle, version), _voltages(vehicle), _capacity(vehicle), _motors(vehicle)
    )
    return collect(findings, LOADING)


def _throttle_scale(vehicle: Vehicle) -> float:
    """INAV scales only the part of the throttle that is above idle."""
    return round_down((written_limit(vehicle) - DEFAULT_IDLE) / (1 - DEFAULT_IDLE))


def _limit(vehicle: Vehicle) -> Iterator[Finding]:
    if written_limit(vehicle) == 1:
        return
    yield overcurrent_warning(
        vehicle.highest_output,
        "This file does NOT prevent that for each motor: INAV limits only the common throttle, so a sharp "
        "manoeuvre can still take one motor beyond it. Only a limit in the ESCs can, with throttle_scale "
        "back at 1.",
    )
    yield from unreachable_limit_warnings(vehicle)
    yield Parameter(
        "throttle_scale",
        _throttle_scale(vehicle),
        f"Scales the throttle above idle, so that full stick gives at most {written_limit(vehicle):.0%} "
        f"output with a throttle_idle of {DEFAULT_IDLE * 100:g} or less. It holds for the active battery "
        "profile only: set it in every profile that you fly.",
    )


def _height(vehicle: Vehicle, version: str | None) -> Iterator[Finding]:
    hover, scale = estimate_hover(vehicle), _throttle_scale(vehicle)
    if not can_hover(vehicle, hover, DEFAULT_IDLE + scale * (1 - DEFAULT_IDLE)):
        yield LeftOut("nav_mc_hover_thr", CANNOT_HOVER)
        yield CANNOT_HOVER
        return
    yield from hover_warnings(hover, DEFAULT_IDLE, "throttle_idle and with it nav_mc_hover_thr")

    share = DEFAULT_IDLE + max(hover.half_empty - DEFAULT_IDLE, 0) / scale
    hover_us = {
        name: math.floor(round(ZERO_US + share * (top_us - ZERO_US), 6)) for name, top_us in TOP_US.items()
    }
    note = (
        "Throttle at which the modes that control height expect to hover. Estimated for a half-empty pack, "
        "this file's throttle_scale and the default throttle_idle. Check it in a hover before you use them."
    )
    if not version:
        note += (
            f" No version was chosen, so this is 7's value, the lower one. From 8 on, set {hover_us['8']}."
        )
    elif version == "7":
        note += f" It is for the default max_throttle, {TOP_US['7']}; with 2000, set {hover_us['8']}."
    yield Parameter("nav_mc_hover_thr", hover_us[version or "7"], note)


def _voltages(vehicle: Vehicle) -> Iterator[Finding]:
    cell, counted = CELL_VOLTAGES[vehicle.chemistry], min(int(vehicle.cells), MAX_CELLS)
    too_many = f"INAV counts up to {MAX_CELLS} cells, and this pack has {vehicle.cells}."

    def per_counted_cell(voltage: int) -> int:
        return math.ceil(voltage * int(vehicle.cells) / counted)

    if per_counted_cell(cell.warning) >= MAX_CELL_VOLTAGE:
        yield LeftOut("bat_cells and the cell voltages", too_many)
        yield f"{too_many} Its battery alarms will come too late or never."
        return
    if counted < vehicle.cells:
        yield (
            f"{too_many} This file sets {MAX_CELLS} and raises the cell voltages to match, so the alarms "
            "come at the right pack voltage. The cell voltage and the charge on display will read too high."
        )
    yield Parameter("bat_cells", counted, CELLS_NOTE)
    yield Parameter(
        "vbat_cell_detect_voltage",
        min(per_counted_cell(cell.highest), MAX_CELL_VOLTAGE),
        "In 0.01 V: a little above a charged cell. INAV recognises a pack by it.",
    )
    yield Parameter(
        "vbat_max_cell_voltage",
        min(per_counted_cell(cell.charged), MAX_CELL_VOLTAGE),
        f"In 0.01 V: a charged {vehicle.chemistry} cell.",
    )
    yield Parameter("vbat_warning_cell_voltage", per_counted_cell(cell.warning), WARNING_NOTE)
    yield Parameter("vbat_min_cell_voltage", per_counted_cell(cell.empty), EMPTY_NOTE)


def _capacity(vehicle: Vehicle) -> Iterator[Finding]:
    if vehicle.capacity_mah is None:
        yield LeftOut(
            "battery_capacity",
            "The pack's capacity is not known. At its default of 0, INAV judges the charge by voltage alone.",
        )
        return
    yield Parameter("battery_capacity_unit", "MAH", "The unit of the capacity.")
    yield Parameter(
        "battery_capacity",
        round(float(vehicle.capacity_mah)),
        "In mAh. It needs a calibrated current sensor.",
    )
    yield LeftOut(
        "battery_capacity_warning, battery_capacity_critical",
        "Once both are set, the alarms go by the charge used instead of the voltage. Set them only after you "
        "have calibrated the current sensor.",
    )


def _motors(vehicle: Vehicle) -> Iterator[Finding]:
    yield LeftOut(
        "throttle_idle", "It depends on where your ESCs run the motors reliably. Find it in the Outputs tab."
    )
    yield LeftOut(
        "motor_poles", "Count the magnets in a motor's bell. INAV needs it to work out the motors' speed."
    )
    yield LeftOut(
        "platform_type, mmix",
        "They fix the order of the motors, which depends on your wiring. In the Mixer tab apply the "
        f"{PRESETS[vehicle.layout]} preset, and check each motor's place and direction with the propellers "
        "off.",
    )
