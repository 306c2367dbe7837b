"""The report's drawings: the graph itself, or the parts between its weak spots."""

from __future__ import annotations

import json
from html import unescape

import numpy as np

from leancut._base.arrays import Indices, Integers, Lists, Mask, distinct
from leancut._base.pair_keys import edge_keys
from leancut._base.wording import count
from leancut._common.drawing.html_text import label, link_label
from leancut._common.drawing.placement import Lengths, Points, at_positions, layout
from leancut._graph.operations import distinct_pairs
from leancut._graph.weights import are_real

from .network import Network
from .trials import WeakSpot

MAX_VERTICES = 6_000
MAX_EDGES = 20_000
_COMPONENTS = 8  # the others without a weak spot share one disc
_LABELS = 4  # of the parallel links in one line
_SIDE = 10_000


class WholeGraph:
    """A disc for each vertex, and a line for each linked pair. The page's script can fail them.

    Where arrows count, a pair has a line for each way that its links lead.
    """

    def __init__(self, network: Network, pairs: Indices) -> None:
        graph = network.graph
        given = graph.positions
        points = None if given is None else at_positions(pairs, given, graph.geographic)
        if points is None:
            points = layout(pairs, np.zeros(graph.n))
        is_one_way = np.zeros(graph.m, dtype=bool) if network.one_way is None else network.one_way
        ends = np.where(is_one_way[:, None], graph.edges, np.sort(graph.edges))
        _, first, line = np.unique(2 * (ends @ [graph.n, 1]) + is_one_way, True, True)
        self.line: Integers = line
        """The line of each edge."""
        self._network, self._is_one_way, pairs = network, is_one_way[first], ends[first]
        names = [label(graph, v, 32) for v in range(graph.n)]
        links = np.bincount(self.line)
        self.html = _svg("graph", points, np.zeros(graph.n), names, pairs, links > 1)
        links[self.line[~network.can_fail]] = 0
        self._points, self._pairs, self._is_single = points, pairs, links == 1
        self.html += self._facts(network, links)

    def attributes(self, spot: WeakSpot) -> str:
        """What fails, for a button. A line is listed once for each of its links that does."""
        lines = np.sort(self.line[self._network.links_down(spot.links, spot.groups)]).tolist()
        return f'data-lines="{lines}" data-nodes="{spot.nodes.tolist()}"'

    def with_new_links(self, new: Indices) -> str:
        """A second, still picture."""
        xy = np.rint(_scaled(self._points, np.zeros(len(self._points)))[0]).astype(int)
        (width, height), margin = xy.max(axis=0), _SIDE // 50

        def path(kind: str, pairs: Indices) -> str:
            strokes = (f"M{a} {b} {c} {d}" for a, b, c, d in xy[pairs].reshape(-1, 4).tolist())
            return f'<path class="{kind}" d="{"".join(strokes)}"/>'

        return (
            '<figure class="repair"><svg role="img" aria-label="The network with the new links" '
            f'viewBox="{-margin} {-margin} {width + 2 * margin} {height + 2 * margin}">'
            f"{path('old', self._pairs[self._is_single])}"
            f"{path('old multiple', self._pairs[~self._is_single])}{path('new', new)}"
            f"{path('ends', distinct(new.ravel()).repeat(2))}</svg>"
            '<figcaption class="aside">Dashed links are new. A thick line is several links, '
            "or cannot fail.</figcaption></figure>"
        )

    def _facts(self, network: Network, links: Integers) -> str:
        """What the script needs to tell a loss. The units are text: its numbers lack 61 bits."""
        importance, sources = network.model.importance, network.model.sources
        edges = Lists.by_label(self.line.astype(np.int32), len(links))
        labels = (
            [link_label(network.graph, e) for e in edges[i][: _LABELS + 1].tolist()]
            for i in range(len(links))
        )
        facts = {
            "links": links.tolist(),  # 0 where the line cannot fail
            "labels": {i: _joined(names) for i, names in enumerate(labels) if any(names)},
            "sources": [] if sources is None else sources.tolist(),
            "oneWay": np.flatnonzero(self._is_one_way).tolist(),
            "direction": network.model.direction,
            "protected": network.model.protected.tolist(),
            "countFailed": network.model.count_failed,
            "units": None if importance is None else list(map(str, network.importance.tolist())),
            "reals": importance.tolist() if are_real(importance) else None,
        }
        text = json.dumps(facts, separators=(",", ":")).replace("<", r"\u003c")
        return f'<script type="application/json" id="facts">{text}</script>'


class Parts:
    """A disc for each set of vertices that fare alike at every one of the weak spots."""

    def __init__(self, network: Network, kind: str, spots: list[WeakSpot]) -> None:
        graph, component = network.graph, network.component
        rank = np.argsort(np.argsort(-np.bincount(component), kind="stable"))
        own_disc = rank < _COMPONENTS
        own_disc[[component[spot.lost[0]] for spot in spots]] = True
        disc = np.where(own_disc, rank + 1, 0)[component]
        for spot in spots:
            for members in (spot.lost, *spot.nodes[:, None]):
                disc[members] = disc.max() + 1 + np.unique(disc[members], return_inverse=True)[1]
        others = int(np.count_nonzero(np.bincount(component[disc == 0])))
        self.kind, self.disc = kind, (np.cumsum(np.bincount(disc) > 0) - 1)[disc]
        sizes = np.bincount(self.disc)
        member = np.empty_like(sizes)
        member[self.disc] = np.arange(graph.n)
        names = [
            count(size, "node") if size > 1 else f"node {label(graph, v, 32)}"
            for size, v in zip(sizes.tolist(), member.tolist(), strict=True)
        ]
        if others:
            names[0] += f" in {count(others, 'other piece')}"
        for i, sources in enumerate(np.bincount(self.disc[network.is_source]).tolist()):
            names[i] += f", {count(sources, 'source')}" * (sources > 0)
        radii = 0.06 + 1.2 * np.cbrt(sizes / sizes.max())
        edges = distinct_pairs(*self.disc[graph.edges].T)
        self._network, self._lines = network, edge_keys(edges)
        thick = np.zeros(len(edges), dtype=bool)
        self.html = _svg(f"parts {kind}", layout(edges, radii), radii, names, edges, thick)

    def states(self, spot: WeakSpot) -> str:
        """A digit for each disc: 1 if it is cut off, 2 if it fails, else 0."""
        digits = np.full(self.disc.max() + 1, ord("0"), dtype=np.uint8)
        digits[self.disc[spot.lost]] = ord("1")
        digits[self.disc[spot.nodes]] = ord("2")
        return digits.tobytes().decode()

    def attributes(self, spot: WeakSpot) -> str:
        links = self._network.links_down(spot.links, spot.groups)
        ends = self.disc[self._network.graph.edges[links]]
        lines = np.flatnonzero(np.isin(self._lines, edge_keys(ends))).tolist()
        return f'data-kind="{self.kind}" data-states="{self.states(spot)}" data-lines="{lines}"'


Drawing = WholeGraph | Parts


def whole_graph(network: Network) -> WholeGraph | None:
    """None if it is too large to draw."""
    if network.graph.n > MAX_VERTICES:
        return None
    pairs = distinct_pairs(*network.graph.edges.T)
    return WholeGraph(network, pairs) if len(pairs) <= MAX_EDGES else None


def _joined(labels: list[str]) -> str:
    return unescape(", ".join(filter(None, labels[:_LABELS]))) + ", …" * (len(labels) > _LABELS)


def _scaled(points: Points, radii: Lengths) -> tuple[Lengths, float]:
    """Rows (x, y) of the discs within the drawing's square, and by how much they grew."""
    xy = np.column_stack([points.real, points.imag])
    xy -= (xy - radii[:, None]).min(axis=0)
    scale = _SIDE / max((xy + radii[:, None]).max(), 1)
    return xy * scale, scale


def _svg(
    kind: str, points: Points, radii: Lengths, labels: list[str], edges: Indices, is_multiple: Mask
) -> str:
    """Lines know their discs by number. The page's script gives them their coordinates."""
    xy, scale = _scaled(points, radii)
    lines = "".join(
        f'<line data-ends="{u} {v}"{" class=multiple" * many} />'
        for (u, v), many in zip(edges.tolist(), is_multiple.tolist(), strict=True)
    )
    discs = "".join(
        f'<circle cx="{x:.0f}" cy="{y:.0f}" r="{r:.0f}"><title>{name}</title></circle>'
        for (x, y), r, name in zip(xy, radii * scale, labels, strict=True)
    )
    return (
        f'<svg class="{kind}" role="img" aria-label="Drawing of the network">'
        f'<g class="world">{lines}{discs}</g><g class="notes"></g></svg>'
    )
