"""The covering program with fractions allowed. It gives the bound, and hints for plans."""

from __future__ import annotations

from math import fsum
from time import monotonic
from typing import NamedTuple

import numpy as np

from leancut._base.arrays import Integers, Mask, Weights

from .clock import Clock
from .costs import PRECISION, ROUNDING
from .cover import Cover, are_among_first
from .highs import Floats, Program

_SLACK = 0.05  # from which a row leaves the solver
_ATTEMPTS = 3  # to find rows of parity, which is done at random
_STALL = 1e-6  # of the bound: the least gain in three rounds


class Dual(NamedTuple):
    prices: Floats
    reduced_costs: Floats
    bound: float
    """No plan costs less, and none less than this plus the reduced cost of a candidate in it."""


class Relaxation:
    """The solver sees only the rows and the columns that have mattered."""

    def __init__(self, cover: Cover, costs: Weights, plan: Mask) -> None:
        self._cover, self._costs = cover, costs
        self._program = Program.for_costs_up_to(costs[plan].max())
        self._tolerance = PRECISION * costs[plan].max()
        self.rows = self._columns = np.empty(0, dtype=np.int64)
        self.shares: Floats = plan.astype(float)
        self.dual = self._priced(_even_prices(cover, costs))
        self.round_seconds = 0.0
        self._is_diving = False
        self._add_columns(plan)
        sizes = np.diff(cover.rows.indptr)
        self._add_rows(np.flatnonzero(sizes <= np.median(sizes)))

    def tighten(self, clock: Clock, rounds: int) -> bool:
        """Solves, adds what is violated, and repeats. False if time has run out."""
        cover, values = self._cover, []
        for _ in range(rounds):
            start = monotonic()
            if not clock.has_time(self.round_seconds) or not self._solve(clock):
                return False
            values.append(float(self._costs @ self.shares))
            self._drop_slack_rows()
            is_open = cover.add_violated(self.shares)
            among = np.union1d(self.rows, np.flatnonzero(cover.is_cut))
            is_violated = any(
                cover.add_parity_rows(among, self.shares) or len(cover.violated(self.shares))
                for _ in range(_ATTEMPTS)
            )
            self.round_seconds = monotonic() - start
            stalls = len(values) > 3 and values[-1] < values[-4] * (1 + _STALL) and not is_open
            if stalls or not is_violated:
                break
        return True

    def dive(self, clock: Clock) -> Floats:
        """Takes the candidates with the largest shares, and solves again, until none is split."""
        shares, rows, self._is_diving = self.shares, self.rows, True
        while (is_split := (self.shares > 1e-6) & (self.shares < 1 - 1e-6)).any():
            is_taken = (self.shares > 0.99) | self._leading(self.shares * is_split)
            self._program.set_least(np.flatnonzero(is_taken[self._columns]), 1)
            if not self.tighten(clock, 2):
                break
        reached, self.shares, self._is_diving = self.shares, shares, False
        self._program.set_least(np.arange(len(self._columns)), 0)
        self._add_rows(np.setdiff1d(rows, self.rows))
        return reached

    def _solve(self, clock: Clock) -> bool:
        cover = self._cover
        self._add_rows(np.setdiff1d(cover.violated(self.shares), self.rows))
        while clock.has_time() and (found := self._program.relaxed(clock)):
            self.shares, prices = np.zeros(len(self._costs)), np.zeros(len(cover.demands))
            self.shares[self._columns], prices[self.rows] = found
            dual = self._priced(prices)
            if dual.bound >= self.dual.bound:
                self.dual = dual
            before = len(self.rows) + len(self._columns)
            self._add_columns(dual.reduced_costs < -self._tolerance)
            self._add_rows(np.setdiff1d(cover.violated(self.shares), self.rows))
            if len(self.rows) + len(self._columns) == before:
                return True
        return False

    def _add_rows(self, fresh: Integers) -> None:
        rows, demands = self._cover.rows[fresh], self._cover.demands[fresh]
        cheapest = rows.indices[are_among_first(rows, (demands + 2) * self._cover.is_cut[fresh])]
        self._add_columns(np.bincount(cheapest, minlength=len(self._costs)) > 0)
        self._program.add_rows(rows[:, self._columns], demands)
        self.rows = np.append(self.rows, fresh)

    def _add_columns(self, are_wanted: Mask) -> None:
        is_fresh = are_wanted.copy()
        is_fresh[self._columns] = False
        if len(fresh := np.flatnonzero(is_fresh)):
            self._program.add_columns(self._costs[fresh], self._cover.rows[self.rows][:, fresh])
            self._columns = np.append(self._columns, fresh)

    def _drop_slack_rows(self) -> None:
        cover = self._cover
        is_slack = (cover.rows @ self.shares - cover.demands)[self.rows] > _SLACK
        is_slack &= ~cover.is_cut[self.rows]
        self._program.delete_rows(np.flatnonzero(is_slack))
        self.rows = self.rows[~is_slack]

    def _priced(self, prices: Floats) -> Dual:
        """It holds for any prices, since all is rounded down."""
        used = np.flatnonzero(prices)
        rows, paying = self._cover.rows[used], prices[used]
        terms = np.bincount(rows.indices, minlength=len(self._costs))
        reduced = self._costs * (1 - 2 * ROUNDING) - rows.T @ paying * (1 + (terms + 2) * ROUNDING)
        earned = fsum((paying * self._cover.demands[used]).tolist()) * (1 - 2 * ROUNDING)
        owed = fsum(reduced[reduced < 0].tolist()) * (1 + 2 * ROUNDING)
        return Dual(prices, reduced, earned + owed)

    def _leading(self, shares: Floats) -> Mask:
        """Of the larger shares, some that can all round up while no tight row gets one too many."""
        cover, order = self._cover, np.flatnonzero(shares >= shares.max() * 0.75)
        order = order[np.argsort(-shares[order].round(6), kind="stable")]
        tight = self.rows[(cover.rows @ self.shares - cover.demands)[self.rows] < 0.25]
        rows = cover.rows[tight][:, order].sorted_indices()
        trailing = rows.indices[~are_among_first(rows, np.ones(len(tight)))]
        return np.bincount(np.delete(order, trailing), minlength=len(shares)) > 0


def _even_prices(cover: Cover, costs: Weights) -> Floats:
    """Each candidate shares its cost evenly among its rows."""
    rows = cover.rows
    share = costs / np.maximum(rows.sum(axis=0), 1)
    prices: Floats = np.minimum.reduceat(share[rows.indices], rows.indptr[:-1])
    return prices
