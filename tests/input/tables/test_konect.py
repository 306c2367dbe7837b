"""KONECT's header counts however the table is split, and however it is read."""

import pytest

import leancut as lc
from format_samples import pairs, read, refusal
from leancut._input.streams import file_batches, sieve

TABLES = [("out.g", " "), ("g.tsv", "\t"), ("g.csv", ",")]


@pytest.mark.parametrize(("name", "mark"), TABLES)
def test_the_header(tmp_path, name, mark):
    def table(head, *rows):
        return "\n".join([head, *(row.replace(" ", mark) for row in rows)])

    assert "bipartite" in refusal(tmp_path, name, table("% bip unweighted", "1 1", "1 2"))
    for head in ("% asym unweighted\n% 2 5 5", f"%{mark.strip(',')}asym\n% 2{mark}5{mark}5"):
        graph = read(tmp_path, name, table(head, "2 3", "4 3"))
        assert (list(graph.names), pairs(graph)) == ([1, 2, 3, 4, 5], [(2, 3), (3, 4)])
        assert "arcs read as undirected edges" in graph.notes
    events = ("1 2 +1 10", "2 3 +1 11", "2 3 -1 12")
    assert "4: the row removes" in refusal(tmp_path, name, table("% sym dynamic", *events))
    assert read(tmp_path, name, table("% sym dynamic", *events[:2])).m == 2
    assert read(tmp_path, name, table("% sym multisigned", *events), multigraph=True).m == 3


@pytest.mark.parametrize("rows", ["0 1\n1 2\n", "1 2\n2 9\n", "a b\nb c\n"])
def test_a_count_that_does_not_fit_adds_no_vertex(tmp_path, rows):
    graph = read(tmp_path, "out.g", "% sym unweighted\n% 2 4 4\n" + rows)
    assert graph.n == 3
    assert any("not numbered 1..4" in note for note in graph.notes)


def test_a_claim_is_checked(tmp_path):
    assert refusal(tmp_path, "out.g", f"% sym\n% 1 {10**12} {10**12}\n1 2\n").startswith("2: ")


@pytest.mark.parametrize("dask", [False, True])
def test_streamed(tmp_path, monkeypatch, dask):
    monkeypatch.setattr(sieve, "EDGES_PER_PASS", 1)
    for size in ("HEAD_BYTES", "BLOCK_BYTES", "PART_BYTES"):
        monkeypatch.setattr(file_batches, size, 500)
    rows = "".join(f"{u} {v} 1\n" for u in range(2, 30) for v in range(2, u))
    (path := tmp_path / "out.g").write_text(f"% sym dynamic\n% 378 40 40\n{rows}")
    assert list(lc.sparsify(lc.stream_edges(path, dask=dask), 2).names) == list(range(1, 41))
    path.write_text(f"% sym dynamic\n% 379 40 40\n{rows}3 2 -1\n")
    with pytest.raises(lc.FileError, match="line 381: the row removes"):
        lc.sparsify(lc.stream_edges(path, dask=dask), 2)
