"""Outputs as pandas reads them."""

import pandas as pd
import pytest


def read(path):
    texts = sorted(path.glob("part-*.csv")) if path.is_dir() else [path]
    return as_dict(pd.concat(map(pd.read_csv, texts)) if texts else pd.read_parquet(path))


def as_dict(frame):
    edges = {(src, dst): weight for src, dst, weight in frame[["src", "dst", "weight"]].itertuples(index=False)}
    assert len(edges) == len(frame) > 0
    return edges


def assert_same(found, expected):
    """The same pairs, with weights equal to rounding."""
    assert found == pytest.approx(expected, rel=1e-7)
