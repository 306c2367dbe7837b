"""The arguments that may name files."""

from __future__ import annotations

from argparse import Namespace

_SIDE_INPUTS = (
    "result",
    "terminals",
    "sources",
    "targets",
    "vertex_weights",
    "importance",
    "scenarios",
    "candidates",
    "positions",
)


def side_inputs(options: Namespace) -> list[str]:
    """What may name a file to read, beside FILE."""
    return [path for name in _SIDE_INPUTS if (path := getattr(options, name, None)) is not None]


def named_paths(options: Namespace) -> list[str]:
    return [*options.files, *side_inputs(options), *filter(None, [options.output])]
