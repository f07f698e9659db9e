"""`load` on data frames, shapes and dicts."""

import geopandas
import pandas
import pytest
from shapely import Point, box

from geometry import SceneError, load
from tests.geometry.formats.reading import collection, feature, scene_in


def test_a_data_frame_reads_as_its_csv():
    frame = pandas.DataFrame({"name": ["A", "B", "C"], "lat": [50, 50.1, None], "lon": [10, 10, 10]})
    frame["accuracy"], frame["seen"] = pandas.array([5, None, 3], dtype="Int64"), pandas.Timestamp("2020-01-01")
    assert load(frame).sites == load(frame.set_index("name")).sites == scene_in(frame.to_csv(index=False)).sites
    assert [site.shape for site in load(frame).sites] == ["disc", "point"]


def test_a_square_frame_is_a_matrix():
    assert load(pandas.DataFrame([[0, 3], [3, 0]], [*"AB"], [*"AB"])).space.distances == ((0, 3), (3, 0))


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:2263", "+proj=laea +lat_0=40 +lon_0=-74 +units=km"])
def test_a_geodataframe_keeps_its_coordinate_system(crs):
    frame = geopandas.GeoDataFrame(
        {"name": [*"AB"], "accuracy": [5, 9]}, geometry=[Point(-74, 40.7), Point(-74, 40.8)], crs=4326
    )
    a, b = load(frame.to_crs(crs)).sites
    assert (a.id, b.disc.radius) == ("A", 9)
    assert Point(a.disc.center).distance(Point(b.disc.center)) == pytest.approx(11_105, abs=1)


def test_shapes_with_no_coordinate_system_lie_in_a_plane():
    shapes = {"A": Point(0, 0).buffer(1), 7: box(2, 0, 3, 1)}
    for scene in (load(shapes), load(geopandas.GeoSeries(shapes))):
        assert ([site.id for site in scene.sites], scene.geographic) == (["A", "7"], False)
    assert load(shapes, crs="lonlat").geographic
    assert load(Point(1, 2)).sites[0].point == (1, 2)


def test_a_dict_may_be_geojson_or_a_scene():
    assert load(collection(feature("Point", [10, 50]))).geographic
    assert load({"sites": [{"id": "A", "point": [1, 2]}]}, radius=3).sites[0].disc.radius == 3


def test_the_commands_flags_are_keywords():
    scene = load({"A": Point(0, 0), "B": Point(1, 0)}, problem="path", source="B", edges="nearest:1", disc_points=8)
    assert (scene.problem.kind, scene.problem.source, scene.edges.nearest, scene.disc_points) == ("path", "B", 1, 8)


def test_what_cannot_be_loaded_is_named():
    with pytest.raises(SceneError, match="Site “A”: this should be a Shapely shape"):
        load({"A": (1, 2)})
    with pytest.raises(TypeError, match="not int"):
        load(3)
