"""The failures that a reader can choose: the table of worst cases, and the lists of examples."""

from __future__ import annotations

import numpy as np

from leancut._base.wording import amount, count
from leancut._common.drawing.html_text import label, link_label, share, some_of, text

from .drawing import Drawing
from .measures import Counted
from .network import Network
from .trials import WeakSpot
from .worst_cases import Case

_NAMED = 8  # of a weak spot's links or nodes, and of those that it cuts off


def worst_table(
    network: Network, drawings: dict[str, Drawing], cases: dict[str, list[Case]], first: Case | None
) -> str:
    """A row for each number of failures. The page opens with the case `first`."""
    cells: dict[int, dict[str, str]] = {}
    for kind, series in cases.items():
        for case in series:
            content = _case(network, drawings[kind], case, case is first)
            cells.setdefault(case.failures, {})[kind] = content
    return "".join(
        f'<tr><th scope="row">{"up to " * (j > 1)}{j:,}</th>'
        + "".join(f'<td class="{kind}">{cells[j].get(kind, "")}</td>' for kind in cases)
        + "</tr>"
        for j in sorted(cells)
    )


def example_lists(
    network: Network, drawing: Drawing, measure: Counted, lists: list[list[WeakSpot]]
) -> str:
    html = ""
    for spots in lists:
        low, high = min(spot.size for spot in spots), max(spot.size for spot in spots)
        html += f"<h4>{measure.heading(low, high)}</h4><ol>"
        for spot in spots:
            means = f"<small>{measure.means(spot.size)}</small><br>" * (high > low)
            html += (
                f'<li><button type="button" {drawing.attributes(spot)}>'
                f'<span class="failing">{means}{_failing(network, spot, "<br>")}</span>'
                f'<span class="loss">cuts off {_loss(network, spot)}</span></button>'
                f"{_behind(network, spot)}</li>"
            )
        html += "</ol>"
    return html or "<p>None is listed.</p>"


def _case(network: Network, drawing: Drawing, case: Case, is_first: bool) -> str:
    doubt = ""
    if not case.is_proved:
        bound = "" if case.upper_bound is None else f"; at most {amount(case.upper_bound)}"
        doubt = f' <em class="doubt">not proved{bound}</em>'
    if (spot := case.spot) is None:
        return f'<p class="loss">{"no loss" if case.is_proved else "none found"}{doubt}</p>'
    return (
        f'<button type="button" {drawing.attributes(spot)}{" data-first" * is_first}>'
        f'<span class="loss">{"at least " * (not case.is_proved)}{_loss(network, spot)}{doubt}'
        f'</span> <span class="failing">{_failing(network, spot, "; ")}</span></button>'
        + _behind(network, spot)
    )


def _loss(network: Network, spot: WeakSpot) -> str:
    lost = len(spot.lost)
    if network.model.importance is None:
        return f"<b>{lost:,}</b> node{'s' * (lost > 1)}"
    return f"<b>{amount(network.model.loss(spot.lost))}</b> <small>in {count(lost, 'node')}</small>"


def _failing(network: Network, spot: WeakSpot, between: str) -> str:
    graph = network.graph
    names = [_group(network, group) for group in spot.groups[:_NAMED].tolist()]
    names += [_link(network, e) for e in spot.links[: _NAMED - len(names)].tolist()]
    is_number = graph.names.are_integers and not graph.captions
    names += ["Node " * is_number + label(graph, v) for v in spot.nodes[:_NAMED].tolist()]
    return some_of(names, len(spot.groups) + len(spot.links) + len(spot.nodes), between)


def _group(network: Network, group: int) -> str:
    assert network.model.groups is not None
    name, size = network.model.groups.names[group], len(network.group_links[group])
    return f"Group <bdi>{text(str(name), 60)}</bdi> ({count(size, 'link')})"


def _link(network: Network, e: int) -> str:
    graph, is_one_way = network.graph, network.one_way is not None and network.one_way[e]
    between = " &rarr; " if is_one_way else " &ndash; "
    ends = some_of((label(graph, v) for v in graph.edges[e].tolist()), 2, between)
    if name := link_label(graph, e):
        ends = f"<bdi>{name}</bdi>: {ends}"
    return ends + ("" if graph.weights is None else f", weight {amount(graph.weights[e])}")


def _behind(network: Network, spot: WeakSpot) -> str:
    """Names the most important of what is lost."""
    graph, lost = network.graph, spot.lost
    named = lost[np.argsort(-network.importance[lost], kind="stable")[:_NAMED]]
    names = some_of((label(graph, v) for v in named.tolist()), len(lost))
    extent = f"{share(len(lost), graph.n)} of all nodes"
    extent += f", in {spot.pieces:,} separate pieces" * (spot.pieces > 1)
    return f'<p class="behind">Cut off ({extent}): {names}.</p>'
