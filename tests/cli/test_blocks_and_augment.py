"""`blocks` and `augment`: their outputs, their tables of input, and the way back to `verify`."""

from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

FILES = {
    "net.csv": "from,to\na,b\nb,=c\n=c,a\n=c,d\nd,e\n",
    "offers.csv": "from,to,cost\na,e,9\nb,d,2\nd,e,0.5\n",
    "places.csv": "a;0;0\nb;0;1\n=c;1;0\nd;2;0\ne;2;1\n",
    "unknown.csv": "a,e,1\na,z,1\n",
    "few.csv": "b,d\n",
}


@pytest.fixture
def run(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)
    return run


@pytest.mark.parametrize(
    "job",
    [
        "blocks net.csv",
        "blocks net.csv --edges",
        "blocks net.csv -k 2 --one-level",
        "blocks net.csv -k 9 --one-level",
        "augment net.csv -k 1",
        "augment net.csv -k 3",
        "augment net.csv -k 2 --candidates offers.csv",
        "augment net.csv -k 2 --near 2 --positions places.csv --geographic",
        "augment net.csv -k 2 --vertices",
        "augment net.csv -k 3 --remove both --sources a,e --protected b",
        "augment net.csv -k 2 --sources a --candidates offers.csv --budget 0,2,9",
    ],
)
def test_every_output(run, job):
    assert run(job).out
    for ending in ("csv", "parquet", "graphml", "json", "leancut"):
        run(f"{job} -o out.{ending}")
    assert len(pd.read_csv("out.csv")) == len(pd.read_parquet("out.parquet"))
    assert len(nx.read_graphml("out.graphml")) == 5
    for ending in ("json", "leancut"):
        assert "checked in full" in run(f"verify net.csv out.{ending}").out


def test_tables(run):
    assert run("augment net.csv -k 2 --candidates offers.csv -o -").out.split() == [
        "source,target,cost,candidate",
        '"b","d",2.0,1',
        '"d","e",0.5,2',
    ]
    run("blocks net.csv -o out.csv")
    assert pd.read_csv("out.csv").values[-3:].tolist() == [[1, 2, 0, v] for v in ("a", "b", "'=c")]


def test_before_and_after(run):
    lines = run("augment net.csv -k 2 --sources a --candidates offers.csv --budget 1,2").out
    assert lines.splitlines()[3:] == [
        "exposed: 2 before, 1 after",
        "  budget 1: 0 edges for 0, and 2 exposed",
        "  budget 2: 1 edge for 2, and 1 exposed",
        "no plan within the budget is better",
        "the worst loss from 1 failure: 2 before, 1 after",
    ]


def test_a_plan_is_held_to_the_table_of_offers(run):
    run("augment net.csv -k 2 --candidates offers.csv -o out.json")
    assert "unproved" not in run("verify net.csv out.json --candidates offers.csv").out
    Path("offers.csv").write_text(FILES["offers.csv"].replace("9", "1"))
    assert "candidate 0" in run("verify net.csv out.json --candidates offers.csv", 1).err


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--candidates unknown.csv", "line 2"),
        ("--candidates few.csv", "the cut around {e} has 1 edge, not 2"),
        ("--near 3", "pass --positions"),
        ("--geographic", "need --near"),
        ("--budget 3", "--budget needs --sources"),
        ("--sources a --budget 1,000", "without them"),
    ],
)
def test_refusals(run, flags, cause):
    assert cause in run(f"augment net.csv -k 2 {flags}", 2).err


def test_a_plan_that_is_written_still_says_what_stays_exposed(run):
    said = run(
        "augment net.csv -k 2 --sources a --candidates offers.csv --budget 2 -o plan.csv"
    ).err
    assert "exposed: 2 before, 1 after" in said


def test_the_worst_loss_says_that_it_counts_a_failed_vertex(run):
    Path("load.csv").write_text("e,50\n")
    job = "augment net.csv -k 2 --vertices --sources a --importance load.csv"
    assert run(job).out.endswith("50 before, 50 after, counting what fails itself\n")
    assert run(f"{job} --no-count-failed").out.endswith("50 before, 0 after\n")


def test_a_graph_with_coordinates_is_told_of_short_links(run):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {v: {"x": v, "y": 0} for v in graph})
    nx.write_graphml(graph, "placed.graphml")
    assert "--near 10" in run("augment placed.graphml -k 2").err
    assert "--near 10" not in run("augment placed.graphml -k 2 --near 2").err
