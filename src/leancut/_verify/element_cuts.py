"""Checks of the trees, cuts and partitions of terminals and of hypergraphs."""

from __future__ import annotations

import numpy as np

from .._arrays import Integers
from .._errors import UnknownVertexError, VerificationError
from .._graph import AnyGraph, Hypergraph
from .._jobs import gomory_hu_tree
from .._results import Cut, CutTree, Partition
from .cuts import check_minimum
from .elements import Elements
from .flows import check_connected, class_claims
from .partitions import check_apart, first_members
from .separation import leaking_cuts
from .trees import check_copies, check_minimal, check_shape, check_sizes, listed_pairs
from .verification import Verification


def check_element_tree(source: AnyGraph, tree: CutTree, budget: float) -> Verification:
    graph = Elements(source)
    nodes = _check_cuts(graph, tree)
    cuts = Verification(in_full=("each cut separates the two sides of its tree edge",))
    return cuts + check_minimal(graph, tree, nodes, budget)


def check_element_cut(source: AnyGraph, cut: Cut, budget: float) -> Verification:
    """To separate two vertices is to be the cut of a tree that holds only them."""
    graph, (u, v) = Elements(source), cut.between
    vertices = np.empty(0, dtype=np.int32) if cut.vertex_indices is None else cut.vertex_indices
    elements = np.concatenate([cut.edge_indices, ~vertices])
    nodes = np.full(cut.graph.n, -1, dtype=np.int32)
    nodes[ends := cut.graph.names.indices(cut.between)] = 0, 1
    terminals = None if cut.terminals is None else cut.graph.names.indices(cut.terminals)
    parent, sizes, begin = np.zeros(1, np.int32), np.array([cut.size]), np.array([0, len(elements)])
    tree = CutTree(cut.graph, None, nodes, parent, sizes, begin, elements, terminals=terminals)
    index = _adopt(graph, tree)
    if u == v or not graph.is_terminal[index[ends]].all():
        raise VerificationError(f"{u!r} and {v!r} are not two terminals")
    if len(_leaks(graph, tree, index)):
        raise VerificationError(f"a path joins {u!r} to {v!r} without the cut")
    separates = Verification(in_full=(f"the cut separates {u!r} from {v!r}",))
    return separates + check_minimum(graph, cut, budget)


def check_element_partition(source: AnyGraph, partition: Partition, budget: float) -> Verification:
    """The engine supplies the cuts as a witness, which is checked like any tree."""
    graph, k = Elements(source), partition.k
    if partition.kind != ("components" if graph.is_hypergraph else "element_components"):
        raise VerificationError("the result is for a graph, not a hypergraph")
    if graph.is_hypergraph:
        held, witness = graph.pairs.translate(partition.names), gomory_hu_tree(source, k)
    else:
        try:
            held = graph.names.indices(partition.names)
        except UnknownVertexError as error:
            raise VerificationError(f"the result is for another graph: {error}") from None
        witness = gomory_hu_tree(source, k, terminals=partition.names)
    first = held[first_members(partition.labels)]
    apart = check_apart(graph.names, _check_cuts(graph, witness), first, k)
    ends, paths = class_claims(partition.labels, k)
    claim = f"no cut of size < {k} splits a class"
    return apart + check_connected(graph, held[ends], paths, budget, claim)


def _check_cuts(graph: Elements, tree: CutTree) -> Integers:
    """Check the tree's shape and cuts, and return the node of each vertex, or -1."""
    index = _adopt(graph, tree)
    nodes = np.empty(len(index), dtype=np.int64)
    nodes[index] = tree.nodes
    for v in np.flatnonzero((nodes >= 0) != graph.is_terminal[: len(nodes)])[:1]:
        raise VerificationError(f"the nodes and the terminals disagree on {graph.names[v]!r}")
    check_shape(tree, nodes[nodes >= 0])
    for i in _leaks(graph, tree, index)[:1]:
        raise VerificationError(f"a path joins the two sides of cut {i} without it")
    return nodes


def _adopt(graph: Elements, tree: CutTree) -> Integers:
    """Take over the tree's terminals, and return the index here of each of its vertices."""
    if isinstance(tree.graph, Hypergraph) != graph.is_hypergraph:
        kinds = ("graph", "hypergraph") if graph.is_hypergraph else ("hypergraph", "graph")
        raise VerificationError("the result is for a {}, not a {}".format(*kinds))
    index = graph.pairs.translate(tree.names)
    if tree.terminals is not None:
        graph.choose_terminals(graph.names.indices(tree.terminals))
    return index


def _leaks(graph: Elements, tree: CutTree, index: Integers) -> Integers:
    """Check the cuts' elements and sizes, and return the cuts that do not separate."""
    pairs = graph.pairs
    removed = _removed_vertices(graph, tree, index)
    vertices = removed & 0xFFFFFFFF
    none = removed[:0]
    entries, weights = (none, none) if graph.is_hypergraph else listed_pairs(pairs, tree, index)
    check_copies(pairs, entries, weights)
    cut_of = np.concatenate([removed, entries]) >> 32
    check_sizes(tree, cut_of, np.concatenate([graph.costs[vertices], weights]), graph.slack)

    # The points are the tree's nodes, the vertices outside them, and the middles of cut edges.
    point = len(tree.sizes) + 1 + np.arange(pairs.n + len(pairs.ends))
    point[index[tree.nodes >= 0]] = tree.nodes[tree.nodes >= 0]
    middles, is_cut = point[pairs.n :], np.zeros(len(pairs.ends), dtype=bool)
    is_cut[entries & 0xFFFFFFFF] = True
    halves = np.column_stack([point[pairs.ends[is_cut].ravel()], middles[is_cut].repeat(2)])
    links = np.concatenate([point[pairs.ends[~is_cut & (pairs.weights > 0)]], halves])
    members = np.concatenate([point[vertices], middles[entries & 0xFFFFFFFF]])
    return leaking_cuts(len(tree.sizes) + 1 + len(point), links, tree.edges, cut_of, members)


def _removed_vertices(graph: Elements, tree: CutTree, index: Integers) -> Integers:
    """An entry for each non-terminal of each cut: the cut is its upper half."""
    cuts = tree.cut_edges if graph.is_hypergraph else tree.cut_vertices
    vertices = graph.hyperedges(cuts.items) if graph.is_hypergraph else index[cuts.items]
    cut_of = cuts.owners().astype(np.int64)
    for at in np.flatnonzero(graph.is_terminal[vertices])[:1]:
        name = graph.names[vertices[at]]
        raise VerificationError(f"cut {cut_of[at]} removes the terminal {name!r}")
    entries = np.sort(cut_of << 32 | vertices)
    for entry in entries[1:][np.diff(entries) == 0][:1]:
        raise VerificationError(f"cut {entry >> 32} lists an element twice")
    return entries
