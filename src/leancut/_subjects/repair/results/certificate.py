"""Why no plan is cheaper: rows that every plan meets, and a price for each."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import MAX_REAL_TOTAL, Indices, Lists, Mask, Weights
from leancut._base.public import pickled_by_name
from leancut._base.saved import require

from .cuts import Cuts, joined_lists

_LISTS = ("runs", "failed", "groups", "terms", "lowered")


@pickled_by_name
@dataclass(frozen=True, eq=False)
class Certificate:
    """The rows are the cuts, and then sums of earlier rows. See docs/internals/repair.md."""

    order: Indices
    """The vertex at each place."""
    cuts: Cuts
    terms: Lists = field(default_factory=lambda: joined_lists([]))
    """The rows of each sum."""
    lowered: Lists = field(default_factory=lambda: joined_lists([]))
    """The candidates whose odd entry in a halved sum is rounded down."""
    is_partition: Mask = field(default_factory=lambda: np.zeros(0, dtype=bool))
    """Whether a sum asks for an edge for each of its disjoint sides. If not, it is halved."""
    prices: NDArray[np.float64] = field(default_factory=lambda: np.zeros(0))
    """Of each row. They are 0 if any pair may be added."""

    def arrays(self) -> dict[str, Any]:
        """All but the order. Only the prices are no integers."""
        fields = vars(self.cuts) | vars(self)
        begins = {f"{name}_begin": fields[name].begin for name in _LISTS}
        items = {name: fields[name].items for name in _LISTS}
        numbers = {"targets": self.cuts.targets, "anchors": self.cuts.anchors}
        flags = {name: fields[name].astype(np.int32) for name in ("inward", "is_partition")}
        return begins | items | numbers | flags | {"prices": self.prices}

    @classmethod
    def of_arrays(
        cls, order: Indices, array: Callable[[str], Indices], prices: Callable[[int], Weights]
    ) -> Self:
        """Checks the shapes, and leaves the meaning to `verify`."""
        runs, failed, groups, terms, lowered = (
            _lists(array(f"{name}_begin"), array(name)) for name in _LISTS
        )
        cuts = Cuts(runs, failed, groups, array("targets"), array("anchors"), array("inward") > 0)
        is_partition = array("is_partition") > 0
        fits = len(set(map(len, vars(cuts).values()))) == 1
        require(fits and len(terms) == len(lowered) == len(is_partition), "a row is incomplete")
        paid = prices(len(cuts) + len(terms)).astype(float)
        require(((paid >= 0) & (paid <= MAX_REAL_TOTAL)).all(), "a price is out of range")
        return cls(order, cuts, terms, lowered, is_partition, paid)


def _lists(begin: Indices, items: Indices) -> Lists:
    fits = len(begin) and begin[0] == 0 and begin[-1] == len(items)
    require(fits and (np.diff(begin) >= 0).all() and (items >= 0).all(), "a list is damaged")
    return Lists(begin.astype(np.int64), items)
