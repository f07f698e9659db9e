"""Requests that are malformed, long or out of order, and what a host is promised."""

import json
import random
import subprocess
import sys

import pytest

from geometry import Scene, random_scene
from tests.webapp.workspace.browser import Browser
from webapp.workspace.editor_code import MAIN, editor_page, modules_of
from webapp.workspace.host import Host
from webapp.workspace.overlay import Overlay, Slider
from webapp.workspace.protocol import ProtocolError, json_text

SITES = [{"id": name, "point": [x, 0]} for name, x in zip("AB😀", (0, 3, 10), strict=True)]
STORED = {"text": json.dumps({"sites": SITES}), "settings": {}}
EVENTS = [
    {"type": "start", "link": None, "own": STORED, "guest": {**STORED, "key": "link", "label": ""}, "newTab": True},
    {"type": "link", "link": "eJw"},
    {"type": "file", "name": "a.csv", "data": "eCx5CjEsMgo="},
    {"type": "reopen", **STORED, "entry": {}},
    {"type": "pair", "ends": ["A", "B"]},
    {"type": "overlay", "name": "control:Size", "values": [1]},
    {"type": "show", "title": "Open"},
    {"type": "kept", "scenes": [{**STORED, "id": "a", "name": "A"}], "ticked": ["a"], "baseline": None}
    | {"current": None, "currentName": None},
]
WRONG = [None, True, -1, 0.5, 10**30, float("nan"), "", "é\ud83d", [], [[0]], [[0, 9, 1]], {}, {"self": 1}]


@pytest.mark.parametrize(
    "text", ["", "{}", "[]", "null", "{", '{"piece": 0}', "[" * 100_000], ids=lambda text: text[:12]
)
def test_what_is_not_a_request_is_refused_in_a_few_words(text):
    with pytest.raises(ProtocolError, match=r"^.{10,120}$"):
        Browser().exchange.answer(text)


def places(value):
    for key in range(len(value)) if isinstance(value, list) else value if isinstance(value, dict) else ():
        yield value, key
        yield from places(value[key])


def test_a_spoilt_request_gets_a_reply_or_a_protocol_error_and_the_next_is_answered():
    generator, refused = random.Random(1), 0
    for _ in range(400):
        browser = Browser()
        browser.page.overlay("test", lambda: Overlay(controls=[Slider("Size", 1, 0, 2, 1, lambda size: size + 1)]))
        browser.send(1, changes={"sites": SITES})
        events = [{"id": 1, **generator.choice(EVENTS)}]
        request = json.loads(browser.request(2, 1, {"sites": [[0, 2], SITES[2]], "title": "T"}, events=events))
        holder, key = generator.choice(list(places(request)))
        holder[key] = generator.choice(WRONG)
        try:
            json.loads(browser.exchange.answer(json.dumps(request)))
        except ProtocolError:
            refused += 1
        browser.server = json.loads(browser.exchange.reply())["server"]
        assert browser.send(3, changes={"sites": SITES}, applied=99, serial=10**31)["status"]["cost"] == 10
    assert 100 < refused < 400


def test_pieces_add_up_to_a_request_however_they_are_repeated():
    browser = Browser()
    text = browser.request(1, changes={"sites": SITES})
    parts = [text[:50], text[50:120], text[120:]]

    def send(index):
        piece = {"server": browser.server, "serial": 1, "applied": 0, "piece": index, "pieces": 3, "text": parts[index]}
        return json.loads(browser.exchange.answer(json.dumps(piece)))

    assert [send(index)["received"] for index in (0, 0, 2, 1)] == [[1, 1], [1, 1], [1, 1], [1, 2]]
    for index in (2, 2, 0):
        reply = send(index)
        assert (reply["serial"], reply["received"], reply["status"]["cost"]) == (1, None, 10)


def test_a_host_is_told_of_changes_and_can_set_a_scene():
    told = []
    browser = Browser(Host(on_change=lambda page: told.append((len(page.scene.sites), page.result.cost))))
    for _ in range(2):
        browser.send(1, changes={"sites": SITES})
    browser.page.open(Scene.from_dict({"sites": SITES[:2]}))
    assert browser.page.wait(60).cost == 3
    [command] = json.loads(browser.exchange.reply())["commands"]
    assert told == [(3, 10), (2, 3)]
    # The editor names the scene that it was sent, in place of sending it back.
    assert browser.send(2, command["base"], applied=command["id"])["status"]["cost"] == 3


def test_json_written_in_slices_reads_back_whole():
    value = {"scene": random_scene(120).to_dict(), "rows": [[1.5] * 60] * 101, "none": {}, 'a"': []}
    assert json.loads(json_text(value)) == value


def test_the_workspace_loads_no_streamlit():
    script = """import importlib, pkgutil, sys, webapp.workspace as package
for module in pkgutil.walk_packages(package.__path__, "webapp.workspace."): importlib.import_module(module.name)
print("webapp.workspace.exchange" in sys.modules, "streamlit" in sys.modules)"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["True", "False"]


def test_a_page_holds_only_the_modules_it_imports_and_its_data_as_text():
    modules = modules_of(MAIN)
    assert list(modules)[-1] == "canvas/js/main.js" and not any("kept/" in name for name in modules)
    assert not any("/**" in text or "\n " in text for text in modules.values())
    page = editor_page(MAIN, {"title": "</script><!--<script>"}, "<b>")
    assert page.count("</script>") == 3 and "<!--" not in page and "<b>" not in page
    assert len(page.encode()) < 150_000


def test_modules_that_import_each_other_are_refused(tmp_path):
    for name, other in ("ab", "ba"):
        (tmp_path / f"{name}.js").write_text(f'import {{ x }} from "./{other}.js";')
    with pytest.raises(ValueError, match=r"a\.js > b\.js > a\.js"):
        modules_of(tmp_path / "a.js")
