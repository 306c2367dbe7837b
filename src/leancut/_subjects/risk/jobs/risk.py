"""The risk of independent failures."""

from __future__ import annotations

from typing import Any

import numpy as np

from leancut._base.public import public
from leancut._common.arguments import GraphLike, check_time_limit
from leancut._subjects.failures.jobs.model import with_model

from ..results.risk import Risk
from .assessment import assessed
from .question import Question


@public
def risk(
    g: GraphLike,
    *,
    edge_probability: Any = 0,
    vertex_probability: Any = 0,
    group_probability: Any = 0,
    tolerance: float = 0.01,
    time_limit: float | None = None,
    seed: int = 0,
    importance: Any = None,
    sources: Any = None,
    protected: Any = None,
    protected_edges: Any = None,
    count_failed: bool | None = None,
    groups: Any = None,
    direction: str = "both",
) -> Risk:
    """The probability of a loss, the expected loss, and each vertex's unavailability."""
    seconds = check_time_limit(time_limit)
    graph, model = with_model(
        g,
        importance=importance,
        sources=sources,
        protected=protected,
        protected_edges=protected_edges,
        count_failed=count_failed,
        groups=groups,
        direction=direction,
    )
    if hasattr(vertex_probability, "items"):
        vertex_probability = [vertex_probability.get(name, 0) for name in graph.names]
    given = edge_probability, vertex_probability, group_probability
    sizes = graph.m, graph.n, len(model.group_rows(graph))
    fails = np.concatenate(list(map(np.broadcast_to, given, sizes)), dtype=np.float64)
    fails[: graph.m][model.protected_rows(graph)] = 0
    fails[graph.m + model.protected] = 0
    probability, losses = assessed(Question(graph, model, fails, tolerance, seconds), seed)
    return Risk(graph, model, fails, probability, *losses)
