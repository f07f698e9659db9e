"""Whatever a reader is given, the only outcomes are a usable scene and a message."""

import io
import json
import re
import zipfile

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from geometry import SceneError
from geometry.formats import read
from geometry.formats.options import Options
from geometry.instance import Instance
from tests.geometry.awkward import REGIONS, scene_of
from tests.geometry.formats.reading import collection, feature, workbook
from tests.geometry.formats.test_benchmark_files import STP, explicit, with_coordinates

seeded = settings(
    derandomize=True, database=None, deadline=None, max_examples=100, suppress_health_check=list(HealthCheck)
)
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
WORDS = [
    "",
    "0",
    "-1",
    "2",
    "90",
    "1e15",
    "1e-320",
    "1e999",
    "9" * 30,
    "nan",
    "inf",
    "1,234",
    "٣",
    "²",
    '"',
    "\n",
    ",",
    ";",
]
WORDS += [
    " ",
    "\t",
    "(",
    ")",
    "[",
    "]",
    "{",
    "\\",
    "\\ud800",
    "\0",
    "x",
    "z",
    "lat",
    "wkt",
    "radius",
    "EMPTY",
    "EOF",
    "END",
]
words = st.sampled_from(WORDS) | st.text(max_size=4)
values = st.recursive(
    st.none() | st.booleans() | st.integers(-2, 5) | st.sampled_from([10**400, 1e15, 1e-300]) | st.floats() | words,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["type", "id", "kind", "x"]), inner),
    max_leaves=5,
)
options = st.just({}) | st.fixed_dictionaries(
    {},
    optional={
        "crs": st.sampled_from(["plane", "lonlat", "latlon", "EPSG:27700", "EPSG:4978", " "]),
        "columns": st.dictionaries(
            st.sampled_from(["id", "x", "y", "z", "radius", "wkt", "xmin", "ymin", "ymax"]),
            st.sampled_from([None, "1", "2", "3"]),
        ),
        "unit": st.just("km"),
        "radius_unit": st.just("ft"),
        "decimal": st.sampled_from(".,"),
        "repeats": st.sampled_from(["merge", "separate"]),
        "encoding": st.sampled_from(["utf-16", "utf-7", "hex", "idna", "unicode_escape"]),
        "snap": st.sampled_from([0, 1e-300, 1e300]),
    },
)


def check(data, name, chosen=()):
    try:
        scene = read(data, name, Options(**dict(chosen)))
        instance = Instance(scene)
        lengths = instance.dmax(instance.pairs)
    except SceneError as error:
        assert re.fullmatch(r".{10,900}[.?]", str(error).encode().decode(), re.DOTALL)
    else:
        assert np.isfinite(lengths).all()
        assert np.isfinite(instance.drawn(instance.centres)).all()
        assert read(scene.to_json().encode(), "scene.json") == scene


def mutated(text, data):
    pieces = re.findall(r"[\w.]+|\W", text)
    for _ in range(data.draw(st.integers(0, 3))):
        start = data.draw(st.integers(0, len(pieces)))
        pieces[start : start + data.draw(st.sampled_from([0, 1, 1, 1, 2, 8, 999]))] = [data.draw(words)]
    return "".join(pieces).encode()


def slots(content):
    for key in content if isinstance(content, dict) else range(len(content)) if isinstance(content, list) else ():
        yield content, key
        yield from slots(content[key])


@pytest.mark.parametrize("name", TEXTS)
def test_the_samples_are_readable_before_they_are_damaged(name):
    assert read(TEXTS[name].encode(), name).sites


@pytest.mark.parametrize("name", TEXTS)
@seeded
@given(data=st.data(), chosen=options)
def test_damaged_text(name, data, chosen):
    check(mutated(TEXTS[name], data), name, chosen)


@pytest.mark.parametrize("name", DOCUMENTS)
@seeded
@given(data=st.data())
def test_any_value_in_any_place_of_a_document(name, data):
    content = json.loads(TEXTS[f"{name}.json"])
    parent, key = data.draw(st.sampled_from(list(slots(content))))
    parent[key] = data.draw(values)
    check(json.dumps(content).encode(), "file.json")


@seeded
@given(data=st.data())
def test_damaged_workbooks(data):
    whole = zipfile.ZipFile(io.BytesIO(workbook(Sites=[["id", "x", "y"], ["A", 1.5, 2], ["B", True, "=1+1"]])))
    damaged = data.draw(st.sampled_from(["xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/sharedStrings.xml"]))
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name in whole.namelist():
            archive.writestr(name, mutated(whole.read(name).decode(), data) if name == damaged else whole.read(name))
    check(file.getvalue(), "book.xlsx")


@seeded
@given(
    st.sampled_from([b"", b"\x1f\x8b", b"PK\x03\x04", b"\xff\xfe"]),
    st.binary(max_size=60),
    st.sampled_from(list(TEXTS)),
)
def test_any_bytes(start, rest, name):
    check(start + rest, name)
