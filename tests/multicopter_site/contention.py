"""Edits that start when a workbook import has taken the catalog's lock and is about to write their records.

test_locking.py runs this in the shell of a site on PostgreSQL. It prints how each edit and import ended.
"""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from io import StringIO
from tempfile import NamedTemporaryFile

from django.contrib.auth.models import User
from django.core import serializers
from django.core.management import call_command
from django.db import connection, transaction
from django.test import Client

from catalog.models import BenchPoint, BenchTest, Motor, Propeller
from catalog.spreadsheets import xlsx_bytes
from catalog.workbook.about import ABOUT, about_rows
from catalog.workbook.importer import import_catalog
from tests.catalog.admin.conftest import Fields

EDITED, IMPORTED = "From the edit", "From the workbook"
client = Client(headers={"Host": "localhost"})


def page_of(record, action="change"):
    return f"/admin/catalog/{record._meta.model_name}/{record.pk}/{action}/"


def form_of(url):
    fields = Fields()
    fields.feed(client.get(url).text)
    return fields.values


def post(url, values):
    response = client.post(url, values)
    assert response.status_code == 302, f"status {response.status_code}"


def stored(record):
    return type(record).objects.filter(pk=record.pk)


def spare_motor(name):
    """A copy that no test refers to, and that may therefore be deleted."""
    motor = Motor.objects.earliest("pk")
    motor.pk, motor.slug, motor.model, motor.note, motor._state.adding = None, "", name, "", True
    motor.save()
    return motor


def noting(record, note):
    """The sheet of a workbook that changes the record."""
    name = {Motor: "motors", Propeller: "propellers", BenchTest: "tests"}[type(record)]
    return {name: [("slug", "note"), (record.slug, note)]}


# Each case returns the record that both sides write, the edit, and a query that finds the edit's result.


def admin_save(motor):
    values = form_of(page_of(motor)) | {"note": EDITED}
    return motor, lambda: post(page_of(motor), values), stored(motor).filter(note=EDITED).exists


def admin_inline(_):
    test = BenchTest.objects.earliest("pk")
    values = form_of(page_of(test)) | {"points-0-torque_nm": "0.125"}
    point = BenchPoint.objects.filter(pk=values["points-0-id"][0], torque_nm=0.125)
    return test, lambda: post(page_of(test), values), point.exists


def admin_delete(motor):
    return motor, lambda: post(page_of(motor, "delete"), {"post": "yes"}), lambda: not stored(motor).exists()


def bulk_retire(motor):
    values = {"action": "retire", "_selected_action": motor.pk}
    return motor, lambda: post("/admin/catalog/motor/", values), stored(motor).filter(retired=True).exists


def bulk_delete(motor):
    values = {"action": "delete_selected", "_selected_action": motor.pk, "post": "yes"}
    return motor, lambda: post("/admin/catalog/motor/", values), lambda: not stored(motor).exists()


def history_revert(motor):
    url = page_of(motor, f"history/{motor.history.get().pk}")
    motor.note = "To be reverted"
    motor.save()
    values = form_of(url)
    return motor, lambda: post(url, values), stored(motor).filter(note="").exists


def bench_import(motor):
    table = (
        "Throttle (%),Voltage (V),Current (A),Thrust (g),RPM\n"
        "50,22.2,3.4,780,4000\n65,22.2,6.0,1130,4800\n75,22.2,8.3,1400,5350\n"
        "85,22.2,11.2,1700,5900\n100,22.2,13.3,1900,6250\n"
    )
    propeller = Propeller.objects.get(manufacturer__name="T-Motor", model="P15x5")

    def edit():
        with NamedTemporaryFile("w", suffix=".csv", encoding="utf-8") as file:
            print(table, file=file, flush=True)
            parts = (f"--motor={motor.slug}", f"--propeller={propeller.slug}")
            call_command("import_bench", file.name, *parts, "--source=Own stand", stdout=StringIO())

    return motor, edit, BenchTest.objects.filter(motor=motor).exists


def plain_save(motor):
    motor.note = EDITED
    return motor, motor.save, stored(motor).filter(note=EDITED).exists


def save_in_a_transaction(motor):
    _, save, saved = plain_save(motor)
    return motor, transaction.atomic(save), saved


def fixture_load(motor):
    motor.note = EDITED
    (loaded,) = serializers.deserialize("json", serializers.serialize("json", [motor]))
    return motor, transaction.atomic(loaded.save), stored(motor).filter(note=EDITED).exists


def plain_delete(motor):
    remains = stored(motor)
    return motor, motor.delete, lambda: not remains.exists()


def queryset_delete(motor):
    return motor, stored(motor).delete, lambda: not stored(motor).exists()


def somebody_waits():
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))")
        return cursor.fetchone() is not None


def import_during(edit, sheets, dry_run):
    """The import's changes. It pauses after its first write, which is the lock, until the edit waits."""
    workbook = xlsx_bytes({ABOUT: about_rows(), **sheets})
    started = []

    def edit_and_close():
        try:
            edit()
        finally:
            connection.close()

    def pause(execute, sql, *more):
        result = execute(sql, *more)
        if sql.startswith("UPDATE") and not started:
            started.append(pool.submit(edit_and_close))
            deadline = time.monotonic() + 60
            while not somebody_waits():
                assert not started[0].done(), f"the edit did not wait: {started[0].exception()!r}"
                assert time.monotonic() < deadline, "the edit never reached the lock"
                time.sleep(0.01)
        return result

    with ThreadPoolExecutor(1) as pool, connection.execute_wrapper(pause):
        outcome = import_catalog(workbook, dry_run=dry_run)
    started[0].result()
    return outcome.changes


def during_a_preview(case):
    record, edit, is_stored = case(spare_motor(case.__name__))
    before = stored(record).get().note
    (change,) = import_during(edit, noting(record, IMPORTED), dry_run=True)
    assert change.old["note"] == before, "the edit was written while the catalog was locked"
    assert is_stored(), "the edit was lost"


def name_taken_meanwhile(action):
    """A form that was checked before the wait would break a unique constraint after it."""
    renamed, edited = spare_motor(f"renamed {action}"), spare_motor(f"edited {action}")
    url = page_of(edited, "change" if action == "change" else f"history/{edited.history.get().pk}")
    values = form_of(url) | {"model": f"wanted {action}"}

    def edit():
        assert "already exists" in client.post(url, values).text

    import_during(edit, {"motors": [("slug", "model"), (renamed.slug, values["model"])]}, dry_run=False)


def ending(function, argument):
    try:
        function(argument)
    except Exception as error:
        return repr(error)
    return "ok"


def main(edits):
    client.force_login(User.objects.create_superuser("keeper"))
    endings = {name: ending(during_a_preview, globals()[name]) for name in edits}
    endings |= {action: ending(name_taken_meanwhile, action) for action in ("change", "revert")}
    print(json.dumps(endings))
