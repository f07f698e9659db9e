"""A family's ratio against its size. It is drawn on the canvas, beside the scene, so it shows while presenting."""

from functools import cache

import numpy as np

from geometry import Scene
from geometry.fields import Floats
from geometry.instance import Instance
from webapp.figures import drawing
from webapp.figures.sentences import number
from webapp.teaching import sketch
from webapp.teaching.lessons.families import FAMILIES, ratios
from webapp.teaching.live_scene import LiveScene
from webapp.workspace.overlay import Dot, Line, Overlay

# In heights of the scene.
_GAP = 0.4
_WIDTH = 1.3


def ratio_chart(live: LiveScene, name: str) -> Overlay:
    family, (left, bottom, height) = FAMILIES[name], _corner(name)
    first, last = family.sizes[0] - 1, family.sizes[-1] + 0.5

    def at(size: float, ratio: float) -> Floats:
        across, up = (size - first) / (last - first), (ratio - 1) / (family.limit - 1)
        return np.array([left + _WIDTH * height * across, bottom + height * (0.14 + 0.76 * up)])

    curve = [at(size, ratio) for size, ratio in ratios(name).items()]
    below, aside = np.array([0, 0.07 * height]), np.array([0.06 * height, 0])
    lines = [
        Line([at(first, family.limit), at(first, 1), at(last, 1)], "muted", 1.5),
        Line([at(first, family.limit), at(last, family.limit)], "muted", 1.5, dashed=True),
        Line(curve, "region", 2.5),
    ]
    dots = [
        *(Dot(point, "region", 4) for point in curve),
        *(sketch.label(at(size, 1) - below, str(size), "muted") for size in family.sizes if size % 2 == 0),
        *(sketch.label(at(first, ratio) - aside, str(ratio), "muted") for ratio in range(1, family.limit + 1)),
        sketch.label(at((first + last) / 2, family.limit) + below, f"c_max / c against {family.letter}"),
    ]
    result, size = live.answer.result, len(live.answer.scene.sites)
    if result and result.cost and result.cost == result.cost_upper and size in family.sizes:
        ratio = (result.dmax_cost or 0) / result.cost
        dots.append(Dot(at(size, ratio), "worst", 8, label=number(ratio)))
    return Overlay(lines, dots, room=[_largest(name).min(axis=0), at(last, family.limit) + below])


@cache
def _largest(name: str) -> Floats:
    """Where the positions of the family's largest scene are drawn."""
    instance = Instance(Scene.from_dict(FAMILIES[name].keys(FAMILIES[name].sizes[-1])))
    return drawing.place(instance, np.repeat(np.arange(instance.n), instance.sizes), instance.locations)


def _corner(name: str) -> tuple[float, float, float]:
    (_, bottom), (right, top) = _largest(name).min(axis=0), _largest(name).max(axis=0)
    return right + _GAP * (top - bottom), bottom, top - bottom
