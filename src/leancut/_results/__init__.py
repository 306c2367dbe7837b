"""What the jobs return: immutable, backed by arrays, and speaking in the caller's names.

Each module says once what its result is: its table, record, summary, pictures and saved parts.
"""

from .augmentation import Augmentation
from .cactus import Cactus
from .cut import Cut
from .cut_listing import CutListing
from .cut_search import CutSearch
from .cut_tree import CutTree
from .decomposition import TreeDecomposition
from .failure import Failure
from .hierarchy import Hierarchy
from .outcomes import Outcomes
from .partition import Partition
from .paths import DisjointPaths
from .result import Answer, Result
from .separator_list import SeparatorList
from .separator_search import SeparatorSearch
from .set_cut import SetCut, SetCutSearch, SetPair
from .sparse_graph import SparseGraph
from .spqr import Skeleton, SPQRTree

__all__ = [
    "Answer",
    "Augmentation",
    "Cactus",
    "Cut",
    "CutListing",
    "CutSearch",
    "CutTree",
    "DisjointPaths",
    "Failure",
    "Hierarchy",
    "Outcomes",
    "Partition",
    "Result",
    "SPQRTree",
    "SeparatorList",
    "SeparatorSearch",
    "SetCut",
    "SetCutSearch",
    "SetPair",
    "Skeleton",
    "SparseGraph",
    "TreeDecomposition",
]
