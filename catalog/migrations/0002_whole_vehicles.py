import django.db.models.deletion
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import catalog.models.notation


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Equipment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "slug",
                    models.SlugField(
                        blank=True,
                        help_text="Names this record in links and workbooks. Made from its name when left empty.",
                        max_length=120,
                        unique=True,
                    ),
                ),
                (
                    "more_sources",
                    catalog.models.notation.ListField(
                        blank=True,
                        help_text="Slugs of further sources of its figures, with semicolons.",
                        max_length=500,
                        validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
                    ),
                ),
                ("model", models.CharField(max_length=100)),
                (
                    "price_usd",
                    models.FloatField(
                        blank=True, help_text="For one piece.", null=True, verbose_name="price, US$"
                    ),
                ),
                (
                    "price_year",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="When it was listed at that price. If empty, that is not recorded.",
                        null=True,
                    ),
                ),
                ("note", models.TextField(blank=True, help_text="Shown to visitors.", max_length=2000)),
                (
                    "retired",
                    models.BooleanField(
                        default=False, help_text="No longer offered. Saved links still open."
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("flight_controller", "Flight Controller"),
                            ("receiver", "Receiver"),
                            ("gps", "GPS"),
                            ("camera", "Camera"),
                            ("video_analog", "Analog video transmitter"),
                            ("video_digital", "Digital video unit"),
                            ("power_module", "Power Module"),
                            ("telemetry", "Telemetry radio"),
                        ],
                        help_text="Its line in a parts list.",
                        max_length=17,
                    ),
                ),
                (
                    "classes",
                    catalog.models.notation.ListField(
                        blank=True,
                        help_text="Slugs of the vehicle classes that it suits, with semicolons: micro;cinewhoop.",
                        max_length=500,
                        validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
                    ),
                ),
                ("mass_g", models.FloatField(help_text="Of what flies.", verbose_name="mass, g")),
                (
                    "power_w",
                    models.FloatField(
                        blank=True,
                        help_text="What it draws, if published.",
                        null=True,
                        verbose_name="power, W",
                    ),
                ),
                (
                    "digital",
                    models.BooleanField(
                        default=False, help_text="For a camera: it needs a digital video unit."
                    ),
                ),
                (
                    "includes_camera",
                    models.BooleanField(
                        default=False, help_text="For a video unit: its mass and price include a camera."
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "equipment",
                "ordering": ["manufacturer__name", "model"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="HistoricalEquipment",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                (
                    "slug",
                    models.SlugField(
                        blank=True,
                        help_text="Names this record in links and workbooks. Made from its name when left empty.",
                        max_length=120,
                    ),
                ),
                (
                    "more_sources",
                    catalog.models.notation.ListField(
                        blank=True,
                        help_text="Slugs of further sources of its figures, with semicolons.",
                        max_length=500,
                        validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
                    ),
                ),
                ("model", models.CharField(max_length=100)),
                (
                    "price_usd",
                    models.FloatField(
                        blank=True, help_text="For one piece.", null=True, verbose_name="price, US$"
                    ),
                ),
                (
                    "price_year",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="When it was listed at that price. If empty, that is not recorded.",
                        null=True,
                    ),
                ),
                ("note", models.TextField(blank=True, help_text="Shown to visitors.", max_length=2000)),
                (
                    "retired",
                    models.BooleanField(
                        default=False, help_text="No longer offered. Saved links still open."
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("flight_controller", "Flight Controller"),
                            ("receiver", "Receiver"),
                            ("gps", "GPS"),
                            ("camera", "Camera"),
                            ("video_analog", "Analog video transmitter"),
                            ("video_digital", "Digital video unit"),
                            ("power_module", "Power Module"),
                            ("telemetry", "Telemetry radio"),
                        ],
                        help_text="Its line in a parts list.",
                        max_length=17,
                    ),
                ),
                (
                    "classes",
                    catalog.models.notation.ListField(
                        blank=True,
                        help_text="Slugs of the vehicle classes that it suits, with semicolons: micro;cinewhoop.",
                        max_length=500,
                        validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
                    ),
                ),
                ("mass_g", models.FloatField(help_text="Of what flies.", verbose_name="mass, g")),
                (
                    "power_w",
                    models.FloatField(
                        blank=True,
                        help_text="What it draws, if published.",
                        null=True,
                        verbose_name="power, W",
                    ),
                ),
                (
                    "digital",
                    models.BooleanField(
                        default=False, help_text="For a camera: it needs a digital video unit."
                    ),
                ),
                (
                    "includes_camera",
                    models.BooleanField(
                        default=False, help_text="For a video unit: its mass and price include a camera."
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
            ],
            options={
                "verbose_name": "historical equipment",
                "verbose_name_plural": "historical equipment",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalPayload",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                (
                    "slug",
                    models.SlugField(
                        blank=True,
                        help_text="Names this record in links and workbooks. Made from its name when left empty.",
                        max_length=120,
                    ),
                ),
                (
                    "more_sources",
                    catalog.models.notation.ListField(
                        blank=True,
                        help_text="Slugs of further sources of its figures, with semicolons.",
                        max_length=500,
                        validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
                    ),
                ),
                (
                    "name",
                    models.CharField(db_index=True, help_text="Say what the mass includes.", max_length=100),
                ),
                (
                    "mass_g",
                    models.FloatField(help_text="Of all that the name lists.", verbose_name="mass, g"),
                ),
                (
                    "power_w",
                    models.FloatField(
                        blank=True,
                        help_text="What it draws, if published.",
                        null=True,
                        verbose_name="power, W",
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
            ],
            options={
                "verbose_name": "historical payload",
                "verbose_name_plural": "historical payloads",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalVehicleClass",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                (
                    "slug",
                    models.SlugField(
                        blank=True,
                        help_text="Names this record in links and workbooks. Made from its name when left empty.",
                        max_length=120,
                    ),
                ),
                ("name", models.CharField(db_index=True, max_length=100)),
                (
                    "description",
                    models.TextField(blank=True, help_text="Shown to visitors.", max_length=2000),
                ),
                (
                    "position",
                    models.PositiveSmallIntegerField(
                        default=0, help_text="Classes are listed in this order."
                    ),
                ),
                (
                    "min_prop_in",
                    models.FloatField(help_text="Diameter.", verbose_name="smallest propeller, in"),
                ),
                (
                    "max_prop_in",
                    models.FloatField(help_text="Diameter.", verbose_name="largest propeller, in"),
                ),
                (
                    "min_cells",
                    models.PositiveSmallIntegerField(help_text="In series.", verbose_name="fewest cells"),
                ),
                (
                    "max_cells",
                    models.PositiveSmallIntegerField(help_text="In series.", verbose_name="most cells"),
                ),
                (
                    "min_takeoff_kg",
                    models.FloatField(
                        help_text="With pack and payload.", verbose_name="least take-off mass, kg"
                    ),
                ),
                (
                    "max_takeoff_kg",
                    models.FloatField(
                        help_text="With pack and payload.", verbose_name="greatest take-off mass, kg"
                    ),
                ),
                (
                    "min_stator",
                    models.CharField(
                        blank=True,
                        help_text="Such as 1404. Stators are compared by volume. If empty, there is no lower limit.",
                        max_length=7,
                        validators=[catalog.models.notation.validate_stator],
                        verbose_name="smallest stator",
                    ),
                ),
                (
                    "max_stator",
                    models.CharField(
                        blank=True,
                        help_text="Such as 2306.5. If empty, there is no upper limit.",
                        max_length=7,
                        validators=[catalog.models.notation.validate_stator],
                        verbose_name="largest stator",
                    ),
                ),
                (
                    "ducted",
                    models.BooleanField(
                        default=False, help_text="Its frames have ducts around the propellers."
                    ),
                ),
                (
                    "esc_kinds",
                    catalog.models.notation.ListField(
                        help_text="With semicolons: aio (one board with the flight controller), 4in1, single (one a motor).",
                        max_length=100,
                        validators=[
                            catalog.models.notation.EachItem("aio|4in1|single", "one of aio, 4in1, single")
                        ],
                        verbose_name="kinds of ESC",
                    ),
                ),
                (
                    "layouts",
                    catalog.models.notation.ListField(
                        help_text="With semicolons, the usual one first: quad, tri, hexa, octo, y6, x8.",
                        max_length=100,
                        validators=[
                            catalog.models.notation.EachItem(
                                "quad|tri|hexa|octo|y6|x8", "one of quad, tri, hexa, octo, y6, x8"
                            )
                        ],
                    ),
                ),
                (
                    "thrust_to_weight",
                    models.FloatField(help_text="The default for a request that names this class."),
                ),
                (
                    "least_thrust_to_weight",
                    models.FloatField(help_text="With less, a vehicle does not fly as its class does."),
                ),
                (
                    "flying",
                    models.CharField(
                        choices=[
                            ("hover", "Hover"),
                            ("cruise", "Cruise"),
                            ("freestyle", "Freestyle"),
                            ("racing", "Racing"),
                        ],
                        default="hover",
                        help_text="How it is usually flown.",
                        max_length=9,
                    ),
                ),
                (
                    "battery",
                    models.CharField(
                        choices=[("lipo", "LiPo"), ("liion", "Li-ion")],
                        default="lipo",
                        help_text="The usual chemistry.",
                        max_length=5,
                    ),
                ),
                (
                    "video",
                    models.CharField(
                        choices=[("none", "None"), ("analog", "Analog"), ("digital", "Digital")],
                        default="none",
                        help_text="The usual video system.",
                        max_length=7,
                    ),
                ),
                (
                    "equipment",
                    catalog.models.notation.ListField(
                        blank=True,
                        help_text="What it carries besides video, with semicolons: flight_controller, receiver, gps, power_module, telemetry.",
                        max_length=100,
                        validators=[
                            catalog.models.notation.EachItem(
                                "flight_controller|receiver|gps|power_module|telemetry",
                                "one of flight_controller, receiver, gps, power_module, telemetry",
                            )
                        ],
                    ),
                ),
                (
                    "electronics_w",
                    models.FloatField(
                        help_text="What all its equipment draws, bar video.", verbose_name="electronics, W"
                    ),
                ),
                (
                    "mounts_g",
                    models.FloatField(
                        help_text="Straps, antennas, screws and printed mounts.", verbose_name="mounts, g"
                    ),
                ),
                (
                    "firmware",
                    models.CharField(
                        choices=[
                            ("betaflight", "Betaflight"),
                            ("inav", "INAV"),
                            ("ardupilot", "ArduPilot"),
                            ("px4", "PX4"),
                        ],
                        default="betaflight",
                        help_text="What its flight controller usually runs.",
                        max_length=10,
                    ),
                ),
                (
                    "typical_payload_kg",
                    models.FloatField(help_text="Of a typical request.", verbose_name="typical payload, kg"),
                ),
                (
                    "typical_hover_min",
                    models.FloatField(help_text="Of a typical request.", verbose_name="typical hover, min"),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
            ],
            options={
                "verbose_name": "historical vehicle class",
                "verbose_name_plural": "historical vehicle classes",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalWiring",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                (
                    "slug",
                    models.SlugField(
                        blank=True,
                        help_text="Names this record in links and workbooks. Made from its name when left empty.",
                        max_length=120,
                    ),
                ),
                (
                    "more_sources",
                    catalog.models.notation.ListField(
                        blank=True,
                        help_text="Slugs of further sources of its figures, with semicolons.",
                        max_length=500,
                        validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("plug", "Plug"), ("wire", "Wire")],
                        help_text="Its line in a parts list.",
                        max_length=4,
                    ),
                ),
                (
                    "name",
                    models.CharField(db_index=True, help_text="Such as XT60 or AWG 12.", max_length=100),
                ),
                (
                    "continuous_a",
                    models.FloatField(
                        help_text="What it carries for a whole flight.", verbose_name="continuous current, A"
                    ),
                ),
                (
                    "burst_a",
                    models.FloatField(
                        blank=True,
                        help_text="What it carries for seconds.",
                        null=True,
                        verbose_name="burst current, A",
                    ),
                ),
                (
                    "mass_g",
                    models.FloatField(
                        blank=True,
                        help_text="For wire, of one metre of one conductor.",
                        null=True,
                        verbose_name="mass, g",
                    ),
                ),
                (
                    "price_usd",
                    models.FloatField(
                        blank=True, help_text="For wire, of one metre.", null=True, verbose_name="price, US$"
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
            ],
            options={
                "verbose_name": "historical plug or wire",
                "verbose_name_plural": "historical plugs and wire",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="Payload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "slug",
                    models.SlugField(
                        blank=True,
                        help_text="Names this record in links and workbooks. Made from its name when left empty.",
                        max_length=120,
                        unique=True,
                    ),
                ),
                (
                    "more_sources",
                    catalog.models.notation.ListField(
                        blank=True,
                        help_text="Slugs of further sources of its figures, with semicolons.",
                        max_length=500,
                        validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
                    ),
                ),
                (
                    "name",
                    models.CharField(help_text="Say what the mass includes.", max_length=100, unique=True),
                ),
                (
                    "mass_g",
                    models.FloatField(help_text="Of all that the name lists.", verbose_name="mass, g"),
                ),
                (
                    "power_w",
                    models.FloatField(
                        blank=True,
                        help_text="What it draws, if published.",
                        null=True,
                        verbose_name="power, W",
                    ),
                ),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="VehicleClass",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "slug",
                    models.SlugField(
                        blank=True,
                        help_text="Names this record in links and workbooks. Made from its name when left empty.",
                        max_length=120,
                        unique=True,
                    ),
                ),
                ("name", models.CharField(max_length=100, unique=True)),
                (
                    "description",
                    models.TextField(blank=True, help_text="Shown to visitors.", max_length=2000),
                ),
                (
                    "position",
                    models.PositiveSmallIntegerField(
                        default=0, help_text="Classes are listed in this order."
                    ),
                ),
                (
                    "min_prop_in",
                    models.FloatField(help_text="Diameter.", verbose_name="smallest propeller, in"),
                ),
                (
                    "max_prop_in",
                    models.FloatField(help_text="Diameter.", verbose_name="largest propeller, in"),
                ),
                (
                    "min_cells",
                    models.PositiveSmallIntegerField(help_text="In series.", verbose_name="fewest cells"),
                ),
                (
                    "max_cells",
                    models.PositiveSmallIntegerField(help_text="In series.", verbose_name="most cells"),
                ),
                (
                    "min_takeoff_kg",
                    models.FloatField(
                        help_text="With pack and payload.", verbose_name="least take-off mass, kg"
                    ),
                ),
                (
                    "max_takeoff_kg",
                    models.FloatField(
                        help_text="With pack and payload.", verbose_name="greatest take-off mass, kg"
                    ),
                ),
                (
                    "min_stator",
                    models.CharField(
                        blank=True,
                        help_text="Such as 1404. Stators are compared by volume. If empty, there is no lower limit.",
                        max_length=7,
                        validators=[catalog.models.notation.validate_stator],
                        verbose_name="smallest stator",
                    ),
                ),
                (
                    "max_stator",
                    models.CharField(
                        blank=True,
                        help_text="Such as 2306.5. If empty, there is no upper limit.",
                        max_length=7,
                        validators=[catalog.models.notation.validate_stator],
                        verbose_name="largest stator",
                    ),
                ),
                (
                    "ducted",
                    models.BooleanField(
                        default=False, help_text="Its frames have ducts around the propellers."
                    ),
                ),
                (
                    "esc_kinds",
                    catalog.models.notation.ListField(
                        help_text="With semicolons: aio (one board with the flight controller), 4in1, single (one a motor).",
                        max_length=100,
                        validators=[
                            catalog.models.notation.EachItem("aio|4in1|single", "one of aio, 4in1, single")
                        ],
                        verbose_name="kinds of ESC",
                    ),
                ),
                (
                    "layouts",
                    catalog.models.notation.ListField(
                        help_text="With semicolons, the usual one first: quad, tri, hexa, octo, y6, x8.",
                        max_length=100,
                        validators=[
                            catalog.models.notation.EachItem(
                                "quad|tri|hexa|octo|y6|x8", "one of quad, tri, hexa, octo, y6, x8"
                            )
                        ],
                    ),
                ),
                (
                    "thrust_to_weight",
                    models.FloatField(help_text="The default for a request that names this class."),
                ),
                (
                    "least_thrust_to_weight",
                    models.FloatField(help_text="With less, a vehicle does not fly as its class does."),
                ),
                (
                    "flying",
                    models.CharField(
                        choices=[
                            ("hover", "Hover"),
                            ("cruise", "Cruise"),
                            ("freestyle", "Freestyle"),
                            ("racing", "Racing"),
                        ],
                        default="hover",
                        help_text="How it is usually flown.",
                        max_length=9,
                    ),
                ),
                (
                    "battery",
                    models.CharField(
                        choices=[("lipo", "LiPo"), ("liion", "Li-ion")],
                        default="lipo",
                        help_text="The usual chemistry.",
                        max_length=5,
                    ),
                ),
                (
                    "video",
                    models.CharField(
                        choices=[("none", "None"), ("analog", "Analog"), ("digital", "Digital")],
                        default="none",
                        help_text="The usual video system.",
                        max_length=7,
                    ),
                ),
                (
                    "equipment",
                    catalog.models.notation.ListField(
                        blank=True,
                        help_text="What it carries besides video, with semicolons: flight_controller, receiver, gps, power_module, telemetry.",
                        max_length=100,
                        validators=[
                            catalog.models.notation.EachItem(
                                "flight_controller|receiver|gps|power_module|telemetry",
                                "one of flight_controller, receiver, gps, power_module, telemetry",
                            )
                        ],
                    ),
                ),
                (
                    "electronics_w",
                    models.FloatField(
                        help_text="What all its equipment draws, bar video.", verbose_name="electronics, W"
                    ),
                ),
                (
                    "mounts_g",
                    models.FloatField(
                        help_text="Straps, antennas, screws and printed mounts.", verbose_name="mounts, g"
                    ),
                ),
                (
                    "firmware",
                    models.CharField(
                        choices=[
                            ("betaflight", "Betaflight"),
                            ("inav", "INAV"),
                            ("ardupilot", "ArduPilot"),
                            ("px4", "PX4"),
                        ],
                        default="betaflight",
                        help_text="What its flight controller usually runs.",
                        max_length=10,
                    ),
                ),
                (
                    "typical_payload_kg",
                    models.FloatField(help_text="Of a typical request.", verbose_name="typical payload, kg"),
                ),
                (
                    "typical_hover_min",
                    models.FloatField(help_text="Of a typical request.", verbose_name="typical hover, min"),
                ),
            ],
            options={
                "verbose_name_plural": "vehicle classes",
                "ordering": ["position", "slug"],
            },
        ),
        migrations.CreateModel(
            name="Wiring",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "slug",
                    models.SlugField(
                        blank=True,
                        help_text="Names this record in links and workbooks. Made from its name when left empty.",
                        max_length=120,
                        unique=True,
                    ),
                ),
                (
                    "more_sources",
                    catalog.models.notation.ListField(
                        blank=True,
                        help_text="Slugs of further sources of its figures, with semicolons.",
                        max_length=500,
                        validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("plug", "Plug"), ("wire", "Wire")],
                        help_text="Its line in a parts list.",
                        max_length=4,
                    ),
                ),
                ("name", models.CharField(help_text="Such as XT60 or AWG 12.", max_length=100, unique=True)),
                (
                    "continuous_a",
                    models.FloatField(
                        help_text="What it carries for a whole flight.", verbose_name="continuous current, A"
                    ),
                ),
                (
                    "burst_a",
                    models.FloatField(
                        blank=True,
                        help_text="What it carries for seconds.",
                        null=True,
                        verbose_name="burst current, A",
                    ),
                ),
                (
                    "mass_g",
                    models.FloatField(
                        blank=True,
                        help_text="For wire, of one metre of one conductor.",
                        null=True,
                        verbose_name="mass, g",
                    ),
                ),
                (
                    "price_usd",
                    models.FloatField(
                        blank=True, help_text="For wire, of one metre.", null=True, verbose_name="price, US$"
                    ),
                ),
            ],
            options={
                "verbose_name": "plug or wire",
                "verbose_name_plural": "plugs and wire",
                "ordering": ["kind", "continuous_a", "slug"],
            },
        ),
        migrations.AddField(
            model_name="batterypack",
            name="more_sources",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Slugs of further sources of its figures, with semicolons.",
                max_length=500,
                validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
            ),
        ),
        migrations.AddField(
            model_name="batterypack",
            name="price_year",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="When it was listed at that price. If empty, that is not recorded.",
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="cell",
            name="more_sources",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Slugs of further sources of its figures, with semicolons.",
                max_length=500,
                validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
            ),
        ),
        migrations.AddField(
            model_name="cell",
            name="price_year",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="When it was listed at that price. If empty, that is not recorded.",
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="esc",
            name="is_stack",
            field=models.BooleanField(
                default=False,
                help_text="A flight controller and a four-in-one sold as two boards, not one all-in-one board.",
                verbose_name="is a stack",
            ),
        ),
        migrations.AddField(
            model_name="esc",
            name="more_sources",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Slugs of further sources of its figures, with semicolons.",
                max_length=500,
                validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
            ),
        ),
        migrations.AddField(
            model_name="esc",
            name="price_year",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="When it was listed at that price. If empty, that is not recorded.",
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="esc",
            name="stack_mm",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Between its mounting holes, with semicolons: 20;30.5.",
                max_length=100,
                validators=[
                    catalog.models.notation.EachItem(
                        "[1-9][0-9]{0,2}(\\.[0-9]{1,2})?", "a size in mm such as 30.5"
                    )
                ],
                verbose_name="stack size, mm",
            ),
        ),
        migrations.AddField(
            model_name="frame",
            name="coaxial",
            field=models.BooleanField(
                default=False, help_text="Each arm carries two motors, one above the other."
            ),
        ),
        migrations.AddField(
            model_name="frame",
            name="max_takeoff_kg",
            field=models.FloatField(
                blank=True,
                help_text="As its maker states it.",
                null=True,
                verbose_name="greatest take-off mass, kg",
            ),
        ),
        migrations.AddField(
            model_name="frame",
            name="more_sources",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Slugs of further sources of its figures, with semicolons.",
                max_length=500,
                validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
            ),
        ),
        migrations.AddField(
            model_name="frame",
            name="motor_bolt_pattern",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="The patterns that its arms take, in mm, with semicolons: 16x16;19x19.",
                max_length=100,
                validators=[
                    catalog.models.notation.EachItem(
                        "[1-9][0-9]{0,2}(\\.[0-9]{1,2})?x[1-9][0-9]{0,2}(\\.[0-9]{1,2})?",
                        "a bolt pattern such as 16x16",
                    )
                ],
            ),
        ),
        migrations.AddField(
            model_name="frame",
            name="price_year",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="When it was listed at that price. If empty, that is not recorded.",
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="frame",
            name="stack_mm",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="The boards that it takes, by the distance between their holes, with semicolons: 20;30.5.",
                max_length=100,
                validators=[
                    catalog.models.notation.EachItem(
                        "[1-9][0-9]{0,2}(\\.[0-9]{1,2})?", "a size in mm such as 30.5"
                    )
                ],
                verbose_name="stack sizes, mm",
            ),
        ),
        migrations.AddField(
            model_name="historicalbatterypack",
            name="more_sources",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Slugs of further sources of its figures, with semicolons.",
                max_length=500,
                validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
            ),
        ),
        migrations.AddField(
            model_name="historicalbatterypack",
            name="price_year",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="When it was listed at that price. If empty, that is not recorded.",
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="historicalcell",
            name="more_sources",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Slugs of further sources of its figures, with semicolons.",
                max_length=500,
                validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
            ),
        ),
        migrations.AddField(
            model_name="historicalcell",
            name="price_year",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="When it was listed at that price. If empty, that is not recorded.",
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="historicalesc",
            name="is_stack",
            field=models.BooleanField(
                default=False,
                help_text="A flight controller and a four-in-one sold as two boards, not one all-in-one board.",
                verbose_name="is a stack",
            ),
        ),
        migrations.AddField(
            model_name="historicalesc",
            name="more_sources",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Slugs of further sources of its figures, with semicolons.",
                max_length=500,
                validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
            ),
        ),
        migrations.AddField(
            model_name="historicalesc",
            name="price_year",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="When it was listed at that price. If empty, that is not recorded.",
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="historicalesc",
            name="stack_mm",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Between its mounting holes, with semicolons: 20;30.5.",
                max_length=100,
                validators=[
                    catalog.models.notation.EachItem(
                        "[1-9][0-9]{0,2}(\\.[0-9]{1,2})?", "a size in mm such as 30.5"
                    )
                ],
                verbose_name="stack size, mm",
            ),
        ),
        migrations.AddField(
            model_name="historicalframe",
            name="coaxial",
            field=models.BooleanField(
                default=False, help_text="Each arm carries two motors, one above the other."
            ),
        ),
        migrations.AddField(
            model_name="historicalframe",
            name="max_takeoff_kg",
            field=models.FloatField(
                blank=True,
                help_text="As its maker states it.",
                null=True,
                verbose_name="greatest take-off mass, kg",
            ),
        ),
        migrations.AddField(
            model_name="historicalframe",
            name="more_sources",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Slugs of further sources of its figures, with semicolons.",
                max_length=500,
                validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
            ),
        ),
        migrations.AddField(
            model_name="historicalframe",
            name="motor_bolt_pattern",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="The patterns that its arms take, in mm, with semicolons: 16x16;19x19.",
                max_length=100,
                validators=[
                    catalog.models.notation.EachItem(
                        "[1-9][0-9]{0,2}(\\.[0-9]{1,2})?x[1-9][0-9]{0,2}(\\.[0-9]{1,2})?",
                        "a bolt pattern such as 16x16",
                    )
                ],
            ),
        ),
        migrations.AddField(
            model_name="historicalframe",
            name="price_year",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="When it was listed at that price. If empty, that is not recorded.",
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="historicalframe",
            name="stack_mm",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="The boards that it takes, by the distance between their holes, with semicolons: 20;30.5.",
                max_length=100,
                validators=[
                    catalog.models.notation.EachItem(
                        "[1-9][0-9]{0,2}(\\.[0-9]{1,2})?", "a size in mm such as 30.5"
                    )
                ],
                verbose_name="stack sizes, mm",
            ),
        ),
        migrations.AddField(
            model_name="historicalmotor",
            name="bolt_pattern",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="In mm, with semicolons: 16x16;16x19. Holes on a 19 mm circle are 19x19.",
                max_length=100,
                validators=[
                    catalog.models.notation.EachItem(
                        "[1-9][0-9]{0,2}(\\.[0-9]{1,2})?x[1-9][0-9]{0,2}(\\.[0-9]{1,2})?",
                        "a bolt pattern such as 16x16",
                    )
                ],
            ),
        ),
        migrations.AddField(
            model_name="historicalmotor",
            name="more_sources",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Slugs of further sources of its figures, with semicolons.",
                max_length=500,
                validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
            ),
        ),
        migrations.AddField(
            model_name="historicalmotor",
            name="price_year",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="When it was listed at that price. If empty, that is not recorded.",
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="historicalmotor",
            name="shaft_mm",
            field=models.FloatField(blank=True, help_text="Diameter.", null=True, verbose_name="shaft, mm"),
        ),
        migrations.AddField(
            model_name="historicalmotor",
            name="stator",
            field=models.CharField(
                blank=True,
                help_text="Diameter and height in mm, such as 2207 or 2306.5. Not the size of the can.",
                max_length=7,
                validators=[catalog.models.notation.validate_stator],
            ),
        ),
        migrations.AddField(
            model_name="historicalpropeller",
            name="more_sources",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Slugs of further sources of its figures, with semicolons.",
                max_length=500,
                validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
            ),
        ),
        migrations.AddField(
            model_name="historicalpropeller",
            name="price_year",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="When it was listed at that price. If empty, that is not recorded.",
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="bolt_pattern",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="In mm, with semicolons: 16x16;16x19. Holes on a 19 mm circle are 19x19.",
                max_length=100,
                validators=[
                    catalog.models.notation.EachItem(
                        "[1-9][0-9]{0,2}(\\.[0-9]{1,2})?x[1-9][0-9]{0,2}(\\.[0-9]{1,2})?",
                        "a bolt pattern such as 16x16",
                    )
                ],
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="more_sources",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Slugs of further sources of its figures, with semicolons.",
                max_length=500,
                validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="price_year",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="When it was listed at that price. If empty, that is not recorded.",
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="shaft_mm",
            field=models.FloatField(blank=True, help_text="Diameter.", null=True, verbose_name="shaft, mm"),
        ),
        migrations.AddField(
            model_name="motor",
            name="stator",
            field=models.CharField(
                blank=True,
                help_text="Diameter and height in mm, such as 2207 or 2306.5. Not the size of the can.",
                max_length=7,
                validators=[catalog.models.notation.validate_stator],
            ),
        ),
        migrations.AddField(
            model_name="propeller",
            name="more_sources",
            field=catalog.models.notation.ListField(
                blank=True,
                help_text="Slugs of further sources of its figures, with semicolons.",
                max_length=500,
                validators=[catalog.models.notation.EachItem("[-a-z0-9_]+", "a slug")],
            ),
        ),
        migrations.AddField(
            model_name="propeller",
            name="price_year",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="When it was listed at that price. If empty, that is not recorded.",
                null=True,
            ),
        ),
        migrations.AlterField(
            model_name="frame",
            name="mass_g",
            field=models.FloatField(
                blank=True, help_text="Leave it empty if unpublished.", null=True, verbose_name="mass, g"
            ),
        ),
        migrations.AlterField(
            model_name="frame",
            name="rotors",
            field=models.PositiveSmallIntegerField(
                help_text="An X8 has four, and is coaxial.", verbose_name="arms"
            ),
        ),
        migrations.AlterField(
            model_name="frame",
            name="wheelbase_mm",
            field=models.FloatField(
                blank=True, help_text="Diameter of the motor circle.", null=True, verbose_name="wheelbase, mm"
            ),
        ),
        migrations.AlterField(
            model_name="historicalframe",
            name="mass_g",
            field=models.FloatField(
                blank=True, help_text="Leave it empty if unpublished.", null=True, verbose_name="mass, g"
            ),
        ),
        migrations.AlterField(
            model_name="historicalframe",
            name="rotors",
            field=models.PositiveSmallIntegerField(
                help_text="An X8 has four, and is coaxial.", verbose_name="arms"
            ),
        ),
        migrations.AlterField(
            model_name="historicalframe",
            name="wheelbase_mm",
            field=models.FloatField(
                blank=True, help_text="Diameter of the motor circle.", null=True, verbose_name="wheelbase, mm"
            ),
        ),
        migrations.AddConstraint(
            model_name="batterypack",
            constraint=models.CheckConstraint(
                condition=models.Q(("price_year__gte", 1990), ("price_year__lte", 2100)),
                name="batterypack_price_year_range",
                violation_error_message="price_year must be between 1990 and 2100.",
            ),
        ),
        migrations.AddConstraint(
            model_name="cell",
            constraint=models.CheckConstraint(
                condition=models.Q(("price_year__gte", 1990), ("price_year__lte", 2100)),
                name="cell_price_year_range",
                violation_error_message="price_year must be between 1990 and 2100.",
            ),
        ),
        migrations.AddConstraint(
            model_name="esc",
            constraint=models.CheckConstraint(
                condition=models.Q(("price_year__gte", 1990), ("price_year__lte", 2100)),
                name="esc_price_year_range",
                violation_error_message="price_year must be between 1990 and 2100.",
            ),
        ),
        migrations.AddConstraint(
            model_name="esc",
            constraint=models.CheckConstraint(
                condition=models.Q(("is_stack", False), ("has_flight_controller", True), _connector="OR"),
                name="esc_stack_has_controller",
                violation_error_message="A stack has a flight controller.",
            ),
        ),
        migrations.AddConstraint(
            model_name="motor",
            constraint=models.CheckConstraint(
                condition=models.Q(("price_year__gte", 1990), ("price_year__lte", 2100)),
                name="motor_price_year_range",
                violation_error_message="price_year must be between 1990 and 2100.",
            ),
        ),
        migrations.AddConstraint(
            model_name="motor",
            constraint=models.CheckConstraint(
                condition=models.Q(("shaft_mm__gte", 0.3), ("shaft_mm__lte", 100)),
                name="motor_shaft_mm_range",
                violation_error_message="shaft_mm must be between 0.3 and 100.",
            ),
        ),
        migrations.AddConstraint(
            model_name="propeller",
            constraint=models.CheckConstraint(
                condition=models.Q(("price_year__gte", 1990), ("price_year__lte", 2100)),
                name="propeller_price_year_range",
                violation_error_message="price_year must be between 1990 and 2100.",
            ),
        ),
        migrations.AddField(
            model_name="equipment",
            name="manufacturer",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="catalog.manufacturer"),
        ),
        migrations.AddField(
            model_name="equipment",
            name="source",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="catalog.source"),
        ),
        migrations.AddField(
            model_name="historicalequipment",
            name="history_user",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="historicalequipment",
            name="manufacturer",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="catalog.manufacturer",
            ),
        ),
        migrations.AddField(
            model_name="historicalequipment",
            name="source",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="catalog.source",
            ),
        ),
        migrations.AddField(
            model_name="historicalpayload",
            name="history_user",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="historicalpayload",
            name="source",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="catalog.source",
            ),
        ),
        migrations.AddField(
            model_name="historicalvehicleclass",
            name="history_user",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="historicalwiring",
            name="history_user",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="historicalwiring",
            name="source",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="catalog.source",
            ),
        ),
        migrations.AddField(
            model_name="payload",
            name="source",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="catalog.source"),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("position__gte", 0), ("position__lte", 1000)),
                name="vehicleclass_position_range",
                violation_error_message="position must be between 0 and 1000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("min_prop_in__gte", 0.5), ("min_prop_in__lte", 120)),
                name="vehicleclass_min_prop_in_range",
                violation_error_message="min_prop_in must be between 0.5 and 120.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("max_prop_in__gte", 0.5), ("max_prop_in__lte", 120)),
                name="vehicleclass_max_prop_in_range",
                violation_error_message="max_prop_in must be between 0.5 and 120.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("min_cells__gte", 1), ("min_cells__lte", 32)),
                name="vehicleclass_min_cells_range",
                violation_error_message="min_cells must be between 1 and 32.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("max_cells__gte", 1), ("max_cells__lte", 32)),
                name="vehicleclass_max_cells_range",
                violation_error_message="max_cells must be between 1 and 32.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("min_takeoff_kg__gte", 0.001), ("min_takeoff_kg__lte", 2000)),
                name="vehicleclass_min_takeoff_kg_range",
                violation_error_message="min_takeoff_kg must be between 0.001 and 2000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("max_takeoff_kg__gte", 0.001), ("max_takeoff_kg__lte", 2000)),
                name="vehicleclass_max_takeoff_kg_range",
                violation_error_message="max_takeoff_kg must be between 0.001 and 2000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("thrust_to_weight__gte", 1), ("thrust_to_weight__lte", 20)),
                name="vehicleclass_thrust_to_weight_range",
                violation_error_message="thrust_to_weight must be between 1 and 20.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("least_thrust_to_weight__gte", 1), ("least_thrust_to_weight__lte", 20)),
                name="vehicleclass_least_thrust_to_weight_range",
                violation_error_message="least_thrust_to_weight must be between 1 and 20.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("electronics_w__gte", 0), ("electronics_w__lte", 1000)),
                name="vehicleclass_electronics_w_range",
                violation_error_message="electronics_w must be between 0 and 1000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("mounts_g__gte", 0), ("mounts_g__lte", 20000)),
                name="vehicleclass_mounts_g_range",
                violation_error_message="mounts_g must be between 0 and 20000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("typical_payload_kg__gte", 0), ("typical_payload_kg__lte", 1000)),
                name="vehicleclass_typical_payload_kg_range",
                violation_error_message="typical_payload_kg must be between 0 and 1000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("typical_hover_min__gte", 0.1), ("typical_hover_min__lte", 1000)),
                name="vehicleclass_typical_hover_min_range",
                violation_error_message="typical_hover_min must be between 0.1 and 1000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("min_prop_in__lte", models.F("max_prop_in"))),
                name="vehicleclass_min_prop_in_order",
                violation_error_message="min_prop_in must not exceed max_prop_in.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("min_cells__lte", models.F("max_cells"))),
                name="vehicleclass_min_cells_order",
                violation_error_message="min_cells must not exceed max_cells.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("min_takeoff_kg__lte", models.F("max_takeoff_kg"))),
                name="vehicleclass_min_takeoff_kg_order",
                violation_error_message="min_takeoff_kg must not exceed max_takeoff_kg.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("least_thrust_to_weight__lte", models.F("thrust_to_weight"))),
                name="vehicleclass_least_thrust_to_weight_order",
                violation_error_message="least_thrust_to_weight must not exceed thrust_to_weight.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("flying__in", ["hover", "cruise", "freestyle", "racing"])),
                name="vehicleclass_flying_choice",
                violation_error_message="flying must be one of hover, cruise, freestyle, racing.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("battery__in", ["lipo", "liion"])),
                name="vehicleclass_battery_choice",
                violation_error_message="battery must be one of lipo, liion.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("video__in", ["none", "analog", "digital"])),
                name="vehicleclass_video_choice",
                violation_error_message="video must be one of none, analog, digital.",
            ),
        ),
        migrations.AddConstraint(
            model_name="vehicleclass",
            constraint=models.CheckConstraint(
                condition=models.Q(("firmware__in", ["betaflight", "inav", "ardupilot", "px4"])),
                name="vehicleclass_firmware_choice",
                violation_error_message="firmware must be one of betaflight, inav, ardupilot, px4.",
            ),
        ),
        migrations.AddField(
            model_name="frame",
            name="vehicle_class",
            field=models.ForeignKey(
                blank=True,
                help_text="The class that it is made for.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="frames",
                to="catalog.vehicleclass",
            ),
        ),
        migrations.AddField(
            model_name="historicalframe",
            name="vehicle_class",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                help_text="The class that it is made for.",
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="catalog.vehicleclass",
            ),
        ),
        migrations.AddConstraint(
            model_name="frame",
            constraint=models.CheckConstraint(
                condition=models.Q(("price_year__gte", 1990), ("price_year__lte", 2100)),
                name="frame_price_year_range",
                violation_error_message="price_year must be between 1990 and 2100.",
            ),
        ),
        migrations.AddConstraint(
            model_name="frame",
            constraint=models.CheckConstraint(
                condition=models.Q(("max_takeoff_kg__gte", 0.001), ("max_takeoff_kg__lte", 2000)),
                name="frame_max_takeoff_kg_range",
                violation_error_message="max_takeoff_kg must be between 0.001 and 2000.",
            ),
        ),
        migrations.AddField(
            model_name="wiring",
            name="source",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="catalog.source"),
        ),
        migrations.AddConstraint(
            model_name="equipment",
            constraint=models.UniqueConstraint(fields=("manufacturer", "model"), name="equipment_unique"),
        ),
        migrations.AddConstraint(
            model_name="equipment",
            constraint=models.CheckConstraint(
                condition=models.Q(("price_usd__gte", 0.01), ("price_usd__lte", 1000000)),
                name="equipment_price_usd_range",
                violation_error_message="price_usd must be between 0.01 and 1e+06.",
            ),
        ),
        migrations.AddConstraint(
            model_name="equipment",
            constraint=models.CheckConstraint(
                condition=models.Q(("price_year__gte", 1990), ("price_year__lte", 2100)),
                name="equipment_price_year_range",
                violation_error_message="price_year must be between 1990 and 2100.",
            ),
        ),
        migrations.AddConstraint(
            model_name="equipment",
            constraint=models.CheckConstraint(
                condition=models.Q(("mass_g__gte", 0.01), ("mass_g__lte", 200000)),
                name="equipment_mass_g_range",
                violation_error_message="mass_g must be between 0.01 and 200000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="equipment",
            constraint=models.CheckConstraint(
                condition=models.Q(("power_w__gte", 0.001), ("power_w__lte", 10000)),
                name="equipment_power_w_range",
                violation_error_message="power_w must be between 0.001 and 10000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="equipment",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    (
                        "kind__in",
                        [
                            "flight_controller",
                            "receiver",
                            "gps",
                            "camera",
                            "video_analog",
                            "video_digital",
                            "power_module",
                            "telemetry",
                        ],
                    )
                ),
                name="equipment_kind_choice",
                violation_error_message="kind must be one of flight_controller, receiver, gps, camera, video_analog, video_digital, power_module, telemetry.",
            ),
        ),
        migrations.AddConstraint(
            model_name="equipment",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("digital", False), ("kind__in", ["camera", "video_digital"]), _connector="OR"
                ),
                name="equipment_digital_kind",
                violation_error_message="Only a camera or a digital video unit can be digital.",
            ),
        ),
        migrations.AddConstraint(
            model_name="equipment",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("includes_camera", False),
                    ("kind__in", ["video_analog", "video_digital"]),
                    _connector="OR",
                ),
                name="equipment_camera_kind",
                violation_error_message="Only a video unit can include a camera.",
            ),
        ),
        migrations.AddConstraint(
            model_name="payload",
            constraint=models.CheckConstraint(
                condition=models.Q(("mass_g__gte", 0.01), ("mass_g__lte", 200000)),
                name="payload_mass_g_range",
                violation_error_message="mass_g must be between 0.01 and 200000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="payload",
            constraint=models.CheckConstraint(
                condition=models.Q(("power_w__gte", 0.001), ("power_w__lte", 10000)),
                name="payload_power_w_range",
                violation_error_message="power_w must be between 0.001 and 10000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="wiring",
            constraint=models.CheckConstraint(
                condition=models.Q(("continuous_a__gte", 0.01), ("continuous_a__lte", 5000)),
                name="wiring_continuous_a_range",
                violation_error_message="continuous_a must be between 0.01 and 5000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="wiring",
            constraint=models.CheckConstraint(
                condition=models.Q(("burst_a__gte", 0.01), ("burst_a__lte", 5000)),
                name="wiring_burst_a_range",
                violation_error_message="burst_a must be between 0.01 and 5000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="wiring",
            constraint=models.CheckConstraint(
                condition=models.Q(("mass_g__gte", 0.01), ("mass_g__lte", 200000)),
                name="wiring_mass_g_range",
                violation_error_message="mass_g must be between 0.01 and 200000.",
            ),
        ),
        migrations.AddConstraint(
            model_name="wiring",
            constraint=models.CheckConstraint(
                condition=models.Q(("price_usd__gte", 0.01), ("price_usd__lte", 1000000)),
                name="wiring_price_usd_range",
                violation_error_message="price_usd must be between 0.01 and 1e+06.",
            ),
        ),
        migrations.AddConstraint(
            model_name="wiring",
            constraint=models.CheckConstraint(
                condition=models.Q(("continuous_a__lte", models.F("burst_a"))),
                name="wiring_continuous_a_order",
                violation_error_message="continuous_a must not exceed burst_a.",
            ),
        ),
        migrations.AddConstraint(
            model_name="wiring",
            constraint=models.CheckConstraint(
                condition=models.Q(("kind__in", ["plug", "wire"])),
                name="wiring_kind_choice",
                violation_error_message="kind must be one of plug, wire.",
            ),
        ),
    ]
