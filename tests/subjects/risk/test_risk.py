"""The risk by its definition, and its methods against each other."""

import random
from itertools import product
from math import prod

import networkx as nx
import numpy as np
import pytest

import leancut as lc
from failure_study import some_study
from leancut._subjects.risk.jobs import assessment

KINDS = {
    "plain": (False, False),
    "arrows": (True, False),
    "groups": (False, True),
    "all": (True, True),
}


def some_odds(study, rng, values, most=None):
    """By element. At most so many can fail."""
    m, n = len(study.edges), study.n
    elements = [
        e for e in range(m) if e not in study.protected_edges and study.remove != "vertices"
    ]
    elements += [m + v for v in range(n) if v not in study.protected and study.remove != "edges"]
    elements += range(m + n, size := m + n + len(study.groups or ()))
    fails = np.zeros(size)
    for element in rng.sample(elements, min(len(elements), most or size)):
        fails[element] = rng.choice(values)
    return fails


def risk_of(study, fails, **more):
    edges, vertices, groups = np.split(fails, np.cumsum([len(study.edges), study.n]))
    model = {name: value for name, value in study.keywords.items() if name != "remove"}
    odds = {"edge_probability": edges, "vertex_probability": vertices}
    return lc.risk(
        study.graph, **odds, group_probability=groups if len(groups) else 0, **model, **more
    )


def by_definition(study, fails):
    elements = np.flatnonzero(fails).tolist()
    probability, expected, down, saved, losses = 0, 0, np.zeros(study.n), np.zeros(len(fails)), {}
    for state in product((False, True), repeat=len(elements)):
        failed = tuple(e for e, has_failed in zip(elements, state, strict=True) if has_failed)
        chance = prod(fails[e] if e in failed else 1 - fails[e] for e in elements)
        lost, _ = study.outcome(failed)
        loss = losses[failed] = study.worth(lost)
        probability, expected = probability + chance * (loss > 0), expected + chance * loss
        for v in range(study.n):
            never = bool(study.sources) and v not in study.before[1]
            down[v] += chance * (never or v in lost or len(study.edges) + v in failed)
        for e in failed:
            saved[e] += chance * (loss - losses[tuple(other for other in failed if other != e)])
    return probability, expected, down, saved


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("most_cost", [assessment.MOST_COST, -1], ids=["program", "enumeration"])
def test_all_figures_are_those_of_the_definition(kind, most_cost, monkeypatch):
    monkeypatch.setattr(assessment, "MOST_COST", most_cost)
    rng = random.Random(kind)
    for _ in range(60):
        study = some_study(rng.randint(2, 10), rng, *KINDS[kind])
        fails = some_odds(study, rng, (1e-9, 1e-4, 0.05, 0.3, 0.3, 1), most=7)
        probability, expected, down, saved = by_definition(study, fails)
        found = risk_of(study, fails)
        assert (found.probability.exact, found.expected_loss.exact) == (True, True)
        figures = [found.probability.value, found.expected_loss.value, *found._down]
        assert figures == pytest.approx([probability, expected, *down], rel=1e-9, abs=0), study
        assert found._saved == pytest.approx(saved, rel=1e-6, abs=1e-12 * expected), study


@pytest.mark.parametrize("kind", KINDS)
def test_the_program_agrees_with_the_enumeration(kind, monkeypatch):
    rng = random.Random(kind)
    for _ in range(25):
        study = some_study(rng.randint(6, 14), rng, *KINDS[kind])
        fails = some_odds(study, rng, (1e-4, 0.05, 0.3), most=15)
        with monkeypatch.context() as patch:
            patch.setattr(assessment, "MOST_COST", -1)
            true = risk_of(study, fails)
        with monkeypatch.context() as patch:
            patch.setattr(assessment, "MOST_ENUMERATED", -1)
            found = risk_of(study, fails, tolerance=0.2)
        for name in ("probability", "expected_loss"):
            own, value = getattr(found, name), getattr(true, name).value
            assert own.low * (1 - 1e-9) <= value <= own.high * (1 + 1e-9), (name, study, fails)


def test_rare_failures_of_a_wide_graph_are_not_rounded_away():
    found = lc.risk(nx.grid_2d_graph(40, 40), edge_probability=1e-40).probability
    assert found.low < 4e-80 < found.high < 1.01 * found.low
