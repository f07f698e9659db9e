"""The value types that the parts of a scene are made of."""

from typing import Annotated

import numpy as np
from numpy.typing import NDArray
from pydantic import ConfigDict, Field

from geometry import limits

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

NO_UNKNOWN_KEYS = ConfigDict(extra="forbid")
# A list is read up to its first fault: collecting millions of them would exhaust the memory.
LIST = Field(fail_fast=True)
FILLED = Field(min_length=1, fail_fast=True)

Number = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-limits.MAGNITUDE, le=limits.MAGNITUDE)]
Length = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=limits.MAGNITUDE)]
Count = Annotated[int, Field(strict=True, ge=1, le=1_000_000_000)]
Node = Annotated[int, Field(strict=True, ge=0, lt=limits.NETWORK_NODES)]
Text = Annotated[str, Field(max_length=10_000)]
SiteId = Annotated[str, Field(min_length=1, max_length=limits.ID_LENGTH, coerce_numbers_to_str=True)]
IdPair = tuple[SiteId, SiteId]
Ids = Annotated[tuple[SiteId, ...], LIST]
IdPairs = Annotated[tuple[IdPair, ...], LIST]
Coordinates = Annotated[tuple[Number, ...], Field(min_length=1, max_length=limits.DIMENSIONS, fail_fast=True)]
CoordinateList = Annotated[tuple[Coordinates, ...], FILLED]
PlanePoint = tuple[Number, Number]
Ring = Annotated[tuple[PlanePoint, ...], FILLED]
