"""What the formats share that describe each node and edge by a record: GraphML and GML."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...._arrays import Indices, Weights
from ...._graph import Graph, Names, has_parallel_edges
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


def graph_of_records(
    text: Text,
    nodes: Sequence[Node],
    links: Sequence[Link],
    options: Options,
    notes: Sequence[str],
    labels_can_name: bool,
) -> Graph:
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
    multigraph = options.multigraph
    if multigraph is None:
        multigraph = _states_parallel_edges(text, edges, is_arc)
    return text.graph(
        edges,
        names,
        multigraph,
        _weights(text, links, options),
        [*notes, f"vertices named by {naming}", *[ARCS] * bool(is_arc.any())],
        positions=positions_of([point_of(about[at]) for at in order]),
        captions=captions_beside(names, [labels[at] for at in order]),
    )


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
    for line, source, target, _, _ in links:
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
    if (key := options.weight_attribute) is None:
        return None
    if not isinstance(key, str):
        raise text.error(None, f"a weight is the name of an edge attribute here, not {key}")
    known = dict.fromkeys(name for link in links for name in link.attributes)
    if links and key not in known:
        alike = [name for name in known if name.lower() == key.lower()]
        if len(alike) != 1:
            others = ", ".join(map(shown, list(known)[:10])) or "none"
            cause = f"the edge has no {shown(key)}; the edges' attributes are {others}"
            raise text.error(links[0].line, cause)
        key = alike[0]
    return weight_array(
        [
            parse_weight(text, line, value_of(text, line, "edge", attributes, key).strip())
            for line, _, _, _, attributes in links
        ]
    )
