"""Maintainers' judgements that steer selection and ranking."""

from django.db import models

from catalog.models.base import Curated, Slugged, ordered, within
from catalog.models.parts import Esc, Motor, Propeller


class Compatibility(Curated):
    """A motor goes, or does not go, with one ESC or one propeller. A tested pair goes unless forbidden."""

    motor = models.ForeignKey(Motor, models.PROTECT, related_name="pairings")
    esc = models.ForeignKey(Esc, models.PROTECT, null=True, blank=True, verbose_name="ESC")
    propeller = models.ForeignKey(Propeller, models.PROTECT, null=True, blank=True)
    allowed = models.BooleanField(default=True, help_text="Ticked: recommended. Clear: forbidden.")
    note = models.CharField(max_length=200, blank=True, help_text="Who says so.")

    class Meta:
        verbose_name_plural = "compatibility"
        ordering = ["motor__slug", "esc__slug", "propeller__slug"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(esc__isnull=True, propeller__isnull=False)
                | models.Q(esc__isnull=False, propeller__isnull=True),
                name="compatibility_one_partner",
                violation_error_message="Name either an ESC or a propeller.",
            ),
            models.UniqueConstraint(fields=["motor", "esc"], name="compatibility_esc_unique"),
            models.UniqueConstraint(fields=["motor", "propeller"], name="compatibility_propeller_unique"),
        ]

    def __str__(self) -> str:
        return f"{self.motor} {'with' if self.allowed else 'never with'} {self.esc or self.propeller}"


class NormalisingSet(Slugged):
    """A typical vehicle of one class. The ranking divides each of its seven terms by these."""

    name = models.CharField(max_length=100, unique=True)
    min_payload_kg = models.FloatField("payload from, kg")
    max_payload_kg = models.FloatField("payload to, kg")
    min_hover_min = models.FloatField("hover from, min")
    max_hover_min = models.FloatField("hover to, min")
    frame_diameter_m = models.FloatField("frame diameter, m")
    takeoff_mass_kg = models.FloatField("take-off mass, kg")
    mismatch = models.FloatField(default=1, help_text="Relative miss of the requirements.")
    power_w_per_n = models.FloatField("hover power, W/N")
    voltage_v = models.FloatField("voltage, V")
    capacity_mah = models.FloatField("capacity, mAh")
    motor_load = models.FloatField(help_text="Full-throttle current over the motor's limit.")

    class Meta:
        ordering = ["min_payload_kg", "min_hover_min", "slug"]
        constraints = [
            ordered("min_payload_kg", "max_payload_kg"),
            ordered("min_hover_min", "max_hover_min"),
            *within(
                min_payload_kg=(0, 1000),
                max_payload_kg=(0, 1000),
                min_hover_min=(0, 1000),
                max_hover_min=(0, 1000),
                frame_diameter_m=(0.01, 10),
                takeoff_mass_kg=(0.001, 2000),
                mismatch=(0.001, 100),
                power_w_per_n=(0.1, 1000),
                voltage_v=(1, 200),
                capacity_mah=(10, 10_000_000),
                motor_load=(0.01, 10),
            ),
        ]

    def __str__(self) -> str:
        return self.name
