"""Reads the edges below a table's header: by a kernel, unless some row needs a closer look."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..._arrays import Indices, Weights
from ..._graph import Names
from ..._graph.labels import Labels
from ..._graph.names import number_integers
from ..text.encoding import is_undecoded, with_code_page
from ..text.fields import is_plain_integer, number_fields, parse_weight, weight_array
from ..text.rows import Syntax, Text, cell, shown
from ..text.scan import NO_NUMBER, Scan, as_weights, first_bad_weight, scan, scan_names
from .layout import Evidence, Layout

_THOUSANDS = re.compile(r"\+?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_FRACTION = re.compile(r"\+?[0-9]+([.,])[0-9]+(?:[eE][+-]?[0-9]+)?")
_ATTRIBUTE = re.compile(r"[{ ]'weight': (?:np\.\w+\()?([^,})]*)")
_BLANK_TO_PYTHON = re.compile("[\x0b\x0c\x1c-\x1f]")

_BYTE_OF = {
    with_code_page(bytes([byte]).decode(errors="surrogateescape")): bytes([byte])
    for byte in range(256)
}


class Body(NamedTuple):
    edges: Indices
    names: Names
    weights: Weights | None
    rows: Scan  # for the width of each, up to its last filled field, and its line


def read_body(text: Text, syntax: Syntax, layout: Layout, start: int) -> Body:
    numbered = all(is_plain_integer(cell(row, at)) for row in layout.sample for at in layout.ends)
    if numbered and (body := _scan_integers(text, syntax, layout, start)):
        return body
    bare = _without_repeated_header(text, layout, start)
    body = _scan_names(bare, syntax, layout, start) or _read_rows(text, syntax, layout, start)
    if not body.names.are_integers and not text.is_utf8:
        _refuse_mixed_encodings(text, body.names)
    return body


def read_cells(
    text: Text, syntax: Syntax, layout: Layout, start: int, count: int, column: int
) -> tuple[Indices, Names]:
    """The distinct cells of a further column, and which of them each of the `count` edges has."""
    rows, codes, listed = scan_names(
        _without_repeated_header(text, layout, start), syntax, start, [column, column], 2
    )
    if len(rows.values) == count and _is_sound(rows) and (fields := _fields(listed)) is not None:
        ranks, cells = number_fields(fields)
        return ranks[codes[::2]], cells
    header = layout.titles if layout.evidence is Evidence.TITLES else None
    return number_fields(
        [cell(r.fields, column) for r in text.rows(syntax, start) if r.fields != header]
    )


def row_numbers(text: Text, syntax: Syntax, layout: Layout, start: int, body: Body) -> Labels:
    """As pandas counts: a row of empty cells has a number, and so has a repeat of the header."""
    m, widths = len(body.edges), body.rows.line_widths
    if not syntax.delimiter or np.count_nonzero(widths[:-1] == 0) == 0:
        return Labels("row", rows=m)
    kinds = [rb'(?:[ "]*+' + re.escape(syntax.delimiter.encode()) + rb')++[ "]*+']
    kinds += [re.escape(layout.header)] * bool(layout.titles)
    is_row, lines = re.compile(b"|".join(kinds)).fullmatch, text.data[start:].split(b"\n")
    skipped = [at for at in np.flatnonzero(widths == 0).tolist() if is_row(lines[at])]
    before = np.searchsorted(skipped, np.flatnonzero(widths > 0))
    return Labels("row", np.arange(m) + before if skipped else None, rows=m + len(skipped))


def _scan_integers(text: Text, syntax: Syntax, layout: Layout, start: int) -> Body | None:
    rows = scan(text, syntax, start, layout.columns, _plain_columns(syntax), weighted=True)
    if not _is_sound(rows):
        return None
    return Body(*number_integers(rows.values[:, :2]), _weights(rows), rows.without_values())


def _scan_names(text: Text, syntax: Syntax, layout: Layout, start: int) -> Body | None:
    rows, ends, listed = scan_names(text, syntax, start, layout.columns, _plain_columns(syntax))
    if not _is_sound(rows) or (fields := _fields(listed)) is None:
        return None
    ranks, names = number_fields(fields)
    edges = ranks[ends].reshape(-1, 2)
    titles = [cell(layout.titles, column) for column in layout.ends]
    header = [ranks[fields.index(title)] for title in titles if title in fields]
    if len(header) == 2 and (edges == header).all(axis=1).any():
        return None  # perhaps the header again, spelled another way
    return Body(edges, names, _weights(rows), rows.without_values())


def _fields(listed: str) -> list[str] | None:
    """The names that the kernel lists, unless Python would read one of them otherwise."""
    if _BLANK_TO_PYTHON.search(listed):
        return None
    fields = listed.split("\n")[:-1]
    if '"' in listed:
        fields = [name[1:].replace('""', '"') if name[0] == '"' else name for name in fields]
    fields = list(map(str.strip, fields))
    if is_undecoded(listed):  # only now, as a guess must not turn a letter into padding
        fields = list(map(with_code_page, fields))
    return fields if all(fields) else None


def _refuse_mixed_encodings(text: Text, names: Names) -> None:
    """One stray byte gives a name of UTF-8 another spelling, and so would split its vertex."""
    for name in (name for name in names if isinstance(name, str) and not name.isascii()):
        raw = b"".join(_BYTE_OF.get(letter, b"?") for letter in name)
        mended = "".join(map(with_code_page, raw.decode(errors="surrogateescape")))
        if mended != name and "?" not in mended and mended in names:
            cause = f"{shown(name)} and {shown(mended)} may be one name in two encodings"
            raise text.error(None, f"{cause}: save the file in one, or give the encoding")


def _without_repeated_header(text: Text, layout: Layout, start: int) -> Text:
    """Joined files have one each. Its line stays, empty."""
    if not layout.titles or layout.evidence is not Evidence.TITLES:
        return text
    line = b"\n" + layout.header + b"\n"
    if line not in text.data:
        return text
    return replace(text, data=text.data[:start] + text.data[start:].replace(line, b"\n\n"))


def _is_sound(rows: Scan) -> bool:
    if len(rows.values) and rows.values.min() == NO_NUMBER:
        return False
    return rows.values.shape[1] == 2 or first_bad_weight(rows.values[:, 2]) is None


def _weights(rows: Scan) -> Weights | None:
    return None if rows.values.shape[1] == 2 else as_weights(rows.values[:, 2])


def _read_rows(text: Text, syntax: Syntax, layout: Layout, start: int) -> Body:
    """Slow, but it knows every spelling, and words the errors."""
    repeated_header = layout.titles if layout.evidence is Evidence.TITLES else None
    known: dict[str, str] = {}  # keeps one string for each name, not one for each mention
    ends, weights, doubtful = [], [], _doubtful_marks(syntax, layout)
    rows = scan(text, syntax, start, [0]).without_values()
    widths = np.minimum(rows.line_widths, 0)  # only the comments, so far
    for line, _, _, fields in text.rows(syntax, start):
        if fields == repeated_header:
            continue
        while not fields[-1]:
            fields.pop()
        for column in layout.ends:
            if (name := cell(fields, column)) not in known:
                if not name:
                    raise text.error(line, f"an edge needs two ends, but column {column} is empty")
                check_name(text, line, name)
            ends.append(known.setdefault(name, name))
        if layout.weight is not None:
            weights.append(_weight(text, doubtful, line, fields[layout.weight :]))
        widths[line - rows.first_line] = len(fields)
    indices, names = number_fields(ends)
    return Body(
        indices.reshape(-1, 2),
        names,
        None if layout.weight is None else weight_array(weights),
        replace(rows, line_widths=widths),
    )


def check_name(text: Text, line: int, name: str) -> None:
    if "\n" in name:
        raise text.error(line, f"the name {shown(name)} spans lines: is a quote missing?")


def _plain_columns(syntax: Syntax) -> int:
    """Spreadsheets split at semicolons in the countries that write a thousand as 1.000."""
    return 3 if syntax.delimiter == ";" else 2


def _doubtful_marks(syntax: Syntax, layout: Layout) -> set[str]:
    """Those that may group thousands, as no weight like 0,5 in the first rows shows otherwise."""
    marks = {",", "."} if syntax.delimiter == ";" else {","}
    fields = [] if layout.weight is None else [cell(row, layout.weight) for row in layout.sample]
    fractions = (_FRACTION.fullmatch(field) for field in fields if not _THOUSANDS.fullmatch(field))
    return marks - {found[1] for found in fractions if found}


def _weight(text: Text, doubtful: set[str], line: int, rest: list[str]) -> float:
    """From the first of the remaining fields, or from the attributes that NetworkX writes there."""
    field = cell(rest, 0)
    if field.startswith("{"):
        found = _ATTRIBUTE.search(" ".join(rest))
        field = found[1] if found else ""
    if (grouped := _THOUSANDS.fullmatch(field)) and grouped[1] in doubtful:
        raise text.error(
            line,
            f"the weight {shown(field)} may or may not be thousands: "
            "write only its digits, or add a 0 if it is a fraction",
        )
    is_fraction = _FRACTION.fullmatch(field)
    return parse_weight(text, line, field.replace(",", ".") if is_fraction else field)
