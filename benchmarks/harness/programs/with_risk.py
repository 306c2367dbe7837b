"""A figure of `risk`, and the width of its interval."""

from __future__ import annotations

import numpy as np

from leancut import Estimate, Graph, risk

from ..answers import Answer, Integers, Weights


def split(n: int, edges: Integers, chance: float) -> Estimate:
    return risk(Graph(edges, n, multigraph=True), edge_probability=chance).probability


def loss(
    n: int, edges: Integers, importance: Weights, sources: Integers, chance: float
) -> Estimate:
    graph, fed = Graph(edges, n, multigraph=True), set(sources.tolist())
    return risk(graph, edge_probability=chance, importance=importance, sources=fed).expected_loss


def plain(result: Estimate) -> Answer:
    return np.array([result.value, 0 if result.exact else result.high - result.low])
