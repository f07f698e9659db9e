"""A column's name as words and a unit, however it is spelt."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from geometry.errors import SceneError
from geometry.formats.notes import all_quoted, quoted

_UNITS = {
    "m": "m meter meters metre metres metros",
    "km": "km kms kilometer kilometers kilometre kilometres",
    "cm": "cm centimeters centimetres",
    "mm": "mm millimeters millimetres",
    "ft": "ft feet foot",
    "mi": "mi mile miles",
    "nmi": "nmi",
    "deg": "deg degree degrees dd wgs84 °",
    "rad": "rad radians",
}
UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split()}
_BESIDE_A_UNIT = ("north", "east", "south", "west", "n", "e", "s", "w", "decimal", "in")
_WORD = re.compile(r"[A-Z]?[a-z]+\d*|[A-Z]+\d*(?![a-z])|\d+|[^\W\d_]+|°")
# Once its case is changed, a name such as radiusInMeters no longer shows where its words end.
_JOINED_UNIT = re.compile(r"(.{4,}?)(?:in)?(kilomet(?:er|re)s|met(?:er|re)s|km|feet|miles|(?<=radius)m|(?<=accuracy)m)")


@lru_cache(maxsize=4096)
def all_words(name: str) -> tuple[str, ...]:
    plain = "".join(c for c in unicodedata.normalize("NFKD", name[:100]) if not unicodedata.combining(c))
    return tuple(word.lower() for word in _WORD.findall(plain))


@lru_cache(maxsize=4096)
def _parts(name: str) -> tuple[tuple[str, ...], str | None]:
    """A name's words and its unit: "Radius (km)" gives (("radius",), "km")."""
    found = all_words(name)
    if len(found) > 1 and found[-1] in UNIT_OF:
        return found[: -2 if found[-2] == "in" else -1], UNIT_OF[found[-1]]
    if len(found) == 1 and found[0] not in UNIT_OF and (joined := _JOINED_UNIT.fullmatch(found[0])):
        return (joined[1],), UNIT_OF[joined[2]]
    return found, None


def words(name: str) -> tuple[str, ...]:
    return _parts(name)[0]


def key(name: str) -> str:
    return "".join(words(name))


def stated_unit(name: str) -> str | None:
    return _parts(name)[1]


def unit_in(cell: str | float) -> str | None:
    """The unit that a cell holds and nothing else, such as "[km]" or "degrees_north"."""
    found = [word for word in all_words(str(cell)) if word not in _BESIDE_A_UNIT]
    return UNIT_OF.get(found[0]) if len(found) == 1 else None


def exactly(names: Sequence[str], keys: Sequence[str]) -> list[str]:
    """The columns with one of these names, in the order of `keys`."""
    found = [(keys.index(key(name)), number, name) for number, name in enumerate(names) if key(name) in keys]
    return [name for *_, name in sorted(found)]


def named_column(name: str, names: Sequence[str]) -> str:
    """The column that the user means, in any letter case, or by its number from 1."""
    matches = [name] if name in names else [other for other in names if other.casefold() == name.strip().casefold()]
    if not matches and name.isdecimal() and len(name) < 6 and 1 <= int(name) <= len(names):
        matches = [names[int(name) - 1]]
    if not matches:
        raise SceneError(f"There is no column {quoted(name)}. The file has: {all_quoted(names) or 'none'}.")
    return matches[0]
