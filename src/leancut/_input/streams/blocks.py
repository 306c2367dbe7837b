"""Sets of vertices that k disjoint paths join in pairs. No small cut holds an edge within one."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from leancut import _core
from leancut._graph import graph_of_indices

from ..batch import Batch


class Blocks:
    """Some large ones. They stay k-connected whatever edges follow."""

    def __init__(self, held: Batch, k: int) -> None:
        edges = held.edges.copy() if held.copies is None else held.edges[held.copies > 0]
        simple = graph_of_indices(edges, held.names)
        self._names = held.names
        self._block = np.append(_core.vertex_blocks(simple.n, simple.edges, k), -1).astype(np.int8)

    def sift(self, batch: Batch) -> Batch:
        """Without the edges within a block, and without the names that only those have."""
        if len(batch.names) > 2 * len(batch.edges):  # their look-up would cost more than it saves
            return batch
        block = self._block[self._names.places(batch.names)]
        is_needed = np.zeros(len(batch.edges), dtype=bool)
        is_needed[_core.edges_outside(np.ascontiguousarray(batch.edges), block)] = True
        is_needed[:1] = True  # so that a chunk with other columns is still refused
        kept, is_named = batch.without_cells().where(is_needed), block < 0
        is_named[kept.edges] = True
        return replace(
            kept,
            edges=(is_named.cumsum(dtype=np.int32) - 1)[kept.edges],
            names=batch.names.only(np.flatnonzero(is_named).astype(np.int32)),
            left_out=batch.left_out + len(batch.edges) - len(kept.edges),
            built=None,
        )
