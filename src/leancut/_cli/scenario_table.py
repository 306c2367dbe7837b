"""The table of `what-if --scenarios`, which docs/reference/side-tables.md describes."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from leancut._base.arrays import MAX_TOTAL_WEIGHT, Lists
from leancut._base.errors import FileError, InputError
from leancut._graph import Graph, Names
from leancut._graph.selection import plain
from leancut._input.tables.name_cleanup import unguarded
from leancut._input.tables.side_table import SideTable
from leancut._input.text.fields import is_count
from leancut._input.text.rows import cell, shown
from leancut._subjects.failures.jobs.printed_names import EdgeNames, GroupNames, Place, unquoted
from leancut._subjects.failures.jobs.scenarios import ScenarioError
from leancut._subjects.failures.results.model import FailureModel
from leancut._subjects.failures.results.scenarios import ANY_COPY, NO_PAIR, Scenarios, offsets

from .scenario_titles import CHANGING, REMARKS, are_titles, is_caption, renamed, role_of

_UNNUMBERED = ("scenario", "u", "v")
_EQUIPMENT = re.compile(
    r"\b(?:bus|site|junction|router|line|branch|cable|pipe)(?:e?s)?(?![a-z])", re.IGNORECASE
)
_EXPECTED = (
    "the first row must have titles: vertex, or from and to, or link, or group; "
    "--scenarios-columns names others"
)


class _Failure(NamedTuple):
    line: int
    ends: tuple[int, ...]  # a vertex alone, or an edge's two
    copies: int = 1
    which: int = ANY_COPY


@dataclass
class _Scenario:
    failures: list[_Failure] = field(default_factory=list)
    groups: list[int] = field(default_factory=list)
    added: list[list[int]] = field(default_factory=list)
    pair: list[int] = field(default_factory=list)


class ScenarioTable:
    def __init__(self, table: SideTable, graph: Graph, model: FailureModel) -> None:
        self._table, self._graph = table, graph
        self._edge_names = EdgeNames(graph, follows_arrows=model.follows_arrows)
        self._group_names = GroupNames(model)
        self._scenarios: dict[str | int, _Scenario] = defaultdict(_Scenario)
        table.find_header(are_titles, least=0)
        line, titles = table.title_line, renamed(table)
        title: str | int | None = None
        try:
            layout = self._layout(titles)
            used = {at for roles in layout for at in roles.values()}
            used |= {at for at, title in enumerate(titles) if is_caption(title, titles)}
            others: dict[int, set[str]] = {at: set() for at in range(len(titles)) if at not in used}
            for line, cells in table.rows:
                if any(cells[len(titles) :]):
                    raise InputError("the row has more cells than there are titles")
                for at, texts in others.items():
                    texts.add(cell(cells, at))
                parts = [{role: cell(cells, at) for role, at in one.items()} for one in layout]
                title = unguarded(parts[0]["scenario"]) or title if "scenario" in parts[0] else line
                if title is None:
                    raise InputError("the first scenario has no name")
                for part in parts:
                    self._read(self._scenarios[title], line, part)
        except FileError:
            raise
        except InputError as error:
            raise table.error(line, error.message) from None
        if not self._scenarios:
            raise table.error(None, "there is no scenario below the titles")
        if "scenario" not in layout[0] and 0 in others:
            self._refuse_grouping(titles[0])
        self._note_twins()
        self._pass_over(
            {titles[at] or f"number {at + 1}": texts - {""} for at, texts in others.items()},
            has_groups=any("group" in roles for roles in layout),
        )

    def titles(self) -> Names:
        """The scenarios' names, or else the numbers of their rows."""
        return Names(tuple(self._scenarios))

    def scenarios(self, between: list[int]) -> Scenarios:
        """`between` is the pair of those that have none, or is empty."""
        every = self._scenarios.values()
        vertices, edges = (
            [[failure for failure in one.failures if len(failure.ends) == size] for one in every]
            for size in (1, 2)
        )
        return Scenarios.of(
            _as_lists([[failure.ends for failure in row] for row in vertices]),
            _as_lists([[(*failure.ends, failure.which) for failure in row] for row in edges], 3),
            _as_lists([one.groups for one in every]),
            _as_lists([one.added for one in every], 2),
            np.array([one.pair or between or [NO_PAIR] * 2 for one in every], dtype=np.int32),
            np.array([failure.copies for row in edges for failure in row], dtype=np.int64),
        )

    def placed(self, error: ScenarioError) -> InputError:
        """The same error at the last row that has a part in it."""
        title, scenario = list(self._scenarios.items())[error.row or 0]
        culprit = sorted(error.culprit)
        lines = [failure.line for failure in scenario.failures if sorted(failure.ends) == culprit]
        within = f"in the scenario {shown(title)}, " if isinstance(title, str) else ""
        return self._table.error(lines[-1], within + error.cause)

    def _layout(self, titles: list[str]) -> list[dict[str, int]]:
        """The column of each role, for each number behind the titles. First come those without."""
        layout: dict[str, dict[str, int]] = {"": {}}
        for at, title in enumerate(titles):
            role, number = role_of(title)
            if role is None or (number and role in _UNNUMBERED):
                continue
            if layout.setdefault(number, {}).setdefault(role, at) != at:
                raise InputError(
                    f"two columns are for {role!r}: number them, as in '{role} 1' and '{role} 2'"
                )
        if not any(roles.keys() & CHANGING for roles in layout.values()):
            raise InputError(
                _EXPECTED + ("; u and v only ask what stays joined" if "u" in layout[""] else "")
            )
        for roles in layout.values():
            for one, other in (("from", "to"), ("added_from", "added_to"), ("u", "v")):
                if (one in roles) != (other in roles):
                    raise InputError(f"the columns {one!r} and {other!r} need each other")
        return list(layout.values())

    def _refuse_grouping(self, title: str) -> None:
        """Rows that are meant to fail together would each look harmless on their own."""
        cells = self._table.column(0)
        if cells[0] and len(set(cells) - {""}) < len(cells) and not REMARKS.search(title):
            raise self._table.error(
                None,
                f"the column {shown(title)} may group the rows: title it 'scenario' if those of "
                "one name fail together, and 'remark' if they do not",
            )

    def _note_twins(self) -> None:
        """A slip in a name makes two scenarios of one, each of which looks too harmless."""
        seen: dict[str, str] = {}
        for title in map(str, self._scenarios):
            key = unicodedata.normalize("NFKC", title).casefold().rstrip(".")
            if (twin := seen.setdefault(key, title)) != title:
                both = f"{shown(twin)} and {shown(title)}"
                self._table.notes.append(f"{both} look alike but are two scenarios")

    def _pass_over(self, columns: dict[str, set[str]], has_groups: bool) -> None:
        """One that lists failures under an unknown title would make its scenarios look harmless."""
        labels = set(map(str, self._graph.labels or ())) if columns else set()
        for title, texts in columns.items():
            if not texts or REMARKS.search(title):
                continue
            if self._are_groups(texts, by_numbers=not has_groups):
                raise self._table.error(
                    None,
                    f"the column {shown(title)} names groups: title it 'group' if they fail, and "
                    "'remark' if they do not",
                )
            could_fail = all(text in labels or self._is_printed_name(text) for text in texts)
            is_meant = _EQUIPMENT.search(title) or not all(map(is_count, texts))
            if could_fail and is_meant:
                raise self._table.error(
                    None,
                    f"the column {shown(title)} names vertices or links: title it 'vertex' or "
                    "'link' if they fail, and 'remark' if they do not",
                )
        if columns:
            titles = ", ".join(map(shown, columns))
            self._table.notes.append(f"passed over the column{'s' * (len(columns) > 1)} {titles}")

    def _are_groups(self, texts: set[str], by_numbers: bool) -> bool:
        """Numbers may match by chance, so they count only if all do."""
        names = {name for text in texts for name in self._split(text)}
        known = {name for name in names if self._group_names.find(name) is not None}
        return not all(map(is_count, known)) or (by_numbers and bool(known) and known == names)

    def _is_printed_name(self, text: str) -> bool:
        with suppress(InputError):
            return self._table.is_vertex(text) or bool(self._edge_names.places(text))
        return False

    def _read(self, scenario: _Scenario, line: int, cells: dict[str, str]) -> None:
        if typed := cells.get("vertex"):
            scenario.failures.append(_Failure(line, (self._vertex(line, typed),)))
        ends, copies = self._both(line, cells, "from", "to"), plain(cells.get("copies"))
        if copies and not (
            is_count(copies) and len(copies) < 20 and 0 < int(copies) <= MAX_TOTAL_WEIGHT
        ):
            raise InputError(f"copies must be a whole number of at least 1, not {shown(copies)}")
        if label := cells.get("link"):
            if copies:
                raise InputError("a label fails its link whole: give copies only with from and to")
            places = self._places(label, ends)
            scenario.failures += (_Failure(line, (u, v), 1, which) for u, v, which in places)
        elif ends:
            scenario.failures.append(_Failure(line, tuple(ends), int(copies or 1)))
        elif copies:
            raise InputError("copies needs a link, in from and to")
        scenario.groups += map(self._group_names.index, self._split(cells.get("group", "")))
        if built := self._both(line, cells, "added_from", "added_to"):
            scenario.added.append(built)
        if pair := self._both(line, cells, "u", "v"):
            if scenario.pair and sorted(pair) != sorted(scenario.pair):
                raise InputError("the scenario has another u and v already: each may have one pair")
            scenario.pair = pair

    def _places(self, label: str, ends: list[int]) -> list[Place]:
        def of(text: str) -> list[Place]:
            names = self._edge_names
            return names.places_between(ends[0], ends[1], text) if ends else names.places(text)

        if ends and not self._edge_names.can_be_label(label):
            raise self._edge_names.lack_of_labels(label)
        with suppress(InputError):
            return of(label)
        return of(unguarded(label))

    def _split(self, text: str) -> list[str]:
        """The names of the groups in a cell."""
        if self._group_names.find(text) is not None:
            return [text]
        return [name for part in re.split("[;,|]", text) if (name := unguarded(part.strip()))]

    def _both(self, line: int, cells: dict[str, str], one: str, other: str) -> list[int]:
        typed = [text for role in (one, other) if (text := cells.get(role))]
        if len(typed) == 1:
            raise InputError(f"the row has only one of {one!r} and {other!r}")
        return [self._vertex(line, text) for text in typed]

    def _vertex(self, line: int, typed: str) -> int:
        if not self._table.is_vertex(typed) and self._table.is_vertex(bare := str(unquoted(typed))):
            typed = bare
        return self._graph.names.index(self._table.vertex(line, typed))


def _as_lists(rows: list[list[Any]], *shape: int) -> Lists:
    items = np.array([item for row in rows for item in row], dtype=np.int32)
    return Lists(offsets(list(map(len, rows))), items.reshape(-1, *shape))
