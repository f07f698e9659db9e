"""The usual names of columns, and the units that they imply."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache

from geometry.errors import SceneError
from geometry.formats.notes import listed, quoted
from geometry.formats.tables.numbers import Cell, is_missing, is_number

Values = Callable[[str], list[Cell]]

_LONGITUDE = ("decimallongitude", "longitude", "lon", "lng", "long", "longitud", "laengengrad", "langengrad")
_LATITUDE = ("decimallatitude", "latitude", "lat", "latitud", "breitengrad")
_X, _Y = ("x", "easting", "eastings", "east", "cx"), ("y", "northing", "northings", "north", "cy")
_WKT = ("wkt", "geometry", "geom", "thegeom", "wktgeom", "footprintwkt", "shape", "polygon", "multipolygon", "point")
_SITE = ("site", "siteid", "sitename", "id")
_NAME = ("name", "label", "title", "featureid", "occurrenceid", "gbifid", "code", "key", "osmid", "fid", "objectid")
# In order of preference, each with the unit that its usual source gives it.
_RADIUS = {
    "radius": None,
    "r": None,
    "coordinateuncertainty": "m",
    "positionalaccuracy": "m",
    "publicpositionalaccuracy": "m",
    "horizontalaccuracy": "m",
    "horizontalerror": "km",
    "accuracy": "m",
    "gpsaccuracy": "m",
    "accuracyradius": None,
    "uncertainty": None,
    "uncertaintyradius": None,
    "errorradius": None,
    "range": "m",
    "error": None,
    "tolerance": None,
}
_UNITS = {
    "m": "m meter meters metre metres",
    "km": "km kilometer kilometers kilometre kilometres",
    "cm": "cm",
    "mm": "mm",
    "ft": "ft feet foot",
    "mi": "mi mile miles",
    "nmi": "nmi",
    "": "deg degree degrees dd wgs84",
}
_UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split()}
_WORD = re.compile(r"[A-Z]?[a-z]+\d*|[A-Z]+\d*(?![a-z])|\d+|[^\W\d_]+")
_LOW, _HIGH = ("min", "low", "lower", "lo"), ("max", "high", "upper", "hi")
_WKT_START = re.compile(
    r"(SRID=\d+;\s*)?(MULTI|GEOMETRY)?(POINT|POLYGON|LINESTRING|COLLECTION)\b\s*[ZM]*\s*(\(|EMPTY)", re.I
)


@lru_cache(maxsize=4096)
def _parts(name: str) -> tuple[tuple[str, ...], str | None]:
    """A name's words and its unit: "Radius (km)" gives (("radius",), "km")."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", name[:100]) if not unicodedata.combining(c))
    words = [word.lower() for word in _WORD.findall(plain)]
    # Once its case is changed, this name no longer shows where its words end.
    if "".join(words) == "coordinateuncertaintyinmeters":
        return ("coordinateuncertainty",), "m"
    if len(words) > 1 and words[-1] in _UNIT_OF:
        return tuple(words[: -2 if words[-2] == "in" else -1]), _UNIT_OF[words[-1]] or None
    return tuple(words), None


def _key(name: str) -> str:
    return "".join(_parts(name)[0])


def stated_unit(name: str) -> str | None:
    return _parts(name)[1]


def radius_unit(name: str) -> str | None:
    return stated_unit(name) or _RADIUS.get(_key(name))


def named_column(name: str, names: Sequence[str]) -> str:
    """The column that the user means, in any letter case, or by its number from 1."""
    matches = [name] if name in names else [other for other in names if other.casefold() == name.strip().casefold()]
    if not matches and name.isdecimal() and len(name) < 6 and 1 <= int(name) <= len(names):
        matches = [names[int(name) - 1]]
    if not matches:
        raise SceneError(
            f"There is no column {quoted(name)}. The file has: {listed([quoted(n) for n in names]) or 'none'}."
        )
    return matches[0]


def _exactly(names: Sequence[str], keys: Sequence[str]) -> list[str]:
    return [name for key in keys for name in names if _key(name) == key]


def _matching(names: Sequence[str], keys: Sequence[str]) -> list[str]:
    """The columns with one of these names, or failing that with one as a word, such as "start_lat"."""
    loosely = [name for name in names if set(_parts(name)[0]) & set(keys) and _bound(name) is None]
    return _exactly(names, keys) or [name for name in loosely if len(_parts(name)[0]) <= 3]


def is_geographic(name: str) -> bool:
    bound = _bound(name)
    return bool({_key(name), bound and bound[0], *_parts(name)[0]} & {*_LONGITUDE, *_LATITUDE})


def is_latitude(name: str) -> bool:
    return bool(_matching([name], _LATITUDE))


def point_candidates(names: Sequence[str]) -> list[tuple[list[str], list[str]]]:
    """The columns that could be x and those that could be y: longitude and latitude first, then plane ones."""
    pairs = [(_matching(names, xs), _matching(names, ys)) for xs, ys in ((_LONGITUDE, _LATITUDE), (_X, _Y))]
    return [(xs, ys) for xs, ys in pairs if xs and ys and xs != ys]


def _bound(name: str) -> tuple[str, str] | None:
    """The quantity and "min" or "max", for such as "xmin", "min_lon" or "Height max"."""
    words, key = _parts(name)[0], _key(name)
    for side, marks in (("min", _LOW), ("max", _HIGH)):
        if len(words) > 1 and words[0] in marks:
            return "".join(words[1:]), side
        if len(words) > 1 and words[-1] in marks:
            return "".join(words[:-1]), side
        if len(key) > len(side) and (key.startswith(side) or key.endswith(side)):
            return key.removeprefix(side) if key.startswith(side) else key.removesuffix(side), side
    return None


def intervals(names: Sequence[str]) -> tuple[list[tuple[str, str]], bool]:
    """The (min, max) pairs of columns in the order of their axes, and whether they are named for coordinates."""
    sides: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for name in names:
        if bound := _bound(name):
            sides[bound[0]].setdefault(bound[1], name)
    pairs = {quantity: (ends["min"], ends["max"]) for quantity, ends in sides.items() if len(ends) == 2}
    axes = [
        next((pairs[key] for key in keys if key in pairs), None) for keys in (_LONGITUDE + _X, _LATITUDE + _Y, ("z",))
    ]
    return ([axis for axis in axes if axis], True) if axes[0] else (list(pairs.values()), False)


def is_wkt(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_WKT_START.match(cell))


def names_a_position(names: Sequence[str]) -> bool:
    return bool(point_candidates(names) or intervals(names)[0] or _exactly(names, _WKT))


def height_column(names: Sequence[str]) -> str | None:
    return next(iter(_exactly(names, ("z",))), None)


def choose_radius(names: Sequence[str], values: Values, notes: list[str]) -> str | None:
    candidates = _exactly(names, tuple(_RADIUS)) or _matching(names, ("radius",))
    filled = [name for name in candidates if any(c.isdigit() for cell in values(name) for c in str(cell)[:20])]
    if len(filled) > 1:
        notes.append(f"The radius is {quoted(filled[0])}; it could also be {listed([quoted(n) for n in filled[1:]])}.")
    return next(iter(filled or candidates), None)


def is_site_column(name: str) -> bool:
    """Whether equal values in this column mean one site. Two places can share a mere name."""
    return _key(name) in _SITE


def choose_id(names: Sequence[str], values: Values, repeats_are_sets: bool) -> str | None:
    """A column named for the site; else a known name with distinct values; else, in a table, any that could be one."""

    def filled(name: str) -> list[Cell]:
        return [cell for cell in values(name) if not is_missing(cell)]

    def distinct(name: str) -> bool:
        return len(set(filled(name))) == len(values(name))

    def is_label(name: str) -> bool:
        return all(
            not is_number(cell) and len(str(cell)) <= 40 and not str(cell)[:1].isdigit() for cell in values(name)
        )

    sites = [name for name in _exactly(names, _SITE) if filled(name)]
    known = [name for name in _exactly(names, _NAME) if filled(name)]
    known += [name for name in names if _key(name).endswith("name") and filled(name) and name not in known]
    labels = [name for name in names[:1] if repeats_are_sets and is_label(name)]
    return next(iter([*sites, *filter(distinct, known + labels), *known]), None)
