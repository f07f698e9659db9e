import csv
import io
import json

import numpy as np
import pytest
import shapely
from pyproj import Geod

import solvers
from geometry import SceneError, limits
from geometry.formats.projection import LONLAT, transform
from tests.geometry.awkward import scene_of
from webapp.export import export_for

GLOBE = {"space": {"kind": "globe"}, "unit": "km"}
SPHERE = Geod(a=6_371_008.8, f=0)


def box(west, south, east, north):
    """Clockwise."""
    return [[west, south], [west, north], [east, north], [east, south]]


AREAS = {
    "clockwise": [[box(179, -17, 179.3, -16.5)]],
    "across": [[box(179.8, -17, -179.8, -16.8)]],
    "already cut": [[box(179.8, -17, 180, -16.8)], [box(-180, -17, -179.8, -16.8)]],
    "hole across": [[box(179, 10, -179, 12), box(179.5, 10.5, -179.5, 11)]],
    "hole beside": [[box(179, 10, -179, 12), box(-179.7, 10.5, -179.5, 11)]],
    "crossing four times": [[[[179, 0], [-179, 0], [-179, 1], [179.5, 1], [179.5, 2], [-179, 2], [-179, 3], [179, 3]]]],
    "north pole": [[[[x, 85] for x in range(-175, 180, 10)]]],
    "south pole, with a hole": [[[[x, -80] for x in range(-175, 180, 10)], [[x, -85] for x in range(5, 360, 10)]]],
    "corner at a pole": [[[[170, 85], [180, 85], [-170, 85], [0, 90]]]],
    "along the map's edge": [[[*([x, -80] for x in range(-180, 181, 10)), [180, -90], [-180, -90]]]],
}


def exported(scene):
    """The first site as GeoJSON and as WKT."""
    feature = json.loads(export_for(".geojson").write(scene, None))["features"][0]
    row = next(csv.DictReader(io.StringIO(export_for(".sites.csv").write(scene, None).decode())))
    return [shapely.geometry.shape(feature["geometry"]), *([shapely.from_wkt(row["wkt"])] if "wkt" in row else [])]


def check(shape, square_metres):
    assert shape.is_valid and shapely.box(-180, -90, 180, 90).covers(shape)
    for piece in shapely.get_parts(shape):
        assert piece.exterior.is_ccw and not any(hole.is_ccw for hole in piece.interiors)
    assert SPHERE.geometry_area_perimeter(shape.segmentize(0.5))[0] == pytest.approx(square_metres, rel=0.01)


@pytest.mark.parametrize("projected", [False, True])
@pytest.mark.parametrize("name", AREAS)
def test_a_polygon_leaves_wound_and_cut_with_its_area(name, projected):
    parts, keys = AREAS[name], GLOBE
    areas = [[abs(SPHERE.polygon_area_perimeter(*np.transpose(ring))[0]) for ring in part] for part in parts]
    if projected:
        keys = {"projection": f"+proj=aeqd +lat_0={parts[0][0][0][1]} +lon_0=179.9 +units=km", "unit": "km"}
        parts = [
            [transform(np.array(ring), LONLAT, keys["projection"]).round(5).tolist() for ring in part] for part in parts
        ]
    for shape in exported(scene_of({"multipolygon": parts}, **keys)):
        check(shape, sum(outline - sum(holes) for outline, *holes in areas))


@pytest.mark.parametrize("centre", [[179.9, 5], [40, 89.5], [0, -90]])
def test_an_ellipse_leaves_as_its_outline(centre):
    [shape] = exported(scene_of({"ellipse": {"center": centre, "radii": [300, 100], "angle": 20}}, **GLOBE))
    check(shape, np.pi * 300e3 * 100e3)


def test_a_bow_tie_across_the_antimeridian_is_cut_too():
    for shape in exported(scene_of({"polygon": [[179, 0], [-178, 2], [-178, 0], [179, 2]]}, **GLOBE)):
        assert sorted(round(piece.bounds[2] - piece.bounds[0]) for piece in shape.geoms) == [1, 2]


def test_an_edge_follows_its_great_circle():
    scene = scene_of({"point": [140, 35]}, {"point": [-122, 37]}, **GLOBE)
    result = solvers.solve(scene, "dmax")
    line = shapely.geometry.shape(json.loads(export_for(".geojson").write(scene, result))["features"][2]["geometry"])
    assert len(line.geoms) == 2 and line.bounds[3] > 47
    assert SPHERE.geometry_length(line) / 1000 == pytest.approx(result.cost)


def test_a_scene_file_that_would_not_open_again_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 100)
    with pytest.raises(SceneError, match="does not open again"):
        export_for(".scene.json").write(scene_of({"point": [0, 0]}), None)
