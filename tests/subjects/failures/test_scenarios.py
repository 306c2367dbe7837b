"""Scenarios with groups, arrows and added edges, against their definition."""

import json
import pickle
import random
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest

import leancut as lc
from failure_reference import some_model
from leancut._base.arrays import Lists
from leancut._output import json_bytes
from leancut._verify.result_reader import read_result


def reached(starts, arcs):
    seen = set(starts)
    while more := {v for u, v in arcs if u in seen} - seen:
        seen |= more
    return seen


class Study:
    """A small multigraph, whose edges are labelled with their rows."""

    def __init__(self, rng):
        self.n = n = rng.randint(2, 9)
        edges = [tuple(rng.sample(range(n), 2)) for _ in range(rng.randint(1, 2 * n))]
        self.edges = edges + [e[:: rng.choice((1, -1))] for e in rng.choices(edges, k=3)]
        self.rows = range(len(self.edges))
        self.one_way = [rng.random() < 0.4 for _ in self.rows]
        self.labels = [f"L{e}" for e in self.rows]
        self.graph = lc.Graph(
            np.array(self.edges), n, multigraph=True, one_way=self.one_way, label=self.labels
        )
        self.options = options = some_model(n, self.edges, rng)
        self.is_safe = [rng.random() < 0.1 for _ in self.rows]
        options["protected_edges"] = self.is_safe
        self.groups = {name: rng.sample(self.rows, 2) for name in "AB"[: rng.choice((0, 2))]}
        if self.groups:
            options["groups"] = {g: [f"L{e}" for e in rows] for g, rows in self.groups.items()}
        self.sources, self.direction = options.get("sources"), "either"
        if self.sources:
            self.direction = options["direction"] = rng.choice(["from", "to", "both", "either"])

    def scenario(self, rng):
        vertices = set(rng.choices(range(self.n), k=rng.randint(0, 2)))
        return {
            "vertices": vertices - set(self.options.get("protected", ())),
            "edges": [e for e in self.rows if not self.is_safe[e] and rng.random() < 0.25],
            "groups": [name for name in self.groups if rng.random() < 0.4],
            "added": [rng.choices(range(self.n), k=2) for _ in range(rng.choice((0, 0, 1, 3)))],
        }

    def served(self, sources, vertices=(), edges=(), groups=(), added=()):
        down = {e for name in groups for e in self.groups[name] if not self.is_safe[e]} | {*edges}
        arcs = [arc for u, v in added for arc in ((u, v), (v, u))]
        for e in set(self.rows) - down:
            has_arrow = self.one_way[e] and self.direction != "either"
            arcs += [self.edges[e]] + [self.edges[e][::-1]] * (not has_arrow)
        arcs = [arc for arc in arcs if not set(arc) & set(vertices)]
        starts = set(sources) - set(vertices)
        out, back = reached(starts, arcs), reached(starts, [arc[::-1] for arc in arcs])
        return {"from": out, "to": back}.get(self.direction, out & back)

    def lost(self, scenario):
        importance = self.options.get("importance")
        if self.sources:
            lost = self.served(self.sources) - self.served(self.sources, **scenario)
        else:
            lost = set()
            for whole in {frozenset(self.served([v])) for v in range(self.n)}:
                shares = [whole & self.served([v], **scenario) for v in sorted(whole)]
                worth = (importance or {}).get
                lost |= whole - max(shares, key=lambda s: (sum(worth(v, 0) for v in s), len(s)))
        counts = self.options.get("count_failed", importance is not None)
        return lost if counts else lost - scenario["vertices"]


def by_argument(scenarios):
    return {what: [one[what] for one in scenarios] for what in scenarios[0]}


def read_back(graph, outcomes, path):
    path.write_bytes(b"".join(json_bytes(graph, outcomes)))
    return read_result(path, graph, None)


def test_against_the_definition(tmp_path):
    harmful = 0
    for seed in range(300):
        study = Study(rng := random.Random(seed))
        oracle = lc.FailureOracle(study.graph, rng.choice((None, 5)), **study.options)
        asked, pairs, lost, joined = [], [], [], []
        for _ in range(8):
            scenario, (u, v) = study.scenario(rng), rng.choices(range(study.n), k=2)
            forms = [
                rng.choice((f"L{e}", (*study.edges[e][:: rng.choice((1, -1))], f"L{e}")))
                for e in scenario["edges"] + scenario["edges"][:1]
            ]
            asked.append(scenario | {"edges": forms})
            pairs.append((u, v))
            lost.append(study.lost(scenario))
            joined.append(v in study.served([u], **scenario))
            assert oracle.lost(**asked[-1]) == lost[-1], (seed, scenario)
            assert oracle.connected(u, v, **asked[-1]) == joined[-1], (seed, scenario, u, v)
        harmful += sum(map(bool, lost))
        assert oracle.connected_many(pairs, **by_argument(asked)).tolist() == joined
        copies = [outcomes := oracle.what_if(**by_argument(asked), pairs=pairs)]
        if seed % 5 == 0:
            outcomes.save(path := tmp_path / "outcomes.leancut")
            copies += [lc.load(path), pickle.loads(pickle.dumps(outcomes))]
            copies += [read_back(study.graph, outcomes, tmp_path / "outcomes.json")]
        for copy in copies:
            assert (list(copy.lost), list(copy.connected)) == (lost, joined)
            assert lc.verify(study.graph, copy).complete
        if seed % 50 == 0:
            oracle.save(path)
            assert lc.load(path).lost(**asked[0]) == lost[0]
            assert lc.verify(study.graph, oracle).by_sample
    assert harmful > 800


def test_the_pairs_of_a_failure_with_no_needless_edge_name_that_failure():
    tried = 0
    for seed in range(400):
        study = Study(rng := random.Random(seed))
        oracle = lc.FailureOracle(study.graph, **study.options)
        scenario = study.scenario(rng) | {"added": []}
        rows = [e for e in study.rows if not study.is_safe[e] and rng.random() < 0.6]
        lost = study.lost(scenario | {"edges": rows})
        for e in rng.sample(rows, len(rows)):
            fewer = [other for other in rows if other != e]
            rows = fewer if study.lost(scenario | {"edges": fewer}) == lost else rows
        pairs = [study.edges[e] for e in rng.sample(rows, len(rows))]
        assert oracle.lost(**scenario | {"edges": pairs}) == lost, seed
        tried += len(rows) > 1
    assert tried > 100


def test_a_contingency_is_a_scenario():
    for seed in range(60):
        study = Study(random.Random(seed))
        oracle = lc.FailureOracle(study.graph, **study.options)
        for failure in lc.contingencies(study.graph, 2, remove="both", **study.options):
            others = {"vertices": failure.vertices, "groups": failure.groups}
            for edges in (failure.edges, failure.labels):
                assert oracle.lost(edges=edges, **others) == failure.lost, (seed, failure)


@pytest.mark.parametrize(
    ("scenario", "failed"),
    [
        ({"edges": ["ab"]}, [2]),
        ({"edges": ["ba"]}, [2]),
        ({"edges": ["ab", "ab"]}, [0, 2]),
        ({"edges": ["ba", "ba"]}, [1, 2]),
        ({"edges": ["ab", "ba"]}, [0, 2]),
        ({"edges": ["ba", "ab"]}, [0, 2]),
        ({"edges": ["ab", ("a", "b", 2)]}, [0, 2]),
        ({"edges": ["ba"], "groups": ["two-way"]}, [1]),
        ({"edges": ["ab", "ab"], "groups": ["there"]}, [0, 2]),
    ],
)
def test_which_edge_a_pair_fails(scenario, failed):
    streets = [("a", "b"), ("b", "a"), ("b", "a")]
    graph = lc.Graph(streets, multigraph=True, one_way=[True, True, False])
    groups = {"there": [True, False, False], "two-way": [False, False, True]}
    oracle = lc.FailureOracle(graph, sources="a", groups=groups)
    scenario = scenario | {"edges": list(map(tuple, scenario["edges"]))}
    assert oracle.what_if(**by_argument([scenario])).scenarios.which.tolist() == failed


def test_arrows_count_only_with_sources():
    loop = lc.Graph([("a", "b"), ("b", "c"), ("c", "a")], one_way=[True] * 3)
    closed = {"edges": [("c", "b")]}
    assert lc.FailureOracle(loop).lost(**closed) == set()
    for direction, lost, words in (
        ("both", "bc", "a and c are not joined both ways"),
        ("from", "c", "a cannot reach c"),
        ("to", "b", "c reaches a"),
        ("either", "", "a and c are joined"),
    ):
        oracle = lc.FailureOracle(loop, sources="a", direction=direction)
        assert oracle.lost(**closed) == set(lost)
        assert oracle.lost(**closed, added=[("c", "b")]) == set()
        assert words in oracle.what_if(**by_argument([closed]), pairs=[("a", "c")]).summary()
    assert lc.FailureOracle(loop, sources="a").lost(**closed) == {"b", "c"}


def test_joining_two_components_loses_neither():
    oracle = lc.FailureOracle(nx.disjoint_union(nx.path_graph(3), nx.path_graph(9)))
    assert oracle.lost(added=[(0, 3)]) == set()
    assert oracle.lost(edges=[(0, 1)], added=[(0, 3)]) == {0}
    assert oracle.lost(edges=[(0, 1)], added=[(0, 3), (11, 2)]) == set()


@pytest.fixture
def answered():
    graph = lc.Graph([(0, 1), (0, 1), (1, 2), (2, 3)], multigraph=True, one_way=[1, 0, 0, 0])
    oracle = lc.FailureOracle(graph, sources=0, groups={"duct": [(1, 2)]})
    asked = {"edges": [[(0, 1)]], "groups": [["duct"]], "added": [[(0, 3)]], "pairs": [(0, 1)]}
    return graph, oracle.what_if(**asked)


@pytest.mark.parametrize("part", ["which", "groups", "added", "lost", "connected"])
def test_the_checker_follows_each_part_of_a_scenario(answered, part):
    graph, outcomes = answered
    assert (outcomes.lost[0], outcomes.connected) == ({1}, (False,))
    scenarios, lost = outcomes.scenarios, outcomes.lost.indices
    if part in scenarios._fields:
        scenarios = scenarios._replace(**{part: 0 * scenarios.which if part == "which" else None})
    lost = Lists.single(lost.items[:0]) if part == "lost" else lost
    question = outcomes.names, None, outcomes.model, scenarios, outcomes.titles
    with pytest.raises(lc.VerificationError):
        lc.verify(graph, lc.Outcomes(*question, lost, np.array([part == "connected"])))


def test_no_damage_to_the_json_passes_or_escapes_as_a_traceback(answered, tmp_path):
    graph, outcomes = answered
    document = json.loads(b"".join(json_bytes(graph, outcomes)))
    (scenario,) = document["scenarios"]
    assert [scenario[name] for name in ("which", "groups", "added")] == [[1], ["duct"], [[0, 3]]]
    for name in ("which", "groups", "added"):
        without = {field: value for field, value in scenario.items() if field != name}
        junk = ["x", None, [], [[]], [{}], [-1], [7], [True], [1, 1], [[0, 9]], [[0, [3]]]]
        for damaged in (without, *(scenario | {name: value} for value in junk)):
            (path := tmp_path / "bad.json").write_text(
                json.dumps(document | {"scenarios": [damaged]})
            )
            with suppress(lc.LeancutError):
                lc.verify(graph, read_result(path, graph, None))
                pytest.fail(f"{damaged} passes")
