"""Checks of what-if answers: the failures are taken out, and all components are found again."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from .._arrays import Integers, Mask
from .._errors import InputError, VerificationError
from .._graph import AnyGraph, Graph, Names
from .._jobs import FailureOracle
from .._jobs.arguments import as_graph
from .._progress import report
from .._results import Outcomes
from .._results.stakes import Stakes
from .pairs import Pairs, slack_of, weights_of
from .verification import Verification

_LEAST_CHECKED = 8
_MOST_QUESTIONS = 200
_SPEED = 2  # of a step over whole arrays, against one that the budget counts
_OVERHEAD = 1000  # steps, for a scenario on any graph


def component_labels(n: int, ends: Integers) -> Integers:
    """The least vertex of each vertex's component."""
    labels, (a, b) = np.arange(n), ends.T
    while len(a):
        np.minimum.at(labels, np.maximum(a, b), np.minimum(a, b))
        while (labels != (further := labels[labels])).any():
            labels = further
        a, b = labels[a], labels[b]
        a, b = a[a != b], b[a != b]
    return labels


class _Network:
    """The graph in the numbering of the result, whose order of the vertices breaks ties."""

    def __init__(self, graph: Graph, names: Names, stakes: Stakes) -> None:
        weights = weights_of(graph)
        if (np.floor(weights) != weights).any():
            raise VerificationError("failures are counted, but the graph has real weights")
        index = np.argsort(Pairs(graph.names, graph.edges[:0], weights[:0]).translate(names))
        self.pairs = Pairs(names, index[graph.edges], weights)
        self.finite = Pairs(
            names, index[graph.edges], np.where(np.isinf(weights), 0, weights)
        ).weights
        self.n, self.sources = graph.n, stakes.sources
        self.worth = np.ones(self.n, np.int64) if stakes.importance is None else stakes.importance
        self.before = component_labels(self.n, self.pairs.ends)

    def affordable(self, budget: float) -> float:
        return max(_LEAST_CHECKED, _SPEED * budget / (self.n + len(self.finite) + _OVERHEAD))

    def check(
        self, vertices: Integers, edges: Integers, copies: Any, lost: Integers, *pairs: Any
    ) -> None:
        """Each of the pairs is (u, v, whether they are said to be joined)."""
        names, ends = self.pairs.names, self.pairs.ends
        works = np.ones(self.n, dtype=bool)
        works[vertices] = False
        if self.sources is not None and not works[self.sources].all():
            raise VerificationError("a source fails")
        failed = np.zeros(len(ends), dtype=self.finite.dtype)
        np.add.at(failed, found := self.pairs.find(edges), copies)
        rough = np.bincount(found, copies, len(ends))  # which cannot overflow
        for pair in np.flatnonzero((failed > self.finite) | (rough > 2 * self.finite))[:1]:
            raise VerificationError(f"more fails of {self.pairs.spell(ends[pair])} than can")
        left = (failed < self.pairs.weights) & works[ends[:, 0]] & works[ends[:, 1]]
        after = component_labels(self.n, ends[left])

        for u, v, joined in pairs:
            if joined != (works[u] and works[v] and after[u] == after[v]):
                truth = "parted" if joined else "joined"
                raise VerificationError(f"{names[u]!r} and {names[v]!r} are {truth}")
        listed = np.bincount(lost, minlength=self.n)
        for v in np.flatnonzero(listed != self._lost(works, after, listed > 0))[:1].tolist():
            truth = ("is lost, but not listed", "is not lost", "is listed twice")[min(listed[v], 2)]
            raise VerificationError(f"{names[v]!r} {truth}")

    def _lost(self, works: Mask, after: Integers, listed: Mask) -> Mask:
        if self.sources is not None:
            had, has = (np.isin(labels, labels[self.sources]) for labels in (self.before, after))
            return np.asarray(works & had & ~has)
        weight = np.zeros(self.n, dtype=self.worth.dtype)
        np.add.at(weight, after, self.worth)
        pieces = np.flatnonzero(works & (after == np.arange(self.n)))
        component, weight = self.before[pieces], weight[pieces]
        heaviest = np.zeros(self.n, dtype=weight.dtype)
        np.maximum.at(heaviest, component, weight)
        too_light = weight < heaviest[component] - slack_of(self.worth)
        # Floats cannot tell a tie from a near one, so there the result has the choice.
        is_doubtful = listed[pieces] & (self.worth.dtype.kind == "f")
        order = np.lexsort((-np.bincount(after)[pieces], is_doubtful, too_light, component))
        kept = pieces[order][np.diff(component[order], prepend=-1) != 0]
        return np.asarray(works & ~np.isin(after, kept))


def check_outcomes(source: AnyGraph, outcomes: Outcomes, budget: float) -> Verification:
    network = _Network(as_graph(source), outcomes.names, outcomes.stakes)
    vertices, edges, copies, pairs = outcomes.scenarios
    rows = _sample(outcomes, network.affordable(budget))
    for done, i in enumerate(rows):
        report("checking scenarios", done, len(rows))
        counts, joined = edges.holding(copies)[i], outcomes.connected[i]
        asked = [] if joined is None else [(*pairs[i].tolist(), joined)]
        try:
            size = len(set(vertices[i].tolist())) + sum(counts.tolist())
            if outcomes.k is not None and size >= outcomes.k:
                raise VerificationError(f"{size} things fail, but k is {outcomes.k}")
            network.check(vertices[i], edges[i], counts, outcomes.lost.indices[i], *asked)
        except VerificationError as error:
            raise VerificationError(f"in the scenario {outcomes.titles[i]!r}, {error}") from None
    claim = "each scenario has the stated outcome"
    if len(rows) == len(outcomes):
        return Verification(in_full=(claim,))
    return Verification(by_sample=(f"{claim} ({len(rows):,} of {len(outcomes):,})",))


def _sample(outcomes: Outcomes, most: float) -> list[int]:
    """Half are those with the largest losses, and the others are drawn from the rest."""
    if len(outcomes) <= most:
        return list(range(len(outcomes)))
    order, half = np.argsort(-outcomes.losses, kind="stable"), int(most) // 2
    drawn = np.random.default_rng(0).choice(order[half:], half, replace=False)
    return sorted([*order[:half].tolist(), *drawn.tolist()])


def check_oracle(source: AnyGraph, oracle: FailureOracle, budget: float) -> Verification:
    """No list of questions could cover all scenarios, so this is a sample with any budget."""
    network, names = _Network(as_graph(source), oracle.names, oracle.stakes), oracle.names
    total = int(min(_MOST_QUESTIONS, network.affordable(budget))) if network.n else 0
    rng = np.random.default_rng(0)
    for done in range(total):
        report("checking scenarios", done, total)
        centre, other = rng.integers(network.n, size=2).tolist()
        failures = list(_failures_around(network, centre, oracle.k - 1, rng))
        vertices = np.array([ends[0] for ends in failures if len(ends) == 1], dtype=int)
        edges = np.array([ends for ends in failures if len(ends) == 2], dtype=int).reshape(-1, 2)
        failed: dict[str, Any] = {"vertices": names.take(vertices), "edges": names.pairs(edges)}
        try:
            lost = names.indices(oracle.lost(**failed))
            joined = oracle.connected(names[centre], names[other], **failed)
            network.check(vertices, edges, np.ones(len(edges), int), lost, (centre, other, joined))
        except (VerificationError, InputError) as error:
            what = f"the vertices {failed['vertices']} and the edges {failed['edges']}"
            raise VerificationError(f"without {what}, {error}") from None
    return Verification(by_sample=(f"the oracle's answers are right ({total:,} scenarios)",))


def _failures_around(
    network: _Network, centre: int, most: int, rng: np.random.Generator
) -> Iterator[tuple[int, ...]]:
    """Failures at random would seldom cut anything off. These hem in a few vertices."""
    inside = [centre]
    for _ in range(rng.integers(4)):
        inside += network.pairs.neighbours(inside[-1])[-1:] if rng.random() < 0.5 else []
    arcs = [(u, v) for u in set(inside) for v in network.pairs.neighbours(u) if v not in inside]
    for at in rng.permutation(len(arcs))[: min(most, len(arcs))].tolist():
        u, v = arcs[at]
        if rng.random() < 0.5 and (network.sources is None or v not in network.sources):
            yield (v,)
        elif network.finite[network.pairs.find(np.array([[u, v]]))[0]]:
            yield u, v
