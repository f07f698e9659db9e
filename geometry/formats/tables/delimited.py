"""Text with any usual separator, as saved or as pasted."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from geometry import limits
from geometry.errors import SceneError
from geometry.formats.options import Options
from geometry.formats.tables.numbers import Cell, angle_in, is_number, pair_in
from geometry.formats.tables.shape_cells import is_whole_shape
from geometry.formats.tables.table import HEAD, Row, filled_rows, is_data, named_header

_TAB = "\t"
_SEPARATORS = "\t;|, "
_STATED_SEPARATOR = re.compile(r'"?sep=(.)"?[,;\t]*(?=\n)', re.IGNORECASE)
# A spreadsheet that opened a file with the wrong separator saves each row as one quoted cell.
_ONE_COLUMN = re.compile(r'("(?=[^\n]*[,;])(?:[^"\n(]|"")++"\n){2}')
_MARKDOWN_RULE = re.compile(r"[-:=+]{3,}")
_SAMPLE = 2_000_000


def delimited_rows(text: str, options: Options) -> tuple[list[Row], str | None]:
    """The filled rows, and the decimal mark that their separator suggests."""
    # One outline in WKT can be longer than the csv module expects a cell to be.
    csv.field_size_limit(max(csv.field_size_limit(), limits.FILE_BYTES))
    if _ONE_COLUMN.match(text):
        text = "\n".join(line[1:-1].replace('""', '"') if line[:1] == '"' else line for line in text.split("\n"))
    if (stated := _STATED_SEPARATOR.match(text)) and stated[1] != '"':
        text, separator = text[stated.end() :], stated[1]
    else:
        sample = text[:_SAMPLE]
        separator = max(_SEPARATORS, key=lambda separator: _fit(sample, separator, options))
    return filled_rows(_rows(text, separator)), "," if separator == ";" else None


def _rows(text: str, separator: str) -> Iterator[Row]:
    lines = text.split("\n")
    source = (f"{line.replace(_TAB, ' ').strip(' ') if separator == ' ' else line}\n" for line in lines)
    reader = csv.reader(source, delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            rows = [cells]
            if reader.line_num > number and _has_stray_quote(lines[number - 1 : reader.line_num], separator):
                if separator != _TAB:
                    raise SceneError(f"Row {number:,} opens a quotation mark that is never closed.")
                # Many tab-separated downloads quote nothing, so their quotation marks are plain text.
                rows = [line.split(_TAB) for line in lines[number - 1 : reader.line_num]]
            for offset, row in enumerate(rows):
                stripped: list[Cell] = list(map(str.strip, row))
                if not all(_MARKDOWN_RULE.fullmatch(str(cell)) for cell in stripped if cell):
                    yield number + offset, stripped
            number = reader.line_num + 1
    except csv.Error as error:
        raise SceneError(f"Row {number:,} cannot be split into cells: {error}.") from None


def _has_stray_quote(lines: list[str], separator: str) -> bool:
    """A cell may span lines, but not lines that each look like a whole row."""
    first, second = (line.split(separator) for line in lines[:2])
    are_rows = separator != " " and len(first) == len(second) and is_data([*first]) and is_data([*second])
    return are_rows or sum(line.count('"') for line in lines) % 2 == 1


def _fit(sample: str, separator: str, options: Options) -> tuple[bool, bool, float]:
    """How well a separator fits: rows of one width, under a known header, with cells that are clean values."""
    rows: list[Row] = []
    with suppress(SceneError):
        rows.extend(islice((row for row in _rows(sample, separator) if any(row[1])), HEAD))
    header = named_header(rows, options)
    data = [cells for _, cells in rows if is_data(cells)]
    if not data:
        numbered = [cells for _, cells in rows if len(cells) > 1 and any(map(is_number, cells))]
        data = numbered if header is None else [cells for _, cells in rows[header + 1 :]]
    if not data:
        return header is not None, False, max((len(cells) > 1 for _, cells in rows), default=False) - 1
    width, times = Counter(map(len, data)).most_common(1)[0]
    clean = sum(is_number(cell) or is_whole_shape(cell) for cells in data for cell in cells[:HEAD])
    if width > 1:
        words = [str(cell) for cells in data for cell in cells[:HEAD] if not is_number(cell)]
        clean += sum(bool(pair_in(word)) or (header is not None and angle_in(word) is not None) for word in words)
    return (
        header is not None,
        header is not None and width - len(rows[header][1]) in (0, 1 if times == len(data) else 0),
        clean / sum(map(len, data)) * times / len(rows),
    )
