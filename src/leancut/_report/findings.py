"""The top of the report. Only a proved case is stated without "at least"."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from leancut._base.wording import count
from leancut._subjects.failures.jobs.model import PATHS

from . import wording
from .network import Network, Outage
from .rankings import Rankings
from .worst_cases import Case, leading_case

_VICTIMS = 4
_RARER = 10  # one more failure at once must lose so many times more, to matter as much


class Finding(NamedTuple):
    sentence: str
    detail: str = ""


class Threat(NamedTuple):
    """A worst case that loses something."""

    kind: str
    outage: Outage
    is_proved: bool


class Findings:
    def __init__(self, network: Network, cases: dict[str, list[Case]]) -> None:
        self._network, self._cases = network, cases
        threats = [
            Threat(kind, case.outage, case.is_proved)
            for kind in cases
            for case in cases[kind]
            if case.outage
        ]
        threats.sort(key=self._urgency)
        by_size = sorted(threats, key=lambda threat: threat.outage.failed.size)
        smallest = [next((each for each in by_size if each.kind == kind), None) for kind in cases]
        self._key = [t for t in threats if t is threats[0] or any(t is s for s in smallest)]
        """The most urgent, and of each kind that of the fewest failures."""
        greatest = max(by_size, key=lambda threat: threat.outage.loss, default=None)
        told = max((threat.outage.loss for threat in self._key), default=0)
        self._greatest = [greatest] if greatest and greatest.outage.loss > told else []
        self.first = threats[0] if threats else None
        self.kinds = list(dict.fromkeys([*(threat.kind for threat in threats), *cases]))
        """The more urgent first."""

    def sentences(self) -> list[Finding]:
        """The most important first. What is apart leads if it is most, or all that is wrong."""
        network, cases = self._network, self._cases
        if (n := network.graph.n) < 2:
            size = "only one node" if n else "no nodes"
            return [Finding(f"The network has {size}: nothing can split.")]
        kinds = [kind for kind in self.kinds if cases[kind] and network.graph.m]
        threats = (self._key + self._greatest) * bool(kinds)
        found = [_threat(network, threat, threat is threats[0]) for threat in threats]
        found += [
            _no_threat(network, kind, cases[kind][-1])
            for kind in kinds
            if not leading_case(cases[kind])
        ]
        if len(network.apart):
            is_most = 2 * network.worth[network.apart].sum() >= network.worth.sum()
            found.insert(0 if is_most or not self._key else len(found), _apart(network))
        if kinds and network.may_lose_all_sources(1):
            found.append(_lone_source(network))
        return found or [Finding("No failure was examined.")]

    def tiles(self, rankings: Rankings) -> list[str]:
        """The key figures."""
        network, m, found = self._network, self._network.graph.m, []
        for kind, outage, is_proved in self._key:
            loss = ("" if is_proved else "&ge; ") + wording.quantity(network, outage.loss)
            what = wording.so_many(network, kind, outage.failed.size)
            share = wording.percentage(network, outage.loss)
            found.append(wording.tile(loss, f"lost by the worst {what} ({share})"))
        if rankings.lists["link"] and m:
            vital = int(np.count_nonzero(rankings.lists["link"][0].rows.elements[:, 0] < m))
            meaning = (
                f"links {'is a single point' if vital == 1 else 'are single points'} of failure"
            )
            found.append(wording.tile(f"{vital:,} <small>of {m:,}</small>", meaning))
        return found

    def _urgency(self, threat: Threat) -> tuple[float, int]:
        """By what is cut off beyond the failed nodes, whose own loss surprises no one."""
        failed, lost, _ = threat.outage
        beyond = int(self._network.worth[np.setdiff1d(lost, failed.vertices)].sum())
        return -beyond / _RARER**failed.size, failed.size


def _threat(network: Network, threat: Threat, is_first: bool) -> Finding:
    kind, outage, is_proved = threat
    loss = wording.part_of_all(network, outage.loss, "" if is_proved else "at least ")
    if (sources := network.model.sources) is not None:
        loss += " from the source" + ("s" if len(sources) > 1 else "")
    detail = (
        f"The weak spot: <b>{wording.failing(network, outage.failed, ' <span>and</span> ')}</b>."
    )
    if is_first:
        detail += (
            f" {wording.victims(network, outage, _VICTIMS)} "
            f'<button id="first" {wording.shows(network, outage.failed)} hidden>Show it</button>'
        )
    return Finding(f"{_subject(kind, outage)} can cut off {loss}.", detail)


def _no_threat(network: Network, kind: str, last: Case) -> Finding:
    most = last.failures
    failures = f"a single {kind}" if most == 1 else f"up to {count(most, kind)}"
    if kind == "link" and network.has_groups:
        failures += " or group" + ("s" if most > 1 else "")
    if not last.is_proved:
        return Finding(
            f"The time ran out before a failure of {failures} was found that {_harms(network)}."
        )
    spares = kind == "node" and network.may_lose_all_sources(most)
    return Finding(
        f"No failure of {failures} {_harms(network)}{', unless it takes every source' * spares}."
    )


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
    beside = f" and {count(len(links), 'link')}" if len(links) else ""
    return f"{count(len(groups), 'group')}{beside} that fail together"


def _harms(network: Network) -> str:
    if network.model.importance is not None:
        return "cuts off anything of importance"
    if network.model.sources is not None:
        return "cuts a node off from every source"
    return "splits the network" + (" further" if network.component.any() else "")
