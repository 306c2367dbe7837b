"""Pajek: `*Vertices n` with a line for each, then sections of edges, arcs, lists or a matrix.

A project file (.paj) holds several networks, between partitions, vectors and the like.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from leancut._base.arrays import Indices, Weights
from leancut._graph import Graph, Listing, Names
from leancut._graph.vertex_data import can_name, coordinate, positions_of

from ..options import Options
from ..text.fields import is_count, is_infinity, is_number, parse_copies, parse_weight, weight_array
from ..text.rows import Syntax, Text, cell, shown
from ..text.scan import as_weights, first_bad_weight, scan
from .common.declared_size import (
    ARCS,
    check_claim,
    form_error,
    is_mirrored,
    vertex_error,
    wants_values,
)
from .common.parallel_edges import with_parallel_edges

_SYNTAX = Syntax(comments="%#")
_HEADING = re.compile(rb"^[ \t]*\*(\w*)(.*)\n?", re.MULTILINE)
_FIRST_HEADING = re.compile(
    rb"^[ \t]*\*(?i:network|vertices|edges|arcs|links|matrix)", re.MULTILINE
)
_RELATION = re.compile(rb"^[ \t]*[0-9]+[ \t]*:", re.MULTILINE)  # as in `3: 1 2`
# A label may hold quotes. It ends at the first that a coordinate follows, or nothing but whole
# parameters, as in `ic "red"`. Failing that, it ends at the first of all.
_PARAMETERS = r"""(?:\s++(?:"(?!\s)[^"]*+"|[^\s"]++)){0,64}+\s*+$"""
_LABEL = rf""".*?(?="(?:\s++[-+.\d]|{_PARAMETERS}))|[^"]*"""
_VERTEX = re.compile(rf'\s*(\S+)\s*(?:"({_LABEL})("?)|(\S*))(.*)')
_ENTITY = re.compile(r"&#?\w{1,32};")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")
_MIRRORED = "every edge is listed from both ends"

_Edges = tuple[Indices, Weights]
_Parse = Callable[[Text, int, str], float] | None  # of an edge's value, if that is wanted


class _Section(NamedTuple):
    kind: str
    line: int
    arguments: list[str]
    body: Text


class _Vertices(NamedTuple):
    n: int
    first_mode: int  # the number of rows of a two-mode network's matrix, or else 0


def read(text: Text, options: Options) -> Graph:
    parse: _Parse = None
    if wants_values(text, options):
        parse = parse_weight if options.copies is None else parse_copies
    text, title_notes = _below_title(text)
    if not (networks := _networks(text)):
        raise text.error(None, "the line '*Vertices N' is missing")
    head, *sections = networks[options.chosen(text.path, len(networks))]
    vertices = _count_vertices(text, head)
    described, notes = _describe_vertices(head.body, vertices.n)
    if not sections and 0 < len(described) < vertices.n:
        cause = f"the file ends after {len(described):,} of {vertices.n:,} vertices: is it cut off?"
        raise text.error(head.line, cause)

    parts = [_READERS[section.kind](section, vertices, parse) for section in sections]
    edges = np.concatenate([np.empty((0, 2), dtype=np.int32), *(part[0] for part in parts)])
    weights = np.concatenate([np.empty(0, dtype=np.int64), *(part[1] for part in parts)])
    filled = [section for section, part in zip(sections, parts, strict=True) if len(part[0])]
    notes += [ARCS] if any(not section.kind.startswith("edge") for section in filled) else []

    names, positions = Names(range(1, vertices.n + 1)), None
    if described and 100 * len(described) >= vertices.n:  # a few lines must not cost gigabytes
        labels, points = [""] * vertices.n, np.full((vertices.n, 2), np.nan)
        for vertex, (label, x, y) in described.items():
            labels[vertex], points[vertex] = label, (coordinate(x), -coordinate(y))
        names, positions = names.with_captions(labels), positions_of(points)
        if names.captions and can_name(labels):
            names = Names(tuple(labels))
    naming = f"vertices named by {'number' if names.are_integers else 'label'}"
    notes = ["read as pajek", *title_notes, naming, *notes]
    is_arc = [not section.kind.startswith("edge") for section in sections]
    can_pair = np.array(is_arc, dtype=bool).repeat([len(part[0]) for part in parts])
    if options.multigraph is None and _lists_both_ends(edges[~can_pair]):
        can_pair[:] = True
        notes.append(_MIRRORED)
    listing = Listing(
        edges, names, weights if parse else None, can_pair=can_pair, positions=positions
    )
    return options.graph_of_values(text.path, with_parallel_edges(listing, options), notes)


def _lists_both_ends(edges: Indices) -> bool:
    """Whether they are a dump of adjacency lists. A single pair is too little to tell."""
    proper = edges[edges[:, 0] != edges[:, 1]]
    return is_mirrored(proper) and len(np.unique(proper)) > 2


def _below_title(text: Text) -> tuple[Text, list[str]]:
    """The text from the first heading on, and notes. Rows of numbers are no title."""
    start = heading.start() if (heading := _FIRST_HEADING.search(text.data)) else 0
    title = list(replace(text, data=text.data[:start]).rows(_SYNTAX))
    if not title or any(row.fields[1:] and all(map(is_number, row.fields)) for row in title):
        return text, []
    line = text.line_at(start)
    return Text(text.path, text.data[start:], line), [f"skipped the title above line {line}"]


def _sections(text: Text) -> Iterator[_Section]:
    headings = list(_HEADING.finditer(text.data))
    stops = [heading.start() for heading in headings] + [len(text.data)]
    line = text.line_at(stops[0])
    for heading, stop in zip(headings, stops[1:], strict=True):
        body = Text(text.path, text.data[heading.end() : stop], line + 1)
        arguments = heading[2].partition(b"%")[0].decode(errors="replace").split()
        yield _Section(heading[1].decode().lower(), line, arguments, body)
        line = body.line_at(len(body.data))


def _networks(text: Text) -> list[list[_Section]]:
    """The sections of each network, with that of its vertices first."""
    first = next(text.rows(_SYNTAX), None)
    if first and not first.fields[0].startswith("*"):
        raise form_error(text, first.line, "*Vertices N")
    networks: list[list[_Section]] = []
    previous, is_open = "", False
    for section in _sections(text):
        if section.kind == "vertices" and previous not in _OTHER_OBJECTS:
            networks.append([section])
            is_open = True
        elif section.kind in ("vertices", "network", "description", *_OTHER_OBJECTS):
            is_open = is_open and section.kind == "description"
        elif section.kind not in _READERS:
            raise text.error(section.line, f"the section {shown('*' + section.kind)} is unknown")
        elif is_open:
            networks[-1].append(section)
        else:
            raise text.error(section.line, "the line '*Vertices N' must come before the edges")
        previous = section.kind
    return networks


def _count_vertices(text: Text, head: _Section) -> _Vertices:
    if not 1 <= len(head.arguments) <= 2 or not all(map(is_count, head.arguments)):
        raise form_error(text, head.line, "*Vertices N [FIRST_MODE]")
    n, first_mode = int(head.arguments[0]), int(cell(head.arguments, 1) or 0)
    check_claim(text, head.line, n, 0)
    if first_mode > n:
        raise text.error(head.line, f"the first mode has {first_mode:,} of {n:,} vertices")
    return _Vertices(n, first_mode)


def _describe_vertices(body: Text, n: int) -> tuple[dict[int, tuple[str, str, str]], list[str]]:
    """The label, x and y of each vertex that has a line, and notes."""
    described, unclosed = {}, []
    lines = body.data.decode().split("\n")
    for line, content in enumerate(lines, body.first_line):
        if _SYNTAX.is_comment(content) or not (found := _VERTEX.match(content)):
            continue
        number, quoted, closed, bare, rest = found.groups("")
        if (vertex := _vertex(body, line, number, n)) in described:
            cause = f"vertex {number} has a second line: is a heading such as *Edges missing?"
            raise body.error(line, cause)
        if quoted and not closed:
            unclosed.append(f"the label on line {line} lacks its closing quote")
        label, point = _unescaped((quoted or bare).strip()), rest.split()
        described[vertex] = label, cell(point, 0), cell(point, 1)
    return described, unclosed[:1]


def _unescaped(label: str) -> str:
    """Pajek spells letters beyond ASCII as HTML does."""
    if "&" not in label:
        return label
    from html import unescape

    return _ENTITY.sub(lambda entity: unescape(entity[0]), label)


def _vertex(body: Text, line: int, field: str, n: int) -> int:
    if not is_count(field) or not 1 <= int(field) <= n:
        raise vertex_error(body, line, field, n)
    return int(field) - 1


def _read_pairs(section: _Section, vertices: _Vertices, parse: _Parse) -> _Edges:
    """Lines `u v [weight] [style]`. The weight is 1 where none is given."""
    body, weighted = section.body, parse is not None
    if b":" in body.data:
        body = replace(body, data=_RELATION.sub(b" ", body.data))
    rows = scan(body, _SYNTAX, 0, range(2 + weighted), weighted=weighted)
    ends, weights = rows.values[:, :2], np.ones(len(rows.values), dtype=np.int64)
    if weighted:
        weights = np.where(rows.widths > 2, rows.values[:, 2], 1)
    has_bad_value = first_bad_weight(weights, parse is parse_copies) is not None
    if has_bad_value or ((ends < 1) | (ends > vertices.n)).any():
        edges, weights = _read_pairs_slowly(body, vertices.n, parse)
    else:
        edges, weights = np.subtract(ends, 1, dtype=np.int32), as_weights(weights)
    if is_count(count := " ".join(section.arguments)) and len(edges) < int(count):
        cause = f"the heading declares {int(count):,} lines, but {len(edges):,} follow"
        raise body.error(section.line, cause + ": is the file cut off?")
    return edges, weights


def _read_pairs_slowly(body: Text, n: int, parse: _Parse) -> _Edges:
    ends, weights = [], []
    for line, _, _, fields in body.rows(_SYNTAX):
        if len(fields) < 2:
            raise form_error(body, line, "U V [WEIGHT]")
        ends += [_vertex(body, line, field, n) for field in fields[:2]]
        is_style = len(fields) > 3 and fields[2].isalpha() and len(fields[2]) < 3
        has_value = len(fields) > 2 and not is_style
        weights.append(parse(body, line, fields[2]) if parse and has_value else 1)
    return _as_arrays(ends, weights)


def _read_lists(section: _Section, vertices: _Vertices, parse: _Parse) -> _Edges:
    """Lines `u v w ...`, for the edges u-v, u-w and so on. A minus marks the weight -1."""
    body, ends = section.body, []
    for line, _, _, fields in body.rows(_SYNTAX):
        fields = fields if parse else [field.removeprefix("-") for field in fields]
        tail, *heads = (_vertex(body, line, field, vertices.n) for field in fields)
        ends += [end for head in heads for end in (tail, head)]
    return _as_arrays(ends, [1] * (len(ends) // 2))


def _read_matrix(section: _Section, vertices: _Vertices, parse: _Parse) -> _Edges:
    """The entries row by row, on any number of lines. One that is not zero is an arc."""
    body, (n, offset) = section.body, vertices
    height, width = offset or n, n - offset
    ends: list[int] = []
    weights, count = [], 0
    for line, _, _, fields in body.rows(_SYNTAX):
        if count + len(fields) > height * width:
            raise body.error(line, f"the matrix has more than {height:,} by {width:,} entries")
        for at, field in enumerate(fields, count):
            if field != "0" and not (is_number(field) or is_infinity(field)):
                raise body.error(line, f"the matrix has the entry {shown(field)}")
            if field != "0" and Decimal(field):
                ends += at // width, offset + at % width
                weights.append(parse(body, line, field) if parse else 1)
        count += len(fields)
    if count < height * width:
        cause = f"the matrix has {count:,} of its {height * width:,} entries: is it cut off?"
        raise body.error(section.line, cause)
    return _as_arrays(ends, weights)


def _as_arrays(ends: list[int], weights: list[float]) -> _Edges:
    return np.array(ends, dtype=np.int32).reshape(-1, 2), weight_array(weights)


_READERS = {
    "edges": _read_pairs,
    "arcs": _read_pairs,
    "links": _read_pairs,  # as Infomap calls its arcs
    "edgeslist": _read_lists,
    "arcslist": _read_lists,
    "matrix": _read_matrix,
}
