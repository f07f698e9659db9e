"""A table's header and rows, found among titles, blank rows and comments."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice

from geometry.errors import SceneError
from geometry.formats.feature_sites import clean_name
from geometry.formats.options import Options
from geometry.formats.tables.columns import is_wkt, names_a_position
from geometry.formats.tables.numbers import Cell, is_number

# A row has its number in the file, as a spreadsheet or an editor shows it.
Row = tuple[int, list[Cell]]

ROWS = 200_000
COLUMNS = 1_000
HEAD = 60


@dataclass
class Table:
    """`usual_mark` is the decimal mark that the separator suggests."""

    names: list[str]
    rows: list[Row]
    has_header: bool
    usual_mark: str | None = None
    notes: list[str] = field(default_factory=list)

    def values(self, name: str) -> list[Cell]:
        column = self.names.index(name)
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]


def filled_rows(rows: Iterable[Row]) -> list[Row]:
    kept = list(islice((row for row in rows if any(cell != "" for cell in row[1])), ROWS + 1))
    if len(kept) > ROWS:
        raise SceneError(f"This table has more than {ROWS:,} rows, which is the limit.")
    return kept


def named_header(rows: list[Row], options: Options) -> int | None:
    """The row that names the position's columns. A title can hold such names too, so the last before the data wins."""
    wanted = {name.strip().casefold() for name in options.columns.values() if name}
    found = None
    for number, (_, cells) in enumerate(rows[:HEAD]):
        names = [clean_name(cell) for cell in cells[:COLUMNS]]
        if is_data(cells) and found is not None:
            break
        named_by_user = wanted and wanted <= {name.casefold() for name in names}
        if not is_data(cells) and (named_by_user or names_a_position(names)):
            found = number if found is None or _filled(cells) >= _filled(rows[found][1]) else found
    return found


def is_data(cells: list[Cell]) -> bool:
    numbers = sum(map(is_number, cells[:COLUMNS]))
    return any(map(is_wkt, cells)) or (numbers >= 2 and not names_a_position([str(cell) for cell in cells[:COLUMNS]]))


def table_of(rows: list[Row], options: Options) -> Table:
    if not rows:
        raise SceneError("This table is empty.")
    header = named_header(rows, options)
    if header is None:
        first = next((number for number, (_, cells) in enumerate(rows[:HEAD]) if is_data(cells)), min(1, len(rows) - 1))
        width = Counter(_filled(cells) for _, cells in rows[first : first + HEAD]).most_common(1)[0][0]
        if first == 0 or _filled(rows[first - 1][1]) < max(width - 1, 2):
            width = max(len(cells) for _, cells in rows[first:])
            return Table(_distinct_names([""] * width), rows[first:], has_header=False)
        header = first - 1
    if header == len(rows) - 1:
        raise SceneError("This table has a header and no rows.")
    return Table(_distinct_names(rows[header][1]), rows[header + 1 :], has_header=True)


def _filled(cells: list[Cell]) -> int:
    return sum(cell != "" for cell in cells)


def _distinct_names(cells: list[Cell]) -> list[str]:
    if len(cells) > COLUMNS:
        raise SceneError(f"This table has {len(cells):,} columns; the limit is {COLUMNS:,}.")
    names: list[str] = []
    for number, cell in enumerate(cells, 1):
        name = clean_name(cell) or f"column {number}"
        # A repeated name keeps its words, so that it is still seen as a rival of the first.
        while name in names:
            name += "′"
        names.append(name)
    return names
