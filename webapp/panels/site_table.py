"""Sites as rows of a table, and an edited table as changes to the scene."""

import json
import math
from dataclasses import asdict, is_dataclass
from typing import Any

import numpy as np

from geometry import Scene, SceneError
from geometry.fields import Floats
from geometry.random_scenes import site_name
from geometry.regions import SHAPES, Region
from geometry.regions.region import as_tuples
from geometry.scene import PAIR_KEYS
from geometry.sites import Site
from webapp.export.coordinates import inward, map_refusal, outward

Row = dict[str, Any]
# Where two shapes share a kind, the first is the one that the table makes.
_BY_KIND = {shape.kind: shape for shape in reversed(SHAPES.values())}
KINDS = tuple(dict.fromkeys(shape.kind for shape in SHAPES.values()))
_MEASURES = {"radius": "Radius", "semi_major": "Radius", "semi_minor": "Second radius", "angle": "Angle"}
NUMERIC = ("x", "y", "Latitude", "Longitude", *_MEASURES.values())
_LONGEST_LISTING = 2_000
_TOO_LONG = "(too many to list)"


class _Axes:
    """How the table states a position: as the scene has it, or on a map as latitude and then longitude."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.on_map = scene.geographic and map_refusal(scene) is None
        self.names = ("Latitude", "Longitude") if self.on_map else ("x", "y") if scene.dimension == 2 else ()
        self.listing = "Coordinates (lat lon)" if self.on_map else "Coordinates"

    def shown(self, points: Floats) -> list[list[float]]:
        if not self.on_map:
            return points.tolist()
        # A projection's round trip blurs the digits past a centimetre.
        digits = 7 if self.scene.projection else 9
        return [
            [round(latitude, digits), round(longitude, digits)] for longitude, latitude in outward(self.scene, points)
        ]

    def taken(self, name: str, points: list[list[float]]) -> Floats:
        if any(len(point) != self.scene.dimension for point in points) and (
            self.on_map or len(set(map(len, points))) > 1
        ):
            raise SceneError(f"Site “{name}”: each position needs {self.scene.dimension} numbers.")
        if not self.on_map:
            return np.array(points, dtype=float)
        for latitude, longitude in points:
            if not (abs(latitude) <= 90 and abs(longitude) <= 360):
                raise SceneError(f"Site “{name}”: latitude {latitude:g}, longitude {longitude:g} is not on the globe.")
        return inward(self.scene, np.array(points)[:, ::-1])


def columns(scene: Scene) -> list[str]:
    """An ellipse's two extra columns show only in a scene that has one."""
    if scene.space.on_nodes:
        return ["Name", "Nodes"]
    axes = _Axes(scene)
    measures = {"radius", *(name for region in scene.regions for name in region.measures)} if axes.names else set()
    shown = dict.fromkeys(column for name, column in _MEASURES.items() if name in measures)
    return ["Name", "Kind", *axes.names, *shown, axes.listing]


def rows(scene: Scene) -> list[Row]:
    axes = _Axes(scene)
    return [_row(site, axes) for site in scene.sites]


def _row(site: Site, axes: _Axes) -> Row:
    if site.positions is not None:
        return {"Name": site.id, "Nodes": ", ".join(map(str, site.positions))}
    region = site.region_on(axes.scene.surface)
    row: Row = {"Name": site.id, "Kind": region.kind}
    row |= {_MEASURES[name]: value for name, value in region.measures.items()}
    if axes.names:
        row |= zip(axes.names, _short_centre(region, axes), strict=True)
    if region.listed is None or len(region.listed) > _LONGEST_LISTING:
        return row | {axes.listing: _TOO_LONG}
    text = "; ".join(" ".join(f"{value:.15g}" for value in corner) for corner in axes.shown(region.listed))
    return row | {axes.listing: _TOO_LONG if len(text) > _LONGEST_LISTING else text or None}


def _short_centre(region: Region, axes: _Axes) -> list[float]:
    """A computed centre has only the digits that matter at the region's size."""
    [centre] = axes.shown(region.centre[None])
    if len(region.corners) == 1 or not (extent := float(np.ptp(region.corners, axis=0).max())):
        return centre
    digits = 6 if axes.on_map else 3 - math.floor(math.log10(extent))
    return [round(value, digits) for value in centre]


def changes_from(scene: Scene, edited: dict[int, Row], added: list[Row], deleted: list[int]) -> dict[str, Any]:
    """Keys of the scene after the edits. Mentions of a site follow its new name, and go when it goes."""
    sites: list[Any] = []
    names: dict[str, str] = {}
    axes = _Axes(scene)
    for number, site in enumerate(scene.sites):
        if number not in deleted:
            sites.append(_edited(site, edited[number], axes) if number in edited else site)
            names[site.id] = sites[-1]["id"] if number in edited else site.id
    taken = {*names.values(), *(row.get("Name") for row in added)}
    free = (name for number in range(len(taken) + len(added) + 1) if (name := site_name(number)) not in taken)
    for row in added:
        blank: Row = {"positions": (0,)} if scene.space.on_nodes else {"point": (0.0,) * scene.dimension}
        filled = {column: value for column, value in row.items() if value is not None}
        sites.append(_edited(Site(row.get("Name") or next(free), **blank), filled, axes))
    return {"sites": sites} | _mentions(scene, names)


def _edited(site: Site, edits: Row, axes: _Axes) -> Row:
    row = _row(site, axes) | edits
    name = str(row["Name"] or "").strip()
    if not name:
        raise SceneError(f"A site needs a name, so this one is still “{site.id}”.")
    if site.positions is not None:
        nodes = _numbers(name, "Nodes", (row["Nodes"] or "").replace(";", " "))
        return {"id": name, "positions": [int(node) if node.is_integer() else node for node in nodes]}
    region = site.region_on(axes.scene.surface)
    if edits.get(axes.listing):
        listed = [_numbers(name, "Coordinates", text) for text in row[axes.listing].split(";") if text.strip()]
        corners = as_tuples(axes.taken(name, listed))
        key = "polygon" if row["Kind"] == "polygon" else "points"
        return {"id": name, "point": corners[0]} if len(corners) == 1 else {"id": name, key: corners}
    region = _moved(name, region, row, edits, axes)
    region = _as_kind(name, region, edits)
    given = {key: edits[column] for key, column in _MEASURES.items() if edits.get(column) is not None}
    value = region.with_measures(given).value
    # Plain values, so that the scene validates them.
    return {"id": name, region.key: asdict(value) if is_dataclass(value) else value}  # type: ignore[arg-type]


def _moved(name: str, region: Region, row: Row, edits: Row, axes: _Axes) -> Region:
    if not edits.keys() & axes.names:
        return region
    if any(row[axis] is None for axis in axes.names):
        raise SceneError(f"Site “{name}” needs both {' and '.join(axes.names).lower()}.")
    [old] = axes.shown(region.centre[None])
    [centre] = axes.taken(name, [[edits.get(axis, value) for axis, value in zip(axes.names, old, strict=True)]])
    moved = region.moved(centre)
    # Moving by way of a computed centre leaves noise in the last digits.
    return moved.mapped(_tidied) if len(region.corners) > 1 else moved


def _tidied(points: Floats) -> Floats:
    return points.round(13 - math.floor(math.log10(np.abs(points).max() or 1))) + 0.0


def _as_kind(name: str, region: Region, edits: Row) -> Region:
    """The kind that was chosen, or else the one that has the measures that were typed."""
    typed = {column for column in _MEASURES.values() if edits.get(column) is not None}
    kind = edits.get("Kind") or region.kind
    if "Kind" not in edits and typed - {_MEASURES[key] for key in region.measures}:
        kind = "disc" if typed == {"Radius"} else "ellipse"
    if kind == region.kind:
        return region
    try:
        return _BY_KIND[kind].resembling(region)
    except SceneError as error:
        raise SceneError(f"Site “{name}”: {error}.") from None


def _numbers(name: str, column: str, text: str) -> list[float]:
    try:
        return [float(word) for word in text.replace(",", " ").split()]
    except ValueError:
        example = "3, 8, 12" if column == "Nodes" else "0 0; 4 0; 2 3.5"
        raise SceneError(
            f"Site “{name}”, {column}: {json.dumps(text.strip())} should be numbers, as in {example}."
        ) from None


def _mentions(scene: Scene, names: dict[str, str]) -> dict[str, Any]:
    problem = asdict(scene.problem)
    for key in ("source", "target"):
        problem[key] = names.get(problem[key])
    for key in ("terminals", "candidates"):
        problem[key] = [names[name] for name in problem[key] or () if name in names] or None
    lists = {key: pairs for key in ("edges", *PAIR_KEYS) if isinstance(pairs := getattr(scene, key), tuple)}
    kept = {key: [(names[a], names[b]) for a, b in pairs if a in names and b in names] for key, pairs in lists.items()}
    return {"problem": problem} | kept
