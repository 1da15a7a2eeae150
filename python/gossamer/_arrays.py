"""Matrices, dense or sparse, and PyTorch Geometric's `edge_index`. Vertices are positions."""

from __future__ import annotations

import warnings
from importlib import import_module
from typing import Any

from pyspark.sql import DataFrame, SparkSession

from gossamer._errors import BadInputError
from gossamer._tables import Adapted, Vertices, collect_arrays, to_spark


def _result_shape(matrix: Any, options: dict[str, Any]) -> tuple[int, int]:
    two_sides = options.get("bipartite") or options.get("project")
    if matrix.ndim != 2 or matrix.dtype.kind not in "biuf" or (matrix.shape[0] != matrix.shape[1] and not two_sides):
        listed = matrix.ndim == 2 and matrix.shape[1] in (2, 3) and not hasattr(matrix, "tocoo")
        raise BadInputError(
            "the matrix must be real and square. "
            + ("If each row is an edge, pass pandas.DataFrame(array) with ids='numbers'. " if listed else "")
            + "Give bipartite=True to take rows and columns as two sides"
        )
    rows, columns = matrix.shape
    return _projected(rows, columns, options)


def _projected(rows: int, columns: int, options: dict[str, Any]) -> tuple[int, int]:
    return {"src": (rows, rows), "dst": (columns, columns)}.get(str(options.get("project")).lower(), (rows, columns))


def _vertices(shape: tuple[int, int], options: dict[str, Any], model: Any = None) -> Vertices:
    """Those of a result of this shape. The rows of a bipartite one come before its columns."""
    two_sides = options.get("bipartite") and not options.get("project")
    return Vertices(
        sum(shape) if two_sides else max(shape),
        first_side=shape[0] if two_sides else None,
        like=lambda array: array if array.dtype == object else _like(model, array),
    )


def _table(src: Any, dst: Any, weights: Any, spark: SparkSession) -> DataFrame:
    columns = {"src": src, "dst": dst} | ({} if weights is None else {"weight": weights.astype(float, copy=False)})
    return to_spark(columns, spark)


def _entries(edges: DataFrame, mirrored: bool) -> tuple[Any, Any, Any]:
    """Rows, columns, and weights or resistances."""
    # With both_directions, the rows are mirrored already.
    found, join = collect_arrays(edges.where("src < dst") if mirrored else edges), import_module("numpy").concatenate
    src, dst, values = found["src"], found["dst"], found.get("resistance", found["weight"])
    return (join([src, dst]), join([dst, src]), join([values, values])) if mirrored else (src, dst, values)


def in_dtype(values: Any, dtype: Any) -> Any:
    """As the input's weights were, unless that cannot hold these: then they stay doubles."""
    with import_module("numpy").errstate(all="ignore"):
        cast = values.astype(dtype)
    fits = abs(cast - values) <= (1e-3 if cast.dtype.kind == "f" else 0) * values
    return cast if fits.all() else values


def adapt_sparse(matrix: Any, spark: SparkSession, options: dict[str, Any]) -> Adapted:
    shape = _result_shape(matrix, options)
    given = matrix.tocoo()
    # SciPy adds repeated entries in their own type, where small integers overflow. Booleans stay true.
    values = given.data if given.dtype.kind == "b" else given.data.astype(float)
    entries = type(given)((values, (given.row, given.col)), shape=given.shape).tocsr()
    entries.eliminate_zeros()
    kind, entries = type(entries), entries.tocoo()

    def restore(edges: DataFrame) -> Any:
        rows, columns, values = _entries(edges, mirrored=not options.get("bipartite"))
        return kind((values, (rows, columns)), shape=shape, dtype=float)

    return Adapted(
        _table(entries.row, entries.col, entries.data, spark), options, restore, vertices=_vertices(shape, options)
    )


def adapt_array(array: Any, spark: SparkSession, options: dict[str, Any]) -> Adapted:
    """An adjacency matrix; or with two rows of integers an `edge_index`, and with two columns a list of pairs."""
    numpy, matrix = import_module("numpy"), _as_numpy(array)
    if "edge_weight" in options:
        return adapt_edge_index(array, options["edge_weight"], spark, options)
    if matrix.ndim == 2 and len(matrix) == 2 and matrix.dtype.kind in "iu":
        if matrix.shape[1] == 2 or options.get("bipartite") or options.get("project"):
            raise BadInputError(
                "two rows of integers may be an edge_index or a matrix: pass (edge_index, None) for the first, "
                "or matrix.astype(float) for the second"
            )
        return adapt_edge_index(array, None, spark, options)
    if _holds_pairs(matrix) and not (options.get("bipartite") or options.get("project")):
        return adapt_edge_index(array, None, spark, options)
    if _holds_pairs(matrix) and matrix.max(initial=0) > 1:
        warnings.warn(
            "the array is read as a matrix of two columns. If each row is an edge, pass (array, None); "
            "for the matrix without this warning, pass array.astype(float)",
            stacklevel=6,
        )
    shape = _result_shape(matrix, options)

    def restore(edges: DataFrame) -> Any:
        rows, columns, values = _entries(edges, mirrored=not options.get("bipartite"))
        values = in_dtype(values, matrix.dtype)
        result = numpy.zeros(shape, values.dtype)
        result[rows, columns] = values
        return _like(array, result)

    rows, columns = matrix.nonzero()
    return Adapted(
        _table(rows, columns, matrix[rows, columns], spark), options, restore, vertices=_vertices(shape, options, array)
    )


def _holds_pairs(array: Any) -> bool:
    """Whether an array has the two ends of an edge in each row. One of two rows is an `edge_index`."""
    return bool(array.ndim == 2 and array.shape[1] == 2 and len(array) != 2 and array.dtype.kind in "iu")


def adapt_edge_index(edge_index: Any, edge_weight: Any, spark: SparkSession, options: dict[str, Any]) -> Adapted:
    """The ends may be in two rows or in two columns. The result is a pair too.

    It lists both directions of each edge, unless the input has just one.
    """
    numpy, ends = import_module("numpy"), _as_numpy(edge_index)
    transposed = _holds_pairs(ends)
    ends = ends.T if transposed else ends
    weights = None if edge_weight is None else _as_numpy(edge_weight)
    if ends.ndim != 2 or len(ends) != 2 or ends.dtype.kind not in "iu":
        raise BadInputError(f"an edge_index has two rows of integers, not the shape {ends.shape} and type {ends.dtype}")
    if weights is not None and (weights.shape not in (ends.shape[1:], (ends.shape[1], 1)) or weights.dtype.kind == "c"):
        raise BadInputError(f"edge_weight must be {ends.shape[1]} real numbers, not of the shape {weights.shape}")
    two_ways = bool(options.get("project")) or (not options.get("bipartite") and _has_both_directions(ends))

    def restore(edges: DataFrame) -> Any:
        src, dst, values = _entries(edges, mirrored=two_ways)
        order = numpy.lexsort((dst, src))
        values = in_dtype(values[order], numpy.float32 if weights is None else weights.dtype)
        return (
            _like(edge_index, numpy.stack([src[order], dst[order]], axis=int(transposed)).astype(ends.dtype)),
            _like(edge_index if weights is None else edge_weight, values.reshape(-1, *numpy.shape(weights)[1:])),
        )

    table = _table(ends[0], ends[1], None if weights is None else weights.ravel(), spark)
    reading = {name: value for name, value in options.items() if name != "edge_weight"}
    shape = _projected(int(ends[0].max(initial=0)) + 1, int(ends[1].max(initial=0)) + 1, options)
    return Adapted(table, reading, restore, vertices=_vertices(shape, options, edge_index))


def _has_both_directions(ends: Any) -> bool:
    """Whether the first arc that is no loop has its reverse."""
    if not (arcs := ends[0] != ends[1]).any():
        return False
    u, v = ends[:, arcs.argmax()]
    return bool(((ends[0] == v) & (ends[1] == u)).any())


def _as_numpy(array: Any) -> Any:
    return array.detach().cpu().numpy() if hasattr(array, "detach") else import_module("numpy").asarray(array)


def _like(model: Any, array: Any) -> Any:
    """A tensor on the model's device, if that is one."""
    return import_module("torch").from_numpy(array).to(model.device) if hasattr(model, "detach") else array
