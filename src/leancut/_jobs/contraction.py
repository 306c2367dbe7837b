"""Takes infinite edges out of a kernel's way: no cut holds them, so their ends are one vertex."""

from __future__ import annotations

from math import inf
from typing import NamedTuple

import numpy as np

from .. import _core
from .._arrays import Indices, Mask, Units, Weights, edges_where
from .._graph import Graph
from .._graph.checks import whole_bound
from .._graph.weights import are_real
from .units import in_units


class Contraction:
    """A graph with each connected part of the `welded` edges as one vertex, and without loops."""

    def __init__(self, n: int, edges: Indices, welded: Mask | None) -> None:
        self.n, self.edges = n, edges
        self._part: Indices | None = None  # by vertex, numbered by their first vertices
        self._kept: Indices | None = None
        if welded is not None and welded.any():
            self._part = _core.edge_components(n, edges_where(edges, welded), None, 1)
            ends = self._part[edges]
            self._kept = np.flatnonzero(apart := ends[:, 0] != ends[:, 1]).astype(np.int32)
            self.n, self.edges = int(self._part.max()) + 1, edges_where(ends, apart)

    @staticmethod
    def of(graph: Graph) -> Contraction:
        weights = graph.weights
        return Contraction(graph.n, graph.edges, weights == inf if are_real(weights) else None)

    def on_kept_edges(self, values: Weights) -> Weights:
        return values if self._kept is None else values[self._kept]

    def on_all_vertices(self, values: Indices) -> Indices:
        """From a value for each part."""
        return values if self._part is None else values[self._part]

    def original_edges(self, edges: Indices) -> Indices:
        return edges if self._kept is None else self._kept[edges]

    def first_vertices(self, parts: Indices) -> Indices:
        if self._part is None:
            return parts
        return np.maximum.accumulate(self._part).searchsorted(parts).astype(np.int32)


class KernelInput(NamedTuple):
    n: int
    edges: Indices
    weights: Units | None
    k: int


def for_edge_kernel(graph: Graph, k: float | None) -> tuple[KernelInput, Contraction]:
    """The arguments of a kernel that cuts edges, and the way back from its answer."""
    parts = Contraction.of(graph)
    if graph.weights is None:
        return KernelInput(parts.n, parts.edges, None, whole_bound(k)), parts
    weights, bound, *_ = in_units(parts.on_kept_edges(graph.weights), k)
    return KernelInput(parts.n, parts.edges, weights, bound), parts
