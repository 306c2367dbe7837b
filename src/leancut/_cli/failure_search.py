"""The flags that `worst` and `contingencies` share."""

from __future__ import annotations

from argparse import ArgumentParser

from .command import counting
from .failure_model import add_model, add_remove, add_time_limit
from .loss_limit import add_fail_above


def add_search(parser: ArgumentParser, at_time_limit: str) -> None:
    parser.set_defaults(k=None)
    parser.add_argument("-j", type=counting("j"), required=True, help="the most that fail together")
    add_remove(parser)
    add_model(parser)
    add_time_limit(parser, f"then give {at_time_limit} (default: none)")
    add_fail_above(parser)
