"""Picks the checker for a result."""

from __future__ import annotations

from collections.abc import Callable, Set
from contextlib import suppress
from math import inf
from typing import Any

from leancut._base.errors import InputTypeError, VerificationError
from leancut._base.messages import phrase
from leancut._base.public import public
from leancut._common.arguments import GraphLike, as_any_graph, check_optional_k
from leancut._common.checks.listed_edges import check_labels, check_zero_edges, ignores_zero_edges
from leancut._common.checks.registry import CHECKERS
from leancut._common.checks.verification import Verification
from leancut._common.result import Result
from leancut._graph import AnyGraph, Graph, Hypergraph
from leancut._graph.graph import with_idle_vertices
from leancut._graph.zero_edges import without_zero_edges
from leancut._subjects.separators.results.separator_search import SeparatorSearch

_BUDGET = 20_000_000  # arcs scanned: some seconds


@public
def verify(
    g: GraphLike | Hypergraph,
    result: Result | Set[Any] | None,
    *,
    k: int | None = None,
    full: bool = False,
) -> Verification:
    """Check a result against the graph or hypergraph, independently of the engine that computed it.

    Parameters
    ----------
    g : GraphLike or Hypergraph
        What the result should be right for. Vertices are matched by name.
    result : the result of a job, or a FailureOracle
        A set, or None, is taken as the result of `vertex_separator`.
    k : int, optional
        Only for a vertex separator, which does not know its k. None cannot be checked without it.
    full : bool, default False
        The searches that prove a decomposition lean, sets maximal, a failure the worst or a list
        of cuts or contingencies complete have bounds, and so has the number of scenarios. This
        lifts them, however long it takes. For failures, the bound is about half a minute's work.

    Returns
    -------
    Verification
        What was checked in full, and what only in part, with its coverage in vertices.

    Raises
    ------
    VerificationError
        With a counterexample, if the result is wrong. For a decomposition that is not lean, its
        `witness` has the bags, vertex sets and separator.
    InputTypeError
        If `result` is none of the above, or `k` does not go with it.

    See Also
    --------
    Verification : What was proved.
    Witness : Why a decomposition is not lean.

    Notes
    -----
    It is a checker as in McConnell and others [1]_: it trusts nothing that the engines compute, and
    checks any witness that they supply. It has flows of its own, by Dinic's method [2]_.

    Cut trees, components, cuts, paths and separators are proved at any size, with about one flow
    for each vertex. Most flows stay local, but there is no proved near-linear bound. The searches
    that `full` names stop at a budget. Without it, they can take time that is quadratic in the
    graph and exponential in k. A `FailureOracle` is only ever checked by a sample of scenarios, and
    the bound of a plan with candidates is not checked.

    References
    ----------
    .. [1] R. M. McConnell, K. Mehlhorn, S. Näher and P. Schweitzer, "Certifying Algorithms",
       Computer Science Review 5, 2011.
    .. [2] E. A. Dinic, "Algorithm for Solution of a Problem of Maximum Flow in Networks with Power
       Estimation", Soviet Mathematics Doklady 11, 1970.

    Examples
    --------
    >>> triangle = [(0, 1), (1, 2), (2, 0)]
    >>> parts = k_edge_components(triangle, 2)
    >>> print(verify(triangle, parts))
    checked in full: a cut of size < 2 separates any two classes
    checked in full: each class is 2-edge-connected
    """
    is_separator = isinstance(result, Set | None)
    if not is_separator and type(result) not in CHECKERS:
        raise InputTypeError(f"verify takes the result of a job, not {type(result).__name__}")
    k = check_optional_k(k)
    if result is None and k is None:
        raise InputTypeError(
            phrase("to check that there is no vertex separator of size < k, give {k}")
        )
    if k is not None and not is_separator:
        raise InputTypeError(
            phrase("{k} is for vertex separators: leave it out for a {}", type(result).__name__)
        )
    source = as_any_graph(g)
    if isinstance(result, Set | None):
        separator = None if result is None else frozenset(result)
        return check(source, SeparatorSearch(source.names, k, separator), full=full)
    return as_it_was_read(source, lambda graph: check(graph, result, full=full))


def as_it_was_read(source: AnyGraph, attempt: Callable[[AnyGraph], Verification]) -> Verification:
    """A stored result may be for a graph in which a bus out of service was still a vertex."""
    try:
        return attempt(source)
    except VerificationError:
        if isinstance(source, Graph) and (earlier := with_idle_vertices(source)):
            with suppress(VerificationError):
                return attempt(earlier)
        raise


def check(source: AnyGraph, result: object, *, full: bool) -> Verification:
    checker, budget = CHECKERS[type(result)], inf if full else _BUDGET
    if (listed := checker.listed_edges(result)) is None:
        return checker.check(source, result, budget)

    def against(graph: AnyGraph) -> Verification:
        checked = checker.check(graph, result, budget)
        check_zero_edges(graph, listed)
        return checked + check_labels(graph, listed)

    try:
        return against(source)
    except VerificationError:
        if not ignores_zero_edges(source, listed):
            raise
    claim = "all this holds by capacity: the result leaves out the edges of weight 0"
    return against(without_zero_edges(source)) + Verification(in_full=(claim,))
