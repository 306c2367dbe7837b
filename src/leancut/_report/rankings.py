"""The largest contingencies of each size, as far as a time limit lets them be found."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from leancut._subjects.failures.jobs.contingencies import Ranking
from leancut._subjects.failures.results.failed import Failed, element_count
from leancut._subjects.failures.results.ranked_rows import RankedRows

from .clock import Clock
from .network import REMOVED, Network, Outage

_LARGEST = 3  # failures at once. Beyond, there is only the worst case.
_SHOWN = {1: 20, 2: 10, 3: 5}
_SOUGHT = 300  # rows of up to a size, among which those of that very size are shown


class Ranked(NamedTuple):
    """The contingencies of one size."""

    size: int
    outages: list[Outage]
    rest: float
    """No other loses more, if `is_proved`. It is 0 if there is no other."""
    is_proved: bool
    rows: RankedRows
    """All that were found, of this size or less. Of single failures, that is all there are."""
    floor: float
    """Likewise, none but the rows loses more."""


class Rankings:
    def __init__(self, network: Network, most: dict[str, int], clock: Clock) -> None:
        self._network = network
        self.lists: dict[str, list[Ranked]] = {kind: [] for kind in most}
        tasks = sorted((j, kind) for kind in most for j in range(1, min(most[kind], _LARGEST) + 1))
        for done, (j, kind) in enumerate(tasks):
            if all(earlier.is_proved for earlier in self.lists[kind]):
                self.lists[kind].append(
                    self._ranked(kind, j, clock.share(min(2, len(tasks) - done)))
                )

    def outages(self, kind: str) -> list[Outage]:
        return [outage for ranked in self.lists[kind] for outage in ranked.outages]

    def first_harmful(self, kind: str) -> Ranked | None:
        """The list of the fewest failures that lose something, or else that of single ones."""
        lists = self.lists[kind]
        return next((ranked for ranked in lists if ranked.outages), lists[0] if lists else None)

    def _ranked(self, kind: str, j: int, seconds: float) -> Ranked:
        network, graph = self._network, self._network.graph
        ranking = Ranking(graph, network.model_of(kind), REMOVED[kind], j)
        sought = _SOUGHT if j > 1 else element_count(graph, network.model) + 1
        page = ranking.page(sought, seconds=seconds if j > 1 else None)
        rows = page.rows
        own = np.flatnonzero((rows.elements >= 0).sum(axis=1) == j)
        shown, others = own[: _SHOWN[j]], own[_SHOWN[j] :]
        floor = rows.losses[-1].item() if len(rows) == sought else 0
        rest = rows.losses[others[0]].item() if len(others) else floor
        outages = [
            network.outage(Failed.of_elements(graph, row[:j])) for row in rows.elements[shown]
        ]
        return Ranked(j, outages, rest, page.solved >= ranking.j, rows, floor)
