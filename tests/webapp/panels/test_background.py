"""Taking a scene's scale from a known length."""

from geometry import Scene
from webapp.panels.background import rescaled


def test_rescaling_stretches_an_ellipse_and_does_not_turn_it():
    ellipse = {"center": [0, 0], "radii": [2, 1], "angle": 30}
    scene = Scene.from_dict({"sites": [{"id": "A", "ellipse": ellipse}, {"id": "B", "point": [3, 4]}]})
    first, second = rescaled(scene, ["A", "B"], 10).to_dict()["sites"]
    assert (first["ellipse"], second["point"]) == (ellipse | {"radii": [4, 2]}, [6, 8])
