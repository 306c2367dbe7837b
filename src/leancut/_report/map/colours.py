"""The classes by which the map colours what each link and node can lose, and their legend."""

from __future__ import annotations

import numpy as np

from leancut._base.arrays import Indices, Integers, Weights
from leancut._base.wording import count

from .. import wording
from ..network import Network
from ..rankings import Ranked, Rankings

SAFE, WITH_OTHERS = 0, 1  # as in the style sheet
_GRADES = (), (4,), (3, 5), (2, 4, 5), (2, 3, 4, 5)  # by the number of classes
_SHARES = 0.03, 0.15, 0.5  # of the greatest loss, at which the classes roughly end


class Colours:
    """By what each loses alone. If none does, by its worst failure with the fewest others."""

    def __init__(self, network: Network, rankings: Rankings) -> None:
        m, n = network.graph.m, network.graph.n
        self._network, self._rankings = network, rankings
        self.classes: Integers = np.full(m + n, SAFE)
        """For the links, and then the nodes."""
        self.legends = {
            "link": self._classify("link", slice(m)),
            "node": self._classify("node", slice(m, m + n)),
        }

    def _classify(self, kind: str, own: slice) -> str:
        if (ranked := self._rankings.first_harmful(kind)) is None:
            return "No failure was examined."
        network, classes = self._network, self.classes[own]
        keys: list[tuple[int, str]] = []
        for outage in self._rankings.outages(kind):
            classes[self._greatest(outage.failed.elements(network.graph), 1)[own] > 0] = WITH_OTHERS
        losses = self._greatest(ranked.rows.elements, ranked.rows.losses[:, None])[own]
        ends = _class_ends(losses[losses > 0], bool((losses == losses.round()).all()))
        for grade, low, high in zip(_GRADES[len(ends)], [0.0, *ends], ends, strict=False):
            classes[is_in := (losses > low) & (losses <= high)] = grade
            start = "up to " if losses[is_in].min() < high else ""
            keys.insert(0, (grade, start + wording.quantity(network, high)))
        rest = self._rest(ranked)
        others = {WITH_OTHERS: f"{rest}, but in a listed combination", SAFE: rest}
        keys += [(grade, words) for grade, words in others.items() if (classes == grade).any()]
        return f"<b>{self._title(kind, ranked.size)}:</b> " + " ".join(
            f'<span><i class="key {kind} grade-{grade}"></i>{words}</span>' for grade, words in keys
        )

    def _greatest(self, elements: Indices, losses: Weights | int) -> Weights:
        """For each element, of the losses in which it or one of its groups takes part."""
        graph, groups = self._network.graph, self._network.group_links
        found = np.zeros(graph.m + graph.n + len(groups) + 1)  # the last is for the padding, -1
        np.maximum.at(found, elements, losses)
        np.maximum.at(found, groups.items, found[graph.m + graph.n + groups.owners()])
        return found

    def _title(self, kind: str, size: int) -> str:
        itself = f"a {kind}" + (
            " or its group" if kind == "link" and self._network.has_groups else ""
        )
        if size == 1:
            return f"Lost if {itself} fails alone"
        return f"Lost at worst if {itself} fails with {count(size - 1, 'other')}"

    def _rest(self, ranked: Ranked) -> str:
        """What is known of the elements in no row."""
        if not ranked.is_proved:
            return "not known"
        if ranked.floor:
            return f"at most {wording.quantity(self._network, ranked.floor)}"
        return "nothing"


def _class_ends(losses: Weights, are_whole: bool) -> list[float]:
    """Round numbers, and last the greatest loss. No class is empty."""
    if not len(losses):
        return []
    greatest = float(losses.max())
    ends = [float(f"{max(share * greatest, are_whole):.0e}") for share in _SHARES]
    ends = sorted({greatest, *(end for end in ends if end < greatest)})
    return [ends[i] for i in np.unique(np.searchsorted(ends, losses))]
