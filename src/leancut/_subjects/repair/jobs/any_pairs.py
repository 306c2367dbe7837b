"""Where any pair may be added and no formula applies: candidates to choose from, and a bound."""

from __future__ import annotations

import numpy as np

from leancut import _core
from leancut._base.arrays import Indices, Integers, Mask

from ..results.cuts import Cuts, joined_lists, runs_of_labels
from .clock import Clock
from .cover import Cover, partitions
from .cut_rows import CutRows
from .network import Network
from .search import cheapest_plan
from .weak_cuts import class_cuts, weak_cuts, with_targets

_MOST_PAIRS = 20_000  # that are all offered
_TRADES = 40  # rounds of them, and cuts in each
_HEAVIEST = 100  # exposed targets, between which all pairs are offered
_PARTNERS = 3  # at random, for each end that lacks


class AnyPairs:
    def __init__(self, network: Network) -> None:
        self._network, self._rng = network, np.random.default_rng(0)
        is_exact = network.is_plain and network.k > 1
        self._ends, self.proof, self.floor = (_by_tight_sets if is_exact else _by_cuts)(network)
        """Where edges lack, the cuts that show it, and how many edges it takes at least."""

    def fewest(self, is_exposed: Mask, clock: Clock) -> tuple[Indices, int]:
        """The new edges, and a bound on their number."""
        if (new := self._paired(clock.share(0.3))) is not None and len(new) == self.floor:
            return new, self.floor
        new, _ = self._fewest_of(self.likely(is_exposed), clock.share(0.5), is_thorough=False)
        if len(new) == self.floor or (pairs := self.every()) is None:
            return new, self.floor
        other, bound = self._fewest_of(pairs, clock, is_thorough=True)
        return min(new, other, key=len), bound

    def every(self) -> Indices | None:
        """All that a best plan may need, or None if they are too many."""
        network, ends = self._network, np.arange(self._network.n)
        if network.is_plain:  # Frank's plan has its ends where they are asked for
            part = _core.edge_components(*network.as_multigraph(), network.k)
            ends = np.append(0, np.flatnonzero(network.is_target))
            ends = ends[np.unique(part[ends], return_index=True)[1]]
        copies = network.k if network.edges_fail else 1
        if len(ends) * (len(ends) - 1) // 2 * copies > _MOST_PAIRS:
            return None
        pairs = ends[np.column_stack(np.triu_indices(len(ends), 1))]
        return np.tile(pairs.astype(np.int32), (copies, 1))

    def likely(self, is_exposed: Mask) -> Indices:
        """Pairs of the ends that lack, and enough others to make sure of a plan."""
        network, ends, rng = self._network, self._ends, self._rng
        partners = [np.roll(ends, shift) for shift in (len(ends) // 2, len(ends) // 2 + 1, 1)]
        partners += [rng.permutation(ends) for _ in range(_PARTNERS)]
        pairs = [np.column_stack([ends, others]) for others in partners]
        roots = (network.sources if len(network.sources) else np.arange(network.n))[: network.k]
        weak = np.flatnonzero(is_exposed)
        heavy = weak[np.argsort(-network.importance[weak], kind="stable")[:_HEAVIEST]]
        pairs.append(heavy[np.column_stack(np.triu_indices(len(heavy), 1))])
        spokes = np.column_stack([weak.repeat(len(roots)), np.tile(roots, len(weak))])
        needs_copies = np.isin(spokes[:, 0], roots) | (len(roots) < network.k)
        pairs.append(spokes.repeat(1 + (network.k - 1) * needs_copies * network.edges_fail, axis=0))
        return np.concatenate(pairs).astype(np.int32)

    def _paired(self, clock: Clock) -> Indices | None:
        """The two halves of the ends are joined. A pair inside a cut that lacks trades an end."""
        ends, network = self._ends, self._network
        pairs = np.append(ends, np.zeros(len(ends) % 2)).astype(np.int32).reshape(2, -1).T.copy()
        # In their order, two neighbours would often have two neighbours as their partners.
        self._rng.shuffle(pairs[:, 1])
        for _ in range(_TRADES):
            new: Indices = pairs[pairs[:, 0] != pairs[:, 1]]
            if not len(cuts := weak_cuts(network, new, np.ones(len(new)))):
                return new
            smallest = np.argsort(cuts.sizes(), kind="stable")[:_TRADES]
            if not (clock.has_time() and sum(self._trade(pairs, cuts.runs[i]) for i in smallest)):
                break
        return None

    def _trade(self, pairs: Indices, runs: Indices) -> bool:
        """Makes a pair inside the side and one outside cross it. False if there are no such."""
        inner_ends = (runs.searchsorted(pairs, side="right") % 2).sum(axis=1)
        inside, outside = np.flatnonzero(inner_ends == 2), np.flatnonzero(inner_ends == 0)
        if not (len(inside) and len(outside)):
            return False
        one, other, end = (self._rng.choice(each) for each in (inside, outside, [0, 1]))
        pairs[one, 0], pairs[other, end] = pairs[other, end], pairs[one, 0]
        return True

    def _fewest_of(self, pairs: Indices, clock: Clock, is_thorough: bool) -> tuple[Indices, int]:
        cover = Cover(self._network, pairs, np.ones(len(pairs), dtype=np.int64))
        chosen, bound, *_ = cheapest_plan(cover, clock, self.floor, is_thorough)
        return pairs[chosen], int(min(bound, len(chosen)))


def _by_tight_sets(network: Network) -> tuple[Integers, Cuts, int]:
    """Frank's bound, which a best plan meets."""
    is_wanted = network.is_target | (np.arange(network.n) == 0)
    parts, part = network.as_multigraph().contracted(network.k)
    wanted = np.flatnonzero(is_wanted)
    held, first = np.unique(part[wanted], return_index=True)
    flags = np.bincount(held, minlength=parts.n).astype(np.uint8)
    ends, tight_set = _core.deficient_sets(*parts, flags, network.k)
    numbers, label = np.unique(np.append(tight_set, -1), return_inverse=True)
    label = label[part] - 1
    # The set of place 0 stands for the side that is all the rest.
    inner = runs_of_labels(np.where(label == label[0], -1, label), len(numbers) - 1)
    outer = runs_of_labels(np.where((label == label[0]) | (label[0] < 0), -1, 0), 1)
    cuts = with_targets(network, joined_lists([inner, outer]))
    return np.sort(wanted[first].repeat(ends[held])), cuts, (int(ends.sum()) + 1) // 2


def _by_cuts(network: Network) -> tuple[Integers, Cuts, int]:
    nothing = network.edges[:0], np.zeros(0)
    cuts = class_cuts(network) if network.is_plain else weak_cuts(network, *nothing, effort=20)
    demands = CutRows(network).demands(cuts)
    most_ends = _most_ends(network)
    needs = np.minimum(demands, most_ends)
    apart = _disjoint(cuts, needs, network.n)
    around = apart[:0] if most_ends == 2 < network.k else _around(cuts, apart, needs, network.n)
    ends = np.append(cuts.targets[apart], np.maximum(cuts.anchors[around], 0))
    ends = np.sort(ends.repeat(needs[chosen := np.append(apart, around)]))
    teams = partitions(cuts, demands, network.k)
    if (most := int(teams.sizes().max(initial=0))) > (len(ends) + 1) // 2:
        return ends, cuts.take(teams[int(teams.sizes().argmax())]), most
    return ends, cuts.take(chosen), (len(ends) + 1) // 2


def _most_ends(network: Network) -> int:
    """That one side is sure to need. An edge that nothing can bring down is enough alone."""
    k, sources, can_fail = network.k, network.sources, network.can_fail
    has_spare = len(sources) >= k if len(sources) else network.n > k
    if network.edges_fail or (can_fail.all() and has_spare):
        return k
    # If such an edge must lead to a source, its other end serves no side.
    return 2 if k > 2 and len(sources) and np.delete(can_fail, sources).all() else 1


def _disjoint(cuts: Cuts, needs: Integers, n: int) -> Integers:
    """Some with disjoint sides, the smallest first."""
    is_taken, chosen = np.zeros(n, dtype=bool), []
    begin, bounds = cuts.runs.begin.tolist(), cuts.runs.items.tolist()
    for i in np.lexsort((-needs, cuts.sizes())).tolist():
        runs = [slice(*bounds[j : j + 2]) for j in range(begin[i], begin[i + 1], 2)]
        if not any(is_taken[run].any() for run in runs):
            chosen.append(i)
            for run in runs:
                is_taken[run] = True
    return np.array(chosen, dtype=int)


def _around(cuts: Cuts, inner: Integers, needs: Integers, n: int) -> Integers:
    """The neediest cut whose side holds all the inner ones, if any. It needs ends outside them."""
    held = np.append(0, cuts.take(inner).depths(n).cumsum())
    owners, starts, stops = cuts.spans()
    holds_all = np.bincount(owners, held[stops] - held[starts], len(cuts)) == held[-1]
    return np.flatnonzero(holds_all)[np.argsort(-needs[holds_all], kind="stable")[:1]]
