"""From the flags that say how likely each failure is to the arguments of `risk`."""

from __future__ import annotations

import re
from argparse import Namespace
from typing import Any

from leancut._base.arrays import distinct
from leancut._base.errors import InputError
from leancut._base.messages import mention
from leancut._base.wording import count
from leancut._graph import Graph
from leancut._subjects.failures.jobs.selections import EdgeFinder
from leancut._subjects.risk.jobs.quantities import QUANTITIES, REPAIR
from leancut._subjects.risk.jobs.tables import read_edge_figures, read_vertex_figures

from .console import note
from .inputs import read_table
from .probability_forms import given_probabilities, is_listing, is_table

_BETWEEN_GROUPS = re.compile(r",(?=[^,]*=)")  # not a decimal comma


def read_probabilities(graph: Graph, options: Namespace) -> dict[str, Any]:
    arguments: dict[str, Any] = {}
    for name, typed in given_probabilities(options).items():
        if is_table(options, name):
            arguments[name] = _of_table(graph, options, name)
        else:
            arguments[name] = _of_groups(name, typed) if is_listing(options, name) else typed
    return arguments


def _of_table(graph: Graph, options: Namespace, name: str) -> Any:
    quantity = next(each for each in QUANTITIES if name.endswith(each.key))
    if name.startswith("edge"):
        figures = read_table(graph, options, name, read_edge_figures, quantity, graph) or {}
        rest, noun = graph.m - _edges_of(graph, list(figures), mention(name)), ("edge", "edges")
    else:
        figures = read_table(graph, options, name, read_vertex_figures, quantity) or {}
        rest, noun = graph.n - len(figures), ("vertex", "vertices")
    if quantity is not REPAIR and rest:
        note(f"no {quantity.noun} is given for {count(rest, *noun)}: 0 each")
    return figures


def _edges_of(graph: Graph, keys: list[Any], what: str) -> int:
    """How many these pairs, or these labels, stand for."""
    finder = EdgeFinder(graph)
    if isinstance(keys[0], tuple):
        return len(distinct(finder.between([(u, v) for u, v in keys if u != v], what).items))
    return len(finder.rows(keys, what))


def _of_groups(name: str, typed: str) -> dict[str, str]:
    items = [item.rpartition("=") for item in _BETWEEN_GROUPS.split(typed)]
    if len(listed := {group.strip(): figure for group, _, figure in items}) < len(items):
        raise InputError(mention(name) + " lists a group twice")
    return listed
