"""The failure oracle's queries, beside a search of the whole graph for each."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from . import agreement
from .bench import Bench, Case
from .measurement import Measurement
from .programs import CSGRAPH, LEANCUT, ORACLE, Call
from .queries import MOST_FAILURES, random_scenarios

MOST_LISTED = 1_000  # scenarios whose losses are listed, since each may be half of the graph


@dataclass(frozen=True)
class Questioned:
    """But for the build, each measurement has an answer for each scenario that it got."""

    case: Case
    build: Measurement
    connected: Measurement
    connected_many: Measurement
    lost: Measurement
    peer: Measurement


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
