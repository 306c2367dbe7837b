"""The cheapest new edges after which a network survives any k - 1 failures."""

from __future__ import annotations

from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any

import numpy as np

from leancut._base.arrays import MAX_EDGES, MAX_REAL_TOTAL
from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import mention, phrase
from leancut._base.public import public
from leancut._common.arguments import GraphLike, check_choice, check_time_limit
from leancut._graph.checks import whole_number
from leancut._subjects.failures.jobs.model import with_model
from leancut._subjects.failures.results.failed import REMOVABLE

from ..results.augmentation import Augmentation
from .clock import Clock
from .coordinates import sites_of
from .near_offers import near_offers
from .offers import checked_offers, require_enough
from .planner import Planner


@public
def augment(
    g: GraphLike,
    k: int,
    *,
    remove: str = "edges",
    candidates: Any = None,
    costs: Any = None,
    near: int | None = None,
    positions: Any = None,
    geographic: bool | None = None,
    budget: float | Iterable[float] | None = None,
    importance: Any = None,
    sources: Any = None,
    protected: Any = None,
    protected_edges: Any = None,
    groups: Any = None,
    direction: str = "both",
    time_limit: float | None = None,
) -> Augmentation:
    """The cheapest edges to add, so that no k - 1 failures can split the graph.

    With sources, a vertex is *exposed* if fewer than k failures, not of itself and not of all
    sources, can leave it unserved. Then no vertex of positive importance may stay exposed. Each
    edge is one failure, whatever its weight. New edges lead both ways, and are in no group.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int
        How many failures it must take to do harm. At least 1.
    remove : {"edges", "vertices", "both"}, default "edges"
        What can fail.
    candidates : array of shape (c, 2), iterable of pairs of names, frame or path, optional
        The edges that may be added, each once at most. By default any pair may be added, also in
        parallel, at a cost of 1.
    costs : sequence of numbers, optional
        What each candidate costs. By default what their table says, or else 1.
    near : int, optional
        In place of `candidates`: those pairs of a vertex and one of its `near` nearest that can
        help, at their distance. Where they are too few, the shortest links that lack are added.
    positions : mapping from names to (x, y), frame or path, optional
        For `near`. By default, the `positions` of the graph.
    geographic : bool, optional
        For `near`: whether x and y are longitude and latitude, as in `near_pairs`.
    budget : number, or several, optional
        The most that the plan may cost. It then leaves the least importance exposed, and of such
        plans is the cheapest. It needs `sources`. For several, the result is the plan for the
        largest, and its `curve` has them all.
    importance : mapping, sequence, str, frame or path, optional
        What each vertex is worth, as in `worst_failure`. It matters only with `sources`.
    sources : vertex, collection of vertices, or str, optional
        The vertices that serve the others, or the attribute that marks them.
    protected : vertex, collection of vertices, or str, optional
        The vertices that cannot fail, or the attribute that marks them.
    protected_edges : collection of pairs or labels, mask, frame or path, optional
        The edges that cannot fail. A pair stands for all its parallel edges.
    groups : mapping from names to edges, str, frame or path, optional
        Edges that fail together, as one more failure.
    direction : {"both", "from", "to", "either"}, default "both"
        With sources and one-way edges, the paths that a vertex needs.
    time_limit : float, optional
        Seconds, after which the best choice so far is returned. It is a valid plan, and the
        search for the first one is not interrupted.

    Returns
    -------
    Augmentation
        The new `edges`, their `cost`, a proved `lower_bound`, and what stays `exposed`.

    Raises
    ------
    LeancutError
        If `g` is no graph, an argument is out of its range, or without a budget all candidates
        together leave a cut too small.

    See Also
    --------
    near_pairs : Candidates and costs from coordinates.
    worst_failure : What a failure loses, before the repair and after it.

    Notes
    -----
    Where any pair may be added, the plan has the fewest edges if only edges fail, by Watanabe and
    Nakamura [1]_ and Frank [2]_, and for k = 2 if vertices do, by Eswaran and Tarjan [3]_. For a
    small k both usually take about linear time. Other models are searched, and `exact` says
    whether the plan meets its bound.

    With candidates the choice is NP-hard, but for a spanning tree. HiGHS solves it as an integer
    program over a growing list of cuts, with the rounded sums of Caprara and Fischetti [4]_. Give a
    `time_limit` beyond some hundreds of vertices. A sparse graph with k = 3 is the hard case. Each
    set of fewer than k groups takes one pass over the graph in each round.

    References
    ----------
    .. [1] Watanabe and Nakamura, "Edge-Connectivity Augmentation Problems", 1987.
    .. [2] A. Frank, "Augmenting Graphs to Meet Edge-Connectivity Requirements", SIAM Journal on
       Discrete Mathematics 5, 1992.
    .. [3] K. P. Eswaran and R. E. Tarjan, "Augmentation Problems", SIAM Journal on Computing 5,
       1976.
    .. [4] A. Caprara and M. Fischetti, "{0, 1/2}-Chvátal-Gomory Cuts", Mathematical Programming 74,
       1996.

    Examples
    --------
    >>> path = [("a", "b"), ("b", "c"), ("c", "d")]
    >>> augment(path, 2)
    Augmentation(k=2, cost=1, edges=[('a', 'd')])
    >>> offers = {"candidates": [("a", "d"), ("a", "c"), ("b", "d")], "costs": [9, 4, 3.5]}
    >>> augment(path, 2, **offers)
    Augmentation(k=2, cost=7.5, edges=[('a', 'c'), ('b', 'd')])
    >>> augment(path, 2, **offers, sources="a", budget=5)
    Augmentation(k=2, cost=4.0, exposed=1, edges=[('a', 'c')])
    """
    if (k := whole_number(k, mention("k"), 1)) > MAX_EDGES:
        raise InputError(
            mention("k") + f" must be at most {MAX_EDGES:,}, since new edges are listed one by one"
        )
    check_choice(mention("remove"), remove, *REMOVABLE)
    if candidates is None and costs is not None:
        raise InputError(phrase("costs are those of the candidates: pass {candidates}"))
    if near is None and (positions is not None or geographic is not None):
        raise InputError(phrase("{positions} and {geographic} need {near}"))
    if near is not None and candidates is not None:
        raise InputError(phrase("pass {candidates} or {near}, not both"))
    if budget is not None and sources is None:
        raise InputError(phrase("{budget} needs {sources}: without any, nothing counts as exposed"))
    budgets = None if budget is None else checked_budgets(budget)
    clock = Clock(check_time_limit(time_limit))
    graph, model = with_model(
        g,
        importance=importance,
        sources=sources,
        protected=protected,
        protected_edges=protected_edges,
        groups=groups,
        direction=direction,
    )
    planner, offers, sites = Planner(graph, k, remove, model), None, None
    if candidates is not None:
        offers = checked_offers(graph, candidates, costs)
    elif near is not None:
        count = whole_number(near, mention("near"), 1)
        sites = sites_of(graph, positions, geographic)
        offers = near_offers(planner.network, sites, count)
    if budgets is not None:
        return planner.within(budgets, offers, clock)
    if offers is None:
        return planner.with_any_pairs(clock)
    require_enough(planner.network, graph.names, offers, sites)
    return planner.with_offers(offers, clock)


def checked_budgets(given: Any) -> list[float]:
    """Distinct and rising."""
    budgets = list(given) if np.iterable(given) and not isinstance(given, str) else [given]
    for budget in budgets:
        if isinstance(budget, bool) or not isinstance(budget, Real):
            raise InputTypeError(phrase("{budget} must be a number or several, not {!r}", budget))
        if budget < 0 or not budget <= MAX_REAL_TOTAL:
            raise InputError(phrase("{budget} must be finite, and 0 or more, not {}", budget))
    if not budgets:
        raise InputError(phrase("{budget} lists no number"))
    return sorted({int(each) if isinstance(each, Integral) else float(each) for each in budgets})
