"""The scene: what the user drew, as an immutable, validated value."""

import dataclasses
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Annotated, Any

from pydantic import Field, TypeAdapter, ValidationError, with_config

from geometry import limits
from geometry.errors import SceneError
from geometry.fields import LIST, NO_UNKNOWN_KEYS, IdPairs, Text
from geometry.file_text import file_text
from geometry.messages import explain
from geometry.regions import Region
from geometry.regions.disc import Disc
from geometry.regions.ellipse import Ellipse
from geometry.scene_parts import Background, EdgeRule, Nearest, ProblemSpec, Within, rule_in_words
from geometry.site_checks import check_globe, check_sites
from geometry.sites import Site
from geometry.spaces import Space
from geometry.surfaces import GLOBES, PLANE, Surface

FORMAT = "wiggleroom-scene"
VERSION = 1
PAIR_KEYS = ("allowed", "forbidden", "forced", "subgraph")


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class _Content:
    """The keys of a scene file. Pydantic checks each by itself, and `Scene` checks them against each other."""

    sites: Annotated[tuple[Site, ...], LIST]
    title: Text | None = None
    space: Space = field(default_factory=Space)
    disc_points: Annotated[int, Field(strict=True, ge=3, le=limits.DISC_POINTS)] = 16
    edges: EdgeRule = "complete"
    allowed: IdPairs = ()
    forbidden: IdPairs = ()
    forced: IdPairs = ()
    problem: ProblemSpec = field(default_factory=ProblemSpec)
    subgraph: IdPairs | None = None
    unit: Annotated[str, Field(max_length=20)] | None = None
    projection: Text | None = None
    background: Background | None = None
    credit: Text | None = None
    notes: Annotated[tuple[Text, ...], LIST] = ()


@dataclass(frozen=True, repr=False)
class Scene(_Content):
    """Sites, the space that they lie in, the edges allowed and the problem posed.

    Each argument is given as in a scene file. Bad input raises `SceneError`.

    >>> Scene(sites=[{"id": "A", "point": [0, 0]}, {"id": "B", "disc": {"center": [3, 4], "radius": 1}}])
    <Scene: 2 sites, euclidean, tree>
    """

    def __post_init__(self) -> None:
        self._adopt(self._keys())

    @classmethod
    def from_dict(cls, data: Any) -> "Scene":
        """Validate a scene file's content. Parts that are already built (sites, a space) are reused.

        >>> Scene.from_dict({"sites": [{"id": "A", "point": [0, 0]}]}).sites[0].point
        (0.0, 0.0)
        """
        scene = object.__new__(cls)
        scene._adopt(_without_header(data))
        return scene

    def _keys(self) -> dict[str, Any]:
        return {entry.name: getattr(self, entry.name) for entry in dataclasses.fields(self)}

    def _adopt(self, content: dict[str, Any]) -> None:
        sites = content.get("sites")
        if isinstance(sites, list | tuple) and len(sites) > limits.SITES:
            raise SceneError(f"The scene has {len(sites):,} sites; the limit is {limits.SITES:,}.")
        try:
            vars(self).update(vars(_adapter().validate_python(content)))
        except ValidationError as error:
            raise SceneError(explain(error, content, _known_keys())) from None
        check_sites(self.sites, self.space)
        if self.space.on_globe:
            vars(self)["unit"] = self.unit or "m"
            check_globe(self.sites, self.unit, self.projection)
        self._check_references()

    def replace(self, **changes: Any) -> "Scene":
        """A validated copy with some keys changed, each given as in a scene file.

        >>> Scene(sites=[]).replace(edges={"nearest": 3}).edges
        Nearest(nearest=3)
        """
        return Scene.from_dict(self._keys() | changes)

    def to_dict(self) -> dict[str, Any]:
        """The scene file's content, in plain JSON types.

        >>> Scene(sites=[{"id": "A", "point": [0, 0]}]).to_dict()["sites"]
        [{'id': 'A', 'point': [0.0, 0.0]}]
        """
        content = _adapter().dump_python(self, mode="json", exclude_none=True, exclude={"space": {"distances"}})
        if self.space.distances is not None:
            content["space"]["distances"] = self.space.plain_distances()
        for key in ("allowed", "forbidden", "forced", "notes"):
            if not content[key]:
                del content[key]
        sites = content.pop("sites")
        return {"format": FORMAT, "version": VERSION, **content, "sites": sites}

    def to_json(self) -> str:
        """The scene file's text, one site a line.

        >>> scene = Scene(sites=[{"id": "A", "point": [0, 0]}])
        >>> import json
        >>> Scene.from_dict(json.loads(scene.to_json())) == scene
        True
        """
        return file_text(self.to_dict())

    def summary(self) -> str:
        """A few lines that say what the scene holds.

        >>> print(Scene(sites=[{"id": "A", "disc": {"center": [3, 4], "radius": 1}}], title="Buoy").summary())
        Buoy
        Sites: 1 disc (16 positions a curve)
        Space: euclidean
        Edges: all pairs
        Problem: tree
        """
        kinds = Counter(region.kind for region in self.regions) or {"node set": len(self.sites)}
        sites = ", ".join(_counted(count, kind) for kind, count in kinds.items() if count) or "none"
        edits = [f"{len(pairs):,} {key}" for key in PAIR_KEYS[:3] if (pairs := getattr(self, key))]
        lines = [
            self.title,
            f"Sites: {sites}" + (f" ({self.disc_points} positions a curve)" if self.curved else ""),
            f"Space: {self.space.kind}" + (f", in {self.unit}" if self.unit else ""),
            f"Edges: {', '.join([rule_in_words(self.edges), *edits])}",
            f"Problem: {self.problem.kind}",
            *(f"Note: {note}" for note in self.notes),
        ]
        return "\n".join(filter(None, lines))

    def __repr__(self) -> str:
        title = f" {self.title[:60]!r}" if self.title else ""
        return f"<Scene{title}: {_counted(len(self.sites), 'site')}, {self.space.kind}, {self.problem.kind}>"

    def _repr_svg_(self) -> str | None:
        return _painter(self) if _painter else None

    @property
    def dimension(self) -> int:
        """The number of coordinates of a position."""
        return self.sites[0].dimension if self.sites else 2

    @property
    def surface(self) -> Surface:
        """The globe in the scene's unit, or else the plane."""
        return GLOBES[self.unit or "m"] if self.space.on_globe else PLANE

    @cached_property
    def regions(self) -> tuple[Region, ...]:
        """Each site's region. A matrix or network space has none."""
        surface = self.surface
        return () if self.space.on_nodes else tuple(site.region_on(surface) for site in self.sites)

    @property
    def curved(self) -> bool:
        """Whether any site is a disc or an ellipse, whose curve `disc_points` samples."""
        return any(region.curved for region in self.regions)

    @property
    def geographic(self) -> bool:
        """Whether positions have a longitude and a latitude: on the globe, or in a plane with a `projection`."""
        has_plane = self.space.nodes is not None if self.space.on_nodes else self.dimension == 2
        return self.space.on_globe or (self.projection is not None and has_plane)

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


_painter: Callable[[Scene], str] | None = None


def set_painter(painter: Callable[[Scene], str] | None) -> None:
    """Say how a notebook draws a scene as SVG. Drawing belongs to a higher layer, which hands its function in."""
    global _painter
    _painter = painter


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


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
def _adapter() -> TypeAdapter[_Content]:
    return TypeAdapter(_Content)


def _known_keys() -> set[str]:
    parts = (Scene, Site, Disc, Ellipse, Space, ProblemSpec, Background, Nearest, Within)
    return {"format", "version"} | {entry.name for part in parts for entry in dataclasses.fields(part)}
