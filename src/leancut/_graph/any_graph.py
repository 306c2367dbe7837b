"""What is the same for graphs and hypergraphs, but for a word."""

from __future__ import annotations

from typing import TypeAlias

from .._arrays import Indices
from .._saved import Reader
from .graph import Graph
from .hypergraph import Hypergraph
from .table import Column, Table

AnyGraph: TypeAlias = Graph | Hypergraph


def edge_word(graph: AnyGraph) -> str:
    return "hyperedge" if isinstance(graph, Hypergraph) else "edge"


def edge_table(graph: AnyGraph, edges: Indices) -> Table:
    """The ends of some edges, or the indices of some hyperedges, and any weights."""
    if isinstance(graph, Hypergraph):
        table = {"hyperedge": Column(edges)}
    else:
        sources, targets = graph.edges.take(edges, axis=0).T
        table = {"source": Column(sources, graph.names), "target": Column(targets, graph.names)}
    return table if graph.weights is None else table | {"weight": Column(graph.weights[edges])}


def read_any_graph(saved: Reader) -> AnyGraph:
    return saved.part(Hypergraph) if saved.field("hypergraph", bool) else saved.part(Graph)
