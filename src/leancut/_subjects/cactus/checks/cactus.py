"""Checks a cactus: that its cuts are minimum ones, and that no other is missing.

A missing cut either lies within the torso of one node, or crosses a cut of the tree. Then the two
nodes of that tree edge are rings or triangles, and together form one ring.
"""

from __future__ import annotations

from math import inf

import numpy as np

from leancut import _core
from leancut._base.arrays import Integers, Lists, Mask, first_item, first_true, sums
from leancut._base.errors import VerificationError
from leancut._base.pair_keys import edge_keys, unpacked
from leancut._common.checks.flows import (
    FlowNetwork,
    check_connected,
    class_claims,
    first_places,
    indices,
    random_rounds,
)
from leancut._common.checks.pairs import Pairs, total_by_key, weights_of
from leancut._common.checks.verification import Verification
from leancut._graph import Graph

from ..results.cactus import Cactus
from .critical_edges import carriers_in_units, checked_nodes

_SPEED = 200  # of a step as it is estimated here, against one that the budget counts


def check_cactus(source: Graph, cactus: Cactus, budget: float) -> Verification:
    graph = Pairs(source.names, source.edges, weights_of(source))
    everyone = np.zeros(graph.n, dtype=np.int64)
    if cactus.size == inf:
        graph.translate(cactus.names)
        check_connected(graph, *class_claims(everyone, inf))
        if len(cactus):
            raise VerificationError("a cut has an infinite edge")
        return Verification(in_full=("the graph has no cut",))
    nodes = checked_nodes(graph, cactus)
    if not cactus.size:
        raise VerificationError("the cuts have the size 0, and no cactus holds all of those")
    graph = carriers_in_units(source, graph, cactus.size)

    torsos = _Torsos(graph, nodes, cactus)
    check_connected(graph, *class_claims(everyone, torsos.size))
    check_connected(graph, *class_claims(nodes, torsos.size + 1))
    torsos.check_rings()
    checked = Verification(in_full=(f"each of the {len(cactus):,} cuts is a minimum one",))
    done, total = torsos.check_nodes(_SPEED * budget)
    claim = "the graph has no other minimum cut"
    if done == total:
        return checked + Verification(in_full=(claim,))
    return checked + Verification(by_sample=(f"{claim} ({done:,} of {total:,} flows)",))


class _Torsos:
    """For each node, the graph with its vertices as one point, and each side beyond as another.

    Point i is the vertices of node i. Tree edge i has the point count + 2i in its parent's torso,
    and the next one in its child's.
    """

    def __init__(self, graph: Pairs, nodes: Integers, cactus: Cactus) -> None:
        edges, self.rings = cactus.tree_edges, cactus.rings
        self.count = count = len(edges) + 1
        self.node: Integers = np.append(np.arange(count), edges)  # by point
        self.is_empty = np.bincount(nodes, minlength=count) == 0
        is_critical = np.not_equal(*nodes[graph.ends].T)
        ends, weights = indices(nodes[graph.ends[is_critical]]), graph.weights[is_critical]
        points, parent = indices(np.arange(len(self.node))), indices(edges[:, 0])
        stand_ins = points[count:].reshape(-1, 2)
        most = 4 * len(ends)
        while True:  # it stops early, unless it has room for all crossings
            crossings, links, origins = _core.tree_paths(
                points[:count], parent, stand_ins, ends, most
            )
            if len(crossings) <= most:
                break
            most *= 4
        self.steps, self.origins = links.reshape(-1, 2), origins
        keys, self.weights = total_by_key(edge_keys(self.steps), weights[origins])
        self.links = unpacked(keys)

        degrees = sums(self.links.ravel(), self.weights.repeat(2), len(self.node))
        self.size = int(degrees[count])
        if (point := first_true(degrees[count:] != self.size)) is not None:
            raise VerificationError(f"the cuts at the nodes 1 and {point // 2 + 1} differ in size")

    def check_rings(self) -> None:
        points = np.arange(self.count, len(self.node))
        around = Lists.by_label(self.node[self.count :], self.count)  # the parent first
        rings = around.take(self.rings)
        following = np.roll(rings.items, -1)
        following[rings.begin[1:] - 1] = rings.items[rings.begin[:-1]]
        wanted, keys = (
            edge_keys(points[np.column_stack([rings.items, following])]),
            edge_keys(self.links),
        )
        at = np.minimum(keys.searchsorted(wanted), len(keys) - 1)
        is_right = (keys[at] == wanted) & (2 * self.weights[at] == self.size)
        if (ring := first_item(self.rings[rings.owners()[~is_right]])) is not None:
            raise VerificationError(f"the neighbours of node {ring} do not form a ring")

        self.is_round = self.is_empty & (around.sizes() == 3)
        self.is_round[self.rings] = True
        # Each edge that crosses a tree edge comes from some point, and goes on to some point.
        point, other = self.steps.ravel() - self.count, self.steps[:, ::-1].ravel()
        passes = np.flatnonzero(point >= 0)
        passes = passes[
            np.lexsort((point[passes] % 2, self.origins[passes // 2], point[passes] // 2))
        ]
        ways = np.unique(
            np.column_stack([point[passes[::2]] // 2, other[passes].reshape(-1, 2)]), axis=0
        )
        is_narrow = np.bincount(ways[:, 0]) == 2
        are_round = self.is_round[self.node[points]].reshape(-1, 2).all(axis=1)
        if (i := first_true(is_narrow & are_round)) is not None:
            raise VerificationError(f"cuts are missing: node {i + 1} and its parent form one ring")

    def check_nodes(self, budget: float) -> tuple[int, int]:
        """No set of two or more points may have a minimum cut, unless one stand-in is all the rest.

        Such a set is connected, so it holds its first point and a later neighbour of that. Returns
        how many flows were computed, and how many there are.
        """
        is_kept = ~self.is_round[self.node[self.links[:, 0]]]
        links, weights, n = self.links[is_kept], self.weights[is_kept], len(self.node)
        degrees = np.bincount(links.ravel(), minlength=n)
        rounds = np.where(np.arange(n) < self.count, -128, random_rounds(degrees))
        order = np.lexsort((rounds, self.node))
        order = order[degrees[order] > 0]
        place = np.full(n, -1)
        place[order] = np.arange(len(order))
        links = np.take_along_axis(links, place[links].argsort(), axis=1)
        root = np.append(order, 0)[first_places(self.node[order])[self.node[order]]]
        # Each link gets a point before both its ends, and one after both.
        before, after = (n + np.arange(len(links)) + shift for shift in (0, len(links)))
        arcs = [links, links[:, ::-1], *(np.column_stack([before, ends]) for ends in links.T)]
        arcs += [np.column_stack([ends, after]) for ends in links.T]
        capacities = np.concatenate([weights, weights, np.full(4 * len(links), self.size + 1)])
        network = FlowNetwork(n + 2 * len(links), np.concatenate(arcs), capacities, two_way=False)

        # Where the first point is a stand-in, what leaves out the second must hold a neighbour too.
        rank = (np.arange(len(order)) - place[root])[place[links[:, 0]]]
        is_open = (rank == 1) & self.is_empty[self.node[links[:, 0]]]
        inner = np.flatnonzero((rank > 0) & ~is_open)
        at_root = Lists.by_label(
            np.where(rank == 0, self.node[links[:, 0]], self.count), self.count + 1
        )
        partners = at_root.take(self.node[links[is_open, 0]])
        pairs = np.column_stack([np.flatnonzero(is_open)[partners.owners()], partners.items])
        pairs = pairs[(links[pairs[:, 0]] != links[pairs[:, 1], 1:]).all(axis=1)]

        total = len(inner) + len(pairs)
        cost = (degrees[links[np.append(inner, pairs[:, 0])]].min(axis=1) ** 2.0).sum()
        inner, pairs = (claims[:: int(cost // budget) + 1] for claims in (inner, pairs))
        self._require(network, np.column_stack([before[pairs[:, 0]], after[pairs[:, 1]]]), links)
        # After its own links, a point joins the earlier ones by a claim of nothing.
        turn = np.argsort(np.append(place[links[inner, 0]], place[order]), kind="stable")
        ends = np.column_stack(
            [np.append(before[inner], order), np.append(root[place[links[inner, 0]]], root)]
        )
        self._require(network, ends[turn], links, wanted=turn < len(inner))
        return len(inner) + len(pairs), total

    def _require(
        self, network: FlowNetwork, ends: Integers, links: Integers, wanted: Mask | None = None
    ) -> None:
        demands = np.full(len(ends), self.size + 1) * (1 if wanted is None else wanted)
        if found := network.shortfall(ends, demands, transitive=wanted is not None):
            node = self.node[links[ends[found.claim, 0] - len(self.node), 0]]
            raise VerificationError(f"a minimum cut that splits node {node} is missing")
