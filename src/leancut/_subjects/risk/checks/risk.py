"""Compares a risk with the figures of every state, or with bounds on them."""

from __future__ import annotations

from decimal import ROUND_CEILING, ROUND_FLOOR
from typing import Any

import numpy as np

from leancut._base.arrays import Reals, first_true
from leancut._base.errors import VerificationError
from leancut._base.wording import count
from leancut._common.checks.verification import Verification
from leancut._graph import Graph
from leancut._subjects.failures.results.failed import Failed, spelled_failures

from ..results.estimate import Estimate, rounded
from ..results.risk import Risk
from .figures import DOWN, LOSS, PROBABILITY, Bounds, of_every_state
from .isolation import least_figures
from .sampling import sampled
from .states import States

_STEPS = 3  # for each of the budget
_MOST_SAMPLED = 2e9  # steps, where there is no budget
_MOST_ENUMERATED = 24  # elements: the states' losses must fit in memory
_ROUNDING = 1e-8  # of a figure
_TINY = 1e-300
_TOTALS = "the probability of any loss", "the expected loss"


def check_risk(source: Graph, found: Risk, budget: float) -> Verification:
    states = States(source, found)
    size, steps = len(states.elements), _STEPS * budget
    if size <= _MOST_ENUMERATED and 2**size * states.steps <= steps:
        checked = _check_every_state(states, found)
    else:
        checked = _check_by_samples(states, found, min(steps, _MOST_SAMPLED))
    _check_agreement(states, found)
    return checked


def _check_every_state(states: States, found: Risk) -> Verification:
    figures, saved = of_every_state(states)
    _compare(states, found, Bounds(figures, figures))
    how = f"by all {count(2 ** len(states.elements), 'state')} of what can fail"
    given = f"for the probabilities that the result states{states.network.proviso}"
    totals = f"{' and '.join(_TOTALS)} are right, {how}, {given}"
    if not found.expected_loss.exact:
        return Verification((totals,), _claims_on_details(found))
    doubt = 100 * _ROUNDING * np.abs(saved) + _ROUNDING * figures[LOSS] + _TINY
    if (at := first_true(~(np.abs(found._saved - saved) <= doubt))) is not None:
        failed = Failed.of_elements(found.graph, np.array([at]))
        (name,) = spelled_failures(found.graph, found.model, failed, 1)
        raise VerificationError(
            f"protecting {name} saves {saved[at]:.9g}, not {found._saved[at]:.9g}"
        )
    return Verification((totals, "each vertex's unavailability and each saving is right"))


def _check_by_samples(states: States, found: Risk, steps: float) -> Verification:
    (low, high), tried, samples = sampled(states, steps)
    _compare(states, found, bounds := Bounds(np.maximum(low, least_figures(states)), high))
    basis = count(samples, "sample")
    if tried > 1:
        basis = f"the {tried:,} likeliest states, {basis}"
    claims = [
        f"it is NOT PROVED that {what} is right ({basis} and simple bounds show only that it is "
        f"{_spelled(bounds, at, 4)}{states.network.proviso})"
        for at, what in enumerate(_TOTALS)
    ]
    return Verification(by_sample=(*claims, *_claims_on_details(found)))


def _claims_on_details(found: Risk) -> tuple[str, str]:
    which = "each was"
    if found.expected_loss.confidence < 1:
        which = "those with an importance were roughly"
    return (
        f"it is NOT PROVED that the unavailabilities are right ({which} compared in the same way)",
        "it is NOT PROVED that the savings are right (they were not recomputed)",
    )


def _compare(states: States, found: Risk, bounds: Bounds) -> None:
    for at, estimate in ((PROBABILITY, found.probability), (LOSS, found.expected_loss)):
        if _exceeds(estimate.low, bounds.high[at]) or _exceeds(bounds.low[at], estimate.high):
            raise VerificationError(
                f"{_TOTALS[at]} is {_spelled(bounds, at, 9)}, but the result has {estimate}"
                + (": up to one seed in 100 misses" if estimate.confidence < 1 else "")
            )
    down, high, leeway = found._down, found._down_high, _leeway(states, found.expected_loss)
    is_low = _exceeds(bounds.low[DOWN], high + leeway)
    if (v := first_true(is_low | _exceeds(down, bounds.high[DOWN] + leeway))) is not None:
        raise VerificationError(
            f"the unavailability of {found.graph.names.full_name(v)!r} is "
            f"{_spelled(bounds, DOWN.start + v, 9)}, not {(high if is_low[v] else down)[v]:.9g}"
        )


def _leeway(states: States, loss: Estimate) -> Reals:
    """Samples promise no more of a vertex than that its error is small beside that of the loss."""
    if loss.confidence == 1:
        return np.zeros_like(states.worth)
    leeway = np.full_like(states.worth, np.inf)
    np.divide(2 * (loss.high - loss.low), states.worth, out=leeway, where=states.worth > 0)
    return np.where(states.network.at_stake, leeway + _uncounted(states), 0)


def _uncounted(states: States) -> Reals:
    """By vertex, the part of its unavailability that is no loss."""
    network = states.network
    own = states.fails[len(network.ends) :][: network.n]
    return np.zeros_like(own) if network.model.count_failed else own


def _check_agreement(states: States, found: Risk) -> None:
    """Proved figures must fit each other, which shows a fault that is too small for samples."""
    chance, loss, worth = found.probability, found.expected_loss, states.worth
    if loss.confidence < 1:
        return
    own = _uncounted(states)
    down, high = np.nan_to_num(found._down), found._down_high
    uncounted = own @ worth
    if _exceeds(down @ worth, loss.high + uncounted) or _exceeds(
        loss.low + uncounted, high @ worth
    ):
        raise VerificationError("the unavailabilities do not add up to the expected loss")
    doubt = loss.high - loss.low + _ROUNDING * loss.high
    if (v := first_true(_exceeds(high * worth.sum(), down * worth.sum() + doubt))) is not None:
        raise VerificationError(
            f"the unavailability of {found.graph.names.full_name(v)!r} is further below its upper "
            "figure than the bounds of the expected loss allow"
        )
    if _exceeds(np.nan_to_num(found._saved), loss.high).any():
        raise VerificationError("a saving is larger than the expected loss")
    if chance.confidence == 1 and (
        _exceeds(down, chance.high + own)[worth > 0].any()
        or _exceeds(chance.low + own[worth > 0].sum(), high[worth > 0].sum())
    ):
        raise VerificationError("the probability of any loss does not fit the unavailabilities")


def _exceeds(one: Any, other: Any) -> Any:
    """By more than rounding. For numbers or arrays, of which NaN exceeds nothing."""
    return one > other * (1 + _ROUNDING) + _TINY


def _spelled(bounds: Bounds, at: int, digits: int) -> str:
    if (low := bounds.low[at]) >= (high := bounds.high[at]):
        return f"{low:.{digits}g}"
    return f"between {rounded(low, 4, ROUND_FLOOR)} and {rounded(high, 4, ROUND_CEILING)}"
