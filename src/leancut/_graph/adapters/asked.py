"""What the caller says about an object."""

from __future__ import annotations

from typing import Any, NamedTuple


class Asked(NamedTuple):
    """The arguments of `Graph`. None stands for one that was not given."""

    n: int | None = None
    multigraph: bool | None = None
    weights: Any = None
    columns: Any = None
    two_way: bool | None = None
    label: Any = None

    @property
    def weight_attribute(self) -> str | None:
        """Unless the weights are given as numbers."""
        return (
            "weight"
            if self.weights is True
            else self.weights
            if isinstance(self.weights, str)
            else None
        )

    @property
    def label_attribute(self) -> str | None:
        return self.label if isinstance(self.label, str) else None
