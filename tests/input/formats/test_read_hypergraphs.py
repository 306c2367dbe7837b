"""hMETIS files, and lists of hyperedges."""

import gzip

import pytest

import leancut as lc

SETS = [{1, 2, 3}, {3, 4}]


@pytest.fixture
def read(tmp_path):
    def read(name, content, **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return lc.read_hypergraph(tmp_path / name, **options)

    return read


def sets(hypergraph):
    return [hypergraph.hyperedge(i) for i in range(hypergraph.m)]


@pytest.mark.parametrize(
    ("content", "weights"),
    [
        ("2 5\n1 2 3\n3 4", None),
        ("% nets\r\n2 5 0\r\n1 2 3 \r\n\r\n% more\r\n4\t3 4\r\n", None),
        ("2 5 1\n7 1 2 3\n9 3 4\n", [7, 9]),
        ("2 5 10\n1 2 3\n3 4\n6\n6\n6\n6\n6\n", None),
        (gzip.compress(b"2 5 11\n7 1 2 3\n0 3 4\n6\n6\n6\n6\n6\n"), [7, 0]),
    ],
)
def test_hmetis_with_every_flag(read, content, weights):
    hypergraph = read("h.hgr", content)
    assert (hypergraph.n, sets(hypergraph), hypergraph.weights) == (5, SETS, None)
    if weights is None:
        with pytest.raises(lc.FileError, match="declares no hyperedge weights"):
            read("h.hgr", content, weight=True)
    else:
        assert read("h", content, format="hmetis", weight=True).weights.tolist() == weights


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("# two\n1 2 3\n\n3\t4\n", SETS),
        ("1,2,3\n3, 4,\n", SETS),
        ('"1";2;3\n3;4\n', SETS),
        ("1 2\n2 3 4\n", [{1, 2}, {2, 3, 4}]),
        ("(a) [b]\n", [{"(a)", "[b]"}]),
        ("7 007\n-1\n", [{"7", "007"}, {"-1"}]),
        ('# a, b\n"a, b" c\n', [{"a, b", "c"}]),
        ("New York\tBoston\nSalem\n", [{"New York", "Boston"}, {"Salem"}]),
        (f"1 {10**30}\n".encode("utf-16"), [{1, 10**30}]),
    ],
)
def test_one_hyperedge_a_line(read, content, expected):
    assert sets(read("h.txt", content)) == expected


@pytest.mark.parametrize(
    ("name", "content", "line", "cause"),
    [
        ("h.hgr", "3 4\n1 2\n3 4\n", 1, "declares 3 hyperedges, but the file has 2"),
        ("h.hgr", "1 4\n1 2\n3 4\n", 3, "only 1 hyperedges"),
        ("h.hgr", "2 4 1\n9 1 2\n%\n9 3 5\n", 4, "1..4, but the line has '5'"),
        ("h.hgr", "1 4\n0 x\n", 2, "has '0'"),
        ("h.hgr", "1 2 10\n1 2\n5\n", 1, "2 vertex weights, but the file has 1"),
        ("h.hgr", "1 2 10\n1 2\n1 2\n5\n", 3, "VERTEX_WEIGHT"),
        ("h.hgr", "1 2 12\n1 2\n", 1, "0, 1, 10 or 11"),
        ("h.hgr", "a b c\n", 1, "HYPEREDGES VERTICES"),
        ("h.hgr", f"1 {10**12}\n1 2\n", 1, "limit"),
        ("h.hgr", f"{10**9} 2\n1 2\n", 1, "cut off"),
        ("h.txt", "%\n2 4\n1 2 3\n3 4\n", 2, "say with format"),
        ("h.txt", "200 4\n1 2 3\n3 4\n", 1, "say with format"),
        ("h.txt", "a,b;c\n", None, "say with delimiter"),
        ("h.txt", "1 2 3\n4,5\n", 1, "several names"),
        ("h.txt", "{1,2,3}\n{2,3}\n", 1, "in brackets"),
        ("h.txt", "[1]\n[2, 3]\n", 2, "in brackets"),
        ("h.txt", "p tw 2 1\n1 2\n", None, "pace files cannot"),
    ],
)
def test_refusals_name_the_line_and_the_cause(read, name, content, line, cause):
    with pytest.raises(lc.FileError, match=cause) as caught:
        read(name, content)
    assert caught.value.line == line


def test_options_settle_a_doubt(read):
    assert read("h.txt", "2 4\n1 2 3\n3 4\n", format="hyperedges").m == 3
    assert sets(read("h.txt", "a,b;c\n", delimiter=";")) == [{"a,b", "c"}]
    assert sets(read("h.txt", "0,0 0,1\n", delimiter=" ")) == [{"0,0", "0,1"}]
    with pytest.raises(lc.FileError, match=r"the weight '-1\.5'"):
        read("h.hgr", "1 2 1\n-1.5 1 2\n", weight=True)


def test_jobs_take_the_path_of_an_hmetis_file(tmp_path):
    (path := tmp_path / "h.hgr.gz").write_bytes(gzip.compress(b"2 3\n1 2 3\n1 2\n"))
    assert lc.minimum_edge_cut(path).edges == [0]
    with pytest.raises(lc.FileError, match="a graph is needed"):
        lc.vertex_separator(path)


def test_a_metis_graph_is_not_taken_for_a_list(read):
    with pytest.raises(lc.FileError, match="metis files cannot be read as hypergraphs"):
        read("path.graph", "3 2\n2\n1 3\n2\n")


def test_lines_that_were_not_split_are_noted(read):
    assert "no line has two names" in " ".join(read("sets.txt", "a|b|c\nb|d\n").notes)
