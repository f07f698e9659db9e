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
_SAMPLE = 150


@lru_cache(maxsize=32)
def crs_named(name: str) -> CRS:
    """The coordinate system of a code ("EPSG:27700", or its URN or URL) or of a PROJ string."""
    if len(name) > 500:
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
    except ProjError:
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


def distortion(lonlat: Floats, metres: Floats) -> float:
    """The largest relative error of a plane distance, among the outermost points and an even sample of all."""
    lonlat, first = np.unique(lonlat, axis=0, return_index=True)
    metres = metres[first]
    outermost = np.argsort(-np.hypot(*metres.T), kind="stable")[:_SAMPLE]
    sample = np.union1d(outermost, np.linspace(0, len(metres) - 1, _SAMPLE).astype(int))
    a, b = sample[np.array(np.triu_indices(len(sample), 1))]
    true = np.array(Geod(ellps="WGS84").inv(*lonlat[a].T.tolist(), *lonlat[b].T.tolist())[2])
    drawn = np.hypot(*(metres[a] - metres[b]).T)
    apart = true > 0.1
    return float(np.abs(drawn[apart] / true[apart] - 1).max(initial=0))
