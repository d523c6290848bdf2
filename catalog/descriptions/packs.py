"""A battery from its label: `4S 3300mah 30C`, `14.8V`, `6S2P P42A`, `2x 5000`."""

import re
from dataclasses import dataclass

from catalog.descriptions.reading import COUNT_WORDS, DIGITS, NUMBER, START, WORD_END, Reading, listed

MOST_CELLS = 32
_NAMES = {"lipo": "LiPo", "lihv": "LiHV", "liion": "Li-ion"}
_CHEMISTRY_WORDS = {
    "lihv": r"li[ -]?hv|(?<![a-z])hv(?![a-z])|high[ -]voltage",
    "liion": r"li(?:thium)?[ -]?i?on(?![a-z])",
    "lipo": r"li(?:thium)?[ -]?po",
}
_OTHER_CHEMISTRY = r"lifepo|\blife\b(?<!battery life)(?<!long life)|\blfp\b|ni-?mh|ni-?cd|lead[ -]acid"
# Molicel, Murata, Samsung and LG. Samsung's 50S is a cell, since no pack has 50 in series.
_CELL_MODEL = r"(?<![a-z\d.])(p\d\d[abc]|vtc\d[ad]?|25r|30q|[345]0t|35e|50[egs]|mj1|hg2|m50l?t?)(?![a-z\d])"
# The least that a cell of each format sold for flying holds, in mAh.
_LEAST_CELL_MAH = {"18650": 1900, "21700": 2900, "": 1900}
# Volts a cell as labels give them, the commonest first, and the chemistry that each implies.
_CELL_VOLTS = ((3.7, None), (3.8, "lihv"), (4.2, None), (3.6, "liion"), (3.85, "lihv"), (4.35, "lihv"))
_COUNTS = {**COUNT_WORDS, "pair of": 2, "dual": 2, "twin": 2}


@dataclass(frozen=True)
class PackDescription:
    """The whole battery as it is flown.

    `cells` are in series and `capacity_mah` is the total. `parallel` counts the packs, or the strings of
    cells, that are side by side. `battery` is `lipo`, `lihv` or `liion`.
    """

    cells: int | None = None
    capacity_mah: float | None = None
    parallel: int | None = None
    c_rating: float | None = None
    battery: str | None = None
    cell_model: str | None = None
    doubts: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        several = (self.parallel or 1) > 1
        return listed(
            self.cells and f"{self.cells}S",
            several and f"{self.parallel} in parallel",
            self.capacity_mah and f"{self.capacity_mah:g} mAh{' in all' * several}",
            self.c_rating and f"{self.c_rating:g}C",
            self.battery and _NAMES[self.battery],
            self.cell_model and f"{self.cell_model} cells",
        )


def read_pack(text: str) -> PackDescription:
    """The figures on a battery. Several packs are taken as parallel unless the text says series."""
    reading = Reading(text, "4S 3300mAh 30C or 6S2P P42A")
    if re.search(_OTHER_CHEMISTRY, reading.rest):
        raise reading.refusal("Only LiPo, LiHV and Li-ion batteries can be worked out.")
    reading.take(rf"\b(?:xt|ec|bt|ph)[ -]?{DIGITS}|{NUMBER}\s*(?:g|grams?|kg|awg|mm|amps?)\b")
    formats = reading.take(rf"{START}(18650|21700)(?!\d| ?mah)")
    cell_format = reading.only((match[1] for match in formats), "cell size")
    cell_model = reading.only((match[1].upper() for match in reading.take(_CELL_MODEL)), "kind of cell")
    round_cells = bool(cell_format or cell_model)
    battery = _take_chemistry(reading, round_cells)
    cells, strings = _take_arrangement(reading)
    packs = _take_pack_count(reading)
    if packs > 1 and round_cells and (cells is None or packs == cells * (strings or 1)):
        if cells is None:
            raise reading.refusal(f"Say how the {packs} cells are wired.")
        packs = 1  # it counted the cells
    in_series = packs > 1 and bool(re.search(r"in series|series[ -](?:wired|conn)|series$", reading.rest))
    cells, battery = _with_voltage(reading, cells, battery, packs if in_series else 1)
    c_rating = _take_c_rating(reading)
    capacity_mah = _take_capacity_mah(reading, cells, battery)

    if (
        capacity_mah
        and strings
        and round_cells
        and capacity_mah / strings < _LEAST_CELL_MAH[cell_format or ""]
    ):
        if strings > 1:
            reading.doubts.append(f"{capacity_mah:g} mAh was taken as one cell's capacity, not the pack's.")
        capacity_mah *= strings
    if in_series:
        cells = cells and cells * packs
    elif packs > 1:
        if "parallel" not in reading.rest:
            reading.doubts.append(f"The {packs} packs were taken as in parallel. If not, add “in series”.")
        strings = packs * (strings or 1)
        if capacity_mah and not re.search(r"total|in all|combined", reading.rest):
            capacity_mah *= packs
    if not (cells or capacity_mah or cell_model):
        raise reading.refusal("That gives neither a cell count nor a capacity.")
    reading.count(cells, 1, MOST_CELLS, "A cell count of {}")
    return PackDescription(cells, capacity_mah, strings, c_rating, battery, cell_model, tuple(reading.doubts))


def _take_chemistry(reading: Reading, round_cells: bool) -> str | None:
    named = {name for name, words in _CHEMISTRY_WORDS.items() if reading.take(words)}
    if round_cells:
        named.add("liion")
    if "lihv" in named:
        named.discard("lipo")  # a LiHV is a kind of LiPo
    reading.only((_NAMES[name] for name in sorted(named)), "chemistry")
    return next(iter(named), None)


def _take_arrangement(reading: Reading) -> tuple[int | None, int | None]:
    """Cells in series, and strings of them in parallel."""
    if reading.take(r"(?<![\w.])\d\d?s? ?- ?\d\d?s\b"):
        raise reading.refusal("A pack has one cell count, not a range.")
    series = reading.take_numbers(rf"(?<![a-oq-wyz]){NUMBER}[ -]?(?:s|cells?)(?![a-wyz])")
    series += [COUNT_WORDS[match[1]] for match in reading.take(rf"\b({'|'.join(COUNT_WORDS)})[ -]cells?\b")]
    strings = reading.take_numbers(rf"(?<![a-z]){NUMBER} ?p{WORD_END}")
    return (
        reading.count(reading.only(series, "cell count"), 1, MOST_CELLS, "A cell count of {}"),
        reading.count(reading.only(strings, "parallel count"), 1, 40, "A parallel count of {}"),
    )


def _take_pack_count(reading: Reading) -> int:
    counts = reading.take_numbers(r"(?<![\w.])(\d\d?) ?(?:x|packs?\b|pcs\b|batteries\b|(?=in (?:par|ser)))")
    counts += reading.take_numbers(r"(?<![a-gi-z])x ?(\d\d?)(?![\w.]| ?(?:ah|c|v)\b)")
    counts += [_COUNTS[match[1]] for match in reading.take(rf"\b({'|'.join(_COUNTS)})\b")]
    return reading.count(reading.only(counts, "number of packs"), 1, 40, "A pack count of {}") or 1


def _with_voltage(
    reading: Reading, cells: int | None, battery: str | None, packs_in_series: int
) -> tuple[int | None, str | None]:
    """One pack's cell count and chemistry, completed from or checked against any voltage in the text."""
    for volts in reading.take_numbers(rf"(?<![a-wyz]){NUMBER} ?(?:volts?|v){WORD_END}"):
        reading.within(volts, 3, 4.4 * MOST_CELLS, "A voltage of {} V")
        exact = [
            (round(volts / each), kind)
            for each, kind in _CELL_VOLTS
            if abs(volts - each * round(volts / each)) < 0.051
        ]
        exact.sort(key=lambda fit: battery is None or fit[1] != battery)
        if cells is None:
            cells = exact[0][0] if exact else max(1, round(volts / 3.85))
            if not exact or any(count != cells for count, _ in exact):
                reading.doubts.append(
                    f"{volts:g} V does not settle the cell count; it was taken as {cells}S."
                )
        if not any(3 <= volts / (cells * packs) <= 4.45 for packs in (1, packs_in_series)):
            raise reading.refusal(f"A {cells}S pack does not have {volts:g} V.")
        implied = next((kind for count, kind in exact if count == cells), None)
        if battery is None or (battery, implied) == ("lipo", "lihv"):
            battery = implied
    return cells, battery


def _take_c_rating(reading: Reading) -> float | None:
    """The continuous rating: the lower of `30-60C`, and never the rate of charge."""
    reading.take(rf"{NUMBER} ?c charg|charge(?: rate)?:? ?{NUMBER} ?c\b")
    ratings = reading.take_numbers(rf"(?<![a-z\d.])(\d{{1,2}}|1[0-5][05])[-/]\d{{2,3}} ?c{WORD_END}")
    ratings += reading.take_numbers(rf"(?<![a-z]){NUMBER} ?c{WORD_END}")
    return reading.within(min(ratings, default=None), 1, 300, "A rating of {}C")


def _take_capacity_mah(reading: Reading, cells: int | None, battery: str | None) -> float | None:
    """As printed: in mAh or Ah, as a bare number, or failing those as watt-hours."""
    capacities = reading.take_numbers(rf"{NUMBER} ?(?:m ?a ?h|mha|ma|milliamp)")
    capacities += [round(1000 * ah, 3) for ah in reading.take_numbers(rf"{NUMBER} ?(?:ah\b|amp[ -]hours?)")]
    energy_wh = reading.only(reading.take_numbers(rf"{NUMBER} ?wh\b"), "energy")
    reading.rest = re.sub(r"(?<![a-z])x(?=\d)", " ", reading.rest)
    bare = reading.take_bare_numbers()
    if not capacities:
        capacities, bare = [n for n in bare if n >= 100], [n for n in bare if n < 100]
    reading.leave_unread(bare)
    if not capacities and energy_wh and cells:
        volts = cells * {"lihv": 3.8, "liion": 3.6}.get(battery or "", 3.7)
        capacities = [float(round(1000 * energy_wh / volts))]
        reading.doubts.append(f"The capacity was worked out from {energy_wh:g} Wh at {volts:.1f} V.")
    return reading.within(reading.only(capacities, "capacity"), 50, 500_000, "A capacity of {} mAh")
