"""The worst case for each number of failures, as far as a time limit lets it be proved."""

from __future__ import annotations

from collections.abc import Sequence
from time import monotonic
from typing import Any, NamedTuple

from leancut._subjects.failures.jobs.search import GUESSING_SHARE, FailureSearch
from leancut._subjects.failures.results.failed import Failed

from .network import REMOVED, Network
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
    searches = {
        kind: FailureSearch(network.graph, network.model_of(kind), REMOVED[kind]) for kind in most
    }
    for kind in filter(most.get, most):
        searches[kind].solve(1)  # in linear time
        for spot in examples[kind]:
            searches[kind].expect(spot.loss, spot.failed.elements(network.graph))
    end = monotonic() + seconds
    _prove(searches, most, monotonic() + (1 - GUESSING_SHARE) * seconds)
    unproved = {
        kind: j for kind in most for j in _numbers(most[kind]) if not searches[kind].is_proved(j)
    }
    for done, (kind, j) in enumerate(unproved.items()):
        searches[kind].guess(j, _share(end, len(unproved) - done))
    return {
        kind: [_case(network, searches[kind], j) for j in _numbers(most[kind])] for kind in most
    }


def _numbers(most: int) -> Sequence[int]:
    return range(1, most + 1) if most <= _ROWS else [*range(1, _ROWS - 1), most]


def _share(deadline: float, among: int) -> float:
    """The deadline for the next of so many tasks."""
    return (now := monotonic()) + (deadline - now) / among


def _prove(searches: dict[str, FailureSearch], most: dict[str, int], deadline: float) -> None:
    """Proofs for few failures matter most. After one has failed, the later ones would too."""
    tasks = sorted((j, kind) for kind in most for j in _numbers(most[kind]))
    while tasks:
        j, kind = tasks.pop(0)
        until = _share(deadline, 1 + any(other != kind for _, other in tasks))
        if not (searches[kind].is_proved(j) or searches[kind].solve(j, until)):
            tasks = [task for task in tasks if task[1] != kind]


def _case(network: Network, search: FailureSearch, j: int) -> Case:
    failure, spot = search.failure(j), None
    if failure.loss:
        failed = Failed(failure.edge_ids, failure.vertex_ids, failure.group_ids)
        trials = Trials(network, *failed)
        spot = trials.spot(trials.fail(*failed), failed.size)
    bound, most = failure.upper_bound, search.most_loss()
    tells = not failure.exact and bound < min(most, max(most / 2, 2 * failure.loss))
    return Case(j, spot, failure.exact, bound if tells else None)
