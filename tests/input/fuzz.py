"""Damages small files at random: reading one must give a sound graph or a `LeancutError`.

The tests make a few attempts. For more, run `python tests/input/fuzz.py SECONDS [SEED]`.
"""

import gzip
import random
import re
import sys
import tempfile
import time
import warnings
from collections import Counter
from pathlib import Path

import leancut as lc
from format_samples import PATHS, workbook_parts, zipped
from leancut._input import GRAPH_FORMATS
from leancut._verify.result_reader import read_result

SAMPLES = {
    **PATHS,
    "names": ("g.csv", 'Links\n\nFrom;"To";Weight\n"a;1"; Zoë ;2,0\n# note\n007;"b ""x""";3\n'),
    "words": ("g.txt", "% sym\na b {'weight': 1}\n\"c d\" b\n# x\nb e\n"),
    "lists": (
        "g.paj",
        '*Network n\n*Vertices 4 2\n1 "a b" 0.1 0.2\n2 c\n*Arcslist\n1 3 4\n*Matrix\n0 1\n2 0\n'
        '*Edges :1 "r"\n2: 2 4 1 c Red\n*Partition p\n*Vertices 4\n1\n',
    ),
    "nested": (
        "g.graphml",
        '<?xml version="1.0" encoding="latin1"?><graphml><key id="l" attr.name="label"/><graph>'
        '<node id="a"><data key="l"><y:Geometry x="1" y="2"/><y:NodeLabel>é</y:NodeLabel></data>'
        '<graph><node id="b"/></graph></node><edge source="a" target="b" directed="true">'
        '<data key="l"><y:NodeLabel>1</y:NodeLabel></data></edge></graph></graphml>',
    ),
    "timed": (
        "g.gexf",
        '<gexf><graph defaultedgetype="mutual"><attributes class="edge"><attribute id="0" '
        'title="Weight"><default>2</default></attribute></attributes><nodes><node id="a" label="é">'
        '<viz:position x="1" y="2"/><nodes><node id="b"/></nodes></node></nodes><edges>'
        '<edge id="e" source="a" target="b" type="directed"><attvalues>'
        '<attvalue for="0" value="3" start="1"/></attvalues></edge></edges></graph></gexf>',
    ),
    "d3": (
        "g.json",
        '{"options": {"multi": true}, "nodes": [{"name": "a", "x": 1, "y": 2}, {"name": [0, "b"]}],'
        '\n"edges": [{"source": 0, "target": {"index": 1}, "attributes": {"weight": 1.5}}]}',
    ),
    "cytoscape": (
        "g.cyjs",
        '{"elements": [{"data": {"id": "a", "parent": "b"}, "position": {"x": 1, "y": 2}},\n'
        '{"group": "nodes", "data": {"id": "b"}}, {"data": {"source": "a", "target": "b"}}]}',
    ),
    "interactions": ("g.sif", "source\ttype\ttarget\na b\tpp\tc\td\ne\nc\tpd\ta b\n"),
    "case": (
        "g.m",
        "function [baseMVA, bus, gen, branch] = g\n%{\nold\n%}\nbus = [1, 3; 2, 4\n3 1];\n"
        "branch = [1 3 0 1 0 0 ... more\n0 0 0 0 1];\nname = {'a%'};\n"
        "if bus(1, 1) == 1, branch(:, [BR_R 4:5]) = branch(:, 3:5)'; end\n",
    ),
    "lines": (
        "g.geojson",
        '{"crs": {"properties": {"name": "EPSG:25832"}}, "features": [{"id": 1,\n'
        '"properties": {"from": "a", "to": "b", "name": "é", "oneway": "yes"},\n'
        '"geometry": {"type": "GeometryCollection", "geometries": [{"type": "LineString",\n'
        '"coordinates": [[5e5, 6e6, 1], [500100, 6e6, 1]]}]}},\n'
        '{"properties": {"from": "b", "to": "c"}, "geometry": {"type": "LineString",\n'
        '"coordinates": [[500050, 6000001], [500050, 6000100]]}}]}',
    ),
    "water": (
        "g.inp",
        '[TITLE]\n[a] b\n[JUNCTIONS]\n"a b" 0 1 p\n[RESERVOIRS]\nr 9\n'
        '[PIPES]\n1 r "a b" 1 1 1 CV\n'
        '[VALVES]\n2 r "a b" 4 PRV 1\n[STATUS]\n1 2 Open\n'
        '[DEMANDS]\n"a b" 2\n[PATTERNS]\np 1 2\n'
        "[TAGS]\nLINK 1 old\n[OPTIONS]\nUnits LPS\nDemand Multiplier 2\n",
    ),
    "zip": ("g.zip", PATHS["csv"][1]),
    "excel": (
        "g.xlsx",
        '<row r="2"><c r="A2"><v>1</v></c><c r="B2"><f>1+1</f><v>2</v></c><c r="C2"><v>.5</v></c>'
        '</row><row r="3"><c r="A3" t="str"><v>2</v></c><c r="B3"><v>3</v></c>'
        '<c r="C3" t="e"><v>#N/A</v></c></row>',
    ),
    "collection": ("g.g6", ">>graph6<<IheA@GUAo\n:I`ES@obGkqegW~\n"),
    "hmetis": ("g.hgr", "% nets\n2 3 11\n4 1 2\n5 1 2 3\n1\n1\n1\n"),
    "hyperedges": ("g.sets", '# sets\na,b,"c d"\nb,e\n'),
    "td": ("r.td", "c leancut k 2\ns td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n"),
    "result": (
        "r.json",
        '{"format":"leancut-json","version":1,"result":"tree","k":2,"vertices":[1,2,3],'
        '"nodes":[0,1,2],"cuts":[{"nodes":[0,1],"size":1,"edges":[[1,2]]},'
        '{"nodes":[1,2],"size":1,"edges":[[2,3]]}]}',
    ),
}
CONTAINERS = {
    "zip": lambda data: zipped({"README": "A path.", "data/g.csv": data}),
    "excel": lambda data: zipped(workbook_parts(data)),
}
MARKS = [bytes([byte]) for byte in b"\n\n\r  \t,;|\"'#%*:<>/=&[]{}~?-.0129ecp\0\xff\xc3\x0c\x85"]
WORDS = [b"9" * 30, b"9" * 5000, b"4294967297", b"1e999", b"nan", b"-1", b"null", b"[" * 3000, b""]
WORDS += [mark.encode() for mark in "²٣\u2028\xa0\ufeff"]
OPTIONS = {
    "weight": [True, "weight", "label", 2],
    "header": [True, False],
    "columns": [(1, 2), ("from", "to")],
    "multigraph": [True, False],
    "two_way": [True, False],
    "label": [True, "id", "interaction", 2],
    "snap": [0, 2],
    "sheet": [0, "lines"],
    "index": [0, 1],
    "delimiter": [",", " "],
    "encoding": ["cp1250", "utf-16"],
    "format": GRAPH_FORMATS,
}
PATH = lc.Graph([(1, 2), (2, 3)])


def damaged(content, rng):
    data = bytearray(content)
    for _ in range(rng.choice([0, 1, 1, 1, 2, 3, 6])):
        tokens = [found.span() for found in re.finditer(rb"\w+|<[^>]*>|.+", data)] or [(0, 0)]
        at = rng.randrange(len(data) + 1)
        start, stop = rng.choice([(at, at), (at, at + 1), (at, at + 20), rng.choice(tokens)])
        own, other = data[slice(*rng.choice(tokens))], data[rng.randrange(at + 1) : at]
        data[start:stop] = rng.choice([rng.choice(MARKS), rng.choice(WORDS), own, other])
    if rng.random() < 0.1:
        data = bytearray(gzip.compress(data))
    return bytes(data[: rng.randrange(len(data) + 1)] if rng.random() < 0.1 else data)


def attempt(folder, sample, rng):
    name, content = SAMPLES[sample]
    path = folder / rng.choice([name, name, "g"])
    data = damaged(content.encode(), rng)
    if sample in CONTAINERS:
        data = CONTAINERS[sample](data)
        data = damaged(data, rng) if rng.random() < 0.3 else data
    path.write_bytes(data)
    options = {key: rng.choice(OPTIONS[key]) for key in rng.sample([*OPTIONS], rng.randrange(3))}
    try:
        if sample in ("td", "result"):
            result = read_result(str(path), PATH, None)
            if isinstance(result, lc.CutTree | lc.TreeDecomposition):
                lc.verify(PATH, result)
            return "read"
        if sample in ("hmetis", "hyperedges"):
            graph = lc.read_hypergraph(path, weight=rng.choice([None, None, True]))
            ends = graph.pins[:, 1]
        else:
            streams = rng.random() < 0.2
            graph = (
                lc.stream_edges(path, **options)._graph(2, False)
                if streams
                else lc.read_graph(path, **options)
            )
            ends = graph.edges
        assert ((ends >= 0) & (ends < graph.n)).all()
        assert graph.names.are_integers or len(set(graph.names)) == graph.n
    except lc.LeancutError:
        return "refused"
    except Exception as error:
        error.add_note(f"{path.name} with {options}: {data[:1000]}")
        raise
    return "read"


if __name__ == "__main__":
    warnings.simplefilter("error")
    seconds, seed = [*map(int, sys.argv[1:]), 0][:2]
    generator, outcomes, stop = random.Random(seed), Counter(), time.monotonic() + seconds
    with tempfile.TemporaryDirectory() as scratch:
        while time.monotonic() < stop:
            outcomes.update(attempt(Path(scratch), sample, generator) for sample in SAMPLES)
    print(dict(outcomes))
