"""The checker of worst failures finds a wrong loss, and a failure that is not the worst."""

import random

import numpy as np
import pytest

import leancut as lc
from failure_study import some_study
from graphs import graph_of, ring
from leancut._subjects.failures.results.failed import Failed

PATH = [(v, v + 1) for v in range(8)]


def claimed(right, failed, lost, bound=None):
    failed, lost = (np.array(ids, dtype=np.int32) for ids in (failed, lost))
    failed = Failed(**{right.remove: failed})
    return lc.Failure(right.graph, right.j, right.remove, right.model, failed, lost, bound)


@pytest.mark.parametrize(
    ("options", "failed", "lost", "bound", "cause"),
    [
        ({}, [2, 5], [3, 4, 5], None, "is lost, but not listed"),
        ({}, [2], [0, 1, 2, 3], None, "3 is not lost"),
        ({}, [1, 3, 5], [0, 1, 2, 3, 4, 5], None, "3 things fail, but j is 2"),
        ({}, [1, 5], [0, 1, 6, 7, 8], None, "loses 6"),
        ({}, [0], [0], 5, "loses 6"),
        ({}, [2], [0, 1, 2], 2, "below the loss"),
        ({"remove": "vertices"}, [1, 7], [0, 8], None, "loses 4"),
        ({"sources": [4]}, [3], [0, 1, 2, 3], None, "loses 8"),
        ({"importance": [0.5, 1, 1, 1, 20, 1, 1, 1, 1]}, [3], [0, 1, 2, 3], None, "4-5 loses 4"),
        ({"remove": "vertices", "count_failed": True}, [3], [0, 1, 2], None, "3 is lost"),
        ({"remove": "vertices", "importance": {0: 5, 8: 3, 4: 4}}, [0], [0], None, "of 4 loses 7"),
        ({"remove": "vertices", "sources": [0, 1]}, [0, 1], range(2, 9), None, "every source"),
        ({"remove": "vertices", "sources": [0, 1]}, [2], range(3, 9), None, "loses 7"),
        ({"remove": "vertices", "protected": 2}, [2, 5], [0, 1, 3, 4], None, "protected vertex"),
        ({"protected_edges": [(2, 3)]}, [2, 5], range(3, 9), None, "more fails of 2-3"),
    ],
)
def test_wrong_failures(options, failed, lost, bound, cause):
    right = lc.worst_failure(PATH, 2, **options)
    assert lc.verify(PATH, right).complete
    with pytest.raises(lc.VerificationError, match=cause):
        lc.verify(PATH, claimed(right, failed, lost, bound))


def test_the_claim_says_what_it_leaves_out():
    assert "protected" in str(lc.verify(PATH, lc.worst_failure(PATH, 2, protected_edges=PATH)))


def test_a_bound_that_holds_is_proved():
    assert lc.verify(PATH, claimed(lc.worst_failure(PATH, 2), [0], [0], 6)).complete


@pytest.mark.parametrize("groups", [False, True])
@pytest.mark.parametrize("arrows", [False, True])
def test_only_a_worst_failure_of_the_definition_passes(arrows, groups):
    rng = random.Random(f"{arrows} {groups}")
    for _ in range(60):
        j = rng.randint(0, 3)
        study = some_study(rng.randint(3, 8 if j == 3 else 14), rng, arrows, groups)
        graph, model = study.graph, lc.worst_failure(study.graph, 0, **study.keywords).model
        by_loss = {
            study.worth(lost): (failed, lost) for failed, (lost, _) in study.outcomes(j).items()
        }
        for loss in sorted(by_loss)[-2:]:
            elements, lost = (np.array(sorted(ids), dtype=np.int32) for ids in by_loss[loss])
            stated = (graph, j, study.remove, model, Failed.of_elements(graph, elements), lost)
            assert lc.verify(graph, lc.Failure(*stated, rank=2)).complete, study
            if loss == max(by_loss):
                assert lc.verify(graph, lc.Failure(*stated)).complete, study
                continue
            with pytest.raises(lc.VerificationError, match=r"^the failure of"):
                lc.verify(graph, lc.Failure(*stated))


def test_the_claim_says_if_arrows_are_ignored():
    graph = lc.Graph(PATH, one_way=[True] * 8)
    worst = lc.worst_failure(graph, 1, sources=0, direction="either")
    assert "if one-way edges lead both ways" in str(lc.verify(graph, worst))


def test_a_false_all_clear_is_found_in_a_large_network():
    graph = graph_of(6000, ring(6000))
    with pytest.raises(lc.VerificationError, match="loses 2,999"):
        lc.verify(graph, claimed(lc.worst_failure(graph, 2, remove="vertices"), [], []))


def test_a_graph_that_is_too_large_is_checked_by_exchanges():
    path = np.array([(v, v + 1) for v in range(59_999)])
    right = lc.worst_failure(path, 2)
    checked = lc.verify(path, right)
    assert checked.in_full[-1] == "no failure of 1 edge loses more than 40,000"
    assert checked.by_sample[0].startswith("it is NOT PROVED that no failure of up to 2 edges")
    nearly = claimed(right, [19_998, 39_999], [*range(19_999), *range(40_000, 60_000)])
    with pytest.raises(lc.VerificationError, match="loses 40,000"):
        lc.verify(path, nearly)
