"""Measures leancut beside other libraries, and checks that their answers agree.

Each measurement runs in a fresh process. Time runs from an (m, 2) edge array in memory to the
result, and is the best of three for runs under 2 s. Memory is the peak resident size above that
after imports and loading the array. One floor is SciPy's time from the same array to connected
components. Tables go to standard output and into the page, progress to standard error.

The exit status is 1 if answers differ or leancut fails, and 2 for bad usage or a bad file.
"""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Callable, Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import leancut as lc
from families import FAMILIES, sparse_map, strip
from harness import commands, machine, options, page, risk, streams, tables, weighted, what_if
from harness.agreement import Disagreement
from harness.bench import Bench, Case, WorkerFailed, note
from harness.experiments import (
    Duel,
    Series,
    Trial,
    against_peers,
    alone,
    growing,
    read_edge_lists,
    rising,
    side_by_side,
    to_the_end,
)
from harness.jobs import (
    ALL_CUTS_JOBS,
    BACKEND_JOBS,
    BETWEEN_JOBS,
    COHESION_JOBS,
    EASY_BACKEND_JOBS,
    FAILURE_JOBS,
    FILE_JOBS,
    FLOOR,
    HYPERGRAPH_CUT,
    JOBS,
    LARGE_JOBS,
    LEAN,
    PAPER,
    PLANS,
    RANKING_JOBS,
    REPAIR_JOBS,
    SET_CUT,
    TREE_6,
    WEIGHTED_JOBS,
    Job,
    hypergraph_tree,
    index,
)
from harness.measurement import Outcome
from harness.programs import LEANCUT


def main(arguments: Sequence[str] | None = None) -> int:
    args = options.parse(arguments, __doc__)
    with TemporaryDirectory(prefix="leancut-benchmark-") as folder:
        try:
            benchmark(Bench(Path(folder), args.limit, int(args.memory * 1e9)), args)
        except (Disagreement, WorkerFailed, lc.LeancutError) as error:
            note(f"error: {error}")
            return 2 if isinstance(error, lc.LeancutError) else 1
    return 0


def benchmark(bench: Bench, args: Namespace) -> None:
    # Files come first, so that a bad one is reported before the long runs.
    given = [read(bench, path) for path in args.file if not is_hypergraph(path)]
    nets = {path: lc.read_hypergraph(path) for path in filter(is_hypergraph, args.file)}
    queries = index(args.pairs, args.peer_pairs)
    peers = measure_peers(bench, args.peer_families, args.sizes) if "peers" in args.only else []
    large = measure_large(bench, args.large_families, args.large) if "large" in args.only else []

    def table(render: Callable[..., str], runs: Sequence[object], *more: object) -> str:
        return render(runs, *more) if runs else ""

    def family(jobs: Sequence[Job], names: Sequence[str], cases: Sequence[Case]) -> str:
        trials = measure_jobs(bench, jobs, names, args.job_sizes, cases)
        return table(tables.family_of_jobs, trials, jobs, args.limit)

    makers: dict[str, Callable[[], str]] = {
        "peers": lambda: table(tables.peers, peers, args.limit),
        "large": lambda: table(tables.large, large),
        "files": lambda: table(tables.files, measure_files(bench, given)),
        "hypergraphs": lambda: table(tables.hypergraphs, measure_hypergraphs(bench, nets)),
        "index": lambda: table(
            tables.index, [to_the_end(bench, case, queries) for case in given], queries
        ),
        "all_cuts": lambda: family(
            ALL_CUTS_JOBS, args.all_cuts_families, [without_bridges(bench, case) for case in given]
        ),
        "between": lambda: family(BETWEEN_JOBS, args.between_families, given),
        "failures": lambda: family(FAILURE_JOBS, args.failure_families, given),
        "contingencies": lambda: family(RANKING_JOBS, args.failure_families, given),
        "oracle": lambda: table(tables.oracle, measure_oracle(bench, given, args)),
        "scenarios": lambda: table(tables.large_scenarios, measure_scenarios(bench, given, args)),
        "risk": lambda: tables.risk(measure_risk(bench, args), args.limit, args.sampling_seconds),
        "cohesion": lambda: family(COHESION_JOBS, args.cohesion_families, given),
        "repair": lambda: family(REPAIR_JOBS, args.repair_families, given),
        "candidates": lambda: tables.plans([measure_plans(bench, *shape) for shape in args.maps]),
        "lean": lambda: tables.lean(measure_lean(bench, given, args), args.lean_limit),
        "paper": lambda: tables.paper(measure_paper(bench, args), args.paper_limit),
        "weighted": lambda: tables.weighted(
            measure_weighted(bench, given, args), args.weighted_limit, args.limit
        ),
        "commands": lambda: tables.commands(measure_commands(bench, args)),
        "backend": lambda: tables.backend(measure_backend(bench, args.backend)),
        "reading": lambda: tables.reading(measure_reading(bench, args.lines)),
        "streaming": lambda: tables.streaming(list(streams.measure(bench.folder, *args.stream))),
    }
    made = {name: text for name, make in makers.items() if name in args.only and (text := make())}
    made["machine"] = tables.machine(machine.describe(bench))

    print("\n\n".join(f"## {name}\n\n{table}" for name, table in made.items()), flush=True)
    if args.page:
        note(f"tables written to {args.page}: {', '.join(page.update(args.page, made)) or 'none'}")
    if args.plot and peers and large:
        draw(args.plot, peers + large, args.limit)


def measure_peers(bench: Bench, families: Sequence[str], sizes: Sequence[int]) -> list[Trial]:
    return [trial for family in families for trial in against_peers(bench, family, sizes, JOBS)]


def measure_large(bench: Bench, families: Sequence[str], n: int) -> list[Trial]:
    calls = [*(job.own for job in LARGE_JOBS), FLOOR]
    return [alone(bench, bench.case(name, FAMILIES[name](n)), calls) for name in families]


def measure_files(bench: Bench, cases: Sequence[Case]) -> list[Trial]:
    return [alone(bench, case, [job.own for job in FILE_JOBS]) for case in cases]


def measure_hypergraphs(
    bench: Bench, hypergraphs: Mapping[Path, lc.Hypergraph]
) -> list[tuple[Trial, Trial]]:
    """For each, the tree from its file, and the global cut beside its peer."""
    trials = []
    for path, hypergraph in hypergraphs.items():
        n, pins = hypergraph.n, hypergraph.pins
        incidence = bench.case(path.name, pins + np.array([n, 0]), n + hypergraph.m)
        tree = alone(bench, incidence, [hypergraph_tree(path), FLOOR])
        trials.append((tree, to_the_end(bench, bench.case(path.name, pins, n), HYPERGRAPH_CUT)))
    return trials


def measure_jobs(
    bench: Bench,
    jobs: Sequence[Job],
    families: Sequence[str],
    sizes: Sequence[int],
    given: Sequence[Case],
) -> list[Trial]:
    made = [trial for name in families for trial in against_peers(bench, name, sizes, jobs)]
    return made + [alone(bench, case, [job.own for job in jobs]) for case in given if case.m]


def measure_oracle(
    bench: Bench, given: Sequence[Case], args: Namespace
) -> list[what_if.Questioned]:
    cases = oracle_cases(bench, given, args.oracle_families, args.oracle)
    return [what_if.measure(bench, case, *args.scenarios) for case in cases]


def measure_scenarios(
    bench: Bench, given: Sequence[Case], args: Namespace
) -> list[what_if.LargeScenario]:
    cases = oracle_cases(bench, given, args.oracle_families[:1], [max(args.oracle)])
    return [run for case in cases for run in what_if.measure_large(bench, case)]


def measure_risk(bench: Bench, args: Namespace) -> list[risk.Assessed]:
    graphs = {
        f"tree and {share:.0%}": lc.Graph(sparse_map(n, share)[0], n) for n, share in args.risk_maps
    }
    graphs |= {path.name: lc.read_graph(path) for path in args.file if not is_hypergraph(path)}
    seconds = args.sampling_seconds
    return [run for item in graphs.items() for run in risk.measure(bench, *item, seconds)]


def oracle_cases(
    bench: Bench, given: Sequence[Case], families: Sequence[str], sizes: Sequence[int]
) -> list[Case]:
    made = [bench.case(name, FAMILIES[name](n)) for name in families for n in sizes]
    return [case for case in [*made, *given] if case.m]


def measure_plans(bench: Bench, n: int, share: float) -> tuple[Case, dict[str, Outcome]]:
    edges, points = sparse_map(n, share)
    pairs, lengths = lc.near_pairs(lc.Graph(edges, n), positions=dict(enumerate(points)))
    case = bench.case(f"tree and {share:.0%}", edges, n, [np.array(pairs), lengths])
    tried = {title: call for title, call in PLANS.items() if n <= 1_000 or call.program == LEANCUT}
    return case, {title: bench.measure(call, case) for title, call in tried.items()}


def measure_lean(bench: Bench, given: Sequence[Case], args: Namespace) -> list[Series]:
    made = [bench.case(name, FAMILIES[name](args.lean)) for name in args.large_families]
    return [rising(bench, case, LEAN, args.lean_limit) for case in [*made, *given]]


def measure_paper(bench: Bench, args: Namespace) -> list[Series]:
    sizes, limit = args.paper_sizes, args.paper_limit
    return [
        row for name in args.paper_families for row in growing(bench, name, sizes, PAPER, limit)
    ]


def measure_weighted(
    bench: Bench, given: Sequence[Case], args: Namespace
) -> list[weighted.Contest]:
    plan = [
        (job, family, kind, map(FAMILIES[family], sorted(set(args.weighted))))
        for job in WEIGHTED_JOBS
        for family, kind in args.weighted_graphs
    ]
    flows = [("grid", FAMILIES["grid"](args.weighted_grid)), ("strip", strip(args.weighted_grid))]
    flows += [(case.name, np.load(case.arrays[0])) for case in given if case.m and case.n > 3]
    plan += [
        (SET_CUT, name, kind, [edges])
        for name, edges in flows
        for kind in (weighted.WHOLE, weighted.REAL)
    ]
    return [row for step in plan for row in weighted.contests(bench, *step, args.weighted_limit)]


def measure_commands(bench: Bench, args: Namespace) -> list[commands.Timed]:
    graphs = [path for path in args.file if not is_hypergraph(path)]
    if not graphs:
        graphs = [bench.folder / "delaunay.txt"]
        np.savetxt(graphs[0], FAMILIES["delaunay"](args.command_vertices), fmt="%d")
    return [run for graph in graphs for run in commands.measure(bench.folder, graph)]


def measure_backend(bench: Bench, n: int) -> list[Duel]:
    duels = []
    for family, jobs in (("delaunay", BACKEND_JOBS), ("grid", EASY_BACKEND_JOBS)):
        case = bench.case(family, FAMILIES[family](n))
        duels += [side_by_side(bench, case, job) for job in jobs]
    return duels


def measure_reading(bench: Bench, sizes: Sequence[int]) -> list[tuple[Job, Trial]]:
    return [row for lines in sizes for row in read_edge_lists(bench, lines)]


def read(bench: Bench, path: Path) -> Case:
    graph = lc.read_graph(path, multigraph=False)
    return bench.case(path.name, graph.edges, graph.n)


def without_bridges(bench: Bench, case: Case) -> Case:
    """Its largest 2-edge-connected part."""
    edges = np.load(case.arrays[0])
    parts = lc.k_edge_components(lc.Graph(edges, case.n), 2)
    inside = parts.labels == parts.sizes.argmax()
    kept = (inside.cumsum() - 1)[edges[inside[edges].all(axis=1)]]
    return bench.case(case.name, kept, int(inside.sum()))


def is_hypergraph(path: Path) -> bool:
    return ".hgr" in path.suffixes[-2:]


def draw(path: Path, trials: Sequence[Trial], limit: float) -> None:
    if find_spec("matplotlib") is None:
        note("skipping the plot: matplotlib is not installed")
        return
    from harness import plot

    plot.draw(path, trials, TREE_6, limit)
    note(f"plot written to {path}")


if __name__ == "__main__":
    sys.exit(main())
