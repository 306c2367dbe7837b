"""What a graph keeps of a map: shapes, lengths, captions, the coordinate system and the unit."""

import pickle

import networkx as nx
import numpy as np
import pytest

import leancut as lc

BEND = [[10.0, 60.0], [10.5, 60.5], [11.0, 60.0]]


@pytest.fixture
def streets():
    town = nx.MultiDiGraph(crs="epsg:4326")
    for node, x in (("a", 10), ("b", 11), ("c", 12)):
        town.add_node(node, x=x, y=60)
    usual = {"osmid": 1, "oneway": False, "length": 1500}
    town.add_edge("a", "a", **usual, name="Loop")
    town.add_edge("a", "b", **usual, name="Bow", geometry="LINESTRING (11 60, 10.5 60.5, 10 60)")
    town.add_edge("b", "a", **usual, name="Bow", geometry="LINESTRING (11 60, 10.5 60.5, 10 60)")
    town.add_edge("b", "c", **usual, name="['Quay', \"King's Road\"]")
    return town


def as_object(town, _):
    return lc.Graph(town)


def as_file(town, folder):
    nx.write_graphml(town, folder / "town.graphml")
    return lc.read_graph(folder / "town.graphml")


def as_saved(town, folder):
    lc.Graph(town).save(folder / "town.leancut")
    return lc.read_graph(folder / "town.leancut")


def as_pickled(town, _):
    return pickle.loads(pickle.dumps(lc.Graph(town)))


@pytest.mark.parametrize("read", [as_object, as_file, as_saved, as_pickled])
def test_streets_keep_their_shapes_lengths_and_names(streets, read, tmp_path):
    graph = read(streets, tmp_path)
    assert [shape.tolist() for shape in graph.shapes] == [BEND, [[11, 60], [12, 60]]]
    assert graph.lengths.tolist() == [1.5, 1.5]
    assert graph.edge_captions == ("Bow", "King's Road / Quay")
    assert (graph.crs, graph.geographic, graph.unit) == ("epsg:4326", True, None)
    assert not graph.shapes.points.flags.writeable


def test_edges_between_places_are_straight_and_measured():
    places = nx.path_graph(3)
    places.add_nodes_from([(0, {"lon": 5, "lat": 0}), (1, {"lon": 5, "lat": 1})])
    graph = lc.Graph(places)
    assert [len(shape) for shape in graph.shapes] == [2, 0]
    np.testing.assert_allclose(graph.lengths, [111.195, np.nan], rtol=1e-5)


@pytest.mark.parametrize("geometry", ["LINESTRING (1 2)", "LINESTRING (1, 2)", "POINT (1 2)", 7])
def test_a_geometry_that_is_no_line_is_passed_over(streets, geometry):
    streets["b"]["c"][0]["geometry"] = geometry
    assert lc.Graph(streets).shapes[-1].tolist() == [[11, 60], [12, 60]]


def test_a_plain_graph_has_no_map():
    graph = lc.Graph([(1, 2)])
    assert (graph.shapes, graph.lengths, graph.edge_captions, graph.crs) == (None,) * 4


def test_parallel_streets_are_paired_by_their_lengths():
    town = nx.MultiDiGraph()
    for ends, length in (("ab", 100), ("ab", 300), ("ba", 300), ("ba", 100)):
        town.add_edge(*ends, osmid=1, oneway=False, length=length)
    assert lc.Graph(town, edge_attributes="length").edge_attributes["length"] == ("100", "300")
