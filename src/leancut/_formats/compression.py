"""Unpacks gzip, bzip2 and xz.

The standard library's file objects take a damaged later stream of a bzip2 or xz file for the end
of the data, which would drop edges without a word. So this module drives the decompressors itself.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from .._errors import FileError

ENDINGS = (".gz", ".bz2", ".xz")

_MAGIC = re.compile(
    rb"(?P<gzip>\x1f\x8b)|(?P<bzip2>BZh[1-9](?:1AY&SY|\x17rE8P\x90))|(?P<xz>\xfd7zXZ\x00)"
)
_PADDING = re.compile(rb"\0*")
_PACKED_BLOCK = 1 << 16
_UNPACKED_BLOCK = 1 << 20


def compression_of(data: bytes) -> str | None:
    magic = _MAGIC.match(data)
    return magic.lastgroup if magic else None


def unpack(path: str, data: bytes, kind: str) -> Iterator[tuple[bytes, int]]:
    """Blocks of bounded size, each with the number of packed bytes used so far."""
    at = 0
    while not _PADDING.fullmatch(data, at):
        stream, damage = _decompressor(kind)
        pending = b""
        while not stream.eof:
            try:
                block = stream.decompress(pending, _UNPACKED_BLOCK)
            except damage:
                raise FileError(path, None, f"the {kind} data is damaged") from None
            pending = getattr(stream, "unconsumed_tail", b"")  # only zlib hands input back
            if block:
                yield block, at
            elif not pending and not stream.eof:
                if not (pending := data[at : at + _PACKED_BLOCK]):
                    raise FileError(path, None, f"the {kind} data ends early: the file is cut off")
                at += len(pending)
        at -= len(stream.unused_data)


def _decompressor(kind: str) -> tuple[Any, type[Exception]]:
    """A decompressor for one stream, and what it raises on damaged data."""
    if kind == "gzip":
        import zlib

        return zlib.decompressobj(wbits=16 + zlib.MAX_WBITS), zlib.error
    if kind == "bzip2":
        import bz2

        return bz2.BZ2Decompressor(), OSError
    import lzma

    return lzma.LZMADecompressor(), lzma.LZMAError
