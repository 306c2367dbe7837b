"""Finds the columns that the options ask for, or else those that a table suggests."""

from __future__ import annotations

from dataclasses import dataclass

from .options import Column, Options
from .spelling import is_count
from .text import Text, cell, shown
from .titles import certain_ends, likely_ends, titles_no_end, titles_vertices


@dataclass(frozen=True)
class Columns:
    text: Text
    line: int  # of the first row
    titles: list[str]  # empty without a header
    sample: list[list[str]]  # the first rows, with the header

    def ends(self, options: Options) -> tuple[int, int]:
        if options.columns is None:
            return certain_ends(self.titles) or self._usual_ends()
        one, other = map(self._find, options.columns)
        if one == other:
            raise self.text.error(None, f"columns names column {one} twice")
        return one, other

    def weight(self, options: Options, ends: tuple[int, int]) -> int | None:
        if options.weight is None:
            return None
        # Under a header, "weight" is a title like any other.
        usual = options.weight is True or (options.usual_weight and not self.titles)
        column = self._usual_weight(ends) if usual else self._find(options.weight)
        if column in ends:
            raise self.text.error(None, f"column {column} cannot be both an end and the weight")
        return column

    def _usual_ends(self) -> tuple[int, int]:
        """The first two columns, unless the titles speak against them."""
        columns = self._filled()
        if len(columns) > 2 and self.titles:
            columns = [column for column in columns if cell(self.titles, column)]
        if len(columns) < 2:
            raise self.text.error(self.line, "an edge needs two ends, but there is one column")
        one, other = columns[:2]
        if not self.titles or (len(columns) == 2 and not self._titled("weight")):
            return one, other

        likely = likely_ends(self.titles)
        if (one, other) in likely or (other, one) in likely:
            return one, other
        if len(likely) == 1 and titles_vertices(self.titles[likely[0][0]]):
            return likely[0]
        if likely or any(titles_no_end(cell(self.titles, column)) for column in (one, other)):
            cause = f"say with columns which two of {self._listing()} hold the ends"
            raise self.text.error(self.line, cause)
        return one, other

    def _usual_weight(self, ends: tuple[int, int]) -> int:
        """The column named weight. Else the third, if no titles leave a choice."""
        others = [column for column in self._filled() if column not in ends]
        if self.titles and (len(others) != 1 or self._titled("weight")):
            return self._find("weight")
        if not others:
            raise self.text.error(self.line, "the table has no third column to take weights from")
        return min(others, key=lambda column: (column < max(ends), column))

    def _filled(self) -> list[int]:
        """The columns in use. A spreadsheet's table need not start in the first one."""
        return sorted({column for row in self.sample for column, field in enumerate(row) if field})

    def _find(self, column: Column) -> int:
        if isinstance(column, str):
            found = self._titled(column)
            if len(found) == 1:
                return found[0]
            if found:
                cause = f"several columns are named {shown(column)}: give a number"
                raise self.text.error(self.line, cause)
            if not is_count(column):
                among = f"among {self._listing()}" if self.titles else "without a header"
                raise self.text.error(self.line, f"there is no column {shown(column)} {among}")
        if int(column) >= (width := max(map(len, self.sample))):
            raise self.text.error(self.line, f"the columns are 0..{width - 1}, without {column}")
        return int(column)

    def _titled(self, name: str) -> list[int]:
        """The columns of exactly this title, or else of this title in another case."""
        exact = [column for column, title in enumerate(self.titles) if title == name]
        loose = name.strip().casefold()
        return exact or [i for i, title in enumerate(self.titles) if title.casefold() == loose]

    def _listing(self) -> str:
        return ", ".join(map(shown, self.titles[:12])) + ", ..." * (len(self.titles) > 12)
