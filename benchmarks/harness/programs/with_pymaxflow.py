"""PyMaxflow, the algorithm of Boykov and Kolmogorov, through its calls that take arrays."""

from __future__ import annotations

import maxflow

from ..answers import Answer, Integers, Weights


def set_cut(
    n: int, edges: Integers, weights: Weights, sources: Integers, targets: Integers
) -> float:
    graph = maxflow.Graph[float if weights.dtype.kind == "f" else int](n, len(edges))
    graph.add_nodes(n)
    graph.add_edges(edges[:, 0], edges[:, 1], weights, weights)
    unbounded = weights.sum()
    graph.add_grid_tedges(sources, unbounded, 0)
    graph.add_grid_tedges(targets, 0, unbounded)
    return graph.maxflow()


def plain(result: float) -> Answer:
    return result
