"""What to change in a checked build. Each change is run through the check before it is offered."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from designer.assembly import assemble
from designer.forms.build import BuildForm
from designer.forms.setting import parameter_text
from designer.sizing.build import Build
from designer.sizing.guidance import remedies
from designer.sizing.guidance.changes import Parameters
from designer.sizing.guidance.remedies import FAULTS, Proposal
from designer.sizing.report.notices import warnings_for
from designer.sizing.rules.rule import DANGER

MEND, LENGTHEN, CHOOSE_MOTOR = PURPOSES = ("mend", "lengthen", "motor")
_MOST_FIXES, _MOST_MOTORS, _MOST_STEPS = 5, 5, 4
_MOST_SHED = 0.4  # of the take-off mass, where one new part would do instead
# A new part replaces all that was said of the old one.
_SAID_OF = {
    "motor": ("kv", "motor_mass_g", "motor_current_a", "motor_resistance_ohm", "no_load_current_a", "test"),
    "propeller": ("prop_diameter_in", "prop_pitch_in", "blades", "test"),
    "pack": ("capacity_mah", "battery_wh", "c_rating", "battery", "parallel", "energy_density_wh_kg", "test"),
    "esc": ("esc_current_a", "esc_max_cells"),
    "frame": ("frame_mm", "frame_mass_kg"),
}


@dataclass(frozen=True)
class Fix:
    """An empty value in `parameters` clears one. The figures are those of the build once it is changed."""

    message: str
    parameters: Parameters
    purpose: str
    cost_usd: float
    hover_min: float | None
    thrust_to_weight: float
    takeoff_mass_kg: float


@dataclass(frozen=True)
class _Tried:
    """A build after some proposals."""

    made: tuple[Proposal, ...]
    parameters: dict[str, str]
    build: Build

    @property
    def faults(self) -> set[str]:
        return {n.code for n in warnings_for(self.build) if n.level == DANGER or n.code in FAULTS}


def fixes_for(form: BuildForm, build: Build) -> list[Fix]:
    """Mends for a build with a fault, longer flights for a sound one, and motors for one that names none."""
    if not build.setting.method.whole_vehicle:
        return []
    start, snapshot = _Tried((), form.parameters, build), form.snapshot
    if "mass_impossible" in start.faults:
        return []
    if not build.drive.motor.kv_known:
        motors = _each(form, start, remedies.suitable_motors(snapshot, build, _MOST_MOTORS))
        if found := [_fix(form, tried, CHOOSE_MOTOR) for tried in motors if not tried.faults]:
            return found
    if start.faults:
        mended = _mended(form, start, _MOST_STEPS)
        if len(mended) < _MOST_FIXES:
            mended += _in_two_steps(form, start, [tried.made[0] for tried in mended])
        if any(len(tried.made) == 1 and tried.made[0].kind in _SAID_OF for tried in mended):
            mended = [tried for tried in mended if not _sheds_too_much(build, tried)]
        fixes = [_fix(form, tried, MEND) for tried in mended]
        return sorted(fixes, key=lambda fix: fix.cost_usd)[:_MOST_FIXES]
    if not build.hover_min or not build.drive.motor.kv_known:
        return []
    longer = _each(form, start, remedies.lengthening(snapshot, build))
    return [
        _fix(form, tried, LENGTHEN)
        for tried in longer
        if not tried.faults and (tried.build.hover_min or 0) > build.hover_min
    ]


def _mended(form: BuildForm, start: _Tried, steps: int) -> list[_Tried]:
    """The cheapest of each kind that leaves no fault. If there is none, mend some faults first."""
    found: dict[str, _Tried] = {}
    for proposal in remedies.mending(form.snapshot, start.build):
        if proposal.kind not in found and len(found) < _MOST_FIXES:
            for tried in _each(form, start, [proposal]):
                if not tried.faults:
                    found[proposal.kind] = tried
    if found or steps == 1:
        return list(found.values())
    faults = start.faults
    for mendable in dict.fromkeys(frozenset(faults & group) for group in remedies.FAULT_GROUPS):
        proposals = remedies.mending(form.snapshot, start.build, FAULTS - mendable) if mendable else []
        better = (t for t in _each(form, start, proposals) if t.faults <= faults - mendable)
        if step := next(better, None):
            return _mended(form, step, steps - 1) if step.faults else [step]
    return []


def _in_two_steps(form: BuildForm, start: _Tried, offered: list[Proposal]) -> Iterator[_Tried]:
    """More cells or rotors, and then the cheapest other change that makes that safe."""
    kinds = {one.kind for one in offered}
    openings = (one for one in remedies.first_steps(form.snapshot, start.build) if one.kind not in kinds)
    for first in _each(form, start, openings):
        finished = _mended(form, first, 1) if first.faults else []
        # New motors would make the first step needless, if they can do it alone.
        needless = {"mass", first.made[0].kind} | kinds & {"motor"}
        yield from [tried for tried in finished if tried.made[-1].kind not in needless][:1]


def _sheds_too_much(build: Build, tried: _Tried) -> bool:
    """Few craft can lose so much. A mass that was meant in grams is another matter."""
    shed = 1 - tried.build.mass_kg / build.mass_kg
    return _MOST_SHED < shed < 0.99


def _each(form: BuildForm, start: _Tried, proposals: Iterable[Proposal]) -> Iterator[_Tried]:
    for proposal in proposals:
        parameters = _changed(start, proposal)
        changed = BuildForm(parameters, form.snapshot)
        if changed.is_valid():
            build = assemble(changed.description, form.snapshot.calibration).build
            yield _Tried((*start.made, proposal), parameters, build)


def _changed(start: _Tried, proposal: Proposal) -> dict[str, str]:
    build, changes = (
        start.build,
        {**dict.fromkeys(_SAID_OF.get(proposal.kind, ()), ""), **proposal.parameters},
    )
    if build.masses or (proposal.kind == "motor" and not build.drive.motor.kv_known):
        changes.pop("takeoff_mass_kg", None)
    if build.setting.power_correction != 1:
        # The flight was measured with the build as it was, so its correction is what carries over.
        changes |= {"flown_min": "", "power_correction": build.setting.power_correction}
    if proposal.kind == "motor" and build.drive.guesses:
        changes["cells"] = build.cells  # it was assumed from the old motor
    if proposal.kind == "frame":
        changes["layout"] = build.setting.layout.key
    changes["owned"] = ",".join(
        kind for kind in start.parameters.get("owned", "").split(",") if kind != proposal.kind
    )
    merged = {**start.parameters, **{name: parameter_text(value) for name, value in changes.items()}}
    return {name: value for name, value in merged.items() if value != ""}


def _fix(form: BuildForm, tried: _Tried, purpose: str) -> Fix:
    before, after, build = form.parameters, tried.parameters, tried.build
    changed: Parameters = {
        name: after.get(name, "") for name in (*before, *after) if before.get(name) != after.get(name)
    }
    # What was typed but is left out of the tidy parameters, such as a default, must go too.
    changed |= {
        name: ""
        for p in tried.made
        for name in _SAID_OF.get(p.kind, ())
        if form.data.get(name) and name not in after
    }
    if form.typed_in.name != "metric":
        changed = {**after, **changed, "typed_in": ""}
    words = "; then ".join(proposal.words for proposal in tried.made)
    cost_usd = round(sum(proposal.cost_usd for proposal in tried.made), 2)
    effects = [f"thrust is {build.thrust_to_weight:.1f} times its weight"]
    effects += [f"it hovers {build.hover_min:.1f} min"] if build.hover_min else []
    price = f" (about ${cost_usd:,.0f})" if cost_usd else ""
    return Fix(
        message=f"{words[0].upper()}{words[1:]}{price}. Then {' and '.join(effects)}.",
        parameters=changed,
        purpose=purpose,
        cost_usd=cost_usd,
        hover_min=build.hover_min,
        thrust_to_weight=build.thrust_to_weight,
        takeoff_mass_kg=build.mass_kg,
    )
