"""Rows of the benchmark: each measures something and sets the figure beside its target."""

import importlib
import pkgutil
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

import benchmarks

T = TypeVar("T")


@dataclass(frozen=True)
class Figure:
    """`met` is None for a figure that has no target of its own."""

    work: str
    measured: str
    target: str = ""
    met: bool | None = None


Row = Callable[[], Iterable[Figure]]


def rows() -> dict[str, Row]:
    """The `ROWS` of every module here whose name ends in `_rows`. Those modules must be quick to import."""
    found: dict[str, Row] = {}
    for module in pkgutil.iter_modules(benchmarks.__path__):
        if module.name.endswith("_rows"):
            found |= importlib.import_module(f"benchmarks.{module.name}").ROWS
    return found


def timed(work: Callable[[], T], repeats: int = 1) -> tuple[T, float]:
    """What `work` returns, and its median wall time in seconds."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        value = work()
        seconds.append(time.perf_counter() - start)
    return value, sorted(seconds)[repeats // 2]
