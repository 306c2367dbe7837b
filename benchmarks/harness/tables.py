"""Trials as Markdown tables."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Mapping, Sequence

from .bench import Case
from .commands import Timed
from .experiments import Duel, Series, Trial
from .jobs import (
    ELEMENT_TREE_6,
    FILE_JOBS,
    FLOOR,
    HYPERGRAPH_CUT,
    JOBS,
    LARGE_JOBS,
    PLANS,
    TREE_6,
    Job,
)
from .measurement import Measurement, Outcome, Unfinished
from .programs import GRAPHILLION, LEANCUT, PEERS, WEIGHTED_PEERS, Call
from .risk import Assessed
from .streams import Streamed
from .weighted import Contest
from .what_if import LargeScenario, Questioned

Row = dict[str, str]

PEERS_NOTE = (
    "Each cell gives time and peak memory. No peer has a tree for a given k, so one run of its "
    "full Gomory-Hu tree stands for both trees, and in igraph and LEMON for the components too. "
    "A peer is not tried where it hit a limit on a smaller graph, or where its time there, scaled "
    "by the number of edges, is already over {limit:g} s."
)


def peers(trials: Sequence[Trial], limit: float) -> str:
    rows = [_peers_row(trial, job, limit) for job in JOBS for trial in trials]
    note = textwrap.fill(PEERS_NOTE.format(limit=limit), 100)
    return f"{_markdown(rows, text_columns=2)}\n\n{note}"


def large(trials: Sequence[Trial]) -> str:
    return _markdown([_large_row(trial) for trial in trials])


def files(trials: Sequence[Trial]) -> str:
    return _markdown([_graph(trial.case) | _times(trial, FILE_JOBS) for trial in trials])


def hypergraphs(trials: Sequence[tuple[Trial, Trial]]) -> str:
    return _markdown([_hypergraph_row(*pair) for pair in trials])


def index(trials: Sequence[Trial], job: Job) -> str:
    return _markdown([_index_row(trial, job) for trial in trials])


def family_of_jobs(trials: Sequence[Trial], jobs: Sequence[Job], limit: float) -> str:
    return _markdown([_family_row(trial, jobs, limit) for trial in trials])


def oracle(runs: Sequence[Questioned]) -> str:
    return _markdown([_oracle_row(run) for run in runs])


def large_scenarios(runs: Sequence[LargeScenario]) -> str:
    return _markdown([_large_scenario_row(run) for run in runs])


def risk(runs: Sequence[Assessed], limit: float, seconds: float) -> str:
    return _markdown([_risk_row(run, limit, seconds) for run in runs], text_columns=2)


def lean(all_series: Sequence[Series], limit: float) -> str:
    return _markdown([_lean_row(series, limit) for series in all_series])


def paper(all_series: Sequence[Series], limit: float) -> str:
    return _markdown([_paper_row(series, limit) for series in all_series])


def plans(runs: Sequence[tuple[Case, Mapping[str, Outcome]]]) -> str:
    return _markdown([_plan_row(*run) for run in runs])


def weighted(contests: Sequence[Contest], own_limit: float, limit: float) -> str:
    rows = [_weighted_row(contest, own_limit, limit) for contest in contests]
    return _markdown(rows, text_columns=3)


def commands(runs: Sequence[Timed]) -> str:
    return _markdown([_command_row(run) for run in runs], text_columns=2)


def backend(duels: Sequence[Duel]) -> str:
    return _markdown([_backend_row(duel) for duel in duels], text_columns=2)


def reading(trials: Sequence[tuple[Job, Trial]]) -> str:
    return _markdown([_reading_row(job, trial) for job, trial in trials])


def streaming(runs: Sequence[Streamed]) -> str:
    return _markdown([_streaming_row(run) for run in runs])


def machine(facts: Mapping[str, str]) -> str:
    return _markdown([dict(facts)], text_columns=len(facts))


def _peers_row(trial: Trial, job: Job, limit: float) -> Row:
    own = trial.own[job.own]
    cells = {call.program: _cell(trial.peers[call], limit) for call in job.peers}
    return {
        "Job": job.title,
        **_graph(trial.case),
        LEANCUT: _cell(own, limit),
        **{peer: cells.get(peer, "") for peer in PEERS},
    }


def _large_row(trial: Trial) -> Row:
    return {
        **_graph(trial.case),
        **_times(trial, LARGE_JOBS),
        **{f"Floors ({job.title})": _floors(trial, job.own) for job in (TREE_6, ELEMENT_TREE_6)},
        f"Bytes per edge ({TREE_6.title})": _bytes_per_edge(trial.own[TREE_6.own], trial.case.m),
    }


def _hypergraph_row(trial: Trial, cut: Trial) -> Row:
    (call,) = trial.own.keys() - {FLOOR}
    return {
        "Hypergraph": trial.case.name,
        "Vertices and hyperedges": f"{trial.case.n:,}",
        "Pins": f"{trial.case.m:,}",
        "Reading and tree, k=6": _seconds(trial.own[call].seconds),
        "Floors": _floors(trial, call),
        **_times(cut, [HYPERGRAPH_CUT]),
        **{peer.program: _time(outcome, math.inf) for peer, outcome in cut.peers.items()},
    }


def _index_row(trial: Trial, job: Job) -> Row:
    (peer,) = job.peers
    own, theirs = trial.own[job.own], trial.peers[peer]
    each = own.seconds / len(own.answer)
    if isinstance(theirs, Measurement):
        their_each = theirs.seconds / len(theirs.answer)
        cell, ratio = _seconds(their_each), f"{their_each / each:,.0f}"
    else:
        cell, ratio = theirs.value, ""
    return _graph(trial.case) | {
        f"{job.title.capitalize()}, {len(own.answer):,} pairs": _seconds(own.seconds),
        "Per pair": f"{each * 1e6:,.1f} µs",
        f"{peer.program} per pair ({peer.arguments[-1]} pairs)": cell,
        "Ratio": ratio,
    }


def _family_row(trial: Trial, jobs: Sequence[Job], limit: float) -> Row:
    peak = max(trial.own.values(), key=lambda measurement: measurement.peak_bytes or 0)
    row = _graph(trial.case) | _times(trial, jobs)
    row["Bytes per edge"] = _bytes_per_edge(peak, trial.case.m)
    for job in jobs:
        for peer in job.peers:
            outcome = trial.peers.get(peer, Unfinished.NOT_TRIED)
            row[f"{peer.program}, {job.title}"] = _time(outcome, limit)
    return row


def _oracle_row(run: Questioned) -> Row:
    single, many, lost, theirs = (
        timed.seconds / len(timed.answer)
        for timed in (run.connected, run.connected_many, run.lost, run.peer)
    )
    return _graph(run.case) | {
        "Build, k=4": _seconds(run.build.seconds),
        "Bytes per edge": _bytes_per_edge(run.build, run.case.m),
        "`lost`": f"{lost * 1e6:,.1f} µs",
        "`connected_many`": f"{many * 1e6:,.1f} µs",
        "`connected`": f"{single * 1e6:,.1f} µs",
        "SciPy": f"{theirs * 1e6:,.0f} µs",
        "Ratio": f"{theirs / single:,.0f}",
    }


def _large_scenario_row(run: LargeScenario) -> Row:
    return {
        "Job": run.title,
        **_graph(run.case),
        LEANCUT: _seconds(run.own.seconds),
        "SciPy": _seconds(run.peer.seconds),
        "SciPy's components alone": _seconds(run.peer_alone.seconds),
    }


def _risk_row(run: Assessed, limit: float, seconds: float) -> Row:
    (value, width), (mean, spread, seen) = run.own.answer, run.sampling.answer
    return {
        "Job": run.title,
        **_graph(run.case),
        LEANCUT: _cell(run.own, limit),
        "Its width": f"{width / max(value, width):.1%}" if width else "exact",
        GRAPHILLION: "" if run.exact_peer is None else _cell(run.exact_peer, limit),
        f"Width of sampling, after {seconds:g} s": f"{spread / mean:.1%}"
        if seen
        else "sees no loss",
    }


def _weighted_row(contest: Contest, own_limit: float, limit: float) -> Row:
    own, case = contest.own, contest.case
    return {
        "Job": contest.job.title,
        "Weights": contest.kind,
        **_graph(case),
        LEANCUT: _time(own, own_limit),
        "Bytes per edge": _bytes_per_edge(own, case.m) if isinstance(own, Measurement) else "",
        **{peer: _best_time(contest.peers, peer, limit) for peer in WEIGHTED_PEERS},
    }


def _best_time(outcomes: Mapping[Call, Outcome], program: str, limit: float) -> str:
    """That of the program's fastest call. Empty if it has none."""
    tried = [outcome for call, outcome in outcomes.items() if call.program == program]
    if times := [outcome.seconds for outcome in tried if isinstance(outcome, Measurement)]:
        return _seconds(min(times))
    return _time(tried[0], limit) if tried else ""


def _command_row(run: Timed) -> Row:
    saved = run.seconds[".leancut"]
    return {
        "Command": f"`{run.command}`",
        "Graph": run.graph.name,
        **{f"`{suffix}`": _seconds(seconds) for suffix, seconds in run.seconds.items()},
        "CSV ratio": f"{run.seconds['.csv'] / saved:.2f}",
        "JSON ratio": f"{run.seconds['.json'] / saved:.2f}",
    }


def _backend_row(duel: Duel) -> Row:
    ratio = duel.theirs.seconds / duel.own.seconds
    return {
        "Function": duel.title,
        **_graph(duel.case),
        "Backend": _seconds(duel.own.seconds),
        "NetworkX alone": _seconds(duel.theirs.seconds),
        "Ratio": f"{ratio:,.{0 if ratio >= 10 else 1}f}",
    }


def _reading_row(job: Job, trial: Trial) -> Row:
    table, numbered = (_cell(trial.peers[call], math.inf) for call in job.peers)
    return {
        "File": job.title,
        "Lines": f"{trial.case.m:,}",
        "`read_graph`": _cell(trial.own[job.own], math.inf),
        "pandas: `read_csv` and `factorize`": numbered,
        "`read_csv` alone": table,
    }


def _streaming_row(run: Streamed) -> Row:
    return {
        "Source": run.source,
        "Vertices": f"{run.n:,}",
        "Edges": f"{run.m:,}",
        "Time": _seconds(run.seconds),
        "Million edges a second": f"{run.m / run.seconds / 1e6:.1f}",
        "Peak memory": f"{run.peak_bytes / 1e6:,.0f} MB",
    }


def _floors(trial: Trial, call: Call) -> str:
    return f"{trial.own[call].seconds / trial.own[FLOOR].seconds:.1f}"


def _lean_row(series: Series, limit: float) -> Row:
    times = {f"k={k}": _time(outcome, limit) for k, outcome in series.by_k.items()}
    return _graph(series.case) | times


def _paper_row(series: Series, limit: float) -> Row:
    row = _lean_row(series, limit)
    for k, outcome in series.by_k.items():
        if isinstance(outcome, Measurement) and isinstance(outcome.answer, int):
            row[f"k={k}"] += f", {outcome.answer / series.case.m:.0f}"
    return row


def _plan_row(case: Case, outcomes: Mapping[str, Outcome]) -> Row:
    row = _graph(case) | dict.fromkeys(PLANS, "not tried")
    for title, outcome in outcomes.items():
        row[title] = _time(outcome, math.inf)
        if isinstance(outcome, Measurement):
            cost, bound = outcome.answer
            gap = cost / (bound or outcomes["k=2"].answer[1]) - 1
            row[title] += f", gap {gap:.2%}" if gap else ", optimal"
    return row


def _graph(case: Case) -> Row:
    return {"Graph": case.name, "Vertices": f"{case.n:,}", "Edges": f"{case.m:,}"}


def _times(trial: Trial, jobs: Sequence[Job]) -> Row:
    return {
        job.title[0].upper() + job.title[1:]: _seconds(trial.own[job.own].seconds) for job in jobs
    }


def _time(outcome: Outcome, limit: float) -> str:
    if isinstance(outcome, Unfinished):
        return f"> {limit:g} s" if outcome is Unfinished.TIMED_OUT else outcome.value
    return _seconds(outcome.seconds)


def _cell(outcome: Outcome, limit: float) -> str:
    if isinstance(outcome, Unfinished) or outcome.peak_bytes is None:
        return _time(outcome, limit)
    return f"{_seconds(outcome.seconds)}, {outcome.peak_bytes / 1e6:,.1f} MB"


def _seconds(seconds: float) -> str:
    """Two significant digits, and never an exponent."""
    return f"{seconds:.{max(0, 1 - math.floor(math.log10(seconds)))}f} s"


def _bytes_per_edge(measurement: Measurement, m: int) -> str:
    """Empty for a small graph, where the interpreter's own growth would hide it."""
    return (
        ""
        if measurement.peak_bytes is None or m < 100_000
        else f"{measurement.peak_bytes / m:,.0f}"
    )


def _markdown(rows: Sequence[Row], text_columns: int = 1) -> str:
    """The first `text_columns` columns are aligned left, the others right."""
    header = list(rows[0])
    widths = [max(len(title), *(len(row[title]) for row in rows)) for title in header]

    def line(cells: Sequence[str]) -> str:
        padded = (
            cell.ljust(width) if i < text_columns else cell.rjust(width)
            for i, (cell, width) in enumerate(zip(cells, widths, strict=True))
        )
        return f"| {' | '.join(padded)} |"

    rule = ["-" * w if i < text_columns else "-" * (w - 1) + ":" for i, w in enumerate(widths)]
    return "\n".join(map(line, [header, rule, *(list(row.values()) for row in rows)]))
