"""A Python function as the scheduler under test."""

import functools
import reprlib
import traceback
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeAlias, TypeVar

from . import _core
from ._instance import Instance
from ._schedule import Schedule, stated
from ._task import finish
from ._values import in_order
from .errors import InputError, ScheduleError

T = TypeVar("T")

Scheduler: TypeAlias = Callable[[Instance], Schedule] | str
"""A function from an instance to its schedule, or the name of a built-in algorithm."""

Cells: TypeAlias = dict[tuple[Any, ...], int]
"""The id of the edge in each cell of a matrix."""

INVALID = "the schedule is invalid: "


def built_in(scheduler: Scheduler) -> str | None:
    """The algorithm's name, or None for a function."""
    if isinstance(scheduler, str):
        return scheduler
    if not callable(scheduler):
        kind = type(scheduler).__name__
        raise InputError(
            f"the scheduler must be a function or an algorithm's name, not {kind}"
        )
    return None


def answering(
    task: "_core.Task[T]",
    scheduler: Scheduler,
    wrap: Callable[[_core.Instance], Instance],
) -> T:
    """The task's result, once the scheduler has had each instance that it asks about."""

    def serve(question: _core.Instance | None) -> None:
        if question is not None and callable(scheduler):
            task.answer(*_answer(scheduler, wrap(question)))

    return finish(task, serve)


def _answer(
    scheduler: Callable[[Instance], Schedule], instance: Instance
) -> tuple[list[list[int]], str | None]:
    """Batches of ids, or else why there are none."""
    try:
        schedule = scheduler(instance)
        try:
            return _core.resolve(*stated(instance._labelled, schedule)), None
        except (ScheduleError, InputError) as fault:
            failure = f"{INVALID}{fault}"
    # Ctrl-C, and the exception of a test runner's time-out, are not the scheduler's.
    except (Exception, SystemExit) as error:  # noqa: BLE001
        frames = error.__traceback__ and error.__traceback__.tb_next
        lines = traceback.format_exception(type(error), error, frames)
        failure = f"it raised {type(error).__name__}\n{''.join(lines).rstrip()}"
    return [], failure.encode(errors="backslashreplace").decode()


def on_matrix(
    scheduler: Callable[[Any], Iterable[Iterable[Any]]],
) -> Callable[[Instance], Schedule]:
    """Adapts a function from a NumPy matrix to batches of `(row, column)` pairs.

    The result is a scheduler for `compare` on a matrix, and for `hunt` in the families
    "matrix" and "bipartite". An unlabelled matrix keeps its shape. Other data becomes a
    square matrix, with senders and receivers each in the order of their first edges.
    It holds 64-bit ints, Python's own if any is too large for those, or else floats.
    """

    @functools.wraps(scheduler)
    def adapted(instance: Instance) -> Schedule:
        import numpy as np

        cells = _cells(instance)
        size = max((max(cell) + 1 for cell in cells), default=0)
        matrix = np.zeros(instance._labelled.shape or (size, size), _dtype(instance))
        for cell, edge in cells.items():
            matrix[cell] = instance.edges[edge].weight
        return _ids([list(batch) for batch in scheduler(matrix)], cells)

    return adapted


def _dtype(instance: Instance) -> Any:
    if instance._labelled.weight_type is not int:
        return float
    return "int64" if all(edge.weight < 2**63 for edge in instance) else object


def _ids(batches: list[list[Any]], cells: Cells) -> Iterator[list[int]]:
    """It is lazy, so that a stray pair counts as an invalid schedule and not as a crash."""
    for number, batch in enumerate(batches, 1):
        places = [(in_order(pair) or ())[:2] for pair in batch]
        for pair, place in zip(batch, places, strict=True):
            if place not in cells:
                raise ScheduleError(
                    f"in batch {number}, {reprlib.repr(pair)} is no cell with a message"
                )
        yield [cells[place] for place in places]


def _cells(instance: Instance) -> Cells:
    instance._labelled.needs_ends("on_matrix")
    rows: dict[Any, int] = {}
    columns: dict[Any, int] = {}
    cells: Cells = {}
    for edge in instance:
        row = rows.setdefault(edge.source, len(rows))
        column = columns.setdefault(edge.target, len(columns))
        cell = (edge.source, edge.target) if instance._labelled.shape else (row, column)
        cells[cell] = edge.id
    is_two_sided = instance.bipartite or rows.keys().isdisjoint(columns)
    if (
        not is_two_sided
        or len(cells) < len(instance)
        or not all(e.weight for e in instance)
    ):
        raise InputError(
            "on_matrix needs senders apart from receivers, no parallel edges and no weight 0"
        )
    return cells
