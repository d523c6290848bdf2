"""A frame from its name or size: `F550`, `450mm`, `5 inch`, `650 size`."""

from dataclasses import dataclass

from catalog.descriptions.layouts import ARMS, take_layout
from catalog.descriptions.reading import DIGITS, INCHES, NUMBER, Reading, listed

_SMALLEST_MM = 50  # a shorter length is a plate, an arm or a stack
_LARGEST_BARE_IN = 13
# Neighbouring propellers touch at 0.87 of the wheelbase on three arms, and sooner on more.
_WIDEST_PROPELLER = 0.87


@dataclass(frozen=True)
class FrameDescription:
    """`wheelbase_mm` is the diameter of the motor circle. A size in inches is the largest propeller's."""

    wheelbase_mm: float | None = None
    max_prop_in: float | None = None
    mass_g: float | None = None
    arms: int | None = None
    doubts: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        return listed(
            self.wheelbase_mm and f"{self.wheelbase_mm:g} mm wheelbase",
            self.max_prop_in and f"propellers up to {self.max_prop_in:g} inch",
            self.arms and f"{self.arms} arms",
            self.mass_g and f"{self.mass_g:g} g",
        )


def read_frame(text: str) -> FrameDescription:
    """The size of a frame, and its mass and arms where they are given."""
    reading = Reading(text, "450mm, F450 or 5 inch")
    mass_g = reading.take_mass_g(1, 100_000)
    reading.take(rf"{NUMBER} ?x ?{DIGITS} ?(?:mm)?|\bt[378]00 carbon|\b3k\b")
    inches = reading.take_numbers(rf"{NUMBER}\s*{INCHES}")
    inches += [round(mm / 25.4, 2) for mm in reading.take_numbers(rf"{NUMBER} ?mm prop")]
    lengths = reading.take_numbers(rf"{NUMBER} ?mm") + [
        10 * cm for cm in reading.take_numbers(rf"{NUMBER} ?cm")
    ]
    wheelbases = [mm for mm in lengths if mm >= _SMALLEST_MM]
    layout = take_layout(reading)
    bare = reading.take_bare_numbers()
    if not wheelbases:
        wheelbases, bare = [n for n in bare if n >= _SMALLEST_MM], [n for n in bare if n < _SMALLEST_MM]
    if not wheelbases:
        for name in reading.take(r"\b[a-z]{1,3}([1-9]\d[05]|1\d\d0)\b"):
            wheelbases.append(float(name[1]))
            reading.doubts.append(f"The {name[1]} in {name[0].upper()} was taken as the wheelbase in mm.")
    if not wheelbases and not inches and len(bare) == 1 and bare[0] <= _LARGEST_BARE_IN:
        inches = [bare.pop()]
        reading.doubts.append(f"{inches[0]:g} has no unit, and was taken as the propeller size in inches.")
    reading.leave_unread(bare)

    wheelbase_mm = reading.within(reading.only(wheelbases, "wheelbase"), 50, 5000, "A wheelbase of {} mm")
    max_prop_in = reading.within(reading.only(inches, "propeller size"), 1, 80, "A propeller of {} inches")
    if wheelbase_mm is None and max_prop_in is None:
        raise reading.refusal("That gives no frame size.")
    if wheelbase_mm and max_prop_in and 25.4 * max_prop_in > _WIDEST_PROPELLER * wheelbase_mm:
        raise reading.refusal(f"{max_prop_in:g} inch propellers do not fit a {wheelbase_mm:g} mm frame.")
    arms = ARMS[layout] if layout else None
    return FrameDescription(wheelbase_mm, max_prop_in, mass_g, arms, tuple(reading.doubts))
