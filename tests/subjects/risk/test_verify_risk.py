"""The checker passes right figures, and notices wrong ones, by either of its methods."""

import copy
import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from test_risk import KINDS, risk_of, some_odds

import leancut as lc
from failure_study import some_study
from leancut._subjects.risk.checks import figures, isolation, sampling
from leancut._subjects.risk.checks.states import States
from leancut._subjects.risk.jobs import assessment
from leancut._verify import dispatch

LADDER = nx.convert_node_labels_to_integers(nx.ladder_graph(15))
WIDE = nx.complete_graph(16)


@pytest.fixture(autouse=True)
def _small_budget(monkeypatch):
    monkeypatch.setattr(dispatch, "_BUDGET", 500_000)


def changed(found, **attributes):
    (wrong := copy.copy(found))._set(**attributes)
    return wrong


def scaled(estimate, factor):
    figures = {name: getattr(estimate, name) * factor for name in ("value", "low", "high")}
    return replace(estimate, **figures)


def with_vertex(found, v, factor):
    factors = np.where(np.arange(found.graph.n) == v, factor, 1)
    return changed(found, _down=found._down * factors, _down_high=found._down_high * factors)


@pytest.mark.parametrize("kind", KINDS)
def test_small_cases_are_proved_and_lie_within_the_bounds_for_large_ones(kind):
    rng = random.Random(kind)
    for _ in range(40):
        study = some_study(rng.randint(2, 10), rng, *KINDS[kind])
        found = risk_of(study, some_odds(study, rng, (1e-9, 0.01, 0.3, 0.7, 1), most=11))
        assert lc.verify(study.graph, found).complete
        true, _ = figures.of_every_state(states := States(found.graph, found))
        low, high = sampling.sampled(states, states.steps * rng.choice((1, 50, 1000))).bounds
        assert (np.maximum(low, isolation.least_figures(states)) <= true * (1 + 1e-9)).all(), study
        assert (true <= high * (1 + 1e-9)).all(), study


def test_samples_follow_the_distribution_of_the_states_that_are_left():
    changes = sampling._Changes(np.array([0.1, 0.7, 0.02, 0.4]))
    drawn = changes.drawn(tails := changes.tails(2), 100_000, np.random.default_rng(1))
    true, bits = figures._chances([0.1, 0.7, 0.02, 0.4]), 1 << np.arange(4)
    for states, _ in changes.fewer_than(2, 3):
        true[states @ bits] = 0
    assert tails[-1][0] == pytest.approx(true.sum())
    assert np.bincount(drawn @ bits, minlength=16) / 1e5 == pytest.approx(
        true / true.sum(), abs=5e-3
    )


@pytest.mark.parametrize(
    ("graph", "chance", "factors", "is_proved"),
    [
        (nx.ladder_graph(4), 0.01, (0.999999, 1.000001), True),
        (LADDER, 0.1, (0.5, 1.5), False),
        (LADDER, 1e-6, (0, 2), False),
    ],
)
def test_a_wrong_figure_is_noticed(graph, chance, factors, is_proved):
    found = lc.risk(graph, edge_probability=chance, sources=0, tolerance=0.02)
    checked = lc.verify(graph, found)
    assert (checked.complete, "NOT PROVED" in str(checked)) == (is_proved, not is_proved)
    for factor in factors:
        for words, wrong in (
            ("probability", changed(found, probability=scaled(found.probability, factor))),
            ("expected loss", changed(found, expected_loss=scaled(found.expected_loss, factor))),
            ("unavailabilit", with_vertex(found, 3, factor)),
        ):
            with pytest.raises(lc.VerificationError, match=words):
                lc.verify(graph, wrong)


def test_a_wrong_figure_from_samples_is_noticed(monkeypatch):
    monkeypatch.setattr(assessment, "MOST_COST", -1)
    found = lc.risk(LADDER, edge_probability=0.1, sources=0, importance={29: 1}, tolerance=0.05)
    assert (found.expected_loss.confidence, lc.verify(LADDER, found).complete) == (0.99, False)
    for factor in (0.5, 1.5):
        with pytest.raises(lc.VerificationError, match="one seed in 100"):
            lc.verify(LADDER, changed(found, expected_loss=scaled(found.expected_loss, factor)))
        with pytest.raises(lc.VerificationError, match="unavailability of 29"):
            lc.verify(LADDER, with_vertex(found, 29, factor))


def test_a_result_that_had_no_time_claims_nothing_wrong():
    assert not lc.verify(WIDE, lc.risk(WIDE, edge_probability=0.5, time_limit=0)).complete


def test_exact_figures_must_agree_more_closely_than_samples_can_tell():
    found = lc.risk(LADDER, edge_probability=0.1, sources=0)
    with pytest.raises(lc.VerificationError, match="add up"):
        lc.verify(LADDER, with_vertex(found, 3, 1.001))


def test_an_all_clear_is_noticed_where_no_sample_has_a_loss():
    found = lc.risk(WIDE, edge_probability=1e-4, tolerance=0.1)
    with pytest.raises(lc.VerificationError, match="probability"):
        lc.verify(WIDE, changed(found, probability=scaled(found.probability, 0)))


def test_a_wrong_saving_is_noticed():
    found = lc.risk(path := nx.path_graph(4), edge_probability=0.1, sources=0)
    with pytest.raises(lc.VerificationError, match="protecting 0-1 saves"):
        lc.verify(path, changed(found, _saved=found._saved * 1.001))


def test_the_graph_may_come_in_another_order_but_not_with_other_edges():
    pairs = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "b")]
    found = lc.risk(pairs, edge_probability=[0.1, 0.2, 0.3, 0.4])
    assert lc.verify(pairs[::-1], found).complete
    for other in ([*pairs, ("a", "c")], [*pairs[:3], ("a", "d")]):
        with pytest.raises(lc.VerificationError, match="edges"):
            lc.verify(other, found)


@pytest.mark.parametrize("graph", [nx.cycle_graph(5), LADDER])
def test_an_unavailability_that_is_too_low_cannot_hide_under_its_upper_figure(graph):
    found = lc.risk(graph, edge_probability=0.01, sources=0)
    with pytest.raises(lc.VerificationError, match="unavailability of 3 "):
        lc.verify(graph, changed(found, _down=found._down * (np.arange(len(graph)) != 3)))


def test_unavailabilities_from_samples_do_not_pass_for_exact_where_nothing_is_lost():
    ring, odds = nx.cycle_graph(30), {"edge_probability": 0.01, "vertex_probability": 0.01}
    found = lc.risk(ring, **odds, importance={0: 1}, count_failed=False)
    assert (found.probability.exact, found.expected_loss.high, found.exact) == (True, 0, False)
    assert found.within_tolerance
    assert not lc.verify(ring, found).complete
