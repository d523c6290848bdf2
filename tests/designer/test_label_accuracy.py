import json

from catalog.models import CatalogState
from designer.accuracy import bench_accuracy
from designer.accuracy.labels import label_accuracy
from designer.accuracy.reports import Result
from designer.sizing.uncertainty import EXTRAPOLATION_DOUBT


def test_the_page_and_the_command_show_each_figure_and_its_verdict(client, run):
    figures, page, printed = label_accuracy(), client.get("/accuracy/").text, run("validate")
    assert [figure.name for figure in figures] == [
        "thrust_error",
        "thrust_bias",
        "plain_limits",
        "peak_limits",
    ]
    for figure in figures:
        assert f"{100 * figure.value:.1f}\N{NO-BREAK SPACE}%" in page
        assert f"{figure.value:.1%}" in printed
        assert figure.verdict in page
        assert figure.verdict in printed


def test_a_miss_is_called_a_miss():
    assert Result("bias", "Bias", 9, -0.051, 0.05).verdict == "within 5 %: missed"
    assert Result("bias", "Bias", 9, -0.049, 0.05).verdict == "within 5 %: met"


def test_figures_stored_without_these_measures_still_load(db):
    stored = CatalogState.current().validation
    older = {name: stored[name] for name in ("known_parts", "unseen_pair", "datasheet_motor")}
    CatalogState.objects.update(validation=older)
    assert (len(bench_accuracy()), label_accuracy()) == (9, [])


def test_the_doubt_below_the_lowest_bench_point_is_the_measured_one(run):
    assert round(json.loads(run("validate_extrapolation", "--json"))["doubt_per_e"], 2) == EXTRAPOLATION_DOUBT
