"""Turns each kind of data into columns, without importing any library that it is from."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any

from ..errors import InputError
from . import dicts, edges, frames, graphs, matrices
from .columns import Columns, Options

__all__ = ["Columns", "Options", "to_columns"]


def to_columns(data: Any, options: Options) -> Columns:
    if _is_a(data, "pandas", "DataFrame", "Series"):
        return frames.from_pandas(data, options)
    if _is_a(data, "networkx", "Graph"):
        return graphs.from_networkx(data, options)
    if _is_a(data, "networkx.classes.reportviews", "OutEdgeView", "OutEdgeDataView"):
        return graphs.from_networkx_view(data, options)
    if _is_a(data, "rustworkx", "PyGraph", "PyDiGraph"):
        return graphs.from_rustworkx(data, options)
    if _is_a(data, "rustworkx", "EdgeList", "WeightedEdgeList", "EdgeIndexMap"):
        return graphs.from_rustworkx_view(data, options)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(data):
        return matrices.from_sparse(data, options)
    if hasattr(data, "columns"):
        # As an array, another library's table of edges would pass for a matrix.
        raise InputError(
            "only pandas tables are read; convert this one, or give triples"
        )
    if isinstance(data, Mapping):
        return dicts.from_dict(data, options)
    if hasattr(data, "__array__"):
        if getattr(getattr(data, "dtype", None), "names", None):
            return edges.from_record_array(data, options)
        if options.says_edges:
            return edges.from_array(data, options)
        return matrices.from_array(data, options)
    if isinstance(data, Iterable) and not isinstance(data, bytes):
        return edges.from_items(list(data), options)
    raise InputError(
        f"data of type {type(data).__name__} is not an instance; give an array, a sparse "
        "matrix, a graph, a pandas table, a dict, or triples (source, target, weight)"
    )


def _is_a(data: object, library: str, *classes: str) -> bool:
    """Data cannot be from a library that was never imported."""
    module = sys.modules.get(library)
    return any(isinstance(data, getattr(module, name, ())) for name in classes)
