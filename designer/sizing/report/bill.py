"""A build's parts list."""

from dataclasses import dataclass

from catalog.propulsion.limits import propeller_mass_g
from designer.sizing.build import Build
from designer.sizing.parts import Part
from designer.sizing.physics.airframe import frame_mass_kg
from designer.sizing.physics.battery import CELL_WIRING_SHARE
from designer.sizing.selection.vehicles import esc_count


@dataclass(frozen=True)
class Line:
    """Mass and price are for one piece. `part` is None for what is not a catalog product."""

    role: str
    name: str
    quantity: int
    mass_kg: float
    mass_stated: bool
    part: Part | None = None
    remark: str = ""
    to_buy: bool = True

    @property
    def price_usd(self) -> float | None:
        return self.part.price_usd if self.part else None

    @property
    def total_kg(self) -> float:
        return self.quantity * self.mass_kg

    @property
    def total_usd(self) -> float | None:
        return None if self.price_usd is None else self.quantity * self.price_usd


@dataclass(frozen=True)
class Bill:
    """Its masses add up to the take-off mass."""

    lines: list[Line]

    @property
    def price_usd(self) -> float:
        """Of the priced parts alone."""
        return sum(line.total_usd or 0.0 for line in self.lines)

    @property
    def unpriced(self) -> list[str]:
        return [line.role for line in self.lines if line.to_buy and line.price_usd is None]


def bill_of(build: Build) -> Bill:
    """For a build whose masses are known."""
    masses, drive, rotors = build.masses, build.drive, build.setting.layout.rotors
    assert masses is not None
    motor, propeller = drive.motor, drive.propeller
    lines = [
        Line("motor", motor.name, rotors, (motor.spec.mass_g or 0.0) / 1000, bool(motor.slug), motor),
        Line(
            "propeller",
            propeller.name,
            rotors,
            propeller_mass_g(propeller.spec) / 1000,
            bool(propeller.slug) and propeller.spec.mass_g is not None,
            propeller,
            "Buy both directions of rotation",
        ),
    ]
    if esc := drive.esc:
        remark = f"Drives {esc.spec.channels} motors" if esc.spec.channels > 1 else ""
        remark += "; includes the flight controller" if esc.spec.has_flight_controller else ""
        count = esc_count(esc.spec.channels, build.setting)
        lines.append(Line("ESC", esc.name, count, esc.spec.mass_g / 1000, True, esc, remark.lstrip("; ")))
    else:
        escs_kg = masses.propulsion - sum(line.total_kg for line in lines)
        lines.append(Line("ESC", "Not chosen", rotors, escs_kg / rotors, False))
    lines += [*_battery(build), *_airframe(build, masses.airframe)]
    return Bill([*lines, Line("payload", "Your payload", 1, masses.payload, True, to_buy=False)])


def _battery(build: Build) -> list[Line]:
    battery, part = build.battery, build.battery.part
    if part is None:
        remark = f"Rated for at least {build.needed_pack_current_a:.0f} A"
        return [Line("battery", battery.name, 1, battery.packs.mass_kg, False, remark=remark)]
    label = f"{part.cells}S {part.capacity_mah:g} mAh {part.chemistry}"
    remark = "; ".join(filter(None, (label, battery.arrangement)))
    line = Line("battery", part.name, battery.count, part.mass_g / 1000, True, part, remark)
    if not part.loose_cell:
        return [line]
    wiring_kg = CELL_WIRING_SHARE * line.total_kg
    return [line, Line("pack wiring", "Nickel strip, leads, plug and wrap", 1, wiring_kg, False)]


def _airframe(build: Build, airframe_kg: float) -> list[Line]:
    frame, own_kg = build.frame, build.setting.constants.frame_mass_kg
    size = f"{build.setting.layout.label} frame of at least {build.diameter_m * 1000:.0f} mm"
    if own_kg is not None:
        line = Line(
            "frame", frame.name if frame else "Your own frame", 1, own_kg, True, remark=size, to_buy=False
        )
    elif build.setting.published:
        return [Line("frame", size, 1, airframe_kg, False, remark="With all electronics")]
    elif frame:
        line = Line(
            "frame", frame.name, 1, frame.mass_g / 1000, True, frame, "Check that the motors' bolts fit"
        )
    else:
        line = Line("frame", size, 1, frame_mass_kg(build.diameter_m), False, remark="Not a catalog product")
    with_controller = build.drive.esc is not None and build.drive.esc.spec.has_flight_controller
    rest = (
        "Receiver, wiring and mounts" if with_controller else "Flight controller, receiver, wiring and mounts"
    )
    return [line, Line("electronics", rest, 1, max(airframe_kg - line.mass_kg, 0.0), False)]
