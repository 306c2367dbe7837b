"""What `cut --all` and `separator --all` share."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from .command import counting

LONG = 100_000  # items, from which a listing says its size first


def add_all(parser: ArgumentParser, thing: str) -> None:
    parser.add_argument("--all", action="store_true", help=f"find every minimum {thing}")
    parser.add_argument(
        "--limit", type=counting("the limit"), metavar="N", help="with --all: list only the first N"
    )


def conflict_with_all(options: Namespace, *flags: str) -> str | None:
    if not options.all:
        return None if options.limit is None else "--limit needs --all"
    for flag in ("-k", *flags):
        if getattr(options, flag.lstrip("-")) not in (None, False):
            return f"--all lists the minimum ones: leave out {flag}"
    return None
