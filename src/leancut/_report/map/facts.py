"""What the page's script needs to draw the network, and to tell what any failure loses."""

from __future__ import annotations

import json
from typing import Any

import numpy as np

from leancut._common.drawing.html_text import showable
from leancut._graph.weights import are_real

from .. import wording
from ..network import Network
from .colours import Colours
from .geometry import Geometry

MOST_DRAWN = 400_000  # links, and likewise nodes


def can_be_drawn(network: Network) -> bool:
    return 0 < max(network.graph.n, network.graph.m) <= MOST_DRAWN


def facts(network: Network, geometry: Geometry, colours: Colours, more: dict[str, Any]) -> str:
    """JSON that is safe inside a script element."""
    graph, naming = network.graph, network.naming
    ids = zip(naming.ids, naming.nodes, strict=True)
    named = {
        "nodeNames": naming.nodes,
        "ids": ["" if name in (own, f"{naming.noun} {own}") else own for own, name in ids],
        "linkNames": list(map(naming.link, range(graph.m))),
        "groupNames": [wording.group_name(network, i) for i in range(len(network.group_links))],
        "unit": network.unit and showable(network.unit, 24),
    }
    graded = {"grades": colours.classes.tolist()}
    every = _model(network) | named | geometry.facts() | graded | more
    return json.dumps(every, separators=(",", ":"), ensure_ascii=False).replace("<", r"\u003c")


def _model(network: Network) -> dict[str, Any]:
    graph, model, groups = network.graph, network.model, network.group_links
    importance, sources = model.importance, model.sources
    exact = importance if importance is not None and not are_real(importance) else network.worth
    return {
        "ends": graph.edges.ravel().tolist(),
        "oneWay": [] if network.one_way is None else np.flatnonzero(network.one_way).tolist(),
        "groups": [groups[i].tolist() for i in range(len(groups))],
        "protected": np.append(
            np.flatnonzero(~network.can_fail), graph.m + model.protected
        ).tolist(),
        "sources": [] if sources is None else sources.tolist(),
        "direction": model.direction,
        "countFailed": model.count_failed,
        # As text, since the script's numbers lack 61 bits.
        "units": None if importance is None else list(map(str, exact.tolist())),
        "reals": importance.tolist() if importance is not None and are_real(importance) else None,
    }
