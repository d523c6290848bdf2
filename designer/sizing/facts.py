"""What the rules need to know of each part, as plain numbers: of one part, or as columns for many.

NaN stands for what is unknown, and no rule objects to it.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from math import nan

from catalog.propulsion.escs import lowest_cells
from catalog.propulsion.estimation.priors import RESISTANCE_OHM, usual_pitch_ratio
from catalog.propulsion.limits import propeller_mass_g
from catalog.propulsion.stators import stator_size_mm, stator_volume_mm3, usual_stator_volume_mm3
from catalog.propulsion.units import METRES_PER_INCH, Floats
from designer.sizing import mounts
from designer.sizing.classes import Kit, VehicleClass
from designer.sizing.parts import UNSTATED_CELLS, EscPart, FramePart, MotorPart, PropellerPart
from designer.sizing.physics import airframe
from designer.sizing.physics.missions import FLYING_POWER
from designer.sizing.pricing import PriceGuide, Quote
from designer.sizing.requirements import LAYOUTS

ESC_KINDS = {"aio": 1, "4in1": 2, "single": 4}
LAYOUT_BITS = {key: 1 << place for place, key in enumerate(LAYOUTS)}
UNNAMED_MAKER = "generic"  # the slug under which the catalog files unnamed propellers
_SMALL_BOARD_G = 13.5  # a four-in-one under this mass is taken for a 20 mm one, where its size is unknown
_USUAL_BURST = 1.15  # over the continuous rating; few catalog ESCs state less


@dataclass(frozen=True)
class Priced:
    """`estimated_usd` is the price again if it is an estimate, and else 0."""

    price_usd: Floats = 0.0
    estimated_usd: Floats = 0.0


def priced(quote: Quote) -> tuple[float, float]:
    return quote.usd, quote.estimated_usd or 0.0


@dataclass(frozen=True)
class MotorFacts(Priced):
    mass_kg: Floats = nan
    peak_rated: Floats = True
    limit_stated: Floats = False
    limit_guessed: Floats = False
    median_limit_a: Floats = nan  # of motors of its size, where its own is not stated
    max_cells: Floats = nan
    max_power_w: Floats = nan
    resistance_ohm: Floats = nan
    stator_mm3: Floats = nan
    bolts: Floats = mounts.ANY
    bolts_known: Floats = False

    @classmethod
    def of(cls, motor: MotorPart, prices: PriceGuide) -> "MotorFacts":
        spec, mass_g = motor.spec, motor.spec.mass_g or nan
        return cls(
            *priced(prices.quote(motor)),
            mass_kg=mass_g / 1000,
            peak_rated=spec.peak_rating,
            limit_stated=spec.max_current_a is not None and motor.median_limit_a is None,
            limit_guessed=spec.max_current_a is not None and motor.median_limit_a is not None,
            median_limit_a=motor.median_limit_a or nan,
            max_cells=spec.max_cells or nan,
            max_power_w=spec.max_power_w or nan,
            resistance_ohm=spec.resistance_ohm or float(RESISTANCE_OHM(mass_g, spec.kv)),
            stator_mm3=stator_volume_mm3(spec.stator) if spec.stator else usual_stator_volume_mm3(mass_g),
            bolts=mounts.pattern_bits(motor_pattern(motor)),
            bolts_known=bool(spec.bolt_pattern),
        )


def motor_pattern(motor: MotorPart) -> str:
    """The stated bolt pattern, or else the usual one for the stator; empty if neither is known."""
    spec = motor.spec
    return spec.bolt_pattern or (spec.stator and mounts.usual_motor_pattern(stator_size_mm(spec.stator)[0]))


@dataclass(frozen=True)
class PropellerFacts(Priced):
    diameter_in: Floats = nan
    pitch_m: Floats = nan
    mass_kg: Floats = nan
    unnamed: Floats = False

    @classmethod
    def of(cls, propeller: PropellerPart, prices: PriceGuide) -> "PropellerFacts":
        spec = propeller.spec
        pitch_in = spec.pitch_in or float(spec.diameter_in * usual_pitch_ratio(spec.diameter_in))
        return cls(
            *priced(prices.quote(propeller)),
            diameter_in=spec.diameter_in,
            pitch_m=pitch_in * METRES_PER_INCH,
            mass_kg=propeller_mass_g(spec) / 1000,
            unnamed=spec.manufacturer == UNNAMED_MAKER,
        )


@dataclass(frozen=True)
class EscFacts(Priced):
    """The defaults stand for an ESC that is not named."""

    max_current_a: Floats = nan
    burst_current_a: Floats = nan
    min_cells: Floats = nan
    max_cells: Floats = nan
    mass_kg: Floats = nan
    channels: Floats = 1
    has_controller: Floats = False
    kind: Floats = 0  # one of ESC_KINDS, or 0 if unknown
    small_board: Floats = False
    stacks: Floats = mounts.ANY

    @classmethod
    def of(cls, esc: EscPart, prices: PriceGuide) -> "EscFacts":
        spec = esc.spec
        all_in_one = spec.has_flight_controller and not spec.is_stack
        kind = "single" if spec.channels == 1 else "aio" if all_in_one else "4in1"
        small = "30.5" not in spec.stack_mm if spec.stack_mm else spec.mass_g < _SMALL_BOARD_G
        return cls(
            *priced(prices.quote(esc)),
            max_current_a=spec.max_current_a,
            burst_current_a=esc.burst_current_a or _USUAL_BURST * spec.max_current_a,
            min_cells=lowest_cells(spec) if spec.slug else spec.min_cells or nan,
            max_cells=nan if spec.max_cells == UNSTATED_CELLS else spec.max_cells,
            mass_kg=spec.mass_g / 1000,
            channels=spec.channels,
            has_controller=spec.has_flight_controller,
            kind=ESC_KINDS[kind] if spec.slug else 0,
            small_board=bool(spec.slug) and kind == "4in1" and small,
            stacks=mounts.pattern_bits(spec.stack_mm),
        )


@dataclass(frozen=True)
class FrameFacts(Priced):
    """The defaults stand for a frame that is still to be shopped for."""

    named: Floats = False
    arms: Floats = nan
    coaxial: Floats = nan
    ducted: Floats = nan
    fpv: Floats = nan  # whether its class is
    wheelbase_m: Floats = nan
    max_prop_in: Floats = nan
    max_prop_stated: Floats = False
    mass_kg: Floats = nan
    load_kg: Floats = nan
    bolts: Floats = mounts.ANY
    bolts_known: Floats = False
    stacks: Floats = mounts.ANY

    @classmethod
    def of(cls, frame: FramePart, prices: PriceGuide, classes: Mapping[str, VehicleClass]) -> "FrameFacts":
        wheelbase_m, mass_kg = (frame.wheelbase_mm or nan) / 1000, (frame.mass_g or nan) / 1000
        kind, in_catalog = classes.get(frame.vehicle_class), bool(frame.slug)
        return cls(
            *priced(prices.quote(frame)),
            named=True,
            arms=frame.arms,
            coaxial=float(frame.coaxial) if in_catalog else nan,
            ducted=float(frame.ducted) if in_catalog else nan,
            fpv=float(kind.fpv) if kind else nan,
            wheelbase_m=wheelbase_m,
            max_prop_in=largest_propeller_in(frame),
            max_prop_stated=frame.max_prop_in is not None,
            mass_kg=mass_kg,
            load_kg=frame.max_takeoff_kg or airframe.frame_load_kg(mass_kg),
            bolts=mounts.pattern_bits(frame_pattern(frame)),
            bolts_known=bool(frame.motor_bolt_pattern),
            stacks=mounts.pattern_bits(frame.stack_mm),
        )


def largest_propeller_in(frame: FramePart) -> float:
    """As stated, or else estimated from the wheelbase."""
    wheelbase_m = (frame.wheelbase_mm or nan) / 1000
    return (
        frame.max_prop_in
        or airframe.largest_propeller_m(wheelbase_m, frame.arms, frame.ducted) / METRES_PER_INCH
    )


def frame_pattern(frame: FramePart) -> str:
    """The stated bolt patterns, or else the usual ones for its size; empty if neither is known."""
    size_in = largest_propeller_in(frame)
    return frame.motor_bolt_pattern or (mounts.usual_frame_pattern(size_in) if size_in > 0 else "")


@dataclass(frozen=True)
class ClassFacts(Priced):
    """A class with its equipment. Price and `equipment_kg` leave out the flight controller.

    The defaults stand for no class, as in the published method.
    """

    min_prop_in: Floats = nan
    max_prop_in: Floats = nan
    min_cells: Floats = nan
    max_cells: Floats = nan
    min_takeoff_kg: Floats = nan
    max_takeoff_kg: Floats = nan
    min_stator_mm3: Floats = nan
    max_stator_mm3: Floats = nan
    least_thrust_to_weight: Floats = nan
    ducted: Floats = False
    fpv: Floats = False
    flown_hard: Floats = False
    can_limit: Floats = False
    esc_kinds: Floats = sum(ESC_KINDS.values())
    layouts: Floats = sum(LAYOUT_BITS.values())
    equipment_kg: Floats = 0.0
    equipment_w: Floats = None
    controller_kg: Floats = 0.0
    controller_usd: Floats = 0.0
    controller_estimated_usd: Floats = 0.0

    @classmethod
    def of(cls, kind: VehicleClass, kit: Kit) -> "ClassFacts":
        least_mm3, most_mm3 = (stator_volume_mm3(stator) if stator else nan for stator in kind.stators)
        controller_usd, controller_estimated_usd = priced(kit.controller.quote if kit.controller else Quote())
        return cls(
            kind.mounts_usd + sum(item.quote.usd for item in kit.others),
            kind.mounts_usd + sum(item.quote.estimated_usd or 0.0 for item in kit.others),
            *kind.prop_in,
            *kind.cells,
            *kind.takeoff_kg,
            min_stator_mm3=least_mm3,
            max_stator_mm3=most_mm3,
            least_thrust_to_weight=kind.least_thrust_to_weight,
            ducted=kind.ducted,
            fpv=kind.fpv,
            flown_hard=kind.flying in FLYING_POWER,
            can_limit=kind.can_limit_throttle,
            esc_kinds=sum(ESC_KINDS[name] for name in kind.esc_kinds),
            layouts=sum(LAYOUT_BITS[name] for name in kind.layouts),
            equipment_kg=kind.mounts_kg + sum(item.part.mass_g for item in kit.others) / 1000,
            equipment_w=kit.power_w,
            controller_kg=kit.controller.part.mass_g / 1000 if kit.controller else 0.0,
            controller_usd=controller_usd,
            controller_estimated_usd=controller_estimated_usd,
        )
