import re

import pytest
from click.testing import CliRunner

from geometry import random_scene
from webapp import examples
from webapp.cli import main


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "other").mkdir()
    (tmp_path / "Three stops.csv").write_text("id,x,y\nA,0,0\nB,10,0\nC,30,0\n")
    (tmp_path / "other" / "three-stops.json").write_text(random_scene(2, problem={"kind": "tour"}).to_json())
    return tmp_path


def run(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def test_each_file_gets_a_card_a_live_file_and_its_pictures(folder):
    assert run("site", "new/site", "Three stops.csv", "other/three-stops.json", "--title", "R&D").exit_code == 0
    index = (folder / "new/site/index.html").read_text(encoding="utf-8")
    linked = set(re.findall(r'(?:href|src|srcset)="([^":]+)"', index))
    assert linked == {path.name for path in (folder / "new/site").iterdir()} - {"index.html"}
    assert {"three-stops.live.html", "three-stops-2.live.html"} < linked and len(linked) == 6
    assert "<h1>R&amp;D</h1>" in index and "<strong>30</strong>" in index
    assert "A tour needs at least three sites" in index


def test_without_files_it_shows_the_examples(folder, monkeypatch):
    two = dict(list(examples.catalogue().items())[:2])
    monkeypatch.setattr(examples, "catalogue", lambda: two)
    assert run("site", "site", "--time-limit", "0.2").exit_code == 0
    index = (folder / "site/index.html").read_text(encoding="utf-8")
    assert re.findall(r'live.html">([^<]*)</a>', index) == list(two)


def test_an_earlier_gallery_is_replaced_and_nothing_else_is(folder):
    (folder / "index.html").write_text("mine")
    refused = run("site", ".", "Three stops.csv")
    assert refused.exit_code == 2 and "index.html: this file is not from an earlier gallery" in refused.stderr
    assert (folder / "index.html").read_text() == "mine"
    assert [run("site", "other", "Three stops.csv").exit_code for _ in range(2)] == [0, 0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["site", "Three stops.csv", "absent.csv"], "absent.csv"),
        (["site", "--problem", "tour"], "need a FILE"),
        (["site", "Three stops.csv", "--time-limit", "0"], "above 0"),
        (["Three stops.csv"], "is a file"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(folder, arguments, message):
    outcome = run("site", *arguments)
    assert outcome.exit_code == 2 and message in outcome.stderr
    assert not (folder / "site").exists()


def test_solve_writes_a_live_file_that_holds_its_answer(folder):
    assert run("solve", "Three stops.csv", "-o", "stops.live.html").exit_code == 0
    assert '"outcome":{"status":"optimal","cost":30.0' in (folder / "stops.live.html").read_text(encoding="utf-8")
