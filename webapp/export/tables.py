"""The answer and the instance as tables."""

from typing import Any

import numpy as np
import shapely.geometry

from geometry import Scene
from geometry.instance import Instance
from geometry.positions import Locations, Positions
from solvers import Result
from webapp.export.coordinates import axis_names, geometry_of, measures_of, outward, with_unit
from webapp.export.spreadsheet import csv_text
from webapp.figures.drawing import worst_locations

MATRIX_POSITIONS = 2_500


def edges_csv(scene: Scene, result: Result | None) -> str:
    instance, rows = Instance(scene), []
    if result is not None and result.edges:
        locations = worst_locations(instance, result)
        pairs = np.array([[instance.index[name] for name in edge] for edge in result.edges])
        stated = _stated(instance, locations)
        for edge, (i, j), length in zip(result.edges, pairs, instance.lengths(pairs, locations).tolist(), strict=True):
            rows.append([*edge, length, *stated[i], *stated[j]])
    ends = [f"{end}_{name}" for end in ("from", "to") for name in _location_names(scene)]
    return csv_text(["from", "to", with_unit(scene, "length"), *ends], rows)


def sites_refusal(scene: Scene) -> str | None:
    if scene.space.on_nodes or scene.dimension != 2:
        return (
            "A table of regions needs sites in the plane or on the globe. Save the position matrix or the scene file."
        )
    return None


def sites_csv(scene: Scene, result: Result | None) -> str:
    """The centre of every site, with the measures of a disc or an ellipse, and WKT for a polygon or a point set."""
    axes = axis_names(scene)
    centres = outward(scene, [region.centre for region in scene.regions])
    columns: dict[str, list[object]] = {"id": [site.id for site in scene.sites]}
    columns |= {name: [centre[axis] for centre in centres] for axis, name in enumerate(axes)}
    cells = [_region_cells(scene, number) for number in range(len(scene.sites))]
    for name in sorted(dict.fromkeys(name for row in cells for name in row), key=lambda name: name == "wkt"):
        # An empty radius would read as a value that went missing.
        columns[name] = [row.get(name, 0 if not row and name == with_unit(scene, "radius") else None) for row in cells]
    if result is not None and result.worst_case:
        worst = dict(zip(result.worst_case, outward(scene, list(result.worst_case.values())), strict=True))
        for axis, name in enumerate(axes):
            columns[f"worst_{name}"] = [worst[site.id][axis] if site.id in worst else None for site in scene.sites]
    return csv_text(list(columns), zip(*columns.values(), strict=True))


def _region_cells(scene: Scene, number: int) -> dict[str, Any]:
    region = scene.regions[number]
    if region.measures or (region.listed is not None and not len(region.listed)):
        return measures_of(scene, region)
    return {"wkt": shapely.to_wkt(shapely.geometry.shape(geometry_of(scene, number)), -1)}


def positions_csv(scene: Scene) -> str:
    positions = Positions(scene)
    rows = zip(_owners(positions), _stated(positions, positions.locations), strict=True)
    return csv_text(["site", "position", *_location_names(scene)], ([*owner, *place] for owner, place in rows))


def distances_refusal(scene: Scene) -> str | None:
    if (count := len(Positions(scene).locations)) > MATRIX_POSITIONS:
        return f"This scene has {count:,} positions; the limit for a matrix of all distances is {MATRIX_POSITIONS:,}."
    return None


def distances_csv(scene: Scene) -> str:
    """Rows and columns are in the order of `positions_csv`. A cell is empty where no road joins two positions."""
    positions = Positions(scene)
    labels = [f"{site}:{number}" for site, number in _owners(positions)]
    rows = (
        [label, *(value if value < np.inf else None for value in positions.distance(row, positions.locations).tolist())]
        for label, row in zip(labels, positions.locations, strict=True)
    )
    return csv_text(["site:position", *labels], rows)


def _owners(positions: Positions) -> list[tuple[str, int]]:
    return [(name, number) for name, size in zip(positions.ids, positions.sizes, strict=True) for number in range(size)]


def _location_names(scene: Scene) -> list[str]:
    if not scene.space.on_nodes:
        return axis_names(scene)
    return ["node", *(axis_names(scene) if scene.geographic else [])]


def _stated(positions: Positions, locations: Locations) -> list[list[float]]:
    scene = positions.scene
    if not positions.on_nodes:
        return outward(scene, locations)
    places = outward(scene, positions.drawn(locations)) if scene.geographic else [[]] * len(locations)
    return [[node, *place] for node, place in zip(positions.nodes[locations].tolist(), places, strict=True)]
