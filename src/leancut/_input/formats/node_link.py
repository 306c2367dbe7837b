"""Node-link JSON, `{"nodes": [...], "links": [...]}`, as NetworkX, d3 and graphology write it."""

from __future__ import annotations

from typing import Any

from ..text.fields import is_count
from ..text.json_document import Number, Object, spelled
from ..text.rows import Text
from .common.json_records import Records, attributes_of, flag, inner, need, objects
from .common.nodes_and_links import Link, Node

LINK_LISTS = ("links", "edges")

_ID_FIELDS = ("id", "key")
_BY_PLACE = "ends read as places in the list of nodes, from 0"


def records(text: Text, document: Object) -> Records:
    filled = [name for name in LINK_LISTS if document.get(name) not in (None, [])]
    if len(filled) > 1:
        raise text.error(document.line, "there are both 'links' and 'edges': keep one of the lists")
    edges = objects(text, document.line, document[filled[0]] if filled else [], "edges")
    vertices = _vertices(text, document)
    ends = [end for edge in edges for end in _ends(text, edge)]
    if field := _id_field(vertices, ends):
        given = [need(text, vertex, "node", field) for vertex in vertices]
        ids, by_place = list(map(spelled, given)), _are_places(ends, given)
        ends = [ids[int(end)] for end in ends] if by_place else ends
    else:
        ids, by_place = list(map(str, range(len(vertices)))), True
    nodes = [Node(v.line, id, _attributes(v)) for v, id in zip(vertices, ids, strict=True)]

    is_directed, multigraph = _kind(text, document)
    links = []
    for edge, source, target in zip(edges, ends[::2], ends[1::2], strict=True):
        is_arc = is_directed and not flag(text, edge, "undirected")
        attributes = _attributes(edge)
        key = attributes.get("key") or attributes.get("id")
        links.append(Link(edge.line, spelled(source), spelled(target), is_arc, attributes, key))
    notes = ["read as json, in node-link form", *[_BY_PLACE] * by_place]
    return Records(nodes, links, notes, not field, multigraph)


def _kind(text: Text, document: Object) -> tuple[bool, bool | None]:
    """Whether the links are arcs, as they are unless the file denies it, and may be parallel."""
    if isinstance(options := document.get("options"), Object):  # of graphology
        return options.get("type") != "undirected", flag(text, options, "multi")
    return flag(text, document, "directed") is not False, flag(text, document, "multigraph")


def _vertices(text: Text, document: Object) -> list[Object]:
    """A node may be just its id."""

    def as_object(id: str) -> Object:
        vertex = Object(id=id)
        vertex.line = document.line
        return vertex

    if isinstance(listed := document["nodes"], list):
        listed = [as_object(item) if isinstance(item, str) else item for item in listed]
    return objects(text, document.line, listed, "nodes")


def _ends(text: Text, edge: Object) -> list[Any]:
    """A simulation of d3 puts the nodes themselves there."""
    keys = ("from", "to") if "from" in edge and "source" not in edge else ("source", "target")
    ends = [need(text, edge, "edge", key) for key in keys]
    return [
        need(text, end, "edge's end", "id" if "id" in end else "index")
        if isinstance(end, Object)
        else end
        for end in ends
    ]


def _id_field(vertices: list[Object], ends: list[Any]) -> str | None:
    """What the nodes are known by, or None if only by their place in the list."""
    are_numbers = bool(ends) and all(isinstance(end, Number) for end in ends)
    fields = _ID_FIELDS if are_numbers else (*_ID_FIELDS, "name", "label")
    return next((field for field in fields if any(field in vertex for vertex in vertices)), None)


def _are_places(ends: list[Any], ids: list[Any]) -> bool:
    """d3 counts the nodes from 0, unless it is told to use their ids."""
    if not all(isinstance(end, Number) and is_count(end) and int(end) < len(ids) for end in ends):
        return False
    numbers = {id for id in ids if isinstance(id, Number)}
    return numbers.isdisjoint(ends) and not set(map(spelled, ids)).issuperset(ends)


def _attributes(record: Object) -> dict[str, str | None]:
    own = {key: value for key, value in record.items() if not isinstance(value, Object)}
    return attributes_of(own | inner(record, "attributes"))
