"""What one large scenario cuts off from a source, by an oracle that is built beforehand."""

from __future__ import annotations

from typing import Any

import leancut as lc

from ..answers import Answer, Integers


def prepare(
    n: int, edges: Integers, one_way: Integers, failed: Integers, source: Integers
) -> tuple[Any, ...]:
    graph = lc.Graph(edges, n, one_way=one_way.astype(bool))
    return lc.FailureOracle(graph, sources=source.item()), edges[failed]


def lost(oracle: lc.FailureOracle, failed: Integers) -> int:
    return int(oracle.what_if(edges=failed[None]).losses[0])


def plain(result: int) -> Answer:
    return result
