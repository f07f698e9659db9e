"""Decides which column of a table plays which role."""

from geometry.errors import SceneError
from geometry.formats.notes import all_quoted, quoted
from geometry.formats.options import BOX_ROLES, EDGE_ROLES, UNCERTAINTY_ROLES, Fix, Guess, Options
from geometry.formats.tables import columns
from geometry.formats.tables.error_columns import choose_errors
from geometry.formats.tables.joining import join_degrees
from geometry.formats.tables.names import exactly, key, named_column, words
from geometry.formats.tables.numbers import Cell, is_number
from geometry.formats.tables.shape_cells import is_shape
from geometry.formats.tables.splitting import split_pairs
from geometry.formats.tables.table import Table
from geometry.formats.tables.zones import choose_zone

Roles = dict[str, str]
BOX_AXES = tuple(zip(BOX_ROLES[::2], BOX_ROLES[1::2], strict=True))
_HOW = "Choose the columns on the page, or with --column x=NAME --column y=NAME."
# Columns that repeat a position or are derived from it: our own export's, and Darwin Core's.
_ECHOES = {"worst", "verbatim"}


def assign_roles(table: Table, options: Options, guess: Guess) -> str | None:
    """Fill in `guess.columns`: the user's choices, then guesses. Returns what the coordinates are, if that is known."""
    roles = guess.columns
    point, crs = _worked_out(table, options, guess)
    guess.names = list(table.names)
    roles.update(
        {
            role: named_column(name, table.names)
            for role, name in options.columns.items()
            if name and role not in EDGE_ROLES
        }
    )
    chosen = set(roles)

    def offer(guesses: Roles | dict[str, str | None]) -> None:
        for role, name in guesses.items():
            if name and role not in options.columns and role not in roles and name not in roles.values():
                roles[role] = name

    def free() -> list[str]:
        return [name for name in table.names if name not in roles.values() and name not in table.spent]

    has_points = bool(point or columns.point_candidates(free()))
    if not chosen & {"x", "y", *BOX_ROLES}:
        offer({"wkt": next((name for name in free() if _holds_shapes(table, name, has_points)), None)})
    boxes, are_coordinates = columns.intervals(table.names)
    if not chosen & {"x", "y"} and "wkt" not in roles and (are_coordinates or not has_points):
        offer(dict(zip(BOX_ROLES, [name for box in boxes for name in box], strict=False)))
        if unused := [name for box in boxes[len(BOX_AXES) :] for name in box]:
            table.notes.append(guess.doubt(f"A table's boxes have at most three axes. Not used: {all_quoted(unused)}."))
    if roles.keys().isdisjoint(BOX_ROLES):
        offer(
            point
            or (_point_columns(table, roles, options, guess) if table.has_header else _by_position(table, roles, guess))
        )
        first = roles.get("x") or roles.get("wkt")
        if first and not (columns.is_geographic(first) or crs in ("lonlat", "latlon")):
            offer({"zone": choose_zone(table, free(), first, guess, options)})
        if table.has_header:
            choose_errors(table, free(), roles, options, guess)
        offer({"z": _third_coordinate(table, free(), roles, options, guess)})
    offer({"id": columns.choose_id(list(filter(table.head, free())), table.values, any_label=True)})
    _check(table, roles)
    _note_unused(table, free(), roles, options, guess)
    if point and (roles.get("x"), roles.get("y")) == (point["y"], point["x"]) and crs == "lonlat":
        return "latlon"
    return crs if point and roles.get("x") == point["x"] else None


def _worked_out(table: Table, options: Options, guess: Guess) -> tuple[Roles, str | None]:
    """The position's columns, where it had to be joined from several or split out of one."""
    if table.has_header and (joined := join_degrees(table, options, guess)):
        return joined, "lonlat"
    has_numbers = not table.has_header and sum(map(is_number, table.rows[0][1])) >= 2
    has_shapes = any(_holds_shapes(table, name, has_points=False) for name in table.names)
    has_named = columns.point_candidates(table.names) or columns.intervals(table.names)[1]
    is_chosen = all(options.columns.get(role) in table.names for role in "xy")
    return ({}, None) if has_numbers or has_shapes or has_named or is_chosen else split_pairs(table, options, guess)


def _holds_shapes(table: Table, name: str, has_points: bool) -> bool:
    """Beside x and y, a stray shape in a column of remarks is no position."""
    head = table.head(name)
    shapes = sum(map(is_shape, head))
    return 2 * shapes > len(head) or (shapes > 0 and (not has_points or key(name) in columns.SHAPE))


def _point_columns(table: Table, roles: Roles, options: Options, guess: Guess) -> dict[str, str | None]:
    pairs = columns.point_candidates([name for name in table.names if name not in table.spent])
    # A surveyor's E and N count only as a last resort: as cells, they are hemispheres.
    if not pairs and all(letters := (exactly(table.names, ("e",)), exactly(table.names, ("n",)))):
        pairs = [letters]
    filled = [pair for pair in pairs if table.head(pair[0][0])] or pairs
    if not filled:
        return {}
    guesses: dict[str, str | None] = {}
    # One column that the user chose decides between longitude and latitude, and x and y.
    pair = next((pair for pair in filled if {*pair[0], *pair[1]} & set(roles.values())), filled[0])
    for role, names in zip("xy", pair, strict=True):
        names = [name for name in names if name not in roles.values()]
        rivals = [name for name in names[1:] if table.head(name) and table.values(name) != table.values(names[0])]
        if rivals and role not in options.columns and "wkt" not in roles:
            answers = [Fix(f"Use {all_quoted([x, y])}", columns={"x": x, "y": y}) for x, y in zip(*pair, strict=False)]
            raise guess.question(f"More than one column could be {role}: {all_quoted(names)}. {_HOW}", *answers[:4])
        guesses[role] = next(iter(names), None)
    if len(filled) > 1 and not options.columns.keys() & {"x", "y"}:
        used, other = (" and ".join(quoted(names[0]) for names in pair) for pair in filled)
        table.notes.append(f"Positions are from {used}; the table also has {other}.")
    return guesses


def _by_position(table: Table, roles: Roles, guess: Guess) -> dict[str, str | None]:
    """With no header: an optional id, then x, y and an optional radius."""
    heads = {name: table.head(name) for name in table.names}
    numeric = [name for name, cells in heads.items() if cells and 2 * sum(map(is_number, cells)) > len(cells)]
    label = next(
        (name for name, cells in heads.items() if cells and name not in numeric and name != roles.get("wkt")), None
    )
    if label is None and len(numeric) > 2 and len(table.rows) > 2 and _counts_up(heads[numeric[0]]):
        label = numeric.pop(0)
    if roles.keys() & {"x", "y", "wkt"} or not 2 <= len(numeric) <= 3:
        return {"id": label}
    guesses = {"id": label, **dict(zip(("x", "y", "radius"), numeric, strict=False))}
    read = ", ".join(f"{name} as {role}" for role, name in guesses.items() if name)
    text = f"The table has no header. Read {read}."
    if len(numeric) == 3:
        text = guess.doubt(text, Fix(f"{numeric[2].title()} is no radius", columns={"radius": None}))
    table.notes.append(text)
    return guesses


def _counts_up(cells: list[Cell]) -> bool:
    return [str(cell).removesuffix(".0") for cell in cells] == [str(number + 1) for number in range(len(cells))]


def _third_coordinate(table: Table, free: list[str], roles: Roles, options: Options, guess: Guess) -> str | None:
    height = next(iter(exactly(free, ("z",))), None)
    if height is None or "z" in options.columns or not table.head(height):
        return None
    is_flat = roles.keys() & {*UNCERTAINTY_ROLES, "wkt", "zone"} or columns.is_geographic(roles.get("x", ""))
    if is_flat or options.crs or not any(map(is_number, table.head(height))):
        table.notes.append(f"The column {quoted(height)} is not used: the sites lie in the plane.")
        return None
    text = f"The column {quoted(height)} is a third coordinate, and counts in distances."
    varies = len(set(table.values(height))) > 1
    table.notes.append(guess.doubt(text, Fix("Leave it out", columns={"z": None})) if varies else text)
    return height


def _check(table: Table, roles: Roles) -> None:
    for first, second in (("x", "y"), *BOX_AXES):
        for given, missing in ((first, second), (second, first)):
            if given in roles and missing not in roles:
                raise SceneError(f"{quoted(roles[given])} is {given}, but no column is {missing}. {_HOW}")
    if not roles.keys() & {"x", "wkt", "xmin"}:
        raise SceneError(
            "No columns were recognised as positions, such as x and y, longitude and latitude, or WKT. "
            f"The table has: {all_quoted(table.names)}. {_HOW}"
        )
    if "z" in roles and roles.keys() & {*UNCERTAINTY_ROLES, "wkt", "zone"}:
        raise SceneError("Discs and WKT shapes lie in the plane, so they cannot have a z column as well.")
    if roles.keys() & set(BOX_ROLES) and roles.keys() & {"x", "wkt", *UNCERTAINTY_ROLES}:
        raise SceneError("A site is either a box (xmin, xmax, ...) or has x and y, a radius or WKT. Choose one kind.")


def _note_unused(table: Table, free: list[str], roles: Roles, options: Options, guess: Guess) -> None:
    if "x" not in roles or "wkt" in roles:
        return
    if options.columns.keys().isdisjoint("xy") and (others := _unused_positions(table, free, roles)):
        pairs = columns.point_candidates(others)
        fixes = [Fix(f"Use {all_quoted([xs[0], ys[0]])}", columns={"x": xs[0], "y": ys[0]}) for xs, ys in pairs[:1]]
        text = f"Positions are from {all_quoted([roles['x'], roles['y']])}. Not used: {all_quoted(others)}."
        table.notes.append(guess.doubt(text, *fixes))
    spare = [name for name in free if any(map(is_number, table.head(name)[:1]))]
    if spare and roles.keys().isdisjoint(UNCERTAINTY_ROLES) and "radius" not in options.columns:
        table.notes.append(f"No column was taken as a radius (--column radius=NAME). Not used: {all_quoted(spare)}.")


def _unused_positions(table: Table, free: list[str], roles: Roles) -> list[str]:
    """Columns that look like part of a position on a map, or like another one."""
    if not columns.is_geographic(roles["x"]):
        return []
    in_use = [table.values(roles[role]) for role in "xy"]

    def is_part(name: str) -> bool:
        named = columns.is_geographic(name) and "long" not in words(name)[:1] and not columns.is_about_error(name)
        letters = {str(cell).upper() for cell in table.head(name)}
        return named or letters in ({"N", "S"}, {"E", "W"}) or key(name).startswith("hemis")

    return [
        name
        for name in free
        if _ECHOES.isdisjoint(words(name)) and is_part(name) and table.head(name) and table.values(name) not in in_use
    ]
