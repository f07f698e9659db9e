"""When long work must end: at a deadline, or when someone asks."""

import math
import time
from collections.abc import Callable, Iterator

_ROWS_BETWEEN_CHECKS = 500_000


class Budget:
    def __init__(self, seconds: float = math.inf, stop: Callable[[], bool] | None = None) -> None:
        self._start = time.perf_counter()
        self._deadline = self._start + seconds
        self._stop = stop

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._start

    @property
    def remaining(self) -> float:
        """Seconds left; 0 once a stop has been asked for."""
        if self._stop is not None and self._stop():
            return 0.0
        return max(0.0, self._deadline - time.perf_counter())

    @property
    def spent(self) -> bool:
        return self.remaining == 0

    def part(self, fraction: float = 1.0, at_most: float = math.inf) -> "Budget":
        """A budget for one stage: a share of what is left, which obeys the same stop."""
        return Budget(min(self.remaining * fraction, at_most), self._stop)

    def check(self) -> None:
        """For work that has nothing to show until it is complete."""
        if self.spent:
            raise OutOfTime

    def slices(self, count: int, effort: float = 1.0) -> Iterator[slice]:
        """`count` rows in pieces, with a check between them. The first is always given, so short work never fails."""
        step = max(1, int(_ROWS_BETWEEN_CHECKS / effort))
        yield slice(0, min(step, count))
        for start in range(step, count, step):
            self.check()
            yield slice(start, min(start + step, count))


class OutOfTime(Exception):
    """The budget ended in the middle of a step that has no partial answer."""
