"""The argument `groups`, in all its forms."""

import json
import pickle

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import leancut as lc
from leancut._subjects.failures.jobs.model import with_model

LINKS = pd.DataFrame(
    {
        "from": list("ssab"),
        "to": list("abtt"),
        "name": ["L1", "L2", "L3", "L4"],
        "duct": ["D1", "D1;D2", None, "D2"],
    }
)
DUCTS = {"D1": ["as", "bs"], "D2": ["bs", "bt"]}


def groups_of(g, given):
    graph, model = with_model(g, groups=given)
    rows = model.groups.rows(graph)
    return {
        name: sorted("".join(sorted(pair)) for pair in graph.names.pairs(graph.edges[rows[i]]))
        for i, name in enumerate(model.groups.names)
    }


@pytest.mark.parametrize(
    "given",
    [
        {"D1": [("s", "a"), ("b", "s")], "D2": {("s", "b"), ("t", "b")}},
        {"D1": ["L1", "L2", "L1"], "D2": [("b", "s"), "L4"]},
        {"D1": [True, True, False, False], "D2": LINKS.name.isin(["L2", "L4"])},
        {"D1": np.array([["s", "a"], ["s", "b"]]), "D2": [("s", "b", "L2"), ("t", "b", "L4")]},
        pd.Series({"D1": ["L1", "L2"], "D2": ["L2", "L4"]}),
        LINKS.duct,
        LINKS.set_index("name").duct,
        LINKS.set_index("name").duct[::-1],
        {"D1": LINKS.set_index("name")["from"][::-1] == "s", "D2": ["L2", "L4"]},
        [["D1"], ["D1", "D2"], [], "D2"],
        LINKS[["duct", "from", "to"]],
        LINKS[["name", "duct"]],
    ],
)
def test_the_forms(given):
    assert groups_of(lc.Graph(LINKS, label="name"), given) == DUCTS


def test_a_column_of_any_source(tmp_path):
    objects = nx.from_pandas_edgelist(LINKS.fillna(""), "from", "to", True)
    LINKS.to_csv(tmp_path / "l.csv", index=False)
    LINKS.assign(duct=LINKS.duct.str.split(";")).to_parquet(tmp_path / "l.parquet")
    LINKS.to_excel(tmp_path / "l.xlsx", index=False)
    nx.write_graphml(objects, tmp_path / "l.graphml")
    objects.edges["s", "b"]["duct"] = ["D1", "D2"]
    (tmp_path / "l.json").write_text(json.dumps(nx.node_link_data(objects, edges="links")))
    kept = lc.Graph(LINKS, edge_attributes="duct")
    assert kept.edge_attributes == {"duct": ("D1", "D1;D2", None, "D2")}
    kept.save(tmp_path / "l.leancut")
    sources = [LINKS, objects, ig.Graph.DataFrame(LINKS, False, use_vids=False), kept]
    sources += [pickle.loads(pickle.dumps(kept)), [LINKS[:2], LINKS[2:]], *tmp_path.iterdir()]
    for source in sources:
        assert groups_of(source, "duct") == DUCTS
    assert groups_of(tmp_path / "l.csv", "Duct") == groups_of(kept, "Duct") == DUCTS


@pytest.mark.parametrize(
    "cell", ["D1; D2", "d1,d2", "D1|D2;", "D1 D2", "D1 / D2", "['D1', 'D2']", "D1 and D2;D1"]
)
@pytest.mark.parametrize("blank", ["", " ", "NA", "-", "[]"])
def test_cells_as_people_write_them(tmp_path, cell, blank):
    LINKS.assign(duct=["D1", cell, blank, " D2"]).to_csv(path := tmp_path / "l.csv", index=False)
    found = groups_of(path, "duct")
    assert {name.upper(): edges for name, edges in found.items()} == DUCTS


def test_names_with_blanks_and_numbers(tmp_path):
    named = groups_of(LINKS.assign(duct=["Duct 1", "duct  1", "1.1", "1.10"]), "duct")
    assert named == {"Duct 1": ["as", "bs"], "1.1": ["at"], "1.10": ["bt"]}
    (numbered := LINKS.assign(duct=[7, 7, None, 3])).to_csv(tmp_path / "l.csv")
    for source in (numbered, tmp_path / "l.csv"):
        assert groups_of(source, "duct") == {3: ["bt"], 7: ["as", "bs"]}


def test_a_column_tells_parallel_edges_apart_and_follows_its_rows(tmp_path):
    (path := tmp_path / "l.csv").write_text(
        "from,to,duct,n,active\na,a,D0,1,1\na,b,D1,2,1\na,b,D2,1,1\nb,c,D3,1,0\n"
    )
    graph = lc.read_graph(path, copies="n", edge_attributes="duct")
    assert groups_of(graph, "duct") == {"D1": ["ab", "ab"], "D2": ["ab"]}
    assert groups_of(graph, {"all": [("b", "a")]}) == {"all": ["ab"] * 3}


@pytest.mark.parametrize(
    "content",
    [
        "group,from,to\nD1,s,a\nD1,s,b\nD2,b,s\nD2,b,t\n",
        "From;To;Duct\ns;a;D1\ns;b;D1,D2\na;t;\nb;t;d2\n",
        "D1\tL1\nD1\tL2\nD2\tL2\nD2\tL4\n",
        "link,group,km\nL1,D1,1\nL2,D1;D2,2\nL4,D2,3\n",
        "s a D1\ns b D1\ns b D2\nb t D2\n",
    ],
)
def test_a_table_of_their_own(tmp_path, content):
    (path := tmp_path / "ducts.csv").write_text(content)
    assert groups_of(lc.Graph(LINKS, label="name"), str(path)) == DUCTS


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"D1": [("s", "t")]}, "the group 'D1': the graph has no edge between 's' and 't'"),
        ({"D1": [("s", "x")]}, "the group 'D1': the end 'x'"),
        ({"D1": ("s", "a")}, r"one edge is written \[\(u, v\)\]"),
        ({"D1": [("s", "a", 5)]}, "has the label or key 5"),
        ({"D1": [True]}, "the group 'D1' has 1 marks, for 4 edges"),
        ({"D1": 3}, "must be a collection of pairs or labels"),
        ({("s", "a"): "D1"}, "looks like an edge"),
        ({1: [], "1": []}, "the same name"),
        ({None: []}, "a string or a number"),
        ([[("s", "a")]], "pass a dict"),
        (["D1"], "has 1 cells, for 4 edges"),
        ([None] * 4, "names no group"),
        ("duct", "edge_attributes='duct'"),
        (5, "must map names to edges"),
        (LINKS[["from", "to"]].assign(duct=["D1", None, "D2", None]), "repeat its name"),
        (LINKS, "expected GROUP FROM TO"),
    ],
)
def test_refusals(given, message):
    with pytest.raises(lc.LeancutError, match=message):
        with_model(lc.Graph(LINKS), groups=given)


def test_a_key_alone_is_no_edge_number():
    graph = nx.MultiGraph(["ab", "ab", "bc"])
    assert groups_of(graph, {"A": [("b", "a", 1)]}) == {"A": ["ab"]}
    with pytest.raises(lc.InputError, match="0 is neither"):
        groups_of(graph, {"A": [0]})


def test_a_file_gives_both_importance_and_sources(tmp_path):
    graph = nx.path_graph("abc")
    graph.nodes["a"]["plant"], graph.nodes["c"]["load"] = True, 5
    nx.write_graphml(graph, path := tmp_path / "g.graphml")
    assert lc.worst_failure(path, 1, importance="load", sources="plant").loss == 5


def test_a_key_picks_one_of_two_opposite_arcs():
    streets = nx.MultiDiGraph()
    streets.add_edges_from(["ab", "ba"], oneway=True, osmid=1)
    for arc, loss in ((("a", "b", 0), 0), (("b", "a", 0), 1)):
        model = {"sources": "a", "direction": "from", "protected_edges": [arc]}
        assert lc.worst_failure(streets, 1, **model).loss == loss
