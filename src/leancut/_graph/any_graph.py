"""What is the same for graphs and hypergraphs, but for a word."""

from __future__ import annotations

from typing import TypeAlias

from leancut._base.arrays import Indices
from leancut._base.errors import InputTypeError
from leancut._base.saved import Reader
from leancut._base.wording import plain_name

from .columns import Column, EdgeRows, Table
from .graph import Graph, labels_of
from .hypergraph import Hypergraph
from .labels import Labels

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
        first = Column(sources, graph.names, edges=EdgeRows(graph.edges, edges))
        table = {"source": first, "target": Column(targets, graph.names)}
    if graph.weights is not None:
        table["weight"] = Column(graph.weights[edges])
    if labels := shown_labels(graph):
        table["label"] = labels.column(edges)
    return table


def read_any_graph(saved: Reader) -> AnyGraph:
    return saved.part(Hypergraph) if saved.field("hypergraph", bool) else saved.part(Graph)


def spelled_edges(graph: Graph, edges: Indices) -> list[str]:
    pairs = ["-".join(map(graph.names.spelled, ends)) for ends in graph.edges[edges].tolist()]
    if not (labels := shown_labels(graph)):
        return pairs
    named = zip(labels.values(edges), pairs, strict=True)
    return [f"{plain_name(label)} ({pair})" for label, pair in named]


def only_graph(source: AnyGraph) -> Graph:
    if isinstance(source, Hypergraph):
        raise InputTypeError(
            "this job needs a graph: of a hypergraph, only the cut tree, the components and "
            "minimum cuts of hyperedges can be found"
        )
    return source
