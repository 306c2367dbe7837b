"""The classes by which the map colours what each link and node can lose, and their legend."""

from __future__ import annotations

import numpy as np

from leancut._base.arrays import Integers, Weights

from .. import wording
from ..network import Network
from ..rankings import Rankings

SAFE, WITH_OTHERS = 0, 1  # as in the style sheet
_GRADES = (), (4,), (3, 5), (2, 4, 5), (2, 3, 4, 5)  # by the number of classes
_SHARES = 0.03, 0.15, 0.5  # of the greatest loss, at which the classes roughly end


class Colours:
    def __init__(self, network: Network, rankings: Rankings) -> None:
        m, n, groups = network.graph.m, network.graph.n, network.group_links
        self._network, self._examined = network, set(rankings.singles)
        self.losses = rankings.single_losses()
        """By element. A link has the largest of its own and those of its groups."""
        is_listed = np.zeros(len(self.losses), dtype=bool)
        for kind in rankings.lists:
            for outage in rankings.outages(kind):
                is_listed[outage.failed.elements(network.graph)] = True
        for figures in (self.losses, is_listed):
            np.maximum.at(figures, groups.items, figures[m + n + groups.owners()])
        self.classes: Integers = np.where(is_listed, WITH_OTHERS, SAFE)[: m + n]
        self.legends = {
            "link": self._classify("link", slice(m)),
            "node": self._classify("node", slice(m, m + n)),
        }

    def _classify(self, kind: str, own: slice) -> str:
        network, losses, classes = self._network, self.losses[own], self.classes[own]
        keys, is_whole = [], (losses == losses.round()).all()
        ends = _class_ends(losses[losses > 0], bool(is_whole))
        for grade, low, high in zip(_GRADES[len(ends)], [0.0, *ends], ends, strict=False):
            classes[(losses > low) & (losses <= high)] = grade
            start = "up to " * (not is_whole or high > low + 1)
            keys.append((grade, start + wording.quantity(network, high)))
        if kind not in self._examined:
            return "No failure was examined."
        if (classes == WITH_OTHERS).any():
            keys.insert(0, (WITH_OTHERS, "nothing, but in a listed combination"))
        if (classes == SAFE).any():
            keys.insert(0, (SAFE, "nothing"))
        alone = ", or with its group" * (kind == "link" and network.has_groups)
        return f"<b>Lost if a {kind} fails alone{alone}:</b> " + " ".join(
            f'<span><i class="key {kind} grade-{grade}"></i>{words}</span>'
            for grade, words in keys[::-1]
        )


def _class_ends(losses: Weights, are_whole: bool) -> list[float]:
    """Round numbers, and last the greatest loss. No class is empty."""
    if not len(losses):
        return []
    greatest = float(losses.max())
    ends = [float(f"{max(share * greatest, are_whole):.0e}") for share in _SHARES]
    ends = sorted({greatest, *(end for end in ends if end < greatest)})
    return [ends[i] for i in np.unique(np.searchsorted(ends, losses))]
