"""The answers equal those of NetworkX, igraph and scikit-learn, and come back in the caller's kind."""

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse
from sklearn.manifold import spectral_embedding
from sklearn.metrics import adjusted_rand_score
from sklearn.semi_supervised import LabelSpreading

import gossamer

pytestmark = pytest.mark.usefixtures("spark")


@pytest.mark.parametrize("restarts", [None, {"Valjean": 1, ("a", "loner"): 3}, ["Javert", "Myriel"]])
@pytest.mark.filterwarnings("ignore:personalize has 1 id")
def test_pagerank_is_that_of_networkx_with_isolated_nodes_too(restarts):
    graph = nx.les_miserables_graph()
    graph.add_node(("a", "loner"))
    weights = dict.fromkeys(restarts, 1) if isinstance(restarts, list) else restarts
    expected = nx.pagerank(graph, 0.8, weights, max_iter=1000, tol=1e-14)
    assert gossamer.pagerank(graph, damping=0.8, personalize=restarts).vertices == pytest.approx(expected, abs=1e-9)


def test_the_embedding_and_the_labels_are_those_of_scikit_learn():
    matrix = nx.to_numpy_array(nx.les_miserables_graph())
    np.testing.assert_allclose(
        gossamer.embed(matrix, 4).vertices, spectral_embedding(matrix, n_components=4), atol=1e-7
    )

    given = np.full(len(matrix), -1)
    given[[1, 25, 60, 61]] = [5, 3, 9, 5]
    model = LabelSpreading(kernel=lambda *_: matrix, alpha=0.8, max_iter=1000, tol=1e-13).fit(matrix, given)
    labels, confidences = gossamer.propagate(scipy.sparse.csr_array(matrix), given, alpha=0.8).vertices
    np.testing.assert_array_equal(labels, model.transduction_)
    np.testing.assert_allclose(confidences, model.label_distributions_.max(axis=1), atol=1e-8)


def test_a_sparsifier_keeps_the_planted_clusters_and_the_positions():
    sizes = [80, 50, 30]
    blocks = nx.to_numpy_array(nx.random_partition_graph(sizes, 0.8, 0.02, seed=1))
    result = gossamer.cluster(gossamer.sparsify(np.pad(blocks, (1, 0)), avg_degree=12), 3)
    assert adjusted_rand_score(result.vertices[1:], np.repeat(range(3), sizes)) == 1
    assert result.vertices[0] == -1
    assert [each.size for each in result.report.clusters] == sizes


@pytest.mark.filterwarnings("ignore:no label reaches")
def test_tables_come_back_as_their_kind_with_their_types(spark, tmp_path):
    columns = {"src": pa.array([1, 2, 8], pa.uint8()), "dst": pa.array([2, 3, 9], pa.uint8())}
    labels = pd.DataFrame({"label": [7]}, index=pd.Index([1], name="id"))
    arrow = gossamer.propagate(pa.table(columns), labels).vertices
    assert arrow["id"].type == pa.uint8()
    assert arrow.sort_by("id")["label"].to_pylist() == [7, 7, 7, None, None]
    assert (
        gossamer.propagate(pl.DataFrame(columns), pl.DataFrame({"id": [8], "label": ["x"]})).vertices["id"].dtype
        == pl.UInt8
    )
    frame = gossamer.propagate(pa.table(columns).to_pandas(), {9: True}).vertices
    assert frame.sort_values("id")["label"].tolist() == [None, None, None, True, True]

    with gossamer.pagerank(spark.createDataFrame([(1, 2)], "src int, dst int")) as answer:
        assert answer.vertices.dtypes == [("id", "int"), ("pagerank", "double")]
        assert "write" in answer.write(tmp_path / "ranks.csv").seconds
    assert pd.read_csv(tmp_path / "ranks.csv").pagerank.tolist() == [0.5, 0.5]


def test_the_columns_of_a_bipartite_matrix_follow_its_rows():
    ratings = scipy.sparse.csr_array([[1.0, 2, 0], [0, 3, 4]])
    expected = nx.pagerank(nx.bipartite.from_biadjacency_matrix(ratings), 0.85, {2: 1}, max_iter=1000, tol=1e-14)
    assert gossamer.pagerank(ratings, bipartite=True, personalize=[2]).vertices == pytest.approx([*expected.values()])


def test_igraph_goes_in_and_comes_out_with_its_attributes():
    graph = igraph.Graph.Full(30) + 1
    graph.vs["name"] = [f"v{index}" for index in range(31)]
    graph.es["weight"] = [1 + edge.source % 3 for edge in graph.es]
    graph.es["ends"] = [edge.tuple for edge in graph.es]
    result = gossamer.sparsify(graph, edges=150, keep_columns=True, both_directions=True)
    small = result.edges
    assert (small.vs["name"], small.ecount(), small.es["ends"]) == (graph.vs["name"], 150, small.get_edgelist())
    assert gossamer.measure(graph, small).quality.epsilon == pytest.approx(result.report.quality.epsilon, abs=0.01)
    expected = small.personalized_pagerank(reset_vertices=["v3"], weights="weight")
    assert gossamer.pagerank(small, personalize=["v3"]).vertices == pytest.approx(expected, abs=1e-8)


@pytest.mark.filterwarnings("ignore:the graph already meets")
def test_a_projection_has_the_cosines_of_its_members():
    graph = igraph.Graph.Bipartite([1, 0, 0, 1, 0, 1], [(0, 1), (0, 2), (2, 3), (3, 4), (0, 4), (4, 5)])
    graph.es["weight"] = [2, 3, 4, 1, 2, 2]
    amounts = np.array([[2, 0, 0], [3, 4, 0], [2, 1, 2]])
    units = amounts / np.linalg.norm(amounts, axis=1, keepdims=True)
    small = gossamer.sparsify(graph, project="src", pair_weight="cosine", edges=10).edges
    np.testing.assert_allclose(small.get_adjacency(attribute="weight").data, units @ units.T - np.eye(3), atol=1e-15)


@pytest.mark.filterwarnings("ignore:the graph already meets")
def test_both_directions_mirror_a_table_and_leave_a_matrix_as_it_is():
    frame = pd.DataFrame({"src": [2], "dst": [1], "kind": ["road"]})
    edges = gossamer.sparsify(frame, fraction=1, both_directions=True, keep_columns=True).edges
    assert sorted(edges.to_numpy().tolist()) == [[1, 2, 1, "road"], [2, 1, 1, "road"]]
    matrix = scipy.sparse.csr_array([[0.0, 3], [3, 0]])
    assert (gossamer.sparsify(matrix, fraction=1, both_directions=True).edges != matrix).nnz == 0


def test_options_of_other_calls_and_unclear_values_are_refused():
    triangle = nx.complete_graph("abc")
    with pytest.raises(TypeError, match="damping"):
        gossamer.sparsify(triangle, fraction=1, damping=0.5)
    with pytest.raises(TypeError, match="epsilon"):
        gossamer.pagerank(triangle, epsilon=0.5)
    with pytest.raises(gossamer.BadInputError, match=r"dimensions cannot be 1\.5"):
        gossamer.embed(triangle, 1.5)
    with pytest.raises(gossamer.BadInputError, match="as a dict"):
        gossamer.propagate(triangle, [0, 1, -1])


@pytest.mark.filterwarnings("error::UserWarning")
def test_dropped_directions_get_a_warning():
    one_way, both_ways = nx.path_graph(3, nx.DiGraph), nx.path_graph(3).to_directed()
    for graph in (one_way, igraph.Graph.from_networkx(one_way)):
        with pytest.warns(UserWarning, match="the graph is directed"):
            gossamer.pagerank(graph)
    expected = pytest.approx(nx.pagerank(both_ways, tol=1e-12, max_iter=1000))
    assert gossamer.pagerank(both_ways).vertices == expected
    assert gossamer.pagerank(one_way, symmetrize="max").vertices == expected


def test_communities_have_the_modularity_of_networkx_and_reach_that_of_igraph():
    graph = nx.les_miserables_graph()
    result = gossamer.communities(graph, resolution=1.5)
    groups = nx.utils.groups(result.vertices).values()
    assert result.report.modularity == pytest.approx(nx.community.modularity(graph, groups, resolution=1.5))
    assert result.report.sizes == sorted(map(len, groups), reverse=True)
    theirs = igraph.Graph.from_networkx(graph)
    found = theirs.community_leiden("modularity", weights="weight", resolution=1.5).membership
    assert result.report.modularity > theirs.modularity(found, "weight", 1.5) - 1e-9


def test_an_earlier_result_is_taken_in_the_form_that_it_came_in():
    graph = nx.barbell_graph(5, 0)
    graph.add_node(10)
    swapped = {node: 8 if node < 5 else 3 for node in range(1, 10)} | {10: -1, 99: 4}
    expected = [8] * 5 + [3] * 5 + [-1]
    first = gossamer.communities(graph, previous=swapped)
    assert list(first.vertices.values()) == expected
    matrix = nx.to_numpy_array(graph)
    assert gossamer.cluster(matrix, 2, previous=np.array(expected[:9])).vertices.tolist() == expected
    table = gossamer.communities(nx.to_pandas_edgelist(graph), previous=first)
    assert gossamer.communities(matrix, previous=table).report.kept == 10

    x = gossamer.embed(matrix, 1).vertices
    np.testing.assert_allclose(gossamer.embed(matrix, 1, previous=-x).vertices, -x, atol=1e-9)
    with pytest.raises(gossamer.BadInputError, match="only where the vertices are positions"):
        gossamer.communities(graph, previous=expected)


def test_no_walk_goes_outside_the_largest_component():
    ranks = gossamer.pagerank(nx.disjoint_union(nx.cycle_graph(4), nx.path_graph(2)), largest_component=True)
    assert list(ranks.vertices.values()) == pytest.approx([0.25] * 4 + [0, 0])
    assert ranks.report.input.left_out.vertices == 2
