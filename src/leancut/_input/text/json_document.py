"""Parses JSON so that an object knows its line, and a number its spelling."""

from __future__ import annotations

import json
import re
from typing import Any

import numpy as np

from leancut._base.errors import FileError

from . import limits
from .rows import Text, shown

_STRING = re.compile(rb'"(?:[^"\\\n]++|\\.)*+"?')
_NO_BRACKETS = bytes(set(range(256)) - set(b"{}[]\n"))


class Number(str):
    """As it is written, so that no digit is lost."""

    __slots__ = ()


class Object(dict[str, Any]):
    __slots__ = ("line",)
    line: int


def parse_json(text: Text) -> Any:
    lines = iter(_lines_of_objects(text))

    def as_object(pairs: list[tuple[str, Any]]) -> Object:
        found = Object(pairs)
        found.line = next(lines, 1)
        if len(found) < len(pairs) and (keys := [k for k, value in pairs if found[k] != value]):
            raise text.error(found.line, f"the object has more than one {shown(keys[0])}")
        return found

    as_written = dict.fromkeys(("parse_int", "parse_float", "parse_constant"), Number)
    return load_json(text, object_pairs_hook=as_object, **as_written)


def load_json(text: Text, **hooks: Any) -> Any:
    """With the plain types of Python, unless the hooks of `json.loads` make others."""
    try:
        return json.loads(text.data.decode(), **hooks)
    except json.JSONDecodeError as error:
        cause = f"this is not valid JSON ({error.msg.removesuffix(' at').lower()})"
        if error.pos >= len(error.doc.rstrip()):
            cause = "the JSON ends early: is the file cut off?"
        raise text.error(error.lineno, cause) from None
    except FileError:
        raise
    except (RecursionError, ValueError):
        raise text.error(None, "the JSON nests too deep, or has too long a number") from None


def spelled(value: Any) -> str:
    """A value as a field of text. A list is spelled as the tuple that NetworkX made it from."""
    if isinstance(value, str):  # an escape can stand for half a character
        return value.encode(errors="backslashreplace").decode()
    if isinstance(value, list):
        items = [repr(item) if type(item) is str else spelled(item) for item in value]
        return f"({', '.join(items)}{',' * (len(items) == 1)})"
    return json.dumps(value)


def _lines_of_objects(text: Text) -> list[int]:
    """Where each object starts, in the order in which they end. Refuses deep nesting."""
    marks = np.frombuffer(_STRING.sub(b"", text.data).translate(None, _NO_BRACKETS), np.uint8)
    lines = np.cumsum(marks == ord("\n")) + 1
    closes = np.isin(marks, list(b"}]"))
    levels = np.cumsum(np.isin(marks, list(b"{["))) - np.cumsum(closes) + closes
    if levels.max(initial=0) > limits.DEEPEST_JSON:
        cause = f"the JSON nests deeper than the limit of {limits.DEEPEST_JSON:,}"
        raise text.error(int(lines[levels.argmax()]), cause)
    # Within a level, opening and closing braces take turns.
    braces = np.flatnonzero(np.isin(marks, list(b"{}")))
    braces = braces[levels[braces].argsort(kind="stable")]
    starts, ends = braces[:-1:2], braces[1::2]
    return list(lines[starts[ends.argsort()]].tolist())
