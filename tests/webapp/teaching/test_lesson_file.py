"""A lecturer's own lesson file: good ones open, and bad ones get a sentence that names the place."""

import contextlib
import copy
import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geometry import SceneError
from tests.webapp.teaching.desk import Desk
from webapp import examples
from webapp.teaching.lessons.draft import Draft
from webapp.teaching.lessons.lesson import Question
from webapp.teaching.lessons.lesson_file import FILE_BYTES, claims_to_be_lesson, read_lesson
from webapp.workspace.settings import Settings

SCENE = {"sites": [{"id": "A", "point": [0, 0]}, {"id": "B", "points": [[3, 0], [5, 0]]}]}
LESSON = {
    "format": "wiggleroom-lesson",
    "title": "Two sites",
    "text": "The worst case is {c}.",
    "caption": "{c} é",
    "question": {"ask": "Why?", "choices": ["So", "Not so"], "answer": 1, "reveal": "So.", "show": ["farthest"]},
    "slider": {"label": "A", "sets": "x:A", "low": -1, "high": 1},
    "scene": SCENE,
}


def file(**changes):
    content = {key: value for key, value in (LESSON | changes).items() if value is not None}
    return json.dumps(content, ensure_ascii=False, indent=1).encode()


def opened(data):
    desk = Desk()
    desk.room.open_file(data)
    return desk


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_lesson_opens_however_it_was_saved(encoding):
    data = file().decode().replace("\n", "\r\n").encode(encoding)
    assert claims_to_be_lesson(data)
    desk = opened(data)
    assert desk.caption == "5 é"
    desk.slide("A", -1)
    assert desk.caption == "6 é"


def test_parts_inherit_what_they_do_not_give():
    lesson = read_lesson(file(parts=[{"name": "One"}, {"text": "Own"}]))
    assert [part.text for part in lesson.parts] == ["The worst case is {c}.", "Own"]
    assert lesson.parts[0].scene == lesson.parts[1].scene


def test_only_values_are_replaced_in_a_text():
    text = "{0, 1} {c.__class__} {c!r} {{c}} %s $c {C}"
    assert opened(file(caption=text)).caption == text.replace("{{c}}", "{c}")


def test_a_site_named_like_a_value_stays_a_name():
    scene = {"sites": [{"id": "{c}", "point": [0, 0]}, {"id": "B", "point": [1, 0]}]}
    assert opened(file(scene=scene, slider=None, caption="{edges}")).caption == "{c}–B"


def test_a_lesson_from_a_file_has_a_link_that_other_pages_can_follow():
    other = Desk()
    other.room.follow_link(opened(file()).room.activity.link)
    assert other.caption == "5 é"


@pytest.mark.parametrize("title", examples.catalogue())
def test_the_form_makes_a_lesson_of_any_example(title):
    scene = examples.catalogue()[title]
    draft = Draft(title, 'It is "{c}".\n\n}', "Drag.", "Why?", " So \n\nNot so\r\nSo", "Not so", "Because.")
    lesson = read_lesson(draft.file(scene, Settings("dmax")))
    (part,) = lesson.parts
    assert (lesson.title, part.scene, part.text, part.task, part.method) == (title, scene, draft.text, "Drag.", "dmax")
    assert part.question == Question("Why?", "Because.", ("So", "Not so"), 2)


@pytest.mark.parametrize(
    ("draft", "message"),
    [
        (Draft(" ", "Text"), "Give the lesson a title."),
        (Draft("Title"), "Write the lesson’s text"),
        (Draft("Title", "Text", choices="Yes\nNo"), "Write the question"),
        (Draft("Title", "Text", ask="Why?"), "choices, or an explanation"),
        (Draft("Title", "Text", ask="Why?", choices="Yes\nNo", right="Maybe"), "Say which of the choices is right."),
    ],
)
def test_the_form_says_what_is_left_out(draft, message):
    with pytest.raises(SceneError, match=message):
        draft.file(examples.opening(), Settings())


def test_a_familys_slider_brings_its_chart_unless_the_question_holds_it_back():
    family = {"label": "k", "sets": "family:clique", "low": 2, "high": 9}
    held = LESSON["question"] | {"show": ["chart:clique"]}
    assert opened(file(slider=family)).overlay.room
    assert not opened(file(slider=family, question=held)).overlay.room


def test_the_example_on_the_format_page_works(pytestconfig):
    page = (pytestconfig.rootpath / "docs" / "lesson-file.md").read_text(encoding="utf-8")
    assert opened(re.search(r"```json\n(.*?)```", page, re.DOTALL)[1].encode()).caption == "c is 10 and c_max is 14."


def slider(**changes):
    return file(slider=LESSON["slider"] | changes)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "Line 1, column 1: this is not valid JSON"),
        (b"[]", "format: a lesson file is a JSON object"),
        (b" " * (FILE_BYTES + 1), "past the limit for a lesson"),
        (json.dumps(SCENE).encode(), "This is a scene, not a lesson."),
        (file(version=2), "version: this lesson uses format version 2"),
        (file(title=None), "title: a lesson needs a title"),
        (file(text=None), "text: this is missing."),
        (file(scene=None), "scene: this is missing."),
        (file(text=3), "text: this should be text, not 3."),
        (file(captoin="x"), "captoin: this key is unknown. Did you mean “caption”?"),
        (file(text="{cmax}"), "text: there is no value “cmax”. Did you mean “c_max”?"),
        (file(task="{c:centre}"), "task: the value “c” takes a method, or nothing, and there is no “centre”. Did you"),
        (file(text="{distance:A}"), "text: the value “distance” takes the ids of 2 sites after a colon"),
        (file(text="{distance:A,Z}"), "there is no “Z”. Choose from A, B."),
        (file(show=["answer", "furthest"]), "show[1]: there is no mark “furthest”. Did you mean “farthest”?"),
        (file(method="quick"), "method: there is no method “quick”."),
        (file(method="fptas"), "method: The method “fptas” is for paths only."),
        (file(steps="all"), "steps: this should be 'pipeline'"),
        (file(question=LESSON["question"] | {"answer": 3}), "question.answer: there is no choice 3"),
        (slider(sets="radius"), "slider: there is no setting “radius”."),
        (slider(sets="x:B"), "slider: This slider moves the exact point “B”"),
        (slider(low=2), "slider: “low” should be below “high”"),
        (slider(step=0), "slider: “step” should be above 0."),
        (slider(sets="family:clique", low=2, high=99), "both between 2 and 12"),
        (slider(sets="disc_points", low=3.5, high=9), "takes whole numbers"),
        (file(scene={"sites": [{"id": "A"}]}), "scene: sites[0] (site “A”): needs exactly one of"),
        (file(scene=SCENE | {"problem": {"kind": "tre"}}), "scene: problem.kind: there is no problem “tre”. Did you"),
        (file(parts=[]), "parts: this should be a list of 1 to 20 parts."),
        (file(parts=[{}, 4]), "parts[1]: this should be an object"),
        (file(parts=[{}, {"text": "{oops}"}]), "parts[1].text: there is no value “oops”."),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "",
)
def test_a_bad_file_is_explained_and_changes_nothing(data, message):
    desk = Desk.at("adversary")
    with pytest.raises(SceneError, match=re.escape(message)):
        desk.room.open_file(data)
    assert desk.page.guest == "lesson:adversary:1"


@pytest.mark.parametrize(
    ("link", "message"),
    [
        ({"lesson": "star"}, "There is no lesson “star”. Did you mean “stars”?"),
        ({"lesson": "../files/01-adversary"}, "There is no lesson"),
        ({"lesson": "stars", "part": "3"}, "This lesson has no part “3”"),
        ({"lesson": "own-0123456789"}, "Open it again in the Learn tab."),
        ({"play": "referee"}, "Choose adversary or planner."),
        ({"play": "planner", "seed": "-1"}, "seed is a whole number"),
        ({"play": "planner", "problem": "tours"}, "Did you mean “tour”?"),
    ],
)
def test_a_bad_link_is_explained(link, message):
    with pytest.raises(SceneError, match=re.escape(message)):
        Desk().room.follow_link(link)


def places(content, path=()):
    yield path
    keys = content if isinstance(content, dict) else range(len(content)) if isinstance(content, list) else ()
    for key in keys:
        yield from places(content[key], (*path, key))


_FULL = LESSON | {"method": "dmax", "epsilon": 1, "show": ["answer"], "parts": [{"name": "One", "steps": "rounds"}]}
_TERMS = st.sampled_from(["{route:A,B}", "{forest:2}", "{c:dp}", "{c:}", "totals:B", "family:star", "count", "axis"])
_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8) | _TERMS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=4), inner, max_size=2),
    max_leaves=4,
)


@settings(max_examples=200, deadline=None, derandomize=True, database=None)
@given(st.sampled_from(list(places(_FULL))[1:]), _JSON)
def test_a_damaged_file_gives_a_working_lesson_or_a_message(path, value):
    content = holder = copy.deepcopy(_FULL)
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = value
    desk = Desk()
    with contextlib.suppress(SceneError):
        desk.room.open_file(json.dumps(content).encode())
    assert desk.page.guest is None or desk.control("Reset")
