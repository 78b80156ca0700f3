"""What the problem has beside its edges, as the functions' keywords give it."""

import os
from dataclasses import replace
from typing import NamedTuple, SupportsFloat

from . import _core
from ._labelled import Labelled
from ._numbers import optional_count, optional_decimal
from ._resources import Resources, refuse_directions
from .errors import InputError


class Problem(NamedTuple):
    """None is not given, and keeps what an `Instance` already has."""

    setup_time: SupportsFloat | None
    max_batches: int | None
    ports: int | None = None
    max_batch_size: int | None = None
    distance: int | None = None
    resources: Resources | None = None

    def for_core(self) -> "_core._Problem":
        """It lacks the resources, whose names only an instance can look up."""
        return {
            "setup_time": optional_decimal("setup_time", self.setup_time),
            "max_batches": optional_count("max_batches", self.max_batches),
            "ports": optional_count("ports", self.ports, 1),
            "max_batch_size": optional_count("max_batch_size", self.max_batch_size, 1),
            "distance": optional_count("distance", self.distance, 1),
            "resources": None,
        }

    def apply(self, labelled: Labelled) -> Labelled:
        if all(part is None for part in self):
            return labelled
        settings = self.for_core()
        check_graph_is_meant(labelled, settings["distance"])
        try:
            if self.resources is not None:
                settings["resources"] = labelled.resources_for_core(self.resources)
            limited = replace(labelled, core=labelled.core.with_problem(settings))
        except InputError as error:
            # Errors in a file's names and ids begin with their place in it.
            is_placed = str(error).startswith(("ports", "resources["))
            if is_placed and isinstance(self.resources, str | os.PathLike):
                raise InputError(f"{os.fspath(self.resources)}: {error}") from None
            raise
        if self.resources is not None and limited.reading and limited.reading.merge:
            refuse_directions(limited.problem["resources"] or "")
        return limited


def check_graph_is_meant(labelled: Labelled, distance: int | None) -> None:
    """Which edges are near depends on whether a sender is the receiver of its name."""
    core = labelled.core
    if (distance or 1) == 1 or labelled.are_sides_given or not core.bipartite:
        return
    if len(set(core.names())) < core.vertex_count:
        raise InputError(
            f"distance={distance} needs to know which graph is meant, since some nodes "
            "both send and receive: give bs_ec.Instance bipartite=True if each is two "
            'vertices, bipartite=False if it is one, or merge="max" or merge="sum" if '
            "both directions are also one exchange"
        )
