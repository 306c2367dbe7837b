"""The labels and coordinates in the attributes of vertices, from a file or a graph object alike."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any, Self

import numpy as np

from leancut._base.arrays import Positions

from .geography import LATITUDES, LONGITUDES, crs_text, is_geographic
from .names import is_missing

SCREEN_X, SCREEN_Y = "graphics x", "graphics y"  # attributes for coordinates whose y points down
TITLES = frozenset({"label", "name", "x", "y", "pos", SCREEN_X, SCREEN_Y, *LONGITUDES, *LATITUDES})

_PLAIN = (str, float, int, Real, Decimal)  # the usual types first, as they are quicker to tell


class VertexData:
    """`column(title)` has the value of each vertex, or None. Titles count in any letter case.

    `crs` is the coordinate reference system that the source states.
    """

    def __init__(
        self, titles: Iterable[Any], column: Callable[[str], Sequence[Any]], crs: Any = None
    ) -> None:
        known = (title for title in titles if isinstance(title, str) and title.lower() in TITLES)
        self._titles, self._column, self._crs = sorted(known, reverse=True), column, crs

    @classmethod
    def of_records(cls, records: Sequence[Mapping[Any, Any]], crs: Any = None) -> Self:
        return cls(set().union(*records), lambda title: [r.get(title) for r in records], crs)

    def __bool__(self) -> bool:
        return bool(self._titles)

    def labels(self) -> list[str]:
        """Each vertex's label or name, or "". The list is empty if there is no such attribute."""
        columns = (map(_text, self._column(title)) for title in self._among("label", "name"))
        return [next(filter(None, texts), "") for texts in zip(*columns, strict=True)]

    def positions(self) -> tuple[Positions | None, bool | None]:
        """Those of the first kind that there is, and whether they are geographic.

        Kinds are never mixed, as their units differ.
        """
        for points, geographic in self._kinds():
            if points is not None and (positions := positions_of(points)) is not None:
                return positions, geographic
        return None, None

    def crs(self, geographic: bool | None) -> str | None:
        """That of the source, unless the positions are of another kind."""
        return crs_text(self._crs) if is_geographic(self._crs) == geographic else None

    def _kinds(self) -> Iterator[tuple[Positions | None, bool | None]]:
        stated = is_geographic(self._crs)
        if stated is not None:
            yield self._points(["x"], ["y"]), stated
        yield self._points(LONGITUDES, LATITUDES), True
        yield self._points(["x"], ["y"]), stated
        for title in self._among("pos"):
            yield np.array(list(map(_point, self._column(title)))), stated
        on_screen = self._points([SCREEN_X], [SCREEN_Y])
        yield None if on_screen is None else on_screen * (1, -1), None

    def _points(self, across: Sequence[str], up: Sequence[str]) -> Positions | None:
        axes = self._among(*across), self._among(*up)
        return np.column_stack(list(map(self._numbers, axes))) if all(axes) else None

    def _numbers(self, titles: list[str]) -> Positions:
        """For each vertex, the first number that it has under these titles."""
        numbers, *others = (np.array(list(map(coordinate, self._column(t)))) for t in titles)
        for other in others:
            numbers = np.where(np.isnan(numbers), other, numbers)
        return numbers

    def _among(self, *wanted: str) -> list[str]:
        return [title for word in wanted for title in self._titles if title.lower() == word]


def positions_of(points: Positions) -> Positions | None:
    """None unless two points differ: some writers put every vertex at the origin."""
    positions = np.array(points, dtype=np.float64).reshape(-1, 2)
    is_placed = np.isfinite(positions).all(axis=1)
    positions[~is_placed] = np.nan
    placed = positions[is_placed]
    return positions if (placed != placed[:1]).any() else None


def coordinate(value: Any) -> float:
    """NaN for what is no number."""
    try:
        return float(value) if isinstance(value, _PLAIN) else np.nan
    except (ValueError, TypeError, OverflowError):
        return np.nan


def can_name(labels: Sequence[str]) -> bool:
    """Whether every vertex has a label of its own."""
    return bool(labels) and all(labels) and len(set(labels)) == len(labels)


def _point(pos: Any) -> tuple[float, float]:
    """Of two numbers, or their text: "(1, 2)" from JSON, and "1,2!" from Graphviz."""
    with suppress(TypeError, ValueError):
        x, y = pos.strip('()[]"! ').split(",") if isinstance(pos, str) else pos
        return coordinate(x), coordinate(y)
    return np.nan, np.nan


def _text(value: Any) -> str:
    return str(value) if isinstance(value, _PLAIN) and not is_missing(value) else ""
