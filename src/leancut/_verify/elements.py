"""The graph as the checkers of vertex cuts see it. A hypergraph is a special case."""

from __future__ import annotations

import numpy as np

from .._arrays import Integers, Mask, Weights
from .._graph import AnyGraph, Graph, Hypergraph
from .._graph.hypergraph import require_hyperedges
from .pairs import Pairs, slack_of, weights_of


class SplitNetwork:
    """A graph whose non-terminals can be removed, each at its cost.

    It is entered at the point v for each vertex v, and left at the same point if v is a terminal.
    A non-terminal is left at a point of its own, behind an arc as wide as its cost.
    """

    def __init__(self, pairs: Pairs, is_terminal: Mask, costs: Weights) -> None:
        self.pairs, self.is_terminal, self.costs = pairs, is_terminal, costs
        self.names, self.n = pairs.names, 2 * pairs.n
        self.slack = pairs.slack_with_vertices

    @staticmethod
    def without_terminals(pairs: Pairs) -> SplitNetwork:
        return SplitNetwork(pairs, np.zeros(pairs.n, dtype=bool), np.ones(pairs.n, dtype=np.int64))

    def around(self, point: int) -> dict[int, float]:
        count, is_terminal = self.pairs.n, self.is_terminal
        v = point % count
        onward = self.pairs.around(v)
        if point >= count:
            return {v: 0, **onward}
        back = dict.fromkeys((w if is_terminal[w] else count + w for w in onward), 0)
        return back | (onward if is_terminal[v] else {count + v: self.costs.item(v)})


class Elements(SplitNetwork):
    """Hyperedge i of a hypergraph is the non-terminal n + i, and is adjacent to its vertices."""

    def __init__(self, source: AnyGraph) -> None:
        """All vertices start as terminals."""
        self.is_hypergraph = isinstance(source, Hypergraph)
        weights, costs = weights_of(source), np.zeros(source.n, dtype=np.int64)
        if isinstance(source, Graph):
            pairs = Pairs(source.names, source.edges, weights)
        else:
            edges = source.pins + np.array([source.n, 0])
            pairs = Pairs(source.names, edges, weights[source.pins[:, 0]], unnamed=source.m)
            costs = np.concatenate([costs, weights])
        super().__init__(pairs, np.arange(pairs.n) < source.n, costs)
        self.slack = slack_of(weights)

    def choose_terminals(self, terminals: Integers) -> None:
        self.is_terminal[:] = False
        self.is_terminal[terminals] = True
        self.costs[~self.is_terminal] = 1
        self.slack = self.pairs.slack_with_vertices

    def hyperedges(self, indices: Integers) -> Integers:
        """The non-terminal of each hyperedge that a result names."""
        require_hyperedges(indices, self.pairs.n - len(self.names))
        return indices.astype(np.int64) + len(self.names)
