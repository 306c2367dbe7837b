"""The worst cases once a plan is built. They are searched anew, and do not rest on the repair."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from leancut._subjects.failures.jobs.worst_failure import worst_for_model
from leancut._subjects.repair.results.repaired import with_new_edges

from .. import wording
from ..clock import Clock
from ..network import REMOVED, Network
from ..worst_cases import Case
from .plans import Plan

Size = tuple[str, int]
"""A kind, and how many of it fail."""


class Loss(NamedTuple):
    loss: Any
    is_proved: bool

    def spelled(self, network: Network) -> str:
        if self.is_proved:
            return wording.quantity(network, self.loss)
        return (
            f"at least {wording.quantity(network, self.loss)}" if self.loss else "an unknown amount"
        )


class Effect(NamedTuple):
    failures: str
    before: Loss
    after: Loss


def effects(
    network: Network, plan: Plan, cases: dict[str, list[Case]], sizes: list[Size], clock: Clock
) -> dict[Size, Effect]:
    """For those of the sizes that have a case."""
    ones = np.ones(len(plan.new.costs), dtype=np.int64)
    repaired, found = with_new_edges(network.graph, plan.new.pairs, ones), {}
    for kind, j in dict.fromkeys(sizes):
        if before := next((case for case in cases[kind] if case.failures == j), None):
            seconds = None if j == 1 else clock.share(2)
            after = worst_for_model(repaired, network.model_of(kind), j, REMOVED[kind], seconds)
            found[kind, j] = Effect(
                wording.so_many(network, kind, j),
                Loss(before.outage.loss if before.outage else 0, before.is_proved),
                Loss(after.loss, after.exact),
            )
    return found
