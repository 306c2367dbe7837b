"""A graph with the probabilities of its failures, in the terms of the kernels."""

from __future__ import annotations

from math import inf
from time import monotonic

import numpy as np

from leancut import _core
from leancut._base.arrays import NO_INDICES, Lists, Reals
from leancut._graph import Graph
from leancut._graph.operations import components, touches
from leancut._subjects.failures.jobs.model import served_now
from leancut._subjects.failures.results.model import FailureModel


class Question:
    """Losses are in the integers of `FailureModel.units`, and `fails` is by element."""

    def __init__(
        self,
        graph: Graph,
        model: FailureModel,
        fails: Reals,
        tolerance: float,
        seconds: float | None,
    ) -> None:
        self.graph, self.model, self.fails, self.tolerance = graph, model, fails, tolerance
        self._deadline = inf if seconds is None else monotonic() + seconds
        self.is_served = served_now(graph, model)
        worth, amounts = model.units(graph.n)
        self.worth, self.unit = worth * self.is_served, float(amounts(np.int64(1)))
        self.total = float(self.worth.sum())
        self.component = components(graph.n, graph.edges)
        self.groups = model.group_rows(graph)

        groups = Lists.single(NO_INDICES).take(NO_INDICES)
        if len(self.groups.items):
            groups = Lists.by_label(self.groups.items, graph.m)
            groups = groups.holding(self.groups.owners()[groups.items] + graph.m + graph.n)
        one_way = graph.one_way if model.follows_arrows else None
        self.engine = _core.RiskEngine(
            np.ascontiguousarray(graph.edges[:, ::-1] if model.direction == "to" else graph.edges),
            np.zeros(graph.m, dtype=bool) if one_way is None else one_way,
            ~touches(graph.edges, ~self.is_served),
            self.worth,
            self.component if model.sources is None else np.full(graph.n, -1, dtype=np.int32),
            NO_INDICES if model.sources is None else model.sources,
            fails,
            groups.begin,
            groups.items,
            model.direction == "both",
            model.count_failed,
        )

    def seconds(self) -> float:
        """That are left."""
        return self._deadline - monotonic()
