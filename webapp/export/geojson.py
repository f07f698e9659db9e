"""The scene and its answer as GeoJSON, which opens again as the same scene."""

import json
import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from geometry import Scene
from geometry.formats.geojson import EDGE_ROLE, OWN_KEYS, OWN_MEMBER, WORST_ROLE
from geometry.instance import Instance
from solvers import Result
from webapp.export.coordinates import geometry_of, is_map, outward, with_unit
from webapp.figures.drawing import drawn_answer

_RESULT_KEYS = ("status", "method", "cost", "cost_upper", "lower_bound", "gap")


def refusal(scene: Scene) -> str | None:
    if scene.space.norm is None and scene.space.nodes is None:
        return f"GeoJSON needs coordinates, and this {scene.space.kind} has none."
    return None if scene.dimension == 2 else f"GeoJSON needs 2 coordinates, and this scene has {scene.dimension}."


def geojson_text(scene: Scene, result: Result | None) -> str:
    content = scene.to_dict()
    if scene.space.norm is None:
        del content["space"]  # Its sites leave as the points where their positions are.
    own = {key: content[key] for key in (*OWN_KEYS, "unit", "projection") if key in content}
    if result is not None:
        own["result"] = {key: getattr(result, key) for key in _RESULT_KEYS}
    features = ",\n".join(
        json.dumps({"type": "Feature", "properties": properties, "geometry": geometry}, ensure_ascii=False)
        for properties, geometry in _features(scene, result)
    )
    member = f'"{OWN_MEMBER}": {json.dumps(own, ensure_ascii=False)}'
    return f'{{\n"type": "FeatureCollection",\n{member},\n"features": [\n{features}\n]\n}}\n'


def _features(scene: Scene, result: Result | None) -> Iterator[tuple[dict[str, Any], dict[str, Any]]]:
    for site in scene.sites:
        radius = {with_unit(scene, "radius"): site.disc.radius} if site.disc else {}
        yield {"role": "site", "id": site.id, **radius}, geometry_of(scene, site)
    if result is None:
        return
    answer = drawn_answer(Instance(scene), result)
    for edge in answer.edges:
        line = outward(scene, edge.line)
        pieces = _cut_at_antimeridian(line) if is_map(scene) else [line]
        kind, coordinates = ("LineString", line) if len(pieces) == 1 else ("MultiLineString", pieces)
        properties = {
            "role": EDGE_ROLE,
            "from": edge.ends[0],
            "to": edge.ends[1],
            with_unit(scene, "length"): edge.length,
        }
        yield properties, {"type": kind, "coordinates": coordinates}
    for name, point in zip(answer.worst, outward(scene, list(answer.worst.values())), strict=True):
        yield {"role": WORST_ROLE, "site": name}, {"type": "Point", "coordinates": point}


def _cut_at_antimeridian(line: list[list[float]]) -> list[list[list[float]]]:
    """Maps would draw an uncut edge the long way round the world."""
    pieces = [[line[0]]]
    for (x0, y0), (x1, y1) in pairwise(line):
        if abs(x1 - x0) > 180:
            side, span = math.copysign(180, x0), 360 - abs(x1 - x0)
            y = y0 + (y1 - y0) * (abs(side - x0) / span if span else 0)
            pieces[-1].append([side, y])
            pieces.append([[-side, y]])
        pieces[-1].append([x1, y1])
    return pieces
