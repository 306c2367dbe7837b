"""Rows of a list of contingencies, as arrays and as a table."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Self

import numpy as np

from leancut._base.arrays import Indices, Lists, Weights, frozen
from leancut._base.public import pickled_by_name
from leancut._graph import Column, Graph, Names, Table, edge_table

from .failed import element_count
from .model import FailureModel


@pickled_by_name
@dataclass(frozen=True, eq=False)
class RankedRows:
    elements: Indices
    """A row for each failure: its `Failed.elements`, and then -1 in the columns that are left."""
    losses: Weights
    lost_counts: Indices

    def __post_init__(self) -> None:
        for array in vars(self).values():
            frozen(array)

    def __len__(self) -> int:
        return len(self.losses)

    def __getitem__(self, rows: slice) -> Self:
        return type(self)(*(array[rows] for array in vars(self).values()))

    @classmethod
    def joined(cls, pages: Sequence[Self]) -> Self:
        if len(pages) == 1:
            return pages[0]
        return cls(*map(np.concatenate, zip(*(vars(page).values() for page in pages), strict=True)))

    @classmethod
    def of_lists(cls, elements: Lists, losses: Weights, lost_counts: Indices) -> Self:
        sizes = elements.sizes()
        padded = np.full((len(sizes), sizes.max(initial=1)), -1, dtype=np.int32)
        padded[np.arange(padded.shape[1]) < sizes[:, None]] = elements.rising().items
        return cls(padded, losses, lost_counts)

    def within(self, start: int, stop: int) -> Lists:
        """Each row's elements in this range, counted from its start."""
        is_within = (self.elements >= start) & (self.elements < stop)
        return Lists(np.append(0, is_within.sum(axis=1).cumsum()), self.elements[is_within] - start)

    def by_kind(self, graph: Graph, model: FailureModel) -> tuple[Lists, Lists, Lists]:
        """The edges, the vertices and the groups of each row."""
        m, n, stop = graph.m, graph.n, element_count(graph, model)
        return self.within(0, m), self.within(m, m + n), self.within(m + n, stop)

    def table(
        self, graph: Graph, model: FailureModel, remove: str, width: int, first_rank: int
    ) -> Table:
        """With columns for `width` elements of each kind that can fail."""
        table = {"rank": Column(np.arange(len(self)) + first_rank), "loss": Column(self.losses)}
        table["lost"] = Column(self.lost_counts)
        edges, vertices, groups = self.by_kind(graph, model)
        captions = None if graph.captions is None else Names(graph.captions)
        kinds: list[tuple[Lists, Callable[[Indices], Table]]] = []
        if (known := model.groups) is not None:
            kinds.append((groups, lambda ids: {"group": Column(ids, known.names)}))
        if remove != "edges":
            kinds.append((vertices, lambda ids: {"vertex": Column(ids, graph.names)}))
        if remove != "vertices":
            kinds.append((edges, lambda ids: edge_table(graph, ids)))
        for (lists, columns), i in product(kinds, range(width)):
            is_filled = lists.sizes() > i
            for title, cells in columns(lists.items[lists.begin[:-1][is_filled] + i]).items():
                table[f"{title}_{i + 1}"] = column = cells.spread(is_filled)
                if captions and cells.names is graph.names:
                    table[f"{title}_{i + 1}_caption"] = column._replace(names=captions)
        return table
