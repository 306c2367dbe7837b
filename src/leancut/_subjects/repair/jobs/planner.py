"""Picks the method for a question, and turns its answer into a plan."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import inf

import numpy as np

from leancut._base.arrays import NO_INDICES, Indices, Integers, Mask
from leancut._graph import Graph
from leancut._graph.weights import total
from leancut._subjects.failures.results.model import FailureModel

from ..results.augmentation import Augmentation
from ..results.certificate import Certificate
from ..results.choice import Choice, Priced
from ..results.cuts import Cuts
from ..results.parts import Proof, Question
from .any_pairs import AnyPairs
from .biconnect import biconnecting_edges
from .budget import BudgetSearch
from .clock import Clock
from .cover import Cover
from .multigraph import Multigraph
from .network import Network
from .search import Outcome, cheapest_plan
from .spanning import spanning_offers
from .splitting import fewest_edges
from .weak_cuts import exposed


class Planner:
    def __init__(self, graph: Graph, k: int, remove: str, model: FailureModel) -> None:
        self._graph, self._k, self._remove, self._model = graph, k, remove, model

    @cached_property
    def network(self) -> Network:
        return Network.of(self._graph, self._k, self._remove, self._model)

    def with_any_pairs(self, clock: Clock) -> Augmentation:
        choice, proof = self._by_splitting() or self._by_blocks() or self._by_search(clock)
        return self._plan(None, [choice], proof)

    def with_offers(self, offers: Priced, clock: Clock) -> Augmentation:
        """They must be enough."""
        network = self.network
        pairs = network.place[offers.pairs]
        if (tree := spanning_offers(network, pairs, offers.costs)) is not None:
            outcome = Outcome(tree, inf, is_certified=True)
        else:
            outcome = cheapest_plan(Cover(network, pairs, offers.costs), clock)
        proof = _proof_of(outcome)
        return self._plan(offers, [_choice(offers, outcome)], proof)

    def within(self, budgets: Sequence[float], offers: Priced | None, clock: Clock) -> Augmentation:
        """The budgets rise."""
        network, choices = self.network, []
        listed, is_complete = (offers, True) if offers else self._made_up_offers()
        cover = Cover(network, network.place[listed.pairs], listed.costs)
        search = BudgetSearch(cover, np.flatnonzero(self._is_exposed))
        for i, budget in enumerate(budgets):
            outcome, left, least = search.within(budget, clock.share(1 / (len(budgets) - i)))
            if not is_complete:
                outcome, least = outcome._replace(bound=0 if len(left) else self._any.floor), 0
            choice, left = _choice(listed, outcome), self._vertices(left)
            chosen, least = choice.chosen if offers else None, min(least, self._model.loss(left))
            choices.append(Choice(choice.new, choice.lower_bound, chosen, budget, left, least))
        proof = _proof_of(outcome) if offers else Proof()
        return self._plan(offers, choices, proof)

    @cached_property
    def _is_exposed(self) -> Mask:
        network = self.network
        return exposed(network, network.edges[:0], network.is_target)

    @cached_property
    def _any(self) -> AnyPairs:
        return AnyPairs(self.network)

    def _made_up_offers(self) -> tuple[Priced, bool]:
        """And whether they are all that a best plan may need."""
        every = self._any.every()
        pairs = self._any.likely(self._is_exposed) if every is None else every
        ends = np.sort(self.network.order[pairs])
        return Priced(ends, np.ones(len(ends), dtype=np.int64)), every is not None

    def _by_splitting(self) -> tuple[Choice, Proof] | None:
        graph, model, k = self._graph, self._model, self._k
        only_edges_fail = k == 1 or (self._remove == "edges" and model.groups is None)
        if model.follows_arrows or not only_edges_fail:
            return None
        sources, is_wanted = NO_INDICES, np.ones(graph.n, dtype=bool)
        if model.sources is not None:
            sources = model.sources
            if model.importance is not None:
                is_wanted = model.importance > 0
                is_wanted[sources] = True
        is_firm = model.protected_rows(graph)
        network = Multigraph.counting_failures(graph.n, graph.edges, is_firm, sources, k)
        if (found := fewest_edges(network, k, is_wanted)) is None:
            return None
        return Choice.of_any_pairs(found[0], len(found[0])), Proof(found[1], is_certified=True)

    def _by_blocks(self) -> tuple[Choice, Proof] | None:
        """With three vertices or more, no edge splits a graph that no vertex splits."""
        graph, model = self._graph, self._model
        has_more = model.sources is not None or model.groups is not None or len(model.protected)
        if self._k != 2 or self._remove == "edges" or graph.n < 3 or has_more:
            return None
        new, order, cuts = biconnecting_edges(graph.n, graph.edges)
        return Choice.of_any_pairs(new, len(new)), _proof_by(order, cuts, is_certified=True)

    def _by_search(self, clock: Clock) -> tuple[Choice, Proof]:
        new, bound = self._any.fewest(self._is_exposed, clock)
        order = self.network.order
        proof = _proof_by(order, self._any.proof, is_certified=bound <= self._any.floor)
        return Choice.of_any_pairs(np.sort(order[new]), bound), proof

    def _plan(self, offers: Priced | None, choices: list[Choice], proof: Proof) -> Augmentation:
        question = Question(self._graph.names, self._k, self._model, self._remove, offers)
        if self._model.sources is not None:
            before = self._vertices(np.flatnonzero(self._is_exposed))
            question = question._replace(exposed_before=before)
        return Augmentation(question, choices, proof)

    def _vertices(self, places: Integers) -> Indices:
        return np.sort(self.network.order[places])


def _choice(offers: Priced, outcome: Outcome) -> Choice:
    chosen = np.sort(outcome.chosen).astype(np.int32)
    new = Priced(offers.pairs[chosen], offers.costs[chosen])
    return Choice(new, min(total(new.costs), outcome.bound), chosen)


def _proof_of(outcome: Outcome) -> Proof:
    return Proof(certificate=outcome.certificate, is_certified=outcome.is_certified)


def _proof_by(order: Indices, cuts: Cuts, is_certified: bool) -> Proof:
    """The deficient sets are the sides, but for a last one that holds the others."""
    n = len(order)
    apart = cuts.take(np.arange(len(cuts) - (cuts.depths(n).max(initial=0) > 1)))
    sides = apart.members(np.arange(n))
    certificate = Certificate(order, cuts, prices=np.zeros(len(cuts)))
    return Proof(sides.holding(order[sides.items]).rising(), certificate, is_certified)
