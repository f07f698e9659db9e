import numpy as np
import pytest

import solvers
from geometry import Scene, SceneError, random_scene
from solvers.problems import PROBLEMS
from tests.solvers.analyses.truth import worst_case
from tests.solvers.scenes import awkward_scene


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", PROBLEMS)
def test_no_sample_exceeds_the_marked_worst_case(kind, seed):
    scene = awkward_scene(kind, seed)
    subgraphs = {method: solvers.solve(scene, method).edges for method in ("dmax", "center")}
    for name, found in solvers.sample_lengths(scene, subgraphs, 2_000, seed=seed).items():
        assert found.lengths.shape == (2_000,)
        assert found.lengths.max() <= found.worst_high
        assert worst_case(scene, subgraphs[name]) - 1e-9 <= found.worst_low <= found.worst_high


def test_the_mark_is_over_the_true_disc_and_not_its_few_points():
    sites = [{"id": "A", "point": [10, 0]}, {"id": "B", "disc": {"center": [0, 0], "radius": 4}}]
    scene = Scene.from_dict({"sites": sites, "disc_points": 3})
    found = solvers.sample_lengths(scene, {"edge": [("A", "B")]})["edge"]
    assert solvers.solve(scene).cost < found.lengths.max() <= 14
    assert found.worst_low - 1e-9 <= 14 <= found.worst_high < 14.01


def test_the_seed_decides_the_draws_and_all_subgraphs_share_them():
    scene, subgraphs = random_scene(4), {"one": [("A", "B")], "other": [("B", "C")], "both": [("A", "B"), ("B", "C")]}
    first, again, another = (solvers.sample_lengths(scene, subgraphs, 50, seed=seed) for seed in (1, 1, 2))
    assert np.array_equal(first["one"].lengths, again["one"].lengths)
    assert not np.array_equal(first["one"].lengths, another["one"].lengths)
    assert first["both"].lengths == pytest.approx(first["one"].lengths + first["other"].lengths)


def test_a_stop_keeps_the_draws_so_far():
    found = solvers.sample_lengths(random_scene(100), {"edge": [("A", "B")]}, 1_000_000, stop=lambda: True)["edge"]
    assert 0 < len(found.lengths) < 1_000_000
    assert found.lengths.max() <= found.worst_high


@pytest.mark.parametrize(
    ("edges", "options", "message"),
    [([("A", "Z")], {}, "site “Z”"), ([], {"samples": 0}, "number of samples"), ([], {"seed": -1}, "seed")],
)
def test_bad_input_gets_a_sentence(edges, options, message):
    with pytest.raises(SceneError, match=message):
        solvers.sample_lengths(random_scene(3), {"mine": edges}, **options)
