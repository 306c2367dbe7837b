"""Graphs as arrays of vertex indices, with the names that lead back to the caller's vertices."""

from .any_graph import AnyGraph, edge_table, edge_word, read_any_graph, shown_labels
from .columns import Column, Table, name_column
from .features import Features
from .graph import Graph, graph_of_indices
from .hypergraph import Hypergraph, hypergraph_of_indices, incidence_edges, members_of
from .listing import Listing
from .names import Names
from .notes import notes_of, with_notes
from .operations import has_parallel_edges
from .table import Tabular

__all__ = [
    "AnyGraph",
    "Column",
    "Features",
    "Graph",
    "Hypergraph",
    "Listing",
    "Names",
    "Table",
    "Tabular",
    "edge_table",
    "edge_word",
    "graph_of_indices",
    "has_parallel_edges",
    "hypergraph_of_indices",
    "incidence_edges",
    "members_of",
    "name_column",
    "notes_of",
    "read_any_graph",
    "shown_labels",
    "with_notes",
]
