"""Checks of vertex cuts, by flows in a network that has each vertex as an arc."""

from __future__ import annotations

from collections.abc import Callable
from math import inf

import numpy as np

from .._errors import UnknownVertexError, VerificationError
from .._results import SeparatorSearch
from .elements import SplitNetwork
from .flows import Flows, Sample
from .pairs import Pairs
from .verification import Verification


def count_paths(graph: Pairs, u: int, v: int, most: float) -> float:
    """min(most, the number of paths from u to v that share only their ends)."""
    return Flows(SplitNetwork.without_terminals(graph)).value(graph.n + u, v.__eq__, most, inf) or 0


def check_separator(graph: Pairs, search: SeparatorSearch, budget: float) -> Verification:
    graph = Pairs(graph.names, graph.ends, np.ones(len(graph.ends), dtype=np.int64))
    separator, k = search.separator, search.k
    if separator is None:
        return _check_connected(graph, min(k or graph.n, graph.n - 1), budget)
    if k is not None and len(separator) >= k:
        raise VerificationError(f"the separator has {len(separator)} vertices, but k is {k}")
    try:
        seen = set(graph.names.indices(separator).tolist())
    except UnknownVertexError as error:
        raise VerificationError(f"the result is for another graph: {error}") from None
    queue = [v for v in range(min(graph.n, len(seen) + 1)) if v not in seen][:1]
    seen.update(queue)
    for v in queue:
        queue += (fresh := graph.around(v).keys() - seen)
        seen |= fresh
    if len(seen) == graph.n:
        raise VerificationError("the graph stays in one part without the separator")
    splits = Verification(in_full=("the separator leaves two or more parts",))
    return splits + _check_connected(graph, len(separator), budget)


def _check_connected(graph: Pairs, size: int, budget: float) -> Verification:
    """A smaller separator parts two of any `size` vertices, or a later one from all before it."""
    claim = "no smaller separator exists"
    if size <= 0:
        return Verification(in_full=(claim,))
    order = np.random.default_rng(0).permutation(graph.n)
    place = np.argsort(order).tolist()
    sample = Sample(SplitNetwork.without_terminals(graph), budget, n := graph.n)

    def attempt(v: int, is_sink: Callable[[int], bool], step: int) -> None:
        if (found := sample.shortfall(step, n + v, is_sink, size)) is not None:
            raise VerificationError(
                f"a separator of size {found} cuts {graph.names[v]!r} off from other vertices"
            )

    for i, v in enumerate(order.tolist()):
        if i >= size:
            attempt(v, lambda node, i=i: node >= n and place[node - n] < i, i)  # type: ignore[misc]
        else:
            for u in set(order[:i].tolist()) - graph.around(v).keys():
                attempt(v, u.__eq__, i)
    return sample.verification(claim)
