"""A graph that leancut saved, as the input of another job."""

from __future__ import annotations

from ..._errors import FileError
from ..._graph import Graph, with_notes
from ..._saved import is_saved, load_saved
from ..options import Options
from ..text.source import Source


def is_meant(source: Source, format: str | None) -> bool:
    if format is not None or not source.is_zip or not source.is_seekable:
        return False
    return is_saved(source.name)


def read(source: Source, options: Options) -> Graph:
    if not isinstance(graph := load_saved(source.name), Graph):
        cause = f"this is a saved {type(graph).__name__}, not a graph: open it with leancut.load"
        raise FileError(source.name, None, cause)
    has_weights = options.usual_weight and graph.weights is not None
    options.require([*["weight"] * has_weights, "attributes"], source.name, "of saved graphs")
    for name in sorted({*(options.attributes or ())} - {*(graph.attributes or ())})[:1]:
        raise FileError(source.name, None, f"the graph was saved without the attribute {name!r}")
    if options.multigraph not in (None, graph.multigraph):
        cause = "a saved graph has settled what its repeated pairs mean: leave out multigraph"
        raise FileError(source.name, None, cause)
    return with_notes(graph, ("read as a saved graph",))
