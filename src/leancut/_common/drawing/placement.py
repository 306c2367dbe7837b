"""Places a graph in the plane, the same way each time. Points are complex numbers.

Each component starts from pivot scaling (Brandes and Pich, 2006), and is refined by sparse stress
majorization (Ortmann, Klimenta and Brandes, 2016).
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Indices, Integers, Lists, Positions, distinct
from leancut._graph.geography import are_degrees
from leancut._graph.operations import components

Points = NDArray[np.complexfloating[Any, Any]]
Lengths = NDArray[np.floating[Any]]
Projection = Callable[[Positions], Points]

_PIVOTS = 80
_SIBLINGS = 25_000
_ROUNDS = 90
_SETTLED = 0.004  # of the length of an edge


def layout(edges: Indices, radii: Lengths) -> Points:
    """A point for each disc, with a gap of about 1 between adjacent discs."""
    points = np.zeros(len(radii), dtype=complex)
    component = components(len(radii), edges)
    order, size = np.argsort(component, kind="stable"), np.bincount(component)[component]
    local = np.empty(len(radii), dtype=np.int32)
    for n in distinct(size[size > 1]).tolist():
        members = order[size[order] == n]
        local[members] = np.arange(len(members))
        points[members] = _equal_components(local[edges[size[edges[:, 0]] == n]], radii[members], n)
    return packed(points, radii, _groups(component))


def projection(positions: Positions, geographic: bool | None) -> Projection | None:
    """From coordinates like these to the page. None if most are missing, or all are alike."""
    given = positions[np.isfinite(positions).all(axis=1)]
    if not len(given) or 2 * len(given) < len(positions):
        return None
    flat = _on_a_map(given) if geographic and are_degrees(given).all() else np.asarray
    largest = np.abs(flat(given)).max() or 1
    if not (extent := np.ptp(flat(given) / largest, axis=0).max()):
        return None
    scale = np.sqrt(len(positions)) * 4 / extent
    return lambda xy: (flat(xy) / largest * [scale, -scale]).view(complex).ravel()


def at_positions(edges: Indices, positions: Positions, geographic: bool | None) -> Points | None:
    """The given points, and the missing ones near their neighbours. None if most are missing."""
    if (project := projection(positions, geographic)) is None:
        return None
    n, known = len(positions), np.isfinite(positions[:, 0])
    points = np.zeros(n, dtype=complex)
    points[known] = project(positions[known])
    tail, head = np.concatenate([edges, edges[:, ::-1]]).T
    placed = known.copy()
    while (fresh := placed[tail] & ~placed[head]).any():
        points[head[fresh]] = points[tail[fresh]]
        placed[head[fresh]] = True
    guessed = placed & ~known
    degree = np.bincount(head, minlength=n)[guessed]
    for _ in range(_ROUNDS if guessed.any() else 0):
        points[guessed] = point_sums(head, points[tail], n)[guessed] / degree
    covering = np.ones(n, dtype=bool)
    covering[np.flatnonzero(known)[np.unique(points[known], return_index=True)[1]]] = False
    points[covering] += 0.5 * directions(n)[covering]
    if not placed.all():
        local = (np.cumsum(~placed) - 1).astype(np.int32)
        points[~placed] = layout(local[edges[~placed[edges[:, 0]]]], np.zeros(n - placed.sum()))
    return packed(points, np.zeros(n), _groups((~placed).astype(np.int32)))


def _on_a_map(degrees: Positions) -> Callable[[Positions], Positions]:
    """True to scale at the middle latitude. A region across the date line stays in one piece."""
    longitude, latitude = degrees.T
    seams = [at for at in (0, 180) if np.ptp((longitude - at) % 360) < 180 < np.ptp(longitude)]
    narrowing = np.cos(np.radians(latitude.min() + latitude.max()) / 2)

    def flat(points: Positions) -> Positions:
        east = (points[:, 0] - seams[0]) % 360 if seams else points[:, 0]
        return np.column_stack([east * narrowing, points[:, 1]])

    return flat


def _equal_components(edges: Indices, radii: Lengths, n: int) -> Points:
    """Each n consecutive vertices are a component. All move at once, however many there are."""
    pivots, distances = _pivot_distances(edges, radii, n)
    points = _pivot_scaling(pivots, distances)

    # Besides the pivots, a vertex heeds its neighbours, and a few of theirs.
    pairs = edges if n <= _PIVOTS else np.concatenate([edges, siblings(edges)[:_SIBLINGS]])
    u, v = np.ascontiguousarray(pairs.T, dtype=np.intp)
    length = radii[u] + radii[v] + np.where(np.arange(len(u)) < len(edges), 1, 2)
    near = length**-2

    is_nearest = distances.argmin(axis=1)[:, None] == np.arange(pivots.shape[1])[:, None]
    region = is_nearest.sum(axis=2, keepdims=True)  # the vertices that a pivot stands for
    far = np.minimum(region, distances + 1) / np.where(distances > 0, distances**2, np.inf)
    total = far.sum(axis=1).ravel() + np.bincount(u, near, len(radii))
    total += np.bincount(v, near, len(radii))
    springs = _PivotSprings(pivots, distances, far)
    for _ in range(min(_ROUNDS, 5 * n)):
        apart = points[u] - points[v]
        push = near * (length / (np.abs(apart) + 1e-9) - 1) * apart
        force = (
            springs.force(points)
            + point_sums(u, push, len(points))
            - point_sums(v, push, len(points))
        )
        points += (step := 0.9 * force / total)
        if np.abs(step).max() < _SETTLED:
            break
    return points


def siblings(edges: Indices) -> Indices:
    """Some pairs with a common neighbour. Those of low degree come first."""
    arcs = np.concatenate([edges, edges[:, ::-1]])
    tail, head = arcs[np.argsort(arcs[:, 0], kind="stable")].T
    fans = [np.column_stack([head[:-i], head[i:]])[tail[:-i] == tail[i:]] for i in (1, 2, 3)]
    pairs = np.concatenate(fans)
    ranked: Indices = pairs[np.argsort(np.bincount(tail)[pairs].min(axis=1), kind="stable")]
    return ranked


class _PivotSprings:
    """Between each vertex and each pivot. Most of the time goes here: hence floats of 32 bits."""

    def __init__(self, pivots: Integers, lengths: Lengths, stiffness: Lengths) -> None:
        self.pivots = pivots
        self.stiffness = stiffness.astype(np.float32)
        self.push = (stiffness * lengths).astype(np.float32)
        self.apart = np.empty((2, *lengths.shape), dtype=np.float32)
        self.scale = np.empty_like(self.push)

    def force(self, points: Points) -> Points:
        apart, scale = self.apart, self.scale
        xy = np.array([points.real, points.imag], dtype=np.float32)
        np.subtract(xy.reshape(2, len(self.pivots), 1, -1), xy[:, self.pivots, None], out=apart)
        np.einsum("acpv,acpv->cpv", apart, apart, out=scale)
        scale += 1e-12
        np.divide(self.push, np.sqrt(scale, out=scale), out=scale)
        scale -= self.stiffness
        x, y = np.einsum("acpv,cpv->acv", apart, scale).reshape(2, -1)
        force: Points = x + 1j * y
        return force


def _pivot_scaling(pivots: Integers, distances: Lengths) -> Points:
    """A first placement, along the two main axes of the distances to the pivots."""
    centred = distances**2
    centred -= centred.mean(axis=1, keepdims=True)
    centred -= centred.mean(axis=2, keepdims=True)
    axes = _main_axes(np.einsum("cpv,cqv->cpq", centred, centred))
    points: Points = np.einsum("cpv,cp->cv", centred, axes)
    spread = np.abs(points[:, None] - points.ravel()[pivots, None]).mean(axis=(1, 2))
    points *= (distances.mean(axis=(1, 2)) / spread)[:, None]
    points += 0.3 * directions(points.shape[1])  # parts the vertices that no pivot tells apart
    return points.ravel()


def _main_axes(matrices: Lengths) -> Points:
    """The two leading eigenvectors of each, by power iteration: LAPACK's threads would spin."""
    start = directions(matrices.shape[1])
    axes: list[Lengths] = []
    for guess in (start.real, start.imag):
        axis = guess[None]
        for _ in range(30):
            axis = np.einsum("cpq,cq->cp", matrices, axis)
            for other in axes:
                axis -= other * (other * axis).sum(axis=1, keepdims=True)
            axis /= np.sqrt((axis**2).sum(axis=1, keepdims=True)) + 1e-30
        axes.append(axis)
    return axes[0] + 1j * axes[1]


def _pivot_distances(edges: Indices, radii: Lengths, n: int) -> tuple[Integers, Lengths]:
    """Pivots that lie far apart, by component; and distances by component, pivot and vertex."""
    around: list[list[int]] = [[] for _ in radii]
    for u, v in edges.tolist():
        around[u].append(v)
        around[v].append(u)
    reach = (radii + 0.5).tolist()
    nearest = np.full((len(radii) // n, n), np.inf)
    pivots, distances = [], []
    for _ in range(min(n, _PIVOTS)):
        pivots.append(nearest.argmax(axis=1) + np.arange(0, len(radii), n))
        distances.append(_distances(around, reach, pivots[-1].tolist()).reshape(-1, n))
        nearest = np.minimum(nearest, distances[-1])
    return np.stack(pivots, axis=1), np.stack(distances, axis=1)


def _distances(around: list[list[int]], reach: list[float], starts: list[int]) -> Lengths:
    """Along paths of the fewest edges. An edge is as long as the reach of its two ends."""
    distance: list[float | None] = [None] * len(around)
    for start in starts:
        distance[start] = 0.0
    queue = starts.copy()
    for u in queue:
        so_far = (distance[u] or 0.0) + reach[u]
        for v in around[u]:
            if distance[v] is None:
                distance[v] = so_far + reach[v]
                queue.append(v)
    return np.array(distance, dtype=float)


def packed(points: Points, radii: Lengths, groups: list[Integers]) -> Points:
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


def point_sums(index: Integers, values: Points, n: int) -> Points:
    return np.bincount(index, values.real, n) + 1j * np.bincount(index, values.imag, n)


def directions(n: int) -> Points:
    """Unit steps, each turned by the golden angle from the last."""
    steps: Points = np.exp(2.399963j * np.arange(n))
    return steps
