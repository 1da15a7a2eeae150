"""The backbone filters against their definitions in NumPy."""

import os
from pathlib import Path

import edges
import numpy as np
import pandas as pd
import pytest

import gossamer

pytestmark = [pytest.mark.usefixtures("spark"), pytest.mark.filterwarnings("ignore:.*splits the graph")]
REAL = Path(os.environ.get("GOSSAMER_GRAPHS", "none")) / "real"
OPERATORS = [("local", 1), ("broadcast", 3), ("partitioned", 5)]


@pytest.fixture(scope="module", params=["generated", "mouse_sub-54776_ses-1_dti.edgelist", "out.opsahl-usairport"])
def table(request, graph, spark):
    """Each pair once, with its ends numbered from 0."""
    path = graph if request.param == "generated" else REAL / request.param
    if not path.exists():
        pytest.skip("needs GOSSAMER_GRAPHS")
    rows = pd.read_csv(path, sep=r"[,\s]+", engine="python", comment="%", header=None, skiprows=int(path == graph))
    ends = np.sort(pd.factorize(rows[[0, 1]].to_numpy().ravel())[0].reshape(-1, 2), axis=1)
    pairs = pd.DataFrame({"src": ends[:, 0], "dst": ends[:, 1], "weight": rows[2].astype(float)})
    return pairs[pairs.src < pairs.dst].groupby(["src", "dst"], as_index=False).max()


def kept(table, **options):
    """Which rows are kept: the same in every operator, at their own weights."""
    results = [
        edges.as_dict(gossamer.sparsify(table, operator=name, partitions=count, measure=False, **options).edges)
        for name, count in OPERATORS
    ]
    assert results[0] == results[1] == results[2]
    assert results[0].items() <= edges.as_dict(table).items()
    return np.array([pair in results[0] for pair in zip(table.src, table.dst, strict=True)])


def test_disparity_keeps_the_lowest_scores(table):
    ends, weights = np.r_[table.src, table.dst], np.r_[table.weight, table.weight]
    strength, degree = np.bincount(ends, weights)[ends], np.bincount(ends)[ends]
    scores = ((1 - weights / strength) ** (degree - 1)).reshape(2, -1).min(axis=0)

    chosen = kept(table, method="disparity", edges=len(table) // 5)
    assert chosen.sum() == len(table) // 5
    assert scores[chosen].max() <= scores[~chosen].min() * (1 + 1e-9)


def ranks(table, ties):
    """Each edge's better rank, where it comes first ("min") or last ("max") among equal weights."""
    both = pd.DataFrame({"end": np.r_[table.src, table.dst], "weight": np.r_[table.weight, table.weight]})
    return both.groupby("end").weight.rank(method=ties, ascending=False).to_numpy().reshape(2, -1).min(axis=0)


def test_nearest_keeps_the_best_ranks(table):
    first, last = ranks(table, "min"), ranks(table, "max")
    chosen = kept(table, method="nearest", neighbours=4)
    assert first[chosen].max() == 4 < last[~chosen].min()
    ends = np.r_[table.src, table.dst]
    assert (np.bincount(ends, np.r_[chosen, chosen]) >= np.minimum(4, np.bincount(ends))).all()

    more = kept(table, method="nearest", edges=chosen.sum() + 50)
    assert more.sum() == chosen.sum() + 50
    assert more[chosen].all()
    assert first[more].max() == 5


def test_ties_go_by_the_seed_and_the_error_is_measured():
    clique = pd.DataFrame([(u, v, 1.0) for u in range(30) for v in range(u + 1, 30)], columns=["src", "dst", "weight"])
    first, second = (kept(clique, method="disparity", edges=200, seed=seed) for seed in (0, 1))
    assert first.sum() == second.sum() == 200 > (first & second).sum()

    adjacency = np.zeros((30, 30))
    adjacency[clique.src[first], clique.dst[first]] = adjacency[clique.dst[first], clique.src[first]] = 1
    spectrum = np.linalg.eigvalsh(np.diag(adjacency.sum(axis=1)) - adjacency) / 30
    quality = gossamer.sparsify(clique, method="disparity", edges=200).report.quality
    assert (quality.lambda_min, quality.lambda_max) == pytest.approx((spectrum[1], spectrum[-1]), abs=1e-3)
    with pytest.raises(gossamer.BadInputError, match="give edges"):
        gossamer.sparsify(clique, method="disparity", epsilon=0.5)
