"""Workbooks of Excel and LibreOffice. A sheet is read as the text of a table, a row to a line."""

from __future__ import annotations

import re
from collections.abc import Callable
from datetime import date, time, timedelta
from typing import Any, TypeVar

from leancut._base.errors import FileError

from ..options import BY_COLUMN, Options
from ..tables.edge_table import Dialect
from ..tables.layout import find_layout
from ..text.rows import Syntax, Text, shown
from ..text.sheets import EXACT, UNCOMPUTED, Sheet, cell_text, load_sheet
from ..text.source import Source

Read = TypeVar("Read")

ENDINGS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")

_SYNTAX = Syntax("#", "\t")  # between tabs, the point in a number is never doubted
_BREAKS = re.compile(r"[\0\t\n\r]+")
_ERROR = re.compile(r"#(?:N/A|NAME\?|GETTING_DATA|[A-Z/0]+!)")
_POINTED = re.compile(r"\s*\+?[0-9]+\.[0-9]+\s*")
_THOUSANDS = re.compile(r"\s*\+?[1-9][0-9]{0,2}\.[0-9]{3}\s*")


def is_meant(source: Source, format: str | None) -> bool:
    is_container = (source.is_zip and not source.is_saved) or source.is_old_workbook
    return format == "excel" or (format is None and is_container)


def read(source: Source, options: Options, read_table: Callable[..., Read]) -> Read:
    options.require((*BY_COLUMN, "columns", "header", "sheet"), source.name, "excel")
    sheet = load_sheet(source, options.sheet)
    if not any(sheet.rows):
        raise FileError(source.name, None, f"the sheet {shown(sheet.name)} is empty")
    try:
        text = source.whole_text(map(_line, sheet.rows))
        notes = f"read as excel, the sheet {shown(sheet.name)}", *_check(text, sheet, options)
        return read_table(text, Dialect(_SYNTAX, 0, notes), options)
    except FileError as error:
        cause = f"in the sheet {shown(sheet.name)}, " + error.cause
        raise FileError(error.path, error.line, cause) from None


def _line(row: list[Any]) -> bytes:
    fields = list(map(_field, row))
    if fields and fields[0].startswith('"# ') and not any(fields[1:]):
        return b"#\n"  # a remark
    return ("\t".join(fields) + "\n").encode()


def _field(value: Any) -> str:
    field = _BREAKS.sub(" ", cell_text(value)).strip()
    return '"' + field.replace('"', '""') + '"' if '"' in field or field[:1] == "#" else field


def _check(text: Text, sheet: Sheet, options: Options) -> list[str]:
    """Refuse cells without a sound value, in the columns that bear on the graph. Returns notes."""
    if (layout := find_layout(text, _SYNTAX, 0, options)) is None:
        return []
    notes: list[str] = []
    columns, first = layout.chosen.columns, layout.first.line
    rows = {line: row for line, row in enumerate(sheet.rows[first - 1 :], first) if row}
    numbers = {layout.weight: "weight", layout.chosen.copies: "number of copies"}
    for at, noun in numbers.items():
        if at is not None:
            _check_typed_numbers(text, noun, {line: row[at] for line, row in rows.items()})
    for line, row in rows.items():
        for column in columns:
            if flaw := _flaw(row[column], is_name=column not in numbers):
                raise text.error(line, f"the cell {_letters(column)}{line} {flaw}")
            is_date = isinstance(row[column], date | time | timedelta)
            if is_date and column in layout.ends and not notes:
                notes.append(f"dates or times as names, first in {_letters(column)}{line}")
    return notes


def _check_typed_numbers(text: Text, noun: str, cells: dict[int, Any]) -> None:
    """In a cell of text, a point may group thousands, unless one like 0.5 shows otherwise."""
    typed = {at: c for at, c in cells.items() if isinstance(c, str) and _POINTED.fullmatch(c)}
    if typed and all(map(_THOUSANDS.fullmatch, typed.values())):
        line, cell = next(iter(typed.items()))
        cause = f"the {noun} {shown(cell)} may or may not be thousands: store it as a number"
        raise text.error(line, cause)


def _flaw(value: Any, is_name: bool) -> str | None:
    if value == UNCOMPUTED:
        return "has a formula without a value: open the workbook in a spreadsheet, and save it"
    if isinstance(value, str) and _ERROR.fullmatch(value):
        return f"holds the error {value}"
    if is_name and isinstance(value, float) and abs(value) >= EXACT:
        return "has a number too long to be exact: store such names as text"
    return None


def _letters(column: int) -> str:
    """A column's name in a spreadsheet: A for 0, AA for 26."""
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
