"""The figures of a risk, as sums over states."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from leancut._base.arrays import Reals

from .states import Outcomes, States

PROBABILITY, LOSS, DOWN = 0, 1, slice(2, None)
"""An array of figures has that of any loss, the expected loss, and each vertex's unavailability."""


class Bounds(NamedTuple):
    low: Reals
    high: Reals


def weighed(outcomes: Outcomes, chances: Reals) -> Reals:
    """What these states add to the figures."""
    down, losses = outcomes
    totals = chances[losses > 0].sum(), (chances * losses).sum()
    return np.concatenate([totals, np.einsum("s,sv->v", chances, down)])


def largest_figures(states: States) -> Reals:
    """Those of a network in which everything is always lost."""
    total = states.worth.sum()
    return np.concatenate([[total > 0, total], np.ones(states.network.n)])


def of_every_state(states: States) -> tuple[Reals, Reals]:
    """The figures, and the savings by element of the result."""
    fails = states.fails[states.elements]
    chances, bits = _chances(fails), np.arange(len(fails))
    figures, losses = np.zeros(2 + states.network.n), np.zeros(len(chances))
    for batch in states.batches(len(chances), "verifying every state"):
        numbers = np.arange(batch.start, batch.stop)
        outcomes = states.outcomes(numbers[:, None] >> bits & 1 == 1)
        figures += weighed(outcomes, chances[numbers])
        losses[numbers] = outcomes.losses
    saved = np.zeros(len(fails))
    for bit in bits:
        by_bit, weights = (array.reshape(-1, 2, 1 << bit) for array in (losses, chances))
        saved[bit] = (weights[:, 1] * (by_bit[:, 1] - by_bit[:, 0])).sum()
    return figures, states.as_in_result(saved)


def _chances(fails: Reals) -> Reals:
    """Of each state. Its number has a bit for each element that has failed."""
    chances = np.ones(1)
    for chance in fails:
        chances = np.concatenate([chances * (1 - chance), chances * chance])
    return chances
