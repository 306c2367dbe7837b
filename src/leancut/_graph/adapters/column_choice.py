"""Finds the columns that the caller asks for, or else those that a table suggests."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..._errors import InputTypeError
from ..checks import whole_number
from .titles import certain_ends, likely_ends, titles_no_end, titles_vertices

ColumnKey = int | str


def as_column(column: object) -> ColumnKey:
    return column if isinstance(column, str) else whole_number(column, "a column's number", 0)


def as_two_columns(columns: object) -> tuple[ColumnKey, ColumnKey]:
    if isinstance(columns, str | bytes) or not isinstance(columns, Sequence) or len(columns) != 2:
        raise InputTypeError(f"columns must be two names or numbers, not {columns!r}")
    return as_column(columns[0]), as_column(columns[1])


@dataclass(frozen=True)
class Columns:
    titles: list[str]  # empty without a header
    filled: Sequence[int]  # a spreadsheet's table need not start in the first column
    width: int
    error: Callable[[str], Exception]

    def ends(self, asked: tuple[ColumnKey, ColumnKey] | None) -> tuple[int, int]:
        if asked is None:
            return certain_ends(self.titles) or self._usual_ends()
        one, other = map(self._find, asked)
        if one == other:
            raise self.error(f"columns names column {one} twice")
        return one, other

    def weight(self, asked: bool | ColumnKey | None, ends: tuple[int, int]) -> int | None:
        if asked is None:
            return None
        # Under a header, "weight" is a title like any other.
        usual = asked is True or (asked == "weight" and not self.titles)
        column = self._usual_weight(ends) if usual else self._find(asked)
        if column in ends:
            raise self.error(f"column {column} cannot be both an end and the weight")
        return column

    def notes(self, ends: tuple[int, int], weight: int | None) -> list[str]:
        def named(column: int) -> str:
            return reprlib.repr(title) if (title := self._title(column)) else str(column)

        return [
            f"ends in columns {named(ends[0])} and {named(ends[1])}",
            *([] if weight is None else [f"weights in column {named(weight)}"]),
        ]

    def _usual_ends(self) -> tuple[int, int]:
        """The first two columns, unless the titles speak against them."""
        columns = self.filled
        if len(columns) > 2 and self.titles:
            columns = [column for column in columns if self._title(column)]
        if len(columns) < 2:
            raise self.error("an edge needs two ends, but there is one column")
        one, other = columns[:2]
        if not self.titles or (len(columns) == 2 and not self._titled("weight")):
            return one, other

        likely = likely_ends(self.titles)
        if (one, other) in likely or (other, one) in likely:
            return one, other
        if len(likely) == 1 and titles_vertices(self.titles[likely[0][0]]):
            return likely[0]
        if likely or any(titles_no_end(self._title(column)) for column in (one, other)):
            raise self.error(f"say with columns which two of {self._listing()} hold the ends")
        return one, other

    def _usual_weight(self, ends: tuple[int, int]) -> int:
        """The column named weight. Else the third, if no titles leave a choice."""
        others = [column for column in self.filled if column not in ends]
        if self.titles and (len(others) != 1 or self._titled("weight")):
            return self._find("weight")
        if not others:
            raise self.error("the table has no third column to take weights from")
        return min(others, key=lambda column: (column < max(ends), column))

    def _find(self, column: ColumnKey) -> int:
        if isinstance(column, str):
            found = self._titled(column)
            if len(found) == 1:
                return found[0]
            if found:
                raise self.error(f"several columns are named {column!r}: give a number")
            if not (column.isascii() and column.isdigit() and len(column) < 20):
                among = f"among {self._listing()}" if self.titles else "without a header"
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

    def _listing(self) -> str:
        return ", ".join(map(reprlib.repr, self.titles[:12])) + ", ..." * (len(self.titles) > 12)
