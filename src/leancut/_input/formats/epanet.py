"""EPANET's input file: a water network in sections such as [JUNCTIONS] and [PIPES]."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from math import inf, nan
from statistics import fmean
from typing import Any

from leancut._base.wording import count
from leancut._graph import Graph
from leancut._graph.adapters.models import NOWHERE, Link, Model, Place, Point

from ..options import Options
from ..text.fields import is_count, is_number
from ..text.rows import Text, shown
from .common.model_files import fresh, graph_of_model, known, number

_TOKEN = re.compile(r'"([^"]*)"|([^ \t]+)')
_NODES = {"JUNCTIONS": "junction", "RESERVOIRS": "reservoir", "TANKS": "tank"}
_LINKS = {"PIPES": "pipe", "PUMPS": "pump", "VALVES": "valve"}
_OTHERS = """TITLE EMITTERS LEAKAGE CURVES PATTERNS ENERGY STATUS CONTROLS RULES DEMANDS QUALITY
    REACTIONS SOURCES MIXING OPTIONS TIMES REPORT TAGS BACKDROP COORDINATES VERTICES LABELS
    ROUGHNESS"""
_OF_SWMM = frozenset({"CONDUITS", "OUTFALLS", "SUBCATCHMENTS"})
# With these units of flow lengths are in feet, and with the others in metres.
_CUSTOMARY = {"CFS": "ft³/s", "GPM": "gal/min", "MGD": "Mgal/d", "IMGD": "Imp. Mgal/d"}
_CUSTOMARY |= {"AFD": "acre-ft/d"}
_METRIC = {"LPS": "L/s", "SI": "L/s", "LPM": "L/min", "MLD": "ML/d"}
_METRIC |= {"CMS": "m³/s", "CMH": "m³/h", "CMD": "m³/d"}
_KM_PER_FOOT = 0.0003048


def read(text: Text, options: Options) -> Graph:
    return graph_of_model(text, _Network(text).model(), options, "epanet")


class _Network:
    def __init__(self, text: Text) -> None:
        self._text, self._notes = text, list[str]()
        self._sections = _sections(text)
        self._nodes: dict[str, dict[str, Any]] = {}
        for section, kind in _NODES.items():
            for line, (name, *_) in self._rows(section, 1):
                supply = 0.0 if kind == "junction" else inf
                own = {"kind": kind, "demand": 0.0, "base_demand": 0.0, "supply": supply}
                self._nodes[fresh(text, line, name, self._nodes, "node")] = own

    def model(self) -> Model:
        line, flow = self._option("OPTIONS", "UNIT", "GPM")
        if (unit := (_CUSTOMARY | _METRIC).get(flow.upper())) is None:
            raise self._text.error(line, f"{shown(flow)} is none of EPANET's units of flow")
        self._add_demands()
        points = {name: own[-1] for name, own in self._points("COORDINATES").items()}
        links = self._links(points, _KM_PER_FOOT if flow.upper() in _CUSTOMARY else 0.001)
        for _, (owner, name, tag, *_) in self._rows("TAGS", 0, skip_below=3):
            if owner.upper() == "NODE" and name in self._nodes:
                self._nodes[name]["tag"] = tag
            elif owner.upper() == "LINK" and name in links:
                links[name] = links[name]._replace(
                    attributes={**links[name].attributes, "tag": tag}
                )
        places = {name: Place(own, points.get(name, NOWHERE)) for name, own in self._nodes.items()}
        in_degrees = self._option("BACKDROP", "UNIT", "")[1].upper() == "DEGREES"
        return Model(places, list(links.values()), self._notes, unit, in_degrees or None)

    def _rows(
        self, section: str, least: int, skip_below: int = 0
    ) -> Iterator[tuple[int, list[str]]]:
        for line, fields in self._sections.get(section, ()):
            if len(fields) < least:
                raise self._text.error(line, f"a row of [{section}] needs at least {least} fields")
            if len(fields) >= skip_below:
                yield line, fields

    def _option(self, section: str, start: str, default: str) -> tuple[int, str]:
        """The last value of the option whose words start so."""
        rows = self._rows(section, 0, skip_below=2)
        found = [(line, f[-1]) for line, f in rows if " ".join(f).upper().startswith(start)]
        return found[-1] if found else (0, default)

    def _add_demands(self) -> None:
        """The average over time: each base demand, times the mean of its pattern."""
        text, factors = self._text, defaultdict[str, list[float]](list)
        for line, (name, *fields) in self._rows("PATTERNS", 1):
            factors[name] += [number(text, line, field, "multiplier") for field in fields]
        means = {name: fmean(own or [1]) for name, own in factors.items()}
        usual = means.get(self._option("OPTIONS", "PATT", "1")[1], 1)
        scale = number(text, *self._option("OPTIONS", "DEMAND MULT", "1"), "demand multiplier")
        listed = list(self._rows("DEMANDS", 2))
        replaced = {fields[0] for _, fields in listed}
        own = [(line, [f[0], *f[2:]]) for line, f in self._rows("JUNCTIONS", 1, skip_below=3)]
        for line, (name, field, *rest) in listed + [
            row for row in own if row[1][0] not in replaced
        ]:
            if name.upper() == "MULTIPLY" and name not in self._nodes:
                scale = number(text, line, field, "demand multiplier")
                continue
            node = self._nodes[known(text, line, name, self._nodes, "node")]
            mean = means[known(text, line, rest[0], means, "pattern")] if rest else usual
            if node["kind"] == "junction":
                node["base_demand"] += (base := number(text, line, field, "demand"))
                node["demand"] += base * mean
        if inflows := sum(node["demand"] < 0 for node in self._nodes.values()):
            self._notes.append(f"a negative demand at {count(inflows, 'junction')} is no supply")
        for node in self._nodes.values():
            node["demand"] = max(0.0, node["demand"] * scale)
        if means:
            self._notes.append("demands are averages over their patterns")

    def _points(self, section: str) -> dict[str, list[Point]]:
        points = defaultdict(list)
        for line, (name, *fields) in self._rows(section, 3):
            x, y = (number(self._text, line, field, "coordinate") for field in fields[:2])
            points[name].append((x, y))
        return points

    def _links(self, points: dict[str, Point], km_per_unit: float) -> dict[str, Link]:
        text, bends = self._text, self._points("VERTICES")
        links: dict[str, Link] = {}
        attributes: dict[str, dict[str, Any]] = {}
        for section, kind in _LINKS.items():
            for line, (name, *fields) in self._rows(section, 3):
                u, v = (known(text, line, end, self._nodes, "node") for end in fields[:2])
                own: dict[str, Any] = {"kind": kind, "in_service": True, "check_valve": False}
                if kind == "pipe":
                    own |= self._of_pipe(line, fields[2:])
                elif kind == "valve" and fields[2:]:
                    own["diameter"] = number(text, line, fields[2], "diameter")
                shape = [points.get(u, NOWHERE), *bends.get(name, ()), points.get(v, NOWHERE)]
                attributes[fresh(text, line, name, links, "link")] = own
                links[name] = Link((u, v), name, own, shape, own.get("length", nan) * km_per_unit)
        if not links:
            raise text.error(None, "the network has no pipe, pump or valve")
        self._set_statuses(attributes)
        return links

    def _of_pipe(self, line: int, fields: list[str]) -> dict[str, Any]:
        """The status is last, and the minor loss before it may be missing."""
        titles = zip(("length", "diameter", "roughness"), fields, strict=False)
        numbers = {title: number(self._text, line, field, title) for title, field in titles}
        status = next((field for field in fields[3:5] if not is_number(field)), "OPEN").upper()
        if not status.startswith(("OPEN", "CLOSED", "CV")):
            raise self._text.error(line, f"the status {shown(status)} is not Open, Closed or CV")
        is_open, has_valve = not status.startswith("CLOSED"), status.startswith("CV")
        return numbers | {"in_service": is_open, "check_valve": has_valve}

    def _set_statuses(self, links: dict[str, dict[str, Any]]) -> None:
        """A row names one link, or the first and last of a range. Pumps and valves always stay."""
        for line, (first, *last, status) in self._rows("STATUS", 2):
            if not (is_number(status) or status.upper().startswith(("OPEN", "CLOSED", "ACTIVE"))):
                raise self._text.error(line, f"the status {shown(status)} is not Open or Closed")
            if not last:
                names = [known(self._text, line, first, links, "link")]
            elif is_count(first) and is_count(last[0]):
                names = [n for n in links if is_count(n) and int(first) <= int(n) <= int(last[0])]
            else:
                names = [name for name in links if first <= name <= last[0]]
            for name in names:
                if links[name]["kind"] == "pipe" and not is_number(status):
                    links[name]["in_service"] = not status.upper().startswith("CLOSED")


def _sections(text: Text) -> dict[str, list[tuple[int, list[str]]]]:
    """The fields of each row, and its line. A section may come in several parts."""
    sections: dict[str, list[tuple[int, list[str]]]] = {}
    rows: list[tuple[int, list[str]]] = []
    unknown, title = None, ""
    for line, content in enumerate(text.data.decode().split("\n"), 1):
        fields = [a or b for a, b in _TOKEN.findall(content.partition(";")[0])]
        if fields and fields[0].startswith("["):
            title, was_prose = fields[0].upper().strip("[]"), title == "TITLE"
            if title == "END":
                break
            if title in (*_NODES, *_LINKS, *_OTHERS.split()):
                rows = sections.setdefault(title, [])
            elif title in _OF_SWMM:
                raise text.error(line, "SWMM's models of drains cannot be read, and this is one")
            elif was_prose and fields[1:]:
                title = "TITLE"
            else:
                unknown = unknown or text.error(line, f"EPANET has no section {shown(fields[0])}")
        elif fields:
            rows.append((line, fields))
    if unknown:
        raise unknown
    if "JUNCTIONS" not in sections:
        raise text.error(None, "this is no input file of EPANET: it has no section [JUNCTIONS]")
    return sections
