"""The compiled kernels. The headers in core/ state what each takes, gives and costs."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ._base.arrays import Indices, Mask, Offsets, Units

class ClosedSets:
    def __init__(self, sizes: Units, links: Indices, weights: Units, /) -> None: ...
    def take(self, most_sets: int, most_links: int, /) -> tuple[Offsets, Offsets, Indices]: ...
    def skip(self, most_steps: int, /) -> int: ...
    def is_over(self) -> bool: ...

class Bottlenecks:
    def __init__(self, parent: Indices, size: Units, /) -> None: ...
    def between(self, a: int, b: int, /) -> int: ...
    def between_pairs(self, nodes: Indices, /) -> Indices: ...

class ConnectivityIndex:
    def __init__(
        self, n: int, edges: Indices, weights: Units | None, multigraph: bool, k: int, /
    ) -> None: ...
    def between(self, u: int, v: int, /) -> int: ...
    def between_pairs(self, pairs: Indices, /) -> Units: ...

class SeparatorStream:
    def __init__(self, n: int, edges: Indices, size: int, /) -> None: ...
    def take(self, count: int, /) -> Indices: ...

_Lists = tuple[Offsets, Indices]
_Scenarios = tuple[_Lists, _Lists, Units, Indices, _Lists, _Lists]

_Reals = NDArray[np.float64]
_Losses = tuple[float, float, _Reals, _Reals]

class RiskEngine:
    def __init__(
        self,
        edges: Indices,
        one_way: Mask,
        is_live: Mask,
        weights: Units,
        component: Indices,
        sources: Indices,
        fails: _Reals,
        group_begin: Offsets,
        groups: Indices,
        must_return: bool,
        counts_failed: bool,
        /,
    ) -> None: ...
    def open_elements(self) -> int: ...
    def size(self) -> int: ...
    def is_rooted(self) -> bool: ...
    def plan(self, anchors: Indices, most_cost: float, seconds: float, /) -> float | None: ...
    def any_loss(
        self, products: int, negligible: float, seconds: float, /
    ) -> tuple[float, float] | None: ...
    def expected_losses(
        self, products: int, negligible: float, seconds: float, /
    ) -> _Losses | None: ...
    def enumerated(self) -> tuple[float, _Losses]: ...
    def prepare_samples(
        self, begin: Offsets, elements: Indices, shares: _Reals, seed: int, seconds: float, /
    ) -> _Reals | None: ...
    def sample(
        self, first: int, count: int, anchors: Indices, wants_probability: bool, seconds: float, /
    ) -> tuple[_Reals, _Reals, _Reals, _Reals] | None: ...

class FailureOracle:
    def __init__(
        self,
        n: int,
        edges: Indices,
        copies: Units | None,
        one_way: NDArray[np.bool_] | None,
        groups: _Lists,
        importance: Units | None,
        sources: Indices,
        counts_failed: bool,
        from_sources: bool,
        to_sources: bool,
        /,
    ) -> None: ...
    def prepare(self, k: int, /) -> None: ...
    def prepared_k(self) -> int: ...
    def connected(self, u: int, v: int, vertices: list[int], ends: list[int], /) -> bool: ...
    def lost(self, vertices: list[int], ends: list[int], /) -> Indices | None: ...
    def answer_many(
        self, scenarios: _Scenarios, pairs: Indices, lists_lost: bool, lists_edges: bool, /
    ) -> tuple[NDArray[np.uint8], Offsets, Indices, Offsets, Indices]: ...

def edge_components(n: int, edges: Indices, weights: Units | None, k: int, /) -> Indices: ...
def edge_subgraphs(n: int, edges: Indices, weights: Units | None, k: int, /) -> Indices: ...
def cut_tree(
    n: int, edges: Indices, weights: Units | None, k: int, /
) -> tuple[Indices, Indices, Units, Offsets, Indices]: ...
def cut_tree_by_plan(
    region_size: int, n: int, edges: Indices, weights: Units | None, k: int, /
) -> tuple[Indices, Indices, Units, Offsets, Indices]: ...
def global_cut(
    n: int, edges: Indices, weights: Units, k: int, /
) -> tuple[Indices, int, int] | None: ...
def cactus(
    n: int, edges: Indices, weights: Units | None, /
) -> tuple[Indices, Indices, Indices] | None: ...
def strong_components(n: int, arcs: Indices, /) -> Indices: ...
def deficient_sets(
    n: int, edges: Indices, weights: Units | None, is_wanted: NDArray[np.uint8], k: int, /
) -> tuple[Units, Indices]: ...
def depth_first_forest(
    n: int, edges: Indices, root: int, /
) -> tuple[Indices, Indices, Indices]: ...
def weak_sides(
    arcs: Indices,
    capacities: Units,
    widths: Units,
    sinks: Indices,
    order: Indices,
    need: int,
    after: int,
    most_work: int,
    /,
) -> tuple[Indices, _Lists, _Lists, Indices, bool]: ...
def leaving_arcs(arcs: Indices, begin: Offsets, runs: Indices, most: int, /) -> _Lists: ...
def greedy_cover(
    begin: Offsets,
    rows: Indices,
    amounts: NDArray[np.float64],
    demands: NDArray[np.float64],
    prices: NDArray[np.float64],
    chosen: NDArray[np.uint8],
    spare: Indices,
    /,
) -> NDArray[np.uint8]: ...
def vertex_hierarchy(
    n: int, edges: Indices, least: int, most: int, /
) -> tuple[Indices, Units, Offsets, Indices]: ...
def edge_hierarchy(
    n: int, edges: Indices, weights: Units | None, most: int, /
) -> tuple[Indices, Units, Offsets, Indices]: ...
def cut_edges(edges: Indices, node_of: Indices, parent: Indices, /) -> tuple[Offsets, Indices]: ...
def vertex_blocks(n: int, edges: Indices, k: int, /) -> Indices: ...
def spqr_tree(
    n: int, edges: Indices, /
) -> tuple[NDArray[np.uint8], Indices, Offsets, Indices, Indices]: ...
def element_tree(
    n: int,
    edges: Indices,
    weights: Units | None,
    multigraph: bool,
    capacities: Units,
    k: int,
    /,
) -> tuple[Indices, Indices, Units, Offsets, Indices]: ...
def element_tree_by_giant_class(
    by_fans: bool,
    group_size: int,
    n: int,
    edges: Indices,
    weights: Units | None,
    multigraph: bool,
    capacities: Units,
    k: int,
    /,
) -> tuple[Indices, Indices, Units, Offsets, Indices]: ...
def worst_failure(
    edges: Indices,
    weights: Units,
    can_fail: Mask,
    counts_failed: bool,
    source: Mask,
    j: int,
    seconds: float,
    /,
) -> tuple[Indices, int]: ...
def guess_failures(
    edges: Indices,
    weights: Units,
    can_fail: Mask,
    counts_failed: bool,
    j: int,
    order: int,
    seed: int,
    seconds: float,
    /,
) -> tuple[Offsets, Indices, Units]: ...
def worst_of_pools(network: object, j: int, seconds: float, /) -> tuple[Indices, int]: ...
def contingencies(
    network: object,
    may_pair: Mask,
    j: int,
    most_rows: int,
    last_loss: int,
    last: Indices,
    counts: bool,
    most_to_list: int,
    seconds: float,
    /,
) -> tuple[tuple[Indices, Units, Indices], int, int]: ...
def reachable(n: int, arcs: Indices, starts: Indices, /) -> NDArray[np.uint8]: ...
def merge_nodes(node_of: Indices, parent: Indices, size: Units, k: int, /) -> Indices: ...
def subtree_sums(parent: Indices, values: Units, /) -> Units: ...
def edge_disjoint_paths(
    n: int, edges: Indices, weights: Units | None, source: int, target: int, k: int, /
) -> tuple[Offsets, Indices, Units, Indices, Indices]: ...
def vertex_disjoint_paths(
    n: int, edges: Indices, weights: Units | None, source: int, target: int, k: int, /
) -> tuple[Offsets, Indices, Units, Indices, Indices]: ...
def flow_between(
    n: int,
    edges: Indices,
    weights: Units | None,
    capacities: Units | None,
    sources: Indices,
    targets: Indices,
    k: int,
    with_paths: bool,
    /,
) -> tuple[Offsets, Indices, Units, Indices, Indices, int]: ...
def edge_flows(
    n: int,
    edges: Indices,
    weights: Units | None,
    capacities: Units | None,
    sources: Indices,
    targets: Indices,
    k: int,
    /,
) -> Units: ...
def minimum_separator(n: int, edges: Indices, multigraph: bool, k: int, /) -> Indices | None: ...
def lean_decomposition(
    n: int, edges: Indices, multigraph: bool, k: int, /
) -> tuple[Offsets, Indices, Indices]: ...
def lean_decomposition_by_plan(
    n: int,
    edges: Indices,
    k: int,
    fringes: bool,
    refine_up_to: int,
    last_resort_up_to: int,
    task_work: int,
    pockets_from: int,
    /,
) -> tuple[tuple[Offsets, Indices, Indices], tuple[int, ...]]: ...
def sparse_certificate(
    n: int, edges: Indices, weights: Units | None, multigraph: bool, k: int, vertex_k: int, /
) -> Indices: ...
def first_copies(n: int, edges: Indices, /) -> Indices: ...
def simplify(edges: Indices, /) -> tuple[Indices, int, int]: ...
def number_ids(ids: Units, /) -> tuple[Indices, Units]: ...
def edges_outside(edges: Indices, block: NDArray[np.int8], /) -> Indices: ...
def number_lines(lines: bytes, /) -> tuple[Indices, NDArray[np.uint8]]: ...

class LineIndex:
    def __init__(self, lines: bytes, /) -> None: ...
    def find(self, lines: bytes, /) -> Indices: ...

def with_line_feeds(data: bytes, /) -> bytes: ...
def spell_integers(values: Units, /) -> tuple[NDArray[np.uint8], Offsets]: ...
def spell_reals(
    values: NDArray[np.float64], infinity: str, /
) -> tuple[NDArray[np.uint8], Offsets]: ...
def interleave(
    literals: list[str], columns: Sequence[tuple[NDArray[np.uint8], Offsets, Offsets]], /
) -> tuple[NDArray[np.uint8], Offsets]: ...
def scan_numbers(
    data: bytes,
    start: int,
    delimiter: str,
    comments: str,
    tags: str,
    columns: Indices,
    plain: int,
    reals: bool,
    /,
) -> tuple[Units, Indices]: ...
def scan_names(
    data: bytes,
    start: int,
    delimiter: str,
    comments: str,
    tags: str,
    columns: Indices,
    plain: int,
    reals: bool,
    /,
) -> tuple[Units, Indices, Indices, NDArray[np.uint8]]: ...

# The inner loops of `verify`.
def first_shortfall(
    size: int,
    arcs: Indices,
    capacities: Units,
    two_way: bool,
    ends: Indices,
    demands: Units,
    transitive: bool,
    /,
) -> tuple[int, int] | None: ...
def peel(
    size: int,
    edges: Indices,
    weights: Units,
    begin: Offsets,
    items: Indices,
    inner_degrees: Units,
    k: int,
    /,
) -> tuple[NDArray[np.uint8], Indices]: ...
def tree_paths(
    node_of: Indices, parent: Indices, stand_ins: Indices, edges: Indices, most: int, /
) -> tuple[Units, Indices, Indices]: ...
def find_witness(
    size: int,
    edges: Indices,
    bag_begin: Offsets,
    bags: Indices,
    mate_begin: Offsets,
    mates: Indices,
    questions: Indices,
    reach: int,
    budget: int,
    /,
) -> tuple[tuple[int, Indices, Indices] | None, NDArray[np.uint8]]: ...
def may_be_halved(
    size: int, edges: Indices, begin: Offsets, items: Indices, reach: int, /
) -> NDArray[np.uint8]: ...
def splitting_points(
    arc_begin: Offsets, heads: Indices, begin: Offsets, failed: Indices, /
) -> Units: ...

_FailureNetwork = tuple[Units, _Lists, _Lists, _Lists, Indices, int, int, bool, bool, bool]

def worst_last_failure(
    network: _FailureNetwork, sets: _Lists, with_one_more: bool, /
) -> tuple[int, int]: ...
def last_contingencies(
    network: _FailureNetwork, sets: _Lists, with_one_more: bool, least: int, /
) -> tuple[int, Units]: ...
