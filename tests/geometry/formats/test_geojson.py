import math

import pytest
from pyproj import Geod

from tests.geometry.formats.reading import collection, fault_in, feature, notes_in, scene_in, sites_in

SQUARE = [[0, 0], [6, 0], [6, 6], [0, 6], [0, 0]]
HOLE = [[1, 1], [2, 1], [2, 2], [1, 1]]


def at(*places, **members):
    return collection(*(feature("Point", place) for place in places), **members)


def apart(scene):
    return math.dist(*(site.point for site in scene.sites))


def named(crs):
    return {"type": "name", "properties": {"name": crs}}


def test_every_kind_of_geometry():
    members = [feature("Point", [8, 8])["geometry"], feature("Polygon", [HOLE])["geometry"]]
    content = collection(
        feature("Point", [1, 2, 300], name="point"),
        feature("Point", [1, 2], name="disc", radius=3),
        feature("MultiPoint", [[1, 2], [3, 4]], name="set"),
        feature("Polygon", [SQUARE], name="polygon"),
        feature("Polygon", [SQUARE, HOLE], name="holed"),
        feature("MultiPolygon", [[SQUARE], [HOLE]], name="parts"),
        {
            "type": "Feature",
            "properties": {"name": "mixed"},
            "geometry": {"type": "GeometryCollection", "geometries": members},
        },
        {"type": "Feature", "properties": None, "geometry": None},
    )
    assert sites_in(content, crs="plane") == [
        {"id": "point", "point": [1, 2]},
        {"id": "disc", "disc": {"center": [1, 2], "radius": 3}},
        {"id": "set", "points": [[1, 2], [3, 4]]},
        {"id": "polygon", "polygon": SQUARE[:-1]},
        {"id": "holed", "multipolygon": [[SQUARE[:-1], HOLE[:-1]]]},
        {"id": "parts", "multipolygon": [[SQUARE[:-1]], [HOLE[:-1]]]},
        {"id": "mixed", "multipolygon": [[HOLE[:-1]], [[[8, 8]]]]},
    ]
    assert "no position: 1 feature (8)" in notes_in(content)


@pytest.mark.parametrize("content", [feature("Point", [1, 2]), feature("Point", [1, 2])["geometry"]])
def test_a_lone_feature_or_geometry_is_one_site(content):
    assert sites_in(content, crs="plane") == [{"id": "1", "point": [1, 2]}]


@pytest.mark.parametrize(
    "places",
    [[(2.35, 48.85), (-0.13, 51.5)], [(179.9, -17), (-179.8, -16.8)], [(0, 89.9), (180, 89.8)], [(359.5, 0), (0.5, 0)]],
    ids=["Paris to London", "across the antimeridian", "across the pole", "longitudes to 360"],
)
def test_plane_distances_are_distances_on_the_globe(places):
    true = Geod(ellps="WGS84").inv(*places[0], *places[1])[2]
    assert apart(scene_in(at(*places))) == pytest.approx(true, rel=1e-5)
    assert apart(scene_in(at(*places), unit="km")) == pytest.approx(true / 1000, rel=1e-5)
    assert "Warning" not in notes_in(at(*places))


def test_a_faithful_legacy_projection_is_kept():
    scene = scene_in(at((500_000, 5_000_000), (500_300, 5_000_400), crs=named("urn:ogc:def:crs:EPSG::32633")))
    assert (scene.sites[0].point, scene.unit) == ((500_000, 5_000_000), "m")


def test_web_mercator_and_feet_become_true_metres():
    assert apart(scene_in(at((0, 8_399_738), (1000, 8_399_738), crs=named("EPSG:3857")))) == pytest.approx(501, abs=1)
    assert apart(scene_in(at((990_000, 200_000), (991_000, 200_000)), crs="EPSG:2263")) == pytest.approx(304.8, abs=0.1)


def test_swapped_coordinates_are_swapped_back_with_a_note():
    assert sites_in(at((35.0, 135.7), (34.9, 135.8))) == sites_in(at((135.7, 35.0), (135.8, 34.9)))
    assert "swapped" in notes_in(at((35.0, 135.7), (34.9, 135.8)))


def test_coordinates_far_beyond_degrees_are_a_plane_with_a_note():
    scene = scene_in(at((4000, 3000), (4003, 3004)))
    assert (apart(scene), scene.projection) == (5, None)
    assert "plane coordinates" in scene.notes[0]


def test_repeated_names_stay_apart_unless_merged():
    content = collection(feature("Point", [0, 0], name="Mill\rPond"), feature("Point", [1, 1], name="Mill Pond"))
    assert [site["id"] for site in sites_in(content)] == ["Mill Pond", "Mill Pond (2)"]
    assert len(sites_in(content, repeats="merge")) == 1


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (at((0, 0), (math.nan, 1)), "Feature 2: “[nan, 1]” should be finite"),
        (at((0,)), "Feature 1: a position should be a list of two numbers"),
        (at((0, 0), (1, 1), (2, 95)), "Feature 3: (2, 95) is not on the globe"),
        (at((0, 0), crs=named("EPSG:99999")), "“EPSG:99999” is not a known coordinate system"),
        (at((0, 0), crs=named("+proj=utm +init=somefile")), "not a known coordinate system"),
        (collection(feature("Circle", [0, 0])), "Feature 1: “Circle” is not a kind of GeoJSON geometry"),
        (collection(feature("Point", [0, 0], radius=-2)), "Feature 1, “radius”: “-2” is negative"),
        (collection(), "No feature of this file has a position"),
        ({"type": "Topology"}, "TopoJSON"),
    ],
)
def test_a_fault_is_named_with_its_place(content, message):
    assert message in fault_in(content)
