"""What a user may tell a reader, where a file does not say it or the reader guesses wrong, and what it guessed."""

import math
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from geometry.errors import SceneError
from geometry.formats.notes import warning

METRES = {"m": 1.0, "km": 1000.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "mi": 1609.344, "nmi": 1852.0}
# An uncertainty may also be in degrees of a great circle.
RADIUS_METRES = METRES | {"deg": 111_195.08}
SCENE_UNITS = ("m", "km")
DECIMAL_MARKS = (".", ",")
REPEATS = ("merge", "separate")
LINES = ("roads", "ignore")
TABLES = ("sites", "edges", "matrix")
ANGLES = ("north", "east")
BOX_ROLES = ("xmin", "xmax", "ymin", "ymax", "zmin", "zmax")
UNCERTAINTY_ROLES = ("radius", "major", "minor", "angle", "xerror", "yerror")
EDGE_ROLES = ("from", "to", "length")
ROLES = ("id", "x", "y", "z", "zone", *UNCERTAINTY_ROLES, "wkt", *BOX_ROLES, *EDGE_ROLES)
_CHOICES = {
    "radius_unit": tuple(RADIUS_METRES),
    "unit": SCENE_UNITS,
    "repeats": REPEATS,
    "decimal": DECIMAL_MARKS,
    "lines": LINES,
    "table": TABLES,
    "angles": ANGLES,
}


@dataclass(frozen=True)
class Options:
    """Whatever is None is worked out from the file. `geometry.load` explains each field."""

    columns: Mapping[str, str | None] = field(default_factory=dict)
    crs: str | None = None
    radius_unit: str | None = None
    unit: str | None = None
    repeats: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    snap: float | None = None
    layer: str | None = None
    lines: str | None = None
    table: str | None = None
    angles: str | None = None

    def __post_init__(self) -> None:
        given = [("columns", role, ROLES) for role in self.columns]
        for key, value, allowed in [*given, *((key, getattr(self, key), _CHOICES[key]) for key in _CHOICES)]:
            if value is not None and value not in allowed:
                raise SceneError(f"{key}: “{value}” is not one of “{'”, “'.join(allowed)}”.")
        if self.snap is not None and not 0 <= self.snap < math.inf:
            raise SceneError(f"snap: this should be a distance, 0 or more, not {self.snap}.")


class Fix:
    """Another way to read a file: the words on its button, and the options that it changes."""

    # In place of a column's name: leave it to the reader again.
    GUESS = ""

    def __init__(self, label: str, **options: Any) -> None:
        self.label, self.options = label, options

    @property
    def flags(self) -> str:
        columns = [f"--column {shlex.quote(f'{role}={name or str()}')}" for role, name in self.columns.items()]
        others = [(key.replace("_", "-"), value) for key, value in self.options.items() if key != "columns"]
        return " ".join([*columns, *(f"--{key} {shlex.quote(value)}" for key, value in others)])

    @property
    def columns(self) -> dict[str, str | None]:
        return self.options.get("columns", {})


@dataclass
class Guess:
    """What a reader saw and decided. It is filled in on the way, so it can be shown after a failure too."""

    names: list[str] = field(default_factory=list)
    first_rows: list[list[str]] = field(default_factory=list)
    columns: dict[str, str] = field(default_factory=dict)
    table: str | None = None
    sheets: list[str] = field(default_factory=list)
    sheet: str | None = None
    layers: list[str] = field(default_factory=list)
    layer: str | None = None
    crs: str | None = None
    radius_unit: str | None = None
    angles: str | None = None
    repeats: str | None = None
    lines: str | None = None
    snap: float | None = None
    # The other readings that each warning offers, and those among which a refusal asks the user to choose.
    fixes: dict[str, tuple[Fix, ...]] = field(default_factory=dict)
    answers: tuple[Fix, ...] = ()

    def doubt(self, text: str, *fixes: Fix) -> str:
        """The note for a guess that could change the answer."""
        note = warning(text, fixes[0].flags if fixes else "")
        self.fixes[note] = fixes
        return note

    def question(self, text: str, *answers: Fix) -> SceneError:
        """The refusal of a file that can be read in several ways, none of them likelier."""
        self.answers = answers
        return SceneError(text)
