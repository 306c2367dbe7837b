"""The report's drawings: the graph itself, or the parts between its weak spots."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._arrays import Indices, Integers, Mask
from .._graph import Graph
from .._wording import count
from .html_text import label
from .measures import has_capacities
from .placement import Lengths, Points, at_positions, layout
from .weak_spots import WeakSpot, contracted

MAX_VERTICES = 6_000
MAX_EDGES = 20_000
_COMPONENTS = 8  # the others without a weak spot share one disc
_SIDE = 10_000


class Drawing(NamedTuple):
    disc: Integers
    """The disc that stands for each vertex."""
    svg: str

    def states(self, spot: WeakSpot) -> str:
        """A digit for each disc: 1 if it is cut off, 2 if it fails, else 0."""
        digits = np.full(self.disc.max() + 1, ord("0"), dtype=np.uint8)
        digits[self.disc[spot.lost]] += 1
        digits[self.disc[spot.nodes]] += 2
        return digits.tobytes().decode()


def whole_graph(graph: Graph) -> Drawing | None:
    """A disc for each vertex, or None if there are too many."""
    disc = np.arange(graph.n)
    if not 0 < graph.n <= MAX_VERTICES or len(edges := contracted(graph.edges, disc)) > MAX_EDGES:
        return None
    points = None if graph.positions is None else at_positions(edges, graph.positions)
    if points is None:
        points = layout(edges, np.zeros(graph.n))
    keys = np.sort(graph.edges) @ [graph.n, 1]
    counts = None if has_capacities(graph) else graph.weights
    copies = np.bincount((edges @ [graph.n, 1]).searchsorted(keys), counts, len(edges))
    labels = [label(graph, v, 32) for v in range(graph.n)]
    return Drawing(disc, _svg("graph", points, np.zeros(graph.n), labels, edges, copies > 1))


def parts(graph: Graph, component: Indices, spots: list[WeakSpot]) -> Drawing:
    """A disc for each set of vertices that fare alike at every one of the weak spots."""
    rank = np.argsort(np.argsort(-np.bincount(component), kind="stable"))
    own_disc = rank < _COMPONENTS
    own_disc[[component[spot.lost[0]] for spot in spots]] = True
    disc = np.where(own_disc, rank + 1, 0)[component]
    for spot in spots:
        for members in (spot.lost, *spot.nodes[:, None]):
            disc[members] = disc.max() + 1 + np.unique(disc[members], return_inverse=True)[1]
    disc = (np.cumsum(np.bincount(disc) > 0) - 1)[disc]
    sizes = np.bincount(disc)
    member = np.empty_like(sizes)
    member[disc] = np.arange(graph.n)
    labels = [
        count(size, "node") if size > 1 else f"node {label(graph, v, 32)}"
        for size, v in zip(sizes.tolist(), member.tolist(), strict=True)
    ]
    if not own_disc.all():
        labels[0] += f" in {count(int((~own_disc).sum()), 'other piece')}"
    radii = 0.06 + 1.2 * np.cbrt(sizes / sizes.max())
    edges = contracted(graph.edges, disc)
    points = layout(edges, radii)
    return Drawing(
        disc, _svg("parts", points, radii, labels, edges, np.zeros(len(edges), dtype=bool))
    )


def _svg(
    kind: str, points: Points, radii: Lengths, labels: list[str], edges: Indices, is_multiple: Mask
) -> str:
    """Lines know their discs by number. The page's script gives them their coordinates."""
    xy = np.column_stack([points.real, points.imag])
    xy -= (xy - radii[:, None]).min(axis=0)
    extent = np.maximum((xy + radii[:, None]).max(axis=0), 1e-3)
    scale = _SIDE / max(extent.max(), 1)
    lines = "".join(
        f'<line data-ends="{u} {v}"{" class=multiple" * many} />'
        for (u, v), many in zip(edges.tolist(), is_multiple.tolist(), strict=True)
    )
    discs = "".join(
        f'<circle cx="{x:.0f}" cy="{y:.0f}" r="{r:.0f}"><title>{name}</title></circle>'
        for (x, y), r, name in zip(xy * scale, radii * scale, labels, strict=True)
    )
    return (
        f'<svg class="{kind}" role="img" aria-label="Drawing of the network">'
        f'<g class="world">{lines}{discs}</g><g class="notes"></g></svg>'
    )
