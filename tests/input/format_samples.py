"""Small files of each format, and helpers to read them."""

import io
import zipfile

from leancut import FileError
from leancut._input import read_graph

# The path 1-2-3 in every format, with the weights 4 and 5 where the format has any.
PATHS = {
    "edgelist": ("g.edges", "# a path\n1 2 4\n2 3 5\n"),
    "csv": ("g.csv", "source,target,weight\n1,2,4\n2,3,5\n"),
    "metis": ("g.graph", "% a path\n3 2 1\n2 4\n1 4 3 5\n2 5\n"),
    "pace": ("g.gr", "c a path\np tw 3 2\n1 2\n2 3\n"),
    "dimacs": ("g.gr", "c a path\np sp 3 2\na 1 2 4\na 2 3 5\n"),
    "mtx": ("g.mtx", "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 4.0\n3 2 .5e1\n"),
    "pajek": ("g.net", "% a path\n*Vertices 3\n*Edges\n1 2 4\n2 3 5\n"),
    "graphml": (
        "g.graphml",
        '<graphml><key id="w" for="edge" attr.name="weight"><default>4</default></key>\n'
        '<graph edgedefault="undirected"><node id="1"/><node id="2"/><node id="3"/>\n'
        '<edge source="1" target="2"/>\n'
        '<edge source="2" target="3"><data key="w">5.0</data></edge>\n</graph></graphml>\n',
    ),
    "gml": (
        "g.gml",
        "graph [\nnode [ id 1 ] node [ id 2 ] node [ id 3 ]\n"
        "edge [ source 1 target 2 weight 4 ]\nedge [ source 2 target 3 weight 5.0 ]\n]\n",
    ),
    "gexf": (
        "g.gexf",
        '<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph defaultedgetype="undirected">\n'
        '<nodes><node id="1"/><node id="2"/><node id="3"/></nodes>\n'
        '<edges><edge source="1" target="2" weight="4"/>\n'
        '<edge source="2" target="3" weight="5.0"/></edges>\n</graph></gexf>\n',
    ),
    "json": (
        "g.json",
        '{"directed": false, "nodes": [{"id": 1}, {"id": 2}, {"id": 3}],\n"links": [\n'
        '{"source": 1, "target": 2, "weight": 4},\n{"source": 2, "target": 3, "weight": 5.0}]}\n',
    ),
    "sif": ("g.sif", "2 pp 1 3\n"),
    "matpower": (
        "g.m",
        "function mpc = g\n% a path\nmpc.version = '2';\nmpc.bus = [1 3; 2 1; 3 1];\n"
        "mpc.branch = [\n1 2 0 0.1 0 4 0 0 0 0 1;\n2 3 0 0.2 0 5 0 0 0 0 1;\n];\n",
    ),
    "geojson": (
        "g.geojson",
        '{"type": "FeatureCollection", "features": [\n'
        '{"type": "Feature", "properties": {"weight": 4},\n'
        '"geometry": {"type": "LineString", "coordinates": [[0, 0], [0.5, 1], [1, 0]]}},\n'
        '{"type": "Feature", "properties": {"weight": 5.0},\n'
        '"geometry": {"type": "MultiLineString", "coordinates": [[[1, 0], [2, 0]]]}}]}\n',
    ),
    "tntp": (
        "g.tntp",
        "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n~ a path\n"
        "1 2 4 ;\n2 1 4 ;\n2 3 5.0 ;\n3 2 5 ;\n",
    ),
    "sndlib": (
        "g.txt",
        "?SNDlib native format; type: network; version: 1.0\n"
        "NODES (\n1 ( 0.5 1 )\n2 ( 1 1 )\n3\n)\n"
        "LINKS (\nA ( 1 2 ) 4 0 0 0 ( 1 1 )\nB ( 2 3 ) 5.0 0 0 0 ( )\n)\n",
    ),
    "epanet": (
        "g.inp",
        "[JUNCTIONS]\n2 0 1\n3 0 2 ; a path\n[TANKS]\n1 9\n[PIPES]\nA 1 2 10 8 100 0 Open\n"
        "[PUMPS]\nB 2 3 POWER 1\n[COORDINATES]\n1 0 0\n2 1 0\n[VERTICES]\nA 0 1\n[END]\n",
    ),
    "pandapower": (
        "g.json",
        '{"_class": "pandapowerNet", "_object": {\n"bus": {"_object": {"columns": ["name"],'
        ' "index": [1, 2, 3], "data": [["a"], ["b"], [null]]}},\n"line": {"_object": {"columns":'
        ' ["from_bus", "to_bus", "weight"], "index": [0, 1], "data": '
        " [[1, 2, 4], [2, 3, 5.0]]}}}}\n",
    ),
    "graph6": ("g.g6", "CH\n"),
    "sparse6": ("g.s6", ":Cpv\n"),
}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return content.getvalue()


def workbook_parts(rows):
    """The files of a small workbook, around the XML of its rows."""
    schemas = "http://schemas.openxmlformats.org"
    links = f"{schemas}/officeDocument/2006/relationships"
    link = '<Relationships><Relationship Id="r1" Type="{}" Target="{}"/></Relationships>'
    return {
        "_rels/.rels": link.format(f"{links}/officeDocument", "xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": link.format(f"{links}/worksheet", "worksheets/sheet1.xml"),
        "xl/workbook.xml": f'<workbook xmlns:r="{links}"><calcPr fullCalcOnLoad="1"/>'
        '<sheets><sheet name="Lines" sheetId="1" r:id="r1"/></sheets></workbook>',
        "xl/worksheets/sheet1.xml": b"<worksheet><sheetData>%b</sheetData></worksheet>" % rows,
    }


def read(folder, name, content, **options):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_graph(path, **options)


def refusal(folder, name, content, **options):
    """The error's line and cause, as one string."""
    try:
        graph = read(folder, name, content, **options)
    except FileError as error:
        path, message = error.path, f"{error.line}: {error.cause}"
    else:
        raise AssertionError(f"read as {pairs(graph)} with the notes {graph.notes}")
    assert path == str(folder / name)
    return message


def pairs(graph):
    return sorted(tuple(sorted(pair)) for pair in graph.names.pairs(graph.edges))
