"""Checks of a cut tree."""

from __future__ import annotations

import numpy as np

from .._errors import VerificationError
from .._results import CutTree
from .flows import check_connected, class_claims
from .pairs import Ints, Pairs, total_by_key, weights_of
from .report import Verification


def check_tree(graph: Pairs, tree: CutTree, budget: float) -> Verification:
    """By transitivity, flows within each node and across each tree edge settle all pairs."""
    nodes = check_cuts(graph, tree)
    if tree.k is None and len(tree.sizes) + 1 < graph.n:
        crowded = np.flatnonzero(nodes == np.bincount(nodes).argmax())[:2]
        raise VerificationError(f"the full tree does not separate {graph.spell(crowded)}")
    inner_ends, inner_paths = class_claims(nodes, tree.k or 0)
    first = np.unique(nodes, return_index=True)[1]
    ends = np.concatenate([inner_ends, first[tree.edges]])
    paths = np.concatenate([inner_paths, tree.sizes])
    cuts = Verification(
        in_full=("each cut is the set of edges between the two sides of its tree edge",)
    )
    return cuts + check_connected(
        graph, ends, paths, budget, "no pair of vertices has a smaller cut"
    )


def check_cuts(graph: Pairs, tree: CutTree) -> Ints:
    """Check the tree's shape and cuts, and return the node of each of the graph's vertices."""
    index = graph.translate(tree.names)
    nodes = np.empty(graph.n, dtype=np.int64)
    nodes[index] = tree.nodes
    count, parent = len(tree.sizes), tree._parent
    if len(parent) != count or ((parent < 0) | (parent > np.arange(count))).any():
        raise VerificationError("the tree edges do not hang each node on an earlier one")
    if (graph.n or count) and not np.array_equal(np.unique(nodes), np.arange(count + 1)):
        raise VerificationError(f"the vertices do not fill exactly the nodes 0..{count}")

    # An entry says that a pair of vertices is in a cut: the cut is its upper half.
    cut_of = np.repeat(np.arange(count), np.diff(tree._cut_begin))
    pairs = graph.find(index[tree._graph.edges[tree._cut_edges]])
    entries, weights = total_by_key(cut_of << 32 | pairs, weights_of(tree._graph)[tree._cut_edges])
    crossing = _crossings(nodes[graph.ends], parent, len(entries))
    for entry in np.setdiff1d(crossing, entries, assume_unique=True)[:1]:
        raise VerificationError(_about(graph, entry, "lacks the edge {}, which joins its sides"))
    for entry in np.setdiff1d(entries, crossing, assume_unique=True)[:1]:
        raise VerificationError(_about(graph, entry, "has the edge {}, which lies on one side"))
    for entry in entries[weights != graph.weights[entries & 0xFFFFFFFF]][:1]:
        raise VerificationError(_about(graph, entry, "miscounts the copies or the weight of {}"))

    sizes = np.zeros(count, dtype=np.int64)
    np.add.at(sizes, entries >> 32, weights)
    for i in np.flatnonzero(sizes != tree.sizes)[:1]:
        raise VerificationError(f"cut {i} has the size {sizes[i]}, not {tree.sizes[i]}")
    if count and tree.k is not None and (largest := int(sizes.max())) >= tree.k:
        raise VerificationError(f"cut {sizes.argmax()} has the size {largest}, but k is {tree.k}")
    return nodes


def _crossings(ends: Ints, parent: Ints, most: int) -> Ints:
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
