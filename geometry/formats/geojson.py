"""GeoJSON: points, discs (a point with a radius), polygons, collections of them, and lines as roads."""

from typing import Any

from geometry.errors import SceneError
from geometry.formats.assembly import check_site_count
from geometry.formats.feature_scene import scene_of
from geometry.formats.features import Feature
from geometry.formats.findings import Findings
from geometry.formats.frames import LIKELY_LONLAT
from geometry.formats.notes import counted, quoted
from geometry.formats.options import SCENE_UNITS, Guess, Options
from geometry.formats.properties import read_properties, table_of_records
from geometry.formats.source import Source
from geometry.scene import PAIR_KEYS, Scene

# An export marks its answer's features with these roles, and keeps these keys of its scene in one foreign member.
EDGE_ROLE, WORST_ROLE = "answer edge", "worst-case position"
OWN_MEMBER = "wiggleroom"
OWN_KEYS = ("title", "space", "disc_points", "edges", *PAIR_KEYS, "problem", "credit")
_FEATURE_ID = "(feature id)"
_GEOMETRY_KEYS = {"type", "coordinates", "geometries", "bbox", "crs"}
_OTHER_KEYS = {"sites", "format", "scene"}


def is_geojson(source: Source) -> bool:
    return holds_geojson(source.json)


def holds_geojson(content: Any) -> bool:
    match content:
        case {"features": _} | {"type": "Feature" | "FeatureCollection" | "Topology"}:
            return content.keys().isdisjoint(_OTHER_KEYS)
        case {"type": _}:
            return content.keys().isdisjoint(_OTHER_KEYS) and bool(
                content.keys() & {"coordinates", "geometries", "geometry"}
            )
        case [{"type": "Feature"}, *_] | [{"type": str(), "coordinates": list()}, *_]:
            return content[0]["type"] in ("Feature", "Point", "Polygon", "MultiPolygon", "MultiPoint", "LineString")
    return False


def read_geojson(source: Source) -> Scene:
    return geojson_scene(source.json, None, source.options, source.guess)


def geojson_scene(content: Any, crs: str | None, options: Options, guess: Guess) -> Scene:
    """`crs` is a hint for coordinates whose system is known from elsewhere."""
    top = content if isinstance(content, dict) else {"type": "FeatureCollection", "features": content}
    given = dict(enumerate(_features(top), 1))
    entries = {
        place: entry for place, entry in given.items() if _properties(entry).get("role") not in (EDGE_ROLE, WORST_ROLE)
    }
    if options.repeats != "merge":
        check_site_count(
            sum(str(_kind(entry.get("geometry"))).endswith(("Point", "Polygon")) for entry in entries.values())
        )
    features = [_feature(place, entry) for place, entry in entries.items()]
    found = Findings(features, "feature", crs or _crs_hint(top))
    if len(entries) < len(given):
        found.notes.append(f"Skipped, as an exported answer: {counted(len(given) - len(entries), 'feature')}.")
    if isinstance(own := top.get(OWN_MEMBER), dict):
        _restore(own, found)
    records = [_properties(entries[feature.place]) if feature.is_site else {} for feature in features]
    read_properties(table_of_records([*records], entries, "feature"), found, options, guess)
    return scene_of(found, options, guess)


def _kind(entry: Any) -> Any:
    return entry.get("type") if isinstance(entry, dict) else None


def _features(top: dict[str, Any]) -> list[dict[str, Any]]:
    kind = str(top.get("type", "FeatureCollection")).lower()
    if kind == "topology":
        raise SceneError("This is TopoJSON, which is not read. Convert it to GeoJSON first.")
    if kind == "feature":
        return [top]
    if kind == "geometrycollection" and isinstance(top.get("geometries"), list):
        return [{"geometry": geometry} for geometry in top["geometries"]]
    if kind != "featurecollection":
        return [{"geometry": top}]
    if not isinstance(top.get("features"), list):
        raise SceneError("features: a FeatureCollection needs a list here.")
    for place, entry in enumerate(top["features"], 1):
        if not isinstance(entry, dict):
            raise SceneError(f"Feature {place:,}: this should be an object with a “geometry”, not {quoted(entry)}.")
    return [{"geometry": entry} if "coordinates" in entry else entry for entry in top["features"]]


def _feature(place: int, entry: dict[str, Any]) -> Feature:
    feature, properties = Feature(place), _properties(entry)
    if properties.get("role") == "site" and {"centre_x", "centre_y"} <= properties.keys():
        # Our export draws an ellipse as a polygon, and states it in the properties.
        centre = [properties["centre_x"], properties["centre_y"]]
        feature.add_geometry({"type": "Point", "coordinates": centre}, f"Feature {place:,}")
    elif entry.get("geometry") is not None:
        feature.add_geometry(entry["geometry"], f"Feature {place:,}")
    return feature


def _properties(entry: dict[str, Any]) -> dict[str, Any]:
    properties = entry["properties"] if isinstance(entry.get("properties"), dict) else {}
    # Some formats put a circle's radius in the geometry, or beside the properties.
    if isinstance(geometry := entry.get("geometry"), dict) and not geometry.keys() <= _GEOMETRY_KEYS:
        properties = properties | {"geometry": {key: geometry[key] for key in geometry if key not in _GEOMETRY_KEYS}}
    if "radius" in entry and "radius" not in properties:
        properties = properties | {"radius": entry["radius"]}
    return properties | {_FEATURE_ID: entry["id"]} if "id" in entry else properties


def _crs_hint(top: dict[str, Any]) -> str:
    match top.get("crs"):
        case None:
            return LIKELY_LONLAT
        case {"properties": {"name": str(name)}} | {"properties": {"code": int(name) | str(name)}} | str(name):
            is_default = str(name).upper().endswith(("CRS84", ":4326", "/4326")) or name == 4326
            return "lonlat" if is_default else str(name)
    return "(the file's “crs” member)"


def _restore(own: dict[str, Any], found: Findings) -> None:
    found.keys = {key: own[key] for key in OWN_KEYS if key in own}
    found.plane_unit = own["unit"] if isinstance(own.get("unit"), str) else None
    if isinstance(own.get("projection"), str) and found.plane_unit in SCENE_UNITS:
        found.projection = own["projection"]
    elif own.get("space") == {"kind": "globe"}:
        found.plane_unit = found.plane_unit if found.plane_unit in SCENE_UNITS else None
    elif own.get("projection") is None:
        found.crs = "plane"
    else:
        found.plane_unit = None
