"""The cheapest candidates that make a graph k-edge-connected."""

from __future__ import annotations

from math import frexp, inf
from time import monotonic

import numpy as np

from ..._arrays import Indices, Integers, Mask
from . import highs
from .cut_cover import CutCover
from .highs import Floats
from .network import Network

_GAP = 1e-9  # of the cost, within which a bound proves a plan
_ROUNDS_PER_STEP = 4  # of a dive


def cheapest_candidates(
    network: Network, k: int, pairs: Indices, costs: Floats, deadline: float
) -> tuple[Integers, float]:
    """The chosen places, and a bound on the cost, which is infinite if they are proved the best.

    All candidates together must be enough.
    """
    cover = CutCover(network, k, pairs, costs)
    best = _greedy(cover)
    if not (ceiling := float(cover.costs[best].sum())):
        return cover.kept[best], inf
    # The solver's tolerances are absolute, and a candidate above a whole plan is of no use.
    unit = 2.0 ** (frexp(ceiling / best.sum())[1] - 10)
    cover.costs = np.minimum(cover.costs, 2 * ceiling) / unit

    def cost_of(chosen: Mask) -> float:
        return float(cover.costs[chosen].sum())

    if (relaxed := cover.relax(_part_of_the_way(deadline, 0.6), inf)) is None:
        return cover.kept[best], 0
    best, bound = min(best, _dive(cover, relaxed.shares, deadline), key=cost_of), relaxed.bound
    while bound < cost_of(best) * (1 - _GAP) and monotonic() < deadline:
        room = cost_of(best) * (1 + _GAP) - relaxed.bound
        columns = np.flatnonzero(best | (relaxed.reduced_costs <= room))
        until = _part_of_the_way(deadline, 0.8)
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


def _part_of_the_way(deadline: float, share: float) -> float:
    return (now := monotonic()) + share * (deadline - now)


def _dive(cover: CutCover, shares: Floats | None, deadline: float) -> Mask:
    """Adds the candidates with the largest shares, and relaxes what is left, again and again."""
    chosen, places = np.zeros(len(cover.costs), dtype=bool), np.arange(len(cover.costs))
    while shares is not None:
        fixed = shares > 0.99
        if fixed.sum() < shares.sum() / 4:
            fixed = _apart(cover.pairs, shares)
        chosen[places[fixed]] = True
        cover = cover.rest(fixed)
        places = places[cover.kept]
        if cover.network.n < 2:
            return chosen
        relaxed = cover.relax(deadline, _ROUNDS_PER_STEP)
        shares = relaxed and relaxed.shares
    chosen[places[_greedy(cover)]] = True
    return chosen


def _apart(pairs: Indices, shares: Floats) -> Mask:
    """Of the larger shares, those that lead at both their ends. One rounds up, its neighbours not."""
    order = np.flatnonzero(shares >= shares.max() / 2)
    order = order[np.argsort(-shares[order], kind="stable")]
    leader = np.full(pairs.max() + 1, len(order))
    np.minimum.at(leader, pairs[order].ravel(), np.arange(len(order)).repeat(2))
    leads = (leader[pairs[order]] == np.arange(len(order))[:, None]).all(axis=1)
    return np.bincount(order[leads], minlength=len(shares)) > 0


def _greedy(cover: CutCover) -> Mask:
    """A plan without the solver: each cut that is too small takes its cheapest candidates."""
    chosen, places = np.zeros(len(cover.costs), dtype=bool), np.arange(len(cover.costs))
    while cover.network.n > 1:
        cover.add_violated(np.zeros(len(cover.costs)))
        chosen[places[fixed := cover.cheapest_for_rows()]] = True
        cover = cover.rest(fixed)
        places = places[cover.kept]
    return chosen
