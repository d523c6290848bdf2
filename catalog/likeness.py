"""Holds the figures that somebody typed against those of a catalog part."""

import math
from dataclasses import dataclass

from catalog.descriptions import (
    Description,
    EscDescription,
    FrameDescription,
    MotorDescription,
    PackDescription,
    PropellerDescription,
)
from catalog.models import BatteryPack, Cell, Chemistry, Esc, Frame, Motor, Part, Propeller
from catalog.propulsion.stators import stator_volume_mm3, usual_stator_volume_mm3

_FAR = math.log(1.5)  # a part that is further off than this in any main figure is not similar
_UNKNOWN = 0.1  # what a figure that the catalog lacks adds to a distance
_MINOR = 0.2  # the weight of a figure that does not set a part's size


@dataclass(frozen=True)
class _Figure:
    """`slack` is how far the two may differ, as a share, and still be one product's."""

    typed: float | None
    stored: float | None
    slack: float = 0.001
    weight: float = 1.0

    @property
    def gap(self) -> float | None:
        return abs(math.log(self.typed / self.stored)) if self.typed and self.stored else None


def agrees(description: Description, part: Part) -> bool:
    """Whether the figures could be this product's."""
    if isinstance(description, PackDescription) and description.battery:
        is_liion = not isinstance(part, BatteryPack) or part.chemistry == Chemistry.LIION
        if is_liion != (description.battery == "liion"):
            return False
    return all(figure.gap is None or figure.gap <= figure.slack for figure in _figures(description, part))


def distance(description: Description, part: Part) -> float:
    """0 for the same figures, and infinite for a part that is not similar."""
    if isinstance(description, PackDescription) and isinstance(part, Cell) != _of_round_cells(description):
        return math.inf
    given = [figure for figure in _figures(description, part) if figure.typed]
    if any(figure.weight >= 1 and (figure.gap or 0) > _FAR for figure in given):
        return math.inf
    total = sum(figure.weight * (_UNKNOWN if figure.gap is None else figure.gap) for figure in given)
    if isinstance(description, PropellerDescription) and isinstance(part, Propeller):
        total += _UNKNOWN * (description.blades is None and (part.blades or 2) > 2 and part.diameter_in >= 8)
    return total


def is_enough(description: Description) -> bool:
    """Whether the figures can stand in for a product whose variant is not known."""
    if isinstance(description, MotorDescription):
        return bool(description.kv and (description.stator or description.mass_g))
    if isinstance(description, PackDescription):
        return bool(description.cells and description.capacity_mah)
    return not isinstance(description, EscDescription) or description.current_a is not None


def is_specific(description: Description) -> bool:
    """Whether the figures pick one product out of a series."""
    if isinstance(description, PropellerDescription):
        return description.pitch_in is not None
    return is_enough(description)


def says_more(description: Description, part: Part) -> bool:
    """Whether the text gives something that the part's record does not."""
    if isinstance(description, PackDescription):
        wired = description.cells if isinstance(part, Cell) else None
        return bool(wired or (description.parallel or 1) > 1)
    return any(
        figure.typed and (figure.gap is None or figure.gap > 0.001) and figure.weight < 1
        for figure in _figures(description, part)
    )


def _of_round_cells(pack: PackDescription) -> bool:
    return pack.battery == "liion"


def _figures(typed: Description, part: Part) -> list[_Figure]:
    """An owner's own mass or rating may differ freely from the catalog's."""

    def own(value: float | None, stored: float | None) -> _Figure:
        return _Figure(value, stored, math.inf, _MINOR)

    match typed, part:
        case MotorDescription() as motor, Motor() as stored_motor:
            return [
                _Figure(motor.kv, stored_motor.kv),
                _stator_figure(motor, stored_motor),
                own(motor.mass_g, stored_motor.mass_g),
                own(motor.max_current_a, stored_motor.max_current_a),
            ]
        case PropellerDescription() as propeller, Propeller() as stored_propeller:
            # A pitch that is read from the product's own name agrees with it, whatever the true pitch is.
            return [
                _Figure(propeller.diameter_in, stored_propeller.diameter_in, 0.025, weight=4),
                _Figure(propeller.pitch_in, stored_propeller.pitch_in, _pitch_slack(stored_propeller)),
                _Figure(propeller.blades, stored_propeller.blades, weight=0.5),
            ]
        case PackDescription() as pack, BatteryPack() as stored_pack:
            return [
                _Figure(pack.cells, stored_pack.cells, weight=10),
                _Figure(_each_mah(pack), stored_pack.capacity_mah),
                _Figure(pack.c_rating, stored_pack.c_rating, weight=_MINOR),
            ]
        case PackDescription() as pack, Cell() as cell:
            # Without a parallel count, the capacity is that of some whole number of cells.
            strings = pack.parallel or max(1, round((pack.capacity_mah or 0) / cell.capacity_mah))
            return [_Figure(pack.capacity_mah, strings * cell.capacity_mah, 0.08)]
        case EscDescription() as esc, Esc() as stored_esc:
            return [
                _Figure(esc.current_a, stored_esc.max_current_a, _current_slack(esc, stored_esc)),
                _Figure(esc.max_cells, stored_esc.max_cells, weight=0.5),
                _Figure(esc.channels, stored_esc.channels, weight=0.5),
            ]
        case FrameDescription() as frame, Frame() as stored_frame:
            return [
                _Figure(frame.wheelbase_mm, stored_frame.wheelbase_mm, 0.09),
                _Figure(frame.max_prop_in, stored_frame.max_prop_in, 0.05),
                _Figure(frame.arms, stored_frame.rotors, weight=0.9),
                own(frame.mass_g, stored_frame.mass_g),
            ]
    raise TypeError(f"{type(typed).__name__} does not describe a {type(part).__name__}.")


def _stator_figure(motor: MotorDescription, part: Motor) -> _Figure:
    typed = stator_volume_mm3(motor.stator) if motor.stator else None
    if part.stator:
        return _Figure(typed, stator_volume_mm3(part.stator))
    return _Figure(typed, part.mass_g and usual_stator_volume_mm3(part.mass_g), math.log(2))


def _pitch_slack(part: Propeller) -> float:
    has_long_code = any(word.isdigit() and len(word) == 5 for word in part.model.replace("-", " ").split())
    return 0.3 if has_long_code else 0.001


def _current_slack(esc: EscDescription, part: Esc) -> float:
    """Some ESCs are named for their burst current."""
    return math.inf if esc.current_a and f"{esc.current_a:g}A" in part.model else 0.001


def _each_mah(pack: PackDescription) -> float | None:
    return pack.capacity_mah and pack.capacity_mah / (pack.parallel or 1)
