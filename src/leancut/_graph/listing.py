"""Edges as their source lists them, and which of those rows are one edge."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np

from .. import _core
from .._arrays import Indices, Integers, Mask, Positions, edges_where
from .._errors import InputError
from .._wording import count
from .checks import check_size
from .labels import Labels
from .names import Names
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
    """Whether each repeat of a pair is an edge. None merges them, and points out a doubt."""
    two_way: bool = False
    """Whether an arc and its reverse are one edge. Other repeats then count, unless refused."""
    can_pair: Mask | None = None
    """The rows that may have a reverse, if not all may."""
    positions: Positions | None = None
    captions: tuple[str, ...] | None = None
    attributes: Attributes | None = None

    def settled(self, multigraph: bool | None, two_way: bool | None, label: object) -> Self:
        """What the caller says counts for more than what the source does."""
        labels = (
            (self.labels or Labels("row", rows=len(self.edges))).as_shown()
            if label is True
            else self.labels
        )
        return replace(
            self,
            multigraph=self.multigraph if multigraph is None else multigraph,
            two_way=self.two_way if two_way is None else two_way,
            labels=labels,
        )

    def where(self, kept: Mask) -> Self:
        return replace(
            self,
            edges=edges_where(self.edges, kept),
            weights=None if self.weights is None else self.weights[kept],
            labels=self.labels and self.labels.take(np.flatnonzero(kept).astype(np.int32)),
            can_pair=None if self.can_pair is None else self.can_pair[kept],
        )


class Tidied(NamedTuple):
    listing: Listing
    """A row for each edge. `multigraph` says whether there may be parallel ones."""
    notes: list[str]
    doubtful: int = 0
    """The merged rows that repeat a pair in the same direction, with no word on what that means."""
    arcs: Integers | None = None
    """With `two_way`, the two rows of the source that each edge stands for. They may be one."""


def tidy(listing: Listing) -> Tidied:
    """Drop loops, pair arcs, merge repeats, and drop edges of weight 0."""
    check_size(len(listing.names), m := len(listing.edges))
    is_plain = listing.weights is None and listing.labels is None and not listing.two_way
    if is_plain and listing.multigraph is False:
        ends, loops, repeats = _core.simplify(listing.edges)
        simple = replace(listing, edges=ends.reshape(-1, 2)) if loops or repeats else listing
        return Tidied(
            simple, _note("dropped", loops, "loop") + _note("merged", repeats, "repeated pair")
        )

    rows = _Rows(
        _with_checked_weights(listing),
        np.arange(m).repeat(2).reshape(-1, 2) if listing.two_way else None,
    )
    rows.keep(listing.edges[:, 0] != listing.edges[:, 1], "dropped", "loop")
    if listing.two_way:
        rows.pair_arcs()
    is_parallel = listing.multigraph or (listing.two_way and listing.multigraph is None)
    doubtful, has_parallel = (0, True) if is_parallel else rows.merge_repeats()
    if rows.listing.weights is not None:
        rows.keep(rows.listing.weights > 0, "dropped", "edge", " of weight 0")
    if rows.notes and are_real(rows.listing.weights):  # those that stay may all be whole
        rows.listing = _with_checked_weights(rows.listing)
    edges = replace(rows.listing, multigraph=has_parallel, two_way=False, can_pair=None)
    return Tidied(edges, rows.notes, doubtful, rows.arcs)


class _Rows:
    def __init__(self, listing: Listing, arcs: Integers | None) -> None:
        self.listing, self.arcs = listing, arcs
        self.notes: list[str] = []

    def keep(self, kept: Mask, verb: str, noun: str, rest: str = "") -> None:
        if lost := len(kept) - int(np.count_nonzero(kept)):
            self.notes += _note(verb, lost, noun, rest)
            self.listing = self.listing.where(kept)
            self.arcs = None if self.arcs is None else self.arcs[kept]

    def pair_arcs(self) -> None:
        listing, weights = self.listing, self.listing.weights
        assert self.arcs is not None
        first, second = paired_arcs(listing.edges, listing.can_pair, self._given_labels(), weights)
        self.arcs[first, 1] = self.arcs[second, 0]
        unequal = 0
        if weights is not None:
            unequal = int(np.count_nonzero(~np.isclose(weights[first], weights[second], 1e-9, 0)))
            weights[first] = np.maximum(weights[first], weights[second])
        kept = np.ones(len(listing.edges), dtype=bool)
        kept[second] = False
        self.keep(kept, "paired", "arc", " with a reverse")
        self.notes += _note("kept the larger weight of", unequal, "such pair")

    def merge_repeats(self) -> tuple[int, bool]:
        """Returns the number of doubtful repeats, and whether labels have kept some apart."""
        listing = self.listing
        if not len(first := _core.first_copies(len(listing.names), listing.edges)):
            return 0, False
        is_first = first == np.arange(len(first), dtype=np.int32)
        pairs = int(np.count_nonzero(is_first))
        if (codes := self._given_labels()) is not None:
            first = _first_alike(first, codes)
            is_first = first == np.arange(len(first))
        repeats = np.flatnonzero(~is_first)
        first = first[repeats]
        if not listing.two_way:
            _require_equal_weights(listing, repeats, first)
        elif listing.weights is not None:
            np.maximum.at(listing.weights, first, listing.weights[repeats])
        doubtful = 0
        if listing.multigraph is None:
            is_reverse = listing.edges[repeats, 0] != listing.edges[first, 0]
            has_reverse = np.zeros(len(is_first), dtype=bool)
            has_reverse[first[is_reverse]] = True
            doubtful = len(repeats) - int(np.count_nonzero(has_reverse))
        self.keep(is_first, "merged", "repeated pair")
        return doubtful, len(self.listing.edges) > pairs

    def _given_labels(self) -> Integers | None:
        labels = self.listing.labels
        is_given = labels is not None and labels.kind == "given"
        return labels.codes(np.arange(len(self.listing.edges))) if labels and is_given else None


def _note(verb: str, number: int, noun: str, rest: str = "") -> list[str]:
    return [f"{verb} {count(number, noun)}{rest}"] * bool(number)


def _with_checked_weights(listing: Listing) -> Listing:
    if listing.weights is None:
        return listing
    try:
        return replace(listing, weights=checked_weights(listing.weights, len(listing.edges)))
    except BadWeightError as error:
        u, v = listing.names.take(listing.edges[error.at])
        raise InputError(f"{error}: it is the row {u!r}-{v!r}") from None


def _first_alike(first: Indices, codes: Integers) -> Indices:
    """For each row, the first with the same pair and the same label."""
    _, places, groups = np.unique(first.astype(np.int64) << 32 | codes, True, True)
    alike: Indices = places[groups].astype(np.int32)
    return alike


def _require_equal_weights(listing: Listing, repeats: Integers, originals: Integers) -> None:
    if (weights := listing.weights) is None:
        return
    for at in np.flatnonzero(weights[repeats] != weights[originals])[:1]:
        u, v = listing.names.take(listing.edges[repeats[at]])
        raise InputError(
            f"the pair {u!r}-{v!r} is listed with the weights {weights[originals[at]]} and "
            f"{weights[repeats[at]]}; to add them up, ask for a multigraph, or pass two_way=True "
            "if they are the two directions of one edge"
        )
