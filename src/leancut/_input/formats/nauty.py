"""graph6 and sparse6, the formats of nauty: one graph a line, as bits packed six to a character.

graph6 has a bit for each pair of vertices. sparse6 starts with a colon, and lists the edges. A file
may mix the two, so each line is read as what it says it is.
"""

from __future__ import annotations

import re
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Indices, edges_where
from leancut._graph import Graph, Listing, Names, has_parallel_edges

from ..options import Options
from ..text.rows import Text, shown
from .common.declared_size import check_claim

Sextets = NDArray[np.uint8]

_LINE = re.compile(rb"^[ \t]*+(?:>>(?:graph|sparse)6<<)?+(\S.*)", re.MULTILINE)
_STRAY = re.compile(rb"[^?-~]")
_SIZE = re.compile(rb"~~(.{6})|~(?!~)(.{3})|([^~])")
_RELATIVES = {b"&": "digraph6", b";": "incremental sparse6"}
_SAMPLE_LINES = 200


def read(text: Text, options: Options) -> Graph:
    count = sum(1 for _ in _LINE.finditer(text.data))
    if not count:
        raise text.error(None, "the file holds no graph")
    found = next(islice(_LINE.finditer(text.data), options.chosen(text.path, count), None))
    line, code = text.line_at(found.start(1)), found[1].rstrip()
    if relative := _RELATIVES.get(code[:1]):
        raise text.error(line, f"the line is in {relative}: convert it with nauty's copyg")
    is_sparse = code.startswith(b":")
    if stray := _STRAY.search(code, is_sparse):
        character = shown(stray[0].decode("latin-1"))
        raise text.error(line, f"graph6 and sparse6 have no character {character}")
    if (parts := _split(code[is_sparse:])) is None:
        raise text.error(line, "the line ends within the number of vertices: is it cut off?")
    n, sextets = parts
    check_claim(text, line, n, 0)

    edges = (_listed_edges if is_sparse else _marked_pairs)(text, line, n, sextets)
    is_multigraph = is_sparse and has_parallel_edges(edges)
    notes = [f"read as {'sparse6' if is_sparse else 'graph6'}"]
    listing = Listing(edges, Names(range(n)), multigraph=is_multigraph, two_way=False)
    return options.graph(text.path, listing, notes)


def could_be_graph6(text: Text) -> bool:
    """Any word has the characters of graph6, but hardly one has the length that it declares."""
    codes = (found[1].rstrip() for found in islice(_LINE.finditer(text.data), _SAMPLE_LINES))
    graphs = (None if _STRAY.search(code) else _split(code) for code in codes)
    return all(graph and len(graph[1]) == _graph6_length(graph[0]) for graph in graphs)


def _split(code: bytes) -> tuple[int, Sextets] | None:
    """The number of vertices, and what follows it."""
    if not (size := _SIZE.match(code)):
        return None
    n = 0
    for character in b"".join(size.groups(b"")):
        n = n << 6 | character - 63
    return n, np.frombuffer(code, dtype=np.uint8, offset=size.end()) - np.uint8(63)


def _bits(sextets: Sextets) -> NDArray[np.uint8]:
    return np.unpackbits(sextets[:, None], axis=1)[:, 2:]


def _graph6_length(n: int) -> int:
    return -(-n * (n - 1) // 12)


def _marked_pairs(text: Text, line: int, n: int, sextets: Sextets) -> Indices:
    """The bits stand for the pairs (0, 1), (0, 2), (1, 2), (0, 3) and so on, padded with zeros."""
    if len(sextets) != (length := _graph6_length(n)):
        cause = f"{n:,} vertices need {length:,} characters, but the line has {len(sextets):,}"
        raise text.error(line, cause + (": is it cut off?" if len(sextets) < length else ""))
    filled = np.flatnonzero(sextets)
    at, bit = np.nonzero(_bits(sextets[filled]))
    pairs = 6 * filled[at] + bit
    check_claim(text, line, n, len(pairs))
    first_pair = np.arange(n + 1, dtype=np.int64).cumsum() - np.arange(n + 1)  # of each later end
    later = first_pair.searchsorted(pairs, side="right") - 1
    if (later >= n).any():
        raise text.error(line, "the last character marks a pair beyond the last vertex")
    return np.column_stack([pairs - first_pair[later], later]).astype(np.int32)


def _listed_edges(text: Text, line: int, n: int, sextets: Sextets) -> Indices:
    """The bits are steps (b, x) of a current vertex v, which starts at 0.

    A step adds b to v. Then it moves v on to x if x is larger, and else is the edge x-v.
    """
    if n < 2:  # any edge is a loop, and writers differ on the width of x
        return np.empty((0, 2), dtype=np.int32)
    bits, width = _bits(sextets).ravel(), 1 + (n - 1).bit_length()
    steps = bits[: len(bits) // width * width].reshape(-1, width)
    x = np.zeros(len(steps), dtype=np.int64)
    for column in steps.T[1:]:
        x = x << 1 | column
    raised = steps[:, 0].cumsum(dtype=np.int64)
    jumped = np.maximum.accumulate(np.concatenate([[0], x - raised]))
    v = raised + jumped[:-1]

    sound = int(np.searchsorted(raised + jumped[1:], n))  # the steps that stay within the vertices
    if not bits[sound * width + 1 :].all():  # the padding is ones, but its first bit may be 0
        fault = "is damaged" if sound < len(steps) else "ends within an edge: is it cut off?"
        raise text.error(line, f"the list of edges {fault}")
    edges: Indices = np.column_stack([x, v])[:sound].astype(np.int32)
    return edges_where(edges, (x <= v)[:sound])
