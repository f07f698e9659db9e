"""A table's header and rows, found among titles, blank rows and comments."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from geometry.errors import SceneError
from geometry.formats.feature_sites import clean_name
from geometry.formats.options import Guess, Options
from geometry.formats.tables.columns import PAIR, edge_ends, names_a_position
from geometry.formats.tables.names import key, stated_unit, unit_in
from geometry.formats.tables.numbers import Cell, is_missing, is_number, pair_in
from geometry.formats.tables.shape_cells import is_shape

# A row has its number in the file, as a spreadsheet or an editor shows it.
Row = tuple[int, list[Cell]]

ROWS = 200_000
COLUMNS = 1_000
HEAD = 60
_ROWS_SHOWN = 5
_FRACTION = re.compile(r"[.,]\d*[1-9]")
_HALF = re.compile(r"west|south|(?<=°)[WS]")
_ANGLE_PARTS = {"min", "minutes", "sec", "seconds"}


@dataclass
class Table:
    """`usual_mark` is the decimal mark that the separator suggests, and `units` come from a row under the header.

    `columns` holds those that have been asked for or worked out. `spent` are those that went into another.
    """

    names: list[str]
    rows: list[Row]
    has_header: bool = True
    noun: str = "row"
    usual_mark: str | None = None
    notes: list[str] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    columns: dict[str, list[Cell]] = field(default_factory=dict)
    spent: set[str] = field(default_factory=set)

    @classmethod
    def of_columns(cls, columns: dict[str, list[Cell]], places: Iterable[int], noun: str) -> "Table":
        names = distinct_names([*columns])
        rows: list[Row] = [(place, []) for place in places]
        return cls(names, rows, noun=noun, columns=dict(zip(names, columns.values(), strict=True)))

    @property
    def places(self) -> list[int]:
        return [place for place, _ in self.rows]

    def values(self, name: str) -> list[Cell]:
        if name in self.columns:
            return self.columns[name]
        column = self.names.index(name)
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]

    def head(self, name: str) -> list[Cell]:
        """The column's first filled cells."""
        cells: Iterable[Cell] = self.columns.get(name, ())
        if name not in self.columns and (column := self.names.index(name)) in self._first_filled:
            rows = islice(self.rows, self._first_filled[column], None)
            cells = (row[column] for _, row in rows if column < len(row))
        return list(islice((cell for cell in cells if not is_missing(cell)), HEAD))

    @cached_property
    def _first_filled(self) -> dict[int, int]:
        """The first row with a cell in each column. One stray cell can give a long table a thousand empty columns."""
        first: dict[int, int] = {}
        for number, (_, cells) in reversed(list(enumerate(self.rows))):
            first.update({column: number for column, cell in enumerate(cells) if cell != ""})
        return first

    def unit(self, name: str) -> str | None:
        return self.units.get(name) or stated_unit(name)

    def drop_last_row(self) -> None:
        self.rows = self.rows[:-1]
        self.columns = {name: cells[:-1] for name, cells in self.columns.items()}

    def show_in(self, guess: Guess) -> None:
        top = Table(self.names, self.rows[:_ROWS_SHOWN], columns=self.columns)
        columns = [top.values(name)[:_ROWS_SHOWN] for name in self.names]
        guess.names = list(self.names)
        guess.first_rows = [[clean_name(cell) for cell in row] for row in zip(*columns, strict=True)]


def check_row_count(rows: int) -> None:
    if rows > ROWS:
        raise SceneError(f"This table has more than {ROWS:,} rows, which is the limit.")


def filled_rows(rows: Iterable[Row]) -> list[Row]:
    kept = list(islice((row for row in rows if row[1].count("") + row[1].count("-") < len(row[1])), ROWS + 1))
    check_row_count(len(kept))
    return kept


def named_header(rows: list[Row], options: Options) -> int | None:
    """The row that names the position's columns. A title can hold such names too, so the last before the data wins."""
    wanted = {name.strip().casefold() for name in options.columns.values() if name}
    found = None
    for number, (_, cells) in enumerate(rows[:HEAD]):
        if found is not None and (is_data(cells) or is_unit_row(cells)):
            break
        names = [clean_name(cell) for cell in cells[:COLUMNS]]
        named_by_user = wanted and wanted <= {name.casefold() for name in names}
        below = [pair for _, row in rows[number + 1 : number + 4] for pair in zip(names, row, strict=False)]
        heads_pairs = any(PAIR.search(key(name)) and pair_in(cell) for name, cell in below)
        if not is_data(cells) and (named_by_user or heads_pairs or names_a_position(names) or edge_ends(names)):
            found = number if found is None or _filled(cells) >= _filled(rows[found][1]) else found
    return found


def is_data(cells: list[Cell]) -> bool:
    cells = cells[:COLUMNS]
    numbers = sum(map(is_number, cells))
    if numbers >= 2:
        # A header may have years among its names, and a row may have such as "North" among its words.
        has_fractions = any(is_number(cell) and _FRACTION.search(str(cell)) for cell in cells)
        return has_fractions or not names_a_position([str(cell) for cell in cells])
    return any(is_shape(cell) or pair_in(cell) for cell in cells)


def table_of(rows: list[Row], options: Options) -> Table:
    if not rows:
        raise SceneError("This table is empty.")
    header = named_header(rows, options)
    if header is None:
        first = next((number for number, (_, cells) in enumerate(rows[:HEAD]) if is_data(cells)), None)
        if first is None:
            # With one number a row, as in a list of edges between names, the header is the last row with none.
            numbered = (number for number, (_, cells) in enumerate(rows[:HEAD]) if any(map(is_number, cells)))
            first = next((n for n in numbered if _filled(rows[n][1]) > 2), min(1, len(rows) - 1))
        width = Counter(_filled(cells) for _, cells in rows[first : first + HEAD]).most_common(1)[0][0]
        header = first - 1 - (first > 1 and is_unit_row(rows[first - 1][1]) and _filled(rows[first - 2][1]) > 1)
        if first == 0 or _filled(rows[header][1]) < min(max(width - 1, 2), width):
            width = max(len(cells) for _, cells in rows[first:])
            return Table(distinct_names([""] * width), rows[first:], has_header=False)
    if header == len(rows) - 1:
        raise SceneError("This table has a header and no rows.")
    return _under_header(rows[header][1], rows[header + 1 :])


def _under_header(header: list[Cell], rows: list[Row]) -> Table:
    if _lacks_first_name(header, rows):
        header = ["row name", *header]
    if len(rows) == 1 or not is_unit_row(second := rows[0][1]):
        return Table(distinct_names(header), rows)
    if {key(str(cell)) for cell in second} & _ANGLE_PARTS:
        # Under merged cells, "Latitude" spans "deg", "min" and "sec".
        above: Cell = ""
        parts = [cell if key(str(cell)) in _ANGLE_PARTS or unit_in(cell) else "" for cell in second]
        spans = zip(header + [""] * len(second), parts, strict=False)
        header = [f"{(above := top or above)} {part}" if part else top for top, part in spans] + header[len(second) :]
        return Table(distinct_names(header), rows[1:])
    halves = [_HALF.search(str(cell)) for cell in second] + [None] * len(header)
    names = distinct_names([f"{top} {half[0]}" if half else top for top, half in zip(header, halves, strict=False)])
    units = {name: unit for name, cell in zip(names, second, strict=False) if (unit := unit_in(cell))}
    return Table(names, rows[1:], units=units, notes=[f"Row {rows[0][0]:,} gives the units."])


def _lacks_first_name(header: list[Cell], rows: list[Row]) -> bool:
    """R writes each row's name before it, and nothing in the header above them."""
    if any(len(cells) != len(header) + 1 for _, cells in rows) or not any(cells[-1] != "" for _, cells in rows):
        return False
    first = [str(cells[0]) for _, cells in rows]
    are_names = not any(map(is_number, first[:HEAD])) and not is_number(rows[0][1][0])
    counts_up = first == [str(number + 1) for number in range(len(rows))]
    are_decimals = any("." in str(cell) for _, cells in rows[:HEAD] for cell in cells)
    is_subset = len(rows) > 2 and all(map(str.isdecimal, first)) and are_decimals
    # A remark after each row also makes it one cell longer, but that cell is no number.
    ends_as_text = not any(is_number(cells[-1]) for _, cells in rows[:HEAD])
    starts_twice = are_names and not any(is_number(cells[1]) for _, cells in rows[:HEAD])
    named = are_names and (starts_twice or not ends_as_text or names_a_position([str(c) for c in header[:2]]))
    return len(set(first)) == len(first) and (named or (counts_up and len(rows) > 1) or is_subset)


def is_unit_row(cells: list[Cell]) -> bool:
    cells = cells[:COLUMNS]
    has_data = any(is_number(cell) or is_shape(cell) or pair_in(cell) for cell in cells)
    return not has_data and any(map(unit_in, cells))


def _filled(cells: list[Cell]) -> int:
    return len(cells) - cells.count("")


def distinct_names(cells: list[Cell]) -> list[str]:
    if len(cells) > COLUMNS:
        raise SceneError(f"This table has over {COLUMNS:,} columns; the limit is {COLUMNS:,}.")
    names: dict[str, None] = {}
    for number, cell in enumerate(cells, 1):
        name = clean_name(cell) or f"column {number}"
        # A repeated name keeps its words, so that it is still seen as a rival of the first.
        while name in names:
            name += "′"
        names[name] = None
    return list(names)
