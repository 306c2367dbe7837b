"""The groups that the cells of a column name. A cell may name several, and a blank names none."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

import numpy as np

from leancut._base.arrays import Lists, distinct
from leancut._base.pair_keys import packed
from leancut._graph import Names
from leancut._graph.selection import BLANK, plain

from ..text.fields import number_fields

_BETWEEN = re.compile(r"[;,|\n]")
_MAYBE_BETWEEN = re.compile(r"\s+and\s+|[\s/+&]+")
_LIST = re.compile(r"\[.*\]|\(.*,.*\)|\{.*\}", re.DOTALL)  # as Python, JSON and SQL write one
_WHOLE = re.compile(r"(-?[1-9][0-9]*|0)\.0+")  # as a column of numbers with blanks is saved


def rows_by_group(cells: Sequence[str | None]) -> tuple[Names, Lists]:
    """Spellings that differ only in letter case or in blanks are one name, the first of them."""
    codes: dict[str | None, int] = {}
    cell_of = np.array([codes.setdefault(cell, len(codes)) for cell in cells], dtype=np.int32)
    parts = [_parts(cell or "") for cell in codes]
    known = {_key(part) for own in parts for part in own}
    first: dict[str, str] = {}
    named = [[first.setdefault(_key(n), n) for n in _names(own, known)] for own in parts]
    groups, names = number_fields([name for own in named for name in own])
    of_rows = Lists(np.cumsum([0, *map(len, named)]), groups).take(cell_of)
    return names, Lists.of_keys(distinct(packed(of_rows.items, of_rows.owners())), len(names))


def _parts(cell: str) -> list[str]:
    is_list = _LIST.fullmatch(cell)
    parts = (part.strip() for part in _BETWEEN.split(cell[1:-1] if is_list else cell))
    bare = (part.strip("'\"") if is_list else part for part in parts)
    return [whole[1] if (whole := _WHOLE.fullmatch(p)) else p for p in bare if _key(p) not in BLANK]


def _names(parts: list[str], known: set[str]) -> Iterable[str]:
    """ "D1 D2" and "D1/D2" are two names if each also stands elsewhere. "Duct 1" is one."""
    for part in parts:
        words = _MAYBE_BETWEEN.split(part)
        yield from words if all(_key(word) in known for word in words) else [part]


def _key(name: str) -> str:
    text = " ".join(name.split())
    return text if text[:1].isdigit() and "." in text else plain(text)  # 1.1 is not 1.10
