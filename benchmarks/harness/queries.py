"""The pairs, sets and failures that every program is asked about."""

from __future__ import annotations

import numpy as np

from .answers import Integers

MOST_FAILURES = 3


def random_pairs(n: int, count: int) -> Integers:
    """Seeded pairs of different vertices. A shorter list is the start of a longer one."""
    first, step = np.random.default_rng(0).integers([0, 1], n, size=(count, 2)).T
    return np.column_stack([first, (first + step) % n])


def random_scenarios(n: int, edges: Integers, count: int) -> tuple[Integers, Integers, Integers]:
    """For each a pair, two failed vertices and a failed edge, at which the pair starts."""
    rng = np.random.default_rng(0)
    links = edges[rng.integers(len(edges), size=(count, 1))]
    pairs = np.column_stack([links[:, 0, 1], rng.integers(n, size=count)])
    return pairs, rng.integers(n, size=(count, MOST_FAILURES - 1)), links


def far_sets(n: int) -> tuple[Integers, Integers]:
    """The first and the last √n vertices: in a grid, two opposite sides."""
    count = round(n**0.5)
    return np.arange(count), np.arange(n - count, n)


def merged(n: int, edges: Integers, sources: Integers, targets: Integers) -> Integers:
    """The edges with each set merged into its first vertex, for programs that cut between two."""
    vertex = np.arange(n)
    vertex[sources], vertex[targets] = sources[0], targets[0]
    return vertex[edges]
