"""Edges that a caller hands over in chunks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

import numpy as np

from ..._errors import InputError, InputTypeError
from ..._graph import Graph
from ..._graph.adapters import number_edges
from ..._graph.adapters.frames import is_frame, number_frame
from ..batch import Batch, Origin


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


def batches_of(chunks: Iterable[Any], columns: Any, weight: Any) -> Iterator[Batch]:
    for i, chunk in enumerate(chunks):
        try:
            batch = batch_of(chunk, columns, weight)
        except (InputError, InputTypeError) as error:
            kind = InputError if isinstance(error, InputError) else InputTypeError
            raise kind(f"chunk {i}: {error}") from None
        yield batch


def batch_of(chunk: Any, columns: Any, weight: Any) -> Batch:
    if is_frame(chunk):
        edges, names, weights = number_frame(chunk, columns, weight)
        return Batch(edges, names, weights, origin=Origin.FRAME)
    if columns is not None or weight is not None:
        raise InputError(
            "columns and weight are for data frames: give another chunk its weights by Graph"
        )
    if isinstance(chunk, Graph):
        return Batch.of(chunk)
    numbered = number_edges(chunk, None, None)
    return Batch(numbered.edges, numbered.names, multigraph=numbered.multigraph)


def _is_two_tuples(item: Any) -> bool:
    return type(item) is list and len(item) == 2 and all(type(end) is tuple for end in item)


def _is_chunk(item: Any) -> bool:
    if isinstance(item, np.ndarray):
        return item.ndim == 2 or not item.size
    if isinstance(item, list) and not _is_two_tuples(item):
        first = item[0] if item else ()
        return isinstance(first, list | np.ndarray) or (isinstance(first, tuple) and len(item) != 2)
    return isinstance(item, Graph) or is_frame(item)
