"""The report's losses where links are one-way or fail in groups."""

import random
from dataclasses import replace

import pytest
from leancut._report.weak_spots import link_cuts, separators, with_single_failures
from report_samples import network_of
from test_worst_cases import table

import leancut as lc
from failure_study import some_study
from leancut._report import drawing

LOOP = lc.Graph([("a", "b"), ("b", "c"), ("c", "a")], one_way=[True] * 3)


def sample(seed):
    study = some_study(7, random.Random(seed), arrows=seed % 3 > 0, groups=seed % 3 < 2)
    return study, {name: value for name, value in study.keywords.items() if name != "remove"}


@pytest.mark.parametrize("seed", range(40))
def test_the_worst_cases(seed):
    study, model = sample(seed)
    kinds = replace(study, remove="edges"), replace(study, remove="vertices", groups=None)
    for j, cells in table(lc.report(study.graph, 3, time_limit=None, **model)).items():
        for kind, cell in zip(kinds, cells, strict=True):
            loss = kind.ranking(j)[1]
            assert not cell or cell.startswith(f"{loss} " if loss else "no loss")


@pytest.mark.parametrize("seed", range(40))
def test_the_weak_spots(seed):
    study, model = sample(seed)
    network = network_of(study.graph, **model)
    links = link_cuts(network, lc.gomory_hu_tree(network.by_failures(3), 3))
    lists = with_single_failures(network, "link", links)
    if lists is not links and (worst := replace(study, remove="edges").ranking(1)[1]):
        assert study.worth(lists[0][0].lost.tolist()) == worst
    for spots in (*lists, *with_single_failures(network, "node", separators(network, 2))):
        for spot in spots:
            lost, _ = study.outcome(set(spot.failed.elements(study.graph).tolist()))
            assert study.worth(lost) == study.worth(spot.lost.tolist()) > 0
            assert study.sources is None or lost == set(spot.lost.tolist())


@pytest.mark.parametrize("most_drawn", [0, 100])
def test_a_one_way_loop_gets_no_all_clear(monkeypatch, most_drawn):
    monkeypatch.setattr(drawing, "MAX_VERTICES", most_drawn)
    page = lc.report(LOOP, 2, sources="a")
    assert "One failed link can cut off 2 of the 3 nodes from the source." in page
    assert "needs no new one for that. This ignores that links are one-way." in page
    assert "No failure of a single link" in lc.report(LOOP, 2, sources="a", direction="either")
    assert "Without sources, one-way links count as leading both ways." in lc.report(LOOP, 2)


def test_a_group_is_named():
    page = lc.report(LOOP, 2, groups={"<duct>": [("a", "b"), ("b", "c")]})
    assert "One failed group of links can cut off 1 of the 3 nodes." in page
    assert "Group <bdi>&lt;duct&gt;</bdi> (2 links)" in page
