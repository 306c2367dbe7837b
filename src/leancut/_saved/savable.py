"""Saves to a path and loads from one."""

from __future__ import annotations

import os
import struct
from pathlib import Path
from typing import Any, BinaryIO, Self
from zipfile import BadZipFile, ZipFile

from .._arrays import Immutable
from .._errors import FileError
from .._files import path_text, whole_file
from .archive import HEADER, VERSION, Reader, Writer, require

_NAME_AT = 30  # where a zip has the name of its first member

# What zipfile, json and the constructors of names raise for bad data.
_DAMAGE = (BadZipFile, EOFError, struct.error, RuntimeError, ValueError, TypeError, ArithmeticError)

_TYPES: dict[str, type[Savable]] = {}  # by their names in the header


class Savable(Immutable):
    """A subclass that says how its parts are written and read is a type of the saved format."""

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "_read_parts" in vars(cls):
            _TYPES[cls.__name__] = cls

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it to a file that `leancut.load` reads back, whole or not at all.

        Parameters
        ----------
        path : str or path
            The file. The usual ending is ".leancut".

        Raises
        ------
        FileError
            If the file cannot be written.
        InputTypeError
            If a vertex's name is of a type that the format cannot hold.
        """
        out = Writer(next(kind for kind in type(self).__mro__ if kind in _TYPES.values()).__name__)
        out.part(self)
        with whole_file(path) as file:
            out.write(file)

    def _write_parts(self, out: Writer) -> None:
        raise NotImplementedError

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        """Checks all that queries and kernels rely on."""
        raise NotImplementedError


def load_saved(path: str | os.PathLike[str]) -> Any:
    """What the file holds. Its type must have been imported."""
    path = path_text(path)
    try:
        with Path(path).open("rb") as file:
            return _read(path, file)
    except FileError:
        raise
    except OSError as error:
        cause = f"cannot be read: {error.strerror or error}"
    except KeyError as error:
        cause = f"the saved file is damaged: a part is missing ({error.args[0]})"
    except _DAMAGE as error:
        cause = f"the saved file is damaged: {error}"
    raise FileError(path, None, cause)


def is_saved(path: str | os.PathLike[str]) -> bool:
    """Whether this is a regular file that starts like a saved one, damaged or not."""
    try:
        if not Path(path).is_file():  # looking into a pipe would use it up
            return False
        with Path(path).open("rb") as file:
            return _starts_right(file)
    except OSError:
        return False


def _starts_right(file: BinaryIO) -> bool:
    start = file.read(_NAME_AT + len(HEADER))
    return start.startswith(b"PK\3\4") and start[_NAME_AT:] == HEADER.encode()


def _read(path: str, file: BinaryIO) -> Any:
    if not _starts_right(file):
        cause = "this is not a saved result: write one with save(path), or with -o NAME.leancut"
        raise FileError(path, None, cause)
    with ZipFile(file) as archive:
        saved = Reader(archive, os.fstat(file.fileno()).st_size)
        if (version := saved.field("version", int)) > VERSION:
            cause = f"it has version {version} of the format, not {VERSION}: upgrade leancut"
            raise FileError(path, None, cause)
        require(version >= 1, f"the format has no version {version}")
        return saved.part(_TYPES[saved.choice("type", *_TYPES)])
