"""What is the same for graphs and hypergraphs, but for a word."""

from __future__ import annotations

from typing import TypeAlias

from .._arrays import Indices
from .._saved import Reader
from .graph import Graph, labels_of
from .hypergraph import Hypergraph
from .labels import Labels
from .table import Column, Table

AnyGraph: TypeAlias = Graph | Hypergraph


def edge_word(graph: AnyGraph) -> str:
    return "hyperedge" if isinstance(graph, Hypergraph) else "edge"


def shown_labels(graph: AnyGraph) -> Labels | None:
    """The edges' labels, if the caller wants them in what is written."""
    labels = labels_of(graph) if isinstance(graph, Graph) else None
    return labels if labels and labels.shown else None


def edge_table(graph: AnyGraph, edges: Indices) -> Table:
    """The ends of some edges, or the indices of some hyperedges, and any weights and labels."""
    if isinstance(graph, Hypergraph):
        table = {"hyperedge": Column(edges)}
    else:
        sources, targets = graph.edges.take(edges, axis=0).T
        table = {"source": Column(sources, graph.names), "target": Column(targets, graph.names)}
    if graph.weights is not None:
        table["weight"] = Column(graph.weights[edges])
    if labels := shown_labels(graph):
        table["label"] = labels.column(edges)
    return table


def read_any_graph(saved: Reader) -> AnyGraph:
    return saved.part(Hypergraph) if saved.field("hypergraph", bool) else saved.part(Graph)
