"""The labels and coordinates that a file gives its vertices. They bear on drawings, not on cuts."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

import numpy as np

from ...._arrays import Positions
from ...._graph import Names
from ...text.fields import is_number

Point = tuple[float, float]

NOWHERE = (np.nan, np.nan)
SCREEN_X, SCREEN_Y = "graphics x", "graphics y"  # attributes for coordinates whose y points down

_AXES = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"), ("x", "y"))
TITLES = frozenset({"label", "name", *(axis for axes in _AXES for axis in axes)})
_ENTITY = re.compile(r"&#?\w{1,32};")


def point_of(attributes: Mapping[str, str | None]) -> Point:
    """Where a node's attributes, named in lower case, put it."""
    for x, y in _AXES if attributes else ():
        if x in attributes and y in attributes:
            return _number(attributes[x]), _number(attributes[y])
    return point_on_screen(attributes.get(SCREEN_X), attributes.get(SCREEN_Y))


def point_on_screen(x: str | None, y: str | None) -> Point:
    return _number(x), -_number(y)


def positions_of(points: Sequence[Point] | Positions) -> Positions | None:
    """None unless two points differ: some writers put every vertex at the origin."""
    positions = np.array(points, dtype=np.float64).reshape(-1, 2)
    is_placed = np.isfinite(positions).all(axis=1)
    positions[~is_placed] = NOWHERE
    placed = positions[is_placed]
    return positions if (placed != placed[:1]).any() else None


def can_name(labels: Sequence[str]) -> bool:
    """Whether every vertex has a label of its own."""
    return all(labels) and len(set(labels)) == len(labels)


def captions_beside(names: Names, labels: Sequence[str]) -> tuple[str, ...] | None:
    """The labels, if they say more than the names."""
    if any(labels) and any(
        label not in ("", str(n)) for label, n in zip(labels, names, strict=True)
    ):
        return tuple(labels)
    return None


def unescaped(label: str) -> str:
    """Pajek spells letters beyond ASCII as HTML does."""
    if "&" not in label:
        return label
    from html import unescape

    return _ENTITY.sub(lambda entity: unescape(entity[0]), label)


def _number(field: str | None) -> float:
    return float(field) if field and is_number(field.strip()) else np.nan
