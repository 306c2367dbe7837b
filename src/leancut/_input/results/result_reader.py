"""Tells what kind of file holds a result.

A file of the wrong shape is a `FileError`. One that is well formed but cannot be right for the
graph is a `VerificationError`.
"""

from __future__ import annotations

from ..._errors import FileError, UnknownVertexError, VerificationError
from ..._graph import AnyGraph
from ..._results import Answer, Cactus, Cut, CutListing, CutSearch
from ..._saved import is_saved, load_saved
from ..detect import is_json, is_tree_decomposition
from ..text.source import load_text
from .json_reader import read_json
from .td_reader import read_td


def read_result(path: str, graph: AnyGraph, k: int | None) -> Answer:
    """`k` is for a PACE file that states none."""
    if path != "-" and is_saved(path):
        return _saved_answer(path, load_saved(path))
    text = load_text(path)
    is_td = is_tree_decomposition(text)
    if not (is_td or is_json(text)):
        raise text.error(None, "only .json, .td and .leancut results can be verified")
    try:
        return read_td(text, graph, k) if is_td else read_json(text, graph)
    except UnknownVertexError as error:
        raise VerificationError(f"the result is for another graph: {error}") from None


def _saved_answer(path: str, saved: object) -> Answer:
    if isinstance(saved, Cut):
        return CutSearch(saved.graph, None, None if saved.is_global else saved.between, saved)
    if isinstance(saved, Cactus):
        return CutListing(saved)
    if isinstance(saved, Answer):
        return saved
    raise FileError(path, None, f"a saved {type(saved).__name__} cannot be verified here")
