"""The report's ranked lists against exhaustive search."""

from dataclasses import replace

import networkx as nx
import pytest
from report_samples import network_of, study_and_model, words

import leancut as lc
from leancut._report import rankings
from leancut._report.clock import Clock

pytestmark = pytest.mark.usefixtures("no_repair")


@pytest.mark.parametrize("seed", range(32))
def test_the_lists_are_the_largest_and_bound_the_rest(seed, monkeypatch):
    monkeypatch.setattr(rankings, "_SOUGHT", (4, 300)[seed % 3 > 0])
    study, model = study_and_model(seed)
    network = network_of(study.graph, **model)
    found = rankings.Rankings(network, {"link": 3, "node": 2}, Clock(None))
    kinds = replace(study, remove="edges"), replace(study, remove="vertices", groups=None)
    for lists, kind in zip(found.lists.values(), kinds, strict=True):
        rows = kind.ranking(len(lists))[0]
        for size, outages, rest, is_proved, *_ in lists:
            true = [(failed, loss) for failed, loss, _ in rows if len(failed) == size]
            shown = [(tuple(o.failed.elements(network.graph).tolist()), o.loss) for o in outages]
            assert is_proved
            assert shown == true[: len(shown)]
            assert all(loss <= rest for _, loss in true[len(shown) :])


def test_a_list_without_proof_gives_no_all_clear():
    page = words(lc.report(nx.grid_2d_graph(12, 12), 4, time_limit=0))
    assert "larger losses may be missing" in page
    assert "that its parts do not" not in page
    assert "ranking is proved" not in page
