"""What a vehicle carries besides its frame, drive and pack."""

from django.db import models

from catalog.models.base import ordered, within
from catalog.models.notation import SLUGS, ListField, one_of
from catalog.models.origin import Credited
from catalog.models.parts import CURRENT_A, MASS_G, PRICE_USD, Part, part_rules

_POWER_W = (0.001, 10_000)


class EquipmentKind(models.TextChoices):
    FLIGHT_CONTROLLER = "flight_controller"
    RECEIVER = "receiver"
    GPS = "gps", "GPS"
    CAMERA = "camera"
    VIDEO_ANALOG = "video_analog", "Analog video transmitter"
    VIDEO_DIGITAL = "video_digital", "Digital video unit"
    POWER_MODULE = "power_module"
    TELEMETRY = "telemetry", "Telemetry radio"


class Equipment(Part):
    """Electronics that a vehicle needs to fly: a flight controller, a receiver, video and the like."""

    kind = models.CharField(max_length=17, choices=EquipmentKind, help_text="Its line in a parts list.")
    classes = ListField(
        max_length=500,
        blank=True,
        validators=[SLUGS],
        slugs_of="VehicleClass",
        help_text="Slugs of the vehicle classes that it suits, with semicolons: micro;cinewhoop.",
    )
    mass_g = models.FloatField("mass, g", help_text="Of what flies.")
    power_w = models.FloatField("power, W", null=True, blank=True, help_text="What it draws, if published.")
    digital = models.BooleanField(default=False, help_text="For a camera: it needs a digital video unit.")
    includes_camera = models.BooleanField(
        default=False, help_text="For a video unit: its mass and price include a camera."
    )

    class Meta(Part.Meta):
        verbose_name_plural = "equipment"
        constraints = [
            *part_rules(power_w=_POWER_W),
            one_of("kind", EquipmentKind),
            models.CheckConstraint(
                condition=models.Q(digital=False) | models.Q(kind__in=["camera", "video_digital"]),
                name="equipment_digital_kind",
                violation_error_message="Only a camera or a digital video unit can be digital.",
            ),
            models.CheckConstraint(
                condition=models.Q(includes_camera=False)
                | models.Q(kind__in=["video_analog", "video_digital"]),
                name="equipment_camera_kind",
                violation_error_message="Only a video unit can include a camera.",
            ),
        ]


class Payload(Credited):
    """Something that people carry, such as a camera, a gimbal or a lidar."""

    name = models.CharField(max_length=100, unique=True, help_text="Say what the mass includes.")
    mass_g = models.FloatField("mass, g", help_text="Of all that the name lists.")
    power_w = models.FloatField("power, W", null=True, blank=True, help_text="What it draws, if published.")

    class Meta:
        ordering = ["name"]
        constraints = within(mass_g=MASS_G, power_w=_POWER_W)

    def __str__(self) -> str:
        return self.name


class WiringKind(models.TextChoices):
    PLUG = "plug"
    WIRE = "wire"


class Wiring(Credited):
    """A battery plug or a gauge of wire, with the current that it carries."""

    kind = models.CharField(max_length=4, choices=WiringKind, help_text="Its line in a parts list.")
    name = models.CharField(max_length=100, unique=True, help_text="Such as XT60 or AWG 12.")
    continuous_a = models.FloatField("continuous current, A", help_text="What it carries for a whole flight.")
    burst_a = models.FloatField(
        "burst current, A", null=True, blank=True, help_text="What it carries for seconds."
    )
    mass_g = models.FloatField(
        "mass, g", null=True, blank=True, help_text="For wire, of one metre of one conductor."
    )
    price_usd = models.FloatField("price, US$", null=True, blank=True, help_text="For wire, of one metre.")

    class Meta:
        verbose_name = "plug or wire"
        verbose_name_plural = "plugs and wire"
        ordering = ["kind", "continuous_a", "slug"]
        constraints = [
            *within(continuous_a=CURRENT_A, burst_a=CURRENT_A, mass_g=MASS_G, price_usd=PRICE_USD),
            ordered("continuous_a", "burst_a"),
            one_of("kind", WiringKind),
        ]

    def __str__(self) -> str:
        return self.name
