"""What people see: the command, the page and the figures. Only `__all__` is public."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

    from geometry import Scene
    from solvers import Result

__all__ = ["figure"]


def figure(scene: "Scene", result: "Result | None" = None, *, dark: bool = False) -> "Figure":
    """A Plotly figure of the scene and, if given, of its answer at the worst-case positions."""
    from webapp.figures.palette import DARK, LIGHT
    from webapp.figures.plotly_scene import scene_figure

    return scene_figure(scene, result, DARK if dark else LIGHT)
