"""The values of vertices, as answers come back."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from pyspark.sql import DataFrame

from gossamer._tables import Vertices, collect_arrays


def restore(frame: DataFrame, vertices: Vertices, damping: float | None) -> Any:
    """An answer for a graph that is no table, which may have vertices without edges.

    Java has a row for such a vertex only if it was given a label or a restart. `damping` is that of a walk that
    restarts at every vertex.
    """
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

    def filled(values: Any, otherwise: Any) -> Any:
        whole = numpy.full((count, *values.shape[1:]), otherwise, object if otherwise is None else values.dtype)
        whole[rows] = values
        return whole

    if labels:
        numbers = found["label"].dtype.kind in "if" and not places
        # -1 can stand for no label unless it is a class.
        none = -1 if numbers and (len(rows) == count or -1 not in found["label"]) else None
        result = [filled(found["label"], none), filled(found["confidence"], 0)]
    elif "pagerank" in found:
        # A walk leaves a vertex without edges at once, and stays among the others for 1 / (1 - damping) steps.
        ranks = filled(found["pagerank"] * len(rows), 0 if damping is None else 1 - damping)
        result = [ranks / ranks.sum()]
    else:
        # A column of integers numbers groups, and any others are coordinates.
        first, *others = found.values()
        result = [filled(first, -1) if first.dtype.kind == "i" else filled(numpy.column_stack([first, *others]), 0)]
    if vertices.as_table:
        arrays = [column for values in result for column in (values.T if values.ndim > 1 else [values])]
        return vertices.as_table({"id": list(places)} | dict(zip(found, arrays, strict=True)))
    if places:
        columns = [list(column) if column.ndim > 1 else column.tolist() for column in result]
        return dict(zip(places, zip(*columns, strict=True) if labels else columns[0], strict=True))
    return tuple(map(vertices.like, result)) if labels else vertices.like(result[0])
