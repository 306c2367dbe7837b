"""`leancut worst`: importance and sources from tables and attributes, and its outputs."""

import json
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import leancut as lc

EXAMPLES = Path(__file__).parents[2] / "examples"
LINES = "line,from,to\nL1,Dam,Ford\nL2,Ford,City\nL3,City,Dam\nL4,City,=Port\nL5,Dam,Farm\n"
JOB = "worst lines.csv --label line"


@pytest.fixture
def run(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("lines.csv").write_text(LINES)
    Path("load.csv").write_text("site,load\n=Port,40.5\nFarm,0.25\nDam,0\n")
    return run


def towns():
    graph = nx.path_graph(["Dam", "Ford", "City", "Farm"])
    nx.set_node_attributes(graph, {"Dam": 0, "Ford": 20, "City": 900}, "people")
    nx.set_node_attributes(graph, {"Dam": "plant", "Ford": "town", "Farm": "yard"}, "kind")
    return graph


@pytest.mark.parametrize("job", ["worst w.csv -j 1", "augment w.csv -k 2"])
def test_weights_that_look_like_capacities_get_a_note(run, job):
    for weight, is_noted in ((2, False), (500, True)):
        Path("w.csv").write_text(f"from,to,MW\nA,B,{weight}\nB,C,1\n")
        assert ("so many parallel edges" in run(f"{job} --weight MW").err) == is_noted


def test_summary(run):
    printed = run(f"{JOB} -j 1 --vertices --importance load.csv --sources Farm")
    assert printed.out.splitlines()[1:] == [
        "the worst failure of 1 vertex loses an importance of 42.5, in 3 vertices",
        "  failed: Dam",
        "  lost: Ford, City, '=Port'",
    ]
    assert "no importance is given for 2 vertices: 1 each" in printed.err


def test_tables_and_graphml(run):
    for ending in ("csv", "parquet", "graphml"):
        run(f"{JOB} -j 1 --importance load.csv --sources Dam -o worst.{ending}")
    assert Path("worst.csv").read_text().replace('"', "").splitlines() == [
        "status,source,target,label,vertex,importance",
        "failed,City,'=Port,L4,,",
        "lost,,,,'=Port,40.5",
    ]
    assert pd.read_parquet("worst.parquet")["vertex"].dropna().tolist() == ["=Port"]
    marked = nx.read_graphml("worst.graphml")
    assert [v for v, lost in marked.nodes(data="lost") if lost] == ["=Port"]
    assert [{u, v} for u, v, failed in marked.edges(data="failed") if failed] == [{"City", "=Port"}]


@pytest.mark.parametrize("ending", ["json", "leancut"])
@pytest.mark.parametrize("flags", ["", "--vertices", "--importance load.csv --sources Dam,Farm"])
def test_results_come_back_to_verify(run, ending, flags):
    run(f"{JOB} -j 2 {flags} -o worst.{ending}")
    assert "no failure of up to 2" in run(f"verify lines.csv worst.{ending} --label line").out


@pytest.mark.parametrize(
    "change", [{"j": 3}, {"loss": 7}, {"lost": ["Dam"]}, {"sources": ["Farm"]}]
)
def test_a_changed_result_fails(run, change):
    result = json.loads(run("worst lines.csv -j 1 --json").out)
    Path("worst.json").write_text(json.dumps(result | change))
    assert run("verify lines.csv worst.json", 1).err


@pytest.mark.parametrize("ending", ["graphml", "gml", "gexf", "json", "leancut"])
def test_attributes_of_the_file(run, ending):
    path = Path(f"towns.{ending}")
    if ending == "json":
        path.write_text(json.dumps(nx.node_link_data(towns(), edges="links")))
    elif ending == "leancut":
        nx.write_gml(towns(), "towns.gml")
        lc.read_graph("towns.gml", attributes=["people", "kind"]).save(path)
    else:
        getattr(nx, f"write_{ending}")(towns(), path)
    assert lc.read_graph(path, attributes="people").attributes["people"] == ("0", "20", "900", None)
    flags = "--importance-attribute people --sources-attribute kind=plant"
    result = json.loads(run(f"worst {path} -j 1 --json {flags}").out)
    assert (result["loss"], result["sources"], result["edges"]) == (921, ["Dam"], [["Dam", "Ford"]])
    assert lc.worst_failure(path, 1, importance="people").loss == 20


def test_columns_of_a_matpower_case(run):
    flags = "--importance-attribute Pd --sources-attribute type=2,3"
    result = json.loads(run(f"worst {EXAMPLES / 'grid.m'} -j 2 --json {flags}").out)
    assert (result["loss"], result["lost"]) == (950, [4, 5, 6])


def test_an_unfinished_search_says_so_beside_its_file(run):
    nx.write_edgelist(nx.random_regular_graph(3, 2_000, seed=0), "cubic.txt", data=False)
    assert "time ran out" in run("worst cubic.txt -j 30 --time-limit 0 -o worst.json").err
    assert json.loads(Path("worst.json").read_text())["exact"] is False


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("lines.csv", "-j"),
        ("lines.csv -j 1.5", "whole number"),
        ("towns.gml -j 1 --time-limit soon", "0 seconds or more"),
        ("towns.gml -j 1 --sources Atlantis", "Atlantis"),
        ("towns.gml -j 1 --importance load.csv", "=Port"),
        ("towns.gml -j 1 --importance-attribute load", "people"),
        ("towns.gml -j 1 --importance-attribute kind", "plant"),
        ("towns.gml -j 1 --sources-attribute kind=mine", "holds for no vertex"),
        (f"{EXAMPLES / 'grid.m'} -j 1 --weight weight", "leave out --weight"),
        (f"{EXAMPLES / 'fibre.csv'} -j 1 --importance-attribute people", "attribute"),
    ],
)
def test_bad_input(run, command, cause):
    nx.write_gml(towns(), "towns.gml")
    assert cause in run(f"worst {command}", 2).err
