# The public names: type checkers read this list, and so does __init__.py.

from . import korhonen as korhonen
from ._base.errors import FileError as FileError
from ._base.errors import InputError as InputError
from ._base.errors import InputTypeError as InputTypeError
from ._base.errors import LeancutError as LeancutError
from ._base.errors import RoundingWarning as RoundingWarning
from ._base.errors import UnknownVertexError as UnknownVertexError
from ._base.errors import VerificationError as VerificationError
from ._base.errors import Witness as Witness
from ._base.progress import progress as progress
from ._base.saved.savable import load as load
from ._common.arguments import GraphLike as GraphLike
from ._common.checks.verification import Verification as Verification
from ._common.forms.vertex_sets import VertexSets as VertexSets
from ._graph.graph import Graph as Graph
from ._graph.hypergraph import Hypergraph as Hypergraph
from ._graph.names import Names as Names
from ._input.reader import read_graph as read_graph
from ._input.reader import read_hypergraph as read_hypergraph
from ._input.streams.edge_stream import EdgeStream as EdgeStream
from ._input.streams.edge_stream import stream_edges as stream_edges
from ._report.page import report as report
from ._subjects.cactus.jobs.all_cuts import all_minimum_cuts as all_minimum_cuts
from ._subjects.cactus.results.cactus import Cactus as Cactus
from ._subjects.cactus.results.lattice import CutLattice as CutLattice
from ._subjects.cohesion.jobs import cohesive_blocks as cohesive_blocks
from ._subjects.cohesion.jobs import k_vertex_components as k_vertex_components
from ._subjects.cohesion.results import Hierarchy as Hierarchy
from ._subjects.edge_cuts.jobs.components import k_edge_components as k_edge_components
from ._subjects.edge_cuts.jobs.components import k_edge_subgraphs as k_edge_subgraphs
from ._subjects.edge_cuts.jobs.cut_tree import gomory_hu_tree as gomory_hu_tree
from ._subjects.edge_cuts.jobs.global_cut import edge_connectivity as edge_connectivity
from ._subjects.edge_cuts.jobs.global_cut import minimum_edge_cut as minimum_edge_cut
from ._subjects.edge_cuts.jobs.paths import disjoint_paths as disjoint_paths
from ._subjects.edge_cuts.jobs.set_cut import minimum_cut as minimum_cut
from ._subjects.edge_cuts.jobs.sparsify import sparsify as sparsify
from ._subjects.edge_cuts.results.cut import Cut as Cut
from ._subjects.edge_cuts.results.cut_tree import CutTree as CutTree
from ._subjects.edge_cuts.results.partition import Partition as Partition
from ._subjects.edge_cuts.results.paths import DisjointPaths as DisjointPaths
from ._subjects.edge_cuts.results.set_cut import SetCut as SetCut
from ._subjects.failures.jobs.contingencies import contingencies as contingencies
from ._subjects.failures.jobs.oracle import FailureOracle as FailureOracle
from ._subjects.failures.jobs.worst_failure import worst_failure as worst_failure
from ._subjects.failures.results.contingencies import Contingencies as Contingencies
from ._subjects.failures.results.failure import Failure as Failure
from ._subjects.failures.results.outcomes import Outcomes as Outcomes
from ._subjects.lean.jobs import lean_tree_decomposition as lean_tree_decomposition
from ._subjects.lean.results import TreeDecomposition as TreeDecomposition
from ._subjects.repair.jobs.augment import augment as augment
from ._subjects.repair.jobs.coordinates import near_pairs as near_pairs
from ._subjects.repair.results.augmentation import Augmentation as Augmentation
from ._subjects.risk.jobs.risk import risk as risk
from ._subjects.risk.results.estimate import Estimate as Estimate
from ._subjects.risk.results.risk import Risk as Risk
from ._subjects.risk.results.savings import Saving as Saving
from ._subjects.risk.results.savings import Savings as Savings
from ._subjects.risk.results.vertex_figures import VertexFigures as VertexFigures
from ._subjects.separators.jobs.all_separators import SeparatorIterator as SeparatorIterator
from ._subjects.separators.jobs.all_separators import (
    all_minimum_separators as all_minimum_separators,
)
from ._subjects.separators.jobs.connectivity_index import (
    VertexConnectivityIndex as VertexConnectivityIndex,
)
from ._subjects.separators.jobs.minimum_separator import vertex_connectivity as vertex_connectivity
from ._subjects.separators.jobs.minimum_separator import vertex_separator as vertex_separator
from ._subjects.separators.results.separator_list import SeparatorList as SeparatorList
from ._subjects.spqr.jobs import spqr_tree as spqr_tree
from ._subjects.spqr.results import Skeleton as Skeleton
from ._subjects.spqr.results import SPQRTree as SPQRTree
from ._verify.dispatch import verify as verify

__version__: str
