"""A table of edges: two names and a length a row."""

import re
import unicodedata
from collections import defaultdict

from geometry.errors import SceneError
from geometry.formats.assembly import assemble, check_site_count, network_space
from geometry.formats.notes import about, all_quoted, quoted
from geometry.formats.options import EDGE_ROLES, METRES, Fix, Guess, Options
from geometry.formats.tables import columns
from geometry.formats.tables.names import key, named_column
from geometry.formats.tables.numbers import Numbers, are_numbers, is_missing, is_number, pair_in, rough_value
from geometry.formats.tables.rows import check_widths, site_name
from geometry.formats.tables.shape_cells import is_shape
from geometry.formats.tables.table import Table
from geometry.scene import Scene

_LENGTH = re.compile(r"weight|length|dist|cost|^(w|d|len|km|m|miles|value)$|time|duration|minutes")
_AS_EDGES, _AS_SITES = Fix("Each row is an edge", table="edges"), Fix("Each row is a site", table="sites")


def edge_roles(table: Table, options: Options, guess: Guess) -> dict[str, str] | None:
    """The columns of the ends and the length, or None if the table lists sites."""
    chosen = {role: named_column(name, table.names) for role in EDGE_ROLES if (name := options.columns.get(role))}
    is_asked = options.table == "edges" or (options.table is None and bool(chosen))
    if not is_asked and (options.table or any(options.columns.values())):
        return None
    named = _named_ends(table)
    if not is_asked:
        has_shapes = any(
            is_shape(cell) or pair_in(cell)
            for name in table.names
            for cell in table.head(name)[:1]
            if name not in named.values()
        )
        if table.names[:2] == ["from", "to"] and columns.point_candidates(table.names):
            text = "This table lists edges, not sites. An answer’s sites are exported as .sites.csv."
            raise guess.question(text, Fix("Read the edges and their lengths", table="edges"))
        has_sites = has_shapes or columns.point_candidates(table.names) or columns.intervals(table.names)[0]
        if has_sites or not (named or _looks_like_edges(table, guess)):
            return None
    filled = [name for name in table.names if table.head(name)]
    roles = (named or dict(zip(("from", "to"), filled, strict=False))) | chosen
    if "length" not in options.columns:
        numeric = [name for name in filled if name not in roles.values() and are_numbers(table.head(name))]
        lengths = [name for name in numeric if _LENGTH.search(key(name))]
        if lengths or numeric:
            roles["length"], *others = lengths or numeric
            if others or (table.has_header and not lengths):
                fixes = [Fix(f"Use {quoted(other)}", columns={"length": other}) for other in others[:3]]
                rivals = f"; it could also be {all_quoted(others)}" if others else ""
                fixes.append(Fix("Every edge has length 1", columns={"length": None}))
                table.notes.append(guess.doubt(f"The length is {quoted(roles['length'])}{rivals}.", *fixes))
    return roles


def _named_ends(table: Table) -> dict[str, str]:
    ends = columns.edge_ends(table.names)
    # u and v are also coordinates, and then they have fractions.
    if not ends or any((rough_value(cell) or 0) % 1 for cell in table.head(ends[0])):
        return {}
    return {"from": ends[0], "to": ends[1]}


def _looks_like_edges(table: Table, guess: Guess) -> bool:
    """With no header: two names and a number. If the names are numbers, the rows could as well be discs."""
    filled = [name for name in table.names if table.head(name)]
    if table.has_header or len(filled) != 3 or not are_numbers(table.head(filled[2])):
        return False
    starts, ends = ([site_name(cell) for cell in table.values(name)] for name in filled[:2])
    names = {*starts, *ends}
    if not any(map(is_number, names)):
        return not set(starts).isdisjoint(ends) or len(set(starts)) < len(starts)
    in_a_row = names in ({str(number + first) for number in range(len(names))} for first in (0, 1))
    if in_a_row and len(starts) >= max(3, len(names) - 1) and all(map(str.__ne__, starts, ends)):
        raise guess.question(
            "This table has no header, and its rows could be edges (from, to, length) or discs (x, y, radius). "
            "Say which (--table edges or --table sites).",
            _AS_EDGES,
            _AS_SITES,
        )
    return False


def read_edges(table: Table, roles: dict[str, str], options: Options, guess: Guess) -> Scene:
    """A network with a site at each node, whose allowed edges are those listed."""
    guess.table, guess.columns = "edges", roles
    if not {"from", "to"} <= roles.keys():
        raise SceneError("A list of edges needs two columns for their ends (--column from=NAME --column to=NAME).")
    check_widths(table, len(table.names), roles)
    nodes: dict[str, int] = {}
    lengths: dict[tuple[int, int], float] = {}
    skipped, differing = [], []
    cells = table.values(roles["length"]) if "length" in roles else [1.0] * len(table.rows)
    numbers = Numbers(cells, options.decimal, table.noun, table.usual_mark, guess)
    for place, *ends, cell in zip(
        table.places, table.values(roles["from"]), table.values(roles["to"]), cells, strict=True
    ):
        a, b = map(site_name, ends)
        if not (a and b) or a == b or is_missing(cell) or (a, b) == (roles["from"], roles["to"]):
            skipped.append(place)
            continue
        if (length := numbers.value(cell, place, roles.get("length", ""))) < 0:
            raise numbers.fault(cell, place, roles["length"], "is negative, which a length cannot be")
        low, high = sorted((nodes.setdefault(a, len(nodes)), nodes.setdefault(b, len(nodes))))
        differing += [place] if lengths.get((low, high), length) != length else []
        lengths[low, high] = min(length, lengths.get((low, high), length))
    if not lengths:
        raise SceneError("No row of this table is an edge between two sites.")
    check_site_count(len(nodes))
    notes = table.notes + numbers.notes() + about(skipped, table.noun, "Skipped, with no length or not two ends")
    notes += map(
        guess.doubt, about(differing, table.noun, "Edges given again with another length, where the least counts")
    )
    notes += (
        [] if "length" in roles else [guess.doubt("No column gives lengths, so every edge has length 1.", _AS_SITES)]
    )
    notes += _spelling_doubts(list(nodes), guess)
    unit = table.unit(roles.get("length", ""))
    return _scene(list(nodes), lengths, notes, unit if unit in METRES else None)


def _spelling_doubts(names: list[str], guess: Guess) -> list[str]:
    """A slip in one row's spelling would split a site in two."""
    spellings = defaultdict(list)
    for name in names:
        letters = unicodedata.normalize("NFKD", name).casefold().rstrip(".")
        spellings["".join(letter for letter in letters if not unicodedata.combining(letter))].append(name)
    alike = [name for group in spellings.values() if len(group) > 1 for name in group]
    return [guess.doubt(f"Taken as different sites, though spelt nearly alike: {all_quoted(alike)}.")] if alike else []


def _scene(names: list[str], lengths: dict[tuple[int, int], float], notes: list[str], unit: str | None) -> Scene:
    sites = [{"id": name, "positions": [number]} for number, name in enumerate(names)]
    if len(lengths) == len(names) * (len(names) - 1) // 2:
        distances = [[0.0] * len(names) for _ in names]
        for (a, b), length in lengths.items():
            distances[a][b] = distances[b][a] = length
        return assemble(sites, notes, space={"kind": "matrix", "distances": distances}, edges="complete", unit=unit)
    notes = [*notes, "Only the listed edges are allowed. One with a shorter way round counts as that way's length."]
    space = network_space([(*ends, length) for ends, length in lengths.items()], len(names))
    return assemble(sites, notes, space=space, edges=[(names[a], names[b]) for a, b in lengths], unit=unit)
