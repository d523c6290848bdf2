"""Requests that a visitor can try with one click."""

from dataclasses import dataclass

from designer.forms.setting import query


@dataclass(frozen=True)
class Example:
    name: str
    remark: str
    parameters: dict[str, float | str]

    @property
    def query(self) -> str:
        return query(self.parameters)


EXAMPLES = (
    Example(
        "Whoop",
        "Indoors, with a tiny camera",
        {"payload_kg": 0.003, "hover_min": 3, "usage": "sport", "max_frame_mm": 85},
    ),
    Example(
        "Under 250 g",
        "Below the weight that many laws name",
        {"payload_kg": 0.03, "hover_min": 8, "usage": "sport", "max_mass_kg": 0.249},
    ),
    Example(
        "FPV freestyle",
        "With an action camera",
        {"payload_kg": 0.12, "hover_min": 5, "usage": "racing", "max_frame_mm": 250},
    ),
    Example(
        "7 inch long range",
        "On Li-ion cells",
        {"payload_kg": 0.1, "hover_min": 20, "battery": "liion", "max_frame_mm": 340},
    ),
    Example(
        "Camera quad", "A gimbal and a compact camera", {"payload_kg": 0.5, "hover_min": 17, "usage": "heavy"}
    ),
    Example(
        "Survey hexa", "A lidar or a cinema camera", {"payload_kg": 5, "hover_min": 18, "layout": "hexa"}
    ),
    Example(
        "Heavy lifter",
        "Eight rotors for cargo",
        {"payload_kg": 20, "hover_min": 15, "layout": "octo", "usage": "heavy"},
    ),
)
