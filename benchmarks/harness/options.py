"""The command line of `run.py`."""

from __future__ import annotations

import argparse
import math
from collections.abc import Sequence
from pathlib import Path

from families import FAMILIES

from .machine import memory_bytes
from .weighted import REAL, WHOLE

DOCS = Path(__file__).parents[2] / "docs"
TABLES = (
    "peers",
    "large",
    "files",
    "hypergraphs",
    "index",
    "all_cuts",
    "between",
    "failures",
    "contingencies",
    "oracle",
    "scenarios",
    "risk",
    "cohesion",
    "repair",
    "candidates",
    "lean",
    "paper",
    "weighted",
    "backend",
    "commands",
    "reading",
    "streaming",
)
LEAST_VERTICES = 30  # some families have no graph much smaller

FULL = {
    "sizes": (200, 2_000, 100_000),
    "peer_families": ("delaunay", "clique_ring"),
    "large": 1_000_000,
    "large_families": tuple(FAMILIES),
    "lean": 100_000,
    "lean_limit": 60,
    "paper_sizes": (1_000, 10_000),
    "paper_families": ("grid", "power_law", "clique_ring", "hubs"),
    "paper_limit": 90,
    "weighted": (1_000, 300_000),
    "weighted_graphs": (
        ("grid", REAL),
        ("delaunay", WHOLE),
        ("expander", REAL),
        ("clique_ring", WHOLE),
    ),
    "weighted_grid": 300 * 300,
    "weighted_limit": 30,
    "command_vertices": 1_000_000,
    "backend": 1_000,
    "lines": (1_000_000, 10_000_000),
    "stream": (100_000, 30_000_000),
    "limit": 10,
    "pairs": 100_000,
    "peer_pairs": 10,
    "all_cuts_families": ("grid", "delaunay"),
    "between_families": ("clique_ring", "grid"),
    "failure_families": ("delaunay", "power_law"),
    "cohesion_families": ("delaunay", "power_law"),
    "repair_families": ("power_law",),
    "maps": ((1_000, 0), (1_000, 0.1), (1_000, 0.3), (100_000, 0.1), (100_000, 0.3)),
    "job_sizes": (200, 2_000, 300_000),
    "oracle_families": ("power_law", "clique_chain"),
    "oracle": (10_000, 1_000_000),
    "scenarios": (20_000, 30),
    "risk_maps": ((750, 0.1),),
    "sampling_seconds": 3,
    "page": DOCS / "reference" / "performance.md",
    "plot": DOCS / "images" / "scaling.svg",
}
QUICK = {
    "sizes": (50,),
    "peer_families": ("delaunay",),
    "large": 2_000,
    "large_families": ("delaunay",),
    "lean": 200,
    "lean_limit": 2,
    "paper_sizes": (30,),
    "paper_families": ("grid",),
    "paper_limit": 2,
    "weighted": (50,),
    "weighted_graphs": (("delaunay", REAL),),
    "weighted_grid": 7 * 7,
    "weighted_limit": 2,
    "command_vertices": 50,
    "backend": 50,
    "lines": (1_000,),
    "stream": (30, 3_000),
    "limit": 2,
    "pairs": 1_000,
    "peer_pairs": 2,
    "all_cuts_families": ("grid",),
    "between_families": ("clique_ring",),
    "failure_families": ("power_law",),
    "cohesion_families": ("power_law",),
    "repair_families": ("power_law",),
    "maps": ((30, 0.1),),
    "job_sizes": (40,),
    "oracle_families": ("power_law",),
    "oracle": (50,),
    "scenarios": (200, 40),
    "risk_maps": ((30, 0.2),),
    "sampling_seconds": 0.05,
}


def parse(arguments: Sequence[str] | None, description: str | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("--quick", action="store_true", help="a smoke run; writes only a --page or --plot given")
    add("--only", nargs="+", choices=TABLES, default=TABLES, help="measure these tables alone")
    add("--file", nargs="+", action="extend", type=Path, default=[], help="graph and .hgr files")
    add("--sizes", nargs="+", type=vertices, metavar="N", help="for peers (200 2000 100000)")
    add("--large", type=vertices, metavar="N", help="vertices for leancut alone (1000000)")
    add("--lean", type=vertices, metavar="N", help="vertices for lean decompositions (100000)")
    add("--lean-limit", type=positive, metavar="SECONDS", help="their time limit (60)")
    add("--weighted", nargs="+", type=vertices, metavar="N", help="with weights (1000 300000)")
    add("--weighted-limit", type=positive, metavar="SECONDS", help="leancut's limit there (30)")
    add("--backend", type=vertices, metavar="N", help="vertices for the NetworkX backend (1000)")
    add("--lines", nargs="+", type=vertices, metavar="N", help="for reading (1000000 10000000)")
    add("--stream", nargs=2, type=vertices, metavar=("N", "M"), help="(100000 30000000)")
    add("--pairs", type=count, metavar="N", help="random pairs for the index (100000)")
    add("--peer-pairs", type=count, metavar="N", help="how many of them igraph gets (10)")
    add("--job-sizes", nargs="+", type=vertices, metavar="N", help="for all_cuts to repair")
    add("--oracle", nargs="+", type=vertices, metavar="N", help="for what-if (10000 1000000)")
    add("--scenarios", nargs=2, type=count, metavar="N", help="its own, and SciPy's (20000 30)")
    add("--limit", type=positive, metavar="SECONDS", help="a peer's time limit (10)")
    add("--memory", type=positive, metavar="GB", help="a peer's address space (half the memory)")
    add("--page", type=Path, help="the page with the tables (docs/reference/performance.md)")
    add("--plot", type=Path, help="the scaling plot (docs/images/scaling.svg)")

    quick = parser.parse_args(arguments).quick
    parser.set_defaults(memory=memory_bytes() / 2e9, **(QUICK if quick else FULL))
    return parser.parse_args(arguments)


def vertices(text: str) -> int:
    if int(text) < LEAST_VERTICES:
        raise argparse.ArgumentTypeError(f"{text} is less than {LEAST_VERTICES}")
    return int(text)


def count(text: str) -> int:
    positive(text)
    return int(text)


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text} is not a positive number")
    return float(text)
