"""The flags that say how likely each failure is."""

from __future__ import annotations

from argparse import ArgumentParser
from itertools import product

from .command import add_table

_FORMS = {
    "edge": "NUMBER|COLUMN|TABLE",
    "vertex": "NUMBER|ATTRIBUTE|TABLE",
    "group": "NUMBER|COLUMN|NAME=NUMBER,...",
}
_ROWS = {"edge": "FROM TO NUMBER, or LABEL NUMBER", "vertex": "NAME NUMBER"}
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
        if kind in _ROWS:
            add_table(parser, flag, _ROWS[kind], words, group, metavar=forms)
        else:
            group.add_argument(f"--{flag}", metavar=forms, help=words)
