"""The lower bound that a plan's own proof supports."""

from __future__ import annotations

from fractions import Fraction
from math import ceil, fsum

import numpy as np

from leancut._base.arrays import Lists, Weights
from leancut._base.errors import VerificationError
from leancut._common.checks.separation import connected_parts
from leancut._graph.weights import are_real, total

from ..results.certificate import Certificate
from ..results.choice import Priced
from .rows import CheckedCuts, all_rows, demand
from .safety import Setting

TOLERANCE = 1e-12  # of a bound that floats add up to


def least_by_sets(setting: Setting, sets: Lists) -> int:
    """Disjoint sets that too few edges leave, where only edges fail."""
    if not len(sets):
        return 0
    demand(setting.has_only_edges, "deficient sets alone prove nothing for these failures")
    label, sources, k = np.full(setting.n, -1), setting.sources, setting.k
    label[sets.items] = sets.owners()
    is_wanted = setting.is_target | np.isin(np.arange(setting.n), sources)
    wanted = np.bincount(sets.owners(), is_wanted[sets.items], len(sets))
    are_proper = ((wanted > 0) & (wanted < is_wanted.sum())).all()
    if np.count_nonzero(label >= 0) < len(sets.items) or not are_proper:
        raise VerificationError("the deficient sets overlap, or one is empty or the whole graph")
    demand(len(set(label[sources].tolist())) < 2, "a deficient set parts the sources")
    ends, leaving = label[setting.ends], np.zeros(len(sets) + 1, dtype=np.int64)
    np.add.at(leaving, ends.ravel(), (setting.strengths * (ends[:, 0] != ends[:, 1])).repeat(2))
    # A new edge has two ends. Sets that no edge leaves also need a tree between them.
    by_ends = (k * len(sets) - int(leaving[:-1].sum()) + 1) // 2
    return max(by_ends, int((leaving[:-1] == 0).sum()) - 1)


def least_by_cuts(setting: Setting, certificate: Certificate) -> int:
    """Disjoint sides need ends of new edges, and so does what lies outside a side around them."""
    cuts, n = certificate.cuts, setting.n
    checked = CheckedCuts(setting, certificate.order, cuts)
    if not len(cuts):
        return 0
    # By Whitney's inequality, edges that cannot fail count singly if every vertex can.
    sources, are_nested = setting.sources, cuts.depths(n).max() > 1
    has_spare = len(sources) >= setting.k if len(sources) else n > setting.k
    ends = len(cuts)
    if setting.edges_fail or (setting.can_fail.all() and has_spare):
        ends = int(checked.demands.sum())
    elif len(sources) and np.delete(setting.can_fail, sources).all() and not are_nested:
        # An edge that is enough alone leads to a source, so one side has both of its ends.
        ends = int(np.minimum(checked.demands, 2).sum())
    if are_nested:
        inner, outer = (cuts.take(part).depths(n) for part in np.split(np.arange(len(cuts)), [-1]))
        demand((inner <= outer).all(), "its sides overlap")
    try:
        checked.check_partitions(Lists.single(np.arange(len(cuts))))
    except VerificationError:
        return (ends + 1) // 2
    return max((ends + 1) // 2, len(cuts))


def least_by_prices(
    setting: Setting, certificate: Certificate, offers: Priced, claim: float
) -> float:
    """Weak duality, rounded up to what a plan that is cheaper than the claim could cost."""
    checked = CheckedCuts(setting, certificate.order, certificate.cuts)
    rows, demands = all_rows(checked, certificate, offers.pairs)
    is_forced = np.zeros(len(offers.costs), dtype=bool)
    is_forced[rows[np.flatnonzero(rows.sum(axis=1) == demands)].indices] = True
    base: float = total(offers.costs[is_forced])
    free = np.where(is_forced, 0, offers.costs)
    earned, reduced = certificate.prices * demands, free - rows.T @ certificate.prices
    value = fsum(earned.tolist()) + fsum(reduced[reduced < 0].tolist())
    doubt = 2.0**-46 * fsum(abs(earned).tolist())
    demand(np.isfinite(value + doubt), "a price is out of range")
    least = Fraction(max(value - doubt, 0))
    if grain := _grain(free[free <= claim - base + TOLERANCE * claim]):
        least = ceil(least / grain) * grain
    return base + (float(least) if are_real(offers.costs) else int(least))


def least_spanning(setting: Setting, offers: Priced) -> float:
    """For k = 1, by Boruvka's rule: each piece takes its cheapest offer."""
    sources = setting.sources
    joined = np.concatenate([setting.ends, np.column_stack([sources[:-1], sources[1:]])])
    piece = connected_parts(setting.n, joined)
    is_wanted = np.isin(piece, np.append(piece[setting.is_target], piece[sources]))
    if setting.k > 1 or not setting.has_only_edges or not is_wanted.all():
        return 0
    order, taken = np.argsort(offers.costs, kind="stable"), [np.zeros(0, dtype=int)]
    while len(order := order[np.not_equal(*piece[offers.pairs[order]].T)]):
        ends = piece[offers.pairs[order]]
        cheapest = np.unique(np.unique(ends.ravel(), return_index=True)[1] // 2)
        taken.append(order[cheapest])
        piece = connected_parts(setting.n, ends[cheapest])[piece]
    least: float = total(offers.costs[np.concatenate(taken)])
    return least


def _grain(costs: Weights) -> Fraction | None:
    """The largest of 1, 0.1, 0.01 and so on of which all are multiples."""
    if not are_real(costs):
        return Fraction(1)
    for places in range(23):
        if costs.max(initial=0) * 10.0**places >= 2**53:
            break
        if (np.rint(costs * 10.0**places) / 10.0**places == costs).all():
            return Fraction(1, 10**places)
    return None
