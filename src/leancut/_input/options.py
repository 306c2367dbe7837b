"""What the caller says about a file."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from .._errors import FileError, InputError, InputTypeError
from .._graph.adapters.column_choice import ColumnKey, as_column, as_two_columns
from .._graph.checks import whole_number
from .text.encoding import checked_encoding


@dataclass(frozen=True)
class Options:
    """The keywords of `read_graph`. None stands for one that was not given."""

    multigraph: bool | None = None
    weight: bool | ColumnKey | None = None  # never False
    columns: tuple[ColumnKey, ColumnKey] | None = None
    index: int | None = None
    header: bool | None = None
    delimiter: str | None = None
    encoding: str | None = None

    @classmethod
    def checked(
        cls,
        multigraph: bool | None,
        weight: bool | ColumnKey | None,
        columns: Sequence[ColumnKey] | None,
        index: int | None,
        header: bool | None,
        delimiter: str | None,
        encoding: str | None,
    ) -> Options:
        for name, flag in (("multigraph", multigraph), ("header", header)):
            if flag not in (None, True, False):
                raise InputTypeError(f"{name} must be True, False or None, not {flag!r}")
        if weight is not None and not isinstance(weight, bool):
            weight = as_column(weight)
        return cls(
            multigraph,
            None if weight is False else weight,
            None if columns is None else as_two_columns(columns),
            None if index is None else whole_number(index, "index", 0),
            header,
            None if delimiter is None else _delimiter(delimiter),
            None if encoding is None else checked_encoding(encoding),
        )

    def require(self, honoured: Collection[str], path: str, format: str) -> None:
        """Refuse the options that a format cannot honour. Every file has a graph of index 0."""
        for name in ("weight", "columns", "header", "delimiter", "index"):
            given = self.index if name == "index" else getattr(self, name) is not None
            if given and name not in honoured:
                cause = f"the option {name} does not apply to the format {format}"
                raise FileError(path, None, cause)

    def chosen(self, path: str, count: int) -> int:
        """The index of the graph to read, in a file that holds `count` of them."""
        if self.index is None and count > 1:
            cause = f"the file holds {count:,} graphs: pick one with index, from 0"
            raise FileError(path, None, cause)
        if (index := self.index or 0) >= count:
            raise FileError(
                path, None, f"index is {index}, but the file's last graph is {count - 1}"
            )
        return index

    @property
    def weight_attribute(self) -> ColumnKey | None:
        """The weight, for formats whose edges have named attributes."""
        return "weight" if self.weight is True else self.weight

    @property
    def usual_weight(self) -> bool:
        """Whether the format's own weights are asked for, rather than some column."""
        return self.weight is True or self.weight == "weight"


def _delimiter(given: object) -> str:
    if not isinstance(given, str):
        raise InputTypeError(f"delimiter must be a string, not {given!r}")
    delimiter = given.replace("\\t", "\t")  # as a shell hands it over
    if (
        len(delimiter) != 1
        or not delimiter.isascii()
        or delimiter.isalnum()
        or delimiter in '"\r\n'
    ):
        raise InputError(f"delimiter must be one ASCII punctuation mark or a tab, not {given!r}")
    return delimiter
