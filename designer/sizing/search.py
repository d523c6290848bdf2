"""Requirements in, ranked designs out: filter, size, rank, and make objects of the few that are shown."""

from dataclasses import dataclass
from functools import cached_property

from catalog.propulsion.columns import row
from designer.sizing.build import Battery, Build, Drive, Masses
from designer.sizing.physics.airframe import NO_FRAME
from designer.sizing.physics.battery import NO_PART
from designer.sizing.report.bill import Bill, bill_of
from designer.sizing.report.notices import NOTE, Notice, warnings_for
from designer.sizing.requirements import Requirements
from designer.sizing.selection import practical, published
from designer.sizing.selection.ranking import Ranking, rank
from designer.sizing.selection.vehicles import Vehicles, wanted
from designer.sizing.snapshot import NONE, Snapshot


@dataclass(frozen=True)
class Design:
    """`figures` are the ranking's terms, before weighting."""

    build: Build
    rank: int
    score: float
    figures: tuple[float, ...]

    @cached_property
    def bill(self) -> Bill:
        return bill_of(self.build)

    @cached_property
    def warnings(self) -> list[Notice]:
        return warnings_for(self.build)

    @property
    def cautions(self) -> list[Notice]:
        return [notice for notice in self.warnings if notice.level != NOTE]


@dataclass(frozen=True)
class Found:
    snapshot: Snapshot
    needs: Requirements
    vehicles: Vehicles
    ranking: Ranking

    def __len__(self) -> int:
        return len(self.ranking.rows)

    def designs(self, limit: int, skip: int = 0) -> list[Design]:
        return [self.design(place) for place in range(skip, min(skip + limit, len(self)))]

    def design_with(self, motor_slug: str) -> Design | None:
        motors = self.vehicles.combos.motor[self.ranking.rows].tolist()
        places = (
            place for place, motor in enumerate(motors) if self.snapshot.motors[motor].slug == motor_slug
        )
        return next(map(self.design, places), None)

    def design(self, place: int) -> Design:
        build = _build(self.snapshot, row(self.vehicles, self.ranking.rows[place]), self.needs)
        return Design(
            build, place + 1, self.ranking.scores.item(place), tuple(self.ranking.figures[place].tolist())
        )


def size(snapshot: Snapshot, needs: Requirements) -> Vehicles:
    """Every vehicle that meets the request."""
    method = published.size if needs.setting.published else practical.size
    return method(snapshot, wanted(snapshot, needs), needs)


def search(snapshot: Snapshot, needs: Requirements) -> Found:
    vehicles = size(snapshot, needs)
    return Found(snapshot, needs, vehicles, rank(snapshot, vehicles, needs))


def _build(snapshot: Snapshot, vehicle: Vehicles, needs: Requirements) -> Build:
    combo, hardware, packs = vehicle.combos, vehicle.hardware, vehicle.packs
    carried_kg = vehicle.payload_kg + hardware.propulsion_kg + packs.mass_kg
    return Build(
        drive=Drive(
            motor=snapshot.motors[combo.motor],
            propeller=snapshot.propellers[combo.propeller],
            esc=snapshot.escs[hardware.esc],
            rotor=combo.rotor,
            limit_a=combo.limit_a,
            origin=None if combo.test == NONE else snapshot.tests[combo.test],
            rpm_assumed=combo.rpm_assumed,
        ),
        battery=Battery(packs, None if packs.part == NO_PART else snapshot.batteries[packs.part]),
        frame=None if hardware.frame == NO_FRAME else snapshot.frames[hardware.frame],
        diameter_m=hardware.diameter_m,
        mass_kg=vehicle.mass_kg,
        masses=Masses(
            vehicle.payload_kg, vehicle.mass_kg - carried_kg, hardware.propulsion_kg, packs.mass_kg
        ),
        setting=needs.setting,
        flight=vehicle.flight,
    )
