"""Quantities as people type and read them. Parameters and JSON are always metric."""

import re
from dataclasses import dataclass

from catalog.propulsion.units import METRES_PER_INCH

_KG_PER_LB = 0.45359237
_M_PER_FT = 0.3048
_M_PER_MILE = 1609.344
_M_PER_NAUTICAL_MILE = 1852

# Each maps a unit's spellings to the factor, and for temperature the offset, that gives the base unit.
Spellings = dict[str, tuple[float, float]]


def _spellings(**factors: float) -> Spellings:
    return {name: (factor, 0.0) for names, factor in factors.items() for name in names.split("_")}


MASS = _spellings(
    kg_kgs_kilo_kilos_kilogram_kilograms=1,
    g_gr_gm_gms_grm_grms_gram_grams_gramme_grammes=0.001,
    lb_lbs_pound_pounds=_KG_PER_LB,
    oz_ounce_ounces=_KG_PER_LB / 16,
)
LENGTH = _spellings(
    m_metre_metres_meter_meters=1,
    km_kms_kilometre_kilometres_kilometer_kilometers=1000,
    cm=0.01,
    mm=0.001,
    mi_mile_miles=_M_PER_MILE,
    nmi=_M_PER_NAUTICAL_MILE,
    ft_foot_feet=_M_PER_FT,
    in_inch_inches=METRES_PER_INCH,
)
LENGTH['"'] = LENGTH["in"]
DISTANCE = LENGTH
TIME = _spellings(min_mins_minute_minutes_m=1, h_hr_hrs_hour_hours=60, s_sec_secs_second_seconds=1 / 60)
SPEED = _spellings(
    **{"m/s_mps_m/sec": 1, "km/h_km/hr_kmh_kph_kmph": 1 / 3.6, "ft/s_fps": _M_PER_FT},
    **{"mph_mi/h": _M_PER_MILE / 3600, "kn_kt_kts_knot_knots": _M_PER_NAUTICAL_MILE / 3600},
)
CURRENT = _spellings(a_amp_amps_ampere_amperes=1, ma=0.001)
RESISTANCE = _spellings(**{"ω_ohm_ohms": 1, "mω_mohm_milliohm": 0.001})
MONEY = _spellings(**{"$_us$_usd_$usd_dollar_dollars": 1})
TEMPERATURE: Spellings = {"°c": (1, 0), "c": (1, 0), "°f": (5 / 9, -160 / 9), "f": (5 / 9, -160 / 9)}
POWER = _spellings(w_watt_watts=1, kw=1000)
CAPACITY = _spellings(mah=1, ah=1000)
AREA: Spellings = {
    name + square: (LENGTH[name][0] ** 2, 0.0) for name in ("m", "cm", "in", "ft") for square in ("²", "2")
}
SHARE: Spellings = {"": (1, 0), "%": (0.01, 0), "percent": (0.01, 0)}
RATIO: Spellings = dict.fromkeys(("", "x", "×", ":1", "times"), (1.0, 0.0))

_TYPED = re.compile(r"([-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:e[-+]?[0-9]{1,3})?)(.*)")
_THOUSANDS_OR_DECIMAL = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
# Nobody gives these to three decimals, so 16,000 of them is sixteen thousand.
_COUNTED_IN_THOUSANDS = {
    "mah",
    "mm",
    "ft",
    "feet",
    *MONEY,
    *(name for name in MASS if MASS[name] == MASS["g"]),
}
_CURRENCY_FIRST = re.compile(r"(?:us ?\$|\$|usd) ?([-+]?[0-9.,]+) ?(?:usd)?")
_TWO_UNITS = re.compile(r"([0-9]+) ?([a-z]+)[ ,]*(?:and )?([0-9]+(?:[.,][0-9]+)?) ?([a-z]*)")
# The unit that goes without saying after a larger one, as in 1h20.
_NEXT_SMALLER = {"h": "min", "min": "s", "lb": "oz", "ft": "in"}


def parse(text: str, spellings: Spellings, unit: str, bare_unit: str) -> float:
    """`text` in `unit`. A number with no unit is in `bare_unit`. A ValueError is worded for the user."""
    text = " ".join(text.lower().replace("−", "-").split())
    if money := _CURRENCY_FIRST.fullmatch(text):
        text = f"{money[1]}$"
    if (total := _sum_of_two_units(text, spellings, unit)) is not None:
        return total
    typed = _TYPED.fullmatch(text)
    if typed is None or re.match(r"\s*[0-9.,]", typed[2]):
        raise ValueError("Enter a number.")
    digits, suffix = typed[1], "".join(typed[2].split()).removesuffix(".") or bare_unit.lower()
    if _THOUSANDS_OR_DECIMAL.fullmatch(digits):
        if suffix not in _COUNTED_IN_THOUSANDS:
            raise ValueError(f"Does {digits} mean {digits.replace(',', '')} or {digits.replace(',', '.')}?")
        digits = digits.replace(",", "")
    value = float(digits.replace(",", "."))
    if suffix == unit.lower():
        return value
    if suffix not in spellings:
        if (words := typed[2].split()) and words[0] in spellings:
            raise ValueError(f"Enter only the amount, such as {typed[1]} {words[0]}.")
        raise ValueError(
            f"Enter a number{f' in {unit}' if unit else ''}; “{suffix}” is not a unit that fits."
        )
    return float(f"{convert(value, spellings, suffix, unit):.12g}")


def _sum_of_two_units(text: str, spellings: Spellings, unit: str) -> float | None:
    """`2 lb 3 oz` or `1h20`, where the second amount is less than one of the first unit. Otherwise None."""
    typed = _TWO_UNITS.fullmatch(text)
    if typed is None or typed[2] not in spellings or _THOUSANDS_OR_DECIMAL.fullmatch(typed[3]):
        return None
    large = spellings[typed[2]]
    implied = (small for name, small in _NEXT_SMALLER.items() if spellings.get(name) == large)
    small = typed[4] or next(implied, "")
    if not small or small not in spellings or spellings[small][0] >= large[0]:
        return None
    share = convert(float(typed[3].replace(",", ".")), spellings, small, typed[2])
    return float(f"{convert(float(typed[1]) + share, spellings, typed[2], unit):.12g}") if share < 1 else None


def convert(value: float, spellings: Spellings, source: str, target: str) -> float:
    (factor, offset), (target_factor, target_offset) = spellings[source.lower()], spellings[target.lower()]
    return (value * factor + offset - target_offset) / target_factor


def figure(value: float, digits: int = 3) -> str:
    """A few significant digits, with every digit before the point and no exponent."""
    if abs(value) >= 10 ** (digits - 1) - 0.05:
        return f"{value:.0f}"
    return f"{float(f'{value:.{digits}g}'):.6f}".rstrip("0").rstrip(".")


@dataclass(frozen=True)
class Scale:
    """A unit to show a quantity in, and its size in the base unit."""

    unit: str
    size: float

    def __call__(self, value: float) -> str:
        return f"{figure(value / self.size)}\N{NO-BREAK SPACE}{self.unit}"


@dataclass(frozen=True)
class Units:
    name: str
    heavy: Scale
    light: Scale
    length: Scale
    altitude: Scale
    distance: Scale
    speed: Scale
    acceleration: Scale
    efficiency: Scale

    def mass_scale(self, kg: float) -> Scale:
        return self.heavy if abs(kg) >= self.heavy.size else self.light

    def mass(self, kg: float) -> str:
        return self.mass_scale(kg)(kg)


METRIC = Units(
    name="metric",
    heavy=Scale("kg", 1),
    light=Scale("g", 0.001),
    length=Scale("mm", 0.001),
    altitude=Scale("m", 1),
    distance=Scale("km", 1),
    speed=Scale("km/h", 1 / 3.6),
    acceleration=Scale("m/s²", 1),
    efficiency=Scale("g/W", 1),
)
IMPERIAL = Units(
    name="imperial",
    heavy=Scale("lb", _KG_PER_LB),
    light=Scale("oz", _KG_PER_LB / 16),
    length=Scale("in", METRES_PER_INCH),
    altitude=Scale("ft", _M_PER_FT),
    distance=Scale("mi", _M_PER_MILE / 1000),
    speed=Scale("mph", _M_PER_MILE / 3600),
    acceleration=Scale("ft/s²", _M_PER_FT),
    efficiency=Scale("lb/kW", _KG_PER_LB),
)
SYSTEMS = {system.name: system for system in (METRIC, IMPERIAL)}
