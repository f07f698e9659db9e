"""Works out what a file's coordinates are, and brings them to a plane or the globe, whichever is truer."""

from dataclasses import dataclass, field

import numpy as np

from geometry.errors import SceneError
from geometry.fields import Floats, Ints
from geometry.formats.notes import about
from geometry.formats.options import METRES, Fix, Guess

# What a reader knows when the user has said nothing: GeoJSON is usually in degrees, and WKT may be anything.
LIKELY_LONLAT, UNKNOWN = "likely lonlat", "unknown"
# The coordinate system that the file itself defines, where it has no short name.
AS_FILE = "file"
_FAITHFUL = 0.002
_WIDEST_REGION = 100_000
_AS_PLANE, _AS_DEGREES = Fix("They are plane x, y", crs="plane"), Fix("They are longitude, latitude", crs="lonlat")


@dataclass(frozen=True)
class Frame:
    """The points as the scene holds them. On a map they are also in `lonlat`; with no projection, it is the globe."""

    points: Floats
    unit: str | None
    projection: str | None = None
    lonlat: Floats | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def keys(self) -> dict[str, object]:
        on_globe = self.lonlat is not None and self.projection is None
        return {"unit": self.unit} | ({"space": {"kind": "globe"}} if on_globe else {"projection": self.projection})


def settle_crs(points: Floats, hint: str, radii_in_metres: bool, guess: Guess) -> tuple[str, list[str]]:
    """The meaning of coordinates, from a reader's `hint` and their range; and notes on what that assumed."""
    if hint not in ("lonlat", "plane", LIKELY_LONLAT, UNKNOWN) or points.shape[1] != 2:
        return hint if points.shape[1] == 2 else "plane", []
    # Degrees need three decimals to place anything within 100 m; drawn coordinates seldom have them.
    like_degrees = in_range(points).all() and (np.round(points, 2) != points).mean() > 0.5
    if hint == "plane":
        if not (like_degrees and np.ptp(points, axis=0).max() < 0.25 * np.abs(points).max()):
            return "plane", []
        if radii_in_metres:
            text = (
                "x and y were read as longitude and latitude, since they look like degrees and the radius is a length."
            )
            return "lonlat", [guess.doubt(text, _AS_PLANE, Fix("They are latitude, longitude", crs="latlon"))]
        return "plane", [guess.doubt("x and y were read as plane coordinates, but look like degrees.", _AS_DEGREES)]
    if hint == UNKNOWN and like_degrees:
        return "lonlat", [guess.doubt("No coordinate system is given: read as longitude and latitude.", _AS_PLANE)]
    mostly_outside = in_range(points).mean() < 0.5
    if hint != UNKNOWN and mostly_outside and (np.abs(points) <= (90, 180)).all():
        text = "Latitude and longitude are swapped in this file (latitudes pass 90°), and were swapped back."
        return "latlon", [guess.doubt(text, _AS_PLANE)]
    if hint == UNKNOWN or (hint == LIKELY_LONLAT and mostly_outside):
        text = "No coordinate system is given: read as plane coordinates."
        return "plane", [
            guess.doubt(text, _AS_DEGREES) if in_range(points).all() else f"{text} For a map, name it (--crs)."
        ]
    return "lonlat", []


def to_lonlat(points: Floats, places: Ints, noun: str, crs: str, systems: dict[int, str]) -> Floats:
    """`places` name the points in messages, and pick from `systems` if features have their own."""
    from geometry.formats import projection

    if points.shape[1] != 2:
        raise SceneError(f"crs: a map needs two coordinates, and these sites have {points.shape[1]}.")
    if crs in ("lonlat", "latlon"):
        lonlat = points[:, ::-1] if crs == "latlon" else points
    elif crs == AS_FILE:
        lonlat, own = np.empty_like(points), np.array([systems[place] for place in places.tolist()])
        for system in np.unique(own).tolist():
            lonlat[own == system] = projection.transform(points[own == system], system, projection.LONLAT)
    else:
        lonlat = projection.transform(points, crs, projection.LONLAT)
    for first in np.flatnonzero(~in_range(lonlat))[:1]:
        meaning = {"lonlat": "longitude and latitude", "latlon": "latitude and longitude"}.get(crs, crs)
        meaning = "the file's coordinate system" if crs == AS_FILE or projection.is_wkt(crs) else meaning
        raise SceneError(
            f"{noun.title()} {places[first]:,}: ({points[first, 0]:.10g}, {points[first, 1]:.10g}) is not on the globe "
            f"as {meaning}. Correct it, or say what the coordinates are (--crs): plane, a code such as EPSG:27700, "
            "or latlon if latitude and longitude are swapped."
        )
    return lonlat


def zero_notes(lonlat: Floats, places: Ints, noun: str, guess: Guess) -> list[str]:
    at_zero = np.unique(places[~lonlat.any(axis=1)])
    if (
        not len(at_zero)
        or not (elsewhere := lonlat[lonlat.any(axis=1)]).size
        or np.abs(np.median(elsewhere, axis=0)).max() <= 5
    ):
        return []
    return [
        guess.doubt(note)
        for note in about(at_zero.tolist(), noun, "Kept, though 0°, 0° often stands for an unknown position")
    ]


def map_frame(points: Floats, lonlat: Floats, crs: str, unit: str, reach: float, surface: str | None) -> Frame:
    """`reach` is the largest radius, in metres. `surface` may ask for "globe", any "plane", or one projection."""
    from geometry.formats import projection

    has_own = crs not in ("lonlat", "latlon", AS_FILE) and not projection.is_wkt(crs)
    if surface in (None, "plane") and has_own and reach < _WIDEST_REGION and _is_faithful(crs, unit, lonlat, points):
        return Frame(points, unit, crs, lonlat)
    lengths = f"lengths are in {'metres' if unit == 'm' else 'kilometres'}"
    if surface != "globe":
        target = projection.local_plane(lonlat, unit) if surface is None or surface == "plane" else surface
        plane = projection.transform(lonlat, projection.LONLAT, target)
        if surface is not None and not np.isfinite(plane).all():
            raise SceneError("Some positions lie outside the part of the globe that the scene's projection covers.")
        if surface is not None or projection.plane_is_truer(lonlat, plane * METRES[unit], reach):
            # A tenth of a millimetre is finer than any survey, and keeps files and links short.
            plane = plane.round(4 if unit == "m" else 7) + 0.0
            return Frame(plane, unit, target, lonlat, [f"Projected to a local plane; {lengths}."])
    longitudes = np.where(np.abs(lonlat[:, 0]) > 180, (lonlat[:, 0] + 180) % 360 - 180, lonlat[:, 0])
    wrapped = np.column_stack([longitudes, lonlat[:, 1]]).round(9) + 0.0
    return Frame(
        wrapped, unit, None, lonlat, [f"Measured along great circles, within 0.6% of the ellipsoid; {lengths}."]
    )


def _is_faithful(crs: str, unit: str, lonlat: Floats, points: Floats) -> bool:
    """Whether a file's own projection can stay. UTM can; Web Mercator and feet cannot."""
    from geometry.formats import projection

    if not projection.crs_named(crs).is_projected or projection.metres_a_unit(crs) != METRES[unit]:
        return False
    # Short steps from the outermost points show the scale there, also where the file has one point.
    corners = points[[*points.argmin(axis=0), *points.argmax(axis=0)]]
    starts = np.repeat(corners, 3, axis=0)
    ends = starts + np.tile([[10, 0], [0, 10], [6, 8]], (4, 1))
    steps = projection.true_metres(*(projection.transform(side, crs, projection.LONLAT) for side in (starts, ends)))
    is_true = np.allclose(steps, 10 * METRES[unit], rtol=_FAITHFUL)
    return is_true and projection.distortion(lonlat, points * METRES[unit]) < _FAITHFUL


def in_range(lonlat: Floats) -> np.ndarray:
    return (np.abs(lonlat[:, 0]) <= 360) & (np.abs(lonlat[:, 1]) <= 90)
