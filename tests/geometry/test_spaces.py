import networkx
import numpy as np
import pytest

from geometry.instance import Instance
from tests.geometry.awkward import scene_of


def on_nodes(space, *positions, **keys):
    return Instance(scene_of(*({"positions": list(nodes)} for nodes in positions), space=space, **keys))


def test_network_distances_are_shortest_routes():
    generator = np.random.default_rng(1)
    graph = networkx.connected_watts_strogatz_graph(25, 4, 0.4, seed=1)
    links = [[a, b, float(generator.integers(0, 9))] for a, b in graph.edges]
    graph.add_weighted_edges_from(links)
    instance = on_nodes({"kind": "network", "links": links}, *([node] for node in range(25)))
    lengths = dict(networkx.all_pairs_dijkstra_path_length(graph))
    assert instance.dmax(instance.pairs).tolist() == [lengths[i][j] for i, j in instance.pairs.tolist()]


def test_of_parallel_links_the_shortest_counts_and_a_link_may_have_no_length():
    network = on_nodes({"kind": "network", "links": [[0, 1, 5], [1, 0, 2], [1, 2, 0]]}, [0], [2])
    assert network.dmax(network.pairs).tolist() == [2]
    assert network.scene.space.network.route(0, 2) == [0, 1, 2]


def test_no_edge_joins_separate_pieces_of_road():
    instance = on_nodes({"kind": "network", "links": [[0, 1, 1], [2, 3, 1]]}, [0], [1], [2], [3], [1, 2])
    assert instance.pairs.tolist() == [[0, 1], [2, 3]]
    assert "separate pieces" in instance.notes[-1]


def test_a_matrix_sites_centre_is_its_medoid():
    distances = [[abs(a - b) for b in (0, 1, 5, 9)] for a in (0, 1, 5, 9)]
    instance = on_nodes({"kind": "matrix", "distances": distances}, [0, 1, 2], [3])
    assert [instance.describe(centre) for centre in instance.centres] == [1, 3]


@pytest.mark.parametrize("rule", ["delaunay", {"nearest": 1}, {"within": 4}], ids=str)
def test_edge_rules_apply_to_a_matrix(rule):
    distances = [[abs(a - b) for b in (0, 1, 5)] for a in (0, 1, 5)]
    pairs = on_nodes({"kind": "matrix", "distances": distances}, [0], [1], [2], edges=rule).pairs.tolist()
    assert [0, 1] in pairs
    assert [1, 2] in pairs
    assert rule == "delaunay" or [0, 2] not in pairs


def test_a_plane_matrix_is_laid_out_with_its_own_distances():
    points = np.random.default_rng(2).uniform(0, 10, (8, 2))
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    layout = on_nodes({"kind": "matrix", "distances": distances.tolist()}, [0]).scene.space.layout
    assert np.linalg.norm(layout[:, None] - layout, axis=2) == pytest.approx(distances, abs=0.05)


@pytest.mark.parametrize("distances", [[[0]], [[0, 0], [0, 0]], [[0, 1, 9], [1, 0, 1], [9, 1, 0]]], ids=str)
def test_any_matrix_has_a_finite_layout(distances):
    layout = on_nodes({"kind": "matrix", "distances": distances}, [0]).scene.space.layout
    assert layout.shape == (len(distances), 2)
    assert np.isfinite(layout).all()
