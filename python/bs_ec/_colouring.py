"""Colourings: dicts from an edge or a job to its colour, as NetworkX and rustworkx have them."""

import reprlib
from collections import Counter
from collections.abc import Hashable, Mapping
from contextlib import suppress
from numbers import Integral
from typing import Any

from ._labelled import Labelled
from ._values import is_missing
from .errors import ScheduleError


def edge_keys(labelled: Labelled) -> list[tuple[Any, ...]]:
    """Each edge as `(u, v)`, or in a multigraph as `(u, v, key)`."""
    pairs = labelled.pairs()
    keys = _parallel_keys(labelled)
    if labelled.keys is None and not any(keys):
        return pairs
    return [(*pair, key) for pair, key in zip(pairs, keys, strict=True)]


def _parallel_keys(labelled: Labelled) -> list[Hashable]:
    """A multigraph's own keys, or else each edge's number among its parallels."""
    if labelled.keys is not None:
        return labelled.keys
    seen: Counter[frozenset[int]] = Counter()
    keys: list[Hashable] = []
    for ends in map(frozenset, zip(*labelled.core.ends(None), strict=True)):
        keys.append(seen[ends])
        seen[ends] += 1
    return keys


def _ids(labelled: Labelled, colouring: Mapping[Any, Any]) -> dict[Any, list[int]]:
    """The edges that each key could mean."""
    every = range(labelled.core.edge_count)
    if all(isinstance(key, Integral) for key in colouring):
        # Where edges were removed, rustworkx's indices have gaps, and ids have none.
        are_ids = labelled.indices is None or set(colouring) == set(every)
        indices = every if are_ids else labelled.indices or ()
        return {index: [edge] for edge, index in enumerate(indices)}
    forward: dict[Any, list[int]] = {}
    backward: dict[Any, list[int]] = {}
    edges = zip(labelled.pairs(), _parallel_keys(labelled), strict=True)
    for edge, ((u, v), key) in enumerate(edges):
        for ids, ends in (forward, (u, v)), (backward, (v, u)):
            ids.setdefault(ends, []).append(edge)
            ids.setdefault((*ends, key), []).append(edge)
    return forward if labelled.core.bipartite else backward | forward


def _check_colour(key: object, colour: Any) -> None:
    """A negative number is how many programs mark an edge that has none."""
    with suppress(TypeError):
        hash(colour)
        if not (
            is_missing(colour) or (isinstance(colour, Integral) and int(colour) < 0)
        ):
            return
    raise ScheduleError(
        f"{reprlib.repr(key)} has {reprlib.repr(colour)}, which is no colour"
    )


def classes(colouring: Mapping[Any, Any]) -> list[list[Any]]:
    """The keys of each colour, in the colours' order if they have one."""
    by_colour: dict[Any, list[Any]] = {}
    for key, colour in colouring.items():
        _check_colour(key, colour)
        by_colour.setdefault(colour, []).append(key)
    with suppress(TypeError):
        return [by_colour[colour] for colour in sorted(by_colour)]
    return list(by_colour.values())


def edge_batches(
    labelled: Labelled, colouring: Mapping[Any, Any], *, is_start: bool
) -> list[list[int]]:
    """The ids of each colour's edges. A start may name edges that are gone."""
    ids = _ids(labelled, colouring)
    numbers: dict[int, int] = {}
    for number, keys in enumerate(classes(colouring)):
        for key in keys:
            edges = ids.get(key, [])
            # An edge may be listed in both directions.
            if len(edges) == 1 and numbers.setdefault(edges[0], number) != number:
                raise ScheduleError(f"the edge {reprlib.repr(key)} has two colours")
            if len(edges) == 1 or is_start:
                continue
            shown = reprlib.repr(key)
            if not edges:
                raise ScheduleError(f"there is no edge {shown}")
            raise ScheduleError(f"{shown} is {len(edges)} edges; name each (u, v, key)")
    return classes(numbers)
