"""One catalogue of awkward input, to cross with every operation."""

from geometry import Scene

REGIONS = {
    "point": {"point": [1, 1]},
    "disc": {"disc": {"center": [1, 1], "radius": 2}},
    "disc of no radius": {"disc": {"center": [1, 1], "radius": 0}},
    "ellipse": {"ellipse": {"center": [1, 1], "radii": [3, 1], "angle": 30}},
    "upright ellipse": {"ellipse": {"center": [2, 0], "radii": [1, 2]}},
    "flat ellipse": {"ellipse": {"center": [1, 1], "radii": [2, 0], "angle": 90}},
    "concave polygon": {"polygon": [[0, 0], [4, 0], [4, 4], [2, 1], [0, 4]]},
    "bow-tie": {"polygon": [[0, 0], [2, 2], [2, 0], [0, 2]]},
    "flat polygon": {"polygon": [[0, 0], [1, 1], [3, 3]]},
    "polygon of one corner": {"polygon": [[2, 2], [2, 2], [2, 2]]},
    "polygon with a hole": {"multipolygon": [[[[0, 0], [6, 0], [6, 6], [0, 6]], [[1, 1], [3, 1], [3, 5], [1, 5]]]]},
    "two islands": {"multipolygon": [[[[0, 0], [1, 0], [0, 1]]], [[[5, 5], [6, 5], [5, 6]]]]},
    "repeated points": {"points": [[0, 0], [0, 0], [1, 0]]},
    "collinear points": {"points": [[0, 0], [1, 0], [2, 0], [3, 0]]},
}

CENTRES = {
    "one": [[0, 0]],
    "two": [[0, 0], [1, 0]],
    "all coincident": [[2, 2]] * 5,
    "some coincident": [[0, 0], [0, 0], [3, 0], [0, 4], [3, 0], [5, 5]],
    "collinear": [[3, 3], [0, 0], [2, 2], [1, 1], [7, 7]],
    "nearly collinear": [[0, 0], [1, 1e-13], [2, 0], [3, -1e-13]],
    "nearly coincident": [[0, 0], [1e-14, 0], [1, 0], [0, 1], [1, 1]],
    "grid": [[x, y] for x in range(3) for y in range(3)],
    "far from the origin": [[1e7 + x, 1e7 + y] for x, y in [(0, 0), (1, 0), (0, 1), (2, 3)]],
    "tiny": [[0, 0], [1e-6, 0], [0, 1e-6], [2e-6, 3e-6]],
    "on a line": [[0], [5], [2], [2]],
    "in space": [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [2, 2, 2]],
    "flat in space": [[0, 0, 1], [1, 0, 1], [0, 1, 1], [2, 3, 1]],
    "in six dimensions": [[(3 * site + axis**2) % 7 for axis in range(6)] for site in range(7)],
}


def scene_of(*regions, **keys):
    """Sites named A, B, C, ... with these regions."""
    return Scene.from_dict({"sites": [{"id": chr(65 + k), **region} for k, region in enumerate(regions)], **keys})


def points(centres, **keys):
    return scene_of(*({"point": centre} for centre in centres), **keys)
