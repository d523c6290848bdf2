"""On PostgreSQL, every kind of edit queues behind a workbook import. contention.py stages the cases."""

import json

import pytest

pytestmark = pytest.mark.live

EDITS = [
    "admin_save",
    "admin_inline",
    "admin_delete",
    "bulk_retire",
    "bulk_delete",
    "history_revert",
    "bench_import",
    "plain_save",
    "save_in_a_transaction",
    "fixture_load",
    "plain_delete",
    "queryset_delete",
]


@pytest.fixture(scope="module")
def endings(module_postgres_site):
    script = f"from tests.multicopter_site.contention import main; main({EDITS})"
    return json.loads(module_postgres_site.run("shell", "-v0", "-c", script).splitlines()[-1])


@pytest.mark.parametrize("edit", EDITS)
def test_edit_waits_for_a_preview_of_the_same_record_and_is_then_stored(endings, edit):
    assert endings[edit] == "ok"


@pytest.mark.parametrize("form", ["change", "revert"])
def test_admin_form_is_checked_against_the_import_that_it_waited_for(endings, form):
    assert endings[form] == "ok"
