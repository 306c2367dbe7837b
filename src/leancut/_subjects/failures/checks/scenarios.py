"""Checks of what-if answers, one scenario at a time."""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy
from typing import Any, Protocol, Self

import numpy as np

from leancut._base.arrays import NO_INDICES, Integers
from leancut._base.errors import InputError, VerificationError
from leancut._base.pair_keys import packed
from leancut._base.progress import report
from leancut._common.checks.verification import Verification
from leancut._graph import Graph, Names

from ..results.model import FailureModel
from ..results.outcomes import Outcomes
from .losses import ModelledNetwork, Remains

_LEAST_CHECKED = 8
_MOST_QUESTIONS = 200
_USUAL_FAILURES = 8  # in a question to an oracle without a k
_SPEED = 2  # of a step over whole arrays, against one that the budget counts
_OVERHEAD = 1000  # steps, for a scenario on any graph


class Oracle(Protocol):
    """What `FailureOracle` shows its users, which is all that the check may know of it."""

    k: int | None
    model: FailureModel

    @property
    def names(self) -> Names: ...

    def what_if(
        self, *, vertices: Any, edges: Any, groups: Any, added: Any, pairs: Any
    ) -> Outcomes: ...


class _ScenarioNetwork(ModelledNetwork):
    """Also knows added edges, and pairs where arrows count."""

    def check_scenario(self, outcomes: Outcomes, i: int) -> None:
        asked = outcomes.scenarios
        vertices, ends = asked.vertices[i], asked.edges[i]
        copies = asked.edges.holding(asked.copies)[i]
        groups = NO_INDICES if asked.groups is None else asked.groups[i]
        size = len(set(vertices.tolist())) + len(set(groups.tolist())) + sum(copies.tolist())
        if outcomes.k is not None and size >= outcomes.k:
            raise VerificationError(f"{size} things fail, but k is {outcomes.k}")
        if asked.which is not None:
            if (copies != 1).any() or self.model.weights_are_copies:
                raise VerificationError("an edge that is told from its parallel ones is one edge")
            rows = self.rows(np.column_stack([ends, asked.edges.holding(asked.which)[i]]))
        elif len(ends) and (self.model.follows_arrows or self.model.groups is not None):
            raise VerificationError("the result does not say which of any parallel edges fail")
        else:
            rows = self.rows_of_pairs(ends, copies)
        network, left = self, self.without(vertices, rows, groups)
        if asked.added is not None and len(added := asked.added[i]):
            network = self._with_edges(added)
            left = Remains(left.works, np.append(left.carries, left.works[added].all(axis=1)))
        if (joined := outcomes.connected[i]) is not None:
            u, v = asked.pairs[i].tolist()
            if joined != network._joins(left, u, v):
                truth = "parted" if joined else "joined"
                raise VerificationError(f"{self.names[u]!r} and {self.names[v]!r} are {truth}")
        network.check_lost(left, outcomes.lost.indices[i])

    def pieces(self, left: Remains) -> Integers:
        """Without sources, a piece that added edges spread over several components counts apart."""
        pieces = super().pieces(left)
        if self.sources is not None or (self.before[pieces] == self.before).all():
            return pieces
        _, first, share = np.unique(packed(pieces, self.before), True, True)
        return first[share]

    def _with_edges(self, added: Integers) -> Self:
        network = copy(self)
        network.ends = np.concatenate([self.ends, added])
        network.one_way = np.pad(self.one_way, (0, len(added)))
        return network

    def _joins(self, left: Remains, u: int, v: int) -> bool:
        network = copy(self)
        network.sources, network.at_stake = np.array([u], dtype=np.int32), np.ones(self.n, bool)
        return bool(left.works[v] and not network.lost(left)[v])


def check_outcomes(source: Graph, outcomes: Outcomes, budget: float) -> Verification:
    network = _ScenarioNetwork(source, outcomes.names, outcomes.model)
    rows = _sample(outcomes, _affordable(network, budget))
    for done, i in enumerate(rows):
        report("checking scenarios", done, len(rows))
        try:
            network.check_scenario(outcomes, i)
        except VerificationError as error:
            raise VerificationError(f"in the scenario {outcomes.titles[i]!r}, {error}") from None
    claim = (
        "each scenario has the stated outcome" + network.proviso * outcomes.model.weights_are_copies
    )
    if len(rows) == len(outcomes):
        return Verification(in_full=(claim,))
    return Verification(by_sample=(f"{claim} ({len(rows):,} of {len(outcomes):,})",))


def _affordable(network: ModelledNetwork, budget: float) -> float:
    return max(_LEAST_CHECKED, _SPEED * budget / (network.n + len(network.can_fail) + _OVERHEAD))


def _sample(outcomes: Outcomes, most: float) -> list[int]:
    """Half are those with the largest losses, and the others are drawn from the rest."""
    if len(outcomes) <= most:
        return list(range(len(outcomes)))
    order, half = np.argsort(-outcomes.losses, kind="stable"), int(most) // 2
    drawn = np.random.default_rng(0).choice(order[half:], half, replace=False)
    return sorted([*order[:half].tolist(), *drawn.tolist()])


def check_oracle(source: Graph, oracle: Oracle, budget: float) -> Verification:
    """No list of questions could cover all scenarios, so this is a sample with any budget."""
    network, names = _ScenarioNetwork(source, oracle.names, oracle.model), oracle.names
    total = int(min(_MOST_QUESTIONS, _affordable(network, budget))) if network.n else 0
    rng, most = np.random.default_rng(0), _USUAL_FAILURES if oracle.k is None else oracle.k - 1
    groups = Names(()) if oracle.model.groups is None else oracle.model.groups.names
    for done in range(total):
        report("checking scenarios", done, total)
        pair, *built = rng.integers(network.n, size=(1 + (done % 4 == 3), 2))
        failures = list(_failures_around(network, int(pair[0]), most, rng))
        scenario = {
            "vertices": [names[ends[0]] for ends in failures if len(ends) == 1],
            "edges": [(names[ends[0]], names[ends[1]]) for ends in failures if len(ends) == 2],
            "groups": groups.take(rng.permutation(len(groups))[: done % 3]),
            "added": list(map(names.take, built)),
        }
        try:
            rows = {what: [items] for what, items in scenario.items()}
            network.check_scenario(oracle.what_if(**rows, pairs=[names.take(pair)]), 0)
        except (VerificationError, InputError) as error:
            what = "the vertices {vertices}, the edges {edges} and the groups {groups}"
            what += ", and with the new edges {added}" if built else ""
            raise VerificationError(f"without {what.format(**scenario)}, {error}") from None
    return Verification(by_sample=(f"the oracle's answers are right ({total:,} scenarios)",))


def _failures_around(
    network: ModelledNetwork, centre: int, most: int, rng: np.random.Generator
) -> Iterator[tuple[int, ...]]:
    """Failures at random would seldom cut anything off. These hem in a few vertices."""
    inside = [centre]
    for _ in range(rng.integers(4)):
        inside += network.pairs.neighbours(inside[-1])[-1:] if rng.random() < 0.5 else []
    arcs = [(u, v) for u in set(inside) for v in network.pairs.neighbours(u) if v not in inside]
    for at in rng.permutation(len(arcs))[: min(most, len(arcs))].tolist():
        u, v = arcs[at]
        if rng.random() < 0.5 and v not in network.model.protected:
            yield (v,)
        elif network.can_fail[network.pairs.find(np.array([[u, v]]))[0]]:
            yield u, v
