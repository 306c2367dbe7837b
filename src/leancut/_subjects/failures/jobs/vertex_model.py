"""The one form in which the kernels search for failures: only vertices fail, and there are no
sources. In their place is a vertex that cannot fail, and that outweighs its whole component."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from leancut import _core
from leancut._base.arrays import Indices, Mask, Units, edges_where, sums
from leancut._graph import Graph
from leancut._graph.checks import check_size
from leancut._graph.contraction import Contraction
from leancut._graph.operations import components, touches

from ..results.model import FailureModel
from .element_network import inseparable_by_edges
from .model import edge_strengths


class VertexFailureModel(NamedTuple):
    edges: Indices
    """Distinct, and each with an end that can fail."""
    importance: Units
    can_fail: Mask
    count_failed: bool
    is_source: Mask
    """A failure must spare one of these in each component."""
    element: Indices
    """What each vertex that can fail stands for, as in `Failed.elements`."""
    place: Indices
    """The vertex that each one of the graph has become."""

    def after(self, failed: Indices, lost: Indices) -> VertexFailureModel:
        """What is still to lose, once some elements have failed and some vertices are lost."""
        has_failed = self.can_fail & np.isin(self.element, failed)
        importance = np.where(has_failed, 0, self.importance)
        importance[self.place[lost]] = 0
        edges = edges_where(self.edges, ~touches(self.edges, has_failed))
        return self._replace(edges=edges, importance=importance)


def with_failing_vertices(
    graph: Graph, model: FailureModel, importance: Units, and_edges: bool
) -> VertexFailureModel:
    """If edges fail too, each gets a vertex in its middle."""
    n, edges, sources = graph.n, graph.edges, model.sources
    elements = np.arange(graph.m, graph.m + n, dtype=np.int32)
    if and_edges:
        rows = np.flatnonzero(~(is_fixed := model.protected_rows(graph))).astype(np.int32)
        edges = np.concatenate([edges_where(edges, is_fixed), _halves(edges[rows], n)])
        n, elements = n + len(rows), np.append(elements, rows)
        importance = np.pad(importance, (0, len(rows)))
    can_fail, is_source = np.ones(n, dtype=bool), np.zeros(n, dtype=bool)
    can_fail[model.protected] = False
    if sources is not None:
        component = components(n, edges)
        fed, team, counts = np.unique(component[sources], False, True, True)
        can_fail[sources[counts[team] == 1]] = False
        is_source[sources] = ~np.isin(team, team[~can_fail[sources]])
        edges = np.concatenate([edges, np.column_stack([sources, n + team])], dtype=np.int32)
        heavy = sums(component, importance)[fed] + 1
        importance = np.append(importance * np.isin(component, fed), heavy)
        can_fail, is_source = (np.pad(marks, (0, len(fed))) for marks in (can_fail, is_source))
        elements = np.pad(elements, (0, len(fed)))

    # Neighbours that cannot fail become one vertex.
    is_firm = None if can_fail.all() else ~touches(edges, can_fail)
    parts = Contraction.along(len(can_fail), edges, is_firm)
    edges, first = parts.edges, parts.first_vertices()
    if graph.multigraph or parts.n < len(can_fail):
        simple, _, repeats = _core.simplify(edges)
        edges = simple.reshape(-1, 2) if repeats else edges
    importance, can_fail, is_source = (
        parts.totals(importance),
        can_fail[first],
        is_source[first],
    )
    element, place = elements[first], parts.part[: graph.n]
    return VertexFailureModel(
        edges, importance, can_fail, model.count_failed, is_source, element, place
    )


def with_failing_edges(
    graph: Graph, model: FailureModel, importance: Units, j: int | None
) -> VertexFailureModel:
    """What j edges cannot part is one vertex. Each other edge gets one in its middle, to fail.

    Without a j, which takes less time to prepare, that is only what no number of them can part.
    """
    sources = model.sources
    if j is None:
        fixed = edges_where(graph.edges, model.protected_rows(graph))
        part = inseparable_by_edges(graph.n, fixed, None, sources, 0)
    else:
        strengths = edge_strengths(graph, model, j + 1)
        part = inseparable_by_edges(graph.n, graph.edges, strengths, sources, j)
    parts = Contraction(graph.n, graph.edges, part)
    between, halves = len(parts.edges), _halves(parts.edges, parts.n)
    size = parts.n + between

    importance = np.pad(parts.totals(importance), (0, between))
    if sources is not None:
        component, root = components(size, halves), part[sources[0]]
        importance *= component == component[root]
        importance[root] += importance.sum() + 1
    element, can_fail = np.pad(parts.kept, (parts.n, 0)), np.arange(size) >= parts.n
    return VertexFailureModel(
        halves, importance, can_fail, False, np.zeros_like(can_fail), element, part
    )


def _halves(edges: Indices, n: int) -> Indices:
    """Edge i gets the vertex n + i in its middle."""
    check_size(n + len(edges), 2 * len(edges))
    middles = np.arange(n, n + len(edges), dtype=np.int32)
    return np.column_stack([edges.ravel(), middles.repeat(2)])
