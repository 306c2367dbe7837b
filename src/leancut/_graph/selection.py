"""Which rows count: those that `where` asks for, or else those that are in service."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from leancut._base.arrays import Integers, Mask
from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import mention, phrase
from leancut._base.wording import count

from .names import is_missing

Where: TypeAlias = Mapping[Any, Any]
"""From columns or attributes to the value, or the values, that a row must have."""

SWITCHES = frozenset({"active", "status"}).union(
    *({f"in{gap}service", f"br{gap}status"} for gap in ("_", " ", "-", ""))
)

# As programs, people and the spreadsheets of many countries write them.
_TRUTHS = """1/0 true/false t/f yes/no y/n on/off ja/nein ja/nee oui/non sí/no si/no sim/não
    wahr/falsch vrai/faux verdadero/falso verdadeiro/falso vero/falso waar/onwaar sant/falskt
    sand/falsk sann/usann tosi/epätosi prawda/fałsz pravda/nepravda igaz/hamis истина/ложь
    doğru/yanliş"""
TRUE, _FALSE = (frozenset(pair.split("/")[at] for pair in _TRUTHS.split()) for at in (0, 1))
BLANK = frozenset({"", "-", "na", "n/a", "#n/a", "<na>", "nan", "none", "null"})
FALSE_OR_BLANK = _FALSE | BLANK
_TRUE_FALSE_OR_BLANK = TRUE | FALSE_OR_BLANK
_SYNONYMS = {"true": TRUE, "false": _FALSE, "1": {"true"}, "0": {"false"}}
_NUMBER = re.compile(r"[+-]?(?:0|[1-9][0-9]{0,20})(?:\.[0-9]{0,20})?(?:e[+-]?[0-9]{1,2})?")
_DECIMAL_COMMA = re.compile(r"[+-]?(?![1-9][0-9]{0,2},[0-9]{3}$)[0-9]+,[0-9]+")

_CHOOSE = phrase("say with {where} which rows count, or keep all with {}", mention("where", {}))


class Condition(NamedTuple):
    title: str
    column: Any  # its number in a table, or the name of an attribute
    values: frozenset[str] | None = None  # None for a switch: any but false


class Selection(NamedTuple):
    """What some conditions have done to the rows of a source."""

    left_out: int
    by: frozenset[str]  # the titles that rows were left out for
    no_switches: frozenset[str]  # titles of switches, above something other than truth values
    kept: Mask | None = None  # None if all are, and once several sources are joined

    @classmethod
    def joined(cls, each: Sequence[Selection]) -> Selection | None:
        if not each:
            return None
        left_out, by, no_switches, _ = zip(*each, strict=True)
        return cls(sum(left_out), frozenset().union(*by), frozenset().union(*no_switches))

    def notes(self, remaining: int) -> list[str]:
        """Or an error, if the rows that remain cannot be what was meant."""
        titles = " and ".join(map(repr, sorted(self.by)))
        if mixed := self.by & self.no_switches:
            raise InputError(
                f"{min(mixed)!r} holds nothing but truth values in one part of the rows, and other "
                "values in another: " + _CHOOSE
            )
        if self.left_out and not remaining:
            raise InputError(f"every row is left out for its {titles}: " + _CHOOSE)
        notes = [f"left out {count(self.left_out, 'row')} by {titles}"] if self.left_out else []
        return notes + list(map(no_switch_note, sorted(self.no_switches)))


def no_switch_note(title: str) -> str:
    fact = f"{title!r} holds more than truth values, so all its rows count"
    return fact + phrase(": choose some with {where}")


def plain(value: Any) -> str:
    """A cell as it is compared: in one letter case, and a number in one spelling."""
    text = "" if is_missing(value) else unicodedata.normalize("NFC", str(value)).strip().casefold()
    number = text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text
    return f"{Decimal(number).normalize():f}" if _NUMBER.fullmatch(number) else text


def checked_where(where: object) -> dict[Any, frozenset[str]]:
    if not isinstance(where, Mapping) or not all(isinstance(key, str | int) for key in where):
        raise InputTypeError(
            phrase("{where} must map columns or attributes to values, not {!r}", where)
        )
    return {key: _spellings(given) for key, given in where.items()}


def _spellings(given: Any) -> frozenset[str]:
    if callable(given) or isinstance(given, Mapping):
        raise InputTypeError(
            phrase("{where} must give a value or a list of values, not {!r}", given)
        )
    are_several = np.iterable(given) and not isinstance(given, str | bytes)
    values = frozenset(map(plain, given if are_several else [given]))
    return values.union(*(_SYNONYMS.get(value, ()) for value in values))


def is_switch(title: object) -> bool:
    return str(title).strip().lower() in SWITCHES


def are_truths(values: Iterable[Any]) -> bool:
    """A blank says nothing, so it may stand among them."""
    return all(plain(value) in _TRUE_FALSE_OR_BLANK for value in values)


def marks_only_some(values: Iterable[Any]) -> bool:
    """Whether they are truth values or crosses, and not all true or all blank."""
    marks = {"true" if mark == "x" else mark for mark in map(plain, set(values))}
    return are_truths(marks) and bool(marks & _FALSE or (marks & TRUE and marks - TRUE))


def select(
    conditions: Sequence[Condition],
    cells: Callable[[Any], tuple[Integers, Collection[Any]]],
    sample: Callable[[Any], Iterable[Any]] = lambda _: (),
) -> Selection | None:
    """`cells(column)` has which of a column's distinct values each row has, and those.

    `sample(column)` has its first values, which may spare a look at the others.
    """
    failed: dict[str, Mask] = {}
    no_switches = set()
    for title, column, wanted in conditions:
        may_count = wanted is not None or are_truths(sample(column))
        codes, values = cells(column) if may_count else coded(sample(column))
        if wanted is None and not are_truths(values):
            no_switches.add(title)
            continue
        fails = [v in _FALSE if wanted is None else v not in wanted for v in map(plain, values)]
        if any(fails):
            failed[title] = np.array(fails)[codes] | failed.get(title, False)
    kept = ~np.logical_or.reduce(list(failed.values())) if failed else None
    left_out = 0 if kept is None else len(kept) - int(np.count_nonzero(kept))
    by = frozenset(failed)
    return Selection(left_out, by, frozenset(no_switches), kept) if conditions else None


def select_by_attributes(
    where: Where | None, known: Iterable[Any], attribute: Callable[[Any], list[Any]]
) -> Selection | None:
    """`known` are the names of the edges' attributes, and `attribute(name)` has their values."""
    names = [] if where == {} else list(dict.fromkeys(known))
    asked = dict.fromkeys(filter(is_switch, names)) if where is None else where
    conditions = [Condition(str(key), spellings(key, names), v) for key, v in asked.items()]
    return select(conditions, lambda alike: coded(values_of(alike, attribute)))


def spellings(asked: Any, known: Iterable[Any]) -> list[Any]:
    """Of an edge attribute, the exact one first: one edge may have "Status", another "status"."""
    if not (alike := [name for name in known if plain(name) == plain(asked)]):
        raise InputError(f"no edge has the attribute {asked!r}")
    return sorted(alike, key=lambda name: name != asked)


def values_of(alike: list[Any], attribute: Callable[[Any], list[Any]]) -> list[Any]:
    """Each edge's value under the first of these spellings that it has."""
    values, *others = map(attribute, alike)
    for other in others:
        values = [b if a is None else a for a, b in zip(values, other, strict=True)]
    return values


def coded(values: Iterable[Any]) -> tuple[Integers, Collection[Any]]:
    """For values of any type, what `select` takes."""
    texts: dict[str, int] = {}
    codes = [texts.setdefault("" if is_missing(v) else str(v), len(texts)) for v in values]
    return np.array(codes, dtype=np.int32), texts
