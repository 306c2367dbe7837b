"""What the jobs return: immutable, backed by arrays, and speaking in the caller's names.

Each module says once what its result is: its table, record, summary, pictures and saved parts.
"""

from .cut import Cut
from .cut_search import CutSearch
from .cut_tree import CutTree
from .decomposition import TreeDecomposition
from .failure import Failure
from .outcomes import Outcomes
from .partition import Partition
from .paths import DisjointPaths
from .result import Answer, Result
from .separator_search import SeparatorSearch
from .set_cut import SetCut, SetCutSearch, SetPair
from .sparse_graph import SparseGraph

__all__ = [
    "Answer",
    "Cut",
    "CutSearch",
    "CutTree",
    "DisjointPaths",
    "Failure",
    "Outcomes",
    "Partition",
    "Result",
    "SeparatorSearch",
    "SetCut",
    "SetCutSearch",
    "SetPair",
    "SparseGraph",
    "TreeDecomposition",
]
