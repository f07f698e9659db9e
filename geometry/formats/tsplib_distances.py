"""TSPLIB's own distances: its explicit matrices, and its ATT and GEO formulas."""

import numpy as np

from geometry.errors import SceneError
from geometry.fields import Floats
from geometry.formats.notes import quoted

# The published optima depend on these two rounded constants.
_PI = 3.141592
_EARTH_RADIUS = 6378.388
# A triangle listed by columns is the opposite triangle listed by rows.
_TRIANGLES = {
    "UPPER_ROW": (np.triu_indices, 1),
    "LOWER_COL": (np.triu_indices, 1),
    "UPPER_DIAG_ROW": (np.triu_indices, 0),
    "LOWER_DIAG_COL": (np.triu_indices, 0),
    "LOWER_ROW": (np.tril_indices, -1),
    "UPPER_COL": (np.tril_indices, -1),
    "LOWER_DIAG_ROW": (np.tril_indices, 0),
    "UPPER_DIAG_COL": (np.tril_indices, 0),
}


def explicit(weights: list[float], count: int, layout: str) -> Floats:
    if layout == "FULL_MATRIX":
        rows, columns = np.divmod(np.arange(count * count), count)
    elif layout in _TRIANGLES:
        triangle, offset = _TRIANGLES[layout]
        rows, columns = triangle(count, offset)
    else:
        raise SceneError(f"EDGE_WEIGHT_FORMAT: {quoted(layout)} is not one of FULL_MATRIX, {', '.join(_TRIANGLES)}.")
    if len(weights) != len(rows):
        raise SceneError(
            f"EDGE_WEIGHT_SECTION has {len(weights):,} numbers; a {layout} of {count:,} nodes needs {len(rows):,}."
        )
    matrix = np.zeros((count, count))
    matrix[columns, rows] = weights
    matrix[rows, columns] = weights
    np.fill_diagonal(matrix, 0)
    return matrix


def pseudo_euclidean(points: Floats) -> Floats:
    return np.ceil(np.sqrt(((points[:, None] - points) ** 2).sum(axis=2) / 10))


def degrees(points: Floats) -> Floats:
    """GEO coordinates are written DDD.MM: whole degrees, then minutes."""
    whole = np.trunc(points)
    return whole + 5 * (points - whole) / 3


def geographical(points: Floats) -> Floats:
    latitude, longitude = (_PI * degrees(points) / 180).T
    across = np.cos(longitude[:, None] - longitude)
    cosine = (1 + across) * np.cos(latitude[:, None] - latitude) - (1 - across) * np.cos(latitude[:, None] + latitude)
    matrix = np.floor(_EARTH_RADIUS * np.arccos(np.clip(cosine / 2, -1, 1)) + 1)
    np.fill_diagonal(matrix, 0)
    return matrix
