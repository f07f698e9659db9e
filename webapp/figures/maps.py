"""The base map as the canvas wants it, and the server of its street map."""

import os
import re
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from geometry import Scene, SceneError
from webapp.figures import natural_earth

if TYPE_CHECKING:
    from webapp.figures.plane_maps import PlaneMap

_OPEN_STREET_MAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
_OPEN_STREET_MAP_CREDIT = "© OpenStreetMap contributors, openstreetmap.org/copyright"
_EXAMPLE = "https://tiles.example.org/{z}/{x}/{y}.png"
_LONGEST_CREDIT = 200
# The metres that a plane map's outlines are rounded to, from coarse to fine.
_STEPS = (4000, 500)


@dataclass(frozen=True)
class TileServer:
    """`url` holds {z}, {x} and {y}. Only the browser contacts it, and only while the street map is on."""

    url: str
    host: str
    credit: str


def tile_server(url: str | None = None, credit: str | None = None) -> TileServer:
    """The server that is given, or named by WIGGLEROOM_TILES and WIGGLEROOM_TILES_CREDIT, or else OpenStreetMap's.

    >>> tile_server("http://localhost:8080/{z}/{x}/{y}.png", "Our survey")
    TileServer(url='http://localhost:8080/{z}/{x}/{y}.png', host='localhost:8080', credit='Our survey')
    """
    url = (url or os.environ.get("WIGGLEROOM_TILES") or _OPEN_STREET_MAP).strip()
    credit = " ".join((credit or os.environ.get("WIGGLEROOM_TILES_CREDIT") or "").split())
    if fault := _fault(url):
        raise SceneError(f"--tiles: {fault}. Give an address such as {_EXAMPLE}")
    if len(credit) > _LONGEST_CREDIT:
        raise SceneError(f"--tiles-credit: it has {len(credit):,} characters, and the limit is {_LONGEST_CREDIT}.")
    host = urlsplit(url).netloc
    return TileServer(url, host, credit or (_OPEN_STREET_MAP_CREDIT if url == _OPEN_STREET_MAP else f"Tiles: {host}"))


def _fault(url: str) -> str | None:
    try:
        parts = urlsplit(url)
        has_server = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        has_server = False
    if not has_server or re.search(r"\s", url):
        return "this is not an http or https address"
    if "@" in parts.netloc:
        return "browsers do not send a name and password for a picture"
    if sorted(re.findall(r"\{.*?\}", url)) != ["{x}", "{y}", "{z}"] or "{" in parts.netloc:
        return "the address needs {z}, {x} and {y} once each after the server's name, and no other braces"
    return None


def base_map(scene: Scene, fine: bool = True) -> dict[str, Any] | None:
    """The protocol's part "map" (see webapp/canvas/js/earth.js): the same object while it is unchanged.

    Without `fine` it has only the outlines at 1:110 million, and is several times smaller.
    """
    if not scene.geographic:
        return None
    if scene.space.on_globe:
        return _part(None, fine, tile_server())
    from webapp.figures.plane_maps import plane_map  # pyproj is slow to import, and most scenes have no projection.

    plane = plane_map(scene)
    return _part(plane, fine, tile_server()) if plane else None


@lru_cache(maxsize=8)
def _part(plane: "PlaneMap | None", fine: bool, tiles: TileServer) -> dict[str, Any]:
    part: dict[str, Any] = {"credit": natural_earth.CREDIT, "tiles": asdict(tiles)}
    if plane is None:
        return part | {"projection": None, "levels": natural_earth.stored()[: 1 + fine], "frame": None, "inverse": None}
    levels = [plane.level(bool(index)).encoded(_STEPS[index] / plane.metres) for index in range(1 + fine)]
    frame = plane.frame.round(1).tolist()
    return part | {"projection": plane.projection, "levels": levels, "frame": frame, "inverse": plane.inverse()}
