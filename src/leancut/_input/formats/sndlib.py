"""SNDlib's native format: the sections NODES, LINKS and DEMANDS of a network, in brackets."""

from __future__ import annotations

import re
from collections import Counter

import numpy as np

from leancut._base.messages import phrase
from leancut._graph import Graph
from leancut._graph.adapters.models import NOWHERE, Link, Model, Place, Point
from leancut._graph.geography import are_degrees

from ..options import Options
from ..text.rows import Text, shown
from .common.model_files import fresh, graph_of_model, known, number

Rows = list[tuple[int, str]]

_KIND = re.compile(rb"\s*\?SNDlib native format;\s*type:\s*(\w+)")
_SECTION = re.compile(r"([A-Z_]+)\s*\(")
_NODE = re.compile(r"([^\s()]+)\s*(?:\(\s*(?:([^\s(),]+)[\s,]+([^\s(),]+)\s*)?\))?")
_PAIR = re.compile(r"([^\s()]+)\s*\(\s*([^\s()]+)\s+([^\s()]+)\s*\)([^()]*)(?:\([^()]*\))?")
_UNIT = re.compile(r"unit\s*=\s*(.+)")
_UNITS = {"BITSPERSEC": "bit/s"} | {f"{size.upper()}BITPERSEC": f"{size}bit/s" for size in "kMGT"}
_COLUMNS = ("capacity", "capacity_cost", "routing_cost", "setup_cost")  # of what is installed


def read(text: Text, options: Options) -> Graph:
    if (kind := _KIND.match(text.data)) and kind[1] != b"network":
        raise text.error(1, f"this is a {kind[1].decode()} of SNDlib: give the file of its network")
    sections = _sections(text)
    points = _points(text, sections["NODES"])
    links: dict[str, Link] = {}
    for line, row in sections["LINKS"]:
        name, ends, fields = _pair(text, line, row, points, "link")
        numbers = {t: number(text, line, f, t) for t, f in zip(_COLUMNS, fields, strict=False)}
        links[fresh(text, line, name, links, "link")] = Link(ends, name, numbers)
    traffic = _traffic(text, sections.get("DEMANDS", []), points)
    places = {v: Place({"demand": traffic[v]} if traffic else {}, at) for v, at in points.items()}

    arcs, notes = Counter(link.ends for link in links.values()), []
    if arcs and options.two_way is None and all(arcs[v, u] == n for (u, v), n in arcs.items()):
        notes.append(
            phrase("each link has a reverse: if the two are one cable, pass {two_way=True}")
        )
    units = [found[1] for _, row in sections.get("META", ()) if (found := _UNIT.fullmatch(row))]
    unit = _UNITS.get(units[0], units[0]) if units else None
    model = Model(places, list(links.values()), notes, unit, _in_degrees(points), "capacity")
    return graph_of_model(text, model, options, "sndlib")


def _sections(text: Text) -> dict[str, Rows]:
    """The rows between a title and its closing bracket, which only those of META may lack."""
    sections: dict[str, Rows] = {}
    title, depth = "", 0
    for line, content in enumerate(text.data.decode().split("\n"), 1):
        if not (row := content.partition("#")[0].strip()) or (not depth and row.startswith("?")):
            continue
        if not depth:
            if not (opening := _SECTION.fullmatch(row.removesuffix(")").rstrip())):
                raise text.error(line, f"a section such as 'NODES (' must start, not {shown(row)}")
            sections.setdefault(title := opening[1], [])
        elif row != ")":
            sections[title].append((line, row))
        if title != "META" or not depth or row == ")":
            depth += row.count("(") - row.count(")")
    if depth:
        raise text.error(None, f"the section {title} does not end: is the file cut off?")
    if missing := [title for title in ("NODES", "LINKS") if title not in sections]:
        raise text.error(None, f"the section {missing[0]} is missing")
    return sections


def _points(text: Text, rows: Rows) -> dict[str, Point]:
    points: dict[str, Point] = {}
    for line, row in rows:
        if not (node := _NODE.fullmatch(row)):
            raise text.error(line, f"a node is 'ID ( LONGITUDE LATITUDE )', not {shown(row)}")
        x, y = (
            (number(text, line, f, "coordinate") for f in node.group(2, 3)) if node[2] else NOWHERE
        )
        points[fresh(text, line, node[1], points, "node")] = x, y
    return points


def _pair(
    text: Text, line: int, row: str, points: dict[str, Point], noun: str
) -> tuple[str, tuple[str, str], list[str]]:
    if not (found := _PAIR.fullmatch(row)):
        raise text.error(line, f"a {noun} is 'ID ( SOURCE TARGET )' and numbers, not {shown(row)}")
    u, v = (known(text, line, end, points, "node") for end in found.group(2, 3))
    return found[1], (u, v), found[4].split()


def _traffic(text: Text, rows: Rows, points: dict[str, Point]) -> dict[str, float]:
    """What starts or ends at each node. Empty if there are no demands."""
    traffic = dict.fromkeys(points if rows else (), 0.0)
    for line, row in rows:
        _, ends, fields = _pair(text, line, row, points, "demand")
        for end in set(ends):
            traffic[end] += max(0, number(text, line, "".join(fields[1:2]), "demand"))
    return traffic


def _in_degrees(points: dict[str, Point]) -> bool | None:
    """The format says that they are, but some networks have whole pixels in their place."""
    placed = np.array(list(points.values())).reshape(-1, 2)
    placed = placed[np.isfinite(placed[:, 0])]
    return bool(are_degrees(placed).all() and (placed != placed.round()).any()) or None
