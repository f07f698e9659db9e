import csv
import io
import json
import math
import re
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageColor

import solvers
import webapp
from geometry import Scene, SceneError, random_scene
from geometry.formats import read
from tests.cases import load_cases
from tests.geometry.awkward import CENTRES, REGIONS, points, scene_of
from tests.geometry.formats.reading import scene_in
from webapp.export import EXPORTS, export_for
from webapp.figures.bitmaps import decoded, embedded
from webapp.figures.palette import LIGHT
from webapp.standalone import live_file

NAMES = ["=1+1", "<b>x</b>", "50%_&", "'@a", "\\input{x}$", 'Zü; "q"', "</script>", "-5"]
NAMED = Scene.from_dict(
    {
        "title": "<i>&",
        "sites": [{"id": name, "disc": {"center": [9 * k, k * k], "radius": 2}} for k, name in enumerate(NAMES)],
    }
)
MAP = """name,lon,lat,radius_km,wkt
A,179.9,-17,2,
B,-179.8,-16.8,0.5,
C,,,,"POLYGON ((179 -17, 179.1 -17, 179 -16.9, 179 -17))"
"""


def written(ending, scene):
    return export_for(ending).write(scene, solvers.solve(scene, "dmax"))


def rows_of(ending, scene):
    return list(csv.DictReader(io.StringIO(written(ending, scene).decode("utf-8-sig"))))


def picture_file(size=(40, 20), kind="PNG", **settings):
    Image.new("RGB", size, "#00ff00").save(file := io.BytesIO(), kind, **settings)
    return file.getvalue()


def assorted_scenes():
    cases = {
        (case["scene"]["problem"]["kind"], case["scene"].get("space", {}).get("kind")): case
        for case in load_cases("small")
    }
    scenes = [Scene.from_dict(case["scene"]) for case in list(cases.values())[::2]]
    return [
        *scenes,
        scene_of(*REGIONS.values()),
        *(points(CENTRES[name]) for name in ("all coincident", "on a line", "in space", "tiny")),
    ]


@pytest.mark.parametrize(
    "export",
    [export for export in EXPORTS if not export.ending.endswith((".png", ".html"))],
    ids=lambda export: export.ending,
)
def test_every_kind_of_scene_is_written_or_refused_in_advance(export):
    for scene in [*assorted_scenes(), scene_of()]:
        for result in (None, solvers.solve(scene, "dmax")) if scene.sites else (None,):
            if export.refusal(scene, result) is None:
                assert not re.search(rb"\b(nan|inf|NaN|Infinity)\b", export.write(scene, result))


def test_every_kind_of_scene_has_a_figure_with_its_worst_case_positions():
    for scene in assorted_scenes():
        result = solvers.solve(scene, "dmax")
        marks = [trace for trace in webapp.figure(scene, result).data if trace.name == "Worst-case position"]
        assert sum(len(trace.x) for trace in marks) == len(result.worst_case)


@pytest.mark.parametrize("ending", [".json", ".scene.json", ".geojson", ".sites.csv"])
def test_discs_and_names_survive_the_round_trip(ending):
    assert read(written(ending, NAMED), f"a{ending}").sites == NAMED.sites


@pytest.mark.parametrize("ending", [".geojson", ".sites.csv"])
def test_other_regions_survive_the_round_trip(ending):
    names = ["point", "disc", "concave polygon", "bow-tie", "polygon with a hole", "two islands", "collinear points"]
    scene = scene_of(*(REGIONS[name] for name in names))
    back = read(written(ending, scene), f"a{ending}").sites
    assert [site for site in back if site.id != "E"] == [site for site in scene.sites if site.id != "E"]
    # The hole was drawn anticlockwise, and leaves clockwise.
    [(outline, hole)] = scene.sites[4].multipolygon
    assert back[4].multipolygon == ((outline, (hole[0], *hole[:0:-1])),)


def test_geojson_keeps_the_problem_and_the_rules():
    scene = NAMED.replace(edges="delaunay", disc_points=5, problem={"kind": "path", "source": "=1+1", "target": "-5"})
    assert read(written(".geojson", scene), "a.geojson").replace(notes=[]) == scene


@pytest.mark.parametrize("unit", ["m", "km"])
def test_a_map_returns_to_longitude_and_latitude(unit):
    scene = scene_in(MAP, unit=unit)
    features = json.loads(written(".geojson", scene))["features"]
    assert features[0]["geometry"]["coordinates"] == pytest.approx([179.9, -17], abs=1e-8)
    assert float(rows_of(".sites.csv", scene)[1]["longitude"]) == pytest.approx(-179.8, abs=1e-8)
    assert all(179 <= abs(float(row["to_longitude"])) <= 180 for row in rows_of(".csv", scene))
    for ending in (".geojson", ".sites.csv"):
        back = scene_in(written(ending, scene), f"a{ending}", unit=unit)
        assert back.regions[0].radius == scene.regions[0].radius
        assert solvers.solve(back, "dmax").cost == pytest.approx(solvers.solve(scene, "dmax").cost, rel=1e-6)


def test_an_edge_across_the_antimeridian_is_cut_there():
    geometries = [feature["geometry"] for feature in json.loads(written(".geojson", scene_in(MAP)))["features"]]
    [(first, second)] = [geometry["coordinates"] for geometry in geometries if geometry["type"] == "MultiLineString"]
    assert (first[-1][0], second[0][0], first[-1][1]) == (180, -180, second[0][1])


def test_a_live_file_is_told_from_a_plotly_page_by_its_name():
    assert [export_for(name).title for name in ("a.live.html", "alive.html")] == ["Live page", "Interactive page"]
    assert written("a.live.html", NAMED).decode() == live_file(NAMED, solvers.solve(NAMED, "dmax"))


def test_an_unknown_projection_is_refused_in_advance():
    scene = NAMED.replace(projection="somewhere")
    refusals = [export.ending for export in EXPORTS if export.refusal(scene, solvers.solve(scene, "dmax"))]
    assert refusals == [".csv", ".geojson", ".sites.csv", ".positions.csv"]


def test_plotly_leaves_a_hole_empty():
    [fill] = [trace for trace in webapp.figure(scene_of(REGIONS["polygon with a hole"])).data if trace.fill]
    steps = [(a, b) for a, b in pairwise(zip(fill.x, fill.y, strict=True)) if None not in (*a, *b)]
    assert sum(a[0] * b[1] - a[1] * b[0] for a, b in steps) / 2 == 36 - 8


def test_the_edge_table_adds_up_to_the_cost():
    scene = random_scene(9)
    rows = rows_of(".csv", scene)
    lengths = [math.dist(*([float(row[f"{end}_{axis}"]) for axis in "xy"] for end in ("from", "to"))) for row in rows]
    assert lengths == pytest.approx([float(row["length"]) for row in rows])
    assert sum(lengths) == pytest.approx(solvers.solve(scene, "dmax").cost)


def test_the_distance_matrix_measures_the_position_matrix():
    scene = random_scene(3, disc_points=4)
    positions = np.array([[float(row["x"]), float(row["y"])] for row in rows_of(".positions.csv", scene)])
    matrix = [[float(cell) for cell in list(row.values())[1:]] for row in rows_of(".distances.csv", scene)]
    assert len(positions) == 12
    assert matrix == pytest.approx(np.linalg.norm(positions[:, None] - positions, axis=2))
    with pytest.raises(SceneError, match="limit for a matrix"):
        export_for(".distances.csv").write(random_scene(200), None)


@pytest.mark.parametrize("ending", [".csv", ".sites.csv", ".positions.csv", ".distances.csv"])
def test_no_cell_runs_as_a_formula(ending):
    cells = [cell for row in rows_of(ending, NAMED) for cell in (*row, *row.values())]
    assert any(cell.startswith("'=1+1") for cell in cells)
    assert not [cell for cell in cells if re.match(r"[=+@]|-5(:|$)", cell)]


def test_names_stay_text_in_svg():
    root = ElementTree.fromstring(written(".svg", NAMED))
    assert {*NAMES, "<i>&"} <= {text.text for text in root.iterfind("{*}text")}
    assert ElementTree.fromstring(written(".svg", NAMED.replace(title="a\x01b"))).find("{*}title").text == "a b"


def test_names_stay_text_in_tikz():
    text = written(".tex", NAMED).decode()
    assert r"{50\%\_\&};" in text
    assert r"{\textbackslash{}input\{x\}\$};" in text
    assert r"{\textless{}b\textgreater{}x\textless{}/b\textgreater{}};" in text


def test_names_stay_text_in_the_plotly_page():
    assert "&lt;b&gt;x&lt;/b&gt;" in next(trace.text for trace in webapp.figure(NAMED).data if trace.name == "Labels")
    page = written(".html", NAMED).decode()
    assert "<b>x</b>" not in page
    assert "<script src" not in page


def test_the_png_shows_the_background_and_the_worst_case():
    image, shape = embedded(picture_file())
    scene = NAMED.replace(
        background={"image": image, "origin": [0, 0], "width": 40, "height": 40 * shape, "opacity": 1}
    )
    colours = {colour for _, colour in Image.open(io.BytesIO(written(".png", scene))).getcolors(10**6)}
    assert {(0, 255, 0), ImageColor.getrgb(LIGHT.worst)} <= colours


def test_a_background_is_turned_upright_and_shrunk():
    (exif := Image.Exif())[0x0112] = 6
    image, shape = embedded(picture_file((4000, 1000), "JPEG", exif=exif))
    assert (decoded(image).size, shape) == ((500, 2000), 4)
    with pytest.raises(SceneError, match="damaged"):
        embedded(picture_file()[:50])
