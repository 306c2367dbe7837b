"""Disjoint paths between two vertices."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from types import NoneType
from typing import Any, Self

import numpy as np

from leancut._base.arrays import Indices, Lists, Offsets, Weights
from leancut._base.public import public
from leancut._base.saved import Reader, Writer, require
from leancut._base.wording import amount, clipped, count
from leancut._common.forms.pictures import ROWS, Lanes
from leancut._common.result import Result
from leancut._graph import Column, Names, Table
from leancut._graph.weights import are_real, saved_weights, total

from .cut import Cut


@public
class DisjointPaths(Result):
    """Disjoint paths between two vertices, and the cut that allows no more.

    `disjoint_paths` returns it. Do not construct one yourself.

    `len()` counts the paths, and it is false if there is none. Iteration gives each as a list of
    names. To index them, take `paths`. With real weights they are a flow: each of `routes` counts
    once, and carries its own amount.

    Attributes
    ----------
    paths : list of list
    routes : list of (list, int or float)
    value : int or float
    cut : Cut or None
        A cut whose size is `value`, or None if k paths were found.
    between : pair of names
    k : int, float or None
        The most paths that were wanted, or None if there was no bound.
    disjoint : {"edge", "vertex"}
        What the paths do not share: "edge", or "vertex" other than their ends.
    names : Names

    Examples
    --------
    >>> found = disjoint_paths(Graph([("a", "b"), ("b", "c")], weights=[3, 2]), "a", "c")
    >>> len(found), found.routes, found.cut
    (2, [(['a', 'b', 'c'], 2)], Cut(size=2, edges=[('b', 'c')]))
    """

    _names: Names
    _ends: tuple[int, int]
    _begin: Offsets
    _vertices: Indices
    _copies: Weights
    k: float | None
    disjoint: str
    cut: Cut | None

    def __init__(
        self,
        names: Names,
        ends: tuple[int, int],
        k: float | None,
        disjoint: str,
        begin: Offsets,
        vertices: Indices,
        copies: Weights,
        cut: Cut | None,
    ) -> None:
        self._set(_names=names, _ends=ends, _begin=begin, _vertices=vertices, _copies=copies)
        self._set(k=k, disjoint=disjoint, cut=cut)

    @property
    def names(self) -> Names:
        """The name of each vertex index."""
        return self._names

    @property
    def between(self) -> tuple[Any, Any]:
        """Where every path starts and ends."""
        return self._names[self._ends[0]], self._names[self._ends[1]]

    @property
    def paths(self) -> list[list[Any]]:
        """All the paths. With large weights there are very many: see `routes`."""
        return list(self)

    @property
    def routes(self) -> list[tuple[list[Any], float]]:
        """Pairs (path, copies): a path can be used many times over, or carry a real amount."""
        names = self._names.take(self._vertices)
        spans = pairwise(self._begin.tolist())
        return [(names[a:b], n) for (a, b), n in zip(spans, self._copies.tolist(), strict=True)]

    @property
    def value(self) -> float:
        """What all the routes carry together. With whole weights, the number of paths."""
        value: float = total(self._copies)
        return value

    def table(self) -> Table:
        """A row for each vertex of each of `routes`, from its start to its end."""
        route = Lists(self._begin, self._vertices).owners()
        return {
            "route": Column(route),
            "copies": Column(self._copies[route]),
            "vertex": Column(self._vertices, self._names),
        }

    def picture(self) -> Lanes:
        rows, routes = [], Lists(self._begin, self._vertices)
        for i, copies in enumerate(self._copies[:ROWS].tolist()):
            inner = routes[i][1:-1]
            first = self._names.full_names(inner[:3])
            row = ", ".join(clipped(name, 14) for name in first) or "direct"
            row += f" and {len(inner) - 3:,} more" if len(inner) > 3 else ""
            carried = amount(copies) if isinstance(copies, float) else count(copies, "path")
            rows.append(row + (f" ({carried})" if copies != 1 else ""))
        u, v = map(self._names.full_name, self._ends)
        return Lanes((u, v), rows, len(routes), "route", dashed=False)

    def __iter__(self) -> Iterator[list[Any]]:
        once = are_real(self._copies)
        return (list(path) for path, n in self.routes for _ in range(1 if once else int(n)))

    def __len__(self) -> int:
        return len(self._copies) if are_real(self._copies) else int(self._copies.sum())

    def __repr__(self) -> str:
        return f"DisjointPaths(between={self.between}, paths={len(self)}, cut={self.cut})"

    def _write_parts(self, out: Writer) -> None:
        if self.cut is None:
            out.part(self._names)
            out.arrays(ends=np.array(self._ends))
        else:
            out.part(self.cut)
        out.fields(k=self.k, disjoint=self.disjoint)
        out.arrays(path_begin=self._begin, path_vertices=self._vertices, copies=self._copies)

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        cut = saved.part(Cut) if saved.has("cut_edges") else None
        names = saved.part(Names) if cut is None else cut.graph.names
        k, (u, v) = saved.k(float, NoneType), saved.distinct("ends", len(names), 2).tolist()
        routes = saved.lists("path_begin", saved.indices("path_vertices", len(names)))
        begin, vertices = routes.begin, routes.items
        require((routes.sizes() > 1).all(), "a path has no edge")
        joined = (vertices[begin[:-1]] == u) & (vertices[begin[1:] - 1] == v)
        require(joined.all(), "a path does not join the ends")
        copies = saved_weights(saved, "copies", len(routes))
        if copies is None:
            raise KeyError("copies")
        fit = are_real(copies) or total(copies) == (k if cut is None else cut.size)
        require(fit, "the number of paths is wrong")
        disjoint = saved.choice("disjoint", "edge", "vertex")
        return cls(names, (u, v), k, disjoint, begin, vertices, copies, cut)
