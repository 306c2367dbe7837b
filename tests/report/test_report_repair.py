"""The report's repair: what it builds, and what it says of that."""

from dataclasses import replace

import networkx as nx
import pytest
from report_samples import cells, facts, network_of, study_and_model, words

import leancut as lc
from leancut._cli import main
from leancut._report.clock import Clock
from leancut._report.repair.plans import Repair

OFFERS = {"candidates": [("a", "d"), ("a", "c"), ("b", "d")], "costs": [9, 4, 3.5]}


def losable(study, new):
    """What one failed link or group can lose, with these links added."""
    m, count = len(study.edges), len(new)
    repaired = replace(study, remove="edges", edges=study.edges + list(map(tuple, new.tolist())))
    failures = [
        *range(m + count),
        *range(m + count + study.n, m + count + study.n + len(study.groups or ())),
    ]
    return {v for i in failures for v in repaired.outcome({i})[0] if study.worth([v])}


@pytest.mark.parametrize("seed", range(24))
def test_each_plan_leaves_exposed_what_it_says(seed):
    study, model = study_and_model(seed)
    curve = Repair(network_of(study.graph, **model), 2, None, None, Clock(None)).curve
    assert not len(curve[-1].exposed)
    for plan in curve:
        true = losable(study, plan.new.pairs)
        assert set(plan.exposed.tolist()) == true if study.sources else plan.loss or not true


@pytest.mark.parametrize("seed", range(12))
def test_a_plan_without_time_is_a_part_of_the_whole_and_says_what_stays(seed):
    study, model = study_and_model(seed, 14)
    for plan in Repair(network_of(study.graph, **model), 2, None, None, Clock(0)).curve:
        true = losable(study, plan.new.pairs)
        assert set(plan.exposed.tolist()) == true if study.sources else plan.loss or not true


def test_without_time_a_budget_still_goes_where_it_saves_most():
    worth = {v: v for v in range(1, 41)}
    model = {"sources": 0, "importance": worth, "budget": 2, "time_limit": 0}
    page = lc.report(nx.star_graph(40), 2, **model, candidates=[(0, v) for v in worth])
    assert "from 820 to 741." in words(page)


def test_the_owners_candidates_and_budget_count():
    page = lc.report(nx.path_graph("abcd"), 2, sources="a", **OFFERS)
    assert "2 new links at a cost of 7.5 would leave nothing exposed" in words(page)
    page = lc.report(nx.path_graph("abcd"), 2, sources="a", budget=5, **OFFERS)
    assert cells(page, "plan") == [["1", "a \N{EN DASH} c", "4", "2 nodes"]]
    assert "from 3 nodes to 1 node." in words(page)
    assert "Lost by the worst single link3 nodes1 node" in words(page)
    assert facts(page)["repair"]["exposed"] == [3]
    page = lc.report(nx.path_graph("abcd"), 2, sources="a", budget=1, **OFFERS)
    assert "No new link was found that helps within the budget." in page


def test_too_few_candidates_give_no_all_clear(tmp_path):
    (tmp_path / "net.txt").write_text("a b\nb c\nc d\n")
    (tmp_path / "offers.csv").write_text("from,to,cost\na,c,4\n")
    command = f"report {tmp_path}/net.txt -k 2 --sources a --candidates {tmp_path}/offers.csv"
    assert main([*command.split(), "--budget", "9", "-o", str(tmp_path / "page.html")]) == 0
    assert "from 3 nodes to 1 node." in words((tmp_path / "page.html").read_text(encoding="utf-8"))


def test_links_are_short_and_in_km_on_a_map():
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, {"a": 10, "b": 10, "c": 10.002}, "lon")
    nx.set_node_attributes(graph, {"a": 60, "b": 60.1, "c": 60}, "lat")
    assert "1 new link, 111 m in all, would leave nothing" in words(lc.report(graph, 2))


def test_a_link_that_doubles_another_says_so():
    assert cells(lc.report([("a", "b")], 2), "plan")[0][1].endswith("beside the existing link")


def test_a_plan_says_what_stays_of_the_first_finding():
    page = words(lc.report([*nx.cycle_graph(30).edges, (0, "spur")], sources=1, protected=1))
    assert "2 links that fail together can cut off 30 of" in page
    assert "nothing exposed to one failed link. The worst 2 links could then cut off" in page
    assert "could then" not in lc.report(nx.path_graph(2))


def test_a_network_that_survives_one_failure_is_repaired_for_two():
    assert "nothing exposed to 2 failed links" in lc.report(nx.cycle_graph(4), 3)
    assert "How to repair it" not in lc.report(nx.cycle_graph(4), 2)


def test_a_hurried_repair_claims_no_proof():
    page = lc.report(nx.balanced_tree(2, 5), 2, sources=0, time_limit=0)
    assert "better plans may exist" in page
