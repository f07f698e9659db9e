from pathlib import Path

import pytest

from geometry import Scene, limits
from geometry.formats import read
from geometry.formats.notes import is_warning
from webapp.workspace import upload as uploads
from webapp.workspace.upload import Upload

INPUTS = Path(__file__).parents[2] / "geometry/formats/inputs"
MAP = b"name,lat,lon,radius\nA,50,10,2\nB,50.1,10,3\n"


def brought(data, name="sites.csv"):
    upload = Upload(name, data, Scene(sites=()))
    upload.choose()
    return upload


def test_a_warning_offers_its_correction():
    upload = brought(MAP)
    [warning] = upload.warnings
    upload.correct(upload.guess.fixes[warning][0])
    assert (upload.scene.sites[0].disc.radius, upload.warnings) == (2000, [])


def test_a_guess_that_was_agreed_with_stays_a_plain_note():
    upload = brought(MAP)
    upload.accept(*upload.warnings)
    upload.choose(unit="km")
    assert not any(map(is_warning, upload.scene.notes))
    assert "The radius “radius” is read in m, since the file gives no unit." in upload.scene.notes


def test_a_question_offers_its_answers():
    upload = brought((INPUTS / "edge_list_noheader.csv").read_bytes())
    assert upload.needs_review and upload.scene is None
    upload.correct(upload.guess.answers[0])
    assert upload.scene.space.kind == "network"


@pytest.mark.parametrize("name", [*sorted(path.name for path in INPUTS.glob("*.csv")), "stray_line.geojson"])
def test_every_correction_on_offer_ends_its_warning(name):
    first = brought((INPUTS / name).read_bytes(), name)
    for warning in first.warnings:
        for fix in first.guess.fixes[warning]:
            upload = brought(first.data, name)
            upload.correct(fix)
            assert upload.scene is not None and warning not in upload.scene.notes


def test_a_large_file_is_not_read_in_the_servers_own_process(monkeypatch):
    data = b"x,y\n" + b"".join(b"%d,%d\n" % (number, number % 7) for number in range(3_000))
    monkeypatch.setattr(uploads, "read", None)
    assert brought(data).scene == read(data, "sites.csv")
    refused = brought(data + b"1,2o\n")
    assert ("Row 3,002" in refused.fault, refused.guess.names) == (True, ["x", "y"])


def test_a_scene_too_large_to_save_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 2 * len(MAP))
    assert "As a scene this takes" in brought(MAP).fault
