from itertools import combinations

import numpy as np
import pytest
from pyproj import Geod
from scipy.spatial import ConvexHull

import solvers
from geometry import Scene, SceneError
from geometry.instance import Instance
from geometry.sampling import Sampler
from solvers.problems import PROBLEMS
from tests.geometry.awkward import points, scene_of

GLOBE = {"space": {"kind": "globe"}, "unit": "km"}
SPHERE, ELLIPSOID = Geod(a=6_371_008.8, f=0), Geod(ellps="WGS84")
PLACES = {
    "antimeridian": [[179, -17], [-179.5, -16], [177, -20], [-176, -21], [180, -12], [-178, -25]],
    "north pole": [[0, 90], [10, 87], [100, 86], [-170, 88], [-80, 85], [180, 83]],
    "south pole": [[45, -89.9], [-135, -88], [170, -86], [0, -85], [90, -84], [-70, -82]],
    "world": [[0, 0], [100, 40], [-120, 35], [150, -33], [-60, -30], [20, 70]],
}
ROLES = {"source": "A", "target": "F", "terminals": ["A", "C", "F"], "size": 3, "count": 2}


def kilometres(geod, a, b):
    return geod.inv(*a, *b)[2] / 1000


def ellipse(centre, radii, angle=0):
    return {"ellipse": {"center": centre, "radii": radii, "angle": angle}}


@pytest.mark.parametrize("kind", PROBLEMS)
def test_lengths_are_within_six_tenths_of_a_percent_of_the_ellipsoid(kind):
    for centres in PLACES.values():
        regions = [ellipse(centre, [60, 20], 25 * number) for number, centre in enumerate(centres)]
        scene = scene_of(*regions, problem={"kind": kind, **ROLES}, disc_points=4, edges="delaunay", **GLOBE)
        result = solvers.solve(scene, "dmax")
        lengths = [kilometres(ELLIPSOID, result.worst_case[a], result.worst_case[b]) for a, b in result.edges]
        assert result.cost == pytest.approx(sum(lengths), rel=0.006)


@pytest.mark.parametrize("centre", [[179.9, -17], [30, 89.5], [0, -90], [-70, 0]])
def test_an_ellipses_positions_end_geodesics_out_of_its_centre(centre):
    instance = Instance(scene_of(ellipse(centre, [300, 100], 30), disc_points=4, **GLOBE))
    for position, azimuth, reach in zip(instance.of(0), (60, -30, -120, 150), (300, 100, 300, 100), strict=True):
        assert kilometres(SPHERE, position, SPHERE.fwd(*centre, azimuth, reach * 1000)[:2]) < 1e-6
        assert abs(position[0]) <= 180


@pytest.mark.parametrize(
    ("corners", "centre"),
    [
        ([[179, -1], [-179, -1], [-179, 1], [179, 1]], [180, 0]),
        ([[0, 80], [90, 80], [180, 80], [-90, 80]], [0, 90]),
    ],
)
def test_a_polygon_may_hold_the_antimeridian_or_a_pole(corners, centre):
    dented = [*corners, [centre[0], centre[1] - 0.5]]
    assert sorted(Instance(scene_of({"polygon": dented}, **GLOBE)).of(0).tolist()) == sorted(corners)
    instance = Instance(scene_of({"polygon": corners}, **GLOBE))
    assert kilometres(SPHERE, instance.centres[0], centre) < 1e-6
    assert instance.scene.regions[0].covers(np.array([centre, [0, 0]])).tolist() == [True, False]


def test_a_wide_disc_is_sampled_evenly_by_area():
    instance = Instance(scene_of({"disc": {"center": [0, 90], "radius": 10_007.5}}, **GLOBE))
    latitudes = Sampler(instance).draw(np.random.default_rng(0), 20_000)[0, :, 1]
    assert np.mean(latitudes > 30) == pytest.approx(1 / 2, abs=0.01)


def test_a_hulls_corners_suffice_only_within_a_quarter_circle():
    square = [[-10, -10], [10, -10], [10, 10], [-10, 10]]
    regions = [{"points": [*square, [0, 0]]}, {"polygon": square}]
    near, far = (Instance(scene_of(*regions, {"point": [x, 0]}, **GLOBE)) for x in (70, 180))
    assert (near.sizes.tolist(), near.notes) == ([4, 4, 1], ())
    assert far.dmax(np.array([[0, 2]])) == pytest.approx(kilometres(SPHERE, [0, 0], [180, 0]))
    assert far.sizes[1] > 4 and "outlines are sampled" in far.notes[0]


@pytest.mark.parametrize("seed", range(12))
def test_the_enclosure_bounds_a_star_over_the_true_regions(seed):
    generator = np.random.default_rng(seed)
    size = generator.choice([300, 2_000, 6_000])
    hub = (
        ellipse([0, 0], [size, size / 2], 20)
        if seed % 2
        else {"polygon": (generator.uniform(-1, 1, (5, 2)) * size / 111).tolist()}
    )
    leaves = np.column_stack([generator.uniform(120, 240, 3), generator.uniform(-50, 50, 3)]) / (1 if seed % 3 else 5)
    instance = Instance(scene_of(hub, *({"point": leaf} for leaf in leaves.tolist()), disc_points=5, **GLOBE))
    outer, extra = instance.enclosure(np.array([[0, 1], [0, 2], [0, 3]]))
    region = instance.scene.regions[0]
    true = np.vstack([region.sampler()(generator, 3_000), *region.rings(360)])
    worst, bound = (instance.distance(hubs[:, None], leaves).sum(axis=1).max() for hubs in (true, outer.of(0)))
    assert worst <= (bound + extra) * (1 + 1e-12)
    assert extra == 0 or not instance.convex


def world(count):
    generator = np.random.default_rng(1)
    return np.column_stack(
        [generator.uniform(-180, 180, count), np.degrees(np.arcsin(generator.uniform(-1, 1, count)))]
    )


def pairs_of(centres, rule):
    return set(map(tuple, Instance(points(np.asarray(centres).tolist(), edges=rule, **GLOBE)).pairs.tolist()))


def hull_edges(centres):
    longitude, latitude = np.radians(centres).T
    vectors = np.column_stack(
        [np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)]
    )
    return {pair for face in ConvexHull(vectors).simplices.tolist() for pair in combinations(sorted(face), 2)}


def test_delaunay_on_the_globe_is_the_hull_in_space():
    assert pairs_of(world(25), "delaunay") == hull_edges(world(25))
    cap = world(25) * (1, 0.1) + (0, 80)
    assert pairs_of(cap, {"nearest": 1}) <= pairs_of(cap, "delaunay") <= hull_edges(cap)


def test_delaunay_closes_the_equator_and_knows_one_place_by_two_names():
    assert pairs_of([[x, 0] for x in (-150, -70, 0, 60, 140)], "delaunay") >= {(0, 1), (1, 2), (2, 3), (3, 4), (0, 4)}
    assert pairs_of([[180, 0], [-180, 0], [0, 90], [50, 90]], "delaunay") >= {(0, 1), (2, 3), (0, 2)}


def test_nearest_and_within_go_by_great_circles():
    centres = world(25)
    table = np.array([[kilometres(SPHERE, a, b) for b in centres] for a in centres])
    assert pairs_of(centres, {"within": 7_000}) == set(map(tuple, np.argwhere(np.triu(table <= 7_000, 1)).tolist()))
    assert len(pairs_of(centres, {"within": 30_000})) == 25 * 24 / 2
    nearest = {tuple(sorted((i, j))) for i, row in enumerate(table) for j in row.argsort()[1:3].tolist()}
    assert pairs_of(centres, {"nearest": 2}) == nearest


def test_a_survey_claims_no_bound_from_a_centre_that_is_worse_than_every_position():
    scene = scene_of({"point": [180, 0]}, {"points": [[-20, 0], [20, 0]]}, **GLOBE)
    [row] = solvers.rank_sites(scene).sites
    assert row.saving == pytest.approx(-kilometres(SPHERE, [0, 0], [20, 0]))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            {"sites": [{"id": "A", "point": [0, 0]}, {"id": "B", "points": [[0, 0], [45, 120]]}]},
            "“B”.*120 is no latitude",
        ),
        ({"sites": [{"id": "A", "point": [500, 0]}]}, "500 is no longitude"),
        ({"sites": [{"id": "A", "point": [0, 0, 0]}]}, r"\[longitude, latitude\]"),
        ({"unit": "miles"}, "“m” or “km”"),
        ({"projection": "EPSG:27700"}, "has no projection"),
    ],
)
def test_what_cannot_be_on_the_globe_is_named(keys, message):
    with pytest.raises(SceneError, match=message):
        Scene.from_dict({"sites": [], **GLOBE, **keys})


def test_the_globes_unit_is_the_metre_unless_it_is_given():
    instance = Instance(points([[0, 0], [0, 1e-6]], space={"kind": "globe"}))
    assert instance.scene.unit == "m"
    assert instance.dmax(instance.pairs) == pytest.approx(0.111195, rel=1e-5)
