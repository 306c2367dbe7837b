"""Layers of lines and of points in files."""

import gzip
import json
import sqlite3
from contextlib import closing

import pytest

import leancut as lc
from format_samples import read, refusal, zipped
from map_samples import SPUR, lines, moved, points, town

ENDINGS = ["geojson", "gpkg", "shp", "fgb"]
HOMES = [(-90, 190), (-95, 210), (90, 5)]


def written(folder, frame, name, **options):
    frame.to_file(folder / name, **options)
    return folder / name


def collection(geometry, **more):
    features = [{"type": "Feature", "properties": None, "geometry": geometry}]
    return json.dumps({"type": "FeatureCollection", **more, "features": features})


@pytest.mark.parametrize("ending", ENDINGS)
def test_each_format(ending, tmp_path):
    path = written(tmp_path, town(mw=[1, 2, 3, 4]), f"a: b.{ending}")
    graph = lc.read_graph(path, weight="mw")
    spur = graph.labels.index("Tørn")
    assert (graph.n, graph.m, graph.crs, graph.weights[spur]) == (4, 4, "EPSG:25832", 4)
    assert list(map(tuple, graph.shapes[spur])) == moved(SPUR)
    if ending != "shp":
        assert read(tmp_path, "packed!", gzip.compress(path.read_bytes())).m == 4
    path.write_bytes(path.read_bytes()[:-20])
    with pytest.raises(lc.FileError):
        lc.read_graph(path)


def test_a_shapefile_is_several_files(tmp_path):
    written(tmp_path, town(), "t.shp", encoding="cp1252")
    files = {f"data/T{path.suffix.upper()}": path.read_bytes() for path in tmp_path.iterdir()}
    assert read(tmp_path, "t.zip", zipped(files)).labels[3] == "Tørn"
    for ending in ("dbf", "shx"):
        with pytest.raises(lc.FileError, match=r"give the \.shp"):
            lc.read_graph(tmp_path / f"t.{ending}")
    (tmp_path / "t.dbf").write_bytes(files["data/T.DBF"][:40])
    with pytest.raises(lc.FileError, match="cut off"):
        lc.read_graph(tmp_path / "t.shp")
    (tmp_path / "t.dbf").unlink()
    with pytest.raises(lc.FileError, match=r"ends in \.dbf"):
        lc.read_graph(tmp_path / "t.shp")


def test_the_layers_of_a_geopackage(tmp_path):
    path = written(tmp_path, points(*HOMES), "t.gpkg", layer="homes")
    town().to_file(path, layer="mains")
    assert lc.read_graph(path, label="fid").labels == [1, 2, 3, 4]
    assert lc.worst_failure(path, 1, importance=path, sources=[1]).loss == 2
    lines(SPUR).to_file(path, layer="plans")
    with pytest.raises(lc.FileError, match="layers 'mains', 'plans': pick one with layer"):
        lc.read_graph(path)
    assert lc.read_graph(path, layer="Plans").m == 1


def test_edits_of_a_geopackage_that_is_still_open_count(tmp_path):
    path = written(tmp_path, town(), "t.gpkg", SPATIAL_INDEX="NO")
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.execute("PRAGMA journal_mode=WAL")
        database.execute("DELETE FROM t WHERE name = 'Quay'")
        assert lc.read_graph(path).m == 3


def test_nothing_that_a_file_names_is_opened(tmp_path):
    other = written(tmp_path, town(), "other.gpkg")
    pointer = f"<OGRVRTDataSource><OGRVRTLayer name='other'><SrcDataSource>{other}</SrcDataSource>"
    for ending in ENDINGS:
        assert "VRT" in refusal(
            tmp_path, f"t.{ending}", pointer + "</OGRVRTLayer></OGRVRTDataSource>"
        )
    (system := tmp_path / "system.wkt").write_text(town().crs.to_wkt())
    link = {"type": "link", "properties": {"href": system.as_uri()}}
    line = {"type": "LineString", "coordinates": moved(SPUR)}
    assert read(tmp_path, "t.geojson", collection(line, crs=link)).crs is None
    with closing(sqlite3.connect(other, isolation_level=None)) as database:
        database.execute("PRAGMA writable_schema=ON")
        statement = "CREATE VIRTUAL TABLE t USING VirtualText('rows.csv')"
        database.execute("INSERT INTO sqlite_master VALUES ('table', 't', 't', 0, ?)", [statement])
    with pytest.raises(lc.FileError, match="virtual"):
        lc.read_graph(other)


@pytest.mark.parametrize("coordinates", [[[0, 0], [1]], [[0, 0], ["1", "2"]], [0, 0], 7])
def test_a_damaged_line_is_not_passed_over(coordinates, tmp_path):
    content = collection({"type": "LineString", "coordinates": coordinates})
    assert "feature 0 is not valid" in refusal(tmp_path, "t.json", content)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ('<?xml version="1.0"?>\n<kml xmlns="x"/>', "KML"),
        ('<?xml version="1.0"?>\n<osm version="0.6"/>', "OpenStreetMap"),
        ('{"type": "Topology", "arcs": []}', "TopoJSON"),
        ('{"geometryType": "esriGeometryPolyline", "features": [{}]}', "Esri JSON"),
        ('{"type": "Feature"}\n{"type": "Feature"}\n', "GeoJSON sequence"),
        ("0,   100.00, 33, 0, 1, 60.00     / a case\n1,'A',138\n", "PSS/E"),
        ('WKT,name,length\n"LINESTRING (0 0, 1 1)",Quay,7\n', "GeoParquet or a table"),
        ("[TITLE]\n[JUNCTIONS]\n[CONDUITS]\n", "SWMM"),
        (b"SQLite format 3\0" + bytes(99), "only GeoPackage"),
    ],
)
def test_other_formats_are_refused_by_name(content, name, tmp_path):
    assert name in refusal(tmp_path, "t", content)


def test_a_map_that_is_not_read_is_told_what_to_become(run, tmp_path):
    assert "as a GeoPackage" in refusal(tmp_path, "t", '<?xml version="1.0"?>\n<kml xmlns="x"/>')
    (tmp_path / "mains.gdb").mkdir()
    with pytest.raises(lc.FileError, match=r"geodatabases.*as a GeoPackage"):
        lc.read_graph(tmp_path / "mains.gdb")
    assert "geodatabases" in run(f"cut {tmp_path}/mains.gdb", 2).err


def test_joined_lines_cannot_come_in_two_files(run, tmp_path):
    one, other = (written(tmp_path, town(), f"{name}.geojson") for name in "ab")
    assert "must be in one layer" in run(f"cut {one} {other}", 2).err


def test_snap_on_the_command_line(run, tmp_path):
    path = written(tmp_path, lines([(0, 0), (99, 0)], [(50, 1), (50, 99)]), "t.gpkg")
    assert "pass --snap 1.1" in run(f"cut {path}").err
    assert "4 vertices, 3 edges" in run(f"cut {path} --snap 1.1").out


@pytest.mark.parametrize("ending", ENDINGS)
def test_points_give_importance_and_sources(ending, run, tmp_path):
    network = written(tmp_path, town(), "town.gpkg")
    homes = points(*HOMES, id=[1, 2, 3], floors=[1, 1, 2], people=[30, 12, 5]).to_crs(4326)
    homes, plant = (
        written(tmp_path, homes, f"h.{ending}"),
        written(tmp_path, points((3, 3)), f"p.{ending}"),
    )
    assert lc.worst_failure(network, 1, importance=str(homes), sources=str(plant)).loss == 42
    command = f"worst {network} -j 1 --importance {homes} --sources {plant} --json"
    done = run(command + " --importance-columns geometry floors")
    assert json.loads(done.out)["loss"] == 2
    assert "nearest vertex for 3 points, at most 14 m away" in done.err


def test_points_that_name_their_vertices():
    named = town(source=list("abcc"), target=list("bcad"))
    homes = points((0, 0), site=["d"], load=[8])
    assert lc.worst_failure(named, 1, importance=homes, sources="a").loss == 8


@pytest.mark.parametrize(
    ("network", "homes", "cause"),
    [
        (town(), points((9e4, 0)), "far outside"),
        (town(), points((0, 0), a=[1], b=[2]), "columns 'a', 'b'"),
        (town(), points((0, 0), (9, 9), people=[1, None]), "row 1: the row has no"),
        ([(1, 2)], points((0, 0)), "no coordinates"),
    ],
)
def test_points_are_refused(network, homes, cause):
    with pytest.raises(lc.InputError, match=cause):
        lc.worst_failure(network, 1, importance=homes)


@pytest.mark.parametrize("ending", ["gpkg", "geojson"])
def test_the_serial_number_of_a_copied_feature_makes_no_backup(ending, tmp_path):
    path = written(tmp_path, lines(SPUR, SPUR, OBJECTID=[7, 8]), f"twice.{ending}")
    with pytest.raises(lc.FileError, match="equal in every cell"):
        lc.read_graph(path)
    assert lc.read_graph(path, label="OBJECTID").m == 4
