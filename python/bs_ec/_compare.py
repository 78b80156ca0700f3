"""Holds a scheduler to the optimum on one instance."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, SupportsFloat

from . import _core
from ._instance import Instance, as_instance
from ._load import Merge
from ._numbers import Number, Ratio, fraction, limit, optional_ratio
from ._outcome import Outcome
from ._problem import Problem
from ._resources import Resources
from ._scheduler import INVALID, Scheduler, answering, built_in


@dataclass(frozen=True, repr=False)
class Comparison(Outcome):
    """A scheduler's result beside the optimum. It is true only if it passed."""

    verdict: Literal["pass", "fail", "undecided"]
    check: str | None
    """What failed, such as "validity", "optimality", "ratio" or "crash"."""
    reason: str | None
    """Why it did not pass. After an exception, this ends with the traceback."""
    cost: Number | None
    """The schedule's cost, if it is valid."""
    batch_count: int | None
    optimum: Number | None
    """The optimum, if it was proved."""
    lower_bound: Number
    upper_bound: Number
    reference: str
    """The engine that gave the optimum or its bounds."""
    proof: str | None
    """What the optimum rests on."""
    ratio: Fraction | None
    """Cost / optimum, if both are known."""
    guarantee: Fraction | None
    """The ratio that the scheduler was held to."""
    seconds: float
    """The scheduler's wall time."""
    proved_by: str | None = None
    """The engine within the reference that proved the optimum."""
    skipped: str | None = None
    """A part of a built-in algorithm's claim that was not checked, with the reason."""

    @property
    def passed(self) -> bool:
        """Whether the claim is known to hold. Undecided is not a pass."""
        return self.verdict == "pass"

    def __str__(self) -> str:
        return self.verdict if self.passed else f"{self.verdict}: {self.reason}"

    def __repr__(self) -> str:
        return f"<Comparison: {str(self).splitlines()[0]}>"


def to_comparison(instance: Instance, fields: dict[str, Any]) -> Comparison:
    for name in "cost", "optimum", "lower_bound", "upper_bound":
        fields[name] = fields[name] and instance._labelled.to_cost(fields[name])
    for name in "ratio", "guarantee":
        fields[name] = fields[name] and fraction(fields[name])
    # To Rust, every answer that is not a schedule is a crash.
    if fields["check"] == "crash" and fields["reason"].startswith(INVALID):
        fields["check"] = "validity"
    return Comparison(**fields)


def compare(
    data: object,
    scheduler: Scheduler,
    max_ratio: Ratio | None = None,
    *,
    time_limit: float | None = 60,
    work_limit: float | None = None,
    reference: str | None = None,
    certify: bool = False,
    merge: Merge = None,
    setup_time: SupportsFloat | None = None,
    max_batches: int | None = None,
    ports: int | None = None,
    max_batch_size: int | None = None,
    distance: int | None = None,
    resources: Resources | None = None,
) -> Comparison:
    """Runs a scheduler, and holds it to the optimum or to `max_ratio` times that.

    An invalid schedule or an exception is a failed check, and is not raised.

    Args:
        data: An `Instance`, or anything that makes one.
        scheduler: A function from an `Instance` to a schedule in any form that `verify`
            takes. Or the name of a built-in algorithm, which is held to its own claim.
        max_ratio: The most that cost / optimum may be: a number, or text such as "7/6".
        time_limit: Seconds for the optimum. A function is not interrupted.
        work_limit: A limit on counted work, as in `solve`.
        reference: Take the optimum from this engine alone: "auto", "ilp", "sat", "count"
            or "exhaustive".
        certify: Pass only on an optimum that is proved in exact arithmetic.
        merge: "max" or "sum" makes a→b and b→a one exchange, as in `Instance`.
        setup_time: What each batch costs beyond its heaviest edge.
        max_batches: The most batches that the schedule may have.
        ports, max_batch_size, distance, resources: Limits on a batch, as in `Instance`.

    Raises:
        InputError: The data or an argument is refused, or the algorithm does not apply.
        ImpossibleError: No schedule has at most `max_batches` batches.
        UndecidedError: Neither side found one, and it was not ruled out.
    """
    problem = Problem(
        setup_time, max_batches, ports, max_batch_size, distance, resources
    )
    instance = as_instance(data, merge, problem)
    settings = {
        "max_ratio": optional_ratio("max_ratio", max_ratio),
        "time_limit": limit("time_limit", time_limit),
        "work_limit": limit("work_limit", work_limit),
        "reference": None if reference is None else str(reference),
        "certify": bool(certify),
    }
    task = _core.compare(instance._labelled.core, built_in(scheduler), settings)
    return to_comparison(instance, answering(task, scheduler, lambda _: instance))
