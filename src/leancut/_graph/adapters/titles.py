"""What the titles in a table's header say about its columns."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import product

from ..geography import LATITUDES, LONGITUDES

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
_ROUTE_PAIRS = (
    *product(("origin", "orig"), ("destination", "dest")),
    *product(("source", "src"), ("dest", "dst", "tgt")),
    ("upstream", "downstream"),
)
# These name an end only beside a word for a vertex, as in Node A and Node Z.
_SIDE_PAIRS = (("a", "z"), ("start", "end"), ("tail", "head"), ("init", "term"), ("i", "j"))
_OTHER_PAIRS = (("1", "2"), ("0", "1"), ("a", "b"), ("u", "v"))
_PLACE_WORDS = frozenset(
    {"node", "vertex", "bus", "site", "station", "substation", "junction", "router", "airport"}
    | {"terminal", "stop", "end", "endpoint"}
)
_VERTEX_WORDS = frozenset({"node", "vertex", "id", "nid", "name", "bus"})
_NUMBER_WORDS = frozenset({"number", "num", "no", "nr"})
_KEY_WORDS = _NUMBER_WORDS | {"id", "nid", "name", "code"}
_NO_END_WORDS = frozenset({"id", "index", "row", "edge", "link", "unnamed", "weight", "type", "0"})
# Words for the axis across, for that upwards, and whether they are geographic.
_AXES = (
    (LONGITUDES, LATITUDES, True),
    (("easting",), ("northing",), False),
    (("x",), ("y",), None),
)
_RUN_TOGETHER = re.compile(r"(f|t|a|z|from|to|start|end)(bus|node)|([az])(end)")
_TYPE = re.compile(
    r"""[(\[<].*[)\]>] | [-#] | (?:u?int|float|(?:var)?char)[0-9()]* | integer | double | real
    | long | numeric | decimal | str(?:ing)? | text | object | bool(?:ean)? | binary | units?""",
    re.VERBOSE | re.IGNORECASE,
)
_UNIT = re.compile(
    r"""(?:[kmgt]?(?:m|wh?|va?r?|a|ohms?|Ω|bps|bit|b|eur|usd) | p\.?u\.? | mi(?:les)? | ft | [mµ]?s
    | h | min | deg(?:rees)? | db | gbp | [%°$€£] | persons | people | count)(?:/\w+)?""",
    re.VERBOSE | re.IGNORECASE,
)
_WORD = re.compile(r"[0-9]+|[A-Z]+(?![a-z])|[A-Z]?[^\W\dA-Z_]+")


def certain_ends(titles: Sequence[str]) -> tuple[int, int] | None:
    """The columns with titles like source and target, FromNodeId and ToNodeId, or bus0 and bus1."""
    stems = _paired(titles, _END_WORDS)
    if ("bus", "2") not in map(words_of, titles):  # else they are names, or a link has three ends
        stems |= {ends: stem for ends, stem in _paired(titles, _BUS_PAIRS).items() if "bus" in stem}
    found = [ends for ends, stem in stems.items() if set(stem) <= _VERTEX_WORDS | _NUMBER_WORDS]
    return min(found, key=lambda ends: len(stems[ends]), default=None) or _near_ends(titles)


def _near_ends(titles: Sequence[str]) -> tuple[int, int] | None:
    """Titles like origin and dest, or A end and Z end, unless the table opens with another pair."""
    stems = {e: s for e, s in _paired(titles, _SIDE_PAIRS).items() if _PLACE_WORDS.intersection(s)}
    stems |= _paired(titles, _END_WORDS + _ROUTE_PAIRS)
    found = [ends for ends, stem in stems.items() if set(stem) <= _PLACE_WORDS | _KEY_WORDS]
    if {(0, 1), (1, 0)}.intersection(likely_ends(titles)):
        found = [ends for ends in found if max(ends) == 1]
    return min(found, key=lambda ends: len(stems[ends]), default=None)


def likely_ends(titles: Sequence[str]) -> list[tuple[int, int]]:
    """Columns with titles that come as a pair: gene1 and gene2, but also from_date and to_date."""
    return list(_paired(titles, _END_WORDS + _ROUTE_PAIRS + _SIDE_PAIRS + _OTHER_PAIRS))


def numbered_ends(titles: Sequence[str]) -> tuple[int, int] | None:
    """The columns with titles like node1 and node2, or just u and v."""
    for ends, stem in _paired(titles, _OTHER_PAIRS).items():
        if titles_a_place(" ".join(stem)) or titles[ends[0]].lower() == "u":
            return ends
    return None


def titles_vertices(title: str) -> bool:
    """Whether the title speaks of vertices, like node1 or id_2."""
    return not _VERTEX_WORDS.isdisjoint(words_of(title))


def titles_a_key(title: str) -> bool:
    """Whether it has only words for a vertex or a key, like Bus No or id. Number alone is none."""
    words = set(words_of(title))
    return words <= _PLACE_WORDS | _KEY_WORDS and not words <= _NUMBER_WORDS


def titles_a_place(title: str) -> bool:
    """Whether it is the key of a vertex, and of nothing else, like Bus No or site."""
    return titles_a_key(title) and not _PLACE_WORDS.isdisjoint(words_of(title))


def is_type(title: str) -> bool:
    """Whether it could stand under the title of a column of names, like int, [-] or Bus No."""
    return bool(_TYPE.fullmatch(title)) or titles_a_key(title)


def is_unit(title: str) -> bool:
    """Whether it could stand under the title of a column of numbers, like MVA, [km] or int."""
    return bool(_UNIT.fullmatch(title) or _TYPE.fullmatch(title))


def titles_no_end(title: str) -> bool:
    """Whether the title is that of a row number or an edge's property."""
    return _NO_END_WORDS.issuperset(words_of(title))


def axes_of(titles: Sequence[str]) -> tuple[bool, bool | None]:
    """For two titles of coordinates: whether y comes first, and whether they are geographic."""
    one, other, *_ = (set(words_of(title)) for title in (*titles, "", ""))
    for across, up, geographic in _AXES:
        is_straight = bool(one.intersection(across) or other.intersection(up))
        if is_straight != bool(one.intersection(up) or other.intersection(across)):
            return not is_straight, geographic
    return False, None


def words_of(title: str) -> tuple[str, ...]:
    words: list[str] = []
    for word in map(str.lower, _WORD.findall(title[:100])):
        words += (
            filter(None, parts.groups()) if (parts := _RUN_TOGETHER.fullmatch(word)) else [word]
        )
    return tuple(words)


def _paired(
    titles: Sequence[str], pairs: Sequence[tuple[str, str]]
) -> dict[tuple[int, int], tuple[str, ...]]:
    """The columns whose titles differ by one of the pairs, with the words that they share."""
    split = [words_of(title) for title in titles]
    column_of = {words: column for column, words in reversed(list(enumerate(split)))}
    return {
        (column, column_of[partner]): words[:at] + words[at + 1 :]
        for one, other in pairs
        for column, words in enumerate(split)
        for at, word in enumerate(words)
        if word == one and (partner := (*words[:at], other, *words[at + 1 :])) in column_of
    }
