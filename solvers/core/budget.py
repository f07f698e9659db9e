"""When long work must end: at a deadline, or when someone asks."""

import math
import time
from collections.abc import Callable, Iterator

_ROWS_BETWEEN_CHECKS = 500_000


class _Clock:
    """Seconds since some moment, less those that were not counted."""

    def __init__(self) -> None:
        self.uncounted = 0.0

    def now(self) -> float:
        return time.perf_counter() - self.uncounted


class Budget:
    def __init__(
        self, seconds: float = math.inf, stop: Callable[[], bool] | None = None, clock: _Clock | None = None
    ) -> None:
        self._clock = clock or _Clock()
        self._start = self._clock.now()
        self._deadline = self._start + seconds
        self._stop = stop

    @property
    def elapsed(self) -> float:
        return self._clock.now() - self._start

    @property
    def remaining(self) -> float:
        """Seconds left; 0 once a stop has been asked for."""
        return 0.0 if self.stopped else max(0.0, self._deadline - self._clock.now())

    @property
    def spent(self) -> bool:
        return self.remaining == 0

    @property
    def stopped(self) -> bool:
        return self._stop is not None and self._stop()

    def part(self, fraction: float = 1.0, at_most: float = math.inf) -> "Budget":
        """A budget for one stage: a share of what is left, which obeys the same stop."""
        return Budget(min(self.remaining * fraction, at_most), self._stop, self._clock)

    def until(self, done: Callable[[], bool]) -> "Budget":
        """What is left, which also ends once `done()` is true."""
        return Budget(self.remaining, lambda: self.stopped or done(), self._clock)

    def excuse(self, seconds: float) -> None:
        """Count this much of the time that has passed against neither this budget, nor its parts or its whole."""
        self._clock.uncounted += seconds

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
