"""Which columns of a side table hold its vertices and its numbers.

The caller's word comes first, then the titles, then the content, where that leaves no choice.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from leancut._base.errors import InputError
from leancut._graph.adapters.column_choice import listed_titles
from leancut._graph.adapters.titles import (
    certain_ends,
    is_unit,
    likely_ends,
    titles_a_key,
    titles_a_place,
    words_of,
)
from leancut._graph.selection import marks_only_some

from ..text.fields import is_count, is_infinity
from ..text.rows import cell, shown
from .header import MISSING, is_figure
from .side_table import SideTable

_LINK = re.compile(r"(?:link|edge|label|line|branch|cable|pipe|circuit)s?[ _]?(?:id|name|no\.?)?")
_AMOUNT = re.compile(r"(?:[^\W\d]+\.? |[~<>≈] ?)?[$€£]?[0-9][0-9.,' ]*[^\d]{0,9}")


class Shape(NamedTuple):
    """What a row holds: so many names, then a number for each set of words that may title it."""

    usage: str
    titles: str  # some that leave no doubt
    names: int
    numbers: tuple[tuple[str, ...], ...] = ()
    least: int = 1  # cells in a row
    read: str = ""  # the part of `usage` that is chosen here, if not all

    @property
    def most(self) -> int:
        return self.names + len(self.numbers)


def titles_a_link(title: str) -> bool:
    return bool(_LINK.fullmatch(title.lower()))


def holds(table: SideTable, at: int, test: Callable[[str], object]) -> bool:
    """Whether half of the filled cells pass, so that the others get an error with their line."""
    filled = [
        field for field in table.column(at)[:1000] if field.lower() not in MISSING or test(field)
    ]
    return bool(filled) and 2 * sum(bool(test(field)) for field in filled) >= len(filled)


class SideColumns:
    def __init__(self, table: SideTable, shape: Shape) -> None:
        self._table, self._shape = table, shape
        table.find_header(self._are_titles, shape.least)
        table.drop_footer()
        filled = {at for _, row in table.rows for at, field in enumerate(row) if field}
        for line, row in table.rows:
            if table.titles and any(row[len(table.titles) :]):
                raise table.error(line, "the row has more cells than there are titles")
        self.filled = sorted(filled | {at for at, title in enumerate(table.titles) if title})

    def title(self, at: int) -> str:
        return cell(self._table.titles, at)

    def asked(self) -> list[int]:
        chosen, shape = list(map(self._table.find, self._table.asked)), self._shape
        if chosen and not shape.least <= len(set(chosen)) == len(chosen) <= shape.most:
            raise InputError(f"{self._table.argument}-columns takes {shape.usage}")
        return chosen

    def choose(self) -> list[int]:
        """Those of the names, and then those of the numbers. Without rows, any will do."""
        table = self._table
        if not table.rows:
            return list(range(self._shape.most))
        if not (chosen := self.asked()):
            free = [at for at in self.filled if not self._has_titled_numbers(at)] or self.filled
            naming = [at for at in free if holds(table, at, table.is_vertex)]
            names = self._titled_names(free, naming) or self._apparent_names(free, naming)
            chosen = names + self._numbers([at for at in self.filled if at not in names])
            self.refuse_marks(chosen)
        if chosen != self.filled or (self._shape.numbers and table.graph.names.are_integers):
            table.notes.append(
                f"read {self._shape.read or self._shape.usage} from {self._listed(chosen)}"
            )
        return chosen

    def of_amounts(self, words: tuple[str, ...]) -> int:
        """The column that one of the words titles, or else the last, if the others hold names."""
        table = self._table
        if len(found := self._titled(self.filled, words)) == 1:
            return found[0]
        *others, last = self.filled
        tests = table.is_vertex, table.labels.__contains__
        are_names = all(any(holds(table, at, test) for test in tests) for at in others)
        if found or len(others) not in (1, 2) or not are_names or titles_a_place(self.title(last)):
            raise self.doubt()
        return last

    def refuse_marks(self, chosen: list[int]) -> None:
        """A list with a column of yes and no may mean only some of its rows."""
        for at in self.filled if not self._shape.numbers else ():
            if at not in chosen and self.title(at) and marks_only_some(self._table.column(at)):
                raise self.doubt(
                    f"the column {shown(self.title(at))} may mark only some rows, but all count"
                )

    def doubt(self, cause: str = "") -> InputError:
        table, shape = self._table, self._shape
        cause = cause or f"expected {shape.usage}, but found {self._listed(self.filled)}"
        remedy = f"keep only the columns that are meant, titled {shape.titles}"
        if table.argument.startswith("--"):
            remedy = f"name those that are meant with {table.argument}-columns {shape.usage}"
        return table.error(
            table.title_line if table.titles else table.rows[0][0], f"{cause}: {remedy}"
        )

    def _titled_names(self, free: list[int], naming: list[int]) -> list[int]:
        """`naming` are those of the `free` columns whose cells are vertices."""
        table = self._table
        if self._shape.names == 2:
            pairs = [pair for pair in likely_ends(table.titles) if set(pair) <= set(naming)]
            return sorted(certain_ends(table.titles) or (pairs[0] if len(pairs) == 1 else ()))
        places = [at for at in free if titles_a_place(self.title(at))]
        if any(at in places or not holds(table, at, is_figure) for at in naming):
            places = [at for at in places if at in naming]
        # An id may count the rows, so it needs to be the only choice.
        keys = [at for at in naming if titles_a_key(self.title(at))]
        if len(self._own()) > self._shape.most and keys != list(filter(self.title, naming)):
            keys = []
        return found if len(found := places or keys) == 1 else []

    def _apparent_names(self, free: list[int], naming: list[int]) -> list[int]:
        """The first columns, in a table that has no further ones. Else those without a rival."""
        table, shape, own = self._table, self._shape, self._own()
        if not table.titles and not shape.numbers and len(own) > shape.most:
            raise self.doubt()
        first = own[: shape.names]
        is_plain = len(own) in (shape.least, shape.most) and len(first) == shape.names
        if is_plain and set(first) <= set(naming if len(naming) >= shape.names else free):
            return first
        # Among numbered vertices, any whole numbers may be names, if of the wrong graph.
        rivals = [at for at in naming if not holds(table, at, is_figure)]
        rivals = rivals or [at for at in free if at in naming or holds(table, at, is_count)]
        if len(rivals) == shape.names or (shape.names == 1 and self._agree(rivals)):
            return rivals[: shape.names]
        raise self.doubt()

    def _numbers(self, rest: list[int]) -> list[int]:
        table, shape = self._table, self._shape
        titled = [self._titled(rest, words) for words in shape.numbers]
        if all(len(found) == 1 for found in titled):
            return [found[0] for found in titled]
        if len(rest) + shape.names > shape.least:
            known = {word for words in shape.numbers for word in words}
            numeric = [
                at
                for at in rest
                if holds(table, at, _is_amount)
                or (known.intersection(words_of(self.title(at))) and holds(table, at, _has_digit))
            ]
            rest = (
                [at for at in numeric if not self._is_key(at)] if table.titles else numeric or rest
            )
        if len(rest) + shape.names not in (shape.least, shape.most):
            raise self.doubt()
        return rest

    def _titled(self, columns: list[int], words: tuple[str, ...]) -> list[int]:
        """Those titled with one of the words and at most a unit. The first word ranks highest."""
        bare = {at: _without_unit(self.title(at)) for at in columns}
        best = [at for at in columns if bare[at] == words[0]]
        return best or [at for at in columns if bare[at] in words]

    def _has_titled_numbers(self, at: int) -> bool:
        title = self.title(at)
        is_known = any(_without_unit(title) in words for words in self._shape.numbers)
        return (is_known or (len(title) > 1 and is_unit(title))) and holds(
            self._table, at, is_figure
        )

    def _is_key(self, at: int) -> bool:
        title = self.title(at)
        counts_rows = at == 0 and words_of(title) in ((), ("no",), ("nr",))
        return titles_a_key(title) or titles_a_link(title) or counts_rows

    def _are_titles(self, row: list[str]) -> bool:
        if row[:2] == ["", "0"]:  # as pandas saves columns without names
            return True
        if self._shape.names == 2:
            return certain_ends(row) is not None or any(map(titles_a_link, row))
        own = self._table.argument.lstrip("-").rstrip("s")
        return any(
            titles_a_place(t) or titles_a_key(t) or t.lower().rstrip("s") == own for t in row
        )

    def _own(self) -> list[int]:
        """The columns, less an untitled first one that counts the rows, as pandas and R add it."""
        table = self._table
        if not table.titles or self.title(0) or len(self.filled) <= self._shape.least:
            return self.filled
        counts = [str(count) for count in range(len(table.rows) + 1)]
        return self.filled[table.column(0) in (counts[:-1], counts[1:]) :]

    def _agree(self, columns: list[int]) -> bool:
        """Whether they name the same vertices, as by name and by caption."""
        table = self._table
        rows = [(line, [cell(row, at) for at in columns]) for line, row in table.rows]
        return all(
            all(map(table.is_vertex, row)) and len({table.vertex(line, f) for f in row}) == 1
            for line, row in rows
        )

    def _listed(self, columns: list[int]) -> str:
        titles = listed_titles([self.title(at) or at for at in columns])
        return f"the column{'s' * (len(columns) > 1)} {titles}"


def _is_amount(field: str) -> bool:
    """A cost like 5 EUR, 50k or ca. 900 is to be refused, not passed over."""
    figures = (field, field.partition(" ")[0])
    return any(map(is_figure, figures)) or is_infinity(field) or bool(_AMOUNT.fullmatch(field))


def _has_digit(field: str) -> bool:
    return any(map(str.isdigit, field))


def _without_unit(title: str) -> str:
    first, *rest = words_of(re.sub(r"[(\[].*", "", title)) or ("",)
    return first if all(is_unit(word) or word.startswith(("coord", "pos")) for word in rest) else ""
