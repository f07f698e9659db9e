"""A scene's coordinates as they leave: longitude and latitude if it came from a map."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from geometry import Scene, SceneError
from geometry.fields import Floats
from geometry.formats.options import METRES
from geometry.positions import Positions
from geometry.regions import Region
from geometry.surfaces import wrapped
from webapp.export.rings import cut_part, wound


def outward(scene: Scene, points: ArrayLike) -> list[list[float]]:
    points = np.asarray(points, dtype=float)
    if not (scene.geographic and len(points)):
        return points.tolist()
    if scene.projection is None:
        lonlat = np.column_stack([wrapped(points[:, 0]), points[:, 1]])
    else:
        from geometry.formats.projection import LONLAT, transform

        lonlat = transform(points, scene.projection, LONLAT)
    for x, y in points[~np.isfinite(lonlat).all(axis=1)][:1]:
        raise SceneError(f"The position ({x:g}, {y:g}) is off the globe, so it has no longitude and latitude.")
    return (lonlat.round(9) + 0.0).tolist()


def inward(scene: Scene, points: ArrayLike) -> Floats:
    """The inverse of `outward`."""
    points = np.asarray(points, dtype=float)
    if scene.projection is None or not scene.geographic:
        return points
    from geometry.formats.projection import LONLAT, transform

    return transform(points, LONLAT, scene.projection)


def map_refusal(scene: Scene) -> str | None:
    """Why the scene cannot return to longitude and latitude, judged by its outermost positions."""
    if scene.projection is None or not (scene.geographic and scene.sites):
        return None
    positions = Positions(scene)
    points = positions.drawn(positions.locations)
    try:
        outward(scene, points[[*points.argmin(axis=0), *points.argmax(axis=0)]])
    except SceneError as error:
        return str(error)
    return None


def with_unit(scene: Scene, name: str) -> str:
    """A length's name in a header, such as "radius_km"."""
    return f"{name}_{scene.unit}" if scene.unit in METRES else name


def axis_names(scene: Scene) -> list[str]:
    if scene.geographic:
        return ["longitude", "latitude"]
    axes = "xyz"[: scene.dimension] if scene.dimension <= 3 else [f"x{axis + 1}" for axis in range(scene.dimension)]
    return [with_unit(scene, axis) for axis in axes]


def measures_of(scene: Scene, region: Region) -> dict[str, float]:
    """A curve's numbers, by their names in a header. On a map an angle leaves as an azimuth from true north."""
    named = {}
    for name, value in region.measures.items():
        if name != "angle":
            named[with_unit(scene, name)] = value
        elif not scene.geographic:
            named[name] = value
        elif scene.projection is None:
            named["azimuth"] = round(90 - value, 9) % 360
        else:
            from geometry.formats.projection import azimuths

            named["azimuth"] = float(azimuths(region.centre[None], np.array([value]), scene.projection)[0])
    return named


def geometry_of(scene: Scene, number: int) -> dict[str, Any]:
    """A site's region as a GeoJSON geometry. In a matrix or network space that is where its nodes are."""
    if nodes := scene.sites[number].positions:
        return one_or_many("Point", outward(scene, scene.space.layout[list(nodes)]))
    points, parts = scene.regions[number].exported()
    if not parts:
        return one_or_many("Point", outward(scene, points))
    if scene.geographic:
        parts = [piece for part in parts for piece in cut_part([np.array(outward(scene, ring)) for ring in part])]
    return one_or_many("Polygon", [wound(part) for part in parts])


def one_or_many(kind: str, members: list[Any]) -> dict[str, Any]:
    if len(members) == 1:
        return {"type": kind, "coordinates": members[0]}
    return {"type": f"Multi{kind}", "coordinates": members}
