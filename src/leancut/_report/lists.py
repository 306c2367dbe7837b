"""The failures that a reader can choose: the ranked lists, and the table of worst cases."""

from __future__ import annotations

from decimal import ROUND_CEILING

from . import wording
from .figures import figure
from .network import Network, Outage
from .rankings import Ranked
from .worst_cases import Case

_OPEN = {1: 7, 2: 3, 3: 3}  # rows that show without asking for more
_NUMBERS = {1: "One", 2: "Two", 3: "Three"}
_VICTIMS = 3


def ranked_lists(network: Network, kind: str, lists: list[Ranked]) -> str:
    html = ""
    for ranked in lists:
        size, shown = ranked.size, _OPEN[ranked.size]
        noun = kind + ("s" if size > 1 else "")
        noun += f" or group{'s' * (size > 1)}" if kind == "link" and network.has_groups else ""
        html += f"<h3>{_NUMBERS[size]} {noun} {'fail together' if size > 1 else 'fails'}</h3>"
        rows = [
            _row(network, rank, outage, ranked.outages[0].loss)
            for rank, outage in enumerate(ranked.outages, 1)
        ]
        first, later = "".join(rows[:shown]), "".join(rows[shown:])
        html += f"<ol>{first}</ol>" if first else ""
        rest = f'<p class="aside">{_rest(network, ranked)}</p>'
        if later:
            html += (
                f"<details><summary>The next {len(rows) - shown}</summary>"
                f"<ol>{later}</ol>{rest * ranked.is_proved}</details>"
            )
        html += rest * (not later or not ranked.is_proved)
    return html


def worst_table(network: Network, cases: dict[str, list[Case]]) -> str:
    """A row for each number of failures."""
    cells: dict[int, dict[str, str]] = {}
    for kind, series in cases.items():
        for case in series:
            cells.setdefault(case.failures, {})[kind] = _case(network, case)
    rows = (
        [f"{'up to ' * (j > 1)}{j:,}", *(cells[j].get(kind, "") for kind in cases)]
        for j in sorted(cells)
    )
    links = "Failed links" + (" or groups" if network.has_groups else "")
    return wording.table("worst", ["At once", links, "Failed nodes"], rows)


def _row(network: Network, rank: int, outage: Outage, greatest: float) -> str:
    return (
        f'<li><button {wording.shows(network, outage.failed)}><span class="rank">{rank}</span>'
        f'<span class="failing">{wording.failing(network, outage.failed, "<br>")}'
        f'<small class="victims">{wording.victims(network, outage, _VICTIMS)}</small></span>'
        f'<span class="loss"><b>{wording.quantity(network, outage.loss)}</b>'
        f'<i style="width:{outage.loss / greatest:.0%}"></i></span></button></li>'
    )


def _rest(network: Network, ranked: Ranked) -> str:
    if not ranked.is_proved:
        return f"Time ran out, so this is {wording.DOUBT}: larger losses may be missing."
    subject = "No other" if ranked.outages else "No such failure"
    if ranked.rest:
        harm = " that does harm of its own" if ranked.size > 1 else ""
        return f"{subject}{harm} cuts off more than {wording.quantity(network, ranked.rest)}."
    return f"{subject} cuts off anything{' that its parts do not' * (ranked.size > 1)}."


def _case(network: Network, case: Case) -> str:
    doubt = "" if case.is_proved else f" {wording.DOUBT}"
    if case.upper_bound is not None:
        doubt += f"<small>, at most {figure(case.upper_bound, rounding=ROUND_CEILING)}</small>"
    if (outage := case.outage) is None:
        return f'<span class="loss">{"no loss" if case.is_proved else "none found"}{doubt}</span>'
    loss = ("" if case.is_proved else "at least ") + wording.quantity(network, outage.loss)
    return (
        f'<button {wording.shows(network, outage.failed)}><span class="loss"><b>{loss}</b>{doubt}'
        f'</span><span class="failing">{wording.failing(network, outage.failed, "<br>")}</span>'
        "</button>"
    )
