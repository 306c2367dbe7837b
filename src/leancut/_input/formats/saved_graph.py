"""A graph that leancut saved, as the input of another job."""

from __future__ import annotations

from dataclasses import replace

from leancut._base.errors import FileError
from leancut._base.messages import phrase
from leancut._base.saved import is_saved, load
from leancut._graph import Graph, with_notes
from leancut._graph.graph import listing_of, without_arrows

from ..options import Options
from ..text.source import Source


def is_meant(source: Source, format: str | None) -> bool:
    if format is not None or not source.is_zip or not source.is_seekable:
        return False
    return is_saved(source.name)


def read(source: Source, options: Options) -> Graph:
    if not isinstance(graph := load(source.name), Graph):
        cause = (
            f"this is a saved {type(graph).__name__}, not a graph: "
            "give the file that it was made from, or open it in Python with leancut.load"
        )
        raise FileError(source.name, None, cause)
    asked = {"weight": options.weight_attribute, "copies": options.copies_attribute}
    own = [
        option for option, name in asked.items() if name == "weight" and graph.weights is not None
    ]
    options.require([*own, "attributes", "edge_attributes"], source.name, "of saved graphs")
    missing = {*(options.attributes or ())} - {*(graph.attributes or ())}
    if missing := missing | {*(options.edge_attributes or ())} - {*(graph.edge_attributes or ())}:
        cause = f"the graph was saved without the attribute {min(missing)!r}"
        raise FileError(source.name, None, cause)
    if options.multigraph not in (None, graph.multigraph):
        cause = phrase(
            "a saved graph has settled what its repeated pairs mean: leave out {multigraph}"
        )
        raise FileError(source.name, None, cause)
    notes = ("read as a saved graph",)
    if options.copies is None:
        return with_notes(without_arrows(graph) if options.one_way is False else graph, notes)
    if graph.is_thinned:
        cause = "the saved graph has only some edges of a stream: take the copies from its source"
        raise FileError(source.name, None, cause)
    listing = replace(listing_of(graph), attributes=graph.attributes)
    return options.graph_of_values(source.name, listing, notes)
