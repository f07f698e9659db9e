import math
from itertools import combinations, pairwise

import networkx
import numpy as np
import pytest

from geometry import SceneError, edge_rules, limits, random_scene
from geometry.delaunay import delaunay
from geometry.instance import Instance
from tests.geometry.awkward import CENTRES, REGIONS, points, scene_of

RULES = ["complete", "delaunay", {"nearest": 2}, {"nearest": 50}, {"within": 1.5}, {"within": 0}, []]
every_layout = pytest.mark.parametrize("centres", CENTRES.values(), ids=CENTRES)


def graph_of(scene):
    graph = networkx.empty_graph(len(scene.sites))
    graph.add_edges_from(Instance(scene).pairs.tolist())
    return graph


@every_layout
@pytest.mark.parametrize("rule", RULES, ids=str)
def test_pairs_are_distinct_ordered_and_sorted(centres, rule):
    pairs = list(map(tuple, Instance(points(centres, edges=rule)).pairs.tolist()))
    assert pairs == sorted(set(pairs) & set(combinations(range(len(centres)), 2)))


@pytest.mark.parametrize("rule", RULES[:4], ids=str)
def test_every_awkward_region_gets_an_edge(rule):
    assert not list(networkx.isolates(graph_of(scene_of(*REGIONS.values(), edges=rule))))


@every_layout
def test_delaunay_connects_every_site(centres):
    assert networkx.is_connected(graph_of(points(centres, edges="delaunay")))


def test_delaunay_holds_the_shortest_spanning_tree():
    scene = random_scene(40, seed=3, edges="delaunay")
    complete = networkx.Graph()
    for (i, a), (j, b) in combinations(enumerate(scene.sites), 2):
        complete.add_edge(i, j, weight=math.dist(a.disc.center, b.disc.center))
    graph = graph_of(scene)
    assert all(graph.has_edge(*edge) for edge in networkx.minimum_spanning_tree(complete).edges)


@every_layout
def test_within_allows_exactly_the_near_pairs(centres):
    near = [[i, j] for i, j in combinations(range(len(centres)), 2) if math.dist(centres[i], centres[j]) <= 1.5]
    assert Instance(points(centres, edges={"within": 1.5})).pairs.tolist() == near


@every_layout
def test_nearest_joins_each_site_to_its_nearest(centres):
    graph = graph_of(points(centres, edges={"nearest": 2}))
    for i, centre in enumerate(centres):
        nearest = sorted(math.dist(centre, other) for j, other in enumerate(centres) if j != i)[:2]
        assert sorted(math.dist(centre, centres[j]) for j in graph[i])[:2] == pytest.approx(nearest)


def test_allowed_forced_and_forbidden_pairs_amend_the_rule():
    scene = points(
        CENTRES["grid"],
        edges=[["A", "B"], ["B", "C"]],
        allowed=[["I", "A"]],
        forced=[["D", "E"]],
        forbidden=[["B", "A"]],
    )
    instance = Instance(scene)
    assert instance.named(instance.pairs) == (("A", "I"), ("B", "C"), ("D", "E"))


def test_all_pairs_is_refused_past_its_limit():
    with pytest.raises(SceneError, match="limit is 5,000 sites"):
        Instance(random_scene(limits.SITES_WITH_ALL_PAIRS + 1))


@pytest.mark.parametrize("layout", ["circle", "two lines"])
def test_thousands_of_tied_points_are_triangulated(layout):
    count = 4_000
    steps = np.arange(count)
    if layout == "circle":
        centres = np.column_stack([np.cos(steps * 2 * np.pi / count), np.sin(steps * 2 * np.pi / count)])
    else:
        centres = np.column_stack([steps, steps % 2]).astype(float)
    pairs = set(map(tuple, edge_rules.tidy(delaunay(centres), count).tolist()))
    # Every point is on the hull, so a triangulation has 2n - 3 edges.
    assert len(pairs) == 2 * count - 3
    assert pairs >= set(pairwise(range(count)))


def test_curves_in_space_are_refused_before_they_fill_the_memory():
    along, zero = np.linspace(-1, 1, 1_000), np.zeros(1_000)
    with pytest.raises(SceneError, match="curves in space"):
        delaunay(np.vstack([np.column_stack([along, zero, zero]), np.column_stack([zero, along, zero + 1])]))
