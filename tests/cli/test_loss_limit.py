"""`--fail-above`: the exit status, the line that says why, and the output before it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

WHAT_IF = "what-if lines.csv --scenarios storms.csv"


@pytest.fixture
def run(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("lines.csv").write_text("from,to\na,b\nb,c\nc,a\nc,d\nd,e\n")
    Path("storms.csv").write_text("scenario,from,to\ncalm,a,b\nice,c,d\n")
    return run


@pytest.mark.parametrize(
    ("job", "cause"), [("worst lines.csv -j 1", "the worst failure"), (WHAT_IF, "scenario 'ice'")]
)
def test_a_larger_loss_fails_once_the_output_is_written(run, job, cause):
    printed = run(f"{job} --fail-above 1.5 -o out.json", status=1)
    assert printed.err.endswith(f"{cause} loses 2, which exceeds --fail-above 1.5\n")
    run("verify lines.csv out.json")
    assert "fail-above" not in run(f"{job} --fail-above 2").err


def test_real_losses_are_compared_in_all_their_digits(run):
    Path("load.csv").write_text("a,9\nd,0.1\ne,0.2\n")
    run(f"{WHAT_IF} --importance load.csv --fail-above 0.3")
    printed = run(f"{WHAT_IF} --importance load.csv --fail-above 0.299999999", status=1)
    assert "loses 0.3, which exceeds --fail-above 0.299999999" in printed.err


def test_an_unfinished_search_is_no_all_clear(run):
    Path("ring.txt").write_text(
        "".join(f"{v} {(v + d) % 9000}\n" for v in range(9000) for d in (1, 2))
    )
    job = "worst ring.txt -j 4 --vertices --time-limit 0"
    found = json.loads(run(f"{job} --json").out)
    assert found["loss"] < found["upper_bound"]
    assert "time ran out before" in run(f"{job} --fail-above {found['loss']}", status=1).err
    run(f"{job} --fail-above {found['upper_bound']}")


@pytest.mark.usefixtures("run")
@pytest.mark.parametrize(("limit", "status"), [("1", 1), ("2", 0)])
def test_a_closed_pipe_leaves_the_status_as_it_is(limit, status):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "leancut", *WHAT_IF.split(), "--fail-above", limit]
    assert subprocess.run(command, stdout=writer, check=False).returncode == status
    os.close(writer)


@pytest.mark.parametrize("limit", ["-1", "nan", "inf", "5%"])
def test_the_limit_is_a_number(run, limit):
    assert "at least 0" in run(f"{WHAT_IF} --fail-above={limit}", status=2).err


def test_a_list_that_passes_says_that_its_rows_may_add_up(run):
    Path("star.txt").write_text("hub a\nhub b\nhub c\n")
    flags = "star.txt -j 2 --sources hub --fail-above 1"
    assert "several at once may lose more" in run(f"contingencies {flags}").err
    run(f"worst {flags}", status=1)
