"""Rust's instance, which knows only names and decimals, with the caller's objects for them."""

import json
from array import array
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from functools import cached_property
from numbers import Integral
from typing import Any

from . import _core, _resources
from ._items import Edge, Job
from ._numbers import Number
from ._reading import Reading
from ._resources import Resources
from .errors import InputError


@dataclass(frozen=True, eq=False, repr=False)
class Labelled:
    """What an `Instance` holds. A *node* is the caller's object for a vertex or a job."""

    core: _core.Instance
    labels: dict[str, Any] | None = None
    """The node of each name. Without it, a node is its name, or in a matrix its index."""
    shape: tuple[int, int] | None = None
    """The size of the unlabelled matrix that this came from."""
    keys: list[Hashable] | None = None
    """A NetworkX multigraph's key for each edge."""
    indices: list[int] | None = None
    """rustworkx's index for each edge."""
    reading: Reading | None = None
    are_sides_given: bool = False
    """Whether the caller said `bipartite=`, and did not leave it to the data's form."""

    def needs_ends(self, member: str, instead: str = "") -> None:
        if self.core.is_of_jobs:
            advice = instead and f"; use {instead}"
            raise InputError(
                f"{member} does not apply to jobs, which have no ends{advice}"
            )

    def needs_jobs(self, member: str) -> None:
        if not self.core.is_of_jobs:
            raise InputError(f"{member} is for jobs, and this instance has edges")

    @cached_property
    def problem(self) -> "_core._Problem":
        return self.core.problem()

    @cached_property
    def nodes(self) -> list[Any]:
        """The node of each vertex number, or the job of each id."""
        names = self.core.names()
        if self.labels is not None:
            return [self.labels[name] for name in names]
        return names if self.shape is None else [int(name) for name in names]

    @cached_property
    def has_whole_nodes(self) -> bool:
        """Whether any node is a whole number."""
        return any(isinstance(node, Integral) for node in self.nodes)

    @cached_property
    def names(self) -> dict[Any, str]:
        """The name of each node."""
        return dict(zip(self.nodes, self.core.names(), strict=True))

    @cached_property
    def names_by_end(self) -> list[dict[Any, str]]:
        """The name of each node that can be a source, and of each that can be a target."""
        if not self.core.bipartite:
            return [self.names] * 2
        nodes, names = self.nodes, self.core.names()
        return [{nodes[v]: names[v] for v in set(end)} for end in self.core.ends(None)]

    def _names_in_files(self) -> list[str]:
        """The command numbers an unlabelled matrix's ports from 1, so files must too."""
        if self.shape is None:
            return self.core.names()
        return [str(index + 1) for index in self.nodes]

    @cached_property
    def core_in_files(self) -> _core.Instance:
        if self.shape is None:
            return self.core
        problem = self.core.problem()
        if (resources := self.resources()) is not None:
            shifted = _resources.renamed(resources, lambda index: str(index + 1))
            problem["resources"] = json.dumps(shifted)
        return self.core.renamed(self._names_in_files()).with_problem(problem)

    @cached_property
    def weight_type(self) -> Callable[[str], Number]:
        return int if self.core.has_whole_weights() else Decimal

    def to_cost(self, text: str) -> Number:
        is_whole = "." not in text and "." not in (self.problem["setup_time"] or "")
        return self.weight_type(text) if is_whole else Decimal(text)

    def pairs(self, ids: list[int] | None = None) -> list[tuple[Any, Any]]:
        """The ends of these edges, or of all."""
        self.needs_ends("pairs", "jobs")
        nodes = self.nodes
        return [(nodes[u], nodes[v]) for u, v in zip(*self.core.ends(ids), strict=True)]

    def items(self, ids: Sequence[int]) -> tuple[Any, ...]:
        """The `Edge` or the `Job` of each id."""
        nodes, weights = self.nodes, map(self.weight_type, self.core.weights(ids))
        if self.core.is_of_jobs:
            return tuple(
                Job(nodes[at], weight, at)
                for at, weight in zip(ids, weights, strict=True)
            )
        return tuple(
            Edge(nodes[u], nodes[v], weight, edge, (u, v))
            for u, v, weight, edge in zip(
                *self.core.ends(ids), weights, ids, strict=True
            )
        )

    @property
    def _is_line_graph(self) -> bool:
        """Its resources name the file's jobs, which Rust knows, and not its made-up nodes."""
        return self.core.has_dimacs_numbers and not self.core.is_of_jobs

    def resources(self) -> dict[str, Any] | None:
        """Those that jobs came with and then the problem's, in terms of nodes."""
        given = self.core.job_resources(), self.problem["resources"]
        texts = [text for text in given if text is not None]
        if not texts:
            return None
        nodes = dict(zip(self.core.names(), self.nodes, strict=True))
        rename = str if self._is_line_graph else nodes.__getitem__
        forms = [_resources.renamed(json.loads(text), rename) for text in texts]
        listed = [resource for form in forms for resource in form["resources"]]
        return {"ports": forms[-1]["ports"], "resources": listed}

    def resources_for_core(self, resources: Resources) -> str:
        if self._is_line_graph:
            return _resources.to_json(resources, str, str)
        in_files = dict(zip(self._names_in_files(), self.core.names(), strict=True))
        is_text = self.labels is None and self.shape is None

        def of_node(node: Any) -> str:
            # As in a file, a whole number stands for its digits among a file's names.
            is_digits = is_text and isinstance(node, Integral)
            return self.names[str(node) if is_digits else node]

        return _resources.to_json(resources, of_node, in_files.__getitem__)

    def __getstate__(self) -> dict[str, Any]:
        core = self.core
        content: object
        if core.is_of_jobs:
            content = core.jobs()
        else:
            ends = (array("q", end).tobytes() for end in core.ends(None))
            content = *ends, core.weights(None), core.names(), core.bipartite
        state = {field.name: getattr(self, field.name) for field in fields(self)}
        return state | {"core": (content, core.has_dimacs_numbers, self.problem)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        content, has_dimacs_numbers, problem = state["core"]
        if isinstance(content, tuple):
            sources, targets, weights, names, bipartite = content
            core = _core.Instance(sources, targets, weights, names, bipartite, str)
        else:
            core = _core.Instance.of_jobs(content)
        if has_dimacs_numbers:
            core = core.with_dimacs_numbers()
        vars(self).update(state, core=core.with_problem(problem))
