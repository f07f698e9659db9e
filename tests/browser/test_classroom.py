"""The classroom in Chromium: every lesson, a step-through both ways, and both games."""

import json
import re
from itertools import pairwise

import numpy as np
from playwright.sync_api import expect

import solvers
from benchmarks.live_app import Server
from geometry.instance import Instance
from solvers.preview import first_answer
from tests.browser.driver import middle, shifted
from webapp.teaching.games.puzzles import Puzzle
from webapp.teaching.lessons import catalogue, shelf
from webapp.teaching.lessons.lesson_file import read_lesson

MARKUP = "<img src=/x.png> ![x](/x.png) **bold** $x$ :smile: [link](/x)"
OWN_LESSON = {
    "format": "wiggleroom-lesson",
    "title": f"Mine {MARKUP}",
    "text": f"It is {{c}}. {MARKUP}",
    "caption": f"{{c}} {MARKUP}",
    "question": {"ask": MARKUP, "choices": [MARKUP, "No"], "answer": 2, "reveal": f"Because {MARKUP}"},
    "scene": {"sites": [{"id": "A", "point": [0, 0]}, {"id": "B", "point": [3, 4]}]},
}


def test_next_opens_every_lesson_and_my_scene_is_untouched(app):
    mine, caption = app.scene(), app.role("caption")
    app.tab("Learn").get_by_role("button", name="1. The adversary").click()
    parts = [(entry, part) for entry in catalogue() for part in shelf.find(entry.name).parts]
    for entry, part in parts:
        expect(app.panel).to_contain_text(part.task[:25])
        expect(app.role("guest")).to_contain_text(entry.title)
        expect(app.page).to_have_url(re.compile(rf"\?lesson={entry.name}($|&part=)"))
        expect(app.answered().sites).to_have_count(len(part.scene.sites))
        expect(caption).to_have_text(re.compile(r"^[^?{…]*\d[^?{…]*$"))
        if part is not parts[-1][1]:
            app.button("Next").click()
    app.button("Back to my scene").click()
    expect(app.page).to_have_url(re.compile(r"/$"))
    expect(caption).to_be_hidden()
    assert app.scene() == mine


def test_a_linked_lesson_follows_edits_keeps_them_on_reload_and_resets(new_app):
    app = new_app().visit("/?lesson=medoid-trap&part=2")
    caption = app.role("caption")
    slider = app.page.get_by_role("slider", name="ε")
    slider.fill("0.04")
    app.panel.get_by_text("At most 9").click()
    app.button("Reveal").click()
    verdict = r"Not quite\. You predicted “At most 9”.*On the canvas now it is 25\."
    expect(app.panel).to_contain_text(re.compile(verdict, re.DOTALL))
    expect(caption).to_contain_text("Ratio: 25.")
    app.page.reload()
    expect(slider).to_have_value("0.04")
    app.answered().canvas.focus()
    app.page.keyboard.press("Control+a")
    app.page.keyboard.press("Delete")
    expect(caption).to_contain_text("Reset brings")
    app.button("Reset").click()
    expect(caption).to_contain_text("Medoids pick B–C")
    expect(slider).to_have_value("0.2")


def test_a_clicker_leads_through_a_lesson_on_a_projector(new_app):
    app = new_app(viewport={"width": 1280, "height": 720}).visit("/?lesson=cliques")
    caption, keys = app.role("caption"), app.page.keyboard
    app.panel.get_by_role("button", name="Present").click()
    expect(caption).to_contain_text("solving max-cut")
    expect(app.button("Disc")).to_be_hidden()
    keys.press("PageDown")
    app.page.get_by_role("slider", name="k").fill("8")
    expect(caption).to_contain_text("8 sites: c_max is 28, and the worst case c is 16.")
    keys.press("PageDown")
    expect(caption).to_have_text("Does c_max / c reach 2 for some k?")
    choices = app.page.locator(".wr-choices button")
    boxes = [choice.bounding_box() for choice in choices.all()]
    assert len(boxes) == 3
    assert all(above["y"] + above["height"] <= below["y"] for above, below in pairwise([*boxes, {"y": 720}]))
    assert choices.first.evaluate("choice => parseFloat(getComputedStyle(choice).fontSize)") >= 22
    keys.press("3")
    keys.press("PageDown")
    expect(caption).to_contain_text(re.compile(r"^Right\..*their ratio is 1\.75", re.DOTALL))
    for _ in range(6):
        keys.press("PageDown")
    expect(caption).to_contain_text("Drag O, and try")
    for _ in range(10):
        keys.press("PageUp")
    expect(caption).to_contain_text("It could reach 3.")
    expect(app.page).to_have_url(re.compile("lesson=tight-bounds&part=4"))

    app.button("QR code").click()
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("wiggleroom --host 0.0.0.0")
    dialog.get_by_text("Only this computer").click()  # The canvas does not cover it.
    keys.press("PageDown")
    expect(dialog).to_be_hidden()
    expect(caption).to_contain_text("It could reach 3.")


def test_a_wrong_link_says_so_and_shows_my_scene(new_app):
    app = new_app().visit("/?lesson=star")
    expect(app.notice).to_contain_text("Did you mean “stars”?")
    expect(app.role("guest")).to_be_hidden()
    assert app.cost() > 0


def test_the_form_previews_and_saves_a_lesson_of_my_scene(app):
    mine = app.scene()
    app.tab("Learn")
    form = app.unfold("Write a lesson")

    def write(label, text):
        form.get_by_role("textbox", name=label, exact=True).fill(text)
        app.page.keyboard.press("Tab")

    fields = {"Title": "Week 1", "Text": "It costs {cmax}.", "Question": "Why?", "Choices, one a line": "So\nNot so"}
    for label, text in fields.items():
        write(label, text)
    app.button("Preview and save").click()
    expect(form).to_contain_text("Say which of the choices is right.")
    app.choose("Right choice", "Not so")
    app.button("Preview and save").click()
    expect(form).to_contain_text("there is no value “cmax”. Did you mean “c")
    write("Text", "It has {sites} sites.")
    app.button("Preview and save").click()
    expect(app.panel).to_contain_text(f"It has {len(mine['sites'])} sites.")
    with app.page.expect_download() as download:
        app.button("Save the lesson").click()
    lesson = read_lesson(download.value.path().read_bytes())
    assert (lesson.title, lesson.parts[0].question.answer, lesson.parts[0].scene.to_dict()) == ("Week 1", 2, mine)
    app.button("Back to the form").click()
    expect(app.page.get_by_role("textbox", name="Question", exact=True)).to_have_value("Why?")


def test_a_lecturers_file_opens_and_its_text_stays_text(app, new_app):
    def upload(content):
        data = {"name": "mine.json", "mimeType": "application/json", "buffer": json.dumps(content).encode()}
        app.page.locator(".st-key-lesson-file input[type=file]").set_input_files(data)

    app.tab("Learn")
    app.unfold("Write a lesson")
    upload(OWN_LESSON | {"text": "{cmax}"})
    expect(app.notice).to_contain_text("mine.json: text: there is no value “cmax”. Did you mean “c_max”?")
    upload(OWN_LESSON)
    expect(app.role("caption")).to_have_text(f"5 {MARKUP}")
    app.button("Reveal").click()
    expect(app.panel).to_contain_text("Because")
    expect(app.page.locator(".st-key-reading").locator("img, a, .katex")).to_have_count(0)
    expect(app.page.locator(".st-key-reading strong")).to_have_text(["Predict."])

    student = new_app().visit(app.page.url.removeprefix(app.url))
    expect(student.role("caption")).to_have_text(f"5 {MARKUP}")
    student.open_file("lesson.json", json.dumps(OWN_LESSON | {"caption": "Dropped: {c}"}))
    expect(student.role("caption")).to_have_text("Dropped: 5")


def test_after_a_restart_of_the_server_a_reload_brings_back_the_lesson_with_its_edits(new_app):
    with Server.of_app() as server:
        app = new_app(on=server).visit("/?lesson=stars")
        app.page.get_by_role("slider", name="n", exact=True).fill("11")
        expect(app.role("caption")).to_contain_text("c_max is 10, and the worst case c is 4.")
        server.stop()
        server.start()
        app.page.reload()
        expect(app.panel).to_contain_text("Proposition 8")
        expect(app.role("caption")).to_contain_text("c_max is 10, and the worst case c is 4.")


def test_a_run_is_stepped_through_both_ways(app):
    cost, caption = app.finished().role("cost").inner_text(), app.role("caption")
    app.tab("Learn").get_by_role("button", name="The adversary’s dynamic programme").click()
    expect(caption).to_contain_text("Step 1 of")
    expect(app.edges).to_have_count(0)
    app.button("Forward").click()
    expect(caption).to_contain_text(re.compile("^Step 2 of .* folds into"))
    second = caption.inner_text()
    app.page.keyboard.press("ArrowRight")
    expect(caption).to_contain_text("Step 3 of")
    app.button("Back").click()
    expect(caption).to_have_text(second)
    app.button("Play").click()
    expect(caption).to_contain_text(re.compile(r"^Step ([4-9]|\d\d) of"))
    app.button("Skip to end").click()
    expect(caption).to_contain_text(f"the worst case, {cost}.")
    expect(app.button("Forward")).to_be_disabled()
    app.button("Close").click()
    expect(app.edges).not_to_have_count(0)


def test_the_adversary_wins_by_dragging_each_site_to_its_worst_corner(app):
    learn = app.tab("Learn")
    learn.get_by_label("Seed").fill("4")
    learn.get_by_label("Seed").press("Enter")
    learn.get_by_role("button", name="Be the adversary").click()
    expect(app.page).to_have_url(re.compile(r"play=adversary&problem=tree&puzzle=4"))
    expect(app.role("caption")).to_contain_text("% of the worst case")
    instance = Instance(Puzzle("tree", 4).scene())
    for name, worst in first_answer(instance, "dmax").result.worst_case.items():
        corners = instance.of(instance.index[name])
        left, top, width, _ = app.answered().box(name)
        scale = width / np.ptp(corners[:, 0])
        corner = np.array(
            [left + scale * (worst[0] - corners[:, 0].min()), top + scale * (corners[:, 1].max() - worst[1])]
        )
        # Past the corner, along its bisector: the position stays in the region.
        at = int(np.linalg.norm(corners - worst, axis=1).argmin())
        sides = worst - corners[[at - 1, (at + 1) % len(corners)]]
        outwards = (sides / np.linalg.norm(sides, axis=1, keepdims=True)).sum(axis=0) * [1, -1]
        handle = app.page.locator(f"[data-role=handle][data-of={name}]")
        app.drag(middle(handle), shifted(corner, *(25 * outwards / np.linalg.norm(outwards))))
    expect(app.role("caption")).to_contain_text("That is the worst case")


def test_the_planner_is_corrected_answered_and_compared_with_the_best(new_app):
    app = new_app().visit("/?play=planner&problem=matching&puzzle=3")
    caption = app.role("caption")

    def join(edges):
        # At the places where the sites began: whatever the caption and the panel do, the picture must not move.
        for a, b in edges:
            app.click(places[a])
            app.click(places[b])

    expect(caption).to_contain_text("Click two sites")
    expect(app.page.get_by_role("tab")).to_have_text(["Learn"])
    places = {name: app.answered().at(name) for name in "ABCDEFGH"}
    join(["AH", "AG"])
    expect(caption).to_contain_text(re.compile("Not a feasible matching yet.*“A”"))
    expect(app.button("Let the adversary answer")).to_be_disabled()
    join(["AG", "BG", "CF", "DE"])
    expect(caption).to_contain_text("A feasible matching of 4 edges")
    app.button("Let the adversary answer").click()
    expect(caption).to_contain_text(re.compile(r"\(optimal\), so yours is [\d.]+% longer"))
    app.button("Change my edges").click()
    app.button("Clear").click()
    expect(caption).to_contain_text("Click two sites")
    join(solvers.solve(Puzzle("matching", 3).scene(), "dmax").edges)
    expect(caption).to_contain_text("A feasible matching of 4 edges")
    app.button("Let the adversary answer").click()
    expect(caption).to_contain_text("That is optimal")
    app.press("Share")
    expect(app.page.get_by_label("Share link")).to_have_value(f"{app.url}/?play=planner&problem=matching&puzzle=3")


def test_a_game_on_my_scene_shows_no_answer_and_is_shared_without_my_edges(app, new_app):
    mine, cost = app.scene(), app.finished().role("cost").inner_text()
    app.tab("Learn")
    app.choose("Puzzle", "The scene on")
    expect(app.panel).to_contain_text("Set the scene on the canvas")
    app.button("Be the planner").click()
    expect(app.role("caption")).to_contain_text("Click two sites")
    app.drag(app.answered().at("A"), app.at("C"))
    expect(app.role("caption")).to_contain_text("Not a feasible tree yet.")
    expect(app.sheet("Save").get_by_role("button", name=re.compile("SVG|PNG|CSV|Report"))).to_have_count(0)
    expect(app.edges).to_have_count(0)
    assert cost not in app.page.locator("body").inner_text()
    app.press("Share")
    other = new_app().visit(app.page.get_by_label("Share link").input_value().removeprefix(app.url))
    expect(other.role("caption")).to_contain_text("Click two sites")
    assert other.scene() == mine | {"subgraph": []}
