"""The formats of water, roads, fibre and power."""

import json
import sys
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import leancut as lc
from format_samples import pairs, read, refusal

WATER = """[TITLE]
[draft] A village
[JUNCTIONS]
 A   0  5
 B   0  1  school ; a comment
 "C 1"  0  99
[RESERVOIRS]
 R 50
[pipes]
 P1 R A 1000 8 100 0 Open
 P2 A R 500 8 100 CV
 P3 A B 10 8 100 Closed
 P4 B "C 1" 10 8 100 0 Open
 P5 "C 1" A 10 8 100 0 Closed
[PUMPS]
 U1 R B POWER 5
[STATUS]
 P3 Open
 P4 Closed
 U1 Closed
[DEMANDS]
 "C 1" 2
 "C 1" 1 school
[PATTERNS]
 school 10
 school 30
[OPTIONS]
 Units LPS
 Demand Multiplier 2
[COORDINATES]
 R 0 0
 A 4 0
[VERTICES]
 P2 3 1
 P2 1 1
[END]
Not read.
"""
ROADS = """<NUMBER OF ZONES> 2
<NUMBER OF NODES> 4
<NUMBER OF LINKS> 4
<END OF METADATA>
~\tinit_node\tterm_node\tcapacity\tlanes\t;
\t1\t2\t900\t1\t;
\t2\t1\t800\t1\t;
\t3\t2\t700\t2;
\t1\t3\t600\t1
"""
FIBRE = """?SNDlib native format; type: network; version: 1.0
META (
  unit = MBITPERSEC
  origin = us :)
)
NODES (
  P ( 10.5 60 ) # a comment
  Q ( 10.5 61 )
)
LINKS (
  K1 ( P Q ) 40 0 0 0 ( 10 1 )
  K2 ( Q P ) 10 0 0 0 ( )
)
DEMANDS (
  D ( P Q ) 1 2.5 UNLIMITED
)
ADMISSIBLE_PATHS (
  D (
    X ( K1 )
  )
)
"""
POINT = '{"coordinates": [%d, 1], "type": "Point"}'
GRID = {
    "bus": {
        "name": ["Dam", "Mill", None, "Port", "Old"],
        "in_service": [True, True, True, True, False],
        "geo": [POINT % x for x in range(5)],
    },
    "line": {
        "name": ["North", None, None, None],
        "from_bus": [0, 1, 0, 3],
        "to_bus": [1, 2, 3, 4],
        "length_km": [2.5, 1, 1, 1],
        "parallel": [2, 1, 1, 1],
        "in_service": [True, True, False, True],
    },
    "trafo3w": {"hv_bus": [1], "mv_bus": [2], "lv_bus": [3]},
    "switch": {
        "bus": [1, 3, 2, 0],
        "element": [1, 0, 3, 2],
        "et": ["l", "t3", "b", "b"],
        "closed": [False, False, True, False],
    },
    "load": {"bus": [3, 3, 2, 1], "p_mw": [4, 1, -2, 9], "scaling": [0.5, 1, 1, 1]}
    | {"in_service": [True, True, True, False]},
    "ext_grid": {"bus": [0], "max_p_mw": [np.nan]},
    "gen": {"bus": [1], "p_mw": [1.0], "max_p_mw": [6.0]},
    "sgen": {"bus": [3], "p_mw": [0.1]},
}


def grid_json(**changed):
    tables = {
        name: {"_module": "no_such_module", "_object": pd.DataFrame(table).to_json(orient="split")}
        for name, table in (GRID | changed).items()
    }
    return json.dumps({"_class": "pandapowerNet", "_object": tables})


def test_water(tmp_path):
    graph = read(tmp_path, "w", WATER)
    assert (list(graph.names), graph.labels) == (["A", "B", "C 1", "R"], ["P1", "P2", "P3", "U1"])
    assert graph.attributes == {"demand": ("10", "40", "44", "0"), "supply": ("0", "0", "0", "inf")}
    assert (graph.unit, graph.one_way, graph.geographic) == ("L/s", None, None)
    assert graph.shapes[1].tolist() == [[4, 0], [3, 1], [1, 1], [0, 0]]
    np.testing.assert_allclose(graph.lengths, [1, 0.5, 0.01, np.nan])
    assert read(tmp_path, "w", WATER.replace("LPS", "gpm")).lengths[0] == pytest.approx(0.3048)
    assert read(tmp_path, "w", WATER, where={}).m == 6
    assert read(tmp_path, "w", WATER, one_way="check_valve").one_way.tolist() == [0, 1, 0, 0]
    assert read(tmp_path, "w", WATER.replace("P4 Closed", "P1 P4 Closed")).labels == ["U1"]


def test_roads(tmp_path):
    (tmp_path / "a_Nodes.tntp").write_text("Node X Y ;\n1 0 5 ;\n2 1 5 ;\n")
    (tmp_path / "a_trips.tntp").write_text("<NUMBER OF ZONES> 2\nOrigin 1\n 1 : 0; 2 : 7.5;\n")
    graph = read(tmp_path, "a_net.tntp", ROADS, weight=True, attributes="demand")
    assert graph.names.pairs(graph.edges) == [(1, 2), (3, 2), (1, 3)]
    assert (graph.one_way.tolist(), graph.weights.tolist()) == ([0, 1, 1], [900, 700, 600])
    assert (graph.positions[1].tolist(), graph.attributes["demand"]) == ([1, 5], ("7.5", "0", "0"))
    assert read(tmp_path, "b", ROADS, one_way=False).one_way is None
    assert read(tmp_path, "b", ROADS, copies="lanes").m == 4


def test_fibre(tmp_path):
    graph = read(tmp_path, "f.txt", FIBRE, weight=True)
    assert (graph.labels, graph.weights.tolist(), graph.unit) == (["K1", "K2"], [40, 10], "Mbit/s")
    assert graph.attributes == {"demand": ("2.5", "2.5")}
    assert graph.lengths[0] == pytest.approx(111.2, abs=0.1)
    assert "two_way=True" in graph.notes[1]
    assert read(tmp_path, "f.txt", FIBRE, two_way=True).m == 1
    assert read(tmp_path, "f.txt", FIBRE.replace("10.5", "10")).geographic is None


@pytest.mark.parametrize("as_object", [False, True])
def test_power(as_object, tmp_path, monkeypatch):
    kind = type("pandapowerNet", (dict,), {})
    monkeypatch.setitem(sys.modules, "pandapower.auxiliary", SimpleNamespace(pandapowerNet=kind))
    net = kind({name: pd.DataFrame(table) for name, table in GRID.items()})
    graph = lc.Graph(net) if as_object else read(tmp_path, "p.json", grid_json())
    assert pairs(graph) == [(0, 1), (0, 1), (1, 2), (2, 3)]
    assert graph.labels == ["North", "North", "trafo3w 0", "switch 2"]
    assert (graph.captions, graph.unit) == (("Dam", "Mill", "", "Port"), "MW")
    assert graph.attributes == {"demand": ("0", "0", "0", "3"), "supply": ("inf", "6", "0", "0")}
    assert (graph.positions[3].tolist(), graph.lengths[0]) == ([3, 1], 2.5)
    assert (lc.Graph(net, multigraph=False).m, lc.Graph(net, where={}).n) == (3, 5)
    assert lc.worst_failure(net, 1, importance="demand", sources="supply").loss == 3


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (WATER.replace("P1 R A", "P1 R Z"), "10: 'Z' is the id of no node"),
        (WATER.replace("P2 A", "P1 A"), "11: two links have the id 'P1'"),
        (WATER.replace("0 Open", "0 Shut"), "10: the status 'SHUT'"),
        (WATER.replace("0  5", "0  5,5"), "4: the demand '5,5' is not a number"),
        (WATER.replace("[PUMPS]", "[PUMP]"), "15: EPANET has no section '[PUMP]'"),
        (WATER.replace("LPS", "pints"), "none of EPANET's units"),
        (ROADS[:-12], "is '4', but the file has 3"),
        ("<NUMBER OF ZONES> 2\nOrigin 1\n", "_net.tntp"),
        (FIBRE[: FIBRE.index("  K2")], "LINKS does not end"),
        (FIBRE.replace("( Q P )", "( Q Z )"), "12: 'Z' is the id of no node"),
        (FIBRE.replace("network", "model"), "a model of SNDlib"),
        (grid_json(line={"from_bus": [0], "to_bus": [9]}), "the line 0 is at the bus 9"),
        (grid_json(load={"bus": [0], "p_kw": [9]}), "lacks 'p_mw'"),
    ],
    ids=lambda text: text[-20:],
)
def test_refusals(content, cause, tmp_path):
    assert cause in refusal(tmp_path, "g", content)
