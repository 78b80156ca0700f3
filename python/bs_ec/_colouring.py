"""Colourings: dicts from an edge to its colour, as NetworkX and rustworkx have them."""

import reprlib
from collections import Counter
from collections.abc import Hashable, Mapping
from contextlib import suppress
from numbers import Integral
from typing import Any

from ._data.columns import is_missing
from ._instance import Instance
from .errors import ScheduleError


def edge_keys(instance: Instance) -> list[tuple[Any, ...]]:
    """Each edge as `(u, v)`, or in a multigraph as `(u, v, key)`."""
    pairs = instance._pairs(list(range(len(instance))))
    keys = _parallel_keys(instance)
    if instance._keys is None and not any(keys):
        return list(pairs)
    return [(*pair, key) for pair, key in zip(pairs, keys, strict=True)]


def _parallel_keys(instance: Instance) -> list[Hashable]:
    """A multigraph's own keys, or else each edge's number among its parallels."""
    if instance._keys is not None:
        return instance._keys
    seen: Counter[frozenset[int]] = Counter()
    keys: list[Hashable] = []
    for ends in map(frozenset, zip(*instance._core.ends(None), strict=True)):
        keys.append(seen[ends])
        seen[ends] += 1
    return keys


def _ids(instance: Instance, colouring: Mapping[Any, Any]) -> dict[Any, list[int]]:
    """The edges that each key could mean."""
    every = range(len(instance))
    if all(isinstance(key, Integral) for key in colouring):
        # Where edges were removed, rustworkx's indices have gaps, and ids have none.
        are_ids = instance._indices is None or set(colouring) == set(every)
        indices = every if are_ids else instance._indices or ()
        return {index: [edge] for edge, index in enumerate(indices)}
    forward: dict[Any, list[int]] = {}
    backward: dict[Any, list[int]] = {}
    edges = zip(instance._pairs(list(every)), _parallel_keys(instance), strict=True)
    for edge, ((u, v), key) in enumerate(edges):
        for ids, ends in (forward, (u, v)), (backward, (v, u)):
            ids.setdefault(ends, []).append(edge)
            ids.setdefault((*ends, key), []).append(edge)
    return forward if instance.bipartite else backward | forward


def _is_colour(colour: Any) -> bool:
    """A negative number is how many programs mark an edge that has none."""
    try:
        hash(colour)
    except TypeError:
        return False
    return not (
        is_missing(colour) or (isinstance(colour, Integral) and int(colour) < 0)
    )


def batches(
    instance: Instance, colouring: Mapping[Any, Any], *, is_start: bool
) -> list[list[int]]:
    """The ids of each colour's edges. A start may name edges that are gone."""
    ids = _ids(instance, colouring)
    colours: dict[int, Hashable] = {}
    for key, colour in colouring.items():
        shown, edges = reprlib.repr(key), ids.get(key, [])
        if not _is_colour(colour):
            raise ScheduleError(
                f"{shown} has {reprlib.repr(colour)}, which is no colour"
            )
        if len(edges) != 1 and is_start:
            continue
        if not edges:
            raise ScheduleError(f"there is no edge {shown}")
        if len(edges) > 1:
            raise ScheduleError(f"{shown} is {len(edges)} edges; name each (u, v, key)")
        # An edge may be listed in both directions.
        if colours.setdefault(edges[0], colour) != colour:
            raise ScheduleError(f"the edge {shown} has two colours")
    by_colour: dict[Any, list[int]] = {}
    for edge, colour in colours.items():
        by_colour.setdefault(colour, []).append(edge)
    with suppress(TypeError):
        return [by_colour[colour] for colour in sorted(by_colour)]
    return list(by_colour.values())
