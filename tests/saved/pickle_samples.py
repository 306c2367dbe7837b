"""An object of each class that users can get hold of. v3/everything.pickle has the same."""

from collections.abc import Iterable

import leancut as lc

EDGES = [("a", "b"), ("b", "c"), ("c", "a"), ("c", 4), (4, 5), (5, "c"), (5, 6)]


def samples():
    graph = lc.Graph(EDGES)
    labelled = lc.Graph([("a", "b"), ("b", "a")], multigraph=True, label=["x", "y"])
    tree, oracle = lc.gomory_hu_tree(graph), lc.FailureOracle(graph, 2)
    return [
        graph,
        graph.names,
        lc.minimum_edge_cut(labelled),
        lc.Hypergraph([[1, 2, 3], [3, 4]]),
        tree,
        tree.components(2),
        lc.verify(graph, tree),
        lc.minimum_cut(graph, "a", [5, 6]),
        lc.disjoint_paths(graph, "a", 4),
        lc.all_minimum_cuts(graph),
        lc.all_minimum_separators(graph),
        lc.all_minimum_separators(graph).collect(),
        lc.VertexConnectivityIndex(graph, 2),
        lc.lean_tree_decomposition(graph, 1),
        lc.lean_tree_decomposition(graph, 1).bags,
        lc.spqr_tree(graph),
        lc.spqr_tree(graph).skeleton(0),
        lc.cohesive_blocks(graph),
        lc.worst_failure(graph, 1),
        oracle,
        oracle.what_if(vertices=[["c"], [5]]),
        lc.augment(graph, 2),
        lc.FileError("roads.csv", 3, "the row is short"),
        lc.VerificationError(
            "not lean", lc.Witness((0, 1), (frozenset(), frozenset()), frozenset())
        ),
    ]


def shown(thing):
    """What can be compared of it."""
    if isinstance(thing, lc.FailureOracle):
        return thing.lost(vertices=["c"])
    if hasattr(thing, "to_pandas"):
        return type(thing), thing.to_pandas().to_csv()
    if isinstance(thing, Iterable):
        return type(thing), list(thing)
    if isinstance(thing, lc.Verification):
        return thing
    return type(thing), repr(thing), vars(thing)
