"""An analyst goes through the five questions. The figures are worked out by hand from the fork's geometry."""

import csv
import math
import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import middle
from tests.browser.scenes import GRID, SLOW, disc, point

VAGUE = "=<b>M</b>"
# From S to T: 12 through the centre of the disc and 2·√(36 + r²) at worst, or 13 round by D.
FORK = {
    "sites": [point("S", 0, 0), point("T", 12, 0), disc(VAGUE, 6, 0, 4.5), point("D", 6, 2.5)],
    "edges": [["S", VAGUE], [VAGUE, "T"], ["S", "D"], ["D", "T"]],
    "problem": {"kind": "path", "source": "S", "target": "T"},
}
# In pixels, inside margins of 14 mm. A4 is taller.
LETTER = {"width": 710, "height": 950}
DETOUR, DIRECT = {("D", "S"), ("D", "T")}, {(VAGUE, "S"), (VAGUE, "T")}


@pytest.fixture
def app(shared_app):
    return shared_app


def finding(app):
    return app.page.locator(".st-key-finding")


def ask(app, question):
    app.page.get_by_role("radio", name=question).click()


def scores(app):
    return app.panel.locator(".scores tbody td")


def overlay_lines(app):
    return app.role("overlay-lines").locator("path")


def downloaded(app, button):
    with app.page.expect_download() as download:
        app.button(button).click()
    return download.value


def table(app):
    return list(csv.DictReader(downloaded(app, "Download the table").path().read_text("utf-8-sig").splitlines()))


def test_all_five_questions_and_the_report(new_app, tmp_path):
    app = new_app().visit().load(FORK | {"title": "Fork"})
    compare_the_answers(app)
    ask(app, "Scale")
    scale_the_regions(app)
    rank_the_sites(app)
    sample_the_positions(app)
    force_an_edge(app)
    read_the_report(app, tmp_path / "report.html")
    # The baseline is a kept scene.
    app.visit().tab("What-if")
    ask(app, "Variants")
    expect(finding(app)).to_contain_text("2 (15%) longer")


def compare_the_answers(app):
    panel = app.tab("What-if")
    expect(finding(app)).to_contain_text("pays 1 (8.3%) more at the centres and saves 2 (13%) in the worst case")
    expect(scores(app)).to_have_text(["13", "13", "–", "12", "15", "2 in, 2 out"])
    panel.get_by_text("Overlay them").click()
    expect(app.role("caption")).to_contain_text("share none of their 2 edges")
    expect(overlay_lines(app)).to_have_count(4)
    app.unfold("Every method")
    expect(panel.locator(".js-plotly-plot")).to_be_visible()
    expect(panel.locator(".st-key-pictures img")).to_have_count(2)
    rows = {row["Method"]: row for row in table(app)}
    assert [float(rows[name]["Worst case"]) for name in ("Exact", "Centres")] == pytest.approx([13, 15])
    app.choose("Against", "Exact")
    expect(app.role("caption")).to_contain_text("the same 2 edges")
    expect(overlay_lines(app)).to_have_count(2)


def scale_the_regions(app):
    # The two ways are equally long at radius 2.5, which is scale 0.556.
    expect(finding(app)).to_contain_text("changes once, between ×0.5 and ×0.6")
    slider = app.page.get_by_role("slider", name="Size of the regions")
    box = slider.bounding_box()
    app.drag(middle(slider), (box["x"] - 10, middle(slider)[1]), release=False)
    expect(app.result).to_have_attribute("data-cost", "12")
    app.page.mouse.up()
    slider.fill("0.4")
    expect(app.result).to_contain_text(f"{2 * math.hypot(6, 1.8):.2f}")
    assert app.finished().chosen() == DIRECT
    assert app.site(VAGUE)["disc"]["radius"] == 4.5

    last = app.page.locator(".js-plotly-plot .scatterlayer .trace").first.locator(".point").last
    last.scroll_into_view_if_needed()
    app.page.mouse.move(*middle(last), steps=3)
    expect(app.page.locator(".hovertext")).to_be_visible()
    app.click(middle(last))
    expect(app.role("caption")).to_contain_text(f"Ordinary at ×2: worst case {2 * math.hypot(6, 9):.2f}")
    expect(app.edges).to_have_count(0)


def rank_the_sites(app):
    ask(app, "Survey")
    expect(finding(app)).to_contain_text(re.compile("Survey “=<.?b>.?M<.?/b>.?” first.* falls by 1 "))
    expect(app.page.locator(".wr-ranked")).to_have_attribute("data-site", VAGUE)
    assert app.finished().chosen() == DETOUR
    app.unfold("Table")
    assert [(row["Site"], float(row["Saving"])) for row in table(app)] == [(f"'{VAGUE}", pytest.approx(1))]


def sample_the_positions(app):
    ask(app, "Chance")
    expect(finding(app)).to_contain_text("In 10,000 random draws this path averaged 13")
    app.unfold("Table")
    naive = next(row for row in table(app) if row["Answer"] == "Ordinary")
    assert 14.5 < float(naive["Longest draw"]) <= 15 <= float(naive["Worst case, at most"]) < 15.01


def force_an_edge(app):
    ask(app, "Variants")
    app.button("Keep as the baseline").click()
    expect(finding(app)).to_contain_text("is the same as")
    app.answered()
    (sx, sy), (dx, dy) = app.at("S"), app.at("D")
    app.click((0.8 * sx + 0.2 * dx, 0.8 * sy + 0.2 * dy))
    app.button("Force out").click()
    expect(finding(app)).to_contain_text(re.compile(r"2 \(15%\) longer than .*, with 2 edges in and 2 out"))
    assert app.finished().chosen() == DIRECT
    expect(overlay_lines(app)).to_have_count(2)
    expect(app.page.get_by_role("button", name=re.compile("Release . – . .forced out"))).to_be_visible()


def read_the_report(app, path):
    app.sheet("Save")
    downloaded(app, "Report").save_as(path)
    report, requests = app.page.context.new_page(), []
    report.on("request", lambda request: requests.append(request.url))
    report.goto(path.as_uri())
    expect(report.locator(".js-plotly-plot .main-svg:first-child")).to_have_count(4)
    expect(report.get_by_text("about an earlier scene")).to_have_count(4)
    expect(report.get_by_role("cell", name=VAGUE).last).to_be_visible()
    expect(report.locator("h2").last).to_have_text("Timings")
    assert [url for url in requests if not url.startswith(("data:", "blob:"))] == [path.as_uri()]

    report.emulate_media(media="print")
    report.set_viewport_size(LETTER)
    front = report.locator(".front")
    expect(front.locator(".finding")).to_have_text("Worst-case length of this path: 15, optimal.")
    expect(front.locator("h1, time, svg")).to_have_count(5)
    expect(front.locator(".scores b")).to_have_text(["13", "15"])
    assert front.bounding_box()["height"] <= LETTER["height"]


def test_ticked_scenes_stand_side_by_side(new_app):
    app = new_app().visit()
    for title, radius in (("Tight", 1), ("Loose", 2), ("Vague", 4.5)):
        sites = [disc(VAGUE, 6, 0, radius) if site["id"] == VAGUE else site for site in FORK["sites"]]
        app.load(FORK | {"title": title, "sites": sites})
    app.press("Scenes")
    for title in ("Tight", "Loose", "Vague"):
        app.role("saved-scene").filter(has_text=title).get_by_role("checkbox").check()
    app.page.get_by_role("button", name=re.compile("^Compare")).click()
    expect(finding(app)).to_contain_text(f"“Tight” has the shortest worst case: {2 * math.hypot(6, 1):.2f}")
    expect(scores(app)).to_have_text(["12", "12.17", "–", "12", "12.65", "none", "13", "13", "2 in, 2 out"])
    expect(app.role("caption")).to_contain_text("“Tight” and “Vague” share none of their 2 edges")
    app.choose("Against", "Loose")
    expect(app.role("caption")).to_contain_text("“Tight” and “Loose” choose the same 2 edges")


def test_an_edit_makes_a_finding_stale_until_it_is_run_again(app):
    panel = app.load(FORK).tab("What-if")
    ask(app, "Survey")
    expect(app.page.locator(".wr-ranked")).to_have_count(1)
    app.click(app.answered().at("D"))
    app.page.keyboard.press("Delete")
    expect(panel).to_contain_text("Out of date")
    expect(app.page.locator(".wr-ranked")).to_have_count(0)
    app.button("Run again").click()
    expect(finding(app)).to_contain_text("falls by 3 ")
    expect(panel).not_to_contain_text("Out of date")


def test_long_work_shows_progress_and_can_be_cancelled(app):
    panel = app.load(SLOW).tab("What-if")
    ask(app, "Survey")
    expect(panel).to_contain_text(re.compile(r"\d+ of 61 done"))
    app.button("Cancel").click()
    expect(panel).to_contain_text("stopped early")
    expect(panel).to_contain_text("not ranked")
    expect(finding(app)).to_contain_text("the optimum falls by between")
    app.tab("Answer")
    app.load(FORK)  # Ends the search, which would slow the next test.


def test_a_network_cannot_be_scaled_but_can_be_ranked(app):
    app.load(GRID | {"sites": [{"id": "A", "positions": [0, 1, 2]}, {"id": "B", "positions": [17]}]})
    panel = app.tab("What-if")
    ask(app, "Scale")
    expect(panel).to_contain_text("Scaling does not apply in a network")
    ask(app, "Survey")
    expect(finding(app)).to_contain_text("Survey “A” first: if it is at its centre, the worst case falls by 10 ")
