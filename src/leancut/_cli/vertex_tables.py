"""Small tables whose rows begin with vertices and go on with numbers."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .._graph import AnyGraph
from .._input.text.fields import is_infinity, is_number, parse_weight
from .._input.text.rows import Text
from .._input.text.source import load_text
from .._input.text.titled_rows import syntax_of
from .inputs import listed_vertex, vertex


def read_vertex_weights(graph: AnyGraph, path: str | None) -> dict[Any, float] | None:
    """From rows NAME,COST."""
    if path is None:
        return None
    text, weights = load_text(path), {}
    for line, name, (weight,) in _by_name(
        graph, text, 1, "a name and its weight, with a comma between them"
    ):
        if not weight:
            raise text.error(line, "the vertex has no weight")
        weights[name] = parse_weight(text, line, weight)
    return weights


def read_positions(graph: AnyGraph, path: str) -> dict[Any, tuple[float, float]]:
    """From rows NAME,X,Y."""
    text, positions = load_text(path), {}
    for line, name, (x, y) in _by_name(graph, text, 2, "a name, x and y, with commas between them"):
        if not (is_number(x) and is_number(y)):
            raise text.error(line, "the vertex needs two numbers as its coordinates")
        positions[name] = float(x), float(y)
    return positions


def read_candidates(graph: AnyGraph, path: str) -> tuple[list[Any], list[float]]:
    """From rows FROM,TO,COST, or FROM,TO throughout."""
    text, pairs, costs = load_text(path), [], []
    has_costs = any(any(row.fields[2:]) for row in text.rows(syntax_of(text)))
    shape = f"two names{' and a cost' * has_costs}, with commas between them"
    for line, names, numbers in _rows(graph, text, 2, int(has_costs), shape):
        if has_costs and not numbers[0]:
            raise text.error(line, "the candidate has no cost")
        pairs.append(names)
        costs.append(parse_weight(text, line, numbers[0]) if has_costs else 1)
    return pairs, costs


def _by_name(
    graph: AnyGraph, text: Text, numbers: int, shape: str
) -> Iterator[tuple[int, Any, list[str]]]:
    seen = set()
    for line, (name,), fields in _rows(graph, text, 1, numbers, shape):
        if name in seen:
            raise text.error(line, f"the vertex {name!r} is listed twice")
        seen.add(name)
        yield line, name, fields


def _rows(
    graph: AnyGraph, text: Text, names: int, numbers: int, shape: str
) -> Iterator[tuple[int, tuple[Any, ...], list[str]]]:
    """Below a header, if the first row has no number and no vertex."""
    for at, (line, fields) in enumerate(
        (row.line, row.fields) for row in text.rows(syntax_of(text))
    ):
        if len(fields) < names + numbers or any(fields[names + numbers :]):
            raise text.error(line, f"expected {shape}")
        typed, rest = fields[:names], fields[names : names + numbers]
        has_number = any(is_number(field) or is_infinity(field) for field in rest)
        if at or has_number or any(vertex(graph, name) in graph.names for name in typed):
            yield line, tuple(listed_vertex(graph, text, line, name) for name in typed), rest
