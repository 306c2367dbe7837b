"""A network as the programs of a trade describe it: places, and links that have names."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import nan
from typing import Any, NamedTuple

import numpy as np

from leancut._base.errors import InputError

from ..labels import Labels
from ..lines import Lines, Shapes
from ..listing import Attributes, Listing
from ..names import number_names
from ..operations import has_parallel_edges
from ..selection import plain
from ..vertex_data import positions_of
from .asked import Asked
from .attributes import keys_of, of_kept_rows, with_attributes
from .column_choice import listed_titles

Point = tuple[float, float]
NOWHERE: Point = (nan, nan)

_UNASKED = ("demand", "supply")


class Place(NamedTuple):
    attributes: Mapping[str, Any]
    point: Point = NOWHERE
    caption: str = ""


class Link(NamedTuple):
    ends: tuple[Any, Any]
    label: Any
    attributes: Mapping[str, Any]
    """One whose `in_service` is false is left out, as is such a row of a table."""
    shape: Sequence[Point] = ()
    km: float = nan
    copies: int = 1


class Model(NamedTuple):
    places: Mapping[Any, Place]
    links: Sequence[Link]
    notes: Sequence[str] = ()
    unit: str | None = None
    geographic: bool | None = None
    weight: str = "weight"
    """The attribute that `weight=True` stands for."""
    has_arcs: bool = False
    idle: tuple[Any, ...] = ()


def list_model(model: Model, asked: Asked, attributes: Sequence[str] = ()) -> Listing:
    """`attributes` are those to keep of the places, beside demand and supply."""
    vertices, names = number_names(list(model.places))
    places = [model.places[name] for name in names]
    vertex_of = dict(zip(model.places, vertices.tolist(), strict=True))
    links = model.links
    edges = np.array([vertex_of[end] for link in links for end in link.ends], np.int32)
    lengths = np.array([link.km for link in links])
    shapes = Shapes.of(link.shape if np.isfinite(link.shape).all() else () for link in links)
    listing = Listing(
        edges.reshape(-1, 2),
        names.with_captions([place.caption for place in places]),
        labels=Labels.of("key" if model.has_arcs else "given", (link.label for link in links)),
        two_way=model.has_arcs,
        lone_arcs_lead=model.has_arcs,
        positions=positions_of(np.array([place.point for place in places])),
        geographic=model.geographic,
        attributes=_attributes(places, attributes),
        idle=model.idle,
        lines=Lines(shapes if len(shapes.points) else None, _known(lengths)),
        unit=model.unit,
        notes=tuple(model.notes),
    )
    known = list(dict.fromkeys(keys_of(link.attributes for link in links)))
    if asked.weight_attribute == "weight":
        asked = asked._replace(weights=model.weight)
    listing = with_attributes(
        listing,
        asked._replace(vertex_data=False),
        known,
        lambda name: _values([link.attributes for link in links], name, known, "link"),
    )
    copies = of_kept_rows(listing, np.array([link.copies for link in links]), "copies")
    if asked.multigraph is False:
        return listing
    if asked.copies is None and (copies != 1).any():
        listing = replace(listing, copies=copies)
    return replace(listing, multigraph=has_parallel_edges(listing.edges) or None)


def _known(lengths: Any) -> Any:
    return None if np.isnan(lengths).all() else lengths


def _attributes(places: list[Place], asked: Sequence[str]) -> Attributes | None:
    records = [place.attributes for place in places]
    known = list(dict.fromkeys(keys_of(records)))
    wanted = [*(name for name in _UNASKED if name in known), *asked]
    return {
        name: tuple(map(_text, _values(records, name, known, "node"))) for name in wanted
    } or None


def _values(records: list[Mapping[str, Any]], name: str, known: list[str], noun: str) -> list[Any]:
    alike = [title for title in known if plain(title) == plain(name)]
    if records and not alike:
        others = listed_titles(known) or "none"
        raise InputError(f"no {noun} has the attribute {name!r}; their attributes are {others}")
    return [record.get(alike[0]) for record in records]


def _text(value: Any) -> str | None:
    """To 15 digits, which leaves out the rounding of a sum."""
    return None if value is None else f"{value:.15g}" if isinstance(value, float) else str(value)
