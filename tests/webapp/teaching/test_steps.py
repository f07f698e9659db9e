"""Step-throughs end where the solvers do, on every kind of small scene."""

import re
import subprocess
import sys

import pytest

from geometry import Scene, SceneError, random_scene
from tests.cases import load_cases
from tests.webapp.teaching.desk import Desk
from webapp.figures.sentences import number
from webapp.teaching.steps import TOPICS, refusal

CASES = [case for case in [*load_cases("paper"), *load_cases("small")[::3]] if case["optimum"]]


def captions(desk):
    seen = [desk.caption]
    while not desk.control("Forward").disabled:
        desk.press("Forward")
        seen.append(desk.caption)
    return seen


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_every_run_ends_at_the_solvers_values(case):
    desk = Desk(Scene.from_dict(case["scene"]), "dmax")
    result, last = desk.page.result, {}
    for topic in TOPICS:
        if refusal(topic, desk.page.answer) is None:
            desk.room.step_through(topic)
            last[topic] = captions(desk)[-1]
    assert last["pipeline"].endswith(f"c is {number(result.cost)}, against c_max = {number(result.dmax_cost)}.")
    assert last["adversary"].endswith(f"the worst case, {number(result.cost)}.")
    assert float(re.search(r"beats ([\d.,]+), and", last["rounds"])[1].replace(",", "")) <= case["optimum"] + 1e-9
    assert ("profiles" in last) == (result.problem == "path")
    if "profiles" in last:
        assert last["profiles"].endswith(f"a best path: its worst case is {number(case['optimum'])}.")


def test_the_adversary_folds_inwards_and_places_outwards():
    desk = Desk.at("tight-bounds", 2)
    desk.press("Step through")
    seen = captions(desk)
    assert "can be placed in 2 ways" in seen[0]
    kinds = [re.search("folds into|whole tree|takes the reply", caption)[0] for caption in seen[1:-1]]
    assert kinds == ["folds into"] * 3 + ["whole tree"] + ["takes the reply"] * 3


def test_profiles_are_kept_or_dominated_as_the_lesson_says():
    desk = Desk.at("shortest-paths")
    by_a, by_b, by_c = (desk.fill(f"{{profile:M,{site},T}}") for site in "ABC")
    desk.press("Step through")
    told = " ".join(captions(desk))
    assert f"M–A–T has the profile {by_a}: kept" in told
    assert f"M–B–T has the profile {by_b}: kept" in told
    assert f"M–C–T has the profile {by_c}: dominated, since M–A–T is as good" in told


def test_the_rounds_raise_the_bound():
    desk = Desk(random_scene(8, seed=1, spread=1), "dmax")
    desk.room.step_through("rounds")
    bounds = [float(found) for found in re.findall(r"less than ([\d.]+)\.", " ".join(captions(desk)))]
    assert bounds[0] < max(bounds) <= desk.solved("auto").cost


def test_back_retraces_forward_and_play_stops_at_the_end():
    desk = Desk.at("adversary")
    lesson = desk.caption
    desk.press("Step through")
    seen = captions(desk)
    for caption in reversed(seen[:-1]):
        desk.press("Back")
        assert desk.caption == caption
    desk.press("Play")
    played = [desk.caption]
    while tick := desk.overlay.on_tick:
        tick()
        played.append(desk.caption)
    assert played == seen[1:]
    desk.press("Start")
    desk.press("Skip to end")
    assert desk.caption == seen[-1]
    desk.press("Close")
    assert desk.caption == lesson


def test_an_edit_records_the_run_afresh():
    desk = Desk.at("adversary")
    desk.press("Step through")
    desk.press("Skip to end")
    desk.page.edit(sites=[{"id": "A", "point": [0, 0]}, {"id": "B", "point": [3, 4]}], edges="complete")
    assert desk.caption.endswith("the worst case, 5.")
    desk.page.edit(sites=[])
    assert desk.caption == "The scene has no sites. Add some."


def test_a_large_scene_is_refused_with_the_limit():
    with pytest.raises(SceneError, match="at most 30 sites"):
        Desk(random_scene(31), "dmax").room.step_through("pipeline")


def test_stepping_loads_neither_numba_nor_scip():
    code = """
import sys
from tests.webapp.teaching.desk import Desk
from webapp import examples
from webapp.teaching.steps import TOPICS, refusal
for scene in examples.catalogue().values():
    desk = Desk()
    desk.page.dragging = True
    desk.page.open(scene)
    if len(scene.sites) <= 30:
        desk.page.solve()
        for topic in TOPICS:
            if refusal(topic, desk.page.answer) is None:
                desk.room.step_through(topic)
print({"numba", "pyscipopt"} & set(sys.modules))
"""
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (run.stdout, run.stderr) == ("set()\n", "")
