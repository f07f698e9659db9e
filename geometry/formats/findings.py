"""What a reader of sites found in a file, before it becomes a scene."""

from dataclasses import dataclass, field
from typing import Any

from geometry.formats.features import Feature


@dataclass
class Radii:
    """Where the features' radii came from and their unit: stated in the file, or else usual for such a column."""

    columns: list[str]
    unit: str | None
    is_sure: bool
    is_stated: bool
    # The first radius of each ellipse is in degrees of longitude, which shrink towards the poles.
    is_longitude: bool = False


@dataclass
class Findings:
    """`crs` is a hint for `settle_crs`; `systems` gives each feature its own. `keys` are further keys of the scene."""

    features: list[Feature]
    noun: str
    crs: str
    notes: list[str] = field(default_factory=list)
    systems: dict[int, str] = field(default_factory=dict)
    merge: bool = False
    merge_is_sure: bool = False
    radii: Radii | None = None
    # The cells of the positions, which show what the decimal mark is.
    number_cells: list[str | float] = field(default_factory=list)
    plane_unit: str | None = None
    projection: str | None = None
    keys: dict[str, Any] = field(default_factory=dict)
