"""Dense seeded graphs with small cuts, and all that the jobs say of one."""

import random
from itertools import combinations

import leancut as lc


def dense(seed, name=int):
    """Pairs in random order, with loops and repeats: cliques that hang on few edges or vertices."""
    rng = random.Random(seed)
    n = rng.randint(12, 22)
    edges = [(v, v) for v in range(n)]
    for _ in range(rng.randint(2, 4)):
        start = rng.randrange(n - 6)
        members = range(start, min(n, start + rng.randint(5, 11)))
        edges += [pair for pair in combinations(members, 2) if rng.random() < 0.9]
    edges += [tuple(rng.sample(range(n), 2)) for _ in range(rng.randint(0, 8))]
    for _ in range(rng.randint(10, 40)):
        edges += [rng.choice(edges)[::-1]] * rng.randint(1, 6)
    rng.shuffle(edges)
    return [(name(u), name(v)) for u, v in edges]


def chunked(items, rng, tiny):
    at, most = 0, rng.choice([1, 3, 20] if tiny else [30, 100])
    while at < len(items):
        size = rng.randint(0, most)
        yield items[at : at + size]
        at += size


def answers(make, whole, k):
    """What the jobs find in `make()`. Where a choice is free, the answer is verified instead."""
    names = list(whole.names)
    pairs, terminals = list(combinations(names, 2)), names[::3]
    tree = lc.gomory_hu_tree(make(), k)
    elements = lc.gomory_hu_tree(make(), k, terminals=terminals)
    separator = lc.vertex_separator(make(), k)
    paths = lc.disjoint_paths(make(), *names[:2], k, disjoint="vertex")
    for result in (tree, elements, paths, lc.lean_tree_decomposition(make(), k)):
        lc.verify(whole, result)
    lc.verify(whole, separator, k=k)
    return {
        "names": list(tree.names),
        "components": lc.k_edge_components(make(), k).labels.tolist(),
        "subgraphs": lc.k_edge_subgraphs(make(), k).labels.tolist(),
        "tree": tree.connectivities(pairs).tolist(),
        "elements": elements.connectivities(combinations(terminals, 2)).tolist(),
        "index": lc.VertexConnectivityIndex(make(), k).connectivities(pairs).tolist(),
        "paths": len(paths),
        "connectivity": (lc.edge_connectivity(make(), k), lc.vertex_connectivity(make(), k)),
    }


def assert_same_small_cuts(sparse, whole, k):
    assert list(sparse.names) == list(whole.names)
    assert sparse.m <= k * whole.n * (2 if whole.multigraph or whole.weights is not None else 1)
    lc.verify(whole, lc.gomory_hu_tree(sparse, k))
    lc.verify(whole, lc.vertex_separator(sparse, k), k=k)
