"""Searches for a witness where a wrong decomposition most likely has one.

Small bags are searched exhaustively, each within a small part of the decomposition. Bags of any
size get flows from a cluster of their vertices to those that lie further away.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import suppress
from itertools import chain, count, cycle, islice
from random import Random

import numpy as np

from .._arrays import Integers, distinct
from .bags import Bags
from .leanness import Leanness
from .linkage import OutOfBudget, find_separator
from .pairs import Pairs

_SMALL_BAG = 32  # vertices
_PART = 12  # bags


def sample_leanness(leanness: Leanness, budget: float) -> str:
    """Spend the budget, and say on what."""
    _check_closed_neighbourhoods(leanness)
    sampler, bags = _Sampler(leanness), leanness.bags
    rng = np.random.default_rng(0)

    def attempt(
        check: Callable[[int], None], items: Iterable[int], share: float, tries: int
    ) -> int:
        """Count the checks that end within a share of the budget, which lasts for so many tries."""
        finished, stop = 0, leanness.work.done + share * budget
        for item in items:
            if leanness.work.done >= stop:
                break
            leanness.work.allow(share * budget / tries)
            with suppress(OutOfBudget):
                check(int(item))
                finished += 1
        return finished

    # Bags that should have been split are large among the small ones.
    small = rng.permutation(np.flatnonzero(bags.sizes <= _SMALL_BAG))
    largest_first = small[np.argsort(-bags.sizes[small], kind="stable")]
    entries = rng.permutation(len(bags.members))
    in_large_bags = entries[bags.sizes[bags.owners[entries]] > _SMALL_BAG]

    parts = attempt(sampler.check_part, _alternate(largest_first, small), 0.4, 20)
    flows = attempt(sampler.check_nearby, _alternate(in_large_bags, entries), 0.3, 10)
    if 100 * leanness.graph.n < budget:  # each of these searches the whole graph several times
        flows += attempt(sampler.check_far, in_large_bags[:8], 0.5, 1)
    return f"around {parts:,} of {bags.count:,} bags, and by {flows:,} further flows"


def _alternate(first: Integers, second: Integers) -> Iterator[int]:
    """Items of either array in turn, each once. The second array has all of them."""
    seen = set()
    for item in chain.from_iterable(zip(cycle(first if len(first) else second), second)):
        if item not in seen:
            seen.add(item)
            yield item


def _check_closed_neighbourhoods(leanness: Leanness) -> None:
    """No vertex has fewer than k neighbours, and a non-neighbour, in the torso of a large bag."""
    graph, bags = leanness.graph, leanness.bags
    arcs = distinct(np.concatenate(list(_torso_arcs(graph, bags))))
    degrees = np.bincount(arcs >> 32, minlength=graph.n)
    sizes = bags.sizes[bags.highest]
    weak = (sizes > _SMALL_BAG) & (degrees < np.minimum(sizes - 1, min(leanness.k, graph.n)))
    for v in np.flatnonzero(weak)[:1].tolist():
        bag, around = int(bags.highest[v]), set((arcs[arcs >> 32 == v] & 0xFFFFFFFF).tolist())
        leanness.reject(bag, bag, around | {v}, bags[bag] - {v}, around)


def _torso_arcs(graph: Pairs, bags: Bags) -> Iterator[Integers]:
    """Keys tail << 32 | head, with repeats, for each tail whose highest bag is large.

    The head is in that bag too, and shares an edge or an adhesion with the tail.
    """
    owners, members = bags.owners[bags.inherited], bags.members[bags.inherited]
    pairs = [graph.ends]
    for distance in count(1):
        together = owners[distance:] == owners[:-distance]
        if not together.any():
            break
        pairs.append(np.column_stack([members[distance:], members[:-distance]])[together])
    in_large_bag = bags.sizes[bags.highest] > _SMALL_BAG
    for ends in pairs:
        for tails, heads in (ends.T, ends.T[::-1]):
            tails, heads = tails[in_large_bag[tails]], heads[in_large_bag[tails]]
            yield (tails.astype(np.int64) << 32 | heads)[bags.hold(bags.highest[tails], heads)]


class _Sampler:
    def __init__(self, leanness: Leanness) -> None:
        self._leanness, self._bags, self._work = leanness, leanness.bags, leanness.work
        self._random = Random(0)

    def check_part(self, centre: int) -> None:
        """Search the torso of a few bags: each cut of it extends to a cut of the whole graph."""
        bags, part, adhesions = self._bags, [centre], set()
        for bag in part:
            around = bags.around(bag)
            self._work.spend(50 * len(around))
            for other in set(around.tolist()).difference(part):
                if len(part) < _PART and bags.sizes[other] <= _SMALL_BAG:
                    part.append(other)
                else:
                    adhesions.add(bags[bag] & bags[other])
        vertices = set[int]().union(*(bags[bag] for bag in part))
        self._work.spend(50 * len(vertices))
        torso = {v: vertices & self._leanness.neighbours(v) for v in vertices}
        for adhesion in adhesions:
            for v in adhesion:
                torso[v] |= adhesion - {v}
        self._leanness.check_bag(centre, part, torso.__getitem__)

    def check_nearby(self, entry: int) -> None:
        """Flow to all of the same bag, or of one a few steps away, past a mostly narrow gap."""
        bags, v = self._bags, int(self._bags.members[entry])
        bag = other = int(bags.owners[entry])
        paths = min(self._leanness.k, len(bags[bag]))
        self._work.spend(300)
        for _ in range(self._random.choice((0, 0, 1, 2)) if bags.count > 1 else 0):
            if len(bags[other]) > _SMALL_BAG:
                break  # most of its neighbours are far from v
            around = bags.around(other)
            self._work.spend(len(around) // 100)
            step = int(around[self._random.randrange(len(around))])
            other, paths = step, min(paths, len(bags[other] & bags[step]))
        gap = min(int(paths * self._random.paretovariate(1)), len(bags[other]) - paths)
        sinks = _Without(bags[other], self._closest(v, other, gap))
        self._check_flow(bag, other, self._closest(v, bag, paths), sinks)

    def check_far(self, entry: int) -> None:
        """Flow to the other end of a large bag, which meets cuts that have two large sides."""
        bag, v = int(self._bags.owners[entry]), int(self._bags.members[entry])
        *_, furthest = self._by_distance(v, self._bags[bag])
        paths = min(self._leanness.k, len(self._bags[bag]))
        self._check_flow(bag, bag, *(self._closest(end, bag, paths) for end in (v, furthest)))

    def _check_flow(self, bag: int, other: int, sources: set[int], sinks: Container[int]) -> None:
        neighbours = self._leanness.neighbours
        found = find_separator(neighbours, sources, sinks, len(sources), self._work)
        if found is not None:
            reached = {v for v in self._bags[other] if v in sinks}
            self._leanness.reject(bag, other, sources, reached, found)

    def _closest(self, start: int, bag: int, size: int) -> set[int]:
        return set(islice(self._by_distance(start, self._bags[bag]), size))

    def _by_distance(self, start: int, wanted: frozenset[int]) -> Iterator[int]:
        """The wanted vertices, closest first. Those that no path reaches come last."""
        seen, queue = {start}, [start]
        yield from wanted & seen
        for u in queue:
            self._work.spend(len(around := self._leanness.neighbours(u)) + 8)
            for v in around:
                if v not in seen:
                    seen.add(v)
                    queue.append(v)
                    if v in wanted:
                        yield v
        yield from wanted - seen


class _Without:
    """The difference of two sets, without the cost of copying a large one."""

    def __init__(self, whole: frozenset[int], excluded: set[int]) -> None:
        self._whole, self._excluded = whole, excluded

    def __contains__(self, v: object) -> bool:
        return v in self._whole and v not in self._excluded
