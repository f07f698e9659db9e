"""Between the globe and a scene's plane."""

import re
from functools import lru_cache

import numpy as np
from pyproj import CRS, Geod, Transformer
from pyproj.exceptions import ProjError

from geometry.errors import SceneError
from geometry.fields import Floats
from geometry.formats.notes import quoted

LONLAT = "OGC:CRS84"
_CODE = re.compile(r"(?:.*?\b(EPSG|ESRI)\b.*?)?(?<![\d.])(\d{4,6})", re.IGNORECASE)
# PROJ strings can also name files to read, so only plain parameters are let through.
_PROJ_STRING = re.compile(r"(\s*\+(?!init|\w*grids|file|step)\w+(=[-\w.,]+)?)+\s*", re.ASCII)
_WKT = re.compile(r"\s*[A-Za-z_]+\s*\[")
_NAMES_A_FILE = re.compile(r"PARAMETERFILE|(init|grids|file)\s*=(?!@null\b)", re.IGNORECASE)
_SAMPLE = 150
_SPHERE_RADIUS = 6_371_008.8
_WGS84 = Geod(ellps="WGS84")


def is_wkt(name: str) -> bool:
    return bool(_WKT.match(name))


def refuse_named_files(definition: str) -> None:
    if _NAMES_A_FILE.search(definition):
        raise SceneError("crs: this coordinate system refers to another file, which is not allowed.")


@lru_cache(maxsize=32)
def crs_named(name: str) -> CRS:
    """The coordinate system of a code ("EPSG:27700", or its URN or URL) of a PROJ string, or of WKT."""
    if is_wkt(name):
        refuse_named_files(definition := name)
    elif len(name) > 500:
        definition = ""
    elif name.startswith("+"):
        definition = name if _PROJ_STRING.fullmatch(name) else ""
    elif re.search(r"(CRS:?84|^WGS ?84)$", name, re.IGNORECASE):
        definition = LONLAT
    else:
        definition = f"{code[1] or 'EPSG'}:{code[2]}" if (code := _CODE.fullmatch(name.strip())) else ""
    try:
        if (crs := CRS(definition)).is_geographic or crs.is_projected:
            return crs
    except (ProjError, UnicodeError):
        pass
    raise SceneError(
        f"crs: {quoted(name)} is not a known coordinate system. Give plane, lonlat, latlon or such as EPSG:27700."
    )


def transform(points: Floats, source: str, target: str) -> Floats:
    """Points as (x, y) or (longitude, latitude). One that has no image comes back infinite."""
    try:
        return np.column_stack(_transformer(source, target).transform(*points.T.tolist()))
    except ProjError:
        raise SceneError(f"crs: {quoted(source)} cannot be converted to {quoted(target)}.") from None


@lru_cache(maxsize=32)
def _transformer(source: str, target: str) -> Transformer:
    return Transformer.from_crs(crs_named(source), crs_named(target), always_xy=True)


def metres_a_unit(name: str) -> float:
    return crs_named(name).axis_info[0].unit_conversion_factor


def local_plane(lonlat: Floats, unit: str) -> str:
    """An azimuthal equidistant projection about the points' middle. Found in space, that knows no antimeridian."""
    longitude, latitude = np.radians(lonlat).T
    vectors = np.array([np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)])
    x, y, z = vectors.min(axis=1) + vectors.max(axis=1)
    middle = np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)])
    return f"+proj=aeqd +lat_0={middle[0]:.4f} +lon_0={middle[1]:.4f} +datum=WGS84 +units={unit}"


def plane_is_truer(lonlat: Floats, plane_metres: Floats, reach: float) -> bool:
    """Whether `local_plane` or the sphere is nearer the ellipsoid, each at its worst within `reach` of the points."""
    # The plane is true along lines from its middle, and stretches across them by c / sin c at an angle c from it.
    angle = (np.hypot(*plane_metres.T).max() + reach) / _SPHERE_RADIUS
    if not angle < 1:
        return False
    # The ellipsoid's radii of curvature, along the meridian and across it.
    squeeze = 1 - _WGS84.es * np.sin(np.radians(lonlat[:, 1])) ** 2
    curvature_radii = _WGS84.a / np.sqrt(squeeze) * np.array([(1 - _WGS84.es) / squeeze, np.ones_like(squeeze)])
    return bool(1 / np.sinc(angle / np.pi) - 1 <= np.abs(_SPHERE_RADIUS / curvature_radii - 1).max())


def true_metres(starts: Floats, ends: Floats) -> Floats:
    """Distances on the ellipsoid, between longitudes and latitudes."""
    return np.array(_WGS84.inv(*starts.T.tolist(), *ends.T.tolist())[2])


def plane_angles(points: Floats, bearings: Floats, plane: str) -> Floats:
    """Directions in degrees clockwise from true north, as degrees anticlockwise from the plane's x axis."""
    lonlat = transform(points, plane, LONLAT)
    longitudes, latitudes = lonlat.T.tolist()
    ahead = _WGS84.fwd(longitudes, latitudes, np.asarray(bearings).tolist(), [100.0] * len(points))[:2]
    step = transform(np.column_stack(ahead), LONLAT, plane) - transform(lonlat, LONLAT, plane)
    return np.degrees(np.arctan2(step[:, 1], step[:, 0])).round(6) % 360


def azimuths(points: Floats, angles: Floats, plane: str) -> Floats:
    """The reverse of `plane_angles`."""
    step = np.column_stack([np.cos(np.radians(angles)), np.sin(np.radians(angles))]) * 100 / metres_a_unit(plane)
    starts, ends = transform(points, plane, LONLAT), transform(points + step, plane, LONLAT)
    return np.array(_WGS84.inv(*starts.T.tolist(), *ends.T.tolist())[0]).round(6) % 360


def distortion(lonlat: Floats, metres: Floats) -> float:
    """The largest relative error of a plane distance, among the outermost points and an even sample of all."""
    lonlat, first = np.unique(lonlat, axis=0, return_index=True)
    metres = metres[first]
    outermost = np.argsort(-np.hypot(*metres.T), kind="stable")[:_SAMPLE]
    sample = np.union1d(outermost, np.linspace(0, len(metres) - 1, _SAMPLE).astype(int))
    a, b = sample[np.array(np.triu_indices(len(sample), 1))]
    true = true_metres(lonlat[a], lonlat[b])
    drawn = np.hypot(*(metres[a] - metres[b]).T)
    apart = true > 0.1
    return float(np.abs(drawn[apart] / true[apart] - 1).max(initial=0))
