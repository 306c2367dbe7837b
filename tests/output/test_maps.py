"""Results as maps, as GraphML with coordinates, and as workbooks."""

import json

import geopandas
import networkx as nx
import openpyxl
import pytest
import shapely

import leancut as lc
from map_samples import SPUR, moved, town

BENT = shapely.LineString(moved(SPUR))


@pytest.fixture
def network(tmp_path):
    town(duct=["a", None, "a", None]).to_file(tmp_path / "town.gpkg")
    return tmp_path / "town.gpkg"


@pytest.mark.parametrize(
    ("command", "draws_the_spur"),
    [
        *((job, True) for job in ("contingencies -j 2", "worst -j 1", "cut -k 2", "cut --all")),
        *((job, True) for job in ("spqr", "tree -k 3", "sparsify -k 1", "cut --between 1 4 --all")),
        *((job, False) for job in ("components -k 2", "separator", "separator --all", "blocks")),
        *((job, False) for job in ("lean -k 2", "augment -k 2", "cut --sides")),
    ],
)
def test_every_command_writes_a_map(command, draws_the_spur, network, run, tmp_path):
    run(f"{command} {network} -o {tmp_path}/out.gpkg")
    names = geopandas.list_layers(tmp_path / "out.gpkg").name
    layers = [geopandas.read_file(tmp_path / "out.gpkg", layer=name) for name in names]
    assert all(len(layer) and layer.crs == town().crs for layer in layers)
    assert all(layer.geom_type.nunique() == 1 and layer.geometry.notna().all() for layer in layers)
    assert not draws_the_spur or layers[0].geom_equals(BENT).any()


def test_savings_are_a_map_with_the_lines_of_each_group(network, run, tmp_path):
    fails = "--edge-probability 0.1 --groups duct --group-probability 0.1"
    run(f"risk {network} {fails} --savings {tmp_path}/best.gpkg")
    best = geopandas.read_file(tmp_path / "best.gpkg")
    assert best.geom_equals(BENT).any()
    assert [len(lines.geoms) for lines in best.geometry[best.kind == "group"]] == [2]


def test_geojson_is_in_degrees(network, run, tmp_path):
    run(f"worst {network} -j 1 -o {tmp_path}/out.geojson")
    failed, lost = json.loads((tmp_path / "out.geojson").read_text())["features"]
    assert (failed["properties"]["label"], lost["properties"]["vertex"]) == ("Tørn", 4)
    assert failed["properties"]["km"] == pytest.approx(0.2, abs=1e-3)
    assert lost["geometry"]["coordinates"] == pytest.approx([8.998, 54.15], abs=1e-3)


def test_a_failure_is_one_feature_with_all_its_lines(network):
    found = lc.contingencies(network, 2, groups="duct", remove="both")
    frame = found.to_geopandas()
    assert frame["loss"].tolist() == found.losses.tolist()
    for failure, geometry in zip(found, frame.geometry, strict=True):
        kinds = shapely.get_dimensions(shapely.get_parts(shapely.get_parts(geometry))).tolist()
        assert kinds.count(0) == len(failure.vertices)
        assert failure.groups or kinds.count(1) == len(failure.edges)
        assert not failure.groups or kinds.count(1) >= 2


def test_a_result_without_a_graph_is_given_one():
    parts = lc.k_edge_components(graph := lc.Graph(town()), 2)
    frame = parts.to_geopandas(graph)
    assert (frame["size"].tolist(), list(frame.geom_type)) == ([3, 1], ["MultiLineString", "Point"])
    with pytest.raises(lc.InputTypeError, match="pass the Graph"):
        parts.to_geopandas()


def test_a_graph_comes_back_from_its_own_map(network, run, tmp_path):
    graph = lc.read_graph(network)
    run(f"components {network} -k 2 -o {tmp_path}/out.graphml")
    assert nx.read_graphml(tmp_path / "out.graphml").nodes["4"]["y"] == moved(SPUR)[-1][1]
    for again in (lc.Graph(graph.to_geopandas()), lc.read_graph(tmp_path / "out.graphml")):
        assert (again.crs, again.shapes.points.tolist()) == (
            graph.crs,
            graph.shapes.points.tolist(),
        )


@pytest.mark.parametrize("ending", ["geojson", "gpkg", "graphml"])
def test_vertices_that_lie_nowhere_and_empty_results(ending, run, tmp_path):
    path = nx.path_graph("abc")
    nx.set_edge_attributes(path, float("inf"), "weight")
    path.add_nodes_from([("a", {"x": 0, "y": 0}), ("b", {"x": 1, "y": 0})])
    nx.write_graphml(path, tmp_path / "g.graphml")
    out = tmp_path / f"out.{ending}"
    for command, rows in (("sparsify -k 2 --weight weight", 2), ("cut -k 1", 0)):
        run(f"{command} {tmp_path}/g.graphml -o {out}")
        if ending == "graphml":
            assert nx.read_graphml(out).nodes["b"]["x"] == lc.read_graph(out).positions[1, 0] == 1
        else:
            assert len(geopandas.read_file(out)) == rows


def test_no_map_without_coordinates(run, tmp_path):
    assert "no coordinates" in run(f"cut examples/fibre.csv -o {tmp_path}/out.gpkg", 2).err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("names", [["=1+1", "007", "http://a", "1e3"], [1, 2, 3, 10**15 + 1]])
def test_text_stays_text_in_a_workbook(names, run, tmp_path):
    lc.Graph(nx.path_graph(names)).save(tmp_path / "g.leancut")
    run(f"components {tmp_path}/g.leancut -k 2 -o {tmp_path}/out.xlsx")
    header, *rows = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    assert [cell.value for cell in header] == ["vertex", "component"]
    assert [row[0].value for row in rows] == [*names[:3], str(names[3])]
    assert {cell.data_type for row in rows for cell in row} == {"s", "n"}
