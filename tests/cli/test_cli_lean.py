"""The command `lean`, and PACE .td files."""

import csv
import gzip
import json
from pathlib import Path

import networkx as nx
import pytest

import leancut as lc

# A triangle with a tail of two edges.
GRAPH = "p tw 5 5\n1 2\n2 3\n3 1\n3 4\n4 5\n"
FOREIGN = "c any order\ns td 3 3 5\nb 3 4 3\n3 2\nc between\nb 1 5 4\n\nb 2 1 2 3\n1 3\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.gr").write_text(GRAPH)


def test_the_summary(run):
    summary = run("lean g.gr -k 2").out
    assert "a 2-lean tree decomposition with" in summary
    assert "3 vertices: 1, 2, 3" in summary


def test_every_format_holds_the_same_decomposition(run):
    found = lc.lean_tree_decomposition("g.gr", 2)
    bags, edges = [sorted(bag) for bag in found.bags], found.edges.tolist()
    for ending in ("td", "csv", "graphml"):
        run(f"lean g.gr -k 2 -o out.{ending}")

    document = json.loads(run("lean g.gr -k 2 --json").out)
    assert (document["result"], document["bags"], document["edges"]) == ("lean", bags, edges)
    assert Path("out.td").read_text().splitlines() == [
        "c leancut k 2",
        f"s td {len(bags)} 3 5",
        *(" ".join(map(str, ["b", i, *bag])) for i, bag in enumerate(bags, 1)),
        *(f"{a + 1} {b + 1}" for a, b in edges),
    ]
    parents = ["", *(str(parent) for parent, _ in edges)]
    assert list(csv.reader(Path("out.csv").read_text().splitlines())) == [
        ["bag", "parent", "vertex"],
        *([str(i), parents[i], str(v)] for i, bag in enumerate(bags) for v in bag),
    ]
    tree = nx.read_graphml("out.graphml", node_type=int)
    assert [json.loads(held) for _, held in tree.nodes(data="vertices")] == bags
    adhesions = [set(json.loads(tree.edges[edge]["adhesion"])) for edge in edges]
    assert adhesions == [found.adhesion(i) for i in range(len(edges))]


@pytest.mark.parametrize("ending", ["td", "json"])
@pytest.mark.parametrize(
    "names", [(0, 1, 2, 3), (7, -1, 10**12, 2), ("b 1", 'say "hi"', "Zürich", "007")]
)
def test_names_survive_another_order_of_the_edges(run, names, ending):
    rows = [(names[u], names[v]) for u, v in [(0, 1), (1, 2), (2, 0), (2, 3)]]
    for path, listed in (("g.csv", rows), ("other.csv", rows[::-1])):
        with Path(path).open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([("source", "target"), *listed])
    run(f"lean g.csv -k 2 -o out.{ending}")
    assert "in full: the decomposition is 2-lean" in run(f"verify other.csv out.{ending}").out
    assert "not k=3" in run(f"verify other.csv out.{ending} -k 3", status=1).err


def test_a_graph_without_vertices(run):
    Path("g.gr").write_text("p tw 0 0\n")
    for ending in ("td", "json"):
        run(f"lean g.gr -k 2 -o out.{ending}")
        assert "2-lean" in run(f"verify g.gr out.{ending}").out
    assert "1 bag" in run("lean g.gr -k 2").out


def test_a_file_of_another_program_is_checked_as_far_as_asked(run):
    Path("packed").write_bytes(gzip.compress(FOREIGN.replace("\n", "\r\n").encode()))
    printed = run("verify g.gr packed")
    assert printed.out == "checked in full: the bags form a tree decomposition of the graph\n"
    assert "leanness are not checked" in printed.err
    assert "in full: the decomposition is 2-lean" in run("verify g.gr packed -k 2").out
    assert "bag 3 and bag 2 has the size 1" in run("verify g.gr packed -k 1", status=1).err


@pytest.mark.parametrize(
    ("old", "new", "status", "cause"),
    [
        ("s td 3 3 5", "s td 3 3", 2, "line 2: expected 's td BAGS"),
        ("s td 3", f"s td {10**30}", 2, "line 2: the header declares 1,000,000,"),
        ("3 3 5", "3 4 5", 2, "line 2: the header declares a largest bag of 4"),
        ("3 3 5", f"3 3 {10**30}", 1, "vertices, the graph 5"),
        ("b 1 5 4", "b 1 5 6", 2, "line 6: the vertices are 1..5, but the line has '6'"),
        ("b 2 1 2", "b 2 x 2", 2, "line 8: the vertices are 1..5, but the line has 'x'"),
        ("b 1 5 4", "b 1 5 5", 2, "line 6: the bag lists the vertex 5 twice"),
        ("b 1 5", "b 3 5", 2, "line 6: bag 3 is listed twice"),
        ("b 1 5", "b 0 5", 2, "line 6: the bags are 1..3"),
        ("c between", "what", 2, "line 5: expected 'b BAG VERTEX...' or 'BAG BAG'"),
        ("1 3\n", "1 3 2\n", 2, "line 9: expected 'BAG BAG'"),
        ("1 3\n", "1 4\n", 2, "line 9: the bags are 1..3"),
        ("1 3\n", "", 2, "cut off"),
        ("any order", "leancut k 0", 2, "line 1: k must be"),
        ("between", "leancut vertex 1 [", 2, "line 5: expected 'c leancut vertex 1 NAME'"),
        ("between", "leancut vertex 1 1", 2, "names 1 of its 5 vertices"),
        ("1 3\n", "2 3\n", 1, "no tree path joins bag 2 to bag 1"),
        ("1 3\n", "1 2\n", 1, "4 is in bag 1 and bag 3"),
    ],
)
def test_faults_of_a_td_file_are_named(run, old, new, status, cause):
    Path("bad.td").write_text(FOREIGN.replace(old, new))
    assert cause in run("verify g.gr bad.td", status).err


def test_td_files_are_refused_where_they_do_not_belong(run):
    assert "only the job lean" in run("tree missing.gr -o out.td", status=2).err
    Path("g.td").write_text(FOREIGN)
    assert "cannot be read as graphs" in run("lean g.td -k 2", status=2).err
    Path("g.txt").write_text("0 1\n1 2\n2 3\n3 4\n")
    assert "gives no names" in run("verify g.txt g.td", status=2).err
