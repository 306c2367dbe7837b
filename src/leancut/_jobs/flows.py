"""One maximum flow between two sets, with whole, real or infinite capacities."""

from __future__ import annotations

from fractions import Fraction
from math import inf
from typing import NamedTuple

import numpy as np

from .. import _core
from .._arrays import Indices, Lists, Weights, edges_where
from .._graph import AnyGraph, Graph, Hypergraph, incidence_edges
from .._graph.checks import as_float
from .._graph.weights import are_real, finite_total
from .._results import SetPair
from .units import Scaled, power_of_ten_above, solve_finely


class Flow(NamedTuple):
    cut: tuple[Indices, Indices] | None
    """The edges and the vertices of the minimum cut nearest to the sources, if it is below k."""
    routes: Lists
    """Only if asked for. Hyperedge i is the vertex n + i in them."""
    amounts: Weights


class _Network(NamedTuple):
    """`capacities` has those of the edges, if they can be cut, and then those of the vertices."""

    n: int
    edges: Indices
    capacities: Weights
    cuts_edges: bool
    first_removable: int  # the vertices before it cannot be cut


def flow_of_sets(graph: AnyGraph, pair: SetPair, k: float | None, *, routes: bool = False) -> Flow:
    """Limited by the edges or the hyperedges, or by the vertices if the pair has costs for them."""
    weights = np.ones(graph.m, dtype=np.int64) if graph.weights is None else graph.weights
    if isinstance(graph, Hypergraph):
        network = _Network(graph.n + graph.m, incidence_edges(graph), weights, False, graph.n)
    elif pair.costs is None:
        network = _Network(graph.n, graph.edges, weights, True, graph.n)
    else:
        network = _Network(graph.n, graph.edges, pair.costs, False, 0)
    return _maximum_flow(network, pair, k, routes)


def flow_of_real_paths(
    graph: Graph, ends: tuple[int, int], k: float | None, disjoint: str, *, routes: bool = True
) -> Flow:
    """What disjoint paths are under real weights. With "vertex", each inner vertex carries 1."""
    assert graph.weights is not None
    capacities = graph.weights.astype(np.float64)
    if disjoint == "vertex":
        capacities = np.append(capacities, np.full(graph.n, vertex_capacity(capacities)))
    network = _Network(
        graph.n, graph.edges, capacities, True, 0 if disjoint == "vertex" else graph.n
    )
    sources, targets = np.array(ends, dtype=np.int32)[:, None]
    return _maximum_flow(network, SetPair(sources, targets), k, routes)


def vertex_capacity(weights: Weights) -> float:
    """1, or less where all edges together are far lighter: no minimum cut then has a vertex."""
    return min(1.0, power_of_ten_above(2 * float(weights.sum())))


def _maximum_flow(network: _Network, pair: SetPair, k: float | None, routes: bool) -> Flow:
    n, edges, capacities, cuts_edges, first_removable = network
    m, is_real = len(edges) * cuts_edges, are_real(capacities)

    def solve(scaled: Scaled) -> tuple[Flow, Indices | None]:
        on_edges = scaled.weights[:m] if cuts_edges else np.full(len(edges), scaled.k)
        on_vertices = None
        if first_removable < n:
            on_vertices = np.append(np.full(first_removable, scaled.k), scaled.weights[m:])
        begin, vertices, copies, cut_edges, cut_vertices, value = _core.flow_between(
            n, edges, on_edges, on_vertices, pair.sources, pair.targets, scaled.k, routes
        )
        flow = Flow(None, Lists(begin, vertices), scaled.real(copies) if is_real else copies)
        if value == scaled.k:
            if routes and is_real and k is not None and k < inf:  # k may end within the last unit
                rest = Fraction(str(k)) - (value - int(copies[-1])) * scaled.unit
                flow.amounts[-1] = min(flow.amounts[-1], rest)
            return flow, None
        places = np.append(cut_edges, cut_vertices - first_removable + m)
        return flow._replace(cut=(cut_edges, cut_vertices)), places

    flow = solve_finely(capacities, k, solve)
    if routes and is_real and flow.cut is None and as_float(k) > 2 * finite_total(capacities):
        return _unlimited_flow(network, pair, k)
    return flow


def _unlimited_flow(network: _Network, pair: SetPair, k: float | None) -> Flow:
    """One route on which nothing can be cut, and which therefore carries all that is asked."""
    n, edges, capacities, cuts_edges, first_removable = network
    m, is_infinite = len(edges) * cuts_edges, capacities == inf
    is_open = np.append(np.ones(first_removable, dtype=np.int64), is_infinite[m:])
    usable = edges_where(edges, is_infinite[:m]) if cuts_edges else edges
    begin, vertices, *_ = _core.flow_between(
        n, usable, None, is_open, pair.sources, pair.targets, 1, True
    )
    return Flow(None, Lists(begin, vertices), np.array([as_float(k)]))
