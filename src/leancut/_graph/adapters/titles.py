"""What the titles in a table's header say about its columns."""

from __future__ import annotations

import re
from collections.abc import Sequence

# Words that tell an edge's two ends apart. Those of the first kind name an end on their own.
_END_WORDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("source", "destination"),
    ("sender", "receiver"),
    ("sender", "recipient"),
)
_BUS_PAIRS = (("0", "1"), ("f", "t"), ("hv", "lv"))  # of PyPSA, MATPOWER and pandapower
_OTHER_PAIRS = (
    ("1", "2"),
    ("0", "1"),
    ("a", "b"),
    ("u", "v"),
    ("start", "end"),
    ("tail", "head"),
    ("origin", "destination"),
    ("src", "dest"),
    ("src", "tgt"),
)
_VERTEX_WORDS = frozenset({"node", "vertex", "id", "nid", "name", "bus"})
_NUMBER_WORDS = frozenset({"number", "num", "no", "nr"})
_NO_END_WORDS = frozenset({"id", "index", "row", "edge", "link", "unnamed", "weight", "type", "0"})
_RUN_TOGETHER = re.compile(r"(f|t|from|to)(bus|node)")
_WORD = re.compile(r"[0-9]+|[A-Z]+(?![a-z])|[A-Z]?[^\W\dA-Z_]+")


def certain_ends(titles: Sequence[str]) -> tuple[int, int] | None:
    """The columns with titles like source and target, FromNodeId and ToNodeId, or bus0 and bus1."""
    stems = _paired(titles, _END_WORDS)
    if ("bus", "2") not in map(_words, titles):  # else they are names, or a link has three ends
        stems |= {ends: stem for ends, stem in _paired(titles, _BUS_PAIRS).items() if "bus" in stem}
    found = [ends for ends, stem in stems.items() if set(stem) <= _VERTEX_WORDS | _NUMBER_WORDS]
    return min(found, key=lambda ends: len(stems[ends]), default=None)


def likely_ends(titles: Sequence[str]) -> list[tuple[int, int]]:
    """Columns with titles that come as a pair: gene1 and gene2, but also from_date and to_date."""
    return list(_paired(titles, _END_WORDS + _OTHER_PAIRS))


def titles_vertices(title: str) -> bool:
    """Whether the title speaks of vertices, like node1 or id_2."""
    return not _VERTEX_WORDS.isdisjoint(_words(title))


def titles_no_end(title: str) -> bool:
    """Whether the title is that of a row number or an edge's property."""
    return _NO_END_WORDS.issuperset(_words(title))


def _words(title: str) -> tuple[str, ...]:
    words: list[str] = []
    for word in map(str.lower, _WORD.findall(title[:100])):
        words += parts.groups() if (parts := _RUN_TOGETHER.fullmatch(word)) else [word]
    return tuple(words)


def _paired(
    titles: Sequence[str], pairs: Sequence[tuple[str, str]]
) -> dict[tuple[int, int], tuple[str, ...]]:
    """The columns whose titles differ by one of the pairs, with the words that they share."""
    split = [_words(title) for title in titles]
    column_of = {words: column for column, words in reversed(list(enumerate(split)))}
    return {
        (column, column_of[partner]): words[:at] + words[at + 1 :]
        for one, other in pairs
        for column, words in enumerate(split)
        for at, word in enumerate(words)
        if word == one and (partner := (*words[:at], other, *words[at + 1 :])) in column_of
    }
