"""Edges as their source lists them, and which of those rows are one edge."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np

from leancut import _core
from leancut._base.arrays import Indices, Integers, Mask, Positions, edges_where, first_true
from leancut._base.errors import InputError
from leancut._base.messages import phrase
from leancut._base.pair_keys import packed
from leancut._base.wording import count

from .checks import check_size
from .copies import copied_rows
from .edge_attributes import EdgeTexts, taken, united
from .labels import Labels
from .lines import Lines
from .names import Names
from .one_way import Arrows
from .repeats import Reading, Repeats
from .selection import Selection
from .table_rows import TableRows
from .two_way import paired_arcs
from .weights import BadWeightError, are_real, checked_weights

Attributes = Mapping[str, tuple[str | None, ...]]


@dataclass(frozen=True, eq=False)
class Listing:
    """A row for each edge or arc, loops and repeats included, in arrays that no caller holds."""

    edges: Indices
    names: Names
    weights: Any = None
    labels: Labels | None = None
    multigraph: bool | None = None
    """Whether each repeat of a pair is an edge. None leaves it to `table`, or merges them."""
    two_way: bool = False
    """Whether an arc and its reverse are one edge. Other repeats then count, unless refused."""
    can_pair: Mask | None = None
    """The rows that may have a reverse, if not all may."""
    copies: Integers | None = None
    """How many parallel edges each row stands for, if not one. They have been checked."""
    positions: Positions | None = None
    geographic: bool | None = None
    attributes: Attributes | None = None
    idle: tuple[Any, ...] = ()
    """The names of vertices that the source has out of service. They are none of `names`."""
    table: TableRows | None = None
    """Where the rows stand in a table, as long as it is open which of them are one edge."""
    selection: Selection | None = None
    """What has left out other rows of the source."""
    arrows: Arrows | None = None
    """Which rows are marked as one-way, if the source has such marks. None of them is paired."""
    lone_arcs_lead: bool = False
    """Whether an arc that is left without a reverse, when arcs are paired, is one-way."""
    remarks: tuple[str, ...] = ()
    """Notes on marks that were not understood."""
    edge_attributes: EdgeTexts | None = None
    lines: Lines | None = None
    crs: str | None = None
    unit: str | None = None
    notes: tuple[str, ...] = ()
    """On how the source was read."""

    def settled(
        self, multigraph: bool | None, two_way: bool | None, label: object, one_way: object = None
    ) -> Self:
        """What the caller says counts for more than what the source does."""
        multigraph = self.multigraph if multigraph is None else multigraph
        table = (
            self.table and self.table._replace(are_arcs=False) if two_way is False else self.table
        )
        two_way = self.two_way if two_way is None else two_way
        return replace(
            self,
            multigraph=multigraph,
            two_way=two_way,
            labels=(self.labels or self._row_numbers()).as_shown()
            if label is True
            else self.labels,
            table=table if multigraph is None and not two_way else None,
            arrows=None if one_way is False else self.arrows,
            lone_arcs_lead=self.lone_arcs_lead if one_way is None else one_way is True,
            remarks=() if one_way is False else self.remarks,
        )

    def _row_numbers(self) -> Labels:
        if self.selection is None or (kept := self.selection.kept) is None:
            return Labels("row", rows=len(self.edges))
        return Labels("row", np.flatnonzero(kept), rows=len(kept))

    def selected(self, selection: Selection | None) -> Self:
        kept = None if selection is None else selection.kept
        return replace(self if kept is None else self.where(kept), selection=selection)

    def where(self, kept: Mask) -> Self:
        return replace(
            self,
            edges=edges_where(self.edges, kept),
            weights=None if self.weights is None else self.weights[kept],
            labels=self.labels and self.labels.take(np.flatnonzero(kept).astype(np.int32)),
            can_pair=None if self.can_pair is None else self.can_pair[kept],
            copies=None if self.copies is None else self.copies[kept],
            table=self.table and self.table.where(kept),
            arrows=None if self.arrows is None else self.arrows[kept],
            edge_attributes=taken(self.edge_attributes, kept),
            lines=self.lines and self.lines.take(np.flatnonzero(kept)),
        )

    def take(self, rows: Integers) -> Self:
        """These rows, each as one edge."""
        return replace(
            self,
            edges=self.edges.take(rows, axis=0),
            weights=None if self.weights is None else self.weights[rows],
            labels=self.labels and self.labels.take(rows),
            can_pair=None if self.can_pair is None else self.can_pair[rows],
            copies=None,
            table=None,
            arrows=None if self.arrows is None else self.arrows[rows],
            edge_attributes=taken(self.edge_attributes, rows),
            lines=self.lines and self.lines.take(rows),
        )


class Tidied(NamedTuple):
    listing: Listing
    """A row for each edge. `multigraph` says whether there may be parallel ones. No arrow is -1."""
    notes: list[str]
    arcs: Integers | None = None
    """With `two_way`, copies or tracing, the two rows behind each edge. They may be one."""


def tidy(listing: Listing, *, traced: bool = False) -> Tidied:
    """Drop loops, pair arcs and merge repeats. If `traced`, any row that goes brings `arcs`."""
    check_size(len(listing.names), m := len(listing.edges))
    notes = listing.selection.notes(m) if listing.selection else []
    notes += listing.remarks
    if listing.arrows is not None:
        is_free = listing.arrows == 0
        can_pair = is_free if listing.can_pair is None else is_free & listing.can_pair
        listing = replace(listing, can_pair=can_pair)
    is_bare = listing.weights is None and listing.labels is None and listing.arrows is None
    is_plain = is_bare and not (listing.two_way or listing.edge_attributes or listing.lines)
    has_copies = listing.copies is not None
    if is_plain and listing.multigraph is False and not has_copies:
        ends, loops, repeats = _core.simplify(listing.edges)
        simple = replace(listing, edges=ends.reshape(-1, 2)) if loops or repeats else listing
        notes += _note("dropped", loops, "loop") + _note("merged", repeats, "repeated pair")
        return Tidied(simple, notes)

    rows = _Rows(with_checked_weights(listing), notes, traced)
    if listing.two_way or has_copies:
        rows.trace()
    rows.keep(listing.edges[:, 0] != listing.edges[:, 1], "dropped", "loop")
    if rows.listing.copies is not None:
        rows.keep(rows.listing.copies > 0, "dropped", "row", " with 0 copies")
    has_parallel = rows.join_repeats() if listing.table is None else rows.read_table()
    if rows.notes and are_real(rows.listing.weights):  # those that stay may all be whole
        rows.listing = with_checked_weights(rows.listing)
    rows.expand_copies()
    rows.point_forward()
    edges = replace(
        rows.listing, multigraph=has_parallel or has_copies, two_way=False, can_pair=None
    )
    return Tidied(edges, rows.notes, rows.arcs)


class _Rows:
    def __init__(self, listing: Listing, notes: list[str], traced: bool) -> None:
        self.listing, self.notes, self._traced = listing, notes, traced
        self.arcs: Indices | None = None

    def trace(self) -> Indices:
        if self.arcs is None:
            self.arcs = np.arange(len(self.listing.edges), dtype=np.int32).repeat(2).reshape(-1, 2)
        return self.arcs

    def join_repeats(self) -> bool:
        """As the listing says. Returns whether there may be parallel edges, as do its siblings."""
        listing = self.listing
        is_parallel = listing.multigraph or (listing.two_way and listing.multigraph is None)
        if is_parallel:  # the copies of each direction add up before they are paired
            self.expand_copies()
        if listing.two_way:
            self.pair_arcs()
        return is_parallel or self.merge_repeats(self._first_rows())

    def read_table(self) -> bool:
        """As its rows suggest."""
        listing, table, first = self.listing, self.listing.table, self._first_rows()
        assert table is not None
        self.listing = replace(listing, table=None)
        if not len(first):
            return False
        repeats = Repeats(table, listing.edges, listing.names, first)
        reading = repeats.reading(self._given_labels(), listing.can_pair)
        if reading is Reading.PAIRS:
            return self.merge_repeats(first, table)
        later = np.flatnonzero(first != np.arange(len(first)))
        if reading is Reading.LINKS:
            self.notes += _note("kept", len(later), "repeated pair", " as parallel edges")
            return True
        self.listing = replace(self.listing, two_way=True)
        if repeats.in_one_direction or listing.can_pair is not None:
            return self.join_repeats()
        self._pair(first[later], later)
        return False

    def keep(self, kept: Mask, verb: str, noun: str, rest: str = "") -> None:
        if lost := len(kept) - int(np.count_nonzero(kept)):
            if self._traced:
                self.trace()
            self.notes += _note(verb, lost, noun, rest)
            self.listing = self.listing.where(kept)
            self.arcs = None if self.arcs is None else edges_where(self.arcs, kept)

    def expand_copies(self) -> None:
        if self.listing.copies is not None:
            assert self.arcs is not None
            rows = copied_rows(self.listing.copies)
            self.listing, self.arcs = self.listing.take(rows), self.arcs[rows]
            self.listing = with_checked_weights(self.listing)  # their sum has grown

    def point_forward(self) -> None:
        """Each one-way edge gets the end that it leaves as its first."""
        if (arrows := self.listing.arrows) is None:
            return
        edges, number = self.listing.edges, int(np.count_nonzero(arrows))
        if (is_backward := arrows < 0).any():
            edges = np.where(is_backward[:, None], edges[:, ::-1], edges)
        self.listing = replace(self.listing, edges=edges, arrows=np.abs(arrows) if number else None)
        self.notes += _note("marked", number, "edge", " as one-way")

    def pair_arcs(self) -> None:
        listing, labels = self.listing, self._given_labels()
        lengths = None if listing.lines is None else listing.lines.lengths
        self._pair(*paired_arcs(listing.edges, listing.can_pair, labels, listing.weights, lengths))

    def _pair(self, first: Integers, second: Integers) -> None:
        listing, weights, arcs = self.listing, self.listing.weights, self.trace()
        arcs[first, 1] = arcs[second, 0]
        unequal = 0
        if weights is not None:
            unequal = int(np.count_nonzero(~np.isclose(weights[first], weights[second], 1e-9, 0)))
            weights[first] = np.maximum(weights[first], weights[second])
        if listing.copies is not None:
            copies = listing.copies.copy()
            copies[first] = np.maximum(copies[first], copies[second])
            self.listing = replace(listing, copies=copies)
        kept = np.ones(len(listing.edges), dtype=bool)
        kept[second] = False
        if listing.lone_arcs_lead:
            self.listing = replace(self.listing, arrows=_with_lone_arcs(listing, first, second))
        self._unite(first, second)
        self.keep(kept, "paired", "arc", " with a reverse")
        self.notes += _note("kept the larger weight of", unequal, "such pair")

    def merge_repeats(self, first: Indices, table: TableRows | None = None) -> bool:
        """Labels may keep some apart, and so may arrows, unless the listing is no multigraph."""
        listing = self.listing
        if not len(first):
            return False
        is_first = first == np.arange(len(first), dtype=np.int32)
        pairs = int(np.count_nonzero(is_first))
        if (codes := self._given_labels()) is not None:
            first = _first_alike(first, codes)
        if listing.arrows is not None:
            tails, heads = listing.edges.T
            rising = np.where(tails < heads, listing.arrows, -listing.arrows)
            if listing.multigraph is None:
                first = _first_alike(first, rising.astype(np.int32) + 1)
            arrows = listing.arrows.copy()
            arrows[first[rising != rising[first]]] = 0  # together they lead both ways
            self.listing = replace(listing, arrows=arrows)
        is_first = first == np.arange(len(first), dtype=np.int32)
        repeats = np.flatnonzero(~is_first)
        first = first[repeats]
        _require_equal(listing, "copies", listing.copies, repeats, first, table)
        if not listing.two_way:
            _require_equal(listing, "weights", listing.weights, repeats, first, table)
        elif listing.weights is not None:
            self._keep_the_heaviest(repeats, first)
        if table and self._traced:  # each has one repeat, its reverse
            arcs = self.trace()
            arcs[first, 1] = arcs[repeats, 0]
        self._unite(first, repeats)
        self.keep(is_first, "merged", "repeated pair")
        return len(self.listing.edges) > pairs

    def _unite(self, kept: Integers, gone: Integers) -> None:
        texts = united(self.listing.edge_attributes, kept, gone)
        self.listing = replace(self.listing, edge_attributes=texts)

    def _first_rows(self) -> Indices:
        """For each row, the first with the same pair. Empty if no pair repeats."""
        return _core.first_copies(len(self.listing.names), self.listing.edges)

    def _keep_the_heaviest(self, repeats: Integers, first: Integers) -> None:
        """With its arcs, since a stream keeps only those."""
        weights = self.listing.weights
        assert self.arcs is not None
        is_heavier = weights[repeats] > weights[first]
        np.maximum.at(weights, first, weights[repeats])
        is_heaviest = is_heavier & (weights[repeats] == weights[first])
        self.arcs[first[is_heaviest]] = self.arcs[repeats[is_heaviest]]

    def _given_labels(self) -> Integers | None:
        labels = self.listing.labels
        is_given = labels is not None and labels.kind == "given"
        return labels.codes(np.arange(len(self.listing.edges))) if labels and is_given else None


def _note(verb: str, number: int, noun: str, rest: str = "") -> list[str]:
    return [f"{verb} {count(number, noun)}{rest}"] if number else []


def _with_lone_arcs(listing: Listing, first: Integers, second: Integers) -> Arrows | None:
    """Beside marks of its own, a source must list most other edges twice for one arc to tell."""
    m, arrows = len(listing.edges), listing.arrows
    is_lone = np.ones(m, dtype=bool) if listing.can_pair is None else listing.can_pair.copy()
    is_lone[first] = is_lone[second] = False
    if arrows is None:
        return is_lone.astype(np.int8)
    return arrows + is_lone if 2 * len(first) > np.count_nonzero(is_lone) else arrows


def with_checked_weights(listing: Listing) -> Listing:
    if listing.weights is None:
        return listing
    try:
        return replace(listing, weights=checked_weights(listing.weights, len(listing.edges)))
    except BadWeightError as error:
        u, v = listing.names.full_names(listing.edges[error.at])
        raise InputError(f"{error}: it is the row {u!r}-{v!r}") from None


def _first_alike(first: Indices, codes: Integers) -> Indices:
    """For each row, the first with the same pair and the same label."""
    _, places, groups = np.unique(packed(first, codes), True, True)
    alike: Indices = places[groups].astype(np.int32)
    return alike


def _require_equal(
    listing: Listing,
    noun: str,
    values: Any,
    repeats: Integers,
    originals: Integers,
    table: TableRows | None,
) -> None:
    if values is None:
        return
    if (at := first_true(values[repeats] != values[originals])) is not None:
        u, v = listing.names.full_names(listing.edges[repeats[at]])
        place = f" in {table.spelled(originals[at], repeats[at])}" if table else ""
        raise InputError(
            f"the pair {u!r}-{v!r} is listed with the {noun} {values[originals[at]]} and "
            f"{values[repeats[at]]}{place}; to add them up, "
            + phrase("pass {multigraph=True}, or pass {two_way=True} ")
            + "if they are the two directions of one edge"
        )
