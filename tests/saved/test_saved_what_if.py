"""Version 3 of the saved format: the failure oracle and its outcomes."""

import pickle
from math import inf
from pathlib import Path

import pytest
from test_saved import assert_damage_is_refused_or_harmless
from test_version_2 import version_of

import leancut as lc

V3 = Path(__file__).parent / "v3"
GRAPH = lc.Graph(
    [("a", "b"), ("b", "<c>"), ("<c>", (1, 2)), ((1, 2), "e"), ("e", "f")],
    weights=[1, 2, 1, inf, 1],
)
SCENARIOS = {
    "vertices": [["b"], [], ["e"]],
    "edges": [[], [("b", "<c>")] * 2, [("a", "b")]],
    "pairs": [("a", "f"), ("a", "b"), ("b", (1, 2))],
}
JOBS = {
    "oracle": lambda: lc.FailureOracle(GRAPH, 3, importance={"a": 7.5}),
    "oracle_with_sources": lambda: lc.FailureOracle(GRAPH, 3, sources=["a", "f"]),
    "outcomes": lambda: JOBS["oracle"]().what_if(**SCENARIOS),
}


def answers(result):
    outcomes = result.what_if(**SCENARIOS) if isinstance(result, lc.FailureOracle) else result
    tables = result.to_pandas().to_csv(), outcomes.to_arrow().to_pylist()
    return repr(result), result._repr_html_(), tables, outcomes.summary(), list(outcomes.lost)


@pytest.mark.parametrize("name", JOBS)
def test_files_of_version_3_open_in_every_later_release(name):
    loaded = lc.load(path := V3 / f"{name}.leancut")
    assert (version_of(path), answers(loaded)) == (3, answers(JOBS[name]()))
    assert lc.verify(GRAPH, loaded).complete == (name == "outcomes")


@pytest.mark.parametrize("name", JOBS)
def test_round_trips_after_use(name, tmp_path):
    expected = answers(result := JOBS[name]())
    result.save(tmp_path / "a")
    assert answers(lc.load(tmp_path / "a")) == expected
    copy = pickle.loads(pickle.dumps(result))
    assert answers(copy) == expected
    assert "<c>" not in result._repr_html_()
    with pytest.raises(AttributeError, match="immutable"):
        copy.k = 9


@pytest.mark.parametrize("name", JOBS)
def test_damage_is_refused_or_harmless(name, tmp_path):
    def use(loaded):
        answers(loaded)
        if name == "outcomes":
            lc.verify(GRAPH, loaded)

    assert_damage_is_refused_or_harmless(V3 / f"{name}.leancut", tmp_path / "a", 80, answers, use)
