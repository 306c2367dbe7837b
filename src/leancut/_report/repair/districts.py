"""A quick guess at which links of a plan matter most, where the search has no time to tell.

A district is a connected set of weak nodes. The plan's links there are taken to save all of it.
"""

from __future__ import annotations

import numpy as np

from leancut._base.arrays import Integers, Mask, Reals
from leancut._graph.operations import components
from leancut._subjects.repair.results.choice import Priced

from ..network import Network


class Districts:
    def __init__(self, network: Network, is_weak: Mask, new: Priced) -> None:
        n, (u, v) = network.graph.n, new.pairs.T
        links = np.concatenate([network.graph.edges, new.pairs])
        district = components(n, links[is_weak[links].all(axis=1)])
        self._of_link = district[np.where(is_weak[u], u, v)]
        sizes = np.bincount(self._of_link)[self._of_link]
        self.gains: Reals = np.bincount(district, network.worth * is_weak)[self._of_link] / sizes
        """For each link, its share of its district's worth."""
        self._costs = np.bincount(self._of_link, new.costs)[self._of_link] / sizes

    def by_value(self) -> Integers:
        """The links of one district after another, by falling gain for the money."""
        is_gain, prices = self.gains > 0, np.full(len(self.gains), np.inf)
        prices[is_gain] = self._costs[is_gain] / self.gains[is_gain]
        return np.lexsort((self._of_link, prices))
