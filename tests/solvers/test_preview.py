"""The inline answer."""

import subprocess
import sys
from pathlib import Path

import pytest

import solvers
from geometry import SceneError, random_scene
from geometry.instance import Instance
from solvers.preview import Preview, first_answer
from solvers.problems import PROBLEMS
from tests.solvers.scenes import posed_scene

EVERY_PREVIEW = """
import sys
from geometry.instance import Instance
from solvers.methods import METHODS
from solvers.preview import first_answer
from solvers.problems import PROBLEMS
from tests.solvers.scenes import posed_scene

for kind in PROBLEMS:
    for scene in (posed_scene(kind, 8), posed_scene(kind, 50), posed_scene(kind, 30, edges="delaunay")):
        for name, method in METHODS.items():
            if method.refusal(scene) is None:
                first_answer(Instance(scene), name)
print(sorted({"numba", "pyscipopt"} & set(sys.modules)))
"""


def test_no_preview_loads_numba_or_scip():
    root = Path(__file__).parents[2]
    run = subprocess.run([sys.executable, "-c", EVERY_PREVIEW], cwd=root, capture_output=True, text=True, check=True)
    assert run.stdout.strip() == "[]"


@pytest.mark.parametrize("sites", [50, 200])
@pytest.mark.parametrize("kind", PROBLEMS)
def test_every_problem_has_a_first_answer(kind, sites):
    scene = posed_scene(kind, sites)
    solvers.check(scene, first_answer(Instance(scene), "auto").result)


def test_a_better_earlier_answer_is_kept():
    scene = random_scene(8, seed=2, spread=1, disc_points=6)
    best, first = solvers.solve(scene, "exact", 60), first_answer(Instance(scene), "auto")
    assert best.cost < first.result.cost and not first.final
    assert first_answer(Instance(scene), "auto", start=best.edges).result.edges == best.edges


def test_a_preview_is_final_only_if_a_worker_could_add_nothing():
    assert first_answer(Instance(posed_scene("tree", 20)), "dmax").final
    assert first_answer(Instance(posed_scene("matching", 20)), "auto").final
    assert not first_answer(Instance(posed_scene("clusters", 20)), "dmax").final
    assert first_answer(Instance(posed_scene("tour", 1_000)), "auto") == Preview(None, False)


def test_one_site_gets_a_sentence():
    with pytest.raises(SceneError, match="Add another"):
        first_answer(Instance(random_scene(1)), "auto")
