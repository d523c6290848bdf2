"""One table to its bench tests."""

from dataclasses import replace

import numpy as np

from catalog.propulsion.air import STANDARD_DENSITY, ideal_power_w
from catalog.propulsion.units import METRES_PER_INCH, Array
from catalog.readers import faults
from catalog.readers.answers import Answers
from catalog.readers.blocks import CELL_V, Block, carry_down, find_blocks, is_continued
from catalog.readers.clock import read_seconds
from catalog.readers.columns import GRAMS_PER_WATT, Figures, ask_about, read_figures
from catalog.readers.errors import DoubtError, Question, ReadError
from catalog.readers.formats.sheet import cell_text, place
from catalog.readers.kitchen_scale import thrust_from_scale
from catalog.readers.labels import coded_sizes, propeller_size
from catalog.readers.missing import what_is_missing
from catalog.readers.numbers import is_blank
from catalog.readers.physics import check_physics
from catalog.readers.quantities import MEASURED, UNITS
from catalog.readers.records import Notice, Point, Reading, ReadTest
from catalog.readers.samples import Samples, known_median, list_rows
from catalog.readers.steady import is_continuous, steady_points
from catalog.readers.tables import Table
from catalog.readers.transients import in_passing
from catalog.readers.unused import unused_columns, unused_notices

_NOISE_SHARE = 0.005  # of a log's greatest thrust
_STILL_AIR = 2.0  # in any usual unit of speed
# Ideal power over electrical power. The range spans a factor of ten, as do the two readings of a size code.
_CODE_EFFICIENCY = (0.11, 1.1)


class NoTestError(ReadError):
    """A table is no test. That fails the file only if it has no other; then `questions` may save it."""

    def __init__(self, message: str, questions: tuple[Question, ...] = ()) -> None:
        super().__init__(message)
        self.questions = questions


def read_tests(table: Table, answers: Answers) -> tuple[list[ReadTest], list[Notice]]:
    reading = read_table(table, answers)
    return list(reading.tests), list(reading.warnings)


def read_table(table: Table, answers: Answers) -> Reading:
    """Raises NoTestError if the table holds no test."""
    _require(table, {column.sense.meaning for column in table.columns})
    if len(table.row_numbers) < 2:
        raise NoTestError(f"{table.where}: the table has one row, and a test needs two points or more.")
    figures = read_figures(table, answers)
    _require(table, set(figures.values))
    notices = figures.notices + _table_notices(table, figures)
    voltage = figures.values.get("voltage")
    if voltage is not None:
        blank = np.array(list(map(is_blank, figures.sources["voltage"].cells)))
        voltage = np.where(blank, carry_down(voltage), voltage) if is_continued(~blank) else voltage
    seconds = read_seconds(figures.sources["time"]) if "time" in figures.sources else None
    tests, failures = [], []
    for block in find_blocks(table, figures):
        try:
            tests.append(_read_test(table, figures, block, voltage, seconds, answers))
        except NoTestError as error:
            failures.append(str(error))
    if not tests:
        raise NoTestError(failures[0])
    notices += (Notice("rows_skipped", failure) for failure in failures)
    unused = tuple(column.header or str(column) for column in unused_columns(table, figures))
    return Reading(tuple(tests), (), tuple(notices), unused)


def _require(table: Table, meanings: set[str | None]) -> None:
    if missing := what_is_missing(table, meanings):
        raise NoTestError(*missing)


def _table_notices(table: Table, figures: Figures) -> list[Notice]:
    notices = []
    if table.realigned_rows:
        message = f"{list_rows(table.realigned_rows)} were short, and taken to continue merged cells."
        notices.append(Notice("rows_realigned", f"{table.where}: {message}"))
    return notices + unused_notices(table, figures)


def _where(table: Table, block: Block) -> str:
    return place(table.sheet, table.row_numbers[block.rows.start], table.row_numbers[block.rows.stop - 1])


def _read_test(
    table: Table,
    figures: Figures,
    block: Block,
    voltage: Array | None,
    seconds: Array | None,
    answers: Answers,
) -> ReadTest:
    where = _where(table, block)
    notices: list[Notice] = []
    samples = _samples(table, figures, block, voltage, answers, notices)
    rest_n = answers.rest_reading and answers.rest_reading * figures.thrust_unit_n
    samples = thrust_from_scale(samples, rest_n, where, notices)
    continuous = is_continuous(samples)
    flaws = _flawed_cells(table, figures, block, samples, continuous)
    passing = in_passing(samples, None if seconds is None else seconds[block.indices], notices)
    points = _points(samples, continuous, passing, answers, notices)
    if points is None:
        if passing.any():
            raise NoTestError(f"{where}: fewer than two points are steady. Hold each throttle for a second.")
        cause = f" {flaws[0]}" if flaws else ""
        raise NoTestError(
            f"{where}: fewer than two points have thrust, current and voltage above zero.{cause}"
        )
    if (
        "airspeed" in figures.values
        and abs(known_median(figures.values["airspeed"][block.indices])) > _STILL_AIR
    ):
        notices.append(Notice("not_static", "The airspeed is not zero, so this may not be a static test."))
    _check_efficiency(table, figures, points, notices)
    diameter_in, pitch_in = _size(block, points, notices)
    caption = block.caption
    test = ReadTest(
        points=tuple(_point(points, index) for index in _order(points)),
        where=where,
        motor=caption.motor,
        propeller=caption.propeller,
        kv=caption.kv or None,
        diameter_in=diameter_in,
        pitch_in=pitch_in,
        cells=caption.cells,
        voltage_v=float(points.voltage[0]) if np.ptp(points.voltage) == 0 else None,
        air_density=caption.air_density,
    )
    return replace(test, warnings=(*flaws, *notices, *check_physics(test)))


def _samples(
    table: Table,
    figures: Figures,
    block: Block,
    voltage: Array | None,
    answers: Answers,
    notices: list[Notice],
) -> Samples:
    """Any two of volts, amps and watts give the third."""
    rows = np.array([table.row_numbers[index] for index in block.indices], dtype=float)
    unknown = np.full(len(rows), np.nan)
    values = {
        name: figures.values[name][block.indices] if name in figures.values else unknown for name in MEASURED
    }
    volts = unknown if voltage is None else voltage[block.indices]
    amps, watts, printed = values["current"], values["power"], np.abs(values["power"])
    if not (volts > 0).any():
        volts, printed = _missing_voltage(table, block, amps, watts, answers, notices), unknown
    volts = np.where(volts > 0, volts, np.nan)
    if not np.nan_to_num(amps).any() and np.nan_to_num(watts).any():
        amps, printed = watts / volts, unknown
        notices.append(
            Notice("current_derived", "The file gives no current; it was worked out as watts ÷ volts.")
        )
    return Samples(
        rows, values["throttle"], volts, amps, values["thrust"], values["rpm"], values["torque"], printed
    )


def _missing_voltage(
    table: Table, block: Block, amps: Array, watts: Array, answers: Answers, notices: list[Notice]
) -> Array:
    if ((amps > 0) & (watts > 0)).any():
        notices.append(
            Notice("voltage_derived", "The file gives no voltage; it was worked out as watts ÷ amps.")
        )
        return watts / np.where(amps > 0, amps, np.nan)
    volts = answers.voltage_v or block.caption.voltage_v
    if volts is None:
        text = f"{table.where}: no column gives the voltage. At what voltage was the test run?"
        raise DoubtError([Question("voltage_v", text)])
    cells = block.caption.cells
    if answers.voltage_v and cells and not CELL_V[0] <= volts / cells <= CELL_V[1]:
        where = _where(table, block)
        raise NoTestError(f"{where}: this test was run on {cells} cells, which cannot give {volts:g} V.")
    source = "as given" if answers.voltage_v else "from the text above the table"
    notices.append(
        Notice("voltage_assumed", f"No voltage was measured; every point has {volts:g} V, {source}.")
    )
    return np.full(len(amps), volts)


def _flawed_cells(
    table: Table, figures: Figures, block: Block, samples: Samples, continuous: bool
) -> list[Notice]:
    """Cells that hold no number. Empty ones are usual in a log, and in optional columns."""
    needed = {"thrust": samples.thrust, "voltage": samples.voltage, "current": samples.current}
    if "current" not in figures.values:
        needed["power"] = samples.current
    notices, indices = [], block.indices
    for meaning in filter(figures.values.__contains__, MEASURED):
        column = figures.sources[meaning]
        flawed = [
            indices[index]
            for index in np.flatnonzero(np.isnan(figures.values[meaning][indices]))
            if not is_blank(column.cells[indices[index]])
            or (not continuous and meaning in needed and np.isnan(needed[meaning][index]))
        ]
        if flawed:
            text = cell_text(column.cells[flawed[0]])[:40]
            found = f"“{text}” is not a {meaning}" if text else "the cell is empty"
            outcome = "Left out" if meaning in needed else f"The {meaning} is unknown in"
            rows = list_rows(table.row_numbers[index] for index in flawed)
            notices.append(Notice("bad_cell", f"{table.at(flawed[0], column)}: {found}. {outcome} {rows}."))
    return notices


def _points(
    samples: Samples, continuous: bool, passing: Array, answers: Answers, notices: list[Notice]
) -> Samples | None:
    samples = faults.face_forward(samples, notices)
    samples, offset_n = faults.tare(samples, answers.tare, notices)
    points = (
        _reduced(samples, passing, notices)
        if continuous
        else samples[_is_complete(samples) & ~faults.at_rest(samples) & ~passing]
    )
    if len(points) < 2:
        return None
    points = faults.drop_collapse(faults.drop_strays(points, notices), notices)
    if len(points) < 2:
        return None
    faults.warn_of_dips(points, notices)
    points = faults.clear_false_torque(faults.clear_false_rpm(points, offset_n, notices), notices)
    if np.isnan(points.throttle).all():
        notices.append(
            Notice("no_throttle", "The table gives no throttle. Check that it reaches full throttle.")
        )
    elif (points.throttle > 100).any():
        notices.append(Notice("throttle_clipped", "Throttle beyond 100 % (2000 µs) was counted as 100 %."))
    return replace(points, throttle=np.clip(points.throttle, 0, 100))


def _is_complete(samples: Samples) -> Array:
    return (samples.thrust > 0) & (samples.current > 0) & (samples.voltage > 0)


def _reduced(samples: Samples, passing: Array, notices: list[Notice]) -> Samples:
    noise_n = _NOISE_SHARE * np.nanmax(samples.thrust, initial=0)
    usable = ~((samples.thrust <= noise_n) | (samples.current <= 0) | faults.at_rest(samples) | passing)
    if (samples.throttle > 0).any():
        usable &= samples.throttle > 0
    if not (samples.thrust[usable] > 0).any():
        return samples[np.zeros(0, dtype=int)]
    points = steady_points(samples, usable)
    notices.append(
        Notice("log_reduced", f"{len(samples):,} samples were reduced to {len(points)} steady points.")
    )
    return points


def _check_efficiency(table: Table, figures: Figures, points: Samples, notices: list[Notice]) -> None:
    """A wrong unit shows as an impossible g/W, even where the propeller is not known."""
    top = np.argsort(points.power)[-3:]
    grams_per_watt = np.median(points.thrust[top] / points.power[top]) / UNITS["thrust"]["g"]
    if GRAMS_PER_WATT[0] / 3 <= grams_per_watt <= GRAMS_PER_WATT[1] * 1.5:
        return
    found = f"{grams_per_watt:.3g} g/W near its greatest power, which no rotor does"
    supply = "current" if "current" in figures.values else "power"
    column = figures.sources[supply]
    if column.sense.unit is None and not column.is_answered:
        raise DoubtError(
            [ask_about(table, column, f"the test gives {found}. What is the unit of this {supply}?", supply)]
        )
    notices.append(
        Notice("implausible_efficiency", f"The test gives {found}. Check the units of thrust and {supply}.")
    )


def _size(block: Block, points: Samples, notices: list[Notice]) -> tuple[float | None, float | None]:
    name = block.caption.propeller or ""
    diameter_in, pitch_in = propeller_size(name)
    if diameter_in or block.diameter_in:
        return block.diameter_in or diameter_in, block.pitch_in or pitch_in
    top = np.argmax(points.power)
    for diameter_in, pitch_in in coded_sizes(name):
        least_w = ideal_power_w(points.thrust[top], diameter_in * METRES_PER_INCH, STANDARD_DENSITY)
        if _CODE_EFFICIENCY[0] < least_w / points.power[top] <= _CODE_EFFICIENCY[1]:
            message = (
                f"“{name}” was taken to be {diameter_in:g} inches across, which fits the thrust and power."
            )
            notices.append(Notice("size_assumed", message))
            return diameter_in, block.pitch_in or pitch_in
    return None, block.pitch_in


def _order(points: Samples) -> Array:
    if np.isnan(points.throttle).any():
        return np.argsort(points.thrust, kind="stable")
    return np.lexsort((points.thrust, points.throttle))


def _point(points: Samples, index: int) -> Point:
    def known(column: Array) -> float | None:
        return None if np.isnan(column[index]) else _tidy(column[index])

    return Point(
        throttle_pct=known(points.throttle),
        voltage_v=_tidy(points.voltage[index]),
        current_a=_tidy(points.current[index]),
        thrust_n=_tidy(points.thrust[index]),
        rpm=known(points.rpm),
        torque_nm=known(points.torque),
        printed_power_w=known(points.printed_power),
    )


def _tidy(value: float) -> float:
    """Without the last bits that a unit conversion leaves, 0.55 and 55 % are the same point."""
    return float(f"{value:.9g}")
