"""hMETIS: the line `m n [fmt]`, a line for each hyperedge, and perhaps one for each vertex.

With fmt 1 or 11 a hyperedge's line starts with its weight. With 10 or 11 the vertices' weights
follow the hyperedges. They have no bearing on cuts.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from leancut._base.arrays import Indices, Weights, first_true
from leancut._base.errors import FileError
from leancut._graph import Hypergraph

from ..options import Options
from ..text.fields import is_count, weight_error
from ..text.rows import Text, cell, words
from ..text.scan import NO_NUMBER, Scan, as_weights, first_bad_weight, scan
from .common.declared_size import (
    Header,
    count_error,
    first_row,
    form_error,
    parse_header,
    vertex_error,
    wants_values,
)
from .metis import SYNTAX

_HEADER = "HYPEREDGES VERTICES [FMT]"


class _Layout(NamedTuple):
    header: Header
    lead: int  # 1 if hyperedges start with a weight, else 0
    rows: int  # below the header


def read(text: Text, options: Options) -> Hypergraph:
    header, lead, _ = layout = _read_header(text)
    if (weighted := wants_values(text, options)) and not lead:
        raise text.error(header.row.line, "the header's fmt field declares no hyperedge weights")
    body = scan(text, SYNTAX, header.row.stop, weighted=weighted)
    _check_rows(text, layout, body)
    sizes, members, weights = _read_hyperedges(text, layout, body)
    if weighted and (at := first_bad_weight(weights)) is not None:
        line = int(body.lines[at])
        raise weight_error(text, line, words(text.line(line))[0])
    notes = ["read as hmetis", *(["hyperedge weights not used"] if lead and not weighted else [])]
    return text.hypergraph(
        sizes, members, header.names, as_weights(weights) if weighted else None, notes
    )


def could_be(text: Text) -> bool:
    """Whether the text is an hMETIS file, or the start of one."""
    try:
        layout = _read_header(text)
        body = scan(text, SYNTAX, layout.header.row.stop)
        _read_hyperedges(text, layout, body)
    except FileError:
        return False
    return len(body.widths) <= layout.rows and not (body.values == NO_NUMBER).any()


def _read_header(text: Text) -> _Layout:
    row = first_row(text, SYNTAX, _HEADER)
    header = parse_header(text, row, row.fields[:2][::-1], _HEADER)
    if len(row.fields) > 3 or not is_count(flags := cell(row.fields, 2) or "0"):
        raise form_error(text, row.line, _HEADER)
    if int(flags) not in (0, 1, 10, 11):
        raise text.error(row.line, f"the fmt field must be 0, 1, 10 or 11, not {flags}")
    vertex_weights, lead = divmod(int(flags), 10)
    return _Layout(header, lead, header.m + vertex_weights * header.n)


def _check_rows(text: Text, layout: _Layout, body: Scan) -> None:
    header, widths, lines = layout.header, body.widths, body.lines
    if len(widths) < header.m:
        raise count_error(text, header, "hyperedges", header.m, len(widths))
    if (at := first_true(widths[header.m : layout.rows] != 1)) is not None:
        raise form_error(text, int(lines[header.m + at]), "VERTEX_WEIGHT")
    if len(widths) < layout.rows:
        raise count_error(text, header, "vertex weights", header.n, len(widths) - header.m)
    if len(widths) > layout.rows:
        weights = f" and {header.n:,} vertex weights" if layout.rows > header.m else ""
        cause = f"the header declares only {header.m:,} hyperedges{weights}"
        raise text.error(int(lines[layout.rows]), cause)


def _read_hyperedges(text: Text, layout: _Layout, body: Scan) -> tuple[Indices, Indices, Weights]:
    """Each hyperedge's size, the vertices of all in turn, and the first number of each line."""
    header, lead, _ = layout
    widths = body.widths[: header.m]
    starts = np.cumsum(widths, dtype=np.int64) - widths
    values = body.values[: widths.sum()]
    is_vertex = np.ones(len(values), dtype=bool)
    is_vertex[starts] = not lead
    if (at := first_true(is_vertex & ((values < 1) | (values > header.n)))) is not None:
        row = int(starts.searchsorted(at, side="right")) - 1
        line = int(body.lines[row])
        raise vertex_error(text, line, cell(words(text.line(line)), at - starts[row]), header.n)
    return widths - lead, np.subtract(values[is_vertex], 1, dtype=np.int32), values[starts]
