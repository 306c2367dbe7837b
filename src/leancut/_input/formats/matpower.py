"""A MATPOWER case: MATLAB code that writes out a grid's buses and branches as matrices."""

from __future__ import annotations

import re
from math import inf

import numpy as np

from ..._arrays import Weights
from ..._graph import Graph, Listing, has_parallel_edges
from ..._graph.labels import Labels
from ..._graph.names import number_names
from ..._wording import count
from ..options import Options
from ..text.fields import is_number, parse_weight, weight_array
from ..text.rows import Text, shown
from .matpower_code import COLUMNS, Matrix, matrices

_BUS, _BRANCH = COLUMNS["bus"], COLUMNS["branch"]
_STATUS = _BRANCH.index("BR_STATUS")
_ISOLATED = 4  # the type of a bus that is out of service
# The titles that the comments of a case give the columns, where the constants are other words.
_TITLES = {"r": "BR_R", "x": "BR_X", "b": "BR_B", "ratio": "TAP", "angle": "SHIFT"}
_TITLES |= {"status": "BR_STATUS", "weight": "RATE_A"}
_DC_LINES = re.compile(rb"^[ \t]*\w+\.dcline\s*=\s*\[\s*[^\]\s]", re.MULTILINE)
_LOOSE_OPERATOR = re.compile(r"^[*/^:]|[-+*/^:]$")


def read(text: Text, options: Options) -> Graph:
    if options.label not in (None, True):
        raise text.error(None, "a branch has no label but its row: ask for that with label=True")
    weight = _weight_column(text, options)
    of_buses = {name: _bus_column(text, name) for name in options.attributes or ()}
    used = {
        "bus": ["BUS_I", "BUS_TYPE", *of_buses.values()],
        "branch": ["F_BUS", "T_BUS", "BR_STATUS", weight or ""],
    }
    case = matrices(text, used)
    _check_widths(text, case["bus"], "bus", max(map(_BUS.index, used["bus"])) + 1)
    _check_widths(text, case["branch"], "branch", _STATUS + 1)

    types = _bus_types(text, case["bus"])
    vertices, names = number_names(list(types))
    vertex_of = dict(zip(types, vertices.tolist(), strict=True))
    ends_by_row = _branches_in_service(text, case["branch"], types)
    ends = [vertex_of[bus] for pair in ends_by_row.values() for bus in pair]
    edges = np.array(ends, dtype=np.int32).reshape(-1, 2)
    branches = [case["branch"][row - 1] for row in ends_by_row]
    buses = [case["bus"][row][1] for row in vertices.argsort()]
    attributes = {
        name: tuple(bus[_BUS.index(column)] for bus in buses) for name, column in of_buses.items()
    }
    listing = Listing(
        edges,
        names,
        _weights(text, branches, weight) if weight else None,
        Labels.of("key", ends_by_row),
        has_parallel_edges(edges) or None,
        attributes=attributes or None,
    )

    notes = ["read as matpower"]
    if idle := len(case["branch"]) - len(branches):
        notes.append(f"left out {count(idle, 'branch', 'branches')} out of service")
    if _DC_LINES.search(text.data):
        notes.append("left out the DC lines, which are no branches")
    if weight:
        notes.append(f"weights in column {weight}")
        if unlimited := int(np.isinf(listing.weights).sum()):
            notes.append(f"{count(unlimited, 'branch', 'branches')} without a limit cannot be cut")
    return options.graph(text.path, listing, notes)


def _weight_column(text: Text, options: Options) -> str | None:
    """One of MATPOWER's constants."""
    if (asked := options.weight_attribute) is None:
        return None
    known = {title.replace("_", "").lower(): title for title in _BRANCH[2:]} | _TITLES
    if column := known.get(str(asked).replace("_", "").lower()):
        return column
    cause = f"a weight is a branch's column such as rateA, rateB, rateC, r or x, not {asked!r}"
    raise text.error(None, cause)


def _bus_column(text: Text, asked: str) -> str:
    """One of MATPOWER's constants. The comments of a case call BUS_TYPE just "type"."""
    known = {title.removeprefix(p).replace("_", ""): title for title in _BUS for p in ("", "BUS_")}
    if column := known.get(asked.replace("_", "").upper()):
        return column
    raise text.error(None, f"a bus has columns such as Pd, type, area and zone, but no {asked!r}")


def _check_widths(text: Text, rows: Matrix, name: str, least: int) -> None:
    for line, entries in rows:
        if len(entries) != (width := len(rows[0][1])):
            cause = f"the {name} has {len(entries)} entries, but that in line {rows[0][0]} has"
            raise text.error(line, f"{cause} {width}")
        if width < least:
            raise text.error(line, f"a {name} needs {least} entries or more, not {width}")
        for entry in filter(_LOOSE_OPERATOR.search, entries):
            raise text.error(line, f"{shown(entry)} is part of a formula: write out its value")


def _bus_types(text: Text, buses: Matrix) -> dict[int, int]:
    types: dict[int, int] = {}
    for line, (number, kind, *_) in buses:
        if (bus := _whole(text, line, number, "bus number")) in types:
            raise text.error(line, f"two buses have the number {bus}")
        types[bus] = _whole(text, line, kind, "bus type")
    return types


def _branches_in_service(
    text: Text, branches: Matrix, types: dict[int, int]
) -> dict[int, list[int]]:
    """Their buses, by their rows. As in MATPOWER, those count from 1."""
    found = {}
    for row, (line, entries) in enumerate(branches, 1):
        ends = [_whole(text, line, entry, "bus number") for entry in entries[:2]]
        for bus in (bus for bus in ends if bus not in types):
            raise text.error(line, f"the branch's end {bus} is the number of no bus")
        is_closed = _whole(text, line, entries[_STATUS], "status")
        if is_closed and all(types[bus] != _ISOLATED for bus in ends):
            found[row] = ends
    return found


def _whole(text: Text, line: int, entry: str, noun: str) -> int:
    if not (is_number(entry) and 0 <= float(entry) < 2**53 and float(entry).is_integer()):
        raise text.error(line, f"the {noun} {shown(entry)} is not a non-negative whole number")
    return int(float(entry))


def _weights(text: Text, branches: Matrix, title: str) -> Weights:
    """A rating of 0 stands for no limit."""
    column = _BRANCH.index(title)
    if branches and column >= len(branches[0][1]):
        raise text.error(branches[0][0], f"the branches end before the column {title}")
    weights = [parse_weight(text, line, entries[column]) for line, entries in branches]
    return weight_array([w or inf for w in weights] if title.startswith("RATE") else weights)
