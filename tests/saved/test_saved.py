"""Saving and loading: round trips, the files of earlier releases, and damage."""

import json
import random
import zipfile
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from itertools import combinations, islice
from pathlib import Path
from uuid import UUID

import numpy as np
import pytest

import leancut as lc
from leancut._base.saved import is_saved

BOWTIE = [("a", "b"), ("a", "x"), ("b", "x"), ("x", 7), ("x", (1, 2.5)), (7, (1, 2.5))]
GRAPH = lc.Graph(BOWTIE, weights=[1, 2, 3, 1, 1, 300])
NETS = lc.Hypergraph([[1, 5, 9], [1, 5], [9, 20], []], weights=[2, 1, 1, 0])
JOBS = {
    "graph": (GRAPH, lambda g: lc.sparsify(g, 2)),
    "hypergraph": (NETS, lambda g: g),
    "partition": (GRAPH, lambda g: lc.k_edge_components(g, 3)),
    "subgraphs": (GRAPH, lambda g: lc.k_edge_subgraphs(g, 10**30)),
    "tree": (GRAPH, lc.gomory_hu_tree),
    "terminal_tree": (GRAPH, lambda g: lc.gomory_hu_tree(g, 5, terminals=[*g.names][::3])),
    "hypergraph_tree": (NETS, lambda g: lc.gomory_hu_tree(g, 3)),
    "cut": (GRAPH, lc.minimum_edge_cut),
    "paths": (GRAPH, lambda g: lc.disjoint_paths(g, g.names[0], g.names[3], disjoint="vertex")),
    "capped_paths": (GRAPH, lambda g: lc.disjoint_paths(g, g.names[0], g.names[1], 2)),
    "decomposition": (GRAPH, lambda g: lc.lean_tree_decomposition(g, 2)),
    "index": (GRAPH, lambda g: lc.VertexConnectivityIndex(g, 3)),
}
V1 = Path(__file__).parent / "v1"


def answers(result):
    """What its queries say."""
    found = [repr(result), list(getattr(result, "names", ()))]
    for key in ("edges", "pins", "weights", "labels", "sizes", "cut_off", "adhesion_sizes"):
        value = getattr(result, key, None)
        found.append(value.tolist() if isinstance(value, np.ndarray) else value)
    found += [getattr(result, key, None) for key in ("routes", "vertices", "between", "notes")]
    if isinstance(result, lc.CutTree | lc.VertexConnectivityIndex):
        names = getattr(result, "terminals", None)
        pairs = list(combinations(islice(result.names if names is None else names, 6), 2))
        with suppress(lc.InputError):  # a full tree has no cap for two vertices in one node
            found.append(result.connectivities(pairs).tolist())
    if isinstance(result, lc.CutTree):
        found += [list(result.components(1)), list(result.to_networkx().edges(data=True))]
    if isinstance(result, lc.Partition | lc.TreeDecomposition):
        found += list(getattr(result, "bags", result))
    return found


def members(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def repack(path, parts, compression=zipfile.ZIP_STORED):
    with zipfile.ZipFile(path, "w", compression) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)


@pytest.mark.parametrize("name", JOBS)
def test_files_of_version_1_open_in_every_later_release(name):
    graph, job = JOBS[name]
    loaded = lc.load(V1 / f"{name}.leancut")
    assert answers(loaded) == answers(job(graph))
    if name not in ("graph", "hypergraph", "index"):
        lc.verify(graph, loaded)


@pytest.mark.parametrize("seed", range(6))
def test_results_come_back_the_same(seed, tmp_path):
    rng = np.random.default_rng(seed)
    weights = rng.integers(0, 4, 16) if seed % 2 else None
    multigraph = lc.Graph(rng.integers(0, 9, (16, 2)), 9, multigraph=True, weights=weights)
    nets = lc.Hypergraph(rng.integers(0, 20, (16, 3)), weights=weights)
    for source, job in JOBS.values():
        (result := job(nets if source is NETS else multigraph)).save(tmp_path / "a")
        (loaded := lc.load(tmp_path / "a")).save(tmp_path / "b")
        assert answers(loaded) == answers(result)
        assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()


@pytest.mark.parametrize("name", ["graph", "partition", "tree", "decomposition", "index"])
@pytest.mark.parametrize("n", [0, 1, 3])
def test_graphs_without_edges(name, n, tmp_path):
    (result := JOBS[name][1](lc.Graph([], n))).save(tmp_path / "a")
    assert answers(lc.load(tmp_path / "a")) == answers(result)


def test_names_keep_their_types(tmp_path):
    names = [-(10**40), "é", "\ud83d\ude00", 0.1, True, b"\0", (None, (1, "1")), frozenset([2])]
    names += [np.int8(5), np.float32(2.5), np.str_("s"), np.bytes_(b"b"), np.datetime64("2001")]
    names += [date(2020, 1, 2), datetime(2020, 1, 2, tzinfo=UTC), timedelta(-3, 4, 5), 2j]
    names += [Decimal("1.50"), UUID(int=9)]
    lc.Graph([(name, name) for name in names]).save(tmp_path / "a")
    assert list(map(repr, lc.load(tmp_path / "a").names)) == list(map(repr, names))


def test_other_names_are_refused_before_writing(tmp_path):
    with pytest.raises(lc.InputTypeError, match="type object cannot be saved"):
        lc.Graph([(1, object())]).save(tmp_path / "a")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("part", "data", "cause"),
    [
        ("version", 6, "upgrade"),
        ("n", 10**12, "limit"),
        ("k", 0, "less than 1"),
        ("parent", bytes([1, 0, 0, 0]), "before its parent"),
        ("edges", bytes([0, 9] * 6), "out of range"),
        ("sizes", bytes(8), "not those of the cuts"),
        ("names.json", b"[1,1,2,3,4]", "distinct names"),
        pytest.param("names.json", b"[" * 10**5, "damaged", id="nesting"),
    ],
)
def test_inconsistent_files_are_refused(part, data, cause, tmp_path):
    parts = members(V1 / "tree.leancut")
    if part not in parts:
        part, data = "leancut.json", json.dumps(json.loads(parts["leancut.json"]) | {part: data})
    repack(tmp_path / "a", parts | {part: data})
    with pytest.raises(lc.FileError, match=cause):
        lc.load(tmp_path / "a")


def test_other_files_are_refused(tmp_path):
    repack(tmp_path / "zip", {"a": b"b"})
    repack(tmp_path / "deflated", members(V1 / "cut.leancut"), zipfile.ZIP_DEFLATED)
    (tmp_path / "json").write_text("{}")
    causes = {"zip": "not a saved", "json": "not a saved", "deflated": "compressed", "no": "read"}
    for name, cause in causes.items():
        assert is_saved(tmp_path / name) == (name == "deflated")
        with pytest.raises(lc.FileError, match=cause):
            lc.load(tmp_path / name)


def mangled(data, rng):
    at = rng.randrange(len(data) + 1)
    byte = bytes([rng.choice([0, 1, 2, 3, 255, rng.randrange(256)])])
    return data[:at] + rng.choice([b"", byte + data[at:], *[byte + data[at + 1 :]] * 4])


def damage(source, path, rng):
    """Write a damaged copy, and say whether its checksums were repaired."""
    if rng.random() < 0.3:
        path.write_bytes(mangled(source.read_bytes(), rng))
        return False
    parts = members(source)
    if rng.random() < 0.4:
        header = json.loads(parts["leancut.json"])
        table = rng.choice([header, header["arrays"]])
        table[key := rng.choice(list(table))] = rng.choice(
            [None, True, False, -1, 0, 3, 2**70, 1.5, "<i1", "<i2", "range", [], {}, *lc.__all__]
        )
        if rng.random() < 0.3:
            del table[key]
        parts["leancut.json"] = json.dumps(header)
    else:
        name = rng.choice(list(parts))
        parts[name] = mangled(parts[name], rng)
    repack(path, parts)
    return True


@pytest.mark.parametrize(("seed", "name"), list(enumerate(JOBS)))
def test_damage_is_refused_or_harmless(seed, name, tmp_path):
    rng, source = random.Random(seed), V1 / f"{name}.leancut"
    expected = answers(lc.load(source))
    for _ in range(60):
        repaired = damage(source, tmp_path / "a", rng)
        try:
            loaded = lc.load(tmp_path / "a")
        except lc.FileError:
            continue
        assert answers(loaded) == expected or repaired
        with suppress(lc.LeancutError):
            lc.verify(JOBS[name][0], loaded)


def assert_damage_is_refused_or_harmless(source, path, tries, answers, use):
    """A copy that opens can be used, and with its own checksums it has the same answers."""
    rng, expected = random.Random(0), answers(lc.load(source))
    for _ in range(tries):
        repaired = damage(source, path, rng)
        with suppress(lc.LeancutError):
            loaded = lc.load(path)
            assert repaired or answers(loaded) == expected
            use(loaded)
