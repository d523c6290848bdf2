"""An ESC from its label: `30A`, `30 A 2-3S`, `45A 4in1`."""

from dataclasses import dataclass

from catalog.descriptions.packs import MOST_CELLS
from catalog.descriptions.reading import AMPS, DIGITS, NUMBER, WORD_END, Reading, listed

_BEC_AMPS = rf"(?<![\d.])\d(?:\.\d)?{AMPS}"
_BEC_VOLTS = r"(?<![\d.])(?:[5-9]|1[02])(?:\.\d)? ?v"
_BURST = r"(?:burst|peak)"


@dataclass(frozen=True)
class EscDescription:
    """`current_a` is the continuous rating of one channel. A single cell count is the greatest."""

    current_a: float | None = None
    min_cells: int | None = None
    max_cells: int | None = None
    channels: int | None = None
    doubts: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        cells = f"{self.min_cells}S to {self.max_cells}S" if self.min_cells else f"up to {self.max_cells}S"
        return listed(
            self.current_a and f"{self.current_a:g} A",
            self.max_cells and cells,
            self.channels and (f"{self.channels}-in-1" if self.channels > 1 else "single"),
        )


def read_esc(text: str) -> EscDescription:
    """The ratings on an ESC, leaving aside its burst current and its BEC."""
    reading = Reading(text, "30A 2-4S or 45A 4in1")
    reading.take(r"(?:blheli|am|kiss)[ _-]?32(?!\d| ?a)|\b(?:8|32)[ -]?bits?|dshot ?\d+")
    reading.take(rf"{_BEC_VOLTS}[ /@,]*{_BEC_AMPS}|{_BEC_AMPS}[ /@]*(?:{_BEC_VOLTS} ?)?[us]?bec")
    reading.take(rf"bec:? ?{_BEC_AMPS}")
    channels = _take_channels(reading)
    min_cells, max_cells = _take_cells(reading)
    current_a = _take_current_a(reading)
    if current_a is None and max_cells is None:
        raise reading.refusal("That gives neither an ESC's current nor its cell count.")
    return EscDescription(current_a, min_cells, max_cells, channels, tuple(reading.doubts))


def _take_channels(reading: Reading) -> int | None:
    counts = reading.take_numbers(r"(?<![\d.])([2468])[ -]?in[ -]?(?:1(?!\d)|one)")
    if reading.take(r"four[ -]in[ -]one|all[ -]in[ -]one|\baio\b|5[ -]?in[ -]?1") and not counts:
        counts = [4]
    if reading.take(r"\b(?:single|individual)\b"):
        counts.append(1)
    return reading.count(reading.only(counts, "number of channels"), 1, 8, "A channel count of {}")


def _take_cells(reading: Reading) -> tuple[int | None, int | None]:
    ranges = reading.take(rf"(?<![\w.])(\d\d?) ?s? ?(?:/\ds?)*(?:-|to|/) ?(\d\d?) ?(?:s|cells?){WORD_END}")
    counts = [float(count) for match in ranges for count in match.groups()]
    counts += reading.take_numbers(rf"(?<![a-z]){NUMBER} ?(?:s|cells?){WORD_END}")
    low, high = (
        reading.count(end(counts, default=None), 1, MOST_CELLS, "A cell count of {}") for end in (min, max)
    )
    return (low if low != high else None), high


def _take_current_a(reading: Reading) -> float | None:
    bursts = reading.take_numbers(rf"{NUMBER}{AMPS} ?\(?{_BURST}(?!:? ?{DIGITS}{AMPS})")
    bursts += reading.take_numbers(rf"{_BURST}:? ?{NUMBER}{AMPS}")
    currents = reading.take_numbers(rf"(?<![a-z]){NUMBER}(?=[/-]{DIGITS}{AMPS})") + reading.take_numbers(
        NUMBER + AMPS
    )
    if not currents and bursts:
        raise reading.refusal("Give the continuous current, not only the burst.")
    if not currents:
        reading.take(rf"(?<![\w.])\d ?x|{NUMBER} ?(?:x ?{DIGITS}|mm|g|v|khz|hz){WORD_END}")
        if (bare := reading.only(reading.take_bare_numbers(), "current")) is not None:
            currents = [bare]
            reading.doubts.append(f"{bare:g} has no unit, and was taken as the current in amperes.")
    if len(set(currents)) > 1:
        reading.doubts.append(
            f"Of the currents given, the lowest was taken as continuous: {min(currents):g} A."
        )
    return reading.within(min(currents, default=None), 1, 500, "A current of {} A")
