"""The risk, beside Graphillion's exact figure and a plain sampling loop."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

import leancut as lc

from . import agreement
from .bench import Bench, Case
from .measurement import Measurement, Outcome, Unfinished
from .programs import GRAPHILLION, RISK, SAMPLING, Call

SPLIT_CHANCE, LOSS_CHANCES = 0.01, (0.001, 0.000001)
SOURCES = 20  # at random, where the graph has no supply
MOST_SPLIT = 1_000  # vertices. A larger network is nearly always split.
LEAST_SEEN = 100  # samples with a loss, for an interval that can be compared


@dataclass(frozen=True)
class Assessed:
    case: Case
    title: str
    own: Measurement
    sampling: Measurement
    exact_peer: Outcome | None = None


def measure(bench: Bench, name: str, graph: lc.Graph, seconds: float) -> Iterator[Assessed]:
    """Plain sampling gets so many seconds. Raises `Disagreement` if the figures differ."""
    if graph.n <= MOST_SPLIT:
        case, peer = bench.case(name, graph.edges, graph.n), Unfinished.NOT_TRIED
        if len(lc.k_edge_components(lc.Graph(graph.edges, graph.n), 1)) == 1:
            peer = bench.measure_peer(Call(GRAPHILLION, "split", (SPLIT_CHANCE,)), case)
        yield _assessed(bench, case, "split", SPLIT_CHANCE, seconds, peer)
    else:
        case = bench.case(name, graph.edges, graph.n, _stakes(graph))
        yield from (_assessed(bench, case, "loss", chance, seconds) for chance in LOSS_CHANCES)


def _stakes(graph: lc.Graph) -> tuple[np.ndarray, np.ndarray]:
    """The importance and the sources."""
    if {"demand", "supply"} <= (own := graph.attributes or {}).keys():
        demand, supply = (np.array(own[name], dtype=np.float64) for name in ("demand", "supply"))
        return demand, np.flatnonzero(supply > 0)
    return np.ones(graph.n, dtype=np.int64), np.random.default_rng(0).choice(
        graph.n, SOURCES, False
    )


def _assessed(
    bench: Bench, case: Case, job: str, chance: float, seconds: float, peer: Outcome | None = None
) -> Assessed:
    own = bench.measure(Call(RISK, job, (chance,)), case)
    sampling = bench.measure(Call(SAMPLING, job, (chance, seconds)), case)
    title = f"{job}, at {chance:f}".rstrip("0")
    (value, width), (mean, spread, seen) = own.answer, sampling.answer
    others = {SAMPLING: (mean, spread)} if seen >= LEAST_SEEN and spread else {}
    if isinstance(peer, Measurement):
        others[GRAPHILLION] = peer.answer, agreement.TOLERANCE * peer.answer
    for program, (theirs, doubt) in others.items():
        if abs(value - theirs) > width + doubt:
            raise agreement.Disagreement(f"{case}, {title}: {value}, but {program} has {theirs}")
    return Assessed(case, title, own, sampling, peer)
