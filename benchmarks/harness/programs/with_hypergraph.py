"""leancut, on a hypergraph that is already built."""

from __future__ import annotations

import numpy as np

from leancut import Cut, Hypergraph, minimum_edge_cut

from ..answers import Answer, Integers


def prepare(n: int, pins: Integers) -> tuple[Hypergraph]:
    members = np.split(pins[:, 1], np.flatnonzero(np.diff(pins[:, 0])) + 1)
    return (Hypergraph([some.tolist() for some in members], n),)


def global_cut(hypergraph: Hypergraph) -> Cut | None:
    return minimum_edge_cut(hypergraph)


def plain(result: Cut) -> Answer:
    return result.size
