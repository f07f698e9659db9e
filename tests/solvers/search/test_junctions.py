"""Adding a junction to a Steiner tree, against networkx's spanning trees."""

import networkx as nx
import numpy as np
import pytest

import solvers
from geometry import random_scene
from geometry.instance import Instance
from solvers.deterministic import weights
from solvers.problems import PROBLEMS
from solvers.search.junctions import with_a_junction


@pytest.mark.parametrize("seed", range(12))
def test_the_first_junction_is_the_best_one_and_forced_edges_stay(seed):
    instance = Instance(random_scene(60, seed, spread=0.1, forced=[["A", "B"]] if seed % 2 else []))
    dmax, needed = weights.maximum(instance), np.arange(9)
    graph = nx.from_numpy_array(dmax.matrix)
    for ends in instance.forced.tolist():
        graph.edges[ends]["weight"] = -1

    def least(*others):
        return nx.minimum_spanning_tree(graph.subgraph([*needed, *others]))

    trees = [tree for site in range(9, 60) if (tree := least(site)).degree[site] > 2]
    found = [nx.Graph(tree.tolist()) for tree in with_a_junction(dmax, np.array(least().edges), needed)]
    assert len(found) == min(len(trees), 8)
    for ours, best in zip(found, sorted(trees, key=lambda tree: tree.size("weight")), strict=False):
        assert nx.utils.edges_equal(ours.edges, best.edges)
        assert all(ours.has_edge(*ends) for ends in instance.forced.tolist())


def test_the_search_finds_a_junction_far_from_every_terminal():
    """Local moves alone end at 297.3 here. The live file's engine reaches the figure below."""
    scene, costs = random_scene(100, 1), [np.inf]
    scene = scene.replace(problem={"kind": "steiner", **PROBLEMS["steiner"].suggested_keys(scene)})
    result = solvers.solve(
        scene, "search", 60, on_progress=lambda news: costs.append(news.cost or np.inf), stop=lambda: costs[-1] < 289.6
    )
    assert result.cost < 289.6
