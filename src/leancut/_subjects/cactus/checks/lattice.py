"""Checks the cuts between two sets against a flow that the engine proposes.

The flow must fill each edge between two nodes, towards the later one. It may be left over only in
the first node, and be missing only in the last. Then a side's cut exceeds that of the first node by
the room that leaves it, the surplus that it lacks and the shortage that it has. So the result's
cuts are minimum ones, and there is no other if room holds each node together.
"""

from __future__ import annotations

from collections.abc import Callable
from math import inf
from typing import TypeAlias

import numpy as np

from leancut._base.arrays import Indices, Integers, Lists, Mask, Units, first_item, first_true, sums
from leancut._base.errors import InputError, VerificationError
from leancut._base.progress import report
from leancut._common.checks.pairs import Pairs
from leancut._common.checks.separation import connected_parts
from leancut._common.checks.verification import Verification
from leancut._graph import Graph
from leancut._subjects.edge_cuts.results.set_cut import SetPair

from ..results.lattice import CutLattice, ends_of, require_lattice
from .critical_edges import carriers_in_units, checked_nodes

FlowFinder: TypeAlias = Callable[[int, Indices, Units, SetPair], Units]
"""Proposes the witness: the flow along each edge, from its first end."""

_STEPS_PER_REPORT = 1 << 16


def check_lattice(source: Graph, lattice: CutLattice, find: FlowFinder) -> Verification:
    graph = Pairs.of(source)
    index = graph.translate(lattice.names).astype(np.int32)
    pair = SetPair(index[ends_of(lattice).sources], index[ends_of(lattice).targets])
    if not lattice:
        part = connected_parts(graph.n, graph.ends[graph.weights == inf])
        if not np.isin(part[pair.targets], part[pair.sources]).any():
            raise VerificationError("the result has no cut, but a finite one separates the sets")
        return Verification(in_full=("infinite edges join the sources to the targets",))
    try:
        require_lattice(lattice)
    except InputError as error:
        raise VerificationError(error.message) from None
    nodes = checked_nodes(graph, lattice)
    graph = carriers_in_units(source, graph, lattice.size)
    flows = find(graph.n, graph.ends.astype(np.int32), graph.weights, pair)
    surplus = _check_flow(graph, nodes, pair, flows)
    _check_nodes(graph, nodes, flows, surplus)
    claims = "each of the cuts is a minimum one", "no other minimum cut separates the two sets"
    return Verification(in_full=claims)


def _check_flow(graph: Pairs, nodes: Integers, pair: SetPair, flows: Units) -> Units:
    """Returns what each vertex has left over: above 0 at the sources, below at the targets."""
    if (
        flows.shape != graph.weights.shape
        or ((flows > graph.weights) | (flows < -graph.weights)).any()
    ):
        raise VerificationError("the flow that should prove the cuts minimal is unsound")
    u, v = graph.ends.T
    direction = np.sign(nodes[v] - nodes[u])
    is_wrong = (direction != 0) & (flows != direction * graph.weights)
    if (edge := first_item(graph.ends[is_wrong])) is not None:
        raise VerificationError(f"a cut with {graph.spell(edge)} is no minimum one")
    surplus = sums(v, flows, graph.n) - sums(u, flows, graph.n)
    surplus[pair.sources], surplus[pair.targets] = 1, -1
    is_wrong = ((surplus > 0) & (nodes > 0)) | ((surplus < 0) & (nodes < nodes.max()))
    if (at := first_true(is_wrong)) is not None:
        raise VerificationError(f"no minimum cut puts {graph.names[at]!r} on the other side")
    return surplus


def _check_nodes(graph: Pairs, nodes: Integers, flows: Units, surplus: Units) -> None:
    """A side with a surplus must have all of the first node, and one without a shortage none of the
    last. Vertices that no path joins to either set make no difference."""
    whole = connected_parts(graph.n, graph.ends)
    matters = np.isin(whole, whole[surplus != 0])
    is_full = np.abs(flows) == graph.weights
    part = connected_parts(graph.n, graph.ends[~is_full])
    is_inside = is_full & np.equal(*nodes[graph.ends].T)
    ends = part[graph.ends[is_inside]]
    room = np.where((flows[is_inside] > 0)[:, None], ends[:, ::-1], ends)

    last, anchors = nodes.max(), np.zeros(nodes.max() + 1, dtype=np.int64)
    anchors[nodes[matters]] = np.flatnonzero(matters)
    for arcs, seeds, exempt in ((room, surplus > 0, last), (room[:, ::-1], surplus < 0, 0)):
        is_reached = _reached(graph.n, arcs, np.append(part[anchors[1:last]], part[seeds]))
        if (v := first_true(matters & (nodes != exempt) & ~is_reached[part])) is not None:
            raise VerificationError(
                f"a minimum cut that splits the node of {graph.names[v]!r} is missing"
            )


def _reached(n: int, arcs: Integers, starts: Integers) -> Mask:
    places = Lists.by_label(arcs[:, 0], n)
    begin, heads = places.begin.tolist(), arcs[places.items, 1].tolist()
    seen = set(starts.tolist())
    queue = list(seen)
    for done, v in enumerate(queue, 1):
        if not done % _STEPS_PER_REPORT:
            report("verifying the cuts", 0, 0)
        for w in heads[begin[v] : begin[v + 1]]:
            if w not in seen:
                seen.add(w)
                queue.append(w)
    return np.bincount(queue, minlength=n) > 0
