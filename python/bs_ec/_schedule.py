"""Anyone's schedule, stated as the JSON that the checker reads."""

import json
import os
import reprlib
from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any, SupportsFloat, TypeAlias

from . import _colouring, _core
from ._instance import as_instance
from ._items import Edge, Job
from ._labelled import Labelled
from ._load import Merge
from ._numbers import Number, decimal_argument, decimal_text
from ._problem import Problem
from ._resources import Resources
from ._solution import Solution
from ._task import finish
from ._values import in_order, is_list
from .errors import InputError, ScheduleError, UndecidedError

Schedule: TypeAlias = Solution | Iterable[Any] | Mapping[Any, Any]
"""A solution; batches of edges, ids, pairs or triples; batch numbers; or a colouring."""


def verify(
    data: object,
    schedule: Schedule | str | os.PathLike[str],
    *,
    merge: Merge = None,
    setup_time: SupportsFloat | None = None,
    max_batches: int | None = None,
    ports: int | None = None,
    max_batch_size: int | None = None,
    distance: int | None = None,
    resources: Resources | None = None,
    require_optimal: bool = False,
    require_gap: SupportsFloat | None = None,
) -> Number:
    """Checks a schedule, with any figure or certificate that it states, and returns its cost.

    Args:
        data: An `Instance`, or anything that makes one.
        schedule: A `Solution`; batches of `Edge`s, ids, `(source, target)` pairs or
            triples; a batch number for each edge; a dict from `(u, v)`, `(u, v, key)` or
            an edge's index to its colour; or the path of a JSON or CSV file. For jobs,
            batches of `Job`s or of your own objects, or a dict from those to colours.
        merge: "max" or "sum" makes a→b and b→a one exchange, as in `Instance`.
        setup_time: What each batch costs beyond its heaviest edge.
        max_batches: The most batches that the schedule may have.
        ports, max_batch_size, distance, resources: Limits on a batch, as in `Instance`.
        require_optimal: Also demand a proof in exact arithmetic: a certificate, or a
            cost that equals the floors.
        require_gap: Demand that the cost exceeds a checked bound by at most this
            fraction of that bound.

    Raises:
        ScheduleError: The schedule is invalid, or states something false.
        UndecidedError: It is valid, but lacks the proof that is demanded.
    """
    problem = Problem(
        setup_time, max_batches, ports, max_batch_size, distance, resources
    )
    labelled = as_instance(data, merge, problem)._labelled
    gap = None if require_gap is None else decimal_argument("require_gap", require_gap)
    task = _core.verify(*stated(labelled, schedule), "0" if require_optimal else gap)
    cost, bound, is_proved = finish(task)
    if not is_proved:
        claim = "optimal" if require_optimal else f"within {gap} of its bound {bound}"
        raise UndecidedError(
            f"the schedule is valid and costs {cost}, but nothing in it proves that "
            f"{claim}; solve(..., certify=True) adds a certificate"
        )
    return labelled.to_cost(cost)


def stated(
    labelled: Labelled,
    schedule: Schedule | str | os.PathLike[str],
    *,
    is_start: bool = False,
) -> tuple[_core.Instance, bytes | str]:
    """A schedule's JSON or its path, after the instance with the names that it uses."""
    if isinstance(schedule, str | os.PathLike):
        return labelled.core_in_files, os.fsdecode(schedule)
    if isinstance(schedule, Solution):
        own = schedule.instance._labelled
        # A matrix's file and its array name the same ports, from 1 and from 0.
        is_mixed = (own.shape is None) != (labelled.shape is None)
        if is_mixed and own.labels is None and labelled.labels is None:
            return labelled.core_in_files, schedule.to_json().encode()
        return labelled.core, schedule._core.render(own.core, "json").encode()
    if not isinstance(schedule, Mapping):
        batches = _batches(labelled, schedule)
    elif labelled.core.is_of_jobs:
        batches = _colouring.classes(schedule)
    else:
        batches = _colouring.edge_batches(labelled, schedule, is_start=is_start)
    entry = _job if labelled.core.is_of_jobs else _edge
    entries = (
        (entry(labelled, item, number, is_start) for item in batch)
        for number, batch in enumerate(batches, 1)
    )
    known = [[item for item in batch if item is not None] for batch in entries]
    return labelled.core, json.dumps({"batches": known}).encode()


def _job(labelled: Labelled, job: Any, batch: int, is_start: bool) -> object:
    """A job in JSON, or None for one of a start that is gone."""
    # Where the jobs are numbers themselves, a number is never taken for an id.
    if isinstance(job, Integral) and not labelled.has_whole_nodes:
        return int(job)
    try:
        if isinstance(job, Job):
            name = labelled.names[job.name]
            return {"name": name, "weight": decimal_text(job.weight)}
        return labelled.names[job]
    except (KeyError, TypeError):
        if is_start:
            return None
        raise ScheduleError(
            f"in batch {batch}, there is no job {reprlib.repr(job)}"
        ) from None


def _batches(labelled: Labelled, schedule: object) -> list[list[Any]]:
    items = _listed(
        schedule, "the schedule is not a list of batches or of batch numbers"
    )
    if not items or not all(isinstance(item, Integral) for item in items):
        return [
            _listed(batch, f"batch {number} is not a list of edges")
            for number, batch in enumerate(items, 1)
        ]
    core = labelled.core
    noun = "job" if core.is_of_jobs else "edge"
    if len(items) != core.edge_count:
        raise ScheduleError(
            f"there are {len(items)} batch numbers for {core.edge_count} {noun}s"
        )
    for at, number in enumerate(items):
        if number < 0:
            raise ScheduleError(f"{noun} {at} has the negative batch number {number}")
    keys = labelled.nodes if core.is_of_jobs else range(len(items))
    return _colouring.classes(dict(zip(keys, items, strict=True)))


def _listed(items: Any, complaint: str) -> list[Any]:
    if not is_list(items):
        raise ScheduleError(f"{complaint}: {reprlib.repr(items)}")
    return list(items)


def _edge(labelled: Labelled, edge: Any, batch: int, is_start: bool) -> object:
    """An edge in JSON, or None for one of a start whose node is gone."""
    if isinstance(edge, Integral):
        return int(edge)
    parts = in_order(edge)
    if parts is None or len(parts) not in (2, 3):
        raise ScheduleError(
            f"in batch {batch}, {reprlib.repr(edge)} is not an Edge, an id, a pair or a triple"
        )
    sources, targets = labelled.names_by_end
    try:
        members = {"source": sources[parts[0]], "target": targets[parts[1]]}
        if len(parts) == 3:
            members["weight"] = decimal_text(parts[2])
    except (KeyError, TypeError, InputError):
        if is_start:
            return None
        raise ScheduleError(
            f"in batch {batch}, there is no edge {reprlib.repr(edge)}"
        ) from None
    return {"id": edge.id, **members} if isinstance(edge, Edge) else members
