import numpy as np
import pytest

from geometry import Scene
from geometry.instance import Instance
from geometry.scaling import scaled

SHAPES = [
    {"point": [1, 2]},
    {"disc": {"center": [3, 1], "radius": 2}},
    {"points": [[0, 0], [4, 1], [1, 1], [2, 7]]},
    {"polygon": [[0, 0], [6, 0], [6, 1], [1, 1], [1, 5], [0, 5]]},
    {"polygon": [[0, 0], [2, 2], [2, 0], [0, 2]]},
    {"polygon": [[0, 0], [3, 3]]},
    {"multipolygon": [[[[0, 0], [5, 0], [5, 5], [0, 5]], [[1, 1], [2, 1], [2, 2]]], [[[7, 0], [9, 0], [8, 1]]]]},
]


@pytest.mark.parametrize("scale", [0, 0.3, 1, 4])
def test_every_shape_scales_about_its_centre(scale):
    scene = Scene.from_dict({"sites": [{"id": str(k), **shape} for k, shape in enumerate(SHAPES)]})
    before, after = Instance(scene), Instance(Scene.from_dict(scaled(scene, scale).to_dict()))
    assert after.centres == pytest.approx(before.centres)
    for site, centre in enumerate(before.centres):
        expected = np.unique((centre + scale * (before.of(site) - centre)).round(9), axis=0)
        assert np.unique(after.of(site).round(9), axis=0) == pytest.approx(expected)


@pytest.mark.parametrize("rule", ["delaunay", {"nearest": 2}, {"within": 1}])
def test_rounding_does_not_change_the_allowed_edges_of_a_grid(rule):
    triangle = np.array([[-0.25, -0.125], [0.25, -0.125], [0, 0.25]])
    sites = [{"id": f"{x}{y}", "polygon": np.add(triangle, (x, y)).tolist()} for x in range(4) for y in range(4)]
    scene = Scene.from_dict({"sites": sites, "edges": rule, "forbidden": [["00", "01"]]})
    for scale in (0, 0.1, 0.7, 1.3):
        assert np.array_equal(Instance(scaled(scene, scale)).pairs, Instance(scene).pairs)
