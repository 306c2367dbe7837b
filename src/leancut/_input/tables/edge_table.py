"""What edge lists and CSV share. Any text can pass for a table, so signs of a misread stop it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from leancut._base.arrays import distinct, first_true
from leancut._base.errors import FileError, InputError
from leancut._base.messages import phrase
from leancut._graph import Graph
from leancut._graph.selection import select
from leancut._graph.table_rows import TableRows

from ..batch import Batch, Origin
from ..options import Options
from ..text import limits
from ..text.fields import is_count, is_number
from ..text.rows import Syntax, Text, cell, shown, words
from ..text.scan import COMMENT, Scan
from .declared_count import Count, states_arcs
from .edge_rows import Body, read_body, read_cells, row_numbers, run_of
from .header import counts_up
from .konect import Konect
from .layout import Evidence, Layout, find_layout, header_doubt
from .lookalikes import TAIL_MARKS, check_shape, refuse_labelled_matrix
from .name_cleanup import with_final_names

_REMEDY = phrase(
    "if each line is one edge, give the numbers of its ends' columns, as in {columns=(0, 1)}"
)


class Dialect(NamedTuple):
    syntax: Syntax
    start: int  # the offset of the first line that belongs to the table
    notes: tuple[str, ...]


@dataclass(frozen=True)
class EdgeTable:
    """How a table's rows are read, as its start shows."""

    syntax: Syntax
    layout: Layout
    checks_widths: bool
    count: Count
    konect: Konect
    are_arcs: bool
    doubt: tuple[int, FileError] | None = None  # with so many rows, the first could be `n m`

    def check_end(self, rows: int) -> tuple[str, ...]:
        """Notes, once the number of rows is known."""
        if self.doubt and rows == self.doubt[0]:
            raise self.doubt[1]
        return self.count.check(rows)

    def batch(self, text: Text, start: int = 0) -> Batch:
        """The edges in some lines of the file, from the offset `start` on."""
        return self.batch_of(text, start, self.body(text, start), ())

    def batch_of(self, text: Text, start: int, body: Body, notes: tuple[str, ...]) -> Batch:
        if _has_inner_comment(body.rows):
            notes += ("skipped lines between the rows that start with # or %, as comments",)
        cells = partial(read_cells, text, self.syntax, self.layout, start, len(body.edges))
        chosen, run = self.layout.chosen, run_of(text, self.syntax, self.layout, body)
        rows = TableRows((run,), are_arcs=self.are_arcs or None)
        try:
            listing = chosen.listing(body.edges, body.names, body.weights, body.copies, cells, rows)
        except FileError:
            raise
        except InputError as error:
            raise text.error(None, error.message) from None
        if chosen.label is None:
            listing = replace(
                listing, labels=row_numbers(text, self.syntax, self.layout, start, body)
            )
        selection = select(
            chosen.conditions,
            cells,
            lambda column: [cell(row, column) for row in self.layout.sample],
        )
        for row, fault in sorted(body.faults.items()):
            if selection is None or selection.kept is None or selection.kept[row]:
                raise fault
        batch = Batch.of(listing.selected(selection), Origin.FILE | Origin.TYPED, notes)
        return self.konect.stated(batch)

    def body(self, text: Text, start: int) -> Body:
        _check_lengths(text)
        self.konect.refuse_removals(text, start)
        body = read_body(text, self.syntax, self.layout, start)
        if len(body.edges) and self.checks_widths:
            _check_brackets(text, body)
            (_check_cells if self.syntax.delimiter else _check_words)(text, self.layout, body)
        return body


def read_table(text: Text, dialect: Dialect, options: Options) -> Graph:
    batch = whole_table(text, dialect, options)
    try:
        batch = with_final_names(batch).with_declared_vertices()
    except InputError as error:
        raise text.error(None, error.message) from None
    return options.graph(text.path, batch, batch.notes)


def whole_table(text: Text, dialect: Dialect, options: Options) -> Batch:
    return open_table(text, dialect, options, is_whole=True)[1]


def open_table(
    text: Text, dialect: Dialect, options: Options, is_whole: bool
) -> tuple[EdgeTable | None, Batch]:
    """The table, or None if the text has no rows, and the edges in the text."""
    syntax, start, notes = dialect
    _check_lengths(text)
    konect = Konect.of(text)
    if options.columns is None:
        konect.refuse_two_sides(text)
        refuse_labelled_matrix(text, syntax, start)
    if (layout := find_layout(text, syntax, start, options)) is None:
        notes += Count.of(text).check(0) if is_whole else ()
        empty = Batch.empty(options.weight is not None, notes)
        return None, konect.stated(empty)

    if options.columns is None:
        check_shape(text, syntax, layout)
    numbered = options.columns and all(is_count(str(column)) for column in options.columns)
    table = EdgeTable(syntax, layout, not numbered, Count.of(text), konect, states_arcs(text))
    body = table.body(text, layout.start)
    if len(body.edges) > 1 and options.header is None and not layout.titles:
        table = _check_first_edge(text, table, body, is_whole)
    notes += (*layout.notes, *(table.check_end(len(body.edges)) if is_whole else ()))
    if syntax.delimiter and options.header is None and _starts_like_pandas(layout, body):
        remedy = phrase("if it is a header, pass {header=True}")
        notes += (f"line {layout.first.line} is an edge on its own: " + remedy,)
    return table, table.batch_of(text, layout.start, body, notes)


def _starts_like_pandas(layout: Layout, body: Body) -> bool:
    """Its columns are named 0 and 1 by default."""
    if layout.titles or not counts_up(layout.first.fields[:2]) or len(body.edges) < 2:
        return False
    return not any((body.edges[1:] == end).any() for end in body.edges[0])


def _has_inner_comment(rows: Scan) -> bool:
    """It could be a row whose first name starts like a comment."""
    return bool(rows.line_widths[np.argmax(rows.line_widths > 0) :].min() == COMMENT)


def _check_lengths(text: Text) -> None:
    at, longest = 0, limits.LONGEST_ROW
    while at + longest < len(text.data):
        if (end := text.data.rfind(b"\n", at, at + longest + 1)) < 0:
            cause = f"the row is longer than the limit of {limits.mebibytes(longest)}"
            raise text.error(text.line_at(at), cause)
        at = end + 1


def _check_brackets(text: Text, body: Body) -> None:
    name = body.names[int(body.edges[0, 0])]
    if isinstance(name, str) and name.startswith("(") and ")" not in name:
        cause = f"the name {shown(name)} looks like part of a tuple: put names in double quotes"
        raise text.error(int(body.rows.lines[0]), cause)


def _check_cells(text: Text, layout: Layout, body: Body) -> None:
    """A row with too many cells may have a delimiter inside a name."""
    width = len(layout.first.fields)
    if (at := first_true(body.rows.widths > width)) is not None:
        raise text.error(
            int(body.rows.lines[at]),
            f"the row has {body.rows.widths[at]} cells, but line {layout.first.line} has {width}, "
            "as when a name lacks its quotes; " + _REMEDY,
        )


def _check_words(text: Text, layout: Layout, body: Body) -> None:
    """Uneven rows may be adjacency lists or names with blanks, unless their tails show not."""
    if body.rows.line_widths.max() == 2:
        return
    widths, lines = body.rows.widths, body.rows.lines
    least, short_line = int(widths.min()), int(lines[widths.argmin()])
    if len(layout.titles) < least and layout.titles and layout.evidence is not Evidence.EDGE:
        least, short_line = len(layout.titles), layout.first.line
    longer = np.flatnonzero(widths > max(least, 2))
    # Rows of one width are taken to be of one kind, which spares a loop over all of them.
    for at in longer[np.unique(widths[longer], return_index=True)[1][:10]].tolist():
        fields = words(text.line(line := int(lines[at])))
        if not (_is_no_name(cell(fields, 2)) or cell(fields, least).startswith(TAIL_MARKS)):
            raise text.error(
                line,
                f"the line has {len(fields)} fields, but line {short_line} has {least}, "
                "as with adjacency lists or blanks in names; " + _REMEDY,
            )


def _is_no_name(word: str) -> bool:
    return word.startswith(TAIL_MARKS) or (is_number(word) and not is_count(word))


def _check_first_edge(text: Text, table: EdgeTable, body: Body, is_whole: bool) -> EdgeTable:
    """Refuse a first edge that could just as well be a header, now or at the table's end."""
    syntax, layout = table.syntax, table.layout
    first, rest = body.edges[0], body.edges[1:]
    if layout.evidence is Evidence.NEITHER and syntax.delimiter and not np.isin(rest, first).any():
        raise header_doubt(text, layout.first, "titles")
    if not _counts_the_rest(body, is_whole):
        return table
    doubt = header_doubt(text, layout.first, "the numbers of vertices and edges")
    return replace(table, doubt=(int(body.names[int(first[1])]) + 1, doubt))


def _counts_the_rest(body: Body, is_whole: bool) -> bool:
    """Whether the first edge reads as `n m`, above m edges that fit into n vertices."""
    first, rest = [str(name) for name in body.names.take(body.edges[0])], body.edges[1:]
    if not all(map(is_count, first)):
        return False
    n, m = map(int, first)
    # By chance, a match is too common above one edge, or in a short list with further columns.
    may_count = m == len(rest) if is_whole else m > len(rest)
    if not may_count or m < 2 or (m < 10 and m <= n and body.rows.widths[0] > 2):
        return False
    used = body.names.take(distinct(rest.ravel()))
    if isinstance(used[0], str):
        return len(used) <= n
    low, high = int(min(used)), int(max(used))
    return low >= 0 and high <= (n if low else n - 1)
