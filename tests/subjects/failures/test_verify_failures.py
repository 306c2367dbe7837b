"""The checker of worst failures finds a wrong loss, and a failure that is not the worst."""

import numpy as np
import pytest

import leancut as lc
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
        ({"importance": [0.5, 1, 1, 1, 20, 1, 1, 1, 1]}, [3], [0, 1, 2, 3], None, "loses 7.5"),
        ({"remove": "vertices", "count_failed": True}, [3], [0, 1, 2], None, "3 is lost"),
        ({"remove": "vertices", "importance": {0: 5, 8: 3, 4: 4}}, [0], [0], None, "loses 9"),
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


def test_a_large_graph_is_checked_by_exchanges():
    path = np.array([(v, v + 1) for v in range(29_999)])
    right = lc.worst_failure(path, 2)
    assert "tried each of the 29,999" in lc.verify(path, right).by_sample[0]
    nearly = claimed(right, [9_998, 19_999], [*range(9_999), *range(20_000, 30_000)])
    with pytest.raises(lc.VerificationError, match="loses 20,000"):
        lc.verify(path, nearly)
