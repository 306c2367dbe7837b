"""A result as features of a map: rows of figures, each with some edges and vertices."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple, Self, TypeAlias

import numpy as np

from leancut._base.arrays import NO_INDICES, Indices, Integers, Lists

from .columns import Column, Table
from .names import Names

MappedGraph: TypeAlias = Any
"""A `Graph` with positions. Its module imports this one."""

_VERTEX = re.compile(r"vertex(_\d+)?")


class Features(NamedTuple):
    """For each row of the table, a list in each of the other fields."""

    table: Table
    edges: Lists
    vertices: Lists
    links: Lists
    """Pairs of vertices that are drawn as straight lines, such as new edges."""

    @classmethod
    def of_rows(cls, graph: MappedGraph, table: Table) -> Self:
        """A row has the edges that `edge_table` put there, and its `vertex`, or `vertex_1` on.

        Any other `source` and `target` are a link.
        """
        rows = len(next(iter(table.values())).values)
        edges, vertices, links = [], [], []
        for title, column in table.items():
            if column.names is None or title.endswith("_caption"):
                continue
            if column.edges and column.edges.ends is graph.edges:
                edges.append((_filled(column), column.edges.rows))
            elif _VERTEX.fullmatch(title):
                vertices.append((at := _filled(column), _vertices(graph, column, at)))
            elif title.startswith("source") and (other := table.get("target" + title[6:])):
                at = _filled(other)
                links.append(
                    (at, np.column_stack([_vertices(graph, c, at) for c in (column, other)]))
                )
        links.append((NO_INDICES, NO_INDICES.reshape(0, 2)))
        return cls(table, *(_by_row(rows, each) for each in (edges, vertices, links)))

    def with_edges(self, rows: Integers, edges: Indices) -> Self:
        """Each of these rows gains that edge, unless it has it."""
        pairs = np.column_stack(
            [np.append(self.edges.owners(), rows), np.append(self.edges.items, edges)]
        )
        rows, edges = np.unique(pairs, axis=0).T
        return self._replace(edges=_by_row(len(self.edges), [(rows, edges)]))

    def with_groups(self, names: Names, members: Lists) -> Self:
        """Each row gains the edges of the groups that it names."""
        features = self
        for column in self.table.values():
            if column.names is names:
                own = members.take(column.values[rows := _filled(column)])
                features = features.with_edges(rows[own.owners()], own.items)
        return features


def _filled(column: Column) -> Integers:
    return np.arange(len(column.values)) if column.filled is None else np.flatnonzero(column.filled)


def _vertices(graph: MappedGraph, column: Column, rows: Integers) -> Indices:
    """A result may have names of its own, such as those of some terminals."""
    assert column.names is not None
    own = column.values[rows]
    if column.names is not graph.names:
        own = graph.names.exact_indices(column.names)[own]
    return np.asarray(own, dtype=np.int32)


def _by_row(count: int, parts: Sequence[tuple[Integers, Any]]) -> Lists:
    rows, items = map(np.concatenate, zip(*(parts or [(NO_INDICES, NO_INDICES)]), strict=True))
    lists = Lists.by_label(rows, count)
    return lists.holding(items[lists.items])
