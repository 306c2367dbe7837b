"""The best new links for some budgets, and the plan that the report puts forward."""

from __future__ import annotations

from dataclasses import replace
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from leancut._base.arrays import Indices
from leancut._base.errors import InputError
from leancut._graph.weights import total
from leancut._subjects.edge_cuts.jobs.cut_tree import gomory_hu_tree
from leancut._subjects.failures.results.model import FailureModel
from leancut._subjects.repair.jobs import clock as repair_clock
from leancut._subjects.repair.jobs.offers import require_enough
from leancut._subjects.repair.jobs.planner import Planner
from leancut._subjects.repair.jobs.weak_cuts import exposed
from leancut._subjects.repair.results.augmentation import Augmentation
from leancut._subjects.repair.results.choice import Priced

from ..clock import Clock
from ..network import Network
from .districts import Districts
from .offers import Offers, given_offers, short_offers

_BUDGETS = 0.03, 0.1, 0.25, 0.5  # as shares of what the whole repair costs
_MOST_STEPS = 5_000_000
FEW = 10  # links, up to which the whole repair is put forward


class Plan(NamedTuple):
    new: Priced
    cost: Any
    exposed: Indices
    loss: Any
    """The importance of `exposed`."""
    is_proved: bool


class Repair:
    """Against any k - 1 failed links. What has no source even now is left as it is.

    Without sources, a node in the core of each piece stands in for one.
    """

    def __init__(
        self, network: Network, k: int, given: Priced | None, budget: float | None, clock: Clock
    ) -> None:
        self.k, self.budget, self._network = k, budget, network
        self._planner = Planner(network.graph, k, "edges", self._model())
        own = self._planner.network
        is_weak = exposed(own, own.edges[:0], np.bincount(own.sources, minlength=own.n) == 0)
        before = np.sort(own.order[is_weak & own.is_target])
        self._is_weak = is_weak[own.place] & network.is_served
        self.offers: Offers = (
            short_offers(network, k, self._is_weak) if given is None else given_offers(given)
        )
        pairs, costs = self.offers.priced.pairs, self.offers.priced.costs
        nothing = Plan(Priced(pairs[:0], costs[:0]), 0, before, network.model.loss(before), True)
        plans = self._plans(clock) if len(pairs) and len(before) else []
        self.is_finished = all(plan.is_proved for plan in plans)
        self.curve = _frontier([nothing, *plans])
        """By rising cost and falling exposure. The first adds nothing."""

    @property
    def chosen(self) -> Plan:
        """The best within the budget. Without one, all if that is little, or half the gain."""
        if self.budget is not None:
            return [plan for plan in self.curve if plan.cost <= self.budget * (1 + 1e-12)][-1]
        first, last = self.curve[0], self.curve[-1]
        if len(last.new.costs) <= FEW:
            return last
        return next(plan for plan in self.curve if 2 * plan.loss <= first.loss + last.loss)

    def benefits(self, plan: Plan) -> list[Any] | None:
        """What would be exposed again without each link. None where that takes too long."""
        own, pairs = self._planner.network, plan.new.pairs
        if len(pairs) * self._network.graph.m > _MOST_STEPS:
            return None
        is_saved = np.isin(own.order, np.setdiff1d(self.curve[0].exposed, plan.exposed))
        others = (own.place[np.delete(pairs, i, axis=0)] for i in range(len(pairs)))
        return [
            self._network.model.loss(own.order[exposed(own, rest, is_saved)]) for rest in others
        ]

    def guessed_benefits(self, plan: Plan) -> list[float]:
        """Only good for ordering the links."""
        return list(Districts(self._network, self._is_weak, plan.new).gains.tolist())

    def _model(self) -> FailureModel:
        network, model = self._network, self._network.model
        importance = network.is_served * (1 if model.importance is None else model.importance)
        sources = self._cores() if model.sources is None else model.sources
        return replace(model, importance=importance, sources=sources)

    def _cores(self) -> Indices:
        """In each piece, a node of the heaviest part that k - 1 links cannot split."""
        network, graph = self._network, self._network.graph
        part = gomory_hu_tree(network.by_failures(self.k), self.k).components(self.k).labels
        degree = np.bincount(graph.edges.ravel(), minlength=graph.n)
        order = np.lexsort((-degree, -np.bincount(part, network.worth)[part]))
        return np.sort(order[np.unique(network.component[order], True)[1]]).astype(np.int32)

    def _plans(self, clock: Clock) -> list[Plan]:
        planner, priced = self._planner, self.offers.priced
        try:
            require_enough(planner.network, self._network.graph.names, priced, None)
        except InputError:
            most = planner.within([total(priced.costs)], priced, _share(clock, 3))
        else:
            most = planner.with_offers(priced, _share(clock, 3))
        budgets = {share * most.cost for share in _BUDGETS}
        if self.budget is not None:
            budgets.add(min(self.budget, most.cost))
        budgets = {budget for budget in budgets if priced.costs.min() <= budget < most.cost}
        smaller = planner.within(sorted(budgets), priced, _share(clock, 1)).curve if budgets else ()
        *plans, whole = map(self._plan, (*smaller, most))
        for i, (budget, plan) in enumerate(zip(sorted(budgets), plans, strict=True)):
            if not plan.is_proved:
                plans[i] = min(plan, self._part(whole, budget), key=attrgetter("loss", "cost"))
        return [*plans, whole]

    def _part(self, whole: Plan, budget: float) -> Plan:
        """Its links are a guess, but what they leave exposed is exact."""
        order = Districts(self._network, self._is_weak, whole.new).by_value()
        taken = np.sort(order[np.cumsum(whole.new.costs[order]) <= budget])
        new, own = Priced(whole.new.pairs[taken], whole.new.costs[taken]), self._planner.network
        left = np.sort(own.order[exposed(own, own.place[new.pairs], own.is_target)])
        return Plan(new, total(new.costs), left, self._network.model.loss(left), False)

    def _plan(self, found: Augmentation) -> Plan:
        left = np.sort(found.names.indices(list(found.exposed_vertices)))
        new = Priced(found.edge_indices, found.costs)
        return Plan(new, found.cost, left, self._network.model.loss(left), found.exact)


def _share(clock: Clock, among: int) -> repair_clock.Clock:
    return repair_clock.Clock(clock.share(among))


def _frontier(plans: list[Plan]) -> list[Plan]:
    kept = plans[:1]
    for plan in sorted(plans[1:], key=lambda plan: (plan.cost, plan.loss)):
        if plan.loss < kept[-1].loss:
            kept.append(plan)
    return kept
