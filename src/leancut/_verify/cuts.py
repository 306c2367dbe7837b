"""Checks of one cut, and of disjoint paths."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from math import inf

import numpy as np

from .._errors import VerificationError
from .._results import Cut, DisjointPaths
from .flows import Flows, check_connected, class_claims
from .pairs import Pairs, total_by_key, weights_of
from .report import Verification


def check_cut(graph: Pairs, cut: Cut, budget: float) -> Verification:
    separates = _check_separates(graph, cut)
    if cut.is_global:
        ends, paths = class_claims(np.zeros(graph.n, dtype=np.int64), len(cut))
        return separates + check_connected(
            graph, ends, paths, budget, "the graph has no smaller cut"
        )
    ends, paths = graph.names.index_pairs([cut.between]), np.array([len(cut)])
    return separates + check_connected(graph, ends, paths, inf, "no smaller cut separates them")


def check_paths(graph: Pairs, found: DisjointPaths) -> Verification:
    graph.translate(found._names)
    used: Counter[int] = Counter()
    for path, copies in found.routes:
        if copies < 1 or len(path) < 2 or (path[0], path[-1]) != found.between:
            raise VerificationError(f"a path does not join the two ends {found.between}")
        for pair in graph.find(graph.names.index_pairs(pairwise(path))).tolist():
            used[pair] += copies
    for pair, count in used.items():
        if count > graph.weights[pair]:
            raise VerificationError(f"{count} paths use the edge {graph.spell(graph.ends[pair])}")
    disjoint = Verification(in_full=("the paths lie in the graph and share no edge",))
    if found.cut is None:
        if len(found) != found.k:
            raise VerificationError(f"there are {len(found)} paths for k={found.k}, and no cut")
        return disjoint
    if len(found.cut) != len(found) or found.cut.between != found.between:
        raise VerificationError(f"{found.cut} is no match for the {len(found)} paths")
    return disjoint + _check_separates(graph, found.cut)


def _check_separates(graph: Pairs, cut: Cut) -> Verification:
    index = graph.translate(cut._graph.names)
    listed = graph.find(index[cut._graph.edges[cut._edge_ids]])
    pairs, weights = total_by_key(listed, weights_of(cut._graph)[cut._edge_ids])
    for pair in pairs[weights != graph.weights[pairs]][:1]:
        edge = graph.spell(graph.ends[pair])
        raise VerificationError(f"the cut miscounts the copies or the weight of {edge}")
    rest = graph.only(~np.isin(np.arange(len(graph.ends)), pairs))
    u, v = cut.between
    source, sink = graph.names.index(u), graph.names.index(v)
    if source == sink or Flows(rest).value(source, sink.__eq__, 1, inf):
        raise VerificationError(f"a path joins {u!r} to {v!r} without the cut's edges")
    return Verification(in_full=(f"the cut separates {u!r} from {v!r}",))
