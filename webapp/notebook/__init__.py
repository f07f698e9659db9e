"""What a notebook shows: the live canvas, and pictures of scenes and results. Only `widget` is public."""

from typing import TYPE_CHECKING

from geometry import Scene
from geometry.scene import set_painter
from solvers import Result

if TYPE_CHECKING:
    from webapp.notebook.canvas import Canvas

__all__ = ["widget"]


def widget(scene: Scene | None = None, *, method: str = "auto", time_limit: float = 10, height: int = 600) -> "Canvas":
    """The live canvas, for JupyterLab or marimo. Its `scene` and `result` follow the edits, and `scene` can be set.

    `height` is in pixels. With no scene, it opens on the first example.

    >>> from geometry import random_scene
    >>> canvas = widget(random_scene(5), method="dmax")
    >>> canvas.scene = random_scene(3)
    >>> len(canvas.wait().edges)
    2
    >>> canvas.close()
    """
    from webapp import examples
    from webapp.notebook.canvas import Canvas

    return Canvas(examples.opening() if scene is None else scene, method, time_limit, height)


def _picture(scene: Scene, result: Result | None = None) -> str:
    from webapp.figures.svg import scene_svg

    return scene_svg(scene, result)


set_painter(_picture)
Result.draw = _picture
