"""Where the nodes lie on the page, and how the links run between them."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from leancut._base.arrays import Indices, Lists, Positions
from leancut._base.pair_keys import edge_keys
from leancut._common.drawing.placement import Points, at_positions, projection
from leancut._graph import Graph

from .layout import readable_layout

_SIDE = 1_000_000  # coordinates are whole numbers up to this
_MOST_BENDS = 500_000
_BOW = 0.16  # the gap between two parallel links, as a share of their length


class Geometry(NamedTuple):
    points: Points
    bends: Lists
    """The points of each link between its ends."""
    is_map: bool
    """Whether the places are the owner's."""
    km: float | None
    """The length of a step of 1, where the map is true to scale."""

    def facts(self) -> dict[str, Any]:
        every = np.append(self.points, self.bends.items)
        corner = complex(every.real.min(), every.imag.min())
        scale = _SIDE / (max(np.ptp(every.real), np.ptp(every.imag)) or 1)
        points, bends = (
            np.rint(((own - corner) * scale).view(float)).astype(int).tolist()
            for own in (self.points, self.bends.items)
        )
        return {
            "points": points,
            "bends": bends,
            "bendCounts": self.bends.sizes().tolist(),
            "km": self.km and self.km / scale,
        }


def geometry_of(graph: Graph) -> Geometry:
    given, shapes = graph.positions, graph.shapes
    project = None if given is None else projection(given, graph.geographic)
    if given is None or shapes is None or project is None:
        points = readable_layout(graph.n, graph.edges)
        straight = Lists(np.zeros(graph.m + 1, dtype=np.int64), points[:0])
        return Geometry(points, _bowed(straight, points, graph.edges), False, None)
    placed = at_positions(graph.edges, given, graph.geographic)
    assert placed is not None
    lines = Lists(shapes.begin, project(shapes.points))
    owners, tails = lines.owners(), graph.edges[:, 0]
    step = np.arange(len(owners)) - shapes.begin[owners]
    is_bend = (step > 0) & (step < shapes.sizes()[owners] - 1)
    is_bend &= step % (1 + int(is_bend.sum()) // _MOST_BENDS) == 0
    is_bend &= np.isfinite(given[tails, 0])[owners]
    bends = lines.where(is_bend)
    tails = tails[bends.owners()]
    bends = bends.holding(bends.items + placed[tails] - project(given[tails]))
    km = km_per_step(graph, lines.items.view(float).reshape(-1, 2))
    return Geometry(placed, _bowed(bends, placed, graph.edges), True, km)


def km_per_step(graph: Graph, points: Positions) -> float | None:
    """For these points in place of those of the shapes. None unless the coordinates are real."""
    shapes, lengths = graph.shapes, graph.lengths
    if shapes is None or lengths is None or not (graph.geographic or graph.crs):
        return None
    drawn = shapes.sums(np.hypot(*np.diff(points, axis=0).T))
    known = (drawn > 0) & (lengths > 0)
    return float(np.median(lengths[known] / drawn[known])) if known.any() else None


def _bowed(bends: Lists, points: Points, edges: Indices) -> Lists:
    """Straight links between the same two nodes get a bend each, so that all can be seen."""
    straight = np.flatnonzero(bends.sizes() == 0)
    straight = straight[np.argsort(edge_keys(edges[straight]), kind="stable")]
    _, first, pair, sizes = np.unique(edge_keys(edges[straight]), True, True, True)
    place, size = np.arange(len(straight)) - first[pair], sizes[pair]
    aside = (place - (size - 1) / 2) * _BOW * np.minimum(1, 4 / size)
    u, v = points[np.sort(edges[straight])].T
    middles = ((u + v) / 2 + 1j * aside * (v - u))[size > 1]
    owners = Lists.by_label(
        np.append(bends.owners(), straight[size > 1]).astype(np.int32), len(edges)
    )
    return owners.holding(np.append(bends.items, middles)[owners.items])
