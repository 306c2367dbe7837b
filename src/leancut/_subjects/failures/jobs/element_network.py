"""The form in which the searches over pools see a model: a graph in which only nodes fail.

An edge has a node in its middle for itself, if it can fail, and one for each of its groups. The
sources are joined to a root, node 0, that outweighs all others.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from leancut import _core
from leancut._base.arrays import NO_INDICES, Indices, Lists, Mask, Units, edges_where
from leancut._graph import Graph
from leancut._graph.checks import check_size
from leancut._graph.contraction import Contraction
from leancut._graph.operations import components, touches

from ..results.model import FailureModel
from .model import served_now

_HEAVIEST_PIECE, _PATH_FROM_ROOT, _PATHS_FROM_AND_TO_ROOT = range(3)


class ElementNetwork(NamedTuple):
    """The kernels read its fields by name."""

    weights: Units
    counts: Indices
    """By node, how many vertices it stands for."""
    elements: Indices
    """By node, as in `Failed.elements`, or -1 if it cannot fail."""
    links: Indices
    one_way: Mask
    need: int
    first_vertex: int
    first_group: int
    uncounted: Units
    """The importance of each vertex, or of none if a failed one is lost itself."""
    team: Indices
    """By vertex, or empty: the component of a source, if j failures could take all of those."""
    team_size: Indices


def element_network(
    graph: Graph, model: FailureModel, worth: Units, remove: str, j: int
) -> ElementNetwork:
    """For failures of up to j elements. What has no service even now is left out."""
    m, n, sources = graph.m, graph.n, model.sources
    one_way = graph.one_way if model.follows_arrows else None
    edges = graph.edges[:, ::-1] if model.direction == "to" else graph.edges
    groups, can_fail = model.group_rows(graph), ~model.protected_rows(graph)
    is_served = served_now(graph, model)
    team, team_size, vertex_elements = NO_INDICES, NO_INDICES, None
    if remove == "edges":
        parts = Contraction(n, edges, _inseparable(graph, model, groups, can_fail, j))
    else:
        parts = Contraction(n, edges, None)
        may_fail, team, team_size = _failing_vertices(graph, model, j)
        vertex_elements = np.where(may_fail & is_served, np.arange(m, m + n, dtype=np.int32), -1)

    rows, ends = parts.kept, parts.edges
    if not is_served.all():
        is_live = ~touches(edges[rows], ~is_served)
        rows, ends = rows[is_live], edges_where(ends, is_live)
    middles = _middles(rows, can_fail if remove != "vertices" else None, groups, graph)
    check_size(parts.n + len(middles.items) + 1, len(rows) + len(middles.items) + n)
    links, row_of_link = _subdivided(ends, middles, parts.n)
    arrows = np.zeros(len(links), dtype=bool) if one_way is None else one_way[rows[row_of_link]]

    own = np.full(parts.n, -1) if vertex_elements is None else vertex_elements
    elements = np.concatenate([own, middles.items], dtype=np.int32)
    weights, counts = (
        np.pad(parts.totals(values), (0, len(middles.items)))
        for values in (worth * is_served, is_served.astype(np.int64))
    )
    need = _HEAVIEST_PIECE
    if sources is not None:
        need = _PATHS_FROM_AND_TO_ROOT if model.direction == "both" else _PATH_FROM_ROOT
        feeds = np.column_stack([np.full_like(sources, -1), parts.part[sources]])
        links, arrows = np.concatenate([feeds, links]) + 1, np.pad(arrows, (len(feeds), 0))
        weights, counts = np.append(weights.sum() + 1, weights), np.pad(counts, (1, 0))
        elements = np.pad(elements, (1, 0), constant_values=-1)
    uncounted = worth[:0] if model.count_failed else worth
    nodes = weights, counts.astype(np.int32, copy=False), elements
    return ElementNetwork(
        *nodes, np.ascontiguousarray(links), arrows, need, m, m + n, uncounted, team, team_size
    )


def _inseparable(
    graph: Graph, model: FailureModel, groups: Lists, can_fail: Mask, j: int
) -> Indices:
    """Classes of vertices that no j edges and groups can part, or part from the sources."""
    edges, strengths = graph.edges, None if can_fail.all() else np.where(can_fail, 1, j + 1)
    if model.follows_arrows or len(groups.items):
        is_plain = np.ones(graph.m, dtype=bool)
        is_plain[groups.items] = False
        if model.follows_arrows and graph.one_way is not None:
            is_plain &= ~graph.one_way
        edges = edges_where(edges, is_plain)
        strengths = None if strengths is None else strengths[is_plain]
    return inseparable_by_edges(graph.n, edges, strengths, model.sources, j)


def inseparable_by_edges(
    n: int, edges: Indices, strengths: Units | None, sources: Indices | None, j: int
) -> Indices:
    """The (j + 1)-edge-connected components, where the sources count as one vertex."""
    if sources is not None and len(sources) > 1:
        own = np.ones(len(edges), dtype=np.int64) if strengths is None else strengths
        edges = np.concatenate([edges, np.column_stack([sources[:-1], sources[1:]])])
        strengths = np.pad(own, (0, len(sources) - 1), constant_values=j + 1)
    return _core.edge_components(n, edges, strengths, j + 1)


def _failing_vertices(graph: Graph, model: FailureModel, j: int) -> tuple[Mask, Indices, Indices]:
    """Which can fail, and the teams. The only source of a component cannot."""
    may_fail = np.ones(graph.n, dtype=bool)
    may_fail[model.protected] = False
    if (sources := model.sources) is None:
        return may_fail, NO_INDICES, NO_INDICES
    own = components(graph.n, graph.edges)[sources]
    size = np.bincount(own).astype(np.int32)
    may_fail[sources[size[own] == 1]] = False
    is_at_risk = (size[own] <= j) & ~np.isin(own, own[~may_fail[sources]])
    team = np.full(graph.n, -1, dtype=np.int32)
    team[sources[is_at_risk]] = own[is_at_risk]
    return may_fail, team, size


def _middles(rows: Indices, can_fail: Mask | None, groups: Lists, graph: Graph) -> Lists:
    """For each of these edges, the elements with which it fails."""
    at = np.flatnonzero(np.zeros(0) if can_fail is None else can_fail[rows])
    elements = rows[at]
    if len(groups.items):
        is_listed = np.isin(groups.items, rows)
        at = np.append(at, rows.searchsorted(groups.items[is_listed]))
        elements = np.append(elements, groups.owners()[is_listed] + graph.m + graph.n)
    lists = Lists.by_label(at, len(rows))
    return lists.holding(elements[lists.items])


def _subdivided(ends: Indices, middles: Lists, first_node: int) -> tuple[Indices, Indices]:
    """The links of the paths through the middles of the edges, and the edge of each link."""
    own, count = np.arange(len(ends), dtype=np.int32), len(middles.items)
    if not count:
        return ends, own
    nodes, owners = np.arange(first_node, first_node + count, dtype=np.int32), middles.owners()
    is_first = np.diff(owners, prepend=-1) != 0
    into = np.column_stack([np.where(is_first, ends[owners, 0], nodes - 1), nodes])
    last = np.where(middles.sizes() > 0, middles.begin[1:] + first_node - 1, ends[:, 0])
    out = np.column_stack([last.astype(np.int32), ends[:, 1]])
    return np.concatenate([into, out]), np.append(owners, own)
