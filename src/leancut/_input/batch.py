"""Runs of edges that are numbered each on its own, and how they are joined."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Flag, auto
from functools import reduce
from itertools import chain
from operator import or_
from typing import NamedTuple

import numpy as np

from .._arrays import Indices, Weights
from .._errors import InputError
from .._graph import Graph, graph_of_indices, with_notes
from .._graph.checks import check_size
from .._graph.names import Names, number_integers, number_names


class Origin(Flag):
    """Where names come from, which decides whether 7 and "7" are one vertex."""

    OBJECTS = 0
    FILE = auto()
    TYPED = auto()  # the cells of a text table
    FRAME = auto()


class Batch(NamedTuple):
    """Edges as given, loops and repeats included."""

    edges: Indices
    names: Names
    weights: Weights | None = None
    multigraph: bool = False  # the source states its parallel edges on purpose
    origin: Origin = Origin.OBJECTS
    notes: tuple[str, ...] = ()
    left_out: int = 0  # edges of the source that were found to lie in no small cut
    built: Graph | None = None  # the graph of exactly these edges

    @classmethod
    def empty(cls, weighted: bool = False, notes: tuple[str, ...] = ()) -> Batch:
        weights = np.empty(0, dtype=np.int64) if weighted else None
        return cls(np.empty((0, 2), dtype=np.int32), Names(range(0)), weights, notes=notes)

    @classmethod
    def of(cls, graph: Graph, origin: Origin = Origin.OBJECTS) -> Batch:
        notes = graph.notes if origin else ()
        return cls(
            graph.edges, graph.names, graph.weights, graph.multigraph, origin, notes, 0, graph
        )

    @property
    def size(self) -> int:
        """Roughly the memory that it takes to join and to thin out, in edges."""
        if self.names.are_integers:  # two of them take less room than the work on one edge
            return max(len(self.edges), 0 if self.names.are_indices else len(self.names) // 2)
        return len(self.edges) + len(self.names)

    def graph(self) -> Graph:
        if self.built is not None and self.built.multigraph == self.multigraph:
            return self.built
        graph = graph_of_indices(
            self.edges,
            self.names,
            multigraph=self.multigraph,
            weights=self.weights,
            notes=self.notes,
        )
        if self.left_out:  # what the graph has counted is only the last of the loops and repeats
            seen = f"streamed {self.left_out + len(self.edges):,} edges, loops and repeats included"
            kept = f"kept {graph.m:,} that hold all the small cuts"
            return with_notes(graph, (*self.notes, f"{seen}, and {kept}"), thinned=True)
        return graph


def join(batches: Sequence[Batch]) -> Batch:
    """The batches' edges in turn, numbered as if they had come as one."""
    if len(batches) == 1:
        return batches[0]
    filled = [batch for batch in batches if len(batch.edges)]
    if len({batch.weights is None for batch in filled}) > 1:
        raise InputError("some chunks have weights and some have none")
    origin = reduce(or_, (batch.origin for batch in batches))
    ranks, names = _unite([batch.names for batch in batches], as_text=Origin.FILE in origin)
    check_size(len(names), sum(len(batch.edges) for batch in batches))
    weights = [batch.weights for batch in filled or batches if batch.weights is not None]
    return Batch(
        np.concatenate(
            [rank.take(batch.edges) for rank, batch in zip(ranks, batches, strict=True)]
        ),
        names,
        np.concatenate(weights) if weights else None,
        any(batch.multigraph for batch in batches),
        origin,
        tuple(dict.fromkeys(note for batch in batches for note in batch.notes)),
        sum(batch.left_out for batch in batches),
    )


def _unite(tables: list[Names], as_text: bool) -> tuple[list[Indices], Names]:
    """All the names, and for each table where its own stand among them.

    In files, the names are integers only if all are. Tables of the names 0..n-1 share one entry.
    """
    longest = max((table for table in tables if table.are_indices), key=len, default=None)
    tables = [longest if longest is not None and t.are_indices else t for t in tables]
    distinct = list({id(table): table for table in tables}.values())
    if all(table.are_integers for table in distinct):
        ranks, names = number_integers(np.concatenate([table.integers() for table in distinct]))
    else:
        values = list(chain.from_iterable(distinct))
        if as_text and any(isinstance(table[0], str) for table in distinct if table):
            values = list(map(str, values))
        ranks, names = number_names(values)
    parts = np.split(ranks, np.cumsum([len(table) for table in distinct]))
    part_of = dict(zip(map(id, distinct), parts, strict=False))
    return [part_of[id(table)] for table in tables], names
