"""Graphs of other libraries as Spark tables, and results back in their form."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from numbers import Integral, Real
from typing import Any

from pyspark.sql import DataFrame, SparkSession

from gossamer._errors import BadInputError

Columns = dict[str, Any]


@dataclass(frozen=True)
class Adapted:
    """A graph as Java takes it. `restore` turns a table of edges into the form that it came in."""

    source: DataFrame | str
    options: dict[str, Any]
    restore: Callable[[DataFrame], Any] = lambda edges: edges


def adapt(graph: Any, spark: SparkSession, options: dict[str, Any], labels: dict[Any, int]) -> Adapted:
    """`labels` numbers the NetworkX nodes that are no usable ids, alike for all graphs of a call."""
    libraries = {base.__module__.partition(".")[0] for base in type(graph).__mro__}
    if isinstance(graph, DataFrame):
        return Adapted(graph, options)
    if isinstance(graph, (str, os.PathLike)):
        return Adapted(os.fspath(graph), options)
    if "pandas" in libraries and hasattr(graph, "columns"):
        return Adapted(
            _from_pandas(graph, spark), options, lambda edges: import_module("pandas").DataFrame(_collect(edges))
        )
    if "scipy" in libraries and hasattr(graph, "tocoo"):
        return _adapt_matrix(graph, spark, options)
    if "networkx" in libraries:
        return _adapt_networkx(graph, spark, options, labels)
    raise BadInputError(
        f"a {type(graph).__name__} is not a graph: pass a Spark or pandas DataFrame, a path, "
        "a SciPy sparse matrix or a NetworkX graph"
    )


def _from_pandas(frame: Any, spark: SparkSession) -> DataFrame:
    unnamed = list(frame.columns) == list(range(frame.shape[1]))
    columns = {
        f"_c{name}" if unnamed else str(name): column.astype(object).where(column.notna(), None).tolist()
        for name, column in frame.items()
    }
    return _table(columns, spark)


def _adapt_matrix(matrix: Any, spark: SparkSession, options: dict[str, Any]) -> Adapted:
    bipartite = bool(options.get("bipartite"))
    if matrix.ndim != 2 or matrix.dtype.kind == "c" or (matrix.shape[0] != matrix.shape[1] and not bipartite):
        raise BadInputError("the matrix must be real and square; give bipartite=True for rows and columns as two sides")
    entries = matrix.tocsr(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    kind, entries = type(entries), entries.tocoo()

    def restore(edges: DataFrame) -> Any:
        found = _collect(edges)
        values = found.get("resistance", found["weight"])
        half = kind((values, (found["src"], found["dst"])), shape=matrix.shape, dtype=float)
        return half if bipartite else half + half.T

    columns = {"src": entries.row.tolist(), "dst": entries.col.tolist(), "weight": entries.data.astype(float).tolist()}
    return Adapted(_table(columns, spark), options, restore)


def _adapt_networkx(graph: Any, spark: SparkSession, options: dict[str, Any], labels: dict[Any, int]) -> Adapted:
    # Usable ids go as they are, so that the same graph from a file gives the same edges.
    usable = all(_is_long(node) for node in graph) or all(isinstance(node, str) and node for node in graph)
    numbered = bool(labels) or not usable
    ids = {node: labels.setdefault(node, len(labels)) if numbered else node for node in graph}
    nodes = {key: node for node, key in ids.items()}
    attribute = options.get("weight_col") or "weight"
    if options.get("weight_col") and not any(attribute in data for *_, data in graph.edges(data=True)):
        raise BadInputError(f"no edge has the attribute {attribute!r}")
    rows = list(graph.edges(data=attribute, default=1))
    columns = {
        "src": [ids[u] for u, _, _ in rows],
        "dst": [ids[v] for _, v, _ in rows],
        "weight": [w for *_, w in rows],
    }

    def restore(edges: DataFrame) -> Any:
        found = _collect(edges)
        ends = [(nodes[u], nodes[v]) for u, v in zip(found.pop("src"), found.pop("dst"), strict=True)]
        found[attribute] = found.pop("weight")
        result = import_module("networkx").Graph()
        result.graph.update(graph.graph)
        result.add_nodes_from(graph.nodes(data=True))
        result.add_edges_from(ends)
        if options.get("keep_columns"):
            for u, v, data in sorted(graph.edges(data=True), key=lambda edge: edge[2].get(attribute, 1)):
                if result.has_edge(u, v):
                    result.edges[u, v].update(data)
        for i, pair in enumerate(ends):
            result.edges[pair].update({name: values[i] for name, values in found.items()})
        return result

    handled = ("weight_col", "keep_columns")
    return Adapted(_table(columns, spark), {k: v for k, v in options.items() if k not in handled}, restore)


def _is_long(value: Any) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool) and -(2**63) <= int(value) < 2**63


def _typed(values: Sequence[Any]) -> tuple[str, list[Any]]:
    kinds = set(map(type, values)) - {type(None)}
    convert: Callable[[Any], Any]
    if kinds == {bool}:
        name, convert = "boolean", bool
    elif all(issubclass(kind, Integral) for kind in kinds):
        present = [value for value in values if value is not None] or [0]
        name, convert = (
            ("long", int) if _is_long(int(min(present))) and _is_long(int(max(present))) else ("string", str)
        )
    elif all(issubclass(kind, Real) for kind in kinds):
        name, convert = "double", float
    else:
        name, convert = "string", str
    return name, [None if value is None else convert(value) for value in values]


def _table(columns: Columns, spark: SparkSession) -> DataFrame:
    typed = {name: _typed(values) for name, values in columns.items()}
    schema = ", ".join(f"`{name.replace('`', '``')}` {kind}" for name, (kind, _) in typed.items())
    if find_spec("pyarrow"):
        arrow = import_module("pyarrow")
        types = {"boolean": arrow.bool_(), "long": arrow.int64(), "double": arrow.float64(), "string": arrow.string()}
        table = arrow.table({name: arrow.array(values, types[kind]) for name, (kind, values) in typed.items()})
        return spark.createDataFrame(table)
    return spark.createDataFrame(list(zip(*(values for _, values in typed.values()), strict=True)), schema)


def _collect(frame: DataFrame) -> Columns:
    if find_spec("pyarrow"):
        return dict(frame.toArrow().to_pydict())
    rows = frame.collect()
    return {name: [row[i] for row in rows] for i, name in enumerate(frame.columns)}
