"""What a flag for a probability holds: a number, a column of FILE, a table or a listing."""

from __future__ import annotations

import os
from argparse import Namespace
from itertools import product

_KINDS = "edge", "vertex", "group"
_QUANTITIES = "probability", "failure_rate", "repair_hours"


def given_probabilities(options: Namespace, *kinds: str) -> dict[str, str]:
    """What was typed, by argument. Without any kinds, for all."""
    names = map("_".join, product(kinds or _KINDS, _QUANTITIES))
    return {name: typed for name in names if (typed := vars(options).get(name)) is not None}


def named_columns(options: Namespace, *kinds: str) -> list[str]:
    """The columns or attributes of FILE that the flags of these kinds name."""
    if not (given := given_probabilities(options, *kinds)):
        return []
    from leancut._subjects.risk.jobs.quantities import names_a_column

    return [
        typed
        for name, typed in given.items()
        if names_a_column(typed) and not (is_table(options, name) or is_listing(options, name))
    ]


def is_table(options: Namespace, name: str) -> bool:
    """Whether this argument names a table of vertices or edges."""
    from leancut._subjects.risk.jobs.quantities import is_one_number, names_a_column

    if name.startswith("group") or is_one_number(typed := getattr(options, name)):
        return False
    is_pipe = typed == "-" or (os.path.exists(typed) and not os.path.isdir(typed))  # noqa: PTH110, PTH112
    return is_pipe or not names_a_column(typed)


def is_listing(options: Namespace, name: str) -> bool:
    """Whether this argument lists groups, as in A=0.1,B=0.2."""
    return name.startswith("group") and "=" in getattr(options, name)
