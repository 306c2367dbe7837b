"""The small sets of hyperedges around a seed, at a cost that does not depend on the hypergraph."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from .hypergraph import MOST_TWINS, BorderedHypergraph
from .tracing import spend


def local_sets(
    graph: BorderedHypergraph,
    seed: Iterable[int],
    order: int,
    size: int,
    *,
    free: Collection[int] = (),
    pinned: Collection[int] = (),
    barred: Collection[int] = (),
) -> Iterator[set[int]]:
    """Every set that holds the seed, has at most `order` border vertices and `size` vertices, and
    whose internal components all meet the seed. No hyperedge may have more than three twins.

    Each vertex that the set reaches either stays on its border, or brings in all of its hyperedges.
    A `free` vertex stays at no cost and a `pinned` one must stay. No set reaches a `barred` one.
    """
    ends, incident = graph.edges, graph.incident
    most_incident = MOST_TWINS * (size + 1) ** max(0, graph.rank - 1)
    # In a branch, the vertices of the queue before `start` are decided and `edges` are to be added.
    branches: list[tuple[set[int], list[int], int, int, Iterable[int]]]
    branches = [(set(), [], 0, order, seed)]
    while branches:
        part, queue, start, spare, edges = branches.pop()
        work = 0
        for edge in edges:
            work += 1
            part.add(edge)
            for v in ends[edge]:
                if v not in queue:
                    queue.append(v)
                    spare = -1 if v in barred else spare - (v in pinned)
            if spare < 0 or len(queue) > size:
                break
        else:
            for v in queue[start:]:
                start += 1
                if v in free or v in pinned or incident[v] <= part:
                    continue
                if len(incident[v]) <= most_incident:
                    branches.append((set(part), list(queue), start, spare, incident[v]))
                if (spare := spare - 1) < 0:
                    break
            else:
                yield part
        spend(work)
