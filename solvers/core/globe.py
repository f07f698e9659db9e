"""What the solvers need to know about the globe, where a location is a longitude and a latitude."""

import numpy as np

from geometry.fields import Floats
from geometry.positions import Locations, Positions


def on_globe(positions: Positions) -> bool:
    return positions.scene.space.kind == "globe"


def radius(positions: Positions) -> float:
    """The sphere's radius in the scene's unit."""
    return float(positions.distance(np.array([[0.0, 0.0]]), np.array([[90.0, 0.0]]))[0]) * 2 / np.pi


def directions(locations: Locations) -> Floats:
    """Unit vectors. The nearer of two along the globe is also the nearer in a straight line."""
    longitude, latitude = np.radians(locations).T
    return np.column_stack(
        [np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)]
    )
