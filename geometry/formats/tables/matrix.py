"""A table of the distances between all sites, whole or one triangle, with or without names."""

import numpy as np

from geometry.errors import SceneError
from geometry.formats.assembly import assemble
from geometry.formats.notes import quoted
from geometry.formats.options import Fix, Guess, Options
from geometry.formats.tables.columns import names_a_position
from geometry.formats.tables.numbers import Cell, Numbers, is_missing, is_number
from geometry.formats.tables.rows import TOTAL, site_name
from geometry.formats.tables.table import COLUMNS, Row, distinct_names, is_unit_row
from geometry.scene import Scene

_TITLE_ROWS = 10
# The sites' names, if the table gives them, and its rows without them.
Square = tuple[list[str] | None, list[Row]]


def find_square(rows: list[Row], options: Options) -> Square | None:
    """The block that has as many rows as columns and nothing on its diagonal, or None if this is no matrix."""
    is_asked = options.table == "matrix"
    if not is_asked and (options.table or any(options.columns.values())):
        return None
    if 2 <= len(rows) <= COLUMNS + 1 + _TITLE_ROWS:
        rows = _without_margins(rows)
        for start in range(min(_TITLE_ROWS, len(rows) - 1)):
            if square := _square(rows[start:], is_asked):
                return square
            if sum(map(is_number, rows[start][1])) > 1 or names_a_position([*map(str, rows[start][1][:COLUMNS])]):
                break
    if is_asked:
        raise SceneError(
            f"This is no distance matrix: that has as many rows as columns, at most {COLUMNS:,}, and zeros or "
            "blanks on its diagonal."
        )
    return None


def _without_margins(rows: list[Row]) -> list[Row]:
    """The rows without comments, totals and units, and without the empty columns on either side."""
    rows = [row for row in rows if not str(row[1][0]).startswith("#")] or rows
    rows = [row for at, row in enumerate(rows) if at != 1 or not is_unit_row(row[1])]
    rows = rows[:-1] if len(rows) > 2 and any(TOTAL.fullmatch(str(cell)) for cell in rows[-1][1][:2]) else rows
    left = min(next(at for at, cell in enumerate(cells) if cell != "") for _, cells in rows)
    ends = [next(at for at in range(len(cells), 0, -1) if cells[at - 1] != "") for _, cells in rows]
    return [(place, cells[left:end]) for (place, cells), end in zip(rows, ends, strict=True)]


def _square(rows: list[Row], is_asked: bool) -> Square | None:
    top, body = [site_name(cell) for cell in rows[0][1]], rows[1:]
    down = [site_name(cells[0]) for _, cells in body]
    after_names = [(place, cells[1:]) for place, cells in body]
    across = top[-len(body) :]
    if (
        len(top) - len(body) in (0, 1)
        and len(body) > 1
        and sorted(across) == sorted(down)
        and len(set(down)) == len(down)
    ):
        ordered = [after_names[down.index(name)] for name in across]
        # The first row and column of a bare matrix are alike too, but they are distances and not names.
        is_bare = all(map(is_number, top)) and _is_hollow(rows)
        if not is_bare:
            return across, ordered
    if names_a_position(top) and not is_asked:
        return None
    if len(set(top) - {""}) >= len(body) > 1 and (square := _among_other_columns(top, body)):
        return square
    is_named = not any(map(is_number, [site_name(cells[0]) for _, cells in rows]))
    layouts: list[Square] = [(None, rows), (across, body)] if len(top) == len(body) else [(None, rows)]
    if len(top) == len(body) + 1 and not any(map(is_number, down)):
        layouts.append((down, after_names))
    if is_named:
        layouts.append(([top[0], *down], [(place, cells[1:]) for place, cells in rows]))
    for names, block in layouts:
        if names is not None and "" in names:
            continue
        if (is_asked or len(block) > 2) and _is_hollow(block) and (is_asked or len(block) > 4 or _is_symmetric(block)):
            return names, block
    return None


def _among_other_columns(top: list[str], body: list[Row]) -> Square | None:
    """A matrix whose names are in any column, and that has other columns beside it."""
    columns = {name: at for at, name in enumerate(top) if name and not is_number(name)}
    for at in range(len(top)):
        if site_name(_cell(body, 0, at)) in columns:
            names = [site_name(_cell(body, row, at)) for row in range(len(body))]
            if len(columns.keys() & names) == len(names):
                block = [
                    (place, [_cell(body, row, columns[name]) for name in names]) for row, (place, _) in enumerate(body)
                ]
                return (names, block) if _is_hollow(block) else None
    return None


def _cell(block: list[Row], row: int, column: int) -> Cell:
    cells = block[row][1]
    return cells[column] if column < len(cells) else ""


def _is_hollow(block: list[Row]) -> bool:
    diagonal = [_cell(block, at, at) for at in range(len(block))]
    is_square = max(len(cells) for _, cells in block) in (len(block), len(block) - 1)
    is_filled = all(is_number(_cell(block, 0, at)) or is_number(_cell(block, at, 0)) for at in range(1, len(block)))
    return is_square and is_filled and all(is_missing(cell) or not str(cell).strip("0.,xX") for cell in diagonal)


def _is_symmetric(block: list[Row]) -> bool:
    pairs = ((_cell(block, a, b), _cell(block, b, a)) for a in range(len(block)) for b in range(a))
    return all(first == second or is_missing(first) or is_missing(second) for first, second in pairs)


def read_matrix(square: Square, usual_mark: str | None, options: Options, guess: Guess) -> Scene:
    given, block = square
    guess.table, count = "matrix", len(block)
    names = distinct_names([*given] if given else [str(number + 1) for number in range(count)])
    numbers = Numbers((cell for _, cells in block for cell in cells), options.decimal, "row", usual_mark, guess)
    matrix = np.full((count, count), np.nan)
    for row, (place, cells) in enumerate(block):
        if len(cells) > count:
            raise SceneError(f"Row {place:,} has {len(cells):,} distances, and the matrix has {count:,} sites.")
        matrix[row, : len(cells)] = [
            np.nan if at == row or is_missing(cell) else numbers.value(cell, place, names[at])
            for at, cell in enumerate(cells)
        ]
    # A triangle is often filled out with zeros.
    for triangle in (np.triu_indices(count, 1), np.tril_indices(count, -1)):
        if not np.nan_to_num(matrix[triangle]).any() and np.nan_to_num(matrix).any():
            matrix[triangle] = np.nan
    matrix = np.where(np.isnan(matrix), matrix.T, matrix)
    np.fill_diagonal(matrix, 0)
    faults = (
        (np.isnan(matrix), "is missing. If the sites are not all joined, list the edges (from, to, length)"),
        (matrix < 0, "is negative"),
        (~np.isclose(matrix, matrix.T, rtol=1e-9, atol=0), "is {:.12g} one way and {:.12g} the other. It must be one"),
    )
    for wrong, cause in faults:
        for a, b in np.argwhere(wrong)[:1]:
            between = f"the distance between {quoted(names[a])} and {quoted(names[b])}"
            raise SceneError(f"Row {block[a][0]:,}: {between} {cause.format(matrix[a, b], matrix[b, a])}.")
    notes = numbers.notes()
    if given is None and count <= 4 and options.table is None:
        notes.append(guess.doubt("This table was read as a distance matrix.", Fix("Each row is a site", table="sites")))
    sites = [{"id": name, "positions": [number]} for number, name in enumerate(names)]
    return assemble(sites, notes, space={"kind": "matrix", "distances": matrix.tolist()})
