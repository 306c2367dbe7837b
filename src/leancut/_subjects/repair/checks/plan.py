"""Checks new edges: that they were offered, that they are enough, and that no others cost less."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from leancut._base.arrays import Indices, first_repeat, first_true
from leancut._base.errors import VerificationError
from leancut._base.wording import amount, count
from leancut._common.checks.verification import Verification
from leancut._graph import Graph

from ..results.augmentation import Augmentation, choice_of, parts_of
from ..results.choice import Choice, Priced, fits
from ..results.cuts import Cuts
from .bounds import TOLERANCE, least_by_cuts, least_by_prices, least_by_sets, least_spanning
from .rows import CheckedCuts
from .safety import Setting, check_safe

_BY_BRANCHING = "this rests on the solver alone"

Expose = Callable[[Setting, Indices, Indices], tuple[Indices, Cuts]]
"""Proposes an order and cuts, whose sides hold some vertices despite some new edges."""


def check_augmentation(source: Graph, plan: Augmentation, expose: Expose) -> Verification:
    question = parts_of(plan).question
    setting, checked = Setting(source, question), Verification()
    if len(setting.sources):
        _check_exposed(setting, plan.edge_indices[:0], question.exposed_before, expose)
        checked += Verification((f"without new edges, {amount(plan.exposed_before)} is exposed",))
    for step in plan.curve:
        choice = choice_of(step)
        own = _check_offered(setting, choice, question.offers)
        own += _check_effect(setting, step, expose) + _check_bound(setting, step)
        if choice.budget is not None:
            scope = f"for a budget of {amount(choice.budget)}, "
            own = Verification(*(tuple(scope + c for c in claims) for claims in vars(own).values()))
        checked += own
    return checked


def check_candidates(plan: object, pairs: Any, costs: Any) -> None:
    """That the plan lists just these, as pairs of names."""
    if not isinstance(plan, Augmentation) or (offers := parts_of(plan).question.offers) is None:
        raise VerificationError("the result lists no candidates")
    ends = plan.names.index_pairs(pairs)
    if len(ends) != len(offers.pairs):
        raise VerificationError(f"the plan is for {count(len(offers.pairs), 'candidate')}")
    differs = (np.sort(ends) != np.sort(offers.pairs)).any(axis=1)
    if (at := first_true(differs | (offers.costs != (1 if costs is None else costs)))) is not None:
        raise VerificationError(f"the plan has another pair or cost as candidate {at}")


def _check_offered(setting: Setting, choice: Choice, offers: Priced | None) -> Verification:
    new, chosen, claim = choice.new, choice.chosen, "each new edge was offered, at its cost"
    if choice.budget is not None and not fits(new.costs, choice.budget):
        raise VerificationError(f"the new edges cost more than the budget of {choice.budget}")
    if chosen is None:
        if (new.costs != 1).any() or offers is not None:
            raise VerificationError("without candidates, each edge costs 1, and none is offered")
        return Verification()
    if offers is None:
        return Verification(unproved=(f"{claim} (the plan does not list the candidates)",))
    if first_repeat(chosen) is not None or (chosen >= len(offers.costs)).any():
        raise VerificationError("a candidate is chosen twice, or is not there")
    differs = (np.sort(new.pairs) != np.sort(offers.pairs[chosen])).any(axis=1)
    if (at := first_true(differs | (new.costs != offers.costs[chosen]))) is not None:
        edge = setting.network.pairs.spell(new.pairs[at])
        raise VerificationError(
            f"the edge {edge} was not offered at {amount(new.costs[at].item())}"
        )
    return Verification((f"{claim}, among the {count(len(offers.costs), 'candidate')} listed",))


def _check_effect(setting: Setting, plan: Augmentation, expose: Expose) -> Verification:
    left, k = choice_of(plan).exposed_indices, plan.k
    if len(setting.sources):
        _check_exposed(setting, plan.edge_indices, left, expose)
        effect = f"{amount(plan.exposed)} is exposed"
    elif len(left):
        raise VerificationError("without sources, nothing can be left exposed")
    else:
        check_safe(setting, plan.edge_indices, setting.is_target)
        effect = f"no failure of size < {k} splits the graph"
        if plan.remove == "edges" and plan.model.groups is None:
            effect = f"the graph is {k}-edge-connected"
    return Verification((f"with the new edges, {effect}{setting.network.proviso}",))


def _check_exposed(setting: Setting, new: Indices, listed: Indices, expose: Expose) -> None:
    is_safe = setting.is_target.copy()
    is_safe[listed] = False
    check_safe(setting, new, is_safe)
    if not len(listed):
        return
    order, cuts = expose(setting, new, listed)
    checked = CheckedCuts(setting, order, cuts)
    is_short = checked.matrix(new).sum(axis=1) < checked.demands
    is_shown = np.zeros(setting.n, dtype=bool)
    is_shown[order] = cuts.take(np.flatnonzero(is_short)).depths(setting.n) > 0
    if (at := first_true(~(is_shown & setting.is_target)[listed])) is not None:
        raise VerificationError(f"{setting.names[listed[at]]!r} is not exposed")


def _check_bound(setting: Setting, plan: Augmentation) -> Verification:
    (question, _, proof), bound = parts_of(plan), plan.lower_bound
    if bound > plan.cost:
        raise VerificationError(f"the lower bound is above the cost of {amount(plan.cost)}")
    if plan.exposed_bound > plan.exposed:
        raise VerificationError("the bound on what is exposed is above what the plan leaves")
    if plan.exposed:
        claims = [f"no plan leaves less than {amount(plan.exposed_bound)} exposed"]
        if bound:
            claims.append(f"no plan that leaves as little costs less than {amount(bound)}")
        return Verification(unproved=tuple(f"{claim} ({_BY_BRANCHING})" for claim in claims))
    least: float = 0
    if plan.chosen is None and proof.certificate is not None:
        least = least_by_cuts(setting, proof.certificate)
    elif plan.chosen is None:
        least = least_by_sets(setting, plan.deficient_sets.indices)
    elif question.offers is not None and proof.certificate is not None:
        least = least_by_prices(setting, proof.certificate, question.offers, bound)
    elif question.offers is not None:
        least = least_spanning(setting, question.offers)
    claim = f"no plan costs less than {amount(bound)}"
    if least >= (bound * (1 - TOLERANCE) if isinstance(least, float) else bound):
        return Verification((claim,))
    if plan.chosen is None and proof.certificate is None and plan.budget is None:
        edges = count(int(least), "edge")
        raise VerificationError(f"the deficient sets prove only that it takes {edges}")
    if proof.is_certified:
        raise VerificationError(f"the certificate proves a cost of {least}, not of {bound}")
    proved = (f"no plan costs less than {amount(least)}",) if least > 0 else ()
    return Verification(proved, unproved=(f"{claim} ({_BY_BRANCHING})",))
