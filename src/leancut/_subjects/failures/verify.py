"""Registers the checks of worst failures, of contingencies and of what-if answers."""

from __future__ import annotations

from leancut._base.arrays import Lists
from leancut._common.checks.listed_edges import ListedEdges
from leancut._common.checks.registry import checker
from leancut._common.checks.verification import Verification
from leancut._graph import AnyGraph
from leancut._graph.any_graph import only_graph

from .checks.contingencies import check_contingencies
from .checks.scenarios import check_oracle, check_outcomes
from .checks.worst_failure import check_failure
from .jobs.oracle import FailureOracle
from .results.contingencies import Contingencies, _Listed
from .results.failure import Failure
from .results.outcomes import Outcomes


def _failed_edges(failure: Failure) -> ListedEdges:
    return ListedEdges(failure.graph, Lists.single(failure.edge_ids), by_capacity=False)


@checker(Failure, _Listed, edges=_failed_edges)
def _failure(source: AnyGraph, failure: Failure, budget: float) -> Verification:
    return check_failure(only_graph(source), failure, budget)


def _listed_edges(found: Contingencies) -> ListedEdges:
    return ListedEdges(found.graph, found._first.within(0, found.graph.m), by_capacity=False)


@checker(Contingencies, edges=_listed_edges)
def _contingencies(source: AnyGraph, found: Contingencies, budget: float) -> Verification:
    return check_contingencies(only_graph(source), found, budget)


@checker(Outcomes, edges=None)
def _outcomes(source: AnyGraph, outcomes: Outcomes, budget: float) -> Verification:
    return check_outcomes(only_graph(source), outcomes, budget)


@checker(FailureOracle, edges=None)
def _oracle(source: AnyGraph, oracle: FailureOracle, budget: float) -> Verification:
    return check_oracle(only_graph(source), oracle, budget)
