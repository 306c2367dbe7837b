"""GeoPackage, shapefiles and FlatGeobuf, through pyogrio.

GDAL picks a driver by itself, and some drivers open what a file or its path names. So it gets a
copy in a folder of its own, with the start and the ending of one of these three formats.
"""

from __future__ import annotations

import re
import sqlite3
import struct
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, NamedTuple

from leancut._base.errors import FileError, InputError
from leancut._base.garbage import without_collection
from leancut._base.messages import phrase
from leancut._graph import Graph
from leancut._graph.adapters.column_choice import listed_titles
from leancut._graph.geo_extra import require_geo

from ..options import BY_COLUMN, Options, errors_of
from ..text.source import Source
from .common.layer_files import graph_of_layer

if TYPE_CHECKING:
    from leancut._graph.layers.layer import Layer


class _Format(NamedTuple):
    start: bytes  # a pattern
    ending: str
    companions: tuple[str, ...] = ()  # the endings of the files that belong to it


FORMATS = {
    "geopackage": _Format(rb"SQLite format 3\0.{52}GP(?:KG|1\d)", ".gpkg", (".gpkg-wal",)),
    "shapefile": _Format(
        rb"\0\0\x27\x0a.{24}\xe8\x03\0\0", ".shp", (".shx", ".dbf", ".prj", ".cpg")
    ),
    "flatgeobuf": _Format(rb"fgb\x03fgb.{4}\0", ".fgb"),
}
OPTIONS = (*BY_COLUMN, "columns", "snap")

_PICK = phrase("pick one with {layer}")
_OWN_MODULE = re.compile(r"""CREATE VIRTUAL TABLE ("[^"]*"|\w+) USING (rtree|fts\d)\(""", re.I)
_HARMLESS = re.compile(r"Non-conformant content|organizePolygons|.*GPKG: .*version|.*winding order")


def format_of(source: Source, format: str | None) -> str | None:
    """Which of `FORMATS` the file has, if any."""
    found = next(
        (n for n, f in FORMATS.items() if re.match(f.start, source.start, re.DOTALL)), None
    )
    if source.name.lower().endswith(".shx") and found == "shapefile":
        raise FileError(source.name, None, "this is the index of a shapefile: give the .shp file")
    if format in FORMATS and found != format:
        raise FileError(source.name, None, f"the file does not start as the format {format} does")
    return found if format in (None, found) else None


def read(source: Source, format: str, options: Options) -> Graph:
    options.require((*OPTIONS, "layer"), source.name, format)
    layer, name = layer_of(source, format, "LineString", options.layer)
    which = f", the layer {name!r}" if format == "geopackage" else ""
    return graph_of_layer(source.name, layer, options, [f"read as {format}{which}"])


@without_collection()
def layer_of(
    source: Source, format: str, kind: str, asked: Any, pick: str = _PICK
) -> tuple[Layer, str]:
    """The layer that is `asked` for, or else the only one with this `kind` of geometry."""
    with errors_of(source.name):
        require_geo(f"the format {format}")
    import pyogrio

    from leancut._graph.layers.layer import Layer

    with TemporaryDirectory() as folder, errors_of(source.name), _gdal_errors(folder, format):
        path = _copy(source, FORMATS[format], Path(folder))
        if format == "geopackage":
            _refuse_outside_tables(path)
        elif format == "shapefile":
            _refuse_cut_shapefile(path)
        name = _chosen(dict(pyogrio.list_layers(path)), kind, asked, pick)
        info = pyogrio.read_info(path, layer=name)
        frame = pyogrio.read_dataframe(
            path,
            layer=name,
            encoding=source.encoding if format == "shapefile" else None,
            fid_as_index=True,
            force_2d=True,
        )
        if not hasattr(frame, "geometry"):
            raise InputError(f"the layer {name!r} has no geometry")
        if format == "flatgeobuf" and len(frame) < info["features"]:
            raise InputError("the file has fewer features than it states: is it cut off?")
        if (key := info["fid_column"]) and key not in frame:
            frame[key] = frame.index
        return Layer.of_geoframe(frame.reset_index(drop=True)), name


def _copy(source: Source, format: _Format, folder: Path) -> Path:
    (path := folder / f"layer{format.ending}").write_bytes(source.content())
    for ending in format.companions:
        if (content := source.companion(ending)) is not None:
            path.with_suffix(ending).write_bytes(content)
        elif ending in (".shx", ".dbf"):
            raise InputError(
                f"a shapefile comes with a file of the same name that ends in {ending}"
            )
    return path


def _refuse_cut_shapefile(path: Path) -> None:
    """GDAL would go on without the last lines, or without the table."""
    for ending in (".shp", ".shx", ".dbf"):
        with (part := path.with_suffix(ending)).open("rb") as file:
            header = file.read(32).ljust(32, b"\xff")
        rows, start, width = struct.unpack_from("<IHH", header, 4)
        stated = start + rows * width if ending == ".dbf" else 2 * int.from_bytes(header[24:28])
        if part.stat().st_size < stated:
            raise InputError(f"the {ending} file is shorter than it states: is it cut off?")


def _refuse_outside_tables(path: Path) -> None:
    """SQLite's virtual tables can stand for other files. Those of an index do not."""
    with closing(sqlite3.connect(path)) as database:
        query = "SELECT name, sql FROM sqlite_master WHERE sql LIKE 'CREATE%VIRTUAL%TABLE%USING%'"
        for name, statement in database.execute(query):
            if not _OWN_MODULE.match(statement):
                raise InputError(f"the table {name!r} is virtual, and may stand for another file")


def _chosen(layers: dict[str, str | None], kind: str, asked: Any, pick: str) -> str:
    names = list(layers)
    if asked is not None:
        alike = [name for name in names if name.casefold() == str(asked).casefold()]
        if not alike and str(asked) not in map(str, range(len(names))):
            raise InputError(f"there is no layer {asked!r} among {listed_titles(names)}")
        return alike[0] if alike else names[int(asked)]
    fitting = [
        name for name in names if re.search(f"{kind}|Unknown|Collection", layers[name] or "")
    ]
    if len(fitting := fitting or names) != 1:
        held = f"the file holds the layers {listed_titles(fitting)}: " + pick
        raise InputError(held if fitting else "the file holds no layer")
    return fitting[0]


@contextmanager
def _gdal_errors(folder: str, format: str) -> Iterator[None]:
    """GDAL only warns of some damage, and goes on without the feature."""
    from pyogrio.errors import DataLayerError, DataSourceError
    from pyproj.exceptions import CRSError
    from shapely.errors import ShapelyError

    damage = DataLayerError, DataSourceError, CRSError, ShapelyError, sqlite3.Error, OSError
    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            yield
    except UnicodeError:
        raise InputError(phrase("a text in the layer cannot be decoded: pass {encoding}")) from None
    except UnboundLocalError:  # from pyogrio
        raise InputError("the text of the layer's coordinate system is not UTF-8") from None
    except InputError:
        raise
    except (*damage, ValueError) as error:
        cause = str(error)
    else:
        told = (str(each.message) for each in caught if each.category is RuntimeWarning)
        if not (cause := next((text for text in told if not _HARMLESS.match(text)), "")):
            return
    raise InputError(f"cannot be read as {format}: {cause.replace(folder, '...')}")
