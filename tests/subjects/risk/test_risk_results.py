"""What a `Risk` shows of its figures."""

from math import inf

import networkx as nx
import numpy as np
import pytest

import leancut as lc
from leancut._subjects.risk.jobs.samples import Samples

GRAPH = lc.Graph([("s", "a"), ("a", "b"), ("x", "y")], label=["L1", "L2", "L3"])
WIDE = nx.complete_graph(16)


def test_each_vertex_by_name_and_by_index():
    found = lc.risk(GRAPH, edge_probability=[0.001, 0, 0.5], sources="s")
    assert dict(found.unavailability) == {"s": 0, "a": 0.001, "b": 0.001, "x": 1, "y": 1}
    assert np.asarray(found.nines).tolist() == pytest.approx([inf, 3, 3, 0, 0])
    assert found.minutes_a_year["a"] == pytest.approx(525.6)
    assert ("z" in found.nines, found.nines.array.flags.writeable) == (False, False)
    assert "2 vertices are always down" in found.summary()


def test_savings_are_what_a_second_run_without_that_failure_shows():
    odds = {"edge_probability": [0.1, 0.5, 0], "vertex_probability": [0.01, 0, 0.3, 0, 0]}
    odds["group_probability"] = [0.2]
    model = {"sources": "s", "groups": {"duct": ["L1", "L3"]}}
    found = lc.risk(GRAPH, **odds, **model)
    for saving in found.savings:
        (own := list(odds[key := f"{saving.kind}_probability"]))[saving.index] = 0
        fall = (
            found.expected_loss.value
            - lc.risk(GRAPH, **odds | {key: own}, **model).expected_loss.value
        )
        assert saving.saved == pytest.approx(fall)
    assert [s.label or s.name for s in found.savings] == ["L2", "duct", "L1", "s", "b"]
    table = found.savings.to_pandas()
    assert table.saved.tolist() == found.savings.amounts.tolist()
    assert table[["label", "vertex", "group"]].stack().dropna().tolist() == [
        s.label or s.name for s in found.savings[:]
    ]
    assert found.savings.of_vertices[2] == found.savings[-1].saved < 0


def test_equal_savings_keep_the_order_of_the_graph():
    savings = lc.risk(nx.cycle_graph(12), edge_probability=0.013).savings
    assert [saving.index for saving in savings] == list(range(12))


def test_a_figure_is_never_bare_and_its_bounds_are_rounded_outwards():
    assert str(lc.Estimate(0.25, 0.25, 0.25, True, 1)) == "0.25 (exact)"
    assert str(lc.Estimate(1.5, 1.000099, 1.999901, False, 1)) == "between 1 and 2 (proved)"
    found = lc.risk(WIDE, edge_probability=0.001, tolerance=0.1)
    assert (found.exact, found.within_tolerance) == (False, True)
    for text in (repr(found), found.summary(), found._repr_html_()):
        assert text.count("99% confidence") >= 2


def test_without_time_nothing_passes_for_known(tmp_path, monkeypatch):
    monkeypatch.setattr(Samples, "extend", lambda *_: False)
    lc.risk(WIDE, edge_probability=0.1, time_limit=0).save(tmp_path / "a")
    found = lc.load(tmp_path / "a")
    assert (found.within_tolerance, "time ran out" in found.summary()) == (False, True)
    assert np.isnan([*found.unavailability.array, *found.savings.amounts]).all()
    assert found.to_arrow()["nines"].null_count == len(WIDE)
