"""An area with one outline. On a line it is an interval, and beyond the plane the hull of its corners."""

from functools import cached_property
from typing import Any

import numpy as np

from geometry.fields import Floats
from geometry.regions.multipolygon import MultiPolygonRegion, Parts
from geometry.regions.region import as_tuples


class PolygonRegion(MultiPolygonRegion):
    key = "polygon"

    @staticmethod
    def _value_of(parts: Parts) -> Any:
        return as_tuples(parts[0][0])

    @cached_property
    def _given(self) -> Parts:
        return [[np.array(self.value, dtype=float)]]

    @property
    def listed(self) -> Floats:
        return self.corners
