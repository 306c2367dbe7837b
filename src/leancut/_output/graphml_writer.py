"""A result's diagram as GraphML, for drawing programs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from leancut._base.errors import InputError
from leancut._common.forms.pictures import Marks, TreeOfSets
from leancut._common.forms.record import Items, vertex_lists
from leancut._common.result import Answer
from leancut._graph import AnyGraph, Column, Graph, Hypergraph, Names, name_column, shown_labels
from leancut._graph.geography import WGS84
from leancut._graph.lines import Shapes
from leancut._graph.one_way import TAIL

from .spelling import Spelled, Speller, blocks, counting, filled, json_text

Attributes = Mapping[str, Items]

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ENTITIES = {ord(character): f"&#{ord(character)};" for character in '&<>"\t\n\r'}


def graphml_bytes(graph: AnyGraph, answer: Answer) -> Iterator[bytes]:
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n'
    yield b'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    if isinstance(diagram := answer.diagram(), TreeOfSets):
        yield from _tree(diagram)
    elif isinstance(marked := diagram.graph or graph, Hypergraph):
        yield from _marked_hypergraph(marked, diagram)
    else:
        has_map = isinstance(graph, Graph) and marked.positions is None and graph.n == marked.n
        yield from _marked_graph(marked, diagram, graph if has_map else marked)
    yield b"</graph>\n</graphml>\n"


def _marked_graph(graph: Graph, marks: Marks, placed: Any) -> Iterator[bytes]:
    """`placed` has the coordinates of the same vertices, if any has."""
    spell, crs = Speller(_escape, "Infinity"), None
    on_nodes = _columns(marks.on_vertices)
    if placed.positions is not None:
        axes = (Column(np.nan_to_num(a), filled=~np.isnan(a)) for a in placed.positions.T)
        on_nodes = {**on_nodes, **dict(zip("xy", axes, strict=True))}
        crs = placed.crs or (WGS84 if placed.geographic else None)
    on_edges = _columns({"weight": graph.weights, **marks.on_edges})
    if labels := shown_labels(graph):
        on_edges = {**on_edges, "label": labels.column(np.arange(graph.m))}
    if graph.one_way is not None:  # not every reader takes arcs among undirected edges
        tails = Column(graph.edges[:, 0], graph.names)
        on_edges = {**on_edges, "oneway": Column(graph.one_way.astype(np.int32)), TAIL: tails}
    if graph.shapes is not None and (graph.shapes.sizes() > 2).any():
        on_edges = {**on_edges, "geometry": _well_known_text(graph.shapes)}
    yield _preamble(on_nodes, on_edges, crs)
    yield from _nodes(spell, spell(name_column(graph.names)), on_nodes)
    yield from _edges(spell, [Column(ends, graph.names) for ends in graph.edges.T], on_edges)


def _marked_hypergraph(graph: Hypergraph, marks: Marks) -> Iterator[bytes]:
    """The incidence graph: a node for each vertex, and one for each hyperedge."""
    spell, on_vertices = Speller(_escape, "Infinity"), _columns(marks.on_vertices)
    indices = np.arange(graph.m)
    on_edges = _columns({"hyperedge": indices, "weight": graph.weights, **marks.on_edges})
    yield _preamble({**on_vertices, **on_edges}, {})
    prefix = "hyperedge_"
    while not graph.names.are_integers and any(str(v).startswith(prefix) for v in graph.names):
        prefix += "_"
    yield from _nodes(spell, spell(name_column(graph.names)), on_vertices)
    yield from _nodes(spell, filled(prefix + "{}", counting(0, graph.m)), on_edges)
    ends = Column(graph.pins[:, 0]), Column(graph.pins[:, 1], graph.names)
    yield from blocks(f'<edge source="{prefix}{{}}" target="{{}}"/>\n', *map(spell, ends))


def _tree(tree: TreeOfSets) -> Iterator[bytes]:
    """A node's vertices, and what an edge holds, are lists in JSON."""
    spell = Speller(lambda name: _escape(json_text(name)))
    on_nodes: Attributes = {
        "size": Column(tree.sets.sizes()),
        "vertices": vertex_lists(tree.names, tree.sets),
        **({} if tree.kinds is None else {"kind": tree.kinds}),
    }
    on_edges: Attributes = {"weight": Column(tree.sizes), **tree.lists}
    yield _preamble(on_nodes, on_edges)
    yield from _nodes(spell, counting(0, len(tree.sets)), on_nodes)
    yield from _edges(spell, list(map(Column, tree.edges.T)), on_edges)


def _columns(arrays: Mapping[str, Any]) -> Attributes:
    return {title: Column(array) for title, array in arrays.items() if array is not None}


def _well_known_text(shapes: Shapes) -> Column:
    """As OSMnx writes the shape of an edge."""
    points = [f"{x} {y}" for x, y in shapes.points.tolist()]
    lines = (", ".join(points[start:stop]) for start, stop in pairwise(shapes.begin.tolist()))
    texts = tuple(f"LINESTRING ({line})" if line else "LINESTRING EMPTY" for line in lines)
    return Column(np.arange(len(texts)), Names(texts))


def _preamble(on_nodes: Attributes, on_edges: Attributes, crs: str | None = None) -> bytes:
    keys = [
        f'<key id="{name}" for="{owner}" attr.name="{name}" attr.type="{_type_of(items)}"/>\n'
        for owner, attributes in (("node", on_nodes), ("edge", on_edges))
        for name, items in attributes.items()
    ]
    opening = ['<graph edgedefault="undirected">\n']
    if crs is not None:
        keys.append('<key id="crs" for="graph" attr.name="crs" attr.type="string"/>\n')
        opening.append(f'<data key="crs">{_escape(crs)}</data>\n')
    return "".join([*keys, *opening]).encode()


def _type_of(items: Items) -> str:
    if not isinstance(items, Column) or items.names is not None:
        return "string"
    return "double" if items.values.dtype.kind == "f" else "long"


def _nodes(spell: Speller, ids: Spelled, attributes: Attributes) -> Iterator[bytes]:
    template = f'<node id="{{}}">{_data(attributes)}</node>\n'
    return blocks(template, ids, *map(spell, attributes.values()))


def _edges(spell: Speller, ends: list[Column], attributes: Attributes) -> Iterator[bytes]:
    template = f'<edge source="{{}}" target="{{}}">{_data(attributes)}</edge>\n'
    return blocks(template, *map(spell, [*ends, *attributes.values()]))


def _data(attributes: Attributes) -> str:
    return "".join(f'<data key="{key}">{{}}</data>' for key in attributes)


def _escape(name: object) -> str:
    if _NOT_IN_XML.search(text := str(name)):
        raise InputError(f"GraphML cannot hold the name {text!r}: write CSV or JSON")
    return text.translate(_ENTITIES)
