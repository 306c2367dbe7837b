"""A small table that a person wrote, from a CSV file or a workbook, as rows of text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ..._errors import FileError
from .rows import Syntax
from .sheets import load_sheet
from .source import Source

_DELIMITERS = ",;\t"
_FIRST_LINE = re.compile(rb"\s*(.*)")


def titled_rows(source: Source, sheet: str | None) -> Iterator[tuple[int, list[str]]]:
    """The number and the cells of each row that is not empty. The first has the titles."""
    if source.is_zip or source.is_old_workbook:
        for line, row in enumerate(load_sheet(source, sheet).rows, 1):
            if any(cells := list(map(_text, row))):
                yield line, cells
        return
    if sheet is not None:
        raise FileError(source.name, None, "this is no workbook, so it has no sheets")
    text = source.text()
    titles = _FIRST_LINE.findall(text.data[: 1 << 16])[0].decode(errors="replace")
    for found in text.rows(Syntax(comments="", delimiter=max(_DELIMITERS, key=titles.count))):
        yield found.line, found.fields


def _text(value: Any) -> str:
    """A spreadsheet holds the name 7 as 7.0. Beyond 2^53 it has lost digits, and stays a float."""
    is_whole = isinstance(value, float) and value.is_integer() and abs(value) < 2**53
    return str(int(value) if is_whole else value).strip()
