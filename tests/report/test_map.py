"""Where the report's map puts things, and how it colours them."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from report_samples import facts, study_and_model, words

import leancut as lc
from leancut._common.drawing.placement import at_positions, layout
from leancut._report import rankings
from leancut._report.map.geometry import geometry_of
from leancut._report.map.layout import readable_layout

pytestmark = pytest.mark.usefixtures("no_repair")


def test_a_layout_keeps_neighbours_near_and_components_apart():
    graph = lc.Graph(nx.disjoint_union(nx.grid_2d_graph(12, 12), nx.cycle_graph(9)))
    points = layout(graph.edges, np.zeros(graph.n))
    distances = np.abs(points[:, None] - points) + np.eye(graph.n)
    assert distances.min() > 0.5
    assert distances[tuple(graph.edges.T)].max() < 2


def test_components_of_one_size_keep_their_own_shapes():
    shapes = [nx.path_graph(9), nx.cycle_graph(9), nx.star_graph(8), nx.path_graph(2)]
    graph = lc.Graph(nx.disjoint_union_all(shapes * 2))
    points = layout(graph.edges, np.zeros(graph.n))
    assert (np.abs(points[:, None] - points) + np.eye(graph.n)).min() > 0.5
    assert np.abs(np.diff(points[graph.edges])).max() < 1.5
    assert abs(points[0] - points[8]) > 7


def test_vertices_without_a_position_lie_near_their_neighbours():
    edges = np.array([[0, 1], [1, 2], [2, 3]], dtype=np.int32)
    nowhere = [np.nan, np.nan]
    points = at_positions(edges, np.array([[0, 0], nowhere, [10, 0], [10, 5], nowhere]), None)
    assert abs(points[1] - (points[0] + points[2]) / 2) < abs(points[0] - points[2]) / 10
    assert points[3].imag < points[2].imag  # on a page, y runs down
    assert len(set(points)) == 5
    assert at_positions(edges, np.zeros((4, 2)), True) is None


def test_a_large_network_is_spread_evenly_with_short_links():
    graph = lc.Graph(nx.disjoint_union(nx.balanced_tree(2, 8), nx.path_graph(3)))
    points = readable_layout(graph.n, graph.edges)
    gaps = (np.abs(points[:, None] - points) + np.diag(np.full(graph.n, np.inf))).min(axis=1)
    width = np.ptp(points.real)
    assert np.quantile(gaps, 0.1) > 0.15 * width / np.sqrt(graph.n)
    assert np.median(np.abs(np.diff(points[graph.edges]))) < width / 20


def test_links_keep_their_shapes_and_parallel_ones_lie_apart():
    streets = nx.MultiGraph(crs="EPSG:4326")
    streets.add_nodes_from([("a", {"x": 10, "y": 60}), ("b", {"x": 10.02, "y": 60})])
    streets.add_edge("a", "b", geometry="LINESTRING (10.02 60, 10.02 60.01, 10 60)")
    streets.add_edges_from([("a", "b")] * 2)
    (a, b), bends, _, km = geometry_of(lc.Graph(streets))
    assert km * abs(b - a) == pytest.approx(1.112, abs=0.002)
    assert bends[0][0] - b == pytest.approx(-1j * (b - a))
    assert (bends[1][0] + bends[2][0]) / 2 == pytest.approx((a + b) / 2)
    assert bends[1][0] != bends[2][0]


@pytest.mark.parametrize("seed", range(16))
def test_a_link_that_can_lose_more_is_never_paler(seed):
    study, model = study_and_model(seed, 10)
    m, study = len(study.edges), replace(study, remove="edges")
    losses = np.zeros(m)
    for (element,), loss, _ in study.ranking(1)[0]:
        links = [element] if element < m else study.groups[element - m - study.n]
        np.maximum.at(
            losses, [e for e in links if e not in study.protected_edges] or slice(0), loss
        )
    grades = np.array(facts(lc.report(study.graph, 2, **model))["grades"][:m])
    assert ((grades > 1) == (losses > 0)).all()
    assert (np.diff(grades[np.argsort(losses)].clip(1)) >= 0).all()


def test_without_single_points_of_failure_the_colours_are_those_of_pairs(monkeypatch):
    graph = nx.complete_graph(4)
    nx.add_path(graph, [0, 4, 5, 1])
    page, edges = lc.report(graph), lc.Graph(graph).edges
    assert (np.array(facts(page)["grades"][:9]) > 1).tolist() == (edges.max(axis=1) > 3).tolist()
    assert "if a link fails with 1 other: 2 nodes 1 node nothing" in words(page)
    monkeypatch.setattr(rankings, "_SOUGHT", 1)
    assert "if a link fails with 1 other: 2 nodes at most 2 nodes" in words(lc.report(graph))


def test_nothing_is_called_safe_where_nothing_was_examined():
    assert "fails alone" not in words(lc.report(nx.path_graph(3), 1))
