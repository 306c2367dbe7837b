"""Registers the check of a risk."""

from __future__ import annotations

import numpy as np

from leancut._base.arrays import Lists
from leancut._common.checks.listed_edges import ListedEdges
from leancut._common.checks.registry import checker
from leancut._common.checks.verification import Verification
from leancut._graph import AnyGraph
from leancut._graph.any_graph import only_graph

from .checks.risk import check_risk
from .results.risk import Risk


def _failing_edges(found: Risk) -> ListedEdges:
    edges = np.flatnonzero(found._fails[: found.graph.m]).astype(np.int32)
    return ListedEdges(found.graph, Lists.single(edges), by_capacity=False)


@checker(Risk, edges=_failing_edges)
def _risk(source: AnyGraph, found: Risk, budget: float) -> Verification:
    return check_risk(only_graph(source), found, budget)
