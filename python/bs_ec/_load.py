"""Loads a file or data, notes how it was read, and warns of what was assumed."""

import os
import sys
import warnings
from dataclasses import replace
from typing import Any, Literal, TypeAlias

from . import _core
from ._advice import Caller, advising, in_python
from ._data import Options, to_columns
from ._labelled import Labelled
from ._names import distinct_names
from ._reading import Reading, by_plan
from ._task import finish
from .errors import InputError, InputWarning

Merge: TypeAlias = Literal["max", "sum"] | None


def from_file(
    path: str | os.PathLike[str], flags: dict[str, Any], caller: Caller
) -> Labelled:
    path = os.fspath(path)
    with advising(caller):
        core, description, notes, plan = finish(_core.read(path, flags))
    reading = Reading(description)
    if plan is not None:
        headings = dict(enumerate(plan.headings or ()))
        reading = by_plan(description, plan, lambda at: headings.get(at) or at + 1)
    notes = [f"{path}: {in_python(note, caller)}" for note in notes]
    return Labelled(
        core,
        reading=_announced(reading, core, notes, flags["merge"]),
        are_sides_given=flags["bipartite"] is not None,
    )


def from_data(data: object, options: Options, merge: Merge) -> Labelled:
    options = options if merge is None else replace(options, bipartite=False)
    columns = to_columns(data, options)
    names, labels = None, None
    if columns.nodes is not None:
        names = distinct_names(columns.nodes)
        labels = dict(zip(names, columns.nodes, strict=True))
    with advising(Caller.DATA):
        core = _core.Instance(
            columns.sources,
            columns.targets,
            columns.weights,
            names,
            columns.bipartite,
            columns.place,
        )
    if merge is not None:
        core = core.merged(merge)
    notes = list(columns.reading.notes)
    if columns.has_directions and options.bipartite is None:
        notes += filter(None, [core.both_directions()])
    notes = [in_python(note, Caller.DATA) for note in notes]
    description = columns.reading.description + core.summary(merge)
    reading = replace(columns.reading, description=description)
    return Labelled(
        core,
        labels,
        columns.shape,
        keys=None if merge else columns.keys,
        indices=None if merge else columns.indices,
        reading=_announced(reading, core, notes, merge),
        are_sides_given=options.bipartite is not None,
    )


def merged(edges: Labelled, merge: Literal["max", "sum"]) -> Labelled:
    edges.needs_ends("merge=")
    is_oblong = edges.shape is not None and edges.shape[0] != edges.shape[1]
    if is_oblong or edges.core.has_dimacs_numbers:
        raise InputError("merge= needs a square matrix, or edges with named ends")
    with advising(Caller.DATA):
        core = edges.core.merged(merge)
    reading = edges.reading or Reading("an instance")
    start = reading.description.rpartition(": ")[0] or reading.description
    description = start + core.summary(merge)
    reading = replace(reading, description=description, bipartite=False, merge=merge)
    return replace(edges, core=core, keys=None, indices=None, reading=reading)


def _announced(
    reading: Reading, core: _core.Instance, notes: list[str], merge: str | None
) -> Reading:
    """The whole reading, after a warning for each of its notes."""
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=_callers_level())
    return replace(reading, bipartite=core.bipartite, merge=merge, notes=tuple(notes))


def _callers_level() -> int:
    """The `stacklevel` of the first frame outside this package, for a warning here."""
    frame, level = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("bs_ec."):
        frame, level = frame.f_back, level + 1
    return level
