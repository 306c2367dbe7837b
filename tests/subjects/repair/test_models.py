"""Plans for every model of failures, against exhaustive search."""

import pickle
import random
from dataclasses import dataclass
from functools import cache
from itertools import combinations, combinations_with_replacement

import networkx as nx
import numpy as np
import pytest

import leancut as lc


def subsets(items, most):
    return (chosen for size in range(most + 1) for chosen in combinations(items, size))


def reached(starts, arcs):
    seen, size = set(starts), -1
    while size != len(seen):
        size = len(seen)
        seen.update(v for u, v in arcs if u in seen)
    return seen


@dataclass(eq=False)
class Study:
    n: int
    k: int
    edges: list
    one_way: list
    options: dict

    @classmethod
    def random(cls, rng, most=6, sourced=0.6):
        n, k = rng.randint(2, most), rng.choice((1, 2, 2, 2, 3, 3))
        edges = [tuple(rng.sample(range(n), 2)) for _ in range(rng.randint(1, n + 2))]
        options = {"remove": rng.choice(("edges", "vertices", "both"))}
        one_way = [False] * len(edges)
        if rng.random() < sourced:
            options["sources"] = rng.sample(range(n), rng.randint(1, min(3, n)))
            if rng.random() < 0.6:
                options["importance"] = [rng.choice((0, 1, 2, 9)) for _ in range(n)]
            if rng.random() < 0.4:
                one_way = [rng.random() < 0.5 for _ in edges]
                options["direction"] = rng.choice(("from", "to", "both"))
        if rng.random() < 0.3:
            options["protected"] = rng.sample(range(n), rng.randint(1, 2))
        if rng.random() < 0.3:
            options["protected_edges"] = [rng.random() < 0.3 for _ in edges]
        if rng.random() < 0.3:
            options["groups"] = {name: rng.choices(edges, k=2) for name in "AB"}
        return cls(n, k, edges, one_way, options)

    def graph(self):
        return lc.Graph(np.array(self.edges), self.n, multigraph=True, one_way=self.one_way)

    def plan(self, **more):
        plan = lc.augment(graph := self.graph(), self.k, **self.options, **more)
        return plan, lc.verify(graph, plan)

    def exposed(self, new):
        """Their importance, or without sources 1 if any failure splits the graph."""
        get, edges, found = self.options.get, [*self.edges, *new], set()
        firm = {i for i, is_firm in enumerate(get("protected_edges", ())) if is_firm}
        elements = [
            (set(), {i for i, e in enumerate(self.edges) if set(e) in map(set, pairs)} - firm)
            for pairs in get("groups", {}).values()
        ]
        if get("remove") != "vertices":
            elements += [(set(), {i}) for i in range(len(edges)) if i not in firm]
        if get("remove") != "edges":
            elements += [({v}, set()) for v in range(self.n) if v not in get("protected", ())]
        for failure in subsets(elements, self.k - 1):
            working = set(range(self.n)).difference(*(part[0] for part in failure))
            down, arcs = set().union(*(part[1] for part in failure)), []
            for i, (u, v) in enumerate(edges):
                if i not in down and {u, v} <= working:
                    arcs += [(u, v), (v, u)][: 1 if self.one_way[i : i + 1] == [True] else 2]
            starts = working.intersection(get("sources", sorted(working)[:1]))
            if starts and get("direction") != "to":
                found |= working - reached(starts, arcs)
            if starts and get("direction") != "from":
                found |= working - reached(starts, [arc[::-1] for arc in arcs])
        worth = get("importance", [1] * self.n)
        return sum(worth[v] for v in found) if get("sources") else int(bool(found))


def offers_for(study, rng, count):
    pairs = rng.choices(list(combinations(range(study.n), 2)), k=count)
    return pairs, [rng.randint(0, 9) for _ in pairs]


@pytest.mark.parametrize("seed", range(150))
def test_the_cheapest_candidates(seed):
    study = Study.random(rng := random.Random(seed))
    pairs, costs = offers_for(study, rng, 10)
    if study.exposed(pairs):
        with pytest.raises(lc.InputError, match="not enough"):
            study.plan(candidates=pairs, costs=costs)
        return
    plan, _ = study.plan(candidates=pairs, costs=costs)
    assert (plan.exact, plan.exposed, study.exposed(plan.edges)) == (True, 0, 0)
    cheaper = {c for c in subsets(range(10), 10) if sum(costs[i] for i in c) < plan.cost}
    for chosen in cheaper:
        if not any(tuple(sorted({*chosen, i})) in cheaper for i in range(10) if i not in chosen):
            assert study.exposed([pairs[i] for i in chosen])


@pytest.mark.parametrize("seed", range(100))
def test_the_fewest_of_any_pairs(seed):
    study = Study.random(random.Random(seed), most=4)
    plan, _ = study.plan()
    assert (plan.exact, study.exposed(plan.edges)) == (True, 0)
    pairs = combinations(range(study.n), 2)
    assert not plan.cost or all(
        map(study.exposed, combinations_with_replacement(pairs, plan.cost - 1))
    )


@pytest.mark.parametrize("seed", range(60))
def test_the_best_for_each_budget(seed, tmp_path):
    study = Study.random(rng := random.Random(seed), most=5, sourced=1)
    budgets, (pairs, costs) = sorted(rng.sample(range(16), 2)), offers_for(study, rng, 6)
    offers = {"candidates": pairs, "costs": costs}
    if seed % 4 == 0:
        budgets, offers, pairs = [1, 2], {}, list(combinations(range(study.n), 2)) * 2
        costs = [1] * len(pairs)
    plan, _ = study.plan(budget=budgets, **offers)
    exposed = cache(study.exposed)
    assert plan.exposed_before == exposed(())
    for budget, step in zip(budgets, plan.curve, strict=True):
        best = min(
            (exposed(tuple(pairs[i] for i in chosen)), cost)
            for chosen in subsets(range(len(pairs)), 6 if offers else 2)
            if (cost := sum(costs[i] for i in chosen)) <= budget
        )
        assert (step.exposed, step.cost) == best == (study.exposed(step.edges), step.cost)
        assert (step.exact, step.budget) == (True, budget)
    plan.save(tmp_path / "plan.leancut")
    for copy in (lc.load(tmp_path / "plan.leancut"), pickle.loads(pickle.dumps(plan))):
        assert copy.summary() == plan.summary()
        assert lc.verify(study.graph(), copy) == lc.verify(study.graph(), plan)


@pytest.mark.parametrize("seed", range(200))
def test_no_vertex_splits_the_graph(seed):
    rng = random.Random(seed)
    n = rng.randint(3, rng.choice((7, 40)))
    edges = [(rng.randrange(rng.choice((v, v, min(v, 2)))), v) for v in range(1, n)]
    edges = rng.sample(edges, n - 1 - rng.choice((0, 0, 1, n // 2)))
    edges += [rng.sample(range(n), 2) for _ in range(rng.choice((0, 1, 3)))]
    graph = lc.Graph(np.array(rng.sample(range(n), n))[np.array(edges)], n)
    plan = lc.augment(graph, 2, remove="vertices")
    assert nx.is_biconnected(nx.Graph(graph.edges.tolist() + plan.edges))
    assert plan.exact
    assert lc.verify(graph, plan).complete


@pytest.mark.parametrize(
    ("costs", "budget", "exposed"),
    [([0.1, 0.2], 0.3, 0), ([10**17, 10**17 + 1], 2 * 10**17, 1), ([1e-200, 2e-200], 2e-200, 1)],
)
def test_a_budget_is_met_to_the_last_digit(costs, budget, exposed):
    star = [("s", "a"), ("s", "b")]
    plan = lc.augment(star, 2, sources="s", candidates=star, costs=costs, budget=budget)
    assert (plan.exposed, plan.exact, plan.edges[0]) == (exposed, True, ("s", "a"))


def test_the_repaired_graph_keeps_what_the_graph_has():
    marks = {"weights": [5, 7], "label": ["x", "y"], "one_way": [True, False]}
    graph = lc.Graph([("s", "a"), ("a", "b")], **marks)
    plan = lc.augment(graph, 2, sources="s")
    repaired = plan.repaired(graph, weight=3)
    assert repaired.labels == ["x", "y", "new 1", "new 2"]
    assert repaired.weights.tolist() == [5, 7, 3, 3]
    assert repaired.one_way.tolist() == [True, False, False, False]
    assert lc.worst_failure(repaired, 1, sources="s").loss == 0


@pytest.mark.parametrize("seed", range(40))
def test_the_fewest_edges_for_some_vertices(seed):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(n := rng.randint(5, 40), rng.randint(n // 2, 2 * n), seed)
    stakes = {"sources": [0, 1][: 1 + seed % 2], "importance": [rng.randrange(2) for _ in graph]}
    plan = lc.augment(graph, rng.randint(2, 5), **stakes)
    assert plan.exact
    assert lc.verify(graph, plan).complete


@pytest.mark.parametrize("seed", range(60))
def test_the_bound_on_any_pairs_where_routers_fail(seed):
    study = Study.random(rng := random.Random(seed), most=6, sourced=1)
    study.k, study.options["remove"] = rng.choice((3, 4)), "vertices"
    study.options["protected"] = study.options["sources"][: seed % 3]
    plan, _ = study.plan()
    offered = lc.augment(
        study.graph(), study.k, candidates=list(combinations(range(study.n), 2)), **study.options
    )
    assert (plan.cost, plan.exact, study.exposed(plan.edges)) == (offered.cost, True, 0)


def test_each_leaf_needs_a_link_against_two_routers():
    star = [("hub", leaf) for leaf in range(300)] + [("hub", "source")]
    plan = lc.augment(star, 3, remove="vertices", sources="source")
    assert (plan.lower_bound, lc.verify(star, plan).complete) == (300, True)


def test_labels_still_name_the_edges_of_a_graph_that_is_repaired_twice():
    graph = lc.Graph([("s", "a"), ("a", "b")], label=["x", "y"], copies=[2, 1])
    for k in (2, 3):
        graph = lc.augment(graph, k).repaired(graph)
    assert graph.labels == ["x", "x", "y", "new 1", "new 2"]
    oracle = lc.FailureOracle(graph, sources="s")
    assert oracle.lost(edges=["x", "new 1", "new 2"]) == {"a", "b"}
