"""Files and Python objects to scenes. GDAL, calamine and PROJ are loaded only when a file needs them."""

from os import PathLike
from pathlib import Path
from typing import Any

from geometry import limits
from geometry.errors import SceneError
from geometry.formats.archives import SHAPEFILE_PARTS
from geometry.formats.detection import read, read_source
from geometry.formats.objects import scene_of_object
from geometry.formats.options import Options
from geometry.formats.overrides import OVERRIDES, override
from geometry.formats.placing import place_on_roads
from geometry.formats.registry import READERS, formats_in_words
from geometry.formats.source import Source
from geometry.scene import Scene

__all__ = ["READERS", "formats_in_words", "load", "read"]


def load(path: str | PathLike[str] | Any, *, roads: str | PathLike[str] | Any = None, **options: Any) -> Scene:
    """Read a file, a DataFrame, a GeoDataFrame (anything with `__geo_interface__`) or a dict from ids to shapes.

    What was skipped or assumed is in the scene's `notes`; a guess that could change the answer starts with
    "Warning:". Bad input raises `SceneError`. These keywords are worked out from the data unless they are given:

    - `columns`: the column for "id", "x", "y", "radius", "major", "minor", "angle", "wkt", ...; None for none.
    - `crs`: what the coordinates are: "plane", "lonlat", "latlon", or a code such as "EPSG:27700".
    - `radius_unit`: "m", "km", "cm", "mm", "ft", "mi", "nmi" or "deg". `unit`: the scene's own, "m" or "km".
    - `angles`: an ellipse's angle runs clockwise from "north", or anticlockwise from "east".
    - `table`: its rows are "sites", "edges" or a "matrix". `repeats`: "merge" rows that share an id, or "separate".
    - `decimal`: "." or ",". `encoding`: such as "cp1250". `sheet`, `layer`: which part of a file to read.
    - `lines`: lines beside sites are their "roads", or to "ignore".
    - `roads`: a file or scene with a road network to place the sites on. `snap`: how near roads must come to join.

    These override what was read, as the command's flags do: `problem`, `source`, `target`, `terminals`,
    `candidates`, `size`, `count`, `edges`, `disc_points` and `radius`.

    >>> from shapely import Point, box
    >>> scene = load({"Mill": Point(0, 0), "Farm": box(3, 0, 5, 2)}, problem="path", source="Mill", target="Farm")
    >>> [site.shape for site in scene.sites], scene.problem.kind
    (['point', 'polygon'], 'path')
    """
    flags = {name: options.pop(name) for name in OVERRIDES if name in options}
    settings = Options(**options)
    scene = _read_file(Path(path), settings) if isinstance(path, str | PathLike) else scene_of_object(path, settings)
    if roads is None:
        return override(scene, **flags)
    try:
        crs = "plane" if settings.crs == "plane" else None
        network = load(roads, unit=settings.unit, snap=settings.snap, crs=crs, lines="roads")
    except SceneError as error:
        raise SceneError(f"roads: {error}") from None
    return override(place_on_roads(scene, network), **flags)


def _read_file(path: Path, options: Options) -> Scene:
    source = Source(_bytes_of(path), path.name, options)
    if path.suffix.lower() == ".shp":
        parts = {
            ending: path.with_suffix(ending.upper() if path.suffix.isupper() else ending) for ending in SHAPEFILE_PARTS
        }
        source.beside = {ending: _bytes_of(part) for ending, part in parts.items() if part.is_file()}
    return read_source(source)


def _bytes_of(path: Path) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise SceneError(f"This file cannot be opened: {error.strerror}.") from None
