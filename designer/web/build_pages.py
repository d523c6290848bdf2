"""What a design's page and the build check show."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from django.urls import reverse

from designer import autopilot
from designer.assembly import Assembled, assemble
from designer.fixes import fixes_for
from designer.forms import BuildForm
from designer.forms.setting import query
from designer.sizing.build import Build
from designer.sizing.physics.heat import BANDS_C
from designer.sizing.report.bill import LEFT_OUT, bill_of
from designer.sizing.report.curves import throttle_table, with_batteries
from designer.sizing.report.headline import headline
from designer.sizing.report.notices import warnings_for
from designer.sizing.report.provenance import provenance
from designer.sizing.rules.flying import LEAST_THRUST_TO_WEIGHT
from designer.sizing.rules.rule import LEVELS
from designer.sizing.search import design_key, search
from designer.units import Units
from designer.web import build_facts, exports, flight_plots, links, plots
from designer.web.check_verdict import FIX_HEADINGS, fix_link, verdict_on
from designer.web.drawings import top_view
from designer.web.forum_text import forum_text
from designer.web.saved import Saved
from designer.web.sketches import sketch_of_build
from designer.web.swap_lists import shortfalls, swap_lists
from designer.web.verdict import score_sheet

Context = dict[str, Any]


@dataclass(frozen=True)
class FirmwareOffer:
    """`settings` and `url` are those of the file that every version takes."""

    firmware: autopilot.Firmware
    settings: autopilot.ParameterSet
    url: str
    warnings: list[str]  # those of any one version's file, so without the one that no version was chosen


def design_page(saved: Saved, units: Units, site: str, swap_in_full: str = "") -> Context:
    """`site` goes before a path to make a whole address."""
    build, asked = saved.assembled.build, saved.asked
    needs, request = asked.requirements, asked.request_parameters
    found = search(asked.snapshot, needs)
    ranked = found.design_with(design_key(build))
    if ranked and links.design_url(ranked.build, request) != links.design_url(build, request):
        ranked = None
    lists = swap_lists(asked.snapshot, build, needs, request, units, swap_in_full)
    return {
        **_analysis(saved.assembled, units, site, partial(links.design_url, build, request)),
        "found": found,
        "ranked": ranked,
        "score": ranked and score_sheet(found, ranked, units),
        "shortfalls": [] if ranked else shortfalls(build, needs),
        "swap_lists": lists,
        "open_swap": swap_in_full or next((one.kind for one in lists if one.meets_request), ""),
        "results_url": f"{reverse('designs')}?{query(request)}",
        "evaluate_url": links.evaluate_url(build, request),
    }


def check_page(form: BuildForm, units: Units, site: str) -> Context:
    """For a valid form."""
    assembled, parameters = assemble(form.description, form.snapshot.calibration), form.parameters
    context = _analysis(assembled, units, site, partial(links.check_url, parameters))
    build = assembled.build
    fixes = fixes_for(form, build)
    return {
        **context,
        "verdict": verdict_on(build, context["warnings"]),
        "fixes": [fix_link(fix, build, parameters, units) for fix in fixes],
        "fixes_heading": FIX_HEADINGS[fixes[0].purpose] if fixes else "",
    }


def _analysis(assembled: Assembled, units: Units, site: str, url_of: Callable[[str], str]) -> Context:
    """What both pages show. `url_of` gives the address of a file, or of the page for no file."""
    build = assembled.build
    warnings = warnings_for(build)
    others = [notice for notice in warnings if notice.code != "throttle_limited"]
    context = {
        "build": build,
        "name": headline(build),
        "sketch": sketch_of_build(build),
        "drawing": top_view(build),
        "leading": list(build_facts.leading(build, units)),
        "warnings": warnings,
        "by_level": {level: [notice for notice in others if notice.level == level] for level in LEVELS},
        "hover_facts": list(build_facts.in_hover(build, units)),
        "thrust_basis": build_facts.thrust_basis(build),
        "least_thrust_to_weight": LEAST_THRUST_TO_WEIGHT,
        "heat_bands": [(band, band.replace("_", " ")) for band in BANDS_C],
        "throttle_table": throttle_table(build),
        "test": assembled.test,
        "basis": provenance(build),
        "bench_chart": plots.hover_point(build, assembled.run, units),
        "firmwares": _firmwares(assembled, url_of),
        "starting_values_notice": autopilot.STARTING_VALUES_NOTICE,
        **_flight(build, units),
        **_what_changes_it(build, units),
    }
    # A list would have to name a battery, and the one that stands in for an unknown one is only a guess.
    if build.battery.capacity_known:
        context |= {
            "bill": bill_of(build),
            "left_out": LEFT_OUT,
            "forum_text": forum_text(build, units, site + url_of("")),
            "files": {kind: url_of(f"parts.{kind}") for kind in ("csv", "xlsx")},
        }
    return context


def _flight(build: Build, units: Units) -> Context:
    flown = flight_plots.with_a_flight(build)
    charts = (*flight_plots.against_speed(build, units), flight_plots.against_wind(build, units))
    return {
        "forward_facts": list(build_facts.in_forward_flight(build, units)),
        "forward_charts": [chart for chart in charts if chart],
        "asks_for_a_flight": build_facts.asks_for_a_flight(build),
        "flight": flown.mission,
        "flight_in_words": build_facts.flight_in_words(build, units),
        "charge_chart": flight_plots.charge(flown),
    }


def _what_changes_it(build: Build, units: Units) -> Context:
    if not build.masses:
        return {}
    context: Context = {"mass_bar": plots.mass_shares(build.masses)}
    if build.hover_min:
        doubled = with_batteries(build, 2)
        context["curves"] = plots.sensitivities(build, units)
        context["second_battery"] = {
            "hover_min": float(doubled.hover_min),
            "factor": float(doubled.hover_min) / build.hover_min,
            "thrust_to_weight": float(1 / doubled.thrust_ratio),
        }
    return context


def _firmwares(assembled: Assembled, url_of: Callable[[str], str]) -> list[FirmwareOffer]:
    """The class's usual one first."""
    vehicle = exports.firmware_vehicle(assembled)
    if vehicle is None:
        return []
    offers = []
    for firmware in autopilot.firmwares_for(vehicle):
        settings = firmware.parameters(vehicle)
        by_version = [firmware.parameters(vehicle, version) for version in firmware.versions] or [settings]
        warnings = dict.fromkeys(warning for one in by_version for warning in one.warnings)
        offers.append(FirmwareOffer(firmware, settings, url_of(firmware.file_name), list(warnings)))
    return offers
