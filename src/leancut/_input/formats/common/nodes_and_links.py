"""What the formats share that describe each node and edge by a record, such as GraphML."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from leancut._base.arrays import Indices, Integers, Mask, Weights
from leancut._base.errors import InputError
from leancut._base.messages import mention, phrase
from leancut._graph import Graph, Listing, Names, streets
from leancut._graph.edge_attributes import EdgeTexts, texts_of
from leancut._graph.labels import Labels
from leancut._graph.lines import Lines
from leancut._graph.one_way import (
    TAIL,
    TITLES,
    Marks,
    along_edges,
    is_one_way_title,
    read_marks,
    undirected_remark,
)
from leancut._graph.selection import SWITCHES, coded, values_of
from leancut._graph.two_way import is_street_network
from leancut._graph.vertex_data import VertexData, can_name
from leancut._input.options import Options
from leancut._input.text.fields import number_fields, parse_copies, parse_weight, weight_array
from leancut._input.text.rows import Text, shown

from .declared_size import ARCS
from .parallel_edges import with_parallel_edges

Attributes = Mapping[str, str | None]  # None for an attribute that has several values


class Node(NamedTuple):
    line: int
    id: str
    attributes: Attributes
    is_frame: bool = False  # a drawing program put it around a group of nodes


class Link(NamedTuple):
    line: int
    source: str
    target: str
    is_arc: bool
    attributes: Attributes
    key: str | None = None  # what tells it from parallel ones


def graph_of_records(
    text: Text,
    nodes: Sequence[Node],
    links: Sequence[Link],
    options: Options,
    notes: Sequence[str],
    labels_can_name: bool,
    *,
    multigraph: bool | None = True,
    two_way: bool = False,
    shows_keys: bool = False,
    crs: str | None = None,
) -> Graph:
    """With `multigraph`, a link that repeats another is parallel to it.

    Without, one in the opposite direction is the same edge, and one in the same direction is an
    error. None admits the latter if their keys differ. For `two_way`, see `with_parallel_edges`.
    """
    if frames := {node.id for node in nodes if node.is_frame}:
        frames -= {end for link in links for end in (link.source, link.target)}
        nodes = [node for node in nodes if not (node.is_frame and node.id in frames)]
        if frames:
            notes = [*notes, "dropped the frames around groups that have no edges"]
    links, selection = options.select(text.path, links, [link.attributes for link in links])
    place_of = _places(text, nodes)
    data = VertexData.of_records([node.attributes for node in nodes], crs)
    labels, (positions, geographic) = data.labels(), data.positions()
    if labels_can_name and can_name(labels):
        vertex, names, naming = np.arange(len(nodes), dtype=np.int32), Names(tuple(labels)), "label"
    else:
        (vertex, names), naming = number_fields(list(place_of)), "id"
    order = vertex.argsort().tolist()

    edges = vertex[_ends(text, links, place_of)]
    is_arc = np.array([link.is_arc for link in links], dtype=bool)
    is_osmnx = bool(is_arc.any()) and is_street_network(links[0].attributes)
    is_one_way, marks = _marks(text, links, is_arc, options)
    listing = Listing(
        edges,
        names.with_captions([labels[at] for at in order] if labels else ()),
        _weights(text, links, options),
        can_pair=(is_arc | (not multigraph)) & ~is_one_way,
        copies=_copies(text, links, options),
        positions=None if positions is None else positions[order],
        geographic=geographic,
        selection=selection,
        attributes=_vertex_attributes(text, [nodes[at] for at in order], options),
        arrows=marks.arrows if marks else None,
        remarks=marks.remarks if marks else (),
        edge_attributes=_edge_attributes(text, links, options),
        lines=None if positions is None else _lines(links),
        crs=data.crs(geographic),
    )
    listing = with_parallel_edges(listing, options, is_osmnx or (two_way and bool(is_arc.any())))
    has_keys = options.multigraph or options.label or listing.multigraph or listing.two_way
    listing = replace(listing, labels=_labels(text, links, options, bool(has_keys), shows_keys))
    if not multigraph and options.multigraph is None and not (is_osmnx or options.two_way):
        _refuse_repeats(text, links, listing.labels, keys_count=multigraph is None)
    notes = [*notes, f"vertices named by {naming}", *([ARCS] if is_arc.any() else [])]
    if is_osmnx and options.two_way is not False:
        notes.append("an OSMnx export, whose one-way arcs are not paired")
    return options.graph(text.path, listing, notes)


def wanted_attributes(options: Options) -> set[str]:
    """Those of the edges that may bear on the graph, in lower case."""
    label = None if options.label is True else options.label
    asked = (
        options.weight_attribute,
        options.copies_attribute,
        label,
        options.one_way_attribute,
        *(options.where or SWITCHES),
        *(options.edge_attributes or ()),
    )
    usual = {*TITLES, TAIL, "osmid", *streets.TITLES}
    return {str(name).lower() for name in asked if name is not None} | usual


def value_of(text: Text, line: int, owner: str, attributes: Attributes, key: str) -> str:
    if (value := attributes.get(key)) is None:
        amount = "more than one" if key in attributes else "no"
        raise text.error(line, f"the {owner} has {amount} {shown(key)}")
    return value


def _places(text: Text, nodes: Sequence[Node]) -> dict[str, int]:
    place_of: dict[str, int] = {}
    for at, node in enumerate(nodes):
        if place_of.setdefault(node.id, at) != at:
            raise text.error(node.line, f"two nodes have the id {shown(node.id)}")
    return place_of


def _ends(text: Text, links: Sequence[Link], place_of: dict[str, int]) -> Indices:
    ends: list[int] = []
    for line, source, target, *_ in links:
        try:
            ends += place_of[source], place_of[target]
        except KeyError:
            end, name = ("target", target) if source in place_of else ("source", source)
            raise text.error(line, f"the edge's {end} {shown(name)} is the id of no node") from None
    return np.array(ends, dtype=np.int32).reshape(-1, 2)


def _refuse_repeats(
    text: Text, links: Sequence[Link], labels: Labels | None, keys_count: bool
) -> None:
    """Links in the same direction that neither their keys nor the caller's labels tell apart."""
    marks: list[object] = [link.key if keys_count else None for link in links]
    if labels is not None and labels.kind == "given":
        marks = list(zip(marks, labels.values(np.arange(len(links))), strict=True))
    seen: dict[object, Link] = {}
    for link, mark in zip(links, marks, strict=True):
        first = seen.setdefault((link.source, link.target, mark), link)
        if first is not link and link.source != link.target:
            raise text.error(
                link.line,
                f"the edge from {shown(link.source)} to {shown(link.target)} repeats that on line "
                + phrase("{}: say with {multigraph} whether each one counts", first.line),
            )


def _weights(text: Text, links: Sequence[Link], options: Options) -> Weights | None:
    if options.weight_attribute is None:
        return None
    fields = _fields(text, links, options.weight_attribute, "weight")
    return weight_array([parse_weight(text, line, field) for line, field in fields])


def _copies(text: Text, links: Sequence[Link], options: Options) -> Integers | None:
    if options.copies_attribute is None:
        return None
    fields = _fields(text, links, options.copies_attribute, "number of copies")
    return np.array([parse_copies(text, line, field) for line, field in fields], dtype=np.int64)


def _fields(
    text: Text, links: Sequence[Link], name: int | str, role: str
) -> Iterator[tuple[int, str]]:
    """The line of each edge, and an attribute that it must have."""
    key = _attribute(text, links, name, role)
    for link in links:
        yield link.line, value_of(text, link.line, "edge", link.attributes, key).strip()


def _labels(
    text: Text, links: Sequence[Link], options: Options, has_keys: bool, shows_keys: bool
) -> Labels | None:
    """Those that are asked for, or else the keys of a multigraph."""
    keys = [link.key for link in links if link.key is not None]
    if options.label is None or options.label is True:
        is_keyed = (has_keys or shows_keys) and links and len(keys) == len(links)
        return Labels("key", *number_fields(keys), shows_keys and has_keys) if is_keyed else None
    if options.label == "id" and keys and not any("id" in link.attributes for link in links):
        return Labels("given", *number_fields([link.key or "" for link in links]))
    key = _attribute(text, links, options.label, "label")
    return Labels("given", *number_fields([link.attributes.get(key) or "" for link in links]))


def _marks(
    text: Text, links: Sequence[Link], is_arc: Mask, options: Options
) -> tuple[Mask, Marks | None]:
    """Which links the usual attribute marks as one-way, and the marks that count."""
    known = dict.fromkeys(name for link in links for name in link.attributes)
    is_one_way, marks, turned = np.zeros(len(links), dtype=bool), None, "osmid" in known

    def attribute(name: str) -> list[str | None]:
        return [link.attributes.get(name) for link in links]

    if usual := list(filter(is_one_way_title, known)):
        cells = coded(values_of(usual, attribute))
        arrows, remarks = read_marks(usual[0], *cells, asked=False, turned=turned)
        if (is_one_way := arrows != 0)[~is_arc].any():
            ends = ((link.source, link.target) for link in links)
            arrows = np.where(is_arc, arrows, along_edges(arrows, attribute(TAIL), ends))
            if not arrows[is_one_way].all():
                option = mention("one_way", usual[0])
                remedy = phrase(": if they lead from source to target, pass {}", option)
                remarks += (undirected_remark(usual[0]) + remedy,)
        marks = Marks(arrows, remarks)
    if options.one_way_attribute is not None:
        key = _attribute(text, links, options.one_way_attribute, "mark of one-way edges")
        try:
            arrows, _ = read_marks(key, *coded(attribute(key)), asked=True, turned=turned)
        except InputError as error:
            raise text.error(None, error.message) from None
        stated = along_edges(arrows, attribute(TAIL), ((e.source, e.target) for e in links))
        marks = Marks(np.where(is_arc | (stated == 0), arrows, stated))
    return is_one_way, marks


def _lines(links: Sequence[Link]) -> Lines | None:
    known = {name for link in links for name in link.attributes}
    return streets.lines_of(known, lambda name: [link.attributes.get(name) for link in links])


def _edge_attributes(text: Text, links: Sequence[Link], options: Options) -> EdgeTexts | None:
    keys = {name: _attribute(text, links, name, "column") for name in options.edge_attributes or ()}
    return {
        name: texts_of(
            value_of(text, link.line, "edge", link.attributes, key)
            if key in link.attributes
            else None
            for link in links
        )
        for name, key in keys.items()
    } or None


def _vertex_attributes(
    text: Text, nodes: Sequence[Node], options: Options
) -> dict[str, tuple[str | None, ...]] | None:
    keys = {name: _attribute(text, nodes, name, "attribute") for name in options.attributes or ()}
    return {
        name: tuple(
            value_of(text, line, "node", own, key) if key in own else None
            for line, _, own, _ in nodes
        )
        for name, key in keys.items()
    } or None


def _attribute(
    text: Text, records: Sequence[Link] | Sequence[Node], key: int | str, role: str
) -> str:
    """The records' own spelling of an attribute's name."""
    if not isinstance(key, str):
        raise text.error(None, f"a {role} is the name of an edge attribute here, not {key}")
    known = dict.fromkeys(name for record in records for name in record.attributes)
    if not records or key in known:
        return key
    alike = [name for name in known if name.lower() == key.lower()]
    if len(alike) != 1:
        others = ", ".join(map(shown, list(known)[:10])) or "none"
        owner = "edge" if isinstance(records[0], Link) else "node"
        cause = f"the {owner} has no {shown(key)}; the {owner}s' attributes are {others}"
        raise text.error(records[0].line, cause)
    return alike[0]
