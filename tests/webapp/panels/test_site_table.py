import pytest

from geometry import Scene, SceneError
from webapp import examples
from webapp.panels.site_table import changes_from, row_of

SCENE = Scene.from_dict(
    {
        "sites": [
            {"id": "A", "point": [0, 0]},
            {"id": "B", "disc": {"center": [5, 1], "radius": 2}},
            {"id": "C", "polygon": [[0, 4], [2, 4], [2, 6], [0, 6]]},
        ],
        "problem": {"kind": "path", "source": "A", "target": "C", "terminals": ["A", "B"]},
        "forced": [["A", "B"]],
    }
)


def after(edited=None, added=(), deleted=(), scene=SCENE):
    return scene.replace(**changes_from(scene, edited or {}, list(added), list(deleted))).to_dict()


@pytest.mark.parametrize(
    ("row", "edit", "region"),
    [
        (0, {"Radius": 3}, {"disc": {"center": [0, 0], "radius": 3}}),
        (0, {"Coordinates": "1 2; 3,4;"}, {"points": [[1, 2], [3, 4]]}),
        (1, {"y": -7.25}, {"disc": {"center": [5, -7.25], "radius": 2}}),
        (1, {"Kind": "point"}, {"point": [5, 1]}),
        (2, {"x": 11}, {"polygon": [[10, 4], [12, 4], [12, 6], [10, 6]]}),
        (2, {"Kind": "point set"}, {"points": [[0, 4], [2, 4], [2, 6], [0, 6]]}),
    ],
)
def test_a_cell_changes_its_site(row, edit, region):
    assert after({row: edit})["sites"][row] == {"id": "ABC"[row], **region}


def test_mentions_follow_a_rename_and_go_with_a_deletion():
    renamed = after({0: {"Name": " Depot "}})
    assert (renamed["problem"]["source"], renamed["forced"]) == ("Depot", [["Depot", "B"]])
    fewer = after(deleted=[0])
    assert fewer["problem"] == {"kind": "path", "target": "C", "terminals": ["B"]} and "forced" not in fewer


def test_a_new_row_gets_a_free_name():
    assert after(added=[{"x": 9}, {}])["sites"][3:] == [{"id": "D", "point": [9, 0]}, {"id": "E", "point": [0, 0]}]


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        ({"Name": "A"}, "same id"),
        ({"Name": None}, "needs a name"),
        ({"Radius": -1}, "radius"),
        ({"x": None}, "both x and y"),
        ({"Coordinates": "1 two"}, "should be numbers"),
        ({"Coordinates": "1 nan"}, "“B”"),
    ],
)
def test_a_bad_cell_is_named(edit, words):
    with pytest.raises(SceneError, match=words):
        after({1: edit})


@pytest.mark.parametrize("scene", examples.catalogue().values(), ids=examples.catalogue())
def test_renaming_changes_no_region(scene):
    edits = {number: {"Name": row_of(site)["Name"]} for number, site in enumerate(scene.sites)}
    assert after(edits, scene=scene) == scene.to_dict()
