"""The failures that cut something off, by falling loss."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from types import NoneType
from typing import Any, Self, overload

import numpy as np

from leancut._base.arrays import (
    MAX_REAL_TOTAL,
    MAX_TOTAL_WEIGHT,
    Indices,
    Lists,
    Weights,
    frozen,
)
from leancut._base.errors import InputError, VerificationError
from leancut._base.messages import phrase
from leancut._base.public import pickled_by_name, public
from leancut._base.saved import Reader, Writer, require
from leancut._base.wording import SHOWN, amount, count, listing
from leancut._common.forms.pictures import ROWS, Grid, Marks
from leancut._common.forms.record import (
    Items,
    Nested,
    Objects,
    Record,
    RecordReader,
    field_of,
    flattened,
    integers,
    label_fields,
    vertex_lists,
)
from leancut._common.result import Answer, Result
from leancut._graph import Column, Features, Graph, Table
from leancut._graph.any_graph import only_graph
from leancut._graph.table import MOST_ROWS

from .edge_places import place_items, places_of, rows_at, stated_places
from .failed import REMOVABLE, Failed, element_count, spelled_failures, stated_groups, what_may_fail
from .failure import Failure
from .losses import Losses
from .model import EXTENDED_SAVED_VERSION, FailureModel, Modelled
from .ranked_rows import RankedRows

_BATCH = 1 << 18  # rows of a table that is written as a stream
_MOST_UNFINISHED = 1000  # rows of a summary. A time limit sets `top` to all that were found.


@public
class Contingencies(Modelled, Result, Answer, Sequence[Failure]):
    """The failures of at most j elements that each do harm of their own, by falling loss.

    `contingencies` returns it. Do not construct one yourself.

    It is a sequence of `Failure`, and false if it is empty. Of equal losses, fewer elements come
    first, and then the graph's order decides: edges, vertices, groups.

    A list of over a million rows holds only its first, and searches again for the others when they
    are needed. One of over 50 million can be counted and iterated, but not written or saved.

    Attributes
    ----------
    losses : ndarray
    lost_counts : ndarray of int32
    exact : bool
    j : int
        The most elements that fail together.
    solved : int
        No contingency of up to so many elements is missing. It is j, unless time ran out.
    top : int or None
        The list ends after so many rows, if there are more.
    remove : {"edges", "vertices", "both"}
        What can fail, beside any groups.
    graph : Graph
        The graph that was searched.

    Examples
    --------
    >>> found = contingencies([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e")], 2)
    >>> len(found), found.losses.tolist(), found[0], sorted(found[0].lost)
    (5, [2, 2, 1, 1, 1], Failure(loss=2, edges=[('c', 'd')]), ['d', 'e'])
    """

    graph: Graph
    j: int
    solved: int
    top: int | None
    remove: str
    _first: RankedRows
    _length: int
    _later: Callable[[], Iterator[RankedRows]] | None = None
    k = None
    _records = ("contingencies",)

    def __init__(
        self,
        graph: Graph,
        j: int,
        remove: str,
        model: FailureModel,
        top: int | None,
        solved: int,
        first: RankedRows,
        later: tuple[int, Callable[[], Iterator[RankedRows]]] | None = None,
    ) -> None:
        self._set(graph=graph, j=j, remove=remove, model=model, top=top, solved=solved)
        self._set(_first=first, _length=len(first))
        if later is not None:
            self._set(_length=len(first) + later[0], _later=later[1])

    @property
    def losses(self) -> Weights:
        """Of each failure: int64, unless some importance is not whole."""
        return self._rows.losses

    @property
    def lost_counts(self) -> Indices:
        """How many vertices each failure loses."""
        return self._rows.lost_counts

    @property
    def exact(self) -> bool:
        """Whether none is missing. It is false only if the time limit ended the search."""
        return self.solved == self.j

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: int) -> Failure: ...
    @overload
    def __getitem__(self, index: slice) -> list[Failure]: ...
    def __getitem__(self, index: int | slice) -> Failure | list[Failure]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        if not -len(self) <= (at := operator.index(index)) < len(self):
            raise IndexError(f"there is no row {at:,}: the list has {len(self):,}")
        rows = self._first if (at := at % len(self)) < len(self._first) else self._rows
        return self._failure(rows, at, at + 1)

    def __iter__(self) -> Iterator[Failure]:
        rank = 0
        for rows in self._pages():
            for at in range(len(rows)):
                yield self._failure(rows, at, rank := rank + 1)

    def __repr__(self) -> str:
        proved = "" if self.exact else f", exact=False, solved={self.solved}"
        return f"Contingencies(j={self.j}, remove={self.remove!r}, failures={len(self)}{proved})"

    def __getstate__(self) -> dict[str, object]:
        return super().__getstate__() | {"_first": self._rows, "_later": None}

    def table(self) -> Table:
        """A row for each failure: its rank, its loss, the number lost, and what fails."""
        return self._table(self._rows, 1)

    def tables(self) -> Iterator[Table]:
        self._require_writable()
        rank = 1
        for rows in self._pages():
            for start in range(0, max(1, len(rows)), _BATCH):
                yield self._table(rows[start : start + _BATCH], rank + start)
            rank += len(rows)

    def features(self, graph: Graph) -> Features:
        """What a map shows: each row of the table. A group has the lines of its edges."""
        return self.model.with_group_edges(graph, super().features(graph))

    def record(self) -> Record:
        graph, rows = self.graph, self._rows
        edges, vertices, groups = rows.by_kind(graph, self.model)
        failures: dict[str, Items] = {"loss": Column(rows.losses), "lost": Column(rows.lost_counts)}
        places = place_items(graph.names, places_of(graph, edges.items))
        failures["edges"] = Nested(edges.begin, places)
        for title, labels in label_fields(graph, edges.items).items():
            failures[title] = Nested(edges.begin, labels)
        failures["vertices"] = vertex_lists(graph.names, vertices)
        if self.model.groups is not None:
            failures["groups"] = vertex_lists(self.model.groups.names, groups)
        fields = {"j": self.j, "remove": self.remove, "top": self.top, "exact": self.exact}
        fields |= {"solved": self.solved, "failures": Objects(failures)}
        return self.model.record("contingencies", graph.names, fields, extended=True)

    def summary(self) -> str:
        is_asked = self.top and (self.exact or len(self) <= _MOST_UNFINISHED)
        rows = [
            ["rank", "loss", "lost", "failed"],
            *self._spelled(len(self._first) if is_asked else 4 * SHOWN),
        ]
        widths = [max(len(row[i]) for row in rows) for i in range(3)]
        table = ["  ".join(["", *map(str.rjust, row, widths), row[3]]) for row in rows]
        lines = [self._headline, *table[: len(table) if len(self) else 0]]
        if (rest := len(self) - len(rows) + 1) > 0:
            lines.append(f"and {rest:,} more")
        if not self.exact:
            lines.append(f"time ran out: failures of {self.solved + 1:,} or more may be missing")
        return "\n".join(lines)

    def diagram(self) -> Marks:
        """Each vertex and edge has the first rank at which it fails, or 0."""
        edges, vertices, groups = self._rows.by_kind(self.graph, self.model)
        on_edges, on_vertices = (
            np.zeros(size, dtype=np.int64) for size in (self.graph.m, self.graph.n)
        )
        buried = self.model.group_rows(self.graph)
        of_groups = np.zeros(len(buried), dtype=np.int64)
        for ranks, lists in ((on_edges, edges), (on_vertices, vertices), (of_groups, groups)):
            failed, first = np.unique(lists.items, return_index=True)
            ranks[failed] = lists.owners()[first] + 1
        for group in np.flatnonzero(of_groups).tolist():
            own = on_edges[buried[group]]
            on_edges[buried[group]] = np.where(
                (own > 0) & (own < of_groups[group]), own, of_groups[group]
            )
        return Marks({"rank": on_vertices}, {"rank": on_edges})

    def picture(self) -> Grid:
        caption = f"{self._headline.capitalize()}."
        return Grid(["rank", "loss", "lost", "failed"], self._spelled(ROWS), caption)

    @property
    def _headline(self) -> str:
        number = count(len(self), "contingency", "contingencies")
        if len(self) == self.top:
            number = (
                f"the {len(self):,} largest contingencies"
                if len(self) != 1
                else "the largest contingency"
            )
        found = "" if self.exact else " found so far"
        return f"{number} of {what_may_fail(self.j, self.remove, self.model)}{found}"

    def _spelled(self, most: int) -> list[list[str]]:
        rows = []
        for at in range(min(most, len(self._first))):
            failed = self._failed(self._first, at)
            names = listing(
                spelled_failures(self.graph, self.model, failed, 4 * SHOWN), failed.size
            )
            figures = at + 1, self._first.losses[at].item(), self._first.lost_counts[at].item()
            rows.append([*map(amount, figures), names])
        return rows

    def _failed(self, rows: RankedRows, at: int) -> Failed:
        elements = rows.elements[at]
        return Failed.of_elements(self.graph, elements[elements >= 0])

    def _failure(self, rows: RankedRows, at: int, rank: int) -> Failure:
        failure = _Listed(
            self.graph, self.j, self.remove, self.model, self._failed(rows, at), None, rank=rank
        )
        failure._set(loss=rows.losses[at].item())
        return failure

    def _table(self, rows: RankedRows, first_rank: int) -> Table:
        return rows.table(self.graph, self.model, self.remove, self._width, first_rank)

    @cached_property
    def _width(self) -> int:
        """A column for each of j elements, but for a large j only those that are filled."""
        if self._later is not None:
            return int(self._first.elements.shape[1])
        return max(min(self.j, 4), int((self._first.elements >= 0).any(axis=0).sum()))

    def _pages(self) -> Iterator[RankedRows]:
        if self._later is None or "_rows" in vars(self):
            yield self._rows
        else:
            yield self._first
            yield from self._later()

    @cached_property
    def _rows(self) -> RankedRows:
        self._require_writable()
        return RankedRows.joined([self._first, *(self._later() if self._later else ())])

    def _require_writable(self) -> None:
        if len(self) > MOST_ROWS:
            raise InputError(
                f"there are {len(self):,} contingencies, but the limit is {MOST_ROWS:,} rows: "
                + phrase("give {top}, such as {top=1000}, for those with the largest losses")
            )

    def _write_parts(self, out: Writer) -> None:
        rows = self._rows
        failed = rows.within(0, element_count(self.graph, self.model))
        out.needs_version(EXTENDED_SAVED_VERSION)
        out.part(self.graph)
        self.model.write(out)
        out.fields(j=self.j, remove=self.remove, top=self.top, solved=self.solved)
        out.arrays(element_begin=failed.begin, elements=failed.items)
        out.arrays(losses=rows.losses, lost_counts=rows.lost_counts)

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        model = FailureModel.saved(saved, (graph := saved.part(Graph)).n)
        failed = saved.sets("element_begin", "elements", element_count(graph, model))
        losses = saved.numbers("losses", 0, MAX_TOTAL_WEIGHT + 1, len(failed))
        counts = saved.indices("lost_counts", graph.n + 1, len(failed))
        fields = (
            saved.field("j", int),
            saved.field("remove", str),
            saved.field("top", int, NoneType),
            saved.field("solved", int),
        )
        return cls._checked(graph, model, *fields, failed, losses, counts)

    @classmethod
    def _read_record(cls, record: RecordReader) -> Self:
        graph, model = only_graph(record.graph), FailureModel.stated(record)
        failures = record.field("failures", list)

        def listed(name: str) -> tuple[Indices, list[Any]]:
            return flattened([field_of(failure, name, list) for failure in failures])

        (of_edges, edges), (of_vertices, vertices) = listed("edges"), listed("vertices")
        of_groups, groups = flattened([]) if model.groups is None else listed("groups")
        rows = rows_at(graph.edges, stated_places(record, edges), graph.names)
        elements = Failed(rows, record.indices(vertices), stated_groups(model, groups)).elements(
            graph
        )
        failed = Lists.by_label(np.concatenate([of_edges, of_vertices, of_groups]), len(failures))
        losses = [field_of(failure, "loss", int, float) for failure in failures]
        if not all(0 <= loss <= MAX_REAL_TOTAL for loss in losses):
            raise InputError("a 'loss' must be a non-negative number")
        counts = integers([field_of(failure, "lost", int) for failure in failures], "lost", graph.n)
        j, solved = record.field("j", int), record.field("solved", int)
        if record.field("exact", bool) != (solved == j):
            raise VerificationError(f"'exact' does not fit 'solved', which is {solved} of {j}")
        top = None if record.is_null("top") else record.field("top", int)
        are_whole = all(type(loss) is int and loss <= MAX_TOTAL_WEIGHT for loss in losses)
        return cls._checked(
            graph,
            model,
            j,
            record.field("remove", str),
            top,
            solved,
            failed.holding(elements[failed.items]),
            np.array(losses, dtype=np.int64 if are_whole else np.float64),
            counts.astype(np.int32),
        )

    @classmethod
    def _checked(
        cls,
        graph: Graph,
        model: FailureModel,
        j: int,
        remove: str,
        top: int | None,
        solved: int,
        failed: Lists,
        losses: Weights,
        counts: Indices,
    ) -> Self:
        require(remove in REMOVABLE, "what fails is unknown")
        require(0 <= solved <= j and (top is None or top >= 0), "j, solved or top is out of range")
        cells = len(failed) * int(failed.sizes().max(initial=0))
        require(cells <= 64 * len(failed.items) + 64, "the failures differ too much in size")
        return cls(
            graph, j, remove, model, top, solved, RankedRows.of_lists(failed, losses, counts)
        )


@pickled_by_name
class _Listed(Failure):
    """It searches the graph for what it loses only when that is asked for."""

    def __eq__(self, other: object) -> bool:
        """A list makes a new one each time that it is asked for a row."""
        return isinstance(other, _Listed) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    @property
    def _identity(self) -> tuple[object, ...]:
        return self.model, self.rank, self._failed.elements(self.graph).tobytes()

    @cached_property
    def lost_ids(self) -> Indices:  # type: ignore[override]
        worth, _ = self.model.units(self.graph.n)
        return frozen(Losses.of(self.graph, self.model, worth).lost(self._failed))
