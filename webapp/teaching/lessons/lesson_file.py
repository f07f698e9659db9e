"""A lesson file to a lesson. The file is data: it can only name the values, marks and sliders listed here."""

import dataclasses
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError

from geometry import Scene, SceneError
from geometry.formats.json_text import parse_json
from geometry.formats.notes import quoted
from geometry.formats.text import decode
from geometry.messages import explain
from solvers.methods import METHODS
from solvers.problems import PROBLEMS
from webapp.teaching.lessons import terms, text
from webapp.teaching.lessons.dials import DIALS
from webapp.teaching.lessons.lesson import FORMAT, VERSION, Lesson, Part, Question, SliderSpec
from webapp.teaching.lessons.marks import MARKS

FILE_BYTES = 5_000_000
_MOST_PARTS = 20
_LONGEST_TITLE = 200
_KEYS = {"format", "version", "title", "parts"} | {
    field.name for shape in (Part, Question, SliderSpec) for field in dataclasses.fields(shape)
}


def claims_to_be_lesson(data: bytes) -> bool:
    """Whether a file names the lesson format, even if it is otherwise broken."""
    return re.search(rf'(?<!\\)"format"\s*:\s*"{FORMAT}"', decode(data)[0]) is not None


def read_lesson(data: bytes) -> Lesson:
    """Keys beside `parts` hold for every part that does not give its own. Without `parts`, they are the only part."""
    if len(data) > FILE_BYTES:
        raise SceneError(f"This file is past the limit for a lesson, which is {FILE_BYTES // 10**6} MB.")
    shared = _without_header(parse_json(decode(data)[0]))
    title, listed = shared.pop("title", None), shared.pop("parts", None)
    if not isinstance(title, str) or not 0 < len(title.strip()) <= _LONGEST_TITLE:
        raise SceneError(f"title: a lesson needs a title, as text of at most {_LONGEST_TITLE} characters.")
    if listed is None:
        return Lesson(title, (_part(shared),))
    if not isinstance(listed, list) or not 0 < len(listed) <= _MOST_PARTS:
        raise SceneError(f"parts: this should be a list of 1 to {_MOST_PARTS} parts.")
    if "scene" in shared:
        shared["scene"] = _scene(shared["scene"])
    parts = []
    for number, own in enumerate(listed):
        if not isinstance(own, dict):
            raise SceneError(f"parts[{number}]: this should be an object with named keys.")
        try:
            parts.append(_part(shared | own))
        except SceneError as error:
            inherited = any(str(error).startswith((f"{key}:", f"{key}.", f"{key}[")) for key in shared.keys() - own)
            raise SceneError(str(error) if inherited else f"parts[{number}].{error}") from None
    return Lesson(title, tuple(parts))


def _without_header(content: Any) -> dict[str, Any]:
    if isinstance(content, dict) and "sites" in content and content.get("format") != FORMAT:
        raise SceneError("This is a scene, not a lesson. Open it with the canvas's Open button.")
    if not isinstance(content, dict) or content.pop("format", None) != FORMAT:
        raise SceneError(f"format: a lesson file is a JSON object that says “{FORMAT}” here.")
    version = content.pop("version", VERSION)
    if type(version) is not int or version < 1:
        raise SceneError("version: this should be a whole number, 1 or more.")
    if version > VERSION:
        raise SceneError(
            f"version: this lesson uses format version {version}, and this Wiggle Room reads up to "
            f"version {VERSION}. Update Wiggle Room to open it."
        )
    return content


@contextmanager
def _at(place: str) -> Iterator[None]:
    try:
        yield
    except SceneError as error:
        raise SceneError(f"{place}: {error}") from None


@cache
def _adapter() -> TypeAdapter[Part]:
    return TypeAdapter(Part)


def _scene(content: Any) -> Scene:
    with _at("scene"):
        scene = content if isinstance(content, Scene) else Scene.from_dict(content)
    if (kind := scene.problem.kind) not in PROBLEMS:
        raise SceneError(f"scene: problem.kind: there is no problem {quoted(kind)}. {terms.suggestion(kind, PROBLEMS)}")
    return scene


def _part(content: dict[str, Any]) -> Part:
    if "scene" in content:
        content = content | {"scene": _scene(content["scene"])}
    try:
        part = _adapter().validate_python(content)
    except ValidationError as error:
        raise SceneError(explain(error, content, _KEYS)) from None
    with _at("method"):
        _check_method(part)
    for place, words in _texts(part):
        with _at(place):
            text.check(words, part.scene)
    for place, show in (("show", part.show), ("question.show", part.question.show if part.question else ())):
        for number, mark in enumerate(show):
            with _at(f"{place}[{number}]"):
                terms.check(MARKS, mark, part.scene, "mark")
    if part.question and (part.question.answer or 0) > len(part.question.choices):
        raise SceneError(f"question.answer: there is no choice {part.question.answer}; they are numbered from 1.")
    if part.slider:
        with _at("slider"):
            _check_slider(part, part.slider)
    return part


def _texts(part: Part) -> Iterator[tuple[str, str]]:
    yield from (("text", part.text), ("task", part.task), ("caption", part.caption))
    if part.question:
        yield from ((f"question.{key}", getattr(part.question, key)) for key in ("ask", "reveal", "caption"))
        yield from ((f"question.choices[{number}]", choice) for number, choice in enumerate(part.question.choices))


def _check_method(part: Part) -> None:
    if part.method not in METHODS:
        raise SceneError(f"there is no method {quoted(part.method)}. {terms.suggestion(part.method, METHODS)}")
    if refusal := METHODS[part.method].refusal(part.scene):
        raise SceneError(refusal)


def _check_slider(part: Part, slider: SliderSpec) -> None:
    terms.check(DIALS, slider.sets, part.scene, "setting")
    dial = terms.evaluate(DIALS, slider.sets, (part.scene, part.settings))
    if not dial.least <= slider.low < slider.high <= dial.most:
        raise SceneError(f"“low” should be below “high”, and both between {dial.least:g} and {dial.most:g}.")
    if slider.step is not None and slider.step <= 0:
        raise SceneError("“step” should be above 0.")
    if dial.whole and any(value % 1 for value in (slider.low, slider.high, slider.step or 1)):
        raise SceneError(f"{quoted(slider.sets)} takes whole numbers, so “low”, “high” and “step” should be whole.")
