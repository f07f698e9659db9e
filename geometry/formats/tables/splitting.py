"""A position in one cell, such as "48.85, 2.35", becomes a column for each of its numbers."""

import re

from geometry.errors import SceneError
from geometry.formats.notes import quoted
from geometry.formats.options import Fix, Guess, Options
from geometry.formats.tables.columns import PAIR
from geometry.formats.tables.names import key
from geometry.formats.tables.numbers import UTM, Cell, angle_in, has_digits, is_missing, pair_in
from geometry.formats.tables.table import Table

_ORDERS = {
    "latlon": re.compile(r"lat.*l[on]|geopoint|gps"),
    "lonlat": re.compile(r"lo?n.*lat"),
    "plane": re.compile("xy$"),
}
_ORDER_WORDS = {"latlon": "latitude, longitude", "lonlat": "longitude, latitude", "plane": "plane x, y"}


def split_pairs(table: Table, options: Options, guess: Guess) -> tuple[dict[str, str], str | None]:
    """The roles of the columns that were added, and what their coordinates are. Nothing if no column holds pairs."""
    holders = [name for name in table.names if _holds_pairs(table, name)]
    if not holders:
        return {}, None
    name, *others = sorted(holders, key=lambda name: not PAIR.search(key(name)))
    rows = [_parts(table, name, place, cell) for place, cell in zip(table.places, table.values(name), strict=True)]
    first = next(row for row in rows if row)
    # A survey form's geopoint is latitude, longitude, height and accuracy.
    titles = {"x": "1st", "y": "2nd"} | ({"radius": "accuracy"} if any(len(row) == 4 for row in rows) else {})
    if is_utm := any(UTM.fullmatch(str(cell)) for cell in table.head(name)):
        titles = {"x": "easting", "y": "northing", "zone": "UTM zone"}
    roles = {role: f"{name} ({title})" for role, title in titles.items()}
    for role, added in roles.items():
        at = {"x": 0, "y": 1, "zone": 2, "radius": 3}[role]
        table.names.append(added)
        table.columns[added] = [row[at] if at < len(row) else "" for row in rows]
    table.spent.add(name)
    if rivals := [other for other in others if table.values(other) != table.values(name)]:
        table.notes.append(guess.doubt(f"Positions are from {quoted(name)}, and not from {quoted(rivals[0])}."))
    return roles, "plane" if is_utm else _order(table, name, rows, first, options, guess)


def _holds_pairs(table: Table, name: str) -> bool:
    head = [str(cell) for cell in table.head(name)]
    # Whole numbers in twos could be anything, unless the column's name says what they are.
    pairs = [cell for cell in head if pair_in(cell) and (UTM.fullmatch(cell) or _is_telling(name, cell))]
    return 2 * len(pairs) > len(head)


def _is_telling(name: str, cell: str) -> bool:
    return (
        bool(PAIR.search(key(name)))
        or cell.count(".") >= 2
        or cell.count(",") >= 2
        or "°" in cell
        or cell.startswith("(")
    )


def _parts(table: Table, name: str, place: int, cell: Cell) -> list[str]:
    if parts := pair_in(cell):
        return parts
    if is_missing(cell) or not has_digits(cell):
        return []
    raise SceneError(f"{table.noun.title()} {place:,}, {quoted(name)}: {quoted(cell)} is not a pair of coordinates.")


def _order(table: Table, name: str, rows: list[list[str]], first: list[str], options: Options, guess: Guess) -> str:
    if letter := re.search("[NSEW]", first[0]):
        return "latlon" if letter[0] in "NS" else "lonlat"
    sample = str(table.head(name)[0])
    named = next((order for order, pattern in _ORDERS.items() if pattern.search(key(name))), None)
    if named or sample.startswith("geo:") or len(first) == 4:
        return named or "latlon"
    sizes = [max(abs(angle_in(row[at]) or 0) for row in rows if row) for at in (0, 1)]
    are_fine = any(re.search(r"[.,]\d{3}", part) for row in rows for part in row[:2])
    if max(sizes) > 360 or min(sizes) > 90:
        return "plane"
    # People write the latitude first, and programs that write brackets follow GeoJSON.
    order = "lonlat" if sizes[0] > 90 or (sizes[1] <= 90 and sample.startswith("[")) else "latlon"
    if not are_fine and sample.startswith(("[", "(")):
        order = "plane"
    if options.crs is None and (max(sizes) <= 90 or not are_fine):
        fixes = [Fix(f"It is {words}", crs=crs) for crs, words in _ORDER_WORDS.items() if crs != order]
        table.notes.append(guess.doubt(f"{quoted(name)} was read as {_ORDER_WORDS[order]}.", *fixes))
    return order
