"""Close-enough travelling salesman files: "x y z radius [demand]" a line, and the depot in a comment."""

import re
from typing import Any

from geometry.errors import SceneError
from geometry.formats.assembly import assemble, check_site_count
from geometry.formats.lines import lines_of
from geometry.formats.source import Source
from geometry.scene import Scene

_DEPOT = re.compile(r"(?://|#)\s*depot\b\s*(?:is|at)?\s*[:=]?(.*)", re.IGNORECASE)
_DEPOT_LINE = re.compile(r"^[ \t]*//[ \t]*depot", re.IGNORECASE | re.MULTILINE)


def is_cetsp(source: Source) -> bool:
    ends = (source.head, source.text[-len(source.head) :])
    return source.path.suffix == ".cetsp" or any(map(_DEPOT_LINE.search, ends))


def read_cetsp(text: str) -> Scene:
    discs: list[dict[str, Any]] = []
    depot: list[dict[str, Any]] = []
    has_heights = False
    for line in lines_of(text):
        if comment := _DEPOT.match(line.text):
            if len(words := comment[1].replace(",", " ").split()) < 2:
                raise line.fault("the depot needs an x and a y")
            depot = [{"id": "depot", "point": [line.value(word) for word in words[:2]]}]
        elif not line.text.startswith(("//", "#")):
            x, y, z, radius, *_ = line.fields(5 if len(line.words) == 5 else 4, "x y z radius")
            disc = {"center": [line.value(x), line.value(y)], "radius": line.length(radius, "a radius")}
            discs.append({"id": str(len(discs) + 1), "disc": disc})
            has_heights |= line.value(z) != 0
            check_site_count(len(discs))
    if not discs:
        raise SceneError("This file has no lines of “x y z radius”.")
    notes = ["The z column is ignored: the discs lie in the plane."] if has_heights else []
    if not depot:
        notes.append("No comment gives a depot, so the tour has none.")
    return assemble(depot + discs, notes, problem={"kind": "tour"})
