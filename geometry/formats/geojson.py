"""GeoJSON: points, discs (a point with a radius), polygons, collections of them, and lines as roads."""

import json
from typing import Any

from geometry.errors import SceneError
from geometry.formats.assembly import check_site_count
from geometry.formats.feature_scene import Findings, scene_of
from geometry.formats.feature_sites import clean_name
from geometry.formats.features import Feature
from geometry.formats.frames import LIKELY_LONLAT
from geometry.formats.notes import counted, listed, quoted
from geometry.formats.options import SCENE_UNITS, Guess, Options
from geometry.formats.tables.columns import choose_id, choose_radius, named_column, radius_unit
from geometry.formats.tables.numbers import Cell, Numbers
from geometry.scene import PAIR_KEYS, Scene

# An export marks its answer's features with these roles, and keeps these keys of its scene in one foreign member.
EDGE_ROLE, WORST_ROLE = "answer edge", "worst-case position"
OWN_MEMBER = "wiggleroom"
OWN_KEYS = ("title", "space", "disc_points", "edges", *PAIR_KEYS, "problem", "credit")
_FEATURE_ID = "(feature id)"
_ROWS_SHOWN = 5
_PROPERTIES = 500


def read_geojson(content: Any, options: Options, guess: Guess) -> Scene:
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
    found = Findings(features, "feature", _crs_hint(top), [])
    if len(entries) < len(given):
        found.notes.append(f"Skipped, as an exported answer: {counted(len(given) - len(entries), 'feature')}.")
    sites = [feature for feature in features if feature.is_site]
    _read_properties(sites, [_properties(entries[site.place]) for site in sites], found, options, guess)
    if isinstance(own := top.get(OWN_MEMBER), dict):
        _restore(own, found)
    return scene_of(found, options, guess)


def _kind(entry: Any) -> Any:
    return entry.get("type") if isinstance(entry, dict) else None


def _features(top: dict[str, Any]) -> list[dict[str, Any]]:
    kind = str(top.get("type", "FeatureCollection")).lower()
    if kind == "topology":
        raise SceneError("This is TopoJSON. Convert it to GeoJSON first.")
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
    feature = Feature(place)
    if entry.get("geometry") is not None:
        feature.add_geometry(entry["geometry"], f"Feature {place:,}")
    return feature


def _properties(entry: dict[str, Any]) -> dict[str, Any]:
    properties = entry["properties"] if isinstance(entry.get("properties"), dict) else {}
    return properties | {_FEATURE_ID: entry["id"]} if "id" in entry else properties


def _read_properties(
    sites: list[Feature], rows: list[dict[str, Any]], found: Findings, options: Options, guess: Guess
) -> None:
    names = list(dict.fromkeys(name for row in rows for name in row))[:_PROPERTIES]
    guess.names = names
    guess.first_rows = [[clean_name(_cell(row.get(name))) for name in names] for row in rows[:_ROWS_SHOWN]]

    def values(name: str) -> list[Cell]:
        return [_cell(row.get(name)) for row in rows]

    if others := [role for role, name in options.columns.items() if name and role not in ("id", "radius")]:
        raise SceneError(f"columns: GeoJSON has its own coordinates, so {listed(others)} cannot be chosen.")
    chosen = {role: name and named_column(name, names) for role, name in options.columns.items()}
    if name := chosen["id"] if "id" in chosen else choose_id(names, values, repeats_are_sets=False):
        guess.columns["id"] = name
        for site, value in zip(sites, values(name), strict=True):
            site.name = clean_name(value)
    if "radius" not in chosen and any(site.points for site in sites):
        chosen["radius"] = choose_radius(names, values, found.notes)
    if name := chosen.get("radius"):
        guess.columns["radius"] = found.radius_column = name
        found.radius_unit = radius_unit(name)
        numbers = Numbers(values(name), options.decimal, "Feature")
        for site, value in zip(sites, values(name), strict=True):
            site.radius = numbers.radius(value, site.place, name, options.radius_unit or found.radius_unit)
        found.radius_unit = found.radius_unit or numbers.unit_in_cells


def _cell(value: Any) -> Cell:
    if value is None or isinstance(value, str | float):
        return "" if value is None else value.strip() if isinstance(value, str) else value
    return json.dumps(value, ensure_ascii=False)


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
    elif own.get("projection") is None:
        found.crs = "plane"
    else:
        found.plane_unit = None
