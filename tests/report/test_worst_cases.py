"""The report's worst cases against exhaustive search, and what it says where it has no proof."""

import re
from dataclasses import replace
from math import inf

import networkx as nx
import pytest
from report_samples import cells, headline, sample, study_and_model, words

import leancut as lc
from leancut._cli import main
from leancut._report.figures import figure
from leancut._subjects.failures.jobs.search import FailureSearch

pytestmark = pytest.mark.usefixtures("no_repair")


def table(page):
    """The words on the loss by links and by nodes, for each number of failures."""
    rows = cells(page, "worst")
    return {int(j.removeprefix("up to ")): (links, nodes) for j, links, nodes in rows}


@pytest.mark.parametrize("seed", range(24))
def test_the_table_follows_arrows_and_groups(seed):
    study, model = study_and_model(seed)
    kinds = replace(study, remove="edges"), replace(study, remove="vertices", groups=None)
    for j, row in table(lc.report(study.graph, 3, time_limit=None, **model)).items():
        for kind, cell in zip(kinds, row, strict=True):
            loss = kind.ranking(j)[1]
            assert not cell or f"{cell} ".startswith(f"{loss} " if loss else "no loss")


@pytest.mark.parametrize("seed", range(40))
def test_the_table_is_true_with_and_without_time(seed):
    graph, model, reference = sample(seed, 8)
    proved, hurried = (table(lc.report(graph, 4, time_limit=t, **model)) for t in (None, 0))
    assert 1 in proved
    for j, row in proved.items():
        for remove, cell, hasty in zip(("edges", "vertices"), row, hurried[j], strict=True):
            loss = reference.worst(j, remove)
            if not cell:  # there are not so many to fail
                continue
            assert f"{cell} ".startswith(f"{figure(loss)} " if loss else "no loss")
            if "not proved" not in hasty:
                assert hasty.split()[0] == cell.split()[0]
            elif not hasty.startswith("none found"):
                assert float(re.match(r"at least (\S+)", hasty)[1].replace(",", "")) <= loss * (
                    1 + 1e-3
                )


def test_a_one_way_loop_gets_no_all_clear():
    loop = lc.Graph([("a", "b"), ("b", "c"), ("c", "a")], one_way=[True] * 3)
    page = lc.report(loop, 2, sources="a")
    assert headline(page) == "One failed link can cut off 2 of the 3 nodes from the source."
    assert "No failure of a single link" in lc.report(loop, 2, sources="a", direction="either")
    assert "Without sources, one-way links count as leading both ways." in lc.report(loop, 2)


def test_two_failures_far_apart_add_up():
    graph = nx.complete_graph(12)
    for v in (0, 1):
        nx.add_path(graph, [v, *((v, i) for i in range(4))])
    page = lc.report(graph, 3)
    assert table(page) == {1: ("4 nodes", "4 nodes"), 2: ("8 nodes", "8 nodes")}
    assert "ranking is proved" in page
    assert "<li>2 links that fail together can cut off 8 of the 20 nodes." in page
    page = lc.report(graph, 3, time_limit=0)
    assert table(page)[1] == ("4 nodes", "4 nodes")
    assert table(page)[2] == ("at least 4 nodes not proved",) * 2
    assert "ranking is proved" not in page


def test_a_headline_without_proof_says_so():
    page = lc.report(nx.cycle_graph(9), 3, time_limit=0)
    assert "<h1>The time ran out before a failure of up to 2 links was found" in page
    assert "No failure of" not in page


def with_bounds(monkeypatch, bounds):
    """The exact search finds nothing, and proves only these bounds."""

    def search(self, _, j, __):
        self._bounds[j] = bounds[j]

    monkeypatch.setattr(FailureSearch, "_search", search)
    monkeypatch.setattr(FailureSearch, "guess", lambda self, j, _: search(self, None, j, None))


def test_a_bound_for_more_failures_holds_for_fewer(monkeypatch):
    with_bounds(monkeypatch, {1: 0, 2: 38, 3: 35})
    rows = table(lc.report(nx.cycle_graph(40), 4))
    assert [rows[j][0].partition("proved")[2] for j in (2, 3)] == [", at most 35"] * 2


def test_a_loss_that_meets_a_bound_is_proved(monkeypatch):
    with_bounds(monkeypatch, {1: 4})
    assert table(lc.report(nx.path_graph(9), 2)) == {1: ("4 nodes", "4 nodes")}


def test_a_large_k_gets_the_first_rows_and_its_own():
    rows = table(lc.report(nx.path_graph(16), 10**30, sources=0))
    assert list(rows) == [*range(1, 11), 14, 15]
    assert rows[15] == ("15 nodes", "")


@pytest.mark.parametrize("weights", [[inf, 2.5, 0.5, 7, 8], [2, 3, 1, 2, 2], [500, 0, 9, 1, 1]])
def test_each_link_is_one_failure_whatever_its_capacity(weights):
    graph = lc.Graph([(0, 1), (1, 2), (2, 3), (3, 4), (3, 4)], weights=weights, multigraph=True)
    page = lc.report(graph, 2, sources=0)
    assert table(page)[1] == ("4 nodes", "3 nodes")
    assert "<h1>One failed link can cut off 4 of the 5 nodes" in page
    assert "3 of 5links are single points of failure" in words(page)
    assert "Each link counts as one failure" in page
    assert "No failure of links" not in page


def test_no_all_clear_hides_that_a_lone_source_can_fail():
    clear = "No failure of a single node cuts a node off from every source"
    assert f"{clear}, unless it takes" in lc.report(nx.cycle_graph(3), 2, sources=0)
    assert "If a lone source fails, all that" in lc.report(nx.path_graph(3), 2, sources=0)
    assert f"{clear}." in lc.report(nx.cycle_graph(3), 2, sources=0, protected=0)


def test_what_has_no_source_is_not_lost():
    page = lc.report([(0, 1), (1, 2), (3, 4)], 2, sources=[0, 2])
    assert headline(page) == "2 nodes have no path to a source even now."
    assert "No failure of a single link cuts a node off from every source." in page


@pytest.mark.parametrize(
    "option",
    [
        {"time_limit": -1},
        {"time_limit": "1"},
        {"sources": [9]},
        {"importance": {0: -1}},
        {"unit": "MW"},
        {"unit": 5, "importance": [1, 1]},
        {"edge_probability": 2},
        {"candidates": [(0, 9)]},
        {"costs": [1]},
        {"budget": -1},
        {"budget": [1, 2]},
    ],
)
def test_bad_options_write_nothing(tmp_path, option):
    with pytest.raises(lc.LeancutError):
        lc.report([(0, 1)], 2, tmp_path / "page.html", **option)
    assert not list(tmp_path.iterdir())


def test_stakes_come_from_a_files_attributes(tmp_path):
    graph, source, target = nx.path_graph("abcd"), tmp_path / "g.graphml", tmp_path / "g.html"
    nx.set_node_attributes(graph, {"a": 1, "b": 20, "c": 300, "d": 4000}, "people")
    nx.write_graphml(graph, source)
    page = lc.report(source, 2, importance="people", sources="b")
    assert table(page) == {1: ("4,300", "4,300")}
    flags = "-k 2 --importance-attribute people --sources b --time-limit inf"
    assert main(["report", str(source), *flags.split(), "-o", str(target)]) == 0
    assert table(target.read_text(encoding="utf-8")) == table(page)
