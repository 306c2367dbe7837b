"""What one given failure loses, by a search of the whole graph."""

from __future__ import annotations

from typing import NamedTuple, Self

import numpy as np

from leancut._base.arrays import (
    NO_INDICES,
    Indices,
    Integers,
    Lists,
    Mask,
    Units,
    edges_where,
    sums,
)
from leancut._graph import Graph
from leancut._graph.operations import components, reachable, touches

from .failed import Failed
from .model import FailureModel


class Aftermath(NamedTuple):
    """Each array has an entry for each vertex."""

    piece: Indices
    """Numbered by their first vertices. A failed vertex is a piece of its own."""
    is_kept: Mask
    is_cut_off: Mask
    """Lost, though it works. A vertex that never had a source is neither this nor kept."""
    is_lost: Mask


class Losses(NamedTuple):
    edges: Indices
    importance: Units
    sources: Indices | None
    count_failed: bool
    sizes: Integers | None = None
    """How many vertices each stands for, in a contracted graph."""
    one_way: Mask | None = None
    """By edge. None if no arrows count."""
    direction: str = "both"
    groups: Lists | None = None
    """The edges that each takes down."""

    @classmethod
    def of(cls, graph: Graph, model: FailureModel, importance: Units) -> Self:
        one_way = graph.one_way if model.follows_arrows else None
        groups = None if model.groups is None else model.group_rows(graph)
        stakes = importance, model.sources, model.count_failed
        return cls(graph.edges, *stakes, None, one_way, model.direction, groups)

    def lost(self, failed: Failed) -> Indices:
        return np.flatnonzero(self._after(failed).is_lost).astype(np.int32)

    def served(self, edges: Integers = NO_INDICES, vertices: Indices = NO_INDICES) -> Mask:
        """Which vertices have the paths that they need, from or to the sources."""
        assert self.sources is not None
        works, n = ~self._gone(edges, vertices), len(self.importance)
        two_way = works if self.one_way is None else works & ~self.one_way
        arcs = np.concatenate(
            [edges_where(self.edges, works), edges_where(self.edges, two_way)[:, ::-1]]
        )
        starts, is_served = np.setdiff1d(self.sources, vertices), np.ones(n, dtype=bool)
        if self.direction != "to":
            is_served &= reachable(n, arcs, starts)
        if self.direction in ("to", "both"):
            is_served &= reachable(n, arcs[:, ::-1], starts)
        return is_served

    def after(self, edges: Integers = NO_INDICES, vertices: Indices = NO_INDICES) -> Aftermath:
        """Of equally heavy pieces, that with most vertices survives, and then the first."""
        is_gone = self._gone(edges, vertices)
        piece = components(len(self.importance), edges_where(self.edges, ~is_gone))
        if self.one_way is not None:
            is_served = self.served(edges, vertices)
            is_down = self.served() & ~is_served
            is_cut_off = is_down.copy()
            is_cut_off[vertices] = False
            return Aftermath(
                piece, is_served, is_cut_off, is_down if self.count_failed else is_cut_off
            )
        ends = piece[edges_where(self.edges, is_gone)]
        sizes = np.bincount(piece, self.sizes)
        component = components(len(sizes), edges_where(ends, ends[:, 0] != ends[:, 1]))
        works = np.ones(len(sizes), dtype=bool)
        works[piece[vertices]] = False
        is_kept, is_at_risk = np.zeros_like(works), np.ones_like(works)
        if self.sources is None:
            order = np.flatnonzero(works)
            totals = sums(piece, self.importance)
            order = order[np.lexsort((-sizes[order], -totals[order], component[order]))]
            is_kept[order[np.diff(component[order], prepend=-1) != 0]] = True
        else:
            fed = piece[self.sources]
            is_kept[fed] = works[fed]
            is_at_risk = np.isin(component, component[fed])
        is_cut_off = (is_at_risk & ~is_kept & works)[piece]
        is_lost = (is_at_risk & ~is_kept)[piece] if self.count_failed else is_cut_off
        return Aftermath(piece, is_kept[piece], is_cut_off, is_lost)

    def needed(self, failed: Failed) -> tuple[Failed, Indices]:
        """The failures without those that add nothing, and the vertices that they lose."""
        if self.one_way is not None or len(failed.groups):
            return self._needed_by_trial(failed)
        while failed.size:
            after, (edges, vertices, _) = self._after(failed), failed
            piece, matters = after.piece, after.is_cut_off
            if not self.importance.all():
                matters = matters & (sums(piece, self.importance) > 0)[piece]
            ends = self.edges[edges]
            parts = (piece[ends[:, 0]] != piece[ends[:, 1]]) & ~np.isin(ends, vertices).any(axis=1)
            edges = edges[parts & touches(ends, matters)]
            if len(vertices):
                ends = edges_where(self.edges, self._gone(NO_INDICES, vertices))
                counts = after.is_lost[vertices] & (self.importance[vertices] > 0)
                vertices = vertices[counts | np.isin(vertices, ends[touches(ends, matters)])]
            if (fewer := Failed(edges, vertices)).size == failed.size:
                return failed, np.flatnonzero(after.is_lost).astype(np.int32)
            failed = fewer
        return failed, NO_INDICES

    def _needed_by_trial(self, failed: Failed) -> tuple[Failed, Indices]:
        lost = self.lost(failed)
        for kind, elements in failed._asdict().items():
            for element in elements:
                own = getattr(failed, kind)
                still = self.lost(fewer := failed._replace(**{kind: own[own != element]}))
                if self.importance[still].sum() >= self.importance[lost].sum():
                    failed, lost = fewer, still
        return failed, lost

    def _after(self, failed: Failed) -> Aftermath:
        buried = NO_INDICES if self.groups is None else self.groups.take(failed.groups).items
        return self.after(np.append(failed.edges, buried), failed.vertices)

    def _gone(self, edges: Integers, vertices: Indices) -> Mask:
        is_gone = np.zeros(len(self.edges), dtype=bool)
        if len(vertices):
            has_failed = np.zeros(len(self.importance), dtype=bool)
            has_failed[vertices] = True
            is_gone = touches(self.edges, has_failed)
        is_gone[edges] = True
        return is_gone
