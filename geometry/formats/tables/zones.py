"""A column that gives each row's coordinate system: a UTM zone, or an EPSG code."""

import re

from geometry.errors import SceneError
from geometry.formats.feature_sites import clean_name
from geometry.formats.features import Feature
from geometry.formats.notes import quoted
from geometry.formats.options import Fix, Guess, Options
from geometry.formats.tables.names import key
from geometry.formats.tables.numbers import rough_value
from geometry.formats.tables.table import Table

HALVES = {"utm-north": "N", "utm-south": "S"}
_ZONE_NAME = re.compile(r"(utm\w*|grid|mga)?(zone|zona|huso|fuso)(number|num|no|utm)?|utm")
_CODE_NAME = re.compile(r"epsg(code)?|srid|crs|srs|wkid|coordinatesystem|projection")
_HALF_NAME = re.compile(r"hem|band|letter|^ns$")
_ZONE = re.compile(r"(?:UTM)?\s*(?:ZONE)?\s*(0?[1-9]|[1-5]\d|60)\s*(NORTH|SOUTH|[C-HJ-NP-X])?")
_GROUPED = re.compile(r"[1-8]\d\d\.\d{3}")
_CODE = re.compile(r"(?:EPSG:*\s*)?(\d{4,5})")
# The northings of the latitude band S, from 32° to 40° north.
_BAND_S = (3_500_000, 4_450_000)


def choose_zone(table: Table, free: list[str], x: str, guess: Guess, options: Options) -> str | None:
    # A UTM easting has six digits.
    eastings = [1e5 <= (rough_value(cell) or 0) < 9e5 or bool(_GROUPED.fullmatch(str(cell))) for cell in table.head(x)]
    for name in free:
        if _CODE_NAME.fullmatch(key(name)) and _mostly(table, name, _CODE):
            return name
        if _ZONE_NAME.fullmatch(key(name)) and _mostly(table, name, _ZONE) and 2 * sum(eastings) > len(eastings):
            zones = [zone for cell in table.head(name) if (zone := _ZONE.fullmatch(clean_name(cell).upper()))]
            numbers = [int(zone[1]) for zone in zones]
            is_plain = "east" in key(x) and max(numbers) - min(numbers) <= 1
            if "utm" in key(name) + key(x) or is_plain or all(zone[2] for zone in zones) or options.crs in HALVES:
                return name
            if options.crs is None and "zone" not in options.columns:
                fix = Fix("It is the UTM zone", columns={"zone": name})
                table.notes.append(guess.doubt(f"{quoted(name)} could be a UTM zone, and was not used.", fix))
    return None


def _mostly(table: Table, name: str, pattern: re.Pattern[str]) -> bool:
    head = table.head(name)
    return 2 * sum(bool(pattern.fullmatch(clean_name(cell).upper())) for cell in head) > len(head)


def systems_of(table: Table, name: str, features: list[Feature], options: Options, guess: Guess) -> dict[int, str]:
    """The coordinate system of each feature that has a position, by its place."""
    half = next((other for other in table.names if other != name and _HALF_NAME.search(key(other))), None)
    letters = table.values(half) if half else [""] * len(features)
    table.spent.update([half] if half else [])
    systems, zones = {}, []
    for feature, cell, beside in zip(features, table.values(name), letters, strict=True):
        if not (feature.is_site or feature.lines):
            continue
        text = clean_name(cell).upper()
        if code := _CODE.fullmatch(text):
            systems[feature.place] = f"EPSG:{code[1]}"
        elif zone := _ZONE.fullmatch(text + clean_name(beside).upper()) or _ZONE.fullmatch(text):
            is_half = half is not None and "hem" in key(half) and zone[2] == "S"
            zones.append((feature, int(zone[1]), "SOUTH" if is_half else zone[2] or ""))
        else:
            where = f"{table.noun.title()} {feature.place:,}, {quoted(name)}"
            raise SceneError(f"{where}: {quoted(cell)} is not a UTM zone, such as 32N, nor an EPSG code.")
    has_bands = any(len(letter) == 1 and letter not in "NS" for *_, letter in zones)
    northings = [feature.corners()[0][1] for feature, _, letter in zones if letter == "S"]
    s_is_band = has_bands or all(_BAND_S[0] < northing < _BAND_S[1] for northing in northings)
    unsure = {letter for *_, letter in zones if not letter or (letter == "S" and s_is_band and not has_bands)}
    # The Map Grid of Australia is UTM in the south.
    default = HALVES.get(options.crs or "", "S" if key(name).startswith("mga") else "N")
    for feature, number, letter in zones:
        is_south = letter == "SOUTH" or (len(letter) == 1 and letter < "N") or (letter == "S" and not s_is_band)
        is_south = default == "S" if letter in unsure else is_south
        systems[feature.place] = f"EPSG:{(32700 if is_south else 32600) + number}"
    if unsure and default == "N" and options.crs is None:
        fixes = Fix("They are in the south", crs="utm-south"), Fix("It is no UTM zone", columns={"zone": None})
        table.notes.append(guess.doubt(f"{quoted(name)} was read as UTM zones north of the equator.", *fixes))
    return systems
