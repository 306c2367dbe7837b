"""Kernels report progress, can be stopped, let other threads run and refuse broken arrays."""

import signal
import threading

import numpy as np
import pytest

import leancut as lc
from families import expander, nested_blobs
from leancut import _core

JOBS = [lc.gomory_hu_tree, lc.k_edge_components, lc.k_edge_subgraphs, lc.sparsify]
JOBS += [lc.k_vertex_components, lc.cohesive_blocks, lc.augment, lc.contingencies]


@pytest.fixture(scope="module")
def graph():
    return lc.Graph(expander(100_000))


def test_progress_is_reported_inside_the_block_only(graph):
    reports = []
    with lc.progress(lambda *report: reports.append(report)):
        lc.gomory_hu_tree(graph, 6)
    count = len(reports)
    lc.gomory_hu_tree(graph, 3)
    assert len(reports) == count > 0
    assert all(stage and 0 <= done <= total for stage, done, total in reports)


@pytest.mark.parametrize("job", JOBS)
def test_a_listener_can_cancel(graph, job):
    def cancel(*_):
        raise TimeoutError

    with pytest.raises(TimeoutError), lc.progress(cancel):
        job(graph, 6)


@pytest.mark.parametrize("job", [lc.all_minimum_cuts, lc.all_minimum_separators, lc.spqr_tree])
def test_a_listener_can_cancel_the_jobs_without_a_bound(graph, job):
    def cancel(*_):
        raise TimeoutError

    with pytest.raises(TimeoutError), lc.progress(cancel):
        job(graph)


def test_a_listener_can_cancel_the_cuts_between_two_and_their_count(graph):
    def cancel(*_):
        raise TimeoutError

    wide = lc.all_minimum_cuts([(end, v) for v in range(2, 80) for end in (0, 1)], 0, 1)
    for work in (lambda: lc.all_minimum_cuts(graph, 0, 1), wide.count, lambda: wide.listing(10**6)):
        with pytest.raises(TimeoutError), lc.progress(cancel):
            work()
    assert wide.count() == 2**78


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs an interval timer")
def test_a_signal_stops_a_kernel_in_mid_run(graph):
    """Without the kernel's polling, the handler would run only after the result was stored."""
    results = []
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    weights = np.random.default_rng(0).integers(1, 1000, graph.m)
    arguments = [(graph.n, graph.edges, weights, 2**61)]
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.02)
        with pytest.raises(KeyboardInterrupt):
            results.extend(map(_core.cut_tree, *zip(*arguments, strict=True)))
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert results == []


def test_another_thread_runs_between_two_reports(graph):
    go, ran, seen = threading.Event(), threading.Event(), []

    def listener(*_):
        seen.append(ran.is_set())
        go.set()

    other = threading.Thread(target=lambda: go.wait() and ran.set())
    other.start()
    weights = np.random.default_rng(0).integers(1, 1000, graph.m)
    with lc.progress(listener):
        _core.edge_components(graph.n, graph.edges, weights, 2000)
    go.set()
    other.join()
    assert (seen[0], seen[-1]) == (False, True)


@pytest.mark.parametrize("edges", [[[0, 3]], [[-1, 0]], [[1, 1]]])
def test_broken_edges_never_reach_a_kernel(edges):
    with pytest.raises(ValueError, match="loop or has an unknown end"):
        _core.cut_tree(3, np.array(edges, dtype=np.int32), None, 2)


def test_a_broken_tree_never_reaches_a_kernel():
    sizes = np.ones(1, dtype=np.int64)
    with pytest.raises(ValueError, match="out of order"):
        _core.Bottlenecks(np.array([1], dtype=np.int32), sizes)
    with pytest.raises(ValueError, match="node is unknown"):
        _core.Bottlenecks(np.array([0], dtype=np.int32), sizes).between(0, 2)


def test_the_sweeps_of_all_sides_report_one_rising_count(monkeypatch):
    monkeypatch.setenv("LEANCUT_THREADS", "4")
    graph, shares = lc.Graph(nested_blobs(2**18)), []

    def listener(stage, done, total):
        if stage == "finding cuts by flows":
            shares.append((done, total))

    with lc.progress(listener):
        lc.gomory_hu_tree(graph, 7)
    assert shares == sorted(shares)
    assert len({total for _, total in shares}) == 1
