"""What titles, headings and notes say of the test under them, and what a part's name says of its size."""

import re
from dataclasses import dataclass, field

from catalog.readers.remarks import is_note, is_remark, stray_words
from catalog.readers.vocabulary import spellings

_FIGURE = r"\d{1,3}(?:[.,]\d{1,3})?"
_KV = re.compile(r"kv[ :=_-]?(\d{2,5})(?![\d.]|\s?kv)|(?<![\d.])(\d{2,5})[ -]?kv(?!\d)", re.IGNORECASE)
_SIZE = re.compile(
    rf"(?<![\d.,])({_FIGURE})\s?(?:[\"”″]|''|in(?:ch)?)?\s?[xх×*]\s?({_FIGURE})(?!\d)", re.IGNORECASE
)
_INCHES = re.compile(rf"(?<![\d.,])({_FIGURE})[ -]?(?:[\"”″寸]|''|inch|in\b)", re.IGNORECASE)
_SIZE_CODE = re.compile(r"(?<![\d.])([1-9]\d)(\d\d)(?![\d.])")
_VOLTS = re.compile(rf"(?<![\da-z.,–-])({_FIGURE})\s?(?:v|volts?)(?![a-z\d])", re.IGNORECASE)
_CELLS = re.compile(r"(?<![\w.,–~-])(\d{1,2})S(?:\dP)?\b(?!\s?[–~-]\s?\d)")
_KEYS = {
    key: "|".join([pattern, *map(re.escape, spellings(key))])
    for key, pattern in {
        "motor": "motor(?: model| name| type)?|电机(?:型号)?",
        "propeller": "prop(?:eller)?(?: model| name| size| type)?|螺旋桨|桨叶?",
        "voltage": r"(?:test |supply |battery )?voltage(?: \(v\))?|battery|supply|(?:测试)?电压|电池",
        "density": r"(?:air )?density(?: \(kg/m[3³]\))?",
        "kv": "(?:motor )?kv",
    }.items()
}
_KEYED = re.compile(
    "|".join(rf"(?P<{key}>\b(?:{words})\s?[:=：][\t :]*)" for key, words in _KEYS.items()), re.I
)
_ANY_KEY = re.compile("|".join(_KEYS.values()), re.IGNORECASE)
_LONGEST_LINE = 300
_LARGEST_PROPELLER_IN = 80
_NO_HEADING = 7


def _figure(text: str) -> float:
    return float(text.replace(",", "."))


def kv_in(text: str) -> float | None:
    match = _KV.search(text)
    return (float(match[1] or match[2]) or None) if match else None


def cells_in(text: str) -> int | None:
    counts = set(_CELLS.findall(text))
    return (int(counts.pop()) or None) if len(counts) == 1 else None


def propeller_size(name: str) -> tuple[float | None, float | None]:
    """Diameter and pitch in inches, from names such as P15x5, 13*4.4CF, 10x45MR and 21"."""
    if (match := _SIZE.search(name)) and (diameter := _figure(match[1])):
        pitch = _figure(match[2])
        if re.match(r"\s?mm", name[match.end() :]):
            return diameter / 25.4, pitch / 25.4 or None
        if diameter <= _LARGEST_PROPELLER_IN:
            return diameter, (pitch / 10 if pitch > 2 * diameter else pitch) or None
    match = _INCHES.search(name)
    return (_figure(match[1]) or None if match else None), None


def coded_sizes(name: str) -> list[tuple[float, float | None]]:
    """The sizes that a four-digit code may mean: 3016 is 3 × 1.6 or 30 × 16 inches."""
    match = _SIZE_CODE.search(name)
    if match is None:
        return []
    first, second = float(match[1]), float(match[2])
    return [
        (diameter, next((pitch for pitch in (second / 10, second) if 0.2 <= pitch / diameter <= 1.3), None))
        for diameter in (first / 10, first)
    ]


@dataclass(frozen=True)
class Caption:
    motor: str | None = None
    propeller: str | None = None
    kv: float | None = None
    voltage_v: float | None = None
    cells: int | None = None
    air_density: float | None = None


@dataclass
class Captions:
    """Follows the text between tables. A fact holds until another replaces it or its section ends."""

    _facts: dict[str, str] = field(default_factory=dict)
    _levels: dict[str, int] = field(default_factory=dict)
    _keyed: set[str] = field(default_factory=set)
    _used: set[str] = field(default_factory=set)
    _level: int = _NO_HEADING
    _below_table: bool = False

    def read(self, cells: list[str]) -> None:
        cells = [cell for cell in cells if cell]
        line = "\t".join(f"{cell}:" if _ANY_KEY.fullmatch(cell) else cell for cell in cells)[:_LONGEST_LINE]
        if "![" in line:
            return
        line = re.sub(r"\[([^\]]*)\]\([^)]*\)", r"\1", line).replace("**", "")
        if heading := re.match(r"#{1,6}(?= )", line):
            self._level = len(heading[0])
            # What the last section said under its table, but for "Key: value" lines, ends with it too.
            ended = self._used | (self._facts.keys() - self._keyed if self._below_table else set())
            self._forget({key for key in ended if self._levels[key] >= self._level})
        line = line.strip("#*-> ")
        keys = [] if is_note(line) else list(_KEYED.finditer(line))
        self._read_keys(line, keys)
        # A figure beside a label with a bracket, such as "Idle current (10V)", is a rating.
        if any(cell.endswith(")") for cell in cells[:-1]):
            return
        aside = not keys and is_remark(line, is_heading=bool(heading))
        if aside:
            self._doubt(line)
        elif not keys:
            self._read_title(line.replace("\t", " "), sure=bool(heading) or not self._below_table)
        is_rating = re.search(r"rated|max|idle|no.load|nominal|range", line, re.IGNORECASE)
        if not (is_rating or is_note(line) or (aside and self._below_table)):
            self._read_supply(line)

    def _read_keys(self, line: str, keys: list[re.Match[str]]) -> None:
        """A key with two values on one line belongs to tables side by side, and to neither for sure."""
        values: dict[str, set[str]] = {}
        for key, end in zip(keys, [*(key.start() for key in keys[1:]), len(line)], strict=False):
            value = line[key.end() : end].split("\t")[0].strip(" ,;")
            values.setdefault(key.lastgroup or "", set()).add(value)
        for name, given in values.items():
            if len(given) == 1:
                self._set(name, given.pop(), keyed=True)
            else:
                self._forget({name})

    def _doubt(self, remark: str) -> None:
        """A remark on another part or supply may be about the next table, so the last one's lapses."""
        sizes, held = _sizes_in(remark), _sizes_in(self._facts.get("propeller", ""))
        if sizes - held:
            self._forget(self._used & {"propeller"})
        if kv_in(remark) not in (None, kv_in(self._facts.get("motor", ""))):
            self._forget(self._used & {"motor", "kv"})
        if _VOLTS.search(remark) or _CELLS.search(remark):
            self._forget(self._used & {"voltage", "cells"})

    def _read_title(self, line: str, sure: bool) -> None:
        """A line between two tables is not `sure` to be about the second."""
        rest = line
        if len(set(_KV.findall(line))) > 1:
            self._forget({"motor", "kv", "propeller"} - self._keyed)
        elif kv := _KV.search(line):
            motor = re.split(r": |\b(?:for|of|on|with) |[,+] ", line[: kv.end()])[-1]
            rest = line.replace(motor, " ")
            if self._below_table and rest.strip():
                self._forget({"propeller"} - self._keyed)
            self._set("kv" if motor.strip() == kv[0] else "motor", motor.strip())
        if len(_sizes_in(rest)) > 1:
            self._forget({"propeller"} - (self._keyed - self._used))
        elif not sure and rest == line and stray_words(line) > 1:
            self._doubt(line)
        else:
            self._set("propeller", _propeller_in(rest))

    def _read_supply(self, line: str) -> None:
        if len(volts := _VOLTS.findall(line)) == 1:
            self._set("voltage", volts[0])
        if cells := cells_in(line):
            self._set("cells", f"{cells}S")

    def _set(self, key: str, value: str, keyed: bool = False) -> None:
        if not value.strip("_") or (not keyed and key in self._keyed - self._used):
            return
        if key == "motor" and value != self._facts.get("motor"):
            self._forget(self._used - {"density"})
        if key == "voltage":
            self._forget(self._used & {"cells"})
        self._forget({key})
        self._facts[key], self._levels[key] = value, self._level
        if keyed:
            self._keyed.add(key)

    def _forget(self, keys: set[str]) -> None:
        self._facts = {key: value for key, value in self._facts.items() if key not in keys}
        self._used -= keys
        self._keyed -= keys

    def use(self) -> Caption:
        """The facts for the rows that begin here."""
        self._used, self._below_table = set(self._facts), True
        supply, kv = self._facts.get("voltage", ""), self._facts.get("kv", "")
        volts = re.fullmatch(f"({_FIGURE})", supply) or _VOLTS.search(supply)
        density = re.match(r"[01][.,]\d+", self._facts.get("density", ""))
        return Caption(
            self._facts.get("motor"),
            self._facts.get("propeller"),
            kv_in(kv) or kv_in(f"KV{kv}"),
            _figure(volts[1]) or None if volts else None,
            cells_in(supply) or cells_in(self._facts.get("cells", "")),
            _figure(density[0]) or None if density else None,
        )


def _sizes_in(text: str) -> set[tuple[float, float]]:
    return {(_figure(diameter), _figure(pitch)) for diameter, pitch in _SIZE.findall(text)}


def _propeller_in(title: str) -> str:
    if "mm" not in title and (size := _SIZE.search(title)):
        before = re.search(r"(?:\b[A-Z][A-Z-]+ )?[A-Za-z-]*$", title[: size.start()])
        after = re.match(r"[A-Za-z\d]*", title[size.end() :])
        return f"{before[0] if before else ''}{size[0]}{after[0] if after else ''}"
    code = r"[A-Z]{0,4}\d{4}[A-Z]{0,3}"
    match = re.search(rf"({code})\s?(?:prop|桨)|(?:with|prop(?:eller)?) ({code})\b", title, re.IGNORECASE)
    return (match[1] or match[2]) if match else ""
