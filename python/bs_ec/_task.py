"""Waits for Rust's long work. The loop is here, so that Rust never calls Python."""

from collections.abc import Callable
from typing import Any, TypeVar

from . import _core

T = TypeVar("T")


def wait(task: "_core.Task[T]", serve: Callable[[Any], object] = lambda _: None) -> T:
    """The task's result. `serve` gets each request, and None after a poll without one."""
    while task.is_running:
        serve(task.poll())
    return task.result()


def finish(task: "_core.Task[T]", serve: Callable[[Any], object] = lambda _: None) -> T:
    """As `wait`, but an exception, such as Ctrl-C's, ends the task too."""
    try:
        return wait(task, serve)
    finally:
        task.abandon()
