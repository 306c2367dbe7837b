"""Every minimum cut between two sets, from one maximum flow (Picard and Queyranne).

A side is that of a minimum cut exactly if no arc with room leaves it, and it has all flow that is
left over and none that is missing. So the nodes are the strong components of those arcs.
"""

from __future__ import annotations

import numpy as np

from leancut import _core
from leancut._base.arrays import UNBOUNDED, Indices, Mask, Units, edges_where, sums
from leancut._common.units import units_near
from leancut._graph import Graph
from leancut._graph.operations import components
from leancut._graph.weights import are_real
from leancut._graph.zero_edges import without_zero_edges, zero_edges
from leancut._subjects.edge_cuts.jobs.set_cut import cut_of_sets
from leancut._subjects.edge_cuts.results.set_cut import SetPair

from ..results.lattice import CutLattice


def cuts_between(whole: Graph, pair: SetPair) -> CutLattice:
    graph = without_zero_edges(whole)
    weights = np.ones(graph.m, dtype=np.int64) if graph.weights is None else graph.weights
    if are_real(weights):
        if (cut := cut_of_sets(graph, pair, None)) is None:
            return CutLattice(whole, pair, np.zeros(whole.n, dtype=np.int32))
        weights = units_near(cut.size, weights)
    flows = maximum_flow(graph.n, graph.edges, weights, pair)
    is_full = np.abs(flows) == weights
    full, carried = edges_where(graph.edges, is_full), flows[is_full]
    back = np.where((carried > 0)[:, None], full[:, ::-1], full)

    surplus = sums(graph.edges[:, 1], flows, graph.n) - sums(graph.edges[:, 0], flows, graph.n)
    surplus[pair.sources], surplus[pair.targets] = 1, -1
    nodes = _ordered(components(graph.n, edges_where(graph.edges, ~is_full)), back, surplus)
    return CutLattice(whole, pair, _without_idle_nodes(whole, nodes, nodes[back]))


def maximum_flow(n: int, edges: Indices, weights: Units, pair: SetPair) -> Units:
    """Along each edge, from its first end. It may be left over, or be missing, at any vertex."""
    return _core.edge_flows(n, edges, weights, None, pair.sources, pair.targets, UNBOUNDED)


def _ordered(part: Indices, arcs: Indices, surplus: Units) -> Indices:
    """The node of each vertex. Within a part, all edges have room both ways.

    All parts with a surplus become the first. As each side has that and lacks the last, every part
    gets an arc to the first, and one from the last.
    """
    last = int(part.max()) + 2
    merged = np.arange(1, last, dtype=np.int32)
    merged[part[surplus > 0]], merged[part[surplus < 0]] = 0, last
    is_used = np.zeros(last + 1, dtype=bool)
    is_used[merged] = True
    part = (is_used.cumsum(dtype=np.int32) - 1)[merged][part]
    count = int(is_used.sum())
    others = np.arange(1, count, dtype=np.int32)
    to_first = np.column_stack([others, np.zeros_like(others)])
    from_last = np.column_stack([np.full_like(others, count - 1), others - 1])
    arcs = np.concatenate([part[arcs], to_first, from_last])
    nodes = _core.strong_components(count, edges_where(arcs, arcs[:, 0] != arcs[:, 1]))
    of_vertices: Indices = nodes[part]
    return of_vertices


def _without_idle_nodes(graph: Graph, nodes: Indices, links: Indices) -> Indices:
    """A node that no flow passes could lie on either side of any cut, which makes no new cut.

    It joins the latest node to which edges of weight 0 lead, or else that of the targets.
    """
    last = int(nodes.max())
    is_idle: Mask = np.ones(last + 1, dtype=bool)
    is_idle[links[links[:, 0] != links[:, 1]]] = is_idle[[0, last]] = False
    zeros = nodes[graph.edges[zero_edges(graph)]]
    zeros = zeros[zeros[:, 0] != zeros[:, 1]]
    group = components(last + 1, zeros[is_idle[zeros].all(axis=1)])
    ends = np.concatenate([zeros, zeros[:, ::-1]])
    idle, host = ends[is_idle[ends[:, 0]] & ~is_idle[ends[:, 1]]].T
    hosts = np.full(last + 1, -1)
    np.maximum.at(hosts, group[idle], host)
    hosts[hosts < 0] = last
    home = np.where(is_idle, hosts[group], np.arange(last + 1))
    renumbered: Indices = ((~is_idle).cumsum(dtype=np.int32) - 1)[home]
    return renumbered[nodes]
