"""All minimum edge cuts between two sets of vertices, in linear space."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from functools import cached_property
from math import inf, log10
from typing import Any, Self

import numpy as np

from leancut import _core
from leancut._base.arrays import NO_INDICES, Indices, Lists, Mask, Offsets, frozen
from leancut._base.errors import InputError
from leancut._base.messages import mention, phrase
from leancut._base.public import public
from leancut._base.saved import Reader, Writer, require
from leancut._base.wording import SHOWN
from leancut._common.forms.pictures import ROWS, Grid
from leancut._common.result import Result
from leancut._graph import Column, Graph, Names, Table, edge_table
from leancut._graph.checks import whole_number
from leancut._graph.operations import distinct_pairs
from leancut._graph.table import MOST_ROWS
from leancut._subjects.edge_cuts.results.cut import listed_elements
from leancut._subjects.edge_cuts.results.set_cut import SetCut, SetPair

from .counting import count_closed_sets

WALKED_STEPS = 10_000_000  # in which cuts are counted one by one: some hundredths of a second
LONG_COUNT = 10**18  # from here on, a count is rounded for a person

_BATCH, _BATCH_EDGES = 256, 1 << 16


@public
class CutLattice(Result):
    """Every minimum edge cut between two vertices, or between two sets of them.

    `all_minimum_cuts` returns it, if it is given sources and targets. Do not construct one
    yourself.

    Iteration makes each `SetCut` when it is asked for, and starts at the one nearest to the
    sources. `len()` is `count()`, but Python allows it no more than 2^63 - 1. It is false if there
    is no cut, and cannot be indexed.

    It is held as a row of nodes, which are sets of vertices that no minimum cut parts. The first
    has the sources, and the last the targets. Some nodes form the sources' side of a minimum cut
    exactly if they include the first and not the last, and with each node all earlier ones to
    which it has an edge of positive weight.

    Attributes
    ----------
    size : int or float
    critical_edges : list of pairs of names
    critical_edge_indices : ndarray of int32
    essential_edges : list of pairs of names
    essential_edge_indices : ndarray of int32
    nodes : ndarray of int32
        The node of each vertex index. If there is no cut, all are 0.
    sources : frozenset
    targets : frozenset
    names : Names
    graph : Graph
        The graph that it cuts.

    Examples
    --------
    >>> cuts = all_minimum_cuts([("s", "a"), ("a", "t"), ("s", "t")], "s", "t")
    >>> len(cuts), cuts.size, cuts.essential_edges
    (2, 2, [('s', 't')])
    """

    graph: Graph
    nodes: Indices
    _sources: Indices
    _targets: Indices

    def __init__(self, graph: Graph, pair: SetPair, nodes: Indices) -> None:
        self._set(graph=graph, nodes=nodes, _sources=pair.sources, _targets=pair.targets)

    @property
    def names(self) -> Names:
        """The name of each vertex index."""
        return self.graph.names

    @property
    def sources(self) -> frozenset[Any]:
        """The names of the sources."""
        return frozenset(self.names.take(self._sources))

    @property
    def targets(self) -> frozenset[Any]:
        """The names of the targets."""
        return frozenset(self.names.take(self._targets))

    @cached_property
    def size(self) -> float:
        """The size of each cut, or infinity if there is none."""
        nearest = self.critical_edge_indices[self._links[:, 0] == 0]
        return SetCut(self.graph, ends_of(self), nearest).size if self else inf

    @cached_property
    def critical_edge_indices(self) -> Indices:
        """The row in `graph.edges` of each of `critical_edges`."""
        first, second = self.nodes[self.graph.edges].T
        return frozen(np.flatnonzero(first != second).astype(np.int32))

    @property
    def critical_edges(self) -> list[tuple[Any, Any]]:
        """The edges that lie in some minimum cut, as pairs of names."""
        return self.names.pairs(self.graph.edges[self.critical_edge_indices])

    @cached_property
    def essential_edge_indices(self) -> Indices:
        """The row in `graph.edges` of each of `essential_edges`."""
        spans_all: Mask = (self._links == (0, self._last)).all(axis=1)
        return frozen(self.critical_edge_indices[spans_all])

    @property
    def essential_edges(self) -> list[tuple[Any, Any]]:
        """The edges that lie in every minimum cut, as pairs of names."""
        return self.names.pairs(self.graph.edges[self.essential_edge_indices])

    def count(self) -> int:
        """The exact number of cuts, which may have any number of digits.

        Returns
        -------
        int
            It is found without listing them all.

        Raises
        ------
        InputError
            If they are too many to pass through, and too entangled to be counted otherwise. That
            does not happen if each has at most 8 edges.
        """
        number, is_exact = self._tally
        if not is_exact:
            raise InputError(
                f"there are {spelled_count(self)} minimum cuts, too entangled to be counted: "
                + phrase("iterate over them, or list the first ones with a {limit}")
            )
        return number

    def listing(self, limit: int | None = None) -> tuple[Offsets, Lists]:
        """The first cuts as arrays, without a `SetCut` for each.

        Parameters
        ----------
        limit : int, optional
            The most cuts. By default, all.

        Returns
        -------
        source_side : ndarray of int64
            For each cut, the number of vertices on the sources' side.
        edges : sequence of ndarray of int32
            For each cut, its rows in `graph.edges`.

        Raises
        ------
        InputError
            If there is no limit, and the cuts cannot be counted or have over 50 million edges in
            all.
        """
        if limit is not None:
            limit = min(whole_number(limit, mention("limit"), 0), sys.maxsize)
        if not self:
            return np.zeros(0, dtype=np.int64), Lists(np.zeros(1, dtype=np.int64), NO_INDICES)
        if limit is not None:
            return self._take(self._walk(), limit, sys.maxsize)
        number, is_exact = self._tally
        # No cut has fewer edges than its size needs of the heaviest.
        heaviest = self._weights.max(initial=0)
        if is_exact and number <= MOST_ROWS and number * self.size <= MOST_ROWS * float(heaviest):
            found = self._take(self._walk(), number, MOST_ROWS)
            if len(found[0]) == number:
                return found
        raise InputError(
            f"{spelled_count(self)} cuts are too many to hold at once: " + phrase("pass {limit}")
        )

    def table(self, limit: int | None = None) -> Table:
        """A row for each edge of each cut, or of the first few."""
        source_side, edges = self.listing(limit)
        cut = edges.owners()
        columns = {"cut": Column(cut), "source_side": Column(source_side[cut])}
        return columns | edge_table(self.graph, edges.items)

    def picture(self) -> Grid:
        source_side, edges = self.listing(ROWS)
        rows = [
            [f"{vertices:,}", listed_elements(self._cut(edges[i]), 2 * SHOWN)]
            for i, vertices in enumerate(source_side)
        ]
        return Grid(["vertices with the sources", "edges"], rows, "The first minimum cuts")

    def __bool__(self) -> bool:
        return self._last > 0

    def __len__(self) -> int:
        if (number := self.count()) > sys.maxsize:
            raise InputError(f"{spelled_count(self)} cuts are too many for len(): call count()")
        return number

    def __iter__(self) -> Iterator[SetCut]:
        walk = self._walk() if self else None
        while walk and not walk.is_over():
            _, edges = self._take(walk, _BATCH, _BATCH_EDGES)
            yield from (self._cut(edges[i].copy()) for i in range(len(edges)))

    def __repr__(self) -> str:
        critical = len(self.critical_edge_indices)
        return f"CutLattice(size={self.size}, critical_edges={critical}, vertices={self.graph.n})"

    def _cut(self, edges: Indices) -> SetCut:
        return SetCut(self.graph, ends_of(self), edges)

    def _walk(self) -> _core.ClosedSets:
        sizes = np.bincount(self.nodes).astype(np.int64)
        return _core.ClosedSets(sizes, self._links, self._binds.astype(np.int64))

    def _take(self, walk: _core.ClosedSets, cuts: int, edges: int) -> tuple[Offsets, Lists]:
        source_side, begin, links = walk.take(cuts, edges)
        return source_side, Lists(begin, self.critical_edge_indices[links])

    @cached_property
    def _last(self) -> int:
        return int(self.nodes.max())

    @cached_property
    def _links(self) -> Indices:
        """The two nodes of each critical edge, the earlier one first."""
        return np.sort(self.nodes[self.graph.edges[self.critical_edge_indices]])

    @property
    def _weights(self) -> Any:
        weights, critical = self.graph.weights, self.critical_edge_indices
        return np.ones(len(critical), dtype=np.int64) if weights is None else weights[critical]

    @property
    def _binds(self) -> Mask:
        binds: Mask = self._weights > 0
        return binds

    @cached_property
    def _tally(self) -> tuple[int, bool]:
        """The number of cuts and True, or a number that they exceed and False."""
        if not self:
            return 0, True
        walk = self._walk()
        passed = walk.skip(WALKED_STEPS)
        if walk.is_over():
            return passed, True
        number = count_closed_sets(self._last + 1, distinct_pairs(*self._links[self._binds].T))
        return (passed, False) if number is None else (number, True)

    def _write_parts(self, out: Writer) -> None:
        out.needs_version(4)
        out.part(self.graph)
        out.arrays(sources=self._sources, targets=self._targets, nodes=self.nodes)

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        n = (graph := saved.part(Graph)).n
        pair = SetPair(saved.indices("sources", n), saved.indices("targets", n)).require_sound()
        lattice = cls(graph, pair, saved.indices("nodes", n, n))
        require_lattice(lattice)
        return lattice


def ends_of(lattice: CutLattice) -> SetPair:
    return SetPair(lattice._sources, lattice._targets)


def known_count(lattice: CutLattice) -> int | None:
    number, is_exact = lattice._tally
    return number if is_exact else None


def spelled_count(lattice: CutLattice) -> str:
    """Like "12", "about 1.27e+30" or "over 2,000,000"."""
    number, is_exact = lattice._tally
    if not is_exact:
        return f"over {number - number % 10 ** (len(str(number)) - 1):,}"
    if number < LONG_COUNT:
        return f"{number:,}"
    whole, fraction = divmod(log10(number), 1)  # it may be too long for a float, and for str()
    digits, _, carry = f"{10**fraction:.2e}".partition("e")
    return f"about {digits}e+{int(whole) + int(carry)}"


def require_lattice(lattice: CutLattice) -> None:
    """The shape on which the methods rely, and in which no two cuts are the same."""
    nodes, last = lattice.nodes, lattice._last
    require(not nodes[lattice._sources].any(), "a source is not in the first node")
    require((nodes[lattice._targets] == last).all(), "a target is not in the last node")
    for ends in lattice._links[lattice._binds].T:
        has_link = np.bincount(ends, minlength=last + 1)[1:last] > 0
        require(has_link.all(), "a node lies on no path from the first to the last")
