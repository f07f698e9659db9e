"""A lecture: the clicker, the questions, and the address for the room."""

import json
import socket
from types import SimpleNamespace

import psutil
import pytest

from tests.webapp.teaching.desk import PARTS, Desk
from webapp import examples
from webapp.teaching.classroom.joining import join_addresses
from webapp.teaching.classroom.lesson_view import WAITING

LINK = {"lesson": "stars", "part": "2"}


def presenting(name, part=1):
    desk = Desk.at(name, part)
    desk.page.presenting = True
    return desk


def click(desk, key):
    (button,) = [control for control in desk.overlay.controls if getattr(control, "key", None) == key]
    assert not button.disabled
    button.on_click()


def place(desk):
    view = desk.room.activity
    return view.name, view.number, view.slides[view.slide], view.revealed


def test_the_clicker_goes_through_every_slide_of_every_lesson_and_back():
    desk = presenting(*PARTS[0])
    course = [(*part, slide, slide == "reveal") for part in PARTS for slide in ("explain", "try", "predict", "reveal")]
    for key, slides in (("PageDown", course), ("PageUp", course[::-1])):
        for expected in slides:
            assert place(desk) == expected
            click(desk, key)
        assert place(desk) == slides[-1]


def test_beside_the_panel_the_clicker_goes_by_parts():
    desk = Desk.at(*PARTS[0])
    for key, parts in (("PageDown", PARTS), ("PageUp", PARTS[::-1])):
        for expected in parts:
            assert place(desk) == (*expected, "explain", False)
            click(desk, key)


def test_presses_that_arrive_together_each_count():
    desk = presenting("adversary")
    forward = desk.control("Next").on_click
    for _ in range(9):
        forward()
    assert place(desk) == ("corners", 2, "try", False)


def test_the_clicker_runs_through_a_step_through_and_returns_to_the_lesson():
    desk = presenting("max-distances")
    slide = desk.caption
    desk.press("Step through")
    for key, step in (("PageDown", 2), ("PageUp", 1), *(("PageDown", step) for step in range(2, 8))):
        click(desk, key)
        assert desk.caption.startswith(f"Step {step} of 7.")
    click(desk, "PageDown")
    assert desk.caption == slide


def test_outside_a_lesson_the_clicker_stops_at_a_step_throughs_ends():
    desk = Desk(examples.opening(), "dmax")
    desk.room.step_through("pipeline")
    click(desk, "PageUp")
    assert desk.caption.startswith("Step 1 of 7.")


def test_each_text_has_its_slide_and_reveal_draws_its_marks():
    desk = presenting("ptolemy")
    part, lines = desk.room.activity.part, len(desk.overlay.lines)
    for text in (part.text, part.task, part.question.ask):
        assert desk.caption.split("\n")[0] == text
        assert len(desk.overlay.lines) == lines
        choices = [control.label for control in desk.overlay.controls if control.choice is not None]
        assert len(choices) == (3 if text is part.question.ask else 0)
        click(desk, "PageDown")
    assert choices == [f"{number}. {text}" for number, text in enumerate(part.question.choices, 1)]
    assert desk.caption == f"The answer is “For four points round a circle”.\n{part.question.reveal}"
    assert len(desk.overlay.lines) == lines + 1


@pytest.mark.parametrize(
    ("key", "verdict"),
    [
        ("3", "Right. You predicted “It closes”."),
        ("1", "Not quite. You predicted “It widens”, and the answer is “It closes”."),
    ],
)
def test_reveal_says_whether_the_prediction_was_right(key, verdict):
    desk = presenting("adversary")
    for pressed in ("PageDown", "PageDown", key, "PageDown"):
        click(desk, pressed)
    assert desk.caption.split("\n")[0] == verdict


@pytest.mark.parametrize(("method", "term"), [("dmax", "c:exact"), ("exact", "c")])
def test_reveal_waits_for_the_solve_that_it_quotes(method, term):
    scene = Desk.at("max-distances").page.scene
    lesson = {"format": "wiggleroom-lesson", "title": "Wait", "text": "", "method": method, "scene": scene.to_dict()}
    desk, jobs = Desk(), []
    desk.page._submit = lambda job: jobs.append(job) or job
    view = desk.room.open_file(json.dumps(lesson | {"question": {"ask": "?", "reveal": f"{{{term}}}."}}).encode())
    desk.page.solve()
    assert view.explanation() == WAITING
    for job in jobs:
        job.finish(job.function(*job.arguments, **job.keywords))
    desk.page.solve()
    assert view.explanation() == "168."


def test_a_legend_names_only_what_a_step_draws():
    desk = Desk.at("shortest-paths")
    desk.press("Step through")
    assert "dropped" not in [entry.label for entry in desk.overlay.legend]
    while "dominated, since" not in desk.caption:
        desk.press("Forward")
    assert "dropped" in [entry.label for entry in desk.overlay.legend]


@pytest.fixture
def networks(monkeypatch):
    addresses = {"lo": "127.0.0.1", "docker0": "172.17.0.1", "eth0": "10.0.0.9", "wlan0": "192.168.1.20"}
    listed = {name: [SimpleNamespace(family=socket.AF_INET, address=address)] for name, address in addresses.items()}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: listed)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: {name: SimpleNamespace(isup=name != "eth0") for name in listed})
    monkeypatch.setattr(socket, "socket", None)  # Nothing may be contacted.


@pytest.mark.parametrize(
    ("page", "listening_on", "bases"),
    [
        ("http://127.0.0.1:8501/", "127.0.0.1", []),
        ("http://localhost:8501/", "::1", []),
        ("http://localhost:8502/", "0.0.0.0", ["http://192.168.1.20:8502/", "http://172.17.0.1:8502/"]),
        ("http://0.0.0.0:8501/", None, ["http://192.168.1.20:8501/", "http://172.17.0.1:8501/"]),
        ("http://localhost:8501/", "fd00::7", ["http://[fd00::7]:8501/"]),
        ("http://192.168.1.20:8501", "0.0.0.0", ["http://192.168.1.20:8501/"]),
        ("https://class.example/wiggle?embed=1#x", "127.0.0.1", ["https://class.example/wiggle"]),
    ],
)
def test_the_room_gets_an_address_that_a_phone_can_reach(networks, page, listening_on, bases):
    assert join_addresses(page, listening_on, LINK) == [f"{base}?lesson=stars&part=2" for base in bases]
