"""Every small cut of a large undirected graph."""

from ._errors import (
    FileError,
    InputError,
    InputTypeError,
    LeancutError,
    UnknownVertexError,
    VerificationError,
)
from ._graph import Graph
from ._progress import progress

__all__ = [
    "FileError",
    "Graph",
    "InputError",
    "InputTypeError",
    "LeancutError",
    "UnknownVertexError",
    "VerificationError",
    "progress",
]
