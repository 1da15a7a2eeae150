"""Values of vertices: as callers give them, and as answers come back."""

from __future__ import annotations

import os
from collections.abc import Collection
from importlib import import_module
from numbers import Integral
from typing import Any

from pyspark.sql import DataFrame, SparkSession

from gossamer._arrow import as_frame
from gossamer._errors import BadInputError
from gossamer._pandas import values_of
from gossamer._tables import Vertices, collect_arrays, is_long, to_spark


def as_mapping(values: Any, name: str, vertices: Vertices | None) -> dict[Any, Any] | None:
    """Each vertex's `name`, which is label or weight. A path or a table gives None."""
    if isinstance(values, (str, os.PathLike)) or hasattr(values, "columns"):
        return None
    if hasattr(values, "items"):
        return {
            key: value for key, value in values.items() if value is not None and (value == value or name == "weight")
        }
    if name == "weight" and isinstance(values, Collection) and not hasattr(values, "shape"):
        return dict.fromkeys(values, 1)
    if vertices is None or vertices.ids or not isinstance(values, Collection) or len(values) != vertices.count:
        raise BadInputError(
            f"give each vertex's {name} as a dict, a table or a path. An array with an entry for every vertex will do "
            "only where the vertices are positions, as in a matrix"
        )
    entries = values.tolist() if hasattr(values, "tolist") else values
    # As in scikit-learn, the label -1 stands for none.
    return as_mapping(
        {v: value for v, value in enumerate(entries) if value != (-1 if name == "label" else 0)}, name, None
    )


def as_source(values: Any, name: str, vertices: Vertices | None, spark: SparkSession) -> DataFrame | str:
    """A path or a Spark table of the same."""
    if isinstance(values, (DataFrame, str, os.PathLike)):
        return values if isinstance(values, DataFrame) else os.fspath(values)
    if hasattr(values, "reset_index") and hasattr(values, "columns"):
        frame = values.reset_index() if values.index.name == "id" else values
        return to_spark({str(column): values_of(frame[column]) for column in frame.columns}, spark)
    mapping = as_mapping(values, name, vertices)
    if mapping is None:
        return as_frame(import_module("pyarrow").table(values), spark)
    columns = {"id": list(mapping), name: list(mapping.values())}
    if vertices:
        columns["id"] = [vertices.ids.get(key, vertices.aliases.get(key, key)) for key in mapping]
    if vertices and (first := vertices.first_side) is not None:
        columns["side"] = ["dst" if is_long(key) and key >= first else "src" for key in mapping]
        columns["id"] = [key - first if is_long(key) and key >= first else key for key in mapping]
    return to_spark(columns, spark)


def restore(frame: DataFrame, vertices: Vertices, given: dict[Any, Any] | None, damping: float) -> Any:
    """An answer for a graph that is no table. Such a graph may have vertices without edges, which Java never saw."""
    numpy, count = import_module("numpy"), vertices.count
    labels = frame.columns[-1] == "confidence"
    found = collect_arrays(frame.where("label is not null") if labels else frame)
    places = {node: place for place, node in enumerate(vertices.ids)}
    rows = found.pop("id")
    if places:
        of_id = {key: places[node] for node, key in vertices.ids.items()}
        rows = numpy.array([of_id[key] for key in rows.tolist()], int)
    if "side" in found:
        rows = rows + (found.pop("side") == "dst") * vertices.first_side
    known = {
        places.get(key) if places else vertices.aliases.get(key, key): value for key, value in (given or {}).items()
    }
    known = {place: value for place, value in known.items() if isinstance(place, Integral) and 0 <= int(place) < count}

    def filled(values: Any, otherwise: Any) -> Any:
        whole = numpy.full((count, *values.shape[1:]), otherwise, object if otherwise is None else values.dtype)
        whole[rows] = values
        return whole

    if labels:
        none = -1 if found["label"].dtype.kind in "if" and not places else None
        result = [filled(found["label"], none), filled(found["confidence"], 0)]
        for place in (place for place in known if result[1][place] == 0):
            result[0][place], result[1][place] = known[place], 1
    elif "pagerank" in found:
        restart = numpy.full(count, float(given is None))
        restart[list(known)] = list(known.values())
        # A walk leaves a vertex without edges at once, and stays among the others for 1 / (1 - damping) steps.
        ranks = restart * (1 - damping)
        ranks[rows] = found["pagerank"] * (restart[rows].sum() or 1)
        result = [ranks / ranks.sum()]
    else:
        result = [
            filled(found["cluster"], -1) if "cluster" in found else filled(numpy.column_stack([*found.values()]), 0)
        ]
    if vertices.as_table:
        arrays = [column for values in result for column in (values.T if values.ndim > 1 else [values])]
        return vertices.as_table({"id": list(places)} | dict(zip(found, arrays, strict=True)))
    if places:
        columns = [list(column) if column.ndim > 1 else column.tolist() for column in result]
        return dict(zip(places, zip(*columns, strict=True) if labels else columns[0], strict=True))
    return tuple(map(vertices.like, result)) if labels else vertices.like(result[0])
