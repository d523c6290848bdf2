"""Starting settings for Betaflight. Its voltages are for one cell, and its throttles in microseconds."""

import math
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from designer.autopilot.cell_alarms import CELL_VOLTAGES, CELLS_NOTE, EMPTY_NOTE, WARNING_NOTE
from designer.autopilot.hover import Hover, can_hover, estimate_hover, hover_warnings
from designer.autopilot.output_limit import unreachable_limit_warnings, written_limit
from designer.autopilot.parameters import (
    CANNOT_HOVER,
    Finding,
    LeftOut,
    Parameter,
    ParameterSet,
    check_version,
    collect,
)
from designer.autopilot.vehicle import Vehicle

VERSIONS = ("4.4", "4.5", "2025.12", "2026.6")
VERSIONS_WITH_KV = VERSIONS[1:]

MIXERS = {"quad": "QUADX", "hexa": "HEX6X", "octo": "OCTOFLATX", "x8": "OCTOX8", "y6": "Y6", "tri": "TRI"}
MAX_CELLS = 24
MAX_CAPACITY_MAH = 20_000
MAX_KV = 40_000
DEFAULT_IDLE = 0.055
DEFAULT_ANALOG_IDLE = 0.07

# A throttle runs from min_check, which gives the idle output, to the top, which gives the limit.
IDLE_US, TOP_US = 1050, 2000
DEFAULT_HOVER_US = 1275
DEFAULT_LEAST_US = 1100
LOWEST_DEFAULT_MOST_US = 1600
RAISED_MOST_US = 1900
CLIMB_ROOM_US = 200
HOVER_TOLERANCE_US = 50


class _HeightControl(NamedTuple):
    """What some versions call the throttles of GPS Rescue and altitude hold."""

    versions: tuple[str, ...]
    hover: str
    least: str
    most: str
    lowest_hover_us: int


HIGHEST_HOVER_US = 1700
HEIGHT_CONTROLS = (
    _HeightControl(
        VERSIONS[:2],
        "gps_rescue_throttle_hover",
        "gps_rescue_throttle_min",
        "gps_rescue_throttle_max",
        IDLE_US,
    ),
    _HeightControl(VERSIONS[2:], "ap_hover_throttle", "ap_throttle_min", "ap_throttle_max", 1100),
)

LOADING = (
    "Paste the whole file into the CLI tab of the Betaflight app. It changes the profiles that are active, "
    "then saves and reboots. Read the replies: a build without GPS Rescue or altitude hold refuses their "
    "settings, and no other line may be refused."
)


def betaflight_parameters(vehicle: Vehicle, version: str | None = None) -> ParameterSet:
    """The settings for one of VERSIONS or, with no version, those that all of them take."""
    check_version("Betaflight", version, VERSIONS)
    findings = chain(_limit(vehicle), _height(vehicle, version), _battery(vehicle), _motors(vehicle, version))
    return collect(findings, LOADING)


def _only_in(versions: tuple[str, ...], version: str | None, found: Iterable[Finding]) -> Iterator[Finding]:
    """Findings that only `versions` take. With no version chosen, each value is named but not set."""
    for finding in found:
        if version in versions:
            yield finding
        elif not version and isinstance(finding, Parameter):
            yield LeftOut(
                finding.name,
                f"Only some versions take it ({', '.join(versions)}). There, set it to {finding.value}.",
            )


def _limit(vehicle: Vehicle) -> Iterator[Finding]:
    limit = written_limit(vehicle)
    if limit == 1:
        return
    yield from unreachable_limit_warnings(vehicle)
    analog_pct = math.floor(100 * (limit - DEFAULT_ANALOG_IDLE) / (1 - DEFAULT_ANALOG_IDLE))
    yield Parameter(
        "motor_output_limit",
        round(100 * limit),
        "Highest output of each motor, in per cent. It keeps the current within the ratings on a fresh pack. "
        "It holds for the active PID profile only: set it in every profile that you fly. This value is for "
        f"DShot; with an analog ESC protocol set {analog_pct}.",
    )


def _throttle_us(output: float, top: float) -> int:
    """The throttle that gives this motor output, rounded down."""
    share = max(output - DEFAULT_IDLE, 0) / (top - DEFAULT_IDLE)
    return math.floor(round(IDLE_US + (TOP_US - IDLE_US) * share, 6))


def _height(vehicle: Vehicle, version: str | None) -> Iterator[Finding]:
    hover, top = estimate_hover(vehicle), written_limit(vehicle)
    if not can_hover(vehicle, hover, top):
        names = [control.hover for control in HEIGHT_CONTROLS if not version or version in control.versions]
        yield LeftOut(", ".join(names), CANNOT_HOVER)
        yield CANNOT_HOVER
        return
    yield from hover_warnings(hover, DEFAULT_IDLE, "the motor idle")
    for control in HEIGHT_CONTROLS:
        yield from _only_in(control.versions, version, _throttles(control, hover, top))
    if not version:
        yield from _default_throttle_warnings(hover, top)


def _throttles(control: _HeightControl, hover: Hover, top: float) -> Iterator[Finding]:
    estimate_us = _throttle_us(hover.half_empty, top)
    hover_us = min(max(estimate_us, control.lowest_hover_us), HIGHEST_HOVER_US)
    yield Parameter(
        control.hover,
        hover_us,
        "Throttle at which GPS Rescue and altitude hold expect to hover. Estimated for a half-empty pack, "
        "this file's output limit, the default idle and min_check, and no thrust linearisation or sag "
        "compensation. Check it in a hover before you rely on either.",
    )
    if hover_us != estimate_us:
        consequence = "climb and fail to descend" if hover_us > estimate_us else "sink"
        yield (
            f"{control.hover} is limited to {hover_us}, but the estimate is {estimate_us}. The vehicle may "
            f"{consequence} in GPS Rescue and altitude hold: do not rely on them."
        )
    if (least_us := _throttle_us(hover.safe_floor, top)) < DEFAULT_LEAST_US:
        note = f"Least throttle in those modes. The default, {DEFAULT_LEAST_US}, is too near a hover."
        yield Parameter(control.least, least_us, note)
    if _throttle_us(hover.at_most, top) + CLIMB_ROOM_US > LOWEST_DEFAULT_MOST_US:
        yield Parameter(control.most, RAISED_MOST_US, "Most throttle in those modes, with room to climb.")


def _default_throttle_warnings(hover: Hover, top: float) -> Iterator[str]:
    """What happens when no throttle is set, because their names depend on the version."""
    estimate_us = _throttle_us(hover.half_empty, top)
    too_light = (
        estimate_us < DEFAULT_HOVER_US - HOVER_TOLERANCE_US
        or _throttle_us(hover.safe_floor, top) < DEFAULT_LEAST_US
    )
    if too_light or estimate_us > DEFAULT_HOVER_US + HOVER_TOLERANCE_US:
        yield (
            f"No version was chosen, so the hover throttle stays at its default of {DEFAULT_HOVER_US}, and "
            f"the estimate is {estimate_us}. The vehicle may "
            f"{'climb and fail to descend' if too_light else 'sink'} in GPS Rescue and altitude hold. "
            "Before you use them, load the file for your version."
        )


def _battery(vehicle: Vehicle) -> Iterator[Finding]:
    if vehicle.cells <= MAX_CELLS:
        yield Parameter("force_battery_cell_count", int(vehicle.cells), CELLS_NOTE)
    else:
        yield LeftOut(
            "force_battery_cell_count", f"It goes up to {MAX_CELLS}; this pack has {vehicle.cells}."
        )
        yield "Betaflight will count too few cells, so its battery alarms will come too late or never."
    cell = CELL_VOLTAGES[vehicle.chemistry]
    yield Parameter(
        "vbat_max_cell_voltage",
        cell.highest,
        f"In 0.01 V: a little above a charged {vehicle.chemistry} cell.",
    )
    yield Parameter("vbat_full_cell_voltage", cell.counts_as_full, "In 0.01 V: a cell counts as full.")
    yield Parameter("vbat_warning_cell_voltage", cell.warning, WARNING_NOTE)
    yield Parameter("vbat_min_cell_voltage", cell.empty, EMPTY_NOTE)

    by_voltage = "At its default of 0, Betaflight judges the charge by voltage alone."
    if vehicle.capacity_mah is None:
        yield LeftOut("bat_capacity", f"The pack's capacity is not known. {by_voltage}")
    elif (capacity_mah := round(float(vehicle.capacity_mah))) > MAX_CAPACITY_MAH:
        yield LeftOut(
            "bat_capacity",
            f"It goes up to {MAX_CAPACITY_MAH:,} mAh; this pack has {capacity_mah:,}. {by_voltage}",
        )
    else:
        yield Parameter("bat_capacity", capacity_mah, "In mAh. It needs a calibrated current sensor.")


def _motors(vehicle: Vehicle, version: str | None) -> Iterator[Finding]:
    if vehicle.kv is not None and 1 <= round(vehicle.kv) <= MAX_KV:
        kv: Finding = Parameter("motor_kv", round(float(vehicle.kv)), "The motors' Kv, in rpm/V.")
    else:
        kv = LeftOut(
            "motor_kv",
            f"The Kv is not known, or is outside 1 to {MAX_KV:,}. Betaflight keeps its default, so do not "
            "use a feature that depends on the Kv.",
        )
    yield from _only_in(VERSIONS_WITH_KV, version, [kv])
    yield LeftOut(
        "motor_poles",
        "Count the magnets in a motor's bell. With the wrong number, the RPM filter works on the wrong "
        "frequencies.",
    )
    mixer = MIXERS[vehicle.layout]
    yield LeftOut(
        "mixer",
        f"It fixes the order of the motors, which depends on your wiring. This layout is {mixer}. Check each "
        "motor's place and direction with the propellers off.",
    )
    if vehicle.layout != "quad":
        servos = " It needs a build of Betaflight with servos." if vehicle.layout == "tri" else ""
        yield f"This file sets no mixer, and a quad's cannot fly this vehicle. Choose {mixer}.{servos}"
