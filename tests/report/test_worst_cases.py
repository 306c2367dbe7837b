"""The report's worst cases against exhaustive search, and what it says where it has no proof."""

import re
from itertools import combinations
from math import inf

import networkx as nx
import pytest
from failure_reference import copies_of, loss_of, lost_vertices, some_stakes, sparse_graph

import leancut as lc
from leancut._cli import main
from leancut._report import worst_cases


def table(page):
    """The words on the loss by links and by nodes, for each number of failures."""
    body = re.search(r'<table class="worst">.*?<tbody>(.*?)</tbody>', page, re.DOTALL)[1]
    body = re.sub(r'<span class="failing">.*?</span>|<p class="behind">.*?</p>', "", body)
    rows = (re.findall(r"<t[hd].*?</t[hd]>", row) for row in body.split("</tr>")[:-1])
    words = ([re.sub("<.*?>", "", cell).strip() for cell in row] for row in rows)
    return {
        int(j.removeprefix("up to ").replace(",", "")): (links, nodes) for j, links, nodes in words
    }


def worst_losses(graph, j, importance, sources):
    copies, mortal = copies_of(graph), set(range(graph.n)) - set(sources or ())
    links = [s for i in range(j + 1) for s in combinations(range(graph.m), i)]
    by_links = [(chosen, ()) for chosen in links if copies[list(chosen)].sum() <= j]
    by_nodes = [((), chosen) for i in range(j + 1) for chosen in combinations(mortal, i)]
    return [
        max(
            loss_of(lost_vertices(graph, *f, importance=importance, sources=sources), importance)
            for f in failures
        )
        for failures in (by_links, by_nodes)
    ]


@pytest.mark.parametrize("seed", range(36))
def test_the_table_is_true_with_and_without_time(seed):
    graph = sparse_graph(seed, 8)
    stakes = some_stakes(graph, seed)
    proved, hurried = (table(lc.report(graph, 4, time_limit=t, **stakes)) for t in (None, 0))
    assert 1 in proved
    for j, cells in proved.items():
        for loss, cell, hasty in zip(
            worst_losses(graph, j, **stakes), cells, hurried[j], strict=True
        ):
            if not cell:  # there are not so many to fail
                continue
            assert cell.startswith(f"{loss:g} " if loss else "no loss")
            if "not proved" not in hasty:
                assert hasty.split()[0] == cell.split()[0]
            elif not hasty.startswith("none found"):
                assert float(re.match(r"at least (\S+)", hasty)[1]) <= loss


def test_two_failures_far_apart_add_up():
    graph = nx.complete_graph(12)
    for v in (0, 1):
        nx.add_path(graph, [v, *((v, i) for i in range(4))])
    page = lc.report(graph, 3)
    assert table(page) == {1: ("4 nodes", "4 nodes"), 2: ("8 nodes", "8 nodes")}
    assert "Each is proved" in page
    assert "<li>2 links that fail together can cut off 8 of the 20 nodes." in page
    page = lc.report(graph, 3, time_limit=0)
    assert table(page)[1] == ("4 nodes", "4 nodes")
    assert table(page)[2] == ("at least 8 nodes not proved",) * 2
    assert "Each is proved" not in page


def test_a_headline_without_proof_says_so():
    assert "<h1>2 links that fail together can cut off at least " in lc.report(
        nx.cycle_graph(9), 3, time_limit=0
    )


def test_a_bound_for_more_failures_holds_for_fewer(monkeypatch):
    bounds = {1: 0, 2: 38, 3: 35, 4: 39}
    monkeypatch.setattr(worst_cases._Series, "_search", lambda _, j, __: (j == 1, bounds[j]))
    rows = table(lc.report(nx.cycle_graph(40), 5))
    assert [rows[j][0].partition("proved")[2] for j in (2, 3, 4)] == ["; at most 35"] * 2 + [""]


def test_a_loss_that_meets_a_bound_is_proved(monkeypatch):
    monkeypatch.setattr(worst_cases._Series, "_search", lambda _, j, __: (False, 4))
    assert table(lc.report(nx.path_graph(9), 2)) == {1: ("4 nodes", "4 nodes")}


def test_a_large_k_gets_the_first_rows_and_its_own():
    rows = table(lc.report(nx.path_graph(16), 10**30, sources=0))
    assert list(rows) == [*range(1, 11), 14, 15]
    assert rows[15] == ("15 nodes", "")


def test_each_link_with_a_capacity_is_one_failure():
    graph = lc.Graph(
        [(0, 1), (1, 2), (2, 3), (3, 4), (3, 4)], weights=[inf, 2.5, 0.5, 7, 8], multigraph=True
    )
    page = lc.report(graph, 0.75, sources=0, importance={4: 100})
    assert table(page)[1] == ("102 in 3 nodes",) * 2
    assert "Each link counts as one failure" in page
    assert "capacity of 0.5 can cut off an importance of 101 out of 104 from the source." in page


def test_what_has_no_source_is_not_lost():
    page = lc.report([(0, 1), (1, 2), (3, 4)], 2, sources=[0, 2])
    assert "2 nodes have no path to a source even now" in page
    assert "No failure of a single link cuts a node off from every source." in page


@pytest.mark.parametrize(
    "option", [{"time_limit": -1}, {"time_limit": "1"}, {"sources": [9]}, {"importance": {0: -1}}]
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
    assert table(page) == {1: ("4,300 in 2 nodes", "4,000 in 1 node")}
    flags = "-k 2 --importance-attribute people --sources b --time-limit inf"
    assert main(["report", str(source), *flags.split(), "-o", str(target)]) == 0
    assert table(target.read_text(encoding="utf-8")) == table(page)
