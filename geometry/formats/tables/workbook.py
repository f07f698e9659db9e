"""Workbooks: .xlsx, .xls and .ods."""

import io
import re
import zipfile

from geometry.errors import SceneError
from geometry.formats import archives, children
from geometry.formats.notes import all_quoted, quoted
from geometry.formats.options import Fix, Guess, Options
from geometry.formats.tables.table import COLUMNS, HEAD, ROWS, Row, filled_rows, is_data, named_header

UNPACKED_BYTES = 150_000_000
# calamine lays out the whole rectangle that a sheet's filled cells span, at 32 bytes a cell.
CELLS = 20_000_000
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br="([A-Z]{1,3})(\d{1,9})"[^>]*+(?<!/)>')
_SHEET = re.compile(r"xl/worksheets/[^/]+\.xml", re.IGNORECASE)


def workbook_rows(data: bytes, options: Options, guess: Guess) -> tuple[list[Row], list[str]]:
    """The filled rows of one sheet, and a note on the others."""
    sheets = children.run("sheets", _made_safe(data) if data.startswith(archives.ZIP) else data, ROWS, COLUMNS, CELLS)
    if not sheets:
        raise SceneError("This workbook has no sheet of cells.")

    def merit(name: str) -> tuple[bool, bool, bool, bool]:
        is_visible, rows = sheets[name]
        has_sites = named_header(rows[:HEAD], options) is not None
        has_data = has_sites or any(is_data(cells) for _, cells in rows[:HEAD])
        return has_sites, has_data and len(rows) > 2, bool(rows), is_visible

    guess.sheets = list(sheets)
    guess.sheet = max(sheets, key=merit) if options.sheet is None else _named(guess.sheets, options.sheet)
    others = [name for name in sheets if name != guess.sheet]
    notes = []
    if others and options.sheet is None:
        text = f"Read the sheet {quoted(guess.sheet)}, and not {all_quoted(others)}."
        rivals = [Fix(f"Read {quoted(name)}", sheet=name) for name in others if any(merit(name)[:2])]
        notes.append(guess.doubt(text, *rivals[:3]) if rivals else text)
    rows = filled_rows(sheets[guess.sheet][1])
    # A sheet's rows end at their last filled cell, and a remark may stand beyond the header's.
    width = max((len(cells) for _, cells in rows), default=0)
    rows[:HEAD] = [(number, cells + [""] * (width - len(cells))) for number, cells in rows[:HEAD]]
    return rows, notes


def _named(names: list[str], wanted: str) -> str:
    for name in names:
        if name.strip().casefold() == wanted.strip().casefold():
            return name
    raise SceneError(f"There is no sheet {quoted(wanted)}. The workbook has: {all_quoted(names)}.")


def _made_safe(data: bytes) -> bytes:
    """The workbook unpacked within the limit, with no sheet that spans too many cells."""
    room, copy = UNPACKED_BYTES, io.BytesIO()
    with archives.opened_zip(data) as archive, zipfile.ZipFile(copy, "w") as unpacked:
        for name in dict.fromkeys(archive.namelist()):
            content = archives.member(archive, name, room)
            if (room := room - len(content)) < 0:
                raise SceneError(f"This workbook unpacks to more than the limit of {UNPACKED_BYTES // 10**6} MB.")
            unpacked.writestr(name or "nameless", _narrowed(content) if _SHEET.fullmatch(name) else content)
    return copy.getvalue()


def _narrowed(sheet: bytes) -> bytes:
    """The sheet with any stray cells far to the right moved in beside the others."""
    cells = sheet.count(b"<c/>") + sheet.count(b"<c ") + sheet.count(b"<c>")
    if cells > CELLS // 2:
        raise SceneError(f"A sheet of this workbook has over {CELLS // 2:,} cells, filled or not, which is the limit.")
    used, last_row = set(), sheet.count(b"</row>")
    for cell in _FILLED_CELL.finditer(sheet):
        used.add(cell[1])
        last_row = max(last_row, int(cell[2]))
    numbers = set(map(_number, used))
    if (width := max(numbers, default=0)) <= COLUMNS and last_row * width <= CELLS // 10:
        return sheet
    if sheet.count(b'<c r="') < cells:
        # Cells with no address fill the first columns.
        numbers.update(range(1, 1 + max(row.count(b"<c") - row.count(b"<col") for row in sheet.split(b"</row>"))))
    if last_row * len(numbers) > CELLS:
        raise SceneError(
            f"A sheet of this workbook reaches row {last_row:,} in {len(numbers):,} columns; the limit is {CELLS:,} "
            "cells. Delete any stray cells far from the table."
        )
    moves = {_letters(old): _letters(new) for new, old in enumerate(sorted(numbers), 1) if new != old}
    moved = re.compile(rb'( r=")(%s)(?=\d)' % b"|".join(moves))
    return moved.sub(lambda cell: cell[1] + moves[cell[2]], sheet) if moves else sheet


def _number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def _letters(number: int) -> bytes:
    return _letters((number - 1) // 26) + bytes([65 + (number - 1) % 26]) if number else b""
