"""The benchmark runs, stops a peer at its limit, and notices a wrong answer."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import run
from families import delaunay, grid
from harness import agreement, commands, page, tables, weighted, worker
from harness.answers import Answer, Tree
from harness.bench import Bench, WorkerFailed
from harness.experiments import against_peers, check, rising
from harness.jobs import (
    COMPONENTS_3,
    FULL_TREE,
    LEAN,
    TREE_3,
    TREE_6,
    WEIGHTED_JOBS,
    WEIGHTED_TREE,
    Job,
)
from harness.measurement import Measurement, Request, Unfinished
from harness.programs import NETWORKX, Call
from harness.queries import far_sets


def tree(*rows: tuple[int, int, int]) -> Tree:
    return Tree.full(np.array(rows))


TRIANGLE_WITH_TAIL = tree((0, 1, 2), (1, 2, 2), (2, 3, 1))


@pytest.fixture(autouse=True)
def no_compiler(monkeypatch: pytest.MonkeyPatch) -> None:
    """Compiling LEMON would take longer than all of these tests."""
    monkeypatch.setenv("CXX", "no-such-compiler")


def test_peers_agree_on_a_tiny_graph(tmp_path: Path) -> None:
    (trial,) = against_peers(Bench(tmp_path, 60, 2**36), "power_law", [30], [TREE_6])
    networkx, igraph, lemon = TREE_6.peers
    assert isinstance(trial.peers[networkx], Measurement)
    assert isinstance(trial.peers[igraph], Measurement)
    assert trial.peers[lemon] is Unfinished.NOT_INSTALLED

    trial.peers[igraph] = Measurement(1.0, None, TRIANGLE_WITH_TAIL)
    with pytest.raises(agreement.Disagreement, match="leancut and igraph disagree"):
        check(trial, TREE_6)


def test_a_peer_that_timed_out_is_not_tried_again(tmp_path: Path) -> None:
    call = Call(NETWORKX, "tree")
    job = replace(FULL_TREE, peers=(call,))
    trials = against_peers(Bench(tmp_path, 1e-4, 2**36), "delaunay", [500, 600], [job])
    assert [trial.peers[call] for trial in trials] == [Unfinished.TIMED_OUT, Unfinished.NOT_TRIED]


def test_a_larger_k_is_not_tried_after_a_timeout(tmp_path: Path) -> None:
    bench = Bench(tmp_path, 60, 2**36)
    case = bench.case("mesh", delaunay(8))
    series = [rising(bench, case, {k: LEAN[k] for k in (3, 4)}, limit) for limit in (60, 1e-6)]
    header, _, finished, stopped = tables.lean(series, 1).splitlines()
    assert "k=4" in header
    assert finished.count(" s |") == 2
    assert [cell.strip() for cell in stopped.split("|")[-3:-1]] == ["> 1 s", "not tried"]


def test_the_command_writes_only_the_tables_it_measured(tmp_path: Path) -> None:
    graph, document = tmp_path / "mesh.txt", tmp_path / "page.md"
    np.savetxt(graph, delaunay(30), fmt="%d")
    kept = "Prose.\n<!-- table:large -->\nkept\n<!-- /table:large -->\n"
    document.write_text(f"{kept}<!-- table:files -->\nstale\n<!-- /table:files -->\n")
    assert run.main(["--only", "files", "--file", str(graph), "--page", str(document)]) == 0
    text = document.read_text()
    assert text.startswith(kept)
    assert "| mesh.txt |" in text
    assert "stale" not in text


def test_hypergraphs_and_the_index_get_their_tables(tmp_path: Path, capsys) -> None:
    graph, hypergraph = tmp_path / "mesh.txt", tmp_path / "nets.hgr"
    np.savetxt(graph, delaunay(30), fmt="%d")
    hypergraph.write_text("2 4\n1 2 3\n3 4\n")
    only = ["--quick", "--only", "hypergraphs", "index", "--peer-pairs", "40"]
    assert run.main([*only, "--file", str(graph), str(hypergraph)]) == 0
    printed = capsys.readouterr().out
    assert "| nets.hgr " in printed
    assert "igraph per pair (40 pairs)" in printed


def test_the_oracle_agrees_with_scipy_and_gets_its_table(monkeypatch, capsys) -> None:
    monkeypatch.setattr(Bench, "_run", lambda _, request, __: worker.measure(request))
    assert run.main(["--quick", "--only", "oracle"]) == 0
    (row,) = (line for line in capsys.readouterr().out.splitlines() if "| power_law" in line)
    assert row.count(" µs |") == 4
    assert run.main(["--quick", "--only", "scenarios"]) == 0
    assert capsys.readouterr().out.count("| power_law") == 5


@pytest.mark.parametrize(
    ("table", "family", "times"),
    [
        ("failures", "power_law", 5),
        ("all_cuts", "grid", 5),
        ("between", "clique_ring", 3),
        ("cohesion", "power_law", 4),
        ("repair", "power_law", 4),
    ],
)
def test_families_of_jobs_agree_with_their_peers_and_get_a_table(
    table, family, times, tmp_path, monkeypatch, capsys
) -> None:
    monkeypatch.setattr(
        Bench,
        "_run",
        lambda _, request, __: worker.measure(Request(request.call, request.n, request.arrays)),
    )
    np.savetxt(graph := tmp_path / "mesh.txt", delaunay(30), fmt="%d")
    assert run.main(["--quick", "--only", table, "--file", str(graph)]) == 0
    made, given = (line for line in capsys.readouterr().out.splitlines() if " s |" in line)
    assert (made.split()[1], made.count(" s |"), given.split()[1]) == (family, times, "mesh.txt")


def test_the_risk_agrees_with_its_peers_and_gets_its_table(monkeypatch, capsys) -> None:
    monkeypatch.setattr(
        Bench,
        "_run",
        lambda _, request, __: worker.measure(Request(request.call, request.n, request.arrays)),
    )
    assert run.main(["--quick", "--only", "risk"]) == 0
    assert " exact |" in capsys.readouterr().out


def test_plans_from_candidates_get_a_table(monkeypatch, capsys) -> None:
    monkeypatch.setattr(Bench, "_run", lambda _, request, __: worker.measure(request))
    assert run.main(["--quick", "--only", "candidates"]) == 0
    assert capsys.readouterr().out.count(" s, optimal |") == 3


def test_the_backend_and_reading_get_their_tables(monkeypatch, capsys) -> None:
    monkeypatch.setattr(run, "BACKEND_JOBS", run.BACKEND_JOBS[:1])
    monkeypatch.setattr(run, "EASY_BACKEND_JOBS", run.EASY_BACKEND_JOBS[:1])
    assert run.main(["--quick", "--only", "backend", "reading", "--backend", "30"]) == 0
    rows = [line.replace(" ", "") for line in capsys.readouterr().out.splitlines()]
    for start in (
        "|`k_edge_components(G,3)`|delaunay|30|",
        "|`is_k_edge_connected(G,3)`|grid|",
        "|Blank-separated|1,000|",
        "|CSV|1,000|",
    ):
        assert any(row.startswith(start) for row in rows)


@pytest.mark.parametrize(
    ("job", "kind"), list(zip(WEIGHTED_JOBS, ["real", "whole", "real"], strict=True))
)
def test_peers_agree_on_a_weighted_graph(tmp_path: Path, job: Job, kind: str) -> None:
    bench = Bench(tmp_path, 60, 2**36)
    (contest,) = weighted.contests(bench, job, "grid", kind, [grid(36)], 60)
    for call, outcome in contest.peers.items():
        assert isinstance(outcome, Measurement) == (bench.version(call.program) is not None)
    row = tables.weighted([contest], 60, 60).splitlines()[-1]
    assert row.startswith(f"| {job.title} | {kind} ")
    assert "not installed" in row


def test_the_far_sets_of_a_grid_are_opposite_sides() -> None:
    assert np.array_equal(far_sets(9), [[0, 1, 2], [6, 7, 8]])


def test_real_sizes_may_differ_only_by_rounding() -> None:
    def path(size: float) -> Tree:
        return Tree.full(np.array([(0, 1, 0.3), (1, 2, size)]))

    agreement.check("case", WEIGHTED_TREE.facts, {"one": path(0.3), "other": path(0.1 + 0.2)})
    with pytest.raises(agreement.Disagreement, match="cut sizes"):
        agreement.check("case", WEIGHTED_TREE.facts, {"one": path(0.3), "other": path(0.30000001)})


def test_whole_commands_get_their_table(monkeypatch, capsys) -> None:
    monkeypatch.setattr(commands, "COMMANDS", commands.COMMANDS[:1])
    monkeypatch.setattr(commands, "MOST_RUNS", 1)
    assert run.main(["--quick", "--only", "commands"]) == 0
    (row,) = (line for line in capsys.readouterr().out.splitlines() if "`tree -k 6`" in line)
    assert row.count(" s |") == len(commands.SUFFIXES)


def test_a_failed_command_is_not_timed(tmp_path: Path) -> None:
    with pytest.raises(WorkerFailed, match=r"missing\.txt: tree -k 6"):
        next(commands.measure(tmp_path, tmp_path / "missing.txt"))


def test_an_excerpt_keeps_its_rows_and_columns(tmp_path: Path) -> None:
    def marked(*rows):
        lines = ["<!-- table:x -->", "| Graph | Time |", "|---|--:|", *rows, "<!-- /table:x -->"]
        return "\n".join(lines)

    document = tmp_path / "page.md"
    document.write_text(marked("| b | 9 s |", "| c | 9 s |"))
    whole = "| Graph | Memory | Time |\n|---|---|---|\n| a | 1 MB | 1 s |\n| b |      |  2 s |"
    assert page.update(document, {"x": f"{whole}\n\nA note."}) == ["x"]
    assert document.read_text() == marked("| b | 2 s |", "| c | 9 s |")


def test_a_missing_page_is_not_created(tmp_path: Path) -> None:
    assert page.update(tmp_path / "page.md", {"peers": "table"}) == []
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("job", "other"),
    [
        (FULL_TREE, tree((0, 2, 2), (0, 1, 2), (3, 2, 1))),
        (TREE_3, tree((0, 2, 2), (0, 1, 2), (3, 2, 1))),
        (COMPONENTS_3, np.array([7, 5, 3, 1])),
    ],
)
def test_another_form_of_the_answer_is_accepted(job: Job, other: Answer) -> None:
    agreement.check("case", job.facts, {"one": TRIANGLE_WITH_TAIL, "other": other})


@pytest.mark.parametrize(
    ("job", "wrong", "fact"),
    [
        (FULL_TREE, tree((0, 1, 2), (1, 2, 3), (2, 3, 1)), "cut sizes"),
        (TREE_6, tree((0, 1, 1), (1, 2, 2), (2, 3, 2)), "2-edge-connected components"),
        (COMPONENTS_3, np.array([0, 0, 1, 2]), "3-edge-connected components"),
    ],
)
def test_a_wrong_answer_is_rejected(job: Job, wrong: Answer, fact: str) -> None:
    with pytest.raises(agreement.Disagreement, match=f"one and other disagree on .*{fact}"):
        agreement.check("case", job.facts, {"one": TRIANGLE_WITH_TAIL, "other": wrong})
