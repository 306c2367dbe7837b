"""The new links among which a repair chooses, and what they cost."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from leancut._base.arrays import Indices, Mask
from leancut._base.pair_keys import edge_keys
from leancut._base.wording import count
from leancut._common.drawing.placement import siblings
from leancut._graph.geography import are_degrees
from leancut._graph.operations import distinct_pairs, touches
from leancut._subjects.repair.jobs.coordinates import Sites, sites_of
from leancut._subjects.repair.results.choice import Priced

from ..figures import figure
from ..map.geometry import km_per_step
from ..network import Network

_NEAR = 8
_PLACED = 0.9  # of the nodes


class Offers(NamedTuple):
    priced: Priced
    unit: str
    """Of the costs: "km", "map units", "links", or "" for the owner's own."""
    description: str

    @property
    def title(self) -> str:
        """Of a column of costs. It is "" where they only count the links."""
        return {"links": "", "": "Cost"}.get(self.unit, "Length")

    def cost(self, cost: float) -> str:
        if self.unit == "links":
            return count(round(cost), "link")
        if self.unit == "km" and 0 < cost < 1:
            return f"{figure(1000 * cost, 2)} m"
        return f"{figure(cost, 3)} {self.unit}" if self.unit else figure(cost)


def given_offers(network: Network, priced: Priced) -> Offers:
    is_kept = _leave_apart(network, priced.pairs)
    kept, others = Priced(priced.pairs[is_kept], priced.costs[is_kept]), int((~is_kept).sum())
    return Offers(
        kept,
        "",
        f"The new links are chosen from {count(len(kept.costs), 'candidate')}."
        + (
            f" Another {others:,} would join what is apart now, which is no repair."
            if others > 0
            else ""
        ),
    )


def short_offers(network: Network, k: int, is_weak: Mask) -> Offers:
    """Links at the weak nodes. Up to k - 1 of them may run beside each link there."""
    graph, (sites, km) = network.graph, _sites(network)
    beside = distinct_pairs(*graph.edges.T)
    near = distinct_pairs(*siblings(beside).T) if sites is None else sites.nearest(_NEAR)
    near = near[~np.isin(edge_keys(near), edge_keys(beside))]
    pairs = np.concatenate([near, *[beside] * (k - 1)]).astype(np.int32)
    pairs = pairs[touches(pairs, is_weak) & _leave_apart(network, pairs)]
    if sites is None:
        return Offers(
            Priced(pairs, np.ones(len(pairs), dtype=np.int64)),
            "links",
            "Coordinates are lacking, so a new link may only run beside an existing one, "
            "or join two nodes with a common neighbour. Each counts 1.",
        )
    pairs, unplaced = pairs[np.isfinite(sites.distances(pairs))], graph.n - len(sites.placed)
    return Offers(
        Priced(pairs, sites.distances(pairs) * (km or 1)),
        "km" if km else "map units",
        f"A new link may join a node to one of its {_NEAR} nearest, or run beside an existing "
        "link. Its cost is its length as the crow flies, whatever lies in the way."
        + (
            f" None may end at the {count(unplaced, 'node')} without coordinates."
            if unplaced > 0
            else ""
        ),
    )


def _leave_apart(network: Network, pairs: Indices) -> Mask:
    """The pairs that connect nothing new, for that could then be lost in its turn."""
    if network.model.sources is None:
        return np.asarray(np.equal(*network.component[pairs].T))
    return np.asarray(network.is_served[pairs].all(axis=1))


def _sites(network: Network) -> tuple[Sites | None, float | None]:
    """None unless nearly every node has a place. And the km in a unit of distance, if known."""
    if (graph := network.graph).positions is None:
        return None, None
    given = graph.positions[np.isfinite(graph.positions).all(axis=1)]
    if len(given) < _PLACED * graph.n or not np.ptp(given, axis=0).any():
        return None, None
    if graph.geographic and are_degrees(given).all():
        return sites_of(graph, None, True), 1
    assert graph.shapes is not None
    return sites_of(graph, None, False), km_per_step(graph, graph.shapes.points)
