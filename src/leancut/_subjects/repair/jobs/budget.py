"""The candidates that leave the least exposed for some money, and of such plans the cheapest."""

from __future__ import annotations

from dataclasses import replace
from math import frexp, inf
from typing import Any, NamedTuple

import numpy as np

from leancut._base.arrays import Integers, Mask, Weights
from leancut._base.wording import amount
from leancut._graph.weights import are_real

from ..results.choice import fits
from ..results.cuts import Cuts
from . import highs
from .clock import Clock
from .costs import in_working_units, proves, sum_of
from .cover import VIOLATION, Cover, fresh_keys, row_keys
from .digits import cheapest_by_digits
from .highs import Floats, Program
from .search import Outcome, cheapest_plan, in_money
from .weak_cuts import After, Sweep, exposed, exposing_cuts

_ROUNDS = 30  # of the relaxation
_ROWS_PER_ROUND = 30_000
_LIMIT_BITS = 20  # so few that the solver cannot misjudge a sum


class Purchase(NamedTuple):
    outcome: Outcome
    exposed: Integers
    """The places of the targets that it leaves exposed."""
    exposed_bound: float
    """It is infinite if no plan leaves less."""


class BudgetSearch:
    """Behind the cover's columns comes a waiver for each exposed target, which meets all its rows.

    A plan is a mask of both. Rows and the best plan are kept from one budget to the next larger.
    """

    def __init__(self, cover: Cover, targets: Integers) -> None:
        from scipy.sparse import csr_array

        self._cover, self._targets, self._count = cover, targets, len(cover.costs)
        self._is_target = np.bincount(targets, minlength=cover.network.n) > 0
        self._importance = importance = cover.network.importance[targets]
        units, self._unit = in_working_units(importance, sum_of(importance))
        self._exposure = np.pad(units, (self._count, 0))
        self._costs = np.pad(cover.costs, (0, len(targets)))
        self._best = np.arange(len(self._costs)) >= self._count
        self._rows: Any = csr_array((0, len(self._costs)))
        self._demands: Floats = np.empty(0)
        self._salt = np.random.PCG64(0).random_raw(len(self._costs))
        self._keys, self._budget = self._salt[:0], 0.0

    def within(self, budget: float, clock: Clock) -> Purchase:
        self._budget = budget
        with clock.speaking():
            least = self._minimise(self._exposure, self._costs, budget, clock.share(0.7))
            if self._best[self._count :].any():
                most = sum_of(self._exposure[self._best])
                bound = self._minimise(self._costs, self._exposure, most, clock)
                outcome = Outcome(self._chosen(), bound)
            else:
                outcome = cheapest_plan(self._cover, clock)
                self._offer(np.isin(self._cover.offers, outcome.chosen))
                outcome = outcome._replace(chosen=self._chosen())
        if least < inf:
            least = in_money(least, self._unit, self._importance)
        return Purchase(outcome, self._targets[self._best[self._count :]], least)

    def _chosen(self) -> Integers:
        return self._cover.offers[self._best[: self._count]]

    def _minimise(self, objective: Weights, weights: Weights, most: float, clock: Clock) -> float:
        """While the weights add up to `most` or less. Returns the bound, as an `Outcome` has it."""
        from scipy.sparse import csr_array, vstack

        if not (ceiling := sum_of(objective[self._best])):
            return inf
        costs, unit = in_working_units(objective, ceiling)
        limits, demands = _limit_row(weights, most)
        self._relax(costs, limits, demands, clock)
        bound, needs_digits = 0.0, False
        while not proves(bound, costs[self._best]) and clock.has_time():
            self._tell(clock, in_money(bound, unit, objective), sum_of(objective[self._best]))
            rows = vstack([self._rows, limits], format="csr")
            used = np.flatnonzero(self._best | (self._rows.sum(axis=0) > 0))
            program = costs[used], rows[:, used], np.append(self._demands, demands)
            solve = cheapest_by_digits if needs_digits else highs.cheapest
            search = solve(*program, self._best[used], clock)
            bound, is_valid = max(bound, search.bound), False
            for found in search.found[-3:]:
                plan = np.zeros(len(costs), dtype=bool)
                plan[used] = found
                self._offer(plan[: self._count])
                is_valid = not self._add_exposing(plan)
                if not fits(weights[plan], most):  # by less than the row of the limit can tell
                    is_valid, heavy = False, plan & (weights > 0)
                    limits = vstack([limits, csr_array(-heavy[None].astype(float))], format="csr")
                    demands = np.append(demands, 1 - heavy.sum())
            if not search.is_finished or (is_valid and needs_digits):
                break
            needs_digits |= is_valid
        return inf if proves(bound, costs[self._best]) else in_money(bound, unit, objective)

    def _relax(self, costs: Weights, limit: Any, demand: Floats, clock: Clock) -> None:
        """Finds rows cheaply, and a first plan."""
        program, known = Program.for_costs_up_to(costs.max()), 0
        program.add_columns(costs)
        program.add_rows(limit, demand)
        shares, clock = np.zeros(len(costs)), clock.share(0.5)
        for turn in range(_ROUNDS):
            self._add_violated(shares, clock)
            if turn and known == len(self._demands):
                break
            program.add_rows(self._rows[known:], self._demands[known:])
            known = len(self._demands)
            if not clock.has_time() or (found := program.relaxed(clock)) is None:
                break
            shares = found[0]
        self._offer(self._rounded(shares[: self._count]))

    def _rounded(self, shares: Floats) -> Mask:
        """The largest shares that the budget pays for."""
        chosen, left = np.zeros(self._count, dtype=bool), self._budget
        for column in np.argsort(-shares, kind="stable")[: np.count_nonzero(shares > 0.01)]:
            if self._costs[column] <= left:
                chosen[column], left = True, left - self._costs[column].item()
        return chosen

    def _add_violated(self, shares: Floats, clock: Clock) -> None:
        network, found = self._cover.network, []
        targets = self._targets[shares[self._count :] < 1 - VIOLATION]
        for case in network.all_cases():
            if clock.has_time():
                sweep = Sweep(network, case, self._cover.pairs, shares[: self._count])
                found.append(sweep.run(targets, After.GO_ON, effort=20))
        self._add_rows(Cuts.joined(found), targets, shares)

    def _add_exposing(self, plan: Mask) -> bool:
        """False if the plan leaves only those exposed that it waives."""
        targets = self._targets[~plan[self._count :]]
        cuts = exposing_cuts(self._cover.network, self._cover.pairs[plan[: self._count]], targets)
        self._add_rows(cuts, targets, plan.astype(float))
        return bool(len(cuts))

    def _add_rows(self, cuts: Cuts, targets: Integers, shares: Floats) -> None:
        """The violated ones, for the targets of the cuts and for others on their sides."""
        from scipy.sparse import csr_array, hstack, vstack

        if not len(cuts):
            return
        order = np.argsort(sizes := cuts.sizes(), kind="stable")
        small = cuts.take(order[sizes[order].cumsum() <= 100 * _ROWS_PER_ROUND])
        _, rows, demands = listed = self._cover.rows_of(small)
        keys = row_keys(rows, demands, self._salt) + listed[0].sizes().astype(np.uint64)
        small = listed[0].take(fresh_keys(keys, keys[:0]))
        members = small.members(targets)
        shared = small.take(members.owners()[:_ROWS_PER_ROUND])
        shared = replace(shared, targets=members.items[:_ROWS_PER_ROUND].astype(np.int32))
        for part in (cuts, shared):
            part, rows, demands = self._cover.rows_of(part)
            entries = demands, self._targets.searchsorted(part.targets), np.arange(len(part) + 1)
            waivers = csr_array(entries, shape=(len(part), len(self._targets)))
            rows = hstack([rows, waivers], format="csr")
            short = np.flatnonzero(rows @ shares < demands - VIOLATION)
            keys = row_keys(rows[short], demands[short], self._salt)
            fresh = fresh_keys(keys, self._keys)
            self._keys = np.append(self._keys, keys[fresh])
            self._rows = vstack([self._rows, rows[short[fresh]]], format="csr")
            self._demands = np.append(self._demands, demands[short[fresh]])

    def _offer(self, chosen: Mask) -> None:
        cover = self._cover
        if not fits(cover.costs[chosen], self._budget):
            return
        is_left = exposed(cover.network, cover.pairs[chosen], self._is_target)
        plan = np.append(chosen, is_left[self._targets])
        (old, old_cost), (new, new_cost) = (
            (self._exposure[each], sum_of(self._costs[each])) for each in (self._best, plan)
        )
        if fits(new, sum_of(old)) and (new_cost < old_cost or not fits(old, sum_of(new))):
            self._best = plan

    def _tell(self, clock: Clock, bound: float, value: float) -> None:
        left = sum_of(self._importance[self._best[self._count :]])
        cost = sum_of(self._costs[self._best])
        clock.announce(f"the best costs {amount(cost)}, leaves {amount(left)}", value, bound)


def _limit_row(weights: Weights, most: float) -> tuple[Any, Floats]:
    """In small whole numbers, rounded so that every plan within the limit meets it."""
    from scipy.sparse import csr_array

    exponent = frexp(most)[1] - _LIMIT_BITS
    if not are_real(weights):
        exponent = max(exponent, 0)
    with np.errstate(over="ignore"):
        row = np.floor(np.minimum(np.ldexp(weights * 1.0, -exponent), 2.0 ** (_LIMIT_BITS + 1)))
    return csr_array(-row[None]), -np.floor(np.ldexp([float(most)], -exponent) * (1 + 1e-12))
