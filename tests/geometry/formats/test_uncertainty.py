import numpy as np
import pytest
from pyproj import Geod

from geometry.formats.projection import LONLAT, transform
from tests.geometry.formats.reading import collection, fault_in, feature, notes_in, scene_in, sites_in, warnings_in


def table(header, cells):
    return f"lat,lon,{header}\n60,10,{cells}\n60.1,10.1,{cells}\n"


@pytest.mark.parametrize(
    ("header", "cells", "metres", "is_sure"),
    [
        ("eobs:horizontal-accuracy-estimate,eobs:speed-accuracy-estimate", "30,2", 30, True),
        ("location-error-numerical", "30", 30, True),
        ("GPS Horizontal Error,GPS Vertical Error", "30,80", 30, True),
        ("Horizontal Accuracy (m),Vertical Accuracy (m)", "30,80", 30, True),
        ("GPSHPositioningError", "30 m", 30, True),
        ("hAcc,vAcc", "30,80", 30, True),
        ("EHPE,hdop", "30,1.2", 30, True),
        ("positional_accuracy,public_positional_accuracy", "30,27000", 27_000, True),
        ("coordinateUncertaintyInMeters,coordinatePrecision", "30,0.001", 30, True),
        ("horizontalError,depthError,mag", "3,1,5", 3000, True),
        ("horizontal_error,magnitude", "3,5", 3000, True),
        ("ERH,ERZ,mag", "3,1,5", 3000, True),
        ("horizontal_error,hdop", "30,1", 30, False),
        ("accuracy_radius,geoname_id", "20,7", 20_000, True),
        ("uncertainty,unit", "2,km", 2000, True),
        ("radius_units,depth,radius", "feet,5,100", 30.48, True),
        ("radius,depth,unit", "2,5,km", 2000, False),
        ("uncertainty", "2 kilometres", 2000, True),
        ("RADIUSKM", "2", 2000, True),
        ("uncertainty (deg)", "0.01", 1111.9508, True),
        ("radius", "30", 30, False),
        ("range", "30", 30, False),
        ("accuracy,uncertainty", "30,50", 30, False),
    ],
)
def test_a_radius_and_whether_it_was_a_guess(header, cells, metres, is_sure):
    assert scene_in(table(header, cells)).sites[0].disc.radius == pytest.approx(metres)
    assert bool(warnings_in(table(header, cells))) != is_sure


def test_each_row_may_have_its_own_unit():
    scene = scene_in("lat,lon,radius,unit\n1,2,3,km\n1,3,40,m\n1,4,1 mi,\n")
    assert [site.disc.radius for site in scene.sites] == [3000, 40, 1609.344]


def test_a_survey_forms_precision_goes_with_its_position():
    content = "_gps_latitude,_gps_longitude,_gps_altitude,_gps_precision\n1,2,300,4.5\n"
    assert scene_in(content).sites[0].disc.radius == 4.5
    assert scene_in("name,gps\nA,1.5 2.5 300.0 4.5\n").sites[0].disc.radius == 4.5


@pytest.mark.parametrize(
    ("header", "cells"), [("R,G,B", "9,8,7"), ("range", "Alps"), ("depth_error", "3"), ("major,minor", "1,2")]
)
def test_these_are_no_radius(header, cells):
    assert scene_in(table(header, cells)).sites[0].shape == "point"
    assert not warnings_in(table(header, cells))


@pytest.mark.parametrize(
    ("header", "cells"), [("hdop", "1.5"), ("sigma", "3"), ("accuracy", "ROOFTOP"), ("lat_error", "3")]
)
def test_an_unused_column_that_speaks_of_uncertainty_is_warned_of(header, cells):
    assert f"taken as exact: “{header}”" in warnings_in(table(header, cells))


def test_minus_one_is_an_invalid_fix_and_minus_999_no_value():
    content = "id,lat,lon,accuracy\nA,1,2,5\nB,1,3,-1.0\nC,1,4,-999\n"
    assert [(site.id, site.shape) for site in scene_in(content).sites] == [("A", "disc"), ("C", "point")]
    assert "invalid fix: 1 row (3)" in notes_in(content)


@pytest.mark.parametrize(
    "entry",
    [
        feature("Point", [10, 50], options={"radius": 30}),
        feature("Point", [10, 50], gps={"accuracy": 30}, style={"radius": 4}),
        feature("Point", [10, 50]) | {"radius": 30},
        {"type": "Feature", "geometry": {"type": "Circle", "coordinates": [10, 50], "radius": 30}},
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [10, 50], "radius": 0.03, "radius_units": "km"},
        },
    ],
)
def test_a_nested_radius(entry):
    assert scene_in(collection(entry)).sites[0].disc.radius == 30


@pytest.mark.parametrize("far", [(10.2, 60), (18, 60), (140, -30)], ids=["a town", "a country", "the globe"])
@pytest.mark.parametrize(
    ("header", "cells"),
    [
        (
            "Error radius,Error Semi-major axis,Error Semi-minor axis,Error Ellipse orientation,Offset orientation",
            "9,5000,200,30,7",
        ),
        ("argos:semi-major,argos:semi-minor,argos:orientation", "5000,200,30"),
        ("smaj,smin,eor", "5000,200,30"),
        ("mag,azimuthal_gap,Smaj,Smin,Az", "5,100,5,0.2,30"),
        ("smajax,sminax,strike", "5,0.2,30"),
        ("minHorizontalUncertainty,maxHorizontalUncertainty,azimuthMaxHorizontalUncertainty", "200,5000,30"),
        ("semi_major_km,semi_minor_m,bearing (rad)", "5,200,0.5235987756"),
    ],
)
def test_an_ellipse_points_along_its_bearing(header, cells, far):
    scene = scene_in(f"lat,lon,{header}\n60,10,{cells}\n{far[1]},{far[0]},{cells}\n")
    ends = scene.regions[0].positions(4)
    ends = transform(ends, scene.projection, LONLAT) if scene.projection else ends
    bearings, _, metres = Geod(ellps="WGS84").inv([10] * 4, [60] * 4, *ends.T)
    assert metres == pytest.approx([5000, 200, 5000, 200], rel=0.006)
    assert bearings[0] == pytest.approx(30, abs=0.1)


def test_an_angle_in_a_bare_plane_runs_from_the_x_axis():
    content = "x,y,semi_major,semi_minor,angle\n0,0,5,2,30\n"
    assert sites_in(content)[0]["ellipse"] == {"center": [0, 0], "radii": [5, 2], "angle": 30}
    assert sites_in(content, angles="north")[0]["ellipse"]["angle"] == 60
    assert "read clockwise from north. To change that: --angles east" in warnings_in(
        table("smaj_m,smin_m,angle", "5,2,30")
    )


def test_errors_along_each_axis_make_an_ellipse():
    assert sites_in("x,y,sigma_x,sigma_y\n0,0,2,5\n")[0]["ellipse"] == {"center": [0, 0], "radii": [2, 5], "angle": 0}
    radii = scene_in(table("lat_error_deg,lon_error_deg", "0.01,0.01")).sites[0].ellipse.radii
    assert np.array(radii) == pytest.approx([556, 1112], abs=0.1)


def test_part_of_an_ellipse_gives_the_disc_that_holds_it():
    content = "x,y,radius,smaj,smin,azimuth\n0,0,1,5,2,\n9,9,3,,,\n"
    assert [site.disc.radius for site in scene_in(content).sites] == [5, 3]
    assert "the angle is missing: 1 row (2)" in warnings_in(content)
    assert "An ellipse needs both" in fault_in("x,y,a\n0,0,1\n", columns={"major": "a"})


def test_a_chosen_radius_replaces_the_ellipse():
    assert scene_in(table("r,smaj,smin,eor", "7,5,2,30"), columns={"radius": "r"}).sites[0].disc.radius == 7
