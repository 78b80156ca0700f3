"""Jobs without ends, from the caller's graphs, dicts and spans."""

import os
import reprlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from . import _core, _resources
from ._data.tables import heading_text
from ._labelled import Labelled
from ._names import distinct_names
from ._numbers import decimal_argument
from ._reading import Reading
from ._values import in_order, is_list, series_values
from .errors import InputError


@dataclass
class _Given:
    """Jobs as the caller gave them, unchecked."""

    origin: str
    jobs: list[Any]
    weights: list[Any]
    conflicts: Iterable[Any] = ()
    spans: list[tuple[Any, Any]] | None = None
    resources: object = None

    def convert(self) -> Labelled:
        ids, names = self._ids(), distinct_names(self.jobs)

        def text(at: int, role: str, value: object) -> str:
            return decimal_argument(f"the {role} of job {names[at]!r}", value)

        spans = [
            (text(at, "start", start), text(at, "end", end))
            for at, (start, end) in enumerate(self.spans or ())
        ]
        core = _core.Instance.of_jobs(
            {
                "names": names,
                "weights": [text(at, "weight", w) for at, w in enumerate(self.weights)],
                "conflicts": self._pairs(ids),
                "spans": None if self.spans is None else spans,
                "resources": self._resources_json(ids, names),
            }
        )
        labels = dict(zip(names, self.jobs, strict=True))
        return Labelled(core, labels, reading=Reading(self.origin + core.summary(None)))

    def _ids(self) -> dict[Any, int]:
        ids: dict[Any, int] = {}
        for at, job in enumerate(self.jobs):
            try:
                first = ids.setdefault(job, at)
            except TypeError:
                raise InputError(
                    f"the job {reprlib.repr(job)} is not hashable"
                ) from None
            if first != at:
                raise InputError(f"the job {reprlib.repr(job)} is given twice")
        return ids

    def _pairs(self, ids: dict[Any, int]) -> list[tuple[int, int]]:
        pairs = []
        for at, conflict in enumerate(self.conflicts):
            pair = tuple(conflict) if is_list(conflict) else ()
            try:
                first, second = pair
                pairs.append((ids[first], ids[second]))
            except (KeyError, TypeError, ValueError):
                raise InputError(
                    f"conflicts[{at}]: {reprlib.repr(conflict)} is not a pair of the jobs"
                ) from None
        return pairs

    def _resources_json(self, ids: dict[Any, int], names: list[str]) -> str | None:
        form = self.resources
        if form is None:
            return None
        if not isinstance(form, Mapping | str | os.PathLike):
            form = {"resources": form}
        in_files = {name: name for name in names}
        return _resources.to_json(
            form, lambda job: names[ids[job]], in_files.__getitem__
        )


def of_weights(weights: object, conflicts: object, resources: object) -> Labelled:
    """From `{job: weight}`, or from weights whose positions are the jobs."""
    jobs, values = _keyed(weights, "weights")
    return _Given(
        "jobs", jobs, values, _conflicts(conflicts), resources=resources
    ).convert()


def of_graph(graph: Any, weight: Any) -> Labelled:
    """From a graph of NetworkX or rustworkx, or from `{job: its neighbours}`."""
    if hasattr(graph, "node_indices") and hasattr(graph, "edge_list"):
        payloads = {index: graph[index] for index in graph.node_indices()}
        conflicts = graph.edge_list()
    elif hasattr(graph, "nodes") and hasattr(graph, "adj"):
        payloads, conflicts = dict(graph.nodes(data=True)), graph.edges()
    elif isinstance(graph, Mapping):
        conflicts = _conflicts(graph)
        named = [*graph, *(other for _, other in conflicts)]
        # A job that conflicts with none may be among the weights alone.
        named += weight if isinstance(weight, Mapping) else ()
        payloads = dict.fromkeys(named)
    else:
        raise InputError(
            "the graph must be one of NetworkX or rustworkx, or a dict from each job to "
            f"those that it conflicts with, not {type(graph).__name__}"
        )
    weights = [_weight_of(job, payload, weight) for job, payload in payloads.items()]
    return _Given("a conflict graph", list(payloads), weights, conflicts).convert()


def of_spans(spans: Any) -> Labelled:
    """From rows, records, a DataFrame, or a dict of rows or records."""
    has_keys = False
    if hasattr(spans, "columns") and hasattr(spans, "iloc"):
        wanted = _span_columns(tuple(spans.columns))
        columns = (series_values(spans.iloc[:, at]) for at in wanted)
        keys, rows = list(spans.index), list(zip(*columns, strict=True))
    else:
        keys, rows = _keyed(spans, "spans")
        has_keys = hasattr(spans, "items")
    jobs, weights, times = [], [], []
    for key, row in zip(keys, rows, strict=True):
        try:
            *name, start, end, weight = _span(row)
        except InputError as error:
            raise InputError(f"spans[{reprlib.repr(key)}]: {error}") from None
        jobs.append(name[0] if name and not has_keys else key)
        weights.append(weight)
        times.append((start, end))
    return _Given("intervals", jobs, weights, spans=times).convert()


def _keyed(items: Any, argument: str) -> tuple[list[Any], list[Any]]:
    """The keys and values of a dict or a Series, or the positions and items of a list."""
    if hasattr(items, "iloc") and items.ndim == 1:
        return list(items.index), series_values(items)
    if hasattr(items, "items"):
        pairs = list(items.items())
    elif (values := in_order(items)) is not None:
        pairs = list(enumerate(values))
    else:
        raise InputError(
            f"{argument} must be a dict or a list, not {type(items).__name__}"
        )
    return [key for key, _ in pairs], [value for _, value in pairs]


def _conflicts(conflicts: Any) -> list[Any]:
    """Pairs, from pairs or from `{job: its neighbours}`."""
    if isinstance(conflicts, Mapping) and not isinstance(conflicts, AbstractSet):
        for job, others in conflicts.items():
            if not isinstance(others, Iterable) or isinstance(others, str | bytes):
                raise InputError(
                    f"the conflicts of {reprlib.repr(job)} are not a list of jobs"
                )
        return [(job, other) for job, others in conflicts.items() for other in others]
    if not isinstance(conflicts, Iterable):
        raise InputError(
            f"conflicts must be pairs of jobs, not {type(conflicts).__name__}"
        )
    return list(conflicts)


def _weight_of(job: object, payload: Any, weight: Any) -> object:
    if weight is None:
        return 1
    if callable(weight):
        return weight(job if payload is None else payload)
    holder, key = (weight, job) if isinstance(weight, Mapping) else (payload, weight)
    if isinstance(holder, Mapping) and isinstance(key, Hashable) and key in holder:
        return holder[key]
    raise InputError(
        f"the job {reprlib.repr(job)} has no weight; weight= takes the name of a node's "
        "attribute, a dict by job, a function of a node's data, or None to make all 1"
    )


def _span(row: Any) -> Sequence[Any]:
    """A start, an end and a weight, perhaps after the job."""
    # A named tuple may have them in another order.
    headings = tuple(row) if isinstance(row, Mapping) else getattr(row, "_fields", None)
    if headings is not None:
        cells = list(row.values()) if isinstance(row, Mapping) else row
        return [cells[at] for at in _span_columns(headings)]
    parts = in_order(row) or ()
    if len(parts) not in (3, 4):
        raise InputError(
            f"{reprlib.repr(row)} is neither (start, end, weight) nor "
            "(job, start, end, weight)"
        )
    return parts


@lru_cache(maxsize=16)
def _span_columns(headings: tuple[Hashable, ...]) -> list[int]:
    """Where `_span`'s parts are, by the rules for a file's header."""
    try:
        times, weight, name = _core.interval_columns(list(map(heading_text, headings)))
    except InputError as error:
        cause = str(error).partition("; give --")[0]
        raise InputError(f"{cause}; rename or drop columns") from None
    return [at for at in (name, *times, weight) if at is not None]
