"""The worst case for each number of failures, as far as a time limit lets it be proved."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from leancut._subjects.failures.jobs.search import GUESSING_SHARE, FailureSearch
from leancut._subjects.failures.results.failed import Failed

from .clock import Clock
from .network import REMOVED, Network, Outage
from .rankings import Rankings

_ROWS = 12


class Case(NamedTuple):
    failures: int
    """At most so many fail."""
    outage: Outage | None
    """The worst that was found. None if that cuts off nothing of any importance."""
    is_proved: bool
    upper_bound: Any = None
    """On the loss, where there is no proof. None if it says little."""


def leading_case(cases: list[Case]) -> Case | None:
    """That of the fewest failures that do harm."""
    return next((case for case in cases if case.outage), None)


def worst_cases(
    network: Network, most: dict[str, int], rankings: Rankings, clock: Clock
) -> dict[str, list[Case]]:
    """For links and for nodes, by rising number. No ranked failure is worse than its case."""
    searches = {
        kind: FailureSearch(network.graph, network.model_of(kind), REMOVED[kind]) for kind in most
    }
    for kind in filter(most.get, most):
        searches[kind].solve(1)  # in linear time
        for failed, lost, _ in rankings.outages(kind):
            searches[kind].expect(int(network.worth[lost].sum()), failed.elements(network.graph))
    _prove(searches, most, clock.part(1 / (1 - GUESSING_SHARE)))
    unproved = {
        kind: j for kind in most for j in _numbers(most[kind]) if not searches[kind].is_proved(j)
    }
    for done, (kind, j) in enumerate(unproved.items()):
        searches[kind].guess(j, clock.part(len(unproved) - done).deadline)
    return {
        kind: [_case(network, searches[kind], j) for j in _numbers(most[kind])] for kind in most
    }


def _numbers(most: int) -> Sequence[int]:
    return range(1, most + 1) if most <= _ROWS else [*range(1, _ROWS - 1), most]


def _prove(searches: dict[str, FailureSearch], most: dict[str, int], clock: Clock) -> None:
    """Proofs for few failures matter most. After one has failed, the later ones would too."""
    tasks = sorted((j, kind) for kind in most for j in _numbers(most[kind]))
    while tasks:
        j, kind = tasks.pop(0)
        until = clock.part(1 + any(other != kind for _, other in tasks)).deadline
        if not (searches[kind].is_proved(j) or searches[kind].solve(j, until)):
            tasks = [task for task in tasks if task[1] != kind]


def _case(network: Network, search: FailureSearch, j: int) -> Case:
    failure, outage = search.failure(j), None
    if failure.loss:
        outage = network.outage(Failed(failure.edge_ids, failure.vertex_ids, failure.group_ids))
    bound, most = failure.upper_bound, search.most_loss()
    tells = not failure.exact and bound < min(most, max(most / 2, 2 * failure.loss))
    return Case(j, outage, failure.exact, bound if tells else None)
