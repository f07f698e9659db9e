"""How a command ends: its exit status, and the words for a fault of our own."""

import traceback
from pathlib import Path

# From the best outcome to the worst: of several files, the worst one sets the exit status.
EXIT_STATUS = {"optimal": 0, "feasible": 0, "unknown": 3, "infeasible": 1, "error": 2, "failed": 70, "interrupted": 130}
CLOSED_PIPE = 141


def exit_status(outcomes: list[str]) -> int:
    return EXIT_STATUS[max(outcomes, key=list(EXIT_STATUS).index)]


def internal_error(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "Wiggle Room ran out of memory. Try a sparser edge rule or fewer points a disc."
    place = traceback.extract_tb(error.__traceback__)[-1]
    cause = f"{type(error).__name__}: {error}, at {Path(place.filename).name}:{place.lineno}"
    return f"Wiggle Room met an internal error ({cause}). This says nothing about the scene's answer."
