"""Tries every failure: all but its last element are enumerated, and one search gives the last."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, combinations, islice
from math import comb
from typing import Any, NamedTuple

import numpy as np

from leancut._base.arrays import Indices, Integers, Lists, Offsets, Units
from leancut._base.wording import count, plain_name
from leancut._common.checks.flows import indices
from leancut._common.checks.pairs import Pairs
from leancut._common.checks.verification import Verification

from ..results.failed import Failed
from .losses import ModelledNetwork, Remains

PROOF = 300  # compiled steps for each of the budget, if they end in a proof: half a minute
SAMPLE = 10  # and where they do not
_STEPS_A_SECOND = 200_000_000  # only for a message
_ARROWS = 2  # what a dominator tree costs, in depth-first searches
_OVERHEAD = 150  # steps, for a search of any graph
_BATCH = 1_000_000  # failures
_MOST_REORDERED = 100_000  # vertices. A larger graph gets too few searches to repay it.


class Batch(NamedTuple):
    sets: tuple[Offsets, Indices]
    with_one_more: bool
    """Whether each set is tried with every further edge or vertex, or as it is."""


class Trials:
    """The network as points, of which the first are the *elements*: groups, edges and vertices.

    An edge that can go down is a point between its ends. The last point is joined to the sources.
    """

    def __init__(self, network: ModelledNetwork, j: int, remove: str) -> None:
        self.network, n, model = network, network.n, network.model
        self.groups = len(network.groups)
        # Points that are numbered as a search meets them stay in the cache.
        order = _depth_first(network.pairs) if j > 1 and n <= _MOST_REORDERED else np.arange(n)
        place = np.argsort(order)
        rows = order[:0] if remove == "vertices" else network.fragile_rows(j)
        self._rows = rows[np.argsort(place[network.ends[rows]].max(axis=1), kind="stable")]
        self._vertices = order[~np.isin(order, model.protected) & (remove != "edges")]
        self.elements = self.groups + len(self._rows) + len(self._vertices)

        # Before they are renumbered, the points are groups, edges, vertices and the root.
        rows = np.append(self._rows, np.setdiff1d(network.groups.items, self._rows))
        first_vertex = self.groups + len(rows)
        size = first_vertex + n + 1
        is_safe = np.ones(size, dtype=bool)
        is_safe[: self.groups + len(self._rows)] = is_safe[first_vertex + place[self._vertices]] = (
            False
        )
        point = np.argsort(np.argsort(is_safe, kind="stable"))
        middles, vertex = (
            point[self.groups : first_vertex],
            point[first_vertex + np.append(place, n)],
        )

        units, self.unit = _units(network.importance * network.at_stake)
        worth, root = np.zeros((size, 2), dtype=np.int64), -1
        worth[vertex[:n]] = np.column_stack([units, network.at_stake])
        if network.sources is not None:
            worth[root := size - 1, 0] = units.sum() + 1
        arcs = self._arcs(rows, middles, vertex)
        has_arrows = bool(network.one_way.any())
        follows_out = has_arrows and model.direction != "to"
        follows_in = has_arrows and model.direction != "from"
        self.arrays = (
            worth,
            _heads(arcs, size),
            _heads(arcs[:, ::-1], size),
            _heads(self._takes(rows, middles, vertex), self.elements),
            self._teams(vertex),
            self.groups,
            root,
            model.count_failed,
            follows_out,
            follows_in,
        )
        """As the kernels take them."""
        self.steps = (size + len(arcs) + _OVERHEAD) * max(1, _ARROWS * (follows_out + follows_in))
        """Of one search."""

    def searches(self, most: int) -> int:
        """How many it takes to try all failures of up to so many elements, or at least 2^80."""
        total = 0
        for size in range(min(most, self.elements)):
            total += comb(self.elements, size) + comb(self.groups, size + 1)
            if total > 2**80:
                break
        return total

    def most_within(self, j: int, budget: float) -> int:
        """Up to how many elements all failures are tried: j, or what a sample's work allows.

        The budget is in searches. One element is always within it.
        """
        if min(j, self.elements) <= 1 or self.searches(j) <= PROOF * budget:
            return j
        most = 1
        while self.searches(most + 1) <= SAMPLE * budget:
            most += 1
        return most

    def all_up_to(self, most: int) -> Iterator[Batch]:
        """Each set is rising. Groups alone have no last edge or vertex, and are tried as a set."""
        for size in range(min(most, self.elements)):
            yield from self.batches(combinations(range(self.elements), size), True)
            yield from self.batches(combinations(range(self.groups), size + 1), False)

    def batches(self, sets: Iterable[Iterable[int]], with_one_more: bool) -> Iterator[Batch]:
        sets, most = iter(sets), max(16, _BATCH // (self.elements + 40))
        while batch := [*map(tuple, islice(sets, most))]:
            items = np.fromiter(chain.from_iterable(batch), dtype=np.int32)
            yield Batch((np.cumsum([0, *map(len, batch)]), items), with_one_more)

    def elements_of(self, rows: Integers, vertices: Integers, groups: Integers) -> Integers:
        """In the order given, with -1 for one that cannot fail, or that cannot matter."""
        of_row, of_vertex = np.full(len(self.network.ends), -1), np.full(self.network.n, -1)
        of_row[self._rows] = self.groups + np.arange(len(self._rows))
        of_vertex[self._vertices] = np.arange(self.groups + len(self._rows), self.elements)
        return np.concatenate([of_row[rows], of_vertex[vertices], groups])

    def failed(self, elements: Iterable[int]) -> Failed:
        rising = np.sort(np.fromiter(elements, np.int32))
        starts = [self.groups, self.groups + len(self._rows)]
        groups, edges, vertices = np.split(rising, rising.searchsorted(starts))
        rows = indices(self._rows[edges - starts[0]])
        return Failed(rows, indices(self._vertices[vertices - starts[1]]), groups)

    def remains(self, elements: Iterable[int]) -> Remains:
        network, (rows, vertices, groups) = self.network, self.failed(elements)
        if network.model.weights_are_copies:
            rows = indices(network.rows_of_pairs(network.ends[rows], np.ones(len(rows), int)))
        return network.without(vertices, rows, groups)

    def spell(self, elements: Iterable[int]) -> str:
        network, (rows, vertices, groups) = self.network, self.failed(elements)
        named = [] if network.model.groups is None else network.model.groups.names.take(groups)
        words = [f"group {plain_name(name)}" for name in named]
        words += map(network.pairs.spell, network.ends[rows])
        return ", ".join([*words, *map(repr, network.names.take(vertices))])

    def _arcs(self, rows: Integers, middles: Integers, vertex: Integers) -> Integers:
        network = self.network
        ends, is_whole = vertex[network.ends], np.not_equal(*network.ends.T)
        is_whole[rows] = False
        sources = vertex[:0] if network.sources is None else vertex[network.sources]
        links = [
            (ends[is_whole], network.one_way[is_whole]),
            (np.column_stack([ends[rows, 0], middles]), network.one_way[rows]),
            (np.column_stack([middles, ends[rows, 1]]), network.one_way[rows]),
            (np.column_stack([np.full_like(sources, vertex[-1]), sources]), sources < 0),
        ]
        forth, one_way = (np.concatenate(column) for column in zip(*links, strict=True))
        return np.concatenate([forth, forth[~one_way, ::-1]])

    def _takes(self, rows: Integers, middles: Integers, vertex: Integers) -> Integers:
        """Pairs of a group or a vertex, and an edge that goes down with it."""
        network, middle = self.network, np.zeros(len(self.network.ends), dtype=np.int64)
        middle[rows] = middles
        at_ends = np.column_stack([vertex[network.ends[rows]].ravel(), middles.repeat(2)])
        in_groups = np.column_stack([network.groups.owners(), middle[network.groups.items]])
        return np.concatenate([in_groups, at_ends[at_ends[:, 0] < self.elements]])

    def _teams(self, vertex: Integers) -> Indices:
        """The sources of a component must not all fail, and cannot if one is protected."""
        teams = np.full(self.elements, -1, dtype=np.int32)
        if (sources := self.network.sources) is not None:
            component, points = self.network.before[sources], vertex[sources]
            may_all_fail = ~np.isin(component, component[points >= self.elements])
            teams[points[may_all_fail]] = np.unique(component[may_all_fail], return_inverse=True)[1]
        return teams


def not_proved(claim: str, tried: str, steps: int) -> Verification:
    seconds = steps / _STEPS_A_SECOND
    spans = (("day", 86_400), ("hour", 3_600), ("minute", 60))
    noun, span = next((unit for unit in spans if seconds >= unit[1]), spans[-1])
    rough = "about " + count(max(1, round(seconds / span)), noun)
    cost = f"the full check would take {'years' if seconds > 1e8 else rough}"
    return Verification(by_sample=(f"it is NOT PROVED that {claim} ({tried}: {cost})",))


def _depth_first(pairs: Pairs) -> Integers:
    seen: dict[int, None] = {}
    pending = list(range(pairs.n))[::-1]
    while pending:
        if (v := pending.pop()) not in seen:
            seen[v] = None
            pending += pairs.neighbours(v)[::-1]
    return np.fromiter(seen, np.int64)


def _heads(arcs: Integers, tails: int) -> tuple[Offsets, Indices]:
    lists = Lists.by_label(arcs[:, 0], tails)
    return lists.begin, indices(arcs[lists.items, 1])


def _units(importance: Any) -> tuple[Units, float]:
    """Integers that are 0 only where the importance is, and what 1 stands for."""
    if importance.dtype.kind != "f":
        return importance, 1
    total = float(importance.sum()) or 1
    return np.ceil(importance / total * 2.0**59).astype(np.int64), total / 2.0**59
