"""Decides which column of a table plays which role."""

from itertools import islice

from geometry.errors import SceneError
from geometry.formats.notes import listed, quoted
from geometry.formats.options import Options
from geometry.formats.tables import columns
from geometry.formats.tables.numbers import is_missing, is_number
from geometry.formats.tables.table import HEAD, Table

Roles = dict[str, str]
BOX_AXES = (("xmin", "xmax"), ("ymin", "ymax"), ("zmin", "zmax"))
_BOX_ROLES = tuple(role for axis in BOX_AXES for role in axis)
_HOW = "Choose the columns on the Import tab, or with --column x=NAME --column y=NAME."


def assign_roles(table: Table, options: Options, roles: Roles) -> None:
    """Fill in `roles`: what the user chose, then guesses for the rest."""
    roles.update({role: columns.named_column(name, table.names) for role, name in options.columns.items() if name})
    chosen = set(roles)
    if not chosen and table.names[:2] == ["from", "to"]:
        raise SceneError("This table lists edges, not sites. An answer’s sites are exported as .sites.csv.")

    def offer(guesses: dict[str, str | None]) -> None:
        for role, name in guesses.items():
            if name and role not in options.columns and role not in roles and name not in roles.values():
                roles[role] = name

    def free() -> list[str]:
        return [name for name in table.names if name not in roles.values()]

    if not chosen & {"x", "y", *_BOX_ROLES}:
        offer({"wkt": next((name for name in free() if _holds_wkt(table, name)), None)})
    boxes, are_coordinates = columns.intervals(table.names)
    wants_points = bool(chosen & {"x", "y"})
    if not wants_points and "wkt" not in roles and (are_coordinates or not columns.point_candidates(table.names)):
        offer(dict(zip(_BOX_ROLES, [name for box in boxes for name in box], strict=False)))
        if unused := [quoted(name) for box in boxes[len(BOX_AXES) :] for name in box]:
            table.notes.append(f"A table's boxes have at most three axes. Not used: {listed(unused)}.")
    if not roles.keys() & set(_BOX_ROLES):
        offer(_point_columns(table, roles, options) if table.has_header else _by_position(table, roles))
        offer({"radius": columns.choose_radius(free(), table.values, table.notes)})
        if (height := columns.height_column(free())) and "z" not in options.columns:
            if roles.keys() & {"radius", "wkt"} or columns.is_geographic(roles.get("x", "")) or options.crs:
                table.notes.append(f"The column {quoted(height)} is not used: the sites lie in the plane.")
            else:
                table.notes.append(f"The column {quoted(height)} is a third coordinate, and counts in distances.")
                offer({"z": height})
    offer({"id": columns.choose_id(free(), table.values, repeats_are_sets=True)})
    _check(table, roles)
    spare = [
        quoted(name)
        for name, cell in zip(table.names, table.rows[0][1], strict=False)
        if is_number(cell) and name in free()
    ]
    if spare and "x" in roles and not roles.keys() & {"radius", "wkt"} and "radius" not in options.columns:
        table.notes.append(f"No column was taken as a radius (--column radius=NAME). Not used: {listed(spare)}.")


def _holds_wkt(table: Table, name: str) -> bool:
    return any(map(columns.is_wkt, islice((cell for cell in table.values(name) if not is_missing(cell)), HEAD)))


def _point_columns(table: Table, roles: Roles, options: Options) -> dict[str, str | None]:
    pairs = columns.point_candidates(table.names)
    filled = [pair for pair in pairs if not all(map(is_missing, table.values(pair[0][0])))] or pairs
    if not filled:
        return {}
    guesses: dict[str, str | None] = {}
    # One column that the user chose decides between longitude and latitude, and x and y.
    pair = next((pair for pair in filled if {*pair[0], *pair[1]} & set(roles.values())), filled[0])
    for role, names in zip("xy", pair, strict=True):
        names = [name for name in names if name not in roles.values()]
        rivals = [name for name in names[1:] if table.values(name) != table.values(names[0])]
        if rivals and role not in options.columns and "wkt" not in roles:
            raise SceneError(f"More than one column could be {role}: {listed([*map(quoted, names)])}. {_HOW}")
        guesses[role] = next(iter(names), None)
    if len(filled) > 1 and not options.columns.keys() & {"x", "y"}:
        used, other = (" and ".join(quoted(names[0]) for names in pair) for pair in filled)
        table.notes.append(f"Positions are from {used}; the table also has {other}.")
    return guesses


def _by_position(table: Table, roles: Roles) -> dict[str, str | None]:
    """With no header: an optional id, then x, y and an optional radius."""
    heads = {name: [cell for cell in table.values(name)[:HEAD] if not is_missing(cell)] for name in table.names}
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
    table.notes.append(f"The table has no header. Read {read}.")
    return guesses


def _counts_up(cells: list[str | float]) -> bool:
    return [str(cell).removesuffix(".0") for cell in cells] == [str(number + 1) for number in range(len(cells))]


def _check(table: Table, roles: Roles) -> None:
    for first, second in (("x", "y"), *BOX_AXES):
        for given, missing in ((first, second), (second, first)):
            if given in roles and missing not in roles:
                raise SceneError(f"{quoted(roles[given])} is {given}, but no column is {missing}. {_HOW}")
    if not roles.keys() & {"x", "wkt", "xmin"}:
        raise SceneError(
            "No columns were recognised as positions, such as x and y, longitude and latitude, or WKT. "
            f"The table has: {listed([*map(quoted, table.names)])}. {_HOW}"
        )
    if "z" in roles and roles.keys() & {"radius", "wkt"}:
        raise SceneError("Discs and WKT shapes lie in the plane, so they cannot have a z column as well.")
    if roles.keys() & set(_BOX_ROLES) and roles.keys() & {"x", "wkt", "radius"}:
        raise SceneError("A site is either a box (xmin, xmax, ...) or has x and y, a radius or WKT. Choose one kind.")
