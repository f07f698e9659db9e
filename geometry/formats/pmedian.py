"""OR-Library p-median files: "nodes links p", then "node node length" a line."""

import re
from itertools import islice

from geometry import limits
from geometry.errors import SceneError
from geometry.formats.assembly import assemble, network_space, node_sites
from geometry.formats.lines import lines_of
from geometry.formats.notes import about
from geometry.formats.source import Source
from geometry.scene import Scene

_FIRST_LINE = re.compile(r"\s*([0-9]{1,9})[ \t]+([0-9]{1,9})[ \t]+([0-9]{1,9})[ \t]*\n")
_TELLING_LINES = 20


def is_pmedian(source: Source) -> bool:
    """Three columns of numbers could be a table too, so the first line must describe those below it."""
    is_table = source.path.suffix in (".csv", ".tsv") or source.options.columns or source.options.table
    if is_table or not (first := _FIRST_LINE.match(source.head)):
        return False
    nodes, links, hubs = map(int, first.groups())
    rows = [line.words for line in islice(lines_of(source.head), 1, 1 + _TELLING_LINES)]
    are_links = all(
        len(row) == 3 and all(end.isdecimal() and len(end) < 10 and 1 <= int(end) <= nodes for end in row[:2])
        for row in rows
    )
    fits = 1 <= hubs <= nodes <= links + 1 and len(rows) == min(links, _TELLING_LINES)
    return source.path.stem.startswith("pmed") or (are_links and fits)


def read_pmedian(text: str) -> Scene:
    first, *rest = lines_of(text)
    nodes = first.whole(first.words[0], "the number of nodes", 1, limits.NODES_IN_USE)
    hubs = first.whole(first.words[2], "the number of hubs", 1, nodes)
    if len(rest) != int(first.words[1]):
        raise SceneError(
            f"Line {first.number} of this p-median file promises {int(first.words[1]):,} links, and {len(rest):,} "
            "follow. If it is a table of sites, give it a header such as “x y radius”."
        )
    lengths: dict[tuple[int, int], float] = {}
    repeats = []
    for line in rest:
        *ends, length = line.fields(3, "node node length")
        low, high = sorted(line.whole(end, "a node", 1, nodes) - 1 for end in ends)
        if (low, high) in lengths:
            repeats.append(line.number)
        lengths[low, high] = line.length(length)
    return assemble(
        node_sites(nodes),
        about(repeats, "line", "Links given again, where the last length counts"),
        space=network_space([(*ends, length) for ends, length in lengths.items()], nodes),
        problem={"kind": "facilities", "count": hubs},
    )
