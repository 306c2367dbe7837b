"""Bounds on the figures, from the likeliest states and from samples of the others.

In the likeliest state, each element does what it does most often. A *change* is an element that
does the other thing. The states with few changes are all tried. The samples are drawn from the
rest, so none is wasted on the state in which nothing happens.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, islice
from math import comb, log
from typing import NamedTuple

import numpy as np

from leancut._base.arrays import Mask, Reals

from .figures import LOSS, Bounds, largest_figures, weighed
from .states import States

FALSE_ALARM = 1e-6  # the probability that any bound from the samples is wrong
_FEWEST, _MOST = 30, 1_000_000  # samples
_MOST_EXPECTED = 30  # changes. With more, the states that have few are too unlikely to matter.
_CAPS = 0.5 ** np.arange(40)


class Evidence(NamedTuple):
    bounds: Bounds
    tried: int
    """How many of the likeliest states."""
    samples: int


def sampled(states: States, steps: float) -> Evidence:
    """Half of the steps go to the likeliest states at most."""
    fails = states.fails[states.elements]
    changes, affordable = _Changes(fails), int(steps / states.steps)
    least = tried = 0
    while changes.expected <= _MOST_EXPECTED and least <= len(fails):
        if tried + (more := comb(len(fails), least)) > max(1, affordable / 2):
            break
        least, tried = least + 1, tried + more
    known = np.zeros(2 + states.network.n)
    for chosen, chances in changes.fewer_than(least, states.batch):
        known += weighed(states.outcomes(chosen), chances)

    tails = changes.tails(least)
    if not (rest := tails[-1][0]):
        return Evidence(Bounds(known, known), tried, 0)
    number, rng = min(max(affordable - tried, _FEWEST), _MOST), np.random.default_rng(0)
    seen, losses = np.zeros_like(known), []
    for batch in states.batches(number, "verifying by samples"):
        outcomes = states.outcomes(changes.drawn(tails, len(batch), rng))
        seen += weighed(outcomes, np.full(len(batch), 1 / number))
        losses.append(outcomes.losses)
    low, high = _of_means(seen, np.concatenate(losses), largest_figures(states))
    return Evidence(Bounds(known + rest * low, known + rest * high), tried, number)


def _of_means(means: Reals, losses: Reals, largest: Reals) -> Bounds:
    """Chernoff's bounds. Those of losses that are capped can be much closer than that of all."""
    doubt = 2 * log(2 * (len(means) + len(_CAPS)) / FALSE_ALARM) / len(losses)
    spread = np.sqrt(doubt * means * largest)
    low, caps = np.maximum(0, means - spread), largest[LOSS] * _CAPS
    capped = np.array([np.minimum(losses, cap).mean() for cap in caps])
    low[LOSS] = max(low[LOSS], (capped - np.sqrt(doubt * capped * caps)).max())
    return Bounds(low, np.minimum(largest, means + spread + doubt * largest))


class _Changes:
    def __init__(self, fails: Reals) -> None:
        self._usual = fails > 0.5
        self._chances = np.minimum(fails, 1 - fails)
        self._odds = self._chances / (1 - self._chances)
        self._none_before = np.append(1, np.cumprod(1 - self._chances))
        self.expected = self._chances.sum()

    def fewer_than(self, least: int, batch: int) -> Iterator[tuple[Mask, Reals]]:
        """Batches of the states with so few changes, and their probabilities."""
        for size in range(least):
            sets = combinations(range(len(self._odds)), size)
            while some := list(islice(sets, batch)):
                changed = np.array(some, dtype=np.int64)
                is_changed = np.zeros((len(some), len(self._odds)), dtype=bool)
                np.put_along_axis(is_changed, changed, True, axis=1)
                chances = self._none_before[-1] * self._odds[changed].prod(axis=1)
                yield is_changed ^ self._usual, chances

    def tails(self, least: int) -> list[Reals]:
        """Item [r][i] is the probability of no change before i, and of r or more from there on."""
        tails = [self._none_before]
        for _ in range(least):
            tails.append(np.append((self._odds * tails[-1][1:])[::-1].cumsum()[::-1], 0))
        return tails

    def drawn(self, tails: list[Reals], number: int, rng: np.random.Generator) -> Mask:
        """States with as many changes as the last of the tails asks for, or more."""
        size = len(self._odds)
        is_changed, start = np.zeros((number, size), dtype=bool), np.zeros(number, dtype=np.int64)
        for tail in tails[:0:-1]:
            start = size + 1 - tail[::-1].searchsorted(tail[start] * (1 - rng.random(number)))
            is_changed[np.arange(number), start - 1] = True
        is_free = np.arange(size) >= start[:, None]
        is_changed |= is_free & (rng.random((number, size)) < self._chances)
        return is_changed ^ self._usual
