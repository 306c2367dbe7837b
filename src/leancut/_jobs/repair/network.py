"""A graph with whole weights, to which edges are added."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ... import _core
from ..._arrays import Indices, Units, edges_where


class Network(NamedTuple):
    n: int
    edges: Indices
    weights: Units | None

    @property
    def copies(self) -> Units:
        return np.ones(len(self.edges), dtype=np.int64) if self.weights is None else self.weights

    def plus(self, pairs: Indices, weights: Units | None = None) -> Network:
        edges = np.concatenate([self.edges, pairs], dtype=np.int32)
        if weights is None and self.weights is None:
            return Network(self.n, edges, None)
        more = np.ones(len(pairs), dtype=np.int64) if weights is None else weights
        return Network(self.n, edges, np.append(self.copies, more))

    def contracted(self, k: int) -> tuple[Network, Indices]:
        """With each k-edge-connected component as one vertex, and the component of each vertex."""
        part = _core.edge_components(*self, k)
        ends = part[self.edges]
        apart = ends[:, 0] != ends[:, 1]
        weights = None if self.weights is None else self.weights[apart]
        return Network(int(part.max(initial=-1)) + 1, edges_where(ends, apart), weights), part
