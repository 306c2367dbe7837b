"""What the attributes of an object's edges say: their weights, labels and one-way marks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ..._errors import InputError
from ..labels import Labels
from ..listing import Listing
from ..two_way import marks_one_way
from .asked import Asked


def with_attributes(
    listing: Listing, asked: Asked, attribute: Callable[[str], list[Any]]
) -> Listing:
    """`attribute(name)` has the value of each row, or None."""
    if (name := asked.weight_attribute) is not None:
        listing = replace(listing, weights=attribute(name))
        for at in (at for at, value in enumerate(listing.weights) if value is None):
            u, v = listing.names.take(listing.edges[at])
            raise InputError(f"the edge {u!r}-{v!r} has no attribute {name!r}")
    if (name := asked.label_attribute) is not None:
        if (values := attribute(name)) and all(value is None for value in values):
            raise InputError(f"no edge has the attribute {name!r}")
        listing = replace(listing, labels=Labels.of("given", values))
    if (listing.two_way or asked.two_way) and listing.can_pair is None:
        can_pair = [not marks_one_way(value) for value in attribute("oneway")]
        listing = replace(listing, can_pair=np.array(can_pair, dtype=bool))
    return listing
