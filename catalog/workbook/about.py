"""The workbook's first sheet: its format version, and the options that its combinations are built with."""

from django import forms
from django.core.exceptions import ValidationError

from catalog.readers.formats.sheet import Cell, Sheet, cell_text, place
from catalog.rebuild import Options
from catalog.rebuild_form import OptionsForm, flat_options, stored_options
from catalog.workbook.errors import WorkbookError
from catalog.workbook.rows import name_of, read_number, read_yes_no

ABOUT = "about"
# Raise this with a new sheet or column, so that an older release names the cause when it refuses a workbook.
# Every earlier version is still read.
FORMAT_VERSION = 2
NOT_A_CATALOG = (
    f"This is not a catalog workbook: it has no sheet “{ABOUT}” with a format_version. Start from an export. "
    "A thrust table is imported as a bench test."
)


def about_rows() -> list[tuple[str, object]]:
    return [("setting", "value"), ("format_version", FORMAT_VERSION), *flat_options(stored_options()).items()]


def _settings(sheet: Sheet) -> dict[str, tuple[Cell, str]]:
    """Each setting's value and place, by name."""
    settings: dict[str, tuple[Cell, str]] = {}
    known = {"format_version", *OptionsForm.base_fields}
    for number, cells in sheet.rows:
        filled = sorted((cell for cell in cells if cell != ""), key=lambda cell: name_of(cell) not in known)
        name, value, *_ = (*filled, "", "")
        settings[name_of(name)] = value, f"{place(sheet.name, number)}, column value"
    return settings


def read_version(sheet: Sheet) -> int:
    """Raises WorkbookError for a format that this release cannot read."""
    settings = _settings(sheet)
    if "format_version" not in settings:
        raise WorkbookError(NOT_A_CATALOG)
    version, where = settings["format_version"]
    if cell_text(version) not in map(str, range(1, FORMAT_VERSION + 1)):
        raise WorkbookError(
            f"{where}: the format version is “{cell_text(version)[:20]}”, and this release reads versions "
            f"1 to {FORMAT_VERSION}. Use the release that wrote the workbook, or a later one."
        )
    return int(cell_text(version))


def read_about(sheet: Sheet) -> Options:
    """An option that the sheet leaves out stays as it is."""
    read_version(sheet)
    settings, values = _settings(sheet), flat_options(stored_options())
    for name in values.keys() & settings.keys():
        cell, where = settings[name]
        read = read_yes_no if isinstance(OptionsForm.base_fields[name], forms.BooleanField) else read_number
        try:
            values[name] = read(cell)
        except ValidationError as error:
            raise WorkbookError(f"{where}: {error.messages[0]}") from None
    form = OptionsForm(values)
    if not form.is_valid():
        where = f"Sheet “{sheet.name}”"
        raise WorkbookError(
            [f"{settings.get(n, ('', where))[1]}: {errors[0]}" for n, errors in form.errors.items()]
        )
    return form.options
