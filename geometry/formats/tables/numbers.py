"""Numbers as people and spreadsheets write them: either decimal mark, grouped thousands, degrees and minutes."""

import math
import re
import unicodedata
from collections.abc import Iterable

from geometry import limits
from geometry.errors import SceneError
from geometry.formats.notes import quoted
from geometry.formats.options import METRES

# A float is a number that the file itself marks as one.
Cell = str | float

_MISSING = {
    "",
    "na",
    "n/a",
    "#n/a",
    "n.a.",
    "nan",
    "null",
    "none",
    "nil",
    "unknown",
    "-",
    "--",
    "–",
    "—",
    "?",
    ".",
    "\\n",
}
_LONGEST = 100
_FORMS = {
    ".": re.compile(r"[+-]?((\d+|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?|\.\d+)(e[+-]?\d+)?", re.I | re.ASCII),
    ",": re.compile(r"[+-]?((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?|,\d+)(e[+-]?\d+)?", re.I | re.ASCII),
}
_PLAIN = re.compile(r"-?\d{1,20}(\.\d{1,20})?", re.ASCII)
_GROUPING = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_MINUS = re.compile(r"^[−–‐]\s*")
_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([NSEW-]?)\s*{_PART}\s*[°ºo]?(?:[\s:°ºo]\s*{_PART}\s*['′’]?(?:[\s:'′’]\s*{_PART}\s*(?:[\"″”]|''|′′)?)?)?\s*([NSEW]?)"
)
_WITH_UNIT = re.compile(rf"(?:±|\+/-|~)?\s*(.*?)\s*({'|'.join(METRES)})?", re.IGNORECASE | re.DOTALL)


def is_missing(cell: Cell) -> bool:
    return math.isnan(cell) if isinstance(cell, float) else cell.lower() in _MISSING


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(_readings(cell))


def _readings(text: str) -> dict[str, float]:
    """The text's value under each decimal mark that makes it a number."""
    if len(text) > _LONGEST:
        return {}
    if not text.isascii():
        text = _MINUS.sub("-", unicodedata.normalize("NFKC", text))
    text = _GROUPING.sub("", text.removeprefix("'").removeprefix('="').removesuffix('"'))
    return {
        mark: float(text.replace("," if mark == "." else ".", "").replace(",", "."))
        for mark, form in _FORMS.items()
        if form.fullmatch(text)
    }


class Numbers:
    """Reads the cells of one file. A cell such as 1,234 takes its meaning from the others, or else from `usual`."""

    def __init__(self, cells: Iterable[Cell], decimal: str | None, noun: str, usual: str | None = None) -> None:
        self.noun, self.stated, self.usual = noun, decimal, usual
        self.assumed: str | None = None
        self.unit_in_cells: str | None = None
        self.evident: set[str] = set()
        for cell in cells:
            # Only a cell with a mark that has not yet been proved decimal can tell anything new.
            telling = isinstance(cell, str) and (
                ("." in cell and "." not in self.evident) or ("," in cell and "," not in self.evident)
            )
            if telling and len(readings := _readings(str(cell))) == 1:
                self.evident |= set(readings)
        self._point_is_decimal = "," not in (decimal, usual, *self.evident)

    def value(self, cell: Cell, place: int, column: str, is_angle: bool = False) -> float:
        value = cell if isinstance(cell, float) else self._parsed(cell, place, column, is_angle)
        if not abs(value) <= limits.MAGNITUDE:
            raise self._fault(cell, place, column, f"is not a finite number within the limit of {limits.MAGNITUDE:g}")
        return value

    def radius(self, cell: Cell, place: int, column: str, unit: str | None) -> float | None:
        """A radius in the column's `unit`, or None. A cell may carry its own unit, as in "±1.5 km"."""
        if is_missing(cell):
            return None
        number, own = cell, None
        if isinstance(cell, str) and len(cell) <= _LONGEST and (parts := _WITH_UNIT.fullmatch(cell)):
            number, own = parts[1] or cell, parts[2] and parts[2].lower()
        if (radius := self.value(number, place, column)) < 0:
            raise self._fault(cell, place, column, "is negative, which a radius cannot be")
        self.unit_in_cells = self.unit_in_cells or own
        return radius * METRES[own] / METRES[unit or self.unit_in_cells or own] if own else radius

    def _parsed(self, text: str, place: int, column: str, is_angle: bool) -> float:
        if self._point_is_decimal and _PLAIN.fullmatch(text):
            return float(text)
        readings = _readings(text)
        if not readings:
            if is_angle and (angle := _angle(text)) is not None:
                return angle
            cause = "is not a finite number" if text.lower().lstrip("+-") in ("inf", "infinity") else "is not a number"
            raise self._fault(text, place, column, cause)
        if self.stated and self.stated not in readings:
            raise self._fault(text, place, column, f"is not a number with “{self.stated}” as its decimal mark")
        if self.stated or len(set(readings.values())) == 1:
            return readings[self.stated or next(iter(readings))]
        written = "," if "," in text else "."
        if is_angle:
            return readings[written]
        if len(self.evident) == 1:
            return readings[next(iter(self.evident))]
        if not self.evident and written in (".", self.usual):
            # Where commas are the custom, either mark could have been grouping thousands.
            self.assumed = self.assumed or (text if self.usual == "," else None)
            return readings[written]
        low, high = sorted(readings.values(), key=abs)
        raise self._fault(text, place, column, f"could be {low:g} or {high:g}. Say which mark is decimal (--decimal)")

    @property
    def notes(self) -> list[str]:
        if self.assumed is None:
            return []
        return [f"In numbers such as {quoted(self.assumed)} the mark was read as decimal. If not, say so (--decimal)."]

    def _fault(self, cell: Cell, place: int, column: str, cause: str) -> SceneError:
        return SceneError(f"{self.noun} {place:,}, {quoted(column)}: {quoted(cell)} {cause}.")


def _angle(text: str) -> float | None:
    """Degrees from such as 48°51'24"N or W 2.35."""
    if len(text) > _LONGEST or not (parts := _ANGLE.fullmatch(_MINUS.sub("-", text))) or (parts[1] and parts[5]):
        return None
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in parts.groups()[1:4])
    if minutes >= 60 or seconds > 60:
        return None
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if parts[1] + parts[5] in ("S", "W", "-") else 1)
