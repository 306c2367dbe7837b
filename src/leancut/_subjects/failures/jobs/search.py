"""The search for the worst failures of one kind, which can be stopped and taken up again."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import copy_context
from dataclasses import replace
from functools import cached_property
from itertools import count
from math import inf
from random import Random
from time import monotonic
from typing import NamedTuple

import numpy as np

from leancut import _core
from leancut._base.arrays import NO_INDICES, Indices, Lists
from leancut._base.progress import progress, report
from leancut._graph import Graph
from leancut._graph.operations import components

from ..results.failed import Failed, failing_count
from ..results.failure import Failure
from ..results.losses import Losses
from ..results.model import FailureModel
from .element_network import ElementNetwork, element_network
from .vertex_model import VertexFailureModel, with_failing_edges, with_failing_vertices

GUESSING_SHARE = 1 / 2  # of a time limit, which the exact search leaves
_EVEN_SPLIT = 0
_SPLITS_IN_A_ROW = 3
# What to add to a failure, each time that it is extended: fragments of so many neighbours.
_EXTENSIONS = (1, _EVEN_SPLIT, 2, _EVEN_SPLIT, 3)


class Found(NamedTuple):
    loss: int
    """In the integers of `FailureModel.units`."""
    failed: Indices
    """As in `Failed.elements`."""
    lost: Indices


class FailureSearch:
    """What fewer failures can lose, more can too: all that is learnt serves every j."""

    def __init__(self, graph: Graph, model: FailureModel, remove: str) -> None:
        self.graph, self.model, self.remove = graph, model, remove
        self.elements = failing_count(graph, model, remove)
        self._worth, self._amounts = model.units(graph.n)
        self._losses = Losses.of(graph, model, self._worth)
        self._found = {0: Found(0, NO_INDICES, NO_INDICES)}  # by the number that fail
        self._guessed: dict[int, tuple[int, Indices]] = {}  # likewise, with an expected loss
        self._bounds = {0: 0}  # by j

    def worst(self, j: int) -> Found:
        """Of all that are known. Of equal losses, that of the fewest failures."""
        while True:
            known = (self._found[size] for size in sorted(self._found) if size <= j)
            worst = max(known, key=lambda found: found.loss)
            guesses = ((loss, -size) for size, (loss, _) in self._guessed.items() if size <= j)
            loss, negated = max(guesses, default=(0, 0))
            if loss <= worst.loss:
                return worst
            self._try(self._guessed.pop(-negated)[1])

    def is_proved(self, j: int) -> bool:
        return self.worst(j).loss >= self._bound(j)

    def failure(self, j: int) -> Failure:
        _, failed, lost = self.worst(j)
        bound = None if self.is_proved(j) else self._amounts(self._bound(j)).item()
        return Failure(
            self.graph,
            j,
            self.remove,
            self.model,
            Failed.of_elements(self.graph, failed),
            lost,
            bound,
        )

    def most_loss(self) -> float:
        """No failure of any size loses more."""
        most: float = self._amounts(self._most_loss).item()
        return most

    def expect(self, loss: int, failed: Indices) -> None:
        """Some elements that can fail. What they truly lose is found once that could matter."""
        if loss > self._guessed.get(len(failed), (0,))[0] and self._spares_sources(failed):
            self._guessed[len(failed)] = loss, failed

    def solve(self, j: int, deadline: float = inf) -> bool:
        """The exact search. Tells whether the worst failure of up to j is now proved."""
        if (j := min(j, self.elements)) and monotonic() < deadline:
            with suppress(_OutOfTimeError):
                with _stopped_at(deadline):
                    network = self._pools(j) if self._needs_pools else self._network(j, self.model)
                self._search(network, j, deadline)
        return self.is_proved(j)

    def guess(self, j: int, deadline: float) -> None:
        """Until the deadline, looks for even splits, and adds to the worst of fewer failures."""
        if monotonic() >= deadline or not self.graph.m:
            return
        j, turns, draw = min(j, self.elements), Counter[bytes](), Random(0)
        is_dense = 2 * self.graph.m > j * self.graph.n  # or else j edges can part most vertices
        network = whole = self._network(j if is_dense else None, self.model)
        self._search(self._pools(j) if self._needs_pools else whole, j, -inf)  # for its bound
        for seed in count():
            if monotonic() >= deadline or self.is_proved(j):
                return
            if whole.is_source.any():
                network = self._network(j, self._sparing_a_source(seed))
            base = self.worst(int(j ** draw.random()) % j)
            turn = turns[key := base.failed.tobytes()]
            turns[key] += 1
            order = _EXTENSIONS[turn] if turn < len(_EXTENSIONS) else _EVEN_SPLIT
            self._extend(network, base, j, order, seed, (deadline - monotonic()) / 4)
            # To split one of two equal pieces gains nothing, so some splits follow one another.
            base = self._found[0]
            for _ in range(_SPLITS_IN_A_ROW):
                thrifty = self._extend(
                    network, base, j, _EVEN_SPLIT, seed, (deadline - monotonic()) * 3 / 4
                )
                if not 0 < len(thrifty) < j:
                    break
                base = self._try(thrifty)

    @property
    def _needs_pools(self) -> bool:
        return self.model.groups is not None or self.model.follows_arrows

    def _pools(self, j: int) -> ElementNetwork:
        return element_network(self.graph, self.model, self._worth, self.remove, j)

    def _network(self, j: int | None, model: FailureModel) -> VertexFailureModel:
        """Without any groups and arrows, so that with those it only serves to guess."""
        if self.remove == "edges":
            return with_failing_edges(self.graph, model, self._worth, j)
        return with_failing_vertices(self.graph, model, self._worth, self.remove == "both")

    def _search(
        self, network: VertexFailureModel | ElementNetwork, j: int, deadline: float
    ) -> None:
        failed, bound = NO_INDICES, 0
        if isinstance(network, ElementNetwork):
            failed, bound = _core.worst_of_pools(network, j, deadline - monotonic())
        elif most := min(j, int(np.count_nonzero(network.can_fail))):
            failed, bound = _core.worst_failure(*network[:5], most, deadline - monotonic())
            failed = network.element[failed]
        self._bounds[j] = min(bound, self._bounds.get(j, bound))
        self._try(failed)

    def _extend(
        self,
        network: VertexFailureModel,
        base: Found,
        j: int,
        order: int,
        seed: int,
        seconds: float,
    ) -> Indices:
        """Guesses what to add to a failure. Gives the guess that adds most for each element."""
        if seconds <= 0:
            return NO_INDICES
        rest, more = network.after(base.failed, base.lost), j - len(base.failed)
        begin, failed, losses = _core.guess_failures(*rest[:4], more, order, seed, seconds)
        additions = Lists(begin, rest.element[failed])
        guesses = [np.append(base.failed, additions[i]) for i in range(len(additions))]
        for guess, loss in zip(guesses, losses.tolist(), strict=True):
            self.expect(base.loss + loss, guess)
        return guesses[int((losses / additions.sizes()).argmax())] if guesses else NO_INDICES

    def _try(self, failed: Indices) -> Found:
        needed, lost = self._losses.needed(Failed.of_elements(self.graph, failed))
        failed = needed.elements(self.graph)
        found = Found(int(self._worth[lost].sum()), failed, lost)
        if found.loss > self._found.get(len(failed), self._found[0]).loss:
            self._found[len(failed)] = found
        return found

    def _bound(self, j: int) -> int:
        bounds = [bound for most, bound in self._bounds.items() if most >= min(j, self.elements)]
        return min(bounds) if bounds else self._most_loss

    @cached_property
    def _most_loss(self) -> int:
        """If everything fails."""
        if self.remove != "edges" and self.model.count_failed:
            after = self._losses.after(vertices=np.arange(self.graph.n, dtype=np.int32))
        else:
            after = self._losses.after(edges=np.arange(self.graph.m, dtype=np.int32))
        return int(self._worth[after.is_lost].sum())

    @cached_property
    def _teams(self) -> Indices:
        """The component of each source."""
        return components(self.graph.n, self.graph.edges)[self.model.sources]

    def _spares_sources(self, failed: Indices) -> bool:
        if self.remove == "edges" or self.model.sources is None:
            return True
        has_failed = np.isin(self.model.sources + self.graph.m, failed)
        return not has_failed.any() or bool(
            np.isin(self._teams[has_failed], self._teams[~has_failed]).all()
        )

    def _sparing_a_source(self, seed: int) -> FailureModel:
        """With one source of each component protected."""
        assert self.model.sources is not None
        order = np.random.default_rng(seed).permutation(len(self._teams))
        spared = self.model.sources[order[np.unique(self._teams[order], return_index=True)[1]]]
        return replace(self.model, protected=np.union1d(self.model.protected, spared))


class _OutOfTimeError(Exception):
    pass


@contextmanager
def _stopped_at(deadline: float) -> Iterator[None]:
    """Raises at a kernel's first report of progress after the deadline."""
    outside = copy_context()

    def listener(stage: str, done: int, total: int) -> None:
        outside.run(report, stage, done, total)
        if monotonic() > deadline:
            raise _OutOfTimeError

    with progress(listener):
        yield
