from functools import reduce
from itertools import pairwise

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


def test_an_ellipses_positions_start_along_its_first_radius():
    ellipse = {"ellipse": {"center": [1, 1], "radii": [3, 1], "angle": 90}}
    assert Instance(scene_of(ellipse, disc_points=4)).of(0).tolist() == [[1, 4], [0, 1], [1, -2], [2, 1]]


def covered(parts):
    """Even-odd fills as symmetric differences of the triangles of a fan, which needs no repair of rings."""
    fills = []
    for part in parts:
        fan = [shapely.Polygon([ring[0], a, b]) for ring in part for a, b in pairwise(ring[1:])]
        fills.append(reduce(shapely.symmetric_difference, fan))
    return shapely.union_all(fills)


@pytest.mark.parametrize("sizes", [[[7]], [[20]], [[5], [6], [4]], [[6, 4], [5]]])
def test_crossing_and_overlapping_parts_have_the_centroid_of_what_they_cover(sizes):
    generator = np.random.default_rng(len(sizes))
    parts = [[generator.uniform(0, 9, (size, 2)).tolist() for size in part] for part in sizes]
    tangled, truth = scene_of({"multipolygon": parts}).regions[0], covered(parts)
    assert tangled.centre == pytest.approx(truth.centroid.coords[0])
    assert tangled.area.size == pytest.approx(truth.area)
    assert tangled.covers(tangled.sampler()(generator, 300)).all()


def test_a_long_outline_with_one_twist_keeps_its_centroid():
    turns = np.linspace(0, 2 * np.pi, 500, endpoint=False)
    ring = np.column_stack([np.cos(turns), np.sin(turns)]) * (3 + np.cos(turns) + np.sin(5 * turns))[:, None]
    ring[[10, 12]] = ring[[12, 10]]
    assert not shapely.Polygon(ring).is_valid
    truth = shapely.make_valid(shapely.Polygon(ring)).centroid.coords[0]
    assert scene_of({"polygon": ring.tolist()}).regions[0].centre == pytest.approx(truth, abs=1e-4)


@pytest.mark.parametrize("corners", [300, 1_000, 10_000])
def test_a_scribble_is_centred_in_its_middle(corners):
    scribble = np.random.default_rng(0).random((corners, 2)).tolist()
    assert scene_of({"polygon": scribble}).regions[0].centre == pytest.approx([0.5, 0.5], abs=0.03)


def test_a_bow_tie_keeps_both_halves():
    assert region("bow-tie").area.size == pytest.approx(2)


@pytest.mark.parametrize("name", [name for name in REGIONS if not region(name).axes])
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
