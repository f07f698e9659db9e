"""The formats that GDAL reads: Shapefile, GeoPackage, FlatGeobuf, KML, GPX and Esri JSON."""

import json
import re
from dataclasses import replace
from typing import Any

from geometry.errors import SceneError
from geometry.formats.assembly import check_site_count
from geometry.formats.feature_scene import scene_of
from geometry.formats.features import Feature
from geometry.formats.findings import Findings
from geometry.formats.frames import UNKNOWN
from geometry.formats.gdal_files import FEATURES, Layer, layers_in
from geometry.formats.notes import all_quoted, quoted, warning
from geometry.formats.options import Fix, Guess
from geometry.formats.properties import cell_of, read_properties
from geometry.formats.source import Source
from geometry.formats.tables import read_table
from geometry.formats.tables.numbers import rough_value
from geometry.formats.tables.shape_cells import shape_in_wkb
from geometry.formats.tables.table import COLUMNS, Table
from geometry.scene import Scene

ALL_FOLDERS = "all folders"
_XML_DECLARATION = re.compile(r"^\s*<\?xml.*?\?>", re.DOTALL | re.IGNORECASE)
_KML_STYLING = {"tessellate", "extrude", "visibility", "drawOrder", "icon", "altitudeMode"}
_WKB_LINES = (2, 5)


def is_shapefile(source: Source) -> bool:
    return source.data.startswith(b"\x00\x00\x27\x0a")


def read_shapefile(source: Source) -> Scene:
    files = {".shp": source.data} | {ending: data for ending, data in source.beside.items() if ending != ".prj"}
    _, [layer] = layers_in(files, "ESRI Shapefile", "Shapefile")
    layer.crs = source.beside.get(".prj", b"").decode("utf-8-sig", errors="replace").strip() or None
    if ".dbf" not in files:
        text = "This shapefile came without its .dbf, which holds names and radii. Zip all its files, and open the zip."
        source.notes.append(warning(text))
    return _scene(layer, [], source)


def is_geopackage(source: Source) -> bool:
    return source.data.startswith(b"SQLite format 3")


def read_geopackage(source: Source) -> Scene:
    if b"gpkg_contents" not in source.data:
        raise SceneError("This is an SQLite database, and not a GeoPackage. Export the table as CSV.")
    return _one_of(layers_in({".gpkg": source.data}, "GPKG", "GeoPackage")[1], source)


def is_flatgeobuf(source: Source) -> bool:
    return source.data.startswith(b"fgb\x03")


def read_flatgeobuf(source: Source) -> Scene:
    from geometry.formats.projection import refuse_named_files

    header = source.data[12 : 12 + int.from_bytes(source.data[8:12], "little")]
    refuse_named_files(header.decode("latin-1"))
    return _scene(layers_in({".fgb": source.data}, "FlatGeobuf", "FlatGeobuf")[1][0], [], source)


def is_kml(source: Source) -> bool:
    return source.xml_root == "kml"


def read_kml(source: Source) -> Scene:
    wanted, guess = source.options.layer, source.guess
    names, [layer] = layers_in({".kml": _plain_xml(source)}, "LIBKML", "KML", wanted)
    if len(names) > 1:
        guess.layers, guess.layer = [ALL_FOLDERS, *names], layer.name or ALL_FOLDERS
    if wanted not in (None, ALL_FOLDERS) and not layer.name:
        raise _no_layer(str(wanted), names)
    if "NetworkLink>" in source.text:
        source.notes.append(warning("This KML links to other files or addresses, which are not followed."))
    # A placemark's id is for programs; people go by its name.
    unwanted = _KML_STYLING | ({"id"} if any(layer.columns.get("Name", ())) else set())
    layer.columns = {name: values for name, values in layer.columns.items() if name not in unwanted}
    return _scene(replace(layer, crs="EPSG:4326"), [], source)


def is_gpx(source: Source) -> bool:
    return source.xml_root == "gpx"


def read_gpx(source: Source) -> Scene:
    layers = [layer for layer in layers_in({".gpx": _plain_xml(source)}, "GPX", "GPX")[1] if layer.shapes]
    for layer in layers:
        # These number the points within a track, and would be taken for names.
        layer.columns = {name: values for name, values in layer.columns.items() if not name.endswith(("_id", "_fid"))}
    return _one_of(layers, source)


def is_esri_json(source: Source) -> bool:
    match source.json:
        case {"features": [{"attributes": _}, *_]} | {"features": _, "geometryType": _}:
            return source.json.get("type") != "FeatureCollection"
    return False


def read_esri_json(source: Source) -> Scene:
    content = source.json
    features = (
        [entry for entry in content["features"] if isinstance(entry, dict)]
        if isinstance(content["features"], list)
        else []
    )
    geometries = [entry["geometry"] for entry in features if isinstance(entry.get("geometry"), dict)]
    kinds = {"x": "Point", "rings": "Polygon", "paths": "Polyline", "points": "Multipoint"}
    kind = next((name for geometry in geometries for key, name in kinds.items() if key in geometry), "Point")
    # GDAL gets no coordinate system to look up, and the keys that it knows the format by come first.
    plain = {
        "geometryType": f"esriGeometry{kind}",
        "fieldAliases": {},
        "features": [{"geometry": _with_numbers(entry.get("geometry"))} for entry in features],
    }
    _, [layer] = layers_in({".json": json.dumps(plain).encode()}, "ESRIJSON", "Esri JSON")
    if len(layer.shapes or ()) != min(len(features), FEATURES + 1):
        raise SceneError("This Esri JSON file is damaged: some of its features cannot be read.")
    records: list[dict[str, Any]] = [
        entry["attributes"] if isinstance(entry.get("attributes"), dict) else {} for entry in features
    ]
    names = list(dict.fromkeys(name for record in records for name in record))[:COLUMNS]
    layer.columns = {name: [record.get(name) for record in records] for name in names}
    match content.get("spatialReference") or (geometries and geometries[0].get("spatialReference")):
        case {"latestWkid": int(code)} | {"wkid": int(code)}:
            layer.crs = f"{'ESRI' if code > 32_767 else 'EPSG'}:{code}"
        case {"wkt": str(wkt)}:
            layer.crs = wkt
    if content.get("exceededTransferLimit"):
        source.notes.append(warning("The server that wrote this file says that it left some features out."))
    return _scene(layer, [], source)


def _with_numbers(geometry: object) -> object:
    """Some services put a point's coordinates in quotation marks."""
    match geometry:
        case {"x": str(x), "y": str(y)}:
            return {"x": rough_value(x), "y": rough_value(y)}
    return geometry


def _plain_xml(source: Source) -> bytes:
    if "<!ENTITY" in source.text.upper():
        raise SceneError("This XML defines entities, which can stand for other files, and is not read.")
    return _XML_DECLARATION.sub("", source.text).lstrip().encode(errors="replace")


def _no_layer(wanted: str, names: list[str]) -> SceneError:
    return SceneError(f"There is no layer {quoted(wanted)}. The file has: {all_quoted(names) or 'one, with no name'}.")


def _has_sites(layer: Layer) -> bool:
    return any(shape and not _is_line(shape) for shape in layer.shapes or ())


def _is_line(shape: bytes) -> bool:
    return int.from_bytes(shape[1:5], "little" if shape[0] else "big") in _WKB_LINES


def _one_of(layers: list[Layer], source: Source) -> Scene:
    """The chosen layer, or the first with sites. Layers of lines are its roads only if the user says so."""
    options, guess = source.options, source.guess
    layers = [layer for layer in layers if layer.shapes or any(layer.columns.values())]
    if not layers:
        raise SceneError("This file has no layer with any features.")
    names = [layer.name for layer in layers]
    guess.layers = names if len(names) > 1 else []
    if options.layer is None:
        layer = max(layers, key=lambda layer: (_has_sites(layer), bool(layer.shapes)))
    elif matches := [layer for layer in layers if layer.name.casefold() == options.layer.strip().casefold()]:
        layer = matches[0]
    else:
        raise _no_layer(options.layer, names)
    guess.layer = layer.name
    others = [other for other in layers if other is not layer and other.shapes]
    roads = [other for other in others if not _has_sites(other)] if _has_sites(layer) else []
    if roads:
        guess.lines = options.lines or "ignore"
    if options.lines == "roads":
        others = [other for other in others if other not in roads]
    if others and options.layer is None:
        source.notes.append(_other_layers(layer, others, roads, guess))
    return _scene(layer, roads if options.lines == "roads" else [], source)


def _other_layers(layer: Layer, others: list[Layer], roads: list[Layer], guess: Guess) -> str:
    fixes = [Fix(f"Read {quoted(other.name)}", layer=other.name) for other in others if other not in roads][:3]
    fixes += [Fix("Use the lines as roads", lines="roads")] if any(other in roads for other in others) else []
    return guess.doubt(
        f"Read the layer {quoted(layer.name)}, and not {all_quoted(other.name for other in others)}.", *fixes
    )


def _scene(layer: Layer, roads: list[Layer], source: Source) -> Scene:
    options, guess = source.options, source.guess
    count = len(layer.shapes) if layer.shapes is not None else max(map(len, layer.columns.values()), default=0)
    if count > FEATURES:
        raise SceneError(f"This layer has more than {FEATURES:,} features, which is the limit.")
    if not count:
        raise SceneError("No feature of this file has a position.")
    if options.repeats != "merge":
        check_site_count(sum(not _is_line(shape) for shape in layer.shapes or () if shape))
    columns = {name: [cell_of(value) for value in values] for name, values in layer.columns.items()}
    table = Table.of_columns(columns, range(1, count + 1), "feature")
    if layer.shapes is None:
        return read_table(table, options, guess)
    found = Findings(_features(layer, 1), "feature", _crs_hint(layer.crs))
    read_properties(table, found, options, guess)
    for other in roads:
        if other.crs != layer.crs:
            raise SceneError(f"The layers {all_quoted([layer.name, other.name])} are in different coordinate systems.")
        found.features += _features(other, count + 1)
        count += len(other.shapes or ())
    return scene_of(found, options, guess)


def _features(layer: Layer, first: int) -> list[Feature]:
    features = []
    for place, shape in enumerate(layer.shapes or (), first):
        features.append(feature := Feature(place))
        if shape:
            feature.add_shape(shape_in_wkb(shape, where := f"Feature {place:,}"), where)
    return features


def _crs_hint(crs: str | None) -> str:
    if not crs or re.match(r'LOCAL_CS|ENGCRS|\w+\["Undefined', crs):
        return UNKNOWN
    return "lonlat" if crs in ("EPSG:4326", "OGC:CRS84") else crs
