"""Things that a builder buys. An empty figure is unknown, never a guess."""

from django.db import models

from catalog.models.base import MOST_CELLS, NOTE_LENGTH, ordered, within
from catalog.models.classes import VehicleClass
from catalog.models.notation import BOLT_PATTERNS, STACK_SIZES, ListField, validate_stator
from catalog.models.origin import Credited, Manufacturer
from catalog.propulsion.records import EscSpec, MotorSpec, PropellerSpec

_CELLS = (1, MOST_CELLS)
MASS_G = (0.01, 200_000)
CURRENT_A = (0.01, 5000)
PRICE_USD = (0.01, 1_000_000)


def part_rules(*key: str, **ranges: tuple[float, float]) -> list[models.BaseConstraint]:
    return [
        models.UniqueConstraint(fields=["manufacturer", "model", *key], name="%(class)s_unique"),
        *within(price_usd=PRICE_USD, price_year=(1990, 2100), mass_g=MASS_G, **ranges),
    ]


class Part(Credited):
    manufacturer = models.ForeignKey(Manufacturer, models.PROTECT)
    model = models.CharField(max_length=100)
    price_usd = models.FloatField("price, US$", null=True, blank=True, help_text="For one piece.")
    price_year = models.PositiveSmallIntegerField(
        null=True, blank=True, help_text="When it was listed at that price. If empty, that is not recorded."
    )
    note = models.TextField(blank=True, max_length=NOTE_LENGTH, help_text="Shown to visitors.")
    retired = models.BooleanField(default=False, help_text="No longer offered. Saved links still open.")

    class Meta:
        abstract = True
        ordering = ["manufacturer__name", "model"]

    def __str__(self) -> str:
        return f"{self.manufacturer} {self.model}"


class Motor(Part):
    class Rating(models.TextChoices):
        SUSTAINED = "180s", "good for 180 s"
        PEAK = "peak", "a bench peak"
        UNSTATED = "unstated", "duration not stated"

    kv = models.FloatField("Kv", help_text="rpm per volt.")
    mass_g = models.FloatField("mass, g", null=True, blank=True, help_text="With cables. Needed for designs.")
    max_current_a = models.FloatField(
        "current limit, A", null=True, blank=True, help_text="If empty, the greatest tested current is used."
    )
    current_rating = models.CharField(
        max_length=8, choices=Rating, blank=True, help_text="What kind of figure the current limit is."
    )
    max_power_w = models.FloatField("power limit, W", null=True, blank=True)
    min_cells = models.PositiveSmallIntegerField(null=True, blank=True)
    max_cells = models.PositiveSmallIntegerField(null=True, blank=True)
    resistance_ohm = models.FloatField("resistance, Ω", null=True, blank=True)
    no_load_current_a = models.FloatField("no-load current, A", null=True, blank=True)
    no_load_voltage_v = models.FloatField(
        "no-load voltage, V", null=True, blank=True, help_text="If empty, 10 V is assumed."
    )
    stator = models.CharField(
        max_length=7,
        blank=True,
        validators=[validate_stator],
        help_text="Diameter and height in mm, such as 2207 or 2306.5. Not the size of the can.",
    )
    bolt_pattern = ListField(
        max_length=100,
        blank=True,
        validators=[BOLT_PATTERNS],
        help_text="In mm, with semicolons: 16x16;16x19. Holes on a 19 mm circle are 19x19.",
    )
    shaft_mm = models.FloatField("shaft, mm", null=True, blank=True, help_text="Diameter.")

    class Meta(Part.Meta):
        ordering = [*Part.Meta.ordering, "kv"]
        constraints = [
            *part_rules(
                "kv",
                kv=(5, 100_000),
                max_current_a=CURRENT_A,
                max_power_w=(0.1, 500_000),
                min_cells=_CELLS,
                max_cells=_CELLS,
                resistance_ohm=(0.0001, 100),
                no_load_current_a=(0.001, 100),
                no_load_voltage_v=(0.1, 200),
                shaft_mm=(0.3, 100),
            ),
            ordered("min_cells", "max_cells"),
        ]

    def __str__(self) -> str:
        kv = f"KV{self.kv:g}"
        return super().__str__() if kv in self.model.split() else f"{super().__str__()} {kv}"

    @property
    def spec(self) -> MotorSpec:
        return MotorSpec(
            slug=self.slug,
            kv=self.kv,
            manufacturer=self.manufacturer.slug,
            mass_g=self.mass_g,
            max_current_a=self.max_current_a,
            peak_rating=self.max_current_a is None or self.current_rating != self.Rating.SUSTAINED,
            max_power_w=self.max_power_w,
            min_cells=self.min_cells,
            max_cells=self.max_cells,
            resistance_ohm=self.resistance_ohm,
            no_load_current_a=self.no_load_current_a,
            no_load_voltage_v=self.no_load_voltage_v,
            stator=self.stator,
            bolt_pattern=self.bolt_pattern,
        )


class Propeller(Part):
    diameter_in = models.FloatField("diameter, in")
    pitch_in = models.FloatField("pitch, in", null=True, blank=True)
    blades = models.PositiveSmallIntegerField(null=True, blank=True)
    mass_g = models.FloatField("mass, g", null=True, blank=True, help_text="If empty, it is estimated.")
    ct_static = models.FloatField("static CT", null=True, blank=True, help_text="T / (ρ n² D⁴), n in rev/s.")
    cp_static = models.FloatField("static CP", null=True, blank=True, help_text="P / (ρ n³ D⁵), n in rev/s.")

    class Meta(Part.Meta):
        constraints = part_rules(
            diameter_in=(0.5, 120),
            pitch_in=(0.1, 120),
            blades=(1, 12),
            ct_static=(0.001, 1),
            cp_static=(0.0001, 1),
        )

    @property
    def spec(self) -> PropellerSpec:
        return PropellerSpec(
            slug=self.slug,
            diameter_in=self.diameter_in,
            manufacturer=self.manufacturer.slug,
            pitch_in=self.pitch_in,
            blades=self.blades,
            mass_g=self.mass_g,
            ct_static=self.ct_static,
            cp_static=self.cp_static,
        )


class Esc(Part):
    max_current_a = models.FloatField("continuous current, A", help_text="Per channel.")
    burst_current_a = models.FloatField("burst current, A", null=True, blank=True)
    min_cells = models.PositiveSmallIntegerField(
        null=True, blank=True, help_text="If empty, half the maximum is assumed."
    )
    max_cells = models.PositiveSmallIntegerField()
    mass_g = models.FloatField("mass, g", help_text="Of the whole board.")
    channels = models.PositiveSmallIntegerField(default=1, help_text="4 for a four-in-one board.")
    has_flight_controller = models.BooleanField(default=False)
    for_aeroplanes = models.BooleanField(default=False, help_text="Used only where a pairing lists it.")
    stack_mm = ListField(
        "stack size, mm",
        max_length=100,
        blank=True,
        validators=[STACK_SIZES],
        help_text="Between its mounting holes, with semicolons: 20;30.5.",
    )
    is_stack = models.BooleanField(
        "is a stack",
        default=False,
        help_text="A flight controller and a four-in-one sold as two boards, not one all-in-one board.",
    )

    class Meta(Part.Meta):
        verbose_name = "ESC"
        constraints = [
            *part_rules(
                max_current_a=CURRENT_A,
                burst_current_a=CURRENT_A,
                min_cells=_CELLS,
                max_cells=_CELLS,
                channels=(1, 8),
            ),
            ordered("min_cells", "max_cells"),
            models.CheckConstraint(
                condition=models.Q(is_stack=False) | models.Q(has_flight_controller=True),
                name="esc_stack_has_controller",
                violation_error_message="A stack has a flight controller.",
            ),
        ]

    @property
    def spec(self) -> EscSpec:
        return EscSpec(
            slug=self.slug,
            max_current_a=self.max_current_a,
            max_cells=self.max_cells,
            mass_g=self.mass_g,
            manufacturer=self.manufacturer.slug,
            min_cells=self.min_cells,
            channels=self.channels,
            has_flight_controller=self.has_flight_controller,
            for_aeroplanes=self.for_aeroplanes,
            price_usd=self.price_usd,
            stack_mm=self.stack_mm,
            is_stack=self.is_stack,
        )


class Chemistry(models.TextChoices):
    LIPO = "LiPo", "LiPo"
    LIHV = "LiHV", "LiHV"
    LIION = "Li-ion", "Li-ion"


class BatteryPack(Part):
    chemistry = models.CharField(max_length=6, choices=Chemistry, default=Chemistry.LIPO)
    cells = models.PositiveSmallIntegerField(help_text="In series.")
    capacity_mah = models.FloatField("capacity, mAh")
    c_rating = models.FloatField("C rating", help_text="Continuous, as the seller claims.")
    mass_g = models.FloatField("mass, g")

    class Meta(Part.Meta):
        constraints = [
            *part_rules(cells=_CELLS, capacity_mah=(10, 1_000_000), c_rating=(0.1, 500)),
            models.CheckConstraint(condition=models.Q(chemistry__in=Chemistry.values), name="pack_chemistry"),
        ]


class Cell(Part):
    """A Li-ion cell for home-built packs."""

    capacity_mah = models.FloatField("capacity, mAh")
    nominal_voltage_v = models.FloatField("nominal voltage, V", default=3.6)
    max_continuous_a = models.FloatField("continuous current, A")
    dc_resistance_ohm = models.FloatField("DC resistance, Ω", null=True, blank=True)
    mass_g = models.FloatField("mass, g")

    class Meta(Part.Meta):
        constraints = part_rules(
            capacity_mah=(10, 1_000_000),
            nominal_voltage_v=(3.5, 3.8),
            max_continuous_a=CURRENT_A,
            dc_resistance_ohm=(0.0001, 10),
        )


class Frame(Part):
    rotors = models.PositiveSmallIntegerField("arms", help_text="An X8 has four, and is coaxial.")
    wheelbase_mm = models.FloatField(
        "wheelbase, mm", null=True, blank=True, help_text="Diameter of the motor circle."
    )
    max_prop_in = models.FloatField("largest propeller, in", null=True, blank=True)
    mass_g = models.FloatField("mass, g", null=True, blank=True, help_text="Leave it empty if unpublished.")
    ducted = models.BooleanField(
        default=False, help_text="Ducts take only the propeller that they are made for."
    )
    vehicle_class = models.ForeignKey(
        VehicleClass,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="frames",
        help_text="The class that it is made for.",
    )
    coaxial = models.BooleanField(
        default=False, help_text="Each arm carries two motors, one above the other."
    )
    motor_bolt_pattern = ListField(
        max_length=100,
        blank=True,
        validators=[BOLT_PATTERNS],
        help_text="The patterns that its arms take, in mm, with semicolons: 16x16;19x19.",
    )
    stack_mm = ListField(
        "stack sizes, mm",
        max_length=100,
        blank=True,
        validators=[STACK_SIZES],
        help_text="The boards that it takes, by the distance between their holes, with semicolons: 20;30.5.",
    )
    max_takeoff_kg = models.FloatField(
        "greatest take-off mass, kg", null=True, blank=True, help_text="As its maker states it."
    )

    class Meta(Part.Meta):
        constraints = part_rules(
            rotors=(3, 16), wheelbase_mm=(20, 10_000), max_prop_in=(0.5, 120), max_takeoff_kg=(0.001, 2000)
        )
