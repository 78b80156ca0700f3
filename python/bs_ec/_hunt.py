"""Searches for an instance that breaks a scheduler, and draws random ones."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import SupportsFloat

from . import _core
from ._compare import Comparison, to_comparison
from ._instance import Instance
from ._labelled import Labelled
from ._load import Merge
from ._numbers import (
    Ratio,
    count,
    fraction,
    limit,
    optional_count,
    optional_ratio,
    thread_count,
)
from ._outcome import Outcome
from ._problem import Problem, check_graph_is_meant
from ._scheduler import Scheduler, answering, built_in
from ._task import finish
from ._text import abridged, counted


@dataclass(frozen=True)
class Counterexample:
    """A shrunk instance on which `compare` fails. It prints as triples to paste."""

    instance: Instance
    comparison: Comparison

    def __str__(self) -> str:
        edges = "".join(f"    {tuple(edge)!r},\n" for edge in self.instance)
        lines = [str(self.comparison), f"counterexample = [\n{edges}]"]
        if self.instance.is_of_jobs:
            weights = dict(map(tuple, self.instance))
            lines[1:] = f"weights = {weights}", f"conflicts = {self.instance.conflicts}"
        lines += (f"{key} = {value!r}" for key, value in self.instance._settings())
        return "\n".join(lines)


@dataclass(frozen=True, repr=False)
class HuntReport(Outcome):
    """What a hunt tried and found. It is true only if it passed.

    Finding nothing proves nothing about the instances that were not tried.
    """

    passed: bool
    """Whether the claim held on every instance tried, of which there were some."""
    counterexample: Counterexample | None
    tried: int
    undecided: int
    """How many of those tried were not decided in time."""
    unconfirmed: str | None
    """A failure that was seen, but not seen again on the same instance."""
    worst_ratio: Fraction | None
    worst_instance: Instance | None
    seconds: float

    def __str__(self) -> str:
        if self.counterexample is not None:
            return str(self.counterexample)
        tried = counted(self.tried, "instance", "instances")
        if self.passed:
            return f"pass: {tried} tried, worst ratio {self.worst_ratio}"
        if self.unconfirmed is not None:
            return f"undecided: a failure did not come again: {self.unconfirmed}"
        return f"undecided: {tried} tried, {self.undecided} not decided"

    def __repr__(self) -> str:
        found = self.counterexample
        items = [] if found is None else [tuple(item) for item in found.instance]
        place = "" if found is None else f", on [{abridged(items)}]"
        return f"<HuntReport: {str(self).splitlines()[0]}{place}>"


def hunt(
    scheduler: Scheduler,
    family: str,
    max_ratio: Ratio | None = None,
    *,
    time_limit: float | None = 60,
    max_instances: int | None = None,
    max_edges: int | None = None,
    max_degree: int | None = None,
    max_weight: int | None = None,
    parallel_edges: bool = False,
    starts: Iterable[object] = (),
    merge: Merge = None,
    setup_time: SupportsFloat | None = None,
    max_batches: int | None = None,
    ports: int | None = None,
    max_batch_size: int | None = None,
    distance: int | None = None,
    threads: int | None = None,
    seed: int = 0,
) -> HuntReport:
    """Searches a family for an instance that `compare` fails on, and shrinks it.

    Args:
        scheduler: As in `compare`. A function is called on this thread alone.
        family: "matrix", "bipartite", "general", "regular", "complete", "tree", "star"
            or "degree-two"; or "conflicts", for jobs in any conflict graph.
        max_ratio: The most that cost / optimum may be. By default, 1.
        time_limit: Seconds for searching and shrinking. A hunt that finds nothing takes
            them all, unless `max_instances` ends it.
        max_instances: How many instances to try.
        max_edges: The most edges, 16 by default.
        max_degree: The most edges at a vertex, 5 by default.
        max_weight: Weights are whole numbers up to this, 100 by default.
        parallel_edges: Whether two vertices may be joined more than once.
        starts: Instances to climb from, in place of random ones.
        merge: How to read the starts, as in `Instance`.
        setup_time: What each batch costs beyond its heaviest edge.
        max_batches: The most batches that a schedule may have.
        ports, max_batch_size, distance: Limits on a batch, as in `Instance`.
        threads: By default one for a function, so that a seed always gives the same
            hunt up to the time limit, and one on each core for a built-in algorithm.
        seed: The seed of the random choices.
    """
    if threads is None and not isinstance(scheduler, str):
        threads = 1
    problem = Problem(
        setup_time, max_batches, ports, max_batch_size, distance
    ).for_core()
    origins = [Instance(start, merge=merge)._labelled for start in starts]
    for origin in origins:
        check_graph_is_meant(origin, problem["distance"])
    settings = {
        "family": str(family),
        "max_ratio": optional_ratio("max_ratio", max_ratio),
        "time_limit": limit("time_limit", time_limit),
        "max_instances": optional_count("max_instances", max_instances),
        "max_edges": optional_count("max_edges", max_edges),
        "max_degree": optional_count("max_degree", max_degree),
        "max_weight": optional_count("max_weight", max_weight),
        "parallel_edges": bool(parallel_edges),
        "starts": [origin.core for origin in origins],
        "problem": problem,
        "threads": thread_count(threads),
        "seed": count("seed", seed),
    }
    fields = answering(_core.hunt(built_in(scheduler), settings), scheduler, _made_up)
    if fields["counterexample"] is not None:
        core, comparison = fields["counterexample"]
        found = _made_up(core)
        fields["counterexample"] = Counterexample(
            found, to_comparison(found, comparison)
        )
    if fields["worst_instance"] is not None:
        fields["worst_instance"] = _made_up(fields["worst_instance"])
        fields["worst_ratio"] = fraction(fields["worst_ratio"])
    return HuntReport(**fields)


def generate(
    family: str,
    edges: int = 20,
    *,
    max_degree: int | None = None,
    max_weight: int = 100,
    weights: str = "uniform",
    seed: int = 0,
) -> Instance:
    """A random instance of one of `hunt`'s families, the same as `bsec generate` writes.

    The weights are "uniform", "few-valued" or "heavy-tailed".
    """
    settings = {
        "family": str(family),
        "edges": count("edges", edges),
        "max_degree": optional_count("max_degree", max_degree),
        "max_weight": count("max_weight", max_weight),
        "weights": str(weights),
        "seed": count("seed", seed),
    }
    return _made_up(finish(_core.generate(settings)))


def _made_up(core: _core.Instance) -> Instance:
    return Instance._of(Labelled(core))
