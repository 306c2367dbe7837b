"""Compares answers by what all correct ones have in common.

Two valid Gomory-Hu trees can differ in shape and in their cuts. Their cut sizes are the same, and
so are the j-edge-connected components that remain when the tree edges of size < j are removed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from .answers import Answer, Integers, Tree, Weights

TOLERANCE = 1e-9
"""The relative difference up to which two real values agree."""

Fact = tuple[str, Weights | float]
Facts = Callable[[Answer], Iterator[Fact]]


class Disagreement(Exception):
    """Two programs finished with answers that cannot both be right."""


def check(what: str, facts: Facts, answers: Mapping[str, Answer]) -> None:
    """Raise `Disagreement` unless each program's answer has the same facts as the first one's."""
    (first, expected), *others = answers.items()
    for other, answer in others:
        for (fact, ours), (_, theirs) in zip(facts(expected), facts(answer), strict=True):
            if not _same(ours, theirs):
                raise Disagreement(
                    f"{what}: {first} and {other} disagree on {fact}: "
                    f"{_excerpt(ours)} against {_excerpt(theirs)}"
                )


def value_facts(answer: Answer) -> Iterator[Fact]:
    assert isinstance(answer, int | float)
    yield "the value", answer


def no_facts(answer: Answer) -> Iterator[Fact]:
    """For a peer that does not always give the best answer."""
    yield from ()


def pair_facts(answer: Answer, count: int) -> Iterator[Fact]:
    assert isinstance(answer, np.ndarray)
    yield f"the first {count} pairs", answer[:count]


def component_facts(answer: Answer, k: float) -> Iterator[Fact]:
    labels = _components(answer, k) if isinstance(answer, Tree) else answer
    _, first_vertex, classes = np.unique(labels, return_index=True, return_inverse=True)
    yield f"the {k}-edge-connected components", first_vertex[classes]


def tree_facts(answer: Answer, k: int | None) -> Iterator[Fact]:
    assert isinstance(answer, Tree)
    sizes = np.sort(answer.sizes if k is None else answer.sizes[answer.sizes < k])
    yield "the sorted cut sizes", sizes
    # The components change only where j passes a cut size.
    for size in np.unique(sizes).tolist():
        yield from component_facts(answer, size + 1)


def weighted_tree_facts(answer: Answer) -> Iterator[Fact]:
    """Nearly all sizes differ, so the components are compared only at their deciles."""
    assert isinstance(answer, Tree)
    yield "the sorted cut sizes", np.sort(answer.sizes)
    for size in np.quantile(answer.sizes, np.arange(1, 10) / 10, method="lower").tolist():
        yield from component_facts(answer, size * (1 - 10 * TOLERANCE))


def _same(ours: Weights | float, theirs: Weights | float) -> bool:
    ours, theirs = np.asarray(ours), np.asarray(theirs)
    if ours.dtype.kind == "f" and ours.shape == theirs.shape:
        return np.allclose(ours, theirs, rtol=TOLERANCE, atol=0)
    return np.array_equal(ours, theirs)


def _components(tree: Tree, k: float) -> Integers:
    kept, count = tree.edges[tree.sizes >= k], len(tree.edges) + 1
    forest = coo_array((np.ones(len(kept)), kept.T), shape=(count, count))
    return connected_components(forest, directed=False)[1][tree.nodes]


def _excerpt(values: Weights | float) -> str:
    return np.array2string(np.asarray(values), threshold=12, edgeitems=6)
