"""Matrices as pandas and NumPy hold them, and advice that takes Python to follow."""

import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from processes import ROOT

import gossamer

pytestmark = [pytest.mark.usefixtures("spark"), pytest.mark.filterwarnings("ignore:the graph already meets")]


def copy(graph, **options):
    return gossamer.sparsify(graph, fraction=1, **options).edges


@pytest.mark.parametrize(("labels", "dtype"), [("abcde", float), (range(4), int), ([7, "x", (0, 1)], np.float32)])
def test_an_adjacency_frame_comes_back_as_one(labels, dtype):
    graph = nx.path_graph(list(labels)[::-1])
    frame = nx.to_pandas_adjacency(graph, nodelist=list(labels), dtype=dtype) * 3
    pd.testing.assert_frame_equal(copy(frame), frame)


def test_correlations_are_a_matrix_and_their_answers_a_table():
    matrix = pd.DataFrame(np.random.default_rng(0).normal(size=(9, 5)), columns=list("abcde")).corr()
    with pytest.raises(gossamer.BadInputError, match="negative_weights='drop'"):
        copy(matrix)
    expected = matrix.clip(lower=0) - np.eye(5)
    pd.testing.assert_frame_equal(copy(matrix, negative_weights="drop"), expected)
    ranks = gossamer.pagerank(matrix, negative_weights="abs").vertices
    truth = nx.pagerank(nx.from_pandas_adjacency(matrix.abs() - np.eye(5)), tol=1e-12)
    assert dict(zip(ranks["id"], ranks["pagerank"], strict=True)) == pytest.approx(truth)


def test_three_edges_without_names_are_no_matrix():
    assert copy(pd.DataFrame([[0, 1, 2], [1, 2, 3], [2, 3, 4]]))["weight"].sum() == 9


def test_nodes_that_look_like_one_number_stay_apart():
    assert len(copy(nx.DiGraph([("0", "00"), ("0", "01"), ("1", "10"), ("1", "11")])).edges) == 4


def test_a_crosstab_is_projected():
    table = pd.crosstab(list("aabbc"), list("xyxyy"))
    found = gossamer.sparsify(table, edges=9, format="matrix", project="src").edges
    assert found.to_numpy().tolist() == [[0, 2, 1], [2, 0, 1], [1, 1, 0]]


def test_repeated_small_integers_add_up():
    matrix = scipy.sparse.coo_array((np.full(3, 100, np.int8), ([0] * 3, [1] * 3)), shape=(2, 2))
    assert copy(matrix).toarray().tolist() == [[0, 300], [300, 0]]


def test_an_array_of_two_columns_is_a_list_of_pairs():
    pairs = np.array([[0, 1], [1, 2], [2, 5]])
    np.testing.assert_array_equal(copy(pairs)[0], pairs, strict=True)
    with pytest.raises(gossamer.BadInputError, match="If each row is an edge"):
        copy(pairs.astype(float))


def test_an_id_spans_columns():
    frame = pd.DataFrame({"chrom": ["x", "y"], "a": [1, 1], "b": [2, 2]})
    assert sorted(copy(frame, src_col=["chrom", "a"], dst_col="chrom+b")["src"]) == ["x:1", "y:1"]


def test_what_numpy_saves_is_read(tmp_path):
    np.save(tmp_path / "names.npy", np.array([("zoë", "b"), ("b", "c"), ("c", "d")]))
    assert gossamer.describe(tmp_path / "names.npy").input.first_edges[0].src == "zoë"


def test_the_advice_on_dot_leads_to_the_graph(tmp_path, monkeypatch):
    path = ROOT / "jobs/src/test/resources/traps/comment-first.dot"
    with pytest.raises(gossamer.BadInputError, match="DOT") as refusal:
        gossamer.describe(path)
    monkeypatch.chdir(tmp_path)
    eval(re.search("convert it with (.*)", str(refusal.value))[1], {"networkx": nx, "path": path})
    found = gossamer.describe(tmp_path / "graph.graphml").input
    assert (found.vertices, found.edges, found.total_weight) == (3, 2, 2)
