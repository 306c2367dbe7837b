"""Every failure of a few elements that does harm of its own, ranked."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, partial
from math import inf
from typing import Any, NamedTuple

import numpy as np

from leancut import _core
from leancut._base.arrays import NO_INDICES, Lists, Mask, Units
from leancut._base.errors import InputError
from leancut._base.messages import mention, phrase
from leancut._base.pair_keys import packed
from leancut._base.public import public
from leancut._common.arguments import GraphLike, check_choice, check_time_limit
from leancut._graph import Graph
from leancut._graph.checks import whole_number
from leancut._graph.operations import components
from leancut._graph.table import MOST_ROWS

from ..results.contingencies import Contingencies
from ..results.failed import REMOVABLE, failing_count
from ..results.model import FailureModel
from ..results.ranked_rows import RankedRows
from .element_network import element_network
from .model import with_model

PAGE = 1 << 20  # rows that are found at once
_COUNTLESS = 2**63 - 1
_SERIES, _RIGID, _CUT_VERTEX = 0, 2, 4  # kinds of nodes in an SPQR tree


@public
def contingencies(
    g: GraphLike,
    j: int,
    *,
    top: int | None = None,
    remove: str = "edges",
    importance: Any = None,
    sources: Any = None,
    protected: Any = None,
    protected_edges: Any = None,
    count_failed: bool | None = None,
    groups: Any = None,
    direction: str = "both",
    time_limit: float | None = None,
) -> Contingencies:
    """Every failure of at most j edges, vertices or groups that cuts something off, largest first.

    A failure with a positive loss is a *contingency* if it is a single element, or does harm that
    no part of it does. With `sources`, harm is to cut off a vertex of positive importance. Without,
    it is to part two working vertices. So two unrelated bridges are two contingencies and not a
    third, though together they may be the worst failure.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    j : int
        The most elements that fail together.
    top : int, optional
        Keep only the first so many, which are found much faster than all.
    remove : {"edges", "vertices", "both"}, default "edges"
        What can fail, beside any `groups`.
    importance, sources, protected, protected_edges, count_failed, groups, direction : optional
        What counts as lost, and what can fail, as for `worst_failure`.
    time_limit : float, optional
        Seconds, after which those that were found are returned. The result's `solved` says up to
        how many elements none is missing. The search for single ones is not interrupted.

    Returns
    -------
    Contingencies
        A sequence of `Failure`, with the array `losses`.

    Raises
    ------
    LeancutError
        If `g` is no graph, a name is no vertex or edge, or an argument is out of its range.

    See Also
    --------
    worst_failure : The largest loss, also from failures that have nothing to do with each other.
    FailureOracle : What given failures lose.

    Notes
    -----
    Single failures come from the low points of Hopcroft and Tarjan [1]_, or with one-way edges from
    the dominators of Lengauer and Tarjan [2]_. The search for more is leancut's own. It halves
    pools of elements, and contracts what surely works. The failures along chains and rings are
    counted and ranked without being listed.

    The cost is exponential in j, and there is no proved near-linear bound.

    References
    ----------
    .. [1] J. E. Hopcroft and R. E. Tarjan, "Efficient Algorithms for Graph Manipulation",
       Communications of the ACM 16, 1973.
    .. [2] T. Lengauer and R. E. Tarjan, "A Fast Algorithm for Finding Dominators in a Flowgraph",
       ACM Transactions on Programming Languages and Systems 1, 1979.

    Examples
    --------
    >>> ring = [("plant", "a"), ("a", "b"), ("b", "plant"), ("b", "farm")]
    >>> for failure in contingencies(ring, 2, sources="plant", top=2):
    ...     print(failure.loss, failure.edges)
    3 [('plant', 'a'), ('b', 'plant')]
    2 [('a', 'b'), ('b', 'plant')]
    """
    j = whole_number(j, mention("j"), 0)
    top = None if top is None else whole_number(top, mention("top"), 0)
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
    return ranked(graph, model, j, remove, top, seconds)


def ranked(
    graph: Graph, model: FailureModel, j: int, remove: str, top: int | None, seconds: float | None
) -> Contingencies:
    """`contingencies`, for checked arguments."""
    ranking = Ranking(graph, model, remove, 0 if top == 0 else j)
    if top is not None and top <= PAGE:
        first = ranking.page(top, seconds=seconds)
    else:
        first = ranking.page(PAGE, counts=True, seconds=seconds)
    rest = min(first.total, top or first.total) - len(first.rows)
    if first.solved < ranking.j:  # Another search would not find the same later rows.
        top = len(first.rows) if rest > 0 else top
        return Contingencies(graph, j, remove, model, top, first.solved, first.rows)
    if top is None and first.total == _COUNTLESS:
        raise InputError(phrase("there are too many contingencies to count: give {top}"))
    later = (rest, partial(ranking.rows_after, first, rest)) if rest > 0 else None
    return Contingencies(graph, j, remove, model, top, j, first.rows, later)


class _Page(NamedTuple):
    rows: RankedRows
    losses: Units
    """In the kernel's integers."""
    total: int
    """Of all contingencies, if they were counted, and else 0."""
    solved: int


class Ranking:
    """Finds the rows of one list, a page at a time."""

    def __init__(self, graph: Graph, model: FailureModel, remove: str, j: int) -> None:
        self.graph, self.model, self.remove = graph, model, remove
        self.j = min(j, failing_count(graph, model, remove))
        worth, self._amounts = model.units(graph.n)
        self._network = element_network(graph, model, worth, remove, self.j)
        if self.j > 3:  # The two sides of a contingency of j elements close j - 1 cycles.
            nodes, links = len(self._network.weights), self._network.links
            parts = int(components(nodes, links).max(initial=-1)) + 1
            self.j = min(self.j, len(links) - nodes + parts + 1)

    def page(
        self,
        rows: int,
        after: _Page | None = None,
        counts: bool = False,
        seconds: float | None = None,
    ) -> _Page:
        if not self.j:
            none = np.zeros(0, dtype=np.int64)
            return _Page(
                RankedRows(NO_INDICES[:, None], self._amounts(none), NO_INDICES), none, 0, 0
            )
        last = NO_INDICES if after is None else after.rows.elements[-1]
        cursor = 0 if after is None else int(after.losses[-1]), last[last >= 0]
        limits = MOST_ROWS, inf if seconds is None else seconds
        (elements, losses, lost_counts), count, solved = _core.contingencies(
            self._network, self._may_pair, self.j, rows, *cursor, counts, *limits
        )
        elements = elements.reshape(len(losses), -1 if len(losses) else 1)
        return _Page(
            RankedRows(elements, self._amounts(losses), lost_counts), losses, count, solved
        )

    def rows_after(self, page: _Page, rest: int) -> Iterator[RankedRows]:
        while rest:
            page = self.page(min(rest, 4 * len(page.rows), 4 * PAGE), page)
            rest -= len(page.rows)
            yield page.rows

    @cached_property
    def _may_pair(self) -> Mask:
        """By node. Two elements part a block only at a pair or a ring of its SPQR tree."""
        graph, sources, elements = self.graph, self.model.sources, self._network.elements
        if self.j < 2 or self.remove == "edges" or self.model.follows_arrows or not graph.m:
            return np.zeros(0, dtype=bool)
        edges = graph.edges
        if sources is not None:
            edges = np.concatenate(
                [edges, np.column_stack([sources, np.full_like(sources, graph.n)])]
            )
        kinds, parent, begin, vertices, edge_nodes = _core.spqr_tree(graph.n + 1, edges)
        bags, may_part = Lists(begin, vertices), np.zeros(graph.n + 1, dtype=bool)
        bags = bags.where(kinds[bags.owners()] != _CUT_VERTEX)
        nodes, keys = bags.owners(), bags.keys()
        in_parent = packed(np.append(-1, parent)[nodes], bags.items)
        is_shared = keys[keys.searchsorted(in_parent)] == in_parent
        may_part[bags.items[is_shared | (kinds[nodes] == _SERIES)]] = True
        marks = np.concatenate(
            [kinds[edge_nodes[: graph.m]] != _RIGID, may_part[: graph.n], [False]]
        )
        return marks[np.minimum(elements, len(marks) - 1)]
