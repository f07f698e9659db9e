import json
import math

import pytest

from geometry import Scene, SceneError, limits, random_scene
from geometry.formats import read
from geometry.scene import set_painter
from tests.cases import load_cases
from tests.geometry.awkward import REGIONS, scene_of

A, B = {"id": "A", "point": [0, 0]}, {"id": "B", "point": [1, 0]}
ON_NODE = [{"id": "A", "positions": [0]}]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ({"sites": [A, {"id": "B", "point": [math.nan, 0]}]}, "sites[1].point[0] (site “B”): this should be a finite"),
        ({"sites": [{"id": "A", "point": [0, math.inf]}]}, "sites[0].point[1] (site “A”): this should be a finite"),
        ({"sites": [{"id": "A", "point": [1e300, 0]}]}, "past the limit of 1e+15"),
        ({"sites": [{"id": "A", "point": [True, 0]}]}, "should be a number, not True"),
        (
            {"sites": [{"id": "A", "disc": {"center": [0, 0], "radius": -1}}]},
            "disc.radius (site “A”): this should be at least 0",
        ),
        ({"sites": [{"id": "A", "disc": {"centre": [0, 0], "radius": 1}}]}, "Did you mean “center”?"),
        ({"site": [A]}, "site: this key is unknown. Did you mean “sites”?"),
        ({"sites": [A], "problem": {"sorce": "A"}}, "problem.sorce: this key is unknown. Did you mean “source”?"),
        ({"sites": [{"id": "A"}]}, "sites[0] (site “A”): needs exactly one of"),
        ({"sites": [{"id": "A", "polygon": []}]}, "sites[0].polygon (site “A”): this should not be empty"),
        (
            {"sites": [{"id": "A", "disc": {"center": [0, 0, 0], "radius": 1}}]},
            "disc.center (site “A”): this list is too long",
        ),
        ({"sites": [A, A]}, "sites[1] (site “A”): sites[0] has the same id"),
        ({"sites": [A, {"id": "B", "point": [1]}]}, "sites[1] (site “B”): it has 1 coordinates"),
        ({"sites": [A, B], "edges": [["A", "Z"]]}, "edges[0]: there is no site “Z”"),
        ({"sites": [A, B], "edges": "nearest"}, "edges: this should be"),
        ({"sites": [A, B], "subgraph": [["A", "A"]]}, "subgraph[0]: an edge cannot join site “A” to itself"),
        ({"sites": [A, B], "problem": {"terminals": ["A", "Z"]}}, "problem.terminals[1]: there is no site “Z”"),
        (
            {"sites": [A, B], "forced": [["A", "B"]], "forbidden": [["B", "A"]]},
            "forced[0]: the edge from “A” to “B” is also",
        ),
        ({"sites": [A], "disc_points": 257}, "disc_points: 257 is past the limit of 256"),
        ({"sites": [A], "version": 2}, "format version 2"),
        ({"sites": ON_NODE}, "needs a matrix or network space"),
        ({"sites": ON_NODE, "space": {"kind": "matrix", "distances": [[0, 1], [1]]}}, "distances[1] has 1 entries"),
        ({"sites": ON_NODE, "space": {"kind": "matrix", "distances": [[0, 1], [2, 0]]}}, "distances[0][1] is 1 and"),
        (
            {"sites": ON_NODE, "space": {"kind": "network", "links": [[0, 1, -1]]}},
            "space.links[0][2]: this should be at least 0",
        ),
        (
            {"sites": [{"id": "A", "positions": [4]}], "space": {"kind": "matrix", "distances": [[0]]}},
            "position 4 does not exist",
        ),
        (
            {
                "sites": [],
                "background": {"image": "http://example.org/a.png", "origin": [0, 0], "width": 1, "height": 1},
            },
            "background.image",
        ),
    ],
)
def test_a_fault_is_named_with_its_place(content, message):
    with pytest.raises(SceneError) as error:
        read(json.dumps(content).encode(), "scene.json")
    assert message in str(error.value)


def test_too_many_sites_are_refused():
    with pytest.raises(SceneError, match="limit is 20,000"):
        Scene.from_dict({"sites": [A] * (limits.SITES + 1)})


def test_defaults():
    scene = Scene.from_dict({"sites": [A]})
    assert (scene.space.kind, scene.disc_points, scene.edges, scene.problem.kind) == (
        "euclidean",
        16,
        "complete",
        "tree",
    )


def test_every_scene_survives_its_file():
    scenes = [Scene.from_dict(case["scene"]) for case in load_cases("small")]
    for scene in [*scenes, scene_of(), scene_of(*REGIONS.values(), title='“<b>\\ "\n')]:
        assert read(scene.to_json().encode(), "scene.json") == scene


def test_replace_validates_and_leaves_the_original():
    scene = Scene.from_dict({"sites": [A, B]})
    with pytest.raises(SceneError, match="no site “Z”"):
        scene.replace(problem={"kind": "path", "source": "Z"})
    assert scene.replace(edges="delaunay").edges == "delaunay"
    assert scene.edges == "complete"


def test_random_scenes_follow_their_seed():
    assert random_scene(30, seed=1) == random_scene(30, seed=1) != random_scene(30, seed=2)


def test_the_constructor_validates_like_from_dict():
    assert Scene(sites=[A, B], edges={"nearest": 1}) == Scene.from_dict({"sites": [A, B], "edges": {"nearest": 1}})
    with pytest.raises(SceneError, match="same id"):
        Scene([A, A])


def test_a_scene_describes_itself(monkeypatch):
    scene = Scene([A, B, {"id": "C", **REGIONS["ellipse"]}], title="Two\nlines", forced=[["A", "B"]], unit="m")
    assert repr(scene) == "<Scene 'Two\\nlines': 3 sites, euclidean, tree>"
    assert "Sites: 2 points, 1 ellipse (16 positions a curve)\nSpace: euclidean, in m\n" in scene.summary()
    monkeypatch.setattr("geometry.scene._painter", None)
    assert scene._repr_svg_() is None
    set_painter(lambda painted: f"<svg>{len(painted.sites)}</svg>")
    assert scene._repr_svg_() == "<svg>3</svg>"


WRONG = ["x"] * 50


@pytest.mark.parametrize(
    "content",
    [
        *({"sites": [{"id": "A", shape: WRONG}]} for shape in ("point", "points", "polygon", "positions")),
        *({"sites": [{"id": "A", "multipolygon": parts}]} for parts in (WRONG, [WRONG], [[WRONG]])),
        *({"sites": [], key: WRONG} for key in ("sites", "edges", "allowed", "forbidden", "forced", "subgraph")),
        *({"sites": [], "space": {key: WRONG}} for key in ("distances", "links", "nodes")),
        {"sites": [], "space": {"distances": [WRONG]}},
        {"sites": [], "notes": [[]] * 50},
        {"sites": [], "problem": {"terminals": [[]] * 50}},
    ],
)
def test_a_list_is_read_only_up_to_its_first_fault(content):
    with pytest.raises(SceneError) as error:
        Scene.from_dict(content)
    # Each list round the fault may add that it is left empty.
    assert error.value.__context__.error_count() <= 4


def test_a_flood_of_unknown_keys_is_counted():
    with pytest.raises(SceneError, match="about 20,000 unknown keys"):
        Scene.from_dict({"sites": [], **{f"k{number}": 0 for number in range(20_000)}})


def test_a_large_scene_is_written_tightly_and_whole(monkeypatch):
    scene = scene_of(*REGIONS.values(), {"point": [10.05, 1e-7]}, title='1.0, "2.0]" \\', notes=["3.0}"])
    roomy = scene.to_json()
    monkeypatch.setattr(limits, "FILE_BYTES", 2_000)
    assert len(scene.to_json()) < 0.7 * len(roomy)
    assert json.loads(scene.to_json()) == json.loads(roomy)
