"""leancut, through its public functions."""

from __future__ import annotations

import numpy as np

import leancut as lc

from ..answers import Answer, Integers, Tree, Weights
from ..queries import random_pairs

for _name in lc.__all__:  # now, since `lc` would load them inside the measurement
    getattr(lc, _name)


def components(n: int, edges: Integers, k: int) -> lc.Partition:
    return lc.k_edge_components(lc.Graph(edges, n), k)


def tree(n: int, edges: Integers, k: int | None) -> lc.CutTree:
    return lc.gomory_hu_tree(lc.Graph(edges, n), k)


def element_tree(n: int, edges: Integers, k: int) -> lc.CutTree:
    return lc.gomory_hu_tree(lc.Graph(edges, n), k, terminals=np.arange(0, n, 2))


def hypergraph_tree(n: int, edges: Integers, k: int, path: str) -> lc.CutTree:
    """Starts from the file. The edges are those of its incidence graph, for the floor."""
    return lc.gomory_hu_tree(lc.read_hypergraph(path), k)


def pair_connectivities(n: int, edges: Integers, k: int, count: int) -> Integers:
    index = lc.VertexConnectivityIndex(lc.Graph(edges, n), k)
    return index.connectivities(random_pairs(n, count))


def oracle(n: int, edges: Integers, k: int) -> int:
    return lc.FailureOracle(lc.Graph(edges, n), k).k


def count_cuts(n: int, edges: Integers) -> int:
    return len(lc.all_minimum_cuts(lc.Graph(edges, n)))


def count_cuts_between(n: int, edges: Integers) -> int:
    return lc.all_minimum_cuts(lc.Graph(edges, n), 0, n // 2).count()


def list_cuts_between(n: int, edges: Integers, most: int) -> int:
    return len(lc.all_minimum_cuts(lc.Graph(edges, n), 0, n // 2).listing(most)[1])


def count_separators(n: int, edges: Integers) -> int:
    return len(list(lc.all_minimum_separators(lc.Graph(edges, n))))


def spqr_tree(n: int, edges: Integers) -> lc.SPQRTree:
    return lc.spqr_tree(lc.Graph(edges, n))


def top_losses(n: int, edges: Integers, j: int, model: str) -> int:
    """The sum of the 100 largest."""
    rng = np.random.default_rng(0)
    if model == "streets":
        arcs = np.where(rng.random((len(edges), 1)) < 0.5, edges, edges[:, ::-1])
        graph = lc.Graph(arcs, n, one_way=rng.random(len(edges)) < 0.15)
        found = lc.contingencies(graph, j, top=100, sources=set(rng.integers(n, size=20).tolist()))
    elif model == "groups":
        ducts = edges[rng.integers(len(edges), size=(min(1_000, len(edges) // 20), 20))]
        found = lc.contingencies(lc.Graph(edges, n), j, top=100, groups=dict(enumerate(ducts)))
    else:
        found = lc.contingencies(lc.Graph(edges, n), j, top=100, remove=model)
    return int(found.losses.sum())


def worst_loss(n: int, edges: Integers, j: int, remove: str) -> float:
    return lc.worst_failure(lc.Graph(edges, n), j, remove=remove).loss


def top_level(n: int, edges: Integers, disjoint: str) -> int:
    return int(lc.cohesive_blocks(lc.Graph(edges, n), disjoint=disjoint).levels.max())


def new_edges(n: int, edges: Integers, k: int) -> float:
    return lc.augment(lc.Graph(edges, n), k).cost


def gap_of_plan(n: int, edges: Integers, points: Weights, k: int, seconds: float) -> float:
    graph = lc.Graph(edges, n)
    pairs, lengths = lc.near_pairs(graph, positions=dict(enumerate(points)))
    plan = lc.augment(graph, k, candidates=pairs, costs=lengths, time_limit=seconds)
    return 0.0 if plan.exact else plan.cost / (plan.lower_bound or np.nan) - 1


def connectivity(n: int, edges: Integers) -> int:
    return lc.edge_connectivity(lc.Graph(edges, n))


def vertex_connectivity(n: int, edges: Integers) -> int:
    return lc.vertex_connectivity(lc.Graph(edges, n))


def weighted_tree(n: int, edges: Integers, weights: Weights) -> lc.CutTree:
    return lc.gomory_hu_tree(lc.Graph(edges, n, weights=weights))


def global_cut(n: int, edges: Integers, weights: Weights) -> lc.Cut | None:
    return lc.minimum_edge_cut(lc.Graph(edges, n, weights=weights))


def set_cut(
    n: int, edges: Integers, weights: Weights, sources: Integers, targets: Integers
) -> lc.Cut | None:
    return lc.minimum_cut(lc.Graph(edges, n, weights=weights), sources, targets)


def lean(n: int, edges: Integers, k: int) -> lc.TreeDecomposition:
    return lc.lean_tree_decomposition(lc.Graph(edges, n), k)


def papers_work(n: int, edges: Integers, k: int) -> int:
    with lc.korhonen.trace() as record:
        lc.lean_tree_decomposition(lc.Graph(edges, n), k, method="korhonen")
    return record.work


def read(n: int, edges: Integers, path: str) -> lc.Graph:
    return lc.read_graph(path)


def plain(
    result: lc.Graph | lc.Partition | lc.Cut | lc.CutTree | lc.TreeDecomposition | Integers | int,
) -> Answer:
    if isinstance(result, lc.Graph):  # the sum of the numbers in its file
        return int(np.array(result.names[:])[result.edges].sum())
    if isinstance(result, lc.TreeDecomposition):
        return result.width
    if isinstance(result, lc.Partition):
        return result.labels
    if isinstance(result, lc.Cut):
        return result.size
    if isinstance(result, lc.CutTree):
        return Tree(result.nodes, result.edges, result.sizes)
    return result
