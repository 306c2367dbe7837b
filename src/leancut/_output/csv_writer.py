"""A result's table as CSV."""

from __future__ import annotations

import re
from collections.abc import Iterator

from leancut._base.errors import InputError
from leancut._common.result import Answer
from leancut._graph import AnyGraph, Names
from leancut._input.tables.name_cleanup import FORMULA

from .spelling import Speller, blocks

_NOT_IN_CELLS = re.compile("[\n\r\0\ufeff]")


def csv_bytes(_: AnyGraph, answer: Answer) -> Iterator[bytes]:
    speller = Speller(_cell, "inf")
    for batch, table in enumerate(answer.tables()):
        if batch == 0:
            yield f"{','.join(table)}\n".encode()
        yield from blocks(",".join(["{}"] * len(table)) + "\n", *map(speller, table.values()))


def require_readable_again(names: Names) -> None:
    """For a table that is meant as an input: the reader takes the padding off a name."""
    for name in () if names.are_integers else map(str, names):
        if not name or name != name.strip() or _NOT_IN_CELLS.search(name):
            raise InputError(f"the name {name!r} would not be read back from CSV: write Parquet")


def _cell(name: object) -> str:
    """Quoted, and with an apostrophe in front if a spreadsheet would take it for a formula."""
    if isinstance(name, int | float):
        return str(name)
    escaped = str(name).replace('"', '""')
    return f'"\'{escaped}"' if FORMULA.match(escaped) else f'"{escaped}"'
