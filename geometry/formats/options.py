"""What a user may tell a reader, where a file does not say it or the reader guesses wrong, and what it guessed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from geometry.errors import SceneError

METRES = {"m": 1.0, "km": 1000.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "mi": 1609.344, "nmi": 1852.0}
SCENE_UNITS = ("m", "km")
DECIMAL_MARKS = (".", ",")
REPEATS = ("merge", "separate")
ROLES = ("id", "x", "y", "z", "radius", "wkt", "xmin", "xmax", "ymin", "ymax", "zmin", "zmax")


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

    def __post_init__(self) -> None:
        given = [("columns", role, ROLES) for role in self.columns]
        choices = {"radius_unit": tuple(METRES), "unit": SCENE_UNITS, "repeats": REPEATS, "decimal": DECIMAL_MARKS}
        for key, value, allowed in [*given, *((key, getattr(self, key), choices[key]) for key in choices)]:
            if value is not None and value not in allowed:
                raise SceneError(f"{key}: “{value}” is not one of “{'”, “'.join(allowed)}”.")
        if self.snap is not None and not 0 <= self.snap < math.inf:
            raise SceneError(f"snap: this should be a distance, 0 or more, not {self.snap}.")


@dataclass
class Guess:
    """What a reader saw and decided. It is filled in on the way, so it can be shown after a failure too."""

    names: list[str] = field(default_factory=list)
    first_rows: list[list[str]] = field(default_factory=list)
    columns: dict[str, str] = field(default_factory=dict)
    is_table: bool = False
    sheets: list[str] = field(default_factory=list)
    sheet: str | None = None
    crs: str | None = None
    radius_unit: str | None = None
    repeats: str | None = None
    snap: float | None = None
