"""Records that arrive under one slug while the site has them, by the same name, under another."""

from collections.abc import Callable

from catalog.models.notation import items_of
from catalog.tables import Table, Values
from catalog.workbook.records import Records


def use_stored_namesakes(
    incoming: Records,
    stored: dict[Table, dict[str, Values]],
    eligible: Callable[[Table, str], bool] = lambda table, slug: True,
) -> None:
    """Drops such records from `incoming`, and refers to the stored ones instead, if `eligible`."""
    replaced: dict[Table, dict[str, str]] = {}
    for table, rows in incoming.items():
        if "name" in table.fields:
            by_name = {
                values["name"]: slug for slug, values in stored[table].items() if eligible(table, slug)
            }
            new = {slug: row.values.get("name") for slug, row in rows.items() if slug not in stored[table]}
            replaced[table] = {slug: by_name[name] for slug, name in new.items() if name in by_name}
    for table, rows in incoming.items():
        for slug in replaced.get(table, ()):
            del rows[slug]
        for column, target in table.references.items():
            slugs = replaced.get(target, {})
            for row in rows.values():
                if slugs and (text := row.values.get(column)):
                    row.values[column] = ";".join(slugs.get(slug, slug) for slug in items_of(text))
