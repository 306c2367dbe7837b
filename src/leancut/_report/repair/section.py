"""The repair in words and tables."""

from __future__ import annotations

from typing import Any

import numpy as np

from leancut._base.pair_keys import edge_keys
from leancut._base.wording import count

from .. import wording
from ..clock import Clock
from ..findings import Threat
from ..network import Network
from ..worst_cases import Case
from .chart import budget_chart
from .effects import Loss, effects
from .plans import FEW, Plan, Repair

_LISTED = 200


class RepairSection:
    def __init__(
        self,
        network: Network,
        repair: Repair,
        cases: dict[str, list[Case]],
        first: Threat | None,
        clock: Clock,
    ) -> None:
        """`first` is the failure that the page opens with, which the plan may not be meant for."""
        self._network, self._repair, self._plan = network, repair, repair.chosen
        self._before, self._benefits = repair.curve[0], repair.benefits(self._plan)
        worth = repair.guessed_benefits(self._plan) if self._benefits is None else self._benefits
        self._order = sorted(range(len(worth)), key=worth.__getitem__, reverse=True)
        self._failures = "one failed link" if repair.k == 2 else f"{repair.k - 1} failed links"
        sizes = [(kind, repair.k - 1) for kind in cases]
        sizes += [(first.kind, first.outage.failed.size)] if first else []
        self._effects = effects(network, self._plan, cases, sizes, clock) if len(worth) else {}
        self._first = self._effects.get(sizes[-1]) if first else None

    def tile(self) -> str:
        network, loss = self._network, self._before.loss
        meaning = f"exposed in all to {self._failures} ({wording.percentage(network, loss)})"
        return wording.tile(wording.quantity(network, loss), meaning)

    def sentence(self) -> str:
        network, plan, offers = self._network, self._plan, self._repair.offers
        if not len(plan.new.costs):
            within = " within the budget" if self._repair.budget is not None else ""
            return f"No new link was found that helps{within}."
        cost = {"Cost": " at a cost of {}", "Length": ", {} in all,", "": ""}[offers.title]
        before, after = (wording.quantity(network, each.loss) for each in (self._before, plan))
        gain = (
            f"lower what is exposed to {self._failures} from {before} to {after}"
            if len(plan.exposed)
            else f"leave nothing exposed to {self._failures}"
        )
        links = count(len(plan.new.costs), "new link")
        remains = ""
        if (first := self._first) and (first.after.loss or not first.after.is_proved):
            loss = first.after.spelled(network)
            remains = f" <span>The worst {first.failures} could then cut off {loss}.</span>"
        return f"<b>{links}</b>{cost.format(offers.cost(plan.cost))} would {gain}.{remains}"

    def facts(self) -> dict[str, Any]:
        if not self._effects:
            return {}
        added, left = self._plan.new.pairs[self._order].tolist(), self._plan.exposed.tolist()
        return {"repair": {"added": added, "exposed": left, "pinned": FEW}}

    def html(self, is_drawn: bool) -> str:
        repair = self._repair
        origin = "the core of the network" if self._network.model.sources is None else "the sources"
        html = (
            f'<p class="lead">{self.sentence()}</p><p class="aside">A node is <em>exposed</em> if '
            f"{self._failures} can cut it off from {origin}. {repair.offers.description} "
            f"{self._proof()}</p>"
        )
        chart = budget_chart(repair) if len(repair.curve) > 2 else ""
        curve = f"<h3>What each budget buys</h3>{chart}{self._curve_table()}"
        if not self._effects:
            return html + curve * (len(repair.curve) > 1)
        drawn = self._map() * is_drawn
        return (
            f'{html}<div class="columns">{drawn}<div>{curve}</div></div>'
            f'<div class="columns"><div><h3>The new links</h3>{self._links()}</div>'
            f"<div><h3>The effect of the plan</h3>{self._effect_table()}</div></div>"
        )

    def _proof(self) -> str:
        if self._repair.is_finished:
            return "Each plan is proved the best for its cost, among those links."
        return "What each plan achieves is exact. But time ran out, so better plans may exist."

    def _map(self) -> str:
        keys = '<span><i class="key link new"></i>new link</span>'
        if len(self._plan.exposed):
            keys += '<span><i class="key node lost"></i>stays exposed</span>'
        return (
            '<figure><div id="repair-map" class="map" role="img" aria-label="Map of the new links">'
            f'</div><figcaption class="legend">{keys}</figcaption></figure>'
        )

    def _links(self) -> str:
        network, new, offers = self._network, self._plan.new, self._repair.offers
        listed = self._order[:_LISTED]
        pairs = new.pairs[listed]
        is_double = np.isin(edge_keys(pairs), edge_keys(network.graph.edges))
        columns = {
            "": [str(i + 1) for i in range(len(listed))],
            "Between": [
                wording.pair(network, ends) + " <small>beside the existing link</small>" * doubles
                for ends, doubles in zip(pairs.tolist(), is_double.tolist(), strict=True)
            ],
        }
        if offers.title:
            columns[offers.title] = list(map(offers.cost, new.costs[listed].tolist()))
        if self._benefits:
            columns["Needed for"] = [wording.quantity(network, self._benefits[i]) for i in listed]
        titles, rows = list(columns), list(zip(*columns.values(), strict=True))
        html, rest = wording.table("plan", titles, rows[:FEW]), len(new.costs) - FEW
        if rest > 0:
            html += f"<details><summary>The next {len(rows) - FEW:,}</summary>"
            html += f"{wording.table('plan', titles, rows[FEW:])}</details>"
            html += f'<p class="aside">The plan has {len(new.costs):,} links in all.</p>'
        return html

    def _curve_table(self) -> str:
        offers = self._repair.offers
        has_costs = bool(offers.title)

        def row(plan: Plan) -> list[str]:
            links = f"{len(plan.new.costs):,}" if len(plan.new.costs) else "none"
            cells = [
                links,
                *([offers.cost(plan.cost)] if has_costs else []),
                wording.quantity(self._network, plan.loss),
            ]
            cells = [f"<b>{cell}</b>" for cell in cells] if plan is self._plan else cells
            return [cells[0] + ("" if plan.is_proved else f" {wording.DOUBT}"), *cells[1:]]

        titles = ["New links", *([offers.title] if has_costs else []), "Still exposed"]
        return wording.table("figures", titles, map(row, self._repair.curve))

    def _effect_table(self) -> str:
        exposed = Loss(self._before.loss, True), Loss(self._plan.loss, True)
        rows = {"Exposed": exposed} | {
            f"Lost by the worst {failures}": (before, after)
            for failures, before, after in self._effects.values()
        }
        cells = ([what, *(loss.spelled(self._network) for loss in rows[what])] for what in rows)
        return wording.table("figures", ["", "Now", "With the plan"], cells)
