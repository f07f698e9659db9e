import gzip
import io
import json
import zipfile

import pytest

import geometry
from geometry import SceneError, limits
from geometry.formats.tables import table, workbook
from tests.geometry.formats import reading
from tests.geometry.formats.reading import collection, fault_in, feature, scene_in, zipped

TOO_MANY = range(limits.SITES + 1)


def test_a_file_past_the_size_limit():
    assert "larger than the limit of 25 MB" in fault_in(b" " * (limits.FILE_BYTES + 1))


def test_files_that_unpack_to_something_huge(monkeypatch):
    assert "unpacks to more than the limit of 25 MB" in fault_in(gzip.compress(bytes(limits.FILE_BYTES + 1), 1))
    half = bytes(limits.FILE_BYTES // 2 + 1)
    for files in ({"a.csv": half * 2}, {"a.shp": half, "a.dbf": half}):
        assert "unpacks to more than the limit of 25 MB" in fault_in(zipped(files))
    monkeypatch.setattr(workbook, "UNPACKED_BYTES", 10**6)
    assert "unpacks to more than the limit of 1 MB" in fault_in(zipped({"xl/workbook.xml": half}))


def with_rows(rows):
    """A workbook whose sheet has the columns x and y, and then these rows of XML."""
    with zipfile.ZipFile(io.BytesIO(reading.workbook(Sites=[["x", "y"]]))) as book:
        files = {
            name: book.read(name).replace(b"</sheetData>", f"{rows}</sheetData>".encode()) for name in book.namelist()
        }
    return zipped(files)


@pytest.mark.parametrize("addresses", [(' r="A2"', ' r="B2"'), ("", "")], ids=["cells with addresses", "without"])
def test_a_stray_cell_in_a_workbooks_far_corner_does_no_harm(addresses):
    rows = '<row r="2"><c{}><v>1</v></c><c{}><v>2</v></c></row>'.format(*addresses)
    rows += '<row r="190000"><c r="XFD190000"><v>9</v></c></row>'
    assert [site.point for site in scene_in(with_rows(rows)).sites] == [(1, 2)]


def test_a_row_of_millions_of_empty_cells_is_refused_unread():
    assert "cells, filled or not" in fault_in(with_rows(f"<row>{'<c/>' * (workbook.CELLS // 2)}</row>"))


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("x,y\n" + "".join(f"{k},0\n" for k in TOO_MANY), "a.csv"),
        (json.dumps(collection(*(feature("Point", [k, 0]) for k in TOO_MANY))), "a.json"),
        ("1 2 0 3\n" * len(TOO_MANY), "a.cetsp"),
        ("DIMENSION: 900000000\nNODE_COORD_SECTION", "a.tsp"),
        ("SECTION Graph\nNodes 900000000\nEND", "a.stp"),
    ],
    ids=["table", "GeoJSON", "cetsp", "TSPLIB", "SteinLib"],
)
def test_too_many_sites(content, name):
    assert "more than 20,000 sites" in fault_in(content, name)


def test_too_many_rows():
    assert f"more than {table.ROWS:,} rows" in fault_in("site,x,y\n" + "A,1,2\n" * (table.ROWS + 1))


def test_the_largest_table_opens_with_a_sparse_edge_rule():
    scene = scene_in("x,y\n" + "".join(f"{k},{k % 7}\n" for k in range(limits.SITES)))
    assert (len(scene.sites), scene.edges) == (limits.SITES, "delaunay")
    assert "Delaunay" in scene.notes[-1]


@pytest.mark.parametrize(
    "content",
    ["[" * 100_000, '{"sites":' * 100_000, "wkt\n" + "GEOMETRYCOLLECTION (" * 5_000 + "POINT (0 0)" + ")" * 5_000],
    ids=["lists", "objects", "WKT"],
)
def test_deep_nesting(content):
    assert "the limit is 64" in fault_in(content, "pasted.txt")


def test_brackets_in_a_name_are_not_nesting():
    name = '[\\"' * 66
    assert scene_in(json.dumps({"sites": [{"id": name, "point": [0, 0]}]})).sites[0].id == name


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"sites": [\n{"id": "A" "point": [0, 0]}]}', "Line 2, column 12: this is not valid JSON"),
        ('{"sites": [{"id": "A", "poi', "the file ends too soon"),
        ('{"sites": [], "edges": "complete", "edges": "delaunay"}', "The key “edges” appears 2 times"),
        ('{"sites": [], "disc_points": ' + "9" * 5_000 + "}", "thousands of digits"),
    ],
    ids=["comma", "cut off", "repeated key", "huge number"],
)
def test_broken_json(content, message):
    assert message in fault_in(content, "a.json")


def test_whole_numbers_may_be_written_with_a_point():
    assert scene_in('{"version": 1.0, "disc_points": 8.0, "sites": []}', "a.json").disc_points == 8


def test_a_missing_file_or_a_folder(tmp_path):
    for path in (tmp_path / "absent.csv", tmp_path):
        with pytest.raises(SceneError, match="cannot be opened"):
            geometry.load(path)


def test_tsplib_coordinates_are_read_up_to_the_site_limit():
    def coordinates(count):
        nodes = "".join(f"{node} {node} 0\n" for node in range(1, count + 1))
        return f"DIMENSION: {limits.SITES}\nNODE_COORD_SECTION\n{nodes}"

    assert len(scene_in(coordinates(limits.SITES), "a.tsp").sites) == limits.SITES
    assert "more than 20,000 sites" in fault_in(coordinates(limits.SITES + 1), "a.tsp")
