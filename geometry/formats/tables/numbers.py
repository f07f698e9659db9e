"""Numbers as people and spreadsheets write them: either decimal mark, grouped thousands, degrees and minutes."""

import math
import re
import unicodedata
from collections.abc import Iterable
from itertools import islice

from geometry import limits
from geometry.errors import SceneError
from geometry.formats.notes import quoted
from geometry.formats.options import Fix, Guess
from geometry.formats.tables.names import UNIT_OF

# A float is a number that the file itself marks as one.
Cell = str | float

_MISSING = {
    *("", "na", "n/a", "#n/a", "n.a.", "<na>", "nan", "nat", "null", "none", "nil", "unknown"),
    *("-", "--", "–", "—", "?", ".", "\\n"),
}
_DIGIT = re.compile(r"\d|^[+-]?inf", re.IGNORECASE)
_LONGEST = 100
_HEAD = 60
_FORMS = {
    ".": re.compile(r"[+-]?((\d+|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?|\.\d+)(e[+-]?\d+)?", re.I | re.ASCII),
    ",": re.compile(r"[+-]?((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?|,\d+)(e[+-]?\d+)?", re.I | re.ASCII),
}
_PLAIN = re.compile(r"-?\d{1,20}(\.\d{1,20})?", re.ASCII)
_GROUPING = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_MINUS = re.compile(r"^[−–‐]\s*")
_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([NSEW+-]?)\s*{_PART}\s*(?:°|º|o|˚|d|deg|\*)?(?:(?:[\s:°ºo˚d*-]|deg)\s*{_PART}\s*(?:['′’m]|min)?"
    rf"(?:(?:[\s:'′’m-]|min)\s*{_PART}\s*(?:[\"″”]|''|′′|’’|(?-i:s)(?=\s*[NSEW])|sec)?)?)?\s*([NSEW]?)",
    re.IGNORECASE,
)
# EXIF keeps an angle as three fractions, which tools print as 48/1 51/1 2436/100 or as (48.0, 51.0, 24.36).
_FRACTION = r"(\d+(?:\.\d+)?)(?:/([1-9]\d*))?"
_EXIF = re.compile(rf"[\[(]?{_FRACTION},? {_FRACTION},? {_FRACTION}[\])]?")
_LETTERED = re.compile(
    r"([NS] ?\d.*?)[,;/ ]+([EW] ?\d.*)|([EW] ?\d.*?)[,;/ ]+([NS] ?\d.*)"
    r"|(\d.*?[NS])[,;/ ]*(\d.*[EW])|(\d.*?[EW])[,;/ ]*(\d.*[NS])"
)
UTM = re.compile(r"(\d{1,2} ?[C-X])[ ,]+(\d{6}(?:\.\d+)?) ?m?E?[ ,]+(\d{1,8}(?:\.\d+)?) ?m?N?", re.IGNORECASE)
_SIGNED = re.compile(r"[+−-]?\d+([.,]\d+)?([eE][+-]?\d+)?°?")
_WITH_UNIT = re.compile(rf"(?:±|\+/-|~|<)?\s*(.*?)\s*({'|'.join(UNIT_OF)})?\.?", re.IGNORECASE | re.DOTALL)


def has_digits(cell: Cell) -> bool:
    """Words alone, as in a repeated header or a footer, are no position; a number with a slip in it is a fault."""
    return bool(_DIGIT.search(str(cell)))


def is_missing(cell: Cell) -> bool:
    return math.isnan(cell) if isinstance(cell, float) else cell.lower() in _MISSING


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(_readings(cell))


def rough_value(cell: Cell) -> float | None:
    """A cell's number, to tell what kind of column it is in. If it could be two, the one with a decimal point."""
    return cell if isinstance(cell, float) else next(iter(_readings(cell).values()), None)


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


def split_unit(cell: Cell) -> tuple[Cell, str | None]:
    if isinstance(cell, float) or len(cell) > _LONGEST or _PLAIN.fullmatch(cell):
        return cell, None
    parts = _WITH_UNIT.fullmatch(cell)
    return (parts[1], UNIT_OF.get((parts[2] or "").lower())) if parts and parts[1] else (cell, None)


def are_numbers(cells: Iterable[Cell]) -> bool:
    """Whether most of a column's first filled cells are numbers, with or without a unit."""
    head = list(islice((cell for cell in cells if not is_missing(cell)), _HEAD))
    return 2 * sum(is_number(split_unit(cell)[0]) for cell in head) > len(head)


class Numbers:
    """Reads the cells of one file. A cell such as 1,234 takes its meaning from the others, or else from `usual`."""

    def __init__(self, cells: Iterable[Cell], decimal: str | None, noun: str, usual: str | None, guess: Guess) -> None:
        self.noun, self.stated, self.usual, self.guess = noun.title(), decimal, usual, guess
        self.assumed: str | None = None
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
            raise self.fault(cell, place, column, f"is not a finite number within the limit of {limits.MAGNITUDE:g}")
        return value

    def length(self, cell: Cell, place: int, column: str) -> tuple[float, str | None]:
        """A number, and the unit that the cell itself gives, as in "±1.5 km"."""
        number, unit = split_unit(cell)
        return self.value(number, place, column), unit

    def _parsed(self, text: str, place: int, column: str, is_angle: bool) -> float:
        if self._point_is_decimal and _PLAIN.fullmatch(text):
            return float(text)
        readings = _readings(text)
        if not readings:
            if is_angle and (angle := angle_in(text)) is not None:
                return angle
            cause = "is not a finite number" if text.lower().lstrip("+-") in ("inf", "infinity") else "is not a number"
            raise self.fault(text, place, column, cause)
        if self.stated and self.stated not in readings:
            raise self.fault(text, place, column, f"is not a number with “{self.stated}” as its decimal mark")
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
        self.guess.answers = tuple(Fix(f"It is {value:g}", decimal=mark) for mark, value in readings.items())
        low, high = sorted(readings.values(), key=abs)
        raise self.fault(text, place, column, f"could be {low:g} or {high:g}. Say which mark is decimal (--decimal)")

    def notes(self) -> list[str]:
        if self.assumed is None:
            return []
        other = Fix("It groups thousands", decimal="." if "," in self.assumed else ",")
        return [self.guess.doubt(f"In numbers such as {quoted(self.assumed)} the mark was read as decimal.", other)]

    def fault(self, cell: Cell, place: int, column: str, cause: str) -> SceneError:
        shown = f"{cell:.12g}" if isinstance(cell, float) else cell
        return SceneError(f"{self.noun} {place:,}, {quoted(column)}: {quoted(shown)} {cause}.")


def angle_in(text: str) -> float | None:
    """Degrees from such as 48°51'24"N or W 2.35."""
    if len(text) <= _LONGEST and (exif := _EXIF.fullmatch(text)):
        return sum(float(exif[1 + 2 * k]) / float(exif[2 + 2 * k] or 1) / 60**k for k in range(3))
    if len(text) > _LONGEST or not (parts := _ANGLE.fullmatch(_MINUS.sub("-", text))) or (parts[1] and parts[5]):
        return None
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in parts.groups()[1:4])
    if minutes >= 60 or seconds > 60:
        return None
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if (parts[1] + parts[5]).upper() in ("S", "W", "-") else 1)


def pair_in(cell: Cell) -> list[str] | None:
    """The parts of a position in one cell, such as "48.85, 2.35", "N48°51' E2°21'" or "48.85 2.35 35 4.9"."""
    if isinstance(cell, float) or not 3 <= len(cell) <= _LONGEST or _PLAIN.fullmatch(cell):
        return None
    if utm := UTM.fullmatch(cell):
        return [utm[2], utm[3], utm[1]]
    text = cell.removeprefix("geo:").replace(";u=", ",0," if cell.count(",") == 1 else ",").strip("()[]{} ")
    if (lettered := _LETTERED.fullmatch(text)) and all(angle_in(part) is not None for part in _groups(lettered)):
        return _groups(lettered)
    if text == cell and is_number(text):
        return None
    # Commas part the numbers, unless they are the decimal marks.
    parts = re.split(r"\s*[;,|]\s*|\s+" if "." in text or text.count(",") == 1 else r"\s*[;|]\s*|,?\s+", text)
    is_plausible = len(parts) == 2 or (len(parts) in (3, 4) and "." in parts[0] and "." in parts[1])
    return parts if is_plausible and all(_SIGNED.fullmatch(part) for part in parts) else None


def _groups(match: re.Match[str]) -> list[str]:
    return [part.strip() for part in match.groups() if part]
