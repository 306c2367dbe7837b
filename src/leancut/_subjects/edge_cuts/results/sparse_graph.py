"""A subgraph with the same cuts of size < k."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from leancut._base.wording import below, count
from leancut._common.forms.pictures import Marks
from leancut._common.forms.record import Record, edge_items, label_fields
from leancut._common.result import Answer
from leancut._graph import Features, Graph, Table, name_column


@dataclass(frozen=True)
class SparseGraph(Answer):
    graph: Graph
    k: float

    def table(self) -> Table:
        return self.graph.table()

    def features(self, graph: Graph) -> Features:
        return self.graph.features(graph)

    def record(self) -> Record:
        graph, edges = self.graph, np.arange(self.graph.m, dtype=np.int32)
        fields = {
            "multigraph": graph.multigraph,
            "vertices": name_column(graph.names),
            "edges": edge_items(graph, edges),
            **label_fields(graph, edges),
        }
        return Record("sparse", fields)

    def summary(self) -> str:
        return f"a subgraph with {count(self.graph.m, 'edge')} has the same cuts{below(self.k)}"

    def diagram(self) -> Marks:
        return Marks({}, {}, self.graph)

    def save(self, path: str) -> None:
        self.graph.save(path)
