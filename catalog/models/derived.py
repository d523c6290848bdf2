"""What a rebuild writes. Nobody edits these."""

from dataclasses import fields
from uuid import uuid4

from django.db import models

from catalog.models.base import MOST_CELLS, within
from catalog.models.bench import BenchTest
from catalog.models.parts import Esc, Motor, Propeller
from catalog.propulsion.rotor import Rotor

ROTOR_FIELDS = tuple(field.name for field in fields(Rotor))


class Evidence(models.TextChoices):
    MEASURED = "measured"
    CONVERTED = "converted"
    ESTIMATED = "estimated"


class Combination(models.Model):
    """A motor, ESC, propeller and cell count that are safe together, or that a throttle limit makes so.

    The ESC is the published method's. The practical method chooses one for each request.
    """

    motor = models.ForeignKey(Motor, models.CASCADE, related_name="combinations")
    propeller = models.ForeignKey(Propeller, models.CASCADE, related_name="combinations")
    esc = models.ForeignKey(Esc, models.CASCADE, related_name="combinations", verbose_name="ESC")
    arm_esc = models.ForeignKey(
        Esc,
        models.CASCADE,
        null=True,
        related_name="+",
        verbose_name="ESC for long arms",
        help_text="Drives one motor, where a four-in-one board does not suit the vehicle.",
    )
    cells = models.PositiveSmallIntegerField()
    test = models.ForeignKey(BenchTest, models.CASCADE, null=True, related_name="combinations")
    evidence = models.CharField(max_length=9, choices=Evidence)

    for_published = models.BooleanField(help_text="Measured, and within its limits at the test's voltage.")
    for_practical = models.BooleanField(help_text="Within its limits on a real pack.")
    needs_limit = models.BooleanField(
        default=False, help_text="Over a limit at full throttle, so offered only with a throttle limit."
    )
    score = models.FloatField(
        null=True, help_text="Against this motor's other as-tested, or other estimated, combinations."
    )
    is_best = models.BooleanField(default=False, help_text="This motor's best by the published method.")

    mass_kg = models.FloatField(help_text="Motor, propeller and one rotor's share of the ESC.")
    motor_limit_a = models.FloatField()
    test_voltage_v = models.FloatField(help_text="As the test states it; the published method's voltage.")
    adjusted_r2 = models.FloatField("adjusted R²", null=True)
    rpm_assumed = models.BooleanField(default=False)

    # The fields of `Rotor`.
    kv = models.FloatField()
    diameter_m = models.FloatField()
    voltage_v = models.FloatField(help_text="At the full-throttle point.")
    air_density = models.FloatField()
    thrust_n = models.FloatField()
    current_a = models.FloatField()
    rpm = models.FloatField()
    kt2 = models.FloatField()
    kt1 = models.FloatField()
    kt0 = models.FloatField()
    p0 = models.FloatField()
    p1 = models.FloatField()
    p2 = models.FloatField()
    p3 = models.FloatField()
    p4 = models.FloatField()
    lowest_thrust_n = models.FloatField()
    fixed_loss_w = models.FloatField()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["motor"], condition=models.Q(is_best=True), name="one_best"),
            *within(cells=(1, MOST_CELLS), thrust_n=(0, 100_000), current_a=(0, 10_000), mass_kg=(0, 1000)),
        ]

    def __str__(self) -> str:
        return f"{self.motor}, {self.propeller.model}, {self.cells}S"

    @property
    def rotor(self) -> Rotor:
        return Rotor(**{name: getattr(self, name) for name in ROTOR_FIELDS})


class Refusal(models.Model):
    """A bench test that the last rebuild would not use as tested, and why."""

    class Reason(models.TextChoices):
        UNFIT = "unfit", "unusable test"
        NO_MASS = "no_mass", "motor mass unknown"
        FORBIDDEN = "forbidden", "not compatible"
        MOTOR_CURRENT = "motor_current", "over the motor's current limit"
        MOTOR_VOLTAGE = "motor_voltage", "over the motor's cell count"
        NO_ESC = "no_esc", "no ESC fits"

    test = models.OneToOneField(BenchTest, models.CASCADE, related_name="refusal")
    reason = models.CharField(max_length=20, choices=Reason)
    detail = models.CharField(max_length=300)

    class Meta:
        ordering = ["reason", "test__slug"]

    def __str__(self) -> str:
        return f"{self.test.slug}: {self.detail}"


class CatalogState(models.Model):
    """The one row that tells every process whether its snapshot is current.

    Tokens are random, not counted, so that a restored backup never passes for the catalog it replaced.
    """

    edit_token = models.UUIDField(default=uuid4, help_text="Changes with every edit.")
    built_from = models.UUIDField(null=True, help_text="The edit token that the last rebuild read.")
    build_token = models.UUIDField(null=True, help_text="Changes with every rebuild.")
    built_at = models.DateTimeField(null=True)
    build_version = models.PositiveSmallIntegerField(default=0)
    options = models.JSONField(default=dict, help_text="What the last rebuild was asked for.")
    calibration = models.JSONField(null=True)
    validation = models.JSONField(
        null=True, help_text="The estimator against bench tests that it did not see."
    )

    # Raise this when a release changes what a rebuild computes: `setup` then rebuilds.
    BUILD_VERSION = 2

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_state")]
        verbose_name = verbose_name_plural = "rebuild status"
        default_permissions = ["view"]
        permissions = [
            ("rebuild_combinations", "Can rebuild the combinations"),
            ("import_bench", "Can import bench tests, and create their parts"),
            ("import_catalog", "Can import a catalog workbook"),
            ("export_catalog", "Can download the catalog"),
        ]

    def __str__(self) -> str:
        return "stale" if self.stale else "up to date"

    @classmethod
    def current(cls) -> "CatalogState":
        """The row, with its large fields left to load on demand."""
        return cls.objects.defer("calibration", "validation").get_or_create(id=1)[0]

    @classmethod
    def touch(cls) -> None:
        """Record an edit. Saving or deleting a record does this; bulk writes must call it."""
        if not cls.objects.filter(id=1).update(edit_token=uuid4()):
            cls.current()

    @classmethod
    def lock(cls) -> None:
        """Hold back other edits and rebuilds until this transaction ends."""
        if not cls.objects.filter(id=1).update(build_version=models.F("build_version")):
            cls.current()

    @property
    def stale(self) -> bool:
        return self.built_from != self.edit_token or self.build_version != self.BUILD_VERSION

    @property
    def revision(self) -> str:
        return f"{self.edit_token}/{self.build_token}"
