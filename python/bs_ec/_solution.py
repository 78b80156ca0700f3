"""A schedule that the checker has accepted, with what is known of its quality."""

import math
import os
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from typing import Any, Literal, NamedTuple

from . import _core
from ._batch import Batch
from ._colouring import edge_keys
from ._instance import Instance
from ._numbers import Number
from ._partners import Partners, one_partner_each, partner_lists
from ._text import AbridgedList, counted


class Floats(NamedTuple):
    """A solution's figures, each as the nearest float."""

    cost: float
    lower_bound: float
    preemptive_bound: float
    batch_weights: list[float]


class Solution:
    """What `solve` returns. It prints as a table, and shows as a chart in a notebook."""

    def __init__(self, instance: Instance, core: _core.Solution) -> None:
        self._instance, self._core, self._summary = instance, core, core.summary()
        self._labelled = instance._labelled

    @property
    def instance(self) -> Instance:
        """What was solved."""
        return self._instance

    @cached_property
    def batches(self) -> list[Batch]:
        """The batches, heaviest first."""
        weights = map(self._labelled.weight_type, self._summary["profile"])
        return AbridgedList(
            Batch(self._instance, ids, weight)
            for ids, weight in zip(self._core.batches(), weights, strict=True)
        )

    @property
    def batch_numbers(self) -> list[int]:
        """For each edge id, the position of its batch in `batches`."""
        numbers = [0] * len(self._instance)
        for number, ids in enumerate(self._core.batches()):
            for edge in ids:
                numbers[edge] = number
        return numbers

    @property
    def cost(self) -> Number:
        """The sum of the batches' weights and set-up times."""
        return self._labelled.to_cost(self._summary["cost"])

    @property
    def lower_bound(self) -> Number:
        """No schedule costs less. It equals the cost exactly when that is optimal."""
        return self._labelled.to_cost(self._summary["lower_bound"])

    @property
    def gap(self) -> float:
        """How far the cost is above the lower bound, as a fraction of that bound."""
        cost, bound = Fraction(self.cost), Fraction(self.lower_bound)
        return float(cost / bound - 1) if bound else math.inf if cost else 0.0

    @cached_property
    def preemptive_bound(self) -> Number:
        """No schedule costs less, even if it may interrupt edges.

        Under limits it is a share of a load, and so may be a Decimal for whole weights.
        """
        return self._labelled.to_cost(self._labelled.core.preemptive_bound())

    @property
    def floats(self) -> Floats:
        """The figures as floats, which mix with other floats as Decimals do not."""
        weights = AbridgedList(map(float, self._summary["profile"]))
        figures = self.cost, self.lower_bound, self.preemptive_bound
        cost, lower_bound, preemptive_bound = map(float, figures)
        return Floats(cost, lower_bound, preemptive_bound, weights)

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        """Whether the schedule is proved optimal, or only valid."""
        return self._summary["status"]

    @property
    def is_optimal(self) -> bool:
        """Whether the status is "optimal"."""
        return self.status == "optimal"

    @property
    def proof(self) -> str | None:
        """What "optimal" rests on: "floors", "certificate", "solver" or "algorithm"."""
        return self._summary["grounds"] if self.is_optimal else None

    @property
    def stop_reason(self) -> str | None:
        """Why a search ended without a proof, such as "time-limit"."""
        return None if self.is_optimal else self._summary["grounds"]

    @property
    def has_certificate(self) -> bool:
        """Whether `to_json` includes a certificate of optimality, which the checker has accepted."""
        return self._core.has_certificate

    @property
    def algorithm(self) -> str:
        """The algorithm that was asked for."""
        return self._summary["algorithm"]

    @property
    def seconds(self) -> float:
        """The search's wall time."""
        return self._summary["seconds"]

    def to_dict(self) -> dict[Any, int]:
        """The colouring `{(u, v): batch}`, with batches counted from 0.

        With parallel edges the keys are `(u, v, key)`, as in NetworkX. Jobs are their
        own keys.
        """
        if self._instance.is_of_jobs:
            return dict(zip(self._instance.jobs, self.batch_numbers, strict=True))
        return dict(zip(edge_keys(self._labelled), self.batch_numbers, strict=True))

    def partners(self) -> list[dict[Any, Partners]]:
        """For each batch, whom each node sends to and receives from.

        Where the sides are not separate, an edge is an exchange, so both are its other
        end. An idle node is not among the keys, and looking it up gives `(None, None)`.
        If any node is given several ports, all have lists, which are empty for nobody.
        """
        self._labelled.needs_ends("partners()")
        own_ports = (self._instance.resources or {}).get("ports", {}).values()
        has_several = max([self._instance.ports, *own_ports]) > 1
        gather = partner_lists if has_several else one_partner_each
        rounds: list[dict[Any, Partners]] = []
        for batch in self.batches:
            pairs = batch.pairs
            if not self._instance.bipartite:
                pairs += [(target, source) for source, target in pairs]
            rounds.append(gather(pairs))
        return rounds

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each edge, in order of their ids. It needs pandas.

        Its columns are id, source, target, weight, batch, batch_start and batch_weight.
        Jobs have a name in place of the ends. Batches count from 0, and start with their
        set-up. Numbers are floats where the solution's own are Decimals.
        """
        import pandas as pd  # type: ignore[import-untyped, unused-ignore]

        labelled, numbers = self._labelled, self.batch_numbers
        if self._instance.is_of_jobs:
            nodes = {"name": labelled.nodes}
        else:
            ends = zip(("source", "target"), labelled.core.ends(None), strict=True)
            nodes = {role: [labelled.nodes[v] for v in end] for role, end in ends}
        weight = int if labelled.weight_type is int else float
        time = int if isinstance(self.cost, int) else float
        profile, setup = self._summary["profile"], Fraction(self._instance.setup_time)
        lengths = (Fraction(text) + setup for text in profile)
        starts = list(map(time, accumulate(lengths, initial=Fraction())))
        return pd.DataFrame(
            {
                "id": range(len(numbers)),
                **nodes,
                "weight": list(map(weight, labelled.core.weights(None))),
                "batch": numbers,
                "batch_start": [starts[number] for number in numbers],
                "batch_weight": [weight(profile[number]) for number in numbers],
            }
        )

    def to_json(self) -> str:
        """The schedule as `bsec verify` reads it.

        An unlabelled matrix's ports are numbered from 1 in it, as the command has them.
        """
        return self._render("json")

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes the format that the extension names: json, csv, svg, html or txt."""
        text = self._render(Path(path).suffix.removeprefix(".").lower())
        Path(path).write_bytes(text.encode())

    def _render(self, format: str) -> str:
        is_for_programs = format in ("json", "csv")
        named = self._labelled.core_in_files if is_for_programs else self._labelled.core
        return self._core.render(named, format)

    def _repr_svg_(self) -> str:
        return self._core.small_svg(self._labelled.core)

    def __str__(self) -> str:
        return self._render("txt").rstrip("\n")

    def __repr__(self) -> str:
        bound = "" if self.is_optimal else f", lower bound {self.lower_bound}"
        batches = counted(len(self._summary["profile"]), "batch", "batches")
        return (
            f"<Solution: {batches}, cost {self.cost}{bound}, "
            f"{self.status} ({self._summary['grounds']})>"
        )

    def __getstate__(self) -> tuple[Any, ...]:
        return (
            self._instance,
            self._summary,
            self._core.batches(),
            self._core.certificate(),
        )

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._instance, self._summary, batches, certificate = state
        self._labelled = self._instance._labelled
        self._core = _core.Solution(
            self._labelled.core, self._summary, batches, certificate
        )
