"""Time against edges on logarithmic axes, one panel for each family."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import EngFormatter, NullLocator, StrMethodFormatter

from .experiments import Trial
from .jobs import Job
from .measurement import Measurement, Unfinished
from .programs import IGRAPH, LEANCUT, LEMON, NETWORKX, Call

LOOKS = {
    LEANCUT: {"color": "#0072b2", "marker": "o"},
    NETWORKX: {"color": "#d55e00", "marker": "s"},
    IGRAPH: {"color": "#009e73", "marker": "D"},
    LEMON: {"color": "#cc79a7", "marker": "v"},
}
STOPPED = {"linestyle": "", "markersize": 9, "markerfacecolor": "none"}
STYLE = {
    "axes.spines.right": False,
    "axes.spines.top": False,
    "figure.facecolor": "white",  # opaque, so that it reads the same on a dark page
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "grid.color": "0.9",
    "legend.fontsize": 9,
    "lines.markersize": 5,
    "svg.fonttype": "none",  # text stays text, which keeps the file small
    "svg.hashsalt": "leancut",  # the same figures give the same file
}


def draw(path: Path, trials: Sequence[Trial], job: Job, limit: float) -> None:
    """Plot a tree job for the families that the peers ran on. The ending picks the format."""
    families = list(dict.fromkeys(trial.case.name for trial in trials if trial.peers))
    by_size = sorted(trials, key=lambda trial: trial.case.m)
    with matplotlib.rc_context(STYLE):
        figure = Figure(figsize=(9, 3.7), layout="constrained")
        (panels,) = figure.subplots(1, len(families), sharex=True, sharey=True, squeeze=False)
        for panel, family in zip(panels, families, strict=True):
            _frame(panel, family, limit)
            for call in (job.own, *job.peers):
                _curve(panel, [t for t in by_size if t.case.name == family], call, limit)
        panels[0].set_ylabel("seconds")
        keys = _legend(job, limit)
        figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)
        path.parent.mkdir(parents=True, exist_ok=True)
        figure.savefig(path, metadata={"Date": None})


def _frame(panel: Axes, family: str, limit: float) -> None:
    panel.set(title=family, xlabel="edges", xscale="log", yscale="log")
    panel.xaxis.set(major_formatter=EngFormatter(sep=""), minor_locator=NullLocator())
    panel.yaxis.set(major_formatter=StrMethodFormatter("{x:g}"), minor_locator=NullLocator())
    panel.grid()
    panel.axhline(limit, color="0.5", linestyle=":", linewidth=1)


def _curve(panel: Axes, trials: Sequence[Trial], call: Call, limit: float) -> None:
    points = []
    for trial in trials:
        outcome = trial.own.get(call) or trial.peers.get(call)
        if isinstance(outcome, Measurement):
            points.append((trial.case.m, outcome.seconds))
        elif outcome is Unfinished.TIMED_OUT:
            # The true time lies somewhere above, so no line leads here.
            panel.plot(trial.case.m, limit, **LOOKS[call.program], **STOPPED)
    panel.plot([m for m, _ in points], [seconds for _, seconds in points], **LOOKS[call.program])


def _legend(job: Job, limit: float) -> list[Line2D]:
    labels = {LEANCUT: job.title} | {call.program: "full tree" for call in job.peers}
    keys = [Line2D([], [], label=f"{name} {what}", **LOOKS[name]) for name, what in labels.items()]
    stopped = f"hollow: stopped at {limit:g} s"
    return [*keys, Line2D([], [], label=stopped, color="0.4", marker="o", **STOPPED)]
