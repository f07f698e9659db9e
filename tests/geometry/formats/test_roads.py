import json

import pytest

import geometry
from geometry import SceneError
from geometry.formats.overrides import override
from geometry.formats.placing import place_on_roads
from geometry.instance import Instance
from tests.geometry.awkward import points, scene_of
from tests.geometry.formats.reading import collection, feature, scene_in, warnings_in


def roads(*lines, **options):
    return scene_in(collection(*(feature("LineString", line) for line in lines)), crs="plane", **options)


def pieces(scene):
    return len(set(scene.space.network.component))


def longest(scene):
    instance = Instance(scene)
    return instance.dmax(instance.pairs).tolist()


def test_roads_join_at_shared_points_and_not_where_they_merely_cross():
    assert pieces(roads([[0, 0], [5, 0], [9, 0]], [[5, -3], [5, 0], [5, 3]])) == 1
    assert pieces(roads([[0, 0], [9, 0]], [[5, -3], [5, 3]])) == 2


@pytest.mark.parametrize("second", [[[10.2, 0], [20, 0]], [[5, 0.2], [5, 9]]], ids=["end to end", "end to side"])
def test_snapping_closes_gaps_within_its_tolerance(second):
    assert pieces(roads([[0, 0], [10, 0]], second, snap=0.1)) == 2
    assert pieces(roads([[0, 0], [10, 0]], second, snap=0.3)) == 1


def test_snapping_does_not_shrink_a_finely_drawn_road():
    network = roads([[step / 10, 0] for step in range(101)], snap=0.5)
    assert longest(place_on_roads(points([[0, 0], [10, 0]]), network)) == pytest.approx([10])


def test_a_site_takes_the_nodes_inside_it_or_the_nearest_spot():
    network = roads([[0, 0], [2, 0], [4, 0], [20, 0], [20, 20]])
    scene = place_on_roads(scene_of({"disc": {"center": [3, 0], "radius": 1.5}}, {"point": [23, 7]}), network)
    assert [scene.space.layout[list(site.positions)].tolist() for site in scene.sites] == [[[2, 0], [4, 0]], [[20, 7]]]
    assert longest(scene) == pytest.approx([25])
    assert "“B”, by 3.00" in " ".join(scene.notes)


def test_points_in_a_file_of_roads_are_placed_on_them():
    content = collection(
        feature("LineString", [[0, 0], [3, 0], [3, 4]]), feature("Point", [0, 0]), feature("Point", [3, 4])
    )
    assert longest(scene_in(content, crs="plane")) == [7]


def test_sites_and_roads_from_two_files_meet_in_one_projection(tmp_path):
    (tmp_path / "sites.csv").write_text("lon,lat\n10,50\n10.02,50.01\n")
    (tmp_path / "roads.json").write_text(json.dumps(feature("LineString", [[9.9, 50], [10.02, 50], [10.02, 50.2]])))
    scene = geometry.load(tmp_path / "sites.csv", roads=tmp_path / "roads.json", unit="km")
    assert longest(scene) == pytest.approx([1.434 + 1.112], abs=0.005)


def test_plane_sites_do_not_go_on_a_map():
    with pytest.raises(SceneError, match="the roads are on a map and the sites are not"):
        place_on_roads(points([[0, 0]]), scene_in(feature("LineString", [[10, 50], [10.1, 50]])))


def test_a_radius_on_a_network_gives_the_nodes_within_it():
    space = {"kind": "network", "links": [[0, 1, 2], [1, 2, 2], [2, 3, 2]]}
    scene = override(scene_of({"positions": [0]}, {"positions": [2]}, space=space), radius=2)
    assert [sorted(site.positions) for site in scene.sites] == [[0, 1], [1, 2, 3]]


def test_a_radius_turns_only_exact_points_into_discs():
    scene = override(scene_of({"point": [0, 0]}, {"disc": {"center": [5, 0], "radius": 1}}), radius=3)
    assert [site.disc.radius for site in scene.sites] == [3, 1]
    assert "not applied to 1 site" in scene.notes[0]


@pytest.mark.parametrize(
    ("lines", "cost", "warning"),
    [
        ([[[0, 0], [30, 0], [30, 40]]], 70, "taken as roads. To change that: --lines ignore"),
        ([[[0, 0], [30, 0]], [[30, 9], [30, 40]]], 50, "would not join all the sites. To change that: --lines roads"),
        ([[[90, 90], [95, 90]]], 50, "the sites lie too far away"),
        ([[[5, 5], [5, 5]]], 50, "make no road network"),
    ],
)
def test_lines_beside_sites_are_their_roads_only_where_they_can_serve(lines, cost, warning):
    content = collection(feature("MultiLineString", lines), feature("Point", [0, 0]), feature("Point", [30, 40]))
    assert longest(scene_in(content, crs="plane")) == [cost]
    assert warning in warnings_in(content, crs="plane")
    assert longest(scene_in(content, crs="plane", lines="ignore")) == [50]
    assert not warnings_in(content, crs="plane", lines="ignore")


def test_far_lines_are_roads_if_the_user_says_so():
    content = collection(
        feature("LineString", [[0, 90], [95, 90]]), feature("Point", [0, 0]), feature("Point", [30, 0])
    )
    assert scene_in(content, crs="plane", lines="roads").space.kind == "network"
