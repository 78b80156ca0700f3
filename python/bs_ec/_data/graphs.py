"""NetworkX and rustworkx graphs. A directed one has separate sides."""

import sys
import warnings
from collections.abc import Mapping
from numbers import Number
from typing import Any

from ..errors import InputError, InputWarning
from .columns import Columns, Options, from_edges


def from_networkx(graph: Any, options: Options) -> Columns:
    return _from_graph(list(graph.edges(data=True)), graph.is_directed(), options)


def from_rustworkx(graph: Any, options: Options) -> Columns:
    is_directed = isinstance(graph, sys.modules["rustworkx"].PyDiGraph)
    return _from_graph(list(graph.weighted_edge_list()), is_directed, options)


def _from_graph(edges: list[Any], is_directed: bool, options: Options) -> Columns:
    options.refuse("a graph", "source", "target", "format")
    if options.bipartite and not is_directed:
        raise InputError("bipartite=True needs a directed graph, to tell who sends")
    bipartite = is_directed and options.bipartite is not False
    weights = _weights(edges, options)
    weighted = (
        (u, v, weight) for (u, v, _), weight in zip(edges, weights, strict=True)
    )
    return from_edges(weighted, options, bipartite=bipartite)


def _weights(edges: list[Any], options: Options) -> list[Any]:
    """An edge carries its attributes, None, or in rustworkx the weight itself."""
    payloads: list[Any] = [
        {} if payload is None else payload for _, _, payload in edges
    ]
    if options.unweighted:
        return payloads
    if callable(options.weight):
        return [options.weight(payload) for _, _, payload in edges]
    key = "weight" if options.weight is None else options.weight
    lacking = [
        number
        for number, payload in enumerate(payloads)
        if isinstance(payload, Mapping) and key not in payload
    ]
    if lacking:
        first = (
            f"edge {lacking[0]}, {edges[lacking[0]][:2]!r}, has no attribute {key!r}"
        )
        attributes = payloads[lacking[0]].items()
        others = [name for name, value in attributes if isinstance(value, Number)]
        if options.weight is not None:
            raise InputError(first)
        if others:
            raise InputError(
                f"{first}; give bs_ec.Instance(data, weight={others[0]!r}), "
                "or unweighted=True"
            )
        if len(lacking) < len(edges):
            note = f"{first}, so it weighs 1, as do {len(lacking) - 1} more"
            warnings.warn(note, InputWarning, stacklevel=2)
    return [
        payload.get(key, 1) if isinstance(payload, Mapping) else payload
        for payload in payloads
    ]
