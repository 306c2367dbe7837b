"""A network with its model of failures, numbered in depth-first order."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple, Self

import numpy as np

from leancut import _core
from leancut._base.arrays import NO_INDICES, Indices, Lists, Mask
from leancut._graph import Graph
from leancut._subjects.failures.results.model import FailureModel

from .multigraph import Multigraph


class Case(NamedTuple):
    """Some failures that are fixed, so that flows can find the others."""

    groups: tuple[int, ...]
    failed: Indices
    anchor: int
    """It does not fail. -1 if some source is sure to survive."""
    sinks: Indices
    inward: bool


class Network:
    """Place 0 is a source, or without sources a vertex that cannot fail, if there is one."""

    def __init__(
        self,
        n: int,
        edges: Indices,
        k: int,
        remove: str,
        model: FailureModel,
        is_protected: Mask,
        one_way: Mask | None,
        groups: Lists,
    ) -> None:
        if k == 1:  # nothing fails
            remove, groups = "edges", groups.take(NO_INDICES)
        root = next(iter(model.protected if model.sources is None else model.sources), 0)
        self.order, self.parent, self.low = _core.depth_first_forest(n, edges, root)
        self.place = np.empty_like(self.order)
        self.place[self.order] = np.arange(n)
        self.n, self.k, self.edges, self.groups = n, k, self.place[edges], groups
        self.edges_fail = remove != "vertices"
        self.is_firm = is_protected | (not self.edges_fail)
        """Of the edges: whether one cannot fail on its own."""
        self.can_fail = np.full(n, remove != "edges")
        self.can_fail[self.place[model.protected]] = False
        self.one_way = one_way if model.follows_arrows else None
        self._ways = {"from": [True], "both": [True, False]}.get(model.direction, [False])
        self.sources = NO_INDICES if model.sources is None else np.sort(self.place[model.sources])
        self.importance = np.ones(n, dtype=np.int64)
        if model.sources is not None and model.importance is not None:
            self.importance = model.importance[self.order]
        self.is_target = self.importance > 0
        self.is_target[self.sources] = False

    @classmethod
    def of(cls, graph: Graph, k: int, remove: str, model: FailureModel) -> Self:
        rows = model.protected_rows(graph), graph.one_way, model.group_rows(graph)
        return cls(graph.n, graph.edges, k, remove, model, *rows)

    @property
    def is_plain(self) -> bool:
        """Whether only single edges fail, and all lead both ways."""
        has_more = self.can_fail.any() or len(self.groups.items) or self.one_way is not None
        return self.edges_fail and not has_more

    def as_multigraph(self) -> Multigraph:
        """Of a plain network."""
        return Multigraph.counting_failures(self.n, self.edges, self.is_firm, self.sources, self.k)

    def cases(self, group_count: int) -> Iterator[Case]:
        """Each failure of fewer than k elements, with so many groups, falls under one of them."""
        # A group of one edge adds nothing where that edge can fail alone.
        relevant = np.flatnonzero(self.groups.sizes() > self.edges_fail).tolist()
        for groups in combinations(relevant, group_count):
            for failed, anchor, sinks in self._survivors(self.k - group_count):
                for inward in self._ways:
                    yield Case(groups, failed, anchor, sinks, inward)

    def all_cases(self) -> Iterator[Case]:
        """Those with fewer groups first."""
        for group_count in self.group_counts:
            yield from self.cases(group_count)

    @property
    def group_counts(self) -> range:
        return range(min(self.k, len(self.groups) + 1))

    def _survivors(self, k: int) -> Iterator[tuple[Indices, int, Indices]]:
        """Which of the sources, or else of all vertices, is the first that works."""
        if not len(sources := self.sources):
            first = np.arange(min(self.n, k if self.can_fail[:1].any() else 1), dtype=np.int32)
            yield from ((first[:i], i, first[i : i + 1]) for i in range(len(first)))
        elif len(sources) >= self.k or not self.can_fail[sources].all():
            yield NO_INDICES, -1, sources
        else:
            for i in range(min(k, len(sources))):
                yield sources[:i], int(sources[i]), sources[i:]
