"""What the formats share that declare their size and number their vertices 1..n."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Indices, Weights, first_true
from leancut._base.errors import FileError, InputError
from leancut._base.messages import mention, phrase
from leancut._base.pair_keys import packed
from leancut._graph import Names
from leancut._graph.checks import check_size
from leancut._input.options import Options
from leancut._input.text.fields import copies_error, is_count, weight_error
from leancut._input.text.rows import Row, Syntax, Text, cell, shown, words
from leancut._input.text.scan import as_weights, first_bad_weight, scan

ARCS = "arcs read as undirected edges"
COUNTED_TWICE = "the header counts each edge twice"


class Header(NamedTuple):
    row: Row
    n: int
    m: int

    @property
    def names(self) -> Names:
        return Names(range(1, self.n + 1))


def first_row(text: Text, syntax: Syntax, form: str) -> Row:
    for row in text.rows(syntax):
        return row
    raise text.error(None, f"the header '{form}' is missing")


def form_error(text: Text, line: int, form: str) -> FileError:
    return text.error(line, f"expected '{form}', not {shown(text.line(line).strip())}")


def vertex_error(text: Text, line: int, field: str, n: int) -> FileError:
    return text.error(line, f"the vertices are 1..{n}, but the line has {shown(field)}")


def parse_header(text: Text, row: Row, counts: Sequence[str], form: str) -> Header:
    """Check the fields for n and m, before anything of that size is allocated."""
    if len(counts) != 2 or not all(map(is_count, counts)):
        raise form_error(text, row.line, form)
    n, m = map(int, counts)
    check_claim(text, row.line, n, m)
    return Header(row, n, m)


def check_claim(text: Text, line: int, n: int, m: int) -> None:
    try:
        check_size(n, m)
    except InputError as error:
        raise text.error(line, error.message) from None


def wants_values(text: Text, options: Options) -> bool:
    """Whether the number on each edge is asked for: as its weight, or as its copies."""
    asked = {"weight": options.weight_attribute, "copies": options.copies_attribute}
    for option, name in asked.items():
        if name not in (None, "weight"):
            remedy = phrase("pass {}, not {!r}", mention(option, True), name)
            raise text.error(None, "this format has one kind of weight: " + remedy)
    return "weight" in asked.values()


def checked_values(
    text: Text,
    values: NDArray[np.int64],
    options: Options,
    locate: Callable[[int], tuple[int, str]],
) -> Weights:
    """Of a scan. `locate` finds the line and the field of a value."""
    are_copies = options.copies is not None
    if (at := first_bad_weight(values, are_copies)) is not None:
        raise (copies_error if are_copies else weight_error)(text, *locate(at))
    return as_weights(values)


def read_edge_rows(
    text: Text, syntax: Syntax, header: Header, form: str, widths: range, options: Options
) -> tuple[Indices, Weights | None]:
    """The edges below the header: one a row, as two ends and perhaps a weight."""
    weighted = wants_values(text, options)
    rows = scan(text, syntax, header.row.stop, range(2 + weighted), weighted=weighted)
    ends, found = rows.values[:, :2], rows.widths

    def locate(row: int, column: int) -> tuple[int, str]:
        line = int(rows.lines[row])
        return line, cell(words(text.line(line)), bool(syntax.tags) + column)

    if (at := first_true((found < widths.start) | (found >= widths.stop))) is not None:
        raise form_error(text, int(rows.lines[at]), form)
    if (at := first_true((ends < 1) | (ends > header.n))) is not None:
        raise vertex_error(text, *locate(*divmod(at, 2)), header.n)
    edges = np.subtract(ends, 1, dtype=np.int32)
    if not weighted:
        return edges, None
    return edges, checked_values(text, rows.values[:, 2], options, lambda row: locate(row, 2))


def count_error(text: Text, header: Header, what: str, declared: int, found: int) -> FileError:
    cause = f"the header declares {declared:,} {what}, but the file has {found:,}"
    return text.error(header.row.line, cause + (": is it cut off?" if found < declared else ""))


def check_edge_count(text: Text, header: Header, edges: Indices) -> list[str]:
    """Notes on the header's count. Writers differ on whether an edge is one arc or two."""
    if len(edges) == header.m:
        return []
    if len(edges) == 2 * header.m and is_mirrored(edges):
        return []
    # A file that has some edge in both directions is not one that lists each edge once.
    proper = arc_keys(edges[edges[:, 0] != edges[:, 1]])
    if 2 * len(edges) == header.m and not np.isin(proper, arc_keys(edges[:, ::-1])).any():
        return [f"{COUNTED_TWICE}, unless the file is cut off at exactly half"]
    raise count_error(text, header, "edges", header.m, len(edges))


def is_mirrored(arcs: Indices) -> bool:
    """Whether each arc is listed as often as its reverse."""
    return np.array_equal(np.sort(arc_keys(arcs)), np.sort(arc_keys(arcs[:, ::-1])))


def arc_keys(arcs: Indices) -> NDArray[np.int64]:
    """One integer for each ordered pair."""
    return packed(arcs[:, 0], arcs[:, 1])
