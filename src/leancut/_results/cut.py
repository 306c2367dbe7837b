"""A set of edges, hyperedges or vertices whose loss separates two vertices."""

from __future__ import annotations

from typing import Any, Self

import numpy as np

from .._arrays import Indices, Lists, Weights
from .._graph import (
    AnyGraph,
    Column,
    Graph,
    Hypergraph,
    Names,
    Table,
    edge_table,
    members_of,
    read_any_graph,
)
from .._graph.names import listed_names
from .._saved import Reader, Writer, require
from .._wording import clipped, listing, plain_name
from .pictures import ROWS, Lanes
from .result import Result

NO_INDICES = np.empty(0, dtype=np.int32)


class Cut(Result):
    """A minimum cut between two vertices. `len()` is its size, or its total weight.

    The cut between vertices that no path joins is empty, and therefore false: test a result
    that may be missing with `is None`.
    """

    _graph: AnyGraph
    _edge_ids: Indices
    _vertex_ids: Indices | None  # None if vertices could not be cut
    _terminals: Indices | None  # the vertices that could not, if there are more than the ends
    _ends: tuple[int, int]
    is_global: bool
    """Whether it was found as a smallest cut of the whole graph."""

    def __init__(
        self,
        graph: AnyGraph,
        edge_ids: Indices,
        ends: tuple[int, int],
        *,
        vertex_ids: Indices | None = None,
        terminals: Indices | None = None,
        is_global: bool = False,
    ) -> None:
        self._set(
            _graph=graph,
            _edge_ids=edge_ids,
            _vertex_ids=vertex_ids,
            _terminals=terminals,
            _ends=ends,
            is_global=is_global,
        )

    @property
    def graph(self) -> AnyGraph:
        """The graph or hypergraph that it cuts."""
        return self._graph

    @property
    def edge_indices(self) -> Indices:
        """The row in `graph.edges` of each of `edges`."""
        return self._edge_ids

    @property
    def vertex_indices(self) -> Indices | None:
        """The indices of `vertices`, or None if no vertex could be cut."""
        return self._vertex_ids

    @property
    def terminals(self) -> Names | None:
        """The terminals of the tree that it comes from, or None."""
        return None if self._terminals is None else self._graph.names.only(self._terminals)

    @property
    def edges(self) -> list[Any]:
        """Pairs of names: a parallel edge once for each copy, a weighted edge once.

        In a hypergraph, the indices of hyperedges.
        """
        return self._listed(self._edge_ids)

    @property
    def weights(self) -> Weights | None:
        """The weight of each of `edges`, or None if the graph has no weights."""
        return None if self._graph.weights is None else self._graph.weights[self._edge_ids]

    @property
    def vertices(self) -> frozenset[Any]:
        """The vertices that the cut removes: none, in a cut of edges."""
        return frozenset(self._graph.names.take(self._removed))

    @property
    def between(self) -> tuple[Any, Any]:
        """Two vertices that this cut separates, and no smaller one does."""
        return self._graph.names[self._ends[0]], self._graph.names[self._ends[1]]

    def table(self) -> Table:
        """A row for each vertex, and then one for each edge."""
        vertices = None if self._vertex_ids is None else Lists.single(self._vertex_ids)
        edges = Lists.single(self._edge_ids)
        return element_table(self._graph, edges, vertices, least=0)[1]

    def picture(self) -> Lanes:
        names, weights = self._graph.names, self.weights
        rows = [f"vertex {clipped(name, 30)}" for name in names.take(self._removed[:ROWS])]
        for i, edge in enumerate(self._listed(self._edge_ids[: ROWS - len(rows)])):
            ends = [clipped(end, 20) for end in edge] if isinstance(edge, tuple) else []
            weight = "" if weights is None else f", weight {weights[i]:,}"
            rows.append((" \N{EN DASH} ".join(ends) or f"hyperedge {edge}") + weight)
        total = len(self._removed) + len(self._edge_ids)
        return Lanes(self.between, rows, total, "element", dashed=True)

    def __len__(self) -> int:
        edges = len(self._edge_ids) if (weights := self.weights) is None else int(weights.sum())
        return edges + len(self._removed)

    def __repr__(self) -> str:
        edges = f"edges={_first_few(self._listed(self._edge_ids[:5]))}"
        if self._vertex_ids is None:
            return f"Cut(size={len(self)}, {edges})"
        vertices = f"vertices={_first_few(self._graph.names.take(self._vertex_ids[:5]))}"
        return f"Cut(size={len(self)}, {vertices}, {edges})"

    @property
    def _removed(self) -> Indices:
        return NO_INDICES if self._vertex_ids is None else self._vertex_ids

    def _listed(self, edge_ids: Indices) -> list[Any]:
        if isinstance(self._graph, Hypergraph):
            return list(edge_ids.tolist())
        return self._graph.names.pairs(self._graph.edges[edge_ids])

    def _write_parts(self, out: Writer) -> None:
        out.part(self._graph)
        out.fields(is_global=self.is_global)
        out.arrays(ends=np.array(self._ends), terminals=self._terminals)
        out.arrays(cut_edges=self._edge_ids, cut_vertices=self._vertex_ids)

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        graph = read_any_graph(saved)
        edges, (u, v) = saved.distinct("cut_edges", graph.m), saved.distinct("ends", graph.n, 2)
        vertices, terminals = (saved.subset(key, graph.n) for key in ("cut_vertices", "terminals"))
        only_edges = vertices is None and terminals is None
        require(only_edges or isinstance(graph, Graph), "a hypergraph's cut removes vertices")
        return cls(
            graph,
            edges,
            (int(u), int(v)),
            vertex_ids=vertices,
            terminals=terminals,
            is_global=saved.field("is_global", bool),
        )


def element_table(
    graph: AnyGraph, edges: Lists, vertices: Lists | None, least: int
) -> tuple[Indices, Table]:
    """Rows for many cuts, each with at least `least`: the cut of each row, and its columns.

    A row fills the columns of an edge, or the last one with a vertex, or none.
    """
    removed = np.zeros(len(edges), dtype=np.int64) if vertices is None else vertices.sizes()
    elements = removed + edges.sizes()
    rows = np.maximum(elements, least)
    cut = np.arange(len(edges), dtype=np.int32).repeat(rows)
    table = edge_table(graph, edges.items)
    if vertices is None and len(cut) == len(edges.items):
        return cut, table
    place = np.arange(len(cut)) - (rows.cumsum() - rows)[cut]
    is_vertex = place < removed[cut]
    is_edge = ~is_vertex & (place < elements[cut])
    table = {title: column.spread(is_edge) for title, column in table.items()}
    if vertices is not None:
        table["vertex"] = Column(vertices.items, graph.names).spread(is_vertex)
    return cut, table


def listed_elements(cut: Cut, most: int) -> str:
    """The first few vertices and edges, for a summary."""
    graph, edges = cut.graph, cut.edge_indices[:most]
    shown = list(map(plain_name, graph.names.take(cut._removed[:most])))
    if isinstance(graph, Hypergraph):
        shown += (f"#{i} {{{listed_names(graph.names, members_of(graph)[i], 3)}}}" for i in edges)
    else:
        shown += (f"{plain_name(u)}-{plain_name(v)}" for u, v in cut._listed(edges))
    return listing(shown[:most], len(cut._removed) + len(cut.edge_indices))


def _first_few(items: list[Any]) -> str:
    return f"[{', '.join([*map(repr, items[:4]), *['...'] * (len(items) > 4)])}]"
