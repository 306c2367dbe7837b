"""Edge lists with blanks between their fields, as SNAP, KONECT and NetworkX write them."""

from __future__ import annotations

import re

from ..._graph import Graph
from ..options import Options
from ..tables.edge_table import Dialect, read_table
from ..tables.konect import Konect
from ..text.rows import Syntax, Text
from .common.declared_size import ARCS

SYNTAX = Syntax(comments="#%")

_DIRECTED_IN_SNAP = re.compile(rb"\s*# *Directed\b")


def read(text: Text, options: Options) -> Graph:
    return read_table(text, dialect(text, options), options)


def dialect(text: Text, options: Options) -> Dialect:
    return Dialect(SYNTAX, 0, ("read as edgelist", *notes_on_direction(text)))


def notes_on_direction(text: Text) -> list[str]:
    """SNAP and KONECT say on their first line what kind of graph follows."""
    return [ARCS] * bool(_DIRECTED_IN_SNAP.match(text.data) or Konect.of(text).kind == "asym")
