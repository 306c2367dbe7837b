"""Opens a file, as one text or in blocks. Compression and line ends go no further than this."""

from __future__ import annotations

import codecs
import io
import os
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import nullcontext
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from leancut import _core
from leancut._base.errors import FileError, InputTypeError
from leancut._base.messages import phrase
from leancut._base.progress import report

from . import limits
from .compression import check_ratio, compression_of, unpack
from .encoding import as_utf8, encoding_of, is_wide
from .rows import Text

_STDIN = "standard input"
_GUESSED = phrase(
    "text that is not UTF-8 read as Windows-1252: if names look wrong, pass {encoding}"
)
_FIRST_BLOCK = 1 << 16
_BLOCK = 1 << 20
_SECONDS_PER_REPORT = 0.05

_PARQUET = re.compile(rb"PAR1(?:\x15|.*\0)", re.DOTALL)  # PAR1 is also the name of a gene
_SAVED = re.compile(rb"PK\x03\x04.{26}leancut\.json", re.DOTALL)
_ZIP = re.compile(rb"PK\x03\x04|PK\x05\x06")
_OLD_WORKBOOK = re.compile(rb"\xd0\xcf\x11\xe0")
_BINARY = {
    _PARQUET.pattern: "this is a Parquet file, which can only be read as a graph",
    _SAVED.pattern: "of saved files, only a graph in a regular file is an input",
    _ZIP.pattern: "text is needed here, but this is a workbook or a zip archive",
    _OLD_WORKBOOK.pattern: "text is needed here, but this is a workbook",
    rb"SQLite format 3\0": "of SQLite's databases, such as SpatiaLite's, only GeoPackage is read",
    rb"\x80[\x02-\x05].*pandapower": "pandapower's pickles are not read: write it with to_json",
    rb"\0\0\0.\n\tOSMHeader": "OpenStreetMap's PBF is not read: export a layer of lines",
    rb".{0,2}<EPANET2>": "EPANET's projects are not read: export the network as an .inp file",
    rb"\x03.{11}\0{16}": "this is a dBASE table: of a shapefile, give the .shp file",
    rb"AC10\d\d\0": "AutoCAD's DWG is not read: export a layer of lines",
    rb"\x28\xb5\x2f\xfd": "zstd is not among the compressions gzip, bzip2 and xz: unpack it",
    rb".{257}ustar[\0 ]": "this is a tar archive: unpack it",
}


class Member(NamedTuple):
    """A file in an archive."""

    name: str
    size: int
    packed_size: int
    blocks: Iterator[bytes]
    others: Mapping[str, Callable[[], Member]]  # by name


class Source:
    """A file, a member of it or standard input, unpacked. It is read once, from front to back."""

    def __init__(
        self,
        path: str | os.PathLike[str],
        encoding: str | None = None,
        member: Member | None = None,
    ) -> None:
        self.name = f"{name_of(path)}/{member.name}" if member else name_of(path)
        self.notes: tuple[str, ...] = (
            (f"unpacked {member.name!r} from a zip archive",) if member else ()
        )
        self.encoding = encoding  # as the caller says
        self._member, self._bytes_read = member, 0
        self._content: bytes | None = None
        if is_geodatabase(self.name):
            cause = "Esri's file geodatabases are not read: save the lines as a GeoPackage"
            raise FileError(self.name, None, cause)
        raw = member.blocks if member else _read(None if path == "-" else self.name)
        start, blocks = _peek(map(self._count, raw))
        if kind := compression_of(start):
            start, blocks = _peek(self._within_ratio(unpack(self.name, blocks, kind), kind))
        is_named = not member and path != "-"
        self._size = Path(self.name).stat().st_size if is_named else member.size if member else 0
        self.start, self._blocks = start, self._with_progress(blocks)
        # A byte-order mark counts for more than the caller's word.
        self._encoding = None if start.startswith(codecs.BOM_UTF8) else encoding
        if is_wide(start) and (encoding is None or not start[:2].isascii()):
            self._encoding = encoding_of(start[: min(len(start), 64) // 2 * 2])
        self._found: str | None = None  # the encoding of the first lines that are not ASCII
        self.is_parquet = bool(_PARQUET.match(start))
        self.is_zip = bool(_ZIP.match(start))
        self.is_saved = bool(_SAVED.match(start))
        self.is_old_workbook = bool(_OLD_WORKBOOK.match(start))
        self.is_seekable = not kind and is_named and Path(self.name).is_file()

    @property
    def packed_size(self) -> int:
        """The room that it takes on disk. For a pipe, what has been read so far."""
        return self._member.packed_size if self._member else self._size or self._bytes_read

    @property
    def is_plain(self) -> bool:
        """Whether the file can be cut behind any line feed, and read from there."""
        return self.is_seekable and self._encoding is None

    def content(self) -> bytes:
        if self._content is None:
            self._content = _gather(self.name, self._blocks)
        return self._content

    def companion(self, ending: str) -> bytes | None:
        """The content of the file beside it that has this ending instead, in any letter case."""
        own = Path(self._member.name if self._member else os.path.realpath(self.name))
        spellings = [own.with_suffix(each) for each in (ending, ending.upper(), ending.title())]
        if self._member:
            others = self._member.others
            found = [others[name]().blocks for p in spellings if (name := p.as_posix()) in others]
        else:
            found = [_read(str(path)) for path in spellings if path.is_file()]
        return _gather(self.name, found[0]) if found else None

    def text(self) -> Text:
        fits = 0 < self._size <= min(limits.LONGEST_LINE, limits.largest_text())
        if self.is_plain and fits and b"\r" not in self.start:  # one read spares two copies
            self._refuse_binary()
            self._bytes_read = self._size
            blocks = self._with_progress(_read(self.name, least=self._size))
            return self.whole_text(self._decoded(_whole_lines(self.name, blocks)))
        return self.whole_text(self.lines())

    def whole_text(self, lines: Iterable[bytes]) -> Text:
        """From all that `lines` has given."""
        data = _gather(self.name, lines)
        text = replace(checked_text(self.name, data, 1), encoding=self._found or "utf_8")
        if not data or data.isspace():
            raise text.error(None, "the file is empty")
        return text

    def lines(self) -> Iterator[bytes]:
        """The text in blocks of whole lines."""
        self._refuse_binary()
        if self._encoding is None:
            return self._decoded(_whole_lines(self.name, self._blocks))
        return _whole_lines(self.name, as_utf8(self.name, self._blocks, self._encoding))

    def lines_between(self, start: int, stop: int) -> Iterator[bytes]:
        """Like `lines`, for the bytes of a plain file between two offsets."""
        return self._decoded(_whole_lines(self.name, _read(self.name, start, stop)))

    def _decoded(self, lines: Iterable[bytes]) -> Iterator[bytes]:
        for block in lines:
            if block.isascii():
                yield block
                continue
            if self._found is None:
                self._found = encoding_of(block) or "utf_8"
                if self._found != "utf_8":
                    self.notes += (_GUESSED,)
            yield b"".join(as_utf8(self.name, [block], self._found))

    def _refuse_binary(self) -> None:
        for magic, cause in _BINARY.items():
            if re.match(magic, self.start, re.DOTALL):
                raise FileError(self.name, None, cause)

    def _count(self, block: bytes) -> bytes:
        self._bytes_read += len(block)
        return block

    def _within_ratio(self, blocks: Iterable[bytes], kind: str) -> Iterator[bytes]:
        """What is packed twice gets the limit only once."""
        given = 0
        for block in blocks:
            if self._member:
                check_ratio(self.name, kind, self.packed_size, given := given + len(block))
            yield block

    def _with_progress(self, blocks: Iterable[bytes]) -> Iterator[bytes]:
        given, due = 0, 0.0
        for block in blocks:
            if (given := given + len(block)) >= _BLOCK and time.monotonic() >= due:
                report("reading", self._bytes_read, self._size)
                due = time.monotonic() + _SECONDS_PER_REPORT
            yield block


def is_geodatabase(name: str) -> bool:
    return Path(name).suffix.lower() == ".gdb" and os.path.isdir(name)  # noqa: PTH112 (any spelling)


def name_of(path: str | os.PathLike[str]) -> str:
    if not isinstance(path, str | os.PathLike):
        raise InputTypeError(f"path must be a string or a path, not {type(path).__name__}")
    return _STDIN if path == "-" else os.fsdecode(path)


def load_text(path: str | os.PathLike[str], encoding: str | None = None) -> Text:
    return Source(path, encoding).text()


def checked_text(name: str, data: bytes, first_line: int) -> Text:
    text = Text(name, data, first_line)
    if b"\0" in data:
        raise text.error(
            text.line_at(data.index(b"\0")),
            phrase(
                "this is binary data, not text; if it is UTF-16 without a mark, pass {encoding}"
            ),
        )
    return text


def _read(
    path: str | None, at: int = 0, stop: int = sys.maxsize, least: int = 0
) -> Iterator[bytes]:
    """None is standard input. The first blocks are small: a packed file is judged by its ratio."""
    if path is None and sys.stdin is None:
        raise FileError(_STDIN, None, "it is closed")
    try:
        with nullcontext(sys.stdin.buffer) if path is None else Path(path).open("rb") as file:
            if at:
                file.seek(at)
            while block := file.read(
                max(least - at, min(_BLOCK, max(_FIRST_BLOCK, at // 8), stop - at))
            ):
                at += len(block)
                yield block
    except (OSError, ValueError) as error:  # ValueError: a path that the system cannot spell
        cause = getattr(error, "strerror", None) or str(error)
        raise FileError(
            _STDIN if path is None else path, None, cause[:1].lower() + cause[1:]
        ) from None


def _peek(blocks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Enough of the start to tell what it is, and all the blocks again."""
    start = b""
    while len(start) < 512 and (block := next(blocks, None)) is not None:
        start += block
    return start, chain([start], blocks)


def _gather(name: str, blocks: Iterable[bytes]) -> bytes:
    blocks, largest = filter(None, blocks), limits.largest_text()
    whole = io.BytesIO(next(blocks, b""))  # a lone block is not copied
    whole.seek(0, io.SEEK_END)
    while whole.tell() <= largest:
        if (block := next(blocks, None)) is None:
            return whole.getvalue()
        whole.write(block)
    raise FileError(
        name,
        None,
        f"the content is larger than {limits.mebibytes(largest)}, a quarter of this "
        + phrase("machine's memory: only an edge list can be streamed, and that needs {k}"),
    )


def _whole_lines(name: str, blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Cuts the blocks anew, behind line ends. The last line may lack its end."""
    rest, after_return = bytearray(), False
    for block in filter(None, blocks):
        if after_return:
            block = block.removeprefix(b"\n")
        after_return = block.endswith(b"\r")
        if b"\r" in block:
            block = _core.with_line_feeds(block)
        if cut := block.rfind(b"\n") + 1:
            is_whole = not rest and cut == len(block)
            yield _without_marks(block if is_whole else b"".join((rest, memoryview(block)[:cut])))
            rest.clear()
        rest += block[cut:]
        if len(rest) > limits.LONGEST_LINE:
            longest = limits.mebibytes(limits.LONGEST_LINE)
            raise FileError(name, None, f"a line is longer than the limit of {longest}")
    yield _without_marks(bytes(rest)).removesuffix(b"\x1a")  # the end-of-file mark of DOS


def _without_marks(data: bytes) -> bytes:
    """Files that were joined have byte-order marks inside."""
    return data if data.isascii() else data.replace(codecs.BOM_UTF8, b"")
