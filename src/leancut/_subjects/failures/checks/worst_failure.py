"""Checks a worst failure: all but the last of its rivals' failures are enumerated."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import accumulate, chain, combinations, islice
from math import comb
from typing import Any

import numpy as np

from leancut import _core
from leancut._base.arrays import Indices, Lists, Units
from leancut._base.errors import VerificationError
from leancut._base.wording import amount, count, count_vertices
from leancut._common.checks.flows import indices
from leancut._common.checks.pairs import slack_of
from leancut._common.checks.verification import Verification
from leancut._graph import Graph

from ..results.failure import Failure
from .losses import ModelledNetwork

_SPEED = 10  # of a compiled step, against one that the budget counts
_OVERHEAD = 20  # steps, for a search of any graph
_BATCH = 100_000  # sets of failures


def check_failure(source: Graph, failure: Failure, budget: float) -> Verification:
    network = ModelledNetwork(source, failure.graph.names, failure.model)
    edges, j = failure.graph.edges[failure.edge_ids], failure.j
    if (size := len(edges) + len(failure.vertex_ids)) > j:
        raise VerificationError(f"{size} things fail, but j is {j}")
    network.check(failure.vertex_ids, edges, np.ones(len(edges), int), failure.lost_ids)
    if (sources := network.sources) is not None:
        left = network.before[np.setdiff1d(sources, failure.vertex_ids)]
        if not np.isin(network.before[sources], left).all():
            raise VerificationError("every source of a component fails")
    if failure.upper_bound < failure.loss - slack_of(network.importance):
        raise VerificationError(f"the upper bound is below the loss of {amount(failure.loss)}")
    checked = Verification(in_full=("the failure loses the stated vertices",))

    rivals = _Rivals(network, failure)
    allowed = count(j, "edge") if failure.remove == "edges" else count_vertices(j)
    claim = f"no failure of up to {allowed} loses more than {amount(failure.upper_bound)}"
    claim += network.proviso
    elements, affordable = len(rivals.elements), _SPEED * budget / rivals.steps
    sizes = range(min(j, elements))
    if all(sets <= max(1, affordable) for sets in accumulate(comb(elements, i) for i in sizes)):
        rivals.rule_out(chain.from_iterable(combinations(range(elements), i) for i in sizes))
        return checked + Verification(in_full=(claim,))
    own = rivals.own_points()
    exchanges = combinations(own, min(len(own), j - 1))
    rivals.rule_out(chain([()], islice(exchanges, max(3, int(affordable)))))
    tried = f"tried each of the {elements:,} that can fail alone, and in exchange for one"
    return checked + Verification(by_sample=(f"{claim} ({tried})",))


class _Rivals:
    """The other failures, in a graph of which only the first points fail."""

    def __init__(self, network: ModelledNetwork, failure: Failure) -> None:
        self.network, self.failure = network, failure
        n, ends, sources = network.n, network.pairs.ends, network.sources
        importance = np.append(self._units(), 0)  # the last point is joined to the sources
        if failure.remove == "edges":
            can_part = network.pairs.weights <= np.minimum(network.can_fail, min(failure.j, 2**31))
            copies = np.where(can_part, network.pairs.weights, 0).astype(np.int64)
            self.elements = np.arange(len(ends)).repeat(copies)
            middles = np.arange(len(self.elements))
            point = np.arange(n + 1) + len(middles)
            halves = np.column_stack([point[ends[self.elements]].ravel(), middles.repeat(2)])
            links = np.concatenate([point[ends[~can_part]], halves])
        else:
            is_safe = np.isin(np.arange(n + 1), np.append(network.model.protected, n))
            self.elements = np.flatnonzero(~is_safe)
            point = np.argsort(np.argsort(is_safe, kind="stable"))
            links = point[ends]
        self.teams = np.full(len(self.elements), -1, dtype=np.int32)
        """The sources of a component must not all fail, and cannot if one is protected."""
        if sources is not None and failure.remove == "vertices":
            component = network.before[sources]
            may_all_fail = ~np.isin(component, component[is_safe[sources]])
            teams = np.unique(component[may_all_fail], return_inverse=True)[1]
            self.teams[point[sources[may_all_fail]]] = teams
        if sources is not None:
            importance[:n] *= np.isin(network.before, network.before[sources])
            importance[n] = importance.sum() + 1
            links = np.concatenate([links, point[np.column_stack(np.broadcast_arrays(sources, n))]])
        self.weights = np.zeros(point.max() + 1, dtype=np.int64)
        self.weights[point] = importance
        arcs = Lists.by_label(tails := links.ravel(), len(self.weights))
        self.neighbours = arcs.holding(indices(tails[arcs.items ^ 1]))
        self.steps = len(self.weights) + len(tails) + _OVERHEAD

    def own_points(self) -> list[int]:
        """Those of the stated failure, as far as they matter."""
        failure = self.failure
        own = self.network.pairs.find(failure.graph.edges[failure.edge_ids])
        own = np.sort(np.append(own, failure.vertex_ids))
        own = own[np.isin(own, self.elements)]
        earlier_copies = np.arange(len(own)) - own.searchsorted(own)
        return list(self.elements.searchsorted(own) + earlier_copies)

    def rule_out(self, sets: Iterable[tuple[int, ...]]) -> None:
        """Each of these sets of points, with any one more."""
        network, graph = self.network, (self.neighbours.begin, self.neighbours.items)
        for batch in _batches(iter(sets)):
            _, at, last = _core.worst_last_failure(
                self.weights,
                self.teams,
                network.model.count_failed,
                *graph,
                batch.begin,
                batch.items,
            )
            if at < 0:
                continue
            failed = self.elements[np.append(batch[at], last)]
            if self.failure.remove == "edges":
                ends = network.pairs.ends[failed]
                rows = network.rows_of_pairs(ends, np.ones(len(ends), dtype=int))
                loss = network.loss(network.without(failed[:0], rows))
                names = map(network.pairs.spell, ends)
            else:
                loss = network.loss(network.without(failed))
                names = map(repr, network.pairs.names.take(failed))
            if loss > self.failure.upper_bound + 2 * slack_of(network.importance):
                raise VerificationError(f"the failure of {', '.join(names)} loses {amount(loss)}")

    def _units(self) -> Units:
        importance: Any = self.network.importance
        if importance.dtype.kind == "f":
            importance = np.rint(importance / (importance.sum() or 1) * 2.0**59)
        units: Units = importance.astype(np.int64)
        return units


def _batches(sets: Iterator[tuple[int, ...]]) -> Iterator[Lists]:
    while batch := list(islice(sets, _BATCH)):
        items: Indices = np.fromiter(chain.from_iterable(batch), dtype=np.int32)
        yield Lists(np.cumsum([0, *map(len, batch)]), items)
