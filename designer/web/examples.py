"""Requests that a visitor can try with one click."""

from dataclasses import dataclass

from designer.forms.setting import query
from designer.sizing.snapshot import Snapshot
from designer.units import Units
from designer.web.sketches import Sketch, sketch_of_class
from designer.web.wording import task


@dataclass(frozen=True)
class Example:
    name: str
    remark: str
    parameters: dict[str, float | str]

    @property
    def query(self) -> str:
        return query(self.parameters)

    def number(self, name: str) -> float:
        return float(self.parameters.get(name, 0))

    def in_words(self, units: Units) -> str:
        return task(self.number("payload_kg"), self.number("hover_min"), self.number("distance_km"), units)


EXAMPLES = (
    Example(
        "A first 5 inch quad",
        "Flown hard, for under $400",
        {
            "payload_kg": 0,
            "hover_min": 4,
            "vehicle_class": "freestyle",
            "flying": "freestyle",
            "max_price_usd": 400,
        },
    ),
    Example(
        "Under 250 g",
        "Where many laws are lighter",
        {"payload_kg": 0.01, "hover_min": 8, "vehicle_class": "micro", "max_mass_kg": 0.249},
    ),
    Example(
        "Filming close to people",
        "Ducted, with a small action camera",
        {"payload_kg": 0.04, "hover_min": 6, "vehicle_class": "cinewhoop"},
    ),
    Example(
        "To the ridge and back",
        "7 inch, uphill and into the wind",
        {
            "payload_kg": 0.15,
            "distance_km": 10,
            "vehicle_class": "long_range",
            "prop_in": 7,
            "wind_m_s": 5,
            "climb_m": 300,
        },
    ),
    Example(
        "Around motors that I own",
        "Four 2216 motors of 880 Kv",
        {"payload_kg": 0.3, "hover_min": 15, "vehicle_class": "utility", "own_motor": "2216 880kv"},
    ),
    Example(
        "Survey hexa",
        "A lidar or a cinema camera",
        {"payload_kg": 5, "hover_min": 18, "vehicle_class": "heavy_lift", "layout": "hexa"},
    ),
)


@dataclass(frozen=True)
class Offer:
    example: Example
    sketch: Sketch
    task: str


def offers(snapshot: Snapshot, units: Units) -> list[Offer]:
    """The examples whose class the catalog has."""
    return [
        Offer(
            example,
            sketch_of_class(kind, str(example.parameters.get("layout", "")), example.number("payload_kg")),
            example.in_words(units),
        )
        for example in EXAMPLES
        if (kind := snapshot.class_by_slug.get(str(example.parameters["vehicle_class"])))
    ]
