"""Version 5 of the saved format: groups, one-way edges, and the results that came with them."""

import pickle
from pathlib import Path

import pytest
from test_saved import assert_damage_is_refused_or_harmless
from test_version_2 import version_of

import leancut as lc

V5 = Path(__file__).parent / "v5"
GRAPH = lc.Graph(
    [("s", "a"), ("s", "a"), ("a", "<b>"), ("<b>", "s"), ("<b>", (1, 2)), ((1, 2), "a")],
    label=["L1", "L2", "L3", "L4", "L5", "L6"],
    one_way=[True, False, False, False, True, True],
)
MODEL = {
    "importance": {"a": 7.5, "<b>": 1, (1, 2): 2},
    "sources": "s",
    "groups": {"duct": ["L2", "L4"], 7: ["L5"]},
    "protected_edges": ["L3"],
}
OFFERS = [("s", (1, 2)), ("s", "a"), ("a", (1, 2)), ("s", "<b>"), ("s", (1, 2))]
JOBS = {
    "worst": lambda: lc.worst_failure(GRAPH, 1, remove="both", **MODEL),
    "contingencies": lambda: lc.contingencies(GRAPH, 2, remove="both", **MODEL),
    "contingency": lambda: lc.contingencies(GRAPH, 2, direction="from", **MODEL)[1],
    "risk": lambda: lc.risk(
        GRAPH, edge_probability=0.25, vertex_probability=0.125, group_probability=0.5, **MODEL
    ),
    "plan": lambda: lc.augment(
        GRAPH, 3, candidates=OFFERS, costs=[1, 2, 4.5, 8, 16], budget=[2, 40], **MODEL
    ),
}
every_job = pytest.mark.parametrize("name", JOBS)


def answers(result):
    return repr(result), result._repr_html_(), result.to_pandas().to_csv(), result.summary()


@every_job
def test_files_of_version_5_open_in_every_later_release(name):
    loaded = lc.load(path := V5 / f"{name}.leancut")
    assert (version_of(path), answers(loaded)) == (5, answers(JOBS[name]()))
    assert lc.verify(GRAPH, loaded).complete == (name != "plan")  # a budget rests on the solver


def test_a_map_of_version_5_opens_whole():
    town = lc.load(V5 / "map.leancut")
    assert town.shapes[0].tolist() == [[10, 60], [10.5, 60.5], [11, 60]]
    assert (town.lengths.tolist(), town.one_way.tolist()) == ([1.5, 0.25], [False, True])
    assert (town.edge_captions, town.crs) == (("Bow", "Quay"), "epsg:4326")


@every_job
def test_round_trips_after_use(name, tmp_path):
    expected = answers(result := JOBS[name]())
    result.save(tmp_path / "a")
    assert (
        answers(lc.load(tmp_path / "a")) == answers(pickle.loads(pickle.dumps(result))) == expected
    )
    assert "<b>" not in result._repr_html_()


@every_job
def test_damage_is_refused_or_harmless(name, tmp_path):
    def use(loaded):
        answers(loaded)
        lc.verify(GRAPH, loaded)

    assert_damage_is_refused_or_harmless(V5 / f"{name}.leancut", tmp_path / "a", 80, answers, use)
