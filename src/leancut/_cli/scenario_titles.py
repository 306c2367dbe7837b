"""What the titles in the table of `what-if --scenarios` say about its columns."""

from __future__ import annotations

import re

from leancut._base.errors import InputError
from leancut._graph.adapters.titles import certain_ends, titles_a_place, words_of
from leancut._input.tables.side_columns import titles_a_link
from leancut._input.tables.side_table import SideTable

_ROLES = {
    "scenario": "scenario",
    **dict.fromkeys(("vertex", "node"), "vertex"),
    **dict.fromkeys(("from", "source"), "from"),
    **dict.fromkeys(("to", "target"), "to"),
    **dict.fromkeys(("link", "edge", "label"), "link"),
    **dict.fromkeys(("group", "groups"), "group"),
    "addedfrom": "added_from",
    "addedto": "added_to",
    "copies": "copies",
    "u": "u",
    "v": "v",
}
_SINGLY_FAILING = {"vertex", "from", "to", "link"}
CHANGING = {*_SINGLY_FAILING, "group", "added_from", "added_to"}
_TITLE = re.compile(r"(?:(added)[ _])?([a-z]+)[ _]?([0-9]*)")
REMARKS = re.compile(r"\b(?:remark|note|comment|description)", re.IGNORECASE)


def role_of(title: str) -> tuple[str | None, str]:
    """And the number behind it."""
    found = _TITLE.fullmatch(title.lower())
    return (_ROLES.get((found[1] or "") + found[2]), found[3]) if found else (None, "")


def is_caption(title: str, titles: list[str]) -> bool:
    """As `contingencies` writes one beside each column of vertices."""
    own = title.removesuffix("_caption")
    return own != title and own in titles and role_of(own)[0] is not None


def are_titles(row: list[str]) -> bool:
    return any(role_of(title)[0] in {*CHANGING, "u"} for title in _understood(row))


def renamed(table: SideTable) -> list[str]:
    """The titles, with those that the caller gives as ROLE=COLUMN, and those that stand for one."""
    titles = list(table.titles) or [""] * max((len(row) for _, row in table.rows), default=0)
    for role, _, column in (asked.partition("=") for asked in table.asked):
        if not column or not (role_of(role)[0] or REMARKS.search(role)):
            raise InputError("--scenarios-columns takes ROLE=COLUMN, as in vertex=Bus link=Cable")
        titles[table.find(column)] = role
    return _understood(titles)


def _understood(titles: list[str]) -> list[str]:
    """Titles such as Scenario ID, Bus or Line count where no plainer one does, and no rival."""
    roles = {role_of(title)[0] for title in titles}
    rest = ["" if role_of(title)[0] in CHANGING else title for title in titles]
    free = {at: title for at, title in enumerate(rest) if not REMARKS.search(title)}
    found: dict[str, list[int]] = {}
    if "scenario" not in roles:
        found["scenario"] = [at for at, title in free.items() if "scenario" in words_of(title)][:1]
    if not roles & _SINGLY_FAILING:
        ends = certain_ends(rest) or ()
        found |= {role: [at] for role, at in zip(("from", "to"), ends, strict=False)}
        found["link"] = [at for at, title in free.items() if titles_a_link(title)]
        found["vertex"] = [at for at, t in free.items() if titles_a_place(t) and not ends]
    meant = {columns[0]: role for role, columns in found.items() if len(columns) == 1}
    return [meant.get(at, title) for at, title in enumerate(titles)]
