"""How a long analysis tells its caller how far it is."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Progress:
    done: int
    total: int


OnProgress = Callable[[Progress], None] | None
Stop = Callable[[], bool] | None
