"""Sites as rows of a table, and an edited table as changes to the scene."""

import json
import math
from dataclasses import asdict
from typing import Any

import numpy as np

from geometry import Scene, SceneError
from geometry.random_scenes import site_name
from geometry.scene import PAIR_KEYS
from geometry.sites import Site

Row = dict[str, Any]
KINDS = {"point": "point", "disc": "disc", "polygon": "polygon", "multipolygon": "polygon", "points": "point set"}
_LONGEST_LISTING = 2_000
_TOO_LONG = "(too many to list)"


def columns(scene: Scene) -> list[str]:
    if scene.space.norm is None:
        return ["Name", "Nodes"]
    return (
        ["Name", "Kind", "x", "y", "Radius", "Coordinates"] if scene.dimension == 2 else ["Name", "Kind", "Coordinates"]
    )


def row_of(site: Site) -> Row:
    if site.positions is not None:
        return {"Name": site.id, "Nodes": ", ".join(map(str, site.positions))}
    row: Row = {"Name": site.id, "Kind": KINDS[site.shape], "Radius": site.disc.radius if site.disc else None}
    if site.dimension == 2:
        row["x"], row["y"] = site.point or (site.disc.center if site.disc else _short_centre(site))
    listed = site.polygon or site.points or ([site.point] if site.point and site.dimension != 2 else [])
    text = "; ".join(" ".join(f"{value:.15g}" for value in corner) for corner in listed)
    return row | {"Coordinates": _TOO_LONG if site.multipolygon or len(text) > _LONGEST_LISTING else text or None}


def _short_centre(site: Site) -> list[float]:
    """A computed centre, with only the digits that matter at the region's size."""
    extent = float(np.ptp(site.region.members(3), axis=0).max())
    digits = 3 - math.floor(math.log10(extent)) if extent else 15
    return [round(value, digits) for value in site.region.centre.tolist()]


def changes_from(scene: Scene, edited: dict[int, Row], added: list[Row], deleted: list[int]) -> dict[str, Any]:
    """Keys of the scene after the edits. Mentions of a site follow its new name, and go when it goes."""
    sites: list[Any] = []
    names: dict[str, str] = {}
    for number, site in enumerate(scene.sites):
        if number not in deleted:
            sites.append(_edited(site, edited[number], scene) if number in edited else site)
            names[site.id] = sites[-1]["id"] if number in edited else site.id
    taken = {*names.values(), *(row.get("Name") for row in added)}
    free = (name for number in range(len(taken) + len(added) + 1) if (name := site_name(number)) not in taken)
    for row in added:
        blank = {"positions": (0,)} if scene.space.norm is None else {"point": (0.0,) * scene.dimension}
        filled = {column: value for column, value in row.items() if value is not None}
        sites.append(_edited(Site(row.get("Name") or next(free), **blank), filled, scene))
    return {"sites": sites} | _mentions(scene, names)


def _edited(site: Site, edits: Row, scene: Scene) -> Row:
    row = row_of(site) | edits
    name = str(row["Name"] or "").strip()
    if not name:
        raise SceneError(f"A site needs a name, so this one is still “{site.id}”.")
    if site.positions is not None:
        nodes = _numbers(name, "Nodes", (row["Nodes"] or "").replace(";", " "))
        return {"id": name, "positions": [int(node) if node.is_integer() else node for node in nodes]}
    if "Coordinates" in edits and row["Coordinates"]:
        corners = [_numbers(name, "Coordinates", text) for text in row["Coordinates"].split(";") if text.strip()]
        kind = "polygon" if row["Kind"] == "polygon" else "points"
        return {"id": name, "point": corners[0]} if len(corners) == 1 else {"id": name, kind: corners}
    centre = site.region.centre.tolist()
    if scene.dimension == 2:
        if row["x"] is None or row["y"] is None:
            raise SceneError(f"Site “{name}” needs both x and y.")
        centre = [row[axis] if axis in edits else old for axis, old in zip("xy", centre, strict=True)]
    kind = "disc" if edits.get("Radius") is not None and "Kind" not in edits else row["Kind"] or KINDS[site.shape]
    return {"id": name} | _region(site, kind, centre, row["Radius"])


def _region(site: Site, kind: str, centre: list[float], radius: float | None) -> Row:
    """The site's region as that kind, about that centre, with its size kept where the kind has one."""
    if kind == "point":
        return {"point": centre}
    corners = site.region.members(6) - site.region.centre
    if kind == "disc":
        reach = float(f"{(corners**2).sum(axis=1).max() ** 0.5:.6g}")
        return {"disc": {"center": centre, "radius": reach if radius is None else radius}}
    shift = [new - old for new, old in zip(centre, site.region.centre.tolist(), strict=True)]
    if kind == "polygon" and site.multipolygon:
        return {"multipolygon": [[_shifted(ring, shift) for ring in part] for part in site.multipolygon]}
    listed = site.polygon or site.points
    return {
        "polygon" if kind == "polygon" else "points": _shifted(listed, shift) if listed else _shifted(corners, centre)
    }


def _shifted(corners: Any, shift: list[float]) -> list[list[float]]:
    return [
        [float(f"{x + step:.14g}") if step else float(x) for x, step in zip(corner, shift, strict=True)]
        for corner in corners
    ]


def _numbers(name: str, column: str, text: str) -> list[float]:
    try:
        return [float(word) for word in text.replace(",", " ").split()]
    except ValueError:
        example = "3, 8, 12" if column == "Nodes" else "0 0; 4 0; 2 3.5"
        raise SceneError(
            f"Site “{name}”, {column}: {json.dumps(text.strip())} should be numbers, as in {example}."
        ) from None


def _mentions(scene: Scene, names: dict[str, str]) -> dict[str, Any]:
    problem = asdict(scene.problem)
    for key in ("source", "target"):
        problem[key] = names.get(problem[key])
    for key in ("terminals", "candidates"):
        problem[key] = [names[name] for name in problem[key] or () if name in names] or None
    lists = {key: pairs for key in ("edges", *PAIR_KEYS) if isinstance(pairs := getattr(scene, key), tuple)}
    kept = {key: [(names[a], names[b]) for a, b in pairs if a in names and b in names] for key, pairs in lists.items()}
    return {"problem": problem} | kept
