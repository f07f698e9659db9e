"""The registry, archives, the formats that GDAL and calamine read, and those that are refused."""

import doctest
import gzip
import json
import sqlite3
import subprocess
import sys
from contextlib import closing

import numpy as np
import pyogrio.raw
import pytest
import shapely

import geometry
from benchmarks.sample_files import WRITERS, random_rows
from geometry import formats
from geometry.formats import READERS, formats_in_words, overrides, read, registry
from geometry.formats.options import Guess
from tests.geometry.formats.reading import fault_in, notes_in, places_in, scene_in, sites_in, warnings_in, zipped

ROWS = random_rows(4)
TABLE = "name,x,y\nA,1,2\n"
KML = """<?xml version="1.0" encoding="ISO-8859-1"?><!-- saved by hand -->
<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<Folder><name>Wells</name>
<Placemark id="p1"><name>Brücke</name><Point><coordinates>10,50</coordinates></Point></Placemark>
</Folder><Folder><name>Fields</name><Placemark><name>Rye</name><Polygon><outerBoundaryIs><LinearRing>
<coordinates>10,50.1 10.1,50.1 10.1,50.2 10,50.1</coordinates></LinearRing></outerBoundaryIs>
</Polygon></Placemark></Folder>
</Document></kml>""".encode("latin-1")


def write_layer(path, shapes, layer=None, crs="EPSG:32632", **columns):
    fields = [np.array(values, dtype=object) for values in columns.values()]
    pyogrio.raw.write(
        str(path),
        shapely.to_wkb(shapes),
        fields,
        list(columns),
        layer=layer,
        crs=crs,
        geometry_type=shapes[0].geom_type,
    )


@pytest.mark.parametrize("name", WRITERS)
def test_every_format_gives_the_same_discs_whatever_the_file_is_called(name):
    assert sites_in(WRITERS[name](ROWS), "download") == sites_in(WRITERS["sites.csv"](ROWS))


def test_the_list_of_formats_names_every_reader():
    assert all(reader.title in formats_in_words() for reader in READERS)


@pytest.mark.parametrize("module", [formats, overrides, registry])
def test_the_examples_in_docstrings(module):
    failed, attempted = doctest.testmod(module)
    assert attempted and not failed


def test_a_table_loads_none_of_the_heavy_libraries():
    program = "import sys; from geometry.formats import read; read(b'x,y\\n1,2', 'a.csv'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert {"pyogrio", "python_calamine", "openpyxl", "pandas", "pyproj", "scipy"}.isdisjoint(loaded)


def test_a_kml_gives_all_its_folders_or_one():
    guess = Guess()
    assert [site.id for site in read(KML, "a.kml", guess=guess).sites] == ["Brücke", "Rye"]
    assert guess.layers == ["all folders", "Wells", "Fields"]
    assert [site.shape for site in scene_in(KML, layer="fields").sites] == ["polygon"]


def test_a_geopackages_layers_and_roads(tmp_path):
    corners = [(500_000, 5_000_000), (500_300, 5_000_000), (500_300, 5_000_400)]
    write_layer(path := tmp_path / "town.gpkg", [shapely.LineString(corners)], "streets")
    write_layer(path, shapely.points(corners[::2]), "shops", name=["A", "B"])
    write_layer(path, shapely.points(corners), "trees")
    scene = geometry.load(path)
    assert ([site.point for site in scene.sites], scene.projection) == (corners[::2], "EPSG:32632")
    assert "Warning: Read the layer “shops”, and not “streets”, “trees”. To change that: --layer trees." in scene.notes
    on_roads = geometry.load(path, layer="Trees", lines="roads")
    assert (len(on_roads.sites), [link[2] for link in on_roads.space.links]) == (3, [300, 400])
    assert "There is no layer “parks”" in fault_in(path.read_bytes(), layer="parks")


def test_a_shapefile_finds_its_other_files_and_can_do_without(tmp_path):
    write_layer(
        path := tmp_path / "wells.shp",
        shapely.points([(990_000, 200_000), (991_000, 200_000)]),
        crs="EPSG:2263",
        name=["Ä", "B"],
    )
    scene = geometry.load(path)
    assert [site.id for site in scene.sites] == ["Ä", "B"]
    assert np.hypot(*np.subtract(*(site.point for site in scene.sites))) == pytest.approx(304.8, abs=0.1)
    assert "without its .dbf" in warnings_in(path.read_bytes(), "wells.shp")


def test_a_track_with_no_waypoints_gives_its_points():
    track = '<trk><trkseg><trkpt lat="50" lon="10"/><trkpt lat="50.1" lon="10"/></trkseg></trk>'
    assert places_in(f'<gpx version="1.1">{track}</gpx>') == pytest.approx(np.array([[10, 50], [10, 50.1]]))


def test_esri_rings_in_web_mercator():
    ring = [[0, 0], [0, 1000], [1000, 1000], [1000, 0], [0, 0]]
    content = {
        "features": [{"attributes": {"NAME": "A"}, "geometry": {"rings": [ring]}}],
        "spatialReference": {"wkid": 102100},
    }
    assert places_in(json.dumps(content)) == pytest.approx(np.array([[0.00449, 0.00449]]), abs=1e-5)


@pytest.mark.parametrize(
    "content",
    [
        [{"name": "A", "x": 1, "y": 2}],
        {"status": "ok", "result": {"stations": [{"name": "A", "position": {"x": 1, "y": 2}}], "links": [{"rel": 1}]}},
        {"A": {"x": 1, "y": 2}},
        {"sites": [{"name": "A", "x": "1", "y": "2"}]},
        [{"name": "A", "xy": [1, 2]}],
        [["name", "x", "y"], ["A", 1, 2]],
    ],
)
def test_json_records(content):
    assert sites_in(json.dumps(content), "a.json") == [{"id": "A", "point": [1, 2]}]


def test_lines_of_json_and_the_place_of_a_fault_in_them():
    content = '\x1e{"x": 1, "y": 2}\n\n\x1e{"x": 3, "y": 4}\n'
    assert [site["point"] for site in sites_in(content)] == [[1, 2], [3, 4]]
    assert "Line 4, column" in fault_in(content + '{"x": 5 "y": 6}\n')


def test_a_misspelt_scene_is_not_taken_for_records():
    assert "sites[0].x" in fault_in('{"sites": [{"id": "A", "x": 0, "y": 0}], "problem": {"kind": "tour"}}', "a.json")
    assert "Did you mean “sites”" in fault_in('{"site": [{"id": "A", "point": [0, 0]}]}', "a.json")


def test_a_zips_main_file_is_read_and_the_others_can_be_chosen():
    files = {"README.txt": "Hello " * 99, "__MACOSX/._a.csv": "\0", "meta.xml": "<a/>", "data/a.csv": TABLE}
    assert sites_in(zipped(files)) == sites_in(TABLE)
    assert not notes_in(zipped(files))
    both = zipped(files | {"b.csv": TABLE + "B,3,4\n"})
    assert "Read “b.csv” from the zip, and not “data/a.csv”" in warnings_in(both)
    assert sites_in(both, layer="a") == sites_in(both, layer="data/a.csv") == sites_in(TABLE)


def sqlite_file():
    with closing(sqlite3.connect(":memory:")) as database:
        database.execute("CREATE TABLE sites (x, y)")
        return database.serialize()


@pytest.mark.parametrize(
    ("content", "name", "words"),
    [
        (b"PAR1\x15\x04", "a.parquet", "Parquet"),
        (b"\x89HDF\r\n", "a.nc", "NetCDF"),
        (b"7z\xbc\xaf\x27\x1c", "a.7z", "7-Zip"),
        (gzip.compress(bytes(257) + b"ustar\x0000" + bytes(300)), "a.tar.gz", "tar archive"),
        (b"\x03\x7c\x01", "a.dbf", "one part of a shapefile"),
        (sqlite_file(), "a.db", "SQLite database, and not a GeoPackage"),
        (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "a.docx", "Word document"),
        (zipped({"a.gdb/a01.gdbtable": "", "a.gdb/gdb": ""}), "a.zip", "file geodatabase"),
        (zipped({"a.png": "", "b.png": ""}), "a.zip", "It has: “a.png”, “b.png”"),
        (zipped({"a.zip": zipped({"a.csv": TABLE})}), "a.zip", "holds another archive"),
        ("\ufeff<!DOCTYPE html>\n<html><body>1,2\n3,4</body></html>", "a.csv", "web page"),
        ('<?xml version="1.0"?><osm version="0.6"/>'.encode("utf-16"), "a.xml", "OpenStreetMap XML"),
        ('<wfs:FeatureCollection xmlns:wfs="w"></wfs:FeatureCollection>', "a.gml", "GML"),
        ("<kml><Placemark></kml>", "a.kml", "KML file is damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_a_format_that_is_not_read_is_named(content, name, words):
    assert words in fault_in(content, name)
