"""pandapower's JSON. It names a module and a class for each table, which are never looked up."""

from __future__ import annotations

import json
from typing import Any

from leancut._graph import Graph
from leancut._graph.adapters.pandapower import Row, pandapower_model, rows_of

from ..options import Options, errors_of
from ..text.json_document import load_json
from ..text.rows import Text
from .common.model_files import graph_of_model


def read(text: Text, options: Options) -> Graph:
    net = load_json(text)

    def table(name: str) -> dict[Any, Row]:
        tables = _content(net)
        return rows_of(_content(tables[name])) if name in tables else {}

    with errors_of(text.path):
        model = pandapower_model(table, options.asked)
    return graph_of_model(text, model, options, "pandapower")


def _content(wrapped: Any) -> Any:
    """An object is stored under "_object", as it is or as the text of more JSON."""
    content = wrapped.get("_object", wrapped)
    return json.loads(content) if isinstance(content, str) else content
