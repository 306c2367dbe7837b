"""What protecting each edge, vertex or group would save, ranked."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, overload

import numpy as np

from leancut._base.arrays import Immutable, Indices, Reals, frozen
from leancut._base.public import public
from leancut._base.wording import SHOWN, listing
from leancut._graph import Column, Graph, Names, Table, Tabular, edge_table, shown_labels
from leancut._graph.features import Features
from leancut._subjects.failures.results.failed import Failed, spelled_failures
from leancut._subjects.failures.results.model import FailureModel

from .columns import cells, largest_first

_KINDS = Names(("edge", "vertex", "group"))


@public
@dataclass(frozen=True)
class Saving:
    """What the expected loss would fall by, if one edge, vertex or group never failed.

    It is an item of `Savings`. Do not construct one yourself.

    Attributes
    ----------
    kind : {"edge", "vertex", "group"}
        What is protected.
    name : hashable
        The two ends of the edge, or the name of the vertex or the group.
    saved : float
        In the unit of the importance.
    probability : float
        That it fails.
    index : int
        Its place in `graph.edges`, in `graph.names`, or among the groups.
    label : hashable or None
        That of an edge, if the edges have labels.

    Examples
    --------
    >>> risk([("a", "b"), ("b", "c")], edge_probability=0.5, sources="a").savings[0]
    Saving(kind='edge', name=('a', 'b'), saved=0.75, probability=0.5, index=0, label=None)
    """

    kind: str
    name: Any
    saved: float
    probability: float
    index: int
    label: Any = None


@public
class Savings(Immutable, Tabular, Sequence[Saving]):
    """A `Saving` for each edge, vertex and group that can fail, the largest first.

    It is the `savings` of a `Risk`. Do not construct one yourself.

    Each holds if nothing else is protected, so they do not add up. An edge whose own probability
    becomes 0 still fails with its groups. A saving can be negative for a vertex that is not counted
    when it fails, since it is counted when it works and is cut off.

    They are exact if the expected loss is, up to rounding. Otherwise they are estimates without
    bounds, and NaN if time ran out before anything was known.

    Attributes
    ----------
    amounts : ndarray of float64
    of_edges : ndarray of float64
    of_vertices : ndarray of float64
    of_groups : ndarray of float64

    Examples
    --------
    >>> savings = risk([("a", "b"), ("b", "c")], edge_probability=0.5, sources="c").savings
    >>> [(s.name, s.saved) for s in savings], savings.of_edges.tolist()
    ([(('b', 'c'), 0.75), (('a', 'b'), 0.25)], [0.25, 0.75])
    """

    _graph: Graph
    _model: FailureModel
    _fails: Reals  # by element, as in `Failed.elements`
    _saved: Reals

    def __init__(self, graph: Graph, model: FailureModel, fails: Reals, saved: Reals) -> None:
        self._set(_graph=graph, _model=model, _fails=fails, _saved=saved)

    @property
    def amounts(self) -> Reals:
        """What each item saves."""
        return frozen(self._saved[self._ranked])

    @property
    def of_edges(self) -> Reals:
        """In the order of `graph.edges`, with 0 for one that cannot fail."""
        return self._saved[: self._starts[1]]

    @property
    def of_vertices(self) -> Reals:
        """In the order of `graph.names`."""
        return self._saved[self._starts[1] : self._starts[2]]

    @property
    def of_groups(self) -> Reals:
        """In the order in which the groups were given."""
        return self._saved[self._starts[2] :]

    def __len__(self) -> int:
        return len(self._ranked)

    @overload
    def __getitem__(self, index: int) -> Saving: ...
    @overload
    def __getitem__(self, index: slice) -> list[Saving]: ...
    def __getitem__(self, index: int | slice) -> Saving | list[Saving]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        element, graph = int(self._ranked[operator.index(index)]), self._graph
        saved, chance = float(self._saved[element]), float(self._fails[element])
        edges, vertices, groups = Failed.of_elements(graph, np.array([element]))
        if len(vertices):
            return Saving("vertex", graph.names[v := int(vertices[0])], saved, chance, v)
        if len(groups):
            return Saving("group", self._group_names[i := int(groups[0])], saved, chance, i)
        label = labels.values(edges)[0] if (labels := shown_labels(graph)) else None
        (ends,) = graph.names.pairs(graph.edges[edges])
        return Saving("edge", ends, saved, chance, element, label)

    def __repr__(self) -> str:
        first = (f"{name}: {saved:.7g}" for name, saved in self._spelled(SHOWN))
        return f"Savings({listing(first, len(self))})"

    def table(self) -> Table:
        """A row for each item: its rank, what it saves, its probability, and what it is."""
        graph, ranked = self._graph, self._ranked
        kinds = np.searchsorted(self._starts, ranked, "right") - 1
        table = {"rank": Column(np.arange(len(self)) + 1), "saved": cells(self.amounts)}
        table |= {"probability": Column(self._fails[ranked]), "kind": Column(kinds, _KINDS)}
        edges, vertices, groups = (ranked[kinds == i] - at for i, at in enumerate(self._starts))
        of_kinds = (
            edge_table(graph, edges),
            {"vertex": Column(vertices, graph.names)} if len(vertices) else {},
            {"group": Column(groups, self._group_names)} if len(groups) else {},
        )
        for kind, columns in enumerate(of_kinds):
            for title, own in columns.items():
                table[title] = column = own.spread(kinds == kind)
                if graph.captions and own.names is graph.names:
                    table[f"{title}_caption"] = column._replace(names=Names(graph.captions))
        return table

    def features(self, graph: Graph) -> Features:
        """What a map shows: each row of the table. A group has the lines of its edges."""
        return self._model.with_group_edges(graph, super().features(graph))

    def _spelled(self, most: int) -> list[tuple[str, float]]:
        """The first items' names in words, and what they save."""
        graph, rows = self._graph, []
        for element in self._ranked[:most]:
            failed = Failed.of_elements(graph, np.array([element]))
            (name,) = spelled_failures(graph, self._model, failed, 1)
            rows.append(("vertex " * len(failed.vertices) + name, float(self._saved[element])))
        return rows

    @property
    def _starts(self) -> tuple[int, int, int]:
        """The first element of each kind."""
        return 0, self._graph.m, self._graph.m + self._graph.n

    @property
    def _group_names(self) -> Names:
        return Names(()) if self._model.groups is None else self._model.groups.names

    @cached_property
    def _ranked(self) -> Indices:
        return largest_first(self._saved, self._fails > 0)
