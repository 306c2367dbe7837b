"""Finds the matrices of a MATPOWER case, and makes sure that its code leaves them as written."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from itertools import takewhile

from ..text.fields import is_count
from ..text.matlab import Statement, matrix_rows, statements
from ..text.rows import Text

Matrix = list[tuple[int, list[str]]]  # the line and the entries of each row

# MATPOWER's constants for the columns, in their order.
COLUMNS = {
    "bus": (
        *("BUS_I", "BUS_TYPE", "PD", "QD", "GS", "BS", "BUS_AREA", "VM", "VA", "BASE_KV", "ZONE"),
        *("VMAX", "VMIN", "LAM_P", "LAM_Q", "MU_VMAX", "MU_VMIN"),
    ),
    "branch": (
        *("F_BUS", "T_BUS", "BR_R", "BR_X", "BR_B", "RATE_A", "RATE_B", "RATE_C", "TAP", "SHIFT"),
        *("BR_STATUS", "ANGMIN", "ANGMAX", "PF", "QF", "PT", "QT", "MU_SF", "MU_ST"),
        *("MU_ANGMIN", "MU_ANGMAX"),
    ),
}

_BLOCK_STEPS = dict.fromkeys(("if", "for", "parfor", "while", "switch", "try"), 1)
_BLOCK_STEPS |= dict.fromkeys(("end", "endif", "endfor", "endwhile", "endswitch"), -1)
_HARMLESS_WORDS = {*_BLOCK_STEPS, "else", "otherwise", "catch", "return", "break", "continue"}
_HARMLESS_WORDS |= {"endfunction", "define_constants", "clc"}
_RUNS_CODE = re.compile(r"\b(?:eval|evalc|evalin|assignin)\b|^\s*(?:load|run|source)\b")
_COLUMN_LIST = re.compile(r"\(.*,\s*+(\[[^\[\]]*+\]|[\w: ]++)\s*+\)[\s.*/+^-]*+", re.DOTALL)
_REMEDY = "leancut runs no code, so load the case in MATPOWER and write it anew with savecase"


def matrices(text: Text, used: Mapping[str, Collection[str]]) -> dict[str, Matrix]:
    """Those named in `used`, which has for each the columns that no code may change."""
    code, struct = _main_function(text)
    found: dict[str, Matrix] = {}
    depth = 0
    for statement in code:
        word = _first_word(statement)
        depth = max(0, depth + _BLOCK_STEPS.get(word, 0))
        for name, columns in used.items():
            variable = f"{struct}.{name}" if struct else name
            if name in found:
                if _may_change(statement, struct, name, columns):
                    cause = f"the code may change what is read of {variable}: {_REMEDY}"
                    raise text.error(statement.line, cause)
            elif "".join(statement.target.split()) == variable:
                if depth or (rows := matrix_rows(text, statement)) is None:
                    raise text.error(statement.line, f"{variable} is computed: {_REMEDY}")
                found[name] = rows
    for name in (name for name in used if name not in found):
        cause = f"a MATPOWER case writes out the matrix {name}, but this file does not"
        raise text.error(None, f"{cause}; if it computes one, {_REMEDY}")
    return found


def _main_function(text: Text) -> tuple[list[Statement], str]:
    """Its statements, and the struct that it fills. Version 1 has plain variables instead."""
    code = list(statements(text))
    if code and _first_word(code[0]) == "function":
        results = re.findall(r"\w+", code[0].target)[1:]
        body = list(takewhile(lambda statement: _first_word(statement) != "function", code[1:]))
        return body, results[0] if len(results) == 1 else ""
    structs = (re.fullmatch(r"(\w+)\.bus", statement.target) for statement in code)
    return code, next((found[1] for found in structs if found), "")


def _first_word(statement: Statement) -> str:
    found = re.match(r"\s*(\w+)", statement.target or statement.value)
    return found[1] if found else ""


def _may_change(statement: Statement, struct: str, name: str, columns: Collection[str]) -> bool:
    target, value = statement.target, statement.value.strip()
    is_script = not target and value.isidentifier() and value not in _HARMLESS_WORDS
    if is_script or _RUNS_CODE.search(value):
        return True
    # The matrix, or the struct with anything but another field behind it.
    variable = rf"{struct}\b(?:\s*\.\s*{name}\b|(?!\s*\.\s*\w))" if struct else rf"{name}\b"
    depth = 0  # within parentheses, it is only read
    for found in re.finditer(rf"[()]|(?<![\w.]){variable}", target):
        if found[0] in ("(", ")"):
            depth += 1 if found[0] == "(" else -1
        elif not depth:
            changed = _columns_in(target[found.end() :].strip(), COLUMNS[name])
            is_deletion = "".join(value.split()) == "[]"
            return is_deletion or changed is None or not changed.isdisjoint(columns)
    return False


def _columns_in(index: str, titles: tuple[str, ...]) -> set[str] | None:
    """Those that an index like `(:, [BR_R BR_X])` or `(2, 3:4)` selects, if that is plain."""
    if not (found := _COLUMN_LIST.fullmatch(index)):
        return None
    numbers = {title: number for number, title in enumerate(titles, 1)}
    selected: set[str] = set()
    for item in re.findall(r"[^\s,\[\]]+", found[1]):
        bounds = [int(end) if is_count(end) else numbers.get(end, 0) for end in item.split(":")]
        if len(bounds) > 2 or not all(bounds):
            return None
        selected.update(titles[bounds[0] - 1 : bounds[-1]])
    return selected
