"""A lesson as its file gives it: one or more parts, each a scene with its words."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator, with_config

from geometry import Scene
from geometry.fields import NO_UNKNOWN_KEYS, Count, Number
from webapp.workspace.settings import Settings

FORMAT = "wiggleroom-lesson"
VERSION = 1

Label = Annotated[str, Field(min_length=1, max_length=200)]
Prose = Annotated[str, Field(max_length=3_000)]
Marks = Annotated[tuple[Label, ...], Field(max_length=12)]


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Question:
    """`answer` numbers the right choice, from 1. Once it is revealed, `show` and `caption` are on the canvas."""

    ask: Prose
    reveal: Prose
    choices: Annotated[tuple[Label, ...], Field(max_length=8)] = ()
    answer: Count | None = None
    show: Marks = ()
    caption: Prose = ""


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class SliderSpec:
    label: Label
    sets: Label
    low: Number
    high: Number
    step: Number | None = None


def _built(scene: Any) -> Any:
    return scene


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Part:
    # The reader builds the scene first, so that a scene's own checks and messages apply.
    scene: Annotated[Scene, PlainValidator(_built)]
    text: Prose
    name: Label | None = None
    reference: Label | None = None
    task: Prose = ""
    caption: Prose = ""
    question: Question | None = None
    method: Label = "auto"
    epsilon: Annotated[float, Field(strict=True, ge=0.001, le=10)] = Settings.epsilon
    show: Marks = ("answer",)
    slider: SliderSpec | None = None
    steps: Literal["pipeline", "adversary", "profiles", "rounds"] | None = None

    @property
    def settings(self) -> Settings:
        return Settings(self.method, epsilon=self.epsilon)


@dataclass(frozen=True)
class Lesson:
    title: str
    parts: tuple[Part, ...]
