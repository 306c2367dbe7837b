"""Picks the checker for a result."""

from __future__ import annotations

from math import inf
from typing import Any

from .._errors import InputTypeError
from .._jobs.arguments import as_graph
from .._results import Cut, CutTree, DisjointPaths, Partition
from .cuts import check_cut, check_paths
from .pairs import Pairs, weights_of
from .partitions import check_partition
from .report import Verification
from .trees import check_tree

_BUDGET = 20_000_000  # arcs scanned: some seconds


def verify(
    g: Any, result: Partition | CutTree | Cut | DisjointPaths, *, full: bool = False
) -> Verification:
    """Check a result against the graph, independently of the engine that computed it.

    Returns what was checked in full, and what by sample: on a large graph, only some of the flows
    are computed that prove the cuts minimal. `full=True` computes them all, however long it takes.

    >>> import leancut as lc
    >>> triangle = [(0, 1), (1, 2), (2, 0)]
    >>> parts = lc.k_edge_components(triangle, 2)
    >>> print(verify(triangle, parts))
    checked in full: a cut of size < 2 separates any two classes
    checked in full: each class is 2-edge-connected

    Raises `VerificationError`, with a counterexample, if the result is wrong.
    """
    if not isinstance(result, Partition | CutTree | Cut | DisjointPaths):
        raise InputTypeError(
            f"verify takes a Partition, CutTree, Cut or DisjointPaths, not {type(result).__name__}"
        )
    source = as_graph(g)
    graph = Pairs(source.names, source.edges, weights_of(source))
    budget = inf if full else _BUDGET
    if isinstance(result, Partition):
        return check_partition(graph, result, budget)
    if isinstance(result, CutTree):
        return check_tree(graph, result, budget)
    if isinstance(result, Cut):
        return check_cut(graph, result, budget)
    return check_paths(graph, result)
