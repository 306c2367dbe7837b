"""Places a graph in the plane, the same way each time. Points are complex numbers.

Each component starts from pivot scaling (Brandes and Pich, 2006), and is refined by sparse stress
majorization (Ortmann, Klimenta and Brandes, 2016).
"""

from __future__ import annotations

from heapq import heappop, heappush
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._arrays import Indices, Integers, Lists, Positions
from .weak_spots import components

Points = NDArray[np.complexfloating[Any, Any]]
Lengths = NDArray[np.floating[Any]]

_PIVOTS = 100
_ROUNDS = 120


def layout(edges: Indices, radii: Lengths) -> Points:
    """A point for each disc, with a gap of about 1 between adjacent discs."""
    points = np.zeros(len(radii), dtype=complex)
    groups = _groups(components(len(radii), edges))
    local = np.empty(len(radii), dtype=np.int32)
    for members in groups:
        if len(members) > 1:
            local[members] = np.arange(len(members))
            inside = local[edges[np.isin(edges[:, 0], members)]]
            points[members] = _connected_layout(inside, radii[members])
    return _packed(points, radii, groups)


def at_positions(edges: Indices, positions: Positions) -> Points | None:
    """The given points, and the missing ones near their neighbours. None if most are missing."""
    n, known = len(positions), np.isfinite(positions[:, 0]) & np.isfinite(positions[:, 1])
    points = np.zeros(n, dtype=complex)
    points[known] = positions[known] @ [1, -1j] / (np.abs(positions[known]).max(initial=0) or 1)
    if 2 * known.sum() < n or len(np.unique(points[known])) < 2:
        return None
    points *= np.sqrt(n) * 4 / max(np.ptp(points[known].real), np.ptp(points[known].imag))
    tail, head = np.concatenate([edges, edges[:, ::-1]]).T
    placed = known.copy()
    while (fresh := placed[tail] & ~placed[head]).any():
        points[head[fresh]] = points[tail[fresh]]
        placed[head[fresh]] = True
    guessed = placed & ~known
    degree = np.bincount(head, minlength=n)[guessed]
    for _ in range(_ROUNDS):
        points[guessed] = _sums(head, points[tail], n)[guessed] / degree
    covering = np.ones(n, dtype=bool)
    covering[np.flatnonzero(known)[np.unique(points[known], return_index=True)[1]]] = False
    points[covering] += 0.5 * _directions(n)[covering]
    if not placed.all():
        local = (np.cumsum(~placed) - 1).astype(np.int32)
        points[~placed] = layout(local[edges[~placed[edges[:, 0]]]], np.zeros(n - placed.sum()))
    return _packed(points, np.zeros(n), _groups((~placed).astype(np.int32)))


def _connected_layout(edges: Indices, radii: Lengths) -> Points:
    n = len(radii)
    pivots, distances = _pivot_distances(edges, radii)
    squares = distances**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    axes = np.linalg.eigh(centred.T @ centred)[1]
    points: Points = centred @ (axes[:, -1] + 1j * axes[:, -2])
    points *= distances.mean() / np.abs(points[:, None] - points[pivots]).mean()
    points += 0.3 * _directions(n)  # parts the vertices that no pivot tells apart

    # Besides the pivots, a vertex heeds its neighbours, and a few of theirs.
    arcs = np.concatenate([edges, edges[:, ::-1]])
    tail, head = arcs[np.argsort(arcs[:, 0], kind="stable")].T
    fans = [np.column_stack([head[:-i], head[i:]])[tail[:-i] == tail[i:]] for i in (1, 2, 3)]
    second = np.concatenate(fans)[: 0 if len(pivots) == n else None]
    u, v = np.concatenate([arcs, second, second[:, ::-1]]).T
    length = radii[u] + radii[v] + np.where(np.arange(len(u)) < len(arcs), 1, 2)
    near = length**-2
    region = np.bincount(distances.argmin(axis=1))  # the vertices that a pivot stands for
    far = np.minimum(region, distances + 1) / np.where(squares > 0, squares, np.inf)
    total, push = far.sum(axis=1) + np.bincount(u, near), far * distances
    for _ in range(min(_ROUNDS, 5 * n)):
        push_now = push / (np.abs(points[:, None] - points[pivots]) + 1e-9)
        wanted = (far - push_now) @ points[pivots] + push_now.sum(axis=1) * points
        apart = points[u] - points[v]
        wanted += _sums(u, near * (points[v] + length * apart / (np.abs(apart) + 1e-9)), n)
        points += 0.9 * (wanted / total - points)
    return points


def _pivot_distances(edges: Indices, radii: Lengths) -> tuple[list[int], Lengths]:
    """Pivots that lie far apart, and the distance from each vertex (row) to each of them."""
    n = len(radii)
    around: list[list[tuple[int, float]]] = [[] for _ in range(n)]
    for (u, v), length in zip(edges.tolist(), (radii[edges].sum(axis=1) + 1).tolist(), strict=True):
        around[u].append((v, length))
        around[v].append((u, length))
    pivots, columns, nearest = [], [], np.full(n, np.inf)
    for _ in range(min(n, _PIVOTS)):
        pivots.append(pivot := int(nearest.argmax()))
        distance, heap = [np.inf] * n, [(0.0, pivot)]
        distance[pivot] = 0.0
        while heap:
            so_far, u = heappop(heap)
            for v, length in around[u]:
                if so_far + length < distance[v]:
                    distance[v] = so_far + length
                    heappush(heap, (distance[v], v))
        columns.append(distance)
        nearest = np.minimum(nearest, distance)
    return pivots, np.array(columns).T


def _packed(points: Points, radii: Lengths, groups: list[Integers]) -> Points:
    """The groups side by side in rows, the tallest first."""
    boxes = []
    for members in groups:
        at, reach = points[members], radii[members] + 0.6
        points[members] -= complex((at.real - reach).min(), (at.imag - reach).min())
        at = points[members]
        boxes.append(((at.imag + reach).max(), (at.real + reach).max(), members))
    row_width = 1.3 * np.sqrt(sum(height * width for height, width, _ in boxes))
    x = y = bottom = 0.0
    for height, width, members in sorted(boxes, key=lambda box: -box[0]):
        if x + width > row_width:
            x, y = 0.0, bottom
        points[members] += complex(x, y)
        x, bottom = x + width, max(bottom, y + height)
    return points


def _groups(labels: Indices) -> list[Integers]:
    groups = Lists.by_label(labels, int(labels.max(initial=-1)) + 1)
    return [groups[i] for i in range(len(groups))]


def _sums(index: Integers, values: Points, n: int) -> Points:
    return np.bincount(index, values.real, n) + 1j * np.bincount(index, values.imag, n)


def _directions(n: int) -> Points:
    """Unit steps, each turned by the golden angle from the last."""
    steps: Points = np.exp(2.399963j * np.arange(n))
    return steps
