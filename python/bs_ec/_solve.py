"""The search."""

import os
from collections.abc import Callable
from contextlib import suppress
from typing import SupportsFloat

from . import _core
from ._instance import Instance, as_instance
from ._load import Merge
from ._numbers import count, decimal_argument, limit, thread_count
from ._problem import Problem
from ._progress import Progress, ProgressLine
from ._resources import Resources
from ._schedule import Schedule, stated
from ._solution import Solution
from ._task import wait
from .errors import Error, InputError


def solve(
    data: object,
    time_limit: float | None = 60,
    gap: SupportsFloat = 0,
    work_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    certify: bool = False,
    setup_time: SupportsFloat | None = None,
    max_batches: int | None = None,
    start: Schedule | str | os.PathLike[str] | None = None,
    algorithm: str = "auto",
    *,
    merge: Merge = None,
    ports: int | None = None,
    max_batch_size: int | None = None,
    distance: int | None = None,
    resources: Resources | None = None,
    progress: Callable[[Progress], object] | bool | None = None,
) -> Solution:
    """Finds the cheapest schedule, or at a limit the best so far with a true bound.

    Other Python threads run meanwhile.

    Args:
        data: An `Instance`, or anything that makes one.
        time_limit: Seconds of wall time for the search. None is no limit.
        gap: Stop once the cost exceeds the bound by at most this fraction of the bound.
        work_limit: Stop after this much counted work. A unit is about a second on a core.
        threads: How many may search at once; by default one for each core. With one,
            a seed always gives the same schedule, unless the time limit is reached.
        seed: The seed of the random choices.
        certify: Add a proof of optimality, or else of a bound, that `verify` checks.
        setup_time: What each batch costs beyond its heaviest edge. By default it is 0,
            or what an `Instance` has.
        max_batches: The most batches that the schedule may have.
        start: A schedule to begin from, in any form that `verify` takes. It may be one
            for an earlier version of the data.
        algorithm: A name that the command's `--algorithm` takes.
        merge: "max" or "sum" makes a→b and b→a one exchange, as in `Instance`.
        ports, max_batch_size, distance, resources: Limits on a batch, as in `Instance`.
        progress: True shows a line on standard error. A function is called on this
            thread about ten times a second while the exact engines search. It may
            raise `StopIteration` to get the best schedule so far.

    Raises:
        InputError: The data or an argument is refused, or the algorithm does not apply.
        ScheduleError: The start was never a schedule.
        ImpossibleError: No schedule has at most `max_batches` batches.
        UndecidedError: None was found within the limits, and that is not proved either.
        KeyboardInterrupt: On Ctrl-C. Its `solution` is the best so far, or else None.
    """
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        kind = type(progress).__name__
        raise InputError(f"progress must be True, False or a function, not {kind}")

    def report(state: Progress | None) -> None:
        if state is not None and callable(progress):
            progress(state)

    problem = Problem(
        setup_time, max_batches, ports, max_batch_size, distance, resources
    )
    try:
        instance = as_instance(data, merge, problem)
        labelled = instance._labelled
        settings: dict[str, object] = {
            "algorithm": str(algorithm),
            "time_limit": limit("time_limit", time_limit),
            "work_limit": limit("work_limit", work_limit),
            "gap": decimal_argument("gap", gap),
            "threads": thread_count(threads),
            "seed": count("seed", seed),
            "certify": bool(certify),
            "start": None if start is None else stated(labelled, start, is_start=True),
        }
        if progress is True:
            return _search_with_line(instance, settings)
        return _search(instance, settings, report)
    except KeyboardInterrupt as interrupt:
        vars(interrupt).setdefault("solution", None)
        raise


def _search_with_line(instance: Instance, settings: dict[str, object]) -> Solution:
    line, last = ProgressLine(), None
    try:
        solution = _search(instance, settings, line.update)
        last = Progress(solution.cost, solution.lower_bound, solution.seconds)
        return solution
    finally:
        line.close(last)


def _search(
    instance: Instance,
    settings: dict[str, object],
    watch: Callable[[Progress | None], object],
) -> Solution:
    """`watch` gets None when there is no news."""
    to_cost = instance._labelled.to_cost

    def serve(news: tuple[str, str, float] | None) -> None:
        watch(news and Progress(to_cost(news[0]), to_cost(news[1]), news[2]))

    def best_so_far() -> Solution:
        task.stop()
        return Solution(instance, wait(task))

    task = _core.solve(instance._labelled.core, settings)
    try:
        return Solution(instance, wait(task, serve))
    except StopIteration:
        return best_so_far()
    except KeyboardInterrupt as interrupt:
        # The same exception goes on, so that Python still ends as if by the signal.
        with suppress(Error):
            vars(interrupt)["solution"] = best_so_far()
        raise
    finally:
        task.abandon()
