"""An answer to a deterministic problem."""

from dataclasses import dataclass

from geometry.fields import Ints


@dataclass(frozen=True)
class Plan:
    """`ratio` is ρ₁, the factor that the algorithm promises, and `lower` a proved bound on the least weight.

    With no `pairs` nothing was found; an infinite `lower` then proves that there is nothing to find.
    `note` is a sentence for the result.
    """

    pairs: Ints | None
    ratio: float | None = None
    lower: float = 0.0
    note: str | None = None
