"""The cheapest candidates that make a graph k-edge-connected."""

from __future__ import annotations

from math import frexp, inf

import numpy as np

from ..._arrays import Indices, Integers, Mask
from . import highs
from .cut_cover import CutCover, are_among_first
from .greedy import greedy_plan, plain_bound
from .highs import Floats
from .network import Network

_GAP = 1e-9  # of the cost, within which a bound proves a plan
_ROUNDS = 40  # of the relaxation, before whole plans are searched
_ROUNDS_PER_STEP = 4  # of a dive


def cheapest_candidates(
    network: Network, k: int, pairs: Indices, costs: Floats, deadline: float
) -> tuple[Integers, float]:
    """The chosen places, and a bound on the cost, which is infinite if they are proved the best.

    All candidates together must be enough.
    """
    cover = CutCover(network, k, pairs, costs)
    best = greedy_plan(cover)
    if k == 1 or not (ceiling := float(cover.costs[best].sum())):
        return cover.kept[best], inf
    # The solver's tolerances are absolute, and a candidate above a whole plan is of no use.
    unit = 2.0 ** (frexp(ceiling / best.sum())[1] - 10)
    cover.costs = np.minimum(cover.costs, 2 * ceiling) / unit

    def cost_of(chosen: Mask) -> float:
        return float(cover.costs[chosen].sum())

    if (relaxed := cover.relax(deadline, _ROUNDS, reserve=1.25)) is None:
        return cover.kept[best], plain_bound(cover) * unit
    best, bound = min(best, _dive(cover, relaxed.shares, deadline), key=cost_of), relaxed.bound
    while bound < cost_of(best) * (1 - _GAP) and cover.has_time(deadline, 3):
        room = cost_of(best) * (1 + _GAP) - relaxed.bound
        columns = np.flatnonzero(best | (relaxed.reduced_costs <= room))
        until = deadline - cover.round_seconds
        shares, least, is_least = highs.whole(
            cover.costs[columns], cover.rows[:, columns], cover.demands, until
        )
        bound = max(bound, least)
        if shares is None:
            break
        chosen = np.zeros(len(best), dtype=bool)
        chosen[columns] = shares > 0.5
        if not cover.add_violated(chosen.astype(float)) and is_least:
            return cover.kept[min(best, chosen, key=cost_of)], inf
        best = min(best, _dive(cover, chosen.astype(float), deadline), key=cost_of)
        if not is_least:
            break
    return cover.kept[best], bound * unit if bound < cost_of(best) * (1 - _GAP) else inf


def _dive(cover: CutCover, shares: Floats | None, deadline: float) -> Mask:
    """Adds the candidates with the largest shares, and relaxes what is left, again and again."""
    chosen, places = np.zeros(len(cover.costs), dtype=bool), np.arange(len(cover.costs))
    while shares is not None:
        fixed = shares > 0.99
        if fixed.sum() < shares.sum() / 4:
            fixed = _leading(cover, shares)
        chosen[places[fixed]] = True
        cover = cover.rest(fixed)
        places = places[cover.kept]
        if cover.network.n < 2:
            return chosen
        relaxed = cover.relax(deadline, _ROUNDS_PER_STEP, reserve=4)
        shares = relaxed and relaxed.shares
    chosen[places[greedy_plan(cover)]] = True
    return chosen


def _leading(cover: CutCover, shares: Floats) -> Mask:
    """Of the larger shares, some that can all round up while no tight cut gets one too many."""
    order = np.flatnonzero(shares >= shares.max() / 2.01)
    order = order[np.argsort(-shares[order].round(6), kind="stable")]
    tight = np.flatnonzero(cover.rows @ shares < cover.demands + 0.25)
    rows = cover.rows[tight][:, order].sorted_indices()
    trailing = rows.indices[~are_among_first(rows, cover.demands[tight])]
    return np.bincount(np.delete(order, trailing), minlength=len(shares)) > 0
