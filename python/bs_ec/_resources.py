"""Resources in the file's form, whose names are nodes here and text in Rust."""

import json
import os
import reprlib
import unicodedata
from collections.abc import Callable, Mapping
from numbers import Integral, Real
from typing import Any, TypeAlias

from . import _core
from ._task import finish
from ._values import is_list
from .errors import InputError

Resources: TypeAlias = Mapping[str, Any] | str | os.PathLike[str]
"""The path of a `bsec-resources/1` file, or a dict in its form with nodes for names."""

Rename: TypeAlias = Callable[[Any], Any]
"""It raises `KeyError` for what it does not know."""

_NAME_LISTS = ("vertices", "sources", "targets", "jobs")


def to_json(resources: object, of_node: Rename, of_name_in_file: Rename) -> str:
    """The resources under the names that Rust knows. Rust checks all else."""
    if isinstance(resources, str | os.PathLike):
        form = json.loads(finish(_core.read_resources(os.fspath(resources))))
        return json.dumps(renamed(form, lambda name: _tidily(of_name_in_file, name)))
    if not isinstance(resources, Mapping):
        kind = type(resources).__name__
        raise InputError(f"resources must be a dict or a path, not {kind}")
    try:
        return json.dumps(renamed(resources, of_node), default=_plain, allow_nan=False)
    except InputError:
        raise
    except (TypeError, ValueError) as error:
        raise InputError(f"resources: {error}") from None


def renamed(form: Mapping[str, Any], rename: Rename) -> dict[str, Any]:
    """The same form with other names. What is misshapen is left for Rust to refuse."""

    def new(name: object, place: str) -> Any:
        try:
            return rename(name)
        except (KeyError, TypeError):
            shown = reprlib.repr(name)
            kind = "job" if place.endswith("jobs") else "vertex"
            raise InputError(f"{place}: the instance has no {kind} {shown}") from None

    def new_resource(position: int, resource: object) -> object:
        if not isinstance(resource, Mapping):
            return resource
        members = _members(resource)
        for key in _NAME_LISTS:
            if is_list(members.get(key)):
                place = f"resources[{position}], {key}"
                members[key] = [new(name, place) for name in members[key]]
        return members

    members = _members(form)
    if isinstance(members.get("ports"), Mapping):
        given = members["ports"]
        members["ports"] = {new(name, "ports"): count for name, count in given.items()}
        if len(members["ports"]) < len(given):
            raise InputError("ports: a vertex is given twice")
    if is_list(members.get("resources")):
        entries = enumerate(members["resources"])
        members["resources"] = [new_resource(*entry) for entry in entries]
    return members


def refuse_directions(text: str) -> None:
    """For an instance whose edges are exchanges."""
    for position, resource in enumerate(json.loads(text)["resources"]):
        if "sources" in resource or "targets" in resource:
            raise InputError(
                f"resources[{position}]: the exchanges of merge= have no sources or "
                "targets; name their vertices"
            )


def _members(form: Mapping[Any, Any]) -> dict[str, Any]:
    """Rust takes a key in any case, so a list under "Sources" must be renamed too."""
    members = {str(key).strip().lower(): value for key, value in form.items()}
    if len(members) < len(form):
        raise InputError(f"a member is given twice among {reprlib.repr(list(form))}")
    return members


def _tidily(rename: Rename, name: str) -> Any:
    """A name is looked for as it is, and then as the readers keep it."""
    try:
        return rename(name)
    except KeyError:
        return rename(unicodedata.normalize("NFC", name.strip()))


def _plain(value: Any) -> object:
    """NumPy's numbers and arrays, sets and ranges, as JSON has them."""
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    if is_list(value):
        return list(value)
    raise TypeError(f"{reprlib.repr(value)} is neither a number nor a list")
