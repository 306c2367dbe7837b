"""Version 3 of the saved format: worst failures, and the attributes of vertices."""

import pickle
from pathlib import Path

import pytest
from test_saved import assert_damage_is_refused_or_harmless
from test_saved_what_if import GRAPH, V3
from test_version_2 import version_of

import leancut as lc

CASE = Path(__file__).parents[2] / "examples" / "grid.m"
JOBS = {
    "failed_edges": lambda: lc.worst_failure(GRAPH, 2, importance={"a": 7.5}, sources=["f"]),
    "failed_vertices": lambda: lc.worst_failure(GRAPH, 1, remove="vertices", sources="a"),
    "attributes": lambda: lc.read_graph(CASE, attributes=["Pd", "type"]),
}
every_job = pytest.mark.parametrize("name", JOBS)


def answers(result):
    if isinstance(result, lc.Graph):
        return result.attributes, result.to_pandas().to_csv()
    texts = result.to_pandas().to_csv(), result._repr_html_(), result.summary()
    return texts, result.j, result.loss, result.upper_bound, result.stakes.sources.tolist()


def test_files_of_version_3_open_in_every_later_release():
    paths = [V3 / f"{name}.leancut" for name in JOBS]
    edges, vertices, graph = map(lc.load, paths)
    assert list(map(version_of, paths)) == [3, 3, 3]
    assert (edges.edges, edges.loss) == ([("e", "f")], 11.5)
    assert (vertices.vertices, vertices.lost) == ({"b"}, {"<c>", (1, 2), "e", "f"})
    assert lc.verify(GRAPH, edges).complete
    assert graph.attributes["Pd"] == ("0", "80", "60", "500", "150", "300")


@every_job
def test_round_trips(name, tmp_path):
    expected = answers(result := JOBS[name]())
    result.save(tmp_path / "a")
    assert answers(lc.load(tmp_path / "a")) == expected
    assert answers(pickle.loads(pickle.dumps(result))) == expected


def test_an_open_bound_is_kept(tmp_path):
    ring = [(v, (v + step) % 3_000) for v in range(3_000) for step in (1, 55)]
    (hasty := lc.worst_failure(ring, 30, time_limit=0)).save(tmp_path / "a")
    loaded = lc.load(tmp_path / "a")
    assert (loaded.exact, loaded.upper_bound) == (False, hasty.upper_bound)


@every_job
def test_damage_is_refused_or_harmless(name, tmp_path):
    def use(loaded):
        if isinstance(loaded, lc.Failure):
            loaded.summary()
            lc.verify(GRAPH, loaded)

    assert_damage_is_refused_or_harmless(V3 / f"{name}.leancut", tmp_path / "a", 80, answers, use)
