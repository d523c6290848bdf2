"""Builds that a visitor can check with one click, each in an owner's words."""

from designer.web.examples import Example


def _example(name: str, mass: str, motor: str, propeller: str, pack: str) -> Example:
    parameters: dict[str, float | str] = {
        "takeoff_mass_kg": mass,
        "motor": motor,
        "propeller": propeller,
        "pack": pack,
    }
    return Example(name, " · ".join((mass, motor, propeller, pack)), parameters)


CHECK_EXAMPLES = (
    _example("A 5 inch freestyle quad", "680 g", "2207 1750kv", "5x4.3x3", "6S 1300mAh 100C"),
    _example("A camera quad of catalog parts", "3.4 kg", "MN4014 KV330", "P15x5", "6S 8000mAh 25C"),
    _example("A 450 kit that burns its motors", "1200 g", "A2212 1000KV", "1045", "4S 3300mAh 35C"),
    _example("A quad that will not lift", "2.65 kg", "3508 380kv", "13x4.4", "3S 5000mAh 30C"),
)
