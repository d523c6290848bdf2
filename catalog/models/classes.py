"""The kinds of vehicle that builders think in, such as whoop, freestyle and heavy lift."""

from django.core.exceptions import ValidationError
from django.db import models

from catalog.models.base import MOST_CELLS, NOTE_LENGTH, ordered, within
from catalog.models.notation import ListField, each_of, one_of, stator_volume_mm3, validate_stator
from catalog.models.references import Listable

ESC_KINDS = ("aio", "4in1", "single")
LAYOUTS = ("quad", "tri", "hexa", "octo", "y6", "x8")
# Video is not among them: a class names its video system in a column of its own.
CARRIED_EQUIPMENT = ("flight_controller", "receiver", "gps", "power_module", "telemetry")


class Flying(models.TextChoices):
    HOVER = "hover"
    CRUISE = "cruise"
    FREESTYLE = "freestyle"
    RACING = "racing"


class UsualBattery(models.TextChoices):
    LIPO = "lipo", "LiPo"
    LIION = "liion", "Li-ion"


class Video(models.TextChoices):
    NONE = "none"
    ANALOG = "analog"
    DIGITAL = "digital"


class Firmware(models.TextChoices):
    BETAFLIGHT = "betaflight"
    INAV = "inav", "INAV"
    ARDUPILOT = "ardupilot", "ArduPilot"
    PX4 = "px4", "PX4"


class VehicleClass(Listable):
    """The ranges that a design of this class stays inside, and what it usually carries."""

    name = models.CharField(max_length=100, unique=True)
    description = models.TextField(blank=True, max_length=NOTE_LENGTH, help_text="Shown to visitors.")
    position = models.PositiveSmallIntegerField(default=0, help_text="Classes are listed in this order.")
    min_prop_in = models.FloatField("smallest propeller, in", help_text="Diameter.")
    max_prop_in = models.FloatField("largest propeller, in", help_text="Diameter.")
    min_cells = models.PositiveSmallIntegerField("fewest cells", help_text="In series.")
    max_cells = models.PositiveSmallIntegerField("most cells", help_text="In series.")
    min_takeoff_kg = models.FloatField("least take-off mass, kg", help_text="With pack and payload.")
    max_takeoff_kg = models.FloatField("greatest take-off mass, kg", help_text="With pack and payload.")
    min_stator = models.CharField(
        "smallest stator",
        max_length=7,
        blank=True,
        validators=[validate_stator],
        help_text="Such as 1404. Stators are compared by volume. If empty, there is no lower limit.",
    )
    max_stator = models.CharField(
        "largest stator",
        max_length=7,
        blank=True,
        validators=[validate_stator],
        help_text="Such as 2306.5. If empty, there is no upper limit.",
    )
    ducted = models.BooleanField(default=False, help_text="Its frames have ducts around the propellers.")
    esc_kinds = ListField(
        "kinds of ESC",
        max_length=100,
        validators=[each_of(ESC_KINDS)],
        help_text="With semicolons: aio (one board with the flight controller), 4in1, single (one a motor).",
    )
    layouts = ListField(
        max_length=100,
        validators=[each_of(LAYOUTS)],
        help_text=f"With semicolons, the usual one first: {', '.join(LAYOUTS)}.",
    )
    thrust_to_weight = models.FloatField(help_text="The default for a request that names this class.")
    least_thrust_to_weight = models.FloatField(
        help_text="With less, a vehicle does not fly as its class does."
    )
    flying = models.CharField(
        max_length=9, choices=Flying, default=Flying.HOVER, help_text="How it is usually flown."
    )
    battery = models.CharField(
        max_length=5, choices=UsualBattery, default=UsualBattery.LIPO, help_text="The usual chemistry."
    )
    video = models.CharField(
        max_length=7, choices=Video, default=Video.NONE, help_text="The usual video system."
    )
    equipment = ListField(
        max_length=100,
        blank=True,
        validators=[each_of(CARRIED_EQUIPMENT)],
        help_text=f"What it carries besides video, with semicolons: {', '.join(CARRIED_EQUIPMENT)}.",
    )
    electronics_w = models.FloatField("electronics, W", help_text="What all its equipment draws, bar video.")
    mounts_g = models.FloatField("mounts, g", help_text="Straps, antennas, screws and printed mounts.")
    firmware = models.CharField(
        max_length=10,
        choices=Firmware,
        default=Firmware.BETAFLIGHT,
        help_text="What its flight controller usually runs.",
    )
    typical_payload_kg = models.FloatField("typical payload, kg", help_text="Of a typical request.")
    typical_hover_min = models.FloatField("typical hover, min", help_text="Of a typical request.")

    class Meta:
        verbose_name_plural = "vehicle classes"
        ordering = ["position", "slug"]
        constraints = [
            *within(
                position=(0, 1000),
                min_prop_in=(0.5, 120),
                max_prop_in=(0.5, 120),
                min_cells=(1, MOST_CELLS),
                max_cells=(1, MOST_CELLS),
                min_takeoff_kg=(0.001, 2000),
                max_takeoff_kg=(0.001, 2000),
                thrust_to_weight=(1, 20),
                least_thrust_to_weight=(1, 20),
                electronics_w=(0, 1000),
                mounts_g=(0, 20_000),
                typical_payload_kg=(0, 1000),
                typical_hover_min=(0.1, 1000),
            ),
            ordered("min_prop_in", "max_prop_in"),
            ordered("min_cells", "max_cells"),
            ordered("min_takeoff_kg", "max_takeoff_kg"),
            ordered("least_thrust_to_weight", "thrust_to_weight"),
            one_of("flying", Flying),
            one_of("battery", UsualBattery),
            one_of("video", Video),
            one_of("firmware", Firmware),
        ]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        super().clean()
        if 0 < stator_volume_mm3(self.max_stator) < stator_volume_mm3(self.min_stator):
            raise ValidationError(
                {"min_stator": f"A {self.min_stator} has more volume than the largest, {self.max_stator}."}
            )
