"""igraph graphs. A vertex's id is its index."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from pyspark.sql import DataFrame, SparkSession

from gossamer._errors import BadInputError
from gossamer._networkx import reading_of
from gossamer._tables import Adapted, Vertices, collect_arrays, to_spark


def _memberships(graph: Any, ends: Any, project: str) -> tuple[Any, Any]:
    """The edges from the first side to the second, each numbered on its own, and the vertices of the projected side."""
    numpy = import_module("numpy")
    if "type" not in graph.vs.attributes():
        raise BadInputError(
            "either side could be `src`: give each vertex the attribute type, False for src and True for dst"
        )
    second = numpy.array(graph.vs["type"], bool)
    if (second[ends[:, 0]] == second[ends[:, 1]]).any():
        raise BadInputError("an edge joins two vertices of one type, so the graph has no two sides: leave out project")
    places = numpy.where(second, second.cumsum(), (~second).cumsum()) - 1
    return places[numpy.where(second[ends[:, :1]], ends[:, ::-1], ends)], numpy.flatnonzero(
        second == (project == "dst")
    )


def adapt_igraph(graph: Any, spark: SparkSession, options: dict[str, Any]) -> Adapted:
    numpy = import_module("numpy")
    attribute = options.get("weight_col") or "weight"
    weighted = attribute in graph.es.attributes() and not options.get("unweighted")
    if options.get("weight_col") and attribute not in graph.es.attributes():
        raise BadInputError(f"no edge has the attribute {attribute!r}")
    ends = numpy.array(graph.get_edgelist(), "int64").reshape(-1, 2)
    members = graph.vs
    if "project" in options:
        ends, chosen = _memberships(graph, ends, str(options["project"]).lower())
        members = graph.vs[chosen.tolist()]
    columns = {"src": ends[:, 0], "dst": ends[:, 1]} | ({"weight": graph.es[attribute]} if weighted else {})

    def restore(edges: DataFrame) -> Any:
        found = collect_arrays(edges.where("src < dst"))
        pairs = list(zip(found.pop("src").tolist(), found.pop("dst").tolist(), strict=True))
        found[attribute] = found.pop("weight")
        kept = {}
        if options.get("keep_columns"):
            by_weight = sorted(graph.es, key=lambda edge: (edge[attribute] or 0) if weighted else 1)
            heaviest = {tuple(sorted(edge.tuple)): edge.index for edge in by_weight}
            origins = graph.es[[heaviest[pair] for pair in pairs]]
            kept = {name: origins[name] for name in graph.es.attributes()}
        return import_module("igraph").Graph(
            len(members),
            pairs,
            graph_attrs={name: graph[name] for name in graph.attributes()},
            vertex_attrs={name: members[name] for name in graph.vs.attributes()},
            edge_attrs=kept | {name: values.tolist() for name, values in found.items()},
        )

    if options.get("keep_columns") and "project" in options:
        raise BadInputError("the pairs of a projection have no further attributes: leave out keep_columns")
    # Indices tell the two sides of a bipartite graph apart already.
    reading = {name: value for name, value in reading_of(graph, options).items() if name != "bipartite"}
    names = members["name"] if "name" in graph.vs.attributes() else []
    aliases = {name: index for index, name in enumerate(names) if isinstance(name, str)}
    return Adapted(to_spark(columns, spark), reading, restore, vertices=Vertices(len(members), aliases=aliases))
