"""The small parts of a scene: its edge rule, its problem and its background."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Discriminator, Field, Tag, with_config

from geometry.fields import NO_UNKNOWN_KEYS, Count, IdPairs, Ids, Length, PlanePoint, SiteId, Text


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Nearest:
    nearest: Count


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Within:
    within: Length


def _rule_tag(rule: object) -> str | None:
    if isinstance(rule, Nearest) or (isinstance(rule, dict) and "nearest" in rule):
        return "<nearest>"
    if isinstance(rule, Within) or (isinstance(rule, dict) and "within" in rule):
        return "<within>"
    if isinstance(rule, list | tuple):
        return "<pairs>"
    return "<name>" if rule in ("complete", "delaunay") else None


EdgeRule = Annotated[
    Annotated[Literal["complete", "delaunay"], Tag("<name>")]
    | Annotated[Nearest, Tag("<nearest>")]
    | Annotated[Within, Tag("<within>")]
    | Annotated[IdPairs, Tag("<pairs>")],
    Discriminator(
        _rule_tag,
        custom_error_type="edge_rule",
        custom_error_message='Input should be "complete", "delaunay", {"nearest": k}, {"within": distance} '
        "or a list of id pairs",
    ),
]


def rule_in_words(rule: EdgeRule) -> str:
    if isinstance(rule, Nearest):
        return f"the {rule.nearest:,} nearest"
    if isinstance(rule, Within):
        return f"within {rule.within:g}"
    if isinstance(rule, tuple):
        return f"{len(rule):,} listed"
    return "all pairs" if rule == "complete" else "Delaunay"


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class ProblemSpec:
    """Which problem is posed. Keys that its kind does not use are kept, so switching kinds loses nothing."""

    kind: Text = "tree"
    source: SiteId | None = None
    target: SiteId | None = None
    terminals: Ids | None = None
    size: Count | None = None
    count: Count | None = None
    candidates: Ids | None = None


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Background:
    """A picture to draw over. It is embedded, never linked, so showing it makes no request."""

    image: Annotated[str, Field(pattern=r"^data:image/(png|jpeg|webp|gif);base64,[A-Za-z0-9+/=]+$")]
    origin: PlanePoint
    width: Length
    height: Length
    opacity: Annotated[float, Field(strict=True, ge=0, le=1)] = 0.6
