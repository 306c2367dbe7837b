"""The worst case for each number of failures, as far as a time limit lets it be proved."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from time import monotonic
from typing import Any, NamedTuple

import numpy as np

from .._arrays import Indices, distinct
from .._jobs.failures import search_failure
from .network import Network
from .trials import Trials, WeakSpot

_ROWS = 12


class Case(NamedTuple):
    failures: int
    """At most so many fail."""
    spot: WeakSpot | None
    """The worst that was found. None if that cuts off nothing of any importance."""
    is_proved: bool
    upper_bound: Any = None
    """On the loss, where there is no proof. None if it says little."""


def worst_cases(
    network: Network, most: dict[str, int], examples: dict[str, list[WeakSpot]], seconds: float
) -> dict[str, list[Case]]:
    """For links and for nodes, by rising number. None of the `examples` is worse than its case."""
    series = {kind: _Series(network, kind, examples[kind]) for kind in most}
    for kind in filter(most.get, most):
        series[kind].extend(1, inf)  # in linear time
    deadline = monotonic() + seconds
    numbers = sorted({j for kind in most for j in _numbers(most[kind])})
    tasks = [(j, kind) for j in numbers for kind in most if 1 < j <= most[kind]]
    for done, (j, kind) in enumerate(tasks):
        # Proofs for few failures matter most. After one has failed, the later ones would too.
        left = len(tasks) - done
        shares = min(left, 2) if series[kind].is_proved() else left
        series[kind].extend(j, (deadline - monotonic()) / shares)
    return {kind: series[kind].cases() for kind in most}


def _numbers(most: int) -> Sequence[int]:
    return range(1, most + 1) if most <= _ROWS else [*range(1, _ROWS - 1), most]


class _Series:
    """The cases of one kind. What fewer failures can do, more can do too."""

    def __init__(self, network: Network, kind: str, examples: list[WeakSpot]) -> None:
        self.network, self.removes_nodes = network, kind == "node"
        self.copies = network.copies()
        self.known = [spot._replace(size=self._failures(spot)) for spot in examples]
        losable = network.losable()
        self.most_worth = int(network.worth[losable].sum())
        self.most_loss = network.stakes.loss(losable)
        self.found: list[Case] = []

    def is_proved(self) -> bool:
        return all(case.is_proved for case in self.found)

    def extend(self, j: int, seconds: float) -> None:
        is_proved, bound = False, self.most_loss
        if seconds > 0 and not self._takes_all(self._best(j)):
            is_proved, bound = self._search(j, seconds)
        if not is_proved and not self._takes_all(self._best(j)):
            self._combine(j)
        best = self._best(j)
        self.found.append(Case(j, best, is_proved or self._takes_all(best), bound))

    def cases(self) -> list[Case]:
        """With what the searches for other numbers have shown."""
        cases, bound, proved_worth = [], self.most_loss, None
        for case in reversed(self.found):
            spot = self._best(case.failures)
            worth, bound = spot.worth if spot else 0, min(bound, case.upper_bound)
            loss = self.network.stakes.loss(spot.lost) if spot else 0
            meets_bound = isinstance(loss, int) and loss >= bound  # floats may be rounded to it
            if is_proved := case.is_proved or meets_bound or worth == proved_worth:
                proved_worth = worth
            tells = not is_proved and bound < min(self.most_loss, max(self.most_loss / 2, 2 * loss))
            cases.append(Case(case.failures, spot, is_proved, bound if tells else None))
        return cases[::-1]

    def _search(self, j: int, seconds: float) -> tuple[bool, Any]:
        network, limit = self.network, None if seconds == inf else seconds
        failure = search_failure(network.counted, j, self.removes_nodes, network.stakes, limit)
        if failure.loss:
            self._learn([(distinct(failure.edge_ids), failure.vertex_ids)])
        return failure.exact, failure.upper_bound

    def _combine(self, j: int) -> None:
        """Tries two known failures at once, which a search that was cut short may not have."""
        pairs = [(a, b) for a in self.known if (b := self._best(j - a.size))]
        if pairs:
            self._learn(
                [(np.union1d(a.links, b.links), np.union1d(a.nodes, b.nodes)) for a, b in pairs]
            )

    def _learn(self, failures: list[tuple[Indices, Indices]]) -> None:
        """Keeps the worst of these failures of links and nodes."""
        trials = Trials(self.network, *map(np.concatenate, zip(*failures, strict=True)))
        worst = max((trials.fail(*failure) for failure in failures), key=lambda trial: trial.worth)
        if worst.worth:
            spot = trials.spot(worst, 0)
            self.known.append(spot._replace(size=self._failures(spot)))

    def _best(self, j: float) -> WeakSpot | None:
        """Of equal losses, that of the fewest failures."""
        within = [spot for spot in self.known if spot.size <= j]
        return max(within, key=lambda spot: (spot.worth, -spot.size), default=None)

    def _takes_all(self, spot: WeakSpot | None) -> bool:
        return (spot.worth if spot else 0) == self.most_worth

    def _failures(self, spot: WeakSpot) -> int:
        return int(self.copies[spot.links].sum()) + len(spot.nodes)
