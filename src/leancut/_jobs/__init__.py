"""The public functions: each checks its input, runs a kernel and wraps the arrays."""

from .all_cuts import all_minimum_cuts
from .all_separators import SeparatorIterator, all_minimum_separators
from .arguments import GraphLike, as_graph
from .augmentation import augment
from .cohesion import cohesive_blocks, k_vertex_components
from .components import k_edge_components, k_edge_subgraphs
from .connectivity_index import VertexConnectivityIndex
from .cuts import edge_connectivity, minimum_edge_cut
from .failure_oracle import FailureOracle
from .failures import worst_failure
from .lean import lean_tree_decomposition
from .loading import load
from .paths import disjoint_paths
from .repair.coordinates import near_pairs
from .separators import vertex_connectivity, vertex_separator
from .set_cuts import minimum_cut
from .sparse import sparsify
from .spqr import spqr_tree
from .trees import gomory_hu_tree

__all__ = [
    "FailureOracle",
    "GraphLike",
    "SeparatorIterator",
    "VertexConnectivityIndex",
    "all_minimum_cuts",
    "all_minimum_separators",
    "as_graph",
    "augment",
    "cohesive_blocks",
    "disjoint_paths",
    "edge_connectivity",
    "gomory_hu_tree",
    "k_edge_components",
    "k_edge_subgraphs",
    "k_vertex_components",
    "lean_tree_decomposition",
    "load",
    "minimum_cut",
    "minimum_edge_cut",
    "near_pairs",
    "sparsify",
    "spqr_tree",
    "vertex_connectivity",
    "vertex_separator",
    "worst_failure",
]
