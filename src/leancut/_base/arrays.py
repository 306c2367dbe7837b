"""The array types that pass between Python and the kernels."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from .pair_keys import packed, second_halves
from .public import pickled_by_name

Indices = NDArray[np.int32]
Units = NDArray[np.int64]  # weights as the kernels take them
Weights = NDArray[Any]  # int64 if all are whole, and else float64
Offsets = NDArray[np.int64]
Reals = NDArray[np.float64]
Positions = NDArray[np.float64]
Integers = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]

MAX_VERTICES = 2**31 - 2
MAX_EDGES = 2**30 - 1  # an edge is two arcs
MAX_TOTAL_WEIGHT = 2**61 - 1  # leaves room to count every edge from both of its ends
MAX_REAL_TOTAL = 1e300
UNBOUNDED = MAX_TOTAL_WEIGHT + 1  # a k above every cut
NO_INDICES = np.empty(0, dtype=np.int32)

_Array = TypeVar("_Array", bound=NDArray[Any])


def frozen(array: _Array) -> _Array:
    """Make the array read-only, and return it."""
    array.flags.writeable = False
    return array


@pickled_by_name
@dataclass(frozen=True, eq=False)
class Lists:
    """Many lists in two arrays: list i is items[begin[i]:begin[i + 1]]."""

    begin: Offsets
    items: NDArray[Any]  # indices, unless said otherwise

    @classmethod
    def by_label(cls, labels: Integers, count: int) -> Lists:
        """For each label below `count`, the places that carry it, in rising order."""
        begin = np.zeros(count + 1, dtype=np.int64)
        np.cumsum(np.bincount(labels, minlength=count), out=begin[1:])
        return cls(begin, np.argsort(labels, kind="stable").astype(np.int32))

    @classmethod
    def of_keys(cls, keys: Integers, count: int) -> Lists:
        """From the rising, packed pairs of a list below `count` and an item."""
        begin = keys.searchsorted(packed(np.arange(count + 1), 0))
        return cls(begin, second_halves(keys).astype(np.int32))

    @classmethod
    def single(cls, items: NDArray[Any]) -> Lists:
        return cls(np.array([0, len(items)]), items)

    def __len__(self) -> int:
        return len(self.begin) - 1

    def __getitem__(self, i: int) -> Indices:
        start = i - 1 if i < 0 else i  # `begin` is longer by one
        return self.items[self.begin[start] : self.begin[start + 1]]

    def sizes(self) -> Offsets:
        return np.diff(self.begin)

    def owners(self) -> Indices:
        """The list of each item."""
        return np.arange(len(self), dtype=np.int32).repeat(self.sizes())

    def keys(self) -> Integers:
        """Each item, packed behind its list. No item may be negative."""
        return packed(self.owners(), self.items)

    def holding(self, items: NDArray[Any]) -> Lists:
        """Lists of the same lengths, with other items."""
        return Lists(self.begin, items)

    def where(self, kept: Mask) -> Lists:
        if kept.all():
            return self
        return Lists(np.flatnonzero(kept).searchsorted(self.begin), self.items[kept])

    def take(self, chosen: Integers) -> Lists:
        """The chosen lists, in that order."""
        starts = self.begin[chosen]
        begin = np.append(0, (sizes := self.begin[chosen + 1] - starts).cumsum())
        return Lists(begin, self.items[np.arange(begin[-1]) + (starts - begin[:-1]).repeat(sizes)])

    def rising(self) -> Lists:
        """With each list sorted. No item may be negative."""
        return self.holding(second_halves(np.sort(self.keys())).astype(np.int32))


def is_masked(values: object) -> bool:
    """Whether some are masked. No array is before `numpy.ma` is loaded, which takes time."""
    return "numpy.ma" in sys.modules and bool(np.ma.is_masked(values))


def distinct(values: _Array) -> _Array:
    """The distinct values, rising. On large integer arrays this is faster than `np.unique`."""
    ordered: Any = np.sort(values)
    fresh = np.ones(len(ordered), dtype=bool)
    fresh[1:] = ordered[1:] != ordered[:-1]
    kept: _Array = ordered[fresh]
    return kept


def edges_where(edges: Indices, mask: Mask) -> Indices:
    """`edges[mask]`. NumPy is several times faster when it sees each row as one number."""
    return np.ascontiguousarray(edges).view(np.int64).ravel()[mask].view(np.int32).reshape(-1, 2)


def first_true(mask: Mask) -> int | None:
    return int(mask.argmax()) if mask.any() else None


def first_item(items: Iterable[Any]) -> Any:
    """None if there is none."""
    return next(iter(items), None)


def first_repeat(values: Integers) -> int | None:
    """The first place whose value has come before."""
    order = np.argsort(values, kind="stable")
    repeats = order[1:][np.diff(values[order]) == 0]
    return int(repeats.min()) if len(repeats) else None


def tree_edges(parent: Indices) -> Indices:
    """The rows (parent[i], i + 1), read-only."""
    return frozen(np.column_stack([parent, np.arange(1, len(parent) + 1, dtype=np.int32)]))


class Immutable:
    """Base of objects whose attributes, arrays included, never change once they are built.

    Users' pickles name these attributes, so a renamed one needs a `__setstate__` that converts it.
    """

    def _set(self, **attributes: object) -> None:
        for name, value in attributes.items():
            vars(self)[name] = frozen(value) if isinstance(value, np.ndarray) else value

    def __getstate__(self) -> dict[str, object]:
        return {
            name: value
            for name, value in vars(self).items()
            if not isinstance(getattr(type(self), name, None), cached_property)
        }

    def __setstate__(self, state: dict[str, object]) -> None:
        self._set(**state)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a {type(self).__name__} is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"a {type(self).__name__} is immutable")


def sums(labels: Integers, values: Weights, count: int | None = None) -> Weights:
    """For each label below `count`, or up to the largest. `np.bincount` would round to floats."""
    count = int(labels.max(initial=-1)) + 1 if count is None else count
    total = np.zeros(count, dtype=np.result_type(values, np.int64))
    np.add.at(total, labels, values)
    return total
