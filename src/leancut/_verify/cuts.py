"""Checks of one cut, and of disjoint paths."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from math import inf

import numpy as np

from .._errors import VerificationError
from .._results import Cut, DisjointPaths
from .flows import Flows, NamedNetwork, check_connected, class_claims
from .pairs import Pairs, total_by_key, weights_of
from .separators import count_paths
from .verification import Verification


def check_cut(graph: Pairs, cut: Cut, budget: float) -> Verification:
    separates = _check_separates(graph, cut)
    if cut.vertex_indices is not None:
        u, v = graph.names.indices(cut.between).tolist()
        if (paths_found := count_paths(graph, u, v, len(cut))) < len(cut):
            raise VerificationError(f"a cut of size {paths_found} separates {cut.between} too")
        return separates + Verification(in_full=("no smaller cut separates them",))
    return separates + check_minimum(graph, cut, budget)


def check_minimum(graph: NamedNetwork, cut: Cut, budget: float) -> Verification:
    if cut.is_global:
        ends, paths = class_claims(np.zeros(len(graph.names), dtype=np.int64), len(cut))
        return check_connected(graph, ends, paths, budget, "the graph has no smaller cut")
    ends, paths = graph.names.index_pairs([cut.between]), np.array([len(cut)])
    return check_connected(graph, ends, paths, inf, "no smaller cut separates them")


def check_paths(graph: Pairs, found: DisjointPaths) -> Verification:
    graph.translate(found.names)
    used: Counter[int] = Counter()
    for path, copies in found.routes:
        if copies < 1 or len(path) < 2 or (path[0], path[-1]) != found.between:
            raise VerificationError(f"a path does not join the two ends {found.between}")
        for pair in graph.find(graph.names.index_pairs(pairwise(path))).tolist():
            used[pair] += copies
    for pair, count in used.items():
        if count > graph.weights[pair]:
            raise VerificationError(f"{count} paths use the edge {graph.spell(graph.ends[pair])}")
    if found.disjoint == "vertex":
        inner = Counter(v for path, copies in found.routes for v in path[1:-1] * min(copies, 2))
        for v in (v for v, count in inner.items() if count > 1 or v in found.between):
            raise VerificationError(f"the paths pass through {v!r} more than once")
    disjoint = Verification(in_full=(f"the paths lie in the graph and share no {found.disjoint}",))
    if found.cut is None:
        if len(found) != found.k:
            raise VerificationError(f"there are {len(found)} paths for k={found.k}, and no cut")
        return disjoint
    fits = found.cut.between == found.between and not (
        found.disjoint == "edge" and found.cut.vertices
    )
    if not fits or len(found.cut) != len(found):
        raise VerificationError(f"{found.cut} is no match for the {len(found)} paths")
    return disjoint + _check_separates(graph, found.cut)


def _check_separates(graph: Pairs, cut: Cut) -> Verification:
    listed = graph.find_edges(cut.graph, graph.translate(cut.graph.names), cut.edge_indices)
    pairs, weights = total_by_key(listed, weights_of(cut.graph)[cut.edge_indices])
    for pair in pairs[weights != graph.weights[pairs]][:1]:
        edge = graph.spell(graph.ends[pair])
        raise VerificationError(f"the cut miscounts the copies or the weight of {edge}")
    u, v = cut.between
    if cut.vertices & {u, v}:
        raise VerificationError(f"the cut removes {u!r} or {v!r}, which it should separate")
    hit = np.isin(graph.ends, graph.names.indices(cut.vertices))
    touched = hit[:, 0] | hit[:, 1]
    touched[pairs] = True
    rest = graph.only(~touched)
    source, sink = graph.names.index(u), graph.names.index(v)
    if source == sink or Flows(rest).value(source, sink.__eq__, 1, inf):
        raise VerificationError(f"a path joins {u!r} to {v!r} without the cut")
    return Verification(in_full=(f"the cut separates {u!r} from {v!r}",))
