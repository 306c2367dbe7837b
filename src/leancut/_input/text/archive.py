"""Unpacks the files of a zip archive, within the limit on their size."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from leancut._base.errors import FileError

from .compression import check_ratio
from .source import Member, Source

_BLOCK = 1 << 20
_WORKBOOK_PARTS = ({"xl/workbook.xml"}, {"xl/workbook.bin"}, {"mimetype", "content.xml"})


class Archive:
    def __init__(self, source: Source) -> None:
        import zipfile

        self._source = source
        self._content = None if source.is_seekable else source.content()
        with self._errors(), zipfile.ZipFile(self._file()) as archive:
            entries = [entry for entry in archive.infolist() if entry.filename[-1:] not in "/\\"]
        self._entries = {entry.filename: entry for entry in entries}
        if len(self._entries) < len(entries):
            raise FileError(source.name, None, "the zip archive has two files of the same name")
        self.sizes = {name: entry.file_size for name, entry in self._entries.items()}
        self.is_workbook = any(parts <= self.sizes.keys() for parts in _WORKBOOK_PARTS)

    def member(self, name: str) -> Member:
        packed = min(self._entries[name].compress_size, self._source.packed_size)
        check_ratio(self._source.name, "zip", packed, self.sizes[name])
        others = {other: partial(self.member, other) for other in self.sizes}
        return Member(name, self.sizes[name], packed, self._blocks(name), others)

    def _blocks(self, name: str) -> Iterator[bytes]:
        """`zipfile` gives no more than the declared size, and checks the sum at the end."""
        import zipfile

        entry = self._entries[name]
        if entry.flag_bits & 1:
            raise FileError(self._source.name, None, f"{name!r} has a password: unpack it")
        # With the other methods, `zipfile` puts no bound on what one step unpacks.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            cause = f"{name!r} is packed by another method than deflate: unpack it"
            raise FileError(self._source.name, None, cause)
        with self._errors(), zipfile.ZipFile(self._file()) as archive, archive.open(entry) as file:
            while block := file.read(_BLOCK):
                yield block

    def _file(self) -> str | io.BytesIO:
        return self._source.name if self._content is None else io.BytesIO(self._content)

    @contextmanager
    def _errors(self) -> Iterator[None]:
        import zipfile
        import zlib

        damage = (EOFError, NotImplementedError, OSError, OverflowError, ValueError, zlib.error)
        try:
            yield
        except (zipfile.BadZipFile, *damage):
            cause = "the zip archive or workbook is damaged or cut off"
            raise FileError(self._source.name, None, cause) from None
