"""Picks the method for each figure: exact, with a proved bound, or from samples."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from leancut._base.arrays import NO_INDICES, Indices, Lists, Reals

from ..results.estimate import CONFIDENCE, EXACT, Estimate
from .likely_cuts import LikelyCuts
from .question import Question
from .samples import Sampler, Samples

MOST_ENUMERATED = 20
MOST_COST = 1e9  # of an elimination that is worth a try
_MOST_PRODUCTS = 20_000_000, 30  # of the exact method: in all, and for each site and line
_CHEAP_COST = 20_000, 30  # at which nothing is left out: likewise
_LEFT_OUT = 1e-5  # A pair of states goes if it is less likely than this share of the allowed error.
_ANCHORS = 3  # in a component whose vertices can fail
_NO_LOSS = Estimate(0.0, 0.0, 0.0, False, CONFIDENCE)  # not exact, as the details are from samples

_Found = TypeVar("_Found", tuple[float, float], tuple[float, float, Reals, Reals])


class Losses(NamedTuple):
    expected: Estimate
    down: Reals
    """By vertex, the probability that it has failed or is lost."""
    down_high: Reals
    saved: Reals
    """By element."""


class Assessment:
    def __init__(self, question: Question, seed: int) -> None:
        self._question, self._engine, self._seed = question, question.engine, seed

    def figures(self) -> tuple[Estimate, Losses]:
        """The probability of any loss, and the other figures."""
        engine = self._engine
        probability = losses = None
        if (cost := self._plan(NO_INDICES)) is not None:
            if self._keeps_components_apart():
                probability = self._probability(cost)
            if engine.is_rooted() and (probability or self._question.model.follows_arrows):
                losses = self._losses(cost, EXACT)
        is_exact = probability and probability.exact and losses and losses.expected.exact
        if not is_exact and engine.open_elements() <= MOST_ENUMERATED:
            chance, found = engine.enumerated()
            return Estimate._proved(chance, chance), self._proved(found)
        if probability is None or losses is None:
            return self._sampled(
                probability, losses, may_anchor=cost is not None and not engine.is_rooted()
            )
        return probability, losses

    def _plan(self, anchors: Indices) -> float | None:
        return self._engine.plan(anchors, MOST_COST, self._question.seconds() / 2)

    def _keeps_components_apart(self) -> bool:
        """The exact method needs that where it has no root."""
        question = self._question
        ends = question.groups.holding(
            question.component[question.graph.edges[question.groups.items, 0]]
        )
        spans = (np.diff(ends.items) != 0) & (np.diff(ends.owners()) == 0)
        return self._engine.is_rooted() or not spans.any()

    def _probability(self, cost: float) -> Estimate | None:
        found = self._exactly(self._engine.any_loss, cost, 1, lambda: self._cuts.totals[0], EXACT)
        return found and Estimate._proved(min(1, found[0]), min(1, found[0] + found[1]))

    def _losses(self, cost: float, precision: float) -> Losses | None:
        found = self._exactly(
            self._engine.expected_losses,
            cost,
            self._question.total or 1,
            lambda: self._cuts.totals[1],
            precision,
        )
        return found and self._proved(found)

    def _proved(self, found: tuple[float, float, Reals, Reals]) -> Losses:
        loss, dropped, down, saved = found
        return Losses(
            Estimate._proved(loss, loss + dropped * self._question.total),
            down,
            down + dropped,
            saved,
        )

    def _exactly(
        self,
        solve: Callable[[int, float, float], _Found | None],
        cost: float,
        most: float,
        guess: Callable[[], float],
        precision: float,
    ) -> _Found | None:
        """As precise as it gets, if that is within the tolerance.

        `solve` gives a value, and a probability that it has left out, which could lose the `most`.
        Leaving out much comes first, by a `guess`, since that tells how large the value is.
        """
        question, size = self._question, self._engine.size()
        products = min(_MOST_PRODUCTS[0] + _MOST_PRODUCTS[1] * size, 10**9)
        if cost <= _CHEAP_COST[0] + _CHEAP_COST[1] * size:
            return solve(products, 0, question.seconds() / 2)
        negligible, best = _LEFT_OUT * question.tolerance * min(1, guess() / most), None
        for _ in range(3):
            if (found := solve(products, negligible, question.seconds() / 2)) is None:
                break
            value, doubt = found[0], found[1] * most
            if doubt <= question.tolerance * value / 2:
                best = found
            if doubt <= precision * value:
                break
            negligible = min(negligible / 1000, _LEFT_OUT * precision * value / most)
        return best

    @cached_property
    def _cuts(self) -> LikelyCuts:
        return LikelyCuts(self._question)

    def _sampled(
        self, probability: Estimate | None, losses: Losses | None, may_anchor: bool
    ) -> tuple[Estimate, Losses]:
        """Completes those that are None."""
        if (
            probability is None
            and (sure := Estimate._proved(self._cuts.least_probability(), 1)).exact
        ):
            probability = sure
        sampler = Sampler(self._question, self._cuts, self._seed)
        samples, anchored = Samples(sampler, probability is None), None
        if samples.extend() and may_anchor:
            anchors = self._anchors(samples.down()[0])
            corrections = Samples(sampler, probability is None, anchors)
            # Corrections cost more, and their large values are rare: they must lead clearly.
            if corrections.extend() and 2 * corrections.noise() <= samples.noise():
                anchored = self._with_anchors(anchors)
                samples = corrections if anchored else samples
        while True:
            chance = probability or samples.probability()
            loss = losses.expected if losses else samples.loss(anchored and anchored.expected)
            if chance.exact and not chance.value:
                return chance, losses or _joined(_NO_LOSS, samples, anchored)
            sampled = (each for each in (chance, loss) if each.confidence < 1)
            shortfall = max(map(samples.shortfall, sampled), default=0)
            if shortfall <= 1 or not samples.extend(shortfall):
                return chance, losses or _joined(loss, samples, anchored)

    def _with_anchors(self, anchors: Indices) -> Losses | None:
        """With those as the sources. Samples then need only correct these figures."""
        cost = self._plan(anchors)
        return None if cost is None else self._losses(cost, self._question.tolerance / 20)

    def _anchors(self, down: Reals) -> Indices:
        """In each component the vertex that is least often lost, or a few if that can fail."""
        question, graph = self._question, self._question.graph
        degrees = np.bincount(graph.edges.ravel(), minlength=graph.n)
        order = np.lexsort((-degrees, down, question.component))
        lists = Lists.by_label(question.component, int(question.component.max()) + 1)
        first = lists.begin[owners := lists.owners()]
        can_fail = question.fails[graph.m + order[first]] > 0
        return order[np.arange(len(owners)) - first < np.where(can_fail, _ANCHORS, 1)].astype(
            np.int32
        )


def _joined(loss: Estimate, samples: Samples, anchored: Losses | None) -> Losses:
    (down, high), saved = samples.down(), samples.saved()
    if anchored is None:
        return Losses(loss, down, high, saved)
    return Losses(loss, down + anchored.down, high + anchored.down_high, saved + anchored.saved)


def assessed(question: Question, seed: int) -> tuple[Estimate, Losses]:
    """With the losses in the caller's importance. What is not served now is down for sure."""
    probability, (loss, down, high, saved) = Assessment(question, seed).figures()
    unit = question.unit
    loss = replace(loss, value=loss.value * unit, low=loss.low * unit, high=loss.high * unit)
    own = question.fails[question.graph.m :][: question.graph.n]
    down, high = (np.where(question.is_served, np.clip(each, own, 1), 1) for each in (down, high))
    return probability, Losses(loss, down, high, saved * unit)
