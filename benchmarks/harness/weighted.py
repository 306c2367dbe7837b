"""Which jobs run on which weighted graphs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from . import agreement
from .answers import Integers, Weights
from .bench import Bench, Case
from .experiments import try_peers
from .jobs import SET_CUT, Job
from .measurement import Measurement, Outcome
from .programs import VIECUT, Call
from .queries import far_sets

WHOLE, REAL = "whole", "real"


@dataclass(frozen=True)
class Contest:
    """One job on one weighted graph. Here leancut has a time limit too."""

    job: Job
    case: Case
    kind: str
    """Of the weights: `WHOLE` or `REAL`."""
    own: Outcome
    peers: dict[Call, Outcome]


def contests(
    bench: Bench, job: Job, name: str, kind: str, graphs: Iterable[Integers], own_seconds: float
) -> Iterator[Contest]:
    """One for each graph; the smallest must come first. Raises `Disagreement` if answers differ."""
    previous = None
    calls = [call for call in job.peers if kind == WHOLE or call.program != VIECUT]
    for edges in graphs:
        sets = far_sets(int(edges.max()) + 1) if job is SET_CUT else ()
        case = bench.case(name, edges, arrays=(random_weights(kind, len(edges)), *sets))
        own = bench.measure_within(job.own, case, own_seconds)
        peers = try_peers(bench, case, calls, previous)
        answers = {
            str(call): outcome.answer
            for call, outcome in {job.own: own, **peers}.items()
            if isinstance(outcome, Measurement)
        }
        if answers:
            agreement.check(f"{case}, {kind} weights, {job.title}", job.facts, answers)
        previous = case, peers
        yield Contest(job, case, kind, own, peers)


def random_weights(kind: str, m: int) -> Weights:
    generator = np.random.default_rng(0)
    return generator.integers(1, 1001, m) if kind == WHOLE else generator.lognormal(0, 2, m)
