"""Spells the arguments in the library's messages as flags: `header=False` is `--no-header`."""

from __future__ import annotations

import shlex

from leancut._base.messages import Argument, spelled

_IRREGULAR = (
    (Argument("copies", True), "--copies weight"),
    (Argument("label", True), "--own-labels"),
    (Argument("one_way", True), "--directed"),
    (Argument("remove", "vertices"), "--vertices"),
    (Argument("weight", True), "--weight weight"),
    (Argument("where", {}), "--where all"),
)


def with_flags(message: str) -> str:
    return spelled(message, as_flag)


def as_flag(argument: Argument) -> str:
    for known, flag in _IRREGULAR:
        if argument == known and type(argument.value) is type(known.value):  # True == 1
            return flag
    name, value = argument.name.replace("_", "-"), argument.value
    if value is False:
        return f"--no-{name}"
    flag = f"-{name}" if len(name) == 1 else f"--{name}"
    if value is None or value is True:
        return flag
    return shlex.join([flag, *map(str, value if isinstance(value, tuple) else [value])])
