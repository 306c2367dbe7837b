"""The jobs with method="korhonen", against the definitions and against the fast engine."""

import gc
import random

import numpy as np
import pytest

import leancut as lc
import oracle
from families import FAMILIES
from graphs import graph_of, small
from leancut._cli import main


@pytest.mark.parametrize("k", [1, 2, 3, 4, 10**30])
def test_lean_decompositions_and_separators(k):
    for seed in range(25):
        n, edges, weights = small(seed, most=10 if k < 5 else 6)
        graph = graph_of(n, edges, weights)
        result = lc.lean_tree_decomposition(graph, k, method="korhonen")
        oracle.check_lean(n, edges, k, list(result.bags), list(map(tuple, result.edges.tolist())))
        separator = lc.vertex_separator(graph, k, method="korhonen")
        oracle.check_vertex_separator(n, edges, k, separator)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_cut_trees_pass_the_checker(k):
    for seed in range(12):
        rng = random.Random(seed)
        n, edges, weights = small(seed, most=10)
        graph = graph_of(n, edges, weights)
        for terminals in (None, rng.sample(range(n), rng.randint(0, n))):
            tree = lc.gomory_hu_tree(graph, k, terminals=terminals, method="korhonen")
            assert lc.verify(graph, tree).complete
        sets = [rng.sample(range(n), min(n, 3)) for _ in range(n)]
        hypergraph = lc.Hypergraph(sets, n, weights=[rng.randint(0, 2) for _ in sets])
        assert lc.verify(hypergraph, lc.gomory_hu_tree(hypergraph, k, method="korhonen")).complete


@pytest.mark.parametrize("family", ["grid", "power_law", "partial_4_tree"])
def test_both_engines_find_the_same_components(family):
    graph = lc.Graph(FAMILIES[family](100))
    by_paper = lc.k_edge_components(graph, 3, method="korhonen")
    assert np.array_equal(by_paper.labels, lc.k_edge_components(graph, 3).labels)


def test_empty_graphs():
    for n in (0, 1, 3):
        graph = graph_of(n, [])
        assert len(lc.lean_tree_decomposition(graph, 2, method="korhonen").bags) == max(1, n)
        assert len(lc.k_edge_components(graph, 2, method="korhonen")) == n


def test_the_work_for_each_edge_does_not_grow():
    def work(n):
        graph = lc.Graph(FAMILIES["grid"](n))
        with lc.korhonen.trace() as record:
            lc.lean_tree_decomposition(graph, 2, method="korhonen")
        assert sum(stage.work for stage in record.stages) == record.work
        return record.work / graph.m

    assert 0 < work(2500) < 1.5 * work(400)


def test_a_long_ring_is_left_in_torsos_with_small_bounds():
    """Main lemma 6 merges a ring into one torso, whose bound is near its size."""
    graph = lc.Graph(FAMILIES["clique_ring"](200))
    with lc.korhonen.trace() as record:
        result = lc.lean_tree_decomposition(graph, 3, method="korhonen")
    assert max(stage.bound for stage in record.stages if stage.lemma == 6) > graph.n / 2
    assert max(stage.bound for stage in record.stages if stage.lemma == 7) <= 9
    assert "big chip" in record.cases
    assert lc.verify(graph, result, full=True).complete


def test_the_cycle_collector_is_back_after_a_cancelled_run():
    def listener(*_):
        raise TimeoutError

    with pytest.raises(TimeoutError), lc.progress(listener):
        lc.korhonen.lean_decomposition({0: {1}, 1: {0}}, 2)
    assert gc.isenabled()


def test_a_full_tree_is_refused():
    with pytest.raises(lc.InputError, match="give a small k"):
        lc.gomory_hu_tree([(0, 1)], method="korhonen")


@pytest.mark.parametrize("job", ["components", "tree", "separator", "lean"])
def test_the_command_line_shows_the_trace(job, tmp_path, capsys):
    (path := tmp_path / "bowtie.txt").write_text("a b\nb x\nx a\nx y\ny z\nz x\n")
    assert main([job, str(path), "-k", "2"]) == 0
    summary = capsys.readouterr().out
    assert main([job, str(path), "-k", "2", "--method", "korhonen", "--trace"]) == 0
    shown = capsys.readouterr()
    assert shown.out.splitlines()[0] == summary.splitlines()[0]
    assert "tangle-unbreakable" in shown.err
