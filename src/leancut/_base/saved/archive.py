"""The container: a zip of a JSON header, JSON lists and little-endian arrays, not compressed."""

from __future__ import annotations

import json
import reprlib
from collections.abc import Iterable
from typing import Any, BinaryIO, Protocol, Self, TypeVar
from zipfile import ZIP_STORED, ZipFile, ZipInfo

import numpy as np
from numpy.typing import NDArray

from ..arrays import Indices, Lists, Weights, distinct
from ..errors import InputError
from .tagged_values import decode, encode

HEADER = "leancut.json"
VERSION = 5  # the newest. A file states the oldest that has all it needs.
_MAX_HEADER = 2**16
_INTEGERS = ("<u1", "<i1", "<u2", "<i2", "<i4", "<i8")


def require(holds: object, fault: str) -> None:
    if not holds:
        raise InputError(fault)


class HasParts(Protocol):
    def _write_parts(self, out: Writer) -> None: ...
    @classmethod
    def _read_parts(cls, saved: Reader) -> Self: ...


_Part = TypeVar("_Part", bound=HasParts)


class Writer:
    """Collects the parts, so that any refusal comes before the file is touched."""

    def __init__(self, kind: str) -> None:
        self._version = 1
        self._types: dict[str, str] = {}
        self._header: dict[str, object] = {"type": kind, "arrays": self._types}
        self._members: dict[str, bytes] = {}

    def needs_version(self, version: int) -> None:
        self._version = max(self._version, version)

    def part(self, thing: HasParts) -> None:
        thing._write_parts(self)

    def fields(self, **values: object) -> None:
        self._header.update({key: encode(value) for key, value in values.items()})
        if isinstance(values.get("k"), float):
            self.needs_version(2)

    def values(self, **lists: Iterable[object] | None) -> None:
        for key, values in lists.items():
            if values is not None:
                self._members[f"{key}.json"] = _json(list(map(encode, values)))

    def arrays(self, **arrays: NDArray[Any] | None) -> None:
        for key, array in arrays.items():
            if array is not None:
                self._types[key] = "<f8" if array.dtype.kind == "f" else _narrowest(array)
                self._members[key] = array.astype(self._types[key], copy=False).tobytes()
                if array.dtype.kind == "f" and key != "positions":
                    self.needs_version(2)

    def write(self, file: BinaryIO) -> None:
        with ZipFile(file, "w") as archive:
            for name, data in {HEADER: self._checked_header(), **self._members}.items():
                member = ZipInfo(name)  # dated 1980, so that equal results give equal bytes
                member.create_system, member.external_attr = 3, 0o644 << 16
                archive.writestr(member, data)

    def _checked_header(self) -> bytes:
        data = _json({"version": self._version, **self._header})
        require(len(data) <= _MAX_HEADER, "k is too large to be saved")
        return data


def _json(value: object) -> bytes:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode()


def _narrowest(array: NDArray[Any]) -> str:
    low, high = int(array.min(initial=0)), int(array.max(initial=0))
    return next(t for t in _INTEGERS if np.iinfo(t).min <= low and high <= np.iinfo(t).max)


class Reader:
    """Hands out the parts, each checked for its type and range."""

    def __init__(self, archive: ZipFile, size: int) -> None:
        self._archive = archive
        members = archive.infolist()
        require(
            all(m.compress_type == ZIP_STORED and m.compress_size == m.file_size for m in members),
            "a part is compressed",
        )
        require(sum(m.file_size for m in members) <= size, "its parts are larger than the file")
        require(archive.getinfo(HEADER).file_size <= _MAX_HEADER, "its header is too long")
        self._header = json.loads(archive.read(HEADER))
        require(isinstance(self._header, dict), "its header is no JSON object")

    def part(self, kind: type[_Part]) -> _Part:
        return kind._read_parts(self)

    def field(self, key: str, *kinds: type) -> Any:
        value = decode(self._header[key])
        require(type(value) in kinds, f"{key} has the wrong type")
        return value

    def choice(self, key: str, *choices: str) -> Any:
        value = self.field(key, str)
        require(value in choices, f"{key} cannot be {reprlib.repr(value)}")
        return value

    def has(self, key: str) -> bool:
        return key in self._header["arrays"]

    def has_field(self, key: str) -> bool:
        return key in self._header

    def values(self, key: str) -> tuple[Any, ...]:
        values = json.loads(self._archive.read(f"{key}.json"))
        require(isinstance(values, list), f"{key} is no list")
        return tuple(map(decode, values))

    def texts(self, key: str) -> tuple[str, ...]:
        texts = self.values(key)
        require(all(type(text) is str for text in texts), f"{key} must be text")
        return texts

    def floats(self, key: str, count: int) -> NDArray[np.float64]:
        return self._array(key, ("<f8",), count).astype(np.float64)

    def integers(self, key: str, low: int, stop: int, count: int | None = None) -> Weights:
        return self._within(key, low, stop, count).astype(np.int64)

    def numbers(self, key: str, low: int, stop: int, count: int) -> Weights:
        """Integers within the range, or any floats."""
        if self._header["arrays"][key] == "<f8":
            return self.floats(key, count)
        return self.integers(key, low, stop, count)

    def indices(self, key: str, stop: int, count: int | None = None, low: int = 0) -> Indices:
        return self._within(key, low, stop, count).astype(np.int32)

    def distinct(self, key: str, stop: int, count: int | None = None) -> Indices:
        indices = self.indices(key, stop, count)
        require(len(distinct(indices)) == len(indices), f"{key} holds a repeat")
        return indices

    def subset(self, key: str, stop: int) -> Indices | None:
        return self.distinct(key, stop) if self.has(key) else None

    def lists(self, key: str, items: Indices, count: int | None = None) -> Lists:
        """The items, cut into lists by the offsets under `key`."""
        total = len(items)
        begin = self.integers(key, 0, total + 1, None if count is None else count + 1)
        spans = len(begin) and begin[0] == 0 and begin[-1] == total
        require(spans and (np.diff(begin) >= 0).all(), f"{key} does not rise from 0 to {total}")
        return Lists(begin, items)

    def sets(self, begin_key: str, key: str, stop: int) -> Lists:
        """Lists of indices, each of them rising."""
        sets = self.lists(begin_key, self.indices(key, stop))
        falls = np.flatnonzero(np.diff(sets.items) <= 0) + 1
        at_starts = sets.begin[sets.begin.searchsorted(falls)] == falls
        require(at_starts.all(), f"a list in {key} does not rise")
        return sets

    def parents(self) -> Indices:
        """Of a tree whose edge i joins node i + 1 to an earlier one."""
        parent = self.indices("parent", 2**31)
        require((parent <= np.arange(len(parent))).all(), "a node comes before its parent")
        return parent

    def k(self, *other_kinds: type) -> Any:
        k = self.field("k", int, *other_kinds)
        require(k is None or k > 0, "k is less than 1")
        return k

    def _within(self, key: str, low: int, stop: int, count: int | None) -> NDArray[Any]:
        array = self._array(key, _INTEGERS, count)
        fits = not len(array) or (low <= int(array.min()) and int(array.max()) < stop)
        require(fits, f"{key} holds a number out of range")
        return array

    def _array(self, key: str, types: tuple[str, ...], count: int | None) -> NDArray[Any]:
        require((dtype := self._header["arrays"][key]) in types, f"{key} has the wrong type")
        array: NDArray[Any] = np.frombuffer(self._archive.read(key), dtype)
        require(count in (None, len(array)), f"{key} has {len(array):,} entries, not {count}")
        return array
