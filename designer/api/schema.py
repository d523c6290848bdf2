"""The API's description. Its parameters are read off the forms."""

from typing import Any

from django import forms

from designer.forms import BuildForm, DesignForm
from designer.forms.fields import Choice, Quantity, Switch
from designer.sizing.physics.battery import CHEMISTRIES
from designer.sizing.report.notices import LEVELS
from designer.sizing.requirements import LAYOUTS
from designer.sizing.snapshot import EVIDENCE

Schema = dict[str, Any]


def openapi_document() -> Schema:
    return {
        "openapi": "3.1.0",
        "info": {"title": "Multicopter Designer", "version": "1"},
        "paths": {
            "/api/v1/designs": _route(
                "designs", "Ranked builds for a payload and a hover time.", DesignForm, "Designs"
            ),
            "/api/v1/evaluate": _route("evaluate", "The figures of your own build.", BuildForm, "Evaluation"),
        },
        "components": {"schemas": _SCHEMAS},
    }


def describe(field: forms.Field) -> str:
    unit = f", in {field.unit}" if isinstance(field, Quantity) and field.unit else ""
    label = str(field.label).removeprefix("Or ").removeprefix("and ")
    return f"{label[0].upper()}{label[1:]}{unit}. {field.help_text}".strip()


def _route(name: str, summary: str, form: type[forms.Form], result: str) -> Schema:
    def response(description: str, schema: str) -> Schema:
        reference = {"$ref": f"#/components/schemas/{schema}"}
        return {"description": description, "content": {"application/json": {"schema": reference}}}

    fields = sorted(form.base_fields.items(), key=lambda item: (not item[1].required, item[0]))
    return {
        "get": {
            "operationId": name,
            "summary": summary,
            "parameters": [
                {
                    "name": key,
                    "in": "query",
                    "required": f.required,
                    "description": describe(f),
                    "schema": _type(f),
                }
                for key, f in fields
            ],
            "responses": {
                "200": response("The result.", result),
                "400": response("A parameter is missing or wrong.", "Errors"),
                "429": {"description": "Over the rate limit. Retry-After says when to try again."},
                "503": {"description": "The database is away."},
            },
        }
    }


def _type(field: forms.Field) -> Schema:
    if isinstance(field, Quantity):
        default = {} if field.default is None else {"default": field.default}
        return {
            "type": "integer" if field.whole else "number",
            "minimum": field.low,
            "maximum": field.high,
            **default,
        }
    if isinstance(field, Choice):
        return {"type": "string", "enum": list(field.options), "default": field.default}
    return {"type": "boolean", "default": False} if isinstance(field, Switch) else {"type": "string"}


def _of(kind: str, description: str = "", **more: Any) -> Schema:
    """A trailing question mark allows null."""
    types = [kind[:-1], "null"] if kind.endswith("?") else kind
    return {"type": types, **({"description": description} if description else {}), **more}


def _object(description: str = "", kind: str = "object", /, **properties: Schema) -> Schema:
    return _of(kind, description, properties=properties, required=list(properties))


_NUMBER, _TEXT, _WHOLE = _of("number"), _of("string"), _of("integer")
_PART = {"manufacturer": _of("string?"), "model": _of("string?"), "name": _TEXT, "slug": _of("string?")}
_BUILD = {
    "evidence": _of("string", "Tested at this cell count, at another, or not at all.", enum=list(EVIDENCE)),
    "warnings": _of(
        "array",
        "The gravest first. Codes are stable.",
        items=_object(code=_TEXT, level=_of("string", enum=list(LEVELS)), message=_TEXT),
    ),
    "motor": _object(
        "With the current limit that we hold it to.", **_PART, kv=_NUMBER, max_current_a=_NUMBER
    ),
    "esc": _object("Current is per channel.", "object?", **_PART, max_current_a=_NUMBER, channels=_WHOLE),
    "propeller": _object("One propeller.", **_PART, diameter_in=_NUMBER, pitch_in=_of("number?")),
    "battery": _object(
        "The whole battery. max_current_a is the rating that it needs; product is null for a custom pack.",
        cells=_WHOLE,
        voltage_v=_NUMBER,
        capacity_mah=_of("number?"),
        max_current_a=_NUMBER,
        product=_of("string?"),
        slug=_of("string?"),
        kind=_of("string", enum=["pack", "set", "cells", "custom"]),
        chemistry=_of("string", enum=list(CHEMISTRIES)),
        series=_WHOLE,
        parallel=_WHOLE,
    ),
    "frame": _object("A catalog frame, where one fits.", "object?", **_PART),
    "frame_diameter_mm": _of("number", "Of the motor circle."),
    "layout": _of("string", "As asked.", enum=list(LAYOUTS)),
    "takeoff_mass_kg": _of("number", "With battery and payload."),
    "mass_kg": _object(
        "Sums to the take-off mass.",
        "object?",
        payload=_NUMBER,
        airframe=_NUMBER,
        propulsion=_NUMBER,
        battery=_NUMBER,
    ),
    "payload_kg": _of("number?", "Null where only the take-off mass is known."),
    "can_hover": _of("boolean", "On a half-empty pack. If false, the hover figures are null."),
    "hover_min": _of("number?", "Down to the reserve."),
    "hover_min_range": _of(
        "array?", "Low and high, from measured errors. Null in the published method.", items=_NUMBER
    ),
    "hover_power_w": _of("number?", "The whole vehicle's, at the pack."),
    "hover_current_a": _of("number?", "From the pack."),
    "hover_rpm": _of("number?", "Of each propeller."),
    "hover_throttle": _of("number?", "The share of the pack's voltage that the ESC passes on."),
    "efficiency_g_per_w": _of("number?", "Take-off mass over hover power."),
    "thrust_ratio": _of("number", "Hover thrust over full thrust, on a half-empty pack under load."),
    "thrust_to_weight": _of("number", "The inverse of thrust_ratio."),
    "reserve_thrust_to_weight": _of("number", "The same, when the pack reaches its reserve."),
    "full_throttle": _object("One rotor, in the state of thrust_ratio.", thrust_n=_NUMBER, current_a=_NUMBER),
    "throttle_limit": _of(
        "number?", "Keeps the motors within their limit on a fresh pack; null if none is needed."
    ),
    "climb_m_s2": _of("number", "Acceleration from a hover at full throttle."),
    "spare_payload_kg": _of(
        "number", "Further load that leaves enough thrust and cool motors. It shortens the hover."
    ),
    "ceiling_m": _of("number?", "Where thrust falls to the least safe; at most 11,000."),
    "survives_motor_out": _of("boolean", "Whether it has the thrust to stay up with one motor dead."),
    "margins": _of(
        "object",
        "For motor, motor_hover, esc and battery, where known. margin is the unused share of the limit.",
        additionalProperties=_object(current_a=_NUMBER, limit_a=_NUMBER, margin=_NUMBER),
    ),
    "tilt_limit_deg": _of("number?", "In level flight at 85 % throttle."),
    "max_speed_m_s": _of("number?", "Rougher than the hover figures."),
    "best_range_speed_m_s": _of("number?", "Rougher than the hover figures."),
    "range_km": _of("number?", "One way, in still air. Rougher than the hover figures."),
    "basis": _of(
        "array",
        "Which figures are measured, converted, stated, estimated or assumed.",
        items=_object(figure=_TEXT, kind=_TEXT, detail=_TEXT),
    ),
}
_LINE = _object(
    role=_TEXT,
    name=_TEXT,
    quantity=_WHOLE,
    mass_kg=_NUMBER,
    mass_estimated=_of("boolean"),
    price_usd=_of("number?"),
)
_ANSWER: Schema = {
    "air_density": _of("number", "kg/m³."),
    "ignored_parameters": _of(
        "array", "Given names that are no parameter, such as misspelt ones.", items=_TEXT
    ),
}
_SCHEMAS = {
    "Designs": _object(
        **_ANSWER,
        method=_of("string", "As asked."),
        count=_of("integer", "How many designs meet the request, each motor counted once."),
        obstacle=_of("string?", "What stops a request that nothing meets."),
        advice=_of(
            "array",
            "For such a request: changes to its parameters that make it succeed. An empty value clears one.",
            items=_object(message=_TEXT, parameters=_of("object")),
        ),
        designs=_of("array", "One page of them.", items={"$ref": "#/components/schemas/Design"}),
    ),
    "Design": _object(
        rank=_of("integer", "By score, whatever the sort."),
        score=_of("number", "Lower is better."),
        **_BUILD,
        price=_object(
            "Of the priced parts, and which have none.", known_usd=_NUMBER, unpriced=_of("array", items=_TEXT)
        ),
        parts=_of("array", "The parts list. Mass and price are for one piece.", items=_LINE),
        url=_of("string", "The design's own page."),
        evaluate_url=_of("string", "The same build in the build check."),
    ),
    "Evaluation": _object(**_ANSWER, **_BUILD),
    "Errors": _object(
        errors=_of("object", "Messages by parameter.", additionalProperties=_of("array", items=_TEXT))
    ),
}
