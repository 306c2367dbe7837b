"""What a single field stands for: a count, a weight or a name."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..._arrays import MAX_TOTAL_WEIGHT, Indices
from ..._errors import FileError
from ..._graph import Names
from ..._graph.names import number_names
from .rows import Text, shown

# The bounds on digits keep the conversions cheap, whatever the file holds.
_COUNT = re.compile(r"[0-9]{1,100}")
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_LONGEST_WEIGHT = 400
_DECIMAL = re.compile(r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]{1,3})?")


def is_count(field: str) -> bool:
    return bool(_COUNT.fullmatch(field))


def is_plain_integer(field: str) -> bool:
    """Whether an integer prints as exactly this field, so that it can stand in for it."""
    return bool(_PLAIN_INTEGER.fullmatch(field))


def is_number(field: str) -> bool:
    return bool(_DECIMAL.fullmatch(field))


def parse_weight(text: Text, line: int, field: str) -> int:
    """The exact value of a weight spelled like 12, 12.0 or 1.2e1."""
    if is_count(field) and int(field) <= MAX_TOTAL_WEIGHT:
        return int(field)
    from decimal import Decimal

    if (
        len(field) <= _LONGEST_WEIGHT
        and is_number(field)
        and 0 <= (value := Decimal(field)) <= MAX_TOTAL_WEIGHT
    ):
        numerator, denominator = value.as_integer_ratio()
        if denominator == 1:
            return numerator
    raise weight_error(text, line, field)


def weight_error(text: Text, line: int, field: str) -> FileError:
    if not field:
        return text.error(line, "the edge has no weight")
    return text.error(
        line, f"the weight {shown(field)} is not a non-negative whole number below 2^61"
    )


def number_fields(fields: Sequence[str]) -> tuple[Indices, Names]:
    """Number vertices by their names: integers if all are plain ones, else the text as typed."""
    indices, texts = number_names(fields)
    if not all(map(is_plain_integer, texts)):
        return indices, texts
    rank, names = number_names([int(name) for name in texts])
    return rank[indices], names
