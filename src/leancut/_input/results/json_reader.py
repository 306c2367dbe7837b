"""Parses a result in JSON. Each result knows its own fields."""

from __future__ import annotations

import json

from ..._errors import InputError, UnknownVertexError
from ..._graph import AnyGraph
from ..._results.record import RecordReader
from ..._results.result import Answer, answer_of
from ..text.rows import Text


def read_json(text: Text, graph: AnyGraph) -> Answer:
    try:
        document = json.loads(text.data)
    except json.JSONDecodeError as error:
        raise text.error(error.lineno, f"this is not valid JSON: {error.msg}") from None
    except (ValueError, RecursionError):
        raise text.error(None, "this is not valid JSON") from None
    try:
        return answer_of(RecordReader(document, graph))
    except UnknownVertexError:
        raise  # no fault of the file
    except InputError as error:
        raise text.error(None, str(error)) from None
