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
    """The edge or vertex of the graph that each vertex that can fail stands for."""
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
    graph: Graph, model: FailureModel, importance: Units
) -> VertexFailureModel:
    n, edges, sources = graph.n, graph.edges, model.sources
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

    # Neighbours that cannot fail become one vertex.
    is_firm = None if can_fail.all() else ~touches(edges, can_fail)
    parts = Contraction.along(len(can_fail), edges, is_firm)
    edges, element = parts.edges, parts.first_vertices()
    if graph.multigraph or parts.n < len(can_fail):
        simple, _, repeats = _core.simplify(edges)
        edges = simple.reshape(-1, 2) if repeats else edges
    importance, can_fail, is_source = (
        parts.totals(importance),
        can_fail[element],
        is_source[element],
    )
    place = parts.part[:n]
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
    joins = graph.edges[:0] if sources is None else np.column_stack([sources[:-1], sources[1:]])
    if j is None:
        fixed = edges_where(graph.edges, model.protected_rows(graph))
        part = components(graph.n, np.concatenate([fixed, joins]))
    else:
        edges, strengths = graph.edges, edge_strengths(graph, model, j + 1)
        if len(joins):
            own = np.ones(graph.m, dtype=np.int64) if strengths is None else strengths
            edges = np.concatenate([edges, joins])
            strengths = np.pad(own, (0, len(joins)), constant_values=j + 1)
        part = _core.edge_components(graph.n, edges, strengths, j + 1)
    parts = Contraction(graph.n, graph.edges, part)

    between = len(parts.edges)
    check_size(size := parts.n + between, 2 * between)
    middles = np.arange(parts.n, size, dtype=np.int32)
    halves = np.column_stack([parts.edges.ravel(), middles.repeat(2)])

    importance = np.pad(parts.totals(importance), (0, between))
    if sources is not None:
        component, root = components(size, halves), part[sources[0]]
        importance *= component == component[root]
        importance[root] += importance.sum() + 1
    element, can_fail = np.pad(parts.kept, (parts.n, 0)), np.arange(size) >= parts.n
    return VertexFailureModel(
        halves, importance, can_fail, False, np.zeros_like(can_fail), element, part
    )
