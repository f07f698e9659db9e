"""Homework from end to end: set in Learn, solved offline on a phone, and marked in Learn."""

import csv
import io
import json

import pytest
from playwright.sync_api import expect

import solvers
from geometry import Scene
from tests.browser.driver import PHONE, App
from webapp.teaching.games.puzzles import Puzzle
from webapp.teaching.homework import assignment
from webapp.teaching.homework.marking import mark_all
from webapp.teaching.lessons import shelf
from webapp.workspace.editor_code import modules_of

DROP = """(tab, files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
  tab.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


@pytest.fixture
def student(browser, tmp_path):
    """Opens a homework page from a file, on a phone with no network."""
    context = browser.new_context(**PHONE, offline=True)
    app = App(context.new_page(), tmp_path.as_uri())

    def open_page(html):
        (tmp_path / "homework.html").write_text(html, encoding="utf-8")
        return app.visit("/homework.html")

    yield open_page
    context.close()
    assert app.errors == []
    assert [url for url in app.requests if not url.startswith(("file:", "blob:", "data:"))] == []


def tap(app, edges):
    for name in (name for edge in edges for name in edge):
        app.page.touchscreen.tap(*app.at(name))


def saved(app, button):
    with app.page.expect_download() as download:
        app.button(button).click()
    return download.value.path().read_text(encoding="utf-8")


def test_homework_is_set_solved_offline_and_marked(app, student):
    puzzle, star = Puzzle("tree", 1).scene(), [("A", name) for name in "BCDEFGH"]
    best, poor = solvers.solve(puzzle), solvers.solve(puzzle.replace(subgraph=star), "given")
    learn = app.tab("Learn")
    phone = student(saved(app, "Save the homework page"))

    tap(phone, star[:-1])
    expect(phone.result).to_contain_text("Not a feasible tree yet. “A” and “H” are not connected.")
    expect(phone.button("Let the adversary answer")).to_be_disabled()
    tap(phone, star[-1:])
    phone.button("Let the adversary answer").click()
    expect(phone.edges).to_have_count(7)
    assert phone.cost() == pytest.approx(poor.cost)
    phone.button("Hand in").click()
    expect(phone.notice).to_contain_text("Type your name first.")
    phone.page.get_by_label("Your name").fill("=1+1")
    first = saved(phone, "Hand in")
    assert Scene.from_dict(json.loads(first)) == puzzle.replace(subgraph=star, credit="=1+1")

    phone.button("Clear").click()
    tap(phone, best.edges)
    expect(phone.result).to_contain_text("This is a feasible tree.")
    phone.page.get_by_label("Your name").fill("Zoë")
    phone.page.reload()
    phone.button("Let the adversary answer").click()
    expect(phone.edges).to_have_count(7)
    assert phone.cost() == pytest.approx(best.cost)
    assert "optimal" not in phone.page.locator("body").inner_text()
    assert phone.violations() == []
    second = saved(phone, "Hand in")

    learn.evaluate(DROP, {"first.json": first, "damaged.json": second[:99], "second.json": second})
    expect(learn).to_contain_text("2 feasible, 1 optimal")
    expect(learn.locator("img")).to_be_visible()
    rows = list(csv.DictReader(io.StringIO(saved(app, "CSV").removeprefix("\ufeff"))))
    assert [(row["file"], row["name"], row["feasible"]) for row in rows] == [
        ("first.json", "'=1+1", "True"),
        ("damaged.json", "", "False"),
        ("second.json", "Zoë", "True"),
    ]
    assert [float(rows[0]["ratio"]), float(rows[2]["ratio"])] == pytest.approx([poor.cost / best.cost, 1])

    learn.get_by_role("button", name="Clear", exact=True).click()
    expect(learn).not_to_contain_text("first.json")
    lesson = {"format": "wiggleroom-lesson", "title": "Mine", "text": "Not to be marked.", "scene": puzzle.to_dict()}
    learn.evaluate(DROP, {"lesson.json": json.dumps(lesson)})
    expect(app.panel).to_contain_text("Not to be marked.")


def test_on_the_lecturers_own_roads_the_page_and_the_marks_agree(student):
    scene = shelf.find("applications").parts[1].scene.replace(title="<img src=x>", credit="Public data")
    edges = solvers.solve(scene, "center").edges
    phone = student(assignment.student_page(scene))
    expect(phone.page.locator(".wr-homework strong")).to_have_text("<img src=x>")
    tap(phone, edges)
    phone.page.get_by_label("Your name").fill("One")
    (mark,) = mark_all(scene, [("one.json", saved(phone, "Hand in").encode())]).marks
    assert (mark.name, mark.message, set(map(frozenset, mark.edges))) == ("One", "", set(map(frozenset, edges)))
    expect(phone.edges).to_have_count(len(edges))
    assert phone.cost() == pytest.approx(mark.cost)


def test_the_page_carries_no_solver():
    modules = modules_of(assignment.ENTRY)
    assert "standalone/engine/adversary.js" in modules
    assert [name for name in modules if "/methods/" in name or "worker" in name] == []
