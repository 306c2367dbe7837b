"""Finds the cuts that some new edges, or fractions of them, leave too small."""

from __future__ import annotations

from enum import IntEnum
from itertools import count

import numpy as np

from leancut import _core
from leancut._base.arrays import UNBOUNDED, Indices, Integers, Lists, Mask, edges_where

from ..results.cuts import Cuts, runs_of_labels
from .highs import Floats
from .multigraph import Multigraph
from .network import Case, Network

_UNIT = 2**16  # of an edge, in a cut tree
_FINE_UNIT = 2**30  # and in a sweep, where an old edge gets 1 more, so that cuts prefer vertices
_WORK_PER_ARC = 50  # of a sweep that may stop early


class After(IntEnum):
    """What a sweep does with a vertex whose flow falls short: see core/repair/weak_sides.hpp."""

    MAKE_SINK, SKIP_SIDE, GO_ON = range(3)


def weak_cuts(network: Network, pairs: Indices, shares: Floats, effort: int = 1) -> Cuts:
    """For whole shares there are none only if every target is safe. More effort finds more."""
    if network.is_plain:
        return _tree_cuts(network, pairs, shares)
    targets = np.flatnonzero(network.is_target).astype(np.int32)
    for group_count in network.group_counts:
        found = []
        for case in network.cases(group_count):
            sweep = Sweep(network, case, pairs, shares)
            # A scattered order is quick to tell whether there are any, but passes over nested ones.
            if len(some := sweep.run(_scattered(targets), After.MAKE_SINK)):
                found += [some, sweep.run(targets, After.MAKE_SINK, effort)]
        if found:
            return Cuts.joined(found)
    return Cuts.none()


def exposing_cuts(network: Network, pairs: Indices, targets: Integers) -> Cuts:
    """Their sides hold just those of the targets that are exposed once the pairs are added."""
    found, shares = [], np.ones(len(pairs))
    if network.is_plain:
        part = _core.edge_components(*network.as_multigraph().plus(pairs), network.k)
        targets = targets[part[targets] != part[:1]]
    for case in network.all_cases():
        if not len(targets):
            break
        sweep, left = Sweep(network, case, pairs, shares), targets
        # Depth first is quick where much is exposed, and a scattered order where little is.
        for turn in count():
            order = _scattered(left) if turn % 2 else left
            found.append(cuts := sweep.run(order, After.SKIP_SIDE, 2 ** (turn // 2), keeps=True))
            is_clear = cuts.depths(network.n) == 0
            targets, left = targets[is_clear[targets]], left[is_clear[left]]
            if sweep.is_finished:
                break
    return Cuts.joined(found)


def exposed(network: Network, pairs: Indices, among: Mask) -> Mask:
    """Without sources: the vertices that a failure can part from the first one that works."""
    if network.is_plain:
        part = _core.edge_components(*network.as_multigraph().plus(pairs), network.k)
        return among & np.not_equal(part, part[:1])
    return among & (exposing_cuts(network, pairs, np.flatnonzero(among)).depths(network.n) > 0)


def class_cuts(network: Network) -> Cuts:
    """Around each k-edge-connected component of a plain network."""
    part = _core.edge_components(*network.as_multigraph(), network.k)
    return with_targets(network, runs_of_labels(part - 1, int(part.max(initial=0))))


class Sweep:
    """The flows of one case."""

    def __init__(self, network: Network, case: Case, pairs: Indices, shares: Floats) -> None:
        self._case, self._sinks, self.is_finished = case, case.sinks, False
        wide = (network.k - len(case.groups) - len(case.failed)) * _FINE_UNIT
        self._need = wide - _FINE_UNIT // 1000
        self._widths = np.where(network.can_fail, _FINE_UNIT, wide)
        self._widths[case.failed] = 0
        if case.anchor >= 0:
            self._widths[case.anchor] = wide
        old = np.where(network.is_firm, wide, _FINE_UNIT + (network.k < 10**6))
        old[network.groups.take(np.array(case.groups, dtype=int)).items] = 0
        new = np.rint(shares * _FINE_UNIT).astype(np.int64)
        if not network.edges_fail:
            new[shares > 1 - 1e-6] = wide
        back = old if network.one_way is None else old * ~network.one_way
        used, new = edges_where(pairs, new > 0), new[new > 0]
        edges = network.edges[:, ::-1] if case.inward else network.edges
        arcs = np.concatenate([edges, edges[:, ::-1], used, used[:, ::-1]])
        capacities = np.concatenate([old, back, new, new])
        self._arcs, self._capacities = edges_where(arcs, capacities > 0), capacities[capacities > 0]

    def run(self, order: Integers, after: After, effort: int = 0, keeps: bool = False) -> Cuts:
        """With an effort it may stop early. If it `keeps` its sinks, a later run can go on."""
        work = effort * _WORK_PER_ARC * max(len(self._arcs), 20_000) or UNBOUNDED
        order = order[self._widths[order] > 0].astype(np.int32)
        flows = self._arcs, self._capacities, self._widths, self._sinks
        targets, runs, failed, strong, self.is_finished = _core.weak_sides(
            *flows, order, self._need, after, min(work, UNBOUNDED)
        )
        if keeps:
            self._sinks = np.append(self._sinks, strong)
        case = self._case
        return Cuts.alike(
            Lists(*runs), targets, case.anchor, Lists(*failed), case.groups, case.inward
        )


def _tree_cuts(network: Network, pairs: Indices, shares: Floats) -> Cuts:
    units, old = np.rint(shares * _UNIT).astype(np.int64), network.as_multigraph()
    scaled = Multigraph(old.n, old.edges, old.copies * _UNIT)
    scaled = scaled.plus(edges_where(pairs, units > 0), units[units > 0])
    nodes, parent, *_ = _core.cut_tree(*scaled, network.k * _UNIT - _UNIT // 1000)
    # A run starts or stops where the tour of all places, and back to the first, crosses the cut.
    places = np.arange(network.n, dtype=np.int32)
    tour = np.column_stack([places, np.roll(places, -1)])[: network.n * (network.n > 1)]
    steps = Lists(*_core.cut_edges(tour, nodes, parent))
    return with_targets(network, steps.holding(steps.items + 1).rising())


def with_targets(network: Network, runs: Lists) -> Cuts:
    """The sides of a plain network that hold a target."""
    wanted = np.append(np.flatnonzero(network.is_target), network.n)
    first = wanted[wanted.searchsorted(runs.items[::2])]
    targets, holds = np.full(len(runs), -1), first < runs.items[1::2]
    np.maximum.at(targets, runs.owners()[::2][holds], first[holds])
    kept = np.flatnonzero(targets >= 0)
    return Cuts.alike(runs.take(kept), targets[kept], -1 if len(network.sources) else 0)


def _scattered(places: Integers) -> Integers:
    return np.random.default_rng(0).permutation(places)
