"""The checker of contingencies passes the list of the definition, and no damaged one."""

import random
from math import comb

import numpy as np
import pytest

import leancut as lc
from failure_study import some_study
from graphs import graph_of, ring
from leancut._subjects.failures.checks import contingencies as checker
from leancut._subjects.failures.jobs import contingencies as job
from leancut._subjects.failures.results.ranked_rows import RankedRows


def listing(like, rows, top=None, solved=None):
    """Of rows (elements, loss, number lost)."""
    elements = np.full((len(rows), max([1, *(len(row[0]) for row in rows)])), -1, dtype=np.int32)
    for cells, (failed, _, _) in zip(elements, rows, strict=True):
        cells[: len(failed)] = failed
    losses = np.array([row[1] for row in rows] or np.zeros(0, dtype=np.int64))
    ranked = RankedRows(elements, losses, np.array([row[2] for row in rows], dtype=np.int32))
    solved = like.j if solved is None else solved
    return lc.Contingencies(like.graph, like.j, like.remove, like.model, top, solved, ranked)


def rows_of(found):
    rows = found._rows
    failures = (tuple(row[row >= 0].tolist()) for row in rows.elements)
    return list(zip(failures, rows.losses.tolist(), rows.lost_counts.tolist(), strict=True))


def ranked(rows):
    return sorted(rows, key=lambda row: (-row[1], len(row[0]), row[0]))


def damaged(rows, others, rng):
    """Each list, with the words of its fault."""
    for other in rng.sample(others, min(3, len(others))):
        yield ranked([*rows, other]), "is no contingency"
    if not rows:
        return
    at = rng.randrange(len(rows))
    (failed, loss, lost), rest = rows[at], rows[:at] + rows[at + 1 :]
    yield rest, "the list lacks"
    yield ranked([*rows, rows[at]]), "repeats row"
    yield ranked([*rest, (failed, loss + 1, lost)]), f"loses {loss}, not {loss + 1}"
    yield ranked([*rest, (failed, loss, lost + 1)]), f"loses {lost} vert"
    if (loss, -len(failed)) < (rows[0][1], -len(rows[0][0])):
        yield [rows[at], *rest], "belongs before row 1"


@pytest.mark.parametrize("groups", [False, True])
@pytest.mark.parametrize("arrows", [False, True])
@pytest.mark.parametrize(("j", "n", "times"), [(1, 20, 10), (2, 12, 30), (3, 8, 20), (4, 6, 8)])
def test_only_the_list_of_the_definition_passes(arrows, groups, j, n, times):
    rng = random.Random(f"{arrows} {groups} {j}")
    for _ in range(times):
        study = some_study(rng.randint(n // 2, n), rng, arrows, groups)
        graph, like = study.graph, lc.contingencies(study.graph, j, top=0, **study.keywords)
        rows = [(failed, loss, len(lost)) for failed, loss, lost in study.ranking(j)[0]]
        others = [
            row
            for failed, (lost, _) in study.outcomes(j).items()
            if failed and (row := (failed, study.worth(lost), len(lost))) not in rows
        ]
        top = rng.randint(0, len(rows) + 1)
        assert lc.verify(graph, listing(like, rows)).complete, study
        assert lc.verify(graph, listing(like, rows[:top], top)).complete, study
        assert lc.verify(graph, listing(like, rows, solved=0)).complete, study
        for wrong, cause in damaged(rows, others, rng):
            with pytest.raises(lc.VerificationError, match=cause):
                lc.verify(graph, listing(like, wrong))
            if "lacks" not in cause:
                with pytest.raises(lc.VerificationError, match=cause):
                    lc.verify(graph, listing(like, wrong, solved=0))
            ranks = [[(len(row[0]), row[1]) for row in each[:top]] for each in (wrong, rows)]
            if ranks[0] != ranks[1]:
                with pytest.raises(lc.VerificationError):
                    lc.verify(graph, listing(like, wrong[:top], top))


def test_the_lists_of_the_job_and_their_rows_pass():
    rng = random.Random(0)
    for _ in range(80):
        study = some_study(rng.randint(5, 40), rng, rng.random() < 0.4, rng.random() < 0.4)
        if rng.random() < 0.5:
            study.importance = rng.choices((0, 0.1, 0.2, 0.3, 1 / 3), k=study.n)
        top = rng.choice((None, 5))
        found = lc.contingencies(study.graph, rng.randint(0, 3), top=top, **study.keywords)
        for result in (found, *found[-2:]):
            assert lc.verify(study.graph, result).complete, study


def test_the_graph_may_come_in_another_order():
    edges = [*ring(6), (0, 3), (0, 3), (5, 6)]
    found = lc.contingencies(edges, 3, remove="both", top=9, groups={"duct": [(0, 3), (1, 2)]})
    assert lc.verify([edge[::-1] for edge in reversed(edges)], found).complete
    with pytest.raises(lc.VerificationError):
        lc.verify([*edges, (1, 6)], found)


def test_a_list_may_not_break_its_own_terms():
    found = lc.contingencies(graph := graph_of(4, ring(4)), 2, protected_edges=[(0, 1)])
    rows = rows_of(found)
    for wrong, top, cause in (
        (rows, 2, "top is 2"),
        ([*rows, ((1, 2, 3), 1, 1)], None, "3 fail, but j is 2"),
        ([*rows, ((), 1, 1)], None, "0 fail"),
        ([*rows, ((1, 1), 1, 1)], None, "makes no difference"),
        ([*rows, ((0, 1), 1, 1)], None, "cannot fail"),
        ([*rows, ((4, 6), 1, 1)], None, "cannot fail"),
    ):
        with pytest.raises(lc.VerificationError, match=cause):
            lc.verify(graph, listing(found, wrong, top))


def test_a_row_claims_only_its_own_loss():
    graph = graph_of(5, ring(5))
    row = lc.contingencies(graph, 2)[-1]
    assert lc.verify(graph, row).in_full == ("the failure loses the stated vertices",)
    row._set(loss=2)
    with pytest.raises(lc.VerificationError, match="the loss is 1, not 2"):
        lc.verify(graph, row)


def test_rows_of_many_elements_are_told_apart():
    graph = lc.Graph([(0, 1), (1, 2)], copies=[17, 1])
    found = lc.contingencies(graph, 17)
    assert lc.verify(graph, listing(found, rows_of(found), solved=1)).complete


def test_what_is_not_proved_is_said():
    graph = graph_of(3000, ring(3000))
    found = lc.contingencies(graph, 3, top=10)
    checked = checker.check_contingencies(graph, found, 100_000)
    assert checked.in_full[-1].startswith("no contingency of 1 edge is missing")
    (gap,) = checked.by_sample
    assert gap.startswith("it is NOT PROVED that no contingency of up to 3 edges is missing")
    *rows, (failed, loss, lost) = rows_of(found)
    with pytest.raises(lc.VerificationError, match="loses 1,500, not 1,499"):
        checker.check_contingencies(
            graph, listing(found, [*rows, (failed, loss - 1, lost)], 10), 1e5
        )


def test_a_list_that_is_not_held_is_counted(monkeypatch):
    monkeypatch.setattr(job, "PAGE", 50)
    found = lc.contingencies(graph := graph_of(40, ring(40)), 2)
    assert lc.verify(graph, found).complete
    monkeypatch.setattr(checker, "MOST_ROWS", 100)
    checked = lc.verify(graph, found)
    assert checked.in_full[-1] == "the number of rows is right"
    assert checked.by_sample == ("it is NOT PROVED that the rows after 50 are right",)
    found._set(_length=comb(40, 2) - 1)
    with pytest.raises(lc.VerificationError, match="780 contingencies, not 779"):
        lc.verify(graph, found)
