"""What every plan must meet, worked out again from a certificate's cuts."""

from __future__ import annotations

from typing import Any

import numpy as np

from leancut._base.arrays import Indices, Integers, Lists, Mask
from leancut._base.errors import VerificationError
from leancut._base.pair_keys import packed

from ..results.certificate import Certificate
from ..results.cuts import Cuts
from .safety import Setting


def demand(holds: object, fault: str) -> None:
    if not holds:
        raise VerificationError(f"the proof is wrong: {fault}")


class CheckedCuts:
    """Each parts a target from what must serve it. `demands` has the new edges that must cross."""

    def __init__(self, setting: Setting, order: Indices, cuts: Cuts) -> None:
        self.setting, self.order, self.cuts, n = setting, order, cuts, setting.n
        demand(
            np.array_equal(np.sort(order), np.arange(n)), "its order is not that of all vertices"
        )
        self._place, self._bounds = np.argsort(order), cuts.runs.keys()
        self._check_shapes()
        self._check_ends()
        owners, edges, is_reversed = self.crossing(setting.ends)
        network, counts = setting.network, cuts.failed.sizes() + cuts.groups.sizes()
        down = network.groups.take(cuts.groups.items)
        buried = packed(cuts.groups.owners()[down.owners()], down.items)
        is_against = network.one_way[edges] & (is_reversed != cuts.inward[owners])
        carries = ~is_against & ~np.isin(packed(owners, edges), buried)
        present = np.bincount(owners, setting.strengths[edges] * carries, len(cuts))
        self.is_bare = present == 0
        self.demands = setting.k - counts - present.astype(np.int64)
        demand((self.demands > 0).all(), "a cut is not too small")

    def holds(self, owners: Integers, places: Integers) -> Mask:
        is_inside: Mask = self._bounds.searchsorted(packed(owners, places), side="right") % 2 == 1
        return is_inside

    def crossing(self, pairs: Integers) -> tuple[Integers, Integers, Mask]:
        """Each cut with each pair from its side to a working vertex outside, and whether the
        pair's second end is the inner one."""
        tails, heads = self._place[pairs].ravel(), self._place[pairs[:, ::-1]].ravel()
        by_tail = np.argsort(tails, kind="stable")
        owners, starts, stops = self.cuts.spans()
        first, last = tails[by_tail].searchsorted([starts, stops])
        runs, arcs = _beyond(heads[by_tail], first, last, starts, stops)
        owners, arcs = owners[runs], by_tail[arcs]
        is_down = np.isin(packed(owners, heads[arcs]), self.cuts.failed.keys())
        leaves = ~is_down & ~self.holds(owners, heads[arcs])
        return owners[leaves], arcs[leaves] // 2, arcs[leaves] % 2 == 1

    def matrix(self, offers: Integers) -> Any:
        """An edge that no failure can bring down, even by one of its ends, is enough alone."""
        from scipy.sparse import csr_array

        owners, columns, _ = self.crossing(offers)
        can_fail = np.full(len(columns), self.setting.edges_fail)
        for end in offers[columns].T:
            place = self._place[end]
            is_spared = (place == self.cuts.targets[owners]) | (place == self.cuts.anchors[owners])
            can_fail |= self.setting.can_fail[end] & ~is_spared
        values = np.where(can_fail, 1, self.demands[owners]).astype(float)
        return csr_array((values, (owners, columns)), shape=(len(self.cuts), len(offers)))

    def check_partitions(self, teams: Lists) -> None:
        """Each team's sides are disjoint, and one failure leaves no edge into any of them."""
        demand((teams.items < len(self.cuts)).all(), "a partition has a part that is no cut")
        demand(self.is_bare[teams.items].all(), "an edge is left at a part of a partition")
        team, parts = teams.owners(), self.cuts.take(teams.items)
        leaders = self.cuts.take(teams.items[teams.begin[team]])
        for one, other in ((parts.failed, leaders.failed), (parts.groups, leaders.groups)):
            demand(np.array_equal(one.keys(), other.keys()), "a partition mixes failures")
        are_alike = (parts.anchors == leaders.anchors) & (parts.inward == leaders.inward)
        demand(are_alike.all(), "a partition mixes failures")
        owners, starts, stops = parts.spans()
        firsts, ends = (np.sort(packed(team[owners], bound)) for bound in (starts, stops))
        demand((ends[:-1] <= firsts[1:]).all(), "the parts of a partition overlap")

    def _check_shapes(self) -> None:
        cuts, n, groups = self.cuts, self.setting.n, len(self.setting.network.groups)
        for lists, stop in ((cuts.runs, n + 1), (cuts.failed, n), (cuts.groups, groups)):
            is_sound = (lists.items < stop).all() and (np.diff(lists.keys()) > 0).all()
            demand(is_sound, "a cut lists what is not there, or out of order")
        demand(not (cuts.runs.sizes() % 2).any(), "a run has no end")
        in_range = (cuts.targets >= 0) & (np.maximum(cuts.targets, cuts.anchors) < n)
        demand(in_range.all(), "a cut names a vertex that is not there")

    def _check_ends(self) -> None:
        setting, cuts, order = self.setting, self.cuts, self.order
        holds_target = self.holds(np.arange(len(cuts)), cuts.targets)
        demand((holds_target & setting.is_target[order[cuts.targets]]).all(), "a side is harmless")
        demand(setting.can_fail[order[cuts.failed.items]].all(), "a protected vertex fails")
        demand(not self.holds(cuts.failed.owners(), cuts.failed.items).any(), "a side has failed")
        is_needed = np.isin(cuts.inward, setting.ways) | (not setting.network.one_way.any())
        demand(is_needed.all(), "a cut is for another direction")
        anchored = np.flatnonzero(cuts.anchors >= 0)
        anchors, sources = cuts.anchors[anchored], np.sort(self._place[setting.sources])
        is_down = np.isin(packed(anchored, anchors), cuts.failed.keys())
        demand(not (is_down | self.holds(anchored, anchors)).any(), "nothing is left outside")
        survives = len(sources) and setting.some_source_survives
        demand(survives or len(anchored) == len(cuts), "a failure may take all that is outside")
        if len(sources):
            demand(np.isin(anchors, sources).all(), "a failure may take every source")
            passed = sources.searchsorted(cuts.runs.items)
            demand((passed[::2] == passed[1::2]).all(), "a side holds a source")


def all_rows(checked: CheckedCuts, certificate: Certificate, offers: Integers) -> tuple[Any, Any]:
    """The matrix and the demands of the cuts and the sums."""
    from scipy.sparse import csr_array, vstack

    rows, demands = checked.matrix(offers), checked.demands.astype(float)
    terms, lowered, first = certificate.terms, certificate.lowered, len(demands)
    demand((terms.items < first + terms.owners()).all(), "a sum has a later row")
    demand((lowered.items < len(offers)).all(), "a sum names a candidate that is not there")
    checked.check_partitions(terms.take(np.flatnonzero(certificate.is_partition)))

    def matrix(lists: Lists, width: int) -> Any:
        entries = np.ones(len(lists.items)), lists.items, lists.begin
        return csr_array(entries, shape=(len(lists), width))

    latest = np.full(len(terms), -1)
    np.maximum.at(latest, terms.owners(), terms.items)
    while (done := len(demands) - first) < len(terms):
        batch = np.arange(done, done + np.append(latest[done:] < len(demands), False).argmin())
        adding, taken = matrix(terms.take(batch), len(demands)), lowered.take(batch)
        # A candidate is used once at most, so it may be taken off both sides before halving.
        added = adding @ rows - matrix(taken, len(offers))
        is_partition, asked = certificate.is_partition[batch], adding @ demands - taken.sizes()
        demand(not taken.sizes()[is_partition].any(), "a partition is rounded")
        is_single = is_partition.repeat(np.diff(added.indptr))
        added.data = np.where(is_single, 1, np.maximum(np.ceil(added.data / 2), 0))
        asked = np.where(is_partition, terms.take(batch).sizes(), np.ceil(asked / 2))
        rows, demands = vstack([rows, added], format="csr"), np.append(demands, asked)
        demand(max(rows.data.max(initial=0), abs(demands).max()) < 2**40, "a sum is too large")
    rows.eliminate_zeros()
    return rows, demands


def _beyond(
    values: Integers, first: Integers, last: Integers, low: Integers, high: Integers
) -> tuple[Integers, Integers]:
    """Each i with each place in range(first[i], last[i]) whose value is outside [low[i], high[i]).

    It halves blocks of places, and passes over those whose least and greatest value are inside.
    """
    levels = [(values, values)]
    while len((top := levels[-1])[0]) > 1:
        halves = np.arange(0, len(top[0]), 2)
        levels.append((np.minimum.reduceat(top[0], halves), np.maximum.reduceat(top[1], halves)))
    asked = np.flatnonzero(first < last)
    blocks: Integers = np.zeros(len(asked), dtype=np.int64)
    for level, (least, most) in reversed(list(enumerate(levels))):
        meets = (blocks << level < last[asked]) & (blocks + 1 << level > first[asked])
        asked, blocks = asked[meets], blocks[meets]
        has_any = (least[blocks] < low[asked]) | (most[blocks] >= high[asked])
        asked, blocks = asked[has_any], blocks[has_any]
        if level:
            asked, blocks = asked.repeat(2), (2 * blocks[:, None] + np.arange(2)).ravel()
    return asked, blocks
