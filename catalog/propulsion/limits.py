"""A part's limits and mass, where its datasheet is silent too."""

from collections.abc import Iterable

from catalog.propulsion.records import BenchRun, MotorSpec, PropellerSpec

# Packs are sold in these sizes, so "the next cell count" means the next of them.
COMMON_CELL_COUNTS = (1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 18, 20, 24)
# A limit is not broken by rounding, such as 1.225 kg/m³ against the standard atmosphere's 1.22501.
ROUNDING = 1.0001


def current_limit_a(motor: MotorSpec, runs: Iterable[BenchRun]) -> float | None:
    """The stated limit, or else the greatest current in the motor's tests."""
    if motor.max_current_a is not None:
        return motor.max_current_a
    return max((float(run.current_a.max()) for run in runs if run.motor.slug == motor.slug), default=None)


def cell_range(motor: MotorSpec, runs: Iterable[BenchRun]) -> tuple[int, int] | None:
    """The stated range, with a missing end taken from the motor's tests."""
    known = [run.cells for run in runs if run.motor.slug == motor.slug]
    known += [cells for cells in (motor.min_cells, motor.max_cells) if cells is not None]
    if not known:
        return None
    return motor.min_cells or min(known), motor.max_cells or max(known)


def propeller_mass_g(propeller: PropellerSpec) -> float:
    """The stated mass, or else an estimate from the starter catalog's trend (2.5 to 40 inches)."""
    if propeller.mass_g is not None:
        return propeller.mass_g
    # Below 12 inches the trend already describes mostly three-bladed propellers.
    blade_factor = (propeller.blades or 2) / 2 if propeller.diameter_in >= 12 else 1.0
    return float(0.2 * propeller.diameter_in**1.87 * blade_factor)
