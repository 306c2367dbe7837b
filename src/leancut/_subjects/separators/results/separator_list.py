"""Minimum vertex separators, held at once."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Self

import numpy as np

from leancut._base.arrays import Indices, Lists
from leancut._base.errors import InputError
from leancut._base.public import public
from leancut._base.saved import Reader, Writer, require
from leancut._base.wording import SHOWN, count, count_vertices
from leancut._common.forms.pictures import ROWS, Grid, Marks
from leancut._common.forms.record import Record, RecordReader, flattened, vertex_lists
from leancut._common.result import Answer, Result
from leancut._graph import Column, Names, Table
from leancut._graph.names import listed_names


@public
class SeparatorList(Result, Answer):
    """Minimum separators of a graph: all of them, or the first few.

    `SeparatorIterator.collect` returns it. Do not construct one yourself.

    `len()` counts the separators, and it is false if there is none. Iteration gives each as a
    `frozenset` of names. It has no indexing.

    Attributes
    ----------
    indices : ndarray of int32, shape (count, size)
        A row for each separator, with its vertex indices rising.
    complete : bool
        Whether the graph has no others.
    names : Names
        The name of each vertex index.

    Examples
    --------
    >>> separators = all_minimum_separators([(0, 1), (1, 2), (2, 3), (3, 0)]).collect()
    >>> sorted(map(sorted, separators)), separators.complete
    ([[0, 2], [1, 3]], True)
    """

    names: Names
    indices: Indices
    complete: bool
    k = None
    _records = ("separators",)

    def __init__(self, names: Names, indices: Indices, complete: bool) -> None:
        self._set(names=names, indices=indices, complete=complete)

    def table(self) -> Table:
        """A row for each vertex of each separator, and one for an empty separator."""
        number = np.arange(len(self), dtype=np.int32).repeat(max(1, self.indices.shape[1]))
        is_filled = np.full(len(number), self.indices.shape[1] > 0)
        vertices = Column(self.indices.ravel(), self.names).spread(is_filled)
        return {"separator": Column(number), "vertex": vertices}

    def record(self) -> Record:
        lists = vertex_lists(self.names, self._lists)
        return Record("separators", {"complete": self.complete, "separators": lists})

    def summary(self) -> str:
        if self.complete and not len(self):
            return "no separator"
        if len(self) and not self.indices.size:
            return "the only minimum separator is empty: the graph is not connected"
        shown = self.indices[: 2 * SHOWN if self.complete else None]
        lines = [
            self._headline,
            *(f"  {listed_names(self.names, row, 4 * SHOWN)}" for row in shown),
        ]
        return "\n".join(
            lines + ([f"and {len(self) - len(shown):,} more"] if len(shown) < len(self) else [])
        )

    def diagram(self) -> Marks:
        return Marks(
            {"separators": np.bincount(self.indices.ravel(), minlength=len(self.names))}, {}
        )

    def picture(self) -> Grid:
        rows = [list(map(str, self.names.full_names(row[:ROWS]))) for row in self.indices[:ROWS]]
        titles = [f"vertex {i + 1}" for i in range(min(ROWS, self.indices.shape[1]))]
        return Grid(titles, rows, f"{self._headline.capitalize()}.")

    def __len__(self) -> int:
        return len(self.indices)

    def __iter__(self) -> Iterator[frozenset[Any]]:
        names, size = self.names.take(self.indices.ravel()), self.indices.shape[1]
        return (frozenset(names[i * size : (i + 1) * size]) for i in range(len(self)))

    def __repr__(self) -> str:
        return f"SeparatorList(separators={len(self)}, complete={self.complete})"

    @property
    def _headline(self) -> str:
        size = f" of {count_vertices(self.indices.shape[1])}" if len(self) > 0 else ""
        return f"{'the first ' * (not self.complete)}{count(len(self), 'minimum separator')}{size}"

    @property
    def _lists(self) -> Lists:
        return Lists(np.arange(len(self) + 1) * self.indices.shape[1], self.indices.ravel())

    def _write_parts(self, out: Writer) -> None:
        out.needs_version(3)
        out.part(self.names)
        out.fields(complete=self.complete)
        out.arrays(separator_begin=self._lists.begin, separators=self.indices.ravel())

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        names = saved.part(Names)
        sets = saved.sets("separator_begin", "separators", len(names))
        return cls(names, _as_rows(sets), saved.field("complete", bool))

    @classmethod
    def _read_record(cls, record: RecordReader) -> Self:
        sets = record.field("separators", list)
        if not all(type(listed) is list for listed in sets):
            raise InputError("a separator must be a list of vertices")
        owners, names = flattened(sets)
        lists = Lists.by_label(owners, len(sets)).holding(record.indices(names)).rising()
        return cls(record.graph.names, _as_rows(lists), record.field("complete", bool))


def _as_rows(sets: Lists) -> Indices:
    size = int(sets.sizes().max(initial=0))
    require(len(sets.items) == size * len(sets), "the separators differ in size")
    return sets.items.reshape(len(sets), size)
