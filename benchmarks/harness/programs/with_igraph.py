"""igraph, through its Python interface."""

from __future__ import annotations

import igraph
import numpy as np

from ..answers import Answer, Integers, Tree, Weights
from ..queries import merged, random_pairs


def tree(n: int, edges: Integers) -> igraph.Graph:
    return igraph.Graph(n, edges).gomory_hu_tree()


def connectivity(n: int, edges: Integers) -> int:
    return igraph.Graph(n, edges).edge_connectivity()


def vertex_connectivity(n: int, edges: Integers) -> int:
    return igraph.Graph(n, edges).vertex_connectivity()


def pair_connectivities(n: int, edges: Integers, k: int, count: int) -> Integers:
    """igraph leaves out the path that is an edge between the two ends."""
    graph = igraph.Graph(n, edges)
    paths = [
        graph.vertex_connectivity(u, v, neighbors="ignore") + graph.are_adjacent(u, v)
        for u, v in random_pairs(n, count).tolist()
    ]
    return np.minimum(paths, k)


def count_separators(n: int, edges: Integers) -> int:
    return len(igraph.Graph(n, edges).minimum_size_separators())


def list_cuts_between(n: int, edges: Integers, most: int) -> int:
    """igraph takes only arcs, and cannot stop early."""
    arcs = igraph.Graph(n, np.concatenate([edges, edges[:, ::-1]]), directed=True)
    return min(most, len(arcs.all_st_mincuts(0, n // 2)))


def top_level(n: int, edges: Integers) -> int:
    return max(igraph.Graph(n, edges).cohesive_blocks().cohesions())


def worst_pair(n: int, edges: Integers) -> int:
    """igraph has no such job. This fails each vertex, and then each cut vertex of the rest."""
    graph = igraph.Graph(n, edges)
    component = np.array(graph.components().membership)

    def loss(failed: list[int]) -> int:
        rest = graph.copy()
        rest.delete_vertices(failed)
        piece = np.array(rest.components().membership)
        largest = np.zeros(n, dtype=int)
        np.maximum.at(largest, np.delete(component, failed), np.bincount(piece)[piece])
        return len(piece) - int(largest.sum())

    worst = 0
    for v in range(n):
        rest = graph.copy()
        rest.delete_edges(rest.incident(v))
        worst = max(worst, loss([v]), *(loss([v, w]) for w in rest.articulation_points()))
    return worst


def top_losses(n: int, edges: Integers) -> int:
    """igraph has no such job. This fails each edge, and then each new bridge of the rest."""
    graph = igraph.Graph(n, edges)

    def without(*failed: int) -> igraph.Graph:
        rest = graph.copy()
        rest.delete_edges(failed)
        return rest

    def loss(*failed: int) -> int:
        pieces = without(*failed).components()
        return min(pieces.size(pieces.membership[end]) for end in edges[failed[0]])

    bridges = set(graph.bridges())
    losses = list(map(loss, bridges))
    for e in set(range(len(edges))) - bridges:
        later = {f + 1 for f in without(e).bridges() if f >= e}
        losses += [loss(e, f) for f in later - bridges]
    return sum(sorted(losses)[-100:])


def weighted_tree(n: int, edges: Integers, weights: Weights) -> igraph.Graph:
    return igraph.Graph(n, edges).gomory_hu_tree(weights.tolist())


def global_cut(n: int, edges: Integers, weights: Weights) -> float:
    return igraph.Graph(n, edges).mincut_value(capacity=weights.tolist())


def set_cut(
    n: int, edges: Integers, weights: Weights, sources: Integers, targets: Integers
) -> float:
    graph = igraph.Graph(n, merged(n, edges, sources, targets))
    return graph.maxflow_value(int(sources[0]), int(targets[0]), weights.tolist())


def plain(result: igraph.Graph | Integers | float) -> Answer:
    if isinstance(result, igraph.Graph):
        return Tree.full(np.c_[result.get_edgelist(), result.es["flow"]])
    return result
