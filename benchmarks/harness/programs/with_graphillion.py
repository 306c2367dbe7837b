"""Graphillion's all-terminal reliability, with its default order of the edges."""

from __future__ import annotations

from collections import Counter

from graphillion import GraphSet, Universe

from ..answers import Answer, Integers


def split(n: int, edges: Integers, chance: float) -> float:
    """It takes the probability that an edge works, and no parallel edges."""
    copies = Counter((min(u, v), max(u, v)) for u, v in edges.tolist())
    Universe.set_universe(list(copies))
    works = {edge: 1 - chance**count for edge, count in copies.items()}
    return 1 - GraphSet.reliability(works, list(range(n)))


def plain(result: float) -> Answer:
    return result
