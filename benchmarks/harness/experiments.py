"""Which calls run on which graphs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from families import FAMILIES, expander

from . import agreement
from .bench import Bench, Case
from .jobs import Job, reading
from .measurement import Measurement, Outcome, Unfinished
from .programs import Call


@dataclass(frozen=True)
class Trial:
    """All that was measured on one graph."""

    case: Case
    own: dict[Call, Measurement]
    peers: dict[Call, Outcome]


@dataclass(frozen=True)
class Series:
    """One job on one graph, for rising k."""

    case: Case
    by_k: dict[int, Outcome]


@dataclass(frozen=True)
class Duel:
    """One job, done by leancut and by one other program."""

    title: str
    case: Case
    own: Measurement
    theirs: Measurement


def rising(bench: Bench, case: Case, calls: Mapping[int, Call], seconds: float) -> Series:
    """Once a call has timed out, those for a larger k are not tried."""
    by_k: dict[int, Outcome] = dict.fromkeys(calls, Unfinished.NOT_TRIED)
    for k, call in calls.items():
        by_k[k] = bench.measure_within(call, case, seconds)
        if by_k[k] is Unfinished.TIMED_OUT:
            break
    return Series(case, by_k)


def growing(
    bench: Bench, family: str, sizes: Iterable[int], calls: Mapping[int, Call], seconds: float
) -> Iterator[Series]:
    """A call is not tried where linear growth from the last graph would pass the time limit."""
    previous = None
    for size in sizes:
        case = bench.case(family, FAMILIES[family](size))
        by_k: dict[int, Outcome] = dict.fromkeys(calls, Unfinished.NOT_TRIED)
        for k, call in calls.items():
            if not (previous and _hopeless(previous.by_k[k], case.m / previous.case.m, seconds)):
                by_k[k] = bench.measure_within(call, case, seconds)
        yield (previous := Series(case, by_k))


def alone(bench: Bench, case: Case, calls: Iterable[Call]) -> Trial:
    return Trial(case, {call: bench.measure(call, case) for call in calls}, {})


def to_the_end(bench: Bench, case: Case, job: Job) -> Trial:
    """The peers have no limits. Raises `Disagreement` if answers differ."""
    trial = alone(bench, case, [job.own])
    for call in job.peers:
        installed = bench.version(call.program) is not None
        trial.peers[call] = bench.measure(call, case) if installed else Unfinished.NOT_INSTALLED
    check(trial, job)
    return trial


def side_by_side(bench: Bench, case: Case, job: Job) -> Duel:
    """Raises `Disagreement` if answers differ."""
    (peer,) = job.peers
    own, theirs = bench.measure(job.own, case), bench.measure(peer, case)
    answers = {str(job.own): own.answer, str(peer): theirs.answer}
    agreement.check(f"{case}, {job.title}", job.facts, answers)
    return Duel(job.title, case, own, theirs)


def read_edge_lists(bench: Bench, lines: int) -> Iterator[tuple[Job, Trial]]:
    """The edges of an expander, in random order, as a file of each kind."""
    edges = np.random.default_rng(0).permutation(expander(lines // 2))[:lines]
    case = bench.case("edge list", edges)
    scattered = np.random.default_rng(1).choice(10**12, case.n, replace=False)[edges]
    for title, name, separator, rows in [
        ("Blank-separated", "list.txt", " ", edges),
        ("CSV", "list.csv", ",", edges),
        ("CSV, random ids of 12 digits", "ids.csv", ",", scattered),
    ]:
        path = bench.folder.absolute() / name
        np.savetxt(path, rows, fmt="%d", delimiter=separator)
        job = reading(title, path, separator)
        yield job, to_the_end(bench, case, job)


def against_peers(
    bench: Bench, family: str, sizes: Iterable[int], jobs: Sequence[Job]
) -> Iterator[Trial]:
    """A trial for each size, smallest first. Raises `Disagreement` if answers differ."""
    peer_calls = dict.fromkeys(call for job in jobs for call in job.peers)
    previous = None
    for size in sorted(set(sizes)):
        case = bench.case(family, FAMILIES[family](size))
        trial = alone(bench, case, [job.own for job in jobs])
        trial.peers.update(try_peers(bench, case, peer_calls, previous))
        for job in jobs:
            check(trial, job)
        previous = case, trial.peers
        yield trial


def try_peers(
    bench: Bench,
    case: Case,
    calls: Iterable[Call],
    previous: tuple[Case, Mapping[Call, Outcome]] | None,
) -> dict[Call, Outcome]:
    """Leaves out the calls that are hopeless, to judge by a smaller graph and its outcomes."""
    outcomes: dict[Call, Outcome] = dict.fromkeys(calls, Unfinished.NOT_TRIED)
    smaller, before = previous or (None, {})
    for call in outcomes:
        if not (smaller and _hopeless(before[call], case.m / smaller.m, bench.peer_seconds)):
            outcomes[call] = bench.measure_peer(call, case)
    return outcomes


def check(trial: Trial, job: Job) -> None:
    """Raise `Disagreement` unless every peer that finished agrees with leancut."""
    answers = {job.own.program: trial.own[job.own].answer}
    for call in job.peers:
        if isinstance(outcome := trial.peers[call], Measurement):
            answers[call.program] = outcome.answer
    agreement.check(f"{trial.case}, {job.title}", job.facts, answers)


def _hopeless(outcome: Outcome, growth: float, most_seconds: float) -> bool:
    """Whether a call hit a limit on a smaller graph, or will even if its time grows linearly."""
    if isinstance(outcome, Measurement):
        return outcome.seconds * growth > most_seconds
    return outcome in (Unfinished.TIMED_OUT, Unfinished.OUT_OF_MEMORY, Unfinished.NOT_TRIED)
