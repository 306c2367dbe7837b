"""Works out from a table's first rows whether it has a header and where its data starts."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property, partial
from itertools import filterfalse, islice

from leancut._base.errors import FileError
from leancut._base.messages import phrase
from leancut._graph.adapters.column_choice import Chosen, Columns
from leancut._graph.adapters.titles import certain_ends, is_type, likely_ends, titles_vertices
from leancut._graph.selection import SWITCHES, are_truths, is_switch

from ..options import Options
from ..text import limits
from ..text.fields import is_count, is_number
from ..text.rows import Row, Syntax, Text, cell, shown, words
from .header import (
    LONGEST_PREAMBLE,
    SAMPLE_ROWS,
    counts_up,
    folded,
    joined_titles,
    signs_of_header,
    width,
    words_above_numbers,
)


class Evidence(Enum):
    """What a first row looks like, next to the rows below it."""

    TITLES = auto()
    EDGE = auto()
    BOTH = auto()
    NEITHER = auto()


@dataclass(frozen=True)
class Layout:
    first: Row  # the header, or else the first edge
    evidence: Evidence
    titles: list[str]  # empty without a header
    header: dict[bytes, list[str]]  # its one or two lines as they stand, with their fields
    chosen: Chosen
    sample: list[list[str]]  # the first rows, without the header
    notes: list[str]

    @property
    def ends(self) -> tuple[int, int]:
        return self.chosen.ends

    @property
    def weight(self) -> int | None:
        return self.chosen.weight

    @property
    def counts(self) -> bool:
        """Whether the column of weights is that of the copies."""
        return self.weight is not None and self.weight == self.chosen.copies

    @property
    def start(self) -> int:
        """The offset of the first edge."""
        return self.first.stop if self.titles else self.first.start

    @property
    def repeats(self) -> dict[bytes, list[str]]:
        """The lines that are no edges when they come again, as in joined files."""
        return self.header if self.evidence is Evidence.TITLES else {}

    def is_repeat(self, fields: list[str]) -> bool:
        """In any letter case."""
        return fields[0].casefold() in self._openings and folded(fields) in map(
            folded, self.repeats.values()
        )

    @cached_property
    def _openings(self) -> set[str]:
        return {fields[0].casefold() for fields in self.repeats.values()}

    @property
    def columns(self) -> tuple[int, ...]:
        return self.ends if self.weight is None else (*self.ends, self.weight)


def find_layout(text: Text, syntax: Syntax, start: int, options: Options) -> Layout | None:
    """The layout of the table at the offset `start`, or None if it has no rows."""
    rows = list(islice(text.rows(syntax, start), SAMPLE_ROWS))
    if not rows:
        return None
    widest = max(rows, key=lambda row: len(row.fields))
    if len(widest.fields) > limits.MOST_COLUMNS:
        cause = f"the row has more than the limit of {limits.MOST_COLUMNS:,} columns"
        raise text.error(widest.line, cause)
    if options.header is not False:
        rows = _without_preamble(text, _without_caption(rows, syntax, options), options)
    if options.header is None and _weigh(rows, syntax) is not Evidence.TITLES:
        rows = _commented_header(text, syntax, rows[0]) + rows
    first, evidence = rows[0], _weigh(rows, syntax)
    if _is_lone_cell(first) and not options.header:
        raise text.error(
            first.line,
            f"an edge needs two ends, but the line has only {shown(max(first.fields))}; "
            + phrase("to split it at another mark, pass {delimiter}"),
        )

    has_header = options.header
    if has_header is None:
        has_header = evidence is Evidence.TITLES or _names_a_column(first, options)
        if evidence is Evidence.BOTH and not has_header:
            raise header_doubt(text, first, "titles")
    head = []
    if has_header:
        head = _header_rows(text, rows := _with_row_names(text, rows), options)
        first = head[0]
    if head[1:]:
        joined = joined_titles(first.fields, head[1].fields, _asked(options))
        first = first._replace(stop=head[1].stop, fields=joined)
    titles = first.fields if has_header else []
    filled = sorted({at for row in rows for at, field in enumerate(row.fields) if field})
    most = max(len(row.fields) for row in rows)
    columns = Columns(titles, filled, most, partial(text.error, first.line))
    chosen = options.inherited or columns.choose(options.wanted)
    notes = [f"line {first.line} is the header" if titles else "no header"]
    notes += [f"line {row.line} has units or further titles" for row in head[1:]]
    notes += columns.notes(chosen)
    header = {text.data[row.start : row.stop].removesuffix(b"\n"): row.fields for row in head}
    layout = Layout(first, evidence, titles, header, chosen, [], notes)
    sample = (row.fields for row in rows if row.fields not in header.values())
    return replace(layout, sample=list(filterfalse(layout.is_repeat, sample)))


def _header_rows(text: Text, rows: list[Row], options: Options) -> list[Row]:
    """The titles, and the next row if it has units or further titles. An edge's ends may recur."""
    first, *rest = rows
    if not rest or folded(rest[0].fields) == folded(first.fields):
        return [first]
    second = rest[0].fields
    below = [row.fields for row in rest if row.fields not in (first.fields, second)]
    filled = sorted({at for row in below for at, field in enumerate(row) if field})
    titles = joined_titles(first.fields, second, _asked(options))
    ends = _asked_ends(titles, options) or certain_ends(titles) or filled[:2]
    names = {cell(row, end) for row in below for end in ends} - {""}
    if len(ends) < 2 or any(cell(second, end) in names for end in ends):
        return [first]
    upper, lower = ([cell(row, end) for end in ends] for row in (first.fields, second))
    if options.header and len({*upper, ""}) == 3 and all(lower) and not any(map(is_type, lower)):
        return [first]
    signs = signs_of_header(second, below, ends)
    if not any(map(is_number, second)):
        signs += _titled_ends(rest[0], rest) is not None
        signs += bool(signs) and not any(upper)
        signs = signs or _spoils_a_switch(first.fields, second, below)
    if signs == 1 and options.header is None:
        raise text.error(
            rest[0].line,
            f"{shown(text.line(rest[0].line).strip())} could be an edge or a part of the header: "
            + phrase("delete the line, or pass {header=True} if the header is only the line above"),
        )
    return rows[: 1 + (signs > 1)]


def _spoils_a_switch(titles: list[str], second: list[str], below: list[list[str]]) -> bool:
    """Whether the row alone keeps a column such as status from leaving rows out."""
    switches = [at for at, title in enumerate(titles) if is_switch(title)]
    return bool(below) and any(
        not are_truths([cell(second, at)]) and are_truths(cell(row, at) for row in below)
        for at in switches
    )


def header_doubt(text: Text, first: Row, alternative: str) -> FileError:
    return text.error(
        first.line,
        f"{shown(text.line(first.line).strip())} could be an edge or {alternative}: "
        + phrase("pass {header=True} to skip the line, or {header=False} to keep it"),
    )


def _is_lone_cell(row: Row) -> bool:
    return width(row.fields) == 1


def _without_caption(rows: list[Row], syntax: Syntax, options: Options) -> list[Row]:
    """Skip lines of a single cell, if what follows them is surely the header."""
    table = rows[next((at for at, row in enumerate(rows) if not _is_lone_cell(row)), 0) :]
    sure = _weigh(table, syntax) is Evidence.TITLES or _names_a_column(table[0], options)
    return table if sure else rows


def _without_preamble(text: Text, rows: list[Row], options: Options) -> list[Row]:
    """Skip lines of several cells, such as `Exported,2024-05-01`, above a certain header."""
    found = (
        (at, _asked_ends(row.fields, options) or _titled_ends(row, rows))
        for at, row in enumerate(rows[:LONGEST_PREAMBLE])
    )
    at, ends = next(((at, ends) for at, ends in found if ends), (0, (0, 0)))
    if not at:
        return rows
    above, header, below = rows[:at], rows[at], rows[at + 1 :]
    names = {cell(row.fields, end) for row in below if row.fields != header.fields for end in ends}
    if any(header.fields[end] in names for end in ends):
        return rows
    adjoining = text.line_at(above[-1].stop) == header.line
    fields = [row.fields for row in below]
    like_edges = adjoining and all(
        width(row.fields) == width(header.fields)
        and words_above_numbers(row.fields, fields) <= set(ends)
        for row in above
    )
    if options.header is None and (like_edges or any(names & set(row.fields) for row in above)):
        raise text.error(
            header.line,
            "the line looks like the header, but those above it could be edges: "
            + phrase(
                "pass {header=True} to start here, or {header=False} to read every line as an edge"
            ),
        )
    return rows[at:]


def _asked_ends(titles: list[str], options: Options) -> tuple[int, int] | None:
    """The columns that have the titles in `columns`."""
    titles = folded(titles)
    asked = [str(c).strip().casefold() for c in options.columns or () if not is_count(str(c))]
    found = [titles.index(title) for title in asked if title in titles]
    return (found[0], found[1]) if len(found) == 2 else None


def _titled_ends(header: Row, rows: list[Row]) -> tuple[int, int] | None:
    """Among names like bus7 or Node C, `bus0,bus1` or `Node A,Node Z` may well be an edge."""
    if (ends := certain_ends(header.fields)) is None:
        return None
    title = header.fields[ends[0]]
    names = (cell(row.fields, end) for row in rows if row.fields != header.fields for end in ends)
    return None if "0" in _kind(title) and _kind(title) in map(_kind, names) else ends


def _commented_header(text: Text, syntax: Syntax, first: Row) -> list[Row]:
    """The header, if it is the comment right above the first row, as in `# source, target`."""
    start = text.data.rfind(b"\n", 0, max(first.start - 1, 0)) + 1
    line = text.data[start : first.start].decode(errors="replace").strip()
    if not syntax.is_comment(line):
        return []
    parts = line[1:].split(syntax.delimiter) if syntax.delimiter else words(line[1:])
    titles = [part.strip() for part in parts]
    ends = certain_ends(titles) if len(titles) == len(first.fields) else None
    # Between blanks, a sentence such as "edges from to" would pass for titles.
    if ends is None or (not syntax.delimiter and ends != (0, 1)):
        return []
    return [Row(first.line - 1, start, first.start, titles)]


def _asked(options: Options) -> list[object]:
    named = (*(options.columns or ()), *(options.where or SWITCHES))
    named += (options.one_way_attribute, *(options.edge_attributes or ()))
    return [*named, options.label, options.weight, options.copies]


def _names_a_column(first: Row, options: Options) -> bool:
    """Whether the options speak of titles, so that there must be a header."""
    asked = [*(options.columns or ()), options.label, *(options.where or ())]
    asked += [options.one_way_attribute, *(options.edge_attributes or ())]
    asked += [c for c in (options.weight, options.copies) if c != "weight" or c in first.fields]
    return any(isinstance(column, str) and not is_count(column) for column in asked)


def _weigh(rows: list[Row], syntax: Syntax) -> Evidence:
    first = rows[0].fields
    below = [row.fields for row in rows if row.fields != first]  # joined files repeat their header
    if _titled_ends(rows[0], rows):
        return Evidence.TITLES
    if not first[0] and counts_up(first[1:3]) and below and all(row[0] for row in below):
        return Evidence.TITLES  # as pandas saves a table whose columns have no names
    if _numbers_columns_of_words(first, below):
        return Evidence.TITLES
    if any(map(is_number, first)):
        return Evidence.EDGE

    ends = [field for field in first if field][:2]
    if below[1:] and signs_of_header(below[0], below[1:], (0, 1)) > 1:
        below = below[1:]
    kinds = {_kind(field) for row in below for field in row}
    like_edge = any(_kind(end) in kinds for end in ends)
    above_numbers = words_above_numbers(first, below)
    like_titles = bool(likely_ends(ends)) and all(map(titles_vertices, ends))
    if like_edge:  # only delimited tables have titles as a rule
        doubt = above_numbers or (like_titles and syntax.delimiter)
        return Evidence.BOTH if doubt else Evidence.EDGE
    return Evidence.TITLES if above_numbers or like_titles else Evidence.NEITHER


def _numbers_columns_of_words(first: list[str], below: list[list[str]]) -> bool:
    """As pandas saves named vertices in columns without names, and without its index."""
    has_words = bool(below) and not any(is_number(end) for row in below for end in row[:2])
    return has_words and counts_up(first)


def _with_row_names(text: Text, rows: list[Row]) -> list[Row]:
    """R's header has no title for the first column, which counts the rows in quotes."""
    first, *below = rows
    if below and all(
        len(row.fields) == len(first.fields) + 1
        and text.data.startswith(b'"%d"' % count, row.start)
        for count, row in enumerate(below, 1)
    ):
        return [first._replace(fields=["", *first.fields]), *below]
    return rows


def _kind(name: str) -> str:
    """Names like v1 and v2 are of one kind with v3, and so are Node A and Node B."""
    return re.sub("[0-9]+|(?<=[ _])[A-Za-z]$", "0", name)
