"""A graph with new edges."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice

import numpy as np

from leancut._base.arrays import Indices, Weights
from leancut._graph import Graph
from leancut._graph.graph import graph_of, labels_of, listing_of
from leancut._graph.labels import Kind, Labels
from leancut._graph.listing import tidy


def with_new_edges(graph: Graph, ends: Indices, weights: Weights) -> Graph:
    old, count, labels = listing_of(graph), len(ends), labels_of(graph)
    if labels is not None:
        labels = _extended(labels, graph.m, count)
    texts = (old.edge_attributes or {}).items()
    listing = replace(
        old,
        edges=np.concatenate([graph.edges, ends]),
        weights=None if graph.weights is None else np.append(graph.weights, weights),
        labels=labels,
        multigraph=True,
        can_pair=np.zeros(graph.m + count, dtype=bool),
        attributes=graph.attributes,
        arrows=None if old.arrows is None else np.pad(old.arrows, (0, count)),
        lines=old.lines and old.lines.padded(count),
        edge_attributes={name: np.append(cells, np.full(count, None)) for name, cells in texts},
    )
    return graph_of(tidy(listing))


def _extended(labels: Labels, m: int, count: int) -> Labels:
    """The new labels pass over those of an earlier plan."""
    taken = set(own := labels.values(np.arange(m)))
    free = (label for i in range(m + count) if (label := f"new {i + 1}") not in taken)
    kind: Kind = "given" if labels.kind == "given" else "key"
    return Labels.of(kind, [*own, *islice(free, count)], labels.shown)
