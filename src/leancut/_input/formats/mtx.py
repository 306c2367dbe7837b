"""Matrix Market: a square sparse matrix, in which every stored entry is an edge."""

from __future__ import annotations

from ..._graph import Graph, Listing
from ..options import Options
from ..text.rows import Syntax, Text
from .common.declared_size import (
    ARCS,
    count_error,
    first_row,
    form_error,
    parse_header,
    read_edge_rows,
    wants_weights,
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
    weighted = wants_weights(text, options)
    if weighted and (field in ("pattern", "complex") or symmetry == "skew-symmetric"):
        raise text.error(line, f"a {field} {symmetry} matrix has no values that can be weights")

    row = first_row(text, _SYNTAX, _HEADER)
    header = parse_header(text, row, row.fields[1:], _HEADER)
    if row.fields[0].lstrip("0") != row.fields[1].lstrip("0"):
        shape = " by ".join(row.fields[:2])
        raise text.error(row.line, f"the matrix is {shape}, but that of a graph is square")

    width = len(_ENTRIES[field].split())
    edges, weights = read_edge_rows(
        text, _SYNTAX, header, _ENTRIES[field], range(width, width + 1), weighted
    )
    if len(edges) != header.m:
        raise count_error(text, header, "entries", header.m, len(edges))
    notes = ["read as mtx", *[ARCS] * (symmetry == "general")]
    return options.graph(text.path, Listing(edges, header.names, weights), notes)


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
