"""The queries of leancut's failure oracle, which is built before the clock starts."""

from __future__ import annotations

from typing import Any

import numpy as np

import leancut as lc

from ..answers import Answer, Integers
from ..queries import MOST_FAILURES


def prepare(n: int, edges: Integers, *arrays: Integers) -> tuple[Any, ...]:
    oracle = lc.FailureOracle(lc.Graph(edges, n), MOST_FAILURES + 1)
    return oracle, arrays, list(zip(*(array.tolist() for array in arrays), strict=True))


def connected(oracle: lc.FailureOracle, _: Any, rows: list[Any]) -> list[bool]:
    return [oracle.connected(u, v, vertices=nodes, edges=links) for (u, v), nodes, links in rows]


def connected_many(oracle: lc.FailureOracle, arrays: tuple[Integers, ...], _: Any) -> Any:
    pairs, vertices, edges = arrays
    return oracle.connected_many(pairs, vertices=vertices, edges=edges)


def lost(oracle: lc.FailureOracle, _: Any, rows: list[Any], count: int) -> list[int]:
    return [len(oracle.lost(vertices=nodes, edges=links)) for _, nodes, links in rows[:count]]


def plain(result: Any) -> Answer:
    return np.array(result)
