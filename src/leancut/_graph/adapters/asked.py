"""What the caller says about an object."""

from __future__ import annotations

from typing import Any, NamedTuple

from .column_choice import Wanted


class Asked(NamedTuple):
    """The arguments of `Graph`. None stands for one that was not given."""

    n: int | None = None
    multigraph: bool | None = None
    weights: Any = None
    columns: Any = None
    two_way: bool | None = None
    label: Any = None
    copies: Any = None
    where: Any = None
    one_way: Any = None
    edge_attributes: tuple[str, ...] | None = None
    snap: float | None = None
    own_weights: bool = True
    """Whether the values of a dict from pairs are weights without being asked for."""
    vertex_data: bool = True
    """Whether captions and positions are wanted."""

    @property
    def weight_attribute(self) -> str | None:
        """Unless the weights are given as numbers."""
        return _attribute(self.weights)

    @property
    def copies_attribute(self) -> str | None:
        return _attribute(self.copies)

    @property
    def label_attribute(self) -> str | None:
        return self.label if isinstance(self.label, str) else None

    @property
    def one_way_attribute(self) -> str | None:
        return self.one_way if isinstance(self.one_way, str) else None

    @property
    def wanted(self) -> Wanted:
        """Of a table's columns."""
        weight = True if self.weights is True else self.weight_attribute
        copies = True if self.copies is True else self.copies_attribute
        usual = self.columns, weight, self.label_attribute, copies, self.where
        return Wanted(*usual, self.one_way_attribute, self.edge_attributes or ())

    @property
    def has_sequences(self) -> bool:
        """Whether some argument has a value for each row."""
        given = self.weights, self.label, self.copies, self.one_way
        return not all(isinstance(each, str | bool | None) for each in given)

    @property
    def reads_attributes(self) -> bool:
        """Whether edge attributes may count that the caller has not spelled out."""
        return self.where != {} or self.one_way is not False or bool(self.edge_attributes)

    @property
    def admits_arcs(self) -> bool:
        """Whether the caller has said what the arcs of a directed graph mean."""
        return bool(self.two_way) or (self.one_way is not None and self.one_way is not False)


def _attribute(given: Any) -> str | None:
    return "weight" if given is True else given if isinstance(given, str) else None
