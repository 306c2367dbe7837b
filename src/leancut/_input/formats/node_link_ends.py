"""Which nodes the ends of node-link JSON stand for: those with such ids, or at such places."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..text.fields import is_count
from ..text.json_document import Number, Object, spelled
from ..text.rows import Text, shown
from .common.json_records import need

_IDS = ("id", "key")
_NAMES = ("name", "label")
_BY_PLACE = "ends read as places in the list of nodes, from 0"


class Ends(NamedTuple):
    values: list[Any]  # two for each edge
    are_ids: bool  # the program that wrote the file is one that does not count places
    id_key: str | None  # where that program has put the ids, if the file shows it
    edges: list[Object]
    keys: tuple[str, str]  # under which the edges have their ends


class Reading(NamedTuple):
    key: str | None  # of the nodes' ids, or None for the places
    places: list[int]


def read_ends(
    text: Text, vertices: list[Object], ends: Ends
) -> tuple[str | None, list[Any], list[str]]:
    """The key of the nodes' ids if they have any, the id of each end, and notes."""
    usual = _first_key(vertices, _IDS)
    by_place = _by_place(vertices, ends.values)
    if readings := _by_keys(vertices, ends.values, (usual, ends.id_key)):
        readings += [] if ends.are_ids else by_place
    elif not _has_numbered_end(vertices, ends.values, (usual, ends.id_key)):
        others = (*_NAMES, *(vertices[0] if vertices and ends.values else ()))
        readings = _by_keys(vertices, ends.values, others)
        readings = by_place + readings if ends.values else readings + by_place
    if not readings:  # the error about the end that is no node's id comes later
        return usual or _first_key(vertices, (ends.id_key, *_NAMES)), ends.values, []

    chosen, *rivals = readings
    if rival := next((other for other in rivals if _differ(chosen, other, ends)), None):
        raise text.error(None, _doubt(chosen.key, rival.key))
    if chosen.key is None:
        ids = [need(text, v, "node", usual) if usual else at for at, v in enumerate(vertices)]
        return usual, [ids[at] for at in chosen.places], [_BY_PLACE] if ends.values else []
    note = f"ends read as the nodes' {shown(chosen.key)}"
    if any(_differ(chosen, other, ends) for other in by_place):
        return chosen.key, ends.values, [f"{note}, though they fit the places in the list too"]
    return chosen.key, ends.values, [note] if chosen.key not in _IDS else []


def _first_key(vertices: list[Object], keys: Sequence[str | None]) -> str | None:
    return next((key for key in keys if key and any(key in vertex for vertex in vertices)), None)


def _by_keys(vertices: list[Object], ends: list[Any], keys: Sequence[str | None]) -> list[Reading]:
    """For each key under which every node has a value of its own, and every end is found."""
    readings, wanted = [], list(map(spelled, ends))
    for key in filter(None, dict.fromkeys(keys)):
        place_of = {spelled(v[key]): at for at, v in enumerate(vertices) if v.get(key) is not None}
        if len(place_of) == len(vertices) and all(end in place_of for end in wanted):
            readings.append(Reading(key, [place_of[end] for end in wanted]))
    return readings


def _by_place(vertices: list[Object], ends: list[Any]) -> list[Reading]:
    """d3 counts the nodes from 0, unless it is told to use their ids."""
    fit = all(
        isinstance(end, Number) and is_count(end) and int(end) < len(vertices) for end in ends
    )
    return [Reading(None, list(map(int, ends)))] if fit else []


def _has_numbered_end(vertices: list[Object], ends: list[Any], keys: Sequence[str | None]) -> bool:
    """If some ends are the numbers of nodes, the others are faults and no places."""
    ids = (vertex.get(key) for key in keys if key for vertex in vertices)
    numbers = {id for id in ids if isinstance(id, Number)}
    return any(isinstance(end, Number) and end in numbers for end in ends)


def _differ(one: Reading, other: Reading, ends: Ends) -> bool:
    """Whether they give different graphs, if the edges' attributes count too."""

    def edges(places: list[int]) -> Counter[object]:
        pairs = map(frozenset, zip(places[::2], places[1::2], strict=True))
        return Counter(zip(pairs, data, strict=True))

    if one.places == other.places:
        return False
    if Counter(one.places) != Counter(other.places):  # the degrees mostly settle it
        return True
    data = [repr(edge | dict.fromkeys(ends.keys)) for edge in ends.edges]
    return edges(one.places) != edges(other.places)


def _doubt(one: str | None, other: str | None) -> str:
    if one and other:
        return (
            f"the ends fit both the nodes' {shown(one)} and their {shown(other)}, "
            "which give different graphs: remove the one that is not meant"
        )
    key = shown(one or other or "")
    return (
        f"the ends fit both the nodes' {key} and their places in the list, which give different "
        f"graphs: put the ends in quotes if {key} is meant, or else remove it from the nodes"
    )
