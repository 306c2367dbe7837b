"""Checks of vertex cuts, by flows in a network that has each vertex as an arc."""

from __future__ import annotations

from typing import NoReturn

import numpy as np

from .._errors import UnknownVertexError, VerificationError
from .._results import SeparatorSearch
from .flows import Network, random_rounds
from .pairs import Pairs
from .separation import connected_parts
from .verification import Verification


def count_paths(graph: Pairs, u: int, v: int, most: float) -> float:
    """min(most, the number of paths from u to v that share only their ends)."""
    ends = np.array([[graph.n + u, v]])
    found = _split(graph).shortfall(ends, np.array([most]), transitive=False)
    return most if found is None else found.flow


def check_separator(graph: Pairs, search: SeparatorSearch) -> Verification:
    separator, k = search.separator, search.k
    minimum = Verification(in_full=("no smaller separator exists",))
    if separator is None:
        check_vertex_connected(graph, min(k or graph.n, graph.n - 1))
        return minimum
    if k is not None and len(separator) >= k:
        raise VerificationError(f"the separator has {len(separator)} vertices, but k is {k}")
    is_left = np.ones(graph.n, dtype=bool)
    try:
        is_left[graph.names.indices(separator)] = False
    except UnknownVertexError as error:
        raise VerificationError(f"the result is for another graph: {error}") from None
    part = connected_parts(graph.n, graph.ends[is_left[graph.ends].all(axis=1)])[is_left]
    if (part == part[:1]).all():
        raise VerificationError("the graph stays in one part without the separator")
    check_vertex_connected(graph, len(separator))
    return Verification(in_full=("the separator leaves two or more parts",)) + minimum


def check_vertex_connected(graph: Pairs, size: int) -> None:
    """A smaller separator parts two of any `size` vertices, or a later one from all before it."""
    if size <= 0:
        return
    n, degrees = graph.n, np.bincount(graph.ends.ravel(), minlength=graph.n)

    def reject(v: int, found: float) -> NoReturn:
        raise VerificationError(
            f"a separator of size {found} cuts {graph.names[v]!r} off from other vertices"
        )

    if degrees.min() < size:
        reject(int(degrees.argmin()), degrees.min())
    # Between two neighbours of one vertex, most paths are short.
    rounds, centre = random_rounds(degrees), degrees.argmax()
    rounds[graph.ends[(graph.ends == centre).any(axis=1)][:size]] = rounds.min() - 1
    order = np.argsort(rounds, kind="stable")
    # An edge is as wide as all the paths, so that only vertices are cut.
    network = _split(Pairs(graph.names, graph.ends, np.full(len(graph.ends), size)))
    pairs = order[np.column_stack(np.triu_indices(size, 1))]
    if found := network.shortfall(
        np.add(pairs, (n, 0)), np.full(len(pairs), size), transitive=False
    ):
        reject(pairs[found.claim, 0], found.flow)
    # The sinks are the exits of earlier vertices, so each takes one path. The first need none.
    ends = n + np.column_stack([order, np.full(n, order[0])])
    if found := network.shortfall(ends, np.repeat([0, size], [size, n - size]), transitive=True):
        reject(order[found.claim], found.flow)


def _split(graph: Pairs) -> Network:
    is_terminal, costs = np.zeros(graph.n, dtype=bool), np.ones(graph.n, dtype=np.int64)
    return Network.of_elements(graph.ends, graph.weights, is_terminal, costs)
