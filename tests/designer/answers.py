"""Reading the JSON of a design or a checked build."""

from urllib.parse import parse_qsl, urlsplit


def codes(answer, level=None):
    return [warning["code"] for warning in answer["warnings"] if level in (None, warning["level"])]


def check_parameters(design):
    """The parameters that open a design in the build check."""
    return dict(parse_qsl(urlsplit(design["evaluate_url"]).query))


def lines(answer, role):
    return [line for line in answer["parts"] if line["role"] == role]
