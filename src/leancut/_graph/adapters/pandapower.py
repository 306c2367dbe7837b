"""A network of pandapower, from its tables. The library itself is never loaded."""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations
from math import inf, nan
from typing import Any

from leancut._base.errors import InputError
from leancut._base.wording import count

from ..names import is_missing
from .asked import Asked
from .models import NOWHERE, Link, Model, Place, Point

Row = dict[str, Any]
Tables = Callable[[str], dict[Any, Row]]
"""From a table's name to its rows by their index. Blank cells are left out."""

# The columns of each kind's buses, and the `et` of the switches that can open it.
_BRANCHES = {
    "line": (("from_bus", "to_bus"), "l"),
    "impedance": (("from_bus", "to_bus"), None),
    "tcsc": (("from_bus", "to_bus"), None),
    "dcline": (("from_bus", "to_bus"), None),
    "trafo": (("hv_bus", "lv_bus"), "t"),
    "trafo3w": (("hv_bus", "mv_bus", "lv_bus"), "t3"),
}
_LOADS = {
    "load": ("p_mw",),
    "asymmetric_load": ("p_a_mw", "p_b_mw", "p_c_mw"),
    "ward": ("ps_mw", "pz_mw"),
    "xward": ("ps_mw", "pz_mw"),
}


def tables_of(net: Any) -> Tables:
    return lambda name: rows_of(net[name].to_dict("split")) if name in net else {}


def rows_of(split: Any) -> dict[Any, Row]:
    """From a frame of pandas in the orientation "split"."""
    rows = {
        index: {k: v for k, v in zip(split["columns"], cells, strict=True) if not is_missing(v)}
        for index, cells in zip(split["index"], split["data"], strict=True)
    }
    if len(rows) < len(split["index"]):
        raise InputError("two rows of a table of the network have the same index")
    return rows


def pandapower_model(tables: Tables, asked: Asked) -> Model:
    try:
        return _model(tables, asked)
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError) as error:
        cause = f"lacks {error}" if isinstance(error, KeyError) else f"has a wrong cell ({error})"
        raise InputError(f"a table of the pandapower network {cause}") from None


def _model(tables: Tables, asked: Asked) -> Model:
    if not (buses := tables("bus")):
        raise InputError("the pandapower network has no buses")
    idle = dict.fromkeys(i for i, bus in buses.items() if not _works(bus) and asked.where != {})
    powers, located = _powers(tables, buses), tables("bus_geodata")
    places = {
        index: Place(
            bus | {name: power[index] for name, power in powers.items()},
            _point(bus, located.get(index)),
            str(bus.get("name", "")).strip(),
        )
        for index, bus in buses.items()
        if index not in idle
    }
    links = list(_links(tables, buses))
    names = Counter({link.label: link.attributes.get("name") for link in links}.values())
    links = [
        link._replace(label=name) if _is_name(name) and names[name] == 1 else link
        for link in links
        for name in [link.attributes.get("name")]
        if idle.keys().isdisjoint(link.ends)
    ]

    notes = [f"left out {count(len(idle), 'bus', 'buses')} out of service"] if idle else []
    if doubled := sum(link.copies > 1 for link in links) * (asked.multigraph is not False):
        notes.append(f"'parallel' makes several edges of {count(doubled, 'branch', 'branches')}")
    if any(powers["sgen"].values()):
        notes.append("static generators cannot feed an island, so they are no 'supply' but 'sgen'")
    if tables("bus_dc"):
        notes.append("left out the DC buses and their converters")
    return Model(places, links, notes, "MW", idle=tuple(idle))


def _links(tables: Tables, buses: dict[Any, Row]) -> Iterator[Link]:
    """Each has its kind and its index as its label."""
    switches, drawn = tables("switch"), tables("line_geodata")
    opened = defaultdict(set)  # the buses at which each element is switched off
    for switch in switches.values():
        if not switch["closed"]:
            opened[switch["et"], switch["element"]].add(switch["bus"])
    for kind, (columns, et) in _BRANCHES.items():
        for index, row in tables(kind).items():
            off = opened[et, index]
            for ends in combinations([_bus(buses, kind, index, row[c]) for c in columns], 2):
                is_closed = off.isdisjoint(ends) if kind == "trafo3w" else not off
                yield Link(
                    ends,
                    f"{kind} {index}",
                    row | {"kind": kind, "in_service": _works(row) and is_closed},
                    _shape(row, drawn.get(index)) if kind == "line" else (),
                    float(row.get("length_km", nan)),
                    max(int(row.get("parallel", 1)), 1),
                )
    for index, row in switches.items():
        if row["et"] == "b":
            one, other = (_bus(buses, "switch", index, row[c]) for c in ("bus", "element"))
            attributes = row | {"kind": "switch", "in_service": bool(row["closed"])}
            yield Link((one, other), f"switch {index}", attributes)


def _powers(tables: Tables, buses: dict[Any, Row]) -> dict[str, dict[Any, float]]:
    """In MW, by bus. A negative load is neither demand nor supply."""
    demand, supply, static = (dict.fromkeys(buses, 0.0) for _ in range(3))

    def add(total: dict[Any, float], kind: str, power: Callable[[Row], float]) -> None:
        for index, row in tables(kind).items():
            if _works(row):
                total[_bus(buses, kind, index, row["bus"])] += max(power(row), 0)

    for kind, columns in _LOADS.items():
        add(demand, kind, lambda row, of=columns: _scaled(row, sum(row[c] for c in of)))  # type: ignore[misc]
    add(demand, "motor", _of_motor)
    add(supply, "ext_grid", lambda row: row.get("max_p_mw", inf))
    add(supply, "gen", lambda row: row.get("max_p_mw", inf if row.get("slack") else _output(row)))
    add(static, "sgen", lambda row: row.get("max_p_mw", _output(row)))
    return {"demand": demand, "supply": supply, "sgen": static}


def _scaled(row: Row, power: float) -> float:
    return float(power * row.get("scaling", 1))


def _output(row: Row) -> float:
    return _scaled(row, row.get("p_mw", 0))


def _of_motor(row: Row) -> float:
    return _scaled(row, row["pn_mech_mw"] * row["loading_percent"] / row["efficiency_percent"])


def _works(row: Row) -> bool:
    return bool(row.get("in_service", True))


def _is_name(name: object) -> bool:
    return isinstance(name, str) and bool(name.strip())


def _bus(buses: dict[Any, Row], kind: str, index: Any, bus: Any) -> Any:
    if bus not in buses:
        raise InputError(f"the {kind} {index} is at the bus {bus!r}, which the network lacks")
    return bus


def _point(bus: Row, geodata: Row | None) -> Point:
    """Before version 3 of pandapower, coordinates have tables of their own."""
    x, y, *_ = _coordinates(bus) or (
        (geodata.get("x", nan), geodata.get("y", nan)) if geodata else NOWHERE
    )
    return float(x), float(y)


def _shape(line: Row, geodata: Row | None) -> list[Point]:
    points = _coordinates(line) or (geodata or {}).get("coords", ())
    return [(float(x), float(y)) for x, y, *_ in points] if len(points) > 1 else []


def _coordinates(row: Row) -> Any:
    geometry: Any = (
        json.loads(row["geo"] or "null") if isinstance(row.get("geo"), str) else row.get("geo")
    )
    is_plain = isinstance(geometry, dict) and geometry.get("type") in ("Point", "LineString")
    return geometry["coordinates"] if is_plain else None
