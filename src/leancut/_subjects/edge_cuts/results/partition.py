"""A partition of the vertices into classes."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any, Literal, Self, get_args

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Indices, Lists, frozen
from leancut._base.errors import InputTypeError
from leancut._base.public import public
from leancut._base.saved import Reader, Writer, require
from leancut._base.wording import count
from leancut._common.forms.pictures import Bars, Marks
from leancut._common.forms.record import Record, RecordReader
from leancut._common.forms.vertex_sets import VertexSets, largest_sets
from leancut._common.result import Answer, Result
from leancut._graph import Column, Features, Graph, Names, Table, name_column

Kind = Literal["components", "subgraphs", "element_components"]


@public
class Partition(Result, Answer):
    """Classes of vertices, numbered in the order of their first vertices.

    `k_edge_components`, `k_edge_subgraphs` and `CutTree.components` return it. Do not construct one
    yourself.

    `len()` counts the classes, so it is false only if there is no vertex. Iteration and indexing
    give each class as a `set` of names. It takes no slices.

    Attributes
    ----------
    labels : ndarray of int32
        The class of each vertex index.
    sizes : ndarray of int
    names : Names
        The name of each vertex index.
    k : int or float
        The connectivity of each class.
    kind : {"components", "subgraphs", "element_components"}
        Whether the classes are k-edge-connected in the whole graph, or by their own edges, or are
        the k-element-connected classes of some terminals, which `names` then lists.

    Examples
    --------
    >>> parts = k_edge_components([(1, 2), (2, 3), (3, 1), (3, 4)], 2)
    >>> list(parts), parts.labels.tolist(), parts[parts.label_of(4)]
    ([{1, 2, 3}, {4}], [0, 0, 0, 1], {4})
    """

    labels: Indices
    names: Names
    k: float
    kind: Kind
    _records = ("components", "subgraphs")

    def __init__(self, labels: Indices, names: Names, k: float, kind: Kind = "components") -> None:
        self._set(labels=labels, names=names, k=k, kind=kind)

    @cached_property
    def sizes(self) -> NDArray[np.intp]:
        """The number of vertices in each class."""
        return frozen(np.bincount(self.labels))

    def label_of(self, vertex: Any) -> int:
        """The class of the vertex with this name."""
        return int(self.labels[self.names.index(vertex)])

    def table(self) -> Table:
        """A row for each vertex."""
        return {"vertex": name_column(self.names), self._noun: Column(self.labels)}

    def features(self, graph: Graph) -> Features:
        """What a map shows: each class, as the edges within it and the vertices that have none."""
        vertices, classes = graph.names.exact_indices(self.names), np.full(graph.n, -1)
        classes[vertices] = self.labels
        first, second = classes[graph.edges.T]
        inner = np.flatnonzero((first == second) & (first >= 0))
        members = Lists.by_label(self.labels, len(self))
        members = members.holding(vertices[members.items])
        table = {self._noun: Column(np.arange(len(self))), "size": Column(self.sizes)}
        features = Features.of_rows(graph, table).with_edges(first[inner], inner.astype(np.int32))
        is_lone = ~np.isin(members.items, graph.edges[inner])
        return features._replace(vertices=members.where(is_lone))

    def record(self) -> Record:
        fields = {"vertices": name_column(self.names), "labels": Column(self.labels)}
        return Record(self.kind, fields)

    def summary(self) -> str:
        alone = int(np.count_nonzero(self.sizes == 1))
        classes = f"{count(len(self), self._noun)} for k = {self.k}, {alone:,} with a single vertex"
        return "\n".join([classes, *largest_sets(self.names, self._classes)])

    def diagram(self) -> Marks:
        return Marks({self._noun: self.labels}, {})

    def picture(self) -> Bars:
        return Bars(self.names, self._classes)

    def __len__(self) -> int:
        return len(self.sizes)

    def __getitem__(self, label: int) -> set[Any]:
        if not isinstance(label, int | np.integer):
            raise InputTypeError(f"{label!r} is no class number: label_of(vertex) gives one")
        if not -len(self) <= label < len(self):
            raise IndexError(f"there is no class {label} among {len(self)}")
        return set(self.names.take(self._classes[label % len(self)]))

    def __iter__(self) -> Iterator[set[Any]]:
        return iter(VertexSets(self.names, self._classes))

    def __repr__(self) -> str:
        return f"Partition(k={self.k}, {self.kind}={len(self)}, vertices={len(self.labels)})"

    @property
    def _noun(self) -> str:
        return self.kind.removesuffix("s")

    @cached_property
    def _classes(self) -> Lists:
        return Lists.by_label(self.labels, len(self))

    def _write_parts(self, out: Writer) -> None:
        out.part(self.names)
        out.fields(k=self.k, kind=self.kind)
        out.arrays(labels=self.labels)

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        n = len(names := saved.part(Names))
        labels = saved.indices("labels", n, n)
        steps = np.diff(np.maximum.accumulate(labels), prepend=-1)
        require((steps <= 1).all(), "the classes are not numbered in order")
        return cls(labels, names, saved.k(float), saved.choice("kind", *get_args(Kind)))

    @classmethod
    def _read_record(cls, record: RecordReader) -> Self:
        k, kind = record.k(), record.field("result", str)
        return cls(record.by_vertex("labels"), record.graph.names, k, kind)
