"""Generated graphs that are hard on a sparsifier or on its measurement."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from pathlib import Path

import numpy as np

Row = tuple[int, int, float]


def star_of_cliques(random: np.random.Generator) -> Iterator[Row]:
    """40 cliques of many sizes, each tied to one hub by a few edges."""
    start = 1
    for size in random.integers(10, 90, 40).tolist():
        yield from ((u, v, 1.0) for u, v in combinations(range(start, start + size), 2))
        yield from ((0, v, 1.0) for v in range(start, start + int(random.integers(1, 9))))
        start += size


def twelve_decades(random: np.random.Generator) -> Iterator[Row]:
    for u, v in combinations(range(400), 2):
        yield u, v, 10 ** random.uniform(-6, 6)


def faint_cuts(random: np.random.Generator) -> Iterator[Row]:
    """A ring of cliques that are joined by edges a billion times lighter."""
    for start in range(0, 1200, 100):
        yield from ((u, v, 1.0) for u, v in combinations(range(start, start + 100), 2))
        for u, v in random.integers(0, 100, (int(random.integers(2, 60)), 2)).tolist():
            yield start + u, (start + 100 + v) % 1200, 1e-9


def small_components(random: np.random.Generator) -> Iterator[Row]:
    for start in range(0, 2000 * 16, 16):
        for u, v in combinations(range(start, start + int(random.integers(2, 17))), 2):
            yield u, v, random.uniform(1, 10)


def tree(random: np.random.Generator) -> Iterator[Row]:
    for v in range(1, 3000):
        yield int(random.integers(v)), v, 10 ** random.uniform(-3, 3)


def one_edge(_: np.random.Generator) -> Iterator[Row]:
    yield 0, 1, 2.5


def write_all(folder: Path) -> dict[str, Path]:
    paths = {}
    for maker in (star_of_cliques, twelve_decades, faint_cuts, small_components, tree, one_edge):
        paths[maker.__name__] = folder / f"{maker.__name__}.txt"
        paths[maker.__name__].write_text("".join(f"{u} {v} {w}\n" for u, v, w in maker(np.random.default_rng(0))))
    return paths
