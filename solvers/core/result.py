"""What a method returns: a subgraph, its worst case, and what is proved about it."""

import copy
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self

from geometry import Scene, SceneError

if TYPE_CHECKING:
    from pandas import DataFrame

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
OPTIMAL_GAP = 1e-6
_EDGES_SHOWN = 60


def relative_gap(upper: float | None, lower: float | None) -> float | None:
    """upper / lower − 1; 0 if both are 0, and None if only the lower bound is, or either is missing."""
    if upper is None or lower is None or (lower == 0 and upper > 0):
        return None
    return max(0.0, upper / lower - 1) if lower else 0.0


class _OfScene:
    """The scene is kept in a slot, so that `vars`, `asdict`, equality and pickles hold the answer alone."""

    __slots__ = ("_scene",)
    # Set by the layer that can draw.
    draw: ClassVar[Callable[..., str] | None] = None

    def of(self, scene: Scene) -> Self:
        """Tie the result to the scene that it answers, which a pickled or copied one has forgotten.

        >>> import copy, geometry, solvers
        >>> scene = geometry.random_scene(4)
        >>> len(copy.copy(solvers.solve(scene, "dmax")).of(scene).to_frame())
        3
        """
        object.__setattr__(self, "_scene", scene)
        return self

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    def _repr_svg_(self) -> str | None:
        draw, scene = type(self).draw, getattr(self, "_scene", None)
        return draw(scene, self) if draw and scene else None


@dataclass(frozen=True, repr=False)
class Result(_OfScene):
    """`cost` is the length of `edges` at `worst_case`, and their true worst case is at most `cost_upper`.

    No feasible subgraph has a worst case below `lower_bound`. `history` holds (seconds, upper, lower) at each change.
    When the status is "infeasible", `notes[0]` is the reason.

    >>> Result("infeasible", "tour", "auto", 0.1, notes=("A tour needs three sites.",))
    <Result: infeasible tour>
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

    def __repr__(self) -> str:
        parts = [f"{self.status} {self.problem}"]
        if self.cost is not None:
            parts += [f"worst case {self.cost:.6g}", f"{len(self.edges):,} edges"]
            if self.status != "optimal":
                parts.append(f"lower bound {_figure(self.lower_bound, 6)}")
        return f"<Result: {', '.join(parts)}>"

    def summary(self) -> str:
        """A few lines: what was found, and what is proved.

        >>> import geometry, solvers
        >>> print(solvers.solve(geometry.random_scene(3), "dmax").summary())  # doctest: +ELLIPSIS
        tree: ...
          method       dmax, ... s
          cost         ...
        """
        rows = [f"  {label:<13}{text}" for label, text in facts(self)]
        return "\n".join([f"{self.problem}: {self.status}", *rows])

    def to_frame(self) -> "DataFrame":
        """One row an edge, at the worst-case positions. A path's or tour's legs come in visiting order.

        >>> import geometry, solvers
        >>> scene = geometry.Scene.from_dict({"sites": [{"id": "A", "point": [0, 0]}, {"id": "B", "point": [3, 4]}]})
        >>> solvers.solve(scene, "dmax").to_frame()
          from to  length from_position to_position
        0    A  B     5.0    [0.0, 0.0]  [3.0, 4.0]
        """
        from pandas import DataFrame

        from solvers.core import legs

        if (scene := getattr(self, "_scene", None)) is None:
            raise SceneError("This result does not know its scene. Use result.of(scene).to_frame().")
        return DataFrame(legs.columns(scene, self.edges, self.worst_case))

    def to_dict(self) -> dict[str, Any]:
        """The result in plain JSON types.

        >>> Result("unknown", "tree", "auto", 0.5).to_dict()["edges"]
        []
        """
        return copy.deepcopy(vars(self)) | {
            "edges": [list(edge) for edge in self.edges],
            "notes": list(self.notes),
            "history": [list(moment) for moment in self.history],
        }


def facts(result: Result) -> list[tuple[str, str]]:
    """The labelled lines of a summary."""
    rows = [("method", f"{result.method}, {result.seconds:.2f} s")]
    if result.cost is not None:
        rows += [("cost", _figure(result.cost)), ("lower bound", _figure(result.lower_bound))]
        if result.cost_upper is not None and not math.isclose(result.cost_upper, result.cost):
            rows.insert(2, ("cost at most", _figure(result.cost_upper)))
        if result.guarantee is not None:
            rows.append(("guarantee", f"within a factor of {result.guarantee:.4g}"))
        shown = ", ".join(f"{a}–{b}" for a, b in result.edges[:_EDGES_SHOWN]) or "none"
        rows.append((f"{len(result.edges):,} edges", shown + ", ..." * (len(result.edges) > _EDGES_SHOWN)))
    return rows + [("note", note) for note in result.notes]


def _figure(value: float | None, digits: int = 10) -> str:
    return "none" if value is None else f"{value:.{digits}g}"
