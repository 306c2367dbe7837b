"""Real capacities, cuts between sets, and a cut's sides on the command line."""

import json
from pathlib import Path

import networkx as nx
import pytest

import leancut as lc
from leancut._cli import main

GRID = """from,to,MW
plant,a,0.5
plant,b,0.2
dam,a,inf
a,town,0.1
b,town,0.4
b,farm,0.3
"""
SETS = "--sources plant,dam --targets town,farm"
JOBS = [
    "tree",
    "tree -k 0.35",
    "tree --terminals plant,town,farm",
    "components -k 0.4",
    "components -k 0.4 --subgraphs",
    "cut --sides",
    "cut -k 0.3 --sides",
    "cut --between a dam",
    "cut --between plant town --vertices --sides",
    f"cut {SETS} --sides",
    f"cut {SETS} -k 0.3",
    f"cut {SETS} --vertices",
    f"cut {SETS} --vertices --vertex-weights costs.csv --sides",
    "cut --between plant town --vertices --vertex-weights costs.csv -k 1.5",
    "separator",
    "lean -k 2",
]


@pytest.fixture
def run(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("grid.csv").write_text(GRID)
    Path("costs.csv").write_text("bus,cost\na,2.5\nfarm,inf\n")

    def run_on_grid(command, status=0):
        job, _, options = command.partition(" ")
        return run(f"{job} grid.csv {options} --weight MW", status)

    return run_on_grid


@pytest.mark.parametrize("job", JOBS)
def test_every_result_is_written_and_verified(run, job):
    assert run(job).out.startswith("6 vertices, 6 edges")
    for ending in ("csv", "parquet", "graphml", "json"):
        run(f"{job} -o out.{ending}")
    assert nx.read_graphml("out.graphml")
    json.loads(Path("out.json").read_text(), parse_constant=pytest.fail)
    assert json.loads(run("verify out.json --json").out)["by_sample"] == []


@pytest.mark.parametrize("job", [job for job in JOBS if job.startswith(("cut", "tree"))])
def test_no_damage_to_a_result_escapes_as_a_traceback(run, job):
    document = json.loads(run(f"{job} --json").out)
    junk = ["x", -1, 10**400, 1.25, float("nan"), [], [[]], ["a", "a"], [["a", -1]], [["a"], [{}]]]
    for name, value in [(name, value) for name in document for value in junk]:
        Path("bad.json").write_text(json.dumps({**document, name: value}))
        status = main(["verify", "grid.csv", "bad.json", "--weight", "MW"])
        may_be_harmless = document[name] in (None, []) or name in (
            "k",
            "between",
            "edges",
            "vertex_weights",
        )
        assert status in ((0, 1, 2) if may_be_harmless else (1, 2)), (name, value)


def test_a_cut_between_sets(run):
    assert run(f"cut {SETS} --sides").out.splitlines()[1:] == [
        "a minimum cut has size 0.3, and separates {plant, dam} from {town, farm}:",
        "  plant-b, a-town",
        "side 0 has 3 vertices: plant, a, dam",
        "side 1 has 3 vertices: b, town, farm",
    ]
    assert run(f"cut {SETS} -o -").out == 'source,target,weight\n"plant","b",0.2\n"a","town",0.1\n'
    rows = run(f"cut {SETS} --vertices --sides -o -").out.splitlines()
    assert rows[:3] == ["vertex,side", '"plant",0', '"a",']
    run(f"cut {SETS} --vertices --vertex-weights costs.csv -o cut.leancut")
    assert lc.load("cut.leancut").size == 3.5
    assert "no cut of size < 3.5" in run("verify cut.leancut").out


def test_wrong_sides_fail_verification(run):
    document = json.loads(run(f"cut {SETS} --sides --json").out)
    first, second = document["sides"]
    for sides in ([second, first], [first[:-1], second], [first[:-1], [*second, first[-1]]]):
        Path("bad.json").write_text(json.dumps({**document, "sides": sides}))
        assert "wrong place" in run("verify bad.json", status=1).err


@pytest.mark.parametrize("ending", ["csv", "parquet", "graphml", "leancut"])
def test_a_sparse_graph_keeps_its_weights(run, ending):
    run(f"sparsify -k 9.5 -o out.{ending}")
    weights = lc.read_graph("grid.csv", weight="MW").weights.tolist()
    assert lc.read_graph(f"out.{ending}", weight=True).weights.tolist() == weights
    assert [edge[2] for edge in json.loads(run("sparsify -k 9.5 --json").out)["edges"]] == weights


@pytest.mark.parametrize(
    ("command", "costs", "cause"),
    [
        ("cut --sources plant", "", "need each other"),
        (f"cut {SETS} --between a b", "", "leave it out"),
        (f"cut {SETS} --vertex-weights costs.csv", "", "needs --vertices"),
        ("cut --sources plant,a --targets a", "", "'a' is a source and a target"),
        ("cut --sources plant --targets a --vertices", "", "an edge joins the source 'plant'"),
        ("cut -k 0.1 -o none.leancut", "", "no cut of size < 0.1 to save"),
        ("lean -k 2.5", "", "k must be an integer"),
        (f"cut {SETS} --vertices --vertex-weights costs.csv", "a,x", "line 1: the weight 'x'"),
        (f"cut {SETS} --vertices --vertex-weights costs.csv", "a,1\nq,2", "line 2: 'q' is not"),
        (f"cut {SETS} --vertices --vertex-weights costs.csv", "a,1\na,2", "listed twice"),
        (f"cut {SETS} --vertices --vertex-weights costs.csv", "a,1,5", "--vertex-weights-columns"),
        (f"cut {SETS} --vertices --vertex-weights costs.csv -o costs.csv", "a,1", "overwrite"),
    ],
)
def test_mistakes_are_explained(run, command, costs, cause):
    Path("costs.csv").write_text(costs)
    assert cause in run(command, status=2).err


def test_rounding_is_noted(run):
    Path("grid.csv").write_text(GRID.replace("inf", "1e99"))
    assert "leancut: warning: the weights span so many digits" in run("tree").err


def test_the_report_speaks_of_capacity(run):
    page = run("report -k 0.75 -o -").out
    assert "Each link counts as one failure, whatever its capacity." in page
    assert "to under 0.75" in page
    assert "0.3 to under 0.5" in page
    page = run("report -k 0.1 -o -").out  # their capacities are above k
    assert "2 <small>of 6</small></b><span>links are single points of failure" in page
