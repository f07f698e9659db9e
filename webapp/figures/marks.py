"""The three kinds of layer that a picture is made of. Widths and the dots' radii are in pixels."""

from dataclasses import dataclass, field

from geometry.fields import Floats


@dataclass(frozen=True)
class Areas:
    """Discs as (centre, radius), and shapes as rings that are filled even-odd. `outline` is the outlines' opacity."""

    name: str | None
    colour: str
    opacity: float
    discs: list[tuple[Floats, float]]
    shapes: list[list[Floats]]
    outline: float = 1


@dataclass(frozen=True)
class Lines:
    name: str | None
    colour: str
    width: float
    lines: list[Floats]
    hints: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Dots:
    name: str | None
    colour: str
    radius: float
    points: list[Floats]
    hollow: bool = False
    hints: list[str] = field(default_factory=list)


Layer = Areas | Lines | Dots
