"""An instance whose vertices are the caller's own objects."""

import json
import os
from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, Literal, SupportsFloat

from . import _jobs, _load
from ._advice import Caller
from ._data import Options
from ._items import Edge
from ._labelled import Labelled
from ._load import Merge
from ._numbers import Number
from ._problem import Problem
from ._reading import Reading
from ._resources import Resources
from ._text import AbridgedTuple, counted
from .errors import InputError


class Instance:
    """A weighted multigraph to schedule. It iterates over its edges, and never changes.

    Every function that takes data makes one of these. Make it yourself to say how the
    data is meant, or to convert it only once.

    `from_jobs`, `from_conflicts` and `from_intervals` make one of jobs without ends. That
    iterates over `Job`s, and its members that need ends raise `InputError`.

    Args:
        data: A 2-D array, a SciPy sparse matrix, a NetworkX or rustworkx graph or its
            edges, a pandas table, records, pairs, triples `(source, target, weight)`,
            `{(source, target): weight}`, `{source: {target: weight}}`, or a file's path.
        format: Whether a table or nested lists are a "matrix" or "edges".
        bipartite: Whether a node can send and receive at once. By default it can in a
            matrix, in a directed graph, and under headings such as sender and receiver.
            If not, a matrix's row i and column i are one vertex.
        merge: Make all edges between two nodes, in either direction, one exchange that
            weighs their "max" or their "sum". The sides are then not separate.
        no_diagonal: Leave out what a node sends to itself.
        unweighted: Make every weight 1.
        source: The column of a table that holds the sources.
        target: The column of a table that holds the targets.
        weight: The column or the edge attribute that holds the weights, or a function
            of a graph edge's attributes or payload.
        setup_time: What each batch costs beyond its heaviest edge.
        max_batches: The most batches that a schedule may have.
        ports: How many edges a batch may have at each vertex. By default, 1.
        max_batch_size: The most edges in a batch.
        distance: No path of fewer edges than this may join two edges of a batch. So 2
            keeps neighbouring edges apart. Above 1, it needs one port, and `bipartite`
            or `merge` if a node is both a sender and a receiver.
        resources: Further limits: the path of a JSON file, or a dict such as
            `{"ports": {node: 2}, "resources": [{"capacity": 1, "sources": [u, v]}]}`.
            A resource has the edges that meet all that it gives of "edges" (ids),
            "vertices", "sources" and "targets".

    Raises:
        InputError: The data is not an instance, or may be more than one.
    """

    def __init__(
        self,
        data: object,
        *,
        format: Literal["matrix", "edges"] | None = None,
        bipartite: bool | None = None,
        merge: Merge = None,
        no_diagonal: bool = False,
        unweighted: bool = False,
        source: Hashable = None,
        target: Hashable = None,
        weight: Hashable = None,
        setup_time: SupportsFloat | None = None,
        max_batches: int | None = None,
        ports: int | None = None,
        max_batch_size: int | None = None,
        distance: int | None = None,
        resources: Resources | None = None,
    ) -> None:
        if format not in (None, "matrix", "edges"):
            raise InputError(f'format must be "matrix" or "edges", not {format!r}')
        if merge not in (None, "max", "sum"):
            raise InputError(f'merge must be "max" or "sum", not {merge!r}')
        if merge is not None and bipartite:
            raise InputError("bipartite=True does not apply to the exchanges of merge=")
        for keyword, name in ("source", source), ("target", target), ("weight", weight):
            if not isinstance(name, Hashable):
                raise InputError(
                    f"{keyword}= must name a column, not {type(name).__name__}"
                )
        sides = None if bipartite is None else bool(bipartite)
        options = Options(
            format, sides, no_diagonal, unweighted, source, target, weight
        )
        if isinstance(data, str | os.PathLike):
            flags = options.flags(source, target, weight) | {"merge": merge}
            labelled = _load.from_file(data, flags, Caller.PATH)
        elif isinstance(data, Instance):
            if options != Options():
                raise InputError(
                    "an Instance can be given only merge, setup_time, max_batches and limits"
                )
            labelled = data._labelled
            labelled = labelled if merge is None else _load.merged(labelled, merge)
        else:
            labelled = _load.from_data(data, options, merge)
        self._labelled: Labelled = Problem(
            setup_time, max_batches, ports, max_batch_size, distance, resources
        ).apply(labelled)

    @classmethod
    def _of(cls, labelled: Labelled) -> "Instance":
        instance = cls.__new__(cls)
        instance._labelled = labelled
        return instance

    @classmethod
    def from_jobs(
        cls,
        weights: Mapping[Any, Any] | Iterable[Any],
        conflicts: Iterable[Any] = (),
        resources: Resources | Iterable[Mapping[str, Any]] | None = None,
        *,
        setup_time: SupportsFloat | None = None,
        max_batches: int | None = None,
        max_batch_size: int | None = None,
    ) -> "Instance":
        """Jobs of which no two that conflict may share a batch.

        Args:
            weights: `{job: weight}`, or a list, whose positions are then the jobs.
            conflicts: Pairs of jobs, or `{job: those that it conflicts with}`.
            resources: A list such as `[{"capacity": 2, "jobs": [a, b, c]}]`, or what
                `Instance` takes. They stay part of the instance, and later ones are added.
        """
        problem = Problem(setup_time, max_batches, max_batch_size=max_batch_size)
        return cls._of(problem.apply(_jobs.of_weights(weights, conflicts, resources)))

    @classmethod
    def from_conflicts(
        cls,
        graph: object,
        weight: object = "weight",
        *,
        setup_time: SupportsFloat | None = None,
        max_batches: int | None = None,
        max_batch_size: int | None = None,
    ) -> "Instance":
        """The nodes of a graph as jobs, which conflict where an edge joins them.

        Args:
            graph: One of NetworkX, one of rustworkx, whose jobs are its nodes' indices,
                or `{job: those that it conflicts with}`.
            weight: The nodes' attribute that holds the weights, `{job: weight}`, a
                function of a node's attributes or payload, or None to make all 1.
        """
        problem = Problem(setup_time, max_batches, max_batch_size=max_batch_size)
        return cls._of(problem.apply(_jobs.of_graph(graph, weight)))

    @classmethod
    def from_intervals(
        cls,
        spans: object,
        *,
        setup_time: SupportsFloat | None = None,
        max_batches: int | None = None,
        max_batch_size: int | None = None,
    ) -> "Instance":
        """Jobs that conflict where their spans overlap. A span does not include its end.

        Args:
            spans: `{job: (start, end, weight)}`; a list of `(job, start, end, weight)`, or
                of `(start, end, weight)` with positions for jobs; or records or a
                DataFrame, headed as a file of intervals is: "name" or "id", "start" or
                "lower", "end" or "upper", "weight" or "size", and the like.
        """
        problem = Problem(setup_time, max_batches, max_batch_size=max_batch_size)
        return cls._of(problem.apply(_jobs.of_spans(spans)))

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """The edges, in order of their ids."""
        self._labelled.needs_ends("edges", "jobs, or iterate over the instance")
        return self._items

    @cached_property
    def _items(self) -> tuple[Any, ...]:
        return AbridgedTuple(self._labelled.items(range(len(self))))

    @property
    def is_of_jobs(self) -> bool:
        """Whether it has jobs without ends in place of edges."""
        return self._labelled.core.is_of_jobs

    @property
    def jobs(self) -> list[Any]:
        """The caller's own jobs, or a file's names, in order of their ids."""
        self._labelled.needs_jobs("jobs")
        return list(self._labelled.nodes)

    @property
    def conflicts(self) -> list[tuple[Any, Any]]:
        """Each pair of jobs that may not share a batch, whatever the resources."""
        self._labelled.needs_jobs("conflicts")
        jobs = self._labelled.nodes
        return [(jobs[a], jobs[b]) for a, b in self._labelled.core.conflicts()]

    @property
    def reading(self) -> Reading | None:
        """How the data was read. None for an instance that bs_ec made up."""
        return self._labelled.reading

    @property
    def bipartite(self) -> bool:
        """Whether sources and targets are different vertices even with equal labels."""
        return self._labelled.core.bipartite

    @property
    def vertex_count(self) -> int:
        """How many vertices the edges touch."""
        self._labelled.needs_ends("vertex_count")
        return self._labelled.core.vertex_count

    @property
    def max_degree(self) -> int:
        """The most edges at one vertex."""
        self._labelled.needs_ends("max_degree")
        return self._labelled.core.max_degree

    @property
    def setup_time(self) -> Number:
        """What each batch costs beyond its heaviest edge."""
        return self._labelled.to_cost(self._labelled.problem["setup_time"] or "0")

    @property
    def max_batches(self) -> int | None:
        """The most batches that a schedule may have."""
        return self._labelled.problem["max_batches"]

    @property
    def ports(self) -> int:
        """How many edges a batch may have at a vertex that `resources` says no more of."""
        return self._labelled.problem["ports"] or 1

    @property
    def max_batch_size(self) -> int | None:
        """The most edges in a batch."""
        return self._labelled.problem["max_batch_size"]

    @property
    def distance(self) -> int:
        """No path of fewer edges than this may join two edges of a batch."""
        return self._labelled.problem["distance"] or 1

    @property
    def resources(self) -> dict[str, Any] | None:
        """A copy of the further limits, with "ports" and "resources", in terms of nodes.

        The resources that jobs came with are first.
        """
        return self._labelled.resources()

    def to_json(self) -> str:
        """The edges as a file for the command, which `Solution.to_json` is checked against.

        Jobs are written as `bsec-jobs/1`, in which intervals have their overlaps as conflicts.
        """
        if self.is_of_jobs:
            return self._labelled.core.jobs_json()
        core = self._labelled.core_in_files
        names = [json.dumps(name, ensure_ascii=False) for name in core.names()]
        edges = ",".join(
            f'\n {{"source": {names[source]}, "target": {names[target]}, "weight": {weight}}}'
            for source, target, weight in zip(
                *core.ends(None), core.weights(None), strict=True
            )
        )
        return f'{{"bipartite": {json.dumps(self.bipartite)}, "edges": [{edges}]}}\n'

    def __len__(self) -> int:
        return self._labelled.core.edge_count

    def __iter__(self) -> Iterator[Edge]:
        return iter(self._items)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        return (
            self._outline() == other._outline()
            and self._items == other._items
            and self._conflicts_as_given() == other._conflicts_as_given()
            and self.resources == other.resources
        )

    def __hash__(self) -> int:
        return hash(self._outline())

    def __repr__(self) -> str:
        sides = ", separate sides" if self.bipartite else ""
        problem = "".join(f", {key}={value}" for key, value in self._settings())
        if self._labelled.problem["resources"] is not None:
            problem += ", with resources"
        if self.is_of_jobs:
            size = self._labelled.core.summary(None).removeprefix(": ")
        else:
            vertices = counted(self.vertex_count, "vertex", "vertices")
            size = f"{counted(len(self), 'edge', 'edges')} on {vertices}"
        return f"<Instance: {size}{sides}{problem}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"_labelled": self._labelled}

    def _conflicts_as_given(self) -> object:
        return self._labelled.core.jobs() if self.is_of_jobs else None

    def _outline(self) -> tuple[object, ...]:
        return len(self), self.bipartite, *self._settings()

    def _settings(self) -> list[tuple[str, Number]]:
        """The keywords that are numbers, where they are not the plain problem's."""
        settings = [
            ("setup_time", self.setup_time, 0),
            ("max_batches", self.max_batches, None),
            ("ports", self.ports, 1),
            ("max_batch_size", self.max_batch_size, None),
            ("distance", self.distance, 1),
        ]
        return [
            (key, it) for key, it, plain in settings if it is not None and it != plain
        ]


def as_instance(data: object, merge: Merge, problem: Problem) -> Instance:
    """The data with this problem."""
    return Instance._of(problem.apply(Instance(data, merge=merge)._labelled))
