"""Tests of well-linkedness, for a set of hyperedges and for the complement of one.

A set is *well-linked* if it cannot be parted into two sets of lower order than its own. It is
*k-well-linked* if it cannot be parted into two such sets of which one has order < k. A *witness* is
one set of such a pair. The tests find a pair whose orders have the least sum, so that the
complement of each is linked into the complement of the whole.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from .flows import Paths
from .hypergraph import BorderedHypergraph
from .local_search import local_sets


class _Guess(NamedTuple):
    """Which border vertices lie in the first set alone, in the second alone, and in both."""

    first: list[int]
    second: list[int]
    both: list[int]
    most: int
    """How many other vertices the two sets may share."""


def witness_within(graph: BorderedHypergraph, part: Collection[int], k: int) -> set[int] | None:
    """A witness that the set is not k-well-linked, or None. One flow for each guess."""
    members, border = set(part), graph.border(part)
    if len(border) < 2:
        return None
    # A component that touches the whole border joins any two sets that share no inner vertex.
    joined = any(border <= graph.vertices(piece) for piece in graph.internal_components(part))

    @cache
    def near(v: int) -> set[int]:
        return graph.vertices(graph.incident[v] & members)

    best, least = None, len(border)  # the orders of a pair sum to len(border) + least
    for guess in _guesses(border, k, fewest_shared=int(joined)):
        most = min(guess.most, (least - len(guess.both) - 1) // 2)
        if most < joined or guess.first[0] > guess.second[0]:
            continue

        def neighbours(v: int, removed: list[int] = guess.both) -> set[int]:
            return near(v).difference(removed)

        sinks = set().union(*map(neighbours, guess.second))
        if sinks.isdisjoint(guess.first):
            paths = Paths(neighbours, sinks)
            if (shared := paths.add(guess.first, most + 1)) <= most:
                best = {edge for v in paths.reached for edge in graph.incident[v] & members}
                least = len(guess.both) + 2 * shared
    return best


def witness_outside(
    graph: BorderedHypergraph, part: Collection[int], k: int, bound: int
) -> set[int] | None:
    """A witness that the set's complement is not k-well-linked, or None.

    The hypergraph must be (bound, k)-unbreakable, with at most three twins in a class. Then one set
    of any pair is small, and a local search finds it.
    """
    border, found = graph.border(part), []
    if not (patterns := _patterns(len(border), k)):
        return None

    def outside(vertices: list[int]) -> Iterator[int]:
        return (edge for v in vertices for edge in graph.incident[v] if edge not in part)

    # Most border vertices lie alone in no small set, whatever is guessed for the others.
    widest = max(most for _, most in patterns)
    hopeful = {
        v for v in border if any(local_sets(graph, outside([v]), widest, bound - 1, free=border))
    }
    for first, second, both, most in _guesses(border, k) if hopeful else ():
        if hopeful.issuperset(first):
            free = first + both
            for side in local_sets(
                graph, outside(first), most, bound - 1, free=free, barred=second
            ):
                found.append((len(graph.border(side)) + len(graph.border([*side, *part])), side))
    return min(found, key=lambda pair: pair[0])[1] if found else None


def _guesses(border: frozenset[int], k: int, fewest_shared: int = 0) -> Iterator[_Guess]:
    at = sorted(border).__getitem__
    for (first, second, both), most in _patterns(len(border), k):
        if most >= fewest_shared:
            yield _Guess([*map(at, first)], [*map(at, second)], [*map(at, both)], most)


@cache
def _patterns(order: int, k: int) -> list[tuple[list[list[int]], int]]:
    patterns = []
    for sides in product(range(3), repeat=order):
        first, second, both = ([i for i, s in enumerate(sides) if s == side] for side in range(3))
        smaller = min(len(first), len(second))
        if (most := min(smaller - 1, k - 1 - smaller - len(both))) >= 0:
            patterns.append(([first, second, both], most))
    return sorted(patterns, key=lambda pattern: len(pattern[0][2]))
