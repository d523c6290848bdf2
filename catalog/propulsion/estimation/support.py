"""What the bench tests cover, size by size. An estimate outside it is a guess."""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import Array, Floats

SIMILAR_SIZE = 1.25  # propellers within this factor in diameter count as one size
# Percentiles, so that a few odd tests widen nothing.
_LOW_MIDDLE_HIGH = (2, 50, 98)
# How far beyond those an estimate may go. Speed share is full-throttle speed over Kv × voltage.
_ALLOWANCE = {
    "pitch_ratio": 1.15,
    "blades": 1.0,
    "motor_mass_g": 1.25,
    "tip_speed_m_s": 1.1,
    "speed_share": 1.05,
}
_DIAMETER_ALLOWANCE = 1.1
_CEILING = {"speed_share": 0.97}  # a motor that turns faster is all but unloaded


@dataclass(frozen=True)
class Support:
    """For each tested diameter and each quantity: its low, middle and high value among tests of that size."""

    diameters_in: list[float]
    spans: dict[str, list[list[float]]]

    @classmethod
    def of(cls, diameter_in: Array, **quantities: Array) -> "Support":
        diameters = np.unique(diameter_in.round(1))
        table = np.column_stack([quantities[name] for name in _ALLOWANCE])
        similar = np.abs(np.log(diameter_in / diameters[:, None])) <= np.log(SIMILAR_SIZE)
        spans = [np.percentile(table[rows], _LOW_MIDDLE_HIGH, axis=0, method="nearest") for rows in similar]
        return cls(
            diameters.tolist(), {name: [s[:, i].tolist() for s in spans] for i, name in enumerate(_ALLOWANCE)}
        )

    def covers_size(self, diameter_in: Floats) -> Floats:
        if not self.diameters_in:
            return np.zeros(np.shape(diameter_in), dtype=bool)
        nearest_in = np.array(self.diameters_in)[self._nearest(diameter_in)]
        return np.abs(np.log(diameter_in / nearest_in)) <= np.log(_DIAMETER_ALLOWANCE)

    def usual(self, quantity: str, diameter_in: float) -> float | None:
        if not self.covers_size(diameter_in):
            return None
        return self.spans[quantity][self._nearest(diameter_in)][1]

    def limits(self, quantity: str, diameter_in: Floats) -> tuple[Floats, Floats]:
        """The least and the greatest supported value; NaN at a size that is not covered."""
        spans = np.array([*self.spans[quantity], [np.nan] * 3])
        span = spans[np.where(self.covers_size(diameter_in), self._nearest(diameter_in), -1)]
        high = np.minimum(span[..., 2] * _ALLOWANCE[quantity], _CEILING.get(quantity, np.inf))
        return span[..., 0] / _ALLOWANCE[quantity], high

    def reasons(self, diameter_in: float, **quantities: float) -> list[str]:
        if not self.covers_size(diameter_in):
            return [f"No bench test in the catalog has a propeller near {diameter_in:g} inches."]
        found = []
        for name, value in quantities.items():
            low, high = self.limits(name, diameter_in)
            if not low <= value <= high:
                below, above, figures = _WORDING[name]
                found.append(f"{below if value < low else above}: {figures.format(value, low, high)}.")
        return found

    def _nearest(self, diameter_in: Floats) -> Floats:
        tested = np.array(self.diameters_in)
        return np.searchsorted(np.sqrt(tested[1:] * tested[:-1]), diameter_in)


_WORDING = {
    "pitch_ratio": (
        "The pitch is finer than the bench tests of this size support",
        "The pitch is coarser than the bench tests of this size support",
        "{:.2f} of the diameter, against {:.2f} to {:.2f}",
    ),
    "blades": (
        "The propeller has fewer blades than the tested ones of its size",
        "The propeller has more blades than the tested ones of its size",
        "{:.0f}, against {:.0f} to {:.0f}",
    ),
    "motor_mass_g": (
        "The motor is small for this propeller",
        "The motor is large for this propeller",
        "{:.0f} g, where the bench tests support {:.0f} to {:.0f} g",
    ),
    "tip_speed_m_s": (
        "The blade tips move slower than the bench tests of this size support",
        "The blade tips move faster than the bench tests of this size support",
        "{:.0f} m/s at full throttle, against {:.0f} to {:.0f}",
    ),
    "speed_share": (
        "The propeller loads the motor more heavily than the bench tests support",
        "The propeller loads the motor more lightly than the bench tests support",
        "it reaches {:.0%} of its unloaded speed, against {:.0%} to {:.0%}",
    ),
}


def tip_speed_m_s(rpm: Floats, diameter_m: Floats) -> Floats:
    return np.pi / 60 * diameter_m * rpm


def loading(rotor: Rotor) -> dict[str, Floats]:
    """Tip speed and speed share in standard air, so that support does not depend on the weather."""
    rpm = rotor.full_throttle(STANDARD_DENSITY, rotor.voltage_v).rpm
    return {
        "tip_speed_m_s": tip_speed_m_s(rpm, rotor.diameter_m),
        "speed_share": rpm / (rotor.kv * rotor.voltage_v),
    }
