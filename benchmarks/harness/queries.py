"""The pairs and sets of vertices that every program is asked about."""

from __future__ import annotations

import numpy as np

from .answers import Integers


def random_pairs(n: int, count: int) -> Integers:
    """Seeded pairs of different vertices. A shorter list is the start of a longer one."""
    first, step = np.random.default_rng(0).integers([0, 1], n, size=(count, 2)).T
    return np.column_stack([first, (first + step) % n])


def far_sets(n: int) -> tuple[Integers, Integers]:
    """The first and the last √n vertices: in a grid, two opposite sides."""
    count = round(n**0.5)
    return np.arange(count), np.arange(n - count, n)


def merged(n: int, edges: Integers, sources: Integers, targets: Integers) -> Integers:
    """The edges with each set merged into its first vertex, for programs that cut between two."""
    vertex = np.arange(n)
    vertex[sources], vertex[targets] = sources[0], targets[0]
    return vertex[edges]
