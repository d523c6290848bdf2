"""Delivers the starter catalog: whole to an empty site, and what is new in it to an upgraded one."""

from dataclasses import dataclass, field, replace
from functools import cache
from itertools import groupby

from django.db import transaction
from django.db.migrations.loader import MigrationLoader

from catalog.models import CatalogState, Equipment, Manufacturer, Source, StarterRecord, VehicleClass, Wiring
from catalog.starter_files import files_digest, only, read_starter
from catalog.tables import TABLES, Table, Values, digest
from catalog.workbook.changes import Change, compare
from catalog.workbook.errors import WorkbookError
from catalog.workbook.namesakes import use_stored_namesakes
from catalog.workbook.receipts import (
    EDITION,
    as_records,
    column_key,
    record_digest,
    record_key,
    stored_receipts,
)
from catalog.workbook.records import Records, stored_records
from catalog.workbook.store import Store

# No design can be made without these, so a site that has a catalog of its own gets them too.
_ESSENTIAL = tuple(table for table in TABLES if table.model in (VehicleClass, Equipment, Wiring))
_OPTIONAL = tuple(
    table for table in TABLES if table not in _ESSENTIAL and table.model not in (Manufacturer, Source)
)


@dataclass
class Merge:
    """`left` says what the starter offered that was not taken, and why."""

    taken: list[Change] = field(default_factory=list)
    left: list[str] = field(default_factory=list)


def catalog_is_empty() -> bool:
    return not any(table.model.objects.exists() for table in TABLES)


@transaction.atomic
def load_starter() -> None:
    """Fill an empty catalog."""
    CatalogState.lock()
    stored, starter = stored_records(), read_starter()
    receipts = _digests(starter) | _edition_receipts(starter, whole=True)
    Store("Starter catalog").write(compare(stored, starter | as_records(receipts)))


def extend_from_starter() -> Merge:
    """Take the starter's new records, and its values for empty cells. No stored figure is replaced.

    A record that a maintainer has edited gets values only in columns that are new. Nothing is deleted, and
    nothing that a maintainer deleted comes back. Each edition of the starter files is offered once.
    """
    whole = _came_from_starter()
    if StarterRecord.objects.filter(key=EDITION, digest=_edition(whole)).exists():
        return Merge()
    return _deliver(whole=whole, corrections=False)


def merge_starter() -> Merge:
    """As `extend_from_starter`, and also take corrections to records that no maintainer has changed.

    A site whose catalog did not come from the starter is offered all of it.
    """
    return _deliver(whole=True, corrections=True)


def _came_from_starter() -> bool:
    receipts = StarterRecord.objects
    return any(receipts.filter(key__startswith=record_key(table, "")).exists() for table in _OPTIONAL)


@transaction.atomic
def _deliver(whole: bool, corrections: bool) -> Merge:
    CatalogState.lock()
    stored = stored_records()
    starter = read_starter() if whole else only(read_starter(), _ESSENTIAL)
    use_stored_namesakes(starter, stored)
    delivered, offered = stored_receipts(stored), _digests(starter)
    # What is here already counts as delivered, so that deleting it holds.
    here = {record_key(table, key) for table in starter for key in stored[table]}
    receipts = {key: offered[key] for key in offered.keys() & here - delivered.keys()}
    merge, offers = Merge(), []
    for change in compare(stored, starter):
        key = record_key(change.table, change.key)
        if delivered.get(key) != offered[key]:
            offer = _offer(change, delivered, corrections)
            offers.append(offer)
            if corrections and offer.refusal:
                merge.left.append(f"{change.table.name} {change.key}: {offer.refusal}")
    store = Store("Newer starter catalog")
    for _, group in groupby(offers, lambda offer: offer.change.table):
        for offer in _write(store, list(group), merge):
            if offer.receipt:
                receipts[record_key(offer.change.table, offer.change.key)] = offer.receipt
    store.write(compare(stored, as_records(receipts | _edition_receipts(starter, whole))))
    return merge


@dataclass(frozen=True)
class _Offer:
    """What may be taken of one starter record, its receipt afterwards, and why the rest may not be."""

    change: Change
    receipt: str = ""
    refusal: str = ""


def _offer(change: Change, delivered: dict[str, str], corrections: bool) -> _Offer:
    table, old, new = change.table, change.old, change.new or {}
    last, offered = delivered.get(record_key(table, change.key)), record_digest(table, new)
    if old is None:
        return _Offer(replace(change, new={}), refusal="deleted here") if last else _Offer(change, offered)
    new_columns = {name for name in table.fields if column_key(table, name) not in delivered}
    new_columns -= _first_columns(table)
    empty = {name for name in new_columns if old[name] == table.fields[name].get_default()}
    if last == record_digest(table, old):
        if corrections:
            return _Offer(change, offered)
        filling = _filling(change, empty | {name for name, value in old.items() if value in (None, "")})
        return _Offer(replace(change, new=filling), record_digest(table, old | filling))
    filling = _filling(change, empty)
    taken, rest = replace(change, new=filling), replace(change, old=old | filling)
    if last == record_digest(table, {name: value for name, value in new.items() if name not in new_columns}):
        # The starter has only gained columns, so it has nothing against the maintainer's figures.
        return _Offer(taken, offered)
    return _Offer(taken, refusal=f"edited here (the starter would set {rest.detail})" if rest.altered else "")


def _filling(change: Change, columns: set[str]) -> Values:
    """The starter's values in these columns. A price's year goes only with that price."""
    filling = {name: value for name, value in change.altered.items() if name in columns}
    if "price_usd" in change.altered and "price_usd" not in filling:
        filling.pop("price_year", None)
    return filling


@cache
def _first_columns(table: Table) -> frozenset[str]:
    """The table's columns in the first release, which kept no receipts for columns."""
    first = MigrationLoader(None).project_state(("catalog", "0001_initial"))
    model = first.models.get(("catalog", table.model._meta.model_name))
    return frozenset(model.fields if model else ())


def _write(store: Store, offers: list[_Offer], merge: Merge) -> list[_Offer]:
    """The offers that could be stored. All are tried at once, and one by one only if that fails."""
    changes = [offer.change for offer in offers if offer.change.altered]
    try:
        store.write(changes)
    except WorkbookError as error:
        if len(offers) > 1:
            return [written for offer in offers for written in _write(store, [offer], merge)]
        merge.left.append(f"{changes[0].table.name} {changes[0].key}: {error.problems[0].partition(': ')[2]}")
        return []
    merge.taken += changes
    return offers


def _digests(records: Records) -> dict[str, str]:
    return {
        record_key(table, key): record_digest(table, row.values)
        for table, rows in records.items()
        for key, row in rows.items()
    }


def _edition(whole: bool) -> str:
    return digest((files_digest(), whole))


def _edition_receipts(starter: Records, whole: bool) -> dict[str, str]:
    columns = {column_key(table, name): digest(name) for table in starter for name in table.fields}
    return columns | {EDITION: _edition(whole)}
