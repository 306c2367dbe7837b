"""New edges for a simple graph: unlike in `leancut.augment`, none may be parallel to another."""

from __future__ import annotations

from collections.abc import Iterator, Sized
from math import inf
from typing import Any

import networkx as nx
import numpy as np

from leancut import _core
from leancut._base.arrays import Indices
from leancut._graph import Graph, Names, graph_of_indices
from leancut._subjects.edge_cuts.jobs.global_cut import minimum_edge_cut
from leancut._subjects.repair.jobs.augment import augment

from .arguments import as_k, raising
from .converted import Converted
from .edge_cuts import is_k_edge_connected

Pair = tuple[Any, Any]

_ATTEMPTS = 30
_SECONDS = 10  # for a choice among available edges, which is NP-hard
_PROMISED_RATIO = {1: 1, 2: 2}  # by NetworkX, of the cost to the least, for each k


def k_edge_augmentation(
    G: Converted, k: Any, avail: Any = None, weight: Any = None, partial: bool = False
) -> Iterator[Pair]:
    """The work is done at once, so that it can be declined. Errors wait, as NetworkX's do."""
    try:
        edges = _new_edges(G, as_k(k, "k must be a positive integer, not {k}"), avail, weight)
    except (ValueError, nx.NetworkXUnfeasible) as error:
        if partial and isinstance(error, nx.NetworkXUnfeasible):
            raise NotImplementedError("leancut makes no partial augmentations") from None
        return raising(error)
    return (edge for edge in edges)


def _new_edges(G: Converted, k: int, avail: Any, weight: Any) -> list[Pair]:
    if len(G.source) <= k:
        raise nx.NetworkXUnfeasible(
            f"impossible to {k} connect in graph with less than {k + 1} nodes"
        )
    if isinstance(avail, Sized) and not len(avail):
        if not is_k_edge_connected(G, k):
            raise nx.NetworkXUnfeasible("no available edges")
        return []
    graph = G.graph()
    if avail is None:
        return graph.names.pairs(_fewest_simple(graph, k))
    costs = _available(G, avail, "weight" if weight is None else weight)
    pairs = list(costs)
    with_all = np.concatenate([graph.edges, graph.names.index_pairs(pairs)])
    if minimum_edge_cut(graph_of_indices(with_all, graph.names), k) is not None:
        raise nx.NetworkXUnfeasible("not able to k-edge-connect with available edges")
    plan = augment(graph, k, candidates=pairs, costs=list(costs.values()), time_limit=_SECONDS)
    if k in _PROMISED_RATIO and plan.cost > _PROMISED_RATIO[k] * plan.lower_bound:
        raise NotImplementedError("leancut found no plan as good as NetworkX promises in time")
    return plan.edges


def _available(G: Converted, avail: Any, weight: Any) -> dict[Pair, float]:
    """The cheapest offer for each pair that no edge joins yet."""
    offers = ((*pair, cost) for pair, cost in avail.items()) if isinstance(avail, dict) else avail
    costs: dict[Pair, Any] = {}
    for u, v, *rest in offers:
        cost = 1 if not rest else rest[-1][weight] if hasattr(rest[-1], "keys") else rest[-1]
        if u not in G.source or v not in G.source:
            raise NotImplementedError("leancut adds no nodes")
        if not isinstance(cost, int | float | np.integer | np.floating) or not 0 <= cost < 1e15:
            raise NotImplementedError("leancut needs costs from 0 to below 1e15")
        if u != v and not G.source.has_edge(u, v):
            pair = (v, u) if (v, u) in costs else (u, v)
            costs[pair] = min(cost, costs.get(pair, inf))
    return costs


def _fewest_simple(graph: Graph, k: int) -> Indices:
    """Any part of an optimal plan can be completed to one. So parallel edges are dropped, with
    some others, and replaced in another order of the vertices."""
    rng, names = np.random.default_rng(0), Names(range(graph.n))
    edges, order = graph.edges, np.arange(graph.n, dtype=np.int32)
    for attempt in range(1, _ATTEMPTS):
        grown = graph_of_indices(np.argsort(order).astype(np.int32)[edges], names, multigraph=True)
        edges = np.concatenate([edges, order[augment(grown, k).edge_indices]])
        if not len(first := _core.first_copies(graph.n, edges)):
            return np.sort(edges[graph.m :])
        is_kept = first == np.arange(len(edges))
        others = attempt * np.count_nonzero(~is_kept)
        is_kept[rng.integers(graph.m, len(edges), size=others)] = False
        edges, order = edges[is_kept], rng.permutation(order)
    raise NotImplementedError("leancut found no optimal plan without parallel edges")
