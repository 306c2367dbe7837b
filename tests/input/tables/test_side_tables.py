"""The tables that go with a graph: their headers, columns, numbers and containers."""

import gzip
import json
import zipfile
from pathlib import Path

import networkx as nx
import pandas as pd
import pyarrow as pa
import pytest

import leancut as lc
from leancut._input.table_reader import open_table
from leancut._input.tables import side_kinds as kinds

NAMED = lc.Graph([("a", "b"), ("b", "c"), ("c", "#d"), ("c", "x;y")])
NUMBERED = lc.Graph([(v, v + 1) for v in range(9)])
LINES = "line,from,to\nL1,a,b\nL2,a,b\nL3,b,c\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text(LINES)


def table(text, graph=NAMED, **options):
    Path("t.csv").write_text(text, encoding="utf-8")
    return open_table("t.csv", graph, "--importance", **options)


def importance(text, graph=NAMED, **options):
    return kinds.read_vertex_numbers(table(text, graph, **options), kinds.IMPORTANCE)


@pytest.mark.parametrize(
    "text",
    [
        "c,4.5\nb,1",
        "4.5,c\n1,b",
        "c;4,5\nb;1,0",
        "c 4.5\nb 1",
        "c|North|4.5\nb|South|1",
        "town,a\nc,4.5\nb,1",
        "load,MW\nc,4.5\nb,1",
        "PEOPLE,Zip,Where\n4.5,1000,c\n1,2000,b",
        "id,town,souls\n1,c,4.5\n2,b,1",
        ",0\nc,4.5\nb,1",
        "site,2021\nc,4.5\nb,1",
        "Census, all of it\nYear,2021\n\ntown,souls\n,\nc,4.5\nb,1",
        "town,souls\ntext,persons\nc,4.5\ntown,souls\ntext,persons\nb,1",
        "site,load\n,MW\nc,4.5\nb,1\nTotal,5.5",
        ",Winter\nsite,load\nc,4.5\nb,1\n,5.5",
        "# made by us\nc,4.5\n# the small one\nb,1\n\nSource: the census",
        'sep=;\nsite;load\n"c";"4,5"\nb;1;;',
    ],
)
def test_forms(text):
    assert importance(text) == {"c": 4.5, "b": 1}


@pytest.mark.parametrize(
    "text",
    [
        "3,5\n2,1",
        "one,other\n3,5\n2,1",
        "people,substation\n5,3\n1,2",
        "MW,where\n5,3\n1,2",
        "where,number\n3,5\n2,1",
        "bus,load\n3E+00,5E+00\n2.00E+00,1",
        "souls,id\n5,3\n1,2",
        "id,Bus No,souls\n1,3,5\n2,2,1",
        ",one,other\n0,3,5\n1,2,1",
        "Year,4\nbus,load\nint,MW\n3.0,5\n2.0,1\nSum,6",
    ],
)
def test_numbered_vertices(text):
    assert importance(text, NUMBERED) == {3: 5, 2: 1}


@pytest.mark.parametrize(
    ("text", "graph", "cause"),
    [
        ("site,winter,summer\nc,1,2", NAMED, "'site', 'winter', 'summer'.*--importance-columns"),
        ("site,people\nc,4,5", NAMED, "line 2: the row has more cells"),
        ("cc,4\nb,1", NAMED, "line 1: 'cc' is not a vertex"),
        ("cc,4\ndd,\nb,1", NAMED, "line 2"),
        ("town,souls\ncc,n/a\nb,1", NAMED, "line 2"),
        ("site,people\nc,1\n,5", NAMED, "line 3: '' is not a vertex"),
        ("site;people\nb;1\nc;1.500", NAMED, "line 3: .*may or may not be thousands"),
        ("id,where,people\n1,3,5\n2,4,1", NUMBERED, "--importance-columns"),
        ("101,1\n102,2", NUMBERED, "--importance-columns"),
        ("bus,souls\n101,1\n102,2", NUMBERED, "line 2: 101 is not a vertex"),
    ],
)
def test_refusals(text, graph, cause):
    with pytest.raises(lc.FileError, match=cause):
        importance(text, graph)


def test_columns_by_title_or_number():
    for columns in (["SITE", "2021"], ["0", "2"]):
        assert importance("Census\nsite,2020,2021\nc,1,2", columns=columns) == {"c": 2}


def test_a_column_shows_what_its_marks_mean():
    assert importance("b;1.500\nc;4.200,5") == {"b": 1500, "c": 4200.5}
    assert importance('b,"1,500"\nc,"4,200.5"') == {"b": 1500, "c": 4200.5}
    assert kinds.read_positions(table("a,\u22129.5,1"))[0] == {"a": (-9.5, 1)}


def test_names_that_look_the_same():
    graph = lc.Graph([("Zürich", "St. Gallen")])
    assert importance("Zu\u0308rich,1\nSt.\xa0Gallen,2", graph) == {"Zürich": 1, "St. Gallen": 2}


def test_scenarios_that_look_the_same(run):
    Path("s.csv").write_text("scenario,vertex\nice,a\nICE,c\n")
    assert "look alike" in run("what-if g.csv --label line --scenarios s.csv").err


def test_lists_of_names():
    assert kinds.read_names(table("#d\nx;y\n")) == ["#d", "x;y"]
    assert kinds.read_names(table("kind,Site\ndam,a\nwind,c\n")) == ["a", "c"]
    assert kinds.read_names(table("plant\na\n", columns=["plant"])) == ["a"]
    for text in ("aa\nb\n", "a,b\n", "site,feeds\na,yes\nb,no\n"):
        with pytest.raises(lc.FileError):
            kinds.read_names(table(text))


def test_candidates_and_positions():
    for text in ("Cost (EUR),km,to,from\n2,9,a,c", "id,one,other,km\n7,a,c,2", "a,c,2"):
        assert kinds.read_candidates(table(text)) == ([("a", "c")], [2])
    assert kinds.read_candidates(table("id,from,to,remark\n7,a,c,soon")) == ([("a", "c")], None)
    with pytest.raises(lc.FileError, match="5 EUR"):
        kinds.read_candidates(table("from,to,offer\na,c,5 EUR"))
    with pytest.raises(lc.FileError, match="holds no costs"):
        kinds.read_candidates(table("from,to,Capacity (MW)\na,c,5"))
    placed = kinds.read_positions(table("Lat;kV;Site;Lon\n-52,5;110;a;13.405"))
    assert placed == ({"a": (13.405, -52.5)}, True)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("L2\nL3", ["L2", "L3"]),
        ("owner,Cable\nus,L2", ["L2"]),
        ("to,from,line\na,b,L2", ["L2"]),
        ("owner,to,from\nus,a,b", [("a", "b")]),
    ],
)
def test_protected_edges(text, edges):
    graph = lc.read_graph("g.csv", label="line")
    assert kinds.read_edges(table(text, graph), graph) == edges


def test_containers_and_flags(run):
    def loss(flags):
        job = f"worst g.csv --label line -j 1 --sources a --json --importance {flags}"
        return json.loads(run(job).out)["loss"]

    frame = pd.DataFrame({"people": [1.125], "site": ["c"], "área": [7]})
    frame.to_parquet("t.parquet")
    Path("t.csv.gz").write_bytes(gzip.compress(frame.to_csv().encode("cp850")))
    with zipfile.ZipFile("t.zip", "w") as archive:
        archive.writestr("t.csv", frame.to_csv())
    with pd.ExcelWriter("t.xlsx") as book:
        for name in ("old", "new"):
            frame.to_excel(book, sheet_name=name, startrow=2, startcol=1)
    assert loss("t.parquet") == loss("t.zip") == loss("t.xlsx --importance-sheet new") == 1.125
    assert loss("t.csv.gz --encoding cp850 --importance-columns site área") == 7
    assert "--importance-sheet" in run("worst g.csv --label line -j 1 --importance t.xlsx", 2).err
    assert "needs --importance" in run("worst g.csv -j 1 --importance-sheet 1", 2).err


def test_scenarios_under_other_titles(run):
    Path("s.csv").write_text("Storms of 2021\n\nCase;Town\nice;b\n")
    job = "what-if g.csv --label line --scenarios s.csv"
    assert "ice: 1 vertex" in run(f"{job} --scenarios-columns scenario=case vertex=Town").out


def test_frames_and_paths():
    path = nx.path_graph("abc")
    worth = pd.DataFrame({"site": ["b", "c"], "people": [1, 4.5]})
    worth.to_csv("people")
    for given in (worth, worth.set_index("site"), pa.table(worth), "people", Path("people")):
        assert lc.worst_failure(path, 1, sources="a", importance=given).loss == 5.5
    assert lc.minimum_cut(path, "a", "c", remove="vertices", vertex_weights=worth[1:]).size == 1
    offers = pd.DataFrame({"cost": [3], "from": ["a"], "to": ["c"]})
    assert lc.augment(path, 2, candidates=offers).cost == 3
    assert lc.augment(path, 2, protected_edges=pd.DataFrame([["a", "b"], ["b", "c"]])).cost == 0
    places = pd.DataFrame({"x": [0, 3], "y": [0, 4]}, index=["a", "c"])
    assert lc.near_pairs(path, 1, positions=places)[1].tolist() == [5]
    nx.set_node_attributes(path, 1, "people")
    with pytest.raises(lc.LeancutError, match="both an attribute and a file"):
        lc.worst_failure(path, 1, importance="people")
    with pytest.raises(lc.LeancutError, match="importance, row 1: the row has no importance"):
        lc.worst_failure(path, 1, importance=worth.replace(4.5, float("nan")))


@pytest.mark.parametrize("marks", ["WAHR FALSCH", "ja nein", "1.0 0.0", "no no", "x n/a"])
def test_a_list_with_marks_for_some_rows(marks):
    with pytest.raises(lc.FileError, match="may mark only some rows"):
        kinds.read_names(table("site,feeds\na,{}\nb,{}\n".format(*marks.split())))


@pytest.mark.parametrize(
    ("title", "cost"),
    [("offer", "50k"), ("offer", "EUR 50"), ("offer", "ca. 900"), ("likely cost", "50-60")],
)
def test_a_cost_that_is_no_number_is_not_passed_over(title, cost):
    with pytest.raises(lc.FileError, match=cost):
        kinds.read_candidates(table(f"from,to,{title}\na,c,{cost}\n"))


def test_positions_in_thousands():
    assert kinds.read_positions(table("a;1.000,5;2"))[0] == {"a": (1000.5, 2)}
