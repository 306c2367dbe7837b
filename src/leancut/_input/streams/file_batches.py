"""Reads a file a batch at a time, where its format allows that."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, pairwise
from pathlib import Path

import numpy as np

from leancut._base.errors import FileError
from leancut._graph import Graph, with_notes

from ..batch import Batch, Origin
from ..detect import detect_format
from ..formats import csv, edgelist, gis, parquet, saved_graph, workbook
from ..formats.parquet_folders import parts_in
from ..formats.registry import FORMATS
from ..formats.zipped import open_source
from ..options import Options
from ..reader import read_text, within_memory
from ..tables.edge_table import EdgeTable, open_table, whole_table
from ..text import limits
from ..text.fields import is_count
from ..text.rows import Text
from ..text.source import Source, checked_text, is_geodatabase, name_of

Part = Callable[[], Iterable[Batch]]

HEAD_BYTES = 1 << 24  # a file of at most this size is judged as a whole
BLOCK_BYTES = 1 << 22
PART_BYTES = 1 << 27
PART_ROWS = 1 << 23

_NOT_NUMBERS = re.compile(rb"^(?![ \t]*%)[0-9 \t]*+[^\n]", re.MULTILINE)

DIALECTS = {"csv": csv.dialect, "edgelist": edgelist.dialect}


def read_batches(path: str, format: str | None, options: Options) -> Iterator[Batch]:
    with within_memory(path):
        source, options = open_source(path, options)
        for batch in _batches_of(source, format, options):
            if source.notes:
                notes = (*batch.notes, *source.notes)
                batch = replace(
                    batch, notes=notes, built=batch.built and with_notes(batch.built, notes)
                )
            yield batch


def _batches_of(source: Source, format: str | None, options: Options) -> Iterator[Batch]:
    if parquet.is_meant(source, format):
        yield from parquet.ParquetTable(source, options).batches()
        return
    if saved_graph.is_meant(source, format):
        yield _batch_of(saved_graph.read(source, options), options)
        return
    if workbook.is_meant(source, format):
        yield workbook.read(source, options, whole_table)
        return
    if found := gis.format_of(source, format):
        yield _batch_of(gis.read(source, found, options), options)
        return
    lines = _whole_rows(source.lines())
    head = checked_text(source.name, take(lines, HEAD_BYTES), 1)
    if (more := next(filter(None, lines), None)) and (opened := _open_head(head, format, options)):
        table, first = opened
        line, rows = head.line_at(len(head.data)), 0
        del head, opened
        for batch in chain([first], _later_batches(source.name, table, chain([more], lines), line)):
            rows += len(batch.edges) + (batch.selection.left_out if batch.selection else 0)
            yield batch
        if notes := table.check_end(rows):
            yield Batch.empty(notes=notes)
    else:
        yield _whole(source.whole_text(chain([head.data, more or b""], lines)), format, options)


def split_file(path: str, format: str | None, options: Options) -> list[Part]:
    """Parts that can be pickled, and read each on its own. Only large plain files have several."""
    source = Source(path, options.encoding)
    if source.is_seekable and not source.is_zip and parquet.is_meant(source, format):
        groups = parquet.ParquetTable(source, options)
        step = max(1, PART_ROWS // max([1, *groups.group_rows]))
        every = range(len(groups.group_rows))
        return [partial(groups.batches, every[at : at + step]) for at in every[::step] or [0]]
    is_container = source.is_zip or source.is_old_workbook or gis.format_of(source, format)
    if source.is_plain and not is_container and (starts := _line_starts(path))[2:]:
        head = checked_text(path, take(source.lines_between(0, starts[1]), HEAD_BYTES), 1)
        opened = None if _spans_lines(head) else _open_head(head, format, options)
        if opened and not opened[0].doubt:
            table, first = opened
            return [
                partial(_read_range, path, table, first.notes, *span) for span in pairwise(starts)
            ]
    return [partial(read_batches, path, format, options)]


def _whole(text: Text, format: str | None, options: Options) -> Batch:
    format = format or detect_format(text, options)
    if format not in DIALECTS:
        return _batch_of(read_text(text, format, options, FORMATS), options)
    options.require(FORMATS[format].options, text.path, format)
    return whole_table(text, DIALECTS[format](text, options), options)


def _batch_of(graph: Graph, options: Options) -> Batch:
    batch = Batch.of_graph(graph, Origin.FILE)
    return batch if options.copies is None else batch.with_copies_folded()


def _open_head(head: Text, given: str | None, options: Options) -> tuple[EdgeTable, Batch] | None:
    """None if the file is no table, or if only all of it can show what it is."""
    try:
        if (format := given or detect_format(head, options)) not in DIALECTS:
            return None
        options.require(FORMATS[format].options, head.path, format)
        table, batch = open_table(head, DIALECTS[format](head, options), options, is_whole=False)
    except FileError:
        if _may_count_lines(head):
            return None
        raise
    return None if table is None else (table, batch)


def _may_count_lines(head: Text) -> bool:
    """Whether the text could be the start of a longer file of numbers, such as METIS."""
    if _NOT_NUMBERS.search(head.data):
        return False
    first = next(head.rows(edgelist.SYNTAX), None)
    counts = [int(field) for field in first.fields[:2] if is_count(field)] if first else []
    return len(counts) == 2 and max(counts) >= head.data.count(b"\n") // 2


def _later_batches(
    name: str, table: EdgeTable, lines: Iterator[bytes], line: int
) -> Iterator[Batch]:
    while data := take(lines, BLOCK_BYTES):
        yield table.batch(checked_text(name, data, line))
        line += int(np.count_nonzero(np.frombuffer(data, np.uint8) == ord("\n")))  # beats `count`


def take(rows: Iterator[bytes], size: int) -> bytes:
    """At least this much, if there is as much."""
    blocks = []
    while size > 0 and (block := next(rows, None)) is not None:
        blocks.append(block)
        size -= len(block)
    return b"".join(blocks)


def _whole_rows(lines: Iterable[bytes]) -> Iterator[bytes]:
    """A cell in quotes may span lines, so a block ends after an even number of quotes.

    A stray quote can defeat this. The block before the cut then has an open quote, and is refused.
    """
    rest = b""
    for block in lines:
        data = rest + block
        cut, is_open = len(data), b'"' in data and data.count(b'"') % 2
        while is_open and len(data) <= limits.LONGEST_ROW:
            line = data.rfind(b"\n", 0, data.rfind(b'"', 0, cut)) + 1
            cut, is_open = line, data.count(b'"', line, cut) % 2 == 0
        yield data[:cut]
        rest = data[cut:]
    yield rest


def _spans_lines(head: Text) -> bool:
    return b'"' in head.data and any(line.count(b'"') % 2 for line in head.data.split(b"\n"))


def _line_starts(path: str) -> list[int]:
    """Offsets about `PART_BYTES` apart, from 0 to the file's size."""
    starts, size = [0], Path(path).stat().st_size
    with Path(path).open("rb") as file:
        while starts[-1] + PART_BYTES < size:
            file.seek(starts[-1] + PART_BYTES)
            if not file.readline(HEAD_BYTES).endswith(b"\n") or file.tell() == size:
                break
            starts.append(file.tell())
    return [*starts, size]


def _read_range(
    path: str, table: EdgeTable, notes: tuple[str, ...], start: int, stop: int
) -> Iterator[Batch]:
    lines = _whole_rows(Source(path).lines_between(start, stop))
    try:
        if not start:
            head = checked_text(path, take(lines, HEAD_BYTES), 1)
            yield replace(table.batch(head, table.layout.start), notes=notes)
        line = 1 if start else head.line_at(len(head.data))
        source = f" from byte {start} on" if start else ""
        yield from (batch.within(source) for batch in _later_batches(path, table, lines, line))
    except FileError as error:
        if error.line is None:
            raise
        before = sum(block.count(b"\n") for block in Source(path).lines_between(0, start))
        raise FileError(path, before + error.line, error.cause) from None


def files_of(path: str | os.PathLike[str]) -> list[str]:
    """The path, or the files of a folder that holds a Parquet data set."""
    if path == "-":
        return ["-"]
    if not os.path.isdir(name := name_of(path)):  # noqa: PTH112 (it answers for any spelling)
        return [name]
    return [name] if is_geodatabase(name) else parts_in(name)
