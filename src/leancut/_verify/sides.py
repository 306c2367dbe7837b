"""Checks of cuts between sets, and of a cut's two sides.

The engine supplies a flow as the witness that no smaller cut exists, and the flow is checked.
"""

from __future__ import annotations

from math import inf

import numpy as np

from .._arrays import Indices, Integers, Weights, first_repeat
from .._errors import VerificationError
from .._graph import AnyGraph, Hypergraph
from .._graph.checks import as_float
from .._jobs.flows import flow_of_sets
from .._results import Cut, SetCut, SetPair
from .._results.set_cut import pair_of
from .cuts import links_without
from .elements import Elements
from .pairs import TOLERANCE, differ, slack_of
from .separation import connected_parts
from .verification import Verification


def check_set_cut(source: AnyGraph, cut: SetCut) -> Verification:
    graph = Elements(source)
    pair = _translated(pair_of(cut), graph.pairs.translate(cut.graph.names).astype(np.int32))
    if pair.costs is not None and graph.is_hypergraph:
        raise VerificationError("the result is for a graph, not a hypergraph")
    part = _parts_without(graph, cut)
    for v in (ends := np.append(pair.sources, pair.targets))[part[ends] < 0][:1]:
        raise VerificationError(f"the cut removes {graph.names[v]!r}, which it should separate")
    for v in pair.targets[np.isin(part[pair.targets], part[pair.sources])][:1]:
        raise VerificationError(f"a path joins a source to {graph.names[v]!r} without the cut")
    separates = Verification(in_full=("the cut separates the sources from the targets",))
    return separates + check_flow(source, pair, cut.size)


def check_flow(source: AnyGraph, pair: SetPair, size: float) -> Verification:
    """That no cut between the sets is smaller than `size`."""
    graph = Elements(source)
    _, routes, amounts = flow_of_sets(source, pair, size or 1, routes=True)
    slack = graph.slack if pair.costs is None else slack_of(pair.costs)
    if slack:
        size = as_float(size)
        slack += TOLERANCE * size if size < inf else 0
    is_last = np.zeros(len(routes.items), dtype=bool)
    is_last[routes.begin[1:] - 1] = True
    joins = np.isin(routes.items[routes.begin[:-1]], pair.sources)
    joins &= np.isin(routes.items[is_last], pair.targets)
    carried = amounts[routes.owners()]
    steps = np.column_stack([routes.items[:-1], routes.items[1:]])[~is_last[:-1]]
    used = graph.pairs.find(steps)
    if pair.costs is None and not graph.is_hypergraph:
        fits = _fit(used, carried[~is_last], graph.pairs.weights, slack)
    else:
        costs = graph.costs if pair.costs is None else pair.costs
        is_limited = ~graph.is_terminal if pair.costs is None else np.ones(source.n, dtype=bool)
        is_limited[pair.sources] = is_limited[pair.targets] = False
        limited = is_limited[routes.items]
        fits = _fit(routes.items[limited], carried[limited], costs, slack)
    if not (fits and joins.all() and (amounts > 0).all()):
        raise VerificationError("the flow that should prove the cut minimal is unsound")
    if (value := amounts.sum().item()) < size - slack:
        raise VerificationError(f"a cut of size {value} separates the sources from the targets")
    return Verification(in_full=(f"no cut of size < {size} separates them",))


def check_sides(source: AnyGraph, cut: Cut, sides: Integers) -> Verification:
    """`sides` is by the source's vertex indices."""
    graph = Elements(source)
    part = _parts_without(graph, cut)
    first, second = (cut.sources, cut.targets) if isinstance(cut, SetCut) else zip(cut.between)
    is_wrong = (sides < 0) != (part < 0)
    is_wrong |= (part >= 0) & (sides != sides[part])
    for side, names in enumerate((first, second)):
        ends = graph.names.indices(names)
        is_wrong[ends] |= sides[ends] != side
    for name in graph.names.take(np.flatnonzero(is_wrong)[:1]):
        raise VerificationError(f"the sides have {name!r} in the wrong place")
    return Verification(in_full=("only the cut joins the two sides",))


def _translated(pair: SetPair, index: Indices) -> SetPair:
    costs = None if pair.costs is None else pair.costs[index.argsort()]
    return SetPair(index[pair.sources], index[pair.targets], costs)


def _parts_without(graph: Elements, cut: Cut) -> Integers:
    """For each vertex, the least one that it still reaches, or -1 if the cut removes it."""
    pairs, n = graph.pairs, len(graph.names)
    if not graph.is_hypergraph:
        part = connected_parts(n, links_without(pairs, cut))
        part[graph.names.indices(cut.vertices)] = -1
        return part
    if not isinstance(cut.graph, Hypergraph):
        raise VerificationError("the result is for a graph, not a hypergraph")
    gone = graph.hyperedges(cut.edge_indices)
    if first_repeat(gone) is not None or differ(graph.costs[gone].sum(), cut.size, graph.slack):
        raise VerificationError("the cut miscounts the weight of its hyperedges")
    kept = (pairs.weights > 0) & ~np.isin(pairs.ends[:, 1], gone)
    return connected_parts(pairs.n, pairs.ends[kept])[:n]


def _fit(places: Integers, amounts: Weights, capacities: Weights, slack: float) -> bool:
    loads = np.zeros(len(capacities), dtype=amounts.dtype)
    np.add.at(loads, places, amounts)
    return bool((loads <= capacities + slack).all())
