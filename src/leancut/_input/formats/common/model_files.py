"""What the formats of water, roads, fibre and power share."""

from __future__ import annotations

from collections.abc import Container
from math import isfinite

from leancut._graph import Graph
from leancut._graph.adapters.models import Model, list_model
from leancut._input.options import Options, errors_of
from leancut._input.text.fields import is_number, is_plain_integer
from leancut._input.text.rows import Text, shown


def graph_of_model(text: Text, model: Model, options: Options, format: str) -> Graph:
    """Ids that are all plain integers become numbers, as in any other file."""
    if all(isinstance(name, str) and is_plain_integer(name) for name in model.places):
        links = [link._replace(ends=(int(link.ends[0]), int(link.ends[1]))) for link in model.links]
        places = {int(name): place for name, place in model.places.items()}
        model = model._replace(places=places, links=links)
    with errors_of(text.path):
        listing = list_model(model, options.asked, options.attributes or ())
    return options.graph(text.path, listing, [f"read as {format}", *listing.notes])


def number(text: Text, line: int, field: str, noun: str) -> float:
    if not (is_number(field) and isfinite(value := float(field))):
        raise text.error(line, f"the {noun} {shown(field)} is not a number")
    return value


def known(text: Text, line: int, name: str, ids: Container[str], noun: str) -> str:
    if name not in ids:
        raise text.error(line, f"{shown(name)} is the id of no {noun}")
    return name


def fresh(text: Text, line: int, name: str, ids: Container[str], noun: str) -> str:
    if name in ids:
        raise text.error(line, f"two {noun}s have the id {shown(name)}")
    return name
