"""Whether a scene's sites fit each other and its space."""

from collections.abc import Sequence

import numpy as np

from geometry.errors import SceneError
from geometry.sites import Site
from geometry.spaces import Space
from geometry.surfaces import GLOBES


def check_sites(sites: Sequence[Site], space: Space) -> None:
    seen: dict[str, int] = {}
    on_nodes, dimension = space.on_nodes, sites[0].dimension if sites else 2
    for number, site in enumerate(sites):
        if seen.setdefault(site.id, number) != number:
            fault = f"sites[{seen[site.id]}] has the same id"
        elif on_nodes and site.positions is None:
            fault = f"in a {space.kind} space a site needs “positions”, not “{site.shape}”"
        elif not on_nodes and site.positions is not None:
            fault = f"“positions” needs a matrix or network space, and this one is {space.kind}"
        elif site.positions is not None and max(site.positions) >= space.node_count:
            fault = f"position {max(site.positions)} does not exist: the space has {space.node_count}, numbered from 0"
        elif site.dimension != dimension:
            fault = f"it has {site.dimension} coordinates, and the first site has {dimension}"
        else:
            continue
        raise _fault_at(sites, number, fault)


def check_globe(sites: Sequence[Site], unit: str | None, projection: str | None) -> None:
    if unit not in GLOBES:
        raise SceneError(f"unit: on the globe lengths are in “m” or “km”, not “{unit}”.")
    if projection is not None:
        raise SceneError("projection: a scene on the globe is in longitude and latitude, and has no projection.")
    if not sites:
        return
    if sites[0].dimension != 2:
        raise _fault_at(sites, 0, "on the globe a position is [longitude, latitude]")
    corners = [site.region_on(GLOBES[unit]).corners for site in sites]
    every = np.concatenate(corners)
    for row, axis in np.argwhere(np.abs(every) > (360, 90))[:1]:
        number = int(np.searchsorted(np.cumsum([len(some) for some in corners]), row, side="right"))
        name = ("longitude", "latitude")[axis]
        raise _fault_at(sites, number, f"{every[row, axis]:g} is no {name}; a position is [longitude, latitude]")


def _fault_at(sites: Sequence[Site], number: int, fault: str) -> SceneError:
    return SceneError(f"sites[{number}] (site “{sites[number].id}”): {fault}.")
