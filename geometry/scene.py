"""The scene: what the user drew, as an immutable, validated value."""

import dataclasses
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, Tag, TypeAdapter, ValidationError, with_config

from geometry import limits
from geometry.errors import SceneError
from geometry.fields import NO_UNKNOWN_KEYS, Count, IdPair, Length, PlanePoint, SiteId, Text
from geometry.messages import explain
from geometry.sites import Disc, Site
from geometry.spaces import Space

FORMAT = "wiggleroom-scene"
VERSION = 1
PAIR_KEYS = ("allowed", "forbidden", "forced", "subgraph")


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
    | Annotated[tuple[IdPair, ...], Tag("<pairs>")],
    Discriminator(
        _rule_tag,
        custom_error_type="edge_rule",
        custom_error_message='Input should be "complete", "delaunay", {"nearest": k}, {"within": distance} '
        "or a list of id pairs",
    ),
]


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class ProblemSpec:
    """Which problem is posed. Keys that its kind does not use are kept, so switching kinds loses nothing."""

    kind: Text = "tree"
    source: SiteId | None = None
    target: SiteId | None = None
    terminals: tuple[SiteId, ...] | None = None
    size: Count | None = None
    count: Count | None = None
    candidates: tuple[SiteId, ...] | None = None


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Background:
    """A picture to draw over. It is embedded, never linked, so showing it makes no request."""

    image: Annotated[str, Field(pattern=r"^data:image/(png|jpeg|webp|gif);base64,[A-Za-z0-9+/=]+$")]
    origin: PlanePoint
    width: Length
    height: Length
    opacity: Annotated[float, Field(strict=True, ge=0, le=1)] = 0.6


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Scene:
    """Build one with `Scene.from_dict` or `geometry.load`; change one with `replace`.

    >>> scene = Scene.from_dict({"sites": [{"id": "A", "point": [0, 0]}]})
    >>> scene.replace(edges={"nearest": 3}).to_dict()["edges"]
    {'nearest': 3}
    """

    sites: tuple[Site, ...]
    title: Text | None = None
    space: Space = field(default_factory=Space)
    disc_points: Annotated[int, Field(strict=True, ge=3, le=limits.DISC_POINTS)] = 16
    edges: EdgeRule = "complete"
    allowed: tuple[IdPair, ...] = ()
    forbidden: tuple[IdPair, ...] = ()
    forced: tuple[IdPair, ...] = ()
    problem: ProblemSpec = field(default_factory=ProblemSpec)
    subgraph: tuple[IdPair, ...] | None = None
    unit: Annotated[str, Field(max_length=20)] | None = None
    projection: Text | None = None
    background: Background | None = None
    credit: Text | None = None
    notes: tuple[Text, ...] = ()

    @classmethod
    def from_dict(cls, data: Any) -> "Scene":
        """Validate a scene file's content. Parts that are already built (sites, a space) are reused."""
        content = _without_header(data)
        sites = content.get("sites")
        if isinstance(sites, list | tuple) and len(sites) > limits.SITES:
            raise SceneError(f"The scene has {len(sites):,} sites; the limit is {limits.SITES:,}.")
        try:
            scene = _adapter().validate_python(content)
        except ValidationError as error:
            raise SceneError(explain(error, content, _known_keys())) from None
        scene._check_sites()
        scene._check_references()
        return scene

    def replace(self, **changes: Any) -> "Scene":
        """A validated copy with some keys changed, each given as in a scene file."""
        kept = {entry.name: getattr(self, entry.name) for entry in dataclasses.fields(self)}
        return Scene.from_dict(kept | changes)

    def to_dict(self) -> dict[str, Any]:
        """The scene file's content, in plain JSON types."""
        content = _adapter().dump_python(self, mode="json", exclude_none=True)
        for key in ("allowed", "forbidden", "forced", "notes"):
            if not content[key]:
                del content[key]
        sites = content.pop("sites")
        return {"format": FORMAT, "version": VERSION, **content, "sites": sites}

    def to_json(self) -> str:
        """The scene file's text, one site a line."""
        content = self.to_dict()
        sites = ",\n".join(f"    {json.dumps(site, ensure_ascii=False)}" for site in content.pop("sites"))
        lines = [f'  "{key}": {json.dumps(value, ensure_ascii=False)},\n' for key, value in content.items()]
        return "{\n" + "".join(lines) + f'  "sites": [\n{sites}\n  ]\n}}\n'

    @property
    def dimension(self) -> int:
        return self.sites[0].dimension if self.sites else 2

    def _check_sites(self) -> None:
        seen: dict[str, int] = {}
        on_nodes, dimension = self.space.norm is None, self.dimension
        for number, site in enumerate(self.sites):
            if seen.setdefault(site.id, number) != number:
                fault = f"sites[{seen[site.id]}] has the same id"
            elif on_nodes and site.positions is None:
                fault = f"in a {self.space.kind} space a site needs “positions”, not “{site.shape}”"
            elif not on_nodes and site.positions is not None:
                fault = f"“positions” needs a matrix or network space, and this one is {self.space.kind}"
            elif site.positions is not None and max(site.positions) >= self.space.node_count:
                fault = f"position {max(site.positions)} does not exist: the space has "
                fault += f"{self.space.node_count}, numbered from 0"
            elif site.dimension != dimension:
                fault = f"it has {site.dimension} coordinates, and the first site has {dimension}"
            else:
                continue
            raise SceneError(f"sites[{number}] (site “{site.id}”): {fault}.")

    def _check_references(self) -> None:
        ids = {site.id for site in self.sites}
        for place, names in self._references():
            for name in names:
                if name not in ids:
                    raise SceneError(f"{place}: there is no site “{name}”.")
            if len(names) == 2 and names[0] == names[1]:
                raise SceneError(f"{place}: an edge cannot join site “{names[0]}” to itself.")
        forbidden = set(map(frozenset, self.forbidden))
        for number, (a, b) in enumerate(self.forced):
            if frozenset((a, b)) in forbidden:
                raise SceneError(f"forced[{number}]: the edge from “{a}” to “{b}” is also forbidden.")

    def _references(self) -> Iterator[tuple[str, tuple[str, ...]]]:
        for key in ("source", "target"):
            if (name := getattr(self.problem, key)) is not None:
                yield f"problem.{key}", (name,)
        for key in ("terminals", "candidates"):
            for number, name in enumerate(getattr(self.problem, key) or ()):
                yield f"problem.{key}[{number}]", (name,)
        for key in ("edges", *PAIR_KEYS):
            if isinstance(pairs := getattr(self, key), tuple):
                for number, pair in enumerate(pairs):
                    yield f"{key}[{number}]", pair


def _without_header(data: Any) -> dict[str, Any]:
    if not isinstance(data, dict):
        raise SceneError("A scene is a JSON object with a list of “sites”.")
    content = dict(data)
    if content.pop("format", FORMAT) != FORMAT:
        raise SceneError(f"format: a scene file says “{FORMAT}” here.")
    version = content.pop("version", VERSION)
    if type(version) is not int or version < 1:
        raise SceneError("version: this should be a whole number, 1 or more.")
    if version > VERSION:
        raise SceneError(
            f"version: this scene uses format version {version}, and this Wiggle Room reads up to "
            f"version {VERSION}. Update Wiggle Room to open it."
        )
    return content


@cache
def _adapter() -> TypeAdapter[Scene]:
    return TypeAdapter(Scene)


def _known_keys() -> set[str]:
    parts = (Scene, Site, Disc, Space, ProblemSpec, Background, Nearest, Within)
    return {"format", "version"} | {entry.name for part in parts for entry in dataclasses.fields(part)}
