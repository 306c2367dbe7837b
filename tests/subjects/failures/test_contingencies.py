"""The list of contingencies, and the worst failure with groups and arrows, by their definitions."""

import random
from math import comb

import networkx as nx
import numpy as np
import pytest

import leancut as lc
from failure_study import Study, some_study
from leancut._subjects.failures.jobs import contingencies as job

KINDS = {
    "plain": (False, False),
    "arrows": (True, False),
    "groups": (False, True),
    "all": (True, True),
}


def rows_of(study, found):
    return [(study.elements_of(failure), failure.loss, set(failure.lost)) for failure in found]


def check(study, j, rng):
    rows, worst = study.ranking(j)
    found = lc.contingencies(study.graph, j, **study.keywords)
    assert rows_of(study, found) == rows, (j, study)
    assert (len(found), found.exact) == (len(rows), True), (j, study)
    assert found.lost_counts.tolist() == [len(lost) for *_, lost in rows], (j, study)
    for top in (1, rng.randint(2, 12)):
        first = lc.contingencies(study.graph, j, top=top, **study.keywords)
        assert list(map(study.elements_of, first)) == [row[0] for row in rows[:top]], (
            j,
            top,
            study,
        )
    failure = lc.worst_failure(study.graph, j, **study.keywords)
    lost, _ = study.outcome(study.elements_of(failure))
    assert (failure.loss, failure.lost, failure.exact) == (worst, lost, True), (j, study)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("j", "n", "times"), [(1, 30, 40), (2, 7, 120), (2, 22, 25), (3, 11, 30), (4, 7, 15)]
)
def test_the_list_is_that_of_the_definition(kind, j, n, times):
    rng = random.Random(f"{kind} {j} {n}")
    for _ in range(times):
        check(some_study(rng.randint(max(2, n // 2), n), rng, *KINDS[kind]), j, rng)


@pytest.mark.parametrize("kind", KINDS)
def test_a_long_list_is_the_same_page_by_page(kind, monkeypatch):
    monkeypatch.setattr(job, "PAGE", 2)
    rng = random.Random(kind)
    for _ in range(25):
        check(some_study(10, rng, *KINDS[kind]), 2, rng)


def test_a_ring_is_counted_and_ranked_without_being_listed(monkeypatch):
    monkeypatch.setattr(job, "PAGE", 1000)
    ring = nx.cycle_graph(n := 20_000)
    found = lc.contingencies(ring, 3)
    assert (len(found), found[999].loss, next(iter(found)).loss) == (comb(n, 2), n // 2, n // 2)
    assert len(lc.contingencies(ring, 3, remove="vertices")) == comb(n, 2) - n
    with pytest.raises(lc.InputError, match=r"199,990,000 contingencies.*give top"):
        found.to_pandas()


def test_three_long_paths_fail_in_a_cubic_number_of_ways(monkeypatch):
    monkeypatch.setattr(job, "PAGE", 1000)
    theta = nx.Graph()
    for path in "abc":
        nx.add_path(theta, ["s", *((path, i) for i in range(499)), "t"])
    assert len(lc.contingencies(theta, 3)) == 3 * comb(500, 2) + 500**3
    assert set(lc.contingencies(theta, 3, top=50).losses) == {1499 // 2}


def test_a_loop_of_one_way_streets_has_only_single_contingencies():
    loop = lc.Graph(np.c_[np.arange(5000), np.roll(np.arange(5000), -1)], one_way=[True] * 5000)
    assert lc.contingencies(loop, 3, sources=0).losses.tolist() == [4999] * 5000
    assert lc.contingencies(loop, 2, sources=0, direction="from").losses.tolist() == [
        *range(4999, 0, -1)
    ]


@pytest.mark.parametrize("remove", ["edges", "vertices", "both"])
def test_the_list_is_the_same_on_any_number_of_threads(remove, monkeypatch):
    rng, lists = random.Random(1), []
    mesh = [edge for edge in nx.grid_2d_graph(45, 45).edges if rng.random() < 0.8]
    for threads in ("1", "4"):
        monkeypatch.setenv("LEANCUT_THREADS", threads)
        lists.append(lc.contingencies(mesh, 3, remove=remove).to_pandas())
    assert lists[0].equals(lists[1])
    assert lc.contingencies(mesh, 3, remove=remove, top=200).to_pandas().equals(lists[0][:200])


def test_a_time_limit_says_what_is_proved():
    mesh = nx.grid_2d_graph(40, 40)
    mesh.add_edge((0, 0), "farm")
    found = lc.contingencies(mesh, 6, time_limit=0)
    assert (found.exact, found.solved, found[0].lost) == (False, 1, {"farm"})
    assert "failures of 2 or more may be missing" in found.summary()


def test_real_importance_adds_up_as_decimals():
    found = lc.contingencies(
        [("s", "a"), ("a", "b")], 1, sources="s", importance={"a": 0.1, "b": 0.2}
    )
    assert found.losses.tolist() == [failure.loss for failure in found] == [0.3, 0.2]


@pytest.mark.parametrize(("g", "j", "top"), [([], 2, None), ([(0, 1)], 0, None), ([(0, 1)], 5, 0)])
def test_a_list_may_be_empty(g, j, top):
    found = lc.contingencies(g, j, top=top)
    assert (list(found), found.exact, len(found.to_pandas())) == ([], True, 0)


def test_it_is_a_sequence():
    found = lc.contingencies(nx.path_graph(6), 10**9)
    assert [failure.rank for failure in found[1::2]] == [2, 4]
    assert (found[-1].edges, found[-1].rank) == ([(4, 5)], 5)
    with pytest.raises(IndexError):
        found[5]


@pytest.mark.parametrize("remove", ["vertices", "both"])
def test_sites_that_all_hang_on_the_same_few_hubs(remove):
    rng = random.Random(remove)
    for _ in range(3):
        edges = [(hub, v) for v in range(3, 90) for hub in rng.sample(range(3), rng.randint(2, 3))]
        importance = [rng.choice((0, 1, 5)) for _ in range(90)]
        protected = tuple(range(6, 90)), tuple(range(8, len(edges)))
        check(
            Study(90, edges, remove, importance, False, rng.choice((None, [4])), *protected), 3, rng
        )


def test_a_list_finds_its_own_rows():
    found, other = (lc.contingencies(nx.path_graph(n), 1) for n in (4, 5))
    assert [found.index(row) for row in found] == [0, 1, 2]
    assert len({*found, *found}) == 3
    assert other[0] not in found


def test_the_summary_of_a_long_list_that_was_cut_short_stays_short():
    whole = lc.contingencies(nx.cycle_graph(60), 2)
    rows = whole._first
    found = lc.Contingencies(whole.graph, 2, "edges", whole.model, len(rows), 1, rows)
    assert found.summary().splitlines()[-2:] == [
        "and 1,750 more",
        "time ran out: failures of 2 or more may be missing",
    ]
