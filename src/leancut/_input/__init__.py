"""From files and chunks to graphs, and from files back to results.

`text` turns bytes into fields, `tables` has the heuristics for edge lists and CSV, and `formats` a
module for each format. `streams` thins out what does not fit in memory.
"""

from .detect import names_hypergraph
from .formats.registry import FORMATS, HYPERGRAPH_FORMATS
from .reader import GRAPH_FORMATS, read_graph, read_hypergraph
from .streams import EdgeStream, stream_edges

__all__ = [
    "FORMATS",
    "GRAPH_FORMATS",
    "HYPERGRAPH_FORMATS",
    "EdgeStream",
    "names_hypergraph",
    "read_graph",
    "read_hypergraph",
    "stream_edges",
]
