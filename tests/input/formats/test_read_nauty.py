import networkx as nx
import pytest

from format_samples import pairs, read, refusal

SQUARE = nx.to_graph6_bytes(nx.cycle_graph(4), header=False)
GRID = nx.convert_node_labels_to_integers(nx.grid_2d_graph(9, 9))


@pytest.mark.parametrize("n", [0, 1, 2, 3, 4, 5, 8, 16, 17, 62, 63, 64])
@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_the_sizes_at_which_prefix_and_padding_change(tmp_path, n, write):
    for seed in range(12):
        original = nx.gnm_random_graph(max(n - seed % 3, 0), seed * n // 6, seed=seed)
        original.add_nodes_from(range(n))
        graph = read(tmp_path, "g", write(original, header=seed % 2))
        assert (graph.n, pairs(graph)) == (n, sorted(map(tuple, map(sorted, original.edges))))


def test_sparse6_has_parallel_edges_and_many_vertices(tmp_path):
    original = nx.empty_graph(260_000, nx.MultiGraph)
    original.add_edges_from([(5, 259_999), (5, 259_999), (7, 7)])
    code = nx.to_sparse6_bytes(original)
    assert pairs(read(tmp_path, "g", code)) == [(5, 259_999)] * 2
    assert read(tmp_path, "g", code, multigraph=False).m == 1


def test_a_whole_character_of_padding(tmp_path):
    code = nx.to_sparse6_bytes(GRID).rstrip()
    assert read(tmp_path, "g", code + b"~").m == GRID.size()


def test_several_graphs_of_both_kinds(tmp_path):
    content = b">>graph6<<" + SQUARE + b"\n" + nx.to_sparse6_bytes(GRID, header=False)
    assert "holds 2 graphs: pick one with index" in refusal(tmp_path, "g.g6", content)
    assert [read(tmp_path, "g.g6", content, index=i).n for i in (0, 1)] == [4, 81]


def test_words_are_not_taken_for_graph6(tmp_path):
    assert pairs(read(tmp_path, "g", "a|b\nb|c\n")) == [("a", "b"), ("b", "c")]
    assert "an edge needs two ends" in refusal(tmp_path, "g", "Oslo\nBergen\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b">>graph6<<\n", "holds no graph"),
        (nx.to_graph6_bytes(GRID)[:-9], "is it cut off?"),
        (nx.to_sparse6_bytes(GRID)[:-3], "is it cut off?"),
        (SQUARE.rstrip() + b"?", "need 1 characters, but the line has 2"),
        (b"B~", "beyond the last vertex"),
        (b":D^???", "damaged"),
        (b"C 1", "no character ' '"),
        (b"~?", "within the number of vertices"),
        (b":~~~~~~~~", "vertices are more than the limit"),
        (b"&DI?AO?", "digraph6"),
    ],
)
def test_faulty_files(tmp_path, content, cause):
    assert cause in refusal(tmp_path, "g.g6", content)
