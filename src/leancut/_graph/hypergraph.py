"""Hypergraphs, whose edges join any number of vertices."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any, Self

import numpy as np

from leancut._base.arrays import Indices, Integers, Lists, Weights, distinct, first_item
from leancut._base.errors import InputError, InputTypeError, VerificationError
from leancut._base.pair_keys import packed, unpacked
from leancut._base.public import public
from leancut._base.saved import Reader, Savable, Writer
from leancut._base.wording import count

from .adapters import number_hyperedges
from .checks import check_size, whole_number
from .columns import Column, Table
from .names import Names
from .notes import Noted
from .table import Tabular
from .weights import checked_weights, saved_weights


@public
class Hypergraph(Noted, Savable, Tabular):
    """An immutable hypergraph.

    Every hyperedge keeps its index: also a repeated one, and one that joins nothing because it has
    weight 0 or fewer than two vertices. A vertex repeated in a hyperedge counts once.

    `gomory_hu_tree`, `k_edge_components`, `minimum_edge_cut`, `edge_connectivity`, `minimum_cut`
    and `verify` take one, and their cuts remove hyperedges. It is no container, and is always true.

    Parameters
    ----------
    hyperedges : iterable of iterables, or array
        The hashable names in each hyperedge, or a 2-dimensional integer array over the vertices
        0..n-1.
    n : int, optional
        The number of vertices of a hypergraph on 0..n-1, which may add isolated ones.
    weights : sequence of numbers, optional
        A non-negative number for each hyperedge: what it costs to cut it.

    Attributes
    ----------
    n : int
    m : int
        The number of hyperedges.
    pins : ndarray of int32, shape (p, 2)
        A row (hyperedge, vertex index) for each vertex of each hyperedge, in rising order.
    weights : ndarray or None
        The weight of each hyperedge.
    names : Names
        The name of each vertex index.
    notes : tuple of str
        How the input was read, and what was merged, in words.

    Raises
    ------
    InputError, InputTypeError
        If `hyperedges` is none of the above, or does not fit the other arguments.

    See Also
    --------
    read_hypergraph : A hypergraph from a file.

    Examples
    --------
    >>> h = Hypergraph([["a", "b", "c"], ["c", "d", "c"], []])
    >>> h, sorted(h.hyperedge(1))
    (Hypergraph(n=4, m=3), ['c', 'd'])
    """

    pins: Indices
    weights: Weights | None
    names: Names
    m: int
    notes: tuple[str, ...]

    def __init__(
        self,
        hyperedges: Iterable[Iterable[Hashable]],
        n: int | None = None,
        *,
        weights: Iterable[float] | None = None,
    ) -> None:
        if isinstance(hyperedges, Hypergraph):
            raise InputTypeError("this is a leancut Hypergraph already: pass it on as it is")
        self._build(*number_hyperedges(hyperedges, n), weights, ())

    def _build(
        self,
        sizes: Integers,
        members: Indices,
        names: Names,
        weights: Any,
        notes: Iterable[str],
    ) -> None:
        m, notes = len(sizes), list(notes)
        check_size(len(names) + m, len(members))  # of the incidence graph
        keys = distinct(packed(np.arange(m, dtype=np.int64).repeat(sizes), members))
        if merged := len(members) - len(keys):
            notes.append(f"merged {count(merged, 'repeat')} within hyperedges")
        self._set(
            pins=unpacked(keys).astype(np.int32),
            weights=None if weights is None else checked_weights(weights, m, "hyperedge"),
            names=names,
            m=m,
        )
        self._set_notes(notes)

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.names)

    def hyperedge(self, i: int) -> frozenset[Any]:
        """The names of the vertices in hyperedge i."""
        if (i := whole_number(i, "a hyperedge's index", 0)) >= self.m:
            raise InputError(f"there is no hyperedge {i} among {self.m}")
        return frozenset(self.names.take(self._members[i]))

    def table(self) -> Table:
        """A row for each vertex of each hyperedge."""
        hyperedges, vertices = self.pins.T
        table = {"hyperedge": Column(hyperedges), "vertex": Column(vertices, self.names)}
        return (
            table if self.weights is None else table | {"weight": Column(self.weights[hyperedges])}
        )

    def __repr__(self) -> str:
        return f"Hypergraph(n={self.n}, m={self.m}{', weighted' * (self.weights is not None)})"

    @cached_property
    def _members(self) -> Lists:
        begin = self.pins[:, 0].searchsorted(np.arange(self.m + 1, dtype=np.int32))
        return Lists(begin, self.pins[:, 1])

    def _write_parts(self, out: Writer) -> None:
        out.part(self.names)
        out.fields(hypergraph=True)
        out.values(notes=self.notes)
        out.arrays(weights=self.weights, pins=self._members.items, pin_begin=self._members.begin)

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        names = saved.part(Names)
        members = saved.sets("pin_begin", "pins", len(names))
        weights = saved_weights(saved, "weights", len(members), zeros=True)
        hypergraph = cls.__new__(cls)
        hypergraph._build(members.sizes(), members.items, names, weights, saved.texts("notes"))
        return hypergraph


def hypergraph_of_indices(
    sizes: Integers, members: Indices, names: Names, weights: Any, notes: Iterable[str]
) -> Hypergraph:
    """Hyperedge i holds the next sizes[i] of `members`, which are indices into `names`."""
    hypergraph = Hypergraph.__new__(Hypergraph)
    hypergraph._build(sizes, members, names, weights, notes)
    return hypergraph


def members_of(hypergraph: Hypergraph) -> Lists:
    """The vertex indices of each hyperedge."""
    return hypergraph._members


def incidence_edges(hypergraph: Hypergraph) -> Indices:
    """Rows (n + i, v) for each vertex v of each hyperedge i that joins anything."""
    joins = members_of(hypergraph).sizes() > 1
    if hypergraph.weights is not None:
        joins &= hypergraph.weights > 0
    pins = hypergraph.pins.compress(joins[hypergraph.pins[:, 0]], axis=0)
    pins[:, 0] += hypergraph.n
    return pins


def require_hyperedges(indices: Integers, m: int) -> None:
    """Those that a result names must be among a hypergraph's m."""
    if (i := first_item(indices[(indices < 0) | (indices >= m)])) is not None:
        raise VerificationError(f"the hypergraph has no hyperedge {i}")
