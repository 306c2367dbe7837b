"""Lower bounds: that so many edge-disjoint paths join two vertices."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol

import numpy as np

from .._arrays import Integers, Weights
from .._errors import VerificationError
from .._graph import Names
from .._graph.checks import as_float
from .._progress import report
from .verification import Verification


class Network(Protocol):
    slack: float
    """By how much a flow may fall short."""

    def around(self, v: int) -> dict[int, float]:
        """The capacity from v to each vertex that has an arc to or from it."""


class NamedNetwork(Network, Protocol):
    """A network on 0..n-1, whose first points are the graph's vertices."""

    n: int
    names: Names


class Flows:
    """Maximum flow by shortest augmenting paths, with a count of the work done."""

    def __init__(self, graph: Network) -> None:
        self.graph = graph
        self.work = 0

    def value(
        self, source: int, is_sink: Callable[[int], bool], most: float, limit: float
    ) -> float | None:
        """min(most, the maximum flow to the sinks), or None if `work` passes `limit` first."""
        room: dict[int, dict[int, float]] = {}

        def room_at(v: int) -> dict[int, float]:
            if v not in room:
                room[v] = self.graph.around(v)
                self.work += len(room[v]) + 8
            return room[v]

        sent: float = 0
        while sent < most:
            came_from, queue = {source: source}, [source]
            for v in queue:
                if is_sink(v):
                    break
                if self.work > limit:
                    return None
                for head, left in room_at(v).items():
                    if left and head not in came_from:
                        came_from[head] = v
                        queue.append(head)
                self.work += len(room[v]) + 2
            else:
                return sent
            path = []
            while v != source:
                path.append((came_from[v], v))
                v = came_from[v]
            amount = min(most - sent, *(room[tail][head] for tail, head in path))
            if amount == most - sent:
                return most
            for tail, head in path:
                room[tail][head] -= amount
                if head in room:  # a sink is never left, so it needs no entry
                    room[head][tail] += amount
            sent += amount
        return sent


class Sample:
    """Computes flows while a budget of work lasts, and counts them.

    Half of the budget is spread evenly over the steps of a check. A flow that finds it spent is
    taken on trust.
    """

    def __init__(self, graph: Network, budget: float, steps: int) -> None:
        self._flows, self._budget, self._steps = Flows(graph), budget, steps
        self._checked = self._asked = 0

    def shortfall(
        self, step: int, source: int, is_sink: Callable[[int], bool], wanted: float
    ) -> float | None:
        """The maximum flow, if it was computed and is less than wanted."""
        self._asked += 1
        if step % 16384 == 16383:
            report("verifying", step, self._steps)
        work = self._flows.work
        if work > self._budget / 2 * (1 + step / self._steps):
            return None
        enough = wanted - self._flows.graph.slack
        found = self._flows.value(source, is_sink, enough, work + self._budget / 8)
        self._checked += found is not None
        return None if found is None or found >= enough else found

    def verification(self, claim: str) -> Verification:
        if self._checked == self._asked:
            return Verification(in_full=(claim,))
        return Verification(by_sample=(f"{claim} ({self._checked:,} of {self._asked:,} flows)",))


def check_connected(
    graph: NamedNetwork, ends: Integers, paths: Weights, budget: float, claim: str
) -> Verification:
    """Check that paths[i] disjoint paths join the two vertices ends[i], for each i.

    The claims are taken from the strongest to the weakest, and join vertices into groups. It is
    enough to reach any vertex of the other end's group, so most searches are short. The claims
    must form a forest.
    """
    order = np.random.default_rng(0).permutation(np.flatnonzero(paths > 0))
    order = order[np.argsort(-paths[order], kind="stable")]
    above, members = list(range(graph.n)), [1] * graph.n

    def group(v: int) -> int:
        while above[v] != v:
            above[v] = above[above[v]]
            v = above[v]
        return v

    sample = Sample(graph, budget, len(order))
    claims = zip(*ends[order].T.tolist(), paths[order].tolist(), strict=True)
    for step, (u, v, wanted) in enumerate(claims):
        small, large = group(u), group(v)
        if members[small] > members[large]:
            u, v, small, large = v, u, large, small
        found = sample.shortfall(step, u, lambda x, large=large: group(x) == large, wanted)  # type: ignore[misc]
        if found is not None:
            raise VerificationError(
                f"a cut of size {found} separates {graph.names[u]!r} from {graph.names[v]!r}, "
                f"but by the result none smaller than {wanted} does"
            )
        above[small] = large
        members[large] += members[small]
    return sample.verification(claim)


def class_claims(labels: Integers, k: float) -> tuple[Integers, Weights]:
    """Claims that k paths join each vertex to the first one of its class."""
    _, first, inverse = np.unique(labels, return_index=True, return_inverse=True)
    ends = np.column_stack([np.arange(len(labels)), first[inverse]])
    ends = ends[ends[:, 0] != ends[:, 1]]
    return ends, np.full(len(ends), 0 if not len(ends) else k if k < 2**63 else as_float(k))
