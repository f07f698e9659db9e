"""The scene and its answer as GeoJSON, which opens again as the same scene."""

import json
from collections.abc import Iterator
from typing import Any

from geometry import Scene
from geometry.formats.geojson import EDGE_ROLE, OWN_KEYS, OWN_MEMBER, WORST_ROLE
from geometry.instance import Instance
from solvers import Result
from webapp.export.coordinates import geometry_of, measures_of, one_or_many, outward, with_unit
from webapp.export.rings import cut_line
from webapp.figures.drawing import drawn_answer

_RESULT_KEYS = ("status", "method", "cost", "cost_upper", "lower_bound", "gap")


def refusal(scene: Scene) -> str | None:
    if scene.space.on_nodes and scene.space.nodes is None:
        return f"GeoJSON needs coordinates, and this {scene.space.kind} has none."
    return None if scene.dimension == 2 else f"GeoJSON needs 2 coordinates, and this scene has {scene.dimension}."


def geojson_text(scene: Scene, result: Result | None) -> str:
    content = scene.to_dict()
    if scene.space.on_nodes:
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
    for number, site in enumerate(scene.sites):
        geometry = geometry_of(scene, number)
        measures = measures_of(scene, scene.regions[number]) if scene.regions else {}
        if measures and geometry["type"] != "Point":
            # The outline is for the eye. These numbers give the curve back exactly.
            [(measures["centre_x"], measures["centre_y"])] = outward(scene, [scene.regions[number].centre])
        yield {"role": "site", "id": site.id, **measures}, geometry
    if result is None:
        return
    answer = drawn_answer(Instance(scene), result)
    for edge in answer.edges:
        line = outward(scene, scene.surface.path(edge.line))
        properties = {
            "role": EDGE_ROLE,
            "from": edge.ends[0],
            "to": edge.ends[1],
            with_unit(scene, "length"): edge.length,
        }
        yield properties, one_or_many("LineString", cut_line(line) if scene.geographic else [line])
    for name, point in zip(answer.worst, outward(scene, list(answer.worst.values())), strict=True):
        yield {"role": WORST_ROLE, "site": name}, {"type": "Point", "coordinates": point}
