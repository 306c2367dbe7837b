"""The programs under test, one module each, so that a worker imports only the one it measures.

A module's timed functions take `(n, edges, *arguments)`, build the library's own graph and return
its own result. The module's `plain` turns that result into an `Answer`, after the clock stops.
If it has a `prepare`, that replaces `(n, edges)` before the clock starts.
On a weighted graph, the weights and any sets of vertices follow the edges.
"""

from __future__ import annotations

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

LEANCUT, NETWORKX, IGRAPH, LEMON, SCIPY = "leancut", "NetworkX", "igraph", "LEMON", "SciPy"
DISPATCH, PANDAS, RUSTWORKX, PYMAXFLOW = "dispatch", "pandas", "rustworkx", "PyMaxflow"
ORACLE, CSGRAPH, SCENARIO, COMPONENTS = "oracle", "csgraph", "scenario", "components"
HYPERGRAPH = "hypergraph"
RISK, GRAPHILLION, SAMPLING = "risk", "Graphillion", "sampling"
VIECUT, HEICUT, CHSZLABLIB = "VieCut", "HeiCut", "chszlablib"
PEERS = (NETWORKX, IGRAPH, LEMON)
WEIGHTED_PEERS = (IGRAPH, LEMON, RUSTWORKX, PYMAXFLOW, VIECUT)
PACKAGES = {VIECUT: CHSZLABLIB, HEICUT: CHSZLABLIB}
"""Of the programs that come under another name."""


@dataclass(frozen=True)
class Call:
    program: str
    function: str
    arguments: tuple[float | str | None, ...] = ()

    def __str__(self) -> str:
        return f"{self.program} {self.function}({', '.join(map(str, self.arguments))})"

    def module(self) -> ModuleType:
        return import_module(f".with_{self.program.lower()}", __name__)
