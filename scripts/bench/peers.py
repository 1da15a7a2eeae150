"""Other libraries' sparsifiers, each tuned to a number of edges, as upper triangular matrices.

Run as a script on a file of edges, it computes NetworKit's leverage scores, to be timed.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from importlib import import_module

import numpy as np
import scipy.sparse as sparse


def pygsp(upper: sparse.csr_matrix, budget: int) -> sparse.csr_matrix:
    """PyGSP's `graph_sparsify`, with its ε bisected until the size is within 3% of the budget."""
    library = import_module("pygsp")
    # PyGSP 0.6.1 calls a function that SciPy has removed.
    vars(import_module("scipy.stats")).setdefault(
        "itemfreq", lambda values: np.column_stack(np.unique(values, return_counts=True))
    )
    laplacian = library.graphs.Graph(upper + upper.T).L
    low, high = 1 / np.sqrt(upper.shape[0]), 0.999
    for _ in range(8):
        epsilon = np.sqrt(low * high)
        found = sparse.triu(
            -sparse.csr_matrix(library.reduction.graph_sparsify(laplacian, epsilon, maxiter=1, seed=0)), 1
        )
        if abs(found.nnz / budget - 1) < 0.03:
            break
        low, high = (epsilon, high) if found.nnz > budget else (low, epsilon)
    return abs(found).tocsr()


def networkit(name: str) -> Callable[[sparse.csr_matrix, int], sparse.csr_matrix]:
    """One of NetworKit's sparsifiers. They choose edges and do not reweight them."""

    def run(upper: sparse.csr_matrix, budget: int) -> sparse.csr_matrix:
        library = import_module("networkit")
        library.setSeed(0, False)
        edges = upper.tocoo()
        graph = library.Graph(upper.shape[0], weighted=True)
        for u, v, weight in zip(edges.row.tolist(), edges.col.tolist(), edges.data.tolist(), strict=True):
            graph.addEdge(u, v, weight)
        graph.indexEdges()
        kept = getattr(library.sparsification, name)().getSparsifiedGraphOfSize(graph, budget / upper.nnz)
        pairs = np.sort(np.array(list(kept.iterEdges())), axis=1)
        return upper.multiply(sparse.csr_matrix((np.ones(len(pairs)), pairs.T), shape=upper.shape)).tocsr()

    return run


SPARSIFIERS = {
    "PyGSP": pygsp,
    "NetworKit, local degree": networkit("LocalDegreeSparsifier"),
    "NetworKit, random edge": networkit("RandomEdgeSparsifier"),
}


def time_networkit_scores(path: str) -> None:
    library = import_module("networkit")
    graph = library.graphio.EdgeListReader(" ", 0).read(path)
    graph.indexEdges()
    centrality = library.centrality.SpanningEdgeCentrality(graph, 0.61)
    centrality.runParallelApproximation()
    print(len(centrality.scores()))


if __name__ == "__main__":
    time_networkit_scores(sys.argv[1])
