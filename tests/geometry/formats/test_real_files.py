import numpy as np
import pytest

import geometry
import solvers
from geometry.formats.placing import place_on_roads
from geometry.instance import Instance
from tests.cases import real_file
from tests.geometry.formats.reading import scene_in


def load(name, **options):
    return geometry.load(real_file(name), **options)


@pytest.mark.parametrize(
    ("name", "sites", "space", "unit", "note"),
    [
        ("berlin52.tsp", 52, "euclidean", None, "not rounded"),
        ("pr1002.tsp", 1002, "euclidean", None, "not rounded"),
        ("gr17.tsp", 17, "matrix", None, ""),
        ("att48.tsp", 48, "matrix", None, ""),
        ("burma14.tsp", 14, "matrix", None, ""),
        ("bubbles1.cetsp", 37, "euclidean", None, ""),
        ("team1_100.cetsp", 101, "euclidean", None, "z column is ignored"),
        ("car_door_25.cetsp", 76, "euclidean", None, ""),
        ("p619.stp", 100, "network", None, ""),
        ("p620.stp", 100, "network", None, ""),
        ("lin01.stp", 53, "euclidean", None, "reproduce"),
        ("es10fst01.stp", 18, "manhattan", None, "reproduce"),
        ("pmed1.txt", 100, "network", None, "last length counts"),
        ("pmed2.txt", 100, "network", None, "last length counts"),
        ("usgs_4.5_week.csv", 75, "globe", "m", "great circles"),
        ("opencellid_cell_towers.csv", 300, "euclidean", "m", "radius of 0: 85 rows"),
        ("ne_110m_us_states.json", 51, "globe", "m", "great circles"),
        ("ne_110m_lakes.json", 25, "globe", "m", "great circles"),
        ("switzerland.geojson", 26, "euclidean", "m", "Projected"),
        ("atlanta_buildings_utm.geojson", 43, "euclidean", "m", ""),
        ("kyoto_latlon_swapped.geojson", 6, "euclidean", "m", "swapped"),
        ("conservation_areas_bng.csv", 14, "euclidean", None, "read as plane"),
        ("nybb_manhattan.csv", 1, "euclidean", "m", "read as longitude and latitude"),
        ("nybb_16a.zip", 5, "euclidean", "m", "Projected"),
        ("eire.gpkg", 26, "euclidean", None, "read as plane"),
        ("argos_locations.csv", 350, "globe", "m", "clockwise from north"),
        ("blue_hills.gpx.geojson", 46, "euclidean", "m", "would not join all the sites"),
        ("vegas_roads.geojson", 0, "network", "m", "4 connected pieces"),
    ],
)
def test_a_public_file_opens_as_published(name, sites, space, unit, note):
    scene = load(name)
    assert (Instance(scene).n, scene.space.kind, scene.unit) == (sites, space, unit)
    assert note in " ".join(scene.notes)


def test_radii_are_in_their_sources_units():
    assert load("usgs_4.5_week.csv").sites[0].disc.radius == 8200
    assert load("opencellid_cell_towers.csv").sites[0].disc.radius == 37


def test_waypoints_beside_tracks_have_their_published_tree():
    assert solvers.solve(load("blue_hills.gpx.geojson"), "dmax").cost == pytest.approx(12_771, abs=1)


def test_a_satellite_tags_ellipse():
    ellipse = load("argos_locations.csv").sites[0].ellipse
    assert (ellipse.radii, ellipse.angle) == ((12_572, 466), (90 - 156) % 360)


def test_manhattan_has_its_published_area():
    square_feet = load("nybb_manhattan.csv").sites[0].region.area.size / 0.3048**2
    assert square_feet == pytest.approx(636_620_785, rel=1e-3)


def test_the_published_route_along_snapped_roads():
    ends = scene_in("lon,lat\n8.44460166,59.48947469\n8.44651,59.51392\n")
    instance = Instance(place_on_roads(ends, load("pathfinder_network.json")))
    # The published figure is for a sphere, which is 0.3% smaller than the ellipsoid so far north.
    assert instance.dmax(np.array([[0, 1]])) == pytest.approx([6375.1], rel=0.004)
