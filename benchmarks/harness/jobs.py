"""What is measured. To add a job, write its functions in `programs/` and list it in `JOBS`."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from .agreement import (
    Facts,
    component_facts,
    no_facts,
    pair_facts,
    tree_facts,
    value_facts,
    weighted_tree_facts,
)
from .programs import (
    DISPATCH,
    HEICUT,
    HYPERGRAPH,
    IGRAPH,
    LEANCUT,
    LEMON,
    NETWORKX,
    PANDAS,
    PYMAXFLOW,
    RUSTWORKX,
    SCIPY,
    VIECUT,
    Call,
)


@dataclass(frozen=True)
class Job:
    title: str
    facts: Facts
    """What the answers must agree on."""
    own: Call
    peers: tuple[Call, ...]
    """A call that several jobs list is measured once on each graph."""


PEER_TREES = (Call(NETWORKX, "tree"), Call(IGRAPH, "tree"), Call(LEMON, "tree"))


def components(k: int) -> Job:
    return Job(
        f"components, k={k}",
        partial(component_facts, k=k),
        Call(LEANCUT, "components", (k,)),
        (Call(NETWORKX, "components", (k,)), Call(IGRAPH, "tree"), Call(LEMON, "tree")),
    )


def tree(k: int | None) -> Job:
    title = "full tree" if k is None else f"tree, k={k}"
    return Job(title, partial(tree_facts, k=k), Call(LEANCUT, "tree", (k,)), PEER_TREES)


def hypergraph_tree(path: Path) -> Call:
    return Call(LEANCUT, "hypergraph_tree", (6, str(path.absolute())))


def index(pairs: int, peer_pairs: int) -> Job:
    """igraph gets only the first few of the pairs."""
    own = Call(LEANCUT, "pair_connectivities", (5, pairs))
    peer = Call(IGRAPH, "pair_connectivities", (5, min(pairs, peer_pairs)))
    return Job("index, k=5", partial(pair_facts, count=min(pairs, peer_pairs)), own, (peer,))


def dispatched(function: str, facts: Facts, *arguments: int) -> Job:
    """A function of NetworkX: on the backend, and by itself."""
    own, peer = (Call(DISPATCH, "call", (on, function, *arguments)) for on in (LEANCUT, "networkx"))
    return Job(f"`{function}({', '.join(['G', *map(str, arguments)])})`", facts, own, (peer,))


def reading(title: str, path: Path, separator: str) -> Job:
    peers = tuple(Call(PANDAS, way, (str(path), separator)) for way in ("read", "read_and_number"))
    return Job(title, value_facts, Call(LEANCUT, "read", (str(path),)), peers)


COMPONENTS_3, TREE_3, TREE_6, FULL_TREE = components(3), tree(3), tree(6), tree(None)
CONNECTIVITY = Job(
    "edge connectivity",
    value_facts,
    Call(LEANCUT, "connectivity"),
    (Call(NETWORKX, "connectivity"), Call(IGRAPH, "connectivity"), Call(LEMON, "connectivity")),
)

VERTEX_CONNECTIVITY = Job(
    "vertex connectivity",
    value_facts,
    Call(LEANCUT, "vertex_connectivity"),
    (Call(NETWORKX, "vertex_connectivity"), Call(IGRAPH, "vertex_connectivity")),
)

ELEMENT_TREE_6 = Job(
    "element tree, k=6", partial(tree_facts, k=6), Call(LEANCUT, "element_tree", (6,)), ()
)
"""Every second vertex is a terminal."""

JOBS = (COMPONENTS_3, TREE_6, FULL_TREE, CONNECTIVITY, VERTEX_CONNECTIVITY)
"""Compared with the peers."""
LARGE_JOBS = (VERTEX_CONNECTIVITY, COMPONENTS_3, TREE_3, TREE_6, ELEMENT_TREE_6)
FILE_JOBS = (COMPONENTS_3, TREE_6, FULL_TREE)

WEIGHTED_TREE = Job(
    "full tree",
    weighted_tree_facts,
    Call(LEANCUT, "weighted_tree"),
    (Call(IGRAPH, "weighted_tree"), Call(LEMON, "weighted_tree")),
)
GLOBAL_CUT = Job(
    "global cut",
    value_facts,
    Call(LEANCUT, "global_cut"),
    (
        Call(IGRAPH, "global_cut"),
        Call(LEMON, "nagamochi_ibaraki"),
        Call(LEMON, "hao_orlin"),
        Call(RUSTWORKX, "global_cut"),
        Call(VIECUT, "global_cut"),
    ),
)
HYPERGRAPH_CUT = Job(
    "global cut", value_facts, Call(HYPERGRAPH, "global_cut"), (Call(HEICUT, "global_cut"),)
)
SET_CUT = Job(
    "cut between sets",
    value_facts,
    Call(LEANCUT, "set_cut"),
    (Call(IGRAPH, "set_cut"), Call(LEMON, "set_cut"), Call(PYMAXFLOW, "set_cut")),
)
WEIGHTED_JOBS = (WEIGHTED_TREE, GLOBAL_CUT, SET_CUT)

BACKEND_JOBS = (
    dispatched("k_edge_components", COMPONENTS_3.facts, 3),
    dispatched("k_edge_subgraphs", COMPONENTS_3.facts, 3),
    dispatched("edge_connectivity", value_facts),
    dispatched("node_connectivity", value_facts),
    dispatched("gomory_hu_tree", FULL_TREE.facts),
    dispatched("minimum_cut", value_facts, 0, 20),
    dispatched("stoer_wagner", value_facts),
)
EASY_BACKEND_JOBS = (
    dispatched("is_k_edge_connected", value_facts, 3),
    dispatched("is_k_edge_connected", value_facts, 1),
    dispatched("has_bridges", value_facts),
    dispatched("is_biconnected", value_facts),
)


def worst(j: int, remove: str, *peers: Call) -> Job:
    return Job(f"{j} {remove}", value_facts, Call(LEANCUT, "worst_loss", (j, remove)), peers)


FAILURE_JOBS = (
    worst(2, "edges"),
    worst(3, "edges"),
    worst(2, "vertices", Call(IGRAPH, "worst_pair")),
    worst(3, "vertices"),
)


def ranking(title: str, j: int, model: str, *peers: Call) -> Job:
    return Job(title, value_facts, Call(LEANCUT, "top_losses", (j, model)), peers)


RANKING_JOBS = (
    ranking("2 edges", 2, "edges", Call(IGRAPH, "top_losses")),
    ranking("3 edges", 3, "edges"),
    ranking("2 vertices", 2, "vertices"),
    ranking("3 vertices", 3, "vertices"),
    ranking("1 street", 1, "streets"),
    ranking("2 streets", 2, "streets"),
    ranking("2 edges or groups", 2, "groups"),
)

ALL_CUTS_JOBS = (
    Job("cactus", value_facts, Call(LEANCUT, "count_cuts"), ()),
    Job("SPQR tree", value_facts, Call(LEANCUT, "spqr_tree"), ()),
    Job(
        "separators",
        value_facts,
        Call(LEANCUT, "count_separators"),
        (Call(IGRAPH, "count_separators"), Call(NETWORKX, "count_separators")),
    ),
)

BETWEEN_JOBS = (
    Job("count", value_facts, Call(LEANCUT, "count_cuts_between"), ()),
    Job(
        "list",
        value_facts,
        Call(LEANCUT, "list_cuts_between", (10**6,)),
        (Call(IGRAPH, "list_cuts_between", (10**6,)),),
    ),
)
"""All minimum cuts between the first vertex and the middle one. At most a million are listed."""

COHESION_JOBS = (
    Job(
        "by vertices",
        no_facts,  # the peers miss some blocks
        Call(LEANCUT, "top_level", ("vertex",)),
        (Call(IGRAPH, "top_level"), Call(NETWORKX, "top_level")),
    ),
    Job("by edges", value_facts, Call(LEANCUT, "top_level", ("edge",)), ()),
)

REPAIR_JOBS = tuple(
    Job(f"to k={k}", facts, Call(LEANCUT, "new_edges", (k,)), (Call(NETWORKX, "new_edges", (k,)),))
    for k, facts in ((2, value_facts), (3, no_facts))
)

PLANS = {k: Call(LEANCUT, "gap_of_plan", (k, 60)) for k in (2, 3)}
"""By k: the cheapest near candidates, within a minute."""

LEAN = {k: Call(LEANCUT, "lean", (k,)) for k in range(3, 9)}
"""By k. No other program computes lean decompositions."""

PAPER = {k: Call(LEANCUT, "papers_work", (k,)) for k in (2, 3, 4)}
"""By k: the paper's algorithm, which answers with the work that it did."""

FLOOR = Call(SCIPY, "components")
"""About the least that a job on the same edge array could cost."""
