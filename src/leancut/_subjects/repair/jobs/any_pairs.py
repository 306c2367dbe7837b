"""Where any pair may be added and no formula applies: candidates to choose from, and a bound."""

from __future__ import annotations

import numpy as np

from leancut import _core
from leancut._base.arrays import Indices, Integers, Mask

from ..results.cuts import Cuts
from .clock import Clock
from .cover import Cover, partitions
from .cut_rows import CutRows
from .network import Network
from .search import cheapest_plan
from .weak_cuts import class_cuts, weak_cuts

_MOST_PAIRS = 20_000  # that are all offered
_PARTNERS = 3  # at random, for each end that lacks


class AnyPairs:
    def __init__(self, network: Network) -> None:
        self._network = network
        cuts = weak_cuts(network, network.edges[:0], np.zeros(0), effort=20)
        cuts = Cuts.joined([cuts, class_cuts(network)]) if network.is_plain else cuts
        demands = CutRows(network).demands(cuts)
        cuts, demands = cuts.take(np.flatnonzero(demands > 0)), demands[demands > 0]
        # If edges cannot fail, one can be enough: unless any two vertices have others beside them.
        is_uniform = not len(network.sources) and network.can_fail.all() and network.n > network.k
        needs = demands if network.edges_fail or is_uniform else np.ones_like(demands)
        apart = _disjoint(cuts, needs, network.n)
        self._ends = np.sort(cuts.targets[apart].repeat(needs[apart]))
        apart = np.append(apart, _around(cuts, apart, needs, network.n))
        self.proof, self.floor = cuts.take(apart), (int(needs[apart].sum()) + 1) // 2
        """The cuts that show that it takes so many edges."""
        teams = partitions(cuts, demands, network.k)
        if teams.sizes().max(initial=0) > self.floor:
            self.proof = cuts.take(teams[int(teams.sizes().argmax())])
            self.floor = len(self.proof)

    def fewest(self, is_exposed: Mask, clock: Clock) -> tuple[Indices, int]:
        """The new edges, and a bound on their number."""
        new, _ = self._fewest_of(self.likely(is_exposed), clock.share(0.5))
        if len(new) == self.floor or (pairs := self.every()) is None:
            return new, self.floor
        other, bound = self._fewest_of(pairs, clock)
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
        network, ends, rng = self._network, self._ends, np.random.default_rng(0)
        partners = [np.roll(ends, shift) for shift in (len(ends) // 2, len(ends) // 2 + 1, 1)]
        partners += [rng.permutation(ends) for _ in range(_PARTNERS)]
        pairs = [np.column_stack([ends, others]) for others in partners]
        roots = (network.sources if len(network.sources) else np.arange(network.n))[: network.k]
        weak = np.flatnonzero(is_exposed)
        spokes = np.column_stack([weak.repeat(len(roots)), np.tile(roots, len(weak))])
        needs_copies = np.isin(spokes[:, 0], roots) | (len(roots) < network.k)
        pairs.append(spokes.repeat(1 + (network.k - 1) * needs_copies * network.edges_fail, axis=0))
        return np.concatenate(pairs).astype(np.int32)

    def _fewest_of(self, pairs: Indices, clock: Clock) -> tuple[Indices, int]:
        cover = Cover(self._network, pairs, np.ones(len(pairs), dtype=np.int64))
        chosen, bound, *_ = cheapest_plan(cover, clock, self.floor)
        return pairs[chosen], int(min(bound, len(chosen)))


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
