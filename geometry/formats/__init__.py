"""Files to scenes. A reader is imported when a file needs it, so that opening a scene file stays quick."""

from os import PathLike
from pathlib import Path
from typing import Any

from geometry import limits
from geometry.errors import SceneError
from geometry.formats.detection import read
from geometry.formats.options import Options
from geometry.formats.overrides import OVERRIDES, override
from geometry.scene import Scene

__all__ = ["load", "read"]


def load(path: str | PathLike[str], *, roads: str | PathLike[str] | Scene | None = None, **options: Any) -> Scene:
    """Read a scene file, a table, GeoJSON, or a TSPLIB, cetsp, SteinLib or p-median file.

    What was skipped or assumed is in the scene's `notes`. Bad input raises `SceneError`.
    Each keyword is worked out from the file unless it is given:

    - `columns`: the column or property for "id", "x", "y", "z", "radius", "wkt", "xmin", "xmax", ...; None for none.
    - `crs`: what the coordinates are: "plane", "lonlat", "latlon", or a code such as "EPSG:27700".
    - `radius_unit`: "m", "km", "cm", "mm", "ft", "mi" or "nmi". `unit`: the scene's own, "m" or "km".
    - `repeats`: "merge" rows that share an id into one site, or keep them "separate".
    - `decimal`: "." or ",". `encoding`: such as "cp1250". `sheet`: the name of a workbook's sheet.
    - `roads`: a file or scene with a road network to place the sites on. `snap`: how near roads must come to join.
    """
    flags = {name: options.pop(name) for name in OVERRIDES if name in options}
    settings = Options(**options)
    scene = read(_bytes_of(path), Path(path).name, settings)
    if roads is None:
        return override(scene, **flags)
    from geometry.formats.placing import place_on_roads

    if not isinstance(roads, Scene):
        try:
            roads = load(
                roads, unit=settings.unit, snap=settings.snap, crs="plane" if settings.crs == "plane" else None
            )
        except SceneError as error:
            raise SceneError(f"roads: {error}") from None
    return override(place_on_roads(scene, roads), **flags)


def _bytes_of(path: str | PathLike[str]) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise SceneError(f"This file cannot be opened: {error.strerror}.") from None
