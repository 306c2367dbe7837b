"""Loads a file as text. Compression, encodings and line ends go no further than this module."""

from __future__ import annotations

import codecs
import io
import os
import re
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from pathlib import Path

from .._errors import FileError
from .._progress import report
from .compression import compression_of, unpack
from .text import Text

_BLOCK = 1 << 20
_SECONDS_PER_REPORT = 0.05

# Without a byte-order mark, UTF-16 shows by the zero bytes of its first two characters.
_WIDE_ENCODINGS = {
    "utf-32": rb"\xff\xfe\0\0|\0\0\xfe\xff",
    "utf-16": rb"\xff\xfe|\xfe\xff",
    "utf-16-le": rb"[\t-~]\0[\t-~]\0",
    "utf-16-be": rb"\0[\t-~]\0[\t-~]",
}
_BINARY = {
    rb"PAR1.*PAR1\Z": "Parquet files cannot be read: save the table as CSV",
    rb"PK\x03\x04": "this is a zip archive or a workbook: unpack it, or save the sheet as CSV",
    rb"\x28\xb5\x2f\xfd": "zstd is not among the compressions gzip, bzip2 and xz: unpack it",
    rb".{257}ustar[\0 ]": "this is a tar archive: unpack it",
}


def load(path: str | os.PathLike[str]) -> Text:
    name = "standard input" if path == "-" else os.fsdecode(path)
    data = _gather(_read(name, from_stdin=path == "-"))
    if kind := compression_of(data):
        data = _gather((block, at, len(data)) for block, at in unpack(name, data, kind))
    data = _as_utf8(name, data)
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    text = Text(name, data.removesuffix(b"\x1a"))  # the end-of-file mark of DOS
    if b"\0" in data:
        raise text.error(text.line_at(data.index(b"\0")), "this is binary data, not text")
    if not text.data or text.data.isspace():
        raise text.error(None, "the file is empty")
    return text


def _read(name: str, from_stdin: bool) -> Iterator[tuple[bytes, int, int]]:
    try:
        with nullcontext(sys.stdin.buffer) if from_stdin else Path(name).open("rb") as file:
            done, total = 0, 0 if from_stdin else os.fstat(file.fileno()).st_size
            while block := file.read(_BLOCK):
                done += len(block)
                yield block, done, total
    except (OSError, ValueError) as error:  # ValueError: a path that the system cannot spell
        cause = getattr(error, "strerror", None) or str(error)
        raise FileError(name, None, cause[:1].lower() + cause[1:]) from None


def _gather(blocks: Iterable[tuple[bytes, int, int]]) -> bytes:
    """Join (block, done, total), and report progress on all but small files."""
    whole, due = io.BytesIO(), 0.0
    for block, done, total in blocks:
        whole.write(block)
        if whole.tell() >= _BLOCK and time.monotonic() >= due:
            report("reading", done, total)
            due = time.monotonic() + _SECONDS_PER_REPORT
    return whole.getvalue()


def _as_utf8(name: str, data: bytes) -> bytes:
    """Other 8-bit encodings pass unchanged: they do no harm outside of vertex names."""
    for magic, cause in _BINARY.items():
        if re.match(magic, data, re.DOTALL):
            raise FileError(name, None, cause)
    for encoding, start in _WIDE_ENCODINGS.items():
        if re.match(start, data):
            try:
                data = data.decode(encoding).encode()
            except UnicodeError:
                raise FileError(name, None, f"the {encoding} text is damaged or cut off") from None
            break
    # Files that were joined have byte-order marks inside.
    return data if data.isascii() else data.replace(codecs.BOM_UTF8, b"")
