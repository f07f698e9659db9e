"""What a panel can put on the canvas: marks in plane coordinates, a caption, and live controls.

Colours are names from the palette ("worst", "rival", "region", "role", "edge", "muted", "group0", ...), which follow
the theme, or CSS colours. All text is shown as text.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from numpy.typing import ArrayLike

from geometry import Scene


@dataclass(frozen=True)
class Line:
    """A polyline through (k, 2) points; `closed` makes it a lightly filled outline."""

    points: ArrayLike
    colour: str = "rival"
    width: float = 2.5
    dashed: bool = False
    closed: bool = False
    opacity: float = 1.0
    label: str = ""


@dataclass(frozen=True)
class Dot:
    """A mark of `radius` pixels; with radius 0, only its label shows."""

    at: ArrayLike
    colour: str = "rival"
    radius: float = 5
    hollow: bool = False
    label: str = ""


@dataclass(frozen=True)
class Handle:
    """A dot that can be dragged within a site's region. `on_move` gets the plane point."""

    site: str
    at: ArrayLike
    on_move: Callable[[list[float]], None]


@dataclass(frozen=True)
class Slider:
    """Unlike Streamlit's, it reports while it is being dragged."""

    label: str
    value: float
    low: float
    high: float
    step: float
    on_change: Callable[[float], None]
    shown: str = ""


@dataclass(frozen=True)
class Button:
    """`key` is one keyboard shortcut or several, as in KeyboardEvent.key. A `hidden` button has only its keys.

    With `choice` it is one of a question's answers, chosen (True) or not (False), and gets a line of its own.
    """

    label: str
    on_click: Callable[[], None]
    disabled: bool = False
    key: str | tuple[str, ...] = ""
    hidden: bool = False
    choice: bool | None = None


@dataclass(frozen=True)
class LegendEntry:
    label: str
    colour: str
    mark: Literal["line", "dashed", "dot", "ring", "area"] = "line"


@dataclass(frozen=True)
class Overlay:
    lines: Sequence[Line] = ()
    dots: Sequence[Dot] = ()
    handles: Sequence[Handle] = ()
    site_colours: Mapping[str, str] = field(default_factory=dict)
    legend: Sequence[LegendEntry] = ()
    controls: Sequence[Slider | Button] = ()
    # Points beside the scene that a fitted view keeps in sight.
    room: Sequence[ArrayLike] = ()
    # Shown above the result line, and in its place when the answer is hidden.
    caption: str = ""
    hide_answer: bool = False
    # Hides the Robust | Ordinary switch, as hiding the answer does too.
    hide_ordinary: bool = False
    # While set, Share gives the page's address with this query, and `share_scene` in place of the scene on the canvas.
    share_query: str = ""
    share_scene: Scene | None = None
    # While set, the scene cannot be edited with the pointer or the keyboard.
    locked: bool = False
    # While set, joining two sites (two clicks, or a drag) calls this in place of any edit.
    on_pair: Callable[[str, str], None] | None = None
    # While set, this is called every `tick_seconds`: it plays an animation.
    on_tick: Callable[[], None] | None = None
    tick_seconds: float = 1.0
