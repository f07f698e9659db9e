import gzip
import unicodedata

import pytest

from tests.geometry.formats.reading import fault_in, notes_in, scene_in, sites_in, workbook

CLEAN = "name,x,y,radius\nZürich,1200.5,-30.25,10\nCafé Nord,3400,2500.75,0.5\n007,2100,90,0\n"
SITES = [
    {"id": "Zürich", "disc": {"center": [1200.5, -30.25], "radius": 10}},
    {"id": "Café Nord", "disc": {"center": [3400, 2500.75], "radius": 0.5}},
    {"id": "007", "point": [2100, 90]},
]
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
CELLS = [
    ["name", "x", "y", "radius"],
    ["Zürich", 1200.5, -30.25, 10],
    ["Café Nord", 3400, 2500.75, 0.5],
    ["007", 2100, 90, 0],
]
SAVED = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
    "a stray Windows byte": CLEAN.encode().replace("ü".encode(), b"\xfc"),
    "accents apart": unicodedata.normalize("NFD", CLEAN),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "padded with zeros": CLEAN.replace("007", "007\0\0") + "\x1a",
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", " | "),
    "Markdown": "| name | x | y | radius |\n|---|---|---|---|\n"
    + "".join(f"| {row.replace(',', ' | ')} |\n" for row in CLEAN.splitlines()[1:]),
    "code fence": f"```csv\n{CLEAN}```\n",
    "spaces": CLEAN.replace(",", "   ").replace("Café Nord", '"Café Nord"'),
    "semicolons and decimal commas": EUROPEAN,
    "tabs and decimal commas": EUROPEAN.replace(";", "\t"),
    "quoted decimal commas": "".join('"' + row.replace(";", '","') + '"\n' for row in EUROPEAN.splitlines()),
    "grouped thousands": CLEAN.replace("1200.5", '"1,200.5"').replace("3400", '"3,400"'),
    "European thousands": EUROPEAN.replace("1200", "1.200").replace("3400", "3.400"),
    "spaced thousands": EUROPEAN.replace("1200", "1\u202f200").replace("-30", "−30"),
    "each row in one cell": "".join(f'"{row}"\n' for row in CLEAN.splitlines()),
    "stated separator": "sep=;\n" + EUROPEAN,
    "capitals and spaces": CLEAN.replace("name,x,y,radius", " NAME , X , Y , Radius "),
    "title": "Sites by x, y and radius; spring survey,,,\n,,,\n" + CLEAN,
    "comments": "# x,y\n" + CLEAN + "# checked\n",
    "blank rows": "\n\n" + CLEAN.replace("\n", "\n,,,\n\n"),
    "margins": "".join(f",{row},,\n" for row in CLEAN.splitlines()),
    "header again": CLEAN.replace("007", "name,x,y,radius\n007"),
    "totals": CLEAN + "Total,6700.5,2560.5,10.5\n",
    "no header": CLEAN.partition("\n")[2],
    "gzip": gzip.compress(CLEAN.encode()),
    "workbook": workbook(Sites=CELLS),
    "workbook with a title and a cover": workbook(About=[["Survey", 2024]], Sites=[["Spring survey"], [], *CELLS]),
    "workbook of text": workbook(Sites=[row.split(";") for row in EUROPEAN.splitlines()]),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_however_a_table_is_saved_it_gives_the_same_sites(content):
    assert sites_in(content) == sites_in(content, "pasted.txt") == SITES


def test_another_code_page_is_noted_and_can_be_named():
    content = "name,x,y\nМосква,1,2\n".encode("cp1251")
    assert "Line 2 is not UTF-8" in notes_in(content)
    assert sites_in(content, encoding="cp1251")[0]["id"] == "Москва"


@pytest.mark.parametrize(
    ("header", "cell", "metres"),
    [
        ("decimalLatitude,decimalLongitude,coordinateUncertaintyInMeters", "30", 30),
        ("DECIMALLATITUDE,DECIMALLONGITUDE,COORDINATEUNCERTAINTYINMETERS", "30", 30),
        ("latitude,longitude,positional_accuracy", "30", 30),
        ("lat,lng,accuracy", "30", 30),
        ("latitude,longitude,horizontalError", "3", 3000),
        ("lat,lon,range", "30", 30),
        ("Lat (deg),Long (deg),Radius (km)", "2", 2000),
        ("gps_lat,gps_lon,radius_ft", "100", 30.48),
        ("lat,lon,accuracy", "±1.5 km", 1500),
    ],
)
def test_the_usual_names_and_their_units(header, cell, metres):
    scene = scene_in(f"{header}\n48.1,11.5,{cell}\n48.2,11.5,{cell}\n")
    assert scene.unit == "m"
    assert scene.sites[0].disc.radius == pytest.approx(metres)
    assert scene.sites[1].disc.center[1] - scene.sites[0].disc.center[1] == pytest.approx(11_119, abs=2)


def test_degrees_minutes_and_seconds():
    written = "lat\tlon\n48°30'00\"N\t2°15'W\n48.75 S\tE 2.5\n"
    assert sites_in(written) == sites_in("lat,lon\n48.5,-2.25\n-48.75,2.5\n")


def test_columns_and_units_can_be_chosen():
    content = "tag,p,q,radius,slack\nA,11.5,48.1,1,2\nB,11.5,48.2,1,3\n"
    columns = {"x": "P", "y": "3", "radius": "slack", "id": None}
    scene = scene_in(content, columns=columns, crs="lonlat", radius_unit="mi", unit="km")
    assert [(site.id, site.disc.radius) for site in scene.sites] == [("1", 3.218688), ("2", 4.828032)]
    assert scene.sites[1].disc.center[1] == pytest.approx(5.56, abs=0.01)


def test_a_radius_is_brought_to_the_coordinates_unit():
    scene = scene_in("x (km),y (km),radius (m)\n1,2,500\n")
    assert (scene.unit, scene.sites[0].disc.radius) == ("km", 0.5)


def test_wkt_shapes():
    content = """name;wkt
        A;POLYGON ((0 0, 4 0, 4 3, 0 0))
        B;point z (7 1 9)
        C;MULTIPOINT ((1 5),\xa0(2 6))
        D;GEOMETRYCOLLECTION (POINT (9 9), POLYGON ((0 0, 1 0, 1 1, 0 0)))
        E;POLYGON EMPTY"""
    assert sites_in(content) == [
        {"id": "A", "polygon": [[0, 0], [4, 0], [4, 3]]},
        {"id": "B", "point": [7, 1]},
        {"id": "C", "points": [[1, 5], [2, 6]]},
        {"id": "D", "multipolygon": [[[[0, 0], [1, 0], [1, 1]]], [[[9, 9]]]]},
    ]
    assert "no position: 1 row (6)" in notes_in(content)


def test_wkt_may_name_its_coordinate_system():
    assert scene_in("geom\nSRID=32633;POINT (500000 5000000)\n").projection == "EPSG:32633"


def test_intervals_are_boxes_in_one_two_or_three_dimensions():
    assert sites_in("xmin,xmax\n0,2\n") == [{"id": "1", "polygon": [[0], [2]]}]
    assert sites_in("min_y,max_y,min_x,max_x\n1,3,0,2\n")[0]["polygon"] == [[0, 1], [2, 1], [2, 3], [0, 3]]
    assert len(sites_in("age min,age max,mass min,mass max,pulse min,pulse max\n0,1,2,3,4,5\n")[0]["points"]) == 8


def test_rows_of_one_site_are_a_point_set():
    content = "site,x,y\nA,0,0\nB,4,4\nA,1,0\n"
    assert sites_in(content) == [{"id": "A", "points": [[0, 0], [1, 0]]}, {"id": "B", "point": [4, 4]}]
    assert "(“A”): 2 rows (2, 4)" in notes_in(content)
    assert [site["id"] for site in sites_in(content, repeats="separate")] == ["A", "B", "A (2)"]


def test_notes_count_and_name_what_was_skipped_or_assumed():
    content = "id,x,y,radius\nA,0,0,1\nB,,1,1\nC,2,2,NA\nA,3,3,1\n,4,4,1\nA (2),5,5,1\nF,n/a,n/a,\n"
    assert [site["id"] for site in sites_in(content)] == ["A", "C", "A (3)", "4", "A (2)"]
    assert scene_in(content).notes == (
        "Skipped, with no position: 2 rows (3, 8).",
        "Taken as exact, with no radius: 1 row (4).",
        "Numbered, having no id: 1 row (6).",
        "Kept apart and renamed, with a repeated id (“A”): 1 row (5).",
    )


def test_a_stray_quotation_mark_swallows_no_rows():
    content = 'name,x,y\n"Big,1,2\nMid,3,4\n"Small,5,6\nLast,7,8\n'
    assert "Row 2 opens a quotation mark" in fault_in(content)
    assert [site["id"] for site in sites_in(content.replace(",", "\t"))] == ['"Big', "Mid", '"Small', "Last"]


def test_a_quoted_cell_may_span_lines():
    assert [site["id"] for site in sites_in('x,name,y\n1,"Mill,\nNorth, 2",2\n3,B,4\n')] == ["Mill, North, 2", "B"]


def test_an_unknown_radius_column_and_a_position_of_zero_are_noted():
    notes = notes_in("lat,lon,slack\n48,11,5\n0,0,5\n48.1,11,5\n")
    assert "Not used: “slack”" in notes
    assert "unknown position: 1 row (3)" in notes


def test_a_place_may_be_called_total():
    assert len(sites_in("name,x,y\nShell,1,2\nEsso,3,5\nTotal,8,1\n")) == 3


def test_an_ambiguous_number_needs_its_decimal_mark():
    content = "x\ty\n1,234\t5\n"
    assert "Row 2, “x”: “1,234” could be 1.234 or 1234" in fault_in(content)
    assert sites_in(content, decimal=",")[0]["point"] == [1.234, 5]
    assert sites_in(content, decimal=".")[0]["point"] == [1234, 5]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("x,y\n", "a header and no rows"),
        ("x,y\n1,2\n3,4o\n", "Row 3, “y”: “4o” is not a number"),
        ("x,y\n1,inf\n", "Row 2, “y”: “inf” is not a finite number"),
        ("x,y,radius\n1,2,-3\n", "Row 2, “radius”: “-3” is negative"),
        ("x,y\n1,5,2,5\n", "Row 2 has 4 cells, and the header has 2"),
        ('name,x,y\n"A,1,2\nB,3,4\n', "Row 2 opens a quotation mark"),
        ("from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n", "More than one column could be x: “from_lon”, “to_lon”"),
        ("x,x,y\n1,2,3\n", "More than one column could be x"),
        ("price,stock\n1,2\n", "The table has: “price”, “stock”"),
        ("xmin,xmax,ymin,ymax\n3,2,0,1\n", "Row 2: “xmin” is 3, above its maximum of 2"),
        ("wkt\nPOINT (1 2)\nPOINT (1\n", "Row 3, “wkt”: “POINT (1” is not valid WKT"),
        ("wkt\nPOINT (1 2)\nPOINT (nan 2)\n", "Row 3, “wkt”"),
        ("lat,lon\n48,11\n98,11\n47,12\n", "Row 3: (11, 98) is not on the globe"),
        (workbook(Sites=CELLS)[:900], "workbook is damaged"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "workbook is damaged"),
        (bytes(range(256)) * 20, "not a text file"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_fault_is_named_with_its_place(content, message):
    assert message in fault_in(content)


def test_a_workbooks_other_sheets_are_named_and_can_be_chosen():
    content = workbook(Spring=CELLS, Autumn=CELLS[:2])
    assert "Read the sheet “Spring”, and not “Autumn”" in notes_in(content)
    assert len(sites_in(content, sheet="autumn")) == 1
    assert "no sheet “Winter”" in fault_in(content, sheet="Winter")
