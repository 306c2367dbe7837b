"""The table of formats."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import NamedTuple

from .._graph import Graph
from . import csv, dimacs, edgelist, gml, metis, mtx, pace
from .options import Options
from .text import Text


class Format(NamedTuple):
    read: Callable[[Text, Options], Graph]
    endings: tuple[str, ...]
    options: tuple[str, ...]  # those that apply, beside `multigraph`


_TABLE = ("weight", "columns", "header")

FORMATS: Mapping[str, Format] = MappingProxyType(
    {
        "edgelist": Format(edgelist.read, (".edgelist", ".edges", ".el", ".konect"), _TABLE),
        "csv": Format(csv.read, (".csv", ".tsv", ".tab"), (*_TABLE, "delimiter")),
        "metis": Format(metis.read, (".graph", ".metis", ".mgraph"), ("weight",)),
        "pace": Format(pace.read, (".gr",), ()),
        "dimacs": Format(dimacs.read, (".dimacs", ".col", ".clq"), ("weight",)),
        "mtx": Format(mtx.read, (".mtx", ".mm"), ("weight",)),
        "gml": Format(gml.read, (".gml",), ("weight", "index")),
    }
)
