"""Small scenes for the browser tests."""

from geometry import random_scene


def disc(name, x, y, radius):
    return {"id": name, "disc": {"center": [x, y], "radius": radius}}


def point(name, x, y):
    return {"id": name, "point": [x, y]}


# Its tree is A - B - C - D.
ROW = {"sites": [point("A", 0, 0), disc("B", 30, 10, 6), disc("C", 60, 0, 5), point("D", 100, 30)]}
SQUARE = {"sites": [{"id": "P", "polygon": [[0, 0], [40, 0], [40, 40], [0, 40]]}, point("Q", 120, 20)]}
# Far too large to prove within the time limit.
SLOW = random_scene(60, seed=1, spread=1, problem={"kind": "tour"}).to_dict()
GRID = {
    "space": {
        "kind": "network",
        "nodes": [[10 * x, 10 * y] for y in range(3) for x in range(6)],
        "links": [[i, i + 1, 10] for i in range(18) if i % 6 < 5] + [[i, i + 6, 10] for i in range(12)],
    },
    "sites": [{"id": "A", "positions": [0]}, {"id": "B", "positions": [17]}],
}
