import numpy as np
import pytest
import shapely

from geometry.instance import Instance
from tests.geometry.awkward import REGIONS, scene_of


def region(name):
    return scene_of(REGIONS[name]).sites[0].region


def positions(name, disc_points=16):
    return sorted(map(tuple, region(name).positions(disc_points).tolist()))


def test_a_discs_positions_start_at_angle_zero_and_turn_left():
    assert region("disc").positions(4).tolist() == [[3, 1], [1, 3], [-1, 1], [1, -1]]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("disc of no radius", [(1, 1)]),
        ("concave polygon", [(0, 0), (0, 4), (4, 0), (4, 4)]),
        ("bow-tie", [(0, 0), (0, 2), (2, 0), (2, 2)]),
        ("flat polygon", [(0, 0), (3, 3)]),
        ("polygon of one corner", [(2, 2)]),
        ("repeated points", [(0, 0), (1, 0)]),
        ("collinear points", [(0, 0), (3, 0)]),
    ],
)
def test_positions_are_the_corners_of_the_hull(name, expected):
    assert positions(name) == expected


@pytest.mark.parametrize(
    ("name", "centre"),
    [
        ("bow-tie", (1, 1)),
        ("polygon with a hole", (92 / 28, 3)),
        ("flat polygon", (1.5, 1.5)),
        ("repeated points", (1 / 3, 0)),
    ],
)
def test_centres(name, centre):
    assert region(name).centre == pytest.approx(centre)


def test_a_bow_tie_keeps_both_halves():
    assert region("bow-tie").area.size == pytest.approx(2)


@pytest.mark.parametrize("name", [name for name in REGIONS if "disc" not in REGIONS[name]])
def test_the_positions_hull_holds_every_corner_that_was_drawn(name):
    shape = next(iter(REGIONS[name].values()))
    corners = (
        [corner for part in shape for ring in part for corner in ring] if "multipolygon" in REGIONS[name] else shape
    )
    assert shapely.MultiPoint(positions(name)).convex_hull.covers(shapely.multipoints(np.reshape(corners, (-1, 2))))


@pytest.mark.parametrize(("space", "order"), [("euclidean", 2), ("manhattan", 1), ("chebyshev", np.inf)])
def test_largest_and_mean_distances_equal_a_plain_computation(space, order):
    instance = Instance(scene_of(*REGIONS.values(), space={"kind": space}, disc_points=7))
    blocks = [[np.linalg.norm(a - b, order) for a in instance.of(i) for b in instance.of(j)] for i, j in instance.pairs]
    assert instance.dmax(instance.pairs) == pytest.approx([max(block) for block in blocks])
    assert instance.dmean(instance.pairs) == pytest.approx([np.mean(block) for block in blocks])


def test_a_sites_largest_distance_to_itself_is_its_diameter():
    assert Instance(scene_of(REGIONS["disc"])).dmax(np.array([[0, 0]])) == pytest.approx([4])


def test_the_medoid_is_taken_before_the_hull_reduction():
    instance = Instance(scene_of({"points": [[-1], [0], [1]]}))
    assert instance.medoids.tolist() == [[0]]
    assert instance.of(0).tolist() == [[-1], [1]]
