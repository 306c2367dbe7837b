"""Brings text to UTF-8, as far as its encoding is known."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterable, Iterator

from ..._errors import FileError, InputError, InputTypeError

GUESSED = "text that is not UTF-8 read as Windows-1252: if names look wrong, give the encoding"

# Without a byte-order mark, UTF-16 shows by the zero bytes of its first two characters.
_MARKS = {
    "utf-32": rb"\xff\xfe\0\0|\0\0\xfe\xff",
    "utf-16": rb"\xff\xfe|\xfe\xff",
    "utf-16-le": rb"[\t-~]\0[\t-~]\0",
    "utf-16-be": rb"\0[\t-~]\0[\t-~]",
}
_UNDECODED = re.compile("[\udc80-\udcff]")
_WINDOWS = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))


def checked_encoding(given: object) -> str:
    if not isinstance(given, str):
        raise InputTypeError(f"encoding must be a string, not {given!r}")
    try:
        "a".encode(given).decode(given)
    except (LookupError, ValueError):
        raise InputError(f"there is no text encoding {given!r}: try one like cp1250") from None
    return given


def marked_encoding(start: bytes) -> str | None:
    return next((name for name, mark in _MARKS.items() if re.match(mark, start)), None)


def as_utf8(path: str, blocks: Iterable[bytes], encoding: str) -> Iterator[bytes]:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for block in blocks:
            yield decoder.decode(block).encode()
        yield decoder.decode(b"", final=True).encode()
    except UnicodeError:
        raise FileError(path, None, f"the {encoding} text is damaged or cut off") from None


def is_undecoded(text: str) -> bool:
    """Whether text that was decoded with `surrogateescape` held bytes that are not UTF-8."""
    return not text.isascii() and bool(_UNDECODED.search(text))


def with_code_page(field: str) -> str:
    """A field that is not UTF-8, read as Windows-1252.

    Each byte gets a character of its own, so whatever the true code page is, distinct names stay
    distinct. Deciding by the field gives a name one spelling, whatever else its line holds.
    """
    if not is_undecoded(field):
        return field
    return "".join(_WINDOWS[byte] for byte in field.encode(errors="surrogateescape"))
