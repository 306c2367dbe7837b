"""A graph with whole weights, to which edges are added."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from leancut import _core
from leancut._base.arrays import Indices, Mask, Units, sums
from leancut._base.pair_keys import packed, unpacked
from leancut._graph.contraction import Contraction


class Multigraph(NamedTuple):
    n: int
    edges: Indices
    weights: Units | None

    @classmethod
    def counting_failures(
        cls, n: int, edges: Indices, is_firm: Mask, sources: Indices, k: int
    ) -> Multigraph:
        """No cut below k holds a firm edge, or parts two sources."""
        whole = cls(n, edges, np.where(is_firm, k, 1) if is_firm.any() else None)
        spokes = np.column_stack([sources[:-1], sources[1:]])
        return whole.plus(spokes, np.full(len(spokes), k)) if len(spokes) else whole

    @property
    def copies(self) -> Units:
        return np.ones(len(self.edges), dtype=np.int64) if self.weights is None else self.weights

    def plus(self, pairs: Indices, weights: Units | None = None) -> Multigraph:
        edges = np.concatenate([self.edges, pairs], dtype=np.int32)
        if weights is None and self.weights is None:
            return Multigraph(self.n, edges, None)
        more = np.ones(len(pairs), dtype=np.int64) if weights is None else weights
        return Multigraph(self.n, edges, np.append(self.copies, more))

    def merged(self) -> Multigraph:
        """With parallel edges as one."""
        keys, pair = np.unique(packed(*np.sort(self.edges).T), return_inverse=True)
        return Multigraph(self.n, unpacked(keys).astype(np.int32), sums(pair, self.copies))

    def contracted(self, k: int) -> tuple[Multigraph, Indices]:
        """With each k-edge-connected component as one vertex, and the component of each vertex."""
        parts = Contraction(self.n, self.edges, _core.edge_components(*self, k))
        weights = None if self.weights is None else parts.on_kept_edges(self.weights)
        return Multigraph(parts.n, parts.edges, weights), parts.part
