"""The base map and the charts, against places whose whereabouts are known and against pyproj."""

import numpy as np
import pytest
import shapely
from numpy.polynomial import chebyshev
from pyproj import Geod, Transformer

from geometry import Scene, SceneError
from webapp.figures import natural_earth
from webapp.figures.charts import Mercator, Polar, chart_of
from webapp.figures.maps import base_map, tile_server
from webapp.figures.plane_maps import plane_map

LAND = {"Madrid": (-3.7, 40.4), "Chukotka": (-176, 67), "Alice Springs": (133.9, -23.7), "Vostok": (106.8, -78.5)}
WATER = {"Atlantic": (-30, 30), "Date line": (180, 0), "Near the north pole": (0, 89), "Caspian": (51, 42)}
SUPERIOR = (-87.5, 47.6)


def globe(*places):
    sites = [{"id": str(number), "point": place} for number, place in enumerate(places)]
    return Scene(sites=sites, space={"kind": "globe"}, unit="km")


def projected(projection, place, unit="m"):
    point = Transformer.from_crs("OGC:CRS84", projection, always_xy=True).transform(*place)
    return Scene(sites=[{"id": "A", "point": point}], projection=projection, unit=unit)


def filled(rings, point):
    return sum(shapely.contains_xy(shapely.Polygon(ring), *point) for ring in rings if len(ring) > 2) % 2 == 1


@pytest.mark.parametrize("chart", [Mercator(0), Mercator(170), Mercator(-75), Polar(1, 20), Polar(-1, -100)], ids=str)
@pytest.mark.parametrize("fine", [False, True])
def test_land_and_water_are_where_they_should_be(chart, fine):
    world = natural_earth.world(fine)
    land, lakes = ([piece for ring in rings for piece in chart.rings(ring)] for rings in (world.land, world.lakes))
    places = {name: place for name, place in (LAND | WATER).items() if getattr(chart, "pole", 0) * place[1] > -70}
    dry = {name for name, place in places.items() if filled(land, chart.place(np.array(place, dtype=float)))}
    assert dry == set(LAND) & set(places)
    assert filled(lakes, chart.place(np.array(SUPERIOR)))


def test_the_outlines_are_small_enough_to_ship():
    assert natural_earth.FILE.stat().st_size < 2_000_000


def test_the_chart_suits_the_sites():
    assert chart_of(globe((170, 0), (-160, 10))) == Mercator(-175)
    assert chart_of(globe((0, 85), (0, 60))) == Polar(1, 0)
    assert chart_of(globe((0, -85), (0, -60))) == Polar(-1, 0)
    assert isinstance(chart_of(globe((0, 85), (0, -10))), Mercator)


@pytest.mark.parametrize(("chart", "pieces"), [(Mercator(180), 1), (Mercator(0), 2), (Polar(1, 0), 1)], ids=str)
def test_an_edge_follows_its_great_circle_across_the_antimeridian(chart, pieces):
    tokyo, seattle = (139.7, 35.7), (-122.3, 47.6)
    route = chart.route(np.array([tokyo, seattle]))
    truth = chart.place(np.array(Geod(a=1, f=0).npts(*tokyo, *seattle, 20)))
    assert len(route) == pieces
    assert shapely.distance(shapely.MultiLineString(route), shapely.points(truth)).max() < 0.02


@pytest.mark.parametrize(
    ("projection", "unit", "town", "sea"),
    [
        ("EPSG:27700", "m", (-1.9, 52.5), (3, 55)),
        ("EPSG:32760", "m", (175.3, -38.5), (-179, -38)),
        ("EPSG:3031", "m", (20, -80), None),
        ("+proj=aeqd +lat_0=67 +lon_0=-176 +datum=WGS84 +units=km", "km", (-177, 67), (178, 61)),
    ],
)
def test_a_plane_scene_gets_the_map_of_its_projection(projection, unit, town, sea):
    scene = projected(projection, town, unit)
    land, point = plane_map(scene).level(True).land, scene.sites[0].point
    assert filled(land, point)
    assert sea is None or not filled(land, projected(projection, sea, unit).sites[0].point)

    inverse = base_map(scene)["inverse"]
    low, high = np.reshape(inverse["box"], (2, 2))
    x, y, z = (chebyshev.chebval2d(*(2 * (point - low) / (high - low) - 1), terms) for terms in inverse["terms"])
    found = np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))])
    assert Geod(ellps="WGS84").inv(*found, *town)[2] < 5


def test_the_map_is_sent_once_and_only_for_places_on_earth():
    assert base_map(globe((0, 0))) is base_map(globe((50, 50), (60, 60)))
    assert base_map(projected("EPSG:27700", (-1.9, 52.5))) is base_map(projected("EPSG:27700", (-1.91, 52.51)))
    assert [len(base_map(globe(), fine)["levels"]) for fine in (False, True)] == [1, 2]
    far = Scene(sites=[{"id": "A", "point": [1e12, 1e12]}])
    for projection in (None, "somewhere", "EPSG:4326", "EPSG:32633"):
        assert base_map(far.replace(projection=projection)) is None


def test_the_tile_server_is_named_and_credited(monkeypatch):
    monkeypatch.delenv("WIGGLEROOM_TILES", raising=False)
    monkeypatch.delenv("WIGGLEROOM_TILES_CREDIT", raising=False)
    assert "OpenStreetMap contributors" in tile_server().credit
    monkeypatch.setenv("WIGGLEROOM_TILES", "http://127.0.0.1:9/{z}/{y}/{x}")
    assert (tile_server().host, tile_server().credit) == ("127.0.0.1:9", "Tiles: 127.0.0.1:9")
    monkeypatch.setenv("WIGGLEROOM_TILES_CREDIT", "Our survey")
    assert base_map(globe())["tiles"]["credit"] == "Our survey"


@pytest.mark.parametrize(
    ("url", "fault"),
    [
        ("tiles.example.org/{z}/{x}/{y}.png", "not an http"),
        ("file:///tiles/{z}/{x}/{y}.png", "not an http"),
        ("http://localhost:port/{z}/{x}/{y}.png", "not an http"),
        ("https://me:secret@example.org/{z}/{x}/{y}.png", "password"),
        ("https://example.org/{z}/{x}.png", "once each"),
        ("https://{s}.example.org/{z}/{x}/{y}.png", "no other braces"),
    ],
)
def test_a_bad_tile_address_is_refused(url, fault):
    with pytest.raises(SceneError, match=fault):
        tile_server(url)
