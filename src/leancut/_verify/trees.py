"""Checks of a cut tree."""

from __future__ import annotations

from math import inf

import numpy as np

from .._arrays import Integers, Weights
from .._errors import VerificationError
from .._graph.weights import are_real
from .._results import CutTree
from .flows import NamedNetwork, check_connected, class_claims
from .pairs import Pairs, differ, total_by_key, weights_of
from .verification import Verification


def check_tree(graph: Pairs, tree: CutTree, budget: float) -> Verification:
    nodes = check_cuts(graph, tree)
    cuts = Verification(
        in_full=("each cut is the set of edges between the two sides of its tree edge",)
    )
    return cuts + check_minimal(graph, tree, nodes, budget)


def check_minimal(
    graph: NamedNetwork, tree: CutTree, nodes: Integers, budget: float
) -> Verification:
    """By transitivity, flows within each node and across each tree edge settle all pairs."""
    held = np.flatnonzero(nodes >= 0)
    nodes = nodes[held]
    if tree.k is None and len(tree.sizes) + 1 < len(held) and not are_real(tree.sizes):
        u, v = graph.names.take(held[nodes == np.bincount(nodes).argmax()][:2])
        raise VerificationError(f"the full tree does not separate {u!r}-{v!r}")
    inner_ends, inner_paths = class_claims(nodes, tree.k or (inf if are_real(tree.sizes) else 0))
    first = np.unique(nodes, return_index=True)[1]
    ends = held[np.concatenate([inner_ends, first[tree.edges]])]
    paths = np.concatenate([inner_paths, tree.sizes])
    claim = f"no pair of {'vertices' if tree.terminals is None else 'terminals'} has a smaller cut"
    return check_connected(graph, ends, paths, budget, claim)


def check_cuts(graph: Pairs, tree: CutTree) -> Integers:
    """Check the tree's shape and cuts, and return the node of each of the graph's vertices."""
    index = graph.translate(tree.names)
    nodes = np.empty(graph.n, dtype=np.int64)
    nodes[index] = tree.nodes
    check_shape(tree, nodes)
    entries, weights = listed_pairs(graph, tree, index)
    crossing = _crossings(nodes[graph.ends], tree.edges[:, 0], len(entries))
    for entry in np.setdiff1d(crossing, entries, assume_unique=True)[:1]:
        raise VerificationError(_about(graph, entry, "lacks the edge {}, which joins its sides"))
    for entry in np.setdiff1d(entries, crossing, assume_unique=True)[:1]:
        raise VerificationError(_about(graph, entry, "has the edge {}, which lies on one side"))
    check_copies(graph, entries, weights)
    check_sizes(tree, entries >> 32, weights, graph.slack)
    return nodes


def check_shape(tree: CutTree, nodes: Integers) -> None:
    count, parent = len(tree.sizes), tree.edges[:, 0]
    if len(parent) != count or ((parent < 0) | (parent > np.arange(count))).any():
        raise VerificationError("the tree edges do not hang each node on an earlier one")
    if (len(nodes) or count) and not np.array_equal(np.unique(nodes), np.arange(count + 1)):
        raise VerificationError(f"the vertices do not fill exactly the nodes 0..{count}")


def listed_pairs(graph: Pairs, tree: CutTree, index: Integers) -> tuple[Integers, Weights]:
    """Entries, and their weights. Each says that a pair is in a cut: the cut is its upper half."""
    cuts = tree.cut_edges
    cut_of, edge_ids = cuts.owners().astype(np.int64), cuts.items
    pairs = graph.find_edges(tree.graph, index, edge_ids)
    return total_by_key(cut_of << 32 | pairs, weights_of(tree.graph)[edge_ids])


def check_copies(graph: Pairs, entries: Integers, weights: Weights) -> None:
    for entry in entries[differ(weights, graph.weights[entries & 0xFFFFFFFF], graph.slack)][:1]:
        raise VerificationError(_about(graph, entry, "miscounts the copies or the weight of {}"))


def check_sizes(tree: CutTree, cut_of: Integers, weights: Weights, slack: float) -> None:
    sizes = np.zeros(len(tree.sizes), dtype=weights.dtype)
    np.add.at(sizes, cut_of, weights)
    for i in np.flatnonzero(differ(sizes, tree.sizes, slack))[:1]:
        raise VerificationError(f"cut {i} has the size {sizes[i]}, not {tree.sizes[i]}")
    if len(sizes) and tree.k is not None and (largest := tree.sizes.max().item()) >= tree.k:
        raise VerificationError(f"cut {sizes.argmax()} has the size {largest}, but k is {tree.k}")


def _crossings(ends: Integers, parent: Integers, most: int) -> Integers:
    """The entries for the tree edges between the ends of each pair, up to just over `most`."""
    pairs, (a, b) = np.arange(len(ends)), ends.T
    found = [np.empty(0, dtype=np.int64)]
    while (apart := a != b).any() and most >= 0:
        # The later of two nodes is no ancestor of the other, so the path leads to its parent.
        pairs, a, b = pairs[apart], np.maximum(a, b)[apart], np.minimum(a, b)[apart]
        found.append((a.astype(np.int64) - 1) << 32 | pairs)
        most -= len(pairs)
        a = parent[a - 1]
    return np.concatenate(found)


def _about(graph: Pairs, entry: int, fault: str) -> str:
    return f"cut {entry >> 32} " + fault.format(graph.spell(graph.ends[entry & 0xFFFFFFFF]))
