"""All that a report finds out about a network, within one time limit."""

from __future__ import annotations

from itertools import chain
from typing import NamedTuple

import numpy as np

from leancut._base.arrays import Reals
from leancut._graph.checks import whole_bound
from leancut._subjects.repair.results.choice import Priced
from leancut._subjects.risk.jobs.risk import risk_for_model

from .clock import Clock
from .findings import Findings
from .network import Network
from .rankings import Rankings
from .repair.plans import Repair
from .repair.section import RepairSection
from .worst_cases import leading_case, worst_cases

_FAILURES_BESIDE_CAPACITIES = 3  # there, k is no number of failures
_MOST_REPAIRED = 2  # failed links. A network that needs more to do harm gets no repair.
_TOLERANCE = 0.02


class Request(NamedTuple):
    k: float
    seconds: float | None
    probabilities: Reals | None
    """By element, as in `Failed.elements`."""
    candidates: Priced | None
    budget: float | None


class Study:
    def __init__(self, network: Network, request: Request) -> None:
        self.network, self.request = network, request
        self.most = _most_failures(network, request.k)
        clock, fails = Clock(request.seconds), request.probabilities
        later = 1 + (fails is not None)
        self.rankings = Rankings(network, self.most, clock.part(2 + later))
        self.cases = worst_cases(network, self.most, self.rankings, clock.part(1 + later))
        self.findings = Findings(network, self.cases)
        self.risk = None
        if fails is not None:
            seconds = None if request.seconds is None else clock.share(2)
            self.risk = risk_for_model(network.graph, network.model, fails, _TOLERANCE, seconds, 0)
        self.repair = self._repair(clock)

    @property
    def is_proved(self) -> bool:
        cases, lists = chain(*self.cases.values()), chain(*self.rankings.lists.values())
        return all(case.is_proved for case in cases) and all(each.is_proved for each in lists)

    def _repair(self, clock: Clock) -> RepairSection | None:
        """Against the fewest failed links that do harm."""
        case, request = leading_case(self.cases["link"]), self.request
        if case is None or case.failures > _MOST_REPAIRED:
            return None
        asked = request.candidates, request.budget
        repair = Repair(self.network, case.failures + 1, *asked, clock.part(1.2))
        return RepairSection(self.network, repair, self.cases, self.findings.first, clock)


def _most_failures(network: Network, k: float) -> dict[str, int]:
    """Of links and of nodes. Unless failed nodes count, it takes two that work for a loss."""
    has_capacities = network.graph.weights is not None
    most = _FAILURES_BESIDE_CAPACITIES if has_capacities else whole_bound(k) - 1
    links = int(np.count_nonzero(network.can_fail))
    nodes = network.graph.n - (0 if network.model.count_failed else 2)
    return {"link": min(most, max(links, 1)), "node": min(most, max(nodes, 1))}
