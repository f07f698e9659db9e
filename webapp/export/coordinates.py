"""A scene's coordinates as they leave: longitude and latitude if it came from a map."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from geometry import Scene, SceneError
from geometry.formats.options import METRES
from geometry.positions import Positions
from geometry.sites import Site


def is_map(scene: Scene) -> bool:
    has_plane = scene.dimension == 2 if scene.space.norm else scene.space.nodes is not None
    return scene.projection is not None and has_plane


def outward(scene: Scene, points: ArrayLike) -> list[list[float]]:
    points = np.asarray(points, dtype=float)
    if scene.projection is None or not is_map(scene) or not len(points):
        return points.tolist()
    from geometry.formats.projection import LONLAT, transform

    lonlat = transform(points, scene.projection, LONLAT)
    for x, y in points[~np.isfinite(lonlat).all(axis=1)][:1]:
        raise SceneError(f"The position ({x:g}, {y:g}) is off the globe, so it has no longitude and latitude.")
    return (lonlat.round(9) + 0.0).tolist()


def map_refusal(scene: Scene) -> str | None:
    """Why the scene cannot return to longitude and latitude, judged by its outermost positions."""
    if not (is_map(scene) and scene.sites):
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
    if is_map(scene):
        return ["longitude", "latitude"]
    axes = "xyz"[: scene.dimension] if scene.dimension <= 3 else [f"x{axis + 1}" for axis in range(scene.dimension)]
    return [with_unit(scene, axis) for axis in axes]


def geometry_of(scene: Scene, site: Site) -> dict[str, Any]:
    """A site's region as a GeoJSON geometry. A disc is its centre; the radius goes beside it."""
    if parts := site.multipolygon or (((site.polygon,),) if site.polygon else ()):
        # A ring is closed and has at least four positions, even round a region with no area.
        closed = [[outward(scene, [*ring, *[ring[0]] * max(1, 4 - len(ring))]) for ring in part] for part in parts]
        if len(closed) == 1:
            return {"type": "Polygon", "coordinates": closed[0]}
        return {"type": "MultiPolygon", "coordinates": closed}
    if site.positions is not None:
        points = outward(scene, scene.space.layout[list(site.positions)])
    else:
        points = outward(scene, site.points or [site.region.centre])
    if len(points) == 1:
        return {"type": "Point", "coordinates": points[0]}
    return {"type": "MultiPoint", "coordinates": points}
