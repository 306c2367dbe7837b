"""Matrix Market: a square sparse matrix, in which every stored entry is an edge.

Entries that are repeated add up, as in SciPy.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from leancut._base.arrays import Lists
from leancut._base.errors import InputError
from leancut._base.messages import phrase
from leancut._base.wording import count
from leancut._graph import Graph, Listing
from leancut._graph.weights import checked_weights, totals

from ..options import Options
from ..text.rows import Syntax, Text
from .common.declared_size import (
    ARCS,
    arc_keys,
    count_error,
    first_row,
    form_error,
    parse_header,
    read_edge_rows,
    wants_values,
)

_SYNTAX = Syntax(comments="%")
_BANNER = "%%MatrixMarket matrix coordinate FIELD SYMMETRY"
_HEADER = "ROWS COLUMNS ENTRIES"
_ENTRIES = {
    "pattern": "ROW COLUMN",
    "integer": "ROW COLUMN VALUE",
    "unsigned-integer": "ROW COLUMN VALUE",
    "real": "ROW COLUMN VALUE",
    "double": "ROW COLUMN VALUE",
    "complex": "ROW COLUMN REAL IMAGINARY",
}
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")


def read(text: Text, options: Options) -> Graph:
    line, field, symmetry = _banner(text)
    weighted = wants_values(text, options)
    if weighted and (field in ("pattern", "complex") or symmetry == "skew-symmetric"):
        raise text.error(line, f"a {field} {symmetry} matrix has no values that can be weights")
    if options.one_way is True and symmetry != "general":
        raise text.error(
            line, f"a {symmetry} matrix has no arcs: " + phrase("leave out {one_way=True}")
        )

    row = first_row(text, _SYNTAX, _HEADER)
    header = parse_header(text, row, row.fields[1:], _HEADER)
    if row.fields[0].lstrip("0") != row.fields[1].lstrip("0"):
        shape = " by ".join(row.fields[:2])
        raise text.error(row.line, f"the matrix is {shape}, but that of a graph is square")

    width = len(_ENTRIES[field].split())
    edges, weights = read_edge_rows(
        text, _SYNTAX, header, _ENTRIES[field], range(width, width + 1), options
    )
    if len(edges) != header.m:
        raise count_error(text, header, "entries", header.m, len(edges))
    notes = ["read as mtx", *([ARCS] if symmetry == "general" else [])]
    listing = options.settle(Listing(edges, header.names, weights, multigraph=False, two_way=False))
    if weighted and not listing.multigraph:
        listing = _added_up(text, listing, is_mirrored=symmetry != "general")
        if repeats := len(edges) - len(listing.edges):
            notes.append(f"added up {count(repeats, 'repeated entry', 'repeated entries')}")
    return options.graph_of_values(text.path, listing, notes)


def _added_up(text: Text, entries: Listing, is_mirrored: bool) -> Listing:
    """The first entry at each place of the matrix, with the sum of all that are there."""
    places = arc_keys(np.sort(entries.edges) if is_mirrored else entries.edges)
    if (is_new := np.diff(np.sort(places), prepend=-1) > 0).all():
        return entries
    try:
        weights = checked_weights(entries.weights, len(places))  # so that no sum overflows
    except InputError as error:
        raise text.error(None, error.message) from None
    order, starts = places.argsort(kind="stable"), np.flatnonzero(is_new)
    weights[order[starts]] = totals(Lists(np.append(starts, len(order)), weights[order]))
    is_first = np.zeros(len(order), dtype=bool)
    is_first[order[starts]] = True
    return replace(entries, weights=weights).where(is_first)


def _banner(text: Text) -> tuple[int, str, str]:
    """The banner's line, the kind of the values and the symmetry."""
    row = first_row(text, Syntax(comments=""), _BANNER)
    match " ".join(row.fields).lower().lstrip("%").split():
        case ["matrixmarket", "matrix", "array", *_]:
            raise text.error(row.line, "the matrix is a dense array: save it in coordinate form")
        case ["matrixmarket", "matrix", "coordinate", field, symmetry]:
            if field in _ENTRIES and symmetry in _SYMMETRIES:
                return row.line, field, symmetry
    raise form_error(text, row.line, _BANNER)
