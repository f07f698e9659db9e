"""What people see: the command, the page and the figures. Only `__all__` is public."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

    from geometry import Scene
    from solvers import Result

__all__ = ["figure"]


def figure(scene: "Scene", result: "Result | None" = None, *, dark: bool = False) -> "Figure":
    """A Plotly figure of the scene and, if given, of its answer at the worst-case positions.

    A geographic scene is drawn on a map. `dark` gives light marks on a dark ground.

    >>> from geometry import Scene
    >>> scene = Scene(sites=[{"id": "A", "point": [0, 0]}, {"id": "B", "disc": {"center": [3, 4], "radius": 1}}])
    >>> [trace.name for trace in figure(scene).data if trace.showlegend]
    ['Region', 'Labels']
    """
    from webapp.figures.palette import DARK, LIGHT
    from webapp.figures.plotly_scene import scene_figure

    return scene_figure(scene, result, DARK if dark else LIGHT)
