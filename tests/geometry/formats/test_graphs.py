import networkx
import numpy as np
import pytest

from geometry import Scene, SceneError, from_networkx, random_scene, to_networkx
from geometry.instance import Instance
from tests.cases import load_cases
from tests.geometry.awkward import REGIONS, scene_of


def test_a_scene_survives_networkx():
    scenes = [scene_of(*REGIONS.values(), title="All"), random_scene(9, edges="delaunay"), random_scene(3, edges=[])]
    for scene in scenes + [Scene.from_dict(case["scene"]) for case in load_cases("small")[::9]]:
        back = from_networkx(to_networkx(scene))
        assert (back.sites, back.space, back.problem, back.title) == (
            scene.sites,
            scene.space,
            scene.problem,
            scene.title,
        )
        assert np.array_equal(Instance(back).pairs, Instance(scene).pairs)


def test_chosen_edges_carry_both_lengths():
    scene = scene_of({"disc": {"center": [0, 0], "radius": 1}}, {"point": [5, 0]}, {"point": [9, 9]})
    assert list(to_networkx(scene, [("B", "A")]).edges(data=True)) == [("A", "B", {"weight": 5, "dmax": 6})]


def test_a_weighted_graph_is_a_network():
    graph = networkx.Graph([("a", "b", {"length": np.float32(2)}), ("b", "c", {"length": 3})])
    graph.add_node("island")
    scene = from_networkx(graph, weight="length")
    assert scene.space.table(np.array([0]), np.arange(4)).tolist() == [[0, 2, 5, np.inf]]
    assert scene.edges == (("a", "b"), ("b", "c"))


def test_positions_and_radii_make_discs():
    graph = networkx.Graph()
    graph.add_node(1, pos=np.array([0.0, 1.0]), radius=2)
    graph.add_node(2, pos=(3, 4))
    scene = from_networkx(graph)
    assert (scene.sites[0].disc.radius, scene.sites[1].point, scene.edges) == (2, (3, 4), "complete")
    graph.add_node(3)
    with pytest.raises(SceneError, match="Node “3” has no “pos”"):
        from_networkx(graph)
