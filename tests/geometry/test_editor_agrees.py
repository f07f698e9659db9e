"""The editor has its own shapes, in JavaScript. Python is their reference."""

import json
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from tests.geometry.awkward import REGIONS, scene_of

MODULES = (Path(__file__).parents[2] / "webapp/canvas/js").as_uri()
SCRIPT = f"""
import {{ readFileSync }} from "node:fs";
import {{ centreOf }} from "{MODULES}/shapes/index.js";
import {{ surfaceOf }} from "{MODULES}/surfaces.js";
const scenes = JSON.parse(readFileSync(0, "utf8"));
console.log(JSON.stringify(scenes.map((scene) => scene.sites.map((site) => centreOf(site, surfaceOf(scene))))));
"""


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node")
def test_the_editor_centres_every_shape_where_python_does():
    generator = np.random.default_rng(0)
    tangles = [
        {"multipolygon": [[generator.uniform(0, 9, (size, 2)).tolist() for size in part] for part in sizes]}
        for sizes in ([[7]], [[5], [6], [4]], [[6, 4], [5]], [[40]])
    ]
    across = {"multipolygon": [[[[178, 60], [-177, 61], [179, 65]]], [[[-175, 70], [-170, 70], [-172, 72]]]]}
    scenes = [scene_of(*REGIONS.values(), *tangles, across, space={"kind": kind}) for kind in ("euclidean", "globe")]
    given = json.dumps([scene.to_dict() for scene in scenes])
    done = subprocess.run(["node", "--input-type=module", "-e", SCRIPT], input=given, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    for scene, centres in zip(scenes, json.loads(done.stdout), strict=True):
        assert np.array(centres) == pytest.approx(np.array([region.centre for region in scene.regions]), abs=1e-7)
