"""Whatever a reader is given, the only outcomes are a usable scene and a message.

FUZZ_ROUNDS=50 makes the run fifty times as long.
"""

import base64
import io
import json
import os
import random
import re
import zipfile
import zlib
from pathlib import Path

import numpy as np
import pytest

from benchmarks.sample_files import WRITERS, random_rows
from geometry import SceneError
from geometry.formats import read
from geometry.formats.options import Options
from geometry.instance import Instance
from tests.geometry.awkward import REGIONS, scene_of
from tests.geometry.formats.reading import collection, feature, workbook, zipped
from tests.geometry.formats.test_benchmark_files import STP, explicit, with_coordinates
from tests.geometry.formats.test_positions import SPELLINGS
from webapp.teaching.lessons.lesson_file import read_lesson
from webapp.workspace.links import scene_from_link

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "1"))
pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

RING = [[8.5, 47.3], [8.6, 47.3], [8.6, 47.4], [8.5, 47.3]]
ON_NODES = ({"positions": [0, 1]}, {"positions": [2]})
DOCUMENTS = {
    "scene": scene_of(*REGIONS.values(), edges={"nearest": 2}, problem={"kind": "path", "source": "A"}).to_dict(),
    "matrix": scene_of(*ON_NODES, space={"kind": "matrix", "distances": [[0, 1, 2], [1, 0, 1], [2, 1, 0]]}).to_dict(),
    "network": scene_of(
        *ON_NODES, space={"kind": "network", "links": [[0, 1, 2], [1, 2, 1]]}, edges="delaunay"
    ).to_dict(),
    "sites": collection(
        feature("Point", [8.5, 47.3], name="A", radius=30),
        feature("MultiPolygon", [[RING, RING]], name="B"),
        crs={"type": "name", "properties": {"name": "EPSG:4258"}},
    ),
    "roads": collection(
        feature("LineString", RING), feature("MultiLineString", [RING[:2]]), feature("Polygon", [RING])
    ),
    "export": collection(
        feature("Point", [8.5, 47.3], id="A", radius_km=3),
        wiggleroom={
            "unit": "km",
            "projection": "+proj=aeqd +lat_0=47 +lon_0=8 +units=km",
            "space": {"kind": "euclidean"},
        },
    ),
}
TEXTS = {
    "plane.csv": "Title\nid,x,y,radius\nA,1.5,2,3\nA,4,5,\nTotal,5.5,7,3\n",
    "map.tsv": "name\tlat\tlon\taccuracy\nA\t48,1\t11,5\t30 m\nB\t48°12'N\t11,6\t5\n",
    "shapes.csv": 'name,wkt\nA,"POLYGON ((0 0, 4 0, 4 3, 0 0))"\nB,POINT (1 2)\nC,"LINESTRING (0 0, 5 5)"\n',
    "boxes.txt": "xmin xmax ymin ymax\n0 1 0 1\n2 3 2 2\n",
    "bare.txt": "1 5 6\n2 7.5 8\n3 9 1\n",
    "matrix.tsp": explicit("UPPER_ROW", "1 2 3\n4 5 6\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 0\n3 0 1\n4 1 1"),
    "geo.tsp": with_coordinates("GEO", "1 16.47 96.10\n2 20.09 92.54", "FIXED_EDGES_SECTION\n1 2\n-1"),
    "discs.cetsp": "1 2 0 3 1\n4 5 0 6 1\n//Depot: 0, 0, 0\n",
    "graph.stp": STP.format(5, 2),
    "pmed.txt": "3 3 2\n1 2 5\n2 3 4\n1 3 9\n",
    **{f"{name}.json": json.dumps(content) for name, content in DOCUMENTS.items()},
}
TEXTS |= {
    "ellipses.csv": "lat,lon,smaj,smin,eor,radius,unit\n60,10,5,2,30,1,km\n-20,170,,,,3,m\n",
    "errors.csv": "x,y,sigma_x,sigma_y\n1,2,3,4\n5,6,7,8\n",
    **{f"{name}.txt": text for name, text in SPELLINGS.items() if isinstance(text, str)},
}
# Those that GDAL reads cost a process each, and have a shorter run of their own.
IN_A_CHILD = (
    "sites.xls",
    "sites.ods",
    "shapefile.zip",
    "sites.gpkg",
    "sites.fgb",
    "sites.kml",
    "sites.gpx",
    "esri.json",
)
for path in sorted(Path(__file__).with_name("inputs").iterdir()):
    if path.suffix in (".csv", ".txt", ".geojson", ".geojsonl") or path.name == "records.json":
        TEXTS[path.name] = path.read_text(encoding="utf-8")
del TEXTS["edge_list_noheader.csv"]
DOCUMENTS |= {
    "globe": scene_of(*REGIONS.values(), space={"kind": "globe"}, unit="km").to_dict(),
    "records": json.loads(TEXTS["records.json"]),
    "nested": json.loads(TEXTS["ed318_circle.geojson"]),
}
LESSON = json.loads((Path(__file__).parents[2] / "release/5010d9f/lesson.json").read_text(encoding="utf-8"))
WORDS = [
    *("", "0", "-1", "2", "90", "1e15", "1e-320", "1e999", "9" * 30, "nan", "inf", "1,234", "٣", "²", "é", "1.5 2.5"),
    *('"', "\n", ",", ";", " ", "\t", "(", ")", "[", "]", "{", "\\", "\\ud800", "\0", "#", "°", "<a>"),
    *("x", "z", "lat", "wkt", "radius", "zone", "from", "to", "N", "S", "km", "deg", "rad", "EMPTY", "EOF", "END"),
]
VALUES = [None, True, -2, 0, 1, 5, 0.5, 10**400, 1e15, 1e-300, float("nan"), float("inf"), [], {}, *WORDS]
ROLES = ["id", "x", "y", "z", "zone", "radius", "major", "minor", "angle", "wkt", "xmin", "ymax", "from", "length"]
CHOICES = {
    "crs": ["plane", "lonlat", "latlon", "EPSG:27700", "EPSG:4978", " ", "file", "utm-south"],
    "columns": [{role: column} for role in ROLES for column in (None, "1", "2", "3")],
    "unit": ["km"],
    "radius_unit": ["ft", "deg"],
    "decimal": [".", ","],
    "repeats": ["merge", "separate"],
    "encoding": ["utf-16", "utf-7", "hex", "idna"],
    "snap": [0, 1e-300, 1e300],
    "lines": ["roads", "ignore"],
    "table": ["sites", "edges", "matrix"],
    "angles": ["north", "east"],
}


def check(data, name, chosen=(), parse=None):
    try:
        scene = parse(data) if parse else read(data, name, Options(**dict(chosen)))
        instance = Instance(scene)
        lengths = instance.dmax(instance.pairs)
    except SceneError as error:
        assert re.fullmatch(r".{10,900}[.?]", str(error).encode().decode(), re.DOTALL)
    except Exception as error:
        error.add_note(f"{name}, {dict(chosen)}: {data[:2000]!r}")
        raise
    else:
        assert np.isfinite(lengths).all()
        assert np.isfinite(instance.drawn(instance.centres)).all()
        assert read(scene.to_json().encode(), "scene.json") == scene


def mutated(text, dice):
    pieces = re.findall(r"[\w.]+|\W", text)
    for _ in range(dice.randint(0, 3)):
        start = dice.randint(0, len(pieces))
        pieces[start : start + dice.choice([0, 1, 1, 1, 2, 8, 999])] = [dice.choice(WORDS)]
    return "".join(pieces).encode()


def with_wrong_bytes(data, dice):
    damaged, filled = bytearray(data), [at for at, byte in enumerate(data) if byte]
    for at in dice.sample(filled, dice.randint(1, 3)):
        damaged[at] = dice.choice([0, 1, 127, 255, dice.randrange(256)])
    return bytes(damaged)


def with_a_wrong_value(document, dice):
    def slots(content):
        for key in content if isinstance(content, dict) else range(len(content)) if isinstance(content, list) else ():
            yield content, key
            yield from slots(content[key])

    def value():
        inner = [dice.choice(VALUES) for _ in range(dice.randint(1, 3))]
        return dice.choice([inner[0], inner[0], inner, [inner], {dice.choice(["type", "id", "kind", "x"]): inner[0]}])

    content = json.loads(json.dumps(document))
    parent, key = dice.choice(list(slots(content)))
    parent[key] = value()
    return json.dumps(content).encode()


def test_the_samples_are_readable_before_they_are_damaged():
    assert all(read(text.encode(), name).sites for name, text in TEXTS.items())


@pytest.mark.parametrize("name", TEXTS)
def test_damaged_text(name):
    dice = random.Random(name)
    for _ in range(20 * ROUNDS):
        chosen = {key: dice.choice(CHOICES[key]) for key in dice.sample(list(CHOICES), dice.choice([0, 0, 1, 3]))}
        check(mutated(TEXTS[name], dice), name, chosen)


@pytest.mark.parametrize("name", DOCUMENTS)
def test_any_value_in_any_place_of_a_document(name):
    dice = random.Random(name)
    for _ in range(80 * ROUNDS):
        check(with_a_wrong_value(DOCUMENTS[name], dice), "file.json")


@pytest.mark.parametrize("name", IN_A_CHILD)
def test_damaged_files_of_the_libraries(name):
    dice, data = random.Random(name), WRITERS[name](random_rows(3))
    for _ in range(ROUNDS):
        if data.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                files = {member: archive.read(member) for member in sorted(archive.namelist())}
            member = dice.choice([member for member in files if member != "mimetype" and len(files[member]) > 20])
            check(zipped(files | {member: with_wrong_bytes(files[member], dice)}), name)
        elif name.endswith(".json"):
            check(with_a_wrong_value(json.loads(data), dice), name)
        else:
            check(mutated(data.decode(), dice) if data.startswith(b"<") else with_wrong_bytes(data, dice), name)


def test_damaged_workbooks():
    dice = random.Random(0)
    with zipfile.ZipFile(io.BytesIO(workbook(Sites=[["id", "x", "y"], ["A", 1.5, 2], ["B", True, "=1+1"]]))) as whole:
        files = {name: whole.read(name) for name in whole.namelist()}
    for name in ["xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/sharedStrings.xml"] * 2 * ROUNDS:
        check(zipped(files | {name: mutated(files.get(name, b"").decode(), dice)}), "book.xlsx")


def test_damaged_archives_and_any_bytes():
    dice, table = random.Random(0), TEXTS["plane.csv"].encode()
    for _ in range(100 * ROUNDS):
        check(with_wrong_bytes(dice.choice([zipped({"a.csv": table}), zlib.compress(table, wbits=31)]), dice), "a")
        start = dice.choice([b"", b"\x1f\x8b", b"PK\x03\x04", b"\xff\xfe", b"<"])
        check(start + dice.randbytes(dice.randint(0, 60)), dice.choice(list(TEXTS)))


def test_damaged_links():
    dice = random.Random(0)
    for _ in range(100 * ROUNDS):
        link = base64.urlsafe_b64encode(zlib.compress(with_a_wrong_value(DOCUMENTS["scene"], dice)))
        link = dice.choice([link, with_wrong_bytes(link, dice), link[: dice.randrange(len(link))]])
        check(link, "link", parse=lambda link: scene_from_link(link.decode("latin-1")))


def test_damaged_lessons():
    dice = random.Random(0)
    for _ in range(100 * ROUNDS):
        data = dice.choice([with_a_wrong_value(LESSON, dice), mutated(json.dumps(LESSON), dice)])
        check(data, "lesson", parse=lambda data: read_lesson(data).parts[0].scene)
