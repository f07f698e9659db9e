"""What a lesson's slider may set. Its value is read back from the scene, so it follows drags and undo."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any

from geometry import Scene, SceneError, limits
from webapp.teaching.lessons.families import FAMILIES
from webapp.teaching.lessons.terms import Term, one_of, sites
from webapp.workspace.settings import Settings

Changes = dict[str, Any]
State = tuple[Scene, Settings]


@dataclass(frozen=True)
class Dial:
    """`turn(value)` gives the changes to the scene and to the settings. A slider must keep within the two limits."""

    value: float
    turn: Callable[[float], tuple[Changes, Changes]]
    least: float = -limits.MAGNITUDE
    most: float = limits.MAGNITUDE
    whole: bool = False


def _epsilon(state: State) -> Dial:
    return Dial(state[1].epsilon, lambda value: ({}, {"epsilon": value}), 0.001, 10)


def _disc_points(state: State) -> Dial:
    return Dial(state[0].disc_points, lambda value: ({"disc_points": round(value)}, {}), 3, limits.DISC_POINTS, True)


def _problem_key(key: str) -> Callable[[State], Dial]:
    def dial(state: State) -> Dial:
        problem = asdict(state[0].problem)
        return Dial(problem[key] or 1, lambda value: ({"problem": problem | {key: round(value)}}, {}), 1, 1_000, True)

    return dial


def _x(state: State, name: str) -> Dial:
    scene = state[0]
    site = next((site for site in scene.sites if site.id == name), None)
    if site is None or site.point is None:
        raise SceneError(f"This slider moves the exact point “{name}”, and the scene has none.")
    rest = site.point[1:]

    def turn(value: float) -> tuple[Changes, Changes]:
        return {"sites": [{"id": name, "point": [value, *rest]} if old is site else old for old in scene.sites]}, {}

    return Dial(site.point[0], turn)


def _family(state: State, name: str) -> Dial:
    family = FAMILIES[name]
    # Whatever named the old sites must go with them.
    cleared: Changes = {"allowed": (), "forbidden": (), "forced": (), "subgraph": None}
    least, most = family.sizes[0], family.sizes[-1]
    return Dial(len(state[0].sites), lambda size: (cleared | family.keys(round(size)), {}), least, most, True)


DIALS: dict[str, Term[Dial]] = {
    "epsilon": Term(_epsilon),
    "disc_points": Term(_disc_points),
    "count": Term(_problem_key("count")),
    "size": Term(_problem_key("size")),
    "x": Term(_x, sites(1)),
    "family": Term(_family, one_of(*FAMILIES)),
}
