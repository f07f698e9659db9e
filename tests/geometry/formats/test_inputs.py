"""Files of the kinds that users bring. Each cost was found by enumeration, with distances from pyproj.Geod."""

import json
from pathlib import Path

import pytest

import geometry
import solvers

INPUTS = Path(__file__).with_name("inputs")
EXPECTED = [json.loads(line) for line in (INPUTS / "expected.jsonl").read_text().splitlines()]


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_a_file_gives_its_expected_tree(case):
    answers = {"table": "edges"} if case["file"] == "edge_list_noheader.csv" else {}
    scene = geometry.load(INPUTS / case["file"], disc_points=64, **answers)
    assert len(scene.sites) == case["sites"]
    assert solvers.solve(scene).cost == pytest.approx(case["cost"], rel=case["rel_tol"])


def test_bare_numbers_that_could_be_edges_or_discs_are_asked_about():
    with pytest.raises(geometry.SceneError, match="--table edges or --table sites"):
        geometry.load(INPUTS / "edge_list_noheader.csv")
    assert geometry.load(INPUTS / "edge_list_noheader.csv", table="sites").sites[0].disc.radius == 4


def test_a_polygon_cut_at_the_antimeridian_is_small():
    assert geometry.load(INPUTS / "antimeridian.geojson").regions[1].reach == pytest.approx(24_000, rel=0.01)
