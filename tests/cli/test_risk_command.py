"""`leancut risk`"""

import json
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import leancut as lc
from leancut._subjects.risk.jobs import samples

MODEL = "lines.csv --label name --edge-probability p --sources s --groups duct"
WIDE = "wide.txt --edge-probability 0.1 --tolerance 0.1"


@pytest.fixture
def run(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = "s,a,L1,D,1%\ns,b,L2,D,2%\na,b,L3,,0\nb,c,L4,E,5%\n"
    Path("lines.csv").write_text(f"from,to,name,duct,p\n{rows}")
    Path("sites.csv").write_text("site,rate,hours\na,2,4380\nc,1,2190\n")
    nx.write_edgelist(nx.complete_graph(16), "wide.txt", data=False)
    return run


def test_it_writes_the_vertices_and_the_savings_and_still_gives_the_totals(run):
    printed = run(f"risk {MODEL} --group-probability D=0,1,E=3% -o out.csv --savings best.csv")
    graph = lc.read_graph("lines.csv", label="name", edge_attributes=["p", "duct"])
    found = lc.risk(
        graph, edge_probability="p", sources="s", groups="duct", group_probability=[0.1, 0.03]
    )
    assert str(found.expected_loss) in printed.err
    for path, table in (("out.csv", found), ("best.csv", found.savings)):
        pd.testing.assert_frame_equal(pd.read_csv(path), table.to_pandas(), check_dtype=False)


def test_one_table_has_the_rates_and_the_repair_times_of_the_vertices(run):
    printed = run(
        "risk lines.csv --vertex-failure-rate sites.csv --vertex-repair-hours sites.csv --json"
    )
    failing = json.loads(printed.out)["failing_vertices"]
    assert {row["vertex"]: row["probability"] for row in failing} == {"a": 0.5, "c": 0.2}
    assert "no failure rate is given for 2 vertices" in printed.err


def test_attributes_of_a_graph_file(run):
    graph = nx.Graph([("a", "b", {"p": 0.5})])
    nx.set_node_attributes(graph, {"a": 0.0, "b": 0.5}, "q")
    nx.write_graphml(graph, "g.graphml")
    run("risk g.graphml --edge-probability p --vertex-probability q --sources a -o out.graphml")
    marked = nx.read_graphml("out.graphml")
    assert (marked.nodes["b"]["unavailability"], marked["a"]["b"]["saved"]) == (0.75, 0.25)


@pytest.mark.parametrize("ending", ["json", "leancut"])
def test_what_is_written_is_verified(run, ending):
    run(f"risk {MODEL} --group-probability 0.1 --vertex-probability 0.01 -o out.{ending}")
    assert "sample" not in run(f"verify lines.csv out.{ending} --label name").out


@pytest.mark.parametrize(
    ("old", "new", "status"),
    [
        ('"probability":0.05', '"probability":0.06', 1),
        ('"probability":0.05', '"probability":5', 2),
        ('"vertex":"a"', '"vertex":"b"', 1),
        ('"unavailability":0.0,', '"unavailability":null,', 2),
        ('"within_tolerance": true', '"within_tolerance": false', 2),
        ('"confidence":1.0', '"confidence":0.99', 2),
    ],
)
def test_changed_json_is_refused(run, old, new, status):
    text = run("risk lines.csv --edge-probability p --sources s --json").out
    assert old in text
    Path("out.json").write_text(text.replace(old, new))
    run("verify lines.csv out.json", status=status)


@pytest.mark.parametrize("ending", ["csv", "json", "graphml", "parquet"])
def test_a_time_limit_is_noted_and_leaves_no_made_up_figure(run, ending, monkeypatch):
    monkeypatch.setattr(samples.Samples, "extend", lambda *_: False)
    assert "time ran out" in run(f"risk {WIDE} --time-limit 0 -o out.{ending}").err
    assert b"nan" not in Path(f"out.{ending}").read_bytes().lower()


def test_the_seed_decides_the_samples(run):
    first, again, other = (run(f"risk {WIDE} --seed {seed} --json").out for seed in (1, 1, 2))
    assert first == again != other


def test_ctrl_c_leaves_no_output(run, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(samples, "report", interrupt)
    run(f"risk {WIDE} -o out.csv --savings best.csv", status=130)
    assert {path.name for path in Path().iterdir()} == {"lines.csv", "sites.csv", "wide.txt"}


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("", "such as --edge-probability"),
        ("--edge-probability 2", "--edge-probability is '2'"),
        ("--edge-probability q", "'q'"),
        ("--edge-probability name", "the edge s-a is 'L1'"),
        ("--edge-probability p --groups duct", "--groups needs --group-probability"),
        ("--groups duct --group-probability D=0.1,D=0.2", "twice"),
        ("--edge-failure-rate 1", "--edge-repair-hours"),
        ("--edge-probability p --tolerance 5", "--tolerance must"),
        ("--edge-probability p --savings best.json", "ending"),
        ("--edge-probability p --savings lines.csv", "overwrite"),
        ("--vertex-probability sites.csv -o sites.csv", "overwrite"),
        ("--edge-probability p --savings a.csv -o ./a.csv", "a file each"),
    ],
)
def test_refusals(run, flags, words):
    assert words in run(f"risk lines.csv {flags}", status=2).err


def test_rates_from_a_table_of_lines(run):
    Path("rates.csv").write_text("from,to,rate,hours\nb,c,1,8760\n")
    done = run(
        "risk lines.csv --sources s --edge-failure-rate rates.csv --edge-repair-hours rates.csv"
    )
    assert "expected loss: 0.5 (exact)" in done.out
    assert "no failure rate is given for 3 edges" in done.err
