"""The conversation between the browser and the server, without either's machinery."""

import json

import pytest

from geometry import Scene
from tests.webapp.workspace.browser import Browser

A, B, C = ({"id": name, "point": [x, 0]} for name, x in zip("ABC", (0, 3, 10), strict=True))


@pytest.fixture
def browser():
    browser = Browser()
    assert browser.send(1, changes={"sites": [A, B, C]})["status"]["cost"] == 10
    return browser


def test_a_difference_keeps_the_untouched_sites(browser):
    before = browser.page.scene.sites
    reply = browser.send(2, 1, {"sites": [[0, 2], {"id": "C", "point": [20, 0]}]})
    assert (reply["revision"], reply["status"]["cost"]) == (2, 20)
    assert browser.page.scene.sites[1] is before[1]


def test_a_repeated_difference_is_applied_once(browser):
    for _ in range(2):
        reply = browser.send(2, 1, {"sites": [[1, 3]]})
        assert (reply["holds"], reply["status"]["cost"]) == (True, 7)


def test_a_difference_from_an_unknown_revision_is_not_applied(browser):
    reply = browser.send(5, 4, {"sites": [[0, 1]]})
    assert (reply["revision"], reply["holds"], reply["status"]) == (None, False, None)
    assert len(browser.page.scene.sites) == 3


def test_a_request_for_another_server_is_ignored(browser):
    browser.send(2, changes={"sites": []}, server="earlier")
    assert len(browser.page.scene.sites) == 3


def test_a_request_overtaken_on_the_shortcut_is_ignored(browser):
    late = browser.request(1, 1)
    quick = json.loads(browser.exchange.answer(browser.request(2, 1, {"sites": [[0, 2]]})))
    assert quick["status"]["cost"] == 3
    browser.exchange.receive(late)
    slow = json.loads(browser.exchange.reply())
    assert (slow["serial"], slow["revision"], slow["number"]) == (quick["serial"], 2, quick["number"] + 1)


def test_parts_are_sent_only_to_a_browser_that_lacks_them(browser):
    have = {name: stamp for name, (stamp, _) in browser.send(1, 1)["parts"].items()}
    assert browser.send(1, 1, have=have)["parts"] == {}
    assert "answer" in browser.send(2, 1, {"sites": [[0, 2]]}, have=have)["parts"]


def test_a_repeated_event_acts_once_and_its_command_repeats_until_applied(browser):
    events = [{"id": 1, "type": "pair", "ends": ["A", "B"]}]
    first, again = (browser.send(1, 1, events=events) for _ in range(2))
    assert first["commands"] == again["commands"]
    assert first["commands"][0]["changes"]["forbidden"] == [["A", "B"]]
    assert first["status"] is None
    reply = browser.send(2, 1, {"forbidden": [["A", "B"]]}, applied=first["commands"][-1]["id"])
    assert (reply["commands"], reply["status"]["cost"]) == ([], 17)


def test_an_invalid_edit_is_named_and_draws_no_answer(browser):
    reply = browser.send(2, 1, {"sites": [[0, 3], {"id": "D", "point": [1e300, 0]}]})
    assert "“D”" in reply["status"]["text"] and "Undo" in reply["status"]["text"]
    assert reply["parts"]["answer"][1] is None
    assert browser.send(3, changes={"sites": [A, B]})["status"]["cost"] == 3


def test_a_method_that_does_not_apply_gives_way_to_the_default(browser):
    browser.send(2, changes=Scene.from_dict({"sites": [A, B]}).to_dict(), settings={"method": "fptas"}, dragging=True)
    assert (browser.page.answer.method, browser.page.result.cost) == ("auto", 3)
