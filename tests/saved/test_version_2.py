"""Version 2 of the saved format: real numbers, and cuts between sets."""

import json
import zipfile
from math import inf
from pathlib import Path

import pytest

import leancut as lc

V2 = Path(__file__).parent / "v2"
RING = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")]
GRID = lc.Graph(RING, weights=[0.1, inf, 1 / 3, 0.2])
JOBS = {
    "graph": lambda: GRID,
    "tree": lambda: lc.gomory_hu_tree(GRID, 0.4),
    "partition": lambda: lc.k_edge_components(GRID, 0.35),
    "paths": lambda: lc.disjoint_paths(GRID, "a", "c"),
    "edge_cut": lambda: lc.minimum_cut(GRID, ["a", "d"], "c"),
    "vertex_cut": lambda: lc.minimum_cut(
        GRID, "a", "c", remove="vertices", vertex_weights={"b": 2}
    ),
}


def version_of(path):
    with zipfile.ZipFile(path) as archive:
        return json.loads(archive.read("leancut.json"))["version"]


@pytest.mark.parametrize("name", JOBS)
def test_files_of_version_2_open_in_every_later_release(name):
    loaded, fresh = lc.load(path := V2 / f"{name}.leancut"), JOBS[name]()
    assert (version_of(path), repr(loaded)) == (2, repr(fresh))
    assert loaded.to_pandas().equals(fresh.to_pandas())
    assert name == "graph" or lc.verify(GRID, loaded).complete


def test_a_file_states_the_oldest_version_that_holds_it(tmp_path):
    whole = lc.Graph(RING, weights=[1, 2, 3, 4])
    for k, version in [(4, 1), (4.5, 2)]:
        lc.gomory_hu_tree(whole, k).save(tmp_path / "tree")
        assert version_of(tmp_path / "tree") == version
    (tmp_path / "g.csv").write_text("from,to,line\na,a,L1\na,b,L2\n")
    for label, version, labels in [(None, 1, [1]), ("line", 2, ["L2"])]:
        lc.read_graph(tmp_path / "g.csv", label=label).save(tmp_path / "graph")
        assert (version_of(tmp_path / "graph"), lc.load(tmp_path / "graph").labels) == (
            version,
            labels,
        )
