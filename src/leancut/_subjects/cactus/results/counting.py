"""Counts the closed sets of a directed acyclic graph without listing them.

A closed set has the first node, lacks the last, and has the tail of each arc whose head it has.
An arc's *ways* are the number of ways in which a set can cut it. They add up along a path, and
multiply between parallel arcs. What those two rules leave is counted node by node.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import prod
from typing import NamedTuple

import numpy as np

from leancut._base.arrays import Indices, Lists
from leancut._base.progress import report
from leancut._graph.operations import components

MOST_STATES = 2_000_000  # over all steps: about a second
STATES_PER_STEP = 256  # further ones, so that a long and narrow graph is always counted

_MOST_BITS, _BITS_PER_STATE = 4096, 512  # a longer state counts as several
_STAGE = "counting the cuts"
_WORK_PER_REPORT = 1 << 16

_Arcs = list[dict[int, int]]
"""By node: the ways of the arc to each of its neighbours on one side."""


class _Step(NamedTuple):
    """A node's turn. A state has a bit for each later node that can no longer be in the set."""

    bit: int
    later_bits: int
    ways_inside: int
    ways_outside: int  # if it could have been inside
    used_bits: int


def count_closed_sets(n: int, arcs: Indices) -> int | None:
    """None if that takes too long. The arcs are distinct, and each leads to a later node.

    Every other node lies on a path from the first to the last.
    """
    heads: _Arcs = [{} for _ in range(n)]
    tails: _Arcs = [{} for _ in range(n)]
    for u, v in arcs.tolist():
        heads[u][v] = tails[v][u] = 1
    factors = _shorten_paths(heads, tails)
    spare = MOST_STATES
    for part in _independent_parts(heads):
        states, work = {0: 1}, 0
        for step in _steps(part, heads, tails):
            if step is None:
                return None
            cost = len(states) * (1 + step.used_bits.bit_length() // _BITS_PER_STATE)
            if (spare := min(MOST_STATES, spare + STATES_PER_STEP - cost)) < 0:
                return None
            if (work := work + cost) > _WORK_PER_REPORT:
                report(_STAGE, work := 0, 0)
            states = _after(step, states)
        factors[states[0]] += 1
    return prod(factor**times for factor, times in factors.items())


def _shorten_paths(heads: _Arcs, tails: _Arcs) -> Counter[int]:
    """Removes each node with one arc in and one out. Returns the ways of the arcs from the first
    node to the last that this makes."""
    factors: Counter[int] = Counter()
    last = len(heads) - 1
    waiting = list(range(1, last))
    while waiting:
        if len(heads[v := waiting.pop()]) != 1 or len(tails[v]) != 1:
            continue
        if not v % _WORK_PER_REPORT:
            report(_STAGE, 0, 0)
        (u, before), (w, after) = tails[v].popitem(), heads[v].popitem()
        del heads[u][v], tails[w][v]
        if (u, w) == (0, last):
            factors[before + after] += 1
            continue
        if w in heads[u]:
            waiting += (u, w)
        heads[u][w] = tails[w][u] = heads[u].get(w, 1) * (before + after)
    return factors


def _independent_parts(heads: _Arcs) -> Iterator[list[int]]:
    """The inner nodes that are left, rising, in groups that no arc joins."""
    last = len(heads) - 1
    left = np.array([v for v in range(1, last) if heads[v]], dtype=np.int32)
    inner = [(v, w) for v in left.tolist() for w in heads[v] if w != last]
    part = components(last, np.array(inner, dtype=np.int32).reshape(-1, 2))[left]
    labels, places = np.unique(part, return_inverse=True)
    members = Lists.by_label(places, len(labels))
    return (left[members[i]].tolist() for i in range(len(members)))


def _steps(part: list[int], heads: _Arcs, tails: _Arcs) -> Iterator[_Step | None]:
    """An arc of several ways has a node in its middle, whose turn comes just before its head's.

    None ends them if the states would get too long.
    """
    last, used = len(heads) - 1, 0
    bits: dict[tuple[int, int], int] = {}  # of (v, v), and of the middle of (u, v)

    def bit_of(u: int, v: int) -> int:
        nonlocal used
        if (u, v) not in bits:
            bits[u, v] = ~used & (used + 1)
            used |= bits[u, v]
        return bits[u, v]

    for v in part:
        if len(bits) + len(heads[v]) > _MOST_BITS:
            yield None
            return
        for u, ways in tails[v].items():
            if ways > 1:
                yield _Step(bit_of(u, v), bit_of(v, v), 1, ways - 1, used)
                used ^= bits.pop((u, v))
        later = [bit_of(v if ways > 1 else w, w) for w, ways in heads[v].items() if w != last]
        yield _Step(bit_of(v, v), sum(later), heads[v].get(last, 1), 1, used)
        used ^= bits.pop((v, v))


def _after(step: _Step, states: dict[int, int]) -> dict[int, int]:
    """`states` has the number of ways to each."""
    bit, later_bits, ways_inside, ways_outside, _ = step
    following: dict[int, int] = defaultdict(int)
    for state, ways in states.items():
        if state & bit:
            following[state ^ bit | later_bits] += ways
        else:
            following[state] += ways * ways_inside
            following[state | later_bits] += ways * ways_outside
    return following
