"""`cut --all`, `separator --all` and `spqr`: their outputs, limits, and way back to `verify`."""

import json
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

from graphs import ring

JOBS = ["cut --all", "separator --all", "spqr"]
BETWEEN = "cut --all --between 0 3"
LINES = "line,from,to,MW\nL1,a,b,0.3\nL2,b,=c,0.1\nL3,b,=c,0.2\nL4,=c,d,0.3\nL5,d,a,0.3\n"


@pytest.fixture
def run(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("lines.csv").write_text(LINES)
    for name, edges in {
        "six": ring(6),
        "long": ring(500),
        "apart": [(0, 1), (2, 3)],
        "k3": ring(3),
    }.items():
        Path(f"{name}.txt").write_text("".join(f"{u} {v}\n" for u, v in edges))
    return run


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize("graph", ["six.txt", "k3.txt", "lines.csv --label line --weight MW"])
def test_every_output(run, job, graph):
    command, _, flag = job.partition(" ")
    for ending in ("csv", "parquet", "graphml", "json", "leancut"):
        run(f"{command} {graph} {flag} -o out.{ending}")
    assert len(pd.read_csv("out.csv")) == len(pd.read_parquet("out.parquet"))
    assert len(nx.read_graphml("out.graphml"))
    for ending in ("json", "leancut"):
        assert "by sample" not in run(f"verify {graph} out.{ending}").out


@pytest.mark.parametrize(
    ("graph", "ends", "count"),
    [
        ("six.txt", "--between 0 3", 9),
        ("six.txt", "--sources 0,1 --targets 3,4", 4),
        ("apart.txt", "--between 0 3", 1),
        ("lines.csv --label line --weight MW", "--between a =c", 4),
        ("firm.txt --weight 2", "--between 0 1", 0),
    ],
)
def test_every_output_between_two(run, graph, ends, count):
    Path("firm.txt").write_text("0 1 inf\n1 2 0.5\n")
    summary = run(f"cut {graph} --all {ends}").out
    assert (f"{count} minimum cut" if count else "no cut between") in summary
    for ending in ("csv", "parquet", "graphml", "json", "leancut"):
        run(f"cut {graph} --all {ends} -o out.{ending}")
    assert len(pd.read_csv("out.csv")) == len(pd.read_parquet("out.parquet"))
    assert len(nx.read_graphml("out.graphml"))
    assert len(json.loads(Path("out.json").read_text())["cuts"]) == count
    for ending in ("json", "leancut"):
        assert "by sample" not in run(f"verify {graph} out.{ending}").out


@pytest.mark.parametrize(("paths", "count"), [(70, 2**70), (20_000, None)])
def test_exponentially_many_cuts_need_a_limit(run, paths, count):
    Path("wide.txt").write_text("".join(f"s m{v}\nm{v} t\n" for v in range(paths)))
    job = "cut wide.txt --all --between s t"
    assert "about " in run(job).out
    assert "too many to hold at once: pass --limit" in run(f"{job} -o out.csv", 2).err
    assert "listing the first 3 of about" in run(f"{job} --limit 3 -o out.json").err
    assert json.loads(Path("out.json").read_text())["count"] == count
    assert "checked in full" in run("verify wide.txt out.json").out


def test_tables(run):
    flags = "lines.csv --label line --weight MW -o out.csv"
    run(f"cut {flags} --all")
    cuts = pd.read_csv("out.csv").groupby("cut")["label"].agg("".join)
    assert sorted(cuts) == ["L1L2L3", "L1L4", "L1L5", "L2L3L4", "L2L3L5", "L4L5"]
    run(f"separator {flags} --all")
    assert sorted(pd.read_csv("out.csv").groupby("separator")["vertex"].agg("".join)) == [
        "a'=c",
        "bd",
    ]
    run(f"spqr {flags}")
    table = pd.read_csv("out.csv").dropna(subset="label")
    assert table.groupby("kind")["label"].agg("".join).to_dict() == {"P": "L2L3", "S": "L1L4L5"}
    run("spqr apart.txt -o out.graphml")
    assert [json.loads(kind) for _, kind in nx.read_graphml("out.graphml").nodes(data="kind")] == [
        "Q",
        "Q",
    ]


@pytest.mark.parametrize(("job", "count"), [("cut", "124,750"), ("separator", "124,250")])
def test_a_long_listing_says_its_size_and_takes_a_limit(run, job, count):
    assert f"there are {count} minimum" in run(f"{job} long.txt --all -o out.parquet").err
    assert len(pd.read_parquet("out.parquet")) == 2 * int(count.replace(",", ""))
    assert "listing the first 3" in run(f"{job} long.txt --all --limit 3 -o out.json").err
    assert len(json.loads(Path("out.json").read_text())[f"{job}s"]) == 3
    assert "checked in full" in run("verify long.txt out.json").out
    assert len(run(f"{job} long.txt --all").out.splitlines()) < 20
    assert run(f"{job} long.txt --all --limit 0").out


def test_special_graphs(run):
    assert "is empty: the graph is not connected" in run("separator apart.txt --all").out
    assert "no separator" in run("separator k3.txt --all").out
    run("separator apart.txt --all -o out.json")
    assert "checked in full" in run("verify apart.txt out.json").out


@pytest.mark.parametrize(
    ("job", "field", "value", "status"),
    [
        ("cut --all", "count", 14, 1),
        ("cut --all", "size", 3, 1),
        ("cut --all", "rings", [], 1),
        ("cut --all", "rings", [0], 1),
        ("cut --all", "parents", [0, 5, 1, 1, 1, 1], 1),
        ("cut --all", "nodes", [9] * 6, 2),
        ("cut --all", "cuts", [{"cut_off": 1, "edges": [[0, 1], [3, 4]]}], 1),
        (BETWEEN, "count", 8, 1),
        (BETWEEN, "size", 3, 1),
        (BETWEEN, "nodes", [0, 1, 1, 2, 2, 2], 1),
        (BETWEEN, "nodes", [1, 0, 0, 0, 0, 0], 1),
        (BETWEEN, "nodes", [9] * 6, 2),
        (BETWEEN, "targets", [0], 2),
        (BETWEEN, "targets", [2], 1),
        (BETWEEN, "critical_edges", [[0, 1]], 1),
        (BETWEEN, "essential_edges", [[0, 1]], 1),
        (BETWEEN, "cuts", [{"source_side": 1, "edges": [[0, 1], [3, 4]]}], 1),
        ("separator --all", "separators", [[0, 2]], 1),
        ("separator --all", "separators", [[0, 2], [1]], 2),
        ("spqr", "kinds", ["R"], 1),
        ("spqr", "kinds", [["S"]], 2),
        ("spqr", "real_edges", [[[0, 1]]], 1),
        ("spqr", "real_edges", [], 2),
    ],
)
def test_a_changed_result_fails(run, job, field, value, status):
    command, _, flag = job.partition(" ")
    result = json.loads(run(f"{command} six.txt {flag} --json").out)
    Path("out.json").write_text(json.dumps(result | {field: value}))
    assert run("verify six.txt out.json", status).err


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("cut apart.txt --all", "2 components"),
        ("cut six.txt --limit 2", "--limit needs --all"),
        ("cut six.txt --all --limit -1", "whole number"),
        ("cut six.txt --all -k 3", "leave out -k"),
        ("cut six.txt --all --between 0 3 --vertices", "leave out --vertices"),
        ("cut six.txt --all --between 0 3 --sides", "leave out --sides"),
        ("cut six.txt --all --between 0 0", "two different ends"),
        ("cut six.txt --all --sources 0", "need each other"),
        ("separator six.txt --all --method korhonen", "leave out --method"),
        ("separator six.txt -o out.leancut", "the ending must be"),
    ],
)
def test_bad_usage(run, command, cause):
    assert cause in run(command, 2).err
