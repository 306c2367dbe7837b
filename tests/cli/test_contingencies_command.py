"""`leancut contingencies`"""

import json
from math import comb
from pathlib import Path

import pandas as pd
import pytest

import leancut as lc
from leancut._subjects.failures.jobs import contingencies as job
from leancut._subjects.failures.results import contingencies as results


@pytest.fixture
def run(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("lines.csv").write_text("from,to,name,duct\ns,a,L1,D\ns,b,L2,D\na,b,L3,\nb,=c,L4,\n")
    Path("ring.txt").write_text("".join(f"{v} {(v + 1) % 30}\n" for v in range(30)))
    return run


def test_it_prints_the_top_twenty_and_writes_all(run):
    printed = run("contingencies ring.txt -j 2").out.splitlines()
    assert (printed[1], len(printed)) == ("the 20 largest contingencies of up to 2 edges", 23)
    assert len(run("contingencies ring.txt -j 2 -o -").out.splitlines()) == 1 + comb(30, 2)
    assert len(run("contingencies ring.txt -j 2 --top 25").out.splitlines()) == 28


def test_a_row_has_the_owners_names(run):
    flags = "--label name --groups duct --sources s --remove both"
    assert run(f"contingencies lines.csv -j 1 {flags} -o -").out.splitlines() == [
        "rank,loss,lost,group_1,vertex_1,source_1,target_1,label_1",
        '1,3,3,"D",,,,',
        '''2,1,1,,,"b","'=c","L4"''',
        '3,1,1,,"b",,,',
    ]


@pytest.mark.parametrize("ending", ["json", "leancut"])
def test_what_it_writes_is_verified(run, ending):
    run(f"contingencies lines.csv -j 2 --label name --groups duct --remove both -o out.{ending}")
    assert "by sampl" not in run(f"verify lines.csv out.{ending} --label name").out


def test_a_missing_row_is_noticed(run):
    listed = json.loads(run("contingencies ring.txt -j 2 --json").out)
    del listed["failures"][100]
    Path("out.json").write_text(json.dumps(listed))
    run("verify ring.txt out.json", status=1)


@pytest.mark.parametrize("ending", ["csv", "parquet"])
def test_a_stream_of_pages_is_the_whole_table(run, monkeypatch, ending):
    whole = lc.contingencies("ring.txt", 2).to_pandas()
    monkeypatch.setattr(job, "PAGE", 7)
    monkeypatch.setattr(results, "_BATCH", 5)
    run(f"contingencies ring.txt -j 2 -o out.{ending}")
    assert getattr(pd, f"read_{ending}")(f"out.{ending}").equals(whole)


@pytest.mark.parametrize("output", ["-", "out.csv", "out.json", "out.parquet", "out.leancut"])
def test_a_list_that_is_too_long_is_refused_before_anything_is_written(run, monkeypatch, output):
    monkeypatch.setattr(results, "MOST_ROWS", 100)
    printed = run(f"contingencies ring.txt -j 2 -o {output}", status=2)
    assert "435 contingencies" in printed.err
    assert "--top" in printed.err
    assert (printed.out, list(Path().glob("*out*"))) == ("", [])


def test_graphml_has_the_first_rank_of_each_edge(run):
    run("contingencies lines.csv -j 1 --groups duct --sources s -o out.graphml")
    assert lc.read_graph("out.graphml", weight="rank").weights.tolist() == [1, 1, 0, 2]


def test_only_a_finished_list_within_the_limit_passes(run):
    run("contingencies ring.txt -j 2 --fail-above 15")
    assert "loses 15" in run("contingencies ring.txt -j 2 --fail-above 14", status=1).err
    hasty = run("contingencies ring.txt -j 2 --fail-above 99 --time-limit 0", status=1)
    assert "time ran out" in hasty.err
    run("contingencies ring.txt -j 2 --fail-above 14 --top 0", status=2)
