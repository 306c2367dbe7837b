"""The flags that say how likely each failure is."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from itertools import product

from .command import add_table

_FORMS = {
    "edge": "NUMBER|COLUMN",
    "vertex": "NUMBER|ATTRIBUTE|TABLE",
    "group": "NUMBER|COLUMN|NAME=NUMBER,...",
}
_MEANINGS = {
    "probability": "that each {} is down, from 0 to 1",
    "failure_rate": "or how often each {} fails in a year",
    "repair_hours": "and for how many hours",
}


def add_probabilities(parser: ArgumentParser) -> None:
    group = parser.add_argument_group(
        "what fails", "Each flag takes one number for all, or says where each one's own is."
    )
    for (kind, forms), (quantity, meaning) in product(_FORMS.items(), _MEANINGS.items()):
        flag, words = f"{kind}-{quantity.replace('_', '-')}", meaning.format(kind)
        if kind == "vertex":
            add_table(parser, flag, "NAME NUMBER", words, group, metavar=forms)
        else:
            group.add_argument(f"--{flag}", metavar=forms, help=words)


def given_probabilities(options: Namespace, *kinds: str) -> dict[str, str]:
    """What was typed, by argument. Without any kinds, for all."""
    names = map("_".join, product(kinds or _FORMS, _MEANINGS))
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
    """Whether this argument names a table of vertices."""
    from leancut._subjects.risk.jobs.quantities import is_one_number, names_a_column

    if not name.startswith("vertex") or is_one_number(typed := getattr(options, name)):
        return False
    is_pipe = typed == "-" or (os.path.exists(typed) and not os.path.isdir(typed))  # noqa: PTH110, PTH112
    return is_pipe or not names_a_column(typed)


def is_listing(options: Namespace, name: str) -> bool:
    """Whether this argument lists groups, as in A=0.1,B=0.2."""
    return name.startswith("group") and "=" in getattr(options, name)
