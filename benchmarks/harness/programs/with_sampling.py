"""The loop that a user would write: fail edges at random, and have SciPy find the components."""

from __future__ import annotations

from collections.abc import Callable
from time import perf_counter

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ..answers import Answer, Integers, Weights

_Z = 2.576  # for 99%


def split(n: int, edges: Integers, chance: float, seconds: float) -> Weights:
    before = _pieces(n, edges).max()
    return _samples(n, edges, chance, seconds, lambda piece: piece.max() > before)


def loss(
    n: int, edges: Integers, importance: Weights, sources: Integers, chance: float, seconds: float
) -> Weights:
    def served(piece: Integers) -> Weights:
        return np.isin(piece, piece[sources])

    before = served(_pieces(n, edges))
    return _samples(n, edges, chance, seconds, lambda p: importance[before & ~served(p)].sum())


def plain(values: Weights) -> Answer:
    """The mean, the width of its interval, and how many samples lost anything."""
    width = 2 * _Z * values.std() / len(values) ** 0.5
    return np.array([values.mean(), width, np.count_nonzero(values)])


def _samples(
    n: int, edges: Integers, chance: float, seconds: float, figure: Callable[[Integers], float]
) -> Weights:
    rng, values, end = np.random.default_rng(0), [], perf_counter() + seconds
    while not values or perf_counter() < end:
        works = rng.random(len(edges)) >= chance
        values.append(0 if works.all() else figure(_pieces(n, edges[works])))
    return np.array(values, dtype=np.float64)


def _pieces(n: int, edges: Integers) -> Integers:
    matrix = coo_array((np.ones(len(edges), dtype=bool), edges.T), shape=(n, n))
    return connected_components(matrix, directed=False)[1]
