"""What users stored with a release opens whole on the page: the autosave, share links and a lesson file."""

import json
import re

from playwright.sync_api import expect

from tests.release.stored import LESSONS, SCENES

SETTINGS = {"method": "dmax", "time_limit": 7, "epsilon": 0.1}


def test_the_autosave_the_links_and_the_lesson_of_a_release_open_whole(new_app):
    app, own = new_app(), SCENES[0]["scene"]
    keys = {"wiggleroom.scene": json.dumps(own), "wiggleroom.scene.about": json.dumps({"settings": SETTINGS})}
    app.page.add_init_script(f"if (!localStorage.length) Object.assign(localStorage, {json.dumps(keys)})")
    assert app.visit().scene() == own
    app.button("Scenes").click()
    expect(app.role("saved-scene")).to_have_count(1)
    expect(app.role("saved-scene")).to_contain_text(own["title"])
    assert app.page.evaluate("JSON.parse(sessionStorage['wiggleroom.scene.about']).settings") == SETTINGS
    app.page.keyboard.press("Escape")

    for stored in SCENES:
        app.page.goto(app.url + "/" + stored["link"])
        expect(app.role("guest")).to_be_visible()
        assert app.answered().scene() == stored["scene"]
        assert app.sites.count() == len(stored["scene"]["sites"]) and app.edges.count() > 0
        app.page.go_back()
        expect(app.role("guest")).to_be_hidden()

    for path in LESSONS:
        lesson = json.loads(path.read_bytes())
        app.open_file(path.name, path.read_bytes())
        expect(app.role("guest")).to_contain_text(lesson["title"])
        expect(app.sites).to_have_count(len(lesson["scene"]["sites"]))
        expect(app.page.get_by_text(lesson["question"]["ask"]).first).to_be_visible()
        expect(app.page).to_have_url(re.compile("lesson="))
        app.button("Back to my scene").click()
        expect(app.page).not_to_have_url(re.compile("lesson="))

    app.page.reload()
    assert app.answered().scene() == own
    app.button("Scenes").click()
    expect(app.role("saved-scene")).to_have_count(1)
