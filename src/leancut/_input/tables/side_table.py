"""A table that goes with a graph. The graph's names show where its header ends."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cache, cached_property, partial
from itertools import takewhile
from typing import TYPE_CHECKING, Any, NamedTuple

from leancut._base.errors import FileError, InputError, UnknownVertexError
from leancut._graph import AnyGraph, Graph, shown_labels
from leancut._graph.adapters.column_choice import Columns
from leancut._graph.adapters.row_keys import is_unnamed
from leancut._graph.adapters.titles import is_type, is_unit

from ..text.fields import is_infinity, is_number, parse_weight
from ..text.rows import Text, cell, shown
from .header import (
    LONGEST_PREAMBLE,
    MISSING,
    SAMPLE_ROWS,
    folded,
    is_figure,
    joined_titles,
    width,
    words_above_numbers,
)
from .name_cleanup import unguarded
from .numbers import Notation
from .typed_names import is_vertex, vertex

if TYPE_CHECKING:
    from leancut._graph.layers.layer import Layer

_COMMENT = re.compile(r"[#%](?![A-Z/0]{3})")  # not a spreadsheet's #N/A or #REF!
_AS_REAL = re.compile(r"-?[0-9]{1,15}(?:[.,]00?|(?:\.[0-9]{1,15})?[eE]\+?[0-9]{1,2})")
_TOTAL = re.compile(
    r"(?:grand |sub-?)?totals?:?|(?:sum|summe|gesamt|totaal|totale):?", re.IGNORECASE
)


class Cells(NamedTuple):
    """The rows that are not empty, each with its line. Those of a frame count from 0."""

    path: str
    rows: list[tuple[int, list[str]]]
    points_may_group: bool = False
    titles: list[str] | None = None  # of a frame
    stored: frozenset[str] = frozenset()  # numbers that were no text, and so leave no doubt
    notes: tuple[str, ...] = ()
    layer: Layer | None = None  # whose features the rows are


def _look(text: str) -> str:
    """The same for accents however they are composed, and for all kinds of blanks."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def _as_integer(field: str) -> str:
    """7.0 and 7E+00 are 7, but 1.2E+02 may have lost a digit."""
    if not _AS_REAL.fullmatch(field):
        return field
    value = Decimal(field.replace(",", "."))
    return str(int(value)) if value == int(value) and int(value.as_tuple().exponent) <= 0 else field


class SideTable:
    def __init__(
        self, cells: Cells, graph: AnyGraph, argument: str, asked: Sequence[str] | None
    ) -> None:
        self.graph, self.argument, self.asked = graph, argument, asked or ()
        self.path, self.rows, self.notes = cells.path, cells.rows, list(cells.notes)
        self.titles, self.title_line = cells.titles or [], None if cells.titles else 1
        self._cells, self.layer = cells, cells.layer
        self.is_vertex = cache(lambda field: is_vertex(graph, self._as_meant(field)))

    @cached_property
    def labels(self) -> set[str]:
        has_labels = isinstance(self.graph, Graph) and shown_labels(self.graph)
        return set(map(str, getattr(self.graph, "labels", ()))) if has_labels else set()

    def error(self, line: int | None, cause: str) -> InputError:
        if self._cells.titles is None:
            return FileError(self.path, line, cause)
        return FileError(self.path + (f", row {line}" if line is not None else ""), None, cause)

    def find_header(self, are_titles: Callable[[list[str]], bool], least: int) -> None:
        """Take the header off the rows. Those of data fill `least` cells or more, if that is known.

        Unknown titles are told by having no name and no number, which is no proof in a list of
        names: its first one may be misspelled.
        """
        if self._cells.titles is not None:
            return
        asked = {
            t.casefold()
            for a in self.asked
            for t in (a, a.partition("=")[2])
            if t.strip("0123456789")
        }
        top = [fields for _, fields in self.rows[:LONGEST_PREAMBLE]]
        top = list(takewhile(lambda row: not self._is_data(row, least, are_titles), top))
        if asked:
            sure = [
                row for _, row in self.rows[: len(top) + 1] if asked & set(map(str.casefold, row))
            ]
        else:
            sure = [row for row in top if are_titles(row) and not self._are_units(row, top)]
        below = [row for _, row in self.rows[len(top) :][:SAMPLE_ROWS]]
        worded = [row for row in top if least > 1 and self._is_worded(row, below)]
        most = max(map(width, below), default=least)
        worded = [row for row in worded if not self._are_units(row, top)]
        if not all(map(self._is_worded, top)):  # under a misspelled name, a lone cell is no title
            worded = [row for row in worded if width(row) > 1 or row is top[0]]
        if titles := max(sure or worded[::-1], key=lambda r: min(width(r), most), default=None):
            self._take_header([row for _, row in self.rows].index(titles), bool(sure), least)
        self.rows = [(line, row) for line, row in self.rows if not self._is_comment(row)]

    def drop_footer(self) -> None:
        """Rows of totals, and lines of one cell that stand apart below a wider table."""
        kept, last = [], max((at for at, row in self.rows if width(row) > 1), default=None)
        apart = last is not None and all(line != last + 1 for line, _ in self.rows)
        for line, row in self.rows:
            words = [field for field in row if field and not is_figure(field)]
            is_total = any(map(_TOTAL.fullmatch, words)) and width(row) > 1
            is_remark = apart and line > (last or 0) and " " in "".join(words)
            if (is_total or is_remark) and not any(map(self._is_known, words)):
                self.notes.append(f"passed over line {line}, {shown(words[0])}")
            else:
                kept.append((line, row))
        self.rows = kept

    def find(self, column: str) -> int:
        """By its title, or its number from 0."""
        count = max([len(self.titles), *(len(row) for _, row in self.rows)])
        return Columns(self.titles, (), count, partial(self.error, self.title_line)).find(column)

    def column(self, at: int) -> list[str]:
        return [cell(row, at) for _, row in self.rows]

    def vertex(self, line: int, field: str) -> Any:
        name = vertex(self.graph, self._as_meant(field))
        try:
            self.graph.names.index(name)
        except UnknownVertexError as error:
            raise self.error(line, error.message) from None
        return name

    def numbers(self, at: int, noun: str, *, signed: bool = False) -> list[float]:
        """Weights, or with a sign coordinates, in which a lone point never groups thousands."""
        fields, text = self.column(at), Text(self.path, b"")
        typed = [field for field in fields if field not in self._cells.stored]
        notation, numbers = Notation(typed, self._cells.points_may_group and not signed), []
        for (line, _), field in zip(self.rows, fields, strict=True):
            try:
                if not field:
                    raise text.error(line, f"the row has no {noun}")
                plain = (
                    field
                    if field in self._cells.stored
                    else notation.plain(text, line, noun, field)
                )
                if signed and not is_number(plain):
                    raise text.error(line, f"the {noun} {shown(field)} is not a number")
                numbers.append(float(plain) if signed else parse_weight(text, line, plain))
            except FileError as error:
                raise self.error(line, error.cause) from None
        return numbers

    def _as_meant(self, field: str) -> str:
        """A cell may hold 7 as 7.0, guard a name with an apostrophe, or only look like it."""
        if is_vertex(self.graph, field):
            return field
        if self.graph.names.are_integers:
            return _as_integer(field)
        return self._by_look.get(_look(bare := unguarded(field))) or bare

    @cached_property
    def _by_look(self) -> dict[str, str]:
        """Empty where two names look alike."""
        names: dict[str, str] = {}
        for name in self.graph.names:
            if isinstance(name, str):
                key = _look(name)
                names[key] = "" if key in names else name
        return names

    def _take_header(self, at: int, is_sure: bool, least: int) -> None:
        (self.title_line, titles), *rows = self.rows[at:]
        head = [titles]
        if not is_sure and not any(titles[1:]):
            self.notes.append(f"passed over line {self.title_line}, {shown(titles[0])}")
            self.rows = rows
            return
        if at or width(titles) == 1:
            self.notes.append(f"line {self.title_line} is the header")
        if rows and self._continues(rows[0][1], [row for _, row in rows[1:]], least):
            self.notes.append(f"line {rows[0][0]} has units or further titles")
            head.append(rows[0][1])
            titles = joined_titles(titles, rows[0][1], self.asked)
        self.titles = ["" if is_unnamed(title) else title for title in titles]
        repeats = list(map(folded, head))
        self.rows = [(line, row) for line, row in rows if folded(row) not in repeats]

    def _continues(self, second: list[str], below: list[list[str]], least: int) -> bool:
        """Whether it has no number and no name. With `least` 0, a row of data may have none."""
        named = {at for row in below[:10] for at, field in enumerate(row) if self._is_known(field)}
        cells = [cell(second, at) for at in named]
        is_nameless = all(not c or is_type(c) or is_unit(c) for c in cells)
        return is_nameless and bool(cells if least else any(cells)) and self._is_worded(second)

    def _is_known(self, field: str) -> bool:
        return bool(field) and (self.is_vertex(field) or field in self.labels)

    def _is_comment(self, row: list[str]) -> bool:
        is_marked = _COMMENT.match(row[0]) and (width(row) == 1 or row[0][1:2] in " ")
        return bool(is_marked) and not any(map(self._is_known, row))

    def _is_data(self, row: list[str], least: int, are_titles: Callable[[list[str]], bool]) -> bool:
        """A line like `Year,2021` is none, even if there is a vertex 2021."""
        known = [field for field in row if self._is_known(field)]
        if not least and row is self.rows[0][1] and are_titles(row):
            return False  # a table that must have titles, in a graph with a vertex named source
        return (
            bool(known) and sum(f in known or is_figure(f) or is_infinity(f) for f in row) >= least
        )

    def _is_worded(self, row: list[str], below: Sequence[list[str]] = ()) -> bool:
        """Whether it has no number, and no name but above numbers."""
        titles = words_above_numbers(row, list(below))
        rest = [field for at, field in enumerate(row) if at not in titles]
        return not any(is_figure(f) or is_infinity(f) or self._is_known(f) for f in rest)

    @staticmethod
    def _are_units(row: list[str], top: list[list[str]]) -> bool:
        """Or gaps in a row of data. Either way, it is not the header if that can be above it."""
        is_under = row is not top[0] and width(top[top.index(row) - 1]) >= max(width(row), 2)
        return is_under and any(f.lower() in MISSING or is_unit(f) for f in row if f)
