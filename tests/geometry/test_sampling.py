from itertools import product

import numpy as np
import pytest
import shapely

from geometry import Scene, SceneError
from geometry.positions import Positions
from geometry.sampling import Sampler

DRAWS = 40_000


def draws(region, **keys):
    scene = Scene.from_dict({"sites": [{"id": "A", **region}], **keys})
    return Sampler(Positions(scene)).draw(np.random.default_rng(0), DRAWS)[0]


def test_a_disc_is_filled_evenly_to_its_rim():
    offsets = draws({"disc": {"center": [5, -2], "radius": 2}}, disc_points=3) - [5, -2]
    distances = np.hypot(*offsets.T)
    assert 1.999 < distances.max() <= 2
    assert np.mean(distances < 1) == pytest.approx(1 / 4, abs=0.01)
    assert np.mean((offsets > 0).all(axis=1)) == pytest.approx(1 / 4, abs=0.01)


@pytest.mark.parametrize(
    ("region", "shape"),
    [
        ({"polygon": [[0, 0], [6, 0], [6, 1], [1, 1], [1, 5], [0, 5]]}, "POLYGON((0 0,6 0,6 1,1 1,1 5,0 5,0 0))"),
        ({"polygon": [[0, 0], [4, 4], [4, 0], [0, 4]]}, "MULTIPOLYGON(((0 0,2 2,0 4,0 0)),((4 0,4 4,2 2,4 0)))"),
        (
            {
                "multipolygon": [
                    [[[0, 0], [5, 0], [5, 5], [0, 5]], [[1, 1], [4, 1], [4, 4]]],
                    [[[7, 0], [9, 0], [8, 1]]],
                ]
            },
            "MULTIPOLYGON(((0 0,5 0,5 5,0 5,0 0),(1 1,4 1,4 4,1 1)),((7 0,9 0,8 1,7 0)))",
        ),
    ],
)
def test_a_polygon_is_filled_evenly_and_its_bays_and_holes_are_not(region, shape):
    points, shape, window = draws(region), shapely.from_wkt(shape), shapely.box(0, 0, 3, 1.5)
    assert shapely.intersects_xy(shape.buffer(1e-9), points).all()
    expected = shape.intersection(window).area / shape.area
    assert shapely.intersects_xy(window, points).mean() == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("corners", [[[0], [4]], [[0], [1], [4]], [[0, 0], [1, 1], [4, 4]], [[0, 1, 0], [4, 2, 3]]])
def test_a_segment_is_filled_evenly(corners):
    assert np.quantile(draws({"polygon": corners})[:, 0], [0, 0.25, 0.5, 1]) == pytest.approx([0, 1, 2, 4], abs=0.05)


def test_hulls_beyond_the_plane_are_filled_evenly():
    box = draws({"polygon": list(product([0, 2], repeat=8))})
    assert np.mean((box[:, :2] < 1).all(axis=1)) == pytest.approx(1 / 4, abs=0.01)
    tetrahedron = [[0, 0, 0], *np.eye(3).tolist()]
    for corners in (tetrahedron, [*tetrahedron, [0.1, 0.1, 0.1], [0.5, 0.5, 0]]):
        totals = draws({"polygon": corners}).sum(axis=1)
        assert totals.max() <= 1
        assert np.mean(totals < 0.5) == pytest.approx(1 / 8, abs=0.01)


def test_a_hull_of_too_many_dimensions_is_named():
    with pytest.raises(SceneError, match="“A” spans 8 dimensions"):
        draws({"polygon": np.eye(9).tolist()})


def test_a_finite_set_gives_all_its_members_and_nothing_between():
    members, counts = np.unique(draws({"points": [[0], [1], [5]]}), return_counts=True)
    assert members.tolist() == [0, 1, 5]
    assert counts / DRAWS == pytest.approx([1 / 3] * 3, abs=0.01)
