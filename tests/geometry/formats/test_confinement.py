"""No file can make a reader open another file or an address."""

import json
import sqlite3
import threading
from contextlib import closing, suppress
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from benchmarks.sample_files import WRITERS, random_rows
from geometry import SceneError
from geometry.formats import children
from geometry.formats.gdal_files import layers_in
from tests.geometry.formats.reading import collection, fault_in, feature, scene_in, zipped

MARK = "<Placemark><name>{}</name><styleUrl>{}#s</styleUrl><Point><coordinates>10,50</coordinates></Point></Placemark>"
VRT = '<OGRVRTDataSource><OGRVRTLayer name="other"><SrcDataSource>{}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>'


@pytest.fixture(scope="module")
def server():
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.requests.append(self.path)
            self.send_error(404)

        do_HEAD = do_GET

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.url = [], f"http://127.0.0.1:{server.server_port}/other"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def other(tmp_path):
    (path := tmp_path / "other.geojson").write_text(json.dumps(collection(feature("Point", [1, 2], name="other"))))
    return path


def test_a_virtual_file_is_refused_under_any_name(other):
    assert "only points to other files" in fault_in(VRT.format(other), "a.kml")
    assert "only points to other files" in fault_in(zipped({"a.shp": VRT.format(other)}), "a.zip")


def test_gdal_itself_has_no_driver_that_would_follow_one(other):
    import pyogrio

    assert pyogrio.read_info(VRT.format(other).encode())["features"] == 1
    with pytest.raises(SceneError, match="damaged"):
        layers_in({".fgb": VRT.format(other).encode()}, "FlatGeobuf", "FlatGeobuf")


def test_a_kmls_links_and_styles_are_not_followed(server, tmp_path, monkeypatch):
    monkeypatch.setenv("LIBKML_EXTERNAL_STYLE", "YES")
    monkeypatch.setenv("LIBKML_RESOLVE_STYLE", "YES")
    (linked := tmp_path / "linked.kml").write_text(f"<kml>{MARK.format('other', '')}</kml>")
    links = "".join(f"<NetworkLink><Link><href>{href}</href></Link></NetworkLink>" for href in (server.url, linked))
    scene = scene_in(f"<kml><Document>{links}{MARK.format('own', server.url)}</Document></kml>")
    assert ([site.id for site in scene.sites], server.requests) == (["own"], [])
    assert "are not followed" in scene.notes[-1]


def test_xml_entities_are_refused(other):
    assert "entities" in fault_in(f'<!DOCTYPE kml [<!ENTITY e SYSTEM "{other}">]><kml>{MARK.format("&e;", "")}</kml>')


def test_a_coordinate_system_cannot_be_a_file_or_an_address(server, other):
    grid = f'GEOGCS["a",DATUM["b",SPHEROID["c",6378137,298]],EXTENSION["PROJ4","+proj=longlat +nadgrids={other}"]]'
    point = {"attributes": {}, "geometry": {"x": 1, "y": 2}}
    assert "refers to another file" in fault_in({"features": [point], "spatialReference": {"wkt": grid}})
    for crs in ({"type": "link", "properties": {"href": server.url}}, server.url, str(other)):
        assert "not a known coordinate system" in fault_in(collection(feature("Point", [1, 2]), crs=crs))
    assert server.requests == []


def test_a_geopackages_views_and_virtual_tables_are_not_run(tmp_path):
    (table := tmp_path / "other.csv").write_text("x,y\n1,2\n")
    (path := tmp_path / "a.gpkg").write_bytes(WRITERS["sites.gpkg"](random_rows(2)))
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(
            "CREATE VIEW endless AS WITH RECURSIVE n(x) AS (SELECT 1 UNION SELECT x + 1 FROM n) SELECT x FROM n"
        )
        database.execute("PRAGMA writable_schema = ON")
        virtual = f"CREATE VIRTUAL TABLE other USING VirtualText('{table}', 'UTF-8', 1, POINT, DOUBLEQUOTE, ',')"
        database.execute("INSERT INTO sqlite_master VALUES ('table', 'other', 'other', 0, ?)", (virtual,))
        for name in ("endless", "other"):
            database.execute("INSERT INTO gpkg_contents (table_name, data_type) VALUES (?, 'attributes')", (name,))
    assert layers_in({".gpkg": path.read_bytes()}, "GPKG", "GeoPackage")[0] == ["sites"]


def test_a_zips_paths_are_never_written(tmp_path):
    with suppress(SceneError):
        scene_in(zipped({str(tmp_path / "out.kml"): "<kml/>"}))
    assert not list(tmp_path.iterdir())


def test_a_reader_that_takes_too_long_is_ended(monkeypatch):
    monkeypatch.setattr(children, "SECONDS", 0)
    assert "took more than 0 s" in fault_in("<kml></kml>")
