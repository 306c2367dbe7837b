"""What-if questions about failures, prepared once for many of them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from math import inf
from typing import Any, NamedTuple, Self

import numpy as np

from leancut import _core
from leancut._base.arrays import NO_INDICES, Lists, Mask, Units
from leancut._base.errors import InputError, InputTypeError
from leancut._base.public import public
from leancut._base.saved import Reader, Writer, require
from leancut._base.wording import SHOWN, amount
from leancut._common.arguments import GraphLike, check_optional_k
from leancut._common.forms.pictures import ROWS, Grid
from leancut._common.result import Result
from leancut._graph import Column, Graph, Names, Table, name_column
from leancut._graph.names import listed_names
from leancut._graph.weights import are_real, checked_weights

from ..results.model import EXTENDED_SAVED_VERSION, FailureModel, Modelled
from ..results.outcomes import Outcomes
from ..results.scenarios import NO_PAIR, Scenarios
from .model import edge_strengths, with_model
from .scenarios import FailureReader, ScenarioError, refusal

# Beyond this k, a decomposition may take so long that the kernel tries it only against the clock.
_LARGEST_CHEAP_K = 5
_NO_PAIR = (NO_PAIR, NO_PAIR)


class _Answers(NamedTuple):
    joined: Mask
    lost: Lists
    scenarios: Scenarios
    """With `lists_edges`, they say which edges have failed, if parallel ones may differ."""


@public
class FailureOracle(Modelled, Result):
    """Answers what stays joined, and what is lost, when vertices, edges and groups fail.

    A vertex is *lost* if it lies outside the heaviest piece that is left of its component. Of
    equally heavy pieces, that with the most vertices is kept, and then that with the first vertex.
    With `sources`, a vertex is lost if it was served by one and is no longer.

    A scenario may have any number of failures, and may add edges. Each edge is one failure,
    whatever its weight.

    It is immutable, and any number of threads may ask it. It is no container, and is always true.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int, optional
        Says that many scenarios of fewer than k failures are to come. Up to 5, the oracle then
        prepares for them at once. It changes no answer.
    importance, sources, protected, protected_edges, count_failed, groups, direction : optional
        What counts as lost and what can fail, as for `worst_failure`. A scenario may take every
        source.

    Attributes
    ----------
    k : int or None
        As it was given.
    names : Names

    Raises
    ------
    LeancutError
        If `g` is no graph, or an argument is out of its range.

    See Also
    --------
    worst_failure : Searches for the scenario that loses the most.
    lean_tree_decomposition : What it answers small scenarios from.

    Notes
    -----
    Any scenario can be answered by a search of the whole graph, in about O(n + m) time. Once many
    with fewer than ten failures have come, the oracle tries to build a lean tree decomposition for
    their size. It spends no longer on that than it has on their searches. Scenarios with added
    edges, and all where one-way edges count, are always searched.

    Pilipczuk and others [1]_ answer such questions from an unbreakable tree decomposition, in
    constant time for a fixed k. With a k-lean one, `connected` takes time polynomial in k, times
    O(log n), whatever the degrees and the sizes of the bags. `lost` costs one such query, at most
    2^j look-ups for j failed vertices, and time in proportion to the lost vertices and their edges.

    References
    ----------
    .. [1] M. Pilipczuk, N. Schirrmacher, S. Siebertz, S. Toruńczyk and A. Vigny, "Algorithms and
       Data Structures for First-Order Logic with Connectivity under Vertex Failures", ICALP, 2022.

    Examples
    --------
    >>> bowtie = [("a", "b"), ("a", "x"), ("b", "x"), ("x", "y"), ("x", "z"), ("y", "z")]
    >>> oracle = FailureOracle(bowtie)
    >>> oracle.connected("a", "z", edges=[("a", "x")]), oracle.connected("a", "z", vertices=["x"])
    (True, False)
    >>> oracle.lost(vertices=["b"], edges=[("a", "x")])
    frozenset({'a'})
    >>> oracle.lost(vertices=["b"], edges=[("a", "x")], added=[("a", "z")])
    frozenset()
    """

    k: int | None
    _graph: Graph

    def __init__(
        self,
        g: GraphLike,
        k: int | None = None,
        *,
        importance: Any = None,
        sources: Any = None,
        protected: Any = None,
        protected_edges: Any = None,
        count_failed: bool | None = None,
        groups: Any = None,
        direction: str = "both",
    ) -> None:
        k = check_optional_k(k)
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
        if graph.is_thinned:
            raise InputError("this graph has only some of a stream's edges: give the whole one")
        self._set(k=k, _graph=graph, model=model)
        self._set(_kernel=self._kernel)  # built now, and after loading by the first query

    @property
    def names(self) -> Names:
        """The name of each vertex index."""
        return self._graph.names

    def connected(
        self,
        u: Any,
        v: Any,
        *,
        vertices: Iterable[Any] = (),
        edges: Iterable[Any] = (),
        groups: Iterable[Any] = (),
        added: Iterable[Any] = (),
    ) -> bool:
        """Whether a path joins u and v in this scenario.

        Where one-way edges count, which needs sources, it says whether v would be served if u were
        the only source. With the `direction` "from" a path must lead from u to v, with "to" from v
        to u, and with "both" each way.

        Parameters
        ----------
        u, v : vertex
            One that has failed is joined to nothing, not even to itself.
        vertices : collection of vertices, optional
            Those that fail. A repeat counts once.
        edges : collection, optional
            Those that fail. Each mention of a pair (a, b) fails one more edge between the two: a
            two-way edge if one is left, else one from a to b, and else one from b to a.
            (a, b, label) names a certain one, by its label, key or row number. A label alone names
            every edge that has it. A text such as "L7 (a-b)" names what a summary means by it.
        groups : collection of names of groups, optional
            Each fails all its edges that are not protected.
        added : collection of pairs, optional
            New two-way edges between vertices of the graph.

        Returns
        -------
        bool

        Raises
        ------
        InputError
            For an unknown vertex, edge or group, more parallel edges than there are, and the
            failure of what is protected.
        """
        read = self._reader
        a, b, failed, cut = read.index(u), read.index(v), read.vertices(vertices), read.edges(edges)
        if not (type(failed) is type(cut) is list and self._is_plain(failed, groups, added)):
            scenario = read.scenario(failed, cut, groups, added, (a, b))
            return bool(self._answers(scenario, lists_lost=False, single=True).joined[0])
        kernel = self._kernel
        try:
            return kernel.connected(a, b, failed, cut)
        except LookupError as error:
            raise refusal(error.args, self.names, single=True) from None

    def lost(
        self,
        *,
        vertices: Iterable[Any] = (),
        edges: Iterable[Any] = (),
        groups: Iterable[Any] = (),
        added: Iterable[Any] = (),
    ) -> frozenset[Any]:
        """The vertices that this scenario cuts off.

        Parameters
        ----------
        vertices, edges, groups, added : collections, optional
            What fails and what is built, as for `connected`, and with the same errors.

        Returns
        -------
        frozenset
            Names. The failed vertices are among them only if those count.
        """
        read, kernel = self._reader, self._kernel
        failed, cut = read.vertices(vertices), read.edges(edges)
        if not (type(failed) is type(cut) is list and self._is_plain(failed, groups, added)):
            scenario = read.scenario(failed, cut, groups, added, _NO_PAIR)
            return frozenset(self.names.take(self._answers(scenario, single=True).lost.items))
        try:
            lost = kernel.lost(failed, cut)
        except LookupError as error:
            raise refusal(error.args, self.names, single=True) from None
        return frozenset(() if lost is None else self.names.take(lost))

    def connected_many(
        self,
        pairs: Any,
        *,
        vertices: Any = None,
        edges: Any = None,
        groups: Any = None,
        added: Any = None,
    ) -> Mask:
        """`connected` for each of q scenarios.

        Parameters
        ----------
        pairs : array of shape (q, 2), or iterable of pairs
            The two vertices to ask about in each scenario.
        vertices : array of shape (q, j), or iterable of collections, optional
            Those that fail in each.
        edges : array of shape (q, j, 2), or iterable of collections, optional
            Likewise.
        groups : array of shape (q, j), or iterable of collections, optional
            Likewise.
        added : array of shape (q, j, 2), or iterable of collections of pairs, optional
            The edges that each builds.

        Returns
        -------
        numpy.ndarray of bool

        Raises
        ------
        InputError
            As `connected` does. The message counts the scenarios from 0.
        """
        if pairs is None:
            raise InputTypeError("pairs must have two vertices for each scenario, not be None")
        scenarios = self._reader.scenarios(vertices, edges, groups, added, pairs)
        return self._answers(scenarios, lists_lost=False).joined

    def what_if(
        self,
        *,
        vertices: Any = None,
        edges: Any = None,
        groups: Any = None,
        added: Any = None,
        pairs: Any = None,
    ) -> Outcomes:
        """`lost` for each of q scenarios, and with `pairs` also `connected`.

        Parameters
        ----------
        vertices, edges, groups, added, pairs : arrays or iterables, optional
            An item for each scenario, as for `connected_many`, and with the same errors.

        Returns
        -------
        Outcomes
        """
        scenarios = self._reader.scenarios(vertices, edges, groups, added, pairs)
        return outcomes_of(self, scenarios, Names(range(len(scenarios.pairs))))

    def table(self) -> Table:
        """A row for each vertex, with its importance and whether it is a source."""
        n, importance, sources = self._graph.n, self.model.importance, self.model.sources
        return {
            "vertex": name_column(self.names),
            "importance": Column(np.ones(n, dtype=np.int64) if importance is None else importance),
            "source": Column(np.isin(np.arange(n), () if sources is None else sources).astype(int)),
        }

    def picture(self) -> Grid:
        degrees = np.bincount(self._graph.edges.ravel(), minlength=self._graph.n)
        order = np.argsort(-degrees, kind="stable")[: ROWS + len(self._protected)].tolist()
        rows = []
        for v in [v for v in order if v not in self._protected][:ROWS]:
            found = self._kernel.lost([v], [])
            lost = np.zeros(0, dtype=np.int32) if found is None else np.sort(found)
            loss = amount(self.model.loss(lost))
            rows.append([str(self.names.full_name(v)), loss, listed_names(self.names, lost, SHOWN)])
        caption = "What is lost if one of the vertices with the most edges fails."
        return Grid(["fails", "loss", "lost"], rows, caption)

    def __repr__(self) -> str:
        return f"FailureOracle(k={self.k}, vertices={self._graph.n})"

    def _is_plain(self, failed: list[int], groups: Any, added: Any) -> bool:
        """Whether the scenario can go to the kernel as two lists."""
        is_bare = type(groups) is type(added) is tuple and not (groups or added)
        return is_bare and self._protected.isdisjoint(failed)

    def _answers(
        self,
        scenarios: Scenarios,
        *,
        lists_lost: bool = True,
        lists_edges: bool = False,
        single: bool = False,
    ) -> _Answers:
        failed, kernel = scenarios.vertices, self._kernel
        if self._protected and (refused := np.isin(failed.items, self.model.protected)).any():
            at = refused.argmax()
            row, v = None if single else int(failed.owners()[at]), int(failed.items[at])
            cause = f"{self.names.full_name(v)!r} is protected, and cannot fail"
            raise ScenarioError(row, cause, (v,))
        asked = scenarios if self.model.is_extended else scenarios.by_ends_alone()
        lists_edges &= self.model.is_extended
        try:
            joined, lost_begin, lost, begin, places = kernel.answer_many(
                asked.failures(), asked.pairs, lists_lost, lists_edges
            )
        except LookupError as error:
            raise refusal(error.args, self.names, single=single) from None
        if lists_edges:
            edges = Lists(begin // 3, places.reshape(-1, 3))
            asked = Scenarios.of(asked.vertices, edges, asked.groups, asked.added, asked.pairs)
        return _Answers(joined.view(bool), Lists(lost_begin, lost), asked)

    @cached_property
    def _reader(self) -> FailureReader:
        return FailureReader(self._graph, self.model)

    @cached_property
    def _protected(self) -> frozenset[int]:
        return frozenset(self.model.protected.tolist())

    @cached_property
    def _kernel(self) -> _core.FailureOracle:
        graph, model = self._graph, self.model
        decides = model.importance is not None and model.sources is None
        groups = model.group_rows(graph)
        kernel = _core.FailureOracle(
            graph.n,
            graph.edges,
            _failing_copies(graph, model),
            graph.one_way if model.follows_arrows else None,
            (groups.begin, groups.items),
            model.units(graph.n)[0] if decides else None,
            NO_INDICES if model.sources is None else model.sources,
            model.count_failed,
            model.direction != "to",
            model.direction != "from",
        )
        if self.k is not None and self.k <= _LARGEST_CHEAP_K:
            kernel.prepare(self.k)
        return kernel

    def _write_parts(self, out: Writer) -> None:
        out.part(self._graph)
        out.fields(k=self.k)
        if self.k is None:
            out.needs_version(EXTENDED_SAVED_VERSION)
        self.model.write(out)

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        oracle, graph = cls.__new__(cls), saved.part(Graph)
        _failing_copies(graph, model := FailureModel.saved(saved, graph.n))
        oracle._set(k=saved.k(type(None)), _graph=graph, model=model)
        return oracle


def _failing_copies(graph: Graph, model: FailureModel) -> Units | None:
    """How often each edge can fail, where 0 keeps its ends joined. None if each can once."""
    if not model.weights_are_copies or graph.weights is None:
        return edge_strengths(graph, model, 0)
    copies = checked_weights(np.where(graph.weights == inf, 0, graph.weights), graph.m)
    require(not are_real(copies), "the weights are no numbers of parallel edges")
    return copies


def outcomes_of(oracle: FailureOracle, scenarios: Scenarios, titles: Names) -> Outcomes:
    (joined, lost, scenarios), k = oracle._answers(scenarios, lists_edges=True), oracle.k
    if k is not None and int(scenarios.sizes().max(initial=0)) >= k:
        k = None
    return Outcomes(oracle.names, k, oracle.model, scenarios, titles, lost, joined)
