"""The lines of the benchmark formats, which are words and numbers between spaces."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass

from geometry import limits
from geometry.errors import SceneError
from geometry.formats.notes import quoted

_FORTRAN_EXPONENT = re.compile(r"(?<=\d)[dD](?=[+-]?\d)")


@dataclass(frozen=True)
class Line:
    number: int
    text: str

    @property
    def words(self) -> list[str]:
        return self.text.split()

    def fault(self, cause: str) -> SceneError:
        return SceneError(f"Line {self.number:,}: {cause}.")

    def value(self, word: str) -> float:
        try:
            value = float(word)
        except ValueError:
            try:
                value = float(_FORTRAN_EXPONENT.sub("e", word).replace("−", "-"))
            except ValueError:
                raise self.fault(f"{quoted(word)} is not a number") from None
        if not abs(value) <= limits.MAGNITUDE:
            raise self.fault(f"{quoted(word)} should be a finite number, within the limit of {limits.MAGNITUDE:g}")
        return value

    def length(self, word: str, what: str = "a length") -> float:
        if (value := self.value(word)) < 0:
            raise self.fault(f"{what} cannot be negative, and this one is {word}")
        return value

    def whole(self, word: str, what: str, low: int, high: int) -> int:
        value = self.value(word)
        if not value.is_integer() or not low <= value <= high:
            raise self.fault(f"{what} should be a whole number from {low:,} to {high:,}, not {quoted(word)}")
        return int(value)

    def fields(self, count: int, form: str) -> list[str]:
        """The line's words, which must number `count`."""
        if len(words := self.words) != count:
            raise self.fault(f"this should read “{form}”, not {quoted(self.text)}")
        return words


def lines_of(text: str) -> Iterator[Line]:
    """The lines that are not blank."""
    for number, line in enumerate(io.StringIO(text), 1):
        if line := line.strip():
            yield Line(number, line)
