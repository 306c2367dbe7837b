"""The worst failure of chains, rings and trees, which split evenly in many ways."""

import random
from itertools import combinations, pairwise

import pytest

import leancut as lc
from failure_reference import some_model
from graphs import graph_of


def chains(rng, n):
    """A few hubs, joined by chains of vertices or of triangles, with some branches."""
    size, edges = (hubs := rng.randint(1, 4)), []
    for left in range(rng.randint(1, 6), 0, -1):
        inner = range(size, size + rng.randint(0, max(0, 3 * (n - size) // (2 * left + 1))))
        path = [rng.randrange(hubs), *inner, rng.randrange(hubs)]
        edges += pairwise(path)
        edges += pairwise(path[::2]) if rng.random() < 0.2 else []
        size += len(inner)
    more = rng.choice((0, 0, 3, n - size))
    edges += [(v, rng.randrange(v)) for v in range(size, size + more)]
    return size + max(0, more), [(u, v) for u, v in edges if u != v]


def check_chains(seed):
    rng = random.Random(seed)
    j, remove = rng.choice((2, 3, 3, 3, 4, 5)), rng.choice(("edges", "vertices", "both"))
    most = {2: 200, 3: 70, 4: 28, 5: 16}[j] // (1 + (remove == "both"))
    n, edges = chains(rng, rng.randint(most // 3, most))
    model = some_model(n, edges, rng)
    model.pop("sources", None)
    if rng.random() < 0.5:
        grain = rng.choice((1, 2, 5))
        model["importance"] = [grain * rng.randint(1, 2) + (v < 2) for v in range(n)]
    if rng.random() < 0.3:
        model["protected"] = range(min(n, 4))
    worst = lc.worst_failure(graph := graph_of(n, edges), j, remove=remove, **model)
    assert lc.verify(graph, worst, full=True).complete, seed


def test_chains_against_the_exhaustive_checker():
    for seed in range(500):
        check_chains(seed)


def theta(n):
    return [edge for first in (2, 3, 4) for edge in pairwise([0, *range(first, n, 3), 1])]


def metro(n):
    """A core ring, with 19 more sites between each two neighbours."""
    hubs = [*range(0, n, 20), 0]
    return [*pairwise([*range(n), 0]), *pairwise(hubs)]


def theta_of_cliques(n):
    inner = [pair for v in range(0, n, 5) for pair in combinations(range(v, v + 5), 2)]
    return inner + [(5 * u, 5 * v) for u, v in theta(n // 5)]


def binary_tree(n):
    return [(v, (v - 1) // 2) for v in range(1, n)]


@pytest.mark.parametrize(
    ("shape", "n", "losses"),
    [
        (theta, 10_001, [5000, 6666, 6666]),
        (metro, 10_000, [19, 6658, 6658]),
        (theta_of_cliques, 10_005, [5000, 6672, 6673]),
        (binary_tree, 10_000, [6144, 7950, 7952]),
    ],
)
def test_shapes_with_very_many_even_splits(shape, n, losses):
    graph = graph_of(n, shape(n))
    found = [lc.worst_failure(graph, 3, remove=kind) for kind in ("edges", "vertices", "both")]
    assert [worst.loss for worst in found] == losses
