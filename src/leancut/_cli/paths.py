"""The arguments that may name files."""

from __future__ import annotations

from argparse import Namespace
from itertools import product

_SIDE_INPUTS = (
    "result",
    "terminals",
    "sources",
    "targets",
    "vertex_weights",
    "importance",
    "protected",
    "protected_edges",
    "groups",
    "edge_probability",
    "edge_failure_rate",
    "edge_repair_hours",
    "vertex_probability",
    "vertex_failure_rate",
    "vertex_repair_hours",
    "scenarios",
    "candidates",
    "positions",
)


def side_inputs(options: Namespace) -> list[str]:
    """What may name a file to read, beside FILE."""
    return [path for name in _SIDE_INPUTS if (path := getattr(options, name, None)) is not None]


def stray_table_flag(options: Namespace) -> str | None:
    """The complaint about a flag for the columns or the sheet of a table that is not given."""
    for name, part in product(_SIDE_INPUTS, ("columns", "sheet")):
        if getattr(options, f"{name}_{part}", None) and getattr(options, name) is None:
            flag = "--" + name.replace("_", "-")
            return f"{flag}-{part} needs {flag}"
    return None
