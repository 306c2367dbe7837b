"""Which rows are one edge: repeats, arcs and their reverses, and labels."""

import json
import pickle
import random
from collections import Counter
from pathlib import Path

import dask.dataframe as dd
import igraph
import networkx as nx
import pandas as pd
import pytest
import rustworkx as rx
from scipy import sparse

import leancut as lc
from leancut._input.streams import sieve

LINES = "line,bus0,bus1,MW\nL7,A,B,500\n=L8,A,B,500\nL1,B,C,900\nL1,C,B,900\nL2,C,B,400\n"


def pairs(graph):
    return sorted(tuple(sorted(pair)) for pair in graph.names.pairs(graph.edges))


def arcs_of(seed, count=40):
    rng = random.Random(seed)
    return [(rng.randrange(6), rng.randrange(6)) for _ in range(rng.randint(1, count))]


def expected_pairs(arcs):
    counts = Counter(arc for arc in arcs if arc[0] != arc[1])
    either = counts | Counter({(v, u): count for (u, v), count in counts.items()})
    return sorted(pair for pair in either.elements() if pair[0] < pair[1])


def streets():
    """A two-way street, a crescent beside it, and two one-way roads between the same corners."""
    graph = nx.MultiDiGraph(created_with="OSMnx 2.0.0")
    graph.add_nodes_from((v, {"x": float(v), "y": 50.0 + v}) for v in (1, 2, 3))
    for osmid, length in [(10, 80.5), (11, 120.0)]:
        graph.add_edges_from([(1, 2), (2, 1)], osmid=osmid, oneway=False, length=length)
    graph.add_edge(2, 3, osmid=12, oneway=True, length=30.0)
    graph.add_edge(3, 2, osmid=13, oneway=True, length=31.0)
    return graph


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("lines.csv").write_text(LINES)


@pytest.mark.parametrize("seed", range(25))
def test_two_way_gives_the_larger_of_the_two_directions(seed, folder):
    arcs = arcs_of(seed)
    frame, payloads = pd.DataFrame(arcs, columns=["source", "target"]), rx.PyDiGraph()
    payloads.extend_from_edge_list(arcs)
    directed = igraph.Graph(edges=arcs, directed=True)
    for source in (arcs, frame, nx.MultiDiGraph(arcs), directed, payloads):
        assert pairs(lc.Graph(source, two_way=True)) == expected_pairs(arcs)
    frame.to_csv("g.csv", index=False)
    frame.to_parquet("g.parquet")
    nx.write_graphml(nx.MultiDiGraph(arcs), "g.graphml")
    for name in ("g.csv", "g.parquet", "g.graphml"):
        assert pairs(lc.read_graph(name, two_way=True)) == expected_pairs(arcs)
    assert pairs(lc.Graph(arcs, two_way=True, multigraph=False)) == pairs(lc.Graph(arcs))
    assert pairs(lc.Graph(arcs, two_way=True, label=range(len(arcs)))) == expected_pairs(arcs)


@pytest.mark.parametrize("seed", range(25))
def test_a_stream_pairs_arcs_and_counts_rows_across_its_chunks(seed, monkeypatch):
    monkeypatch.setattr(sieve, "EDGES_PER_PASS", 1)
    rows = pd.DataFrame([*arcs_of(seed, 300), (0, 9), (9, 0), (9, 1)], columns=["from", "to"])
    rows = rows.sample(frac=1, random_state=seed).reset_index(drop=True)
    rows["line"] = [f"L{i % 7}" for i in rows.index]
    for options in (
        {"two_way": True},
        {"label": "line", "multigraph": False},
        {"multigraph": True},
    ):
        chunks = [rows[at : at + 9] for at in range(0, len(rows), 9)]
        for source in (chunks, dd.from_pandas(rows, 5))[: 1 + (seed < 3)]:
            tree = lc.gomory_hu_tree(lc.EdgeStream(source, **options), 4)
            assert lc.verify(lc.Graph(rows, **options), tree).complete
            kept = tree.graph
            for (u, v), label in zip(kept.names.pairs(kept.edges), kept.labels, strict=True):
                named = rows[rows.line == label] if "label" in options else rows.iloc[[label]]
                assert (u, v) in zip(named["from"], named["to"], strict=True)


def test_paired_arcs_keep_the_larger_weight():
    graph = lc.Graph(
        [(0, 1), (0, 1), (1, 0), (1, 2), (2, 1)], weights=[5, 9, 9, 2, 3], two_way=True
    )
    assert graph.weights.tolist() == [5, 9, 3]
    assert graph.notes == ("paired 2 arcs with a reverse", "kept the larger weight of 1 such pair")
    arcs = nx.MultiDiGraph([(0, 1, {"w": 1}), (0, 1, {"w": 1}), (1, 0, {"w": 2})])
    assert lc.Graph(arcs, weights="w", two_way=True, multigraph=False).weights.tolist() == [2]
    matrix = sparse.csr_array([[0, 4, 0], [1, 0, 0], [0, 2, 0]])
    assert lc.Graph(matrix, weights=True, two_way=True).weights.tolist() == [4, 2]


def test_undirected_edges_never_pair(folder):
    Path("g.net").write_text("*Vertices 3\n*Edges\n1 2\n2 1\n*Arcs\n2 3\n3 2\n")
    assert pairs(lc.read_graph("g.net", two_way=True)) == [(1, 2), (1, 2), (2, 3)]
    ring = rx.PyGraph()
    ring.extend_from_edge_list([(0, 1), (1, 0)])
    assert lc.Graph(ring, two_way=True).m == 2


def test_streets_from_osmnx(folder):
    nx.write_graphml(streets(), "town.graphml")
    table = nx.to_pandas_edgelist(streets(), "u", "v")
    table.to_csv("town.csv", index=False)
    table.to_parquet("town.parquet")
    for graph in (
        lc.Graph(streets(), weights="length", label="osmid"),
        lc.Graph(table.set_index(["u", "v"]), weights="length", label="osmid"),
        *(
            lc.read_graph(f"town.{ending}", weight="length", label="osmid")
            for ending in ("graphml", "csv", "parquet")
        ),
    ):
        assert (graph.labels, graph.weights.tolist()) == ([10, 11, 12, 13], [80.5, 120, 30, 31])
    assert lc.Graph(streets()).positions.tolist() == [[1, 51], [2, 52], [3, 53]]
    assert lc.read_graph("town.graphml").m == lc.read_graph("town.graphml", multigraph=True).m == 4
    assert lc.read_graph("town.graphml", two_way=False).m == 6
    assert lc.sparsify(lc.stream_edges("town.graphml", two_way=True), 9).m == 4
    with pytest.raises(lc.InputTypeError, match="two_way=True"):
        lc.Graph(nx.DiGraph([(1, 2)]))


def test_labels_tell_parallel_edges_apart(folder):
    graph = lc.read_graph("lines.csv", weight="MW", label="line")
    assert (graph.labels, graph.multigraph) == (["L7", "=L8", "L1", "L2"], True)
    cut = lc.minimum_edge_cut(graph)
    assert (cut.size, cut.labels) == (1000, ["L7", "=L8"])
    cut.save("cut.leancut")
    for copy in (lc.load("cut.leancut"), pickle.loads(pickle.dumps(cut))):
        assert copy.to_pandas()["label"].tolist() == cut.labels
    assert lc.sparsify(graph, 5000).labels == graph.labels


def test_keys_and_row_numbers_come_unasked(folder):
    assert lc.read_graph("lines.csv", multigraph=False).labels == [0, 2]
    assert lc.minimum_edge_cut(lc.read_graph("lines.csv", multigraph=True)).labels == [0, 1]
    keyed = nx.MultiGraph([(1, 2, "old"), (1, 2, "new"), (2, 3, object())])
    assert lc.minimum_cut(keyed, 1, 2).labels == ["old", "new"]
    lc.Graph(keyed).save("odd.leancut")
    keyed.remove_node(3)
    for write, name in [(nx.write_graphml, "g.graphml"), (nx.write_gml, "g.gml")]:
        write(keyed, name)
        assert lc.read_graph(name).labels == ["old", "new"]
    assert lc.Graph([(1, 2)]).labels is None


def test_rows_are_counted_as_pandas_does(folder):
    Path("gaps.csv").write_text("from,to\n1,2\n,\n\n2,3\nfrom,to\n3,4\n,\n")
    rows = pd.read_csv("gaps.csv")
    assert rows["from"][lc.read_graph("gaps.csv").labels].tolist() == ["1", "2", "3"]
    twice = lc.stream_edges(["gaps.csv"] * 2, multigraph=True)
    assert lc.sparsify(twice, 9).labels == [0, 2, 4, 6, 8, 10]
    frames = [pd.DataFrame({"from": [1, 2], "to": [2, 2]}), pd.DataFrame({"from": [2], "to": [3]})]
    assert lc.sparsify(map(lc.Graph, frames), 9).labels == [0, 2]
    assert lc.Graph(frames[1].assign(oneway=[{}])).m == 1


def test_an_edge_may_lack_its_label(folder):
    Path("gaps.csv").write_text("from,to,name\n1,2,\n1,2,High Street\nfrom,to,name\n2,3,\n")
    assert lc.read_graph("gaps.csv", label="name").labels == ["", "High Street", ""]
    frame = pd.DataFrame({"from": [1, 1], "to": [2, 2], "name": [None, "High Street"]})
    assert lc.Graph(frame, label="name").labels == ["", "High Street"]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: lc.read_graph("lines.csv", label="name"), "no column 'name'"),
        (lambda: lc.read_graph("lines.csv", label="bus0", columns=(1, 2)), "an end and the label"),
        (lambda: lc.Graph([(1, 2)], label="line"), "one name an edge"),
        (lambda: lc.Graph([(1, 2)], label=["a", "b"]), "need 1 labels"),
        (lambda: lc.Graph([(1, 2)], label=[{}]), "hashable"),
        (lambda: lc.Graph(nx.path_graph(3), label="line"), "no edge has the attribute"),
        (lambda: lc.Graph([(1, 2)], two_way="yes"), "two_way must be"),
        (lambda: lc.Graph({"a": "b"}), "map each vertex to its neighbours"),
        (lambda: lc.Graph({"a": [("b", 3)], "b": [("a", 3)]}), "neighbour, weight"),
        (lambda: lc.Graph({"source": [1], "target": [2]}), "a table's columns"),
    ],
)
def test_bad_options_are_refused(folder, make, cause):
    with pytest.raises(lc.LeancutError, match=cause):
        make()


def test_the_command_line_writes_labels_where_asked(folder, run):
    assert "L7 (A-B), '=L8' (A-B)" in run("cut lines.csv --label line").out
    rows = run("tree lines.csv --label line -k 3 -o -").out.splitlines()
    assert rows[0].endswith("source,target,label")
    assert rows[2].endswith('"A","B","\'=L8"') or rows[4].endswith('"A","B","\'=L8"')
    assert json.loads(run("cut lines.csv --multigraph --own-labels --json").out)["labels"] == [0, 1]
    assert run("cut lines.csv --multigraph -o -").out.startswith("source,target\n")
    for job in ("tree", "cut"):
        run(f"{job} lines.csv --label line -o out.json")
        run("verify lines.csv out.json --label line")
        run(f"{job} lines.csv --label line -o out.graphml")
        assert "L7" in str(nx.read_graphml("out.graphml").edges(data=True))
    run("sparsify lines.csv --label line -k 9 -o sparse.csv")
    assert lc.read_graph("sparse.csv", label="label").labels == ["L7", "=L8", "L1", "L2"]


def test_the_report_names_lines_and_says_how_the_file_was_read(folder):
    assert "<bdi>L7</bdi><small>: " in lc.report(lc.read_graph("lines.csv", label="line"), 3)
    assert "<bdi>row 1</bdi><small>: " in lc.report(lc.read_graph("lines.csv", multigraph=True), 3)
    rated = lc.report(lc.read_graph("lines.csv", weight="MW", multigraph=True), 1500)
    assert "<td>1,000 to under 1,500</td>" in rated
    page = lc.report("lines.csv", 3)
    assert "The input: read as csv" in page
    assert "paired 1 arc with a reverse" in page


def test_dicts_of_neighbours():
    grid = nx.grid_2d_graph(3, 3)
    grid.add_node((9, 9))
    nx.set_edge_attributes(grid, 2, "weight")
    for source in (nx.to_dict_of_lists(grid), nx.to_dict_of_dicts(grid), grid.adj):
        assert (pairs(lc.Graph(source)), lc.Graph(source).n) == (pairs(lc.Graph(grid)), 10)
    assert set(lc.Graph(grid.adj, weights="weight").weights) == {2}
    assert lc.Graph({"a": {"b": 0.5}}, weights=True).weights.tolist() == [0.5]
    assert pairs(lc.Graph({1: {2, 3}}, 5)) == [(1, 2), (1, 3)]
    assert lc.Graph(nx.to_dict_of_dicts(nx.MultiGraph([(1, 2), (1, 2)]))).m == 2
    assert lc.Graph({1: [2, 2], 2: [1, 1]}, multigraph=True).m == 2
    assert lc.Graph(nx.to_dict_of_lists(nx.path_graph(["source", "a", "target"]))).m == 2
    assert lc.Graph({"a": {"b": {"style": {}, "meta": {}}}}).m == 1
    for by_edge in ({(1, 2): 5}, {(1, 2): {"weight": 5}}, dict(nx.Graph([(1, 2)]).edges)):
        assert pairs(lc.Graph(by_edge)) == [(1, 2)]


def test_a_thinned_stream_keeps_the_heaviest_of_merged_arcs(monkeypatch):
    monkeypatch.setattr("leancut._input.streams.sieve.EDGES_PER_PASS", 1)
    arcs = pd.DataFrame({"u": "a", "v": "b", "weight": [1] * 8 + [3, 2]})
    stream = lc.EdgeStream([arcs, arcs[:1]], weight=True, two_way=True, multigraph=False)
    assert lc.edge_connectivity(stream, 4) == 3
