"""Finds the columns that the caller asks for, or else those that a table suggests."""

from __future__ import annotations

import re
import reprlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from leancut._base.arrays import Indices, Integers
from leancut._base.errors import InputTypeError
from leancut._base.messages import phrase

from ..checks import whole_number
from ..edge_attributes import texts_at
from ..labels import Labels
from ..listing import Listing
from ..names import Names
from ..one_way import is_from_osmnx, is_one_way_title, read_marks
from ..selection import Condition, Where, is_switch
from ..table_rows import TableRows
from ..two_way import is_street_network
from .titles import certain_ends, likely_ends, titles_no_end, titles_vertices

ColumnKey = int | str

_UNTITLED = re.compile(r"\s*|Unnamed: [0-9]+")  # the second is how pandas reads the first
_OF_SHAPES = ("geometry", "wkt", "geom", "the_geom")


def as_column(column: object) -> ColumnKey:
    return column if isinstance(column, str) else whole_number(column, "a column's number", 0)


def as_option(given: object) -> bool | ColumnKey | None:
    """A column, or True for the usual one, or None."""
    if given is None or isinstance(given, bool):
        return given or None
    return as_column(given)


def as_two_columns(columns: object) -> tuple[ColumnKey, ColumnKey]:
    if isinstance(columns, str | bytes) or not isinstance(columns, Sequence) or len(columns) != 2:
        raise InputTypeError(phrase("{columns} must be two names or numbers, not {!r}", columns))
    return as_column(columns[0]), as_column(columns[1])


def listed_titles(titles: Sequence[object]) -> str:
    return ", ".join(map(reprlib.repr, titles[:12])) + (", ..." if len(titles) > 12 else "")


class Wanted(NamedTuple):
    """The columns that the caller asks for. True stands for the usual one."""

    ends: tuple[ColumnKey, ColumnKey] | None = None
    weight: bool | ColumnKey | None = None
    label: bool | ColumnKey | None = None
    copies: bool | ColumnKey | None = None
    where: Where | None = None
    one_way: ColumnKey | None = None
    kept: tuple[str, ...] = ()


class Titled(NamedTuple):
    title: str
    column: int


class Chosen(NamedTuple):
    """The columns that bear on the graph, by number."""

    ends: tuple[int, int]
    weight: int | None = None
    label: int | None = None
    copies: int | None = None
    is_osmnx: bool = False
    conditions: tuple[Condition, ...] = ()
    further: tuple[int, ...] = ()  # all under a header but the ends, in the order of their titles
    usual_marks: Titled | None = None  # of one-way rows, which keep arcs from being paired
    asked_marks: Titled | None = None
    is_turned: bool = False  # whether rows marked -1 have had their ends swapped
    kept: tuple[Titled, ...] = ()

    @property
    def columns(self) -> list[int]:
        titled = (*self.conditions, self.usual_marks, self.asked_marks, *self.kept)
        used = (*self.ends, *self[1:4], *(each.column for each in titled if each))
        return list(dict.fromkeys(c for c in used if c is not None))

    def alone(self) -> Chosen:
        """The same, in a table that has only `columns`. `further` stays as it is."""
        place = {column: at for at, column in enumerate(self.columns)}
        weight, label, copies = (None if c is None else place[c] for c in self[1:4])

        def moved(titled: Any) -> Any:
            return titled and titled._replace(column=place[titled.column])

        return self._replace(
            ends=(0, 1),
            weight=weight,
            label=label,
            copies=copies,
            conditions=tuple(map(moved, self.conditions)),
            usual_marks=moved(self.usual_marks),
            asked_marks=moved(self.asked_marks),
            kept=tuple(map(moved, self.kept)),
        )

    def listing(
        self,
        edges: Indices,
        names: Names,
        weights: Any,
        copies: Integers | None,
        cells: Callable[[int], tuple[Integers, Names]],
        table: TableRows,
    ) -> Listing:
        """`cells(column)` has the distinct values of a column, and which of them each row has."""
        labels = (
            Labels("row", rows=len(edges))
            if self.label is None
            else Labels("given", *cells(self.label))
        )
        can_pair = marks = None
        if usual := self.usual_marks:
            with suppress(InputTypeError):  # cells that are no plain values mark nothing
                found = cells(usual.column)
                marks = read_marks(usual.title, *found, asked=False, turned=self.is_turned)
                can_pair = marks.arrows == 0
        if asked := self.asked_marks:
            marks = read_marks(asked.title, *cells(asked.column), asked=True, turned=self.is_turned)
        return Listing(
            *(edges, names, weights, labels, None, self.is_osmnx, can_pair, copies),
            table=table,
            arrows=marks.arrows if marks else None,
            lone_arcs_lead=table.runs[0].has_further_columns,
            remarks=marks.remarks if marks else (),
            edge_attributes={title: texts_at(*cells(at)) for title, at in self.kept} or None,
        )


@dataclass(frozen=True)
class Columns:
    titles: list[str]  # empty without a header
    filled: Sequence[int]  # a spreadsheet's table need not start in the first column
    width: int
    error: Callable[[str], Exception]
    keys: Sequence[int] = ()  # an index, which is no weight unless it is named so or asked for

    def choose(self, wanted: Wanted) -> Chosen:
        """The label's column is neither an end nor the weight, unless that is asked for."""
        ends, weight, label, copies, where, one_way, kept = wanted
        named = None if label is None or label is True else self.find(label)
        marks = None if one_way is None else Titled(str(one_way), self.find(one_way))
        rest = self._without(named)._without(marks.column if marks else None)
        if named in (chosen := rest._ends(ends)):
            raise self.error(f"column {named} cannot be both an end and the label")
        titles = [title.strip().lower() for title in self.titles]
        if marks and marks.column in chosen:
            raise self.error(f"column {marks.column} cannot both be an end and mark one-way rows")
        usual = [Titled(t, at) for at, t in enumerate(self.titles) if is_one_way_title(t)]
        return Chosen(
            chosen,
            rest._numbers("weight", weight, copies, chosen),
            named,
            rest._numbers("copies", copies, weight, chosen),
            is_street_network(titles),
            self._conditions(where),
            self._further(chosen),
            min(usual, key=lambda each: titles[each.column] != "oneway", default=None),
            marks,
            is_from_osmnx(titles),
            tuple(Titled(title, self.find(title)) for title in kept),
        )

    def _conditions(self, where: Where | None) -> tuple[Condition, ...]:
        if where is None:
            return tuple(Condition(t, at) for at, t in enumerate(self.titles) if is_switch(t))
        return tuple(Condition(str(key), self.find(key), values) for key, values in where.items())

    def _further(self, ends: tuple[int, int]) -> tuple[int, ...]:
        """Row numbers without a title tell no rows apart, and the titles 0, 1, 2 are no header."""
        if self.titles == list(map(str, range(len(self.titles)))):
            return ()
        others = [at for at in self.filled if at not in ends]
        titled = [at for at in others if not _UNTITLED.fullmatch(self._title(at))]
        return tuple(sorted(titled, key=lambda at: self.titles[at].casefold()))

    def _without(self, taken: int | None) -> Columns:
        return replace(self, filled=[column for column in self.filled if column != taken])

    def _ends(self, asked: tuple[ColumnKey, ColumnKey] | None) -> tuple[int, int]:
        if asked is None:
            return certain_ends(self.titles) or self._usual_ends()
        one, other = map(self.find, asked)
        if one == other:
            raise self.error(phrase("{columns} names column {} twice", one))
        return one, other

    def _numbers(
        self,
        role: str,
        asked: bool | ColumnKey | None,
        other: bool | ColumnKey | None,
        ends: tuple[int, int],
    ) -> int | None:
        """The column of the weight or the copies. The usual one is not what the other names."""
        if asked is None:
            return None
        if self._is_usual(asked):
            taken = None if other is None or self._is_usual(other) else self.find(other)
            column = self._without(taken)._usual_weight(ends)
        else:
            column = self.find(asked)
        if column in ends:
            raise self.error(f"column {column} cannot be both an end and the {role}")
        return column

    def _is_usual(self, asked: bool | ColumnKey) -> bool:
        """Under a header, "weight" is a title like any other."""
        return asked is True or (asked == "weight" and not self.titles)

    def notes(self, chosen: Chosen) -> list[str]:
        ends, weight, label, copies, *_ = chosen

        def named(column: int) -> str:
            return reprlib.repr(title) if (title := self._title(column)) else str(column)

        return [
            f"ends in columns {named(ends[0])} and {named(ends[1])}",
            *([] if weight is None else [f"weights in column {named(weight)}"]),
            *([] if copies is None else [f"copies in column {named(copies)}"]),
            *([] if label is None else [f"labels in column {named(label)}"]),
        ]

    def _usual_ends(self) -> tuple[int, int]:
        """The first two columns, unless the titles speak against them."""
        columns = self.filled
        if len(columns) > 2 and self.titles:
            columns = [column for column in columns if self._title(column)]
        if len(columns) < 2:
            raise self.error("an edge needs two ends, but there is one column")
        one, other = columns[:2]
        shapes = [title for title in self.titles if title.lower() in _OF_SHAPES]
        if not self.titles or (len(columns) == 2 and not self._titled("weight") and not shapes):
            return one, other

        likely = likely_ends(self.titles)
        if (one, other) in likely or (other, one) in likely:
            return one, other
        if len(likely) == 1 and titles_vertices(self.titles[likely[0][0]]):
            return likely[0]
        if shapes:
            raise self.error(
                f"{shapes[0]!r} holds shapes, and a map is not read from GeoParquet or a table: "
                + phrase("save it as a GeoPackage, or say with {columns} which two hold the ends")
            )
        if likely or any(titles_no_end(self._title(column)) for column in (one, other)):
            raise self.error(
                phrase(
                    "say with {columns} which two of {} hold the ends", listed_titles(self.titles)
                )
            )
        return one, other

    def _usual_weight(self, ends: tuple[int, int]) -> int:
        """The column named weight. Else the third, if no titles leave a choice."""
        others = [column for column in self.filled if column not in (*ends, *self.keys)]
        if self.titles and (len(others) != 1 or self._titled("weight")):
            return self.find("weight")
        if not others:
            raise self.error("the table has no third column to take weights from")
        return min(others, key=lambda column: (column < max(ends), column))

    def find(self, column: ColumnKey) -> int:
        if isinstance(column, str):
            found = self._titled(column)
            if len(found) == 1:
                return found[0]
            if found:
                raise self.error(f"several columns are named {column!r}: give a number")
            if not (column.isascii() and column.isdigit() and len(column) < 20):
                among = f"among {listed_titles(self.titles)}" if self.titles else "without a header"
                raise self.error(f"there is no column {column!r} {among}")
        if int(column) >= self.width:
            raise self.error(f"the columns are 0..{self.width - 1}, without {column}")
        return int(column)

    def _title(self, column: int) -> str:
        return self.titles[column] if column < len(self.titles) else ""

    def _titled(self, name: str) -> list[int]:
        """The columns of exactly this title, or else of this title in another case."""
        exact = [column for column, title in enumerate(self.titles) if title == name]
        loose = name.strip().casefold()
        return exact or [
            i for i, title in enumerate(self.titles) if title.strip().casefold() == loose
        ]
