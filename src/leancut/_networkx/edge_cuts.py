"""Edge connectivity and minimum edge cuts: of the whole graph, or between two nodes."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import networkx as nx

from .. import _jobs
from .._graph import Graph
from .._results import DisjointPaths
from .arguments import NOT_CONNECTED, as_cutoff, as_k, check_flow_func, is_local
from .converted import Converted


def is_k_edge_connected(G: Converted, k: Any) -> bool:
    bound = as_k(k)
    return _jobs.edge_connectivity(G.graph(), bound) == bound


def is_locally_k_edge_connected(G: Converted, s: Any, t: Any, k: Any) -> bool:
    bound = as_k(k)
    if any(G.source.degree(end) < bound for end in (s, t)):
        return False
    return (s == t and bound == 1) or len(_paths(G.graph(), s, t, bound)) == bound


def edge_connectivity(
    G: Converted, s: Any = None, t: Any = None, flow_func: Any = None, cutoff: Any = None
) -> int:
    check_flow_func(flow_func)
    cap = as_cutoff(cutoff)
    bound = None if cap is None else max(cap, 1)
    if not is_local(G, s, t):
        value = _jobs.edge_connectivity(G.graph(), bound)
    elif flow_func is nx.flow.preflow_push:  # which knows no cutoff
        return len(_paths(G.graph(), s, t))
    else:
        value = len(_paths(G.graph(), s, t, bound))
    return 0 if cap == 0 else int(value)


def minimum_edge_cut(
    G: Converted, s: Any = None, t: Any = None, flow_func: Any = None
) -> set[tuple[Any, Any]]:
    """Each edge points from the side of s to the side of t."""
    check_flow_func(flow_func)
    local, graph = is_local(G, s, t), G.graph()
    if graph.multigraph and G.simple_graph().m < graph.m:
        raise NotImplementedError("a set of pairs cannot list the parallel edges of a cut")
    if not local:
        if (smallest := _jobs.minimum_edge_cut(graph)) is None:
            return set()
        if not len(smallest):
            raise nx.NetworkXError(NOT_CONNECTED)
        s, t = smallest.between
    # Each path crosses the cut once, so it shows which end of an edge lies on which side.
    paths = _paths(graph, t, s)
    assert paths.cut is not None
    cut = set(map(frozenset, paths.cut.edges))
    return {(u, v) for path in paths for v, u in pairwise(path) if {u, v} in cut}


def _paths(graph: Graph, s: Any, t: Any, k: int | None = None) -> DisjointPaths:
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")
    return _jobs.disjoint_paths(graph, s, t, k)
