"""Keeps, of any number of edges, O(kn) that have the same cuts of size < k.

Call a subgraph H a certificate of G if each cut of size < k in H, of edges or of vertices, is a cut
of G too. Such a cut of H + F restricts to one of H, so H + F is a certificate of G + F, and a
certificate of that is one again. Edges can therefore be thinned out in any grouping. A repeat of a
pair that was left out is just another edge of G, and lies in no small cut. So is the
reverse of an arc that was left out.

What two rows of a table with further columns mean can depend on all the others. So it is thinned
out only while no pair repeats among the rows held, which are then edges under any reading.

Edges of weight 0 can exceed that number: each stays while a small cut may hold it.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import ceil

import numpy as np

from leancut._base.errors import InputError
from leancut._base.messages import phrase
from leancut._graph.certificate import MOST_PATHS, certificate
from leancut._graph.graph import graph_of
from leancut._graph.listing import Listing, tidy
from leancut._graph.repeats import NeedsAllRowsError

from ..batch import Batch, join
from ..options import Options
from .blocks import Blocks

EDGES_PER_PASS = 1 << 21  # fewer are not worth a pass

_BATCH_OVERHEAD = 64  # in edges


@dataclass(frozen=True)
class Sieve:
    k: float | None  # None keeps every edge
    options: Options  # for what they say about repeats, arcs and labels
    mixed: bool  # also keep the cuts that remove both vertices and edges
    sends_cells: bool = False  # whether workers pass on a table's further columns

    def gather(self, batches: Iterable[Batch], known: Blocks | None = None) -> Batch:
        """Join the batches, and thin them out whenever they have outgrown what is held.

        `known` are blocks of other edges, which the result must later be joined with.
        """
        held: list[Batch] = []
        room, passes, blocks = EDGES_PER_PASS, 0, None
        for batch in map(self.options.settle, batches):
            if held and bool(batch.multigraph) != bool(held[0].multigraph):
                raise InputError(
                    "some of the sources state parallel edges and some do not: "
                    + phrase("say with {multigraph} whether repeated pairs count")
                )
            if room < 0:
                held = [join(held)]
                held = [self.thin(held.pop())]
                room = max(EDGES_PER_PASS, held[0].size, len(held[0].names))
                passes += 1
                if passes.bit_count() == 1:  # ever more seldom, as there may be none
                    blocks = self._blocks_of(held[0])
            for found in (known, blocks):
                if found and _is_plain(batch):
                    batch = found.sift(batch)
            held.append(batch)
            room -= batch.size + _BATCH_OVERHEAD
        return join(held) if held else self.options.settle(Batch.empty())

    def thin(self, batch: Batch) -> Batch:
        """The same batch if it is sparse already, or if it has every row so far and needs them."""
        if self.k is None or len(batch.edges) <= max(self.k, 1) * len(batch.names):
            return batch
        try:
            m, tidied = len(batch.edges), tidy(batch.without_cells(), traced=bool(batch.table))
        except NeedsAllRowsError:
            if batch.table and batch.table.is_whole:
                return batch
            raise
        if tidied.arcs is None:  # the rows as they came are freed before the costliest step
            batch = _with_rows(batch, tidied.listing)
        needed = certificate(graph_of(tidied), self.k, mixed=self.mixed)
        is_needed = np.zeros(len(batch.edges), dtype=bool)
        # Both arcs of an edge stay, so that neither pairs with a later one.
        is_needed[needed if tidied.arcs is None else tidied.arcs[needed]] = True
        thinned = batch.without_cells().where(is_needed)
        return replace(thinned, left_out=batch.left_out + m - len(thinned.edges), built=None)

    @property
    def seeks_blocks(self) -> bool:
        return self.k is not None and self.k <= MOST_PATHS

    def first_blocks(self, batches: Iterable[Batch]) -> Blocks | None:
        """Those that `gather` finds in its first pass. No further batch is read."""
        held, room = [], EDGES_PER_PASS
        for batch in map(self.options.settle, batches):
            if not _is_plain(batch):
                return None
            held.append(batch)
            if (room := room - batch.size - _BATCH_OVERHEAD) < 0:
                return self._blocks_of(self.thin(self.gather(held)))
        return None

    def _blocks_of(self, held: Batch) -> Blocks | None:
        if self.k is None or not self.seeks_blocks or not held.left_out or not _is_plain(held):
            return None
        return Blocks(held, ceil(self.k))


def _with_rows(batch: Batch, rows: Listing) -> Batch:
    batch = replace(batch, arrows=rows.arrows, edge_attributes=rows.edge_attributes)
    return replace(batch, edges=rows.edges, weights=rows.weights, labels=rows.labels, can_pair=None)


def _is_plain(batch: Batch) -> bool:
    return batch.weights is None and not batch.two_way
