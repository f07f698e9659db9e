"""What users stored with a release opens whole. `tests/browser/test_release.py` does the same on the page."""

import json

import pytest

import geometry
import solvers
from tests.release.stored import LESSONS, SCENES
from webapp.teaching.lessons.lesson_file import read_lesson
from webapp.workspace.links import scene_from_link

each_scene = pytest.mark.parametrize("stored", SCENES, ids=lambda stored: stored["name"])


@each_scene
def test_a_scene_file_opens_whole_and_keeps_its_answer(stored, tmp_path):
    (tmp_path / "scene.json").write_text(json.dumps(stored["scene"]))
    scene = geometry.load(tmp_path / "scene.json")
    assert scene.to_dict() == stored["scene"]
    result = solvers.solve(scene, time_limit=600)
    assert (result.status, result.cost) == ("optimal", pytest.approx(stored["optimum"]))


@each_scene
def test_a_share_link_opens_whole(stored):
    assert scene_from_link(stored["link"].removeprefix("#scene=")).to_dict() == stored["scene"]


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.parent.name)
def test_a_lesson_file_opens_whole(path):
    stored, lesson = json.loads(path.read_bytes()), read_lesson(path.read_bytes())
    [part] = lesson.parts
    assert (lesson.title, part.text, part.task, part.caption) == tuple(
        stored[key] for key in ("title", "text", "task", "caption")
    )
    question = stored["question"]
    assert (part.question.ask, list(part.question.choices), part.question.answer) == tuple(
        question[key] for key in ("ask", "choices", "answer")
    )
    assert (part.question.reveal, list(part.show)) == (question["reveal"], stored["show"])
    assert part.slider.sets == stored["slider"]["sets"]
    assert part.scene == geometry.Scene.from_dict(stored["scene"])
