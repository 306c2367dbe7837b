"""The public functions: each checks its input, runs a kernel and wraps the arrays."""

from .arguments import GraphLike, as_graph
from .components import k_edge_components, k_edge_subgraphs
from .connectivity_index import VertexConnectivityIndex
from .cuts import edge_connectivity, minimum_edge_cut
from .failure_oracle import FailureOracle
from .failures import worst_failure
from .lean import lean_tree_decomposition
from .loading import load
from .paths import disjoint_paths
from .separators import vertex_connectivity, vertex_separator
from .set_cuts import minimum_cut
from .sparse import sparsify
from .trees import gomory_hu_tree

__all__ = [
    "FailureOracle",
    "GraphLike",
    "VertexConnectivityIndex",
    "as_graph",
    "disjoint_paths",
    "edge_connectivity",
    "gomory_hu_tree",
    "k_edge_components",
    "k_edge_subgraphs",
    "lean_tree_decomposition",
    "load",
    "minimum_cut",
    "minimum_edge_cut",
    "sparsify",
    "vertex_connectivity",
    "vertex_separator",
    "worst_failure",
]
