"""What a cut asks of a plan."""

from __future__ import annotations

from typing import Any

import numpy as np

from leancut import _core
from leancut._base.arrays import UNBOUNDED, Indices, Integers, Lists, Mask
from leancut._base.pair_keys import packed

from ..results.cuts import Cuts
from .network import Network


class Crossings:
    """Tells which of some pairs join a side to a working vertex outside it."""

    def __init__(self, pairs: Indices) -> None:
        self._halves = np.argsort(pairs.ravel(), kind="stable")
        self._arcs = np.column_stack([pairs.ravel(), pairs[:, ::-1].ravel()])[self._halves]

    def of(self, cuts: Cuts, most: int = UNBOUNDED) -> Lists:
        """Twice each pair's number, plus 1 if its second end is the inner one. It leaves out the
        last cuts once `most` are listed."""
        arcs = Lists(*_core.leaving_arcs(self._arcs, cuts.runs.begin, cuts.runs.items, most))
        if len(cuts.failed.items):
            heads = packed(arcs.owners(), self._arcs[arcs.items, 1])
            arcs = arcs.where(~_are_among(heads, cuts.failed.keys()))
        return arcs.holding(self._halves[arcs.items])


class CutRows:
    def __init__(self, network: Network) -> None:
        self._network, self._old = network, Crossings(network.edges)

    def demands(self, cuts: Cuts) -> Integers:
        """k, less the failures that it takes to cut the side off as it is."""
        network, halves = self._network, self._old.of(cuts)
        owners, (edges, is_reversed) = halves.owners(), np.divmod(halves.items, 2)
        strengths = np.where(network.is_firm[edges], network.k, 1)
        if network.one_way is not None:
            strengths[network.one_way[edges] & (is_reversed != cuts.inward[owners])] = 0
        if len(cuts.groups.items):
            down = network.groups.take(cuts.groups.items)
            keys = np.sort(packed(cuts.groups.owners()[down.owners()], down.items))
            strengths[_are_among(packed(owners, edges), keys)] = 0
        present = np.bincount(owners, strengths, len(cuts)).astype(np.int64)
        return network.k - cuts.failed.sizes() - cuts.groups.sizes() - present

    def matrix(self, cuts: Cuts, demands: Integers, pairs: Indices, halves: Lists) -> Any:
        """A new edge counts 1 if it can fail, itself or by an end. Any other meets the demand."""
        from scipy.sparse import csr_array

        columns, values = halves.items // 2, np.ones(len(halves.items))
        if not self._network.edges_fail and demands.max(initial=0) > 1:
            owners, ends = halves.owners(), pairs[columns].T
            is_spared = (ends == cuts.targets[owners]) | (ends == cuts.anchors[owners])
            is_firm = (is_spared | ~self._network.can_fail[ends]).all(axis=0)
            values[is_firm] = demands[owners[is_firm]]
        rows = csr_array((values, columns, halves.begin), shape=(len(halves), len(pairs)))
        rows.sort_indices()
        return rows


def _are_among(keys: Integers, rising: Integers) -> Mask:
    are_found: Mask = np.append(rising, -1)[rising.searchsorted(keys)] == keys
    return are_found
