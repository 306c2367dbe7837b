"""That vertices are safe: flows, with each vertex that can fail as a bottleneck."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from leancut._base.arrays import NO_INDICES, Integers, Mask
from leancut._base.errors import VerificationError
from leancut._common.checks.flows import FlowNetwork, check_connected, class_claims, random_rounds
from leancut._common.checks.pairs import Pairs
from leancut._graph import Graph
from leancut._subjects.failures.checks.losses import ModelledNetwork

from ..results.parts import Question


class Setting:
    """The graph and what can fail, in the numbering of the plan."""

    def __init__(self, source: Graph, question: Question) -> None:
        self.names, self.model, self.k = question.names, question.model, min(question.k, 2**31)
        self.network = network = ModelledNetwork(source, self.names, self.model)
        self.n, self.ends, self.edges_fail = network.n, network.ends, question.remove != "vertices"
        self.strengths = np.where(network.is_protected | (not self.edges_fail), self.k, 1)
        """How many failures it takes to bring each edge down on its own."""
        if self.model.weights_are_copies:
            copies = np.minimum(network.pairs.weights, self.k).astype(np.int64)
            self.strengths = np.maximum(self.strengths, copies)
        self.can_fail = np.full(self.n, question.remove != "edges")
        self.can_fail[self.model.protected] = False
        self.sources = NO_INDICES if network.sources is None else network.sources
        self.is_target = (network.importance > 0) | (network.sources is None)
        self.is_target[self.sources] = False
        direction = self.model.direction if network.one_way.any() else "to"
        self.ways = [inward for inward in (False, True) if direction != ("from", "to")[inward]]
        """Whether paths into a vertex are needed, or paths out of it, or both."""

    @property
    def has_only_edges(self) -> bool:
        """Whether single edges are all that fails, and all lead both ways."""
        has_more = self.can_fail.any() or len(self.network.groups.items) or not self.edges_fail
        return (self.k == 1 or not has_more) and not self.network.one_way.any()

    @property
    def some_source_survives(self) -> bool:
        return len(self.sources) >= self.k or not self.can_fail[self.sources].all()


def check_safe(setting: Setting, new: Integers, is_safe: Mask) -> None:
    n, k = setting.n, setting.k
    ends = np.concatenate([setting.ends, new])
    strengths = np.append(setting.strengths, np.full(len(new), 1 if setting.edges_fail else k))
    if setting.has_only_edges and not len(setting.sources):
        grown = Pairs(setting.names, ends, strengths)
        check_connected(grown, *class_claims(np.zeros(n, dtype=np.int64), k))
        return
    is_two_way = np.append(~setting.network.one_way, np.ones(len(new), dtype=bool))
    order = np.argsort(random_rounds(np.bincount(ends.ravel(), minlength=n)), kind="stable")
    groups = np.flatnonzero(setting.network.groups.sizes()).tolist()
    for down in (
        team for size in range(min(k, len(groups) + 1)) for team in combinations(groups, size)
    ):
        carried = strengths.copy()
        carried[setting.network.groups.take(np.array(down, dtype=int)).items] = 0
        links = np.concatenate([ends, ends[is_two_way, ::-1]])
        capacities = np.append(carried, carried[is_two_way])
        for widths, sinks, paths in _survivals(setting, k - len(down)):
            is_asked = is_safe & (widths > 0)
            is_asked[sinks] = False
            asked = order[is_asked[order]]
            for inward in setting.ways:
                # A vertex is entered at v and left at n + v. The sinks lead on to the last point.
                tails, heads = links.T[::-1] if inward else links.T
                starts = np.concatenate([np.arange(n), n + tails, n + sinks])
                stops = np.concatenate([n + np.arange(n), heads, np.full(len(sinks), 2 * n)])
                rooms = np.concatenate([widths, capacities, np.full(len(sinks), k)])
                arcs = np.column_stack([starts, stops])[rooms > 0]
                flows = FlowNetwork(2 * n + 1, arcs, rooms[rooms > 0], two_way=False)
                claims = np.column_stack([n + asked, np.full(len(asked), 2 * n)])
                if found := flows.shortfall(claims, np.full(len(asked), paths), transitive=True):
                    raise VerificationError(
                        f"with the new edges, a failure of size {k - paths + int(found.flow)} "
                        f"cuts off {setting.names[asked[found.claim]]!r}"
                    )


def _survivals(setting: Setting, k: int) -> Iterator[tuple[Integers, Integers, int]]:
    """The widths of the vertices, the sinks, and the paths that each vertex needs to them.

    A failure spares a source, or without sources any vertex. Each in turn is the first spared.
    """
    widths, sources = np.where(setting.can_fail, 1, k), setting.sources
    if len(sources) and setting.some_source_survives:
        yield widths, sources, k
        return
    spared = sources if len(sources) else np.argsort(setting.can_fail, kind="stable")
    for i, vertex in enumerate(spared[:k].tolist()):
        widths[vertex] = k
        yield widths, spared[i:] if len(sources) else spared[i : i + 1], k - i
        if not setting.can_fail[vertex]:
            return
        widths[vertex] = 0
