"""The answer and the instance as tables."""

import numpy as np
import shapely.geometry

from geometry import Scene
from geometry.instance import Instance
from geometry.positions import Locations, Positions
from solvers import Result
from webapp.export.coordinates import axis_names, geometry_of, is_map, outward, with_unit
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
    if scene.space.norm is None or scene.dimension != 2:
        return "A table of regions needs sites in the plane. Save the position matrix or the scene file."
    return None


def sites_csv(scene: Scene, result: Result | None) -> str:
    """The centre of every site, with a radius for a disc and WKT for a polygon or a point set."""
    axes = axis_names(scene)
    centres = outward(scene, [site.region.centre for site in scene.sites])
    columns: dict[str, list[object]] = {"id": [site.id for site in scene.sites]}
    columns |= {name: [centre[axis] for centre in centres] for axis, name in enumerate(axes)}
    if any(site.disc for site in scene.sites):
        columns[with_unit(scene, "radius")] = [
            site.disc.radius if site.disc else 0 if site.point else None for site in scene.sites
        ]
    if not all(site.disc or site.point for site in scene.sites):
        shapes = [None if site.disc or site.point else geometry_of(scene, site) for site in scene.sites]
        columns["wkt"] = [shape and shapely.to_wkt(shapely.geometry.shape(shape), -1) for shape in shapes]
    if result is not None and result.worst_case:
        worst = dict(zip(result.worst_case, outward(scene, list(result.worst_case.values())), strict=True))
        for axis, name in enumerate(axes):
            columns[f"worst_{name}"] = [worst[site.id][axis] if site.id in worst else None for site in scene.sites]
    return csv_text(list(columns), zip(*columns.values(), strict=True))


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
    if scene.space.norm is not None:
        return axis_names(scene)
    return ["node", *(axis_names(scene) if is_map(scene) else [])]


def _stated(positions: Positions, locations: Locations) -> list[list[float]]:
    scene = positions.scene
    if positions.norm is not None:
        return outward(scene, locations)
    places = outward(scene, positions.drawn(locations)) if is_map(scene) else [[]] * len(locations)
    return [[node, *place] for node, place in zip(positions.nodes[locations].tolist(), places, strict=True)]
