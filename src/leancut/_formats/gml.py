"""GML: nested lists of keys and values, as in `graph [ node [ id 1 ] edge [ source 1 ... ] ]`."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from .._arrays import Indices
from .._graph import Graph, Names
from .._progress import report
from .numbered import ARCS, arc_keys
from .options import Options
from .spelling import number_fields, parse_weight
from .text import Text, shown

_GAP = r"(?:\s|\#[^\n]*+)*+"
_ITEM = re.compile(
    rf"""{_GAP} (?:
        (?P<key>[^\W\d][\w.-]*+) {_GAP}
            (?: (?P<open>\[) | "(?P<quoted>[^"]*+)" | (?P<bare>[^\s\[\]"]++) )
        | (?P<close>\]) | (?P<end>\Z) | (?P<stray>\S++)
    )""",
    re.VERBOSE,
)
_ENTITY = re.compile(r"&#?\w{1,32};")
_ITEMS_PER_REPORT = 1 << 16


class _List(NamedTuple):
    key: str
    line: int
    values: dict[str, str | None]  # None for a key that has several values
    lists: list[_List]

    def each(self, key: str) -> list[_List]:
        return [inner for inner in self.lists if inner.key == key]


def read(text: Text, options: Options) -> Graph:
    if options.weight is not None and not (
        options.weight is True or isinstance(options.weight, str)
    ):
        raise text.error(None, f"a GML weight is an attribute's name, not {options.weight}")
    graph = _chosen_graph(text, options.index)
    vertex_of, names, naming = _vertices(text, graph.each("node"))
    records = graph.each("edge")
    edges = _edges(text, records, vertex_of)

    weights = None
    if options.weight is not None:
        key = "weight" if options.weight is True else options.weight
        weights = [parse_weight(text, edge.line, _value(text, edge, key)) for edge in records]

    directed = graph.values.get("directed", "0") != "0"
    multigraph = options.multigraph
    if multigraph is None:
        multigraph = not directed and _has_parallel_edges(edges)
    notes = ["read as gml", f"vertices named by {naming}", *[ARCS] * directed]
    return text.graph(edges, names, multigraph, weights, notes)


def _parse(text: Text) -> _List:
    """The whole file as one list. Lists are kept on a stack, so that any depth is safe."""
    try:
        source = text.data.decode()
    except UnicodeDecodeError:
        source = text.data.decode("latin-1")  # what the specification prescribes
    stack, line, counted = [_List("", 1, {}, [])], 1, 0
    for count, item in enumerate(_ITEM.finditer(source), 1):
        if count % _ITEMS_PER_REPORT == 0:
            report("parsing", item.end(), len(source))
        kind, top = item.lastgroup, stack[-1]
        if kind in ("quoted", "bare"):
            top.values[item["key"]] = None if item["key"] in top.values else item[kind]
            continue
        line += source.count("\n", counted, item.end())
        counted = item.end()
        if kind == "open":
            stack.append(_List(item["key"], line, {}, []))
            top.lists.append(stack[-1])
        elif kind == "close" and len(stack) > 1:
            stack.pop()
        elif kind != "end":
            found = item["stray"] or "]"
            raise text.error(line, f"expected a key and its value, not {shown(found)}")
    if len(stack) > 1:
        key, line = stack[-1].key, stack[-1].line
        raise text.error(line, f"the list {shown(key)} is never closed: is the file cut off?")
    return stack[0]


def _chosen_graph(text: Text, index: int | None) -> _List:
    graphs = _parse(text).each("graph")
    if not graphs:
        raise text.error(None, "the list 'graph [ ... ]' is missing")
    if index is None and len(graphs) > 1:
        raise text.error(None, f"the file holds {len(graphs)} graphs: pick one with index")
    if index is not None and index >= len(graphs):
        raise text.error(None, f"index is {index}, but the file's last graph is {len(graphs) - 1}")
    return graphs[index or 0]


def _value(text: Text, record: _List, key: str) -> str:
    if (value := record.values.get(key)) is None:
        amount = "more than one" if key in record.values else "no"
        raise text.error(record.line, f"the {record.key} has {amount} {shown(key)}")
    return value


def _vertices(text: Text, nodes: list[_List]) -> tuple[dict[str, int], Names, str]:
    """The vertex index of each id, the names, and the key that gave them."""
    position: dict[str, int] = {}
    for at, node in enumerate(nodes):
        if position.setdefault(name := _value(text, node, "id"), at) != at:
            raise text.error(node.line, f"two nodes have the id {shown(name)}")
    labels = tuple(_unescaped(node.values.get("label") or "") for node in nodes)
    if all(labels) and len(set(labels)) == len(labels):
        return position, Names(labels), "label"
    indices, names = number_fields(list(position))
    return dict(zip(position, indices.tolist(), strict=True)), names, "id"


def _unescaped(label: str) -> str:
    if "&" not in label:
        return label
    from html import unescape

    return _ENTITY.sub(lambda entity: unescape(entity[0]), label)


def _edges(text: Text, records: list[_List], vertex_of: dict[str, int]) -> Indices:
    ends = []
    for edge in records:
        for key in ("source", "target"):
            if (name := _value(text, edge, key)) not in vertex_of:
                raise text.error(edge.line, f"the edge's {key} {shown(name)} is the id of no node")
            ends.append(vertex_of[name])
    return np.array(ends, dtype=np.int32).reshape(-1, 2)


def _has_parallel_edges(edges: Indices) -> bool:
    keys = np.sort(arc_keys(np.sort(edges[edges[:, 0] != edges[:, 1]], axis=1)))
    return bool((keys[1:] == keys[:-1]).any())
