"""Edges in chunks give the answers of the whole graph."""

import random
import tracemalloc
from itertools import combinations

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from stream_samples import answers, assert_same_small_cuts, chunked, dense

import leancut as lc
from leancut._input.streams import sieve


def frame(rows):
    return pd.DataFrame(rows, columns=["source", "target"])


KINDS = {
    "arrays": (int, lambda rows: np.array(rows, dtype=np.uint16).reshape(-1, 2)),
    "pairs": ("v{}".format, list),
    "sparse ids": (lambda v: v * 10**14 - 7, frame),
    "frames": ("v{}".format, frame),
    "arrow": ("v{}".format, lambda rows: pa.table(frame(rows).astype(str))),
}


@pytest.mark.parametrize("multigraph", [False, True])
@pytest.mark.parametrize(("seed", "kind"), list(enumerate([*KINDS, *["arrays", "pairs"] * 5])))
def test_every_job_for_random_chunkings(seed, kind, multigraph):
    (name, wrap), rng, k = KINDS[kind], random.Random(seed), 1 + (seed + 2) % 4
    edges = dense(seed, name)
    whole, chunks = (
        lc.Graph(edges, multigraph=multigraph),
        list(map(wrap, chunked(edges, rng, tiny=wrap is list))),
    )

    def stream():
        return lc.EdgeStream(iter(chunks), multigraph=multigraph)

    assert answers(stream, whole, k) == answers(lambda: whole, whole, k)
    assert_same_small_cuts(lc.sparsify(stream(), k), whole, k)


@pytest.mark.parametrize("multigraph", [False, True])
def test_every_chunking_of_a_short_list(multigraph, monkeypatch):
    monkeypatch.setattr(sieve, "_BATCH_OVERHEAD", 10**6)
    edges = np.array([*combinations(range(4), 2), (1, 0), (3, 4), (4, 3)])
    expected = lc.k_edge_components(lc.Graph(edges, multigraph=multigraph), 2).labels.tolist()
    for breaks in range(2 ** (len(edges) - 1)):
        chunks = np.split(edges, [at + 1 for at in range(len(edges)) if breaks >> at & 1])
        found = lc.k_edge_components(lc.EdgeStream(chunks, multigraph=multigraph), 2)
        assert found.labels.tolist() == expected


@pytest.mark.parametrize("multigraph", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_weights(seed, multigraph):
    rows = frame(dense(seed)).assign(lanes=lambda rows: (rows.source + rows.target) % 4)
    whole = lc.Graph(rows.to_numpy()[:, :2], multigraph=multigraph, weights=rows.lanes)
    chunks = [rows[at : at + 40] for at in range(0, len(rows), 40)]
    stream = lc.EdgeStream(chunks, multigraph=multigraph, weight="lanes")
    assert answers(lambda: stream, whole, 4) == answers(lambda: whole, whole, 4)


def test_parallel_edges_do_not_hide_a_mixed_cut():
    """Without x, a and b hang on their own edges, of which x's many must not displace any."""
    chunks = [[("x", "a"), ("x", "b")] * 9, [("a", "b")] * 9, [("x", "a")] * 9]
    stream = lc.EdgeStream(chunks, multigraph=True)
    assert lc.gomory_hu_tree(stream, 4, terminals=["a", "b"]).connectivity("a", "b") == 4


@pytest.mark.parametrize("container", [iter, list])
def test_chunks_are_told_from_pairs(container):
    path = [(0, 1), (1, 2), (2, 3)]
    for chunks in (
        [np.array(path)],
        [path[:2], path[2:]],
        [[], path],
        [[[0, 1], [1, 2]], [[2, 3]]],
        [frame(path[:1]), lc.Graph(path[1:])],
    ):
        assert list(lc.k_edge_components(container(chunks), 1)) == [{0, 1, 2, 3}]
    for pairs in (path, [list(pair) for pair in path], np.array(path)):
        assert lc.sparsify(container(pairs), 1).m == 3
    assert list(lc.sparsify(container([path[:2], path[1:]]), 1).names) == path
    assert lc.sparsify(lc.EdgeStream(container([])), 1).n == 0


def test_memory_does_not_grow_with_the_stream(monkeypatch):
    monkeypatch.setattr(sieve, "EDGES_PER_PASS", 5000)

    def peak(count):
        rng = np.random.default_rng(0)
        tracemalloc.start()
        lc.sparsify((rng.integers(0, 500, (1000, 2)) for _ in range(count)), 3)
        try:
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(300) < 1.5 * peak(30)


@pytest.mark.parametrize(
    ("chunks", "options", "cause"),
    [
        ([np.array([[0, 1]]), np.array([[0, -1]])], {}, "chunk 1: .* holds -1"),
        ([frame([(1, 2)]), frame([(1, None)])], {}, "chunk 1: row 0 has no value .*'target'"),
        ([frame([(1, 2)]), frame([("1", "x")])], {}, "both as a number and as text"),
        ([np.array([[0, 1]])], {"weight": "w"}, "for data frames"),
        ([lc.Graph([(0, 1)], weights=[2]), [(1, 2)]], {}, "some have none"),
        ([lc.Graph([(0, 1)], multigraph=True), [(1, 2)]], {}, "say with multigraph"),
        ("links.csv", {}, "stream_edges"),
    ],
)
def test_bad_chunks(chunks, options, cause):
    with pytest.raises(lc.LeancutError, match=cause):
        lc.sparsify(lc.EdgeStream(chunks, **options), 2)


def test_a_spent_stream_is_not_an_empty_graph():
    stream = lc.EdgeStream(iter([[(0, 1)]]))
    assert lc.edge_connectivity(stream) == 1
    with pytest.raises(lc.InputError, match="has been read"):
        lc.edge_connectivity(stream)


def test_a_used_generator_is_not_the_empty_graph():
    chunks = (np.array([[v, v + 1]]) for v in range(3))
    assert lc.edge_connectivity(chunks, 2) == 1
    with pytest.raises(lc.InputError, match="has been read"):
        lc.edge_connectivity(chunks, 2)


@pytest.mark.parametrize("kind", KINDS)
def test_edges_within_a_block_are_dropped_as_they_come(kind, monkeypatch):
    """Two cliques that share two vertices, and a tail that comes last."""
    (name, wrap), rng, sizes = KINDS[kind], random.Random(0), []
    twins = [*combinations(range(12), 2), *combinations(range(10, 22), 2)]
    rows = [rng.choices(twins, k=200) for _ in range(12)]
    rows[-1] += [(0, 21), (21, 30), (30, 31)]
    rows = [[(name(u), name(v)) for u, v in chunk] for chunk in rows]
    sift = sieve.Blocks.sift

    def counting(blocks, batch):
        sizes.append(len((kept := sift(blocks, batch)).edges))
        return kept

    monkeypatch.setattr(sieve.Blocks, "sift", counting)
    sparse = lc.sparsify(lc.EdgeStream(map(wrap, rows), multigraph=False), 4)
    whole = lc.Graph(wrap([pair for chunk in rows for pair in chunk]), multigraph=False)
    assert_same_small_cuts(sparse, whole, 4)
    assert 0 < max(sizes) < 80
