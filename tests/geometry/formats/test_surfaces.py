"""An import's lengths against pyproj.Geod, at every scale and in the awkward places."""

import numpy as np
import pytest
from pyproj import Geod, Transformer

import geometry
from geometry.instance import Instance
from tests.geometry.formats.reading import collection, feature, scene_in

GEOD = Geod(ellps="WGS84")
MIDDLES = {
    "equator": (30, 0),
    "Europe": (8, 47),
    "antimeridian": (180, -17),
    "north pole": (0, 90),
    "Antarctica": (70, -80),
}


def scattered(middle, metres, count=12):
    """Places up to so far from the middle, each with a close neighbour."""
    generator = np.random.default_rng(0)
    places = GEOD.fwd(
        [middle[0]] * count, [middle[1]] * count, generator.uniform(0, 360, count), metres * np.linspace(0.1, 1, count)
    )
    beside = GEOD.fwd(*places[:2], generator.uniform(0, 360, count), np.full(count, metres / 100))
    return np.concatenate([np.column_stack(places[:2]), np.column_stack(beside[:2])])


def worst_error(scene, places):
    instance = Instance(scene)
    a, b = instance.pairs.T
    return np.abs(instance.dmax(instance.pairs) / GEOD.inv(*places[a].T, *places[b].T)[2] - 1).max()


def as_table(points, header="lon,lat"):
    return header + "".join(f"\n{x:.12f},{y:.12f}" for x, y in points)


@pytest.mark.parametrize("middle", MIDDLES.values(), ids=MIDDLES)
def test_every_length_is_within_the_promised_share(middle):
    for metres in (1e3, 1e5, 5e5, 8e5, 1.1e6, 1.5e6, 5e6, 1.9e7):
        places = scattered(middle, metres)
        scene = scene_in(as_table(places))
        assert worst_error(scene, places) < (1e-4 if metres <= 1e5 else 0.006)
        assert scene.space.on_globe == (metres >= 1.5e6) or 1e5 < metres < 1.5e6


@pytest.mark.parametrize("crs", ["EPSG:3857", "EPSG:32632", "EPSG:3035"])
def test_a_files_own_projection_is_left_where_it_stretches(crs):
    places = scattered((9, 50), 1.5e6)
    points = np.column_stack(Transformer.from_crs(4326, crs, always_xy=True).transform(*places.T))
    assert worst_error(scene_in(as_table(points, "x,y"), crs=crs), places) < 0.006


def test_huge_regions_about_close_centres_need_the_globe():
    assert scene_in("lon,lat,radius_km\n0,0,3000\n1,0,3000\n").space.on_globe


def test_roads_across_the_world_have_their_true_length(tmp_path):
    road = [[0, 0], [60, 30], [120, 40], [170, -30]]
    true = GEOD.line_length(*zip(*road, strict=True))
    together = scene_in(collection(feature("LineString", road), feature("Point", road[0]), feature("Point", road[-1])))
    (tmp_path / "sites.csv").write_text("lon,lat,radius_km\n0,0,5\n170,-30,0\n")
    apart = geometry.load(tmp_path / "sites.csv", roads=scene_in(feature("LineString", road)))
    for scene in (together, apart):
        assert Instance(scene).dmax(np.array([[0, 1]])) == pytest.approx([true], rel=1e-6)


def test_a_radius_flag_works_on_the_globe():
    scene = geometry.load(scene_in("lon,lat\n0,0\n350,70\n"), radius=9)
    assert (scene.space.kind, scene.sites[1].disc.center, scene.sites[1].disc.radius) == ("globe", (-10, 70), 9)
