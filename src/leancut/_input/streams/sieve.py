"""Keeps, of any number of edges, O(kn) that have the same cuts of size < k.

Call a subgraph H a certificate of G if each cut of size < k in H, of edges or of vertices, is a cut
of G too. Such a cut of H + F restricts to one of H, so H + F is a certificate of G + F, and a
certificate of that is one again. Edges can therefore be thinned out in any grouping. A repeat of a
pair that was left out is just another edge of G, and lies in no small cut.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from ..._errors import InputError
from ..._graph.certificate import certificate
from ..batch import Batch, join

EDGES_PER_PASS = 1 << 21  # fewer are not worth a pass

_BATCH_OVERHEAD = 64  # in edges


@dataclass(frozen=True)
class Sieve:
    k: float | None  # None keeps every edge
    multigraph: bool | None  # None leaves it to the batches
    mixed: bool  # also keep the cuts that remove both vertices and edges

    def gather(self, batches: Iterable[Batch]) -> Batch:
        """Join the batches, and thin them out whenever they have outgrown what is held."""
        held: list[Batch] = []
        room = EDGES_PER_PASS
        for batch in map(self._settled, batches):
            if held and batch.multigraph != held[0].multigraph:
                raise InputError(
                    "some of the sources state parallel edges and some do not: "
                    "say with multigraph whether repeated pairs count"
                )
            if room < 0:
                held = [join(held)]
                held = [self.thin(held.pop())]
                room = max(EDGES_PER_PASS, held[0].size, len(held[0].names))
            held.append(batch)
            room -= batch.size + _BATCH_OVERHEAD
        return join(held) if held else self._settled(Batch.empty())

    def thin(self, batch: Batch) -> Batch:
        """The same batch if it is sparse already."""
        if self.k is None or len(batch.edges) <= max(self.k, 1) * len(batch.names):
            return batch
        graph = batch.graph()
        kept = certificate(graph, self.k, mixed=self.mixed)
        return batch._replace(
            edges=graph.edges.take(kept, axis=0),
            weights=None if graph.weights is None else graph.weights[kept],
            left_out=batch.left_out + len(batch.edges) - len(kept),
            built=None,
        )

    def _settled(self, batch: Batch) -> Batch:
        return batch if self.multigraph is None else batch._replace(multigraph=self.multigraph)
