"""TNTP: the arcs of a road network below lines of metadata, with its nodes and trips beside it."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from leancut._base.wording import count
from leancut._graph import Graph
from leancut._graph.adapters.models import NOWHERE, Link, Model, Place, Point

from ..options import Options
from ..text.fields import is_count, is_number
from ..text.rows import Text, shown
from ..text.source import load_text
from .common.model_files import graph_of_model, number

_METADATA = re.compile(rb"^[ \t]*<([^>\n]*)>(.*)", re.MULTILINE)
_NET = re.compile(r"(?i)(.*)net(?:work)?(.*\.tntp.*)")
_TRIP = re.compile(r":\s*([^\s;]+)")
_COLUMNS = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")


def read(text: Text, options: Options) -> Graph:
    stated = {
        key.decode().upper(): value.decode().strip() for key, value in _METADATA.findall(text.data)
    }
    if "NUMBER OF LINKS" not in stated:
        cause = "this is no network of TNTP, which states its <NUMBER OF LINKS>"
        raise text.error(None, cause + ": give the file that ends in _net.tntp")
    links = list(_links(text))
    if stated["NUMBER OF LINKS"] != str(len(links)):
        cause = f"<NUMBER OF LINKS> is {shown(stated['NUMBER OF LINKS'])}"
        raise text.error(None, f"{cause}, but the file has {len(links):,}")
    nodes, notes = dict.fromkeys(end for link in links for end in link.ends), []
    declared, first = (_count(stated, key) for key in ("NUMBER OF NODES", "FIRST THRU NODE"))
    if declared > len(nodes):
        notes.append(f"left out {count(declared - len(nodes), 'node')} without a link")
    if first > 1:
        notes.append(f"paths may lead through the zones 1..{first - 1}, though traffic may not")

    points: dict[int, Point] = {}
    if beside := _beside(text, "nodes?"):
        points = _points(beside)
        notes.append(f"coordinates from {Path(beside.path).name!r}")
    trips = _trips(text) if "demand" in map(str.lower, options.attributes or ()) else None
    zones = _count(stated, "NUMBER OF ZONES")
    places = {
        node: Place(
            {"zone": node <= zones} | ({} if trips is None else {"demand": trips[node]}),
            points.get(node, NOWHERE),
        )
        for node in nodes
    }
    unit = None if trips is None else "trips"
    model = Model(places, links, notes, unit, weight="capacity", has_arcs=True)
    return graph_of_model(text, model, options, "tntp")


def _count(stated: dict[str, str], key: str) -> int:
    return int(stated[key]) if is_count(stated.get(key, "")) else 0


def _rows(text: Text) -> Iterator[tuple[int, list[str]]]:
    """Comments too, which start with the field ~."""
    for line, content in enumerate(text.data.decode().split("\n"), 1):
        fields = content.replace("~", "~ ").replace(";", " ").split()
        if fields and not fields[0].startswith("<"):
            yield line, fields


def _links(text: Text) -> Iterator[Link]:
    """A comment that starts with init_node names the columns, which differ after the first ones."""
    titles, rows = list(_COLUMNS), 0
    for line, fields in _rows(text):
        if fields[:3] == ["~", "init_node", "term_node"]:
            titles = fields[3:]
        elif fields[0] != "~":
            if len(fields) < 2:
                raise text.error(line, "a link needs two nodes")
            cells = (float(field) if is_number(field) else field for field in fields[2:])
            ends = _node(text, line, fields[0]), _node(text, line, fields[1])
            yield Link(ends, rows := rows + 1, dict(zip(titles, cells, strict=False)))


def _node(text: Text, line: int, field: str) -> int:
    if not is_count(field):
        raise text.error(line, f"the node {shown(field)} is not a whole number")
    return int(field)


def _beside(text: Text, kind: str) -> Text | None:
    """The file in the same folder that has this word in the place of "net"."""
    path = Path(text.path)
    if not (path.is_file() and (parts := _NET.fullmatch(path.name))):
        return None
    name = re.compile(re.escape(parts[1]) + kind + re.escape(parts[2]), re.IGNORECASE)
    found = [other for other in path.parent.glob("*") if name.fullmatch(other.name)]
    return load_text(min(found)) if found else None


def _points(text: Text) -> dict[int, Point]:
    rows = [(line, fields) for line, fields in _rows(text) if fields[0] != "~"]
    points = {}
    for line, fields in rows if rows and is_count(rows[0][1][0]) else rows[1:]:
        x, y = (number(text, line, field, "coordinate") for field in [*fields, "", ""][1:3])
        points[_node(text, line, fields[0])] = x, y
    return points


def _trips(network: Text) -> dict[int, float]:
    """How many start at each zone."""
    if (text := _beside(network, "trips")) is None:
        raise network.error(
            None, "the demand is in a file NAME_trips.tntp, but none lies beside it"
        )
    trips, origin = defaultdict[int, float](float), 0
    for line, fields in _rows(text):
        if fields[0].lower() == "origin":
            origin = _node(text, line, "".join(fields[1:2]))
        if fields[0] != "~":
            flows = _TRIP.findall(" ".join(fields))
            trips[origin] += sum(number(text, line, flow, "flow") for flow in flows)
    return trips
