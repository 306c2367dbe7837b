"""Failures and repair answer the question that was asked."""

import json

import networkx as nx
import pytest

import leancut as lc

LINES = "from,to,MW\nDam,City,500\nCity,Port,300\nPort,Dam,300\nPort,Smelter,400\n"
CASE = """function mpc = small
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
1 3 0 0 0 0 1 1 0 230 1 1.1 0.9;
2 1 50 0 0 0 1 1 0 230 1 1.1 0.9;
3 2 30 0 0 0 1 1 0 230 1 1.1 0.9;
4 1 -20 0 0 0 1 1 0 230 1 1.1 0.9;
5 4 99 0 0 0 1 1 0 230 1 1.1 0.9;
];
mpc.gen = [1 80 0 0 0 1 100 1 200 0; 3 10 0 0 0 1 100 0 40 0];
mpc.branch = [
1 2 0 0.1 0 0 0 0 0 0 1 -360 360;
2 3 0 0.1 0 100 0 0 0 0 1 -360 360;
1 4 0 0.1 0 100 0 0 0 0 1 -360 360;
];
"""


@pytest.fixture
def file(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


def test_a_capacity_is_no_number_of_lines(file):
    grid = lc.read_graph(file("lines.csv", LINES), weight="MW")
    assert lc.worst_failure(grid, 1).lost == {"Smelter"}
    assert lc.FailureOracle(grid, 2).lost(edges=[("Port", "Smelter")]) == {"Smelter"}
    assert lc.augment(grid, 2).cost == 1
    assert lc.minimum_cut(grid, "Dam", "Smelter").size == 400


def test_an_unlimited_line_can_fail(file):
    case = lc.read_graph(file("small.m", CASE), weight="rateA")
    assert lc.worst_failure(case, 1).edges == [(1, 2)]
    assert lc.augment(case, 2).edges == [(3, 4)]
    assert "One failed link can cut off 2 of the 4 nodes" in lc.report(case, 2)


def test_copies_are_asked_for(file):
    cables = lc.read_graph(file("c.csv", "from,to,fibres\na,b,2\nb,c,1\n"), copies="fibres")
    assert lc.worst_failure(cables, 1, sources="a").lost == {"c"}


def test_what_is_protected_cannot_fail():
    path = [("a", "b"), ("b", "c"), ("c", "d")]
    assert lc.worst_failure(path, 1, sources="a", protected_edges=[("a", "b")]).loss == 2
    assert lc.worst_failure(path, 1, sources="a", remove="vertices", protected=["b"]).loss == 1


def test_an_unlisted_vertex_counts_nothing():
    tree = [("s", "town"), ("s", "x"), ("x", "y"), ("y", "z")]
    worst = lc.worst_failure(tree, 1, sources="s", importance={"town": 0.4})
    assert (worst.edges, worst.loss) == ([("s", "town")], 0.4)


def test_a_failed_site_loses_its_own_load():
    ring = [("s", "big"), ("s", "x"), ("big", "x"), ("x", "leaf")]
    asked = {"remove": "vertices", "sources": "s", "importance": {"big": 100, "x": 1, "leaf": 1}}
    assert lc.worst_failure(ring, 1, **asked).loss == 100
    assert lc.worst_failure(ring, 1, count_failed=False, **asked).loss == 1


def test_one_of_several_sources_can_fail():
    plants = [("p", "q"), ("q", "a"), ("q", "b"), ("a", "b")]
    assert lc.worst_failure(plants, 1, remove="vertices", sources=["p", "q"]).lost == {"a", "b"}
    assert lc.FailureOracle(plants, 3, sources=["p", "q"]).lost(vertices=["p", "q"]) == {"a", "b"}


@pytest.mark.parametrize("flags", ["", "--weight rateA"])
def test_a_case_knows_its_demand_and_supply(file, run, flags):
    assert lc.read_graph(case := file("small.m", CASE)).n == 4
    model = "--importance-attribute demand --sources-attribute supply"
    assert json.loads(run(f"worst {case} -j 1 {model} {flags} --json").out)["loss"] == 80


def test_longitudes_are_not_kilometres(tmp_path):
    G = nx.Graph([("a", "b")])
    G.add_nodes_from(
        [("a", {"Longitude": 10.0, "Latitude": 60.0}), ("b", {"Longitude": 11.0, "Latitude": 60.0})]
    )
    nx.write_graphml(G, tmp_path / "g.graphml")
    for graph in (lc.read_graph(tmp_path / "g.graphml"), lc.Graph(G)):
        assert lc.near_pairs(graph, 1)[1][0] == pytest.approx(55.6, rel=0.01)


def test_exact_means_exact():
    offers = [(0, 2), (2, 4), (2, 4), (1, 4)]
    plan = lc.augment(
        [(0, 1), (1, 2), (2, 3), (3, 4)], 2, candidates=offers, costs=[10**12, 3, 2, 5]
    )
    assert plan.cost == plan.lower_bound == 10**12 + 2


def test_more_failures_never_lose_less():
    grid = nx.grid_2d_graph(45, 45)
    assert lc.worst_failure(grid, 45, remove="vertices", time_limit=5).loss >= 900


def test_weights_in_a_dict_are_not_dropped():
    assert lc.edge_connectivity({("a", "b"): 5, ("b", "c"): 7}) == 5
