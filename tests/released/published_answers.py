"""The published method's answers, without what has been allowed to change since the release.

Run from the root of a checkout, this prints them for the database that `MULTICOPTER_DATA_DIR` holds.
"""

import json
import os
import sys

import django

REQUESTS = (
    "payload_kg=0.5&hover_min=17&usage=heavy",
    "payload_kg=2&hover_min=20&layout=x8&match=payload&tolerance=0.3",
    "payload_kg=0.5&hover_min=20&layout=hexa&match=thrust_ratio&altitude_m=1500",
    "payload_kg=10&hover_min=20&layout=octo&tolerance=0.3&temperature_c=-10",
    "payload_kg=0.1&hover_min=20&priority=lightest&frame_mass_kg=0.2&payload_power_w=10&tolerance=0.4",
    "payload_kg=1&hover_min=25&max_frame_mm=800&max_mass_kg=5&cells=6&tolerance=0.4",
)
FORWARD_FLIGHT = {"tilt_limit_deg", "max_speed_m_s", "best_range_speed_m_s", "range_km"}


def figures(design):
    """By dotted key. Warnings count by code and level, and the parts list by its quantities and masses."""
    kept = {key: design[key] for key in design.keys() - FORWARD_FLIGHT - {"price", "basis"}}
    kept["warnings"] = " ".join(sorted(f"{w['code']}:{w['level']}" for w in design["warnings"]))
    kept["parts"] = {
        line["role"]: {key: line[key] for key in ("quantity", "mass_kg")} for line in design["parts"]
    }
    return dict(sorted(_flat(kept)))


def _flat(values, start=""):
    for key, value in values.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{start}{key}.")
        else:
            yield start + key, value


if __name__ == "__main__":
    sys.path[0] = "."
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "multicopter_site.settings")
    django.setup()
    from django.test import Client

    answers = {}
    for request in REQUESTS:
        answer = Client(HTTP_HOST="localhost").get(f"/api/v1/designs?method=published&{request}").json()
        answers[request] = {
            "count": answer["count"],
            "ranking": " ".join(design["motor"]["slug"] for design in answer["designs"]),
            **figures(answer["designs"][0]),
        }
    print(json.dumps(answers, indent=1))
