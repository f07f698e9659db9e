"""What a method returns: a subgraph, its worst case, and what is proved about it."""

import copy
from dataclasses import dataclass, field
from typing import Any, Literal

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
OPTIMAL_GAP = 1e-6


def relative_gap(upper: float | None, lower: float | None) -> float | None:
    """upper / lower − 1; 0 if both are 0, and None if only the lower bound is, or either is missing."""
    if upper is None or lower is None or (lower == 0 and upper > 0):
        return None
    return max(0.0, upper / lower - 1) if lower else 0.0


@dataclass(frozen=True)
class Result:
    """`cost` is the length of `edges` at `worst_case`, and their true worst case is at most `cost_upper`.

    No feasible subgraph has a worst case below `lower_bound`. `history` holds (seconds, upper, lower) at each change.
    When the status is "infeasible", `notes[0]` is the reason.
    """

    status: Status
    problem: str
    method: str
    seconds: float
    edges: tuple[tuple[str, str], ...] = ()
    worst_case: dict[str, list[float] | int] = field(default_factory=dict)
    cost: float | None = None
    cost_upper: float | None = None
    lower_bound: float | None = None
    gap: float | None = None
    dmax_cost: float | None = None
    guarantee: float | None = None
    notes: tuple[str, ...] = ()
    guarantee_reason: str = ""
    history: tuple[tuple[float, float | None, float | None], ...] = ()
    details: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if (self.cost is None) != (self.status in ("infeasible", "unknown")):
            raise ValueError(f"A result that is {self.status} cannot have the cost {self.cost}.")
        if self.status == "optimal" and (self.gap is None or self.gap > OPTIMAL_GAP):
            raise ValueError(f"A result with the gap {self.gap} is not proved optimal.")
        if self.status == "infeasible" and not self.notes:
            raise ValueError("An infeasible result must give its reason.")

    def to_dict(self) -> dict[str, Any]:
        """The result in plain JSON types."""
        return copy.deepcopy(vars(self)) | {
            "edges": [list(edge) for edge in self.edges],
            "notes": list(self.notes),
            "history": [list(moment) for moment in self.history],
        }
