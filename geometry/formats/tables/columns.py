"""The usual names of the columns that hold positions and ids."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from geometry.formats.tables.names import exactly, key, words
from geometry.formats.tables.numbers import Cell, is_missing, is_number

Values = Callable[[str], list[Cell]]

LONGITUDE = (
    *("decimallongitude", "longitude", "lon", "lng", "long", "longitud", "laengengrad", "langengrad"),
    *("gpslongitude", "longitudee7", "lnge7", "lone7", "longitudine"),
)
LATITUDE = (
    *("decimallatitude", "latitude", "lat", "latitud", "breitengrad", "gpslatitude", "latitudee7", "late7"),
    "latitudine",
)
_X = ("x", "easting", "eastings", "east", "cx", "utme", "utmx", "utmeasting", "xcoord", "pointx", "rechtswert")
_Y = ("y", "northing", "northings", "north", "cy", "utmn", "utmy", "utmnorthing", "ycoord", "pointy", "hochwert")
SHAPE = (
    *("wkt", "geometry", "geom", "thegeom", "wktgeom", "footprintwkt", "shape", "polygon", "multipolygon", "point"),
    *("wkb", "wkbgeometry", "geojson", "geoshape", "geo"),
)
PAIR = re.compile(
    r"coord|latl[on]|lo?ng?lat|latitudelong|longitudelat|(position|location|gps|point|pos|loc)$|^xy$|^utm$"
)
_SITE = ("site", "siteid", "sitename", "id")
_NAME = ("name", "label", "title", "featureid", "occurrenceid", "gbifid", "code", "key", "osmid")
_SERIAL = ("fid", "objectid")
_PLACE = (
    *("names", "nametext", "nameen", "identifier", "station", "place", "town", "city", "village", "locality"),
    *("nom", "nombre", "nome", "naam", "ort", "node", "waypoint", "filename", "sourcefile"),
)
_NODE = "(?:node|vertex|site|station|city|stop)?(?:id|name)?"
_ENDS = (
    *(("from", "to"), ("source", "target"), ("src", "dst"), ("source", "dest(?:ination)?"), ("start", "end")),
    *(("origin", "dest(?:ination)?"), ("input", "target"), ("tail", "head"), ("init", "term"), ("u", "v"), ("i", "j")),
    *(("(?:edge|node|vertex|site|city|id)" + a, "(?:edge|node|vertex|site|city|id)" + b) for a, b in ("12", "ab")),
)
_END_FORMS = [[re.compile(form + _NODE) for form in forms] for forms in _ENDS]
_LOW, _HIGH = ("min", "low", "lower", "lo"), ("max", "high", "upper", "hi")
# Such a column says something about a coordinate, and is not one.
_ABOUT_A_COORDINATE = re.compile(
    r"err(or)?s?|unc|uncert\w*|acc|accuracy|sigma|sd|se|std\w*|precision|rms|ref|hem\w*|dir|direction|ns|ew"
    r"|sec|seconds?|minutes?"
)


def _matching(names: Sequence[str], keys: Sequence[str]) -> list[str]:
    """The columns with one of these names, or failing that with one as a word, such as "start_lat"."""

    def loosely(name: str) -> bool:
        found = words(name)
        others = [word for word in found if word not in keys]
        is_short = len(found) <= 3 or found[-1] in ("latitude", "longitude")
        is_about = any(map(_ABOUT_A_COORDINATE.fullmatch, others))
        return len(others) < len(found) and is_short and not is_about and bound(name) is None

    return exactly(names, keys) or list(filter(loosely, names))


def is_geographic(name: str) -> bool:
    side = bound(name)
    return bool({key(name), side and side[0], *words(name)} & {*LONGITUDE, *LATITUDE})


def is_about_error(name: str) -> bool:
    return bool(re.search("err|unc|acc|sigma|std|prec", key(name)))


def is_latitude(name: str) -> bool:
    return bool(_matching([name], LATITUDE))


def point_candidates(names: Sequence[str]) -> list[tuple[list[str], list[str]]]:
    """The columns that could be x and those that could be y: longitude and latitude first, then plane ones."""
    pairs = [(_matching(names, xs), _matching(names, ys)) for xs, ys in ((LONGITUDE, LATITUDE), (_X, _Y))]
    return [(xs, ys) for xs, ys in pairs if xs and ys and xs != ys]


def bound(name: str) -> tuple[str, str] | None:
    """The quantity and "min" or "max", for such as "xmin", "min_lon" or "Height max"."""
    found, whole = words(name), key(name)
    for side, marks in (("min", _LOW), ("max", _HIGH)):
        if len(found) > 1 and found[0] in marks:
            return "".join(found[1:]), side
        if len(found) > 1 and found[-1] in marks:
            return "".join(found[:-1]), side
        if len(whole) > len(side) and (whole.startswith(side) or whole.endswith(side)):
            return whole.removeprefix(side) if whole.startswith(side) else whole.removesuffix(side), side
    return None


def intervals(names: Sequence[str]) -> tuple[list[tuple[str, str]], bool]:
    """The (min, max) pairs of columns in the order of their axes, and whether they are named for coordinates."""
    sides: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for name in names:
        if side := bound(name):
            sides[side[0]].setdefault(side[1], name)
    pairs = {quantity: (ends["min"], ends["max"]) for quantity, ends in sides.items() if len(ends) == 2}
    axes = [
        next((pairs[key] for key in keys if key in pairs), None) for keys in (LONGITUDE + _X, LATITUDE + _Y, ("z",))
    ]
    return ([axis for axis in axes if axis], True) if axes[0] else (list(pairs.values()), False)


def names_a_position(names: Sequence[str]) -> bool:
    return bool(point_candidates(names) or intervals(names)[0] or exactly(names, SHAPE))


def edge_ends(names: Sequence[str]) -> list[str]:
    """The two columns that are named for an edge's ends, or none."""
    keys = [key(name) for name in names]
    for forms in _END_FORMS:
        ends = [
            name for form in forms for name in [n for n, k in zip(names, keys, strict=True) if form.fullmatch(k)][:1]
        ]
        if len(ends) == 2:
            return ends
    return []


def is_site_column(name: str) -> bool:
    """Whether equal values in this column mean one site. Two places can share a mere name."""
    return key(name) in _SITE


def choose_id(names: Sequence[str], values: Values, any_label: bool) -> str | None:
    """A column named for the site; else a known name with distinct values; else, if `any_label`, any label."""

    def filled(name: str) -> list[Cell]:
        return [cell for cell in values(name) if not is_missing(cell)]

    def distinct(name: str) -> bool:
        return len(set(filled(name))) == len(values(name))

    def mostly_distinct(name: str) -> bool:
        return len(set(filled(name))) > 0.75 * len(values(name))

    def is_label(name: str) -> bool:
        return all(len(str(cell)) <= 40 and str(cell)[:1].isalpha() and not is_number(cell) for cell in values(name))

    if site := next(filter(filled, exactly(names, _SITE)), None):
        return site
    known = [*exactly(names, _NAME), *(name for name in names if key(name).endswith("name"))]
    places = exactly(names, _PLACE)
    serials = [*exactly(names, _SERIAL), *(name for name in names if words(name)[-1:] == ("id",))]
    return (
        next(filter(distinct, known + places), None)
        or next(filter(mostly_distinct, places), None)
        or next((name for name in names[:1] if any_label and is_label(name) and distinct(name)), None)
        or next(filter(distinct, serials), None)
        or next(filter(filled, known), None)
        or next((name for name in names if any_label and is_label(name) and distinct(name)), None)
    )
