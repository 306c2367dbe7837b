"""Edges that lead only from their first end to their second."""

import pickle

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import leancut as lc
from leancut._common.arguments import as_graph
from leancut._input.streams import sieve


def streets(graph):
    """Like ["a>b", "b-c"]. The ends of a two-way edge are sorted."""
    marks = [False] * graph.m if graph.one_way is None else graph.one_way
    pairs = [list(map(str, pair)) for pair in graph.names.pairs(graph.edges)]
    return sorted(
        ">".join(pair) if mark else "-".join(sorted(pair))
        for pair, mark in zip(pairs, marks, strict=True)
    )


def test_a_mask():
    edges = np.array([(2, 1), (1, 1), (1, 0), (0, 2)])
    graph = lc.Graph(edges, one_way=[True, True, False, True])
    assert graph.edges.tolist() == [[2, 1], [1, 0], [0, 2]]
    assert graph.one_way.tolist() == [True, False, True]
    assert graph.notes == ("dropped 1 loop", "marked 2 edges as one-way")
    assert not graph.one_way.flags.writeable
    assert lc.Graph(edges, one_way=np.zeros(4, dtype=bool)).one_way is None
    assert lc.Graph(edges).one_way is None


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, ["a>b", "b-c", "b>a", "b>c", "d>c"]),
        ({"multigraph": True}, ["a>b", "b-c", "b>a", "b>c", "d>c", "d>c"]),
        ({"multigraph": False}, ["a-b", "b-c", "d>c"]),
        ({"two_way": True}, ["a>b", "b-c", "b>a", "b>c", "d>c", "d>c"]),
    ],
)
def test_merged_repeats_lead_wherever_one_of_them_did(options, expected):
    pairs = list(map(tuple, ["ab", "ba", "bc", "bc", "dc", "cd"]))
    assert streets(lc.Graph(pairs, one_way=[1, 1, 1, 0, 1, -1], **options)) == expected


def test_osmnx_marks_its_own():
    town = nx.MultiDiGraph()
    town.add_edges_from(["ab", "bc", "ca", "ac"], oneway=True, osmid=1)
    town.add_edges_from(["cd", "dc"], oneway=False, osmid=2)
    assert streets(lc.Graph(town)) == ["a>b", "a>c", "b>c", "c-d", "c>a"]
    assert streets(lc.Graph(town, one_way=False)) == ["a-b", "a-c", "a-c", "b-c", "c-d"]


def test_saved_and_pickled(tmp_path):
    graph = lc.Graph([("b", "a"), ("b", "c")], one_way=[True, False])
    graph.save(tmp_path / "g.leancut")
    copies = lc.load(tmp_path / "g.leancut"), lc.read_graph(tmp_path / "g.leancut")
    for copy in (*copies, pickle.loads(pickle.dumps(graph))):
        assert streets(copy) == ["b-c", "b>a"]


def read(tmp_path, content, name="streets.csv", **options):
    """The same, whole and as a stream."""
    (path := tmp_path / name).write_text(content)
    graph = lc.read_graph(path, **options)
    streamed = as_graph(lc.stream_edges(path, **options))
    assert streets(streamed) == streets(graph)
    assert streamed.edge_attributes == graph.edge_attributes
    return graph


@pytest.mark.parametrize("title", ["oneway", " OneWay ", "ONE_WAY", "one way", "one-way"])
@pytest.mark.parametrize(
    "marks",
    ["True False -1", "yes no reverse", "1.0 0.0 -1.0", "WAHR FALSCH -1", "F B T", "FT NA TF"],
)
def test_the_usual_column_as_people_save_it(tmp_path, title, marks):
    content = "from,to,{}\na,b,{}\nb,c, {}\nc,d,{}\nd,e,\n".format(title, *marks.split())
    assert streets(read(tmp_path, content)) == ["a>b", "b-c", "d-e", "d>c"]


def test_without_b_the_letters_are_truth_values(tmp_path):
    assert streets(read(tmp_path, "from,to,oneway\na,b,t\nb,c,f\n")) == ["a>b", "b-c"]


def test_osmnx_has_turned_its_ways_already(tmp_path):
    table = read(tmp_path, "u,v,key,osmid,oneway\n1,2,0,7,-1\n2,3,0,8,no\n")
    town = nx.MultiDiGraph([(1, 2, {"osmid": 7, "oneway": "-1"}), (2, 3, {"osmid": 8})])
    nx.write_graphml(town, tmp_path / "town.graphml")
    for graph in (table, lc.Graph(town), lc.read_graph(tmp_path / "town.graphml")):
        assert streets(graph) == ["1>2", "2-3"]


def test_an_unknown_mark(tmp_path):
    content = "from,to,oneway\na,b,yes\nb,c,north\n"
    assert "'oneway' holds 'north'" in " ".join(read(tmp_path, content).notes)
    with pytest.raises(lc.FileError, match="'oneway' holds 'north'"):
        read(tmp_path, content, one_way="oneway")


ARCS = "from,to,km\na,b,1\nb,a,1\nb,c,2\nc,b,2\nc,a,3\n"
MARKED = "from,to,oneway\na,b,yes\nb,a,yes\nb,c,no\n"


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (ARCS, {}, "a-b b-c c>a"),
        (ARCS, {"two_way": True}, "a-b b-c c>a"),
        (ARCS, {"one_way": False}, "a-b a-c b-c"),
        (ARCS, {"multigraph": False}, "a-b a-c b-c"),
        (ARCS, {"two_way": False}, "a-b a-b a-c b-c b-c"),
        (ARCS, {"copies": "km"}, "a-b b-c b-c c>a c>a c>a"),
        (ARCS + "c,b,9\n", {}, "a-b b-c c>a c>b"),
        (ARCS.replace("c,b,2", "c,b,9"), {"where": {"km": [1, 2]}}, "a-b b>c"),
        ("from,to\na,b\nb,a\nb,c\nc,b\nc,a\n", {}, "a-b a-c b-c"),
        ("from,to\na,b\nb,a\nc,a\n", {"one_way": True}, "a-b c>a"),
        ("from,to,km\na,b,1\nb,c,1\n", {}, "a-b b-c"),
        (MARKED, {}, "a>b b-c b>a"),
        (MARKED, {"multigraph": False}, "a-b b-c"),
        (MARKED, {"one_way": False}, "a-b a-b b-c"),
        (MARKED + "c,d,no\nd,e,no\n", {}, "a>b b-c b>a c-d d-e"),
        (MARKED + "c,b,no\nc,d,\n", {}, "a>b b-c b>a c>d"),
        ("from,to,valve\na,b,1\nb,a,1\nb,c,0\n", {"one_way": "Valve"}, "a>b b-c b>a"),
        ("1,2,1\n2,1,1\n2,3,0\n", {"one_way": 2}, "1>2 2-3 2>1"),
    ],
)
def test_tables(tmp_path, content, options, expected):
    assert streets(read(tmp_path, content, **options)) == expected.split()
    if content[0] == "f" and "where" not in options:
        frame = pd.read_csv(tmp_path / "streets.csv")
        frame.to_parquet(tmp_path / "streets.parquet")
        frame.to_excel(tmp_path / "streets.xlsx", index=False)
        files = (lc.read_graph(tmp_path / f"streets.{e}", **options) for e in ("parquet", "xlsx"))
        for graph in (lc.Graph(frame, **options), *files):
            assert streets(graph) == expected.split()


def test_a_reverse_may_be_in_another_file(tmp_path):
    paths = [tmp_path / "north.csv", tmp_path / "south.csv"]
    paths[0].write_text("from,to,km,duct\na,b,1,D1\nb,c,1,\n")
    paths[1].write_text("from,to,km,duct\nb,a,1,D2\n")
    graph = as_graph(lc.stream_edges(paths, edge_attributes="duct"))
    assert streets(graph) == ["a-b", "b>c"]
    assert graph.edge_attributes == {"duct": ("D1;D2", None)}


def arcs():
    graph = nx.DiGraph([("a", "b"), ("b", "a"), ("c", "b"), ("c", "d")])
    nx.set_edge_attributes(graph, {("c", "b"): True}, "valve")
    return graph


@pytest.mark.parametrize("convert", [nx.DiGraph, ig.Graph.from_networkx])
def test_a_directed_graph(convert):
    graph = convert(arcs())
    if isinstance(graph, ig.Graph):
        graph.vs["name"] = graph.vs["_nx_name"]
    assert streets(lc.Graph(graph, two_way=True)) == ["a-b", "b-c", "c-d"]
    assert streets(lc.Graph(graph, one_way=True)) == ["a-b", "c>b", "c>d"]
    assert streets(lc.Graph(graph, one_way="valve")) == ["a-b", "c-d", "c>b"]


@pytest.mark.parametrize(
    ("name", "write"),
    [("g.graphml", nx.write_graphml), ("g.gml", nx.write_gml), ("g.gexf", nx.write_gexf)],
)
def test_files_of_records(tmp_path, name, write):
    write(arcs(), path := tmp_path / name)
    assert lc.read_graph(path).one_way is None
    assert streets(lc.read_graph(path, one_way=True)) == ["a-b", "c>b", "c>d"]
    assert streets(lc.read_graph(path, one_way="valve")) == ["a-b", "c-d", "c>b"]


@pytest.mark.parametrize("weight", [None, True])
@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.mtx", "%%MatrixMarket matrix coordinate integer general\n3 3 3\n1 2 1\n2 1 1\n3 2 1\n"),
        ("g.dimacs", "p sp 3 3\na 1 2 1\na 2 1 1\na 3 2 1\n"),
        ("g.net", "*Vertices 3\n*Arcs\n3 2 1\n*Edges\n1 2 1\n"),
    ],
)
def test_files_of_numbers(tmp_path, name, content, weight):
    assert read(tmp_path, content, name, weight=weight).one_way is None
    assert streets(read(tmp_path, content, name, one_way=True, weight=weight)) == ["1-2", "3>2"]


def test_an_undirected_graph_needs_the_tail(tmp_path):
    town = nx.MultiGraph()
    town.add_nodes_from("ab")
    town.add_edge("b", "a", oneway=True)
    nx.write_graphml(town, path := tmp_path / "town.graphml")
    for graph in (lc.Graph(town), lc.read_graph(path)):
        assert graph.one_way is None
        assert "those marked 'oneway' lead both ways" in graph.notes[-1]
    with pytest.raises(lc.InputError, match="does not keep the order"):
        lc.Graph(town, one_way="oneway")
    town.edges["a", "b", 0]["from"] = "b"
    nx.write_graphml(town, path)
    assert streets(lc.Graph(town)) == streets(lc.read_graph(path)) == ["b>a"]


@pytest.mark.parametrize("seed", range(10))
def test_tables_and_graphml_give_the_same_graph_back(tmp_path, run, seed):
    rng = np.random.default_rng(seed)
    edges, mask = rng.integers(6, size=(12, 2)), rng.random(12) < 0.5
    graph = lc.Graph(edges, 7, multigraph=True, one_way=mask, label=[f"L{i}" for i in range(12)])
    assert streets(lc.Graph(graph.to_pandas())) == streets(graph)
    graph.save(saved := tmp_path / "g.leancut")
    run(f"components {saved} -k 2 -o {tmp_path / 'g.graphml'}")
    nx.write_graphml(nx.read_graphml(tmp_path / "g.graphml"), tmp_path / "again.graphml")
    for name in ("g.graphml", "again.graphml"):
        assert streets(lc.read_graph(tmp_path / name)) == streets(graph)
    assert lc.read_graph(saved, one_way=False).one_way is None


def test_cut_jobs_stay_undirected():
    ring = lc.Graph([(0, 1), (1, 2), (0, 2)], one_way=[True] * 3)
    assert len(lc.k_edge_components(ring, 2)) == 1
    assert lc.sparsify(ring, 2).one_way is None


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"one_way": [True]}, "for each of the 2 rows, but has 1"),
        ({"one_way": [0, 2]}, "holds '2'"),
        ({"one_way": {1}}, "a column, an edge attribute or a mask"),
        ({"one_way": "oneway"}, "have no attributes"),
        ({"one_way": True, "two_way": False}, "leave out two_way=False"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(lc.LeancutError, match=message):
        lc.Graph([(0, 1), (1, 2)], **options)


def test_a_symmetric_matrix_has_no_arcs(tmp_path):
    content = "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n"
    with pytest.raises(lc.FileError, match="has no arcs"):
        read(tmp_path, content, "g.mtx", one_way=True)


@pytest.mark.parametrize("is_dask", [False, True])
def test_streams_of_frames(monkeypatch, is_dask):
    monkeypatch.setattr(sieve, "EDGES_PER_PASS", 50)
    pairs = np.random.default_rng(0).permutation(list(nx.complete_graph(30).edges))
    frame = pd.DataFrame(pairs, columns=["from", "to"]).assign(km=1, valve=pairs[:, 0] % 3 - 1)
    chunks = [frame[at : at + 40] for at in range(0, len(frame), 40)]
    if is_dask:
        chunks = pytest.importorskip("dask.dataframe").from_pandas(frame, npartitions=11)
    stream = lc.EdgeStream(chunks, one_way="valve", edge_attributes="km")
    assert streets(as_graph(stream)) == streets(lc.Graph(frame, one_way="valve"))
    thinned = as_graph(stream, 2)
    assert thinned.is_thinned
    assert thinned.one_way is None
    assert thinned.edge_attributes == {"km": ("1",) * thinned.m}
