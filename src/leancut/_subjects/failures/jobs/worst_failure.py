"""The worst failure of a few edges or vertices."""

from __future__ import annotations

from math import inf
from time import monotonic
from typing import Any

from leancut._base.messages import mention
from leancut._base.public import public
from leancut._common.arguments import GraphLike, check_choice, check_time_limit
from leancut._graph import Graph
from leancut._graph.checks import whole_number

from ..results.failed import REMOVABLE
from ..results.failure import Failure
from ..results.model import FailureModel
from .model import with_model
from .search import GUESSING_SHARE, FailureSearch

_FEW = 3  # failures, for which the exact search is fast
_GUESSING_PASSES = 1000  # Guessing gets no longer than so many searches for one failure take.


@public
def worst_failure(
    g: GraphLike,
    j: int,
    *,
    remove: str = "edges",
    importance: Any = None,
    sources: Any = None,
    protected: Any = None,
    protected_edges: Any = None,
    count_failed: bool | None = None,
    groups: Any = None,
    direction: str = "both",
    time_limit: float | None = None,
) -> Failure:
    """At most j edges, vertices or groups whose failure loses the most.

    A vertex is lost if it lies outside the heaviest remaining piece of its component. With
    `sources`, it is lost if it had a path to a source and has none now. Each edge is one failure,
    whatever its weight, and loops make no difference. Where nothing can be lost, nothing fails.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    j : int
        The most failures.
    remove : {"edges", "vertices", "both"}, default "edges"
        What can fail, beside any `groups`.
    importance : mapping from names to numbers, array, frame, path or str, optional
        What each vertex counts, such as its people or its load. An array follows `Graph.names`,
        and a string names a file or an attribute of the vertices. An unlisted vertex counts 0.
        Without `importance`, each counts 1.
    sources : vertex, collection of vertices, or str, optional
        What the other vertices must stay joined to, or the attribute that marks those. They can
        fail, but the search leaves out failures that take every source of a component.
    protected : vertex, collection of vertices, or str, optional
        The vertices that cannot fail, or the attribute that marks them.
    protected_edges : collection of pairs or labels, mask, frame or path, optional
        The edges that cannot fail. A pair stands for all its parallel edges.
    count_failed : bool, optional
        Whether a failed vertex is lost itself. By default, exactly if `importance` is given.
    groups : mapping from names to edges, str, frame or path, optional
        Edges that fail together as one more failure, such as the cables of a duct. Or the column
        that names the groups of each edge.
    direction : {"both", "from", "to", "either"}, default "both"
        With `sources` and one-way edges, a vertex needs a path from a source, to one, or both.
        "either" ignores the arrows.
    time_limit : float, optional
        Seconds, after which the worst failure so far is returned, with a proved `upper_bound`.

    Returns
    -------
    Failure
        Its `edges`, `vertices` and `groups`, what is `lost`, and the importance of that, `loss`.

    Raises
    ------
    LeancutError
        If `g` is no graph, a name is no vertex or edge, or an argument is out of its range.

    See Also
    --------
    contingencies : All failures that cut something off, ranked.
    FailureOracle : What given failures lose.
    report : The worst cases on one page.
    augment : The new edges that prevent a split.

    Notes
    -----
    The search is leancut's own: a branch and bound over the important separators of Marx [1]_. A
    vertex lies behind fewer than 4^j of those. A second search takes the failures that split a
    component almost evenly. With groups or one-way edges, the search is that of `contingencies`.

    The cost is exponential in j, and usually small up to 3. There is no proved near-linear bound.
    Chains, rings and trees are fast, though they split almost evenly in very many ways. But where
    three long paths join two vertices, and the importance is so fine that no split is exactly
    even, three edges take quadratic time.

    For that, and for a larger j, set a `time_limit`. Up to half of it may go to guessing, by the
    flows of Hamann and Strasser [2]_. The search for one failure, and some passes over the graph,
    are not interrupted.

    References
    ----------
    .. [1] D. Marx, "Parameterized Graph Separation Problems", Theoretical Computer Science 351,
       2006.
    .. [2] M. Hamann and B. Strasser, "Graph Bisection with Pareto Optimization", ACM Journal of
       Experimental Algorithmics 23, 2018.

    Examples
    --------
    >>> ring = [("plant", "a"), ("a", "b"), ("b", "c"), ("c", "plant"), ("c", "farm")]
    >>> worst_failure(ring, 1)
    Failure(loss=1, edges=[('c', 'farm')])
    >>> people = {"b": 500, "c": 40, "farm": 3}
    >>> worst = worst_failure(ring, 1, remove="vertices", sources="plant", importance=people)
    >>> worst, sorted(worst.lost)
    (Failure(loss=500, vertices=['b']), ['b'])
    """
    j = whole_number(j, mention("j"), 0)
    check_choice(mention("remove"), remove, *REMOVABLE)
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
    return worst_for_model(graph, model, j, remove, seconds)


def worst_for_model(
    graph: Graph, model: FailureModel, j: int, remove: str, seconds: float | None
) -> Failure:
    search = FailureSearch(graph, model, remove)
    if seconds is None or seconds == inf or j <= 1:
        search.solve(j)
    else:
        _search_in_turn(search, min(j, search.elements), seconds)
    return search.failure(j)


def _search_in_turn(search: FailureSearch, j: int, seconds: float) -> None:
    """Solves 1, 2, 3 and more failures, at the same pace whatever j is, and then guesses."""
    start = monotonic()
    search.solve(1)
    end = start + seconds
    stop = end - min(GUESSING_SHARE * seconds, _GUESSING_PASSES * (monotonic() - start))
    took = 0.0  # for the last number. The next needs no less.
    for most in range(2, j + 1):
        now = monotonic()
        if search.is_proved(j) or now + took > stop or not search.solve(most, stop):
            break
        took = monotonic() - now
        if most == _FEW < j:  # Where all numbers cost the same, as in a tree, this saves the rest.
            now = monotonic()
            search.solve(j, now + min(now - start, (stop - now) / 4))
    if not search.is_proved(j):
        search.guess(j, end)
