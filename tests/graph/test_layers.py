"""How the lines of a layer become edges."""

import random
from collections import Counter
from itertools import pairwise

import geopandas
import numpy as np
import pyproj
import pytest
import shapely

import leancut as lc
from map_samples import RING, SPUR, lines, moved, points, town

MAIN = [(0, 0), (100, 0), (200, 0)]


def size(graph):
    return graph.n, graph.m, lc.edge_connectivity(graph)


def segments(shapes):
    return Counter(frozenset(map(tuple, ends)) for line in shapes for ends in pairwise(line))


def test_an_edge_keeps_its_shape_its_length_and_its_name():
    graph = lc.Graph(town())
    assert graph.names.pairs(graph.edges) == [(1, 2), (2, 3), (3, 1), (3, 4)]
    assert list(map(tuple, graph.shapes[3])) == moved(SPUR)
    assert graph.labels == list(graph.edge_captions) == ["Quay", "Hill", "Wall", "Tørn"]
    assert (graph.crs, graph.geographic) == ("EPSG:25832", False)


@pytest.mark.parametrize("crs", [25832, 4326, 3857, 2263])
def test_lengths_are_those_on_the_earth(crs):
    np.testing.assert_allclose(lc.Graph(town().to_crs(crs)).lengths, [0.1, 0.1414, 0.1, 0.2], 1e-3)


@pytest.mark.parametrize("crs", [None, 4326])
def test_without_a_fitting_system_lengths_are_unknown(crs):
    graph = lc.Graph(lines(*RING, crs=crs))
    assert (graph.m, graph.lengths, graph.crs, graph.geographic) == (3, None, None, None)
    assert "lengths are not known" in graph.notes[-1]


@pytest.mark.parametrize(
    ("other", "expected"),
    [
        ([(100, 0), (100, 50)], (4, 3, 1)),  # ends on a bend
        ([(30, 0), (30, 50)], (4, 3, 1)),  # ends between two
        ([(100, -50), (100, 0), (100, 50)], (5, 4, 1)),  # shares a bend
        ([(30, -50), (30, 50)], (4, 2, 0)),  # only crosses
        ([(200, 0), (100, 50), (0, 0)], (2, 2, 2)),  # leads back another way
        ([(200, 0), (300, 0), (300, 0), (200, 0)], (2, 1, 1)),  # goes nowhere
    ],
)
def test_where_lines_are_joined(other, expected):
    assert size(lc.Graph(lines(MAIN, other))) == expected


@pytest.mark.parametrize("seed", range(15))
def test_random_walks_are_cut_at_their_junctions(seed):
    rng = random.Random(seed)
    spots = [(rng.uniform(0, 1e4), rng.uniform(0, 1e4)) for _ in range(25)]
    walks = [rng.sample(spots, rng.randint(2, 5)) for _ in range(8)]
    visits = Counter(spot for walk in walks for spot in walk)
    junctions = {s for s in visits if visits[s] > 1} | {w[i] for w in walks for i in (0, -1)}
    graph = lc.Graph(lines(*walks), multigraph=True)
    assert set(map(tuple, graph.positions)) == set(moved(junctions))
    assert segments(graph.shapes) == segments(map(moved, walks))
    assert (graph.shapes.ends() == graph.positions[graph.edges]).all()


@pytest.mark.parametrize("crs", [25832, 4326])
@pytest.mark.parametrize("end", [(30, 0.4), (30, -0.4), (100, 0.4), (200.2, 0.3)])
def test_a_gap_is_noted_and_snapped(end, crs):
    layer = lines(MAIN, [end, (end[0], 50)]).to_crs(crs)
    graph = lc.Graph(layer)
    assert lc.edge_connectivity(graph) == 0
    fact, _, advised = graph.notes[-1].rpartition("snap=")
    assert "loose end" in fact
    assert 0.3 < float(advised) < 0.5
    assert lc.edge_connectivity(lc.Graph(layer, snap=0.2)) == 0
    assert size(lc.Graph(layer, snap=float(advised))) == ((3, 2, 1) if end[0] > 200 else (4, 3, 1))


def test_snapping_cuts_a_line_in_the_order_of_its_points():
    sides = [[(x, y), (x, 50 * y)] for x, y in ((150, 1), (30, 1), (120, -1), (30.5, -1))]
    graph = lc.Graph(lines(MAIN, *sides), snap=3)
    assert size(graph) == (9, 8, 1)
    assert all((np.diff(shape[:, 0]) >= 0).all() for shape in graph.shapes)


def test_snapping_keeps_a_short_line_and_takes_the_nearer_of_two():
    assert size(lc.Graph(lines(MAIN, [(100, 0), (100, 1)]), snap=2)) == (4, 3, 1)
    beside = [(-50, -1), (250, -1)]
    assert size(lc.Graph(lines(MAIN, beside, [(30, 0.5), (30, 50)]), snap=0.9)) == (6, 4, 0)


def test_the_rules_for_tables_hold_for_each_piece():
    layer = lines(MAIN, [(100, 0), (100, 50)], [(0, 0), (0, 9)], mw=[7, 8, 9], n=[2, 1, 1])
    layer = layer.assign(oneway=["-1", "no", "no"], status=[1, 1, 0], duct=["x", "y", "z"])
    graph = lc.Graph(layer, weights="mw", copies="n", label=True, edge_attributes="duct")
    assert graph.names.pairs(graph.edges) == [(2, 1), (2, 1), (3, 2), (3, 2), (2, 4)]
    assert (graph.weights.tolist(), graph.labels) == ([7, 7, 7, 7, 8], [0, 0, 0, 0, 1])
    assert graph.one_way.tolist() == [True] * 4 + [False]
    assert graph.edge_attributes["duct"] == tuple("xxxxy")
    assert (graph.shapes.ends() == graph.positions[graph.edges]).all()
    assert size(lc.Graph(layer, where={"duct": "x"})) == (2, 1, 1)


def test_lines_that_lie_on_each_other():
    both_ways = lc.Graph(lines(*RING, *(line[::-1] for line in RING), SPUR, id=range(7)))
    assert both_ways.one_way.tolist() == [False, False, False, True]
    assert lc.Graph(lines(*RING, RING[0], circuit=[1, 1, 1, 2])).m == 4
    with pytest.raises(lc.InputError, match=r"features 0 and 3 both join .* equal in every cell"):
        lc.Graph(lines(*RING, RING[0]))
    assert lc.Graph(lines(*RING, RING[0]), multigraph=False).m == 3


@pytest.mark.parametrize("titles", [("from", "to"), ("u", "v"), ("node1", "node2")])
def test_columns_that_name_the_ends_count_first(titles):
    ends = dict(zip(titles, ([1.0, 2.0, 3.0, 4.0], [2.0, 3.0, 1.0, 3.0]), strict=True))
    graph = lc.Graph(town(**ends))  # the spur is drawn from its other end
    assert graph.names.are_integers
    assert list(map(tuple, graph.positions)) == moved([(0, 0), (100, 0), (0, 100), (-100, 200)])
    assert list(map(tuple, graph.shapes[3])) == moved(SPUR)[::-1]


def test_blank_ends():
    assert lc.Graph(town(source=["survey", None, None, None], destination=[None] * 4)).m == 4
    layer = town(source=list("abcc"), target=["b", "c", "a", ""])
    with pytest.raises(lc.InputError, match=r"feature 3 has no value in 'target'.*snap=0"):
        lc.Graph(layer)
    assert lc.Graph(layer, snap=0).m == 4


def test_parts_and_other_features():
    parts = shapely.MultiLineString([moved(line) for line in RING])
    layer = geopandas.GeoDataFrame(
        geometry=[None, shapely.Point(0, 0), parts, shapely.box(0, 0, 1, 1)]
    )
    graph = lc.Graph(layer)
    assert (size(graph), graph.notes[0]) == ((3, 3, 2), "passed over 3 features without a line")


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        (points((0, 0)), {}, "only points"),
        (lines([(0, 0), (0, 0)]), {}, "no line of the layer has a length"),
        (lines([(0, 0), (np.inf, 0)]), {}, "no finite number"),
        (town(), {"snap": -1}, "0 or more"),
        (town(), {"snap": 1, "columns": (0, 1)}, "names the ends"),
        (town(), {"where": {"name": "Moor"}}, "every row is left out"),
        (lines(MAIN, [(100, 0), (9, 9)]), {"weights": [1, 2, 3]}, "name a column"),
        ([(1, 2)], {"snap": 1}, "GeoDataFrame"),
    ],
)
def test_refusals(source, options, cause):
    with pytest.raises(lc.InputError, match=cause):
        lc.Graph(source, **options)


@pytest.mark.parametrize("step", [1e-4, 0.00999, 0.0101, 5])
def test_lengths_are_those_of_geodesics_at_any_latitude(step):
    rng = np.random.default_rng(0)
    starts = np.column_stack([rng.uniform(-170, 170, 300), np.linspace(-1, 1, 300) * (90 - step)])
    ends = starts + step * np.sin(rng.uniform(0, 7, (300, 1)) + np.array([0, np.pi / 2]))
    lines = shapely.linestrings(np.stack([starts, ends], axis=1))
    graph = lc.Graph(geopandas.GeoDataFrame(geometry=lines, crs=4326))
    metres = pyproj.Geod(ellps="WGS84").inv(*starts.T, *ends.T)[2]
    assert 1000 * graph.lengths == pytest.approx(metres, rel=1e-8)


@pytest.mark.parametrize(
    ("one", "again"),
    [
        ([(0, 0), (100, 0)], [(0, 0), (50, 0.004), (100, 0)]),
        ([(0, 0), (50, 30), (100, 0)], [(0, 0), (25, 15), (50, 30.000001), (100, 0)]),
    ],
)
def test_a_line_that_is_drawn_again_with_other_points_is_no_backup(one, again):
    mirrored = [(0, 0), (50, -30), (100, 0)]
    assert lc.Graph(lines(one, mirrored)).m == 2
    with pytest.raises(lc.InputError, match="features 0 and 2 both join"):
        lc.Graph(lines(one, mirrored, again))


def test_named_ends_that_contradict_the_shapes_are_noted():
    drawn = [(0, 0), (100, 0)], [(100, 0), (200, 0)], [(0, 500), (100, 500)]
    streets = lines(*drawn, **{"from": ["Main", "Oak", "Main"], "to": ["Oak", "Elm", "Elm"]})
    assert "end far from the vertices" in lc.Graph(streets).notes[1]
    assert len(lc.Graph(streets[:2]).notes) == 1
