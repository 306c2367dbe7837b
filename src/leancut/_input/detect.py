"""Tells a file's format from its first lines and its ending."""

from __future__ import annotations

import os
import re
from contextlib import suppress

import numpy as np

from leancut._base.errors import FileError
from leancut._base.messages import phrase

from .formats import csv, hmetis, metis, nauty, pace
from .formats.registry import FORMATS, HYPERGRAPH_FORMATS
from .formats.zipped import open_source
from .options import Options
from .text.compression import ending_of
from .text.fields import is_count
from .text.rows import Text
from .text.scan import scan

# Formats that would pass for an edge list or fail with a puzzling message. Only JSON is read.
_FOREIGN_ENDINGS = {
    ".td": "tree decomposition",
    ".adjlist": "adjacency list",
    ".dot": "DOT",
    ".gv": "DOT",
    ".lgl": "LGL",
    ".tgf": "TGF",
    ".gdf": "GDF",
    ".dl": "UCINET",
    **dict.fromkeys((".geojsonl", ".geojsons"), "GeoJSON sequence"),
    ".mif": "MapInfo",
    ".dxf": "DXF",
    ".dss": "OpenDSS",
    ".uct": "UCTE",
}
_IN_XML = rb"\s*(?=<)(?s:.{0,2000}?)"
_IN_JSON = rb'\s*\{(?s:(?!"nodes"|"elements").){0,5000}?'
_FOREIGN_STARTS = {
    "KML": _IN_XML + rb"<kml\b",
    "GPX": _IN_XML + rb"<gpx\b",
    "OpenStreetMap XML": _IN_XML + rb"<osm\b",
    "Geography Markup Language": _IN_XML + rb"opengis\.net/gml",
    "GDAL's VRT": rb"\s*(?:<\?xml.*?>\s*)?<OGRVRTDataSource",
    "CIM or CGMES": _IN_XML + rb"xmlns:cim\b",
    "SNDlib XML": _IN_XML + rb"sndlib\.zib\.de",
    "TopoJSON": _IN_JSON + rb'"type"\s*:\s*"Topology"',
    "Esri JSON": _IN_JSON + rb'"geometryType"\s*:\s*"esri',
    "GeoJSON sequence": rb'(?:\x1e?\{\s*"type"\s*:\s*"Feature".*\}\n)\x1e?\{',
    "MapInfo": rb"!table\s",
    "PSS/E RAW": rb"@!IC\b| *0, +100\.0+ *(?:, *\d+ *){0,3}(?:, *[56]0\.0+)? +/",
    "XML or HTML": rb"\s*<(?:\?xml|(?i:!doctype|html)\b)",
    "tree decomposition": rb"(?:\s|c\b.*)*+s[ \t]+td(?:[ \t]+\d+){3}",
    "DOT": rb"\s*(?:strict\s+)?(?:di)?graph\b[^\n\[]*\{\s",
    "JSON": rb'\s*(?:\{\s*"|\[\s*[\[{])',
    "GDF": rb"\s*nodedef>",
    "Git LFS pointer": rb"version https://git-lfs",
}
_OF_MAPS = {"KML", "GPX", "OpenStreetMap XML", "Geography Markup Language", "GDAL's VRT", "DXF"}
_OF_MAPS |= {"TopoJSON", "Esri JSON", "GeoJSON sequence", "MapInfo"}
_OF_ANY_START = ("graphml", "gexf", "graph6")  # they may start like XML or JSON
_BLOCK = 1 << 16
_PROBLEM = re.compile(rb"(?:\s|c.*)*+p[ \t]+([a-z]{2,})(?:[ \t]+\d+){2}")
_STARTS = {
    "mtx": re.compile(rb"\s*%+MatrixMarket", re.IGNORECASE),
    "graphml": re.compile(rb"\s*(?=<)(?s:.{0,20000}?)<(?:\w+:)?graphml\b"),
    "gexf": re.compile(rb"\s*(?=<)(?s:.{0,20000}?)<(?:\w+:)?gexf\b"),
    "matpower": re.compile(
        rb"(?:\s|%.*)*+(?:function(?:[ \t]+\w+|[ \t]*\[[\w\s,.]*\])|mpc\.\w+)[ \t]*="
    ),
    "sndlib": re.compile(rb"\s*\?SNDlib native format"),
    "tntp": re.compile(rb"(?:\s|~.*)*+<NUMBER OF (?:ZONES|NODES|LINKS)>"),
    "epanet": re.compile(rb"(?:\s|;.*)*+\[(?i:TITLE|JUNCTIONS)\][ \t]*[;\n]"),
    "pandapower": re.compile(_IN_JSON + rb'"_class"\s*:\s*"pandapowerNet"'),
    "geojson": re.compile(
        rb'(?!(?s:.{0,5000}?)"esriGeometry)'
        + _IN_JSON
        + rb'"(?:type"\s*:\s*"FeatureCollection"|features"\s*:\s*\[\s*\{)'
    ),
    "pajek": re.compile(
        rb"(?:\s|[%#].*)*+(?:\*(?i:vertices|network)\b"
        rb"|(?:.++\s++){1,20}?\*(?i:vertices)[ \t]+\d)"  # below a title
    ),
    "graph6": re.compile(rb"\s*>>graph6<<"),
    "sparse6": re.compile(rb"\s*(?:>>sparse6<<|:[?-~]++[ \t]*(?:\n|\Z))"),
    "gml": re.compile(rb'(?:\s|#.*|(?!graph)\w++[ \t]+(?:"[^"]*"|[\d.]+)){0,200}+graph\s*\['),
}


def detect_format(text: Text, options: Options) -> str:
    """A name in `FORMATS`. What a file says of itself counts for more than its ending."""
    if declared := _declared_format(text):
        return declared
    if names_hypergraph(text.path):
        raise text.error(
            None,
            "the ending is that of an hMETIS hypergraph, but a graph is needed here; "
            + phrase("if the file holds one, say with {format} which kind"),
        )

    ending = ending_of(text.path)
    named = next((name for name, format in FORMATS.items() if ending in format.endings), None)
    if named is None and nauty.could_be_graph6(text):
        return "graph6"
    if named not in _OF_ANY_START and (foreign := _foreign_start(text)):
        if foreign == "JSON":
            return "geojson" if named == "geojson" else "json"
        raise _unsupported(text, foreign)
    if foreign := _FOREIGN_ENDINGS.get(ending):
        raise _unsupported(text, foreign)
    if named == "sif" and options.columns is not None:
        named = None  # a table with one edge a line
    if named not in (None, "edgelist"):
        return named
    if options.delimiter is not None or csv.is_delimited(text):
        return "csv"
    if named or options.columns is not None or options.header is not None:
        return "edgelist"
    return _format_of_numbers(text)


def detect_hypergraph_format(text: Text, options: Options) -> str:
    """A name in `HYPERGRAPH_FORMATS`. Every hMETIS file would pass for a list of hyperedges."""
    ending = ending_of(text.path)
    named = (name for name in ("metis", "sif") if ending in FORMATS[name].endings)
    kind = next(named, None) or _declared_format(text) or _foreign_start(text)
    if kind:
        raise text.error(
            None,
            f"{kind} files cannot be read as hypergraphs, and this looks like one; "
            + phrase("pass {format} if it is {}", " or ".join(HYPERGRAPH_FORMATS)),
        )
    if names_hypergraph(text.path):
        return "hmetis"
    if options.delimiter is None and hmetis.could_be(text):
        raise text.error(
            next(text.rows(metis.SYNTAX)).line,
            "the line could be an hMETIS header or a hyperedge: "
            + phrase("say with {format} whether the file is hmetis or hyperedges"),
        )
    return "hyperedges"


def names_hypergraph(path: str | os.PathLike[str]) -> bool:
    """Whether the path, or the graph in a zip archive, has the ending of a hypergraph file."""
    ending = ending_of(os.fsdecode(path))
    if ending == ".zip" and os.path.isfile(path):  # noqa: PTH113 (it answers for any spelling)
        with suppress(FileError):  # left to the real reading
            ending = ending_of(open_source(path, Options())[0].name)
    return any(ending in format.endings for format in HYPERGRAPH_FORMATS.values())


def is_tree_decomposition(text: Text) -> bool:
    """Whether the text is meant as a PACE `.td` file, by its start or else by its ending."""
    kind = _foreign_start(text) or _FOREIGN_ENDINGS.get(ending_of(text.path))
    return kind == "tree decomposition"


def is_json(text: Text) -> bool:
    """Whether the text is meant as JSON, by its start or by its ending."""
    return _foreign_start(text) == "JSON" or ending_of(text.path) == ".json"


def is_geojson(text: Text) -> bool:
    """For a table beside the graph, which is no other JSON."""
    return bool(_STARTS["geojson"].match(text.data)) or ending_of(text.path).endswith("json")


def _declared_format(text: Text) -> str | None:
    if problem := _PROBLEM.match(text.data):
        return "pace" if problem[1].decode() in pace.PROBLEMS else "dimacs"
    return next((name for name, start in _STARTS.items() if start.match(text.data)), None)


def _foreign_start(text: Text) -> str | None:
    return next(
        (kind for kind, start in _FOREIGN_STARTS.items() if re.match(start, text.data)), None
    )


def _unsupported(text: Text, kind: str) -> FileError:
    refusal = f"{kind} files cannot be read as graphs, and this looks like one; "
    if kind in _OF_MAPS:
        return text.error(None, refusal + "save its lines as a GeoPackage or as GeoJSON")
    known = ", ".join(FORMATS)
    advice = phrase("convert it to one of {}, or pass {format} if it is one of them", known)
    return text.error(None, refusal + advice)


def _format_of_numbers(text: Text) -> str:
    """Bare numbers are an edge list, unless their first line counts the lines that follow."""
    header = next(text.rows(metis.SYNTAX), None)
    if header is None or not 2 <= len(header.fields) <= 4 or not all(map(is_count, header.fields)):
        return "edgelist"
    first, second, *flags = map(int, header.fields)
    vertex_weights = second if flags in ([10], [11]) else 0
    if not first or not _has_lines(text, header.stop, first, first + vertex_weights):
        return "edgelist"

    body = scan(text, metis.SYNTAX, header.stop, columns=[0])
    widths, rows = body.widths, len(body.values)
    even = bool((widths == len(header.fields)).all()) and rows > 0
    if rows <= first and _is_metis(text):
        if even:
            cause = phrase("the file is valid as metis and as edgelist: say which with {format}")
            raise text.error(None, cause)
        return "metis"
    if not even and rows == first + vertex_weights and flags in ([], [0], [1], [10], [11]):
        raise text.error(
            header.line,
            "the line counts the lines below, as in an hMETIS hypergraph or a damaged METIS file: "
            + phrase("say with {format} what the file is"),
        )
    return "edgelist"


def _has_lines(text: Text, start: int, least: int, most: int) -> bool:
    """Whether the lines from `start` on could be so many. It spares long edge lists a scan.

    Comments and the empty lines at the end do not count towards `most`.
    """
    data, lines, rows = text.data, 1, 0
    for at in range(start, len(data), _BLOCK):
        block = data[at : at + _BLOCK]
        lines += (ends := int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n"))))
        comments = block.count(b"%") if b"%" in block else 0
        rows += ends - comments - block.count(b"\n", len(block.rstrip()))
        if rows > most:
            return False
    return lines >= least


def _is_metis(text: Text) -> bool:
    try:
        metis.read(text, Options())
    except FileError:
        return False
    return True
