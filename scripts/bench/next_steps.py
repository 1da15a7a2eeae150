"""Other tools' answers as whole processes:  next_steps.py STEP GRAPH OUTPUT [ITERATIONS]

The graph is delimited text with vertices numbered from 0, and the output is an array with a row for each in NumPy's
format. The functions that judge groups of vertices are here too.
"""

from __future__ import annotations

import sys
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow.csv
import scipy.sparse as sparse

Matrix = Any
K = 10


def read(path: Path) -> Matrix:
    """The symmetric adjacency matrix of a file of `src dst weight`, which may have a header."""
    with path.open() as lines:
        first = lines.readline()
    table = pyarrow.csv.read_csv(
        path,
        pyarrow.csv.ReadOptions(column_names=["src", "dst", "weight"], skip_rows=int(first.startswith("src"))),
        pyarrow.csv.ParseOptions(delimiter="\t" if "\t" in first else " "),
    )
    src, dst = (table[end].to_numpy().astype(np.int32) for end in ("src", "dst"))
    order = max(src.max(), dst.max()) + 1
    half = sparse.csr_matrix((table["weight"].to_numpy().astype(float), (src, dst)), (order, order))
    return half + half.T


def degrees(graph: Matrix) -> np.ndarray:
    return np.asarray(graph.sum(axis=1)).ravel()


def volumes(graph: Matrix, labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each cluster's sum of degrees, and the part of it that stays inside."""
    numbers = np.unique(labels, return_inverse=True)[1]
    members = sparse.csr_matrix((np.ones(len(labels)), (np.arange(len(labels)), numbers)))
    return members.T @ degrees(graph), (members.T @ graph @ members).diagonal()


def normalized_cut(graph: Matrix, labels: np.ndarray) -> float:
    whole, inside = volumes(graph, labels)
    return float((1 - inside / whole).sum())


def modularity(graph: Matrix, labels: np.ndarray) -> float:
    whole, inside = volumes(graph, labels)
    return float(inside.sum() / whole.sum() - ((whole / whole.sum()) ** 2).sum())


def leiden_of(matrix: Matrix) -> Any:
    upper = sparse.triu(matrix).tocoo()
    graph = import_module("igraph").Graph(upper.shape[0], np.column_stack([upper.row, upper.col]))
    return graph.community_leiden("modularity", weights=upper.data).membership


def leiden(path: Path) -> Any:
    return leiden_of(read(path))


def louvain(path: Path) -> Any:
    """NetworKit's PLM with its refinement, after NetworKit's own reader. The file has blanks and no header."""
    library = import_module("networkit")
    graph = library.graphio.EdgeListReader(" ", 0).read(str(path))
    return library.community.PLM(graph, refine=True).run().getPartition().getVector()


def embedding(path: Path) -> Any:
    library = import_module("sklearn.manifold")
    return library.spectral_embedding(read(path), n_components=K, eigen_solver="amg", random_state=0)


def clustering(path: Path) -> Any:
    library = import_module("sklearn.cluster")
    return library.spectral_clustering(read(path), n_clusters=K, eigen_solver="amg", random_state=0)


def _spark() -> Any:
    settings = {"spark.driver.memory": "14g", "spark.ui.enabled": "false", "spark.sql.shuffle.partitions": "4"}
    return import_module("pyspark.sql").SparkSession.builder.config(map=settings).getOrCreate()


def _by_id(table: Any) -> Any:
    ids, values = (column.to_numpy() for column in table.columns)
    rows = np.zeros(ids.max() + 1, values.dtype)
    rows[ids] = values
    return rows


def power_iteration(path: Path) -> Any:
    edges = _spark().read.csv(str(path), "src long, dst long, weight double", sep="\t", header=True)
    method = import_module("pyspark.ml.clustering").PowerIterationClustering(k=K, maxIter=10, weightCol="weight")
    return _by_id(method.assignClusters(edges).toArrow())


def graphx(path: Path) -> Any:
    """GraphX's PageRank, from a file that has both directions of each edge. It ignores the weights."""
    spark = _spark()
    scala, level = spark._jvm.org.apache.spark.graphx, spark._jvm.org.apache.spark.storage.StorageLevel.MEMORY_ONLY()
    graph = scala.GraphLoader.edgeListFile(spark._jsc.sc(), str(path), False, -1, level, level)
    integers = getattr(getattr(spark._jvm.scala.reflect, "ClassTag$"), "MODULE$").Int()
    ranks = scala.lib.PageRank.run(graph, int(sys.argv[4]), 0.15, integers, integers).vertices()
    encoders = spark._jvm.org.apache.spark.sql.Encoders
    pairs = spark._jsparkSession.createDataset(ranks, encoders.tuple(encoders.LONG(), encoders.DOUBLE()))
    found = _by_id(import_module("pyspark.sql").DataFrame(pairs.toDF(), spark).toArrow())
    return found / found.sum()


if __name__ == "__main__":
    steps = {step.__name__: step for step in (leiden, louvain, embedding, clustering, power_iteration, graphx)}
    np.save(sys.argv[3], steps[sys.argv[1]](Path(sys.argv[2])))
