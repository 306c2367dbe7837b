"""The report's part on risk."""

import networkx as nx
import pytest
from report_samples import cells, words

import leancut as lc
from leancut._cli import main

pytestmark = pytest.mark.usefixtures("no_repair")


def test_the_risk_is_shown_only_with_probabilities():
    assert "How likely" not in lc.report(nx.path_graph("abc"), 2)
    page = lc.report(nx.path_graph("abc"), 2, sources="a", edge_probability=0.1)
    assert "cut off 19% of the time, or 1,664 hours a year" in words(page)
    assert "the loss is 0.29 nodes" in words(page)
    assert "The average loss is exact." in page
    assert cells(page, "figures") == [["c", "1,664 hours"], ["b", "876 hours"]]


def test_a_hurried_risk_has_its_bounds():
    page = words(lc.report(nx.complete_graph(20), 2, edge_probability=0.8, time_limit=0))
    assert "The average loss is exact" not in page
    assert "by proof" in page or "with 99% confidence" in page


def test_probabilities_come_from_a_column(tmp_path):
    source, target = tmp_path / "net.csv", tmp_path / "page.html"
    source.write_text("from,to,p\na,b,0.25\nb,c,0\n")
    assert main(["report", str(source), "-k2", "--edge-probability=p", f"-o{target}"]) == 0
    assert "25% of the time" in target.read_text(encoding="utf-8")
    assert "25% of the time" in lc.report(source, 2, edge_probability="p")
