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
from format_samples import PATHS
from leancut._input import GRAPH_FORMATS
from leancut._input.results import read_result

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
    "collection": ("g.g6", ">>graph6<<IheA@GUAo\n:I`ES@obGkqegW~\n"),
    "hmetis": ("g.hgr", "% nets\n2 3 11\n4 1 2\n5 1 2 3\n1\n1\n1\n"),
    "hyperedges": ("g.sets", '# sets\na,b,"c d"\nb,e\n'),
    "td": ("r.td", "c leancut k 2\ns td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n"),
    "json": (
        "r.json",
        '{"format":"leancut-json","version":1,"result":"tree","k":2,"vertices":[1,2,3],'
        '"nodes":[0,1,2],"cuts":[{"nodes":[0,1],"size":1,"edges":[[1,2]]},'
        '{"nodes":[1,2],"size":1,"edges":[[2,3]]}]}',
    ),
}
MARKS = [bytes([byte]) for byte in b"\n\n\r  \t,;|\"'#%*:<>/=&[]{}~?-.0129ecp\0\xff\xc3\x0c\x85"]
WORDS = [b"9" * 30, b"9" * 5000, b"4294967297", b"1e999", b"nan", b"-1", b"null", b"[" * 3000, b""]
WORDS += [mark.encode() for mark in "²٣\u2028\xa0\ufeff"]
OPTIONS = {
    "weight": [True, "weight", "label", 2],
    "header": [True, False],
    "columns": [(1, 2), ("from", "to")],
    "multigraph": [True, False],
    "index": [0, 1],
    "delimiter": [",", " "],
    "encoding": ["cp1250", "utf-16"],
    "format": GRAPH_FORMATS,
}
PATH = lc.Graph([(1, 2), (2, 3)])


def damaged(content, rng):
    data = bytearray(content.encode())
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
    path.write_bytes(data := damaged(content, rng))
    options = {key: rng.choice(OPTIONS[key]) for key in rng.sample([*OPTIONS], rng.randrange(3))}
    try:
        if sample in ("td", "json"):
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
