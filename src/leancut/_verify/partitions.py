"""Checks of components and subgraphs.

A partition names no cuts. The engine supplies them as a witness, which is checked like any tree.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from .._arrays import Integers
from .._errors import VerificationError
from .._graph import Names, graph_of_indices
from .._graph.weights import are_real, finite_total
from .._jobs import gomory_hu_tree
from .._results import Partition
from .flows import check_connected, class_claims
from .pairs import Pairs
from .trees import check_cuts
from .verification import Verification


def check_partition(graph: Pairs, partition: Partition, budget: float) -> Verification:
    labels = np.empty(graph.n, dtype=np.int64)
    labels[graph.translate(partition.names)] = partition.labels
    first, k = first_members(labels), partition.k
    if partition.kind == "components":
        apart = check_apart(graph.names, _separate(graph, k), first, k)
        claim = f"each class is {k}-edge-connected"
    else:
        classes = Names(tuple(graph.names.take(first)))
        apart = _check_maximal(Pairs(classes, labels[graph.ends], graph.weights), k, budget)
        graph = graph.only(labels[graph.ends[:, 0]] == labels[graph.ends[:, 1]])
        claim = f"each class is {k}-edge-connected by its own edges"
    return apart + check_connected(graph, *class_claims(labels, k), budget, claim)


def _separate(graph: Pairs, k: float) -> Integers:
    """Labels that are proved to differ only where a cut of size < k separates two vertices."""
    edges = graph.ends.astype(np.int32)
    copy = graph_of_indices(edges, graph.names, multigraph=True, weights=graph.weights)
    return check_cuts(graph, gomory_hu_tree(copy, k))


def first_members(labels: Integers) -> Integers:
    """The first place of each label."""
    used, first = np.unique(labels, return_index=True)
    if not np.array_equal(used, np.arange(len(used))):
        raise VerificationError(f"the labels are not 0..{len(used) - 1}")
    return first


def check_apart(names: Names, nodes: Integers, first: Integers, k: float) -> Verification:
    """The first vertices of the classes must lie in different nodes of a tree with proved cuts."""
    for pair in class_claims(nodes[first], k)[0][:1]:
        u, v = names.take(first[pair])
        raise VerificationError(
            f"{u!r} and {v!r} are in different classes, but no cut of size < {k} separates them"
        )
    return Verification(in_full=(f"a cut of size < {k} separates any two classes",))


def _check_maximal(classes: Pairs, k: float, budget: float) -> Verification:
    """With each class as one vertex, removing cuts of size < k must leave no edge."""
    claim = f"no union of classes is {k}-edge-connected by its own edges"
    while len((classes := classes.only(_outlast_peeling(classes, k))).ends):
        nodes = _separate(classes, k)
        inside = nodes[classes.ends[:, 0]] == nodes[classes.ends[:, 1]]
        if inside.all():
            u, v = classes.names.take(classes.ends[0])
            raise VerificationError(
                f"{u!r} and {v!r} are in different classes, but in one {k}-edge-connected subgraph"
            )
        classes = classes.only(inside)
        if (budget := budget - classes.n - len(inside)) < 0 and inside.any():
            return Verification(by_sample=(f"{claim} ({inside.sum():,} edges not examined)",))
    return Verification(in_full=(claim,))


def _outlast_peeling(graph: Pairs, k: float) -> NDArray[np.bool_]:
    """The pairs that are left when vertices of degree < k are removed again and again."""
    if are_real(graph.weights):  # infinity cannot be taken off a degree again
        k = min(k, 2 * finite_total(graph.weights) + 1)
        graph = Pairs(graph.names, graph.ends, np.minimum(graph.weights, k))
        k -= graph.slack
    totals = np.zeros(graph.n, dtype=graph.weights.dtype)
    np.add.at(totals, graph.ends.ravel(), graph.weights.repeat(2))
    degrees = totals.tolist()
    weak = [v for v, degree in enumerate(degrees) if 0 < degree < k]
    for v in weak:
        for neighbour, weight in graph.around(v).items():
            if k <= degrees[neighbour] < k + weight:
                weak.append(neighbour)
            degrees[neighbour] -= weight
    strong = np.ones(graph.n, dtype=bool)
    strong[weak] = False
    kept: NDArray[np.bool_] = strong[graph.ends[:, 0]] & strong[graph.ends[:, 1]]
    return kept
