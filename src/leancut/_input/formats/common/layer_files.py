"""What the formats of maps share."""

from __future__ import annotations

from typing import TYPE_CHECKING

from leancut._graph import Graph
from leancut._input.options import Options, errors_of

if TYPE_CHECKING:
    from leancut._graph.layers.layer import Layer


def graph_of_layer(path: str, layer: Layer, options: Options, notes: list[str]) -> Graph:
    from leancut._graph.layers.edges import list_layer

    with errors_of(path):
        listing = list_layer(layer, options.asked, may_join=not options.is_one_of_several)
    return options.graph(path, listing, [*notes, *listing.notes])
