"""How a long analysis tells its caller how far it is, and hears of a stop."""

from collections.abc import Callable
from dataclasses import dataclass

from solvers.core.budget import Budget

_GRACE_SECONDS = 0.5


@dataclass(frozen=True)
class Progress:
    done: int
    total: int


OnProgress = Callable[[Progress], None] | None
Stop = Callable[[], bool] | None


def after_grace(stop: Stop) -> Callable[[], bool]:
    """A stop for the last touches to an analysis, which are still worth a moment once `stop()` is true."""
    grace: list[Budget] = []

    def over() -> bool:
        if not grace and stop is not None and stop():
            grace.append(Budget(_GRACE_SECONDS))
        return bool(grace) and grace[0].spent

    return over
