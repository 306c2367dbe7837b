"""Places a network that has no coordinates.

Distances that mirror those in the graph crowd a large network into its middle. So a large component
is contracted until it is small, placed, and expanded level by level (Walshaw, 2003). At each level,
links pull their ends together and all nodes push each other away. The push is summed on a mesh by
a Fourier transform, so a round takes about linear time.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np

from leancut._base.arrays import Indices, Lists
from leancut._common.drawing.placement import (
    Points,
    directions,
    layout,
    packed,
    point_sums,
    siblings,
)
from leancut._graph.operations import components, distinct_pairs

_SMALL = 150  # nodes, up to which the distances in the graph serve well
_COARSEST = 60
_WORK = 1_000_000  # nodes and links that are moved at a level, over all its rounds
_ROUNDS = 30, 150
_SLACK = 4  # beyond this length a link's pull hardly grows, so a few long ones fold nothing
_GRAVITY = 0.06, 0.09  # across and down. With the push, it fills a wide oval evenly.
_MESH = 16, 256  # cells along a side


def readable_layout(n: int, edges: Indices) -> Points:
    edges = distinct_pairs(*edges.T)
    component = components(n, edges)
    is_large = np.bincount(component) > _SMALL
    group = (is_large * is_large.cumsum())[component]  # the small components share group 0
    members, links = (
        Lists.by_label(of, int(is_large.sum()) + 1) for of in (group, group[edges[:, 0]])
    )
    points, local = np.zeros(n, dtype=complex), np.empty(n, dtype=np.int32)
    groups = {i: members[i] for i in range(len(members)) if len(members[i])}
    for i, nodes in groups.items():
        local[nodes] = np.arange(len(nodes))
        own = local[edges[links[i]]]
        points[nodes] = _by_levels(len(nodes), own) if i else layout(own, np.zeros(len(nodes)))
    return packed(points, np.zeros(n), list(groups.values()))


def _by_levels(n: int, edges: Indices) -> Points:
    if n <= _COARSEST:
        return _lying(layout(edges, np.zeros(n)))
    part = _small_parts(n, edges)
    parts = int(part.max()) + 1
    coarse = _by_levels(parts, distinct_pairs(*part[edges].T))
    scatter = directions(n) * np.sqrt(np.bincount(part)[part] * np.random.default_rng(0).random(n))
    return _relaxed(coarse[part] * np.sqrt(n / parts) + 0.3 * scatter, edges)


def _small_parts(n: int, edges: Indices) -> Indices:
    """Each node joins a neighbour of low degree, so at most half as many parts remain."""
    degree = np.bincount(edges.ravel())
    order = np.argsort(degree[edges].prod(axis=1) + np.random.default_rng(0).random(len(edges)))
    first = np.full(n, len(edges))
    np.minimum.at(first, edges[order].ravel(), np.arange(len(edges)).repeat(2))
    return components(n, edges[order[first]])


def _relaxed(points: Points, edges: Indices) -> Points:
    n, (u, v) = len(points), np.ascontiguousarray(edges.T, dtype=np.intp)
    stiffness = 1.0 + np.bincount(edges.ravel(), minlength=n)
    a, b = np.ascontiguousarray(siblings(edges)[: 2 * n].T, dtype=np.intp)
    speed = np.zeros_like(points)
    for limit in np.geomspace(3, 0.1, np.clip(_WORK // (n + len(edges)), *_ROUNDS)):
        apart = points[v] - points[u]
        pull = apart / (1 + np.abs(apart) / _SLACK)
        off = points - points.mean()
        force = point_sums(u, pull, n) - point_sums(v, pull, n) + _push(points)
        gap = points[b] - points[a]  # the mesh is too coarse to part two leaves of one node
        nudge = gap * 0.3 / (0.2 + np.abs(gap) ** 2) ** 2
        force += point_sums(b, nudge, n) - point_sums(a, nudge, n)
        force -= _GRAVITY[0] * off.real + 1j * _GRAVITY[1] * off.imag
        speed = 0.8 * speed + force / stiffness
        speed *= limit / np.maximum(np.abs(speed), limit)
        points = points + speed
    return points


def _push(points: Points) -> Points:
    """Each node is shared among the four corners of its cell, and is pushed as they are."""
    xy = np.array([points.real - points.real.min(), points.imag - points.imag.min()])
    side = int(np.clip(2 ** np.ceil(np.log2(2.5 * np.sqrt(len(points)))), *_MESH))
    cell = 1.1 ** np.ceil(np.log(max(xy.max(), 1) / (side - 2)) / np.log(1.1))  # few kernels serve
    (x, y), (column, row) = np.modf(xy / cell)
    corners = (column * side + row).astype(np.intp) + np.array([[0], [1], [side], [side + 1]])
    shares = np.array([(1 - x) * (1 - y), (1 - x) * y, x * (1 - y), x * y])
    density = np.bincount(corners.ravel(), shares.ravel(), side**2).reshape(side, side)
    spectrum = np.fft.fft2(density.astype(np.float32), (2 * side, 2 * side)) * _kernel(side, cell)
    field = np.fft.ifft(np.fft.ifft(spectrum)[:, :side], axis=0)[:side]
    push: Points = (field.ravel()[corners] * shares).sum(axis=0)
    return push


@lru_cache(4)
def _kernel(side: int, cell: float) -> Any:
    """The transform of the push at each offset. Its second term keeps neighbours apart."""
    steps = np.fft.fftfreq(2 * side, 1 / (2 * side)) * cell
    offsets = steps[:, None] + 1j * steps
    nearness = 1 / (0.25 + np.abs(offsets) ** 2)
    return np.fft.fft2(offsets * (0.1 * nearness + 0.5 * nearness**2)).astype(np.complex64)


def _lying(points: Points) -> Points:
    """With the long axis across the page."""
    points = points - points.mean()
    turned: Points = points * np.exp(-0.5j * np.angle((points**2).sum()))
    return turned
