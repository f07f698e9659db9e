"""TSPLIB files of the symmetric travelling salesman problem."""

import re
from typing import Any

import numpy as np

from geometry import limits
from geometry.errors import SceneError
from geometry.formats import tsplib_distances
from geometry.formats.assembly import assemble, check_site_count, node_sites
from geometry.formats.lines import Line, lines_of
from geometry.formats.notes import listed, quoted
from geometry.formats.source import Source
from geometry.scene import Scene

_NORMS = {"EUC": "euclidean", "CEIL": "euclidean", "MAN": "manhattan", "MAX": "chebyshev"}
_NORM_TYPE = re.compile(rf"({'|'.join(_NORMS)})_([23])D")
_KEYWORD = re.compile(r"([A-Za-z_]{3,})\s*:?\s*(.*)")
_TELLING_LINE = re.compile(r"^[ \t]*(NODE_COORD_SECTION|EDGE_WEIGHT_(SECTION|TYPE))\b", re.IGNORECASE | re.MULTILINE)
_USED_SECTIONS = ("NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION", "FIXED_EDGES_SECTION")
# These files become a table of every distance, which a scene file must be able to hold.
MATRIX_NODES = 2_000

Header = dict[str, Line]
Sections = dict[str, list[Line]]


def is_tsplib(source: Source) -> bool:
    return source.path.suffix == ".tsp" or bool(_TELLING_LINE.search(source.head))


def read_tsplib(text: str) -> Scene:
    header, sections = _split(text)
    if (kind := _word(header, "TYPE", "TSP")) != "TSP":
        raise header["TYPE"].fault(f"only the symmetric TYPE, TSP, can be read, and this file is {quoted(kind)}")
    count = _node_count(header, sections)
    measure = _word(header, "EDGE_WEIGHT_TYPE", "EXPLICIT" if "EDGE_WEIGHT_SECTION" in sections else "EUC_2D")
    notes = [] if "EDGE_WEIGHT_TYPE" in header else [f"The file gives no EDGE_WEIGHT_TYPE, so {measure} was assumed."]
    if norm := _NORM_TYPE.fullmatch(measure):
        points = _points(sections, "NODE_COORD_SECTION", count, int(norm[2]))
        sites = [{"id": name, "point": point} for name, point in points.items()]
        space: dict[str, Any] = {"kind": _NORMS[norm[1]]}
        notes.append("TSPLIB rounds each edge to a whole number; here lengths are not rounded.")
    elif measure in ("EXPLICIT", "ATT", "GEO"):
        sites, space = _matrix_space(measure, header, sections, count)
    else:
        raise header["EDGE_WEIGHT_TYPE"].fault(f"{quoted(measure)} is not a type of distance that can be read")
    if unused := [quoted(name) for name in sections if name not in _USED_SECTIONS]:
        notes.append(f"Not used: {listed(unused)}.")
    title = header["NAME"].text[:200] if "NAME" in header else None
    return assemble(sites, notes, title=title, space=space, problem={"kind": "tour"}, forced=_fixed_edges(sections))


def _split(text: str) -> tuple[Header, Sections]:
    header: Header = {}
    sections: Sections = {}
    section = None
    for line in lines_of(text):
        keyword = _KEYWORD.fullmatch(line.text)
        name = keyword[1].upper() if keyword else ""
        if name == "EOF":
            break
        if keyword and name.endswith("_SECTION"):
            section = sections.setdefault(name, [])
            section += [Line(line.number, keyword[2])] if keyword[2] else []
        elif keyword and (section is None or ":" in line.text):
            header[name] = Line(line.number, keyword[2])
        elif section is not None:
            section.append(line)
            if section is sections.get("NODE_COORD_SECTION"):
                check_site_count(len(section))
        else:
            raise line.fault(f"{quoted(line.text)} comes before any section, such as NODE_COORD_SECTION")
    return header, sections


def _word(header: Header, key: str, default: str) -> str:
    return header[key].words[0].upper() if key in header and header[key].text else default


def _node_count(header: Header, sections: Sections) -> int:
    if "DIMENSION" in header:
        count = header["DIMENSION"].whole(header["DIMENSION"].text, "DIMENSION", 1, 10**9)
    elif not (count := len(sections.get("NODE_COORD_SECTION", ()))):
        raise SceneError("This TSPLIB file gives no DIMENSION.")
    check_site_count(count)
    return count


def _points(sections: Sections, name: str, count: int, dimension: int) -> dict[str, list[float]]:
    lines = sections.get(name, [])
    if len(lines) != count:
        raise SceneError(f"DIMENSION is {count:,}, but {name} has {len(lines):,} lines.")
    points: dict[str, list[float]] = {}
    for line in lines:
        node, *coordinates = line.fields(1 + dimension, "node x y z"[: 4 + 2 * dimension])
        if (node := _node(line, node)) in points:
            raise line.fault(f"node {node} is listed twice")
        points[node] = [line.value(word) for word in coordinates]
    return points


def _node(line: Line, word: str) -> str:
    return str(line.whole(word, "a node's number", 0, limits.NETWORK_NODES))


def _matrix_space(
    measure: str, header: Header, sections: Sections, count: int
) -> tuple[list[dict[str, Any]], dict[str, Any]]:
    if count > MATRIX_NODES:
        raise SceneError(f"DIMENSION is {count:,}; the limit for {measure} distances is {MATRIX_NODES:,} nodes.")
    sites, nodes = node_sites(count), None
    if measure == "EXPLICIT":
        lines = sections.get("EDGE_WEIGHT_SECTION", [])
        weights = [line.length(word, "a distance") for line in lines for word in line.words]
        matrix = tsplib_distances.explicit(weights, count, _word(header, "EDGE_WEIGHT_FORMAT", "FULL_MATRIX"))
        for name in ("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"):
            if name in sections:
                nodes = [point for _, point in sorted(_points(sections, name, count, 2).items(), key=_by_number)]
    else:
        named = _points(sections, "NODE_COORD_SECTION", count, 2)
        sites = [site | {"id": name} for site, name in zip(sites, named, strict=True)]
        points = np.array(list(named.values()))
        if measure == "ATT":
            matrix, nodes = tsplib_distances.pseudo_euclidean(points), points.tolist()
        else:
            matrix, nodes = tsplib_distances.geographical(points), tsplib_distances.degrees(points)[:, ::-1].tolist()
    return sites, {"kind": "matrix", "distances": matrix.tolist(), "nodes": nodes}


def _by_number(entry: tuple[str, list[float]]) -> int:
    return int(entry[0])


def _fixed_edges(sections: Sections) -> list[list[str]]:
    lines = [line for line in sections.get("FIXED_EDGES_SECTION", []) if line.text != "-1"]
    return [[_node(line, word) for word in line.fields(2, "node node")] for line in lines]
