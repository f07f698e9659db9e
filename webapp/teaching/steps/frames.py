"""What the step-throughs share."""

from collections.abc import Callable, Sequence

import numpy as np

from geometry.instance import Instance
from webapp.figures.sentences import number
from webapp.teaching import sketch
from webapp.workspace.overlay import Dot, Overlay

# A step's picture and its one sentence. It is drawn only when it is shown.
Frame = Callable[[], Overlay]
_MOST_LABELLED = 6


def valued_positions(instance: Instance, site: int, values: Sequence[float], colour: str) -> list[Dot]:
    """A site's positions with a number on each; if they are many, on the largest and the smallest only."""
    shown = range(len(values)) if len(values) <= _MOST_LABELLED else (np.argmax(values), np.argmin(values))
    return [
        Dot(point, colour, 5 if position in shown else 3, label=number(values[position]) if position in shown else "")
        for position, point in enumerate(sketch.position_points(instance, site))
    ]


def spread(values: Sequence[float]) -> str:
    low, high = number(min(values)), number(max(values))
    return low if low == high else f"{low} to {high}"
