"""Edge lists with blanks between their fields, as SNAP, KONECT and NetworkX write them."""

from __future__ import annotations

import re

from ..._graph import Graph
from ..options import Options
from ..tables.edge_table import Dialect, read_table
from ..text.rows import Syntax, Text
from .common.declared_size import ARCS

SYNTAX = Syntax(comments="#%")

# SNAP and KONECT say on their first line what kind of graph follows.
_DIRECTED = re.compile(rb"\s*(?:# *Directed|% *asym)\b")
_BIPARTITE = re.compile(rb"\s*% *bip\b")


def read(text: Text, options: Options) -> Graph:
    return read_table(text, dialect(text, options), options)


def dialect(text: Text, options: Options) -> Dialect:
    if _BIPARTITE.match(text.data) and options.columns is None:
        raise text.error(
            1,
            "a bipartite KONECT file numbers each side from 1, so one number is two vertices; "
            "if your sides share no number, pass columns=(0, 1)",
        )
    return Dialect(SYNTAX, 0, ("read as edgelist", *[ARCS] * bool(_DIRECTED.match(text.data))))
