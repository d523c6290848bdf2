"""Opens a design's link: the request that it answered, and the build that it names."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from catalog.matching import explain_mismatch
from designer.assembly import Assembled, assemble
from designer.forms import BuildForm, DesignForm
from designer.forms.build import PARTS
from designer.sizing.snapshot import Snapshot
from designer.web import links


@dataclass(frozen=True)
class Saved:
    asked: DesignForm
    assembled: Assembled


class BrokenLink(Exception):
    """Each argument is one problem, worded for the user."""


def open_link(parameters: Mapping[str, Any], named: Mapping[str, Any], snapshot: Snapshot) -> Saved:
    """`named` has the motor, propeller and cell count of the link's path."""
    # A maker or a class that has left the catalog must not break the link to a build.
    asked = DesignForm(parameters, snapshot)
    if gone := {"manufacturer", "vehicle_class"} & set(asked.errors):
        asked = DesignForm({**parameters, **dict.fromkeys(gone, "")}, snapshot)
    if not asked.is_valid():
        raise BrokenLink(*problems_of(asked))
    parts = {name: parameters[name] for name in links.PART_PARAMETERS if name in parameters}
    if parts.get("as_class") not in snapshot.class_by_slug:
        parts.pop("as_class", None)
    form = BuildForm(links.build_parameters({**asked.parameters, **parts}, named), snapshot)
    if problems := _missing_parts(form, asked) or problems_of(form):
        raise BrokenLink(*problems)
    return Saved(asked, assemble(form.description, snapshot.calibration))


def problems_of(form: DesignForm | BuildForm) -> list[str]:
    return [f"{form.fields[name].label}: {errors[0]}" for name, errors in form.errors.items()]


def _missing_parts(form: BuildForm, asked: DesignForm) -> list[str]:
    """A link's slug that names no part is not read as a description of one."""
    form.is_valid()
    slugs = {
        kind: form.data[kind]
        for kind in PARTS
        if form.data.get(kind) and not asked.cleaned_data[f"own_{kind}"]
    }
    return [
        f"{form.fields[kind].label}: {explain_mismatch(kind, slug[:250], ())}"
        for kind, slug in slugs.items()
        if not getattr(form.cleaned_data.get(kind), "part", None)
    ]
