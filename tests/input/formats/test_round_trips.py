"""What leancut writes, and what other libraries write, is read back as the same graph."""

import json
import random

import igraph
import networkx as nx
import pytest
import scipy.io

import leancut as lc
from format_samples import pairs

ODD_NAMES = [
    *("007", "7", "NA", "1e3", "nan", "source", "target", "-3", "+1", "=1+1", "'=x", "'", "@a"),
    *("a,b", 'say "hi"', '"', "a;b", "a|b", "a b", "#tag", "# tag", "%", "<b>&amp;", "Zoë", "北京"),
]
SEEDS = range(25)


def random_graph(seed):
    """Perhaps with odd names, parallel edges and weights. Every vertex has an edge."""
    draw = random.Random(seed)
    n = draw.randint(2, 12)
    names = draw.choice(
        [range(n), draw.sample(range(-(10**15), 10**15), n), ["x", *draw.sample(ODD_NAMES, n)]]
    )
    edges = {tuple(sorted(draw.sample(names, 2))) for _ in range(3 * n)}
    edges = sorted(edges | {tuple(sorted(names[:2]))})
    multigraph = draw.random() < 0.3
    edges += draw.choices(edges, k=3 * multigraph)
    weights = [draw.randint(1, 9) for _ in edges] if draw.random() < 0.4 else None
    return lc.Graph(edges, multigraph=multigraph, weights=weights)


def content(graph):
    weights = [None] * graph.m if graph.weights is None else graph.weights.tolist()
    ends = (sorted(pair) for pair in graph.names.pairs(graph.edges))
    return sorted(graph.names), sorted(zip(ends, weights, strict=True))


@pytest.fixture
def saved(tmp_path):
    def saved(graph):
        graph.save(path := tmp_path / "graph.leancut")
        return path

    return saved


@pytest.mark.parametrize("ending", ["csv", "graphml", "parquet", "leancut"])
def test_written_graphs(tmp_path, run, saved, ending):
    for seed in SEEDS:
        graph, out = random_graph(seed), tmp_path / f"out.{ending}"
        run(f"sparsify {saved(graph)} -k 1000 -o {out}")
        back = lc.read_graph(out, multigraph=graph.multigraph, weight=graph.weights is not None)
        assert content(back) == content(graph), seed


def test_graphs_in_json(run, saved):
    for seed in SEEDS:
        graph = random_graph(seed)
        rows = json.loads(run(f"sparsify {saved(graph)} -k 1000 --json").out)["edges"]
        weights = [weight for row in rows for weight in row[2:]] or None
        back = lc.Graph([tuple(row[:2]) for row in rows], multigraph=True, weights=weights)
        assert content(back) == content(graph), seed


@pytest.mark.parametrize(
    ("job", "ending"),
    [
        *((job, "json") for job in ("components", "tree", "cut", "separator", "lean")),
        *((job, "leancut") for job in ("components", "tree", "lean")),
        ("lean", "td"),
    ],
)
def test_written_results(tmp_path, run, saved, job, ending):
    for seed in SEEDS[:8]:
        path, out = saved(random_graph(seed)), tmp_path / f"out.{ending}"
        run(f"{job} {path} -k 3 -o {out}")
        assert "checked in full" in run(f"verify {path} {out} -k 3").out, seed


def by_igraph(write):
    return lambda graph, path: write(igraph.Graph(list(graph.edges), n=len(graph)), str(path))


@pytest.mark.parametrize(
    ("write", "name_of"),
    [
        (nx.write_graphml, int),
        (nx.write_gml, str),
        (nx.write_pajek, str),
        (nx.write_graph6, int),
        (nx.write_sparse6, int),
        (by_igraph(igraph.Graph.write_graphml), "n{}".format),
        (by_igraph(igraph.Graph.write_gml), int),
        (by_igraph(igraph.Graph.write_pajek), lambda v: v + 1),
        (lambda g, path: scipy.io.mmwrite(path, nx.to_scipy_sparse_array(g)), lambda v: v + 1),
    ],
)
def test_files_of_other_libraries(tmp_path, write, name_of):
    for seed in SEEDS:
        original = nx.gnm_random_graph(2 + seed, 2 * seed + 1, seed=seed)
        write(original, tmp_path / "g.mtx")
        graph = lc.read_graph((tmp_path / "g.mtx").replace(tmp_path / "without-ending"))
        expected = lc.Graph(nx.relabel_nodes(original, name_of))
        assert (set(graph.names), pairs(graph)) == (set(expected.names), pairs(expected)), seed
