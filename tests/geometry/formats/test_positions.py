"""One position, in all the ways that tables spell it."""

import numpy as np
import pytest
import shapely
from pyproj import Transformer

from tests.geometry.formats.reading import fault_in, places_in, scene_in, sites_in, warnings_in, workbook

# 33°51'36" S, 70°39'00" W, and 0°30' S, 78°15' W.
PLACES = np.array([(-70.65, -33.86), (-78.25, -0.5)])
SHAPES = shapely.points(PLACES)
UTM = [
    Transformer.from_crs(4326, code, always_xy=True).transform(*at)
    for code, at in zip((32719, 32717), PLACES, strict=True)
]


def lines(header, *rows):
    return "\n".join([header, *rows]) + "\n"


def utm(header, first, second):
    return lines(header, *(form.format(*at) for form, at in zip((first, second), UTM, strict=True)))


SPELLINGS = {
    "signed parts": lines("lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec", "-33,51,36,-70,39,0", "-0,30,0,-78,15,"),
    "exponents": lines("lat_deg,lat_min,lon_deg,lon_min", "-3.3E+01,5.16E+01,-7.0E+01,39", "0,-30,-78,15"),
    "UTM with spaced thousands": utm("zone;easting;northing", "19H;{:_.3f};{:_.3f}", "17M;{:_.3f};{:_.3f}").replace(
        "_", " "
    ),
    "hemispheres in the header": lines("Latitude (°S),Lon W", "33.86,70.65", "0.5,78.25"),
    "hemispheres under the header": lines("lat,lon", "degrees_south,degrees_west", "33.86,70.65", "0.5,78.25"),
    "a surveyor's E and N": utm("Zone,E,N", "19H,{},{}", "17M,{},{}"),
    "letters": lines("LatD,LatM,LatS,NS,LonD,LonM,LonS,EW", "33,51,36,S,70,39,0,W", "0,30,0,S,78,15,0,W"),
    "in capitals": lines("LATD,LATM,LATS,NS,LOND,LONM,LONS,EW", "33,51,36,S,70,39,0,W", "0,30,0,S,78,15,0,W"),
    "decimal minutes": lines(
        "Latitude degrees;Latitude minutes;Lat hemisphere;Longitude degrees;Longitude minutes;Lon hemisphere",
        "33;51,6;south;70;39;west",
        "0;30;south;78;15;west",
    ),
    "parts after the axis": lines("lat,min,sec,dir,long,min,sec,dir", "33,51,36,S,70,39,0,W", "0,30,0,S,78,15,0,W"),
    "part first": lines("deg_lat,min_lat,deg_lon,min_lon", "-33,51.6,-70,39", "-0,30,-78,15"),
    "a prefix": lines("start_lat_d,start_lat_m,start_lon_d,start_lon_m", "-33,51.6,-70,39", "0,-30,-78,15"),
    "merged headings": workbook(
        Sites=[
            ["Latitude", None, None, "Longitude"],
            ["deg", "min", "sec"] * 2,
            [-33, 51, 36, -70, 39, 0],
            [0, -30, 0, -78, 15, 0],
        ]
    ),
    "decimal beside its parts": lines(
        "lat,lon,lat_deg,lat_min,lon_deg,lon_min", "-33.86,-70.65,33,51,70,39", "-0.5,-78.25,0,30,78,15"
    ),
    "EXIF": lines(
        "GPSLatitudeRef,GPSLatitude,GPSLongitudeRef,GPSLongitude", "South,33.86,West,70.65", "South,-0.5,West,-78.25"
    ),
    "exiftool": lines(
        "GPSLatitude\tGPSLongitude",
        "33 deg 51' 36.00\" S\t70 deg 39' 0.00\" W",
        "0 deg 30' 0.00\" S\t78 deg 15' 0.00\" W",
    ),
    "EXIF fractions": lines(
        "GPSLatitude;GPSLatitudeRef;GPSLongitude;GPSLongitudeRef",
        "33/1 51/1 3600/100;S;70/1 39/1 0/1;W",
        "(0.0, 30.0, 0.0);S;[78, 15, 0];W",
    ),
    "NMEA": lines("lat,N/S,lon,E/W", "3351.600,S,07039.000,W", "0030.000,S,07815.000,W"),
    "d m s": lines("lat,lon", "33d51m36s S,70d39m W", "0d30m S,78:15:00w"),
    "E7": lines("latitudeE7,longitudeE7", "-338600000,-706500000", f"-5000000,{2**32 - 782500000}"),
    "E6": lines("lat_e6,lng_e6", "-33860000,-70650000", "-500000,-78250000"),
    "unlabelled E7": lines("lat,lon", "-338600000,-706500000", "-5000000,-782500000"),
    "semicircles": lines(
        "position_lat,position_long", *(f"{y * 2**31 / 180:.0f},{x * 2**31 / 180:.0f}" for x, y in PLACES)
    ),
    "x and y in degrees": lines("x (deg),y (deg)", "-70.65,-33.86", "-78.25,-0.5"),
    "a row of units": lines("x,y", "degrees_east,degrees_north", "-70.65,-33.86", "-78.25,-0.5"),
    "UTM with bands": utm("zone,easting,northing", "19H,{},{}", "17M,{},{}"),
    "UTM south": utm("UTM zone,x,y", "19S,{},{}", "17 S,{},{}"),
    "UTM with a hemisphere": utm("utm_zone,hemisphere,utm_e,utm_n", "19,S,{},{}", "17,South,{},{}"),
    "UTM in one cell": utm("name,utm", "A,19H {:.2f} {:.2f}", "B,17M {:.2f}mE {:.2f}mN"),
    "a code a row": utm("epsg,x,y", "32719,{},{}", "EPSG:32717,{},{}"),
    "one cell": lines("name,location", 'A,"-33.86, -70.65"', 'B,"(-0.5,-78.25)"'),
    "one cell, under units": lines("name,coordinates,accuracy", ",,m", 'A,"-33.86, -70.65",5', 'B,"-0.5, -78.25",5'),
    "one column": lines("latlng", "-33.86 -70.65", "-0.5 -78.25"),
    "one cell, longitude first": lines("name;lon_lat", "A;-70.65,-33.86", "B;-78.25,-0.5"),
    "one cell, decimal commas": lines("name\tposition", "A\t-33,86; -70,65", "B\t-0,5; -78,25"),
    "one cell with letters": lines("name\twhere", "A\t33°51'36\"S 70°39'0\"W", "B\tS0°30' W78°15'"),
    "a geo address": lines("name\turi", "A\tgeo:-33.86,-70.65", "B\tgeo:-0.5,-78.25"),
    "a survey's geopoint": lines("name,gps", "A,-33.86 -70.65 520.0 4.5", "B,-0.5 -78.25 2800.0 6.0"),
    "a survey's long names": lines(
        "_Where are you now_latitude,_Where are you now_longitude", "-33.86,-70.65", "-0.5,-78.25"
    ),
    "EWKB": lines("geom", *shapely.to_wkb(shapely.set_srid(SHAPES, 4326), hex=True, include_srid=True)),
    "big-endian WKB": lines("geom,srid", *(f"\\x{wkb},4326" for wkb in shapely.to_wkb(SHAPES, hex=True, byte_order=0))),
    "GeoJSON": lines("name\t.geo", *(f"A{n}\t{text}" for n, text in enumerate(shapely.to_geojson(SHAPES)))),
    "R's header": lines('"lat" "lon"', '"1" -33.86 -70.65', '"2" -0.5 -78.25'),
    "R's header with names": lines("lat,lon", "Santiago,-33.86,-70.65", "Quito,-0.5,-78.25"),
    "a shape among remarks": lines("lat,lon,remark", "-33.86,-70.65,POINT (of interest", "-0.5,-78.25,dry"),
    "a comma in a last remark": lines("lat,lon,remark", "-33.86,-70.65,dry, windy", "-0.5,-78.25,wet"),
    "a word in a spare column": lines("lat,lon,height", "-33.86,-70.65,n/k", "-0.5,-78.25,2800"),
}


@pytest.mark.parametrize("content", SPELLINGS.values(), ids=SPELLINGS)
def test_however_a_position_is_spelt_it_is_the_same_place(content):
    assert places_in(content) == pytest.approx(PLACES, abs=2e-7)


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (SPELLINGS["unlabelled E7"], "degrees times 10⁷"),
        (SPELLINGS["NMEA"], "as in NMEA"),
        (SPELLINGS["one cell"], "was read as latitude, longitude. To change that: --crs lonlat"),
        ("utm_zone,x,y\n32,500000,5000000\n", "north of the equator. To change that: --crs utm-south"),
        ("utm_zone,x,y\n11S,500000,4000000\n", "north of the equator"),
        ("zone,x,y\n1,500000,200000\n4,400000,300000\n", "could be a UTM zone, and was not used"),
        ("lat,lon,true_lat,true_lon\n1,2,3,4\n", "Not used: “true_lat”, “true_lon”"),
        ("lat,lon,name,side\n1,2,A,N\n3,4,B,S\n", "Not used: “side”"),
        ("x,y\n10.123,50.456\n10.234,50.567\n", "look like degrees"),
        ("lat,NS,lon\n1,S,2\n", "the hemisphere of “lon”: taken as east"),
        ("x,y,z\n0,0,1\n3,4,2\n", "third coordinate"),
    ],
)
def test_a_guess_about_the_position_is_a_warning(content, warning):
    assert warning in warnings_in(content)


@pytest.mark.parametrize("name", ["letters", "E7", "UTM with bands", "decimal beside its parts", "EWKB", "EXIF"])
def test_what_the_file_states_needs_no_warning(name):
    assert not warnings_in(SPELLINGS[name])


def test_a_zone_with_no_letter_can_be_put_in_the_south():
    content = utm("utm_zone,x,y", "19,{},{}", "17,{},{}")
    assert places_in(content, crs="utm-south") == pytest.approx(PLACES, abs=1e-7)
    assert not warnings_in(content, crs="utm-south")


def test_bare_pairs_in_brackets():
    assert [site["point"] for site in sites_in("(1, 2)\n(3, 4)\n")] == [[1, 2], [3, 4]]


def test_minima_and_metres_are_not_minutes():
    assert scene_in("lat_min,lat_max,lon_min,lon_max\n10,11,20,21\n").sites[0].shape == "polygon"
    assert sites_in("x_m,y_m\n10,20\n") == [{"id": "1", "point": [10, 20]}]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("lat_d,lat_m,lon_d,lon_m\n10,75,20,5\n", "Row 2, “lat_m”: “75” is over 60"),
        ("lat,NS,lon,EW\n1,N,2,E\n1,S,2,E\n1,X,2,E\n", "Row 4, “NS”: “X” should be N or S"),
        ("lat,NS,lon,EW\n-1,N,2,E\n", "Row 2: -1 is negative, but “NS” says “N”"),
        ("utm_zone,x,y\n32N,500000,1\n32N,500000,2\n99,500000,3\n", "Row 4, “utm_zone”: “99” is not a UTM zone"),
        ('gps\n"1.5, 2.5"\n"1.6, 2.5"\n1.7\n', "Row 4, “gps”: “1.7” is not a pair"),
        ("geom\n" + "010700000001000000" * 500 + "0101" + "0" * 38, "the limit is 64"),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_is_named_with_its_place(content, message):
    assert message in fault_in(content)


@pytest.mark.parametrize(
    ("header", "row", "name"),
    [
        ("State,City,lat,lon", "OH,Town{},1,2", "Town0"),
        ("OBJECTID,PARK_NAME,lat,lon", "{0},Park{0},1,2", "Park0"),
        ("event-id,species_name,lat,lon", "9{},Stork,1,2", "90"),
        ("lat,lon,owner", "1,2,Ada{}", "Ada0"),
    ],
)
def test_names_come_from_the_obvious_column(header, row, name):
    assert sites_in(lines(header, row.format(0), row.format(1)))[0]["id"] == name
