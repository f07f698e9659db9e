"""A shape in one cell: WKT, WKB in hexadecimal, or GeoJSON."""

import re
import struct

import numpy as np
import shapely

from geometry.errors import SceneError
from geometry.formats.features import Feature
from geometry.formats.json_text import DEPTH, parse_json
from geometry.formats.notes import quoted
from geometry.formats.tables.numbers import Cell

_WKT = re.compile(r"(SRID=\d+;\s*)?(MULTI|GEOMETRY)?(POINT|POLYGON|LINESTRING|COLLECTION)\b\s*[ZM]*\s*(\(|EMPTY)", re.I)
_WKB = re.compile(r"(?:\\x|0x)?((?:01[0-9a-f]{4}00[02468ace]0|00[02468ace]000[0-9a-f]{4})[0-9a-f]{32,})", re.I)
_GEOJSON = re.compile(r"""\{(?=.*?["'](coordinates|geometries)["'])(?=.*?["']type["'])""", re.DOTALL)
_SRID = re.compile(r"SRID=(\d{1,9});\s*", re.IGNORECASE)
_DIGIT = re.compile(r"\d")


def is_shape(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_WKT.match(cell) or _WKB.fullmatch(cell) or _GEOJSON.match(cell))


def is_whole_shape(cell: Cell) -> bool:
    text = str(cell)
    return is_shape(cell) and all(text.count(left) == text.count(right) for left, right in ("()", "{}", "[]"))


def is_line(cell: Cell) -> bool:
    text = str(cell)
    return "LINESTRING" in text[:60].upper() or text[:4] in ("0102", "0105") or '"LineString"' in text[-40:]


def add_shape_cell(feature: Feature, text: str, column: str, noun: str) -> int | None:
    """Add the cell's shape to the feature. Returns the code of its coordinate system, if it has one."""
    if not is_shape(text) and "(" not in text and not _DIGIT.search(text):
        return None
    where = f"{noun.title()} {feature.place:,}, {quoted(column)}"
    if text.startswith("{"):
        try:
            content = parse_json(text if '"' in text else text.translate(str.maketrans("'()", '"[]')))
        except SceneError:
            raise SceneError(f"{where}: {quoted(text)} is not valid GeoJSON.") from None
        feature.add_geometry(content.get("geometry") or content, where)
        return 4326
    if binary := _WKB.fullmatch(text):
        shape = shape_in_wkb(bytes.fromhex(binary[1][: len(binary[1]) // 2 * 2]), where)
        feature.add_shape(shape, where)
        return int(shapely.get_srid(shape)) or None
    feature.add_shape(_shape_in_wkt(text, where), where)
    return int(srid[1]) or None if (srid := _SRID.match(text)) else None


def shape_in_wkb(data: bytes, where: str) -> shapely.Geometry:
    # GEOS follows nested collections by recursion, with no limit of its own.
    if len(data) > 9 * DEPTH and _is_too_deep(data):
        raise SceneError(f"{where}: this shape has too many nested collections; the limit is {DEPTH}.")
    try:
        with np.errstate(all="ignore"):
            shape = shapely.from_wkb(data, on_invalid="fix")
    except (shapely.errors.ShapelyError, NotImplementedError):
        shape = None
    if shape is None:
        raise SceneError(f"{where}: this shape is damaged, or is not made of points, lines and polygons.")
    return shape


def _is_too_deep(data: bytes) -> bool:
    """Walks the WKB. `unread` holds how many members each open collection has left."""
    at, unread = 0, [1]
    while unread and at + 9 <= len(data) and len(unread) <= DEPTH:
        form = "<I" if data[at] else ">I"
        [code] = struct.unpack_from(form, data, at + 1)
        # Heights and measures show in the thousands of the type, or in PostGIS's high bits; so does a system's code.
        extras, kind = divmod(code & 0xFFFF, 1000)
        point_bytes = 8 * (2 + (bool(code >> 31) or extras in (1, 3)) + (bool(code >> 30 & 1) or extras in (2, 3)))
        at += 9 if code >> 29 & 1 else 5
        count = int.from_bytes(data[at : at + 4], "little" if form == "<I" else "big")
        unread[-1] -= 1
        if kind == 1:
            at += point_bytes
        elif kind in (2, 8):
            at += 4 + count * point_bytes
        elif kind == 3:
            at += 4
            while count and at + 4 <= len(data):
                at, count = at + 4 + struct.unpack_from(form, data, at)[0] * point_bytes, count - 1
        else:
            at += 4
            unread.append(count)
        while unread and not unread[-1]:
            unread.pop()
    return len(unread) > DEPTH


def _shape_in_wkt(text: str, where: str) -> shapely.Geometry:
    if text.upper().count("COLLECTION") > DEPTH:
        raise SceneError(f"{where}: this shape has too many nested collections; the limit is {DEPTH}.")
    try:
        with np.errstate(all="ignore"):
            shape = shapely.from_wkt(_SRID.sub("", " ".join(text.split()).replace("−", "-"), count=1), on_invalid="fix")
    except (shapely.errors.ShapelyError, NotImplementedError, UnicodeError):
        shape = None
    if shape is None:
        is_cut = len(text) in range(32_750, 32_768)
        cut = " It looks cut off: Excel keeps only 32,767 characters of a cell." if is_cut else ""
        raise SceneError(f"{where}: {quoted(text)} is not valid WKT.{cut}")
    return shape
