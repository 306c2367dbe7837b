"""Small graphs with real and infinite weights, and their cuts by exhaustive search."""

import random
from fractions import Fraction
from itertools import product
from math import inf

import numpy as np

import leancut as lc

DRAWS = {
    "tenths": lambda rng: Fraction(rng.randint(1, 14), 10),  # many ties, none exact in binary
    "thirds": lambda rng: Fraction(rng.randint(1, 5), 3),
    "spread": lambda rng: Fraction(rng.lognormvariate(0, 2)),
    "tiny": lambda rng: Fraction(rng.random() + 0.01) / 10**30,
    "huge": lambda rng: Fraction(rng.random() + 0.01) * 10**30,
    "whole": lambda rng: rng.randint(1, 4),
}


class Case:
    """`weights` are exact. `k` is the size of some cut, so that ties with it are common."""

    def __init__(self, seed, most=7, hyper=False):
        self.rng = rng = random.Random(seed)
        self.n = n = rng.randint(2, most)
        self.kind = rng.choice(list(DRAWS))
        sizes = (1, 2, 2, 3, 4) if hyper else (2,)
        self.edges = [
            tuple(rng.sample(range(n), min(n, rng.choice(sizes))))
            for _ in range(rng.randint(1, 2 * n))
        ]
        self.weights = self.draw(len(self.edges))
        if hyper:
            self.graph = lc.Hypergraph(self.edges, n, weights=self.floats(self.weights))
        else:
            weights = self.floats(self.weights)
            self.graph = lc.Graph(np.array(self.edges), n, weights=weights, multigraph=True)
        finite = [size for side in range(1 << n) if 0 < (size := self.size(side)) < inf]
        self.k = rng.choice([*finite, Fraction(5, 2)])
        total = sum(weight for weight in self.weights if weight < inf)
        self.slack = 0 if self.kind in ("tenths", "whole") else 1e-12 * total

    def draw(self, count):
        share = self.rng.choice((0, 0, 0.2))
        return [
            inf if self.rng.random() < share else DRAWS[self.kind](self.rng) for _ in range(count)
        ]

    @staticmethod
    def floats(weights):
        return [float(weight) for weight in weights]

    def size(self, side, removed=0):
        """Of the edges between the vertices in the bits of `side` and those in neither mask."""
        return sum(
            weight
            for edge, weight in zip(self.edges, self.weights, strict=True)
            if len({side >> v & 1 for v in edge if not removed >> v & 1}) == 2
        )

    def least(self, sources, targets, removable=()):
        """Each removable vertex costs 1."""
        choices = [
            (1,) if v in sources else (0,) if v in targets else (0, 1, 2)[: 2 + (v in removable)]
            for v in range(self.n)
        ]
        return min(
            self.size(_bits(places, 1), _bits(places, 2)) + places.count(2)
            for places in product(*choices)
        )

    def agrees(self, found, exact):
        return found == float(exact) or abs(found - exact) <= self.slack


def _bits(places, wanted):
    return sum(1 << v for v, place in enumerate(places) if place == wanted)
