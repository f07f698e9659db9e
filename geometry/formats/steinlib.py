"""SteinLib's STP files: a weighted graph, its terminals, and sometimes coordinates."""

import re
from collections import defaultdict

import numpy as np

from geometry import limits
from geometry.errors import SceneError
from geometry.formats.assembly import assemble, check_site_count, network_space, node_sites
from geometry.formats.lines import Line, lines_of
from geometry.formats.notes import about, listed, quoted
from geometry.formats.source import Source
from geometry.scene import Scene
from geometry.spaces import NORMS
from geometry.surfaces import norm_distance

Link = tuple[int, int, float]
# Each section's lines, by their first word.
Section = defaultdict[str, list[Line]]
_USED_SECTIONS = ("comment", "comments", "graph", "terminals", "coordinates")
_TELLING_LINE = re.compile(r"^[ \t]*(33D32945|SECTION[ \t]+Graph[ \t]*$)", re.IGNORECASE | re.MULTILINE)


def is_steinlib(source: Source) -> bool:
    return source.path.suffix == ".stp" or bool(_TELLING_LINE.search(source.head))


def read_steinlib(text: str) -> Scene:
    sections = _split(text)
    notes = (
        [f"Not used: {listed(unused)}."] if (unused := [quoted(s) for s in sections if s not in _USED_SECTIONS]) else []
    )
    graph = sections["graph"]
    if not graph["nodes"]:
        raise SceneError("This SteinLib file has no “SECTION Graph” with a line “Nodes”.")
    for line in graph["a"]:
        raise line.fault("this is a one-way arc, and only undirected graphs can be read")
    count = _stated_count(graph["nodes"][0], 1)
    check_site_count(count)
    links = [_link(line, count) for line in _entries(graph, "e", "edges")]
    loops = [line.number for line, (a, b, _) in zip(graph["e"], links, strict=True) if a == b]
    notes += about(loops, "line", "Skipped, joining a node to itself")
    links = [link for link in links if link[0] != link[1]]
    nodes = _coordinates(sections["coordinates"], count, notes)
    if nodes is not None and (kind := _reproducing_norm(nodes, links)):
        sites = [{"id": str(number), "point": point} for number, point in enumerate(nodes, 1)]
        space = {"kind": kind}
        notes.append(f"The coordinates reproduce the weights as {kind.title()} distances, so the sites are points.")
    else:
        sites, space = node_sites(count), network_space(links, count, nodes)
        notes += ["The coordinates do not reproduce the weights, so they only draw the network."] if nodes else []
    edges = list(dict.fromkeys((str(min(a, b) + 1), str(max(a, b) + 1)) for a, b, _ in links))
    problem = _problem(sections["terminals"], count, notes)
    return assemble(sites, notes, title=_title(sections["comment"]), space=space, edges=edges, problem=problem)


def _split(text: str) -> defaultdict[str, Section]:
    sections: defaultdict[str, Section] = defaultdict(lambda: defaultdict(list))
    section = None
    for line in lines_of(text):
        match line.text.lower().split(maxsplit=1):
            case ["section", name]:
                section = sections[name]
            case ["end"]:
                section = None
            case ["eof"]:
                break
            case [key, *_] if section is not None and not key.startswith("#"):
                section[key].append(line)
    return sections


def _stated_count(line: Line, least: int) -> int:
    return line.whole(line.fields(2, f"{line.words[0]} count")[1], "the count", least, 10**9)


def _entries(section: Section, key: str, counter: str) -> list[Line]:
    """A section's entries, which must be as many as it promises."""
    for line in section[counter]:
        if (stated := _stated_count(line, 0)) != len(section[key]):
            raise line.fault(f"this promises {stated:,} {counter}, and {len(section[key]):,} follow")
    return section[key]


def _link(line: Line, count: int) -> Link:
    _, a, b, weight = line.fields(4, "E node node weight")
    return line.whole(a, "a node", 1, count) - 1, line.whole(b, "a node", 1, count) - 1, line.length(weight, "a weight")


def _coordinates(section: Section, count: int, notes: list[str]) -> list[list[float]] | None:
    key = next((key for key in section if set(key) == {"d"} and len(key) <= limits.DIMENSIONS), None)
    if key is None:
        return None
    points = {}
    for line in section[key]:
        _, node, *point = line.fields(2 + len(key), f"{key.upper()} node" + " coordinate" * len(key))
        points[line.whole(node, "a node", 1, count)] = [line.value(word) for word in point]
    if missing := [node for node in range(1, count + 1) if node not in points]:
        notes += about(missing, "node", "The coordinates are not used, since some are missing")
        return None
    return [points[node] for node in range(1, count + 1)]


def _reproducing_norm(nodes: list[list[float]], links: list[Link]) -> str | None:
    points, table = np.array(nodes), np.array(links).reshape(-1, 3)
    starts, ends = points[table[:, :2].astype(int).T]
    fitting = (kind for kind, p in NORMS.items() if np.allclose(norm_distance(starts, ends, p), table[:, 2], 1e-9, 0))
    return next(fitting, None)


def _problem(section: Section, count: int, notes: list[str]) -> dict[str, object]:
    for line in section["tp"]:
        raise line.fault("this terminal has a prize, and prize-collecting problems cannot be read")
    lines = _entries(section, "t", "terminals") + section["root"]
    terminals = [str(line.whole(line.fields(2, "T node")[1], "a node", 1, count)) for line in lines]
    if not terminals:
        notes.append("The file names no terminals, so the problem is a spanning tree.")
        return {"kind": "tree"}
    return {"kind": "steiner", "terminals": list(dict.fromkeys(terminals))}


def _title(section: Section) -> str | None:
    return next((line.text[len("name") :].strip(' \t"')[:200] for line in section["name"]), None)
