"""What a failure cuts off, by the definition, and small networks to try that on."""

import random

import networkx as nx
import numpy as np

import leancut as lc
from leancut._jobs.stakes import with_stakes
from leancut._report.network import Network


def sparse_graph(seed, most=30):
    """Often disconnected, and in turn simple, with parallel edges, and weighted."""
    rng = random.Random(seed)
    n = rng.randint(2, most)
    edges = np.array([rng.sample(range(n), 2) for _ in range(rng.randint(n // 2, 2 * n))])
    weights = [rng.randint(1, 3) for _ in edges] if seed % 3 == 2 else None
    return lc.Graph(edges, n, multigraph=seed % 3 > 0, weights=weights)


def some_stakes(graph, seed):
    """In turn nothing, importance with many ties, sources, and both."""
    rng = random.Random(seed)
    importance = {v: rng.choice([0, 1, 1, 2, 5.5]) for v in range(graph.n)}
    sources = rng.sample(range(graph.n), rng.randint(1, 2))
    return {
        "importance": importance if seed % 2 else None,
        "sources": sources if seed % 4 > 1 else None,
    }


def network_of(graph, importance=None, sources=None):
    return Network(*with_stakes(graph, importance, sources))


def copies_of(graph):
    return np.ones(graph.m, dtype=int) if graph.weights is None else graph.weights


def loss_of(vertices, importance):
    return sum((importance or {}).get(v, 1) for v in vertices)


def lost_pieces(graph, links=(), nodes=(), importance=None, sources=None):
    """After all copies of the edges with these indices fail, and these vertices."""
    whole = nx.empty_graph(graph.n, nx.MultiGraph)
    whole.add_edges_from((u, v, e) for e, (u, v) in enumerate(graph.edges.tolist()))
    components = list(nx.connected_components(whole))
    whole.remove_edges_from((*graph.edges[e].tolist(), e) for e in links)
    whole.remove_nodes_from(nodes)
    all_pieces, lost = list(nx.connected_components(whole)), []
    for component in components:
        pieces = [piece for piece in all_pieces if piece <= component]
        if sources is None:
            pieces.sort(key=lambda piece: (-loss_of(piece, importance), -len(piece), min(piece)))
            lost += pieces[1:]
        elif component & set(sources):
            lost += [piece for piece in pieces if not piece & set(sources)]
    return lost


def lost_vertices(*failure, **stakes):
    return sorted(v for piece in lost_pieces(*failure, **stakes) for v in piece)
