"""Some edges or vertices that fail together, and what is lost by it."""

from __future__ import annotations

from functools import cached_property
from math import inf, isclose
from types import NoneType
from typing import Any, Self

import numpy as np

from leancut._base.arrays import MAX_EDGES, MAX_REAL_TOTAL, NO_INDICES, Indices, distinct
from leancut._base.errors import InputError, VerificationError
from leancut._base.public import public
from leancut._base.saved import Reader, Writer, require
from leancut._base.wording import SHOWN, amount, count_vertices, first_few, listing
from leancut._common.forms.pictures import ROWS, Grid, Marks
from leancut._common.forms.record import Record, RecordReader, edge_items, integers, label_fields
from leancut._common.result import Answer, Result
from leancut._graph import Column, Features, Graph, Names, Table, edge_table
from leancut._graph.any_graph import only_graph
from leancut._graph.graph import labels_of
from leancut._graph.names import listed_names

from .edge_places import places_of, rows_at
from .failed import REMOVABLE, Failed, element_count, spelled_failures, stated_groups, what_may_fail
from .model import EXTENDED_RECORD_VERSION, EXTENDED_SAVED_VERSION, FailureModel, Modelled

_STATUS = Names(("failed", "lost"))


@public
class Failure(Modelled, Result, Answer):
    """At most j edges, vertices or groups that fail together, and what that loses.

    `worst_failure` returns one, and `contingencies` a list of them. Do not construct one yourself.

    It is no container, and is true even if nothing fails: test its `loss`.

    Attributes
    ----------
    edges : list of pairs of names
    labels : list or None
    vertices : frozenset
    groups : frozenset
    lost : frozenset
    loss : int or float
    exact : bool
    upper_bound : int or float
    j : int
        The most failures that were allowed.
    rank : int or None
        Its place in a list of contingencies, from 1. None for a worst failure.
    remove : {"edges", "vertices", "both"}
        What can fail, beside any groups.
    graph : Graph
        The graph that was searched.
    edge_ids : ndarray of int32
        The row in `graph.edges` of each of `edges`.
    vertex_ids : ndarray of int32
        The indices of `vertices`.
    group_ids : ndarray of int32
        The place of each of `groups` among all that were given.
    lost_ids : ndarray of int32
        The indices of `lost`.

    Examples
    --------
    >>> worst = worst_failure([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e")], 1)
    >>> worst.edges, sorted(worst.lost), worst.loss, worst.exact
    ([('c', 'd')], ['d', 'e'], 2, True)
    """

    graph: Graph
    j: int
    remove: str
    edge_ids: Indices
    vertex_ids: Indices
    group_ids: Indices = NO_INDICES
    lost_ids: Indices
    rank: int | None = None
    _open_bound: float | None  # None if the loss is proved the largest
    k = None
    _records = ("failure",)

    def __init__(
        self,
        graph: Graph,
        j: int,
        remove: str,
        model: FailureModel,
        failed: Failed,
        lost: Indices | None,
        open_bound: float | None = None,
        rank: int | None = None,
    ) -> None:
        self._set(graph=graph, j=j, remove=remove, model=model, _open_bound=open_bound)
        self._set(edge_ids=failed.edges, vertex_ids=failed.vertices, group_ids=failed.groups)
        self._set(rank=rank)
        if lost is not None:
            self._set(lost_ids=lost)

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        """The edges that fail, as pairs of names, once for each parallel edge."""
        return self.graph.names.pairs(self.graph.edges[self.edge_ids])

    @property
    def labels(self) -> list[Any] | None:
        """The label of each of `edges`, as in `Graph.labels`, or None if the graph has none."""
        labels = labels_of(self.graph)
        return None if labels is None else labels.values(self.edge_ids)

    @property
    def vertices(self) -> frozenset[Any]:
        """The vertices that fail."""
        return frozenset(self.graph.names.take(self.vertex_ids))

    @property
    def groups(self) -> frozenset[Any]:
        """The groups that fail. Their edges are not among `edges`."""
        return frozenset(self._group_names)

    @cached_property
    def lost(self) -> frozenset[Any]:
        """The vertices that are cut off, and the failed ones if those count."""
        return frozenset(self.graph.names.take(self.lost_ids))

    @cached_property
    def loss(self) -> float:
        """The total importance of `lost`: an int, unless some importance is not whole."""
        loss: float = self.model.loss(self.lost_ids)
        return loss

    @property
    def exact(self) -> bool:
        """False only if a time limit ended the search for the worst failure."""
        return self._open_bound is None

    @property
    def upper_bound(self) -> float:
        """`loss`, or if the result is not `exact`, what no failure of at most j exceeds."""
        return self.loss if self._open_bound is None else self._open_bound

    def table(self) -> Table:
        """A row for each group, edge or vertex that fails, and then for each lost vertex."""
        vertices = np.concatenate([self.vertex_ids, self.lost_ids])
        kind = np.arange(3).repeat([len(self.group_ids), len(self.edge_ids), len(vertices)])
        is_group, is_edge, is_vertex = kind == np.arange(3)[:, None]
        is_lost = np.arange(len(kind)) >= len(kind) - len(self.lost_ids)
        table = {"status": Column(is_lost.astype(np.int32), _STATUS)}
        if self.model.groups is not None:
            table["group"] = Column(self.group_ids, self.model.groups.names).spread(is_group)
        if self.remove != "vertices":
            of_edges = edge_table(self.graph, self.edge_ids)
            table |= {title: column.spread(is_edge) for title, column in of_edges.items()}
        table["vertex"] = Column(vertices, self.graph.names).spread(is_vertex)
        if (importance := self.model.importance) is not None:
            table["importance"] = Column(importance[vertices]).spread(is_vertex)
        return table

    def features(self, graph: Graph) -> Features:
        """What a map shows: each row of the table. A group has the lines of its edges."""
        return self.model.with_group_edges(graph, super().features(graph))

    def record(self) -> Record:
        graph, names = self.graph, self.graph.names
        fields = {"j": self.j, "remove": self.remove, "loss": self.loss, "exact": self.exact}
        fields |= {"upper_bound": self.upper_bound, "edges": edge_items(graph, self.edge_ids)}
        fields |= label_fields(graph, self.edge_ids)
        fields |= {"vertices": Column(self.vertex_ids, names), "lost": Column(self.lost_ids, names)}
        if self._is_extended:
            fields["copies"] = Column(places_of(graph, self.edge_ids)[:, 2])
            fields |= {"groups": self._group_names, "rank": self.rank}
        return self.model.record("failure", names, fields, self._is_extended)

    def summary(self) -> str:
        lines = [self._headline]
        if failed := spelled_failures(self.graph, self.model, self._failed, 4 * SHOWN):
            lines.append(f"  failed: {listing(failed, self._failed.size)}")
            lines.append(f"  lost: {listed_names(self.graph.names, self.lost_ids, 4 * SHOWN)}")
        if not self.exact:
            lines.append(f"time ran out: no failure loses more than {amount(self.upper_bound)}")
        return "\n".join(lines)

    def diagram(self) -> Marks:
        n, m = self.graph.n, self.graph.m
        failed, lost = (np.bincount(ids, minlength=n) for ids in (self.vertex_ids, self.lost_ids))
        down = np.append(
            self.edge_ids, self.model.group_rows(self.graph).take(self.group_ids).items
        )
        return Marks(
            {"failed": failed, "lost": lost}, {"failed": np.bincount(distinct(down), minlength=m)}
        )

    def picture(self) -> Grid:
        columns = (
            spelled_failures(self.graph, self.model, self._failed, ROWS),
            self.graph.names.full_names(self.lost_ids[:ROWS]),
        )
        rows = [
            [str(cells[i]) if i < len(cells) else "" for cells in columns]
            for i in range(max(map(len, columns)))
        ]
        return Grid(["failed", "lost"], rows, f"{self._headline.capitalize()}.")

    def __repr__(self) -> str:
        vertices = self.graph.names.take(self.vertex_ids)
        parts = {"edges": self.edges, "vertices": vertices, "groups": self._group_names}
        shown = [kind for kind in parts if parts[kind]] or [self.remove.replace("both", "edges")]
        failed = ", ".join(f"{kind}={first_few(parts[kind])}" for kind in shown)
        bound = "" if self.exact else f", exact=False, upper_bound={self.upper_bound}"
        return f"Failure(loss={self.loss}, {failed}{bound})"

    @property
    def _failed(self) -> Failed:
        return Failed(self.edge_ids, self.vertex_ids, self.group_ids)

    @property
    def _group_names(self) -> list[Any]:
        return [] if self.model.groups is None else self.model.groups.names.take(self.group_ids)

    @property
    def _is_extended(self) -> bool:
        return self.model.is_extended or self.remove == "both" or self.rank is not None

    @property
    def _headline(self) -> str:
        lost = count_vertices(len(self.lost_ids))
        if self.model.importance is not None:
            lost = f"an importance of {amount(self.loss)}, in {lost}"
        if self.rank is not None:
            return f"contingency {self.rank:,} loses {lost}"
        if not self.exact:
            lost = f"at least {lost}"
        elif not self.loss:
            lost = "nothing"
        return f"the worst failure of {what_may_fail(self.j, self.remove, self.model)} loses {lost}"

    def _write_parts(self, out: Writer) -> None:
        out.part(self.graph)
        self.model.write(out)
        out.fields(j=self.j, remove=self.remove, exact=self.exact, upper_bound=self.upper_bound)
        out.arrays(lost=self.lost_ids)
        if self._is_extended:
            out.needs_version(EXTENDED_SAVED_VERSION)
            out.fields(rank=self.rank)
            out.arrays(elements=self._failed.elements(self.graph))
        else:
            out.arrays(failed=np.append(self.edge_ids, self.vertex_ids))

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        graph, remove, rank = saved.part(Graph), saved.choice("remove", *REMOVABLE), None
        require((j := saved.field("j", int)) >= 0, f"j is {j}")
        model, lost = FailureModel.saved(saved, graph.n), saved.distinct("lost", graph.n)
        if saved.has("elements"):
            elements = saved.distinct("elements", element_count(graph, model))
            failed, rank = Failed.of_elements(graph, elements), saved.field("rank", int, NoneType)
        elif remove == "edges":
            failed = Failed(edges=saved.indices("failed", graph.m))
        else:
            failed = Failed(vertices=saved.indices("failed", graph.n))
        require(_is_allowed(failed, remove), f"only {remove} may fail")
        bound = None if saved.field("exact", bool) else saved.field("upper_bound", int, float)
        require(bound is None or 0 <= bound < inf, f"the upper bound is {bound}")
        return cls(graph, j, remove, model, failed, lost, bound, rank)

    @classmethod
    def _read_record(cls, record: RecordReader) -> Self:
        j, remove, rank = record.field("j", int), record.field("remove", str), None
        if j < 0 or remove not in REMOVABLE:
            raise InputError(f"j is {j}, and what fails is {remove!r}")
        model, groups = FailureModel.stated(record), NO_INDICES
        listed, edges = record.edges(record.field("edges", list))
        assert isinstance(listed, Graph)  # a hypergraph's records have other names
        if record.version >= EXTENDED_RECORD_VERSION:
            copies = integers(record.field("copies", list), "copies", MAX_EDGES)
            if len(copies) != len(edges):
                raise InputError("'copies' must have a number for each edge")
            places, listed = (
                np.column_stack([listed.edges[edges], copies]),
                only_graph(record.graph),
            )
            edges, rank = (
                rows_at(listed.edges, places, listed.names),
                record.field("rank", int, NoneType) if record.has("rank") else None,
            )
            groups = stated_groups(model, record.field("groups", list))
        failed, lost = Failed(edges, record.vertices("vertices"), groups), record.vertices("lost")
        if not _is_allowed(failed, remove) or len(distinct(lost)) < len(lost):
            raise VerificationError(f"only {remove} may fail, and a vertex is lost only once")
        loss, bound = (record.field(name, int, float) for name in ("loss", "upper_bound"))
        if not (0 <= loss <= MAX_REAL_TOTAL and 0 <= bound <= MAX_REAL_TOTAL):
            raise InputError("'loss' and 'upper_bound' must be non-negative numbers")
        open_bound = None if record.field("exact", bool) else bound
        failure = cls(listed, j, remove, model, failed, lost, open_bound, rank)
        for stated, true in ((loss, failure.loss), (bound, failure.upper_bound)):
            if stated != true and (type(true) is int or not isclose(stated, true, rel_tol=1e-13)):
                raise VerificationError(f"the lost vertices are worth {true}, not {stated}")
        return failure


def _is_allowed(failed: Failed, remove: str) -> bool:
    return remove == "both" or not len(failed.vertices if remove == "edges" else failed.edges)
