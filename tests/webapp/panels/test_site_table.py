import pytest

from geometry import Scene, SceneError
from webapp import examples
from webapp.panels.site_table import changes_from, columns, rows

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
    edits = {number: {"Name": row["Name"]} for number, row in enumerate(rows(scene))}
    assert after(edits, scene=scene) == scene.to_dict()


def test_an_ellipse_is_made_and_changed_in_the_table():
    assert columns(SCENE) == ["Name", "Kind", "x", "y", "Radius", "Coordinates"]
    scene = Scene.from_dict(after({1: {"Kind": "ellipse"}}))
    assert columns(scene)[4:7] == ["Radius", "Second radius", "Angle"]
    changed = after({1: {"Radius": 3, "Angle": 30}, 0: {"Second radius": 1}}, scene=scene)["sites"]
    assert changed[1]["ellipse"] == {"center": [5, 1], "radii": [3, 2], "angle": 30}
    assert changed[0]["ellipse"] == {"center": [0, 0], "radii": [0, 1], "angle": 0}
    with pytest.raises(SceneError, match="“A”: only a site with 2 coordinates"):
        after({0: {"Kind": "ellipse"}}, scene=Scene(sites=[{"id": "A", "point": [0, 0, 0]}]))


@pytest.mark.parametrize(
    ("keys", "point"),
    [({"space": {"kind": "globe"}}, [10, 60]), ({"projection": "+proj=aeqd +lat_0=60 +lon_0=10 +units=km"}, [0, 0])],
)
def test_a_map_is_shown_and_edited_in_latitude_and_longitude(keys, point):
    scene = Scene(sites=[{"id": "A", "point": point}], unit="km", **keys)
    assert columns(scene)[2:4] == ["Latitude", "Longitude"]
    assert (rows(scene)[0]["Latitude"], rows(scene)[0]["Longitude"]) == (60, 10)
    [moved] = rows(Scene.from_dict(after({0: {"Latitude": 61.5}}, scene=scene)))
    assert (moved["Latitude"], moved["Longitude"]) == (61.5, 10)
    [listed] = rows(Scene.from_dict(after({0: {"Coordinates (lat lon)": "60 10; 61 12"}}, scene=scene)))
    assert (listed["Kind"], listed["Coordinates (lat lon)"]) == ("point set", "60 10; 61 12")
    with pytest.raises(SceneError, match="latitude 95, longitude 10 is not on the globe"):
        after({0: {"Latitude": 95}}, scene=scene)
