"""Losses, failures and places as HTML. Every text of the user's is escaped here."""

from __future__ import annotations

from collections.abc import Iterable
from html import escape

import numpy as np

from leancut._base.arrays import Indices
from leancut._base.wording import count
from leancut._common.drawing.html_text import share, showable, some_of, text
from leancut._subjects.failures.results.failed import Failed

from .figures import figure
from .network import Network, Outage

DOUBT = '<em class="doubt">not proved</em>'
_FAILING = 6  # that are named, of the elements of a failure


def quantity(network: Network, loss: float, spelled: str = "") -> str:
    """Such as "43.74 MW" or "7 nodes". An importance without a unit is a bare number."""
    number = spelled or figure(loss)
    if network.model.importance is None:
        return f"{number} node{'s' * (loss != 1)}"
    return f"{number} <bdi>{text(network.unit, 24)}</bdi>" if network.unit else number


def part_of_all(network: Network, loss: float, bound: str = "") -> str:
    """Such as "7 of the 48 nodes". `bound` goes before the number."""
    whole = quantity(network, network.total)
    if network.model.importance is not None and not network.unit:
        return f"an importance of {bound}{figure(loss)} out of {whole}"
    return f"all {whole}" if loss == network.total else f"{bound}{figure(loss)} of the {whole}"


def percentage(network: Network, loss: float) -> str:
    return share(loss / network.total, 1) if network.total else "0%"


def so_many(network: Network, kind: str, size: int) -> str:
    """What follows "the worst": such as "single node" or "2 links or groups"."""
    groups = f" or group{'s' * (size > 1)}" if kind == "link" and network.has_groups else ""
    return (f"single {kind}" if size == 1 else f"{size:,} {kind}s") + groups


def nodes(network: Network, listed: Indices, most: int) -> str:
    names = (escape(network.naming.nodes[v]) for v in listed[:most].tolist())
    return some_of(names, len(listed))


def pair(network: Network, ends: Iterable[int], is_one_way: bool = False) -> str:
    names = (escape(network.naming.nodes[end]) for end in ends)
    return some_of(names, 2, " &rarr; " if is_one_way else " &ndash; ")


def link(network: Network, e: int) -> str:
    is_one_way = network.one_way is not None and bool(network.one_way[e])
    ends = pair(network, network.graph.edges[e].tolist(), is_one_way)
    name, streets = network.naming.link(e), network.naming.streets
    if streets and (network.graph.edge_captions or ())[e]:
        crossings = [f"<bdi>{escape(street)}</bdi>" for street in streets.crossings(e)]
        where = ("", " at {}", " from {} to {}")[len(crossings)].format(*crossings)
        return f"<bdi>{escape(name)}</bdi><small>{where}{', one-way' * is_one_way}</small>"
    return f"<bdi>{escape(name)}</bdi><small>: {ends}</small>" if name else ends


def group_name(network: Network, group: int) -> str:
    assert network.model.groups is not None
    return f"Group {showable(network.model.groups.names[group])}"


def failing(network: Network, failed: Failed, between: str = "; ") -> str:
    edges, vertices, groups = (own[:_FAILING].tolist() for own in failed)
    names = [
        f"<bdi>{escape(group_name(network, group))}</bdi>"
        f"<small> ({count(len(network.group_links[group]), 'link')})</small>"
        for group in groups
    ]
    names += [link(network, e) for e in edges]
    names += [escape(network.naming.nodes[v]) for v in vertices]
    return some_of(names[:_FAILING], failed.size, between)


def victims(network: Network, outage: Outage, most: int) -> str:
    """A sentence on what is cut off."""
    others = outage.lost[~np.isin(outage.lost, outage.failed.vertices)]
    if not len(others):
        return "No other node is cut off."
    return f"Cut off: {places(network, others, most)}."


def places(network: Network, listed: Indices, most: int) -> str:
    """Several junctions without names of their own are told by their streets."""
    streets = network.naming.streets
    if streets and len(listed) > 1 and not network.graph.captions:
        for how, found in (("on", streets.along), ("near", streets.near)):
            if names := found(listed):
                some = some_of(map(escape, names[:most]), len(names))
                return f"{count(len(listed), 'node')} {how} {some}"
    return nodes(network, listed, most)


def shows(network: Network, failed: Failed) -> str:
    """The attributes of a button that shows a failure on the map."""
    return f'type="button" data-failure="{failed.elements(network.graph).tolist()}"'


def tile(number: str, meaning: str) -> str:
    return f"<div><b>{number}</b><span>{meaning}</span></div>"


def table(kind: str, titles: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    head = "".join(f'<th scope="col">{title}</th>' for title in titles)
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    return f'<table class="{kind}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'
