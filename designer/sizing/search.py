"""Requirements in, ranked designs out: filter, size, rank, and make objects of the few that are shown."""

from dataclasses import dataclass
from functools import cached_property

from catalog.propulsion.columns import row
from designer.sizing.build import Battery, Build, Drive, Masses, Outfit
from designer.sizing.parts import NONE
from designer.sizing.report.bill import Bill, bill_of
from designer.sizing.report.notices import Notice, warnings_for
from designer.sizing.requirements import Requirements, Terms
from designer.sizing.rules.rule import NOTE
from designer.sizing.selection import practical, published
from designer.sizing.selection.candidates import pool_for
from designer.sizing.selection.owned import narrowed
from designer.sizing.selection.ranking import Ranking, rank
from designer.sizing.selection.sized import Sized
from designer.sizing.snapshot import Snapshot

_SIZING = {"practical": practical.size, "published": published.size}


@dataclass(frozen=True)
class Design:
    """A build with its place in a ranking. `figures` are the ranking's terms, before weighting."""

    build: Build
    rank: int
    score: float
    figures: Terms

    @property
    def key(self) -> str:
        """Tells it from the other designs of its list: by its motor or, around an owned one, by the rest."""
        return design_key(self.build)

    @property
    def bill(self) -> Bill:
        return bill_of(self.build)

    @cached_property
    def warnings(self) -> list[Notice]:
        return warnings_for(self.build)

    @property
    def cautions(self) -> list[Notice]:
        return [notice for notice in self.warnings if notice.level != NOTE]


@dataclass(frozen=True)
class Results:
    """`snapshot` is narrowed to the owned parts, if the request has any."""

    snapshot: Snapshot
    needs: Requirements
    vehicles: Sized
    ranking: Ranking

    def __len__(self) -> int:
        return len(self.ranking.rows)

    def designs(self, limit: int, skip: int = 0) -> list[Design]:
        return [self.design(place) for place in range(skip, min(skip + limit, len(self)))]

    def keys(self, most: int | None = None) -> list[str]:
        """`Design.key` of each place."""
        combos, rows, snapshot = self.vehicles.combos, self.ranking.rows[:most], self.snapshot
        parts = zip(
            *(column[rows].tolist() for column in (combos.motor, combos.propeller, combos.cells)), strict=True
        )
        owned = self.needs.owned.motor is not None
        return [
            _key(snapshot.motors[m].slug, snapshot.propellers[p].slug, cells, owned) for m, p, cells in parts
        ]

    def design_with(self, motor_slug: str) -> Design | None:
        """The design whose `key` this is."""
        keys = self.keys()
        return self.design(keys.index(motor_slug)) if motor_slug in keys else None

    def design(self, place: int) -> Design:
        if place not in self._made:
            figures = Terms(*self.ranking.figures[place].tolist())
            build = self.build(self.ranking.rows[place])
            self._made[place] = Design(build, place + 1, self.ranking.scores.item(place), figures)
        return self._made[place]

    def build(self, index: int) -> Build:
        """One of `vehicles`, ranked or not."""
        return _build(self.snapshot, row(self.vehicles, index), self.needs)

    @cached_property
    def _made(self) -> dict[int, Design]:
        return {}


def size(snapshot: Snapshot, needs: Requirements) -> Sized:
    """Every vehicle that meets the request."""
    return _size(narrowed(snapshot, needs.owned), needs)


def search(snapshot: Snapshot, needs: Requirements) -> Results:
    snapshot = narrowed(snapshot, needs.owned)
    vehicles = _size(snapshot, needs)
    return Results(snapshot, needs, vehicles, rank(snapshot, vehicles, needs))


def _size(snapshot: Snapshot, needs: Requirements) -> Sized:
    return _SIZING[needs.setting.method.key](snapshot, pool_for(snapshot, needs), needs)


def design_key(build: Build) -> str:
    drive = build.drive
    return _key(drive.motor.slug, drive.propeller.slug, build.cells, drive.motor.owned)


def _key(motor: str, propeller: str, cells: int, motor_owned: bool) -> str:
    return f"{propeller or 'own'}-{cells}s" if motor_owned else motor


def _build(snapshot: Snapshot, vehicle: Sized, needs: Requirements) -> Build:
    combo, hardware, packs = vehicle.combos, vehicle.hardware, vehicle.packs
    carried_kg = vehicle.payload_kg + hardware.propulsion_kg + packs.mass_kg
    motor, propeller = snapshot.motors[combo.motor], snapshot.propellers[combo.propeller]
    origin = None if combo.test == NONE else snapshot.tests[combo.test]
    kind = None if vehicle.vehicle_class == NONE else snapshot.classes[vehicle.vehicle_class]
    estimated = origin is None and needs.setting.method.whole_vehicle
    return Build(
        drive=Drive(
            motor=motor,
            propeller=propeller,
            esc=snapshot.escs[hardware.esc],
            rotor=combo.rotor,
            limit_a=combo.limit_a,
            origin=origin,
            rpm_assumed=combo.rpm_assumed,
            doubts=tuple(snapshot.calibration.unsupported(combo.rotor, motor.spec, propeller.spec))
            if estimated
            else (),
        ),
        battery=Battery(
            packs,
            None if packs.part == NONE else snapshot.batteries[packs.part],
            owned=bool(needs.owned.pack),
        ),
        frame=None if hardware.frame == NONE else snapshot.frames[hardware.frame],
        diameter_m=hardware.diameter_m,
        mass_kg=vehicle.mass_kg,
        masses=Masses(
            vehicle.payload_kg, vehicle.mass_kg - carried_kg, hardware.propulsion_kg, packs.mass_kg
        ),
        setting=needs.setting,
        flight=vehicle.flight,
        outfit=Outfit.of(snapshot, kind, needs.setting.video),
        throttle=vehicle.throttle,
        station_min=needs.hover_min if needs.setting.method.whole_vehicle else 0.0,
    )
