"""The top of the report. Only a proved case is stated without "at least"."""

from __future__ import annotations

from math import inf
from typing import NamedTuple

import numpy as np

from leancut._base.wording import count
from leancut._subjects.failures.jobs.model import PATHS

from . import wording
from .network import Network, Outage
from .rankings import Rankings
from .worst_cases import Case, leading_case

_VICTIMS = 4


class Finding(NamedTuple):
    sentence: str
    detail: str = ""


def by_urgency(network: Network, cases: dict[str, list[Case]]) -> list[str]:
    """The kinds. Fewer failures lead, and then what they cut off beyond the failed nodes."""

    def urgency(kind: str) -> tuple[bool, float, int]:
        if not ((case := leading_case(cases[kind])) and (outage := case.outage)):
            return True, inf, 0
        beyond = int(network.worth[np.setdiff1d(outage.lost, outage.failed.vertices)].sum())
        return not beyond, outage.failed.size, -beyond

    return sorted(cases, key=urgency)


def findings(network: Network, cases: dict[str, list[Case]]) -> list[Finding]:
    """The most important first. What is apart already leads if it is most, or all that is wrong."""
    if (n := network.graph.n) < 2:
        return [
            Finding(f"The network has {'only one node' if n else 'no nodes'}: nothing can split.")
        ]
    kinds = [kind for kind in by_urgency(network, cases) if cases[kind] and network.graph.m]
    found = [_outcome(network, kind, cases[kind], kind == kinds[0]) for kind in kinds]
    found += _greatest_outcome(network, cases)
    if len(network.apart):
        is_most = 2 * network.worth[network.apart].sum() >= network.worth.sum()
        is_alone = not any(map(leading_case, cases.values()))
        found.insert(0 if is_most or is_alone else len(found), _apart(network))
    if kinds and network.may_lose_all_sources(1):
        found.append(_lone_source(network))
    return found or [Finding("No failure was examined.")]


def tiles(network: Network, cases: dict[str, list[Case]], rankings: Rankings) -> list[str]:
    """The key figures."""
    found = []
    for kind in by_urgency(network, cases):
        if (case := leading_case(cases[kind])) and (outage := case.outage):
            loss = "&ge; " * (not case.is_proved) + wording.quantity(network, outage.loss)
            size = outage.failed.size
            what = f"single {kind}" if size == 1 else f"{size:,} {kind}s together"
            what += " or group" * (size == 1 and kind == "link" and network.has_groups)
            share = wording.percentage(network, outage.loss)
            found.append(wording.tile(loss, f"lost by the worst {what}: {share} of all"))
    if (rows := rankings.singles.get("link")) is not None and network.graph.m:
        vital = int(np.count_nonzero(rows.elements[:, 0] < network.graph.m))
        meaning = "links can each cut something off alone"
        found.append(wording.tile(f"{vital:,} <small>of {network.graph.m:,}</small>", meaning))
    return found


def _outcome(network: Network, kind: str, cases: list[Case], names_victims: bool = False) -> Finding:
    if (case := leading_case(cases)) and (outage := case.outage):
        loss = wording.part_of_all(network, outage.loss, "at least " * (not case.is_proved))
        if (sources := network.model.sources) is not None:
            loss += " from the source" + "s" * (len(sources) > 1)
        detail = (
            f"The weak spot: <b>{wording.failing(network, outage.failed, ' with ')}</b>. "
            + wording.victims(network, outage, _VICTIMS) * names_victims
        )
        return Finding(f"{_subject(kind, outage)} can cut off {loss}.", detail)
    most = cases[-1].failures
    failures = f"a single {kind}" if most == 1 else f"up to {count(most, kind)}"
    if kind == "link" and network.has_groups:
        failures += " or group" + "s" * (most > 1)
    if not cases[-1].is_proved:
        return Finding(
            f"The time ran out before a failure of {failures} was found that {_harms(network)}."
        )
    spares = kind == "node" and network.may_lose_all_sources(most)
    return Finding(
        f"No failure of {failures} {_harms(network)}{', unless it takes every source' * spares}."
    )


def _greatest_outcome(network: Network, cases: dict[str, list[Case]]) -> list[Finding]:
    """The greatest loss of all, unless a leading case has it."""
    found = [(case.outage, case, kind) for kind in cases for case in cases[kind] if case.outage]
    if found:
        _, case, kind = min(found, key=lambda item: (-item[0].loss, item[1].failures))
        if case is not leading_case(cases[kind]):
            return [_outcome(network, kind, [case])]
    return []


def _apart(network: Network) -> Finding:
    apart, model = network.apart, network.model
    if model.sources is None:
        sizes = np.bincount(network.component)
        return Finding(
            f"The network is already apart, in {len(sizes):,} pieces.",
            f"The largest has {sizes.max():,} of the {network.graph.n:,} nodes. "
            "Losses are counted within each piece.",
        )
    worth = (
        ""
        if model.importance is None
        else f" They hold {wording.part_of_all(network, model.loss(apart))}."
    )
    return Finding(
        f"{count(len(apart), 'node has', 'nodes have')} no {PATHS[model.direction]} even now.",
        f"That is not counted as a loss: {wording.places(network, apart, 2)}.{worth}",
    )


def _lone_source(network: Network) -> Finding:
    sources, component = network.model.sources, network.component
    assert sources is not None
    lone = sources[np.bincount(component[sources])[component[sources]] == 1]
    names = wording.nodes(network, np.setdiff1d(lone, network.model.protected), _VICTIMS)
    return Finding(
        "If a lone source fails, all that it serves is lost.",
        f"The figures leave that out: {names}.",
    )


def _subject(kind: str, outage: Outage) -> str:
    (links, _, groups), size = outage.failed, outage.failed.size
    if size == 1:
        return "One failed group of links" if len(groups) else f"One failed {kind}"
    if not len(groups):
        return f"{size:,} {kind}s that fail together"
    beside = f" and {count(len(links), 'link')}" * bool(len(links))
    return f"{count(len(groups), 'group')}{beside} that fail together"


def _harms(network: Network) -> str:
    if network.model.importance is not None:
        return "cuts off anything of importance"
    if network.model.sources is not None:
        return "cuts a node off from every source"
    return "splits the network" + " further" * bool(network.component.any())
