"""Every form of a probability gives the same risk, or an error that names what is wrong."""

from decimal import Decimal
from fractions import Fraction
from math import inf, nan

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import leancut as lc

PAIRS = [("s", "a"), ("s", "a"), ("a", "b"), ("b", "s")]
LABELS, ODDS = ["L1", "L2", "L3", "L4"], [0.01, 0.02, 0.125, 0]
GRAPH = lc.Graph(PAIRS, label=LABELS)
DUCTS = {"D": ["L1", "L4"], 7: ["L3"]}


def odds(g=GRAPH, **arguments):
    return lc.risk(g, sources="s", **arguments)._fails.tolist()


def frame(**columns):
    return pd.DataFrame(PAIRS, columns=["source", "target"]).assign(name=LABELS, **columns)


@pytest.mark.parametrize(
    "given",
    [
        ODDS,
        np.array(ODDS),
        iter(ODDS),
        pd.Series(ODDS),
        pd.Series(ODDS, LABELS)[::-1],
        [Decimal("0.01"), Fraction(1, 50), "12,5 %", 0],
        {"L1": 0.01, ("a", "s", "L2"): 0.02, ("b", "a"): 0.125, ("b", "b"): 1},
    ],
)
def test_forms_for_edges(given):
    assert odds(edge_probability=given) == [*ODDS, 0, 0, 0]


def test_a_pair_stands_for_its_parallel_edges():
    assert odds(edge_probability={("a", "s"): 0.5})[:4] == [0.5, 0.5, 0, 0]


def test_a_series_whose_index_may_be_of_labels_is_not_taken_in_turn():
    graph, given = lc.Graph(PAIRS, label=[4, 3, 2, 1]), pd.Series(ODDS[::-1], [1, 2, 3, 4])
    assert odds(graph, edge_probability=given)[:4] == ODDS


@pytest.mark.parametrize("cells", ["0.01 0.02 0.125 0", "1% 2% 12.5% 0%", "0,01 2E-2 0,125 0,0"])
def test_a_column_is_read_as_people_write_it(cells, tmp_path):
    (table := frame(p=cells.split())).to_csv(path := tmp_path / "a.csv", sep=";", index=False)
    assert odds(path, edge_probability="p")[:4] == odds(table, edge_probability="p")[:4] == ODDS


@pytest.mark.parametrize(
    "cell", ["", "n/a", "nan", "1.5", "-0.1", "101%", "inf", "low", "1,500", "0.1;0.2", "0.1 0.2"]
)
def test_a_bad_cell_names_its_edge(cell):
    with pytest.raises(lc.InputError, match="the probability of the edge a-b "):
        odds(frame(p=["0.1", "0.2", cell, "0.1"]), edge_probability="p")


@pytest.mark.parametrize("value", [nan, None, pd.NA, -1e-9, 2, inf, 10**400, True, [0.1], 1j])
def test_a_bad_value_names_its_edge_or_vertex(value):
    with pytest.raises(lc.InputError, match=r"edge L3 \(a-b\) is"):
        odds(edge_probability=[0, 0, value, 0])
    with pytest.raises(lc.InputError, match="vertex b is"):
        odds(vertex_probability={"b": value})


def test_a_masked_value_is_missing_but_a_protected_edge_needs_none():
    given = np.ma.array(ODDS, mask=[0, 0, 1, 0])
    with pytest.raises(lc.InputError, match=r"L3 .* is missing"):
        odds(edge_probability=given)
    assert odds(edge_probability=given, protected_edges=["L3", "L1"])[:4] == [0, 0.02, 0, 0]


def test_the_two_arcs_of_an_edge_must_agree():
    arcs = pd.DataFrame({"source": ["s", "a"], "target": ["a", "s"], "p": ["0.1", "0.10"]})
    assert odds(arcs, edge_probability="p") == [0.1, 0, 0]
    arcs["p"] = 0.1, 0.2
    with pytest.raises(lc.InputError, match="s-a differs from row to row"):
        odds(arcs, edge_probability="p")


def test_forms_for_vertices(tmp_path):
    own, graph = {"s": 0, "a": 0.25, "b": 0.5}, nx.MultiGraph(PAIRS)
    nx.set_node_attributes(graph, own, "p")
    nx.write_graphml(graph, path := tmp_path / "a.graphml")
    (table := tmp_path / "sites.csv").write_text("site;people;probability\na;5;0,25\nb;7;0,5\n")
    for given in (own, pd.Series(own)[::-1], [0, 0.25, 0.5], "p", table):
        for g in (graph, path):
            assert odds(g, vertex_probability=given)[4:] == [0, 0.25, 0.5]


def test_forms_for_groups():
    for given in ([0.5, 0.25], {"7": 0.25, "D": "50%"}):
        assert odds(groups=DUCTS, group_probability=given)[7:] == [0.5, 0.25]
    table = frame(duct=["D", "D;E", "E", "D"], p=[0.5, 0.75, 0.25, None])
    assert odds(table, groups="duct", group_probability="p")[7:] == [0.5, 0.25]


def test_a_rate_and_a_repair_time_give_the_share_of_the_time_that_it_is_down():
    found = odds(
        frame(cuts=[1, 2, 0, 1e300], hours=[8760, 12, None, 1e300]),
        edge_failure_rate="cuts",
        edge_repair_hours="hours",
        vertex_failure_rate={"a": 3},
        vertex_repair_hours={"a": 8760},
    )
    assert found == pytest.approx([0.5, 24 / 8784, 0, 1, 0, 0.75, 0])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({}, "nothing can fail"),
        ({"edge_probability": 0.1, "groups": DUCTS}, "needs group_probability"),
        ({"group_probability": {"D": 0.1}, "groups": DUCTS}, "group 7 is missing"),
        ({"group_probability": {"X": 0.1}, "groups": DUCTS}, "no group 'X'"),
        ({"group_probability": 0.1}, "needs groups"),
        ({"edge_probability": nan}, "edge_probability is nan"),
        ({"edge_probability": 5}, "edge_probability is 5, not a number from 0 to 1"),
        ({"edge_probability": True}, "edge_probability is True"),
        ({"edge_probability": [0.1]}, "lists 1 number, but the graph has 4 edges"),
        ({"edge_probability": {0.1}}, "must be a number"),
        ({"edge_probability": np.zeros((4, 1))}, "L1"),
        ({"edge_probability": "p"}, "has not kept a column 'p'"),
        ({"edge_probability": {("s", "x"): 0.1}}, "'x' is not a vertex"),
        ({"edge_probability": {("s", "a"): 0.1, "L1": 0.2}}, "L1 .* both"),
        ({"vertex_probability": {"x": 0.1}}, "vertex_probability: 'x' is not a vertex"),
        ({"vertex_probability": "p"}, "no vertex has the attribute 'p'"),
        ({"edge_failure_rate": 1}, "go together"),
        ({"edge_failure_rate": "1%", "edge_repair_hours": 1}, "failures a year"),
        ({"edge_failure_rate": 1, "edge_repair_hours": {"L1": 1}}, "time of the edge L2"),
        ({"edge_probability": 0.1, "edge_repair_hours": 1}, "either"),
        *(({"edge_probability": 0.1, "tolerance": t}, "tolerance") for t in (0, 1, nan, "1%")),
        *(({"edge_probability": 0.1, "seed": seed}, "seed") for seed in (-1, 2**64, 0.5, None)),
    ],
)
def test_refusals(arguments, words):
    with pytest.raises(lc.LeancutError, match=words):
        odds(**arguments)


@pytest.mark.parametrize("g", [[], GRAPH])
def test_it_says_that_nothing_can_fail(g):
    assert "nothing can fail" in lc.risk(g, edge_probability=0).summary()


def test_rounding_takes_no_probability_above_one():
    rng = np.random.default_rng(0)
    for _ in range(20):
        given = [1, *rng.random(9)]
        assert lc.risk(nx.path_graph(11), edge_probability=given).probability.high <= 1


def test_it_says_that_nothing_is_at_stake():
    graph = nx.disjoint_union(nx.complete_graph(16), nx.path_graph(2))
    found = lc.risk(graph, edge_probability=1e-3, sources=0, importance={17: 5})
    assert (found.probability.high, found.expected_loss.high, found.unavailability[17]) == (0, 0, 1)
    assert "nothing is at stake" in found.summary()


@pytest.mark.parametrize(
    ("quantity", "title", "words"),
    [
        ("probability", "Availability", "not hold the probability of being down"),
        ("probability", "Failure probability (%)", "percentages"),
        ("failure_rate", "MTBF", "not hold each one's failures a year"),
        ("failure_rate", "cuts_per_100km", "not hold each one's failures a year"),
        ("repair_hours", "MTTR (days)", "not hold hours"),
    ],
)
def test_a_title_that_names_another_quantity_or_unit_is_refused(quantity, title, words):
    sites = pd.DataFrame({"site": ["a"], title: [0.5]})
    for kind, given in (("edge", title), ("vertex", sites)):
        rest = {"failure_rate": 1, "repair_hours": 1} if quantity != "probability" else {}
        arguments = {f"{kind}_{key}": x for key, x in (rest | {quantity: given}).items()}
        with pytest.raises(lc.InputError, match=words):
            odds(frame(**{title: ODDS}), **arguments)


@pytest.mark.parametrize("title", ["Unavailability", "non-availability", "down (%)"])
def test_titles_that_fit_and_percent_signs(title):
    sites = pd.DataFrame({"site": ["a", "b"], title: ["25%", "0,5 %"]})
    links = frame(**{title: ["1%", "2%", "12.5%", 0]})
    assert odds(links, edge_probability=title, vertex_probability=sites) == [*ODDS, 0, 0.25, 0.005]


@pytest.mark.parametrize(
    "text",
    [
        "line,probability\nL3,0.125",
        "L3;0,125",
        "Probability,km,to,from\n12.5%,7,a,b",
        "a,b,0.125\nb,a,0.125",
        "from,to,p\na,b,0.125",
    ],
)
def test_a_table_of_edges(text, tmp_path):
    (path := tmp_path / "odds.csv").write_text(text)
    assert odds(edge_probability=path) == odds(edge_probability=[0, 0, 0.125, 0])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("from,to,km,p\na,b,7,0.1", "expected FROM TO NUMBER"),
        ("from,to,probability\ns,a,0.1\ns,a,0.2", "another probability above"),
        ("line,availability\nL3,0.99", "by its title"),
        ("line,probability\nL3,0.1\nL1,0.1\nL9,0.1", "no link 'L9'"),
        ("line,probability\nL3,", "no probability"),
        ("line,probability\nL3,7", "not a number from 0 to 1"),
    ],
)
def test_a_bad_table_of_edges(text, cause, tmp_path):
    (path := tmp_path / "odds.csv").write_text(text)
    with pytest.raises(lc.LeancutError, match=cause):
        odds(edge_probability=path)


def test_the_two_directions_of_a_street_may_differ_by_rounding():
    arcs = pd.DataFrame({"from": ["s", "a"], "to": ["a", "s"], "p": [0.3, 0.1 + 0.2]})
    assert odds(arcs, edge_probability="p")[0] == pytest.approx(0.3)
