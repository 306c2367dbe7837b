"""Checks what a failure loses, and that no other loses more."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations, islice

import numpy as np

from leancut import _core
from leancut._base.arrays import Integers, Lists
from leancut._base.errors import VerificationError
from leancut._base.wording import amount
from leancut._common.checks.pairs import differ, slack_of
from leancut._common.checks.verification import Verification
from leancut._graph import Graph

from ..results.edge_places import places_of
from ..results.failed import what_may_fail
from ..results.failure import Failure
from .losses import ModelledNetwork
from .trials import SAMPLE, Batch, Trials, not_proved


def check_failure(source: Graph, failure: Failure, budget: float) -> Verification:
    network = ModelledNetwork(source, failure.graph.names, failure.model)
    rows, j = _checked_rows(network, failure), failure.j
    checked = Verification(in_full=("the failure loses the stated vertices",))
    if failure.rank is not None:
        return checked
    if failure.upper_bound < failure.loss - slack_of(network.importance):
        raise VerificationError(f"the upper bound is below the loss of {amount(failure.loss)}")

    def claim(most: int) -> str:
        allowed = what_may_fail(most, failure.remove, failure.model)
        return f"no failure of {allowed} loses more than {amount(failure.upper_bound)}"

    trials = Trials(network, j, failure.remove)
    most = trials.most_within(j, budget / trials.steps)
    _rule_out(trials, trials.all_up_to(most), failure.upper_bound)
    checked += Verification(in_full=(claim(most) + network.proviso,))
    if most == j:
        return checked
    own = set(trials.elements_of(rows, failure.vertex_ids, failure.group_ids).tolist()) - {-1}
    affordable = max(3, int(SAMPLE * budget / trials.steps))
    exchanges = islice(combinations(own, min(len(own), j - 1)), affordable)
    _rule_out(trials, trials.batches(exchanges, True), failure.upper_bound)
    tried = "only exchanges of one stated failure were tried"
    gap = not_proved(claim(j) + network.proviso, tried, trials.searches(j) * trials.steps)
    return checked + gap


def _checked_rows(network: ModelledNetwork, failure: Failure) -> Integers:
    """The edges that are down, if the failure is allowed and loses what it states."""
    edges, vertices, groups = failure.edge_ids, failure.vertex_ids, failure.group_ids
    if (size := len(edges) + len(vertices) + len(groups)) > failure.j:
        raise VerificationError(f"{size} things fail, but j is {failure.j}")
    if failure.remove != "both" and len(vertices if failure.remove == "edges" else edges):
        raise VerificationError(f"only {failure.remove} may fail")
    if failure.model.is_extended:
        rows = network.rows(places_of(failure.graph, edges))
    else:
        rows = network.rows_of_pairs(failure.graph.edges[edges], np.ones(len(edges), int))
    network.check_lost(network.without(vertices, rows, groups), failure.lost_ids)
    loss = network.importance[failure.lost_ids].sum().item()
    if differ(failure.loss, loss, slack_of(network.importance)):
        raise VerificationError(f"the loss is {amount(loss)}, not {amount(failure.loss)}")
    if (sources := network.sources) is not None:
        left = network.before[np.setdiff1d(sources, vertices)]
        if not np.isin(network.before[sources], left).all():
            raise VerificationError("every source of a component fails")
    return rows


def _rule_out(trials: Trials, batches: Iterable[Batch], bound: float) -> None:
    network = trials.network
    for batch in batches:
        at, last = _core.worst_last_failure(trials.arrays, *batch)
        if at < 0:
            continue
        rival = Lists(*batch.sets)[at].tolist() + ([last] if last >= 0 else [])
        if (loss := network.loss(trials.remains(rival))) > bound + 2 * slack_of(network.importance):
            raise VerificationError(f"the failure of {trials.spell(rival)} loses {amount(loss)}")
