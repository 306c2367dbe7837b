"""Which rows lead one way: what a column, an attribute or a mask says about each."""

from __future__ import annotations

import re
import reprlib
from collections.abc import Collection, Iterable, Mapping, Set
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Integers, is_masked
from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import mention, phrase

from .selection import FALSE_OR_BLANK, TRUE, coded, plain

Arrows: TypeAlias = NDArray[np.int8]
"""For each row, 1 if it leads only from its first end to its second, -1 if only back, or 0."""

TITLES = frozenset(f"one{gap}way" for gap in ("", "_", " ", "-"))
TAIL = "from"  # the attribute in which an undirected edge keeps its direction, as in OSMnx

# Beside truth values, the marks of OpenStreetMap, osm2pgrouting and ArcGIS.
_MARKS = {
    **dict.fromkeys((*FALSE_OR_BLANK, "b", "both", "reversible", "alternating", "unknown"), 0),
    **dict.fromkeys((*TRUE, "x", "ft", "forward"), 1),
    **dict.fromkeys(("-1", "reverse", "reversed", "tf", "backward"), -1),
}
_GEOFABRIK = {"b": 0, "f": 1, "t": -1}
_SEVERAL = re.compile(r"\[.*,.*\]")  # OSMnx lists the marks of the ways that it has joined


class Marks(NamedTuple):
    arrows: Arrows
    remarks: tuple[str, ...] = ()


def is_one_way_title(title: object) -> bool:
    return str(title).strip().lower() in TITLES


def read_marks(
    title: object, codes: Integers, values: Collection[Any], *, asked: bool, turned: bool
) -> Marks:
    """Row i has values[codes[i]]. If `turned`, rows marked -1 have had their ends swapped.

    A mark that is not known is an error in a column that was `asked` for, and else a remark.
    """
    words = list(map(plain, values))
    marks = _MARKS | _GEOFABRIK if "b" in words else _MARKS
    arrows = np.array([marks.get(word, 0) for word in words], dtype=np.int8)[codes]
    is_used = np.bincount(codes[codes >= 0], minlength=len(words)) > 0
    unknown = [
        value
        for value, word, used in zip(values, words, is_used, strict=True)
        if used and word not in marks and not _SEVERAL.fullmatch(word)
    ]
    remarks: tuple[str, ...] = ()
    if unknown:
        fact = f"{title!r} holds {reprlib.repr(unknown[0])}, which is not true, false or -1"
        if asked:
            raise InputError(fact + phrase(", as {one_way} needs"))
        remarks = (fact + ", so such rows lead both ways",)
    return Marks(np.abs(arrows) if turned else arrows, remarks)


def given_arrows(one_way: Any, m: int) -> Arrows:
    """From a sequence with a truth value for each row, or -1."""
    if isinstance(one_way, str | bytes | Mapping | Set) or not np.iterable(one_way):
        raise InputTypeError(
            phrase("{one_way} must be a column, an edge attribute or a mask, not {!r}", one_way)
        )
    if is_masked(one_way):
        raise InputError(mention("one_way") + " has masked entries")
    is_mask = getattr(one_way, "dtype", None) == np.bool_
    values = np.asarray(one_way) if is_mask else np.fromiter(one_way, dtype=object)
    if values.shape != (m,):
        cause = f" needs a truth value for each of the {m:,} rows, but has {values.size:,}"
        raise InputError(mention("one_way") + cause)
    if is_mask:
        return values.astype(np.int8)
    return read_marks("one_way", *coded(values), asked=True, turned=False).arrows


def along_edges(arrows: Arrows, tails: Iterable[Any], ends: Iterable[tuple[Any, Any]]) -> Arrows:
    """For undirected edges, whose ends come in any order. 0 unless a tail is one of the ends."""
    signs = [
        (str(tail) == str(u)) - (str(tail) == str(v))
        for tail, (u, v) in zip(tails, ends, strict=True)
    ]
    return np.where(arrows, signs, 0).astype(np.int8)


def undirected_remark(title: object) -> str:
    return f"undirected edges have no first end, so those marked {title!r} lead both ways"


def is_from_osmnx(titles: Iterable[object]) -> bool:
    """Whether a table with these titles has OSMnx's arcs, which all point the way they lead."""
    known = {str(title).strip().lower() for title in titles}
    return "osmid" in known and not known.isdisjoint({"key", "reversed"})


def reads_arcs(one_way: object, two_way: bool | None) -> bool | None:
    """`two_way`, which `one_way=True` implies."""
    if one_way is True and two_way is False:
        raise InputError(phrase("{one_way=True} pairs arcs: leave out {two_way=False}"))
    return True if one_way is True else two_way
