"""Splits MATLAB code into statements, and a matrix into its entries. Nothing is evaluated."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .rows import Text

_NO_CODE = re.compile(
    r"""(?P<open> ^[ \t]*+[%\#]\{[ \t]*$ ) | (?P<close> ^[ \t]*+[%\#]\}[ \t]*$ )
    | [%\#].* | \.\.\..*\n?
    | (?P<string> (?<![\w)\]}.'])'(?:[^'\n]|'')*+'? | "[^"\n]*+"? )""",
    re.VERBOSE | re.MULTILINE,
)
_MARK = re.compile(r"[\[\](){};,\n]|[<>~!=]?=")
_BRACKET = re.compile(r"[\[\](){}]")
_MATRIX = re.compile(r"\s*\[([^\[\]]*)\]\s*")


class Statement(NamedTuple):
    line: int
    target: str  # what is assigned to, if anything is
    value: str  # the rest
    offset: int  # of the value


def statements(text: Text) -> Iterator[Statement]:
    code = _code(text) + "\n"
    start = at = counted = 0
    line, sign = 1, None
    while mark := _MARK.search(code, at):
        at = mark.end()
        if mark[0] in "[({":
            at = _behind_brackets(text, code, mark.start())
        elif mark[0] in "])}":
            raise text.error(text.line_at(mark.start()), f"the bracket {mark[0]} closes nothing")
        elif mark[0] == "=":
            sign = mark.start()
        elif mark[0] in ";,\n":
            line, counted = line + text.data.count(b"\n", counted, start), start
            target, offset = ("", start) if sign is None else (code[start:sign], sign + 1)
            if code[start : mark.start()].strip():
                yield Statement(line, target.strip(), code[offset : mark.start()], offset)
            start, sign = at, None


def matrix_rows(text: Text, statement: Statement) -> list[tuple[int, list[str]]] | None:
    """The line and the entries of each row, or None unless the value is one matrix."""
    if not (matrix := _MATRIX.fullmatch(statement.value)):
        return None
    rows, line, counted = [], 1, 0
    for row in re.finditer(r"[^\s;,][^;\n]*", matrix[1]):
        start = statement.offset + matrix.start(1) + row.start()
        line, counted = line + text.data.count(b"\n", counted, start), start
        rows.append((line, row[0].replace(",", " ").split()))
    return rows


def _code(text: Text) -> str:
    """Blanks stand for comments and continuations, and $ for strings, so that offsets hold."""
    source = text.data.decode("latin-1")
    parts, at, depth = [], 0, 0  # block comments nest
    for found in _NO_CODE.finditer(source):
        between = source[at : found.start()]
        parts.append(" " * len(between) if depth else between)
        parts.append(("$" if found["string"] and not depth else " ") * len(found[0]))
        depth = max(0, depth + bool(found["open"]) - bool(found["close"]))
        at = found.end()
    return "".join(parts) + source[at:] * (not depth)


def _behind_brackets(text: Text, code: str, start: int) -> int:
    depth = 0
    for bracket in _BRACKET.finditer(code, start):
        depth += 1 if bracket[0] in "[({" else -1
        if not depth:
            return bracket.end()
    raise text.error(text.line_at(start), "the bracket is never closed: is the file cut off?")
