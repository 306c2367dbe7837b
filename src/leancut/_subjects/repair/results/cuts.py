"""Places where a network lacks edges."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from leancut._base.arrays import NO_INDICES, Indices, Integers, Lists, Mask
from leancut._base.public import pickled_by_name


@pickled_by_name
@dataclass(frozen=True, eq=False)
class Cuts:
    """Each is a set of working vertices, its side, which must stay joined to the rest.

    Vertices go by their places in a depth-first order, so that even a large side has few runs.
    """

    runs: Lists
    """The start and the stop of each run of the side, rising."""
    failed: Lists
    """The vertices that are down, rising."""
    groups: Lists
    """The groups that are down."""
    targets: Indices
    """A vertex of the side that must not be cut off."""
    anchors: Indices
    """A vertex outside that does not fail, or -1 if some source is sure to survive."""
    inward: Mask
    """Whether the one-way edges that count are those into the side, or those out of it."""

    @classmethod
    def alike(
        cls,
        runs: Lists,
        targets: Integers,
        anchor: Any,
        failed: Lists | None = None,
        groups: Sequence[int] = (),
        inward: bool = False,
    ) -> Self:
        count = len(targets)
        return cls(
            runs,
            _repeated((), count) if failed is None else failed,
            _repeated(groups, count),
            targets.astype(np.int32),
            np.full(count, anchor, dtype=np.int32),
            np.full(count, inward),
        )

    @classmethod
    def none(cls) -> Self:
        return cls.alike(_repeated((), 0), NO_INDICES, -1)

    @classmethod
    def joined(cls, parts: Sequence[Cuts]) -> Self:
        columns: Any = zip(*(vars(part).values() for part in (cls.none(), *parts)), strict=True)
        join: Any = [joined_lists] * 3 + [np.concatenate] * 3
        return cls(*(how(column) for how, column in zip(join, columns, strict=True)))

    def __len__(self) -> int:
        return len(self.targets)

    def take(self, chosen: Integers) -> Self:
        return type(self)(*(column.take(chosen) for column in vars(self).values()))

    def spans(self) -> tuple[Indices, Indices, Indices]:
        """The cut, the start and the stop of each run."""
        return self.runs.owners()[::2], self.runs.items[::2], self.runs.items[1::2]

    def sizes(self) -> Integers:
        owners, starts, stops = self.spans()
        return np.bincount(owners, stops - starts, len(self)).astype(np.int64)

    def members(self, among: Integers) -> Lists:
        """Of each side, among some rising places."""
        bounds = among.searchsorted(self.runs.items)
        inside = Lists(bounds, among).take(np.arange(0, len(bounds), 2))
        return Lists(inside.begin[self.runs.begin // 2], inside.items)

    def depths(self, n: int) -> Integers:
        """For each place, how many sides hold it."""
        _, starts, stops = self.spans()
        steps = np.bincount(starts, minlength=n + 1) - np.bincount(stops, minlength=n + 1)
        return steps.cumsum()[:n]


def runs_of_labels(labels: Integers, count: int) -> Lists:
    """For each label from 0 to below `count`, the runs of the places that carry it."""
    bounds = np.flatnonzero(np.diff(labels, prepend=-1, append=-1))
    spans = np.column_stack([bounds[:-1], bounds[1:]])[labels[bounds[:-1]] >= 0]
    by_label = Lists.by_label(labels[spans[:, 0]], count)
    return Lists(2 * by_label.begin, spans[by_label.items].ravel().astype(np.int32))


def joined_lists(parts: Sequence[Lists]) -> Lists:
    sizes = np.concatenate([[0], *(part.sizes() for part in parts)])
    return Lists(sizes.cumsum(), np.concatenate([NO_INDICES, *(part.items for part in parts)]))


def _repeated(items: Sequence[int], count: int) -> Lists:
    return Lists(np.arange(count + 1) * len(items), np.tile(np.array(items, np.int32), count))
