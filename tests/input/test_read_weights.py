"""Real and infinite weights, from every kind of file, object and stream."""

import random
from decimal import Decimal
from fractions import Fraction
from math import inf

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import rustworkx as rx
from scipy import sparse

import leancut as lc
from format_samples import read, refusal
from leancut._input.streams import sieve
from leancut._input.text.fields import parse_weight
from leancut._input.text.rows import Syntax, Text
from leancut._input.text.scan import NO_NUMBER, as_weights, scan

WEIGHTS = [0.1, inf, 3.0]
ROWS = [(0, 1, 0.1), (1, 2, inf), (2, 3, 3.0)]
FILES = {
    "numbers.txt": "1 2 0.1\n2 3 inf\n3 4 3\n",
    "names.txt": "a b 1e-1\nb c Infinity\nc d +3.\n",
    "first.txt": "b c inf\na b .1\nc d 3\n",
    "networkx.txt": "1 2 {'weight': 0.1}\n2 3 {'weight': inf}\n3 4 {'weight': np.float64(3.0)}\n",
    "g.csv": "source,target,weight\na,b,0.1\nb,c,Inf\nc,d,3\n",
    "commas.csv": "from;to;weight\na;b;0,1\nb;c;inf\nc;d;3,000\n",
    "points.csv": "from;to;weight\na;b;0.1\nb;c;inf\nc;d;3.000\n",
    "quoted.csv": 'from,to,weight\na,b,"0,1"\nb,c,inf\nc,d,3\n',
    "g.graph": "4 3 1\n2 0.1\n1 0.1 3 inf\n2 inf 4 3\n3 3.0\n",
    "g.dimacs": "p edge 4 3\ne 1 2 0.1\ne 2 3 inf\ne 3 4 3\n",
    "g.mtx": "%%MatrixMarket matrix coordinate real symmetric\n4 4 3\n2 1 1E-1\n3 2 inf\n4 3 3\n",
    "pairs.net": "*Vertices 4\n*Edges\n1 2 0.1\n2 3 inf\n3 4 3\n",
    "styled.net": "*Vertices 4\n*Edges\n1 2 0.1\n2 3 inf\n3 4 3\n4 4 c Red\n",
    "matrix.net": "*Vertices 4\n*Matrix\n0 0.1 0 0\n0 0.0 inf 0\n0 0 0 3\n0 0 0 0\n",
}


def network():
    return nx.Graph((u, v, {"weight": weight}) for u, v, weight in ROWS)


@pytest.mark.parametrize("name", FILES)
def test_text_files(tmp_path, name):
    assert sorted(read(tmp_path, name, FILES[name], weight=True).weights) == sorted(WEIGHTS)


def test_files_of_other_programs(tmp_path):
    nx.write_graphml(network(), tmp_path / "g.graphml")
    nx.write_gml(network(), tmp_path / "g.gml")
    nx.to_pandas_edgelist(network()).to_parquet(tmp_path / "g.parquet")
    for path in tmp_path.iterdir():
        assert lc.read_graph(path, weight=True).weights.tolist() == WEIGHTS
    (tmp_path / "h.hgr").write_text("3 3 1\n0.1 1 2\ninf 2 3\n3 1 2 3\n")
    assert lc.read_hypergraph(tmp_path / "h.hgr", weight=True).weights.tolist() == WEIGHTS


@pytest.mark.parametrize("content", ["a;b;1.500", "a;b;1,500", 'a,b,"1,500"', "a;b;0,5\nb;c;1.500"])
def test_what_could_be_thousands_is_refused(tmp_path, content):
    assert "thousands" in refusal(tmp_path, "g.csv", content + "\n", weight=True, header=False)


def test_a_real_number_is_no_vertex_of_a_weighted_file(tmp_path):
    content = "p edge 3 1\ne 1.5 2 0.5\n"
    assert "has '1.5'" in refusal(tmp_path, "g.dimacs", content, weight=True)


def test_the_kernel_and_python_read_the_same_weights():
    rng = random.Random(0)
    parts = [
        "",
        "0",
        "1",
        "25",
        ".",
        "e",
        "E-",
        "e+",
        "+",
        "-",
        "inf",
        "inity",
        "nan",
        "9" * 18,
        "x",
    ]
    for _ in range(5000):
        text = Text(
            "t", (field := "".join(rng.choices(parts, k=rng.randint(1, 4))) or "0").encode()
        )
        (values,) = scan(text, Syntax(""), 0, [0], weighted=True).values
        try:
            expected = parse_weight(text, 1, field)
        except lc.FileError:
            expected = None
        assert (None if values[0] == NO_NUMBER else as_weights(values).item()) == expected, field


def test_objects():
    frame, payloads = nx.to_pandas_edgelist(network()), rx.PyGraph()
    payloads.extend_from_weighted_edge_list(ROWS)
    pairs = [row[:2] for row in ROWS]
    for source, weights in [
        (network(), "weight"),
        (igraph.Graph.from_networkx(network()), "weight"),
        (payloads, True),
        (sparse.coo_array((WEIGHTS, np.transpose(pairs)), shape=(4, 4)), True),
        (frame, "weight"),
        (pa.table(frame), "weight"),
        (pairs, frame["weight"]),
        (pairs, [Decimal("0.1"), Decimal("inf"), Fraction(3)]),
    ]:
        assert lc.Graph(source, weights=weights).weights.tolist() == WEIGHTS


@pytest.mark.parametrize("weight", [np.nan, -0.5, Fraction(1, 10**400), Decimal("1e400"), "1"])
def test_a_bad_weight_is_named_with_its_row(weight):
    with pytest.raises(lc.InputError, match=r"edge 1 has the weight .* the row 'b'-'c'"):
        lc.Graph([("a", "b"), ("b", "c")], weights=[0.5, weight])


def test_whole_floats_stay_whole_until_their_sum_is_too_large():
    assert lc.Graph([(0, 1)], weights=np.array([2.0], dtype=np.float32)).weights.dtype == np.int64
    assert lc.Graph([(0, 1)], weights=[1e30]).weights.tolist() == [1e30]
    with pytest.raises(lc.InputError, match="add up to more"):
        lc.Graph([(0, 1), (1, 2)], weights=[1e308, 1e308])


@pytest.mark.parametrize("seed", range(12))
def test_a_stream_keeps_the_small_cuts(seed, monkeypatch):
    monkeypatch.setattr(sieve, "EDGES_PER_PASS", 1)
    rng = np.random.default_rng(seed)
    ends = rng.integers(8, size=(600, 2)) + 8 * rng.integers(3, size=(600, 1))
    ends[:9] = rng.integers(24, size=(9, 2))
    rows = pd.DataFrame(rng.permutation(ends), columns=["source", "target"])
    rows["weight"] = rng.choice([0.1, 0.2, 1 / 3 if seed % 2 else 0.3, 1], size=600)
    rows.loc[:29, "weight"], rows.loc[599, "weight"] = 1, inf
    whole = lc.Graph(rows, weights="weight", multigraph=True)
    for k, terminals in [(0.3, None), (1.6, None), (1.3, range(0, 24, 2))]:
        chunks = (rows[at : at + 30] for at in range(0, 600, 30))
        stream = lc.EdgeStream(chunks, weight="weight", multigraph=True)
        tree = lc.gomory_hu_tree(stream, k, terminals=terminals)
        assert terminals or tree.graph.m < whole.m / 2
        assert lc.verify(whole, tree).complete
