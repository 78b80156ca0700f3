"""NetworkX and rustworkx graphs, and their views of edges.

A directed graph has separate sides. A view is a list of edges like any other, and has not.
"""

import sys
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from .. import _core
from .._reading import Reading
from ..errors import InputError
from . import tables
from .columns import Columns, Options, from_edges


def from_networkx(graph: Any, options: Options) -> Columns:
    keys = [key for *_, key in graph.edges] if graph.is_multigraph() else None
    options = _with_sides(options, graph.is_directed())
    edges = list(graph.edges(data=True))
    return from_payloads("a NetworkX graph", edges, options, keys=keys)


def from_rustworkx(graph: Any, options: Options) -> Columns:
    is_directed = isinstance(graph, sys.modules["rustworkx"].PyDiGraph)
    edges, indices = list(graph.weighted_edge_list()), list(graph.edge_indices())
    options = _with_sides(options, is_directed)
    return from_payloads("a rustworkx graph", edges, options, indices=indices)


def _with_sides(options: Options, is_directed: bool) -> Options:
    if options.bipartite and not is_directed:
        raise InputError("bipartite=True needs a directed graph, to tell who sends")
    return replace(options, bipartite=is_directed and options.bipartite is not False)


def from_networkx_view(view: Any, options: Options) -> Columns:
    """A multigraph's view gives keys where another has weights, so the graph is asked again."""
    whole = getattr(view, "_viewer", view)
    wanted = {"data": getattr(view, "_data", False), "default": None}
    if wanted["data"] is False:
        wanted["data"] = True
    elif wanted["data"] is not True:
        wanted["default"] = view._default
    has_keys = type(whole).__name__.endswith("MultiEdgeView")
    if has_keys:
        wanted["keys"] = True
    rows = list(whole(getattr(view, "_nbunch", None), **wanted))
    edges = [(row[0], row[1], row[-1]) for row in rows]
    is_lacking = wanted["data"] is not True and all(row[-1] is None for row in rows)
    if is_lacking and edges and not options.unweighted:
        raise InputError(_lacking(edges, 0, wanted["data"]))
    keys = [row[2] for row in rows] if has_keys else None
    return from_payloads("NetworkX's edges", edges, options, keys=keys)


def from_rustworkx_view(view: Any, options: Options) -> Columns:
    indices = list(view.keys()) if hasattr(view, "keys") else None
    rows = view if indices is None else view.values()
    edges = [(*row, None)[:3] for row in rows]
    return from_payloads("rustworkx's edges", edges, options, indices=indices)


def from_payloads(
    origin: str,
    edges: Sequence[Sequence[Any]],
    options: Options,
    *,
    keys: list[Hashable] | None = None,
    indices: list[int] | None = None,
) -> Columns:
    """Edges that carry their attributes, their weight itself, or None."""
    options.refuse(origin, "source", "target")
    if options.format == "matrix":
        raise InputError(f'format="matrix" does not apply to {origin}')
    if callable(options.weight) and not options.unweighted:
        weights = [options.weight(payload) for *_, payload in edges]
        reading = Reading(f"an edge list ({origin}; weights by a function)", "edges")
    else:
        weights, reading = _weights(origin, edges, options)
    weighted = (
        (u, v, weight) for (u, v, _), weight in zip(edges, weights, strict=True)
    )
    columns = from_edges(
        weighted, options, reading, bipartite=bool(options.bipartite), text=True
    )
    return replace(
        columns,
        keys=keys and [keys[edge] for edge in columns.kept],
        indices=indices and [indices[edge] for edge in columns.kept],
        has_directions=True,
    )


def _weights(
    origin: str, edges: Sequence[Sequence[Any]], options: Options
) -> tuple[list[Any], Reading]:
    wanted = None if options.unweighted else options.weight
    own = "weight" if wanted is None else wanted
    records = [
        payload
        if type(payload) is dict or isinstance(payload, Mapping)
        else ({} if payload is None else {own: payload})
        for *_, payload in edges
    ]
    if own != "weight" and edges and not isinstance(edges[0][2], Mapping | None):
        raise InputError(f"weight= does not apply to {origin} whose data is the weight")
    table = tables.of_records(origin, "attributes", records, wanted)
    keys = list(table.headings or ())
    if wanted is not None and wanted not in keys and edges:
        raise InputError(_lacking(edges, 0, wanted))
    # An attribute of exactly this name needs no guess.
    named = own if own in keys and not options.unweighted else None
    is_open = named is None and not options.unweighted
    table, notes = _without_labels(table) if is_open else (table, [])
    plan, reading = tables.choose(table, replace(options, weight=named))
    if reading.weight is None:
        reading = replace(reading, notes=(*reading.notes, *notes))
    weights = tables.weights(table, plan, options)
    if reading.weight is None:
        return weights, reading
    key = reading.weight
    lacking = [
        edge
        for edge, weight in enumerate(weights)
        if weight is None and not (key == own and key in records[edge])
    ]
    if not lacking:
        return weights, reading
    if wanted is not None:
        raise InputError(_lacking(edges, lacking[0], key))
    for edge in lacking:
        weights[edge] = 1
    more = f", as do {len(lacking) - 1} more" if len(lacking) > 1 else ""
    note = f"{_lacking(edges, lacking[0], key)}, so it weighs 1{more}"
    return weights, replace(reading, notes=(*reading.notes, note))


def _without_labels(table: tables.Table) -> tuple[tables.Table, list[str]]:
    """Text is typed here, so only its attribute's name can make it a weight."""
    kept, notes = [], []
    for at, key in enumerate(table.headings or ()):
        is_quantity = _core.names_quantity(tables.heading_text(key))
        values = [] if is_quantity else [v for v in table.column(at) if v is not None]
        if not values or not all(isinstance(value, str) for value in values):
            kept.append(at)
        elif any(value.replace(".", "", 1).isdigit() for value in values):
            notes.append(
                f"{key!r} has numbers as text; if they are the weights, give --weight-column"
            )

    def values_of(position: int, rows: slice) -> list[Any]:
        return table.values(kept[position], rows)

    headings, size = [table.name(at) for at in kept], (table.size[0], len(kept))
    return replace(table, headings=headings, size=size, values=values_of), notes


def _lacking(edges: Sequence[Sequence[Any]], edge: int, key: Hashable) -> str:
    return f"edge {edge}, {tuple(edges[edge][:2])!r}, has no attribute {key!r}"
