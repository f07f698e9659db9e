"""Excel workbooks (.xlsx)."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

import openpyxl

from geometry.errors import SceneError
from geometry.formats.notes import listed, quoted
from geometry.formats.options import Guess, Options
from geometry.formats.tables.numbers import Cell
from geometry.formats.tables.table import COLUMNS, HEAD, Row, Table, filled_rows, named_header, table_of

UNPACKED_BYTES = 150_000_000
_LAST_ROW = 1_048_576


def workbook_table(data: bytes, options: Options, guess: Guess) -> Table:
    try:
        _check_archive(data)
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {sheet.title: sheet for sheet in book.worksheets}
            guess.sheets = list(sheets)
            guess.sheet = _choose_sheet(sheets, options)
            rows = filled_rows(_rows(sheets[guess.sheet]))
    except SceneError:
        raise
    except Exception:  # A damaged workbook can make openpyxl raise nearly anything.
        raise SceneError("This workbook is damaged. Open it in a spreadsheet and save it again.") from None
    # A sheet's rows end at their last filled cell, and a remark may stand beyond the header's.
    width = max((len(cells) for _, cells in rows), default=0)
    table = table_of([(number, cells + [""] * (width - len(cells))) for number, cells in rows], options)
    if len(sheets) > 1 and options.sheet is None:
        others = listed([quoted(name) for name in sheets if name != guess.sheet])
        table.notes.append(f"Read the sheet {quoted(guess.sheet)}, and not {others}.")
    return table


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "[Content_Types].xml" not in archive.namelist():
            raise SceneError("This archive is not an Excel workbook. Unpack it, or save the table as .xlsx or CSV.")
        if sum(member.file_size for member in archive.infolist()) > UNPACKED_BYTES:
            raise SceneError(f"This workbook unpacks to more than the limit of {UNPACKED_BYTES // 10**6} MB.")


def _choose_sheet(sheets: dict[str, Any], options: Options) -> str:
    """The sheet that was asked for, or the first that has positions, or the first that has anything."""
    if options.sheet is not None:
        for name in sheets:
            if name.strip().casefold() == options.sheet.strip().casefold():
                return name
        raise SceneError(
            f"There is no sheet {quoted(options.sheet)}. The workbook has: {listed([*map(quoted, sheets)])}."
        )

    def merit(name: str) -> tuple[bool, bool, bool]:
        head = filled_rows(islice(_rows(sheets[name]), HEAD))
        return named_header(head, options) is not None, bool(head), sheets[name].sheet_state == "visible"

    return max(sheets, key=merit)


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some programs state a sheet's size wrongly.
    for number, values in enumerate(islice(sheet.iter_rows(values_only=True), _LAST_ROW), 1):
        cells = [_cell(value) for value in values[: COLUMNS + 1]]
        while cells and cells[-1] == "":
            cells.pop()
        yield number, cells


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip()
