#!/usr/bin/env python3
"""Writes a benchmark graph as `src dst weight` lines:  make_graph.py NAME FILE [--seed S]

    clique       the complete graph on 1,500 vertices
    chain        10 cliques of 200 in a row, their scales spread over four decades, joined by faint edges
    geometric    2,000 points in a square, Gaussian weights within radius 0.16
    fashion-3k   200-nearest-neighbour graph of 3,000 Fashion-MNIST images (0.4M edges)
    fashion-70k  the same of all 70,000 (10.7M edges, about two minutes)
    digits       the whole Gaussian kernel of 1,797 handwritten digits (1.6M edges, with weights over 17 decades)
    photo-15k    15,000 pixels of a photograph, each joined to those within 5 pixels by how alike they are (0.6M edges)
    photo        all its 273,280 pixels (10.8M edges)

The fashion graphs need Debian's package dataset-fashion-mnist (Xiao, Rasul and Vollgraf 2017, MIT licence). The last
three need Pillow and scikit-learn, which ships the digits (Alpaydin and Kaynak 1998) and the photograph.
"""

from __future__ import annotations

import argparse
import gzip
from collections.abc import Callable
from itertools import product
from pathlib import Path

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import pdist

Edges = tuple[np.ndarray, np.ndarray, np.ndarray]
IMAGES = Path("/usr/share/datasets/fashion-mnist")


def clique(size: int) -> Edges:
    tails, heads = np.triu_indices(size, 1)
    return tails, heads, np.ones(len(tails))


def chain(random: np.random.Generator, cliques: int = 10, size: int = 200) -> Edges:
    tails, heads, _ = clique(size)
    parts = []
    for start in range(0, cliques * size, size):
        parts.append((tails + start, heads + start, 10 ** random.uniform(-2, 2) * random.integers(1, 101, len(tails))))
        if start:
            links = random.choice(size * size, random.integers(1, 30), replace=False)
            parts.append((links // size + start - size, links % size + start, np.full(len(links), 0.01)))
    all_tails, all_heads, weights = (np.concatenate(column) for column in zip(*parts, strict=True))
    return all_tails, all_heads, weights


def geometric(random: np.random.Generator, size: int = 2000, radius: float = 0.16) -> Edges:
    points = random.random((size, 2))
    tails, heads = cKDTree(points).query_pairs(radius, output_type="ndarray").T
    return tails, heads, np.exp(-((2 * np.linalg.norm(points[tails] - points[heads], axis=1) / radius) ** 2))


def fashion(size: int, neighbours: int = 200) -> Edges:
    files = [IMAGES / f"{part}-images-idx3-ubyte.gz" for part in ("train", "t10k")]
    pixels = np.concatenate([np.frombuffer(gzip.decompress(f.read_bytes()), np.uint8, offset=16) for f in files])
    images = pixels.reshape(-1, 784)[:size].astype(np.float32) / 255
    norms = (images * images).sum(axis=1)
    nearest, distances = [], []
    for start in range(0, size, 2000):
        block = norms[start : start + 2000, None] + norms - 2 * images[start : start + 2000] @ images.T
        block[np.arange(len(block)), start + np.arange(len(block))] = np.inf
        nearest.append(np.argpartition(block, neighbours, axis=1)[:, :neighbours].copy())
        distances.append(np.take_along_axis(block, nearest[-1], axis=1))
    tails, heads = np.repeat(np.arange(size), neighbours), np.concatenate(nearest).ravel()
    pairs, first = np.unique(np.minimum(tails, heads) * size + np.maximum(tails, heads), return_index=True)
    squared = np.maximum(np.concatenate(distances).ravel()[first], 0).astype(float)
    return pairs // size, pairs % size, np.exp(-squared / np.median(squared))


def digits(sharpness: float = 16) -> Edges:
    from sklearn.datasets import load_digits

    points = load_digits().data
    squared = pdist(points, "sqeuclidean")
    tails, heads, _ = clique(len(points))
    return tails, heads, np.exp(-sharpness * squared / np.median(squared))


def photo(part: tuple[slice, slice], radius: int = 5) -> Edges:
    from sklearn.datasets import load_sample_image

    colours = load_sample_image("china.jpg")[part] / 255
    height, width, _ = colours.shape
    ids = np.arange(height * width).reshape(height, width)
    parts = []
    for down, right in product(range(radius + 1), range(-radius, radius + 1)):
        if (down, right) > (0, 0) and down**2 + right**2 <= radius**2:
            here = np.s_[: height - down, max(0, -right) : width - max(0, right)]
            there = np.s_[down:, max(0, right) : width - max(0, -right)]
            unlike = ((colours[here] - colours[there]) ** 2).mean(axis=2) / 0.01 + (down**2 + right**2) / 16
            parts.append((ids[here].ravel(), ids[there].ravel(), np.exp(-unlike).ravel() + 1e-4))
    tails, heads, weights = (np.concatenate(column) for column in zip(*parts, strict=True))
    return tails, heads, weights


def main() -> None:
    makers: dict[str, Callable[[np.random.Generator], Edges]] = {
        "clique": lambda _: clique(1500),
        "chain": chain,
        "geometric": geometric,
        "fashion-3k": lambda _: fashion(3000),
        "fashion-70k": lambda _: fashion(70_000),
        "digits": lambda _: digits(),
        "photo-15k": lambda _: photo(np.s_[200:300, 150:300]),
        "photo": lambda _: photo(np.s_[:, :]),
    }
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("name", choices=makers)
    parser.add_argument("file", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    columns = makers[args.name](np.random.default_rng(args.seed))
    with args.file.open("w") as out:
        out.writelines(f"{u} {v} {w:.6g}\n" for u, v, w in zip(*(column.tolist() for column in columns), strict=True))


if __name__ == "__main__":
    main()
