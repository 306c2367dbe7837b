"""What holds for every format: detection, compression, encodings, options and damage."""

import bz2
import gzip
import io
import lzma
import random
import sys

import pytest

import fuzz
from format_samples import PATHS, pairs, read, refusal, zipped
from leancut import (
    FileError,
    Graph,
    InputError,
    InputTypeError,
    k_edge_components,
    progress,
)
from leancut._input import FORMATS, read_graph

PATH = [(1, 2), (2, 3)]
PACKERS = [gzip.compress, bz2.compress, lzma.compress]
every_format = pytest.mark.parametrize("format", FORMATS)


@every_format
def test_format_is_told_by_ending_or_content(tmp_path, format):
    name, content = PATHS[format]
    told = "sif" if format == "sif" else None  # without its ending, SIF is like any table
    for graph in (
        read(tmp_path, name, content),
        read(tmp_path, name.upper() + ".gz", gzip.compress(content.encode())),
        read(tmp_path, "bare", content, format=told),
        read(tmp_path, "g.txt", content, format=told),
        read(tmp_path, "g.zip", zipped({"README": "A path.", name: content})),
        read(tmp_path, "g.graphml", content, format=format, index=0),
    ):
        assert pairs(graph) == PATH
        assert graph.weights is None
        assert graph.notes[0].startswith(f"read as {format}")


@pytest.mark.parametrize(
    "format", sorted(set(FORMATS) - {"pace", "sif", "graph6", "sparse6", "epanet"})
)
@pytest.mark.parametrize("weight", [True, "weight"])
def test_weights_when_asked_for(tmp_path, format, weight):
    assert read(tmp_path, *PATHS[format], weight=weight).weights.tolist() == [4, 5]


@every_format
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, format, encoding, line_end):
    name, content = PATHS[format]
    saved = content.rstrip().replace("\n", line_end).encode(encoding)
    is_too_short = len(saved) < 8 and encoding == "utf-16-le"  # to show the order of its bytes
    assert pairs(read(tmp_path, name, saved, encoding=encoding if is_too_short else None)) == PATH


@every_format
def test_standard_input(monkeypatch, format):
    packed = lzma.compress(PATHS[format][1].encode())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(packed)))
    assert pairs(read_graph("-", "sif" if format == "sif" else None)) == PATH


@pytest.mark.parametrize("pack", PACKERS)
def test_archives_of_several_streams(tmp_path, pack):
    one, two = pack(b"1 2\n"), pack(b"2 3\n")
    assert pairs(read(tmp_path, "g", one + two + bytes(4))) == PATH
    assert "damaged" in refusal(tmp_path, "g", one + b"?" + two[1:])
    for cut in range(1, 12):
        assert "cut off" in refusal(tmp_path, "g", one + two[:-cut])


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_large_files_report_progress_and_can_be_cancelled(tmp_path, pack):
    content, stages = pack(b"1 2\n2 3\n" * 300_000), set()
    with progress(lambda stage, done, total: stages.add((stage, done <= total))):
        assert read(tmp_path, "g", content, multigraph=True).m == 600_000
    assert ("reading", True) in stages

    def cancel(*_):
        raise TimeoutError  # an OSError, which must not pass for the file's

    with progress(cancel), pytest.raises(TimeoutError):
        read(tmp_path, "g", content)


def test_paths_that_are_no_files(tmp_path):
    for path in (tmp_path / "missing.csv", tmp_path, "a\0b", ""):
        with pytest.raises(FileError):
            read_graph(path)
    with pytest.raises(InputTypeError):
        read_graph(0)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("g.csv", " \n", "empty"),
        ("g.csv", b"1,2\n\x00\x01", "2: this is binary"),
        ("g.csv", "1,2\n".encode("utf-16")[:-1], "cut off"),
        ("g.csv", b"PK\x03\x04", "zip"),
        ("g.csv", "<!DOCTYPE html>\n<html lang=en>", "HTML"),
        ("g", b"PAR1\x15\x00PAR1", "Parquet"),
        ("g", '<?xml version="1.0"?>\n<svg>', "XML"),
        ("g", "c width 1\ns td 1 2 2\nb 1 1 2\n", "tree decomposition"),
        ("g", "2 4\n1 2 3\n2 3 4\n", "hMETIS"),
        ("g", "digraph G {\na -> b\n}\n", "DOT"),
        ("g.hgr.gz", gzip.compress(b"2 3\n1 2\n2 3\n"), "hMETIS"),
        ("g", "3 3\n2 3\n1 3\n1 2\n", "valid as metis and as edgelist"),
    ],
)
def test_files_that_are_not_read(tmp_path, name, content, cause):
    assert cause in refusal(tmp_path, name, content)


@pytest.mark.parametrize(
    ("format", "options"),
    [
        ("pace", {"weight": True}),
        ("metis", {"columns": (0, 1)}),
        ("metis", {"weight": 1}),
        ("mtx", {"header": False}),
        ("dimacs", {"weight": "length"}),
        ("gml", {"weight": 0}),
        ("gml", {"delimiter": ","}),
        ("csv", {"index": 1}),
    ],
)
def test_options_that_do_not_apply(tmp_path, format, options):
    assert next(iter(options)) in refusal(tmp_path, *PATHS[format], **options)


@pytest.mark.parametrize(
    "options",
    [
        {"format": "xlsx"},
        {"format": ["csv"]},
        {"columns": "ab"},
        {"columns": (0, 1, 2)},
        {"columns": (0, -1)},
        {"weight": 1.5},
        {"index": -1},
        {"header": "yes"},
        {"delimiter": "ab"},
    ],
)
def test_malformed_options(tmp_path, options):
    with pytest.raises((InputError, InputTypeError)):
        read(tmp_path, *PATHS["csv"], **options)


@pytest.mark.parametrize("sample", fuzz.SAMPLES)
def test_any_bytes_give_a_graph_or_an_error(tmp_path, sample):
    rng = random.Random(sample)
    outcomes = {fuzz.attempt(tmp_path, sample, rng) for _ in range(150)}
    assert outcomes == {"read", "refused"}


def test_saved_graphs_are_inputs(tmp_path):
    graph = Graph([("a", 1), ("a", 1)], multigraph=True, weights=[2, 3])
    graph.save(path := tmp_path / "g.leancut")
    assert (
        read_graph(path).weights.tolist()
        == read_graph(path, weight=True).weights.tolist()
        == [2, 3]
    )
    with pytest.raises(FileError, match="leave out multigraph"):
        read_graph(path, multigraph=False)
    k_edge_components(graph, 2).save(path)
    with pytest.raises(FileError, match="a saved Partition, not a graph"):
        read_graph(path)
