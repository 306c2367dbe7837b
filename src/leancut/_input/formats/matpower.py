"""A MATPOWER case: MATLAB code that writes out a grid's buses and branches as matrices."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from math import inf

import numpy as np

from leancut._base.arrays import Weights, first_item
from leancut._base.errors import FileError
from leancut._base.messages import phrase
from leancut._base.wording import count
from leancut._graph import Graph, Listing, Names, has_parallel_edges
from leancut._graph.labels import Labels
from leancut._graph.names import number_names
from leancut._graph.selection import Condition, coded, select

from ..options import Options
from ..text.fields import is_number, parse_weight, weight_array
from ..text.rows import Text, shown
from .matpower_code import Case
from .matpower_matrix import COLUMNS, Matrix, spelled
from .matpower_power import demand, supply

_BUS, _BRANCH = COLUMNS["bus"], COLUMNS["branch"]
_POWERS = {"demand": demand, "supply": supply}
_ISOLATED = 4  # the type of a bus that is out of service
# The titles that the comments of a case give the columns, where the constants are other words.
_TITLES = {"r": "BR_R", "x": "BR_X", "b": "BR_B", "ratio": "TAP", "angle": "SHIFT"}
_TITLES |= {"status": "BR_STATUS", "weight": "RATE_A"}
_DC_LINES = re.compile(rb"^[ \t]*\w+\.dcline\s*=\s*\[\s*[^\]\s]", re.MULTILINE)


def read(text: Text, options: Options) -> Graph:
    if options.label not in (None, True):
        cause = phrase("a branch has no label but its row: ask for that with {label=True}")
        raise text.error(None, cause)
    weight = _weight_column(text, options)
    case = Case(text)
    types, branches = _bus_types(case), case.matrix("branch")
    if options.where == {}:  # every branch, and so every bus
        types = dict.fromkeys(types, 1)
    row_of = {bus: row for row, (bus, kind) in enumerate(types.items()) if kind != _ISOLATED}
    vertices, names = number_names(list(row_of))
    vertex_of = dict(zip(row_of, vertices.tolist(), strict=True))
    rows = [row_of[bus] for bus in names]
    ends_by_row = _ends_by_row(text, branches, types, _are_chosen(text, branches, options))
    ends = [vertex_of[bus] for pair in ends_by_row.values() for bus in pair]
    edges = np.array(ends, dtype=np.int32).reshape(-1, 2)
    attributes = _attributes(case, options.attributes or ())
    listing = Listing(
        edges,
        _with_captions(case, names, rows),
        _weights(text, branches, weight, ends_by_row) if weight else None,
        Labels.of("key", ends_by_row),
        has_parallel_edges(edges) or None,
        attributes={name: tuple(texts[row] for row in rows) for name, texts in attributes.items()}
        or None,
        idle=tuple(bus for bus in types if bus not in row_of),
        unit="MW",
    )

    notes = ["read as matpower"]
    if isolated := len(listing.idle):
        notes.append(f"left out {count(isolated, 'isolated bus', 'isolated buses')} (type 4)")
    if idle := len(branches) - len(ends_by_row):
        why = "out of service" if options.where is None else "not asked for"
        notes.append(f"left out {count(idle, 'branch', 'branches')} {why}")
    if _DC_LINES.search(text.data):
        notes.append("left out the DC lines, which are no branches")
    if weight:
        notes.append(f"weights in column {weight}")
        if unlimited := int(np.isinf(listing.weights).sum()):
            notes.append(
                f"{count(unlimited, 'branch', 'branches')} without a limit: the weight is inf"
            )
    return options.graph(text.path, listing, notes)


def _weight_column(text: Text, options: Options) -> str | None:
    """One of MATPOWER's constants."""
    asked = options.weight_attribute
    return None if asked is None else _branch_column(text, asked, "a weight is")


def _branch_column(text: Text, asked: object, lead: str) -> str:
    known = {title.replace("_", "").lower(): title for title in _BRANCH[2:]} | _TITLES
    if column := known.get(str(asked).replace("_", "").lower()):
        return column
    cause = lead + f" a branch's column such as rateA, rateB, rateC, r or x, not {asked!r}"
    raise text.error(None, cause)


def _are_chosen(text: Text, branches: Matrix, options: Options) -> Iterable[object]:
    """For each branch, whether it is asked for, or else in service."""
    if options.where is None:
        statuses = zip(branches.lines, branches.texts("BR_STATUS"), strict=True)
        return [_whole(text, line, status, "status") for line, status in statuses]
    conditions = [
        Condition(str(key), _branch_column(text, key, phrase("{where} must name")), values)
        for key, values in options.where.items()
    ]
    selection = select(conditions, lambda column: coded(branches.texts(column)))
    if selection is None or selection.kept is None:
        return [True] * len(branches)
    if not selection.kept.any():
        raise text.error(None, "no branch has the values that are asked for")
    return selection.kept


def _attributes(case: Case, asked: Iterable[str]) -> dict[str, list[str]]:
    """By the rows of the buses: those that are asked for, and the powers that can be told."""
    found = {}
    for name, power in _POWERS.items():
        with suppress(FileError):
            found[name] = spelled(power(case))
    for name in asked:
        if name.lower() in _POWERS:
            found[name] = spelled(_POWERS[name.lower()](case))
        else:
            found[name] = case.matrix("bus").texts(_bus_column(case.text, name))
    return found


def _bus_column(text: Text, asked: str) -> str:
    """One of MATPOWER's constants. The comments of a case call BUS_TYPE just "type"."""
    known = {title.removeprefix(p).replace("_", ""): title for title in _BUS for p in ("", "BUS_")}
    if column := known.get(asked.replace("_", "").upper()):
        return column
    cause = "a bus has demand, supply and columns such as Pd, type, area and zone"
    raise text.error(None, f"{cause}, but no {asked!r}")


def _with_captions(case: Case, names: Names, rows: list[int]) -> Names:
    """Names are often padded to a width, also before a voltage at their end."""
    if case.bus_names is None or len(case.bus_names) != len(case.matrix("bus")):
        return names
    return names.with_captions([" ".join(case.bus_names[row].split()) for row in rows])


def _bus_types(case: Case) -> dict[int, int]:
    """By their numbers, in the order of the rows."""
    text, buses = case.text, case.matrix("bus")
    types: dict[int, int] = {}
    for line, number, kind in zip(buses.lines, *map(buses.texts, _BUS[:2]), strict=True):
        if (bus := _whole(text, line, number, "bus number")) in types:
            raise text.error(line, f"two buses have the number {bus}")
        types[bus] = _whole(text, line, kind, "bus type")
    return types


def _ends_by_row(
    text: Text, branches: Matrix, types: dict[int, int], are_chosen: Iterable[object]
) -> dict[int, list[int]]:
    """The buses of the chosen branches. As in MATPOWER, rows count from 1."""
    found = {}
    columns = branches.lines, branches.texts("F_BUS"), branches.texts("T_BUS"), are_chosen
    for row, (line, *pair, is_chosen) in enumerate(zip(*columns, strict=True), 1):
        ends = [_whole(text, line, entry, "bus number") for entry in pair]
        if (bus := first_item(bus for bus in ends if bus not in types)) is not None:
            raise text.error(line, f"the branch's end {bus} is the number of no bus")
        if is_chosen and all(types[bus] != _ISOLATED for bus in ends):
            found[row] = ends
    return found


def _whole(text: Text, line: int, entry: str, noun: str) -> int:
    if not (is_number(entry) and 0 <= float(entry) < 2**53 and float(entry).is_integer()):
        raise text.error(line, f"the {noun} {shown(entry)} is not a non-negative whole number")
    return int(float(entry))


def _weights(text: Text, branches: Matrix, title: str, rows: Iterable[int]) -> Weights:
    """Of these rows, from 1. A rating of 0 stands for no limit."""
    entries = branches.texts(title)
    weights = [parse_weight(text, branches.lines[row - 1], entries[row - 1]) for row in rows]
    return weight_array([w or inf for w in weights] if title.startswith("RATE") else weights)
