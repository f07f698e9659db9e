"""Step-throughs. Each runs the real solver, with `solvers.trace` recording, and turns its steps into pictures."""

from collections.abc import Callable
from dataclasses import dataclass

from geometry import SceneError
from geometry.instance import Instance
from solvers.methods import METHODS
from webapp.teaching.live_scene import LiveScene
from webapp.teaching.steps import adversary, pipeline, profiles, rounds
from webapp.teaching.steps.frames import Frame
from webapp.workspace.live_answer import LiveAnswer

_MOST_SITES = 30
_MOST_POSITIONS = 64


@dataclass(frozen=True)
class Topic:
    """`method` is the one whose work is shown, and which must apply to the scene."""

    title: str
    frames: Callable[[LiveScene], list[Frame]]
    method: str = "dmax"


TOPICS = {
    "pipeline": Topic("From regions to a worst case", pipeline.frames),
    "adversary": Topic("The adversary’s dynamic programme", adversary.frames),
    "profiles": Topic("Path profiles", profiles.frames, "dp"),
    "rounds": Topic("Planner against adversary", rounds.frames),
}


def refusal(topic: str, answer: LiveAnswer) -> str | None:
    """Why this scene cannot be stepped through. It is cheap, so menus can ask."""
    if METHODS[TOPICS[topic].method].refusal(answer.scene):
        return "Profiles are for the shortest-path problem, with no forced edges."
    if answer.instance is not None and not _small(answer.instance):
        return f"A step-through is for at most {_MOST_SITES} sites, of at most {_MOST_POSITIONS} positions each."
    if answer.instance is None or answer.result is None:
        return answer.message or "There is no answer to step through yet."
    if not answer.result.edges:
        return answer.result.notes[0] if answer.result.cost is None else "The answer has no edges."
    return None


def recorded(topic: str, answer: LiveAnswer) -> list[Frame]:
    if reason := refusal(topic, answer):
        raise SceneError(reason)
    return TOPICS[topic].frames(LiveScene(answer, lambda method: answer))


def _small(instance: Instance) -> bool:
    return instance.n <= _MOST_SITES and instance.sizes.max(initial=0) <= _MOST_POSITIONS
