"""The checker of new edges finds each kind of wrong plan."""

import random
from dataclasses import replace

import numpy as np
import pytest

import leancut as lc
from graphs import lists
from leancut._subjects.repair.checks.bounds import least_by_prices
from leancut._subjects.repair.checks.safety import Setting
from leancut._subjects.repair.results.augmentation import parts_of
from leancut._subjects.repair.results.certificate import Certificate
from leancut._subjects.repair.results.choice import Choice, Priced
from leancut._subjects.repair.results.parts import Proof

PATH = lc.Graph([(0, 1), (1, 2), (2, 3)])
OFFERS = {"candidates": [(0, 3), (0, 2), (1, 3)], "costs": [6, 2, 3]}


def ints(values):
    return np.array(values, dtype=np.int32)


def changed(plan, question=None, proof=None, **fields):
    asked, (*_, choice), given = parts_of(plan)
    return lc.Augmentation(
        asked._replace(**question or {}), [replace(choice, **fields)], given._replace(**proof or {})
    )


@pytest.mark.parametrize(
    ("edges", "bound", "sets", "cause"),
    [
        ([(0, 2)], 1, [[0], [3]], "a cut of size 1"),
        ([(0, 2), (1, 3)], 2, [[0], [3]], "prove only that it takes 1 edge"),
        ([(0, 2), (1, 3)], 2, [[0], [0, 1], [3]], "overlap"),
        ([(0, 3)], 1, [range(4)], "the whole graph"),
        ([(0, 3)], 2, [[0], [3]], "above the cost"),
    ],
)
def test_wrong_plans(edges, bound, sets, cause):
    question = parts_of(lc.augment(PATH, 2))[0]
    wrong = lc.Augmentation(question, [Choice.of_any_pairs(ints(edges), bound)], Proof(lists(sets)))
    with pytest.raises(lc.VerificationError, match=cause):
        lc.verify(PATH, wrong)


@pytest.mark.parametrize(
    ("pairs", "costs", "chosen", "cause"),
    [
        ([(0, 3)], [6], [0], "proves a cost of 5, not of 6"),
        ([(0, 3)], [5], [0], "not offered at 5"),
        ([(0, 3)], [2], [1], "not offered"),
        ([(0, 3)], [6], [7], "is not there"),
        ([(0, 3), (0, 3)], [6, 6], [0, 0], "chosen twice"),
    ],
)
def test_wrong_choices(pairs, costs, chosen, cause):
    plan, new = lc.augment(PATH, 2, **OFFERS), Priced(ints(pairs), np.array(costs))
    assert lc.verify(PATH, plan).complete
    with pytest.raises(lc.VerificationError, match=cause):
        lc.verify(PATH, changed(plan, new=new, chosen=ints(chosen), lower_bound=sum(costs)))


def test_what_rests_on_the_solver_is_unproved():
    dear = {"new": Priced(ints([(0, 3)]), np.array([6])), "chosen": ints([0]), "lower_bound": 6}
    plan = changed(lc.augment(PATH, 2, **OFFERS), proof={"is_certified": False}, **dear)
    checked = lc.verify(PATH, plan)
    assert (checked.complete, checked.by_sample) == (False, ())
    assert checked.in_full[-1] == "no plan costs less than 5"
    assert str(checked).splitlines()[-1].startswith("unproved: no plan costs less than 6")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"exposed": ints([]), "exposed_bound": 0}, "cuts off 3"),
        ({"exposed": ints([2, 3])}, "2 is not exposed"),
        ({"budget": 1}, "more than the budget"),
        ({"exposed_bound": 2}, "above what the plan leaves"),
        ({"question": {"exposed_before": ints([0, 1, 2, 3])}}, "0 is not exposed"),
    ],
)
def test_wrong_exposure(change, cause):
    with pytest.raises(lc.VerificationError, match=cause):
        lc.verify(PATH, changed(lc.augment(PATH, 2, sources=0, budget=2, **OFFERS), **change))


def test_a_doubled_link_protects_no_router():
    plan = lc.augment(PATH, 2, candidates=PATH.edges)
    with pytest.raises(lc.VerificationError, match="a failure of size 1 cuts off"):
        lc.verify(PATH, changed(plan, {"remove": "vertices"}))


@pytest.mark.parametrize("seed", range(12))
def test_no_damaged_certificate_proves_too_much(seed):
    rng, model = random.Random(seed), {"remove": ("edges", "vertices", "both")[seed % 3]}
    graph = lc.Graph(np.array([(rng.randrange(v), v) for v in range(1, 9)]))
    pairs = np.column_stack(np.triu_indices(9, 1))
    costs = [rng.randint(10, 30) for _ in pairs]
    model |= {"sources": [0, 8]} if seed % 2 else {}
    plan = lc.augment(graph, 2 + seed // 6, candidates=pairs, costs=costs, **model)
    question, _, proof = parts_of(plan)
    setting, certificate = Setting(graph, question), proof.certificate
    for _ in range(40):
        arrays = {name: array.copy() for name, array in certificate.arrays().items()}
        array = rng.choice([array for array in arrays.values() if len(array)])
        array[rng.randrange(len(array))] += rng.choice((-2, -1, 1, 2))
        try:
            damaged = Certificate.of_arrays(
                certificate.order, arrays.get, lambda _, a=arrays: a["prices"]
            )
            assert least_by_prices(setting, damaged, question.offers, plan.cost) <= plan.cost
        except (lc.InputError, lc.VerificationError):
            pass


def test_a_lower_bound_of_nothing_is_not_called_unproved():
    plan = lc.augment(PATH, 2, candidates=[(0, 3)], costs=[5], sources=0, budget=1)
    assert [claim[:44] for claim in lc.verify(PATH, plan).unproved] == [
        "for a budget of 1, no plan leaves less than "
    ]
