"""Some likely and costly cuts. They guide the samples, which are unbiased without them.

They come from cut trees in which an element costs the logarithm of its odds, and from the list of
contingencies.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from leancut import _core
from leancut._base.arrays import UNBOUNDED, Indices, Lists, Mask, Reals, Units, distinct, sums
from leancut._graph.contraction import Contraction
from leancut._graph.operations import components, touches
from leancut._subjects.failures.jobs.contingencies import Ranking
from leancut._subjects.failures.results.edge_places import places_of

from .question import Question

_LEVELS = 24  # of the costs
_MOST_LISTED = 10_000  # contingencies
_MOST_TERMINALS = 300
_BALLS = ((0.02, 1), (0.002, 3))  # the share of the vertices that are centres, and the radius


class Cuts(NamedTuple):
    elements: Lists
    losses: Reals
    """Roughly."""


class LikelyCuts:
    """Distinct, and each with a probability and a loss above 0."""

    def __init__(self, question: Question) -> None:
        self._question, self._draw = question, np.random.default_rng(0)
        graph, fails = question.graph, question.fails
        self._of_edges = np.arange(graph.m, dtype=np.int32)
        """The likeliest element with which each edge fails."""
        groups = question.groups.owners() + graph.m + graph.n
        order = np.argsort(fails[groups])
        rows, groups = question.groups.items[order], groups[order]
        is_likelier = fails[groups] > fails[rows]
        self._of_edges[rows[is_likelier]] = groups[is_likelier]

        self.tree, self._toward, self._node = self._by_edges(np.zeros(graph.m, dtype=bool))
        found = [self.tree, *self._others()]
        elements = Lists(
            np.append(0, np.concatenate([cuts.elements.sizes() for cuts in found]).cumsum()),
            np.concatenate([cuts.elements.items for cuts in found], dtype=np.int32),
        )
        losses = np.concatenate([cuts.losses for cuts in found])
        keys = sums(
            elements.owners(),
            self._draw.integers(2**63, size=len(fails))[elements.items],
            len(elements),
        )
        kept = np.unique(keys, return_index=True)[1]
        chances = product(elements, fails)
        kept = kept[(chances[kept] > 0) & (losses[kept] > 0)]
        self.elements, self.chances = elements.take(kept), chances[kept]
        self.figures = np.column_stack([self.chances, self.chances * losses[kept]])
        """Of each, the probability and the expected loss."""
        self.totals: Reals = self.figures.sum(axis=0)

    def worst_by_vertex(self, of_tree: Reals) -> Reals:
        """For each vertex, the largest of the values of those cuts of `tree` that cut it off."""
        values, toward = of_tree, self._toward
        while len(toward) and (toward[toward] != toward).any():
            values, toward = np.maximum(values, values[toward]), toward[toward]
        return values[self._node]

    def least_probability(self) -> float:
        """Of a loss: that one fails of some cuts that share no element."""
        question, m = self._question, self._question.graph.m
        if not question.model.count_failed and question.fails[m : m + question.graph.n].any():
            return 0  # What a cut parts may have failed as well, and then it does not count.
        rank = np.argsort(np.argsort(-self.chances))[owners := self.elements.owners()]
        first = np.full(len(self._question.fails), len(self.chances))
        np.minimum.at(first, self.elements.items, rank)
        yields = np.bincount(owners, first[self.elements.items] != rank, len(self.chances))
        with np.errstate(divide="ignore"):
            return float(-np.expm1(np.log1p(-self.chances[yields == 0]).sum()))

    def _others(self) -> Iterator[Cuts]:
        question = self._question
        graph, model, fails = question.graph, question.model, question.fails
        # A vertex's own edges hide the larger cuts that part it from others. A ball's do not.
        is_inside = np.zeros(graph.m, dtype=bool)
        for share, radius in _BALLS:
            is_near = self._draw.random(graph.n) < share
            for _ in range(radius):
                is_near[graph.edges[inside := touches(graph.edges, is_near)]] = True
            is_inside |= inside
        if is_inside.any():
            yield self._by_edges(is_inside)[0]
        if (sources := model.sources) is not None:
            is_source = np.isin(np.arange(graph.n), sources)
            outward = np.flatnonzero(is_source[graph.edges].sum(axis=1) == 1)
            fed = np.array([question.worth[~is_source].sum()], dtype=np.float64)
            for cut in (self._of_edges[outward], sources + graph.m):
                yield Cuts(Lists.single(distinct(cut)), fed)
        if fails[graph.m : graph.m + graph.n].any() and question.total:
            yield self._around_vertices()
            # A vertex that is drawn is in no cut, which matters most where there are few.
            yield from (
                self._by_elements() for _ in range(1 + min(7, 20_000 // (graph.n + graph.m)))
            )
        yield self._contingencies()

    def _by_edges(self, is_inside: Mask) -> tuple[Cuts, Indices, Indices]:
        """What `_oriented` gives for a cut tree, and the node of each vertex."""
        question = self._question
        graph, sources = question.graph, question.model.sources
        chances = question.fails[self._of_edges]
        joins = graph.edges[is_inside | (chances == 0)]
        if sources is not None:
            joins = np.concatenate([joins, np.column_stack([sources[:-1], sources[1:]])])
        parts = Contraction(graph.n, graph.edges, components(graph.n, joins))
        costs = _costs(parts.on_kept_edges(chances))
        nodes, parent, _, begin, rows = _core.cut_tree(
            parts.n, parts.edges, costs if costs.max(initial=1) > 1 else None, UNBOUNDED
        )
        elements = _distinct(Lists(begin, self._of_edges[parts.original_edges(rows)]))
        node = parts.on_all_vertices(nodes)
        cuts, toward = _oriented(
            parent,
            elements,
            sums(node, question.worth),
            None if sources is None else node[sources[0]],
        )
        return cuts, toward, node

    def _around_vertices(self) -> Cuts:
        """For each edge of a vertex, the edge or its other end."""
        question = self._question
        graph, worth, fails = question.graph, question.worth, question.fails
        edges, ends = self._of_edges.repeat(2), graph.edges[:, ::-1].ravel() + graph.m
        around = Lists.by_label(graph.edges.ravel(), graph.n)
        elements = around.holding(np.where(fails[ends] > fails[edges], ends, edges)[around.items])
        if (sources := question.model.sources) is None:
            losses = np.minimum(worth, sums(question.component, worth)[question.component] - worth)
        else:
            losses = np.where(np.isin(np.arange(graph.n), sources), 0, worth)
        return Cuts(_distinct(elements), losses.astype(np.float64))

    def _by_elements(self) -> Cuts:
        """Between some vertices, each of which stands for as much weight, and any sources."""
        question = self._question
        graph, sources, fails = question.graph, question.model.sources, question.fails
        m, n = graph.m, graph.n
        drawn = self._draw.choice(
            n, min(_MOST_TERMINALS, 2 + n // 20), p=question.worth / question.total
        )
        elements = np.concatenate([np.arange(m, m + n), self._of_edges])
        costs = np.append(_costs(fails[elements]), 0)
        costs[:-1][fails[elements] == 0] = (k := 16 * int(costs.max()))
        costs[drawn] = 0
        links = np.column_stack([graph.edges.ravel(), np.arange(n, n + m).repeat(2)])
        if sources is not None:
            links = np.concatenate(
                [links, np.column_stack([sources, np.full_like(sources, n + m)])]
            )
        nodes, parent, _, begin, cut = _core.element_tree(
            n + m + 1, links.astype(np.int32), np.full(len(links), k), False, costs, k
        )
        weights = np.bincount(nodes[drawn], minlength=len(parent) + 1)
        cuts, _ = _oriented(
            parent,
            _distinct(Lists(begin, elements[~cut])),
            weights,
            None if sources is None else nodes[-1],
        )
        return cuts._replace(losses=cuts.losses * question.total / len(drawn))

    def _contingencies(self) -> Cuts:
        question = self._question
        graph, fails = question.graph, question.fails
        is_firm = fails[: graph.m] == 0
        is_firm[question.groups.items] = False
        places = places_of(graph, np.flatnonzero(is_firm))
        protected = np.flatnonzero(fails[graph.m : graph.m + graph.n] == 0).astype(np.int32)
        model = replace(
            question.model,
            protected=protected,
            protected_edges=places[:, :2],
            protected_copies=places[:, 2],
        )
        remove = "edges" if len(protected) == graph.n else "both"
        rows = (
            Ranking(graph, model, remove, 2).page(_MOST_LISTED, seconds=question.seconds() / 4).rows
        )
        return Cuts(rows.within(0, len(fails)), rows.losses / question.unit)


def product(lists: Lists, values: Reals) -> Reals:
    """Of the values of each list's items. 0 for an empty list, which is no cut."""
    with np.errstate(divide="ignore"):
        logarithms = np.bincount(lists.owners(), np.log(values)[lists.items], len(lists))
    return np.where(lists.sizes() > 0, np.exp(logarithms), 0)


def _costs(chances: Reals) -> Units:
    """Small integers that add up about as the chances multiply."""
    logarithms = -np.log(np.where(chances > 0, chances, 1))
    costs = np.maximum(1, np.rint(logarithms * _LEVELS / logarithms.max(initial=1e-9))).astype(
        np.int64
    )
    return np.asarray(costs // max(1, int(np.gcd.reduce(costs[chances > 0]))))


def _distinct(lists: Lists) -> Lists:
    return Lists.of_keys(distinct(lists.keys()), len(lists))


def _oriented(
    parent: Indices, cuts: Lists, weights: Units, root: int | None
) -> tuple[Cuts, Indices]:
    """Turns each edge of a tree toward the root, or else toward the heavier side of its component.

    Gives each node the cut that leads on from it, and the node to which that leads. Where none
    does, that is an empty cut and the node itself.
    """
    count, is_cut = len(weights), cuts.sizes() > 0
    child = np.arange(1, count, dtype=np.int32)
    forest = np.append(0, np.where(is_cut, parent + 1, 0)).astype(np.int32)  # below a new node 0
    below = _core.subtree_sums(forest, np.append(0, weights))[2:]
    tree = components(count, np.column_stack([parent, child])[is_cut])
    above = sums(tree, weights)[tree[1:]] - below
    is_turned = below > above
    if root is not None:
        is_turned = (
            _core.subtree_sums(forest, (np.arange(-1, count) == root).astype(np.int64))[2:] > 0
        )
    tail, head = np.where(is_turned, [parent, child], [child, parent])[:, is_cut]
    toward, own, losses = (
        np.arange(count, dtype=np.int32),
        np.full(count, count - 1),
        np.zeros(count),
    )
    toward[tail], own[tail] = head, np.flatnonzero(is_cut)
    losses[tail] = np.where(is_turned, above, below)[is_cut]
    return Cuts(Lists(np.append(cuts.begin, cuts.begin[-1]), cuts.items).take(own), losses), toward
