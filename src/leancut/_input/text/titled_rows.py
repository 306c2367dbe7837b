"""A small table that a person wrote, from a CSV file or a workbook, as rows of text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..._errors import FileError
from .rows import Syntax, Text
from .sheets import load_sheet
from .source import Source

_DELIMITERS = ",;\t"
_FIRST_LINE = re.compile(rb"\s*(.*)")


class TitledRows(NamedTuple):
    rows: Iterator[tuple[int, list[str]]]
    """The number and the cells of each row that is not empty. The first has the titles."""
    sheet: str | None = None


def titled_rows(source: Source, sheet: str | None) -> TitledRows:
    """Of a workbook, by default the first sheet."""
    if source.is_zip or source.is_old_workbook:
        name, values = load_sheet(source, sheet or 0)
        rows = enumerate((list(map(_text, row)) for row in values), 1)
        return TitledRows(((line, cells) for line, cells in rows if any(cells)), name)
    if sheet is not None:
        raise FileError(source.name, None, "this is no workbook, so it has no sheets")
    text = source.text()
    return TitledRows((row.line, row.fields) for row in text.rows(syntax_of(text)))


def syntax_of(text: Text) -> Syntax:
    """With the delimiter that the first line has most often."""
    first = _FIRST_LINE.findall(text.data[: 1 << 16])[0].decode(errors="replace")
    return Syntax(comments="", delimiter=max(_DELIMITERS, key=first.count))


def _text(value: Any) -> str:
    """A spreadsheet holds the name 7 as 7.0. Beyond 2^53 it has lost digits, and stays a float."""
    is_whole = isinstance(value, float) and value.is_integer() and abs(value) < 2**53
    return str(int(value) if is_whole else value).strip()
