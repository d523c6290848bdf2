"""What a file turned out to hold, in SI units. None means unknown."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Notice:
    """A warning: a stable code for programs, and plain words for people."""

    code: str
    message: str

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Point:
    """One steady state, with positive thrust, voltage and current."""

    throttle_pct: float | None
    voltage_v: float
    current_a: float
    thrust_n: float
    rpm: float | None = None
    torque_nm: float | None = None
    # The file's own watts, where it gives them beside volts and amps.
    printed_power_w: float | None = None


@dataclass(frozen=True)
class ReadTest:
    """One motor and propeller on one supply. There are two points or more, rising in throttle."""

    points: tuple[Point, ...]
    where: str
    motor: str | None = None
    propeller: str | None = None
    kv: float | None = None
    diameter_in: float | None = None
    pitch_in: float | None = None
    cells: int | None = None
    # The supply's voltage where the file or the user states one for the whole test.
    voltage_v: float | None = None
    air_density: float | None = None
    warnings: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class CoefficientRow:
    rpm: float
    ct: float
    cp: float
    thrust_n: float | None = None


@dataclass(frozen=True)
class ReadPropeller:
    """Static coefficients, with n in rev/s: T = CT·ρ·n²·D⁴ and P = CP·ρ·n³·D⁵.

    `ct_static` and `cp_static` are the medians of `rows`. `measured` is False for a maker's computed data.
    """

    name: str | None
    diameter_in: float | None
    pitch_in: float | None
    ct_static: float
    cp_static: float
    measured: bool
    rows: tuple[CoefficientRow, ...]


@dataclass(frozen=True)
class Reading:
    """`warnings` concern the file as a whole; each test carries its own.

    `unused_columns` names every column of figures that no test took, whether or not it has a warning.
    """

    tests: tuple[ReadTest, ...] = ()
    propellers: tuple[ReadPropeller, ...] = ()
    warnings: tuple[Notice, ...] = ()
    unused_columns: tuple[str, ...] = ()

    def all_warnings(self) -> tuple[Notice, ...]:
        """The file's warnings, then each test's with its place in front. A bad cell names its own."""
        placed = (
            warning
            if warning.code == "bad_cell"
            else Notice(warning.code, f"{test.where}: {warning.message}")
            for test in self.tests
            for warning in test.warnings
        )
        return (*self.warnings, *placed)
