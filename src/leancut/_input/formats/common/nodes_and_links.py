"""What the formats share that describe each node and edge by a record, such as GraphML."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...._arrays import Indices, Weights
from ...._graph import Graph, Listing, Names, has_parallel_edges
from ...._graph.labels import Labels
from ...._graph.two_way import is_street_network, marks_one_way
from ...options import Options
from ...text.fields import number_fields, parse_weight, weight_array
from ...text.rows import Text, shown
from .declared_size import ARCS
from .labels_and_positions import can_name, captions_beside, point_of, positions_of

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
    multigraph: bool = False,
    shows_keys: bool = False,
    is_simple: bool = False,
) -> Graph:
    """Repeats are meant if undirected, with `multigraph` always, and with `is_simple` never."""
    if frames := {node.id for node in nodes if node.is_frame}:
        frames -= {end for link in links for end in (link.source, link.target)}
        nodes = [node for node in nodes if not (node.is_frame and node.id in frames)]
        notes = [*notes, *["dropped the frames around groups that have no edges"] * bool(frames)]
    place_of = _places(text, nodes)
    about = [{key.lower(): value for key, value in node.attributes.items()} for node in nodes]
    labels = [(node.get("label") or node.get("name") or "") for node in about]
    if labels_can_name and can_name(labels):
        vertex, names, naming = np.arange(len(nodes), dtype=np.int32), Names(tuple(labels)), "label"
    else:
        (vertex, names), naming = number_fields(list(place_of)), "id"
    order = vertex.argsort().tolist()

    edges = vertex[_ends(text, links, place_of)]
    is_arc = np.array([link.is_arc for link in links], dtype=bool)
    is_osmnx = bool(is_arc.any()) and is_street_network(links[0].attributes)
    listing = Listing(
        edges,
        names,
        _weights(text, links, options),
        two_way=is_osmnx or (multigraph and bool(is_arc.any())),
        can_pair=is_arc,
        positions=positions_of([point_of(about[at]) for at in order]),
        captions=captions_beside(names, [labels[at] for at in order]),
        attributes=_vertex_attributes(text, [nodes[at] for at in order], options),
    )
    if options.settle(listing).two_way:
        is_one_way = [marks_one_way(link.attributes.get("oneway")) for link in links]
        listing = replace(listing, can_pair=is_arc & ~np.array(is_one_way, dtype=bool))
    elif options.multigraph is None and not is_simple:
        is_stated = (
            has_parallel_edges(edges) if multigraph else _states_parallel_edges(text, edges, is_arc)
        )
        listing = replace(listing, multigraph=is_stated or None)
    has_keys = options.multigraph or options.label or listing.multigraph or listing.two_way
    listing = replace(listing, labels=_labels(text, links, options, bool(has_keys), shows_keys))
    streets = ["an OSMnx export, whose one-way arcs are not paired"] * (
        is_osmnx and options.two_way is not False
    )
    notes = [*notes, f"vertices named by {naming}", *[ARCS] * bool(is_arc.any()), *streets]
    return options.graph(text.path, listing, notes)


def wanted_attributes(options: Options) -> set[str]:
    """Those of the edges that may bear on the graph, in lower case."""
    asked = (options.weight_attribute, None if options.label is True else options.label)
    return {str(name).lower() for name in asked if name is not None} | {"oneway", "osmid"}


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


def _states_parallel_edges(text: Text, edges: Indices, is_arc: NDArray[np.bool_]) -> bool:
    """Undirected edges are repeated on purpose, while an arc and its reverse are one edge."""
    if not has_parallel_edges(edges[~is_arc]):
        return False
    if has_parallel_edges(edges[is_arc]):
        cause = "both edges and arcs repeat a pair: say with multigraph whether each one counts"
        raise text.error(None, cause)
    return True


def _weights(text: Text, links: Sequence[Link], options: Options) -> Weights | None:
    if options.weight_attribute is None:
        return None
    key = _attribute(text, links, options.weight_attribute, "weight")
    fields = (
        (link.line, value_of(text, link.line, "edge", link.attributes, key)) for link in links
    )
    return weight_array([parse_weight(text, line, field.strip()) for line, field in fields])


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
