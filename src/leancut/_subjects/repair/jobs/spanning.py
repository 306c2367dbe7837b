"""The cheapest candidates that join all components."""

from __future__ import annotations

import numpy as np

from leancut._base.arrays import Indices, Integers, Weights

from .network import Network


def spanning_offers(network: Network, pairs: Indices, costs: Weights) -> Integers | None:
    """A minimum spanning tree. None if that is not what the network needs."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import minimum_spanning_tree

    if network.k > 1 or not network.is_plain:
        return None
    parts, part = network.as_multigraph().contracted(1)
    if not np.bincount(part[network.is_target], minlength=parts.n)[1:].all():
        return None
    order = np.argsort(costs, kind="stable")
    ends, ranks = np.unique(np.sort(part[pairs[order]]), axis=0, return_index=True)
    offers = coo_array((ranks + 1.0, tuple(ends.T)), shape=(parts.n, parts.n))
    chosen: Integers = order[minimum_spanning_tree(offers).data.astype(int) - 1]
    return chosen
