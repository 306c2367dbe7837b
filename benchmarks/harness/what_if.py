"""The failure oracle's queries, beside a search of the whole graph for each."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from . import agreement
from .bench import Bench, Case
from .measurement import Measurement
from .programs import COMPONENTS, CSGRAPH, LEANCUT, ORACLE, SCENARIO, Call
from .queries import MOST_FAILURES, random_scenarios

MOST_LISTED = 1_000  # scenarios whose losses are listed, since each may be half of the graph
# The shares of the edges that fail, and that are one-way.
LARGE_SCENARIOS = ((0.001, 0), (0.1, 0), (0.5, 0), (0.001, 0.1), (0.1, 0.1))


@dataclass(frozen=True)
class Questioned:
    """But for the build, each measurement has an answer for each scenario that it got."""

    case: Case
    build: Measurement
    connected: Measurement
    connected_many: Measurement
    lost: Measurement
    peer: Measurement


@dataclass(frozen=True)
class LargeScenario:
    case: Case
    title: str
    own: Measurement
    peer: Measurement
    peer_alone: Measurement
    """Of the components, in a matrix from which the failures are already gone."""


def measure_large(bench: Bench, case: Case) -> Iterator[LargeScenario]:
    """The source has the most edges. Raises `Disagreement` if the losses differ."""
    edges, rng = np.load(case.arrays[0]), np.random.default_rng(0)
    source = np.bincount(edges.ravel()).argmax(keepdims=True)
    calls = [Call(SCENARIO, "lost"), Call(COMPONENTS, "lost"), Call(COMPONENTS, "components_alone")]
    for failing, one_way in LARGE_SCENARIOS:
        marks, failed = rng.random(case.m) < one_way, rng.permutation(case.m)
        arrays = marks.astype(np.int8), failed[: round(failing * case.m)], source
        asked = bench.case(case.name, edges, case.n, arrays)
        found = {call: bench.measure(call, asked) for call in calls}
        title = f"{100 * failing:g}% fail" + (f", {one_way:.0%} one-way" if one_way else "")
        answers = {str(call): found[call].answer for call in calls}
        agreement.check(f"{case}, {title}", agreement.value_facts, answers)
        yield LargeScenario(case, title, *found.values())


def measure(bench: Bench, case: Case, count: int, peer_count: int) -> Questioned:
    """SciPy gets only the first few scenarios. Raises `Disagreement` if answers differ."""
    edges, peer_count = np.load(case.arrays[0]), min(count, peer_count)
    asked = bench.case(case.name, edges, case.n, random_scenarios(case.n, edges, count))
    calls = [
        Call(ORACLE, "connected"),
        Call(ORACLE, "connected_many"),
        Call(ORACLE, "lost", (MOST_LISTED,)),
        Call(CSGRAPH, "connected", (peer_count,)),
    ]
    found = {call: bench.measure(call, asked) for call in calls}
    answers = {str(call): found[call].answer for call in calls if call.function != "lost"}
    agreement.check(f"{case}, what if", partial(agreement.pair_facts, count=peer_count), answers)
    build = bench.measure(Call(LEANCUT, "oracle", (MOST_FAILURES + 1,)), case)
    return Questioned(case, build, *found.values())
