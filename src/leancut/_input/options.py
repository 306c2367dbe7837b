"""What the caller says about a file."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, compress
from typing import Any, TypeVar

from leancut._base.errors import FileError, InputError, InputTypeError
from leancut._base.messages import mention, phrase
from leancut._graph import Graph, Listing
from leancut._graph.adapters import Asked
from leancut._graph.adapters.column_choice import (
    Chosen,
    ColumnKey,
    Wanted,
    as_column,
    as_option,
    as_two_columns,
)
from leancut._graph.checks import checked_snap, optional_flag, whole_number
from leancut._graph.copies import checked_copies
from leancut._graph.edge_attributes import checked_names
from leancut._graph.graph import graph_of
from leancut._graph.listing import tidy
from leancut._graph.one_way import reads_arcs
from leancut._graph.selection import Selection, Where, checked_where, select_by_attributes

from .text.encoding import checked_encoding

AnyListing = TypeVar("AnyListing", bound=Listing)
Record = TypeVar("Record")

BY_COLUMN = ("weight", "copies", "two_way", "label", "where", "one_way", "edge_attributes")
"""The options of every format whose edges have columns or attributes."""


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
    two_way: bool | None = None
    label: bool | ColumnKey | None = None  # never False
    sheet: int | str | None = None
    copies: bool | ColumnKey | None = None  # never False
    where: Where | None = None
    attributes: tuple[str, ...] | None = None  # of the vertices; never empty
    one_way: bool | ColumnKey | None = None
    edge_attributes: tuple[str, ...] | None = None  # never empty
    snap: float | None = None
    layer: int | str | None = None
    is_one_of_several: bool = False  # of the files that make up a graph
    inherited: Chosen | None = None  # the columns of an earlier file that has the header

    @classmethod
    def checked(cls, **given: Any) -> Options:
        checks: dict[str, Callable[[Any], Any]] = {
            "weight": as_option,
            "label": as_option,
            "copies": _copies,
            "where": checked_where,
            "columns": as_two_columns,
            "index": lambda index: whole_number(index, mention("index"), 0),
            "sheet": partial(_name_or_number, "sheet"),
            "layer": partial(_name_or_number, "layer"),
            "snap": checked_snap,
            "delimiter": _delimiter,
            "encoding": checked_encoding,
            "attributes": _attribute_names,
            "one_way": _one_way,
            "edge_attributes": checked_names,
        }
        for name in given.keys() - checks.keys():
            checks[name] = partial(optional_flag, what=mention(name))
        options = cls(**{name: checks[name](v) for name, v in given.items() if v is not None})
        return replace(options, two_way=reads_arcs(options.one_way, options.two_way))

    def settle(self, listing: AnyListing) -> AnyListing:
        return listing.settled(self.multigraph, self.two_way, self.label, self.one_way)

    def graph(self, path: str, listing: Listing, notes: Iterable[str]) -> Graph:
        """The graph that a file states. What `Graph` refuses becomes an error of the file."""
        with errors_of(path):
            return graph_of(tidy(self.settle(listing)), notes)

    def select(
        self, path: str, records: Sequence[Record], attributes: Sequence[Mapping[str, Any]]
    ) -> tuple[Sequence[Record], Selection | None]:
        """The records that count, by the attributes of each."""
        with errors_of(path):
            selection = select_by_attributes(
                self.where,
                chain.from_iterable(attributes),
                lambda name: [own.get(name) for own in attributes],
            )
        kept = None if selection is None else selection.kept
        return records if kept is None else list(compress(records, kept)), selection

    def require(self, honoured: Collection[str], path: str, format: str) -> None:
        """Refuse the options that a format cannot honour. Every file has a graph of index 0."""
        for name in (
            "weight",
            "columns",
            "header",
            "delimiter",
            "index",
            "one_way",
            "two_way",
            "label",
            "sheet",
            "copies",
            "attributes",
            "edge_attributes",
            "where",
            "snap",
            "layer",
        ):
            value = getattr(self, name)
            asks_nothing = value is None or (name in ("index", "two_way", "where") and not value)
            if name == "one_way" and isinstance(value, bool):  # it names no column
                asks_nothing = not value or "two_way" in honoured
            if not asks_nothing and name not in honoured:
                if name == "attributes":
                    cause = f"no vertex attributes are read from the format {format}"
                elif name == "edge_attributes":
                    cause = f"the format {format} has no column or edge attribute {value[0]!r}"
                else:
                    cause = phrase(
                        "the option {} does not apply to the format {}", mention(name), format
                    )
                raise FileError(path, None, cause)

    def chosen(self, path: str, count: int) -> int:
        """The index of the graph to read, in a file that holds `count` of them."""
        if self.index is None and count > 1:
            cause = f"the file holds {count:,} graphs: " + phrase("pick one with {index}, from 0")
            raise FileError(path, None, cause)
        if (index := self.index or 0) >= count:
            cause = phrase("{index} is {}, but the file's last graph is {}", index, count - 1)
            raise FileError(path, None, cause)
        return index

    def graph_of_values(self, path: str, listing: Listing, notes: Iterable[str]) -> Graph:
        """For a format with one number an edge, which serves as its weight, its copies or both."""
        if self.copies is not None:
            with errors_of(path):
                copies = checked_copies(listing.weights, len(listing.edges), "edge")
            weights = None if self.weight is None else listing.weights
            listing = replace(listing, weights=weights, copies=copies)
        return self.graph(path, listing, notes)

    @property
    def asked(self) -> Asked:
        """The same, for a file that is read as an object is."""
        return Asked(
            multigraph=self.multigraph,
            weights=_title(self.weight),
            columns=self.columns,
            two_way=self.two_way,
            label=_title(self.label),
            copies=_title(self.copies),
            where=self.where,
            one_way=_title(self.one_way),
            edge_attributes=self.edge_attributes,
            snap=self.snap,
        )

    @property
    def wanted(self) -> Wanted:
        usual = self.columns, self.weight, self.label, self.copies, self.where
        return Wanted(*usual, self.one_way_attribute, self.edge_attributes or ())

    @property
    def one_way_attribute(self) -> ColumnKey | None:
        return None if isinstance(self.one_way, bool) else self.one_way

    @property
    def copies_attribute(self) -> ColumnKey | None:
        return "weight" if self.copies is True else self.copies

    @property
    def weight_attribute(self) -> ColumnKey | None:
        """The weight, for formats whose edges have named attributes."""
        return "weight" if self.weight is True else self.weight


@contextmanager
def errors_of(path: str) -> Iterator[None]:
    """What is refused within becomes an error of this file."""
    try:
        yield
    except FileError:
        raise
    except InputError as error:
        raise FileError(path, None, error.message) from None


def _title(column: bool | ColumnKey | None) -> bool | str | None:
    return column if isinstance(column, bool | None) else str(column)


def _name_or_number(option: str, given: object) -> int | str:
    return given if isinstance(given, str) else whole_number(given, mention(option), 0)


def _attribute_names(given: Any) -> tuple[str, ...] | None:
    names = tuple(given) if isinstance(given, Iterable) and not isinstance(given, str) else (given,)
    if not all(isinstance(name, str) for name in names):
        raise InputTypeError(f"attributes must be the names of vertex attributes, not {given!r}")
    return names or None


def _copies(given: object) -> bool | ColumnKey | None:
    if isinstance(given, Iterable) and not isinstance(given, str):
        raise InputTypeError(
            phrase("{copies} must be a column or an attribute here: Graph takes a sequence")
        )
    return as_option(given)


def _one_way(given: object) -> bool | ColumnKey:
    if isinstance(given, Iterable) and not isinstance(given, str):
        raise InputTypeError(
            phrase("{one_way} must be a column or an attribute here: Graph takes a mask")
        )
    return given if isinstance(given, bool) else as_column(given)


def _delimiter(given: object) -> str:
    if not isinstance(given, str):
        raise InputTypeError(phrase("{delimiter} must be a string, not {!r}", given))
    delimiter = given.replace("\\t", "\t")  # as a shell hands it over
    if (
        len(delimiter) != 1
        or not delimiter.isascii()
        or delimiter.isalnum()
        or delimiter in '"\r\n'
    ):
        raise InputError(
            phrase("{delimiter} must be one ASCII punctuation mark or a tab, not {!r}", given)
        )
    return delimiter
