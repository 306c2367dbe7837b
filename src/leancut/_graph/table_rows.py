"""Where the rows of a table came from, so that two of them can be compared and named."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from leancut._base.arrays import Integers, Mask

from .selection import plain

Cells = Callable[[Integers], Iterable[Iterable[Any]]]


class Run(NamedTuple):
    """Rows of one file or frame, in their order."""

    source: str  # empty if it is the only one
    unit: str  # what `numbers` count: "line" or "row"
    numbers: Integers | range
    has_further_columns: bool = False  # under a header
    cells: Cells | None = None  # the further ones, of the rows with some of the numbers

    def at(self, rows: Integers) -> Integers:
        return rows + self.numbers.start if isinstance(self.numbers, range) else self.numbers[rows]


class TableRows(NamedTuple):
    runs: tuple[Run, ...]
    is_whole: bool = True  # no row has been thinned out, and no cell forgotten
    are_arcs: bool | None = None  # by the word of the format, or the caller's against it

    def where(self, kept: Mask) -> TableRows:
        parts = self._split(np.flatnonzero(kept))
        return self._replace(runs=tuple(run._replace(numbers=numbers) for run, numbers in parts))

    def within(self, source: str) -> TableRows:
        return self._replace(
            runs=tuple(run._replace(source=source + run.source) for run in self.runs)
        )

    def forgotten(self) -> TableRows:
        """Without a hold on the text or the frames."""
        runs = tuple(run._replace(cells=None) for run in self.runs)
        return self._replace(runs=runs, is_whole=False)

    def cells(self, rows: Integers) -> Iterator[tuple[str, ...]]:
        """The further ones of these rows, which rise."""
        for run, numbers in self._split(rows):
            assert run.cells is not None
            yield from (tuple(map(plain, cells)) for cells in run.cells(numbers))

    def spelled(self, one: int, other: int) -> str:
        """Like "lines 2 and 5", or "row 0 of chunk 1 and row 7 of chunk 2"."""
        (a, [i]), (b, [j]) = (next(self._split(np.array([row]))) for row in sorted((one, other)))
        if a.source == b.source:
            return f"{a.unit}s {i} and {j}" + (f" of {a.source}" if a.source else "")
        return f"{a.unit} {i} of {a.source} and {b.unit} {j} of {b.source}"

    def _split(self, rows: Integers) -> Iterator[tuple[Run, Integers]]:
        """Each run that has some of these rows, with their numbers."""
        starts = np.cumsum([0, *(len(run.numbers) for run in self.runs)])
        parts = np.split(rows, rows.searchsorted(starts[1:]))
        for run, start, own in zip(self.runs, starts, parts, strict=False):
            if len(own):
                yield run, run.at(own - start)
