"""The definitions of a loss and of a contingency, by brute force, and random models to try."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise

import numpy as np

import leancut as lc


def reached(starts, arcs):
    heads = {}
    for u, v in arcs:
        heads.setdefault(u, []).append(v)
    seen, stack = set(starts), list(starts)
    while stack:
        fresh = set(heads.get(stack.pop(), ())) - seen
        seen |= fresh
        stack += fresh
    return frozenset(seen)


@dataclass
class Study:
    """Its elements count through the edges, the vertices and the groups."""

    n: int
    edges: list
    remove: str = "edges"
    importance: list | None = None
    count_failed: bool = False
    sources: list | None = None
    protected: tuple = ()
    protected_edges: tuple = ()
    groups: list | None = None
    one_way: tuple = ()
    direction: str = "both"

    @cached_property
    def graph(self):
        one_way = [e in self.one_way for e in range(len(self.edges))] if self.one_way else None
        edges = np.array(self.edges, dtype=int).reshape(-1, 2)
        return lc.Graph(edges, n=self.n, multigraph=True, one_way=one_way)

    @property
    def keywords(self):
        def mask(rows):
            return [e in rows for e in range(len(self.edges))]

        groups = self.groups and {f"g{i}": mask(rows) for i, rows in enumerate(self.groups)}
        same = "remove", "importance", "count_failed", "sources", "direction"
        return {name: getattr(self, name) for name in same} | {
            "protected": list(self.protected),
            "protected_edges": mask(self.protected_edges),
            "groups": groups,
        }

    def elements_of(self, failure):
        m = len(self.edges)
        ids = failure.edge_ids, failure.vertex_ids + m, failure.group_ids + m + self.n
        return tuple(np.concatenate(ids).tolist())

    def worth(self, vertices):
        return sum(self.importance[v] if self.importance else 1 for v in vertices)

    def left(self, failed, arrows):
        m = len(self.edges)
        working = {v for v in range(self.n) if m + v not in failed}
        buried = {e for i in failed if i >= m + self.n for e in self.groups[i - m - self.n]}
        down = buried.union(failed) - set(self.protected_edges)
        arcs = []
        for e, (u, v) in enumerate(self.edges):
            if e not in down and u in working and v in working:
                arcs += [(u, v)] if arrows and e in self.one_way else [(u, v), (v, u)]
        return working, arcs

    def pieces(self, failed):
        (working, arcs), found = self.left(failed, arrows=False), []
        while working:
            found.append(reached([min(working)], arcs))
            working -= found[-1]
        return found

    def served(self, failed):
        working, arcs = self.left(failed, self.direction != "either")
        sources = working.intersection(self.sources)
        there, back = reached(sources, arcs), reached(sources, [arc[::-1] for arc in arcs])
        return {"from": there, "to": back}.get(self.direction, there & back)

    @cached_property
    def before(self):
        return self.pieces(()), self.sources and self.served(())

    def outcome(self, failed):
        """What is lost, and the harm."""
        if self.sources:
            lost = set(self.before[1] - self.served(failed))
            harm = {v for v in lost if self.worth([v])}
        else:
            lost, pieces = set(range(self.n)), self.pieces(failed)
            for whole in self.before[0]:
                inside = (piece for piece in pieces if piece <= whole)
                lost -= max(inside, key=lambda p: (self.worth(p), len(p)), default=set())
            harm = {frozenset((u, v)) for a, b in combinations(pieces, 2) for u in a for v in b}
        if not self.count_failed:
            lost -= (gone := {i - len(self.edges) for i in failed})
            harm -= gone
        return lost, harm

    def outcomes(self, j):
        """Of each failure that spares a source in each component."""
        m, n = len(self.edges), self.n
        elements = [
            e for e in range(m) if e not in self.protected_edges and self.remove != "vertices"
        ]
        elements += [m + v for v in range(n) if v not in self.protected and self.remove != "edges"]
        elements += range(m + n, m + n + len(self.groups or ()))
        teams = [{m + s for s in self.sources or () if s in whole} for whole in self.before[0]]
        return {
            failed: self.outcome(failed)
            for size in range(j + 1)
            for failed in combinations(elements, size)
            if not any(team and team <= set(failed) for team in teams)
        }

    def ranking(self, j):
        """The rows (elements, loss, lost) in their order, and the worst loss."""
        outcomes, rows = self.outcomes(j), []
        for failed, (lost, harm) in outcomes.items():
            if failed and self.worth(lost):
                parts = (outcomes[part][1] for part in combinations(failed, len(failed) - 1))
                if len(failed) == 1 or harm.difference(*parts):
                    rows.append((failed, self.worth(lost), lost))
        worst = max(self.worth(lost) for lost, _ in outcomes.values())
        return sorted(rows, key=lambda row: (-row[1], len(row[0]), row[0])), worst


def sparse_edges(n, extra, rng):
    """Ears of a few vertices each, some of which hang or lie apart, and then so many chords."""
    edges, size = [], 1
    while size < n:
        ear = list(range(size, min(n, size + rng.randint(1, 5))))
        ends = [rng.randrange(size) for _ in range(rng.choice((0, 1, 1, 2, 2, 2, 2, 2)))]
        path = ends[:1] + ear + ends[1:]
        edges += pairwise(path)
        size += len(ear)
    edges += [tuple(rng.sample(range(n), 2)) for _ in range(extra)]
    names = rng.sample(range(n), n)
    return [(names[u], names[v]) for u, v in rng.sample(edges, len(edges))]


def some_study(n, rng, arrows=False, groups=False):
    edges = sparse_edges(n, rng.choice((0, 0, 1, 3, n // 2)), rng)
    study = Study(
        n, edges, rng.choice(("edges", "vertices", "both")), count_failed=rng.random() < 0.4
    )
    rows = range(len(edges))
    if rng.random() < 0.6:
        values = rng.choice(((0, 0, 0, 1), (0, 1, 2, 9), (1, 1, 1, 1, 1, 50)))
        study.importance = [rng.choice(values) for _ in range(n)]
    if arrows or rng.random() < 0.4:
        study.sources = rng.sample(range(n), rng.randint(1, min(n, 3)))
    if rng.random() < 0.3:
        study.protected = tuple(v for v in range(n) if rng.random() < 0.2)
        study.protected_edges = tuple(e for e in rows if rng.random() < 0.2)
    if arrows:
        share = rng.choice((0.1, 0.3, 0.8))
        study.one_way = tuple(e for e in rows if rng.random() < share)
        study.direction = rng.choice(("both", "both", "from", "to", "either"))
    if groups and edges:
        sizes = [rng.randint(1, min(4, len(edges))) for _ in range(rng.randint(1, 5))]
        study.groups = [rng.sample(rows, size) for size in sizes]
    return study
