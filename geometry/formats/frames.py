"""Works out what a file's coordinates are, and brings them to the scene's plane."""

from dataclasses import dataclass

import numpy as np

from geometry.errors import SceneError
from geometry.fields import Floats, Ints
from geometry.formats.notes import about
from geometry.formats.options import METRES

# What a reader knows when the user has said nothing: GeoJSON is usually in degrees, and WKT may be anything.
LIKELY_LONLAT, UNKNOWN = "likely lonlat", "unknown"
_TOLERATED = 0.01


@dataclass(frozen=True)
class Plane:
    points: Floats
    projection: str | None
    unit: str | None
    notes: list[str]


def settle_crs(points: Floats, hint: str) -> tuple[str, list[str]]:
    """The meaning of coordinates, from a reader's `hint` and their range; and notes on what that assumed."""
    if hint not in ("lonlat", "plane", LIKELY_LONLAT, UNKNOWN) or points.shape[1] != 2:
        return hint if points.shape[1] == 2 else "plane", []
    # Degrees need three decimals to place anything within 100 m; drawn coordinates seldom have them.
    like_degrees = _in_range(points).all() and (np.round(points, 2) != points).mean() > 0.5
    if hint == "plane":
        far_and_close = np.ptp(points, axis=0).max() < 0.25 * np.abs(points).max()
        note = "x and y were read as plane coordinates. If they are longitude and latitude, say so (--crs lonlat)."
        return "plane", [note] if like_degrees and far_and_close else []
    if hint == UNKNOWN and like_degrees:
        return "lonlat", [
            "No coordinate system is given: read as longitude and latitude. If not, say so (--crs plane)."
        ]
    mostly_outside = _in_range(points).mean() < 0.5
    if hint != UNKNOWN and mostly_outside and (np.abs(points) <= (90, 180)).all():
        return "latlon", [
            "Latitude and longitude are swapped in this file (latitudes pass 90°), and were swapped back."
        ]
    if hint == UNKNOWN or (hint == LIKELY_LONLAT and mostly_outside):
        return "plane", ["No coordinate system is given: read as plane coordinates. For a map, name it (--crs)."]
    return "lonlat", []


def to_plane(points: Floats, places: Ints, noun: str, crs: str, unit: str | None, target: str | None = None) -> Plane:
    """Geographic points go to the projection `target`, or to a local one. `places` name them in messages."""
    if crs == "plane":
        return Plane(points, None, unit, [])
    from geometry.formats import projection

    if points.shape[1] != 2:
        raise SceneError(f"crs: a map needs two coordinates, and these sites have {points.shape[1]}.")
    unit = unit or "m"
    if crs in ("lonlat", "latlon"):
        lonlat = points[:, ::-1] if crs == "latlon" else points
    else:
        lonlat = projection.transform(points, crs, projection.LONLAT)
    _check_on_globe(points, ~_in_range(lonlat), places, noun, crs)
    if target is None and crs not in ("lonlat", "latlon") and _is_faithful(crs, unit, lonlat, points):
        return Plane(points, crs, unit, [])
    target = target or projection.local_plane(lonlat, unit)
    plane = projection.transform(lonlat, projection.LONLAT, target)
    _check_on_globe(points, ~np.isfinite(plane.sum(axis=1)), places, noun, crs)
    notes = [f"Projected to a local plane; lengths are in {'metres' if unit == 'm' else 'kilometres'}."]
    if len(at_zero := np.unique(places[~lonlat.any(axis=1)])) and np.abs(np.median(lonlat, axis=0)).max() > 5:
        notes += about(at_zero.tolist(), noun, "Kept, though 0°, 0° often stands for an unknown position")
    if (error := projection.distortion(lonlat, plane * METRES[unit])) > _TOLERATED:
        notes.append(f"Warning: no plane fits so wide an area. Distances are distorted by as much as {error:,.1%}.")
    # A tenth of a millimetre is finer than any survey, and keeps files and links short.
    return Plane(plane.round(4 if unit == "m" else 7) + 0.0, target, unit, notes)


def _is_faithful(crs: str, unit: str, lonlat: Floats, points: Floats) -> bool:
    """Whether a file's own projection can stay. UTM can; Web Mercator and feet cannot."""
    from geometry.formats import projection

    if not projection.crs_named(crs).is_projected or projection.metres_a_unit(crs) != METRES[unit]:
        return False
    # A step east and a step north show the scale even where the file has one point.
    probes = np.concatenate([points, points[:1] + np.eye(2) * 10])
    lonlat = np.concatenate([lonlat, projection.transform(probes[-2:], crs, projection.LONLAT)])
    return bool(np.isfinite(lonlat).all()) and projection.distortion(lonlat, probes * METRES[unit]) < _TOLERATED / 5


def _in_range(lonlat: Floats) -> np.ndarray:
    return (np.abs(lonlat[:, 0]) <= 360) & (np.abs(lonlat[:, 1]) <= 90)


def _check_on_globe(points: Floats, off: np.ndarray, places: Ints, noun: str, crs: str) -> None:
    for first in np.flatnonzero(off)[:1]:
        meaning = {"lonlat": "longitude and latitude", "latlon": "latitude and longitude"}.get(crs, crs)
        raise SceneError(
            f"{noun.title()} {places[first]:,}: ({points[first, 0]:.10g}, {points[first, 1]:.10g}) is not on the globe "
            f"as {meaning}. Correct it, or say what the coordinates are (--crs): plane, a code such as EPSG:27700, "
            "or latlon if latitude and longitude are swapped."
        )
