"""Results do not depend on the threads, of which there are never more than asked for.

`make races` runs this file under the thread sanitizer.
"""

import os
import pickle
import sys

import numpy as np
import pytest

import leancut as lc
from families import FAMILIES


def graph_of(family, n, has_weights=False):
    edges = np.asarray(FAMILIES[family](n))
    weights = np.random.default_rng(0).integers(1, 1000, len(edges)) if has_weights else None
    return lc.Graph(edges, weights=weights)


def element_tree(graph):
    return lc.gomory_hu_tree(graph, 7, terminals=np.arange(0, graph.n, 2))


JOBS = {
    "regions": lambda: lc.gomory_hu_tree(graph_of("nested_blobs", 2**16), 6),
    "weighted regions": lambda: lc.gomory_hu_tree(graph_of("grid", 36_000, has_weights=True)),
    "weighted sides": lambda: lc.gomory_hu_tree(graph_of("harary", 48_000, has_weights=True)),
    "giant class": lambda: lc.gomory_hu_tree(graph_of("power_law", 200_000), 6),
    "whole sweep": lambda: lc.gomory_hu_tree(graph_of("grid", 140_000), 6),
    "sides given away": lambda: element_tree(graph_of("nested_blobs", 2**15)),
    "class by fans": lambda: element_tree(graph_of("delaunay", 140_000)),
    "class by cells": lambda: element_tree(graph_of("power_law", 200_000)),
    "lean in bands": lambda: lc.lean_tree_decomposition(graph_of("grid", 20_000), 8),
    "lean fringe": lambda: lc.lean_tree_decomposition(graph_of("power_law", 400_000), 6),
    "lean by adjacency": lambda: lc.lean_tree_decomposition(graph_of("clique_ring", 140_000), 6),
    "lean": lambda: lc.lean_tree_decomposition(graph_of("nested_blobs", 2**14), 6),
    "lean by cells": lambda: lc.lean_tree_decomposition(graph_of("expander", 140_000), 6),
    "cohesion": lambda: lc.cohesive_blocks(graph_of("nested_blobs", 2**14)),
    "contingencies": lambda: lc.contingencies(graph_of("delaunay", 3_000), 3, remove="vertices"),
    "risk": lambda: lc.risk(graph_of("expander", 100), edge_probability=0.05, tolerance=0.5),
    "repeats": lambda: lc.Graph(np.random.default_rng(0).integers(1000, size=(300_000, 2))),
}


@pytest.mark.parametrize("job", JOBS)
def test_any_number_of_threads_gives_one_result(job, monkeypatch):
    results = set()
    for threads in ("1", "12"):
        monkeypatch.setenv("LEANCUT_THREADS", threads)
        results.add(pickle.dumps(JOBS[job]()))
    assert len(results) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="counts the threads in /proc")
@pytest.mark.parametrize("threads", [1, 3])
def test_steps_that_nest_share_the_threads(threads, monkeypatch):
    def running():
        return len(os.listdir("/proc/self/task"))  # noqa: PTH208

    graph, seen = graph_of("nested_blobs", 2**16), []
    monkeypatch.setenv("LEANCUT_THREADS", str(threads))
    before = running()
    with lc.progress(lambda *_: seen.append(running() - before)):
        lc.lean_tree_decomposition(graph, 6)
    assert max(seen) == threads - 1


@pytest.mark.parametrize("job", [lc.gomory_hu_tree, lc.lean_tree_decomposition])
def test_a_listener_stops_all_threads(job, monkeypatch):
    def listener(stage, done, total):
        if done:
            raise KeyboardInterrupt

    graph = graph_of("nested_blobs", 2**17)
    monkeypatch.setenv("LEANCUT_THREADS", "4")
    with pytest.raises(KeyboardInterrupt), lc.progress(listener):
        job(graph, 6)


@pytest.mark.parametrize("reports", [4, 7])
def test_an_interruption_outlasts_another_threads_change_of_method(reports, monkeypatch):
    """The paths in the short ladder take too long, so that the sweep starts again with preflows."""
    rails, rungs = [], []
    for start, length in [(0, 25_000), (50_000, 120_000)]:
        at = start + np.arange(2 * length).reshape(length, 2)
        rails.append(np.c_[at[:-1].ravel(), at[1:].ravel()])
        rungs.append(at)
    rails, rungs = np.concatenate(rails), np.concatenate(rungs)
    weights = np.repeat([10_000, 1], [len(rails), len(rungs)])
    graph, stages, raised = lc.Graph(np.r_[rails, rungs], weights=weights), [], []

    def listener(stage, *_):
        stages.append(stage)
        if stages.count("finding cuts by flows") == reports or stage.endswith("preflows"):
            raised.append(stage)
            raise KeyboardInterrupt

    monkeypatch.setenv("LEANCUT_THREADS", "2")
    with pytest.raises(KeyboardInterrupt), lc.progress(listener):
        lc.k_edge_components(graph, 15_000)
    assert len(raised) == 1
