"""Edges that a caller hands over in chunks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

import numpy as np

from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import phrase
from leancut._graph import Graph
from leancut._graph.adapters import Asked, list_edges
from leancut._graph.adapters.frames import is_frame, list_frame
from leancut._graph.listing import with_checked_weights

from ..batch import Batch, Origin
from ..options import Options


def recognise(source: Any) -> tuple[bool, Any]:
    """Whether a source holds chunks rather than pairs, and the source with nothing used up.

    A list of two tuples can be either. The first other item decides, and without one it is a pair.
    """
    if not isinstance(source, Iterator | list | tuple):
        return False, source
    items, seen = iter(source), []
    for item in items:
        seen.append(item)
        if not _is_two_tuples(item):
            break
    whole = chain(seen, items) if isinstance(source, Iterator) else source
    return bool(seen) and _is_chunk(seen[-1]), whole


def batches_of(chunks: Iterable[Any], options: Options) -> Iterator[Batch]:
    for i, chunk in enumerate(chunks):
        try:
            batch = batch_of(chunk, options)
        except (InputError, InputTypeError) as error:
            kind = InputError if isinstance(error, InputError) else InputTypeError
            raise kind(f"chunk {i}: " + error.message) from None
        yield batch.within(f"chunk {i}")


def batch_of(chunk: Any, options: Options) -> Batch:
    if is_frame(chunk):
        return Batch.of(list_frame(chunk, options.wanted), Origin.FRAME)
    if options.copies is not None:
        raise InputError(
            phrase("{copies} is for data frames: give another chunk its copies by Graph")
        )
    if (options.columns, options.weight) != (None, None) or options.label not in (None, True):
        raise InputError(
            phrase(
                "{columns} and {weight} are for data frames, and so is {label}: "
                "give another chunk its weights by Graph"
            )
        )
    if not isinstance(chunk, Graph):
        asked = Asked(two_way=options.two_way, where=options.where, one_way=options.one_way)
        asked = asked._replace(edge_attributes=options.edge_attributes)
        return Batch.of(with_checked_weights(list_edges(chunk, asked)))
    if options.where:
        raise InputError(phrase("a Graph has no columns left to choose rows by: leave out {where}"))
    if not isinstance(options.one_way, bool | None):
        raise InputError(phrase("a Graph has settled which edges are one-way: leave out {one_way}"))
    return Batch.of_graph(chunk)


def _is_two_tuples(item: Any) -> bool:
    return type(item) is list and len(item) == 2 and all(type(end) is tuple for end in item)


def _is_chunk(item: Any) -> bool:
    if isinstance(item, np.ndarray):
        return item.ndim == 2 or not item.size
    if isinstance(item, list) and not _is_two_tuples(item):
        first = item[0] if item else ()
        return isinstance(first, list | np.ndarray) or (isinstance(first, tuple) and len(item) != 2)
    return isinstance(item, Graph) or is_frame(item)
