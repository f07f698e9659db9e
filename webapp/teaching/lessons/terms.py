"""How a lesson file names a value, a mark or a slider: `name`, or `name:argument,argument`."""

import difflib
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from geometry import Scene, SceneError
from geometry.formats.notes import quoted
from solvers.methods import METHODS

T = TypeVar("T")


@dataclass(frozen=True)
class Takes:
    """Between `least` and `most` different arguments, each one of `among(scene)`."""

    wanted: str
    least: int = 0
    most: int = 0
    among: Callable[[Scene], Collection[str]] = lambda scene: ()


def sites(least: int, most: int | None = None) -> Takes:
    wanted = "a site's id" if (least, most) == (1, None) else f"the ids of {least}{' or more' if most else ''} sites"
    return Takes(wanted, least, most or least, lambda scene: [site.id for site in scene.sites])


def one_of(*options: str) -> Takes:
    return Takes(" or ".join(options), 1, 1, lambda scene: options)


NOTHING = Takes("nothing")
METHOD = Takes("a method", 1, 1, lambda scene: METHODS)
ANY_METHOD = Takes("a method, or nothing", 0, 1, lambda scene: METHODS)
ROUTE = sites(2, 100)


@dataclass(frozen=True)
class Term(Generic[T]):
    compute: Callable[..., T]
    takes: Takes = NOTHING


def split(text: str) -> tuple[str, list[str]]:
    name, colon, rest = text.partition(":")
    return name.strip(), [argument.strip() for argument in rest.split(",")] if colon else []


def evaluate(terms: Mapping[str, Term[T]], text: str, subject: object) -> T:
    name, arguments = split(text)
    return terms[name].compute(subject, *arguments)


def check(terms: Mapping[str, Term[T]], text: str, scene: Scene, noun: str) -> None:
    """Raise SceneError unless `text` names one of `terms` with arguments that suit the scene."""
    name, arguments = split(text)
    if name not in terms:
        raise SceneError(f"there is no {noun} {quoted(name)}. {suggestion(name, terms)}")
    takes = terms[name].takes
    if not takes.least <= len(set(arguments)) == len(arguments) <= takes.most:
        raise SceneError(f"the {noun} “{name}” takes {takes.wanted} after a colon, and this is {quoted(text)}.")
    for argument in arguments:
        if argument not in (options := takes.among(scene)):
            fault = f"the {noun} “{name}” takes {takes.wanted}, and there is no {quoted(argument)}."
            raise SceneError(f"{fault} {suggestion(argument, options)}")


def suggestion(word: str, options: Collection[str]) -> str:
    if close := difflib.get_close_matches(word[:60], options, n=1):
        return f"Did you mean {quoted(close[0])}?"
    return f"Choose from {', '.join(list(options)[:40])}." if options else "The scene has no sites."
