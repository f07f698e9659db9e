"""Python's own containers of sites: data frames, anything with `__geo_interface__`, and dicts of shapes."""

from collections.abc import Mapping
from typing import Any

from geometry.errors import SceneError
from geometry.formats.geojson import geojson_scene, holds_geojson
from geometry.formats.notes import quoted
from geometry.formats.options import Guess, Options
from geometry.formats.properties import cell_of
from geometry.formats.tables import read_table
from geometry.formats.tables.matrix import find_square, read_matrix
from geometry.formats.tables.table import Row, Table, check_row_count, distinct_names
from geometry.scene import Scene


def scene_of_object(thing: Any, options: Options) -> Scene:
    guess = Guess()
    if isinstance(thing, Scene):
        return thing
    if _has_shapes(thing):
        return _of_shapes(thing, options, guess)
    if hasattr(thing, "columns") and hasattr(thing, "index"):
        return _of_frame(thing, options, guess)
    if isinstance(thing, Mapping):
        if holds_geojson(thing):
            return geojson_scene(dict(thing), None, options, guess)
        if "sites" in thing and not _has_shapes(thing["sites"]):
            return Scene.from_dict(dict(thing))
        return _of_named_shapes(thing, options, guess)
    raise TypeError(
        "load takes a path, a DataFrame, an object with __geo_interface__ or a dict from ids to shapes, "
        f"not {type(thing).__name__}."
    )


def _has_shapes(thing: Any) -> bool:
    # Asking the object itself would build all of a GeoDataFrame's GeoJSON.
    return hasattr(type(thing), "__geo_interface__") or "__geo_interface__" in getattr(thing, "__dict__", ())


def _of_shapes(thing: Any, options: Options, guess: Guess) -> Scene:
    """GeoJSON has no place for a GeoDataFrame's coordinate system, and Shapely's shapes have none."""
    content, crs = thing.__geo_interface__, None
    if hasattr(thing, "crs") or hasattr(thing, "geom_type"):
        crs = _crs_name(getattr(thing, "crs", None))
    if hasattr(thing, "index") and "features" in content:
        for feature in content["features"]:
            label = feature.pop("id", None)
            if _has_labels(thing.index):
                feature["properties"] = {"id": label, **(feature.get("properties") or {})}
    return geojson_scene(content, crs, options, guess)


def _crs_name(crs: Any) -> str:
    if not crs:
        return "plane"
    code = crs.to_authority(min_confidence=100) if hasattr(crs, "geodetic_crs") else None
    name = (
        ":".join(code) if code and code[0] in ("EPSG", "ESRI") else crs.to_wkt() if hasattr(crs, "to_wkt") else str(crs)
    )
    return "lonlat" if name == "EPSG:4326" else name


def _has_labels(index: Any) -> bool:
    """Whether an index names the rows, and does not merely count them."""
    return index.name is not None or index.dtype.kind not in "iu"


def _of_named_shapes(shapes: Mapping[Any, Any], options: Options, guess: Guess) -> Scene:
    for name, shape in shapes.items():
        if not _has_shapes(shape):
            raise SceneError(f"Site {quoted(name)}: this should be a Shapely shape, not {quoted(shape)}.")
    features = [
        {"properties": {"id": str(name)}, "geometry": shape.__geo_interface__} for name, shape in shapes.items()
    ]
    return geojson_scene({"features": features}, "plane", options, guess)


def _of_frame(frame: Any, options: Options, guess: Guess) -> Scene:
    check_row_count(len(frame))
    if frame.empty:
        raise SceneError("This table is empty.")
    header = [cell_of(name) for name in frame.columns]
    values = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    rows: list[Row] = [(place, [cell_of(value) for value in row]) for place, row in enumerate(values, 1)]
    labelled: list[Row] = [
        (place, [cell_of(label), *cells]) for label, (place, cells) in zip(frame.index, rows, strict=True)
    ]
    is_square = list(frame.index) == list(frame.columns) and (
        _has_labels(frame.index) or len(frame) > 3 or options.table
    )
    if is_square and (square := find_square([(0, ["site", *header]), *labelled], options)):
        return read_matrix(square, None, options, guess)
    has_header = frame.columns.dtype.kind not in "iu"
    header = header if has_header else [""] * len(header)
    if _has_labels(frame.index):
        header, rows = [cell_of(frame.index.name) or "name", *header], labelled
    return read_table(Table(distinct_names(header), rows, has_header), options, guess)
