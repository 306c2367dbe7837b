"""A result's table as a workbook. Text stays text, also if it looks like a formula or a number."""

from __future__ import annotations

import io
from collections.abc import Iterator
from importlib.util import find_spec
from math import isfinite
from typing import Any

import numpy as np

from leancut._base.errors import FileError, InputError
from leancut._common.result import Answer
from leancut._graph import AnyGraph, Column

_MOST_ROWS = 2**20 - 1  # below the header
_LONGEST_TEXT = 32_767
_EXACT = 10**15  # a spreadsheet shows 15 digits


def require_xlsxwriter(path: str) -> None:
    if not find_spec("xlsxwriter"):
        cause = "writing a workbook needs XlsxWriter, which the extra 'excel' installs"
        raise FileError(path, None, cause)


def xlsx_bytes(_: AnyGraph, answer: Answer) -> Iterator[bytes]:
    from xlsxwriter import Workbook

    tables, rows = [], 0
    for table in answer.tables():
        if (rows := rows + len(next(iter(table.values())).values)) > _MOST_ROWS:
            raise InputError(f"a sheet holds at most {_MOST_ROWS:,} rows: write CSV or Parquet")
        tables.append(table)
    with Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        sheet, bold = book.add_worksheet("result"), book.add_format({"bold": True})
        whole, text = (book.add_format({"num_format": code}) for code in ("0", "@"))
        for at, title in enumerate(tables[0]):
            sheet.write_string(0, at, title, bold)
            cells = (cell for table in tables for cell in _cells(table[title]))
            for row, cell in enumerate(cells, 1):
                if isinstance(cell, str):
                    sheet.write_string(row, at, cell, text)
                elif cell is not None:
                    sheet.write_number(row, at, cell, whole if isinstance(cell, int) else None)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, rows, len(tables[0]) - 1)
        sheet.autofit()
    yield file.getvalue()


def _cells(column: Column) -> list[Any]:
    """None for an empty one."""
    rows = np.arange(len(column.values)) if column.filled is None else np.flatnonzero(column.filled)
    values = column.values[rows]
    cells: list[Any] = [None] * len(column.values)
    found = values.tolist() if column.names is None else column.names.take(values)
    for row, value in zip(rows.tolist(), found, strict=True):
        cells[row] = _cell(value)
    return cells


def _cell(value: Any) -> Any:
    if (type(value) is int and abs(value) < _EXACT) or (type(value) is float and isfinite(value)):
        return value
    if len(text := str(value).encode(errors="backslashreplace").decode()) > _LONGEST_TEXT:
        raise InputError(f"a cell holds at most {_LONGEST_TEXT:,} characters: write CSV or Parquet")
    return text or None
