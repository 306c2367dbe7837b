"""What one given failure loses, by a search of the whole graph."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .. import _core
from .._arrays import Indices, Mask, Units, edges_where
from .._graph import Graph


class Aftermath(NamedTuple):
    graph: Graph
    worth: Units
    sources: Indices | None
    removes_vertices: bool
    multiplicity: Indices

    def of_needed(self, failed: Indices) -> tuple[Indices, Indices]:
        """The failures without those that add nothing, and the vertices that they lose."""
        while len(failed):
            gone = self._edges_gone(failed)
            piece = _core.edge_components(
                self.graph.n, edges_where(self.graph.edges, ~gone), None, 1
            )
            is_lost = self._is_lost(piece, failed, broken := edges_where(self.graph.edges, gone))
            if self.removes_vertices:
                needed = np.isin(failed, broken[is_lost[broken].any(axis=1)])
            else:
                ends = self.graph.edges[failed]
                needed = (piece[ends[:, 0]] != piece[ends[:, 1]]) & is_lost[ends].any(axis=1)
            if needed.all():
                return failed, np.flatnonzero(is_lost).astype(np.int32)
            failed = failed[needed]
        return failed, failed

    def _edges_gone(self, failed: Indices) -> Mask:
        if self.removes_vertices:
            has_failed = np.zeros(self.graph.n, dtype=bool)
            has_failed[failed] = True
            ends = has_failed[self.graph.edges]
            return np.logical_or(ends[:, 0], ends[:, 1])
        gone = np.zeros(self.graph.m, dtype=bool)
        edges, times = np.unique(failed, return_counts=True)
        gone[edges] = times == self.multiplicity[edges]
        return gone

    def _is_lost(self, piece: Indices, failed: Indices, broken: Indices) -> Mask:
        """Of equally heavy pieces, that with most vertices survives, and then the first."""
        sizes = np.bincount(piece)
        ends = piece[broken]
        component = _core.edge_components(
            len(sizes), edges_where(ends, ends[:, 0] != ends[:, 1]), None, 1
        )
        works = np.ones(len(sizes), dtype=bool)
        if self.removes_vertices:
            works[piece[failed]] = False
        if self.sources is not None:
            kept = piece[self.sources]
            works &= np.isin(component, component[kept])
        else:
            weights = np.zeros(len(sizes), dtype=np.int64)
            np.add.at(weights, piece, self.worth)
            order = np.flatnonzero(works)
            order = order[np.lexsort((-sizes[order], -weights[order], component[order]))]
            kept = order[np.diff(component[order], prepend=-1) != 0]
        works[kept] = False
        is_lost: Mask = works[piece]
        return is_lost
