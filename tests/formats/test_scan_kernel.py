"""The kernel and the Python path must read the same fields and the same numbers."""

import random
from fractions import Fraction

import pytest

from leancut import FileError
from leancut._formats.scan import NO_NUMBER, scan
from leancut._formats.spelling import is_number, is_plain_integer
from leancut._formats.text import Syntax, Text


def test_numbers_are_exact():
    rng = random.Random(1)
    fields = ["".join(rng.choices("0001239.e+-", k=rng.randint(1, 8))) for _ in range(5000)]
    fields += [f"{2**63 + step}{tail}" for step in (-1, 0, 1) for tail in ("", ".0", "0e-1")]
    values = scan(Text("", "\n".join(fields).encode()), Syntax(""), 0, [0, 0], plain=1).values
    for field, (plain, loose) in zip(fields, values.tolist(), strict=True):
        value = Fraction(field) if is_number(field) else None
        whole = value is not None and value.denominator == 1 and abs(value) < 2**63
        assert loose == (value if whole else NO_NUMBER), field
        assert plain == (loose if is_plain_integer(field) else NO_NUMBER), field


@pytest.mark.parametrize("delimiter", ["", ",", "\t", "#", " "])
def test_fields_agree_with_python(delimiter):
    rng, syntax = random.Random(delimiter), Syntax("#", delimiter)
    for _ in range(2000):
        line = "".join(rng.choices('1122,,  \t"#x', k=rng.randint(0, 9)))
        text = Text("", line.encode())
        values = scan(text, syntax, 0, [0, 1, 2], plain=3).values.tolist()
        try:
            rows = [row.fields for row in text.rows(syntax)]
        except FileError:
            assert values == [[NO_NUMBER] * 3], line
            continue
        assert len(values) == len(rows), line
        for numbers, fields in zip(values, rows, strict=True):
            for number, field in zip(numbers, [*fields, "", ""], strict=False):
                assert number == NO_NUMBER or str(number) == field, line
