"""Plans and bounds for costs that span many digits, against exhaustive search in fractions."""

import random
from fractions import Fraction
from itertools import combinations, count, product

import numpy as np
import pytest

import leancut as lc
from graphs import graph_of
from leancut._subjects.repair.jobs.clock import Clock

PATH = [(0, 1), (1, 2), (2, 3), (3, 4)]
EXACT_COSTS = {
    "any size": lambda rng: rng.randrange(10 ** rng.randint(0, 17)),
    "two tiers": lambda rng: rng.choice((0, 10**16)) + rng.randint(0, 9),
    "three tiers": lambda rng: sum(rng.randint(0, 2) * 10**power for power in (0, 8, 16)),
    "near ties at 1e9": lambda rng: 10**9 + rng.randint(0, 9),
    "near ties at 1e12": lambda rng: 10**12 + rng.randint(0, 9),
    "near ties at 1e17": lambda rng: 10**17 + rng.randint(0, 9),
    "cents": lambda rng: (rng.choice((0, 10**13)) + rng.randint(0, 9)) / 100,
}
FLOAT_COSTS = {
    "floats": lambda rng: rng.random(),
    "floats of any size": lambda rng: 10 ** rng.uniform(-300, 290),
    "tiny floats": lambda rng: rng.random() * 1e-300,
    "floats near a tie": lambda rng: 1 + rng.random() * 1e-11,
    "floats in tiers": lambda rng: rng.choice((0, 1e11)) + rng.random(),
}
COSTS = EXACT_COSTS | FLOAT_COSTS


def instance(seed, kind):
    """A graph, k, enough offers, their costs, and all plans that have nothing to spare."""
    rng = random.Random(f"{seed} {kind}")
    choices = np.array(list(product((0, 1), repeat=13)))
    while True:
        n, k = rng.randint(4, 8), rng.choice((1, 2, 2, 3, 3))
        pairs = rng.choices(list(combinations(range(n), 2)), k=13 + rng.randint(0, n))
        sides = np.array(list(product((0, 1), repeat=n)))[1 : 2 ** (n - 1)]
        crossing = np.array([sides[:, u] != sides[:, v] for u, v in pairs], dtype=int)
        if (crossing.sum(axis=0) >= k).all():
            break
    enough = (choices @ crossing[:13] + crossing[13:].sum(axis=0) >= k).all(axis=1)
    without_one = np.arange(len(choices))[:, None] ^ (1 << np.arange(13)[::-1])
    plans = choices[enough & ~(enough[without_one] & choices).any(axis=1)]
    costs = [COSTS[kind](rng) for _ in range(13)]
    return graph_of(n, pairs[13:]), k, pairs[:13], costs, list(map(np.flatnonzero, plans))


def price(costs, chosen):
    return sum(Fraction(repr(costs[place])) for place in chosen)


@pytest.mark.parametrize("kind", COSTS)
@pytest.mark.parametrize("seed", range(12))
def test_an_exact_plan_is_the_cheapest(seed, kind):
    graph, k, offers, costs, plans = instance(seed, kind)
    plan = lc.augment(graph, k, candidates=offers, costs=costs)
    least = min(price(costs, chosen) for chosen in plans)
    assert plan.exact
    assert 0 <= price(costs, plan.chosen) - least <= least / 10**13 * (kind in FLOAT_COSTS)
    lc.verify(graph, plan)


@pytest.mark.parametrize("kind", COSTS)
@pytest.mark.parametrize("seed", range(3))
def test_the_bound_holds_whenever_time_runs_out(seed, kind, monkeypatch):
    graph, k, offers, costs, plans = instance(seed, kind)
    least = min(price(costs, chosen) for chosen in plans)
    for steps in (0, 1, 2, 4, 8, 16):
        answers = (step < steps for step in count())
        monkeypatch.setattr(Clock, "has_time", lambda *_, left=answers: next(left))
        plan = lc.augment(graph, k, candidates=offers, costs=costs, time_limit=60)
        slack = least / 10**13 * (kind in FLOAT_COSTS and plan.exact)
        assert Fraction(repr(plan.lower_bound)) <= least + slack
        lc.verify(graph, plan)


@pytest.mark.parametrize("large", [10**12, 2**60, 1e12 + 0.5, 1e200])
@pytest.mark.parametrize("unit", [1, 0.1, 2**0.5])
def test_a_forced_cost_does_not_blur_the_others(large, unit):
    offers, costs = [(0, 2), (2, 4), (2, 4), (1, 4)], [large, 3 * unit, 2 * unit, 5 * unit]
    plan = lc.augment(PATH, 2, candidates=offers, costs=costs)
    assert (plan.chosen.tolist(), plan.exact) == ([0, 2], True)


@pytest.mark.parametrize("k", [1, 2])
def test_whole_costs_that_are_one_float(k):
    plan = lc.augment(graph_of(2, []), k, candidates=[(0, 1)] * 3, costs=2**58 + np.arange(3)[::-1])
    assert plan.cost == plan.lower_bound == k * 2**58 + k - 1
