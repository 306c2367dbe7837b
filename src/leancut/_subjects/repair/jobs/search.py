"""The cheapest candidates that leave nothing exposed."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from math import ceil, inf
from time import monotonic
from typing import NamedTuple

import numpy as np

from leancut._base.arrays import Integers, Mask, Weights
from leancut._base.wording import amount
from leancut._graph.weights import are_real

from ..results.certificate import Certificate
from . import highs
from .clock import Clock
from .costs import ROUNDING, in_working_units, proves, sum_of
from .cover import Cover
from .digits import cheapest_by_digits
from .highs import Floats
from .relaxation import Relaxation

_ROUNDS = 60  # of the relaxation, before whole plans are searched
_FEW_ROUNDS = 8
_WINDOW = 600  # the columns that are chosen again at a time
_NODES_PER_WINDOW = 200
_IMPROVEMENTS = 3  # passes over all regions
_MARGIN = 1e-9  # by which a certificate must clear a whole number to count as above it


class Outcome(NamedTuple):
    chosen: Integers
    """Places among the candidates."""
    bound: float
    """On the cost. It is infinite if the plan is proved the best."""
    certificate: Certificate | None = None
    is_certified: bool = False
    """Whether all of the bound can be checked."""


def cheapest_plan(
    cover: Cover, clock: Clock, floor: float = 0, is_thorough: bool = True
) -> Outcome:
    """All candidates together must be enough. A plan at the `floor` is known to be the best.

    Only a thorough search goes on until its plan is proved.
    """
    with clock.speaking():
        return PlanSearch(cover, clock, floor).run(is_thorough)


class PlanSearch:
    def __init__(self, cover: Cover, clock: Clock, floor: float) -> None:
        self._cover, self._clock = cover, clock
        cover.seed()
        # However much the forced candidates cost, they do not blur the choice among the others.
        self._forcing, is_forced = cover.forcing()
        self._base, costs = sum_of(cover.costs[is_forced]), np.where(is_forced, 0, cover.costs)
        start = monotonic()
        self._best = cover.completed(is_forced, costs)
        self._completion_seconds = monotonic() - start
        self._costs, self._unit = costs, Fraction(1)
        if ceiling := sum_of(costs[self._best]):
            self._costs, self._unit = in_working_units(costs, ceiling)
        self._bound = max(floor - self._base, 0) / self._unit if floor else 0.0
        self._tell()

    def run(self, is_thorough: bool) -> Outcome:
        if self._is_done():
            return self._outcome(np.zeros(0), 0)
        clock, relaxation = self._clock, Relaxation(self._cover, self._costs, self._best)
        clock = self._clock = clock.ahead(self._completion_seconds)
        relaxation.tighten(clock.share(0.55), _ROUNDS if is_thorough else _FEW_ROUNDS)
        self._raise_bound(relaxation.dual.bound)
        if clock.has_time():
            self._round(relaxation.shares)
        if not self._is_done() and clock.has_time(2 * relaxation.round_seconds):
            self._round(relaxation.dive(clock.share(0.5)))
        self._raise_bound(relaxation.dual.bound)
        if is_thorough:
            for turn in range(_IMPROVEMENTS):
                self._improve(relaxation, turn)
            self._branch(relaxation)
        return self._outcome(relaxation.dual.prices, relaxation.dual.bound)

    def _improve(self, relaxation: Relaxation, turn: int) -> None:
        """Chooses again among the promising columns of one region after another."""
        cover, clock, reduced = self._cover, self._clock, relaxation.dual.reduced_costs
        is_open = self._open(relaxation)
        if self._is_done() or not clock.has_time() or is_open.sum() < 2 * _WINDOW:
            return
        near = np.argsort(reduced, kind="stable")[: 3 * np.count_nonzero(self._best)]
        is_promising = self._best | (relaxation.shares > 0)
        is_promising[near[is_open[near]]] = True
        columns = np.flatnonzero(is_promising)
        columns = columns[_by_region(cover.pairs[columns], cover.network.n, turn)]
        rows = np.union1d(relaxation.rows, np.flatnonzero(cover.is_cut))
        matrix, plan = cover.rows[rows][:, columns].tocsc(), self._best[columns]
        lacking, costs = cover.demands[rows] - matrix @ plan, self._costs[columns]
        excess = np.abs(plan - relaxation.shares[columns]) * costs
        windows = [slice(i, i + _WINDOW) for i in range(0, len(columns), _WINDOW)]
        for window in sorted(windows, key=lambda part: -excess[part].sum()):
            if excess[window].sum() < 1e-6 * costs.max() or not clock.has_time():
                break
            part, known = matrix[:, window], plan[window]
            demands = lacking + part @ known
            unmet = np.flatnonzero(demands > 0)
            program = costs[window], part.tocsr()[unmet], demands[unmet], known
            if found := highs.cheapest(*program, clock.share(0.1), _NODES_PER_WINDOW).found:
                plan[window], lacking = found[-1], demands - part @ found[-1]
        chosen = np.zeros(len(is_open), dtype=bool)
        chosen[columns] = plan
        self._offer(cover.completed(chosen, np.maximum(reduced, 0)))

    def _branch(self, relaxation: Relaxation) -> None:
        """Solves in whole numbers on the known rows, and again if that violates others."""
        cover, needs_digits = self._cover, False
        while not self._is_done() and self._clock.has_time(2 * relaxation.round_seconds):
            columns = np.flatnonzero(self._open(relaxation))
            rows = np.flatnonzero(cover.is_cut)
            rows = np.union1d(rows, np.flatnonzero(relaxation.dual.prices))
            program = self._costs[columns], cover.rows[rows][:, columns], cover.demands[rows]
            solve = cheapest_by_digits if needs_digits else highs.cheapest
            search = solve(*program, self._best[columns], self._clock)
            self._raise_bound(search.bound)
            is_valid = False
            for found in search.found[-5:] if self._clock.has_time() else search.found[-1:]:
                chosen = np.zeros(len(self._costs), dtype=bool)
                chosen[columns] = found
                is_valid = not cover.add_violated(chosen.astype(float))
                self._offer(cover.completed(chosen, self._costs))
            if not search.is_finished or (is_valid and needs_digits):
                return
            needs_digits |= is_valid

    def _open(self, relaxation: Relaxation) -> Mask:
        """The columns that a plan can have if it is no worse than the best."""
        ceiling, dual = self._cost_of(self._best) * (1 + 4 * ROUNDING), relaxation.dual
        is_cheap = (dual.reduced_costs <= ceiling - dual.bound) & (self._costs <= ceiling)
        return self._best | is_cheap

    def _round(self, shares: Floats) -> None:
        self._offer(self._cover.completed(shares > 0.99, self._costs * (1 - shares)))

    def _offer(self, plan: Mask) -> None:
        self._best = min(self._best, plan, key=self._cost_of)
        self._tell()

    def _raise_bound(self, bound: float) -> None:
        self._bound = max(self._bound, bound)
        self._tell()

    def _cost_of(self, plan: Mask) -> float:
        return sum_of(self._costs[plan])

    def _is_done(self) -> bool:
        return proves(self._bound, self._costs[self._best])

    def _tell(self) -> None:
        cost, bound = sum_of(self._cover.costs[self._best]), self._in_money(self._bound)
        self._clock.announce(f"the best costs {amount(cost)}", cost, bound)

    def _in_money(self, bound: float) -> float:
        return in_money(bound, self._unit, self._cover.costs, self._base)

    def _outcome(self, prices: Floats, priced: float) -> Outcome:
        cover, costs = self._cover, self._costs[self._best]
        certificate = cover.certificate(prices, self._forcing)
        certificate = replace(certificate, prices=certificate.prices * float(self._unit))
        if self._is_done():
            bound = inf
            is_certified = proves(priced * (1 if are_real(costs) else 1 - _MARGIN), costs)
        else:
            bound = self._in_money(self._bound)
            is_certified = self._bound <= priced and are_real(cover.costs)
            is_certified |= self._in_money(priced * (1 - _MARGIN)) >= bound
        return Outcome(cover.offers[self._best], bound, certificate, is_certified)


def in_money(bound: float, unit: Fraction, costs: Weights, base: float = 0) -> float:
    """A bound in working units as one in those of the costs."""
    least = Fraction(base) + Fraction(max(bound, 0)) * unit
    return float(least) * (1 - 4 * ROUNDING) if are_real(costs) else ceil(least)


def _by_region(pairs: Integers, n: int, seed: int) -> Integers:
    """An order of the pairs in which those of a region come together."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import dijkstra

    graph = coo_array((np.ones(len(pairs), dtype=bool), tuple(pairs.T)), shape=(n, n)).tocsr()
    centres = np.random.default_rng(seed).choice(pairs[:, 0], len(pairs) // _WINDOW + 1)
    options = {"directed": False, "unweighted": True, "min_only": True}
    nearest = dijkstra(graph, indices=centres, return_predecessors=True, **options)[2]
    return np.lexsort((pairs[:, 0], nearest[pairs[:, 0]]))
