"""Probabilities, failure rates and repair times, from numbers and from the cells of a table."""

from __future__ import annotations

import os
import re
import reprlib
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cache
from math import inf, isclose, nan
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from leancut._base.arrays import Reals, first_true
from leancut._base.errors import InputError
from leancut._graph.adapters.titles import words_of
from leancut._graph.checks import as_float
from leancut._graph.edge_attributes import SEPARATOR
from leancut._graph.names import is_missing
from leancut._graph.selection import BLANK
from leancut._input.table_reader import names_a_table
from leancut._input.tables.side_columns import Shape
from leancut._input.text.fields import is_number

_DECIMAL_COMMA = re.compile(r"(?![1-9][0-9]{0,2},[0-9]{3}$)[0-9]+,[0-9]+(?:[eE][+-]?[0-9]+)?")
_UNREADABLE, _SEVERAL = -1.0, -2.0
_NEGATIONS, _PERCENT = {"un", "non", "not"}, {"percent", "percentage", "pct"}


class Quantity(NamedTuple):
    key: str
    """How its arguments' names end."""
    noun: str
    rule: str
    meaning: str
    most: float
    titles: tuple[str, ...]
    """Of its column in a table."""
    misfits: str
    """Words by which a title names another quantity or unit."""

    @property
    def shape(self) -> Shape:
        return Shape("NAME NUMBER", f"'vertex' and {self.titles[0]!r}", 1, (self.titles,), least=2)

    @property
    def edge_shape(self) -> Shape:
        titles = f"{self.titles[0]!r}, and 'from' and 'to' or 'label'"
        return Shape("FROM TO NUMBER, or LABEL NUMBER", titles, 2, read="FROM TO")

    def check_title(self, title: str, cells: Iterable[Any]) -> None:
        """Its numbers may well be in range, and would then be taken as they are."""
        words, column = set(words_of(title)), f"the column {reprlib.repr(title)}"
        if words & set(self.misfits.split()) and not words & _NEGATIONS:
            raise InputError(
                f"by its title, {column} does not hold {self.meaning}: convert it, or rename it"
            )
        if self is PROBABILITY and ("%" in title or words & _PERCENT):
            bare = (cell for cell in cells if "%" not in str(cell))
            if any(self._of_text(str(cell)) > 0 for cell in bare):
                raise InputError(
                    f"by its title, {column} holds percentages: write % in each cell, or give "
                    "numbers from 0 to 1 under another title"
                )

    def numbers(self, cells: Any, subject: Callable[[int], str]) -> Reals:
        """NaN for a blank. `subject` words what a cell is, for an error."""
        if isinstance(cells, np.ndarray) and cells.dtype.kind in "fiu":
            numbers = cells.astype(np.float64)
        else:
            of_text = cache(self._of_text)
            read = (of_text(cell) if isinstance(cell, str) else _of_object(cell) for cell in cells)
            numbers = np.fromiter(read, dtype=np.float64)
        if (at := first_true((numbers < 0) | (numbers > self.most) | (numbers == inf))) is None:
            return numbers + 0.0  # no -0
        cell = cells[at].item() if isinstance(cells[at], np.generic) else cells[at]
        if isinstance(cell, str) and SEPARATOR in cell and numbers[at] == _SEVERAL:
            raise InputError(subject(at) + f" differs from row to row: {reprlib.repr(cell)}")
        raise InputError(subject(at) + f" is {reprlib.repr(cell)}, not {self.rule}")

    def _of_text(self, text: str) -> float:
        """Rows that are one edge have their cells joined, and must agree but for rounding."""
        parts = (part.strip() for part in text.split(SEPARATOR))
        numbers = {_of_word(part, self.most == 1) for part in parts if part.lower() not in BLANK}
        least, most = min(numbers, default=nan), max(numbers, default=nan)
        return most if len(numbers) < 2 or isclose(least, most) else _SEVERAL


PROBABILITY = Quantity(
    key="probability",
    noun="probability",
    rule="a number from 0 to 1",
    meaning="the probability of being down",
    most=1,
    titles=("probability",),
    misfits="availability avail reliability uptime nines ppm",
)
RATE = Quantity(
    key="failure_rate",
    noun="failure rate",
    rule="a number of failures a year",
    meaning="each one's failures a year",
    most=inf,
    titles=("rate",),
    misfits="mtbf mttf fit km mile miles hour hours day days month months",
)
REPAIR = Quantity(
    key="repair_hours",
    noun="repair time",
    rule="a number of hours",
    meaning="hours",
    most=inf,
    titles=("hours", "repair"),
    misfits="seconds sec min mins minutes day days weeks",
)
QUANTITIES = PROBABILITY, RATE, REPAIR


def is_one_number(given: Any) -> bool:
    """Text counts if it spells one, such as "0.01" or "1%"."""
    if isinstance(given, str):
        return is_number(given.strip().removesuffix("%").rstrip().replace(",", "."))
    return not (np.iterable(given) or hasattr(given, "items") or isinstance(given, os.PathLike))


def names_a_column(given: Any) -> bool:
    """Or an attribute."""
    return isinstance(given, str) and not is_one_number(given) and not names_a_table(given)


def _of_word(word: str, may_be_percent: bool) -> float:
    is_percent = may_be_percent and word.endswith("%")
    digits = word[:-1].rstrip() if is_percent else word
    if _DECIMAL_COMMA.fullmatch(digits):
        digits = digits.replace(",", ".")
    if not is_number(digits):
        return _UNREADABLE
    return float(Decimal(digits).scaleb(-2) if is_percent else digits)


def _of_object(cell: Any) -> float:
    cell = cell[()] if isinstance(cell, np.ndarray) else cell
    if is_missing(cell) or (isinstance(cell, Decimal) and cell.is_nan()):
        return nan
    number: Any = cell
    is_real = isinstance(cell, Real | Decimal) and not isinstance(cell, bool | np.timedelta64)
    return as_float(number) if is_real and number >= 0 else _UNREADABLE
