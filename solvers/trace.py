"""A hook through which the solvers report their steps as plain data. It is off unless someone records.

Sites and positions are given by number. The kinds of step, and their data, are listed in docs/algorithms.md.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Step:
    kind: str
    data: dict[str, Any]


_steps: ContextVar[list[Step] | None] = ContextVar("steps", default=None)


@contextmanager
def recording() -> Iterator[list[Step]]:
    """Collect the steps that this thread takes inside the block."""
    steps: list[Step] = []
    token = _steps.set(steps)
    try:
        yield steps
    finally:
        _steps.reset(token)


@contextmanager
def paused() -> Iterator[None]:
    """Keep a solver's side calculations out of the recording."""
    token = _steps.set(None)
    try:
        yield
    finally:
        _steps.reset(token)


def active() -> bool:
    return _steps.get() is not None


def record(kind: str, **data: Any) -> None:
    if (steps := _steps.get()) is not None:
        plain = {key: v.tolist() if isinstance(v, np.ndarray | np.generic) else v for key, v in data.items()}
        steps.append(Step(kind, plain))
