"""What-if questions about failures, prepared once for many of them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from math import inf
from typing import Any, Self

import numpy as np

from leancut import _core
from leancut._base.arrays import Indices, Lists, Mask, Units
from leancut._base.errors import InputError, InputTypeError
from leancut._base.public import public
from leancut._base.saved import Reader, Writer, require
from leancut._base.wording import SHOWN, amount
from leancut._common.arguments import GraphLike, check_k
from leancut._common.forms.pictures import ROWS, Grid
from leancut._common.result import Result
from leancut._graph import Column, Graph, Names, Table, name_column
from leancut._graph.checks import whole_bound
from leancut._graph.names import listed_names
from leancut._graph.weights import are_real, checked_weights

from ..results.model import FailureModel, Modelled
from ..results.outcomes import Outcomes
from ..results.scenarios import Scenarios
from .model import edge_strengths, with_model
from .scenarios import FailureReader, ScenarioError, refusal

# A decomposition costs about as much as so many searches of the graph, up to this k.
_WORTH_SEARCHING = 16
_LARGEST_CHEAP_K = 5


@public
class FailureOracle(Modelled, Result):
    """Answers what stays joined, and what is lost, when fewer than k vertices and edges fail.

    A vertex is *lost* if it lies outside the heaviest piece that is left of its component. Of
    equally heavy pieces, that with the most vertices is kept, and then that with the first vertex.
    With `sources`, a vertex is lost if it had a path to one and has none now.

    An edge is a pair of names, and is one failure whatever its weight. To name a pair twice fails
    two parallel edges.

    It is immutable, and any number of threads may ask it. It is no container, and is always true.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int
        A scenario has fewer than k failures, vertices and edges together. At least 1.
    importance, sources, protected, protected_edges, count_failed : optional
        What counts as lost and what cannot fail, as for `worst_failure`. A scenario may take every
        source.

    Attributes
    ----------
    k : int
        A scenario has fewer than k failures.
    names : Names

    Raises
    ------
    LeancutError
        If `g` is no graph, or an argument is out of its range.

    See Also
    --------
    worst_failure : Searches for the scenario that loses the most.
    lean_tree_decomposition : What it is built on.

    Notes
    -----
    Pilipczuk and others [1]_ answer such questions from an unbreakable tree decomposition, in
    constant time for a fixed k. This oracle uses a k-lean one, and its queries have a further
    logarithmic factor.

    Building is mostly `lean_tree_decomposition`, whose cost is exponential in k. The rest takes
    O(m + k²n) expected time and space, apart from sorting and one table of shortcuts. With two
    sources or more, the first `connected` builds a second decomposition. A loaded oracle is built
    by its first query.

    `connected` takes time polynomial in k, times O(log n), whatever the degrees and the sizes of
    the bags. `lost` costs one such query, at most 2^j look-ups for j failed vertices, and time in
    proportion to the lost vertices and their edges. The piece that is kept is searched no further
    than that, unless it ties with a lost one.

    References
    ----------
    .. [1] M. Pilipczuk, N. Schirrmacher, S. Siebertz, S. Toruńczyk and A. Vigny, "Algorithms and
       Data Structures for First-Order Logic with Connectivity under Vertex Failures", ICALP, 2022.

    Examples
    --------
    >>> bowtie = [("a", "b"), ("a", "x"), ("b", "x"), ("x", "y"), ("x", "z"), ("y", "z")]
    >>> oracle = FailureOracle(bowtie, 3)
    >>> oracle.connected("a", "z", edges=[("a", "x")]), oracle.connected("a", "z", vertices=["x"])
    (True, False)
    >>> oracle.lost(vertices=["b"], edges=[("a", "x")])
    frozenset({'a'})
    """

    k: int
    _graph: Graph

    def __init__(
        self,
        g: GraphLike,
        k: int,
        *,
        importance: Any = None,
        sources: Any = None,
        protected: Any = None,
        protected_edges: Any = None,
        count_failed: bool | None = None,
    ) -> None:
        k = check_k(k)
        graph, model = with_model(
            g,
            importance=importance,
            sources=sources,
            protected=protected,
            protected_edges=protected_edges,
            count_failed=count_failed,
        )
        if graph.is_thinned:
            raise InputError("this graph has only some of a stream's edges: give the whole one")
        self._set(k=k, _graph=graph, model=model)
        self._set(_for_losses=self._for_losses)  # built now, and after loading by the first query

    @property
    def names(self) -> Names:
        """The name of each vertex index."""
        return self._graph.names

    def connected(
        self, u: Any, v: Any, *, vertices: Iterable[Any] = (), edges: Iterable[Any] = ()
    ) -> bool:
        """Whether a path joins u and v after these failures.

        Parameters
        ----------
        u, v : vertex
            One that has failed is joined to nothing, not even to itself.
        vertices : collection of vertices, optional
            Those that fail. A repeat counts once.
        edges : collection of pairs, optional
            Each fails one edge between its two vertices.

        Returns
        -------
        bool

        Raises
        ------
        InputError
            For k failures or more, an unknown vertex or edge, more parallel edges than there are,
            and the failure of what is protected.
        """
        read = self._reader
        a, b, failed, ends = read.index(u), read.index(v), self._failed(vertices), read.ends(edges)
        kernel = self._for_pairs
        try:
            return kernel.connected(a, b, failed, ends, self._limit)
        except LookupError as error:
            raise refusal(error.args, self.names, self.k, single=True) from None

    def lost(self, *, vertices: Iterable[Any] = (), edges: Iterable[Any] = ()) -> frozenset[Any]:
        """The vertices that these failures cut off.

        Parameters
        ----------
        vertices, edges : collections, optional
            What fails, as for `connected`, and with the same errors.

        Returns
        -------
        frozenset
            Names. The failed vertices are among them only if those count.
        """
        failed, ends, kernel = self._failed(vertices), self._reader.ends(edges), self._for_losses
        try:
            lost = kernel.lost(failed, ends, self._limit)
        except LookupError as error:
            raise refusal(error.args, self.names, self.k, single=True) from None
        return frozenset(() if lost is None else self.names.take(lost))

    def connected_many(self, pairs: Any, *, vertices: Any = None, edges: Any = None) -> Mask:
        """`connected` for each of q scenarios.

        Parameters
        ----------
        pairs : array of shape (q, 2), or iterable of pairs
            The two vertices to ask about in each scenario.
        vertices : array of shape (q, j), or iterable of collections, optional
            Those that fail in each.
        edges : array of shape (q, j, 2), or iterable of collections of pairs, optional
            Likewise.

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
        return self._joined(self._reader.scenarios(vertices, edges, pairs), self._limit)

    def what_if(self, *, vertices: Any = None, edges: Any = None, pairs: Any = None) -> Outcomes:
        """`lost` for each of q scenarios, and with `pairs` also `connected`.

        Parameters
        ----------
        vertices, edges, pairs : arrays or iterables, optional
            An item for each scenario, as for `connected_many`, and with the same errors.

        Returns
        -------
        Outcomes
        """
        scenarios = self._reader.scenarios(vertices, edges, pairs)
        return self._outcomes(scenarios, Names(range(len(scenarios.pairs))), self.k)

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
        for v in [v for v in order if v not in self._protected][: ROWS if self.k > 1 else 0]:
            found = self._for_losses.lost([v], [], self._limit)
            lost = np.zeros(0, dtype=np.int32) if found is None else np.sort(found)
            loss = amount(self.model.loss(lost))
            rows.append([str(self.names.full_name(v)), loss, listed_names(self.names, lost, SHOWN)])
        caption = "What is lost if one of the vertices with the most edges fails."
        return Grid(["fails", "loss", "lost"], rows, caption)

    def __repr__(self) -> str:
        return f"FailureOracle(k={self.k}, vertices={self._graph.n})"

    def _failed(self, vertices: Any) -> list[int]:
        failed = self._reader.vertices(vertices)
        if not self._protected.isdisjoint(failed):
            raise self._cannot_fail(None, min(self._protected.intersection(failed)))
        return failed

    def _cannot_fail(self, row: int | None, v: int) -> ScenarioError:
        return ScenarioError(
            row, f"{self.names.full_name(v)!r} is protected, and cannot fail", (v,)
        )

    def _require_unprotected(self, failed: Lists) -> None:
        if self._protected and (refused := np.isin(failed.items, self.model.protected)).any():
            at = refused.argmax()
            raise self._cannot_fail(int(failed.owners()[at]), int(failed.items[at]))

    def _joined(self, scenarios: Scenarios, limit: int) -> Mask:
        self._require_unprotected(scenarios.vertices)
        if not scenarios.asks.any():
            return np.zeros(len(scenarios.pairs), dtype=bool)
        kernel = self._for_pairs
        try:
            return kernel.connected_many(scenarios.pairs, scenarios.failures(), limit).view(bool)
        except LookupError as error:
            raise refusal(error.args, self.names, self.k, single=False) from None

    def _outcomes(self, scenarios: Scenarios, titles: Names, k: int | None) -> Outcomes:
        joined, kernel = self._joined(scenarios, whole_bound(k)), self._for_losses
        try:
            lost = Lists(*kernel.lost_many(scenarios.failures(), whole_bound(k)))
        except LookupError as error:
            raise refusal(error.args, self.names, self.k, single=False) from None
        return Outcomes(self.names, k, self.model, scenarios, titles, lost, joined)

    @cached_property
    def _reader(self) -> FailureReader:
        return FailureReader(self.names)

    @cached_property
    def _protected(self) -> frozenset[int]:
        return frozenset(self.model.protected.tolist())

    @cached_property
    def _limit(self) -> int:
        return whole_bound(self.k)

    @cached_property
    def _for_pairs(self) -> _core.FailureOracle:
        graph, model = self._graph, self.model
        decides = model.importance is not None and model.sources is None
        units = model.units(graph.n)[0] if decides else None
        return self._kernel(graph.n, graph.edges, units, -1)

    @cached_property
    def _for_losses(self) -> _core.FailureOracle:
        """Several sources are joined to one new vertex, which changes the decomposition."""
        n, edges, sources = self._graph.n, self._graph.edges, self.model.sources
        if sources is None:
            return self._for_pairs
        if len(sources) == 1:
            self._set(_for_pairs=self._kernel(n, edges, None, int(sources[0])))
            return self._for_pairs
        edges = np.concatenate([edges, np.column_stack([sources, np.full_like(sources, n)])])
        return self._kernel(n + 1, edges, None, n)

    def _kernel(
        self, n: int, edges: Indices, units: Units | None, supply: int
    ) -> _core.FailureOracle:
        graph, model = self._graph, self.model
        if (copies := _failing_copies(graph, model)) is not None:
            copies = np.pad(copies, (0, len(edges) - graph.m))
        return _core.FailureOracle(
            n, edges, copies, graph.multigraph, self._limit, units, supply, model.count_failed
        )

    def _write_parts(self, out: Writer) -> None:
        out.part(self._graph)
        out.fields(k=self.k)
        self.model.write(out)

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        oracle, graph = cls.__new__(cls), saved.part(Graph)
        _failing_copies(graph, model := FailureModel.saved(saved, graph.n))
        oracle._set(k=saved.k(), _graph=graph, model=model)
        return oracle


def _failing_copies(graph: Graph, model: FailureModel) -> Units | None:
    """How often each edge can fail, where 0 keeps its ends joined. None if each can once."""
    if not model.weights_are_copies or graph.weights is None:
        return edge_strengths(graph, model, 0)
    copies = checked_weights(np.where(graph.weights == inf, 0, graph.weights), graph.m)
    require(not are_real(copies), "the weights are no numbers of parallel edges")
    return copies


def answer_scenarios(
    graph: Graph, scenarios: Scenarios, titles: Names, k: int | None, **model: Any
) -> Outcomes:
    """Without a k, scenarios of any size: the few largest each cost a search of the graph."""
    sizes = np.sort(scenarios.vertices.sizes() + scenarios.edges.sizes())[:-_WORTH_SEARCHING]
    cheap = 1 + int(sizes[sizes < _LARGEST_CHEAP_K].max(initial=0))
    return FailureOracle(graph, k or cheap, **model)._outcomes(scenarios, titles, k)
